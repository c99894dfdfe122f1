//! Text from a model stays text in every format.

/// Text on one line, without the control characters that a terminal or a parser would act on.
pub fn printable(text: &str) -> String {
    let acts = |letter: char| {
        letter.is_control()
            || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    text.replace(acts, " ")
}

/// Text for HTML or XML, also inside an attribute.
pub(crate) fn markup(text: &str) -> String {
    printable(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;")
}

/// A CSV cell. A spreadsheet would run text that starts like a formula, so that gets an apostrophe.
pub(crate) fn cell(text: &str) -> String {
    let text = printable(text);
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@'])
        && !text.trim_end_matches('%').parse().is_ok_and(f64::is_finite);
    let text = if is_formula { format!("'{text}") } else { text };
    if text.contains([',', ';', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_a_finite_number_may_start_a_cell_with_a_sign() {
        assert_eq!(["-1.5e3", "-inf", "+NaN", "=A1"].map(super::cell), ["-1.5e3", "'-inf", "'+NaN", "'=A1"]);
    }
}
