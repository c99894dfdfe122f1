//! All the checks of a member, and what they leave out.

use crate::check::{Check, worst};
use serde::{Deserialize, Serialize};

/// The checks that apply.
#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Checks {
    /// Yield of a section.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub section: Option<Check>,
    /// Buckling of the member as a whole.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub global: Option<Check>,
    /// Local buckling.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub local: Option<Check>,
    /// Distortional buckling.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub distortional: Option<Check>,
    /// Yield or buckling in shear.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shear: Option<Check>,
    /// A force that bears on a web.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub patch: Option<Check>,
    /// Bending with an axial force, or about both axes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub combined: Option<Check>,
    /// Bending with shear.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bending_and_shear: Option<Check>,
    /// Bending with a force that bears on a web.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bending_and_patch: Option<Check>,
}

impl Checks {
    /// Those that apply, each with its key.
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, &Check)> {
        let all = [
            ("section", &self.section),
            ("global", &self.global),
            ("local", &self.local),
            ("distortional", &self.distortional),
            ("shear", &self.shear),
            ("patch", &self.patch),
            ("combined", &self.combined),
            ("bending_and_shear", &self.bending_and_shear),
            ("bending_and_patch", &self.bending_and_patch),
        ];
        all.into_iter().filter_map(|(key, check)| Some((key, check.as_ref()?)))
    }

    fn slots(&mut self) -> [&mut Option<Check>; 9] {
        let Self {
            section,
            global,
            local,
            distortional,
            shear,
            patch,
            combined,
            bending_and_shear,
            bending_and_patch,
        } = self;
        [section, global, local, distortional, shear, patch, combined, bending_and_shear, bending_and_patch]
    }

    /// The largest utilisation among them, or zero.
    pub fn largest_utilisation(&self) -> f64 {
        self.iter().map(|(_, check)| check.utilisation).fold(0.0, f64::max)
    }
}

/// An effect that no check covers.
#[derive(Debug, Clone, PartialEq)]
pub struct Omission {
    /// What it is.
    pub effect: String,
    /// Whether it may be what limits the member.
    pub may_govern: bool,
}

impl Omission {
    /// An effect, and whether it may govern.
    pub fn new(effect: impl Into<String>, may_govern: bool) -> Self {
        Self { effect: effect.into(), may_govern }
    }
}

/// A member's resistance by one code.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Design {
    /// The code, its edition and the method.
    pub code: String,
    /// The least of the checks' nominal load factors.
    pub nominal_load_factor: Option<f64>,
    /// The largest of their utilisations, unless an effect that is not checked may govern.
    pub utilisation: Option<f64>,
    /// The key of the check with the largest utilisation.
    pub governing: Option<String>,
    /// The effects that no check covers.
    pub not_checked: Vec<String>,
    /// Those of them that may govern.
    pub may_govern: Vec<String>,
    /// The checks.
    pub checks: Checks,
}

impl Design {
    pub(crate) fn new(code: String, checks: Checks, omissions: Vec<Omission>) -> Self {
        // Of equal checks the first governs: a later one only repeats it.
        let governing =
            checks.iter().find(|(_, check)| check.utilisation >= (1.0 - 1e-9) * checks.largest_utilisation());
        let mut design = Self {
            code,
            nominal_load_factor: checks.iter().map(|(_, check)| check.nominal_load_factor).reduce(f64::min),
            utilisation: governing.map(|(_, check)| check.utilisation),
            governing: governing.map(|(key, _)| key.into()),
            not_checked: Vec::new(),
            may_govern: Vec::new(),
            checks,
        };
        omissions.into_iter().for_each(|omission| design.omit(omission));
        design
    }

    /// Says which loading its checks are of.
    #[doc(hidden)]
    pub fn label(&mut self, combination: Option<&str>, shift: Option<f64>) {
        for check in self.checks.slots().into_iter().flatten() {
            (check.combination, check.shift) = (combination.map(String::from), shift);
        }
    }

    /// The design for the loadings of both: the worse of each check, and all that either leaves out.
    #[doc(hidden)]
    #[must_use]
    pub fn envelope(mut self, mut other: Self) -> Self {
        for (own, theirs) in self.checks.slots().into_iter().zip(other.checks.slots()) {
            *own = worst(own.take().into_iter().chain(theirs.take()));
        }
        let omissions = |own: &Self| {
            own.not_checked
                .iter()
                .map(|effect| Omission::new(effect, own.may_govern.contains(effect)))
                .collect::<Vec<_>>()
        };
        let omissions = [omissions(&self), omissions(&other)].concat();
        Self::new(self.code, self.checks, omissions)
    }

    /// Records an effect that is not checked. If it may govern, there is no overall utilisation.
    #[doc(hidden)]
    pub fn omit(&mut self, Omission { effect, may_govern }: Omission) {
        if may_govern && !self.may_govern.contains(&effect) {
            self.may_govern.push(effect.clone());
            self.utilisation = None;
        }
        if !self.not_checked.contains(&effect) {
            self.not_checked.push(effect);
        }
    }
}
