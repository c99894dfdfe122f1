//! The results of cross-section analysis.

use super::{Drawing, Family};
use serde::{Deserialize, Serialize};

/// A section's properties and deformation modes.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SectionResults {
    /// The version of the result format.
    pub version: u32,
    /// The model's title.
    pub title: Option<String>,
    /// The section in words.
    pub section: String,
    /// Its properties.
    pub properties: Properties,
    /// If the walls differ in material: the modulus that the properties are weighted to, and the plain area.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub transformed: Option<Transformed>,
    /// Its deformation modes, in order.
    pub modes: Vec<DeformationMode>,
    /// Where the theory is stretched.
    pub warnings: Vec<String>,
    /// The shapes of up to twelve modes of each family. They are not serialised.
    #[serde(skip)]
    pub drawings: Vec<Drawing>,
}

/// What the properties of a section of several materials refer to.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Transformed {
    /// The modulus of the model's main material.
    #[serde(rename = "E")]
    pub modulus: f64,
    /// The area of the walls, whatever they are made of.
    pub gross_area: f64,
}

/// Properties on the mid-line. Walls of another material count in proportion to their moduli.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Properties {
    /// The area.
    #[serde(rename = "A")]
    pub area: f64,
    /// `∫ z² dA` about the centroid.
    #[serde(rename = "Iy")]
    pub inertia_y: f64,
    /// `∫ y² dA`.
    #[serde(rename = "Iz")]
    pub inertia_z: f64,
    /// `∫ y z dA`.
    #[serde(rename = "Iyz")]
    pub inertia_yz: f64,
    /// The second moment about the major axis.
    #[serde(rename = "I1")]
    pub inertia_major: f64,
    /// The second moment about the minor axis.
    #[serde(rename = "I2")]
    pub inertia_minor: f64,
    /// The angle from y to the major axis, towards z, in degrees.
    pub principal_angle: f64,
    /// The torsion constant.
    #[serde(rename = "J")]
    pub torsion_constant: f64,
    /// The warping constant.
    #[serde(rename = "Cw")]
    pub warping_constant: f64,
    /// `[y, z]`.
    pub centroid: [f64; 2],
    /// `[y, z]`.
    pub shear_centre: [f64; 2],
}

/// A deformation mode, scaled to a largest displacement of 1, with its modal stiffnesses.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DeformationMode {
    /// Its number, from 1.
    pub number: usize,
    /// What it is, such as `torsion` or `local 2`.
    pub name: String,
    /// Its family.
    pub family: Family,
    /// Against longitudinal extension and bending.
    #[serde(rename = "C")]
    pub longitudinal: f64,
    /// Against shear and twisting.
    #[serde(rename = "D")]
    pub shear: f64,
    /// Against transverse extension and bending.
    #[serde(rename = "B")]
    pub transverse: f64,
}
