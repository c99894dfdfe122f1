//! Materials, given by their constants or by name.

use super::positive;
use crate::error::{Checked, refuse};
use crate::file::MaterialFile;
use crate::text::words::{matching, unknown};
use crate::units::{Units, required};
use gbt_section::Material;

const KSI: f64 = 6.894_757_293;
const EUROPEAN: [f64; 3] = [210_000.0, 0.3, 7850.0];
const AMERICAN: [f64; 3] = [29_000.0 * KSI, 0.3, 7850.0];
const AMERICAN_SHEET: [f64; 3] = [29_500.0 * KSI, 0.3, 7850.0];
const ALUMINIUM: [f64; 3] = [70_000.0, 0.3, 2700.0];

/// A name; `E` in MPa, `ν` and the density in kg/m³; and `fy` in MPa for walls up to 40 mm thick and up to 80 mm.
type Named = (&'static str, [f64; 3], Option<[f64; 2]>);

/// From EN 1993-1-1 table 3.1, EN 10346, the ASTM grades with the moduli of AISC 360 and AISI S100, and EN 1999-1-1.
const NAMED: [Named; 20] = [
    ("steel", EUROPEAN, None),
    ("S235", EUROPEAN, Some([235.0, 215.0])),
    ("S275", EUROPEAN, Some([275.0, 255.0])),
    ("S355", EUROPEAN, Some([355.0, 335.0])),
    ("S420", EUROPEAN, Some([420.0, 390.0])),
    ("S460", EUROPEAN, Some([460.0, 430.0])),
    ("S250GD", EUROPEAN, Some([250.0; 2])),
    ("S280GD", EUROPEAN, Some([280.0; 2])),
    ("S320GD", EUROPEAN, Some([320.0; 2])),
    ("S350GD", EUROPEAN, Some([350.0; 2])),
    ("S450GD", EUROPEAN, Some([450.0; 2])),
    ("A36", AMERICAN, Some([36.0 * KSI; 2])),
    ("A992", AMERICAN, Some([50.0 * KSI; 2])),
    ("A572-50", AMERICAN, Some([50.0 * KSI; 2])),
    ("A500-C", AMERICAN, Some([50.0 * KSI; 2])),
    ("A653-33", AMERICAN_SHEET, Some([33.0 * KSI; 2])),
    ("A653-50", AMERICAN_SHEET, Some([50.0 * KSI; 2])),
    ("aluminium", ALUMINIUM, None),
    ("aluminum", ALUMINIUM, None),
    ("6061-T6", [69_600.0, 0.33, 2700.0], None),
];

/// The names of the materials.
pub fn material_names() -> impl Iterator<Item = &'static str> + Clone {
    NAMED.into_iter().map(|named| named.0)
}

/// The file with the constants of its name where it gives none, for walls up to this `thickness`.
pub(super) fn resolved(file: &MaterialFile, units: Option<Units>, thickness: f64) -> Checked<MaterialFile> {
    let Some(name) = &file.name else { return Ok(file.clone()) };
    let found =
        matching(name, material_names()).and_then(|found| NAMED.into_iter().find(|named| named.0 == found));
    let Some((name, [modulus, nu, density], strengths)) = found else {
        return refuse("", unknown("material", name, material_names()));
    };
    let units = required(units, "a named material")?;
    // Ten figures keep 29000 from becoming 28999.999999999996.
    let converted = |value: f64, unit: f64| format!("{:.8e}", value / unit).parse().ok();
    let strength =
        strengths.and_then(|both| both.get((thickness * units.length.1 / 0.04 - 1e-9) as usize).copied());
    Ok(MaterialFile {
        name: Some(name.into()),
        modulus: file.modulus.or(converted(1e6 * modulus, units.si(1, -2))),
        nu: file.nu.or(Some(nu)),
        density: file.density.or(converted(density, units.si(1, -4))),
        fy: file.fy.or(strength.and_then(|strength| converted(1e6 * strength, units.si(1, -2)))),
        ..file.clone()
    })
}

pub(super) fn material(file: &MaterialFile, units: Option<Units>) -> Checked<Material> {
    let file = &resolved(file, units, 0.0)?;
    file.fy.map(|fy| positive("fy", fy)).transpose()?;
    let elastic = match (
        file.modulus,
        file.nu,
        file.modulus_along,
        file.modulus_across,
        file.nu_xs,
        file.shear_modulus,
    ) {
        (Some(_), Some(nu), None, None, None, None) if nu <= -1.0 || nu > 0.5 => {
            return refuse(
                "nu",
                format!(
                    "{nu} is impossible; Poisson's ratio lies above -1 and up to 0.5, and is 0.3 for steel"
                ),
            );
        }
        (Some(modulus), Some(nu), None, None, None, None) => Material::isotropic(positive("E", modulus)?, nu),
        (None, None, Some(along), Some(across), Some(poisson), Some(shear)) => {
            let (modulus_along, modulus_across, shear_modulus) =
                (positive("Ex", along)?, positive("Es", across)?, positive("G", shear)?);
            let bound = (along / across).sqrt();
            if poisson.abs() >= 0.999 * bound {
                return refuse(
                    "nu_xs",
                    format!(
                        "{poisson} is impossible; with these moduli it must be below √(Ex/Es) = {bound:.3}"
                    ),
                );
            }
            if [across, shear].iter().any(|modulus| !(1e-6..=1e6).contains(&(modulus / along))) {
                return refuse(
                    "",
                    "the moduli differ by more than a million times; give them in the same unit",
                );
            }
            Material { modulus_along, modulus_across, poisson, shear_modulus, density: 0.0 }
        }
        (Some(_), None, None, None, None, None) => {
            return refuse("", "\"nu\" is missing; add Poisson's ratio, 0.3 for steel");
        }
        (Some(_), Some(_), None, None, None, Some(_)) => {
            return refuse(
                "G",
                "an isotropic material has G = E / (2 + 2 nu); remove G, or give Ex, Es, nu_xs and G",
            );
        }
        _ => {
            return refuse(
                "",
                "give E and nu, or for an orthotropic material all of Ex, Es, nu_xs and G, and not both kinds",
            );
        }
    };
    Ok(Material { density: file.density.map_or(Ok(0.0), |density| positive("density", density))?, ..elastic })
}
