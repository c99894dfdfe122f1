//! Resistances of steel members by [`aisi`] S100-16, and by [`en1993`] parts 1-1 and 1-5, along the route that an engineer
//! takes by hand. Any consistent units serve.
//!
//! Read in this order:
//!
//! 1. `subject`: the member as the codes see it, with its first-order forces;
//! 2. `elastic`: the critical loads that a clause may ask for. Nothing here knows how they are found;
//! 3. `scope`: how each action finds its clauses, or withholds the verdict;
//! 4. the table of clauses in each code's `mod.rs`, and a file for each clause; or `collapse`, in place of them all;
//! 5. `check` and `design`: what comes out.
//!
//! This crate is a part of the `gbt` program. The stable interface is the `gbt` crate.

pub mod aisi;
mod check;
mod collapse;
mod deflection;
mod design;
mod details;
mod elastic;
pub mod en1993;
mod scope;
mod subject;

pub use check::{Check, Quantity, Step};
pub use collapse::{Imperfections, Reached};
pub use design::{Checks, Design};
pub use elastic::{Elastic, Global, Known, LoadPart, SectionLoads};
pub use scope::Gap;
pub use subject::{Axis, Finish, Outline, Response, Scale, Statement, Steel, Subject};

/// A code with its settings.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Code {
    /// AISI S100-16.
    Aisi(aisi::Settings),
    /// EN 1993-1-1:2005 and EN 1993-1-5:2006.
    En1993(en1993::Settings),
}

impl Code {
    fn name(self) -> String {
        match self {
            Self::Aisi(settings) => {
                format!("AISI S100-16, Direct Strength Method, {}", settings.method.name())
            }
            Self::En1993(_) => "EN 1993-1-1:2005 and EN 1993-1-5:2006".into(),
        }
    }

    /// Every check of strength that a member's actions call for.
    pub fn strength(self, subject: &Subject, elastic: &dyn Elastic) -> Design {
        let findings = match self {
            Self::Aisi(settings) => aisi::check(subject, elastic, settings),
            Self::En1993(_) if subject.member.is_assembled() => scope::Findings::without(Gap::new(
                "a built-up member, for which the formulas of EN 1993 here have no clause",
                "design it \"by\": \"collapse\"",
            )),
            Self::En1993(settings) => en1993::check(subject, elastic, settings),
        };
        Design::new(self.name(), findings)
    }

    /// The check of a collapse load.
    pub fn collapse(self, reached: Reached) -> Design {
        let name = match self {
            Self::Aisi(settings) => format!("AISI S100-16, rational analysis, {}", settings.method.name()),
            Self::En1993(_) => "EN 1993-1-14".into(),
        };
        Design::new(name, collapse::check(self, reached))
    }

    /// The design of a member whose forces are not known.
    pub fn without_verdict(self, gap: Gap) -> Design {
        Design::new(self.name(), scope::Findings::without(gap))
    }

    /// The check that no span deflects by more than its length over `ratio`.
    pub fn deflection(self, subject: &Subject, ratio: f64) -> Design {
        Design::new(self.name(), deflection::check(subject, ratio))
    }
}
