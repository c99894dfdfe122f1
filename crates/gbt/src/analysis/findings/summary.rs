//! The member and its loads, as they were understood.

use crate::results::{LoadValue, MaterialSummary, MemberSummary, Resultants, SectionForces};
use gbt_beam::statics::{Cut, Statics, cut_at, largest_moment};
use gbt_beam::{Action, Extent, Fixity, Member, Restraint};
use gbt_model::{Problem, Theory};

/// A support that takes under this share of the member's forces is a brace, and pinches no wall.
const BEARS: f64 = 0.02;

/// A number as the model would have it, without round-off.
pub(crate) fn short(value: f64) -> f64 {
    gbt_section::rounded(value, 6)
}

pub(crate) fn member(problem: &Problem) -> MemberSummary {
    let member = &problem.member;

    let along = |extent: Extent| match extent {
        Extent::At(x) => format!("at x = {}", short(x)),
        Extent::Over(0.0, to) if to == member.length() => "all along".into(),
        Extent::Over(from, to) => format!("over x = {} to {}", short(from), short(to)),
    };
    let node = |node: usize| match problem.cross.names[node].as_str() {
        "" => format!(
            "{}[{}, {}]",
            member
                .parts()
                .get(member.section().part_of_node(node))
                .map_or(String::new(), |part| format!("{} ", part.name)),
            short(member.section().nodes()[node].x),
            short(member.section().nodes()[node].y)
        ),
        name => name.into(),
    };

    let arm = |offset: gbt_section::Point| match offset.norm() > 0.0 {
        true => format!(" + [{}, {}]", short(offset.x), short(offset.y)),
        false => String::new(),
    };
    let supports = member.supports.iter().map(|support| {
        let what = match &support.restraint {
            Restraint::Fork if support.means.is_empty() => "fork".into(),
            Restraint::Fork => {
                let held = support.means.iter().map(|(mean, fixity)| match fixity {
                    Fixity::Fixed => format!("{} fixed", mean.name()),
                    Fixity::Sprung(stiffness) => format!("{} {:e}", mean.name(), short(*stiffness)),
                });
                format!("fork ({})", held.collect::<Vec<_>>().join(", "))
            }
            &Restraint::Fixed { slides, warps } => format!(
                "fixed{}{}",
                if slides { " (slides)" } else { "" },
                if warps { " (warps)" } else { "" }
            ),
            Restraint::Motions { node: held, directions, .. } => {
                format!(
                    "{} held in {}",
                    held.map_or("section".into(), node) + &arm(support.offset),
                    directions.iter().map(|&way| way.name()).collect::<Vec<_>>().join(", ")
                )
            }
        };
        format!("{what} {}", along(support.extent))
    });
    let springs = member.springs.iter().map(|spring| {
        let stiffnesses: Vec<String> = spring
            .stiffnesses
            .iter()
            .map(|&(way, stiffness)| format!("k{} {}", way.name(), short(stiffness)))
            .chain((spring.shear > 0.0).then(|| format!("shear {}", short(spring.shear))))
            .collect();
        format!(
            "spring {} on {} {}",
            stiffnesses.join(", "),
            node(spring.node) + &arm(spring.offset),
            along(spring.extent)
        )
    });
    let stiffeners = member.stiffeners.iter().map(|&x| format!("stiffener {}", along(Extent::At(x))));
    let plates = member.stiffener_plates.iter().map(|plate| {
        let [left, right] = [f64::min, f64::max]
            .map(|pick| plate.outline.iter().map(|corner| corner.x).reduce(pick).unwrap_or_default());
        format!(
            "plate t {} over y = {} to {} {}",
            plate.thickness,
            short(left),
            short(right),
            along(Extent::At(plate.x))
        )
    });
    MemberSummary {
        holes: problem.holes.iter().map(|row| row.description.clone()).collect(),
        section: problem.cross.form.description(),
        material: MaterialSummary {
            name: problem.cross.material_name.clone(),
            modulus: problem.cross.material.modulus_along,
            shear_modulus: problem.cross.material.shear_modulus,
            yield_stress: problem.cross.yield_stress,
        },
        length: problem.has_length.then(|| member.length()),
        tapered: member.is_tapered(),
        parts: member
            .parts()
            .iter()
            .filter(|_| member.has_short_parts())
            .map(|part| format!("{} {}", part.name, along(Extent::Over(part.ends[0], part.ends[1]))))
            .collect(),
        fasteners: super::fasteners::described(member, &node, &along),
        restraints: supports
            .chain(springs)
            .chain(stiffeners)
            .chain(plates)
            .chain(member.hinges.iter().map(|&x| format!("hinge {}", along(Extent::At(x)))))
            .chain((!member.steadying.is_empty()).then(|| "it hangs, steadied by its loads".into()))
            .collect(),
        theory: if problem.analysis.theory == Theory::Vlasov { "vlasov" } else { "gbt" }.into(),
        chosen_modes: problem
            .analysis
            .selection
            .iter()
            .flat_map(|chosen| {
                let families = chosen.families.iter().map(|&family| crate::Family::of(family).to_string());
                families.chain(chosen.numbers.iter().map(usize::to_string))
            })
            .collect(),
    }
}

/// The loads' numbers, with the variable ones multiplied by `factor`.
pub(crate) fn load_values(problem: &Problem, factor: f64) -> Vec<LoadValue> {
    let scaled = |given: &gbt_model::LoadValue| LoadValue {
        load: given.index,
        key: given.key.into(),
        value: given.value * if given.permanent { 1.0 } else { factor },
        permanent: given.permanent,
        per_length: given.per_length,
    };
    problem.load_values.iter().map(scaled).collect()
}

