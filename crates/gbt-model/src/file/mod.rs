//! The model file as it is written. The doc comments are what editors show from the JSON Schema.

mod design;
mod details;
mod loads;
mod values;

pub use design::Sheet;
pub(crate) use design::{CurveFile, DesignFile, MethodFile};
pub(crate) use details::{HoleFile, HoleShape, Side, StiffenerFile};
pub use loads::LoadValue;
pub(crate) use loads::{Axis, LoadFile};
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
    /// Further materials, by name, for drawn walls.
    pub materials: Option<BTreeMap<String, MaterialFile>>,
    /// The section at x = 0.
    pub section: SectionFile,
    /// The member's length.
    #[schemars(transform = above_zero)]
    pub length: Option<f64>,
    /// Changes of the section, in rising x.
    pub taper: Option<Vec<TaperEntry>>,
    /// Rigid supports.
    pub supports: Option<Vec<SupportFile>>,
    /// Springs to the ground.
    pub springs: Option<Vec<SpringFile>>,
    /// Stiffener plates, and rigid diaphragms.
    pub stiffeners: Option<Vec<StiffenerFile>>,
    /// Holes and copes.
    pub holes: Option<Vec<HoleFile>>,
    /// The loads. They keep their direction.
    pub loads: Option<Vec<LoadFile>>,
    /// Named sums of load cases: for each, the factor on every "case" that it takes.
    pub combinations: Option<BTreeMap<String, BTreeMap<String, f64>>>,
    /// Point masses, for vibration.
    pub masses: Option<Vec<MassFile>>,
    /// What to compute. The default is the three lowest buckling modes.
    pub analysis: Option<AnalysisFile>,
    /// Overrides the automatic mesh.
    pub mesh: Option<MeshFile>,
    /// The code to check the member to.
    pub design: Option<DesignFile>,
    /// The heading of the calculation sheet.
    pub sheet: Option<Sheet>,
}

/// A name such as "S355"; or isotropic with E and nu; or orthotropic with Ex, Es, nu_xs and G.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[schemars(rename = "Material", deny_unknown_fields, extend("type" = ["object", "string"]))]
#[schemars(extend("anyOf" = [{"required": ["E", "nu"]}, {"required": ["Ex", "Es", "nu_xs", "G"]}, {"required": ["name"]}]))]
pub(crate) struct MaterialFile {
    /// A common steel, or aluminium. Further keys override.
    pub name: Option<String>,
    /// The yield stress, for design.
    #[schemars(transform = above_zero)]
    pub fy: Option<f64>,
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

/// A standard section.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Shape {
    /// Two flanges and a web.
    I,
    /// One flange on top of a web.
    Tee,
    /// Both flanges towards +y, with or without lips.
    Channel,
    /// The bottom flange towards −y.
    Zed,
    /// Open downwards, with lips outwards.
    Hat,
    /// A rectangular tube.
    Box,
    /// One leg up from the heel and one towards +y.
    Angle,
    /// A round tube.
    Tube,
}

/// What a shape's dimensions are measured to.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Dimensions {
    /// The mid-lines of the walls.
    MidLine,
    /// The outer faces, with r the inside radius.
    Outer,
}

/// Which level of a shape is at z = 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Align {
    Centre,
    Top,
    Bottom,
}

/// A name from the catalogue such as "IPE 300", a shape with its dimensions, or drawn nodes and walls.
#[derive(Debug, Clone, Default, Deserialize, JsonSchema)]
#[schemars(rename = "Section", deny_unknown_fields, extend("type" = ["object", "string"]))]
pub(crate) struct SectionFile {
    /// A section of the catalogue, which `gbt sections` lists. Further keys override.
    pub name: Option<String>,
    /// What the dimensions are measured to; the mid-lines by default.
    pub dimensions: Option<Dimensions>,
    /// The diameter of a tube.
    #[schemars(transform = above_zero)]
    pub d: Option<f64>,
    /// The number of flat facets that stand for a tube; chosen by default.
    pub facets: Option<u64>,
    /// The root radius of an I, tee, channel or angle with outer dimensions.
    #[schemars(range(min = 0))]
    pub fillet: Option<f64>,
    /// The radius at the toes of such an angle.
    #[schemars(range(min = 0))]
    pub toe_radius: Option<f64>,
    /// The lips' angle from the flange's line, in degrees; 90 by default.
    #[schemars(transform = above_zero)]
    pub lip_angle: Option<f64>,
    /// The shape.
    pub shape: Option<Shape>,
    /// The depth.
    #[schemars(transform = above_zero)]
    pub h: Option<f64>,
    /// The width of the flanges.
    #[schemars(transform = above_zero)]
    pub b: Option<f64>,
    /// The thickness of all the walls.
    #[schemars(transform = above_zero)]
    pub t: Option<f64>,
    /// The thickness of the flanges of an I, tee or channel.
    #[schemars(transform = above_zero)]
    pub tf: Option<f64>,
    /// The thickness of the web of an I, tee or channel.
    #[schemars(transform = above_zero)]
    pub tw: Option<f64>,
    /// Overrides b for the top flange.
    #[schemars(transform = above_zero)]
    pub b_top: Option<f64>,
    /// Overrides b for the bottom flange.
    #[schemars(transform = above_zero)]
    pub b_bottom: Option<f64>,
    /// Overrides tf for the top flange.
    #[schemars(transform = above_zero)]
    pub tf_top: Option<f64>,
    /// Overrides tf for the bottom flange.
    #[schemars(transform = above_zero)]
    pub tf_bottom: Option<f64>,
    /// The width of the lips.
    #[schemars(range(min = 0))]
    pub lip: Option<f64>,
    /// The radius of the corners: on the mid-line, or with outer dimensions inside.
    #[schemars(range(min = 0))]
    pub r: Option<f64>,
    /// Which level is at z = 0.
    pub align: Option<Align>,
    /// The nodes of a drawn section, by name, as [y, z].
    pub nodes: Option<BTreeMap<String, [f64; 2]>>,
    /// The walls of a drawn section.
    pub walls: Option<Vec<WallFile>>,
}

