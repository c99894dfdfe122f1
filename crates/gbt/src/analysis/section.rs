//! Cross-section analysis on its own.

use super::failure::Solved;
use super::participation::{families, mode_name};
use super::{drawing, selection};
use crate::results::{DeformationMode, Properties, SectionResults, Transformed, VERSION};
use gbt_beam::Member;
use gbt_beam::mesh;
use gbt_model::Cross;

/// The modes of each family that are drawn.
const DRAWN: usize = 12;

pub(crate) fn section(cross: &Cross, strips: Option<usize>) -> Solved<SectionResults> {
    let member = Member::prismatic(cross.section.clone(), cross.section.size());
    let fixed = strips.or(Some(selection::listed_strips(&cross.section)));
    let divided = cross.section.divide(&mesh::strips(&member, fixed, 1.0));
    let modes = selection::modes_of(&divided)?;
    let families = families(&modes);
    let described = modes.stiffnesses(&divided).into_iter().enumerate().map(|(index, own)| DeformationMode {
        number: index + 1,
        name: mode_name(&families, index),
        family: families[index],
        longitudinal: own.longitudinal,
        shear: own.shear,
        transverse: own.transverse,
    });
    Ok(SectionResults {
        version: VERSION,
        title: cross.title.clone(),
        section: cross.description.clone(),
        properties: properties(cross),
        transformed: transformed(cross),
        modes: described.collect(),
        warnings: cross.thickness_warning(&cross.section).into_iter().collect(),
        drawings: drawing::deformation_modes(&divided, &modes, |number| {
            number <= DRAWN || families[number - 1 - DRAWN] != families[number - 1]
        }),
    })
}

fn transformed(cross: &Cross) -> Option<Transformed> {
    let (walls, main) = (cross.section.walls(), cross.material);
    let moduli = |material: gbt_section::Material| [material.modulus_along, material.shear_modulus];
    walls.iter().any(|wall| moduli(wall.material) != moduli(main)).then(|| Transformed {
        modulus: main.modulus_along,
        gross_area: walls
            .iter()
            .enumerate()
            .map(|(index, wall)| wall.thickness * cross.section.width(index))
            .sum(),
    })
}

fn properties(cross: &Cross) -> Properties {
    let (own, modulus, size) =
        (cross.section.properties(), cross.material.modulus_along, cross.section.size());
    // What symmetry makes zero is printed as zero.
    let clean = |value: f64, scale: f64| if value.abs() > 1e-12 * scale { value } else { 0.0 };
    let inertia = |rigidity: f64| clean(rigidity, own.bending.trace()) / modulus;
    let [inertia_major, inertia_minor] = own.principal_bending().map(inertia);
    Properties {
        area: own.axial / modulus,
        inertia_y: inertia(own.bending[(1, 1)]),
        inertia_z: inertia(own.bending[(0, 0)]),
        inertia_yz: inertia(own.bending[(0, 1)]),
        inertia_major,
        inertia_minor,
        principal_angle: clean(-own.stiffest_direction.x.atan2(own.stiffest_direction.y).to_degrees(), 1.0),
        torsion_constant: own.torsion / cross.material.shear_modulus,
        warping_constant: clean(own.warping, 1e-6 * own.bending.trace() * size * size) / modulus,
        centroid: own.centroid.map(|value| clean(value, size)).into(),
        shear_centre: own.shear_centre.map(|value| clean(value, size)).into(),
    }
}
