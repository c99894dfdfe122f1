//! Numbers for people to read.

/// A number to `digits` significant figures, with an exponent only where it is very large or small.
pub(crate) fn significant(value: f64, digits: usize) -> String {
    if value == 0.0 || !value.is_finite() {
        return if value == 0.0 { "0".into() } else { value.to_string() };
    }
    let scientific = format!("{value:.0$e}", digits - 1);
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or_default();
    let trimmed = |text: &str| {
        if text.contains('.') {
            text.trim_end_matches('0').trim_end_matches('.').to_owned()
        } else {
            text.to_owned()
        }
    };
    match exponent.parse::<i32>().unwrap_or(0) {
        exponent @ -3..=5 => trimmed(&format!(
            "{:.*}",
            (digits as i32 - 1 - exponent).max(0) as usize,
            scientific.parse().unwrap_or(value)
        )),
        exponent => format!("{}e{exponent}", trimmed(mantissa)),
    }
}

/// A result, to four figures.
pub fn figure(value: f64) -> String {
    significant(value, 4)
}

/// An error estimate, given as a fraction.
pub(crate) fn plus_minus(error: Option<f64>) -> String {
    error.map_or("unknown".into(), |error| format!("±{}%", significant((100.0 * error).max(0.001), 2)))
}

/// The largest absolute value, or zero if there is none.
pub(crate) fn largest_size(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(0.0, |most, value| most.max(value.abs()))
}

/// Coordinates, with round-off beside the largest shown as zero.
pub(crate) fn figures(values: &[f64]) -> String {
    let largest = largest_size(values.iter().copied());
    let shown: Vec<String> =
        values.iter().map(|&value| figure(if value.abs() > 1e-7 * largest { value } else { 0.0 })).collect();
    shown.join(", ")
}

#[cfg(test)]
mod tests {
    #[test]
    fn figures_are_rounded_and_short() {
        let shown =
            [62.5271, -1000.0, 123_456.0, 9999.9, 6.253e7, 0.001_234_5, 5.5e-8, -0.0].map(super::figure);
        assert_eq!(shown, ["62.53", "-1000", "123500", "10000", "6.253e7", "0.001234", "5.5e-8", "0"]);
    }
}
