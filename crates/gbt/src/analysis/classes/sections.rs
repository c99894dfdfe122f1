//! The local and distortional loads of one section of a member, from its signature curve, as CUFSM's users take them.
//! Holes count as in appendix 2 of AISI S100, after Moen and Schafer.

use crate::analysis::failure::{Failure, Solved};
use crate::analysis::signature;
use gbt_beam::{Action, EndStress, Extent, Hole, Load, Member, Permanence, Spring, Support};
use gbt_design::SectionLoads;
use gbt_model::{Analysis, Kind, Problem};
use gbt_section::{Material, Section};

/// A strip that is narrower than this share of its thickness would add only round-off.
const NARROWEST: f64 = 0.1;
/// A wave that is shorter than this, over the section's size, cannot be the lowest in the strips beside a hole.
const SHORTEST_WAVE: f64 = 0.1;

/// A hole is a wall this many times as thick, of a material this many times as stiff. So it has no stress or stiffness to
/// speak of, and does not buckle by itself.
const VOID: [f64; 2] = [10.0, 1e-8];
/// The half-waves that are tried within a hole, and the ratio between them.
const IN_HOLE: (i32, f64) = (10, 1.25);
/// The least share of its stiffness that holes leave a web.
const LEAST_WEB: f64 = 0.01;

/// The loads that put the same stress on both ends of a member.
pub(crate) fn on_both_ends(stress: &EndStress, permanence: Permanence, length: f64) -> [Load; 2] {
    [0.0, length].map(|x| Load {
        extent: Extent::At(x),
        action: Action::EndStress(stress.clone()),
        permanence,
        ramp: [1.0; 2],
    })
}

/// One section of the problem's member as a signature model, with the restraints that run all along but for its ends.
fn model(problem: &Problem, section: Section, stresses: &[EndStress; 2]) -> Problem {
    let (whole, length) = (&problem.member, problem.member.length());
    let runs_along = |extent: Extent| {
        extent.length() > 0.0 && extent.ends()[0] < whole.size() && extent.ends()[1] > length - whole.size()
    };
    let (extent, supports, springs) =
        (Extent::Over(0.0, length), whole.supports.iter(), whole.springs.iter());
    let acting = stresses
        .iter()
        .zip([Permanence::Variable, Permanence::Permanent])
        .filter(|pair| *pair.0 != EndStress::default());
    let member = Member {
        supports: supports
            .filter(|support| support.is_continuous() && runs_along(support.extent))
            .map(|support| Support { extent, ..support.clone() })
            .collect(),
        springs: springs
            .filter(|spring| runs_along(spring.extent))
            .map(|spring| Spring { extent, ..spring.clone() })
            .collect(),
        loads: acting.flat_map(|(stress, permanence)| on_both_ends(stress, permanence, length)).collect(),
        ..Member::prismatic(section, length)
    };
    Problem {
        member,
        analysis: Analysis { kind: Kind::Signature, ..problem.analysis.inner() },
        ..problem.clone()
    }
}

fn rebuilt(
    section: &Section,
    change: impl Fn(usize, gbt_section::Wall) -> gbt_section::Wall,
) -> Solved<Section> {
    let walls = section.walls().iter().enumerate().map(|(index, &wall)| change(index, wall)).collect();
    Section::new(section.nodes().to_vec(), walls).map_err(|_| Failure::from(gbt_section::ModesError))
}

/// The section through a hole's centre, with every hole there at its full height.
fn net(member: &Member, x: f64) -> Solved<Section> {
    let (mut section, mut voids) = (member.section_at(x), Vec::new());
    for wall in 0..section.walls().len() {
        let here = member
            .holes_in(wall, [x; 2])
            .map(|hole| Hole { radius: 0.0, ..hole.clone() })
            .collect::<Vec<_>>();
        let (left, near) = (
            Hole::remainder(&here, x, section.ends(wall)),
            NARROWEST * section.walls()[wall].thickness / section.width(wall),
        );
        let (mut piece, mut start) = (wall, 0.0);
        for cut in left.as_flattened().iter().copied().chain([1.0]) {
            let (current, is_void) =
                (piece, !left.iter().any(|&[from, to]| (from..to).contains(&((start + cut) / 2.0))));
            if cut - start > near {
                voids.extend(is_void.then_some(current));
                if 1.0 - cut <= near {
                    break;
                }
                section.split(current, (cut - start) / (1.0 - start));
                (piece, start) = (section.walls().len() - 1, cut);
            }
        }
    }
    rebuilt(&section, |index, wall| match voids.contains(&index) {
        true => gbt_section::Wall {
            thickness: VOID[0] * wall.thickness,
            material: Material::isotropic(VOID[1] * wall.material.modulus_along, 0.0),
            ..wall
        },
        false => wall,
    })
}

/// The section whose perforated walls are thinner, by `(1 − Lh / Lcrd)^⅓` for the most holes within one `half_wave`.
fn thinned(member: &Member, holes: &[&Hole], x: f64, half_wave: f64) -> Solved<Section> {
    rebuilt(&member.section_at(x), |index, wall| {
        let in_wall = || holes.iter().filter(|hole| hole.walls.contains(&index));
        let within = |start: f64| {
            in_wall()
                .map(|hole| (hole.ends()[1].min(start + half_wave) - hole.ends()[0].max(start)).max(0.0))
                .sum::<f64>()
        };
        let lost = in_wall().map(|hole| within(hole.ends()[0])).fold(0.0, f64::max);
        gbt_section::Wall {
            thickness: wall.thickness * (1.0 - lost / half_wave).max(LEAST_WEB).cbrt(),
            ..wall
        }
    })
}

/// Those of the section at `x`, under a variable and a permanent stress.
pub(super) fn loads(problem: &Problem, x: f64, stresses: &[EndStress; 2]) -> Solved<SectionLoads> {
    let member = &problem.member;
    let [local, distortional] = signature::of_section(&model(problem, member.section_at(x), stresses))?;
    let mut loads = SectionLoads { local, distortional, ..SectionLoads::default() };
    let holes = Vec::from_iter(problem.holes.iter().filter(|row| !row.is_cope).flat_map(|row| &row.holes));
    // One hole stands for its row.
    for hole in
        problem.holes.iter().filter(|row| !row.is_cope && problem.design.is_some()).map(|row| &row.holes[0])
    {
        let lengths = Vec::from_iter((0..IN_HOLE.0).map(|step| 2.0 * hole.half[0] / IN_HOLE.1.powi(step)));

        let lengths =
            Vec::from_iter(lengths.into_iter().take_while(|&length| length > SHORTEST_WAVE * member.size()));
        if !lengths.is_empty() {
            let found = signature::least_at(&model(problem, net(member, hole.x)?, stresses), &lengths)?;
            loads.local_at_hole = found.into_iter().chain(loads.local_at_hole).reduce(f64::min);
        }
    }
    if let Some([_, half_wave]) = distortional.filter(|_| !holes.is_empty()) {
        let section = thinned(member, &holes, x, half_wave)?;
        loads.distortional_with_holes =
            signature::least_at(&model(problem, section, stresses), &[half_wave])?;
    }
    Ok(loads)
}
