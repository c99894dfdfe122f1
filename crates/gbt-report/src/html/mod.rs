//! Self-contained pages that work offline and print as calculation sheets.

mod answers;
mod page;
mod sheet;
mod sweep;
mod viewer;

pub use sheet::run;
pub use sweep::sweep;

use crate::{plot, wording};
use gbt::SectionResults;
use gbt_model::Cross;
use page::Page;
use serde_json::Value;

const DRAWINGS: &str =
    "Above, each mode's shape in the plane of the section; below, its warping, seen obliquely.";

/// The page of a section.
pub fn section(model: &Value, cross: &Cross, results: &SectionResults) -> String {
    let mut page = Page::new(results.title.as_deref().unwrap_or("Thin-walled section"));
    page.warnings(&results.warnings);
    page.table(&wording::properties(results));
    page.figure(
        &plot::dimensioned(cross).beside(plot::outline(cross, None)),
        "The section with its overall dimensions, and its nodes and centres.",
    );
    for drawings in results.drawings.chunk_by(|a, b| a.family == b.family) {
        page.section(&format!("The first {} modes", drawings[0].family));
        page.figure(&plot::deformation_modes(drawings), DRAWINGS);
    }
    page.section("Modal stiffnesses");
    page.table(&wording::stiffnesses(results, 12));
    page.finish(model)
}
