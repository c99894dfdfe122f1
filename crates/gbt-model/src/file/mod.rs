//! The model file as it is written. The doc comments are what editors show from the JSON Schema.

mod built_up;
mod design;
mod details;
mod imperfections;
mod loads;
mod section;
mod supports;
mod values;

pub(crate) use built_up::{FastenerFile, Layout, PartFile, TieFile};
pub use design::Sheet;
pub(crate) use design::{ByFile, CurveFile, DesignFile, FinishFile, LateralFile, MethodFile};
pub(crate) use details::{HingeFile, HoleFile, HoleShape, Side, StiffenerFile};
pub(crate) use imperfections::{ClassFile, ImperfectionFile, ImperfectionsFile, PatternFile, ResidualFile};
pub use loads::LoadValue;
pub(crate) use loads::{Axis, LoadFile};
pub use section::Shape;
pub(crate) use section::*;
pub(crate) use supports::*;
pub(crate) use values::*;

use crate::limits;
use schemars::JsonSchema;
use serde::Deserialize;
use std::collections::BTreeMap;

/// A thin-walled member for gbt. x runs along it, y across and z up. Any consistent units serve.
#[derive(Debug, Deserialize, JsonSchema)]
#[schemars(title = "gbt model", deny_unknown_fields)]
pub(crate) struct ModelFile {
    /// Where an editor finds this schema.
    #[serde(rename = "$schema")]
    pub _schema: Option<String>,
    /// The version of the format: 1.
    #[serde(rename = "version")]
    #[schemars(range(min = 1, max = 1))]
    pub _version: Option<u64>,
    /// Shown at the top of reports.
    pub title: Option<String>,
    /// A force and a length, such as "N, mm" or "kip, in".
    #[schemars(example = &"N, mm", example = &"kN, m", example = &"kip, in")]
    pub units: Option<String>,
    /// The material of every wall that names no other.
    pub material: MaterialFile,
    /// Further materials, by name, for drawn walls and for flanges.
    pub materials: Option<BTreeMap<String, MaterialFile>>,
    /// The section at x = 0.
    pub section: SectionFile,
    /// The member's length.
    #[schemars(transform = above_zero)]
    pub length: Option<f64>,
    /// Changes of the section, in rising x.
    pub taper: Option<Vec<TaperEntry>>,
    /// What joins the parts of a built-up member.
    pub fasteners: Option<Vec<FastenerFile>>,
    /// Motions that are equal at two places, all along.
    pub ties: Option<Vec<TieFile>>,
    /// Rigid supports.
    pub supports: Option<Vec<SupportFile>>,
    /// Springs to the ground.
    pub springs: Option<Vec<SpringFile>>,
    /// Stiffener plates, and rigid diaphragms.
    pub stiffeners: Option<Vec<StiffenerFile>>,
    /// Internal hinges.
    pub hinges: Option<Vec<HingeFile>>,
    /// Holes and copes.
    pub holes: Option<Vec<HoleFile>>,
    /// The loads. They keep their direction.
    pub loads: Option<Vec<LoadFile>>,
    /// Named sums of load cases: for each, the factor on every "case" that it takes.
    pub combinations: Option<BTreeMap<String, BTreeMap<String, f64>>>,
    /// Point masses, for vibration.
    pub masses: Option<Vec<MassFile>>,
    /// For collapse, the shapes that are added to the perfect member; "auto" by default.
    pub imperfections: Option<ImperfectionsFile>,
    /// For collapse, the stresses that the member has before it is loaded.
    pub residual_stress: Option<ResidualFile>,
    /// What to compute. The default is the three lowest buckling modes.
    pub analysis: Option<AnalysisFile>,
    /// Overrides the automatic mesh.
    pub mesh: Option<MeshFile>,
    /// The code to check the member to.
    pub design: Option<DesignFile>,
    /// The heading of the calculation sheet.
    pub sheet: Option<Sheet>,
}

impl ModelFile {
    /// Whether its design is by collapse.
    pub fn designs_by_collapse(&self) -> bool {
        self.design.as_ref().is_some_and(|design| design.by == Some(ByFile::Collapse))
    }

    /// What is to be computed.
    pub fn kind(&self) -> Kind {
        let given = self.analysis.as_ref().and_then(|analysis| analysis.kind);
        given.unwrap_or(if self.designs_by_collapse() { Kind::Collapse } else { Kind::Buckling })
    }
}

