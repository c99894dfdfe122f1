//! The local and distortional loads of one section of a member, from its signature curve, as CUFSM's users take them.
//! Holes count as in appendix 2 of AISI S100, after Moen and Schafer.

use crate::analysis::failure::{Failure, Solved};
use crate::analysis::signature;
use gbt_beam::{Action, EndStress, Extent, Hole, Load, Member, Permanence, Restraint, Spring, Support};
use gbt_design::SectionLoads;
use gbt_model::{Analysis, HoleRow, Kind, Problem};
use gbt_section::{Alone, Material, Section, Walls};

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
fn model(problem: &Problem, section: Walls, stresses: &[EndStress; 2]) -> Problem {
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

fn rebuilt(section: &Walls, change: impl Fn(usize, gbt_section::Wall) -> gbt_section::Wall) -> Solved<Walls> {
    let walls = section.walls().iter().enumerate().map(|(index, &wall)| change(index, wall)).collect();
    Section::new(section.nodes().to_vec(), walls)
        .map(Walls::from)
        .map_err(|_| Failure::from(gbt_section::ModesError))
}

/// The section through a hole's centre, with every hole there at its full height.
fn net(member: &Member, x: f64) -> Solved<Walls> {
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
fn thinned(member: &Member, holes: &[&Hole], x: f64, half_wave: f64) -> Solved<Walls> {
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
    if member.built_up.is_some() {
        return of_parts(problem, x, stresses);
    }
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

/// The lowest among the parts that are at `x`, each alone under its share of the stresses. Fasteners are further apart than
/// a local wave is long, and do not hold the lips.
fn of_parts(problem: &Problem, x: f64, stresses: &[EndStress; 2]) -> Solved<SectionLoads> {
    let (section, mut least) = (problem.member.section_at(x), SectionLoads::default());
    for (part, alone) in
        section.apart().iter().enumerate().filter(|own| !section.walls()[own.1.walls[0]].is_absent)
    {
        let shares = stresses.each_ref().map(|stress| {
            let on_walls = stress.on(&section);
            EndStress {
                on_walls: alone.walls.iter().map(|&wall| on_walls[wall]).collect(),
                ..EndStress::default()
            }
            .resultants(&alone.section)
        });
        let own = loads(&part_alone(problem, part, alone), 0.0, &shares)?;
        let lower = |a: Option<[f64; 2]>, b| a.into_iter().chain(b).min_by(|a, b| a[0].total_cmp(&b[0]));
        least = SectionLoads {
            local: lower(least.local, own.local),
            distortional: lower(least.distortional, own.distortional),
            local_at_hole: least.local_at_hole.into_iter().chain(own.local_at_hole).reduce(f64::min),
            distortional_with_holes: least
                .distortional_with_holes
                .into_iter()
                .chain(own.distortional_with_holes)
                .reduce(f64::min),
        };
    }
    Ok(least)
}

/// One part as a member, with its holes and with the restraints that hold it over most of its stretch.
fn part_alone(problem: &Problem, part: usize, alone: &Alone) -> Problem {
    let (whole, [from, to]) = (&problem.member, problem.member.parts()[part].ends);
    let (extent, size) = (Extent::Over(0.0, whole.length()), whole.size());
    let runs_along =
        |own: Extent| own.length() > 0.0 && own.ends()[0] < from + size && own.ends()[1] > to - size;
    let support = |support: &Support| {
        let Restraint::Motions { node, ref directions, on_average: false } = support.restraint else {
            return None;
        };
        let node = node.map(|node| alone.nodes.binary_search(&node)).transpose().ok()?;
        let restraint = Restraint::Motions { node, directions: directions.clone(), on_average: false };
        runs_along(support.extent).then(|| Support { extent, restraint, ..support.clone() })
    };
    // A spring that is shared with other parts comes in pieces. The longest stands for them.
    let mut springs = Vec::new();
    for pieces in whole.springs.chunk_by(|a, b| a.node == b.node && a.extent.ends()[1] == b.extent.ends()[0])
    {
        let covered = Extent::Over(pieces[0].extent.ends()[0], pieces[pieces.len() - 1].extent.ends()[1]);
        let longest = pieces
            .iter()
            .max_by(|a, b| a.extent.length().total_cmp(&b.extent.length()))
            .filter(|_| runs_along(covered));
        springs.extend(
            longest.zip(alone.nodes.binary_search(&pieces[0].node).ok()).map(|(own, node)| Spring {
                extent,
                node,
                ..own.clone()
            }),
        );
    }
    let hole = |hole: &Hole| {
        let walls =
            hole.walls.iter().map(|wall| alone.walls.binary_search(wall).ok()).collect::<Option<_>>()?;
        Some(Hole { walls, ..hole.clone() })
    };
    let row = |row: &HoleRow| {
        Some(HoleRow { holes: row.holes.iter().map(hole).collect::<Option<_>>()?, ..row.clone() })
    };
    let member = Member {
        supports: whole.supports.iter().filter_map(support).collect(),
        springs,
        holes: whole.holes.iter().filter_map(hole).collect(),
        ..Member::prismatic(alone.section.clone(), whole.length())
    };
    Problem { member, holes: problem.holes.iter().filter_map(row).collect(), ..problem.clone() }
}
