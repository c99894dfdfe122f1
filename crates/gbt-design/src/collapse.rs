//! The verdict from a collapse load: EN 1993-1-14, and the rational analysis of AISI S100 A1.2(c).

use crate::aisi::Method;
use crate::check::Working;
use crate::design::Key;
use crate::scope::Findings;
use crate::{Code, Gap};

/// AISI S100-16 A1.2(c), for members.
const RESISTANCE_FACTOR: f64 = 0.8;
const SAFETY_FACTOR: f64 = 2.0;
/// A load whose estimated error is larger says too little.
const LARGEST_ERROR: f64 = 0.1;

/// What a collapse analysis under all the loads together has found.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Reached {
    /// The load factor.
    pub load_factor: f64,
    /// Its estimated error, if it has one.
    pub error: Option<f64>,
    /// Whether the member may carry more.
    pub is_lower_bound: bool,
    /// Where it fails.
    pub x: f64,
    /// `γFE`.
    pub model_factor: f64,
    /// Whether the imperfections are the model's, and whether it has none at all.
    pub imperfections: Imperfections,
}

/// Where the imperfections of a collapse analysis come from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Imperfections {
    /// The program chose them.
    Chosen,
    /// The model gives them.
    Given,
    /// The model says that there are none.
    None,
}

pub(crate) fn check(code: Code, reached: Reached) -> Findings {
    let (mut findings, mut working) = (Findings::default(), Working::default());
    let source = if reached.is_lower_bound {
        "the last load factor reached, a lower bound"
    } else {
        "the load factor at collapse"
    };
    working.number("λu", reached.load_factor, source);
    let error = working.number("ε", reached.error.unwrap_or(0.0), "its estimated error");
    let nominal = working.number("λn", reached.load_factor * (1.0 - error.min(LARGEST_ERROR)), "λu (1 − ε)");
    working.effect("λEd", crate::Quantity::Number, 1.0, "the loads as given");
    let (divisor, formula, clause) = match code {
        Code::En1993(settings) => {
            let partial = working.number(
                "γM",
                settings.buckling_factor.max(settings.section_factor),
                "the larger of γM0 and γM1",
            );
            (
                working.number("γFE", reached.model_factor, "as stated") * partial,
                "λn / (γFE γM)",
                "EN 1993-1-14 8.1.5",
            )
        }
        Code::Aisi(settings) if settings.method == Method::Asd => {
            (working.number("Ω", SAFETY_FACTOR, "for members"), "λn / Ω", "AISI S100-16 A1.2(c)")
        }
        Code::Aisi(_) => {
            (working.number("φ", RESISTANCE_FACTOR, "for members").recip(), "φ λn", "AISI S100-16 A1.2(c)")
        }
    };
    let resistance = working.resistance("λRd", crate::Quantity::Number, nominal / divisor, formula);
    if reached.is_lower_bound && resistance < 1.0 {
        findings.gap(Gap::new(
            format!(
                "collapse, since the path ended at a load factor of {:.3} before any peak",
                reached.load_factor
            ),
            "see the warning, and brace the member or use the formulas",
        ));
    } else {
        findings.add(working.finish(Key::Collapse, "Collapse", clause, Some(reached.x), nominal));
    }
    match reached.error {
        None => findings.gap(Gap::new("the error of the model's own mesh", "remove \"mesh\"")),
        Some(error) if error > LARGEST_ERROR => findings.gap(Gap::new(
            "the collapse load, which has not converged",
            "give each concentrated force its width",
        )),
        Some(_) => {}
    }
    match reached.imperfections {
        Imperfections::None => {
            findings.gap(Gap::new("the effect of imperfections", "remove \"imperfections\", or list some"))
        }
        Imperfections::Given => findings.note("The model's imperfections are taken as the code's."),
        Imperfections::Chosen => {}
    }
    findings.leave("fracture, at holes or in tension");
    findings
}
