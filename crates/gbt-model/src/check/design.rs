//! The design code, and whether the model suits it.

use super::{Analysis, Cross};
use crate::error::{Checked, refuse};
use crate::file::{CurveFile, DesignFile, Kind, MethodFile, Theory};
use crate::text::words::unknown;
use crate::units::required;
use gbt_beam::Member;
use gbt_design::en1993::{Curve, Settings};
use gbt_design::{Code, aisi};

/// The codes, each with its spellings in capitals and digits alone.
const CODES: [(&str, &[&str]); 2] = [
    ("AISI S100", &["AISIS100", "AISIS10016", "AISI", "S100", "S10016"]),
    ("EN 1993", &["EN1993", "EN199311", "EN199315", "EC3", "EUROCODE3"]),
];

pub(super) fn code(file: &DesignFile, cross: &Cross, analysis: &Analysis, member: &Member) -> Checked<Code> {
    let bare: String = file.code.to_uppercase().chars().filter(|letter| letter.is_alphanumeric()).collect();
    let code = match CODES.iter().position(|code| code.1.contains(&bare.as_str())) {
        Some(0) => american(file),
        Some(_) => required(cross.units, "EN 1993").and_then(|_| european(file)),
        None => refuse("code", unknown("code", &file.code, CODES.map(|code| code.0))),
    };
    let code = code.map_err(|error| error.inside("design"))?;
    let unsuitable = [
        (
            matches!(analysis.kind, Kind::Static | Kind::Vibration),
            "analysis.type",
            "a design needs critical loads; remove \"type\", or remove \"design\"",
        ),
        (
            analysis.theory == Theory::Vlasov,
            "analysis.theory",
            "a design needs the local loads too; remove \"theory\"",
        ),
        (analysis.selection.is_some(), "analysis.modes", "a design needs all the modes; remove \"modes\""),
        (
            cross.yield_stress.is_none(),
            "material",
            "a design needs the yield stress; add \"fy\", or name a grade such as \"S355\"",
        ),
    ];
    if let Some((_, field, message)) = unsuitable.into_iter().find(|rule| rule.0) {
        return refuse(field, message);
    }
    let (main, strain) =
        (cross.material, cross.yield_stress.unwrap_or_default() / cross.material.modulus_along);
    let is_steel = main.modulus_along == main.modulus_across
        && member
            .profiles
            .iter()
            .flat_map(|profile| profile.section.walls())
            .all(|wall| wall.material == main)
        && cross.units.is_none_or(|units| (180e9..230e9).contains(&(main.modulus_along * units.si(1, -2))));
    if !is_steel {
        return refuse(
            "material",
            "these codes are for members of one carbon steel; check \"E\" and its unit, or remove \"design\"",
        );
    }
    if !(5e-4..5e-3).contains(&strain) {
        return refuse(
            "material.fy",
            format!(
                "this is {strain:.1e} times E, which no structural steel has; give both in the same unit"
            ),
        );
    }
    Ok(code)
}

fn american(file: &DesignFile) -> Checked<Code> {
    let european = [
        ("gamma_M0", file.gamma_m0.is_some()),
        ("gamma_M1", file.gamma_m1.is_some()),
        ("curve_y", file.curve_y.is_some()),
        ("curve_z", file.curve_z.is_some()),
        ("curve_lt", file.curve_lt.is_some()),
        ("eta", file.eta.is_some()),
    ];
    match european.into_iter().find(|key| key.1) {
        Some((key, _)) => refuse(key, "this belongs to EN 1993; remove it"),
        None => Ok(Code::Aisi(if file.method == Some(MethodFile::Asd) {
            aisi::Method::Asd
        } else {
            aisi::Method::Lrfd
        })),
    }
}

fn european(file: &DesignFile) -> Checked<Code> {
    if file.method.is_some() {
        return refuse("method", "this belongs to AISI S100; remove it");
    }
    for (key, value, most) in
        [("gamma_M0", file.gamma_m0, 2.0), ("gamma_M1", file.gamma_m1, 2.0), ("eta", file.eta, 1.2)]
    {
        if let Some(value) = value.filter(|value| !(1.0..=most).contains(value)) {
            return refuse(
                key,
                format!("{value} is outside the code's range; give a number from 1 to {most}"),
            );
        }
    }
    let curve = |given: CurveFile| [Curve::A0, Curve::A, Curve::B, Curve::C, Curve::D][given as usize];
    Ok(Code::En1993(Settings {
        partial_factors: [file.gamma_m0, file.gamma_m1].map(|given| given.unwrap_or(1.0)),
        curves: [file.curve_y, file.curve_z, file.curve_lt].map(|given| given.map(curve)),
        eta: file.eta,
    }))
}
