//! What an analysis returns. These types serialise to the JSON that the `gbt` program prints.

mod built_up;
mod collapse;
mod envelope;
mod first_order;
mod modes;
mod section;
mod shapes;
mod signature;

pub use built_up::{BuiltUp, Comparison, FastenerForce};
pub use collapse::{Collapse, Imperfection, Limit, PathPoint};
pub use envelope::{Bounds, Envelope, Extreme, ReactionBounds};
pub use first_order::{Diagrams, FirstOrder, Peak, Reaction, StressPeaks, Stresses};
pub use gbt_design::{Check, Checks, Design, Quantity, Step};
pub use modes::{
    Buckling, ClassLoad, Classes, Energy, Family, InStiffener, LeadingMode, Mode, Participation,
    RigidSection, SectionForces, ThreeFactor, Vibration,
};
pub use section::{DeformationMode, Properties, SectionResults, Transformed};
pub use shapes::{Drawing, Facet, Shapes, Stage, Strip, Surface};
pub use signature::{Critical, CurvePoint, Signature, Source};

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The version of the result format.
pub(crate) const VERSION: u32 = 1;

/// The results of one run.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Results {
    /// The version of the result format.
    pub version: u32,
    /// The model's title.
    pub title: Option<String>,
    /// The model's units, such as `N, mm`, which are those of every number here.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub units: Option<String>,
    /// The member, as it was understood.
    pub member: MemberSummary,
    /// The loads, as they were understood.
    pub loads: LoadSummary,
    /// What was found.
    #[serde(flatten)]
    pub outcome: Outcome,
    /// The fasteners, if the member has several parts.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub built_up: Option<BuiltUp>,
    /// The check to a code, if the model names one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub design: Option<Design>,
    /// The combination that all these results are of, if the model has any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub governing: Option<String>,
    /// How far the moving loads are beyond the positions that the model gives, if it has any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shift: Option<f64>,
    /// The main results of each combination.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub combinations: BTreeMap<String, Combination>,
    /// How far to trust it.
    pub accuracy: Accuracy,
    /// Where the theory is stretched or the tolerance was missed.
    pub warnings: Vec<String>,
    /// Displaced shapes, if [`crate::Options::with_shapes`] asked for them. They are not serialised.
    #[serde(skip)]
    pub shapes: Option<Shapes>,
}

impl Results {
    /// The buckling or vibration modes, lowest first. Other analyses have none.
    pub fn modes(&self) -> &[Mode] {
        match &self.outcome {
            Outcome::Buckling(Buckling { modes, .. }) | Outcome::Vibration(Vibration { modes }) => modes,
            Outcome::Signature(_) | Outcome::Static(_) | Outcome::Collapse { .. } => &[],
        }
    }

    /// The results of a collapse analysis.
    pub fn collapse(&self) -> Option<&Collapse> {
        if let Outcome::Collapse { collapse } = &self.outcome { Some(collapse) } else { None }
    }

    /// The lowest load factor of a buckling analysis, unless the loads cannot cause buckling; or that of a collapse analysis.
    pub fn load_factor(&self) -> Option<f64> {
        self.collapse().map(|collapse| collapse.load_factor).or_else(|| self.modes().first()?.load_factor)
    }
}

/// The part of the results that depends on the kind of analysis.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(tag = "analysis", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Outcome {
    /// Of a buckling analysis.
    Buckling(Buckling),
    /// Of a vibration analysis.
    Vibration(Vibration),
    /// Of a signature curve.
    Signature(Signature),
    /// Of a first-order analysis.
    Static(Box<FirstOrder>),
    /// Of a collapse analysis.
    Collapse {
        /// How the member fails.
        collapse: Box<Collapse>,
    },
}

/// The main results of one combination, with its moving loads in their worst position.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Combination {
    /// The lowest load factor, of any class on a signature curve; none if the loads cannot cause buckling.
    pub load_factor: Option<f64>,
    /// The lowest frequency.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frequency: Option<f64>,
    /// The largest component of a first-order displacement.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub displacement: Option<f64>,
    /// The largest utilisation of the checks that were made.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub utilisation: Option<f64>,
    /// How far the moving loads are beyond the positions that the model gives.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shift: Option<f64>,
}

/// The member in words.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MemberSummary {
    /// The section at x = 0.
    pub section: String,
    /// The main material: its name, if it has one, and its constants.
    #[serde(default)]
    pub material: MaterialSummary,
    /// The length; a signature curve may have none.
    pub length: Option<f64>,
    /// Whether the section changes along the member.
    pub tapered: bool,
    /// Each support, spring and stiffener.
    pub restraints: Vec<String>,
    /// Each hole, row of holes and cope.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub holes: Vec<String>,
    /// Each part of a built-up member with its stretch, unless all run the whole length.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub parts: Vec<String>,
    /// Each row of fasteners, and each tie.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub fasteners: Vec<String>,
    /// `gbt` or `vlasov`.
    pub theory: String,
    /// The deformation modes that alone took part, if the model chooses some.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub chosen_modes: Vec<String>,
}

/// A material, as it was understood.
#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MaterialSummary {
    /// Its name.
    pub name: Option<String>,
    /// Young's modulus along the member.
    #[serde(rename = "E")]
    pub modulus: f64,
    /// The shear modulus.
    #[serde(rename = "G")]
    pub shear_modulus: f64,
    /// The yield stress.
    #[serde(rename = "fy")]
    pub yield_stress: Option<f64>,
}

/// The loads and what they add up to.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LoadSummary {
    /// The numbers that give the loads their size.
    pub values: Vec<LoadValue>,
    /// The resultants of the loads that the load factor multiplies.
    pub variable: Option<Resultants>,
    /// The resultants of the permanent loads.
    pub permanent: Option<Resultants>,
}

/// One number of one load.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LoadValue {
    /// The load's place in the model's list, from 0.
    pub load: usize,
    /// The number's key in the model, such as `fz`; `stress` for the largest nodal stress.
    pub key: String,
    /// The number.
    pub value: f64,
    /// Whether the load is permanent.
    pub permanent: bool,
    /// Whether a torque is given per unit length.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub per_length: bool,
}

/// The sum of some loads, and the largest internal forces that they cause.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Resultants {
    /// The sum of the forces along x, y and z.
    pub force: [f64; 3],
    /// The axial force that is largest in size; positive compresses.
    pub compression: f64,
    /// The bending moment about y that is largest in size; positive compresses the +z side.
    pub moment_y: f64,
    /// Where that moment is.
    pub moment_y_at: f64,
    /// The bending moment about z that is largest in size; positive compresses the +y side.
    pub moment_z: f64,
}

/// The mesh that gave the results, and their error.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Accuracy {
    /// The estimated error, as a fraction: of the lowest mode, or of the least accurate one if the model gives
    /// `analysis.count`. A mesh of the user's gives none.
    pub error_estimate: Option<f64>,
    /// The error that was asked for.
    pub tolerance: f64,
    /// The number of unknowns.
    pub unknowns: usize,
    /// The number of strips in the section.
    pub strips: usize,
    /// The number of elements along the member; 0 for a signature curve.
    pub elements: usize,
    /// The number of meshes that were solved.
    pub meshes: usize,
    /// The eigen engine: `arpack` or `lanczos`.
    pub engine: String,
}
