//! The critical loads of a member under parts of its loads.

use super::{parts, sought, unknown};
use crate::analysis::beam::buckling;
use crate::analysis::classes::Store;
use gbt_beam::{Action, Centre, Direction, EndStress, Extent, Load, Restraint, Support};
use gbt_design::{Axis, Elastic, Gap, Global, Known, LoadPart, SectionLoads};
use gbt_model::Problem;
use gbt_section::Point;

/// A global load is lowered by the excess of its error over this share, but to no less than the second. An estimate near 100% says
/// only that the mode is rough; whether that matters is the next rule's to decide.
const NOTICEABLE_ERROR: f64 = 0.05;
const LEAST_LEFT: f64 = 1.0 / 3.0;
/// One with this error gives no verdict, if it is then under this multiple of the loads and so could decide one.
const LARGE_ERROR: f64 = 0.5;
const DECISIVE: f64 = 3.0;

pub(super) struct CriticalLoads<'a> {
    /// With every load variable.
    pub problem: &'a Problem,
    pub store: &'a Store,
}

impl CriticalLoads<'_> {
    /// The member under one part, unless that has no loads.
    fn under(&self, part: LoadPart) -> Known<Option<Problem>> {
        let problem =
            parts::under(self.problem, part).map_err(|error| unknown("a global load", &error.into()))?;
        Ok(Some(problem).filter(|part| part.has_length && !part.member.loads.is_empty()))
    }

    /// The largest moment about an axis at which a member buckles by beam theory, if it does.
    fn critical_moment(problem: &Problem, axis: Axis) -> Known<Option<f64>> {
        let found = buckling::lowest(problem).map_err(|failure| unknown("C1", &failure))?;
        Ok(found.map(|(_, sums)| axis.of(Point::new(sums.moment_z, sums.moment_y))))
    }
}

impl Elastic for CriticalLoads<'_> {
    fn global(&self, part: LoadPart) -> Known<Global> {
        if matches!(part, LoadPart::Moment(_)) && !self.problem.member.hinges.is_empty() {
            return Err(Gap::new(
                "lateral buckling under a moment that the restraints cause, in a member with hinges",
                "check each part between the hinges as a member",
            ));
        }
        let Some(problem) = self.under(part)? else { return Ok(Global::default()) };
        let found = self
            .store
            .swaying(&problem, sought(&problem))
            .map_err(|failure| unknown("the global load", &failure))?;
        let (Global { lowest, out_of_plane }, error) = (found.for_design, found.error);
        let left = 1.0 - (error - NOTICEABLE_ERROR).max(0.0);
        let lowered = |factor: f64| factor * left.max(LEAST_LEFT);
        if error >= LARGE_ERROR && lowest.is_some_and(|factor| factor * left < DECISIVE) {
            return Err(Gap::new(
                "the global load, which did not converge",
                "give each force and support a \"width\", or a stiffener",
            ));
        }

        Ok(Global { lowest: lowest.map(lowered), out_of_plane: out_of_plane.map(lowered) })
    }

    fn flexural(&self, part: LoadPart, axis: Axis) -> Known<Option<f64>> {
        let Some(mut problem) = self.under(part)?.map(parts::on_forks) else { return Ok(None) };
        let (nodes, whole) = (problem.member.section().nodes(), Extent::Over(0.0, problem.member.length()));
        // Holding the two extreme fibres out of the plane stops the twist too.
        let extremes = [1.0, -1.0].map(|sense| {
            (0..nodes.len())
                .max_by(|&a, &b| (sense * axis.of(nodes[a])).total_cmp(&(sense * axis.of(nodes[b]))))
        });
        let directions = vec![[Direction::Y, Direction::Z][axis as usize], Direction::Rotation];
        let holds = extremes.map(|node| {
            Support::new(
                whole,
                Restraint::Motions { node, directions: directions.clone(), on_average: false },
            )
        });
        problem.member.supports.extend(holds);
        // In beam theory the parts are one section.
        problem.member.fasteners.clear();
        let found = buckling::lowest(&problem).map_err(|failure| unknown("the flexural load", &failure))?;
        Ok(found.map(|pair| pair.0))
    }

    fn moment_gradient(&self, axis: Axis) -> Known<f64> {
        // No uniform moment passes a hinge, so there is none to compare with.
        if !self.problem.member.hinges.is_empty() {
            return Ok(1.0);
        }
        let Some(mut problem) =
            self.under(LoadPart::Loads { axial: false, bending: &[axis] })?.map(parts::on_forks)
        else {
            return Ok(1.0);
        };
        for Load { action, .. } in &mut problem.member.loads {
            if let Action::OnNode { force, .. } | Action::OnSection { force, .. } = *action {
                *action =
                    Action::OnSection { centre: Centre::Shear, force, offset: Point::zeros(), torque: 0.0 };
            }
        }
        let Some(varying) = Self::critical_moment(&problem, axis)? else { return Ok(1.0) };
        let Some(uniform) = self.under(LoadPart::Moment(axis.way() * varying))?.map(parts::on_forks) else {
            return Ok(1.0);
        };
        Ok(Self::critical_moment(&uniform, axis)?.map_or(1.0, |uniform| (varying / uniform).abs()))
    }

    fn section(&self, x: f64, stress: &EndStress) -> Known<SectionLoads> {
        let found = self.store.section(self.problem, x, &[stress.clone(), EndStress::default()]);
        found.map_err(|failure| unknown("the section's local and distortional loads", &failure))
    }
}
