//! First-order results: displacements, reactions, diagrams and stresses.

use super::participation::{places, rigid_part};

use super::summary;
use crate::results::{Diagrams, FirstOrder, Peak, Reaction, StressPeaks, Stresses};
use gbt_beam::plate::{self, Goal, Plates};
use gbt_beam::statics::{Cut, Resultant, Statics};
use gbt_beam::{Action, Displaced, Field, Member, Place, Restraint};
use gbt_model::Problem;
use gbt_section::Freedom;
use gbt_section::quadrature::GAUSS_2;

/// A stress peak is worth a warning if it is this many times the stress away from its cause, and this share of the largest stress.
const RAISED: f64 = 1.02;
const NOTABLE: f64 = 0.2;
/// It is at its cause within this share of the section's size, which is about one element there.
const AT_CAUSE: f64 = 0.05;

/// The displacements under `factor` times the variable loads, with the permanent ones.
pub(crate) fn combined([variable, permanent]: &[Option<plate::State>; 2], factor: f64) -> Option<Field> {
    match (variable, permanent) {
        (Some(variable), Some(permanent)) => Some(permanent.field.plus(factor, &variable.field)),
        (Some(variable), None) => Some(variable.field.times(factor)),
        (None, permanent) => permanent.as_ref().map(|state| state.field.clone()),
    }
}

/// What must converge: the work of the loads, and the largest displacement of a node.
pub(crate) fn goal<'a>(plates: &Plates, states: &[Option<plate::State>; 2]) -> Goal<'a> {
    let (section, mut largest) = (plates.grid.section(), (0.0, Freedom::Z(0), plates.grid.station(0)));
    for (field, place) in combined(states, 1.0)
        .iter()
        .flat_map(|field| places(&plates.grid, 0).into_iter().map(move |place| (field, place)))
    {
        let freedoms = plates.freedoms_at(field, place);
        for freedom in
            (0..section.nodes().len()).flat_map(|node| [Freedom::X(node), Freedom::Y(node), Freedom::Z(node)])
        {
            let size = freedoms[section.index(freedom)].abs();
            let x = plates.grid.x(place);
            let size =
                if plates.grid.member.is_whole_at(x) && plates.grid.has(freedom, x) { size } else { 0.0 };
            largest = if size > largest.0 { (size, freedom, place) } else { largest };
        }
    }
    Goal::FirstOrder(largest.1, largest.2)
}

fn raise(peak: &mut Peak, value: f64, at: [f64; 3]) {
    if value.abs() > peak.value.abs() * (1.0 + 1e-6) {
        *peak = Peak { value, at };
    }
}

