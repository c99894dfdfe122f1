//! The section and the taper of the model file.

use super::{Layout, PartFile, Position, above_zero};
use schemars::JsonSchema;
use serde::Deserialize;
use std::collections::BTreeMap;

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

/// A name from the catalogue such as "IPE 300", a shape with its dimensions, drawn nodes and walls, or several parts.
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
    /// The radius at the toes of such a section.
    #[schemars(range(min = 0))]
    pub toe_radius: Option<f64>,
    /// The slope of the inner faces of its flanges: 0.08 for 8%.
    #[schemars(range(min = 0, max = 0.25))]
    pub slope: Option<f64>,
    /// How far from the tip of a sloping flange tf is measured; at the middle of the outstand by default.
    #[schemars(range(min = 0))]
    pub tf_from_tip: Option<f64>,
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
    /// For an I or a tee, a name from "materials" for its flanges.
    pub flange_material: Option<String>,
    /// Which level is at z = 0.
    pub align: Option<Align>,
    /// The nodes of a drawn section, by name, as [y, z].
    pub nodes: Option<BTreeMap<String, [f64; 2]>>,
    /// The walls of a drawn section.
    pub walls: Option<Vec<WallFile>>,
    /// The parts of a built-up member, by name.
    pub parts: Option<BTreeMap<String, PartFile>>,
    /// A section of which the member has two, the parts "left" and "right".
    pub pair: Option<Box<SectionFile>>,
    /// How those stand; back to back by default.
    pub layout: Option<Layout>,
    /// The distance between their faces; none by default.
    #[schemars(range(min = 0))]
    pub gap: Option<f64>,
    /// What its name stands for.
    #[serde(skip)]
    pub origin: Option<Origin>,
}

/// What is known of a section from its name.
#[derive(Debug, Clone)]
pub(crate) struct Origin {
    /// Its dimensions, before any is overridden.
    pub sizes: Vec<(&'static str, f64)>,
    pub finish: Option<gbt_design::Finish>,
    /// What the name leaves open, and how that was settled.
    pub assumed: Option<String>,
    /// The yield stress that the name states, in ksi.
    pub grade: Option<f64>,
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
