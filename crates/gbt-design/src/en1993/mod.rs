//! EN 1993-1-1:2005 and EN 1993-1-5:2006.

mod buckling;
mod class;
mod curves;
mod patch;
mod reduced_stress;
mod section;
mod shear;

pub use curves::{Curve, Make};
pub use patch::Patch;

use crate::check::worst;
use crate::{Checks, Critical, Design, Edges, Omission, Station, Steel};

/// The values that a national annex or the designer may set.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Settings {
    /// `γM0` and `γM1`.
    pub partial_factors: [f64; 2],
    /// The curves for buckling about y, about z, and lateral-torsional buckling, where the tables' are overridden.
    pub curves: [Option<Curve>; 3],
    /// `η`, where it is overridden.
    pub eta: Option<f64>,
}

/// A member under its design loads. Its critical loads are factors on all of those.
#[derive(Debug, Clone, PartialEq)]
pub struct Member {
    /// Its steel.
    pub steel: Steel,
    /// One megapascal, in the units used.
    pub megapascal: f64,
    /// How its section is made.
    pub make: Make,
    /// Whether its section is the same everywhere.
    pub is_uniform: bool,
    /// Its sections.
    pub stations: Vec<Station>,
    /// Whether it is compressed or in tension, and whether it is bent about y and about z, enough to matter.
    pub actions: Actions,
    /// Its critical load factors. That of `global` is the lowest of a mode that is not flexure in the main plane.
    pub critical: Critical,
    /// The factor on the compression alone for flexural buckling in the main plane, where that is needed.
    pub in_plane: Option<f64>,
    /// The forces that bear on its web.
    pub patches: Vec<Patch>,
}

/// What acts on a member.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Actions {
    /// Compression.
    pub is_compressed: bool,
    /// Tension.
    pub is_stretched: bool,
    /// A moment.
    pub is_bent: bool,
    /// The main plane, 0 for bending about y and 1 about z: that of the larger moment, or else the stiffer.
    pub plane: usize,
}

/// A member with the code's settings.
struct Rules<'a> {
    member: &'a Member,
    settings: Settings,
    fy: f64,
    /// `√(235 MPa / fy)`.
    epsilon: f64,
    eta: f64,
}

impl<'a> Rules<'a> {
    fn new(member: &'a Member, settings: Settings) -> Self {
        let (fy, grade) = (member.steel.yield_stress, member.steel.yield_stress / member.megapascal);
        let eta = settings.eta.unwrap_or(if grade <= 460.5 { 1.2 } else { 1.0 });
        Self { member, settings, fy, epsilon: (235.0 / grade).sqrt(), eta }
    }
}

/// Every check that applies.
pub fn design(member: &Member, settings: Settings) -> Design {
    let (rules, stations) = (Rules::new(member, settings), || member.stations.iter());
    let planes = || stations().flat_map(|station| [(station, 0), (station, 1)]);
    let (patch, bending_and_patch): (Vec<_>, Vec<_>) =
        member.patches.iter().map(|patch| rules.patch(patch)).unzip();
    let section = worst(stations().filter_map(|station| rules.section(station)));
    // It is listed only where the shear lowers the member's resistance to bending.
    let lowers = |check: &crate::Check| {
        section.as_ref().is_none_or(|own| {
            check.nominal_load_factor < (1.0 - 1e-6) * own.nominal_load_factor
                || check.utilisation > (1.0 + 1e-6) * own.utilisation
        })
    };
    let bending_and_shear =
        worst(planes().filter_map(|(station, plane)| rules.bending_and_shear(station, plane)).filter(lowers));
    let checks = Checks {
        section,
        global: rules.buckling(),
        local: worst(stations().flat_map(|station| rules.slender_plates(station))),
        shear: worst(planes().filter_map(|(station, plane)| rules.shear(station, plane))),
        patch: worst(patch.into_iter().flatten()),
        bending_and_shear,
        bending_and_patch: worst(bending_and_patch.into_iter().flatten()),
        ..Checks::default()
    };
    // EN 1993-1-3 5.5.3.1(7) reduces a stiffener from a slenderness of 0.65.
    let at_yield = rules.fy / stations().map(|station| station.stress).fold(f64::MIN_POSITIVE, f64::max);
    let distorts = member.critical.distortional.map(|critical| at_yield > 0.65_f64.powi(2) * critical);
    let is_shell = stations()
        .flat_map(|station| &station.plates)
        .any(|plate| plate.edges == Edges::Tube && rules.class_of(plate) == 4);
    let omissions = [
        distorts.map(|distorts| Omission::new("distortional buckling (EN 1993-1-3)", distorts)),
        is_shell.then(|| Omission::new("buckling of a class 4 tube as a shell (EN 1993-1-6)", true)),
        member.actions.is_stretched.then(|| Omission::new("rupture in tension (6.2.3)", false)),
        (checks.local.is_some() || checks.patch.is_some()).then(|| {
            Omission::new(
                "shear lag, and buckling of the web that the flange induces (EN 1993-1-5, 3 and 8)",
                false,
            )
        }),
        (rules.fy / member.megapascal > 460.5)
            .then(|| Omission::new("the added rules for steel above S460 (EN 1993-1-12)", false)),
    ];
    Design::new(
        "EN 1993-1-1:2005 and EN 1993-1-5:2006".into(),
        checks,
        omissions.into_iter().flatten().collect(),
    )
}
