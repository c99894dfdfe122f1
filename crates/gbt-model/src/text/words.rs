//! Keys, keywords and numbers as people type them.

use crate::error::{Checked, quoted, refuse};
use crate::limits::MAGNITUDE;

/// A word without the differences that do not matter: case, separators, and `center` for `centre`.
pub(crate) fn plain(word: &str) -> String {
    word.trim().to_lowercase().replace([' ', '-'], "_").replace("center", "centre")
}

/// The one of `choices` that `word` stands for.
pub(crate) fn matching<'a>(
    word: &str,
    choices: impl IntoIterator<Item = &'a str> + Clone,
) -> Option<&'a str> {
    choices.clone().into_iter().find(|choice| *choice == word).or_else(|| {
        let bare = |word: &str| plain(word).replace('_', "");
        let word = bare(word);
        let mut alike = choices.into_iter().filter(|choice| bare(choice) == word);
        alike.next().filter(|_| alike.next().is_none())
    })
}

/// The message for a `word` that is none of `choices`, with the nearest of them.
pub(crate) fn unknown<'a>(kind: &str, word: &str, choices: impl IntoIterator<Item = &'a str>) -> String {
    let choices: Vec<&str> =
        choices.into_iter().filter(|choice| !choice.is_empty() && !choice.starts_with('$')).collect();
    let typed: String = plain(word).chars().take(60).collect();
    let likeness = |choice: &str| {
        let choice: String = plain(choice).chars().take(60).collect();
        strsim::normalized_damerau_levenshtein(&typed, &choice) + strsim::jaro_winkler(&typed, &choice)
    };
    let Some(nearest) = choices.iter().rev().max_by(|a, b| likeness(a).total_cmp(&likeness(b))) else {
        return format!("unknown {kind} {}; none is defined", quoted(word));
    };
    let listed = choices[..choices.len().min(20)].join(", ") + if choices.len() > 20 { ", …" } else { "" };
    let hint = if is_near(&typed, &plain(nearest)) {
        format!("did you mean {}? The", quoted(nearest))
    } else {
        "the".into()
    };
    format!("unknown {kind} {}; {hint} choices are: {listed}", quoted(word))
}

/// Whether one word could be a slip for the other: up to a third of its letters are wrong, or it is a good part of it.
fn is_near(typed: &str, choice: &str) -> bool {
    let [short, long] = if typed.len() < choice.len() { [typed, choice] } else { [choice, typed] };
    3 * strsim::damerau_levenshtein(short, long) <= long.chars().count()
        || (short.len() >= 3 && long.contains(short))
        || (!short.is_empty() && long.starts_with(short) && long.len() <= short.len() + 1)
}

/// The cure for a comma inside a number.
pub(crate) const DECIMAL_COMMA: &str =
    "write numbers with a decimal point and no thousands separator, as in 0.3 or 210000";

/// A number that was typed as text.
pub(crate) fn number(text: &str) -> Checked<f64> {
    match text.trim().replace('\u{2212}', "-").parse() {
        Ok(value) => usable(value),
        Err(_) if text.trim().is_empty() => refuse("", "this is empty; give a number"),
        Err(_) if text.contains(',') => {
            refuse("", format!("{} has a decimal comma or a separator; {DECIMAL_COMMA}", quoted(text)))
        }
        Err(_) => {
            refuse("", format!("{} is not a number; give a plain number, without a unit", quoted(text)))
        }
    }
}

/// Refuses a number that no system of units would give.
pub(crate) fn usable(value: f64) -> Checked<f64> {
    if !value.is_finite() {
        refuse("", "the number is not finite; give an ordinary number")
    } else if value.abs() > MAGNITUDE {
        refuse("", format!("{value:e} is above the limit of {MAGNITUDE:e}; use larger units"))
    } else {
        // What is this small is the round-off of a script that meant zero.
        Ok(if value.abs() < 1.0 / MAGNITUDE { 0.0 } else { value })
    }
}

/// A number, or a percentage as the fraction that it stands for.
pub(crate) fn percentage(text: &str) -> Option<Checked<f64>> {
    text.trim().strip_suffix('%').map(|digits| Ok(number(digits)? / 100.0))
}