/// Calls `visit` with the strip, the fraction of its width and the point, at the edges and middle of every strip.
fn across(plates: &Plates, place: Place, mut visit: impl FnMut(usize, f64, [f64; 3])) {
    let (grid, x) = (&plates.grid, plates.grid.x(place));
    for ((strip, piece), (wall, _)) in
        grid.section().walls().iter().enumerate().zip(grid.mesh.strips.parents())
    {
        let [start, end] = piece.nodes.map(|node| grid.position(node, place));
        // On the end of a hole, only the element outside it has material.
        let inside = Place { at: place.at.clamp(1e-6, 1.0 - 1e-6), ..place };
        for edge in grid
            .remainder(strip, wall, inside)
            .into_iter()
            .flat_map(|[from, to]| [from, (from + to) / 2.0, to])
        {
            visit(strip, edge, start.lerp(&end, edge).insert_row(0, x).into());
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

/// The stress peaks among the positions that `count`.
fn stresses(plates: &Plates, field: &Field, counts: impl Fn(f64) -> bool) -> Stresses {
    let (mut parts, mut von_mises) = ([[Peak::default(); 3]; 2], Peak::default());
    for place in (0..plates.grid.elements())
        .flat_map(|element| [0.0, 0.5, 1.0].map(|at| Place { element, at }))
        .filter(|&place| counts(plates.grid.x(place)))
    {
        across(plates, place, |strip, edge, at| {
            let stress = plates.stress_at(field, place, strip, edge);
            let values = stress.membrane.into_iter().chain(stress.bending.map(f64::abs));
            parts.as_flattened_mut().iter_mut().zip(values).for_each(|(peak, value)| raise(peak, value, at));
            for face in [-1.0, 1.0] {
                let on_face =
                    [0, 1, 2].map(|component| stress.membrane[component] + face * stress.bending[component]);
                raise(&mut von_mises, gbt_section::von_mises(on_face), at);
            }
        });
    }
    let [membrane_stress, bending_stress] =
        parts.map(|[longitudinal, transverse, shear]| StressPeaks { longitudinal, transverse, shear });
    Stresses { membrane_stress, bending_stress, von_mises }
}

/// The positions where the model makes a stress grow without limit under refinement, each with its cause.
fn singularities(member: &Member, statics: &Statics) -> Vec<(f64, String)> {
    let mut found: Vec<_> = (summary::point_forces(member, statics).into_iter())
        .map(|(x, what)| (x, format!("a {what} with no width")))
        .collect();
    for support in &member.supports {
        let is_inside = |x: &f64| *x > 0.0 && *x < member.length();
        let is_stressed = member
            .loads
            .iter()
            .any(|load| load.extent == support.extent && matches!(load.action, Action::EndStress(_)));
        let ends = support.extent.ends().into_iter();
        found.extend(ends.filter_map(|x| match support.restraint {
            Restraint::Fixed { .. } => Some((x, "a clamped section".into())),
            Restraint::Motions { node: Some(_), .. } if !support.is_continuous() => None,
            _ if support.is_continuous() => is_inside(&x).then(|| (x, "the end of a rigid support".into())),
            _ => (is_inside(&x) || is_stressed).then(|| (x, "a section that is held in its plane".into())),
        }));
    }
    found.extend(member.stiffeners.iter().map(|&x| (x, "a rigid stiffener".into())));
    found.extend(member.hinges.iter().map(|&x| (x, "a hinge".into())));
    found.extend(
        member.stiffener_plates.iter().map(|plate| (plate.x, "the end of a stiffener's weld".into())),
    );
    let corners = member.holes.iter().filter(|hole| hole.radius == 0.0).flat_map(|hole| hole.ends());
    found.extend(corners.map(|x| (x, "a sharp corner of a hole".into())));
    let discrete = member.springs.iter().filter(|spring| spring.extent.length() == 0.0);
    found.extend(discrete.map(|spring| (spring.extent.ends()[0], "a spring with no width".into())));
    found.extend(member.fasteners.iter().flat_map(|own| own.extent.ends()).map(|x| (x, "a fastener".into())));
    let kinks = &member.profiles[1..member.profiles.len() - 1];
    found.extend(kinks.iter().map(|profile| (profile.x, "a change of section".into())));
    found
}

/// `−∫ σx ω dA`, and the section's rigid motion.
fn section_values(plates: &Plates, field: &Field, place: Place) -> (f64, [f64; 4]) {
    let section = plates.grid.strips_at(place);
    let properties = section.properties();
    let mut bimoment = 0.0;
    for ((strip, wall), (parent, _)) in
        section.walls().iter().enumerate().zip(plates.grid.mesh.strips.parents())
    {
        let [start, end] = wall.nodes.map(|node| properties.sectorial[node]);
        let left =
            plates.grid.remainder(strip, parent, Place { at: place.at.clamp(1e-6, 1.0 - 1e-6), ..place });
        for (edge, weight) in left.into_iter().flat_map(|[from, to]| {
            GAUSS_2.map(|(at, weight)| (from + at * (to - from), weight * (to - from)))
        }) {
            let force = plates.stress_at(field, place, strip, edge).membrane[0]
                * wall.mean_thickness()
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

/// The forces on the member from each support, and then from each spring.
pub(crate) fn reactions(problem: &Problem, statics: &Statics) -> Vec<Reaction> {
    let (noise, names) = (1e-9 * statics.gross_load, summary::member(problem).restraints);
    let lists = [("supports", &statics.supports), ("springs", &statics.springs)];
    let all = lists.into_iter().zip(&problem.entries).flat_map(|((list, all), entries)| {
        entries.iter().zip(all).map(move |(index, one)| (format!("{list}[{index}]"), one))
    });
    let reaction = |((of, one), name): ((String, &Resultant), String)| Reaction {
        of,
        name,
        at: one.about.into(),
        force: one.force.map(|part| summary::above(noise, part)).into(),
        moment: one.moment.map(|part| summary::above(noise * problem.member.length(), part)).into(),
    };
    all.zip(names).map(reaction).collect()
}

/// The results, and a warning if the largest stress has no limit under refinement.
pub(crate) fn results(
    problem: &Problem,
    plates: &Plates,
    field: &Field,
    statics: &Statics,
) -> (FirstOrder, Vec<String>) {
    let (member, Stresses { membrane_stress, bending_stress, von_mises }) =
        (plates.grid.member, stresses(plates, field, |_| true));
    let sharp = singularities(member, statics);
    // By Saint-Venant's principle most of a disturbance is gone at half the section's size.
    let away =
        stresses(plates, field, |x| sharp.iter().all(|(other, _)| (x - other).abs() >= 0.5 * member.size()));
    let of =
        |stress: StressPeaks, von_mises| [von_mises, stress.longitudinal, stress.transverse, stress.shear];
    let peaks = of(membrane_stress, von_mises).into_iter().zip(of(away.membrane_stress, away.von_mises));
    let mut raised = peaks.filter(|(peak, clear)| {
        peak.value.abs() > (RAISED * clear.value.abs()).max(NOTABLE * von_mises.value)
    });
    let cause = raised
        .find_map(|(peak, _)| sharp.iter().find(|(x, _)| (peak.at[0] - x).abs() <= AT_CAUSE * member.size()));
    let away_from_peaks = (cause.is_some() && away.von_mises.value > 0.0).then_some(away);
    let results = FirstOrder {
        displacements: displacements(plates, field),
        reactions: reactions(problem, statics),
        diagrams: diagrams(plates, field, &statics.cuts),
        membrane_stress,
        bending_stress,
        von_mises,
        away_from_peaks,
        envelope: None,
    };
    let warning = |(x, what): &(f64, String)| {
        format!(
            "a stress peaks at {what} at x = {x}, where it grows with every refinement and is not the member's; use the stresses away from it"
        )
    };
    (results, cause.map(warning).into_iter().collect())
}
