//! The reports for a terminal. Each fits one screen.

use crate::escape::printable;
use crate::table::{Table, wrapped};
use crate::wording;
use gbt::results::Outcome;
use gbt::{Results, SectionResults};

/// The most items in one list.
const LISTED: usize = 6;
/// The most items in a list about one mode.
const LEADING: usize = 4;
/// With more modes than this, each gets one line.
const DETAILED_MODES: usize = 4;
/// A signature curve of up to this many lengths is listed whole.
const LISTED_LENGTHS: usize = 12;

fn joined(title: Option<&str>, blocks: Vec<String>, warnings: &[String]) -> String {
    let warnings =
        warnings.iter().map(|warning| format!("Warning: {}\n", wrapped(&printable(warning), 9))).collect();
    let mut blocks: Vec<String> =
        blocks.into_iter().chain([warnings]).filter(|block| !block.is_empty()).collect();
    if let Some((title, first)) = title.zip(blocks.first_mut()) {
        first.insert_str(0, &format!("{}\n", wrapped(&printable(title), 0)));
    }
    blocks.join("\n")
}

/// The results of a run.
pub fn run(results: &Results) -> String {
    let mut blocks = vec![wording::member(results, LISTED).text()];
    let mut closing = Table::default();
    let mode = |(index, mode): (usize, &gbt::results::Mode)| {
        let details = if index == 0 || results.modes().len() <= DETAILED_MODES {
            wording::mode(mode, LEADING).text()
        } else {
            String::new()
        };
        format!(
            "Mode {}: {}\n{}",
            index + 1,
            wording::headline(mode),
            details.lines().map(|line| format!("  {line}\n")).collect::<String>()
        )
    };
    blocks.push(results.modes().iter().enumerate().map(mode).collect());
    match &results.outcome {
        Outcome::Buckling(buckling) if buckling.modes.is_empty() => {
            blocks.push(format!("{}\n", wording::NO_BUCKLING))
        }
        Outcome::Buckling(buckling) => closing = wording::checks(results, buckling),
        Outcome::Signature(signature) => {
            let critical = wording::critical_loads(signature);
            let notes = signature.notes.iter().map(|note| wrapped(note, 0) + "\n");
            blocks.push(
                (!critical.rows.is_empty()).then(|| critical.text()).into_iter().chain(notes).collect(),
            );
            if signature.curve.len() <= LISTED_LENGTHS {
                blocks.push(wording::curve(&signature.curve).text());
            } else if !signature.minima.is_empty() {
                let count = signature.curve.len();
                blocks.push(format!(
                    "Minima (--csv or --json gives all {count} lengths)\n{}",
                    wording::curve(&signature.minima).text()
                ));
            }
        }
        Outcome::Static(first_order) => {
            blocks.extend([wording::reactions(first_order).text(), wording::peaks(first_order).text()])
        }
        _ => {}
    }
    closing.rows.push(vec!["Error estimate".into(), wording::accuracy(results)]);
    blocks.push(closing.text());
    joined(results.title.as_deref(), blocks, &results.warnings)
}

/// A section's properties and its first modes.
pub fn section(section: &SectionResults) -> String {
    let modes = wording::stiffnesses(section, 4).text()
        + "These are the first modes of each family; --json or --csv gives all.\n";
    joined(section.title.as_deref(), vec![wording::properties(section).text(), modes], &section.warnings)
}
