//! When a mesh is fine enough.

use crate::results::Accuracy;
use gbt_model::{Analysis, Kind};

/// The higher modes that a run gives unasked are refined to this many times the tolerance.
const UNASKED: f64 = 3.0;

/// Each mesh has sizes this fraction of those before.
pub(super) const RATIO: f64 = 2.0 / 3.0;

/// A signature curve or a beam-theory load with more relative round-off than this is refused.
pub(super) const MOST_ROUND_OFF: f64 = 0.005;

/// The change between two meshes, as the error left in the finer.
///
/// A smooth mode converges with the fourth power of the size, which would leave a quarter of the change.
/// This takes a power of 2.4, to allow for the stresses under concentrated loads.
const ERROR_PER_CHANGE: f64 = 0.6;

/// The ratio between two changes where the error falls only with the first power of the size.
const SLOWEST_RATE: f64 = RATIO;

/// The fineness of the first mesh. A tight tolerance starts finer, so that the narrow walls, which are
/// whole on coarse meshes, are divided before two meshes can agree.
pub(super) fn first_fineness(analysis: &Analysis) -> f64 {
    (analysis.tolerance / 0.01).min(1.0).powf(0.25)
}

/// The least error that is claimed after comparing with a mesh of this fineness. Errors of stiffness and of
/// stress have opposite signs, so two meshes can agree better than either agrees with the limit.
pub(super) fn unseen_error(fineness: f64) -> f64 {
    0.003 * fineness.powi(4)
}

/// The error left in `fine`, from its change since the coarser mesh.
pub(super) fn error(coarse: f64, fine: f64) -> f64 {
    if coarse == fine { 0.0 } else { (ERROR_PER_CHANGE * (coarse / fine - 1.0).abs()).min(1.0) }
}

/// The error left in the last of three values if their changes go on falling at the rate that they have so far.
/// Near a singular stress that is slower than [`error`] takes it to be.
pub(super) fn error_by_rate([first, second, last]: [f64; 3]) -> f64 {
    let rate = (last - second) / (second - first);
    let rate = if rate > 0.0 { rate.min(SLOWEST_RATE) } else { 0.0 };
    (second / last - 1.0).abs() * rate / (1.0 - rate)
}

/// The error of each of the rising eigenvalues `fine`; 100% for one that the coarser mesh did not find.
///
/// Only the final mesh is proven to miss no mode. The coarser one may have lost the twins of a repeated
/// value, so each twin lets a value be compared with an earlier one of that list.
pub(super) fn errors(coarse: &[f64], fine: &[f64]) -> Vec<f64> {
    let mut twins = 0;
    let of_value = |index: usize| {
        twins += usize::from(index > 0 && fine[index] < 1.001 * fine[index - 1]);
        coarse
            .iter()
            .take(index + 1)
            .skip(index - twins)
            .map(|&coarse| error(coarse, fine[index]))
            .fold(1.0, f64::min)
    };
    (0..fine.len()).map(of_value).collect()
}

/// The number of modes that the model asked for: the lowest, or all if it gives a count.
pub(super) fn asked_count(analysis: &Analysis) -> usize {
    if analysis.count_is_given { analysis.count } else { 1 }
}

/// The largest of `errors` among those modes, or of all in a first-order analysis.
pub(super) fn of_asked(analysis: &Analysis, errors: &[f64]) -> f64 {
    let count = if analysis.kind == Kind::Static { errors.len() } else { asked_count(analysis) };
    largest(errors.iter().copied().take(count))
}

/// Whether refinement may stop.
pub(super) fn is_met(analysis: &Analysis, errors: &[f64]) -> bool {
    of_asked(analysis, errors) <= analysis.tolerance
        && largest(errors.iter().copied()) <= UNASKED * analysis.tolerance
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
