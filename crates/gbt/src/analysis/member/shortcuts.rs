//! Two ways to spare a long member a finer mesh all over: a focus on its lowest modes, and a spot check.

use super::Level;
use super::judge::{Judge, REFINED_UP_TO, UNREFINED_ERROR, Waves, with_leeway};
use super::solution::{Solution, Solver, Verdict};
use crate::analysis::refinement;
use gbt_beam::mesh::{Focus, Wave};
use gbt_beam::plate::Plates;
use gbt_beam::{Basis, Grid};
use gbt_eigen::Engine;
use gbt_model::Kind;

/// A mesh of fewer elements is refined all over.
const LEAST_ELEMENTS: usize = 60;
/// A mode out of focus must be above the asked ones by this many times their error.
const FOCUS_MARGIN: f64 = 4.0;
/// A load factor may rise by this factor in finer meshes without using up that margin.
const MOST_RISE: f64 = 1.02;
/// An estimate up to this many times the tolerance is checked before the mesh is refined for it.
const NEAR_MISS: f64 = 1.25;
/// The error of a mesh, over the change to the next. That takes each change to be half the one before.
const ERROR_PER_NEXT_CHANGE: f64 = 2.0;

impl Judge<'_> {
    /// The estimated error of the asked modes, if the mesh is long enough for a shortcut and shows their waves.
    fn error_if_long(
        &self,
        plates: &Plates,
        solution: &Solution,
        coarser: Option<&Level>,
        waves: &Waves,
    ) -> Option<f64> {
        let may_pay = self.analysis.kind == Kind::Buckling
            && self.analysis.mesh.elements.is_none()
            && self.mesher.focus().is_none()
            && plates.grid.elements() >= LEAST_ELEMENTS;
        (may_pay && self.resolves(plates, &with_leeway(&waves.asked))).then(|| {
            refinement::of_asked(self.analysis, &self.errors(plates, solution, coarser, waves).compared)
        })
    }

    /// The load factor below which all modes must be in the focus of the next mesh, if one is worth seeking.
    ///
    /// A mode that is above it on this mesh, which shows its waves, would stay above the refined ones.
    pub fn focus_below(
        &self,
        plates: &Plates,
        solution: &Solution,
        coarser: Option<&Level>,
        waves: &Waves,
    ) -> Option<f64> {
        let error = self.error_if_long(plates, solution, coarser, waves)?;
        let asked = solution.values.get(refinement::asked_count(self.analysis) - 1)?;
        Some(asked * (1.0 + (FOCUS_MARGIN * error.max(0.01)).min(UNREFINED_ERROR)))
    }

    /// The error of the lowest value as the next mesh shows it, if the estimate only just misses the tolerance.
    /// That mesh, of the given `fineness` and for these `demands`, is solved around the lowest mode alone.
    pub fn spot_check(
        &self,
        solver: &Solver,
        solution: &Solution,
        coarser: Option<&Level>,
        waves: &Waves,
        fineness: f64,
        demands: impl Iterator<Item = Wave>,
    ) -> Option<f64> {
        let (&Solver { problem, plates, basis, .. }, tolerance) = (solver, self.analysis.tolerance);
        let is_plain = !self.analysis.count_is_given
            && self.analysis.selection.is_none()
            && matches!(basis, Basis::Nodal);
        let error = self.error_if_long(plates, solution, coarser, waves).filter(|_| is_plain)?;
        (error > tolerance && error <= NEAR_MISS * tolerance).then_some(())?;
        // Where a focus can hold all the modes, it gives a better answer in the same time.
        Focus::on(plates, &solution.shapes).is_none().then_some(())?;

        let (focus, mut mesher) = (Focus::on(plates, solution.shapes.get(..1)?)?, self.mesher.clone());
        let demands: Vec<Wave> = demands.filter(|wave| focus.covers(wave)).collect();
        mesher.focus_on(focus);
        let plates = Plates::new(Grid::new(&problem.member, mesher.mesh(fineness, &demands).ok()?), basis);
        let (before, leading, engine) = (&solution.values[..], solution.leading, Engine::Reentrant);
        let finer = Solver { problem, plates: &plates, basis, before, leading, engine }
            .solve(&mut |_| Verdict::Refine)
            .ok()?;
        Some(ERROR_PER_NEXT_CHANGE * (solution.values[0] / finer.values.first()? - 1.0).abs())
    }
}

/// Whether a load factor has risen so far above those that the mesh was focused on that a mode out of focus,
/// which was above them all, may now be below it. Before the proof, only the lowest can be trusted.
pub(super) fn has_outgrown_focus(values: &[f64], verdict: Verdict, when_focused: &[f64]) -> bool {
    let clear = when_focused.last().map_or(0.0, |highest| highest / REFINED_UP_TO);
    let trusted = when_focused.iter().take(if verdict == Verdict::Accept { usize::MAX } else { 1 });
    trusted
        .enumerate()
        .any(|(index, then)| values.get(index).is_none_or(|&now| now > clear.max(MOST_RISE * then)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_focus_holds_until_a_value_nears_those_that_it_left_out() {
        let (close, apart) = ([100.0, 101.0, 104.0], [100.0, 150.0, 200.0]);
        assert!(!has_outgrown_focus(&[101.0, 102.0, 105.0], Verdict::Accept, &close));
        assert!(has_outgrown_focus(&[103.0, 104.0, 105.0], Verdict::Refine, &close));
        assert!(!has_outgrown_focus(&[130.0, 160.0, 200.0], Verdict::Accept, &apart));
        // A lost twin makes the third value look high, until the proof has found it.
        assert!(!has_outgrown_focus(&[100.0, 104.0, 120.0], Verdict::Refine, &close));
        assert!(has_outgrown_focus(&[100.0, 104.0, 120.0], Verdict::Accept, &close));
        assert!(!has_outgrown_focus(&[100.0], Verdict::Accept, &[]));
    }
}
