//! The loads taken apart into those along the member and those that bend it about each axis. A torque is in no part.

use crate::analysis::classes::on_both_ends;
use gbt_beam::{
    Action, Centre, Direction, EndStress, Extent, Fixity, Load, Mean, Member, Permanence, Restraint, Support,
};
use gbt_design::{Axis, LoadPart};
use gbt_model::{Kind, Problem};
use gbt_section::Point;
use nalgebra::Vector3;

/// What a load has of the axial part, and of the bending about some axes.
fn actions(member: &Member, load: &Load, axial: bool, bending: &[Axis]) -> Vec<Action> {
    let section = member.section_at(load.extent.ends()[0]);
    let kept = |pair: Point| bending.iter().map(|axis| axis.way() * axis.of(pair)).sum::<Point>();
    let across = |force: Vector3<f64>| {
        Some(kept(force.yz())).filter(|part| *part != Point::zeros()).map(|part| part.insert_row(0, 0.0))
    };
    // A force along the member is one at the centroid, with the moment of its arm.
    let along = |force: f64, point: &dyn Fn(&gbt_section::Properties) -> Point| {
        let properties = (force != 0.0).then(|| section.properties());
        let moments = properties
            .map_or(Point::zeros(), |properties| kept((point(&properties) - properties.centroid) * force));
        let centred = Action::OnSection {
            centre: Centre::Centroid,
            force: Vector3::x() * force,
            offset: Point::zeros(),
            torque: 0.0,
        };
        let bends =
            moments.amax() > 1e-9 * force.abs() * member.size() && load.extent.length() <= member.size();
        [(axial && force != 0.0).then_some(centred), bends.then_some(Action::Moment(moments))]
    };
    let all = match load.action {
        Action::OnNode { node, force, offset, .. } => {
            let [first, second] = along(force.x, &|_| section.nodes()[node]);
            [first, second, across(force).map(|force| Action::OnNode { node, force, offset, torque: 0.0 })]
        }
        Action::OnSection { centre, force, offset, .. } => {
            let [first, second] = along(force.x, &|properties| centre.of(properties) + offset);
            [
                first,
                second,
                across(force).map(|force| Action::OnSection { centre, force, offset, torque: 0.0 }),
            ]
        }
        Action::Pressure(ref walls) => {
            let axis = if section.direction(walls[0].0).iamax() == 0 { Axis::Y } else { Axis::Z };
            [bending.contains(&axis).then(|| load.action.clone()), None, None]
        }
        Action::Weight(_) => [bending.contains(&Axis::Y).then(|| load.action.clone()), None, None],
        Action::Moment(moments) => {
            [Some(kept(moments)).filter(|part| *part != Point::zeros()).map(Action::Moment), None, None]
        }
        Action::EndStress(ref given) => {
            let stress = if given.on_walls.is_empty() { given.clone() } else { given.resultants(&section) };
            let (compression, moments) = (if axial { stress.compression } else { 0.0 }, kept(stress.moments));
            let remaining = EndStress {
                compression,
                moments,
                is_restrained: stress.is_restrained && moments != Point::zeros(),
                ..EndStress::default()
            };
            [(remaining != EndStress::default()).then_some(Action::EndStress(remaining)), None, None]
        }
    };
    all.into_iter().flatten().collect()
}

pub(super) fn loads(problem: &Problem, axial: bool, bending: &[Axis]) -> Vec<Load> {
    let parts = |load: &Load| {
        actions(&problem.member, load, axial, bending)
            .into_iter()
            .map(|action| Load { action, ..load.clone() })
            .collect::<Vec<_>>()
    };
    problem.member.loads.iter().flat_map(parts).collect()
}

