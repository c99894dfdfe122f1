//! The design code and the heading of the calculation sheet.

use super::above_zero;
use schemars::JsonSchema;
use serde::Deserialize;
use std::collections::BTreeMap;

/// How AISI S100 provides safety.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "UPPERCASE")]
pub(crate) enum MethodFile {
    Lrfd,
    Asd,
}

/// How the resistance is found.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ByFile {
    Formulas,
    Collapse,
}

/// A buckling curve of EN 1993-1-1.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum CurveFile {
    A0,
    A,
    B,
    C,
    D,
}

/// The curves of EN 1993-1-1 for lateral-torsional buckling.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum LateralFile {
    /// 6.3.2.2.
    General,
    /// 6.3.2.3, with its factor f.
    Rolled,
}

/// How a section is made.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum FinishFile {
    Rolled,
    Welded,
    /// A hot-finished hollow section.
    Hot,
    /// A cold-formed hollow section.
    Cold,
}

/// Checks the member's strength under its loads, which are taken as design loads.
#[derive(Debug, Deserialize, JsonSchema)]
#[schemars(rename = "Design", deny_unknown_fields)]
pub(crate) struct DesignFile {
    /// The code.
    #[schemars(example = &"EN 1993", example = &"AISI S100")]
    pub code: String,
    /// How the resistance is found; by the code's formulas by default.
    pub by: Option<ByFile>,
    /// For EN 1993 by collapse, the model factor of EN 1993-1-14.
    #[serde(rename = "gamma_FE")]
    #[schemars(range(min = 1))]
    pub gamma_fe: Option<f64>,
    /// For AISI S100; LRFD by default.
    pub method: Option<MethodFile>,
    /// For EN 1993, the partial factor for sections; 1 by default.
    #[serde(rename = "gamma_M0")]
    #[schemars(range(min = 1))]
    pub gamma_m0: Option<f64>,
    /// The same for buckling.
    #[serde(rename = "gamma_M1")]
    #[schemars(range(min = 1))]
    pub gamma_m1: Option<f64>,
    /// Overrides the curve for flexural buckling about y.
    pub curve_y: Option<CurveFile>,
    /// The same about z, and for twisting.
    pub curve_z: Option<CurveFile>,
    /// The same for lateral-torsional buckling.
    pub curve_lt: Option<CurveFile>,
    /// The factor on a stocky web's shear strength; 1.2 by default up to S460.
    #[schemars(transform = above_zero)]
    pub eta: Option<f64>,
    /// For EN 1993, the clause for lateral-torsional buckling; "general" by default.
    pub ltb: Option<LateralFile>,
    /// For EN 1993, how the section is made; the catalogue's by default, or else whichever gives the lower curve.
    pub finish: Option<FinishFile>,
    /// For AISI S100, whether the flanges are fastened to their bearings.
    pub fastened: Option<bool>,
    /// For AISI S100, whether the held flange is screwed through its sheeting.
    pub through_fastened: Option<bool>,
    /// For each service combination, the span over its largest deflection, as in {"service": 360}.
    pub deflection: Option<BTreeMap<String, f64>>,
}

/// The heading of the calculation sheet.
#[derive(Debug, Clone, Default, PartialEq, Deserialize, JsonSchema)]
#[schemars(deny_unknown_fields)]
pub struct Sheet {
    /// The job.
    pub job: Option<String>,
    /// Who made the calculation.
    pub author: Option<String>,
    /// Who checks it.
    pub checker: Option<String>,
    /// The date, as it is to be printed.
    pub date: Option<String>,
}
