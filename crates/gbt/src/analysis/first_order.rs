//! First-order results: displacements, reactions, diagrams and stresses.

use super::participation::{places, rigid_part};
use super::refinement::largest;
use super::summary;
use crate::results::{Diagrams, FirstOrder, Peak, Reaction, StressPeaks};
use gbt_beam::plate::{self, Plates};
use gbt_beam::statics::{Cut, Resultant, Statics};
use gbt_beam::{Displaced, Field, Place, Restraint};
use gbt_section::quadrature::GAUSS_2;

/// The displacements under `factor` times the variable loads, with the permanent ones.
pub(super) fn combined([variable, permanent]: &[Option<plate::FirstOrder>; 2], factor: f64) -> Option<Field> {
    match (variable, permanent) {
        (Some(variable), Some(permanent)) => Some(permanent.field.plus(factor, &variable.field)),
        (Some(variable), None) => Some(variable.field.times(factor)),
        (None, permanent) => permanent.as_ref().map(|state| state.field.clone()),
    }
}

/// What must converge: the work of the loads, and the largest displacement.
pub(super) fn measures(plates: &Plates, states: &[Option<plate::FirstOrder>; 2]) -> Vec<f64> {
    let peaks = combined(states, 1.0).map(|field| displacements(plates, &field)).unwrap_or_default();
    vec![states.iter().flatten().map(|state| state.work).sum(), largest(peaks.map(|peak| peak.value.abs()))]
}

fn raise(peak: &mut Peak, value: f64, at: [f64; 3]) {
    if value.abs() > peak.value.abs() * (1.0 + 1e-6) {
        *peak = Peak { value, at };
    }
}

/// Calls `visit` with the strip, the fraction of its width and the point, at the edges and middle of every strip.
fn across(plates: &Plates, place: Place, mut visit: impl FnMut(usize, f64, [f64; 3])) {
    for (strip, wall) in plates.grid.section().walls().iter().enumerate() {
        let [start, end] = wall.nodes.map(|node| plates.grid.position(node, place));
        for edge in [0.0, 0.5, 1.0] {
            visit(strip, edge, start.lerp(&end, edge).insert_row(0, plates.grid.x(place)).into());
        }
    }
}

fn displacements(plates: &Plates, field: &Field) -> [Peak; 3] {
    let mut peaks = [Peak::default(); 3];
    for place in places(&plates.grid, 3) {
        let (section, freedoms) = (plates.grid.strips_at(place), plates.freedoms_at(field, place));
        across(plates, place, |strip, edge, at| {
            peaks
                .iter_mut()
                .zip(section.displacement(strip, edge, &freedoms))
                .for_each(|(peak, value)| raise(peak, value, at));
        });
    }
    peaks
}

/// The peaks of the membrane stresses, of the bending stresses, and of the von Mises stress.
fn stresses(plates: &Plates, field: &Field) -> ([StressPeaks; 2], Peak) {
    let (mut parts, mut von_mises) = ([[Peak::default(); 3]; 2], Peak::default());
    for place in
        (0..plates.grid.elements()).flat_map(|element| [0.0, 0.5, 1.0].map(|at| Place { element, at }))
    {
        across(plates, place, |strip, edge, at| {
            let stress = plates.stress_at(field, place, strip, edge);
            let values = stress.membrane.into_iter().chain(stress.bending.map(f64::abs));
            parts.as_flattened_mut().iter_mut().zip(values).for_each(|(peak, value)| raise(peak, value, at));
            for face in [-1.0, 1.0] {
                let [along, across, shear] =
                    [0, 1, 2].map(|component| stress.membrane[component] + face * stress.bending[component]);
                raise(
                    &mut von_mises,
                    (along * along - along * across + across * across + 3.0 * shear * shear).sqrt(),
                    at,
                );
            }
        });
    }
    (
        parts.map(|[longitudinal, transverse, shear]| StressPeaks { longitudinal, transverse, shear }),
        von_mises,
    )
}

/// `−∫ σx ω dA`, and the section's rigid motion.
fn section_values(plates: &Plates, field: &Field, place: Place) -> (f64, [f64; 4]) {
    let section = plates.grid.strips_at(place);
    let properties = section.properties();
    let mut bimoment = 0.0;
    for (strip, wall) in section.walls().iter().enumerate() {
        let [start, end] = wall.nodes.map(|node| properties.sectorial[node]);
        for (edge, weight) in GAUSS_2 {
            let force = plates.stress_at(field, place, strip, edge).membrane[0]
                * wall.thickness
                * section.width(strip)
                * weight;
            bimoment -= force * (start + edge * (end - start));
        }
    }
    (bimoment, rigid_part(&section, &properties, &plates.freedoms_at(field, place)))
}

fn diagrams(plates: &Plates, field: &Field, cuts: &[Cut]) -> Diagrams {
    let (bimoment, motions): (Vec<f64>, Vec<[f64; 4]>) =
        cuts.iter().map(|cut| section_values(plates, field, cut.place)).unzip();
    let along = |value: fn(&Cut) -> f64| cuts.iter().map(value).collect();
    let [ux, uy, uz, twist] = [0, 1, 2, 3].map(|part| motions.iter().map(|motion| motion[part]).collect());
    Diagrams {
        x: along(|cut| cut.x),
        axial: along(|cut| cut.axial),
        shear_y: along(|cut| cut.shears.x),
        shear_z: along(|cut| cut.shears.y),
        moment_y: along(|cut| cut.moments.y),
        moment_z: along(|cut| cut.moments.x),
        torque: along(|cut| cut.torque),
        bimoment,
        ux,
        uy,
        uz,
        twist,
    }
}

/// The results, and a warning if the largest stress has no limit under refinement.
pub(super) fn results(plates: &Plates, field: &Field, statics: &Statics) -> (FirstOrder, Vec<String>) {
    let reactions = |list: &'static str, all: &[Resultant]| -> Vec<Reaction> {
        let reaction = |(index, one): (usize, &Resultant)| Reaction {
            of: format!("{list}[{index}]"),
            at: one.about.into(),
            force: one.force.into(),
            moment: one.moment.into(),
        };
        all.iter().enumerate().map(reaction).collect()
    };
    let ([membrane_stress, bending_stress], von_mises) = stresses(plates, field);
    let results = FirstOrder {
        displacements: displacements(plates, field),
        reactions: [reactions("supports", &statics.supports), reactions("springs", &statics.springs)]
            .concat(),
        diagrams: diagrams(plates, field, &statics.cuts),
        membrane_stress,
        bending_stress,
        von_mises,
    };

    let member = plates.grid.member;
    let clamps = member
        .supports
        .iter()
        .filter(|support| matches!(support.restraint, Restraint::Fixed { .. }))
        .map(|support| support.extent.ends()[0]);
    let mut sharp = summary::point_forces(member, statics).into_iter().map(|force| force.0).chain(clamps);
    let is_at_peak = |x: &f64| {
        [von_mises, membrane_stress.transverse]
            .iter()
            .any(|peak| (peak.at[0] - x).abs() <= 0.05 * member.size())
    };
    let warning = |x| {
        format!(
            "a stress peaks at x = {x}, at a force with no width or a clamped corner, where it grows with every refinement; the error estimate covers displacements only"
        )
    };
    (results, sharp.find(is_at_peak).map(warning).into_iter().collect())
}