/// A flat wall between two nodes.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[schemars(rename = "Wall", deny_unknown_fields)]
pub(crate) struct WallFile {
    /// The node where it starts.
    pub from: String,
    /// The node where it ends.
    pub to: String,
    /// Its thickness.
    #[schemars(transform = above_zero)]
    pub t: f64,
    /// A name from "materials".
    pub material: Option<String>,
}

/// The section at a position. Nodes move linearly up to here; a thickness steps here.
#[derive(Debug, Deserialize, JsonSchema)]
#[schemars(deny_unknown_fields)]
pub(crate) struct TaperEntry {
    /// The position.
    pub x: Position,
    /// The fields that differ from the section before.
    pub section: SectionFile,
}

/// A support of the whole section.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum SupportType {
    /// Held in its own plane, and free to warp.
    Fork,
    /// Everything held.
    Fixed,
}

/// A motion of a node.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Fix {
    X,
    Y,
    Z,
    Rx,
}

/// A rigid support: a "type", or the motions to "fix".
#[derive(Debug, Deserialize, JsonSchema)]
#[schemars(rename = "Support", deny_unknown_fields)]
pub(crate) struct SupportFile {
    /// A position, a stretch, or absent for the whole length.
    pub x: Option<Span>,
    /// A support of the whole section.
    #[serde(rename = "type")]
    pub kind: Option<SupportType>,
    /// Lets a fixed section move along x as a plane.
    pub slide: Option<bool>,
    /// "free" lets a fixed section warp. On a fork: "fixed", "free", or a bimoment per rate of twist.
    pub warping: Option<Holding>,
    /// On a fork, its rotation about y: "fixed", "free", or a moment per radian.
    pub ry: Option<Holding>,
    /// The same for its rotation on plan.
    pub rz: Option<Holding>,
    /// A rigid arm [dy, dz] from "at" to the point that is held.
    pub offset: Option<[f64; 2]>,
    /// The point held; absent for every point of the section.
    pub at: Option<Site>,
    /// The motions held.
    pub fix: Option<Vec<Fix>>,
    /// Holds the mean over this length, as a bearing does.
    #[schemars(range(min = 0))]
    pub width: Option<f64>,
}

/// A spring to the ground: discrete at a position, else per unit length.
#[derive(Debug, Deserialize, JsonSchema)]
#[schemars(rename = "Spring", deny_unknown_fields)]
pub(crate) struct SpringFile {
    /// A position, a stretch, or absent for the whole length.
    pub x: Option<Span>,
    /// The point that it holds.
    pub at: Site,
    /// A rigid arm [dy, dz] from "at" to the spring.
    pub offset: Option<[f64; 2]>,
    /// The shear stiffness of sheeting: a force per radian.
    #[schemars(range(min = 0))]
    pub shear: Option<f64>,
    /// The stiffness along x.
    #[schemars(range(min = 0))]
    pub kx: Option<f64>,
    /// The stiffness along y.
    #[schemars(range(min = 0))]
    pub ky: Option<f64>,
    /// The stiffness along z.
    #[schemars(range(min = 0))]
    pub kz: Option<f64>,
    /// The stiffness against rotation about x.
    #[schemars(range(min = 0))]
    pub krx: Option<f64>,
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
    /// The error at which refinement stops; 0.01 by default.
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
