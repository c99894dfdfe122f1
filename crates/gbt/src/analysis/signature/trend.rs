//! The next value of a signature curve, predicted from the last few.

/// The number of points that a prediction goes through.
const POINTS: usize = 4;

/// The latest points of a curve, in logarithms, where it is smooth but for its changes of mode.
#[derive(Default)]
pub(super) struct Trend {
    points: Vec<[f64; 2]>,
    /// The relative error with which the latest point was predicted.
    pub last_error: Option<f64>,
}

impl Trend {
    pub fn push(&mut self, length: f64, value: f64) {
        self.last_error = self.at(length).map(|guess| (guess / value - 1.0).abs());
        self.points.retain(|point| point[0] != length.ln());
        self.points.insert(0, [length.ln(), value.ln()]);
        self.points.truncate(POINTS);
    }

    /// The polynomial through the points, held to the slopes of ±2 that a signature curve seldom exceeds.
    pub fn at(&self, length: f64) -> Option<f64> {
        let (x, &[last_x, last_y]) = (length.ln(), self.points.first()?);
        let lagrange = |&[knot, y]: &[f64; 2]| {
            let others = self.points.iter().filter(|other| other[0] != knot);
            others.fold(y, |product, other| product * (x - other[0]) / (knot - other[0]))
        };
        let reach = 2.0 * (x - last_x).abs();
        Some(self.points.iter().map(lagrange).sum::<f64>().max(last_y - reach).min(last_y + reach).exp())
    }
}