/// The position of each load and support that puts a force on one point of a wall, and which of the two it is.
pub(crate) fn point_forces(member: &Member, statics: &Statics) -> Vec<(f64, &'static str)> {
    let typical = statics.cuts.iter().map(|cut| cut.shears.norm().max(cut.axial.abs())).fold(0.0, f64::max);
    let loads = member
        .loads
        .iter()
        .filter(|load| matches!(load.action, Action::OnNode { .. }))
        .map(|load| (load.extent, "load"));
    let reacting =
        member.supports.iter().zip(&statics.supports).filter(|(support, reaction)| {
            support.node().is_some() && reaction.force.norm() > BEARS * typical
        });
    let all = loads.chain(reacting.map(|(support, _)| (support.extent, "support")));
    all.filter(|(extent, _)| extent.length() == 0.0).map(|(extent, what)| (extent.ends()[0], what)).collect()
}

/// The statics of `factor` times the variable loads, with the permanent ones.
pub(crate) fn combined([variable, permanent]: &[Option<Statics>; 2], factor: f64) -> Option<Statics> {
    match (variable, permanent) {
        (Some(variable), Some(permanent)) => Some(variable.blend(factor, permanent, 1.0)),
        (Some(variable), None) => Some(variable.blend(factor, variable, 0.0)),
        (None, permanent) => permanent.clone(),
    }
}

/// The force and the moment below which a resultant is round-off, or of no interest.
fn noise(problem: &Problem, statics: &Statics) -> [f64; 2] {
    let (size, length) = (problem.member.size(), problem.member.length());
    let most = |part: fn(&Cut) -> f64| statics.cuts.iter().map(part).fold(0.0, f64::max);
    let (axial, moment) = (most(|cut| cut.axial.abs()), most(|cut| cut.moments.amax().max(cut.torque.abs())));
    let force = axial.max(most(|cut| cut.shears.amax())).max(statics.gross_load).max(moment / size);
    // Clamped ends stop Poisson's contraction, which bends a column by an eccentricity of no interest.
    let slight = (1e-3 * axial * size).max(1e-5 * moment);
    [(1e-6 * force).max(slight / length), (1e-6 * force * size).max(slight)]
}

/// The value, or zero if it is not above the noise.
pub(crate) fn above(noise: f64, value: f64) -> f64 {
    if value.abs() > noise { value } else { 0.0 }
}

pub(crate) fn resultants(problem: &Problem, statics: &Statics) -> Resultants {
    let [(_, moment_z), (at, moment_y)] = [0, 1].map(|axis| largest_moment(&statics.cuts, axis));
    let compression = (statics.cuts.iter().map(|cut| -cut.axial))
        .fold(0.0_f64, |most, force| if force.abs() > most.abs() { force } else { most });
    let [force, moment] = noise(problem, statics);
    Resultants {
        force: statics.loads.force.map(|part| above(1e-9 * statics.gross_load, part)).into(),
        compression: above(force, compression),
        moment_y: above(moment, moment_y),
        moment_y_at: if moment_y.abs() > moment { at } else { 0.0 },
        moment_z: above(moment, moment_z),
    }
}

/// The internal forces at `x`.
pub(crate) fn section_forces(problem: &Problem, statics: &Statics, x: f64) -> Option<SectionForces> {
    Some(forces_of(cut_at(&statics.cuts, x)?, noise(problem, statics)))
}

fn forces_of(cut: Cut, [force, moment]: [f64; 2]) -> SectionForces {
    let [compression, shear_y, shear_z] =
        [-cut.axial, cut.shears.x, cut.shears.y].map(|part| above(force, part));
    let [moment_y, moment_z] = [cut.moments.y, cut.moments.x].map(|part| above(moment, part));
    SectionForces { x: cut.x, compression, moment_y, moment_z, shear_y, shear_z }
}

/// The internal forces under the loads as given, at the ends and inside each element.
pub(crate) fn along(problem: &Problem, statics: &[Option<Statics>; 2]) -> Vec<SectionForces> {
    let Some(statics) = combined(statics, 1.0) else { return Vec::new() };
    let noise = noise(problem, &statics);
    let inside = |ends: &[Cut; 2]| {
        let between = [0.25, 0.5, 0.75].map(|at| cut_at(ends, ends[0].x + at * (ends[1].x - ends[0].x)));
        [ends[0]].into_iter().chain(between.into_iter().flatten()).chain([ends[1]])
    };
    statics.cuts.as_chunks::<2>().0.iter().flat_map(inside).map(|cut| forces_of(cut, noise)).collect()
}

/// The resultants with round-off set to zero, judged against a typical force and the length it acts over.
pub(crate) fn cleaned(mut resultants: Resultants, force: f64, length: f64) -> Resultants {
    // Stresses that were typed or stored to five digits leave about this much.
    let noise = 1e-4 * force.max(resultants.moment_y.abs().max(resultants.moment_z.abs()) / length);
    let clean = |value: &mut f64, noise: f64| *value = if value.abs() > noise { *value } else { 0.0 };
    resultants.force.iter_mut().chain([&mut resultants.compression]).for_each(|force| clean(force, noise));
    [&mut resultants.moment_y, &mut resultants.moment_z]
        .into_iter()
        .for_each(|moment| clean(moment, noise * length));
    if resultants.moment_y == 0.0 {
        resultants.moment_y_at = 0.0;
    }
    resultants
}