/// The support without its hold in one direction.
fn without(support: &Support, way: Direction) -> Option<Support> {
    let restraint = match support.restraint.clone() {
        Restraint::Motions { node, mut directions, on_average } => {
            directions.retain(|&direction| direction != way);
            Some(Restraint::Motions {
                node,
                on_average,
                directions: Some(directions).filter(|left| !left.is_empty())?,
            })
        }
        Restraint::Fixed { warps, .. } if way == Direction::X => {
            Some(Restraint::Fixed { slides: true, warps })
        }
        Restraint::Fork if way == Direction::X => Some(Restraint::Fork),
        _ => {
            let directions = [Direction::Y, Direction::Z, Direction::Rotation]
                .into_iter()
                .filter(|&direction| direction != way)
                .collect();
            Some(Restraint::Motions { node: None, directions, on_average: false })
        }
    };
    Some(Support { restraint: restraint?, ..support.clone() })
}

/// Makes a member statically determinate in bending about an axis. It keeps its braces out of that plane.
fn release(member: &mut Member, axis: Axis) {
    let (way, [turn, other]) = match axis {
        Axis::Y => (Direction::Z, [Mean::AboutY, Mean::AboutZ]),
        Axis::Z => (Direction::Y, [Mean::AboutZ, Mean::AboutY]),
    };
    let is_point = |support: &Support| support.holds(way) && !support.is_continuous();
    let points =
        || member.supports.iter().filter(|support| is_point(support)).map(|support| support.extent.ends()[0]);
    let outermost = [points().fold(f64::INFINITY, f64::min), points().fold(f64::NEG_INFINITY, f64::max)];
    if outermost[0] >= outermost[1] {
        return;
    }
    let released = member.supports.iter().filter_map(|support| {
        let mut support = support.clone();
        if let Restraint::Fixed { warps, .. } = support.restraint {
            let warping = (!warps && member.suits_beam_theory() && !member.section().is_star())
                .then_some(Mean::Warping);
            (support.restraint, support.means) = (
                Restraint::Fork,
                warping.into_iter().chain([other]).map(|mean| (mean, Fixity::Fixed)).collect(),
            );
        }
        support.means.retain(|mean| mean.0 != turn);
        let is_kept =
            !support.holds(way) || (is_point(&support) && outermost.contains(&support.extent.ends()[0]));
        if is_kept { Some(support) } else { without(&support, way) }
    });
    member.supports = released.collect();
    member.springs.iter_mut().for_each(|spring| spring.stiffnesses.retain(|stiffness| stiffness.0 != way));
}

/// The problem under one part of its loads.
pub(super) fn under(problem: &Problem, part: LoadPart) -> Result<Problem, gbt_beam::Error> {
    let (mut changed, length) = (problem.clone(), problem.member.length());
    let stress = match part {
        LoadPart::Loads { axial, bending } => {
            changed.member.loads = loads(problem, axial, bending);
            return Ok(changed);
        }
        LoadPart::Compression(compression) => EndStress { compression, ..EndStress::default() },
        LoadPart::Moment(moments) => {
            release(&mut changed.member, if moments.iamax() == 1 { Axis::Y } else { Axis::Z });
            EndStress { moments, ..EndStress::default() }
        }
    };
    changed.member.loads = on_both_ends(&stress, Permanence::Variable, length).into();
    changed.member.supports =
        changed.member.supports.iter().filter_map(|support| without(support, Direction::X)).collect();
    changed
        .member
        .springs
        .iter_mut()
        .for_each(|spring| spring.stiffnesses.retain(|stiffness| stiffness.0 != Direction::X));
    if problem.analysis.kind != Kind::Signature {
        changed.slides = changed.member.check_supports(false)?;
    }
    Ok(changed)
}

/// A signature model as the member on forks that it stands for.
pub(super) fn on_forks(mut problem: Problem) -> Problem {
    let ends =
        [0.0, problem.member.length()].into_iter().filter(|_| problem.analysis.kind == Kind::Signature);
    problem.member.supports.extend(ends.map(|x| Support::new(Extent::At(x), Restraint::Fork)));
    problem
}
