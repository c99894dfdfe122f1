//! What every kind of refinement shares: which parts to divide, and what to say of the error that is left.

use crate::results::Accuracy;

/// A signature curve or a beam-theory load with more relative round-off than this is refused.
pub(super) const MOST_ROUND_OFF: f64 = 0.005;
/// No material is elastic at a root-mean-square strain above this.
pub(super) const MOST_STRAIN: f64 = 0.05;

/// Dividing a part into `n` divides its error by `n` to this power. It is 4 where all is smooth.
const ORDER: i32 = 3;
const MOST_PIECES: usize = 4;

/// One step divides the error by no more, since a large error says little of where the rest will be.
const LARGEST_GAIN: f64 = 15.0;
/// Steps whose worth is within this ratio are alike, and are taken together.
const ALIKE: f64 = 0.98;

/// Into how many pieces to divide each part, given as its error and the cost of one more piece, so that the errors
/// sum to `target` at the least cost. Equal parts are treated alike, which keeps a symmetric mesh so.
pub(super) fn pieces(parts: &[(f64, f64)], target: f64) -> Vec<usize> {
    let gain = |error: f64, pieces: usize| {
        error * ((pieces as f64).powi(-ORDER) - (pieces as f64 + 1.0).powi(-ORDER))
    };
    let mut steps: Vec<(f64, usize, f64)> = (parts.iter().enumerate())
        .flat_map(|(part, &(error, cost))| {
            (1..MOST_PIECES).map(move |pieces| (gain(error, pieces) / cost, part, gain(error, pieces)))
        })
        .collect();
    steps.sort_by(|a, b| b.0.total_cmp(&a.0));
    let total: f64 = parts.iter().map(|part| part.0).sum();

    let (mut pieces, mut excess, mut last) =
        (vec![1; parts.len()], total - target.max(total / LARGEST_GAIN), f64::INFINITY);
    for (worth, part, gain) in steps {
        if worth <= 0.0 || (excess <= 0.0 && worth < ALIKE * last) {
            break;
        }
        (pieces[part], excess, last) =
            (pieces[part] + 1, excess - gain, if excess > 0.0 { worth } else { last });
    }
    pieces
}

/// The error of each of the rising eigenvalues `fine`, from its change since a mesh with all sizes half as large
/// again or more; 100% for one which that mesh did not find. This serves where the section may not deform freely,
/// so that a residual says nothing.
pub(super) fn compared(coarse: &[f64], fine: &[f64]) -> Vec<f64> {
    /// A smooth mode would leave a quarter of the change. The rest allows for concentrated loads.
    const ERROR_PER_CHANGE: f64 = 0.6;
    let change = |coarse: f64, fine: f64| if coarse == fine { 0.0 } else { (coarse / fine - 1.0).abs() };
    let error = |(index, &fine): (usize, &f64)| {
        coarse.get(index).map_or(1.0, |&coarse| (ERROR_PER_CHANGE * change(coarse, fine)).min(1.0))
    };
    fine.iter().enumerate().map(error).collect()
}

pub(super) fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(0.0, f64::max)
}

/// What the user must know of the accuracy.
pub(super) fn warning(accuracy: &Accuracy) -> Option<String> {
    match accuracy.error_estimate {
        None => Some("the mesh is the model's own, so the error is unknown; a coarse one gives loads that are too high".into()),
        Some(error) if error > accuracy.tolerance => Some(format!(
            "NOT CONVERGED: refinement stopped at {} unknowns with an estimated error of {:.2}%, above the tolerance of {}%",
            accuracy.unknowns,
            100.0 * error,
            (accuracy.tolerance * 1e5).round() / 1e3
        )),
        Some(_) => None,
    }
}
