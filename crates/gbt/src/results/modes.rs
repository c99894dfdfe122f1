//! Buckling and vibration modes.

use super::{LoadValue, Resultants};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fmt;

/// A kind of deformation of the section.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Family {
    /// The section stays rigid: extension, bending and torsion.
    Global,
    /// Fold lines move.
    Distortional,
    /// Walls bend between fold lines that stay in place.
    Local,
    /// Walls shear in their planes.
    Shear,
    /// Walls stretch across their width.
    TransverseExtension,
}

impl Family {
    /// All five, in the order in which their modes are numbered.
    pub const ALL: [Self; 5] =
        [Self::Global, Self::Distortional, Self::Local, Self::Shear, Self::TransverseExtension];

    pub(crate) fn of(family: gbt_section::Family) -> Self {
        Self::ALL[family as usize]
    }
}

impl fmt::Display for Family {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(["global", "distortional", "local", "shear", "transverse extension"][*self as usize])
    }
}

/// The share of each family in a shape, in per cent: the largest amplitudes of its modes along the member,
/// over the sum of those of all modes.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Participation {
    /// Of the global modes.
    pub global: f64,
    /// Of the distortional modes.
    pub distortional: f64,
    /// Of the local modes.
    pub local: f64,
    /// Of the shear modes.
    pub shear: f64,
    /// Of the transverse-extension modes.
    pub transverse_extension: f64,
}

impl Participation {
    /// From the largest amplitude of each mode.
    pub(crate) fn from_amplitudes(amplitudes: impl IntoIterator<Item = (Family, f64)>) -> Self {
        let mut sums = [0.0; 5];
        amplitudes.into_iter().for_each(|(family, amplitude)| sums[family as usize] += amplitude);
        let total = sums.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        let [global, distortional, local, shear, transverse_extension] =
            sums.map(|sum| 100.0 * (sum / total));
        Self { global, distortional, local, shear, transverse_extension }
    }

    /// The share of one family.
    pub fn of(&self, family: Family) -> f64 {
        [self.global, self.distortional, self.local, self.shear, self.transverse_extension][family as usize]
    }

    /// The family with the largest share. Global modes cost little energy and so have large amplitudes: what an
    /// engineer would call a mode is [`Mode::class`].
    pub fn class(&self) -> Family {
        Family::ALL
            .into_iter()
            .fold(Family::Global, |best, family| if self.of(family) > self.of(best) { family } else { best })
    }
}

/// Where the strain energy of the walls goes in a shape, in per cent.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Energy {
    /// Into extension and shear in their planes.
    pub membrane: f64,
    /// Into bending across the walls.
    pub transverse_bending: f64,
    /// Into bending of the walls along the member.
    pub longitudinal_bending: f64,
    /// Into twisting.
    pub twisting: f64,
}

/// What a mode does to a stiffener plate.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct InStiffener {
    /// The position of the plate that stores most energy.
    pub x: f64,
    /// The per cent of the strain energy that all the plates store.
    pub energy: f64,
    /// Whether that plate itself buckles or vibrates, in that it moves more than the walls do.
    pub is_own_mode: bool,
}

/// The internal forces in one section.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SectionForces {
    /// The section's position.
    pub x: f64,
    /// The axial force; positive compresses.
    pub compression: f64,
    /// The moment about y; positive compresses the +z side.
    pub moment_y: f64,
    /// The moment about z; positive compresses the +y side.
    pub moment_z: f64,
    /// The shear force along y.
    pub shear_y: f64,
    /// The shear force along z.
    pub shear_z: f64,
}

/// A buckling or vibration mode.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Mode {
    /// What the variable loads must be multiplied by for the member to buckle.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub load_factor: Option<f64>,
    /// The natural frequency, in cycles per unit time.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frequency: Option<f64>,
    /// The estimated error of that number, as a fraction.
    pub error_estimate: Option<f64>,
    /// What an engineer would call it, by its strain energy and its motion.
    pub class: Family,
    /// Whether a distortional mode is the whole section swaying as its web bends.
    #[serde(default)]
    pub lateral_distortional: bool,
    /// Its shares of strain energy. Beam theory has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub energy: Option<Energy>,
    /// The stiffener plate that it bends, if they store 2% of its energy or more.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stiffener: Option<InStiffener>,
    /// The share of each family.
    pub participation: Participation,
    /// In a built-up member, each part's share of the same amplitudes, in per cent.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub parts: BTreeMap<String, f64>,
    /// The loads at buckling.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub critical_loads: Vec<LoadValue>,
    /// The largest resultants in the member at buckling, with those of the permanent loads.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub critical: Option<Resultants>,
    /// The same in the section where the mode peaks. A local or distortional buckle answers to these.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub at_buckle: Option<SectionForces>,
    /// The point `[x, y, z]` that moves most.
    pub peak: [f64; 3],
    /// The deformation modes with a share of at least 0.5%, largest first.
    pub leading_modes: Vec<LeadingMode>,
    /// The positions at which their amplitudes are given.
    pub x: Vec<f64>,
}

