//! A section's properties and deformation modes in words.

use crate::number::figure;
use crate::table::Table;
use crate::units::Quantity::{self, Area, Inertia, Length, Modulus, Stress, Warping};
use crate::units::Style;
use gbt::results::DeformationMode;
use gbt::{Family, SectionResults};

pub(crate) fn properties(section: &SectionResults) -> Table {
    let (own, style) = (&section.properties, Style::of(&section.units));
    let named = |values: &[(&str, Quantity, f64)]| {
        let digits = if style.0.is_some() { 4 } else { 6 };
        let parts = values
            .iter()
            .map(|&(name, quantity, value)| format!("{name} = {}", style.show_to(digits, quantity, value)));
        parts.collect::<Vec<_>>().join("; ")
    };
    let principal = [
        ("Iyz", Inertia, own.inertia_yz),
        ("I1", Inertia, own.inertia_major),
        ("I2", Inertia, own.inertia_minor),
        ("i2", Length, own.gyration_minor),
    ];
    let principal = format!("{}; major axis at {}° from y", named(&principal), figure(own.principal_angle));
    let about = |names: [&str; 4], [inertia, elastic, plastic, radius]: [f64; 4]| {
        named(&[
            (names[0], Inertia, inertia),
            (names[1], Modulus, elastic),
            (names[2], Modulus, plastic),
            (names[3], Length, radius),
        ])
    };
    let weighted = section.transformed.map(|basis| {
        format!(
            "the properties are weighted by modulus, to E = {}; the plain area is {}",
            style.show(Stress, basis.modulus),
            style.show(Area, basis.gross_area)
        )
    });
    let counts = Family::ALL.map(|family| {
        format!("{} {family}", section.modes.iter().filter(|mode| mode.family == family).count())
    });
    Table::facts([
        (
            "Section",
            section.section.clone()
                + &style.0.map_or(String::new(), |units| format!(" ({})", units.length.0)),
        ),
        ("Materials", weighted.unwrap_or_default()),
        ("Area", named(&[("A", Area, own.area)])),
        (
            "About y",
            about(
                ["Iy", "Wel,y", "Wpl,y", "iy"],
                [own.inertia_y, own.elastic_modulus_y, own.plastic_modulus_y, own.gyration_y],
            ),
        ),
        (
            "About z",
            about(
                ["Iz", "Wel,z", "Wpl,z", "iz"],
                [own.inertia_z, own.elastic_modulus_z, own.plastic_modulus_z, own.gyration_z],
            ),
        ),
        ("Principal", if own.inertia_yz == 0.0 { String::new() } else { principal }),
        ("Torsion", named(&[("J", Inertia, own.torsion_constant), ("Cw", Warping, own.warping_constant)])),
        ("Monosymmetry", named(&[("zj", Length, own.monosymmetry)])),
        ("Centroid", named(&[("y", Length, own.centroid[0]), ("z", Length, own.centroid[1])])),
        ("Shear centre", named(&[("y", Length, own.shear_centre[0]), ("z", Length, own.shear_centre[1])])),
        ("Modes", counts.join(", ")),
    ])
}

/// The modal stiffnesses of the first `most` modes of each family, in the model's units.
pub(crate) fn stiffnesses(section: &SectionResults, most: usize) -> Table {
    let shown = Family::ALL
        .into_iter()
        .flat_map(|family| section.modes.iter().filter(move |mode| mode.family == family).take(most));
    let row = |mode: &DeformationMode| {
        // A mode's three stiffnesses compare at its own wavelength; one far below the others is round-off.
        let is_noise = mode.shear * mode.shear < 1e-20 * mode.longitudinal * mode.transverse;
        let shear = if is_noise { 0.0 } else { mode.shear };
        vec![
            mode.number.to_string(),
            mode.name.clone(),
            figure(mode.longitudinal),
            figure(shear),
            figure(mode.transverse),
        ]
    };
    Table::new(&["Mode", "Name", "C", "D", "B"], shown.map(row))
}
