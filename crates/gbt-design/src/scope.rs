//! No check is dropped in silence: each action on a member meets the clauses that cover it, or withholds the verdict.

use crate::design::Key;
use crate::{Check, Subject};
use std::collections::BTreeMap;

/// Something that a member must resist, however small it is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Action {
    Compression,
    Tension,
    Bending,
    Shear,
    Torsion,
    /// A load or a reaction that acts on a wall, and not on the section as a whole.
    OnWall,
    /// The forces that must pass a hole or a cope.
    AtOpening,
}

impl Action {
    const ALL: [(Self, &str); 7] = [
        (Self::Compression, "compression"),
        (Self::Tension, "tension"),
        (Self::Bending, "bending"),
        (Self::Shear, "shear"),
        (Self::Torsion, "torsion"),
        (Self::OnWall, "a force on a wall"),
        (Self::AtOpening, "an opening"),
    ];
}

/// An effect that may govern and that no check covers, with the next step.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Gap(String);

impl Gap {
    /// The `effect` with its reason, and the `step` that would give a verdict.
    pub fn new(effect: impl AsRef<str>, step: &str) -> Self {
        Self(format!("{} ({step})", effect.as_ref()))
    }
}

/// A clause of a code whose `Rules` hold the member.
pub(crate) struct Clause<Rules> {
    /// The actions that call for it.
    pub covers: &'static [Action],
    /// Adds its checks. It fails if the member is outside its scope, or if a critical load that it asks for is not known.
    pub apply: fn(&Rules, &mut Findings) -> Result<(), Gap>,
}

/// What the clauses have found.
#[derive(Debug, Default)]
pub(crate) struct Findings {
    /// The worst of each check, by its key and its title.
    pub checks: BTreeMap<(Key, String), Check>,
    /// What is not checked and may govern.
    pub gaps: Vec<String>,
    /// What is not checked, and is no limit of the member's own strength.
    pub left: Vec<String>,
    pub notes: Vec<String>,
    pub stable_because: Option<String>,
}

fn insert(list: &mut Vec<String>, text: String) {
    if !list.contains(&text) {
        list.push(text);
    }
}

impl Findings {
    /// No check at all, for this reason.
    pub fn without(Gap(text): Gap) -> Self {
        Self { gaps: vec![text], ..Self::default() }
    }

    /// Applies each clause that one of the subject's actions calls for.
    pub fn of<Rules>(subject: &Subject, rules: &Rules, clauses: &[Clause<Rules>]) -> Self {
        let mut findings = Self::default();
        for clause in clauses.iter().filter(|clause| clause.covers.iter().any(|&action| subject.has(action)))
        {
            if let Err(gap) = (clause.apply)(rules, &mut findings) {
                findings.gap(gap);
            }
        }
        for (action, name) in Action::ALL {
            if subject.has(action) && !clauses.iter().any(|clause| clause.covers.contains(&action)) {
                findings.gap(Gap::new(
                    format!("{name}, for which this code has no clause here"),
                    "check it apart",
                ));
            }
        }
        if subject.has_other_stress() {
            findings.gap(Gap::new(
                "stresses at the nodes that no force, moment or bimoment stands for",
                "give them as \"compression\" and \"end_moments\"",
            ));
        }
        if subject.has(Action::Tension)
            && ![Action::Compression, Action::Bending].iter().any(|&own| subject.has(own))
        {
            findings.stable_because = Some("in tension".into());
        }
        findings
    }

    pub fn add(&mut self, check: Option<Check>) {
        let Some(check) = check else { return };
        if !(check.utilisation.is_finite()
            && check.utilisation > 0.0
            && check.nominal_load_factor.is_finite())
        {
            let effect = format!("{}, whose formula gives no resistance here", check.title.to_lowercase());
            return self.gap(Gap::new(effect, "check the member's proportions"));
        }
        let key = (Key::named(&check.key), check.title.clone());
        let worse = self.checks.remove(&key).into_iter().chain([check]).reduce(Check::worse);
        self.checks.extend(worse.map(|check| (key, check)));
    }

    pub fn gap(&mut self, Gap(text): Gap) {
        insert(&mut self.gaps, text);
    }

    pub fn leave(&mut self, effect: &str) {
        insert(&mut self.left, effect.into());
    }

    pub fn note(&mut self, sentence: impl Into<String>) {
        insert(&mut self.notes, sentence.into());
    }

    /// The largest utilisation so far.
    pub fn utilisation(&self) -> f64 {
        crate::check::largest(self.checks.values().map(|check| check.utilisation))
    }

    /// Says that the member has no global load, if none of those that it needs exists.
    pub fn mark_if_braced(&mut self, has_global_load: impl IntoIterator<Item = bool>) {
        if has_global_load.into_iter().reduce(|a, b| a || b) == Some(false) {
            self.stable_because = Some("braced all along".into());
        }
    }

    pub fn merge(&mut self, other: Self) {
        other.checks.into_values().for_each(|check| self.add(Some(check)));
        for (list, more) in
            [(&mut self.gaps, other.gaps), (&mut self.left, other.left), (&mut self.notes, other.notes)]
        {
            more.into_iter().for_each(|text| insert(list, text));
        }
    }
}
