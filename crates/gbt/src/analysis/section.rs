//! Cross-section analysis on its own.

use super::failure::Solved;
use super::findings::drawing;
use super::findings::participation::Names;
use super::selection;
use crate::results::{DeformationMode, Properties, SectionResults, Transformed, VERSION};
use gbt_beam::Member;
use gbt_beam::mesh;
use gbt_model::Cross;
use gbt_section::Point;

/// The modes of each family that are drawn.
const DRAWN: usize = 12;
const OF_PARTS: &str = "the areas and the moduli are those of all the parts as one; J, Cw, the shear centre and the modes are those of parts that slip freely";

pub(crate) fn section(cross: &Cross, strips: Option<usize>) -> Solved<SectionResults> {
    let member = Member::prismatic(cross.section.clone(), cross.section.size());
    let fixed = strips.or(Some(selection::listed_strips(&cross.section)));
    let divided = cross.section.divide(&mesh::strips(&member, fixed, 1.0));
    let modes = selection::modes_of(&divided)?;
    let names = Names::of(&modes, cross.form.parts.iter().map(|part| part.0.clone()));
    let families = &names.families;
    let described =
        modes.stiffnesses(&divided).into_iter().enumerate().map(|(index, stiffness)| DeformationMode {
            number: index + 1,
            name: names.name(index),
            family: families[index],
            longitudinal: stiffness.longitudinal,
            shear: stiffness.shear,
            transverse: stiffness.transverse,
        });
    Ok(SectionResults {
        version: VERSION,
        title: cross.title.clone(),
        units: cross.units.map(|units| units.to_string()),
        section: cross.form.description(),
        properties: properties(cross),
        transformed: transformed(cross),
        modes: described.collect(),
        warnings: cross
            .warnings(std::iter::once(&cross.section))
            .into_iter()
            .chain(cross.section.is_built_up().then(|| OF_PARTS.into()))
            .collect(),
        drawings: drawing::deformation_modes(&divided, &modes, &names, |number| {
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

pub(super) fn properties(cross: &Cross) -> Properties {
    let (mut found, modulus, size) =
        (cross.section.properties(), cross.material.modulus_along, cross.section.size());
    let (solid, [monosymmetry, _]) = (&cross.form.solid, cross.section.monosymmetry(&found));
    if cross.form.is_outer {
        let (area, centroid, inertia) = solid.moments();
        (found.axial, found.centroid, found.bending) = (modulus * area, centroid, inertia * modulus);
        found.stiffest_direction = solid.stiffest_direction();
    }
    let elastic = |axis: usize| {
        let [low, high] = solid.reach(Point::ith(axis, 1.0));
        found.bending[(axis, axis)] / modulus / (high - found.centroid[axis]).max(found.centroid[axis] - low)
    };
    // What symmetry makes zero is printed as zero.
    let clean = |value: f64, scale: f64| if value.abs() > 1e-12 * scale { value } else { 0.0 };
    let inertia = |rigidity: f64| clean(rigidity, found.bending.trace()) / modulus;
    let [inertia_major, inertia_minor] = found.principal_bending().map(inertia);
    Properties {
        area: found.axial / modulus,
        inertia_y: inertia(found.bending[(1, 1)]),
        inertia_z: inertia(found.bending[(0, 0)]),
        inertia_yz: inertia(found.bending[(0, 1)]),
        inertia_major,
        inertia_minor,
        principal_angle: clean(
            -found.stiffest_direction.x.atan2(found.stiffest_direction.y).to_degrees(),
            1.0,
        ),
        torsion_constant: found.torsion / cross.material.shear_modulus,
        warping_constant: clean(found.warping, 1e-6 * found.bending.trace() * size * size) / modulus,
        centroid: found.centroid.map(|value| clean(value, size)).into(),
        shear_centre: found.shear_centre.map(|value| clean(value, size)).into(),
        elastic_modulus_y: elastic(1),
        elastic_modulus_z: elastic(0),
        plastic_modulus_y: solid.plastic_modulus(Point::y()),
        plastic_modulus_z: solid.plastic_modulus(Point::x()),
        gyration_y: (found.bending[(1, 1)] / found.axial).sqrt(),
        gyration_z: (found.bending[(0, 0)] / found.axial).sqrt(),
        gyration_minor: (inertia_minor * modulus / found.axial).sqrt(),
        monosymmetry: clean(monosymmetry, 1e3 * size),
    }
}
