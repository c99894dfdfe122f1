//! The checked cross-section, with what the model says of it.

use crate::error::{Checked, InputError, quoted};
use crate::file::Shape;
use crate::text::words::{matching, unknown};
use crate::units::Units;
use gbt_section::{Material, Point, Solid, Walls};

/// A checked cross-section.
#[derive(Debug, Clone)]
pub struct Cross {
    /// The model's title.
    pub title: Option<String>,
    /// The model's units, if it gives them.
    pub units: Option<Units>,
    /// What the model says of the section.
    pub form: Form,
    /// The walls.
    pub section: Walls,
    /// The name of each node; empty for those that the program added.
    pub names: Vec<String>,
    /// The model's main material, which section properties are expressed in.
    pub material: Material,
    /// Its name, if it has one.
    pub material_name: Option<String>,
    /// Its yield stress, for the member's thickest wall.
    pub yield_stress: Option<f64>,
    /// Its tensile strength, likewise.
    pub tensile_strength: Option<f64>,
}

/// A section as the model describes it.
#[derive(Debug, Clone)]
pub struct Form {
    /// Its name in the catalogue.
    pub name: Option<String>,
    /// Its shape, unless it is drawn.
    pub shape: Option<Shape>,
    /// Its dimensions, by their keys.
    pub sizes: Vec<(&'static str, f64)>,
    /// Its root radius, or zero.
    pub fillet: f64,
    /// `h`, `b`, `tf` and `tw`, if it has those.
    pub flanged: Option<[f64; 4]>,
    /// Whether its dimensions are outer ones.
    pub is_outer: bool,
    /// How it is made, if it is a section of the catalogue with its own dimensions.
    pub finish: Option<gbt_design::Finish>,
    /// What its name leaves open, and how that was settled.
    pub assumed: Option<String>,
    /// The yield stress that its name states, in ksi.
    pub grade: Option<f64>,
    /// The number of walls before any is rounded or divided.
    pub walls: usize,
    /// Its material, with the fillets.
    pub solid: Solid,
    /// The nodes whose names stand for an outer face, each with the way to it.
    pub faces: Vec<(usize, Point)>,
    /// Its parts by name, each in its place, if it has several.
    pub parts: Vec<(String, Form)>,
    /// Those in words.
    pub words: Option<String>,
}

impl Form {
    /// The section in a few words.
    pub fn description(&self) -> String {
        if let Some(words) = &self.words {
            return words.clone();
        }
        let kind = self.shape.map_or_else(|| format!("drawn, {} walls", self.walls), Shape::name);
        let name = self.name.as_ref().map_or(String::new(), |name| format!("{name}: "));
        let short = |value: f64| gbt_section::rounded(value, 6);
        let sizes: String =
            self.sizes.iter().map(|(key, value)| format!(", {key} {}", short(*value))).collect();
        let assumed = self.assumed.as_ref().map_or(String::new(), |own| format!(" ({own})"));
        format!("{name}{kind}{}{sizes}{assumed}", if self.is_outer { ", outer" } else { "" })
    }
}

impl Cross {
    /// The node with this name.
    pub fn node(&self, name: &str) -> Option<usize> {
        node_named(&self.names, name)
    }

    /// A wall, by the names of its nodes or else its position.
    pub fn wall_name(&self, wall: usize) -> String {
        wall_name(&self.names, self.section.nodes(), self.section.walls()[wall].nodes)
    }
}

pub(super) fn wall_name(names: &[String], nodes: &[Point], ends: [usize; 2]) -> String {
    let label = |node: usize| match names.get(node).filter(|name| !name.is_empty()) {
        Some(name) => quoted(name),
        None => format!("[{:.4}, {:.4}]", nodes[node].x, nodes[node].y),
    };
    format!("{} to {}", label(ends[0]), label(ends[1]))
}

/// The index of the node with this name.
pub(super) fn node_named(names: &[String], name: &str) -> Option<usize> {
    let found = matching(name, names.iter().map(String::as_str)).filter(|found| !found.is_empty())?;
    names.iter().position(|other| other == found)
}

pub(super) fn known_node(names: &[String], name: &str) -> Checked<usize> {
    node_named(names, name)
        .ok_or_else(|| InputError::new("", unknown("node", name, names.iter().map(String::as_str))))
}
