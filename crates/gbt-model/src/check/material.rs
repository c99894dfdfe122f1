//! Materials, given by their constants or by name.

use super::positive;
use crate::error::{Checked, refuse};
use crate::file::{MaterialFile, ModelFile};
use crate::text::words::{matching, unknown};
use crate::units::{Units, required};
use gbt_beam::Member;
use gbt_section::Material;

pub(super) const KSI: f64 = 6.894_757_293;
const EUROPEAN: [f64; 3] = [210_000.0, 0.3, 7850.0];
const AMERICAN: [f64; 3] = [29_000.0 * KSI, 0.3, 7850.0];
const AMERICAN_SHEET: [f64; 3] = [29_500.0 * KSI, 0.3, 7850.0];
const ALUMINIUM: [f64; 3] = [70_000.0, 0.3, 2700.0];

/// `fy` and `fu` in MPa, for walls up to each thickness in millimetres.
type Strengths = &'static [(f64, [f64; 2])];

/// A name; `E` in MPa, `ν` and the density in kg/m³; and the strengths.
type Named = (&'static str, [f64; 3], Strengths);

const ANY: f64 = f64::INFINITY;

/// From EN 1993-1-1 table 3.1 and beyond 80 mm EN 10025, EN 10346, the ASTM grades with the moduli of AISC 360 and AISI S100,
/// and EN 1999-1-1.
const NAMED: [Named; 25] = [
    ("steel", EUROPEAN, &[]),
    ("S235", EUROPEAN, &[(40.0, [235.0, 360.0]), (100.0, [215.0, 360.0]), (150.0, [195.0, 350.0])]),
    (
        "S275",
        EUROPEAN,
        &[(40.0, [275.0, 430.0]), (80.0, [255.0, 410.0]), (100.0, [235.0, 410.0]), (150.0, [225.0, 400.0])],
    ),
    (
        "S355",
        EUROPEAN,
        &[(40.0, [355.0, 490.0]), (80.0, [335.0, 470.0]), (100.0, [315.0, 470.0]), (150.0, [295.0, 450.0])],
    ),
    (
        "S420",
        EUROPEAN,
        &[(40.0, [420.0, 520.0]), (80.0, [390.0, 500.0]), (100.0, [360.0, 470.0]), (150.0, [340.0, 460.0])],
    ),
    (
        "S460",
        EUROPEAN,
        &[(40.0, [460.0, 540.0]), (80.0, [430.0, 530.0]), (100.0, [400.0, 500.0]), (150.0, [380.0, 490.0])],
    ),
    ("S250GD", EUROPEAN, &[(ANY, [250.0, 330.0])]),
    ("S280GD", EUROPEAN, &[(ANY, [280.0, 360.0])]),
    ("S320GD", EUROPEAN, &[(ANY, [320.0, 390.0])]),
    ("S350GD", EUROPEAN, &[(ANY, [350.0, 420.0])]),
    ("S450GD", EUROPEAN, &[(ANY, [450.0, 510.0])]),
    ("A36", AMERICAN, &[(203.2, [36.0 * KSI, 58.0 * KSI])]),
    ("A992", AMERICAN, &[(ANY, [50.0 * KSI, 65.0 * KSI])]),
    ("A572-50", AMERICAN, &[(ANY, [50.0 * KSI, 65.0 * KSI])]),
    ("A572-55", AMERICAN, &[(ANY, [55.0 * KSI, 70.0 * KSI])]),
    ("A572-60", AMERICAN, &[(ANY, [60.0 * KSI, 75.0 * KSI])]),
    ("A572-65", AMERICAN, &[(ANY, [65.0 * KSI, 80.0 * KSI])]),
    ("A53-B", AMERICAN, &[(ANY, [35.0 * KSI, 60.0 * KSI])]),
    ("A1085", AMERICAN, &[(ANY, [50.0 * KSI, 65.0 * KSI])]),
    ("A500-C", AMERICAN, &[(ANY, [50.0 * KSI, 62.0 * KSI])]),
    ("A653-33", AMERICAN_SHEET, &[(ANY, [33.0 * KSI, 45.0 * KSI])]),
    ("A653-50", AMERICAN_SHEET, &[(ANY, [50.0 * KSI, 65.0 * KSI])]),
    ("aluminium", ALUMINIUM, &[]),
    ("aluminum", ALUMINIUM, &[]),
    ("6061-T6", [69_600.0, 0.33, 2700.0], &[]),
];

/// The names of the materials.
pub fn material_names() -> impl Iterator<Item = &'static str> + Clone {
    NAMED.into_iter().map(|named| named.0)
}

/// The suffixes of a European grade that tell its toughness, and leave its strengths as they are.
const TOUGHNESS: [&str; 7] = ["", "JR", "J0", "JO", "J2", "K2", "J2G3"];
/// Those of its fine-grained and quenched kinds, which have its yield stress and other tensile strengths.
const FINE_GRAINED: [&str; 8] = ["N", "NL", "M", "ML", "MC", "NC", "Q", "QL"];

