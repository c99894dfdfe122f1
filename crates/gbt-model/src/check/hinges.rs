//! Internal hinges.

use super::each;
use super::places::position;
use crate::error::{Checked, refuse};
use crate::file::ModelFile;
use gbt_beam::{Action, Direction, Extent, Member, Restraint};

/// The hinges' positions, rising, in a member that has all else on it. Nothing may need to know which side it is on.
pub(super) fn positions(file: &ModelFile, member: &Member) -> Checked<Vec<f64>> {
    let (mut all, near) = (Vec::<f64>::new(), 2.0 * member.resolution());
    let has_moving_loads = file.loads.iter().flatten().any(|load| load.moving().is_some());
    each("hinges", &file.hinges, |hinge| {
        let x = position(hinge.x, member.length())?;
        let is_near = |other: f64| (other - x).abs() <= near;
        let is_at = |extent: Extent| extent.ends().into_iter().all(is_near);
        let holds_one_side = member.supports.iter().any(|own| {
            is_at(own.extent)
                && (own.holds(Direction::X)
                    || !own.means.is_empty()
                    || matches!(own.restraint, Restraint::Fixed { .. }))
        });
        let is_bent = member.loads.iter().any(|load| {
            is_at(load.extent)
                && match load.action {
                    Action::OnNode { force, .. } | Action::OnSection { force, .. } => force.x != 0.0,
                    _ => matches!(load.action, Action::Moment(_)),
                }
        });
        let faults = [
            (
                is_near(0.0) || is_near(member.length()),
                "the member's end, where a fork is a hinge already; remove it",
            ),
            (all.iter().copied().any(is_near), "another hinge; remove one"),
            (!member.is_whole_at(x), "a hole or a cope; move one of them"),
            (
                member.stiffener_plates.iter().any(|plate| is_near(plate.x)),
                "a stiffener plate; move that to one side, or make it rigid",
            ),
            (holds_one_side, "a support that holds x or a rotation; move that to the side that it holds"),
            (
                is_bent && !has_moving_loads,
                "a moment or an axial force; move that to the side that it acts on",
            ),
        ];
        if let Some((_, fault)) = faults.into_iter().find(|fault| fault.0) {
            return refuse("x", format!("the hinge at {x} is at {fault}"));
        }
        all.push(member.profiles.iter().map(|profile| profile.x).find(|&own| is_near(own)).unwrap_or(x));
        Ok(())
    })?;
    all.sort_by(f64::total_cmp);
    Ok(all)
}
