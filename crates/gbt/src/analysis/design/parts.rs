//! The loads taken apart into compression, bending about y and bending about z, each to be analysed alone.

use super::Loaded;
use crate::analysis::classes::Search;
use crate::analysis::failure::Solved;
use gbt_beam::{Action, Centre, Direction, EndStress, Extent, Load, Permanence, Restraint, Support};
use gbt_model::Kind;
use gbt_section::Point;
use nalgebra::Vector3;

/// One kind of action.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Axial,
    /// About y (0) or z (1).
    Bending(usize),
}

/// The direction along which a moment in this plane varies the stress.
pub(super) fn way(plane: usize) -> Point {
    [Point::y(), Point::x()][plane]
}

impl Loaded {
    /// One part of an action, if it has one. A torque is in none.
    fn part_of(&self, load: &Load, part: Part) -> Option<Action> {
        let section = self.problem.member.section_at(load.extent.ends()[0]);
        let along = |vector: Point| {
            if let Part::Bending(plane) = part { vector.component_mul(&way(plane)) } else { Point::zeros() }
        };
        let (centroid, offset) = (Centre::Centroid, Point::zeros());
        let action = match load.action {
            Action::OnNode { force, .. } | Action::OnSection { force, .. } if part == Part::Axial => {
                (force.x != 0.0).then_some(Action::OnSection {
                    centre: centroid,
                    force: Vector3::x() * force.x,
                    offset,
                    torque: 0.0,
                })?
            }
            Action::OnNode { node, force, offset, .. } if along(force.yz()) != Point::zeros() => {
                Action::OnNode { node, force: along(force.yz()).insert_row(0, 0.0), offset, torque: 0.0 }
            }
            Action::OnSection { centre, force, offset, .. } if along(force.yz()) != Point::zeros() => {
                Action::OnSection { centre, force: along(force.yz()).insert_row(0, 0.0), offset, torque: 0.0 }
            }
            Action::Pressure(ref walls) if part == Part::Bending(section.direction(walls[0].0).iamax()) => {
                load.action.clone()
            }
            Action::Weight(_) if part == Part::Bending(0) => load.action.clone(),
            Action::Moment(moments) if along(moments) != Point::zeros() => Action::Moment(along(moments)),
            Action::EndStress(ref stress) => {
                let (mut compression, mut moments) = (stress.compression, along(stress.moments));
                if !stress.on_walls.is_empty() {
                    // Stresses at nodes count by their resultants, with both moments in the plane of the larger.
                    let alone = self.under(vec![Load { extent: Extent::At(0.0), ..load.clone() }]);
                    let sums = crate::analysis::signature::resultants(&alone.member, [1.0; 2])?;
                    let both = Point::new(sums.moment_z, sums.moment_y);
                    (compression, moments) = (
                        sums.compression,
                        if part == Part::Bending(1 - both.iamax()) { both } else { Point::zeros() },
                    );
                }
                let compression = if part == Part::Axial { compression } else { 0.0 };
                (compression != 0.0 || moments != Point::zeros()).then_some(())?;
                Action::EndStress(EndStress {
                    compression,
                    moments,
                    is_restrained: stress.is_restrained,
                    ..EndStress::default()
                })
            }
            _ => return None,
        };
        Some(action)
    }

    /// The loads of one part.
    pub(super) fn loads(&self, part: Part) -> Vec<Load> {
        self.problem
            .member
            .loads
            .iter()
            .filter_map(|load| Some(Load { action: self.part_of(load, part)?, ..load.clone() }))
            .collect()
    }

    /// The same stress on both ends.
    pub(super) fn uniform(&self, stress: EndStress) -> Vec<Load> {
        let at = |x: f64| Load {
            extent: Extent::At(x),
            action: Action::EndStress(stress.clone()),
            permanence: Permanence::Variable,
            ramp: [1.0; 2],
        };
        vec![at(0.0), at(self.problem.member.length())]
    }

    /// The factor on the compression alone at which the member buckles by flexure in one plane, if it can.
    pub(super) fn flexural(&self, plane: usize) -> Solved<Option<f64>> {
        let (member, Some((cut, profile))) = (&self.problem.member, self.cuts.first()) else {
            return Ok(None);
        };
        if self.problem.analysis.kind == Kind::Signature {
            let rigidity = self.steel.modulus * way(plane).dot(&(profile.gross.inertia * way(plane)));
            return Ok(self
                .problem
                .has_length
                .then(|| rigidity * (std::f64::consts::PI / member.length()).powi(2) / -cut.axial));
        }
        // Holding the two extreme fibres out of the plane stops the twist too.
        let mut problem = self.under(self.loads(Part::Axial));
        problem.member = problem.member.plain();
        let nodes = member.section().nodes();
        let height = |node: &usize| nodes[*node].dot(&way(plane));
        let extremes = [1.0, -1.0]
            .map(|sense| (0..nodes.len()).max_by(|a, b| (sense * height(a)).total_cmp(&(sense * height(b)))));
        problem.member.supports.extend(extremes.map(|node| {
            let directions = vec![[Direction::Y, Direction::Z][plane]];
            Support::new(
                Extent::Over(0.0, member.length()),
                Restraint::Motions { node, directions, on_average: false },
            )
        }));
        if problem.member.loads.is_empty() {
            return Ok(None);
        }
        Search::new(&problem)?.rigid()
    }
}
