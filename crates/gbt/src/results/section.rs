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
    /// The model's units, such as `N, mm`, which are those of every number here.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub units: Option<String>,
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

/// Properties on the mid-line, or of the true outline where the model gives outer dimensions. Walls of another material count in proportion to their moduli.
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
    /// The elastic modulus about y, to the farthest face.
    #[serde(rename = "Wel_y", default)]
    pub elastic_modulus_y: f64,
    /// The same about z.
    #[serde(rename = "Wel_z", default)]
    pub elastic_modulus_z: f64,
    /// The plastic modulus about y.
    #[serde(rename = "Wpl_y", default)]
    pub plastic_modulus_y: f64,
    /// The same about z.
    #[serde(rename = "Wpl_z", default)]
    pub plastic_modulus_z: f64,
    /// The radius of gyration about y.
    #[serde(rename = "iy", default)]
    pub gyration_y: f64,
    /// The same about z.
    #[serde(rename = "iz", default)]
    pub gyration_z: f64,
    /// The same about the minor axis.
    #[serde(rename = "i2", default)]
    pub gyration_minor: f64,
    /// The monosymmetry constant for bending about the major axis: `zs − ∫ z (y² + z²) dA / 2I`. It is positive
    /// where the larger flange is on top.
    #[serde(rename = "zj", default)]
    pub monosymmetry: f64,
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
