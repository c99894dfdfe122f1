//! The reports for a terminal. Each fits one screen.

use crate::escape::printable;
use crate::table::{Table, wrapped};
use crate::units::Style;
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
    let (mut closing, style) = (Table::default(), Style::of(&results.units));
    let mode = |(index, mode): (usize, &gbt::results::Mode)| {
        let details = if index == 0 || results.modes().len() <= DETAILED_MODES {
            let mut table = wording::mode(style, mode, LEADING);
            table.rows.iter_mut().for_each(|row| row[0].insert_str(0, "  "));
            table.text()
        } else {
            String::new()
        };
        format!("Mode {}: {}\n{details}", index + 1, wording::headline(style, mode))
    };
    // The loads by class say more than the next modes do.
    let is_enough = wording::class_loads(results).is_empty() || results.modes().len() > DETAILED_MODES;
    blocks.push(
        results.modes().iter().enumerate().take(if is_enough { usize::MAX } else { 1 }).map(mode).collect(),
    );
    match &results.outcome {
        Outcome::Buckling(buckling) if buckling.modes.is_empty() => {
            blocks.push(format!("{}\n", wording::NO_BUCKLING))
        }
        Outcome::Buckling(buckling) => closing = wording::checks(results, buckling),
        Outcome::Signature(signature) => {
            let critical = wording::critical_loads(style, signature);
            let notes = signature.notes.iter().map(|note| wrapped(note, 0) + "\n");
            blocks.push(
                (!critical.rows.is_empty()).then(|| critical.text()).into_iter().chain(notes).collect(),
            );
            if signature.curve.len() <= LISTED_LENGTHS {
                blocks.push(wording::curve(style, &signature.curve).text());
            } else if !signature.minima.is_empty() {
                let count = signature.curve.len();
                blocks.push(format!(
                    "Minima (--csv or --json gives all {count} lengths)\n{}",
                    wording::curve(style, &signature.minima).text()
                ));
            }
        }
        Outcome::Collapse { collapse } => blocks.push(format!(
            "{}\n{}",
            wording::collapse_headline(style, collapse),
            wording::collapse_facts(style, collapse, LEADING).text()
        )),
        Outcome::Static(first_order) => {
            let length = results.member.length.unwrap_or(1.0);
            let tables = match &first_order.envelope {
                Some(all) => [wording::extreme_reactions(style, all, length), wording::extremes(style, all)],
                None => [
                    wording::reactions(style, &first_order.reactions, length),
                    wording::peaks(style, first_order),
                ],
            };
            blocks.extend(tables.iter().map(Table::text));
        }
        _ => {}
    }
    closing.rows.push(vec!["Error estimate".into(), wording::accuracy(results)]);
    let (classes, notes) = wording::classes(results);
    let shown = |table: Table| if table.rows.is_empty() { String::new() } else { table.text() };
    blocks.extend([
        shown(classes) + &notes.iter().map(|note| wrapped(note, 0) + "\n").collect::<String>(),
        shown(wording::combinations(results)),
    ]);
    closing.rows.splice(..0, wording::built_up(results, LISTED).rows);
    blocks.push(closing.text());
    if let Some(design) = &results.design {
        let (word, reason) = wording::verdict(design);
        let facts = Table::facts([
            ("Code", design.code.clone()),
            (word, reason),
            ("Assumed", wording::assumed(design)),
            ("Not checked", wording::not_checked(design)),
        ]);
        blocks.push(shown(wording::design_checks(style, design, false)) + &facts.text());
    }
    joined(results.title.as_deref(), blocks, &results.warnings)
}

/// The verdict in a word or two, with its reason, if there is a design.
pub fn verdict(results: &Results) -> Option<(&'static str, String)> {
    results.design.as_ref().map(wording::verdict)
}

/// The combination and the position that the results are of.
pub fn loading(results: &Results) -> String {
    printable(&wording::loading(results))
}

/// A section's properties, and if asked its modes.
pub fn section(section: &SectionResults, with_modes: bool) -> String {
    let modes = if with_modes {
        wording::stiffnesses(section, usize::MAX).text()
    } else {
        "--modes lists them.\n".into()
    };
    let gap = if with_modes { "\n" } else { "" };
    joined(
        section.title.as_deref(),
        vec![wording::properties(section).text() + gap + &modes],
        &section.warnings,
    )
}

/// Some sections of the catalogue, a line each, with their dimensions and main properties.
pub fn sections(sections: &[(&str, SectionResults)]) -> String {
    use crate::units::Quantity::{Area, Inertia, Modulus};
    let columns = [("A", Area), ("Iy", Inertia), ("Iz", Inertia), ("Wpl,y", Modulus)];
    let table = |sections: &[(&str, SectionResults)]| {
        let style = Style::of(&sections[0].1.units);
        let row = |(name, section): &(&str, SectionResults)| {
            let own = &section.properties;
            let values =
                [own.area, own.inertia_y, own.inertia_z, own.plastic_modulus_y].into_iter().zip(columns);
            let sizes = section.section.split_once("outer, ").unwrap_or_default().1;
            let values = values.map(|(value, column)| crate::figure(style.scaled(column.1, value)));
            std::iter::once((*name).into()).chain(values).chain([sizes.into()]).collect()
        };
        let sizes = style.heading("Dimensions", crate::units::Quantity::Length);
        let headings = std::iter::once("Name".into())
            .chain(columns.map(|(name, quantity)| style.heading(name, quantity)))
            .chain([sizes]);
        Table { headings: headings.collect(), rows: sections.iter().map(row).collect() }.text()
    };
    sections.chunk_by(|a, b| a.1.units == b.1.units).map(table).collect::<Vec<_>>().join("\n")
}
