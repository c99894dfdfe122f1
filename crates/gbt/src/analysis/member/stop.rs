//! When refinement ends, and why.

use super::Refinement;
use super::errors::Errors;
use super::solution::Solution;
use crate::analysis::refinement::MOST_STRAIN;
use gbt_beam::mesh::{Mesh, Part};
use gbt_beam::plate::Plates;
use gbt_beam::{Action, Extent, Member};
use gbt_model::Kind;

/// No mesh is solved that has more unknowns.
const MOST_UNKNOWNS: usize = 250_000;
const MOST_MESHES: usize = 14;
/// A part that is smaller than this, over the wall's thickness, is not divided.
pub(super) const LEAST_SLENDERNESS: f64 = 0.25;
/// A member that is shorter than this, over the section's size, is no member.
const SHORTEST: f64 = 0.05;

/// The error at a point has stalled if two refinements leave this share of it, where a smooth one would all but vanish.
const STALLED: f64 = 1.0 / 3.0;
/// It governs if it is this share of the whole error, and this share of the tolerance.
const OF_ERROR: f64 = 0.4;
const OF_TOLERANCE: f64 = 0.5;
/// Such a result is never called converged.
const JUST_OVER: f64 = 1.01;

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Stop {
    /// Nothing is marked, or the next mesh would pass a limit.
    Finished,
    /// The member buckles only at this root-mean-square strain, which no material reaches.
    Strained(f64),
    /// The error is at something with no width, at this position, and does not fall.
    AtPoint(String, f64),
    /// The length is this share of the section's size.
    Short(f64),
}

impl Stop {
    /// Why the `next` mesh is not to be solved, if it is not. What refinement would have changed is added to `errors`.
    pub fn find(
        state: &mut Refinement,
        plates: &Plates,
        solution: &Solution,
        errors: &mut Errors,
        next: &Mesh,
    ) -> Option<Self> {
        let (member, analysis) = (&state.problem.member, &state.problem.analysis);

        let is_finished = *next == plates.grid.mesh;
        let strain = solution
            .values
            .first()
            .filter(|_| analysis.kind == Kind::Buckling)
            .map_or(0.0, |lowest| lowest / solution.limit);
        if member.length() < SHORTEST * member.size() {
            errors.of_results.iter_mut().filter(|_| !is_finished).for_each(|error| *error = 1.0);
            return Some(Self::Short(member.length() / member.size()));
        }
        if strain > MOST_STRAIN && (is_finished || strain * (1.0 - errors.of_results[0]) > MOST_STRAIN) {
            // Waves were sought only up to that strain.
            errors.of_results.iter_mut().for_each(|error| *error = error.max(1.0 - MOST_STRAIN / strain));
            return Some(Self::Strained(strain));
        }
        if let Some((what, x, error, halvings)) = worst_point(member, plates, errors) {
            state.errors_at_points.push(error);
            let is_stalled = matches!(state.errors_at_points[..], [.., first, _, _] if error > STALLED * first)
                && error > OF_ERROR * errors.of_results[0];
            if is_stalled && error > OF_TOLERANCE * analysis.tolerance {
                // Each halving would change the result as much again, down to the wall's thickness.
                errors.of_results.iter_mut().for_each(|total| {
                    *total = (*total + error * halvings).max(JUST_OVER * analysis.tolerance).min(1.0)
                });
                return Some(Self::AtPoint(what, x));
            }
        }
        let is_too_large =
            next.unknowns().iter().sum::<usize>() > MOST_UNKNOWNS || state.meshes == MOST_MESHES;
        (is_finished || is_too_large).then_some(Self::Finished)
    }

    /// The reason and the cure.
    pub fn warning(&self) -> Option<String> {
        match self {
            Self::Finished => None,
            Self::Strained(strain) => Some(format!(
                "the member buckles only at a strain of {:.0}%, which no material reaches, so the mesh was not refined further; check its strength instead",
                100.0 * strain
            )),
            Self::AtPoint(what, x) => Some(format!(
                "the result is governed by the {what} at x = {x}, which has no width, and changes with every refinement; give it a \"width\" or a stretch, or put a stiffener there"
            )),
            Self::Short(share) => Some(format!(
                "the length is only {share:.1e} times the section's size; check that both are in the same unit"
            )),
        }
    }
}

/// Of the things that act on one point of a wall, the one with the most error in the parts beside it: what it is, its
/// position, that error, and how often those parts could be halved.
fn worst_point(member: &Member, plates: &Plates, errors: &Errors) -> Option<(String, f64, f64, f64)> {
    let loads = member.loads.iter().filter_map(|load| match load.action {
        Action::OnNode { node, .. } => Some(("load", load.extent, node)),
        _ => None,
    });
    let supports =
        member.supports.iter().filter_map(|support| Some(("support", support.extent, support.node()?)));
    let springs = member.springs.iter().map(|spring| ("spring", spring.extent, spring.node));
    let is_bare = |x: f64| member.diaphragms().iter().all(|other| (other - x).abs() > member.resolution());
    let at_point = |(what, extent, node): (&str, Extent, usize)| {
        let x = Some(extent.ends()[0]).filter(|&x| extent.length() == 0.0 && is_bare(x))?;
        let touches = |part: Part| {
            plates.extent(part).is_some_and(|[from, to]| {
                (from - member.resolution()..=to + member.resolution()).contains(&x)
            }) || plates.edges(part).is_some_and(|edges| edges.contains(&node))
        };
        let beside = || errors.of_parts.iter().filter(|(part, _)| touches(*part));
        let slenderness = beside().map(|(part, _)| plates.slenderness(*part)).fold(1.0, f64::max);
        Some((
            what.to_owned(),
            x,
            beside().filter_map(|(_, shares)| shares.first()).sum::<f64>(),
            slenderness.log2(),
        ))
    };
    loads
        .chain(supports)
        .chain(springs)
        .filter_map(at_point)
        .filter(|point| point.2 > 0.0)
        .max_by(|a, b| a.2.total_cmp(&b.2))
}
