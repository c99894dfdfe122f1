//! First-order results.

use serde::{Deserialize, Serialize};

/// The member under all its loads, in linear elasticity.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FirstOrder {
    /// The largest displacement along x, y and z of any point.
    pub displacements: [Peak; 3],
    /// The forces on the member from each support, and then from each spring.
    pub reactions: Vec<Reaction>,
    /// Internal forces and the motion of the section, along the member.
    pub diagrams: Diagrams,
    /// The largest stresses in the mid-surface. Tension is positive.
    pub membrane_stress: StressPeaks,
    /// The largest stresses that plate bending adds on a face of a wall, by size.
    pub bending_stress: StressPeaks,
    /// The largest von Mises stress on a face of a wall.
    pub von_mises: Peak,
    /// The same stresses away from where the model makes them grow without limit, if one of them peaks there.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub away_from_peaks: Option<Stresses>,
    /// With moving loads or combinations, the extremes over all of them. The other fields are of the worst one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub envelope: Option<super::Envelope>,
}

/// The largest stresses in a part of the member.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Stresses {
    /// In the mid-surface.
    pub membrane_stress: StressPeaks,
    /// What plate bending adds on a face.
    pub bending_stress: StressPeaks,
    /// The von Mises stress on a face.
    pub von_mises: Peak,
}

/// The value that is largest in size, and where it is.
#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Peak {
    /// The value, with its sign.
    pub value: f64,
    /// The point `[x, y, z]`.
    pub at: [f64; 3],
}

/// The peaks of the three stresses in the walls.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct StressPeaks {
    /// Along the member.
    pub longitudinal: Peak,
    /// Across the wall.
    pub transverse: Peak,
    /// Shear.
    pub shear: Peak,
}

/// What one support or spring does to the member.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reaction {
    /// Its field in the model, such as `supports[0]`.
    pub of: String,
    /// What it is and where, in words.
    #[serde(default)]
    pub name: String,
    /// The point `[x, y, z]` that the moment is taken about: its node, or else the centroid.
    pub at: [f64; 3],
    /// The force along x, y and z.
    pub force: [f64; 3],
    /// The moment about x, y and z, by the right-hand rule.
    pub moment: [f64; 3],
}

/// Values along the member. Inner positions come twice, for both sides of any jump.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Diagrams {
    /// The positions.
    pub x: Vec<f64>,
    /// The axial force; positive is tension.
    #[serde(rename = "N")]
    pub axial: Vec<f64>,
    /// The shear force along y: the slope of `Mz`.
    #[serde(rename = "Vy")]
    pub shear_y: Vec<f64>,
    /// The shear force along z: the slope of `My`.
    #[serde(rename = "Vz")]
    pub shear_z: Vec<f64>,
    /// The moment about y; positive compresses the +z side.
    #[serde(rename = "My")]
    pub moment_y: Vec<f64>,
    /// The moment about z; positive compresses the +y side.
    #[serde(rename = "Mz")]
    pub moment_z: Vec<f64>,
    /// The torque about the shear centre; positive makes the twist grow with x.
    #[serde(rename = "T")]
    pub torque: Vec<f64>,
    /// The bimoment, `E Cw` times the twist's second derivative.
    #[serde(rename = "B")]
    pub bimoment: Vec<f64>,
    /// The mean displacement of the section along x.
    pub ux: Vec<f64>,
    /// The displacement of the shear centre along y, in the rigid motion nearest to the section's.
    pub uy: Vec<f64>,
    /// The same along z.
    pub uz: Vec<f64>,
    /// The twist of that rigid motion, or that which shears the cells of a closed section, from y towards z, in radians.
    pub twist: Vec<f64>,
}

impl Diagrams {
    /// Each diagram, with its key in the JSON results.
    pub fn named(&self) -> [(&'static str, &[f64]); 11] {
        [
            ("N", &self.axial),
            ("Vy", &self.shear_y),
            ("Vz", &self.shear_z),
            ("My", &self.moment_y),
            ("Mz", &self.moment_z),
            ("T", &self.torque),
            ("B", &self.bimoment),
            ("ux", &self.ux),
            ("uy", &self.uy),
            ("uz", &self.uz),
            ("twist", &self.twist),
        ]
    }
}
