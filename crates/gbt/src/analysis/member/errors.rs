//! The error of each result, and the parts of the mesh to divide for it.
//!
//! The *asked* modes are the lowest, or all if the model gives `analysis.count`. They are refined to the tolerance,
//! and so is any other that could overtake them.

use super::Refinement;
use super::solution::Solution;
use crate::analysis::findings::first_order;
use crate::analysis::refinement::{self, largest};
use gbt_beam::mesh::{Marks, Part};
use gbt_beam::plate::{Goal, Plates, System};
use gbt_model::{Analysis, Kind};

/// What the indicators are multiplied by. Two more polynomials see nearly all of a smooth error, and about half of
/// that at a singular stress. The errors of the stresses are also summed by size, although their signs differ.
pub(super) const UNSEEN: f64 = 1.5;
/// The share of the tolerance that is kept for the eigenvalue iteration, and for errors that no one part shows.
const RESERVE: f64 = 0.2;
/// The modes that a run gives unasked are refined to this many times the tolerance.
const UNASKED: f64 = 8.0;
/// The share of its allowance that refinement aims an error at, so that one more mesh is usually enough.
const AIM: f64 = 0.5;

/// A looser tolerance than this keeps no larger a reserve, since the iteration is no looser.
pub(super) const LOOSEST_ITERATION: f64 = 0.01;
/// Where two meshes are compared, a strip is divided only if it is this many times as wide as it is thick.
const SLENDER_STRIP: f64 = 4.0;
/// A strip costs this many times its unknowns, since it also widens the matrix.
const WIDENING: f64 = 1.5;
/// About the unknowns that finer triangles add to a stiffener plate.
const PER_STIFFENER: f64 = 300.0;

/// The number of modes that the model asked for.
pub(super) fn asked(analysis: &Analysis) -> usize {
    if analysis.count_is_given || analysis.kind == Kind::Static { analysis.count } else { 1 }
}

pub(super) struct Errors {
    /// The relative error of each result.
    pub of_results: Vec<f64>,
    /// Each part of the mesh, with its share of each of those.
    pub of_parts: Vec<(Part, Vec<f64>)>,
    /// The parts that may hide a wave.
    hiding: Vec<Part>,
    values: Vec<f64>,
}

impl Errors {
    /// The errors of a solution. They are unknown, 100%, if the screen has found that the mesh `hides_lowest` mode.
    pub fn of(
        state: &Refinement,
        plates: &Plates,
        system: &System,
        solution: &Solution,
        hides_lowest: bool,
    ) -> Self {
        let (analysis, values) = (&state.problem.analysis, solution.values.clone());
        let mut errors =
            Self { of_results: vec![1.0; values.len()], of_parts: Vec::new(), hiding: Vec::new(), values };
        if hides_lowest
            || errors.values.is_empty()
            || (state.fixed.strips.is_some() && state.fixed.elements.is_some())
        {
            return errors;
        }
        if analysis.selection.is_some() {
            errors.of_results = refinement::compared(&state.before.0, &solution.values);
            if errors.is_over(analysis) {
                let slender = (0..plates.grid.mesh.strips.count())
                    .map(Part::Strip)
                    .filter(|&strip| plates.slenderness(strip) > SLENDER_STRIP);
                errors.hiding = (0..plates.grid.elements()).map(Part::Element).chain(slender).collect();
            }
            return errors;
        }
        let goal = match analysis.kind {
            Kind::Buckling => {
                let is_close = |allowance: &&f64| **allowance < UNASKED * analysis.tolerance;
                Goal::Buckling(
                    &solution.modes,
                    errors.allowances(analysis).iter().take_while(is_close).count(),
                )
            }
            Kind::Vibration => Goal::Vibration(&solution.modes),
            _ => first_order::goal(plates, &solution.states),
        };
        // A frequency has half the error of its square.
        let scale = if analysis.kind == Kind::Vibration { 0.5 } else { 1.0 };
        errors.of_results.fill(RESERVE * analysis.tolerance.min(LOOSEST_ITERATION) + solution.round_off);
        let indicators = system.estimate(solution.factor.as_ref(), &solution.states, goal);

        for indicator in indicators {
            let shares: Vec<f64> =
                indicator.errors.iter().map(|pair| scale * UNSEEN * (pair[0] + pair[1].abs())).collect();
            errors.of_results.iter_mut().zip(&shares).for_each(|(sum, share)| *sum = (*sum + share).min(1.0));
            errors.hiding.extend(indicator.hides_wave.then_some(indicator.part));
            errors.of_parts.push((indicator.part, shares));
        }
        errors
    }

    /// The error that each result may have.
    fn allowances(&self, analysis: &Analysis) -> Vec<f64> {
        let highest_asked = self.values.get(asked(analysis) - 1);
        let allowance =
            |(index, value): (usize, &f64)| match highest_asked.filter(|_| index >= asked(analysis)) {
                Some(asked) => (1.0 - asked / value + analysis.tolerance).min(UNASKED * analysis.tolerance),
                None => analysis.tolerance,
            };
        self.values.iter().enumerate().map(allowance).collect()
    }

    fn is_over(&self, analysis: &Analysis) -> bool {
        self.of_results.iter().zip(self.allowances(analysis)).any(|(&error, allowed)| error > allowed)
    }

    /// The error of each result, where a higher mode that may truly be below it counts too.
    pub fn with_overtaking(&self, analysis: &Analysis) -> Vec<f64> {
        let of_result = |index: usize| {
            let rivals =
                (index..self.values.len()).take(if analysis.kind == Kind::Static { 1 } else { usize::MAX });
            largest(rivals.map(|rival| {
                self.of_results[rival] - (1.0 - self.values[index] / self.values[rival]).max(0.0)
            }))
        };
        (0..self.values.len()).map(of_result).collect()
    }

    /// Marks the parts that hide a wave, and those that most cheaply bring every error within its allowance.
    pub fn mark(&self, analysis: &Analysis, plates: &Plates, marks: &mut Marks) {
        self.hiding.iter().for_each(|&part| marks.divide(part, 2));
        let (mesh, [bending, membranes]) = (&plates.grid.mesh, plates.grid.mesh.unknowns());

        let cost = |part: Part| match part {
            Part::Element(_) => bending as f64 / mesh.stations.len() as f64,
            Part::MembraneElement(_) => {
                (membranes + bending / 2) as f64 / mesh.membrane_stations.len() as f64
            }
            Part::Stiffener(_) => PER_STIFFENER,
            Part::Strip(_) => WIDENING * bending as f64 / mesh.strips.count() as f64,
            Part::MembraneStrip(_) => {
                WIDENING * (membranes + bending / 2) as f64 / mesh.membranes.count() as f64
            }
        };
        let is_refined = !marks.is_empty() || self.is_over(analysis);
        for (result, allowed) in self.allowances(analysis).into_iter().enumerate().filter(|_| is_refined) {
            let error_and_cost =
                |(part, errors): &(Part, Vec<f64>)| (errors.get(result).copied().unwrap_or(0.0), cost(*part));
            if self.of_results[result] > allowed * (1.0 + AIM) / 2.0 {
                let pieces = refinement::pieces(
                    &self.of_parts.iter().map(error_and_cost).collect::<Vec<_>>(),
                    AIM * allowed,
                );
                self.of_parts.iter().zip(pieces).for_each(|((part, _), pieces)| marks.divide(*part, pieces));
            }
        }
    }
}