/// The material of a name as a drawing has it, such as `S355J2H` or `ASTM A572 Gr. 50`, and whether its `fu` holds.
fn grade(typed: &str) -> Option<(&'static str, bool)> {
    let upper = typed.to_uppercase();
    // What follows a plus is a delivery condition or a coating.
    let mut name: String = upper.split('+').next()?.chars().filter(char::is_ascii_alphanumeric).collect();
    for word in ["ASTM", "GRADE", "GR", "SS", "CLASS1"] {
        name = name.replace(word, "");
    }
    if let Some(found) = matching(typed, material_names())
        .or(matching(name.replace("A99250", "A992").as_str(), material_names()))
    {
        return Some((found, true));
    }
    let (base, suffix) = name.split_at_checked(4).filter(|_| name.starts_with('S'))?;
    // H is for a hollow section, and W for weathering steel.
    let suffix = suffix.strip_suffix(['H', 'W']).unwrap_or(suffix);
    matching(base, material_names()).zip(
        (TOUGHNESS.contains(&suffix) || FINE_GRAINED.contains(&suffix)).then(|| TOUGHNESS.contains(&suffix)),
    )
}

/// The file with the constants of its name where it gives none, for walls up to this `thickness`.
pub(super) fn resolved(file: &MaterialFile, units: Option<Units>, thickness: f64) -> Checked<MaterialFile> {
    let Some(name) = &file.name else { return Ok(file.clone()) };
    let found = grade(name)
        .and_then(|(found, has_fu)| Some((NAMED.into_iter().find(|named| named.0 == found)?, has_fu)));
    let Some(((name, [modulus, nu, density], strengths), has_fu)) = found else {
        return refuse("", unknown("material", name, material_names()));
    };
    let units = required(units, "a named material")?;
    // Ten figures keep 29000 from becoming 28999.999999999996.
    let converted = |value: f64, unit: f64| Some(gbt_section::rounded(value / unit, 9));
    let tabulated = strengths.iter().find(|row| thickness * units.length.1 * 1e3 <= row.0 * (1.0 + 1e-9));
    let [fy, fu] = [0, 1].map(|which| converted(1e6 * tabulated?.1[which], units.si(1, -2)));
    // With another yield stress, the grade's tensile strength falls in proportion, and is unknown once that passes it.
    let fu = match file.fy.zip(fy).zip(fu) {
        Some(((given, own), fu)) => Some(fu * f64::min(given / own, 1.0)).filter(|&fu| fu > given),
        None => fu,
    };
    Ok(MaterialFile {
        name: Some(name.into()),
        modulus: file.modulus.or(converted(1e6 * modulus, units.si(1, -2))),
        nu: file.nu.or(Some(nu)),
        density: file.density.or(converted(density, units.si(1, -4))),
        fy: file.fy.or(fy),
        fu: file.fu.or(fu.filter(|_| has_fu)),
        ..file.clone()
    })
}

/// One of a model's further materials. Its grade is its place among those, from 1.
pub(super) fn named(model: &ModelFile, name: &str, units: Option<Units>) -> Checked<Material> {
    let defined = model.materials.iter().flatten().map(|(name, _)| name.as_str());
    let found = matching(name, defined.clone());
    match (1..).zip(model.materials.iter().flatten()).find(|(_, (other, _))| Some(other.as_str()) == found) {
        Some((grade, (_, file))) => Ok(Material { grade, ..material(file, units)? }),
        None => refuse("", unknown("material", name, defined) + " (see \"materials\")"),
    }
}

/// Each grade with its field, and unless no wall of the member has it, resolved for the thickest that does.
pub(super) fn grades(
    model: &ModelFile,
    units: Option<Units>,
    member: &Member,
) -> Checked<Vec<(String, Option<MaterialFile>)>> {
    let further = model.materials.iter().flatten().map(|(name, file)| (format!("materials.{name}"), file));
    let of_grade = |(grade, (field, file)): (usize, (String, &MaterialFile))| {
        let walls = member
            .profiles
            .iter()
            .flat_map(|profile| profile.section.walls())
            .map(|wall| (wall.material, wall.thickness));
        let all = walls.chain(member.stiffener_plates.iter().map(|plate| (plate.material, plate.thickness)));
        let thickest = all.filter(|plate| plate.0.grade == grade).map(|plate| plate.1).reduce(f64::max);
        Ok((field, thickest.map(|thickness| resolved(file, units, thickness)).transpose()?))
    };
    std::iter::once(("material".into(), &model.material)).chain(further).enumerate().map(of_grade).collect()
}

pub(super) fn material(file: &MaterialFile, units: Option<Units>) -> Checked<Material> {
    let file = &resolved(file, units, 0.0)?;
    file.fy.map(|fy| positive("fy", fy)).transpose()?;
    if let Some(fu) = file.fu.filter(|&fu| fu < file.fy.unwrap_or(f64::MIN_POSITIVE)) {
        return refuse(
            "fu",
            format!("{fu} is below the yield stress; give the tensile strength, in the same unit"),
        );
    }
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
            Material { modulus_along, modulus_across, poisson, shear_modulus, density: 0.0, grade: 0 }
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
