//! The minima of a curve that is known at some lengths and can be evaluated at any.

use crate::analysis::failure::Solved;

/// A bracket is tight within this multiple of the precision.
const TIGHT: f64 = 40.0;
/// Where no parabola serves, the step goes this far into the longer side, much as in a golden section.
const SECTION: f64 = 0.3;

/// A dip shallower than this fraction is noise or a plateau, and not a minimum.
const LEAST_DEPTH: f64 = 5e-4;
/// A minimum's length is found to about this fraction.
const PRECISION: f64 = 2e-3;

/// The indices of the minima among `values`, which are in rising length. Infinity stands for no buckling.
pub(crate) fn dips(values: &[f64]) -> Vec<usize> {
    let is_dip = |&index: &usize| {
        let (here, rim) = (values[index], values[index] * (1.0 + LEAST_DEPTH));
        let left = values[..index].iter().rev().find(|&&value| value <= here || value > rim);
        let right = values[index + 1..].iter().find(|&&value| value < here || value > rim);
        [left, right].into_iter().all(|side| side.is_some_and(|&value| value > rim))
    };
    (0..values.len()).filter(is_dip).collect()
}

/// The length at the minimum inside three `(length, value)` points whose middle one is lowest, by parabolas
/// in the logarithm of the length, with bisection where they stall.
pub(crate) fn refine(bracket: [(f64, f64); 3], mut value_at: impl FnMut(f64) -> Solved<f64>) -> Solved<f64> {
    let [mut left, mut best, mut right] = bracket.map(|(length, value)| (length.ln(), value));
    for _ in 0..30 {
        let (to_left, to_right) = (best.0 - left.0, right.0 - best.0);
        let (pull_right, pull_left) = ((left.1 - best.1) * to_right, (right.1 - best.1) * to_left);
        let vertex = (pull_right * to_right - pull_left * to_left) / (2.0 * (pull_right + pull_left));
        let is_tight = to_left.max(to_right) < TIGHT * PRECISION;
        let step = match vertex {
            step if step.abs() >= PRECISION => step,
            step if is_tight && (step.is_finite() || to_left.max(to_right) < PRECISION) => break,
            _ if to_left > to_right => -SECTION * to_left,
            _ => SECTION * to_right,
        };
        let trial = (best.0 + step, value_at((best.0 + step).exp())?);
        match (trial.1 < best.1, step > 0.0) {
            (true, true) => (left, best) = (best, trial),
            (true, false) => (right, best) = (best, trial),
            (false, true) => right = trial,
            (false, false) => left = trial,
        }
    }
    Ok(best.0.exp())
}
