//! Results as text, HTML, SVG, CSV and VTU, and models as shell decks. Nothing here touches a file.
//!
//! This crate is a part of the `gbt` program. The stable interface is the `gbt` crate.

pub mod csv;
mod escape;
pub mod html;
pub mod json;
mod number;
pub mod plot;
pub mod shell;
pub mod sweep;
mod table;
pub mod text;
mod units;
pub mod validation;
pub mod vtu;
mod wording;

pub use escape::printable;
pub use number::figure;

/// The problem that some results are of: the model under their combination, with its moving loads in their position.
pub fn problem_of(
    model: &gbt::Model,
    results: &gbt::Results,
) -> Result<gbt_model::Problem, gbt_model::InputError> {
    let loading =
        gbt_model::Loading { combination: results.governing.clone(), shift: results.shift.unwrap_or(0.0) };
    gbt_model::Document::from_value(model.value().clone()).problem_under(&loading)
}
