//! How each material yields.

use super::material::material;
use crate::error::{Checked, refuse};
use crate::file::MaterialFile;
use crate::limits;
use crate::units::Units;
use gbt_section::Hardening;

/// The yield strains of metals.
const YIELD_STRAINS: std::ops::Range<f64> = 1e-4..2e-2;
/// How far the first point of a curve may be off the elastic line.
const OFF_LINE: f64 = 0.05;

/// The law of a material whose name is resolved, and its kind in words.
pub(super) fn law(file: &MaterialFile, units: Option<Units>) -> Checked<(Hardening, String)> {
    let Some(modulus) =
        file.modulus.map(|_| material(file, units)).transpose()?.map(|found| found.modulus_along)
    else {
        return refuse("", "collapse needs an isotropic metal; give E, nu and fy");
    };
    let Some(fy) = file.fy else {
        return refuse("", "collapse needs the yield stress; add \"fy\", or name a grade such as \"S355\"");
    };
    if !YIELD_STRAINS.contains(&(fy / modulus)) {
        return refuse(
            "fy",
            format!("this is {:.1e} times E, which no metal has; give both in the same unit", fy / modulus),
        );
    }
    match (&file.curve, file.n, file.fu) {
        (Some(_), Some(_), _) => refuse("n", "a material has one curve; remove \"n\" or \"curve\""),
        (Some(curve), ..) => Ok((given(curve, modulus)?, "on the given curve".into())),
        (None, Some(_), None) => refuse("n", "a Ramberg–Osgood curve needs the tensile strength; add \"fu\""),
        (None, Some(n), _) if !(2.0..=1000.0).contains(&n) => refuse(
            "n",
            format!("{n} is no exponent of a metal; give 2 to 1000, such as 7 for austenitic steel"),
        ),
        (None, Some(n), Some(fu)) => {
            Ok((Hardening::ramberg_osgood(modulus, [fy, fu], n), format!("Ramberg–Osgood with n = {n}")))
        }
        (None, None, _) => Ok((Hardening::perfect(fy), "perfectly plastic".into())),
    }
}

fn given(curve: &[[f64; 2]], modulus: f64) -> Checked<Hardening> {
    if curve.is_empty() || curve.len() > limits::ITEMS {
        return refuse("curve", format!("give from 1 to {} points, as [strain, stress]", limits::ITEMS));
    }
    let mut points: Vec<[f64; 2]> = Vec::new();
    for (index, &[strain, stress]) in
        curve.iter().enumerate().filter(|&(index, point)| index > 0 || *point != [0.0; 2])
    {
        let (field, plastic) = (format!("curve[{index}]"), strain - stress / modulus);
        match points.last() {
            None if stress <= 0.0 || plastic.abs() > OFF_LINE * stress / modulus => {
                return refuse(
                    field,
                    "the first point is first yield, so give it a positive stress, and that stress over E as its strain (a fraction, not per cent)",
                );
            }
            None => points.push([0.0, stress]),
            Some(last) if stress < last[1] => {
                return refuse(
                    field,
                    "the stress falls, which no mesh can follow; end the curve at its highest stress",
                );
            }
            Some(last) if plastic <= last[0] => {
                return refuse(
                    field,
                    "the curve is as steep as E here, or turns back; give rising total strains, from first yield on",
                );
            }
            Some(_) => points.push([plastic, stress]),
        }
    }
    if points.is_empty() {
        refuse("curve", "add the point of first yield")
    } else {
        Ok(Hardening::through(points))
    }
}
