//! Materials.

use super::positive;
use crate::error::{Checked, refuse};
use crate::file::MaterialFile;
use gbt_section::Material;

pub(super) fn material(file: &MaterialFile) -> Checked<Material> {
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