/// A name such as "S355"; or isotropic with E and nu; or orthotropic with Ex, Es, nu_xs and G.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[schemars(rename = "Material", deny_unknown_fields, extend("type" = ["object", "string"]))]
#[schemars(extend("anyOf" = [{"required": ["E", "nu"]}, {"required": ["Ex", "Es", "nu_xs", "G"]}, {"required": ["name"]}]))]
pub(crate) struct MaterialFile {
    /// A common steel, or aluminium. Further keys override.
    pub name: Option<String>,
    /// The yield stress, for design and collapse.
    #[schemars(transform = above_zero)]
    pub fy: Option<f64>,
    /// The tensile strength, for design.
    #[schemars(transform = above_zero)]
    pub fu: Option<f64>,
    /// For collapse, [strain, stress] from first yield on, with total strains.
    pub curve: Option<Vec<[f64; 2]>>,
    /// For collapse, the exponent of a Ramberg–Osgood curve, which needs fu.
    #[schemars(range(min = 2))]
    pub n: Option<f64>,
    /// Young's modulus.
    #[serde(rename = "E")]
    #[schemars(transform = above_zero)]
    pub modulus: Option<f64>,
    /// Poisson's ratio.
    #[schemars(range(max = 0.5), extend("exclusiveMinimum" = -1))]
    pub nu: Option<f64>,
    /// Young's modulus along the member.
    #[serde(rename = "Ex")]
    #[schemars(transform = above_zero)]
    pub modulus_along: Option<f64>,
    /// Young's modulus across the wall.
    #[serde(rename = "Es")]
    #[schemars(transform = above_zero)]
    pub modulus_across: Option<f64>,
    /// The major Poisson's ratio.
    pub nu_xs: Option<f64>,
    /// The shear modulus of an orthotropic material.
    #[serde(rename = "G")]
    #[schemars(transform = above_zero)]
    pub shear_modulus: Option<f64>,
    /// Mass per volume: 7.85e-9 for steel in N and mm.
    #[schemars(transform = above_zero)]
    pub density: Option<f64>,
}

/// A point mass.
#[derive(Debug, Deserialize, JsonSchema)]
#[schemars(rename = "Mass", deny_unknown_fields)]
pub(crate) struct MassFile {
    /// Its position.
    pub x: Position,
    /// The point that it is attached to.
    pub at: Site,
    /// Its mass.
    #[schemars(transform = above_zero)]
    pub mass: f64,
}

/// What to compute.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    /// The load factors at which the member buckles.
    #[default]
    Buckling,
    /// First-order displacements, forces and stresses.
    Static,
    /// Natural frequencies.
    Vibration,
    /// The load factor against the half-wavelength.
    Signature,
    /// The load factor at which the imperfect, yielding member fails.
    Collapse,
}

/// How the section may deform.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Theory {
    /// Generalized Beam Theory: in every way.
    #[default]
    Gbt,
    /// Beam theory: not at all.
    Vlasov,
}

/// The settings of the analysis.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[schemars(rename = "Analysis", deny_unknown_fields)]
pub(crate) struct AnalysisFile {
    /// What to compute.
    #[serde(rename = "type")]
    pub kind: Option<Kind>,
    /// How many modes; 3 by default.
    #[schemars(range(min = 1, max = limits::MODES))]
    pub count: Option<u64>,
    /// The families, or the numbers, of the deformation modes that may take part.
    pub modes: Option<Vec<ModeChoice>>,
    /// Also finds the member's lowest local, distortional and global load.
    pub classes: Option<bool>,
    /// The theory.
    pub theory: Option<Theory>,
    /// In beam theory, takes the deflection before buckling into account.
    pub prebuckling_deflections: Option<bool>,
    /// The half-wavelengths of a signature curve.
    pub lengths: Option<Vec<f64>>,
    /// The error at which refinement stops; 0.01 by default, and 0.02 for collapse.
    pub tolerance: Option<Fraction>,
}

/// A mesh of the user's choosing, which gives no error estimate.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[schemars(rename = "Mesh", deny_unknown_fields)]
pub(crate) struct MeshFile {
    /// The number of strips in the widest wall.
    #[schemars(range(min = 1, max = limits::STRIPS))]
    pub strips: Option<u64>,
    /// The number of elements along the member.
    #[schemars(range(min = 1, max = limits::ELEMENTS))]
    pub elements: Option<u64>,
}

/// Marks a number in the schema as above zero.
pub(crate) fn above_zero(schema: &mut schemars::Schema) {
    schema.insert("exclusiveMinimum".into(), 0.into());
}
