//! When a mesh is fine enough.

use crate::results::Accuracy;

/// Each mesh has sizes this fraction of those before.
pub(super) const RATIO: f64 = 2.0 / 3.0;

/// The change between two meshes, as the error left in the finer.
///
/// A smooth mode converges with the fourth power of the size, which would leave a quarter of the change.
/// This takes the second power, to allow for the stresses under concentrated loads.
const ERROR_PER_CHANGE: f64 = RATIO * RATIO / (1.0 - RATIO * RATIO);

/// The estimated error of each of `fine`. A value that the coarser mesh did not find has an error of 100%.
pub(super) fn errors(coarse: &[f64], fine: &[f64]) -> Vec<f64> {
    let error = |(index, &fine): (usize, &f64)| match coarse.get(index) {
        Some(&coarse) if coarse == fine => 0.0,
        Some(coarse) => (ERROR_PER_CHANGE * (coarse / fine - 1.0).abs()).min(1.0),
        None => 1.0,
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