impl Mode {
    /// The class in words, such as `local` or `lateral-distortional`.
    pub fn class_name(&self) -> String {
        class_name(self.class, self.lateral_distortional)
    }
}

pub(super) fn class_name(class: Family, is_lateral: bool) -> String {
    format!("{}{class}", if is_lateral { "lateral-" } else { "" })
}

/// One deformation mode of the section, as a part of a shape.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LeadingMode {
    /// Its number, from 1, among the modes of the section as this analysis divided it.
    pub number: usize,
    /// What it is, such as `torsion` or `local 2`.
    pub name: String,
    /// Its family.
    pub family: Family,
    /// Its share, in per cent.
    pub participation: f64,
    /// Its amplitude function, for a shape whose largest displacement is 1.
    pub amplitude: Vec<f64>,
}

/// The results of a buckling analysis.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Buckling {
    /// The modes, lowest first. There are none if the loads cannot cause buckling.
    pub modes: Vec<Mode>,
    /// The answer of beam theory, beside that of GBT, for an open section.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rigid_section: Option<RigidSection>,
    /// A hand check, for a prismatic I cantilever within the formula's range.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub three_factor: Option<ThreeFactor>,
    /// The lowest load of each class, if the model asks for them.
    #[serde(flatten)]
    pub classes: Option<Classes>,
}

/// A member's lowest load of each class.
#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Classes {
    /// The local one.
    pub local: Option<ClassLoad>,
    /// The distortional one.
    pub distortional: Option<ClassLoad>,
    /// The global one, which may be lateral-distortional.
    pub global: Option<ClassLoad>,
    /// Why a class has no load, or what to know of the one that it has.
    pub notes: Vec<String>,
}

/// The lowest load of one class.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ClassLoad {
    /// The load factor.
    pub load_factor: f64,
    /// Its estimated error, as a fraction.
    pub error_estimate: Option<f64>,
    /// The largest resultants in the member at that load.
    pub critical: Resultants,
    /// The position where the mode peaks.
    pub x: f64,
    /// Whether the mode is the whole section swaying as its web bends.
    pub lateral_distortional: bool,
}

/// Buckling with a section that cannot deform.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RigidSection {
    /// The lowest load factor.
    pub load_factor: f64,
    /// The largest moment about y at that load: the `M_cr` of design codes.
    pub critical_moment: f64,
    /// The largest moment about z at that load.
    #[serde(default)]
    pub critical_moment_z: f64,
    /// Whether this is for the member without its holes.
    #[serde(default)]
    pub without_holes: bool,
    /// Whether this is for the member without its stiffener plates.
    #[serde(default)]
    pub without_plates: bool,
    /// How far the lowest GBT load factor is below it, in per cent.
    pub reduction: f64,
}

/// The three-factor formula for cantilevers of Andrade, Camotim and Providência (2007).
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ThreeFactor {
    /// The load factor.
    pub load_factor: f64,
    /// The size of the moment at the support at that load.
    pub critical_moment: f64,
    /// The factor for the moment diagram.
    #[serde(rename = "C1")]
    pub c1: f64,
    /// The factor for load height; 0 for a load at the shear centre.
    #[serde(rename = "C2")]
    pub c2: f64,
    /// The factor for unequal flanges; 0 for equal ones.
    #[serde(rename = "C3")]
    pub c3: f64,
    /// The beam parameter `K`.
    #[serde(rename = "K")]
    pub beam_parameter: f64,
    /// The flange asymmetry `ψf`, positive if the compressed flange is the larger.
    #[serde(rename = "psi_f")]
    pub asymmetry: f64,
}

/// The results of a vibration analysis.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Vibration {
    /// The modes, lowest first.
    pub modes: Vec<Mode>,
}
