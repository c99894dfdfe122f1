//! A section's named nodes and its walls, before they are checked.

use crate::file::WallFile;
use gbt_section::{Factors, Solid};
use std::collections::BTreeMap;

/// A node's name and its `y` and `z`.
pub(super) type Corner<'a> = (&'a str, f64, f64);

#[derive(Debug, Default)]
pub(crate) struct Outline {
    /// A name that starts with a space is the program's own, and is not shown.
    pub nodes: Vec<(String, [f64; 2])>,
    pub walls: Vec<(WallFile, Factors)>,
    /// The mid-line radius of the corners.
    pub radius: Option<f64>,
    /// With outer dimensions, the heights of the faces that `top` and `bottom` stand for.
    pub faces: Vec<(&'static str, f64)>,
    /// The true outline, where the walls alone do not give it.
    pub solid: Option<Solid>,
}

impl Outline {
    pub(super) fn drawn(nodes: &BTreeMap<String, [f64; 2]>, walls: &[WallFile], radius: Option<f64>) -> Self {
        let walls = walls.iter().map(|wall| (wall.clone(), Factors::default())).collect();
        Self { nodes: nodes.clone().into_iter().collect(), walls, radius, ..Self::default() }
    }

    /// Adds plain walls through `points`, and those of the points that are new.
    pub(super) fn chain(&mut self, thickness: f64, points: &[Corner]) {
        self.chain_with(thickness, Factors::default(), points);
    }

    pub(super) fn chain_with(&mut self, t: f64, factors: Factors, points: &[Corner]) {
        for &(name, y, z) in points {
            if !self.nodes.iter().any(|node| node.0 == name) {
                self.nodes.push((name.into(), [y, z]));
            }
        }
        let wall = |ends: &[Corner]| {
            (WallFile { from: ends[0].0.into(), to: ends[1].0.into(), t, material: None }, factors)
        };
        self.walls.extend(points.windows(2).map(wall));
    }
}
