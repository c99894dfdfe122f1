//! EN 1993-1-1:2005 and EN 1993-1-5:2006.
//!
//! `class` and `effective` give each section's resistances, and `section` checks them. `buckling` has the member in
//! compression and in bending, with the `curves`, and `interaction` the two together. The rest are of the web, and `torsion`.

mod buckling;
mod class;
mod curves;
mod effective;
mod interaction;
mod patch;
mod section;
mod shear;
mod stiffener;
mod torsion;

pub use curves::Curve;

use crate::scope::Action::{AtOpening, Bending, Compression, OnWall, Shear, Tension, Torsion};
use crate::scope::{Clause, Findings};
use crate::{Elastic, Finish, Subject};
use buckling::Stability;
use section::Capacity;
use std::cell::OnceCell;
use stiffener::Stiffener;

/// The curves for lateral-torsional buckling.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Lateral {
    /// 6.3.2.2.
    #[default]
    General,
    /// 6.3.2.3, with its factor `f`.
    Rolled,
}

/// The values that a national annex or the designer may set.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Settings {
    /// `γM0`.
    pub section_factor: f64,
    /// `γM1`.
    pub buckling_factor: f64,
    /// The curves for flexure about y and about z, where the tables' are overridden.
    pub flexural_curves: [Option<Curve>; 2],
    /// The same for lateral-torsional buckling.
    pub lateral_curve: Option<Curve>,
    /// The clause for that.
    pub lateral: Lateral,
    /// How the section is made, where the model states it.
    pub finish: Option<Finish>,
    /// `η`, where it is overridden.
    pub eta: Option<f64>,
}

/// The strongest steel of part 1-1, in MPa, with room for the rounding of units.
const STRONGEST: f64 = 460.5;

/// A member with the code's settings.
struct Rules<'a> {
    subject: &'a Subject<'a>,
    elastic: &'a dyn Elastic,
    settings: Settings,
    fy: f64,
    /// `fy` in MPa.
    grade: f64,
    /// `√(235 MPa / fy)`.
    epsilon: f64,
    eta: f64,
    /// How the section is made, if that is known.
    finish: Option<Finish>,
    /// The resistances at each station.
    capacities: Vec<Capacity>,
    /// The plates that count as stiffeners, and the edges of the web's panels.
    stiffeners: Vec<Stiffener>,
    edges: Vec<f64>,
    /// What the clauses on buckling share.
    stability: OnceCell<crate::Known<Stability>>,
}

pub(crate) fn check(subject: &Subject, elastic: &dyn Elastic, settings: Settings) -> Findings {
    let fy = subject.steel.yield_stress;
    let grade = fy / subject.scale.map_or(1.0, |scale| scale.megapascal);
    let mut rules = Rules {
        subject,
        elastic,
        settings,
        fy,
        grade,
        epsilon: (235.0 / grade).sqrt(),
        eta: settings.eta.unwrap_or(if grade <= STRONGEST { 1.2 } else { 1.0 }),
        finish: settings.finish.or(subject.finish.filter(|_| subject.member.is_prismatic())),
        capacities: Vec::new(),
        stiffeners: Vec::new(),
        edges: Vec::new(),
        stability: OnceCell::new(),
    };
    let is_skew = subject.is_skew();
    rules.capacities = subject.stations.iter().map(|station| rules.capacity(station, is_skew)).collect();
    let ignored = rules.find_stiffeners();
    let clauses: [Clause<Rules>; 12] = [
        Clause { covers: &[Compression, Tension, Bending], apply: Rules::sections },
        Clause { covers: &[Compression, Bending], apply: Rules::distortion },
        Clause { covers: &[Compression, Bending], apply: Rules::member_buckling },
        Clause { covers: &[Compression, Bending], apply: Rules::interaction },
        Clause { covers: &[Shear], apply: Rules::shear },
        Clause { covers: &[Shear, OnWall], apply: Rules::stiffener_struts },
        Clause { covers: &[Torsion], apply: Rules::torsion_of_sections },
        Clause { covers: &[Torsion], apply: Rules::torsion_of_member },
        Clause { covers: &[OnWall], apply: Rules::patches },
        Clause { covers: &[OnWall], apply: |rules, _| rules.subject.wall_bending(|_| false) },
        Clause { covers: &[AtOpening], apply: |rules, _| rules.subject.openings(|_| false) },
        Clause {
            covers: &[Tension],
            apply: |_, findings| {
                findings.leave("rupture at fastener holes (6.2.3)");
                Ok(())
            },
        },
    ];
    let mut findings = Findings::of(subject, &rules, &clauses);
    findings.note(rules.making());
    ignored.into_iter().for_each(|note| findings.note(note));
    if !subject.member.stiffeners.is_empty() {
        findings.leave("the strength of the rigid stiffeners");
    }
    if grade > STRONGEST {
        findings.leave("the added rules for steel above S460 (EN 1993-1-12)");
    }
    findings
}
