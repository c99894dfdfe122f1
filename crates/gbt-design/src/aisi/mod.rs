//! AISI S100-16, by the Direct Strength Method. The axes are the model's: y here is the standard's x.
//!
//! `actions` takes the forces apart and gives each its elastic loads. `compression` and `flexure` turn those into strengths
//! by the `curves`, within the `limits`, and `combined` joins them. The rest are of the web, `torsion`, and `built_up`.

mod actions;
mod built_up;
mod combined;
mod compression;
mod crippling;
mod curves;
mod flexure;
mod limits;
mod shear;
mod sheeted;
mod torsion;

use crate::check::Working;
use crate::design::Key;
use crate::scope::Action::{AtOpening, Bending, Compression, OnWall, Shear, Tension, Torsion};
use crate::scope::{Clause, Findings};
use crate::subject::Forces;
use crate::{Check, Elastic, Gap, Known, Quantity, Subject};
use actions::{Action, Beam};
use built_up::Arrangement;
use std::cell::OnceCell;

/// How safety is provided.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Method {
    /// Load and resistance factor design.
    #[default]
    Lrfd,
    /// Allowable strength design.
    Asd,
}

impl Method {
    pub(crate) fn name(self) -> &'static str {
        ["LRFD", "ASD"][self as usize]
    }
}

/// What the designer states.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Settings {
    /// How safety is provided.
    pub method: Method,
    /// Whether the flanges are fastened to their bearings.
    pub is_fastened: bool,
    /// Whether the held flange is screwed through its sheeting.
    pub is_through_fastened: bool,
}

/// The factors of one limit state.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Factors {
    phi: f64,
    omega: f64,
}

/// Those of A1.2(c), outside table B4.1-1.
const RATIONAL: Factors = Factors { phi: 0.8, omega: 2.0 };

/// A member with the code's settings.
struct Rules<'a> {
    subject: &'a Subject<'a>,
    elastic: &'a dyn Elastic,
    settings: Settings,
    fy: f64,
    arrangement: Arrangement,
    /// One inch, if the model has units.
    inch: Option<f64>,
    /// Whether a flange is held along y all along, so that vertical loads bend the member about y alone.
    is_held: bool,
    /// The forces that count at each station.
    forces: Vec<Forces>,
    /// The limit of table B4.1-1 that the member is outside, if there is one.
    excess: Option<String>,
    column: OnceCell<Known<Option<Action>>>,
    beams: OnceCell<Known<Vec<Beam>>>,
}

impl Rules<'_> {
    /// The available strength over the nominal one.
    fn factor(&self, Factors { phi, omega }: Factors, from: &str, working: &mut Working) -> f64 {
        match self.settings.method {
            Method::Lrfd => working.number("φ", phi, format!("LRFD, {from}")),
            Method::Asd => working.number("Ω", omega, format!("ASD, {from}")).recip(),
        }
    }

    /// The same for a limit state whose factors hold within table B4.1-1 alone.
    fn limited_factor(&self, factors: Factors, working: &mut Working) -> f64 {
        match self.excess {
            Some(_) => self.factor(RATIONAL, "A1.2(c): outside the limits of table B4.1-1", working),
            None => self.factor(factors, "for this limit state", working),
        }
    }

    fn check(&self, strength: &Strength, action: &Action) -> Option<Check> {
        let (mut working, letter, quantity) = (strength.working.clone(), action.letter(), action.quantity);
        let factor = self.limited_factor(strength.factors, &mut working);
        working.resistance(
            format!("{letter}a"),
            quantity,
            strength.nominal * factor,
            "the available strength",
        );
        working.effect(letter, quantity, action.required, "the required strength");
        let (title, clause) =
            (format!("{} in {}", strength.title, action.name), format!("AISI S100-16 {}", strength.clause));
        working.finish(strength.key, &title, &clause, None, strength.nominal / action.required)
    }

    /// The least available strength.
    fn available(&self, strengths: &[Strength]) -> f64 {
        let of = |own: &Strength| own.nominal * self.limited_factor(own.factors, &mut Working::default());
        strengths.iter().map(of).fold(f64::INFINITY, f64::min)
    }

    /// Chapters E and F.
    fn strengths(&self, findings: &mut Findings) -> Result<(), Gap> {
        let mut has_global = Vec::new();
        if let Some(column) = self.column()? {
            compression::strengths(column).iter().for_each(|own| findings.add(self.check(own, column)));
            has_global.push(column.global.is_some());
        }
        for beam in self.beams()? {
            self.flexural_strengths(beam, findings)
                .iter()
                .for_each(|own| findings.add(self.check(own, &beam.action)));
            has_global.push(flexure::is_reduced(&beam.action));
        }
        if self.is_held {
            findings.mark_if_braced(has_global);
        }
        Ok(())
    }
}

/// One nominal strength, with its working.
#[derive(Debug, Clone)]
struct Strength {
    key: Key,
    title: &'static str,
    clause: &'static str,
    factors: Factors,
    nominal: f64,
    working: Working,
}

fn least(strengths: &[Strength]) -> f64 {
    strengths.iter().map(|own| own.nominal).fold(f64::INFINITY, f64::min)
}

impl Action {
    fn letter(&self) -> &'static str {
        if self.quantity == Quantity::Force { "P" } else { "M" }
    }
}

pub(crate) fn check(subject: &Subject, elastic: &dyn Elastic, settings: Settings) -> Findings {
    let arrangement = match Arrangement::of(subject) {
        Ok(arrangement) => arrangement,
        Err(gap) => return Findings::without(gap),
    };
    let (is_held, forces) = actions::forces(subject);
    let rules = Rules {
        subject,
        elastic,
        settings,
        fy: subject.steel.yield_stress,
        inch: subject.scale.map(|scale| 25.4 * scale.millimetre),
        arrangement,
        is_held,
        forces,
        excess: limits::excess(subject),
        column: OnceCell::new(),
        beams: OnceCell::new(),
    };
    let clauses: [Clause<Rules>; 11] = [
        Clause { covers: &[Compression, Tension, Bending, Shear], apply: Rules::parts },
        Clause { covers: &[Compression, Tension, Bending, Shear, Torsion], apply: Rules::is_cold_formed },
        Clause { covers: &[Compression, Bending], apply: Rules::strengths },
        Clause { covers: &[Compression, Bending], apply: Rules::interaction },
        Clause { covers: &[Shear], apply: Rules::shear },
        Clause { covers: &[Torsion], apply: Rules::torsion },
        Clause { covers: &[OnWall], apply: Rules::crippling },
        Clause { covers: &[OnWall], apply: |rules, _| rules.subject.web_crushing() },
        Clause {
            covers: &[OnWall],
            apply: |rules, _| rules.subject.wall_bending(|load| rules.cripples(load)),
        },
        Clause { covers: &[AtOpening], apply: Rules::openings },
        Clause { covers: &[Tension], apply: Rules::tension },
    ];
    let mut findings = Findings::of(subject, &rules, &clauses);
    if let Some(excess) = &rules.excess {
        findings.note(format!("{excess} is outside table B4.1-1, so the factors are those of A1.2(c)."));
    }
    if is_held && subject.has(Bending) {
        findings.note("A flange is held sideways all along, so the stress of vertical loads is M z / I, and they do not twist the member.");
    }
    if !subject.member.stiffeners.is_empty() {
        findings.leave("the strength of the rigid stiffeners");
    }
    findings
}
