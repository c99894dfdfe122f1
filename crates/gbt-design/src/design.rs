//! All the checks of a member, and what they leave out.

use crate::Check;
use crate::scope::{Findings, Gap};
use serde::{Deserialize, Serialize};

/// Lists the kinds of check once, for their keys and for the fields that programs read them by.
macro_rules! checks {
    ($($(#[$doc:meta])* $field:ident: $key:ident,)*) => {
        /// A kind of check.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Key {
            $($key,)*
        }

        impl Key {
            const ALL: &[Self] = &[$(Self::$key,)*];

            pub fn name(self) -> &'static str {
                [$(stringify!($field),)*][self as usize]
            }
        }

        /// The worst check of each kind that applies.
        #[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
        #[non_exhaustive]
        pub struct Checks {
            $($(#[$doc])* #[serde(skip_serializing_if = "Option::is_none")] pub $field: Option<Check>,)*
        }

        impl Checks {
            /// Those that apply, each with its key.
            pub fn iter(&self) -> impl Iterator<Item = (&'static str, &Check)> {
                [$((stringify!($field), &self.$field),)*].into_iter().filter_map(|(key, check)| Some((key, check.as_ref()?)))
            }

            fn slot(&mut self, key: Key) -> &mut Option<Check> {
                match key {
                    $(Key::$key => &mut self.$field,)*
                }
            }
        }
    };
}

checks! {
    /// Yield or rupture of a section.
    section: Section,
    /// Buckling of the member as a whole.
    global: Global,
    /// Local buckling.
    local: Local,
    /// Distortional buckling.
    distortional: Distortional,
    /// Yield or buckling in shear.
    shear: Shear,
    /// A force that bears on a web, by EN 1993.
    patch: Patch,
    /// The same by AISI S100.
    crippling: Crippling,
    /// A stiffener as a strut.
    stiffener: Stiffener,
    /// Bending with an axial force, or about both axes.
    combined: Combined,
    /// Bending with shear.
    bending_and_shear: BendingAndShear,
    /// Bending with a force that bears on a web, by EN 1993.
    bending_and_patch: BendingAndPatch,
    /// The same by AISI S100.
    bending_and_crippling: BendingAndCrippling,
    /// Torsion, with the other actions.
    torsion: Torsion,
    /// Collapse, by a non-linear analysis.
    collapse: Collapse,
    /// Deflection, in a service combination.
    deflection: Deflection,
}

impl Key {
    pub(crate) fn named(name: &str) -> Self {
        Self::ALL.iter().copied().find(|key| key.name() == name).unwrap_or(Self::Section)
    }
}

impl Checks {
    /// The largest utilisation among them, or zero.
    pub fn largest_utilisation(&self) -> f64 {
        self.iter().map(|(_, check)| check.utilisation).fold(0.0, f64::max)
    }
}

/// A member's resistance by one code.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Design {
    /// The code, its edition and the method.
    pub code: String,
    /// The least nominal load factor of the checks of strength.
    pub nominal_load_factor: Option<f64>,
    /// The largest utilisation, unless an effect that is not checked may govern.
    pub utilisation: Option<f64>,
    /// The key of the check with the largest utilisation.
    pub governing: Option<String>,
    /// The effects that no check covers.
    pub not_checked: Vec<String>,
    /// Those of them that may govern, each with what to do about it.
    pub may_govern: Vec<String>,
    /// Why the member cannot buckle as a whole, if it cannot: `in tension` or `braced all along`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stable_because: Option<String>,
    /// What was assumed, in whole sentences.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// The checks.
    pub checks: Checks,
    /// The checks that share their key with a worse one, such as buckling in compression beside that in bending.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub further_checks: Vec<Check>,
}

impl Design {
    pub(crate) fn new(code: String, findings: Findings) -> Self {
        let (mut checks, mut further_checks) = (Checks::default(), Vec::new());
        for ((key, _), check) in findings.checks {
            let slot = checks.slot(key);
            match slot.take() {
                Some(other) if other.utilisation >= check.utilisation => {
                    further_checks.push(check);
                    *slot = Some(other);
                }
                other => {
                    further_checks.extend(other);
                    *slot = Some(check);
                }
            }
        }
        // Of equal checks the first governs: a later one only repeats it.
        let governing =
            checks.iter().find(|(_, check)| check.utilisation >= (1.0 - 1e-6) * checks.largest_utilisation());
        let strengths = checks
            .iter()
            .map(|own| own.1)
            .chain(&further_checks)
            .filter(|own| own.key != Key::Deflection.name());
        Self {
            code,
            nominal_load_factor: strengths.map(|check| check.nominal_load_factor).reduce(f64::min),
            utilisation: governing.map(|(_, check)| check.utilisation).filter(|_| findings.gaps.is_empty()),
            governing: governing.map(|(key, _)| key.into()),
            not_checked: findings.gaps.iter().chain(&findings.left).cloned().collect(),
            may_govern: findings.gaps,
            stable_because: findings.stable_because,
            notes: findings.notes,
            checks,
            further_checks,
        }
    }

    /// Every check, in the order of the keys.
    pub fn all_checks(&self) -> impl Iterator<Item = &Check> {
        self.checks.iter().flat_map(|(key, check)| {
            std::iter::once(check).chain(self.further_checks.iter().filter(move |other| other.key == key))
        })
    }

    fn findings(&self) -> Findings {
        let mut findings =
            Findings { gaps: self.may_govern.clone(), notes: self.notes.clone(), ..Findings::default() };
        findings.left =
            self.not_checked.iter().filter(|own| !self.may_govern.contains(own)).cloned().collect();
        findings.stable_because.clone_from(&self.stable_because);
        self.all_checks().for_each(|check| findings.add(Some(check.clone())));
        findings
    }

    /// Says which loading its checks are of.
    #[doc(hidden)]
    pub fn label(&mut self, combination: Option<&str>, shift: Option<f64>) {
        let label =
            |check: &mut Check| (check.combination, check.shift) = (combination.map(String::from), shift);
        Key::ALL.iter().for_each(|&key| self.checks.slot(key).iter_mut().for_each(label));
        self.further_checks.iter_mut().for_each(label);
    }

    /// The design for the loadings of both: the worse of each check, and all that either leaves out.
    #[doc(hidden)]
    #[must_use]
    pub fn envelope(self, other: Self) -> Self {
        let mut both = self.findings();
        match [&self, &other].map(|own| own.nominal_load_factor.is_some()) {
            [true, true] if self.stable_because != other.stable_because => both.stable_because = None,
            [false, true] => both.stable_because.clone_from(&other.stable_because),
            _ => {}
        }
        both.merge(other.findings());
        Self::new(self.code, both)
    }

    /// Withholds the verdict.
    #[doc(hidden)]
    pub fn omit(&mut self, gap: Gap) {
        let mut findings = self.findings();
        findings.gap(gap);
        *self = Self::new(self.code.clone(), findings);
    }

    /// The design of all the loadings, with what only they together can tell is missing.
    #[doc(hidden)]
    #[must_use]
    pub fn concluded(self) -> Self {
        let mut findings = self.findings();
        if self.nominal_load_factor.is_none() && self.may_govern.is_empty() {
            findings.gap(match self.checks.deflection {
                Some(_) => Gap::new(
                    "strength, as every loaded combination is one of service",
                    "add one of factored loads",
                ),
                None => Gap::new("these loads, which cause no force in the member", "check where they act"),
            });
        }
        findings.leave("connections, bracing forces and fatigue");
        if self.checks.deflection.is_none() {
            findings.leave("deflection");
        }
        Self::new(self.code, findings)
    }
}
