//! A member's lowest local, distortional and global load.

use super::failure::Solved;
use super::member::{self, Branch, is_held};
use crate::results::{ClassLoad, Classes, Mode, Outcome, Resultants};
use crate::{Family, Options};
use gbt_beam::Action;
use gbt_model::{Analysis, Problem};
use gbt_section::Modes;

/// An element's length over the distortional half-wave, on the first mesh.
const PER_HALF_WAVE: f64 = 0.6;

/// The tolerance of a run that only tells whether a mode exists.
const ROUGH: f64 = 0.2;

/// Above this multiple of the local load, forces along a member mix a long wave with many local ones.
const MIXED_ABOVE: f64 = 2.0;

/// A mode of one branch, with the load factor of its guess and the resultants there, unless no material reaches that.
type Found = (Mode, Option<(f64, Resultants)>);

/// The search for each class's load.
pub(super) struct Search<'a> {
    problem: &'a Problem,

    /// The half-wave of the weakest distortional mode, if the section has such modes.
    half_wave: Option<f64>,
}

fn load(mode: &Mode) -> Option<ClassLoad> {
    Some(ClassLoad {
        load_factor: mode.load_factor?,
        error_estimate: mode.error_estimate,
        critical: mode.critical?,
        x: mode.peak[0],
        lateral_distortional: mode.lateral_distortional,
    })
}

fn is_overall(mode: &Mode) -> bool {
    mode.class == Family::Global || mode.lateral_distortional
}

/// The load of a mode's guess.
fn pure((mode, guess): &Found) -> Option<ClassLoad> {
    let (load_factor, critical) = (*guess)?;
    Some(ClassLoad {
        load_factor,
        critical,
        error_estimate: None,
        lateral_distortional: false,
        ..load(mode)?
    })
}

/// Whether a global mode is flexure alone, in the section's stiffer plane (true) or in its weaker one.
pub(super) fn flexure(mode: &Mode) -> Option<bool> {
    let share = |number: usize| {
        mode.leading_modes.iter().filter(|own| own.number == number).map(|own| own.participation).sum::<f64>()
    };
    let [major, minor, torsion] = [2, 3, 4].map(share);
    (major.max(minor) > 0.9 * (major + minor + torsion)).then_some(major > minor)
}

impl<'a> Search<'a> {
    pub fn new(problem: &'a Problem) -> Solved<Self> {
        let mut half_wave = None::<f64>;
        for section in problem
            .member
            .profiles
            .iter()
            .map(|profile| &profile.section)
            .take(if problem.member.is_prismatic() { 1 } else { usize::MAX })
        {
            let waves = if section.is_round_tube() {
                Vec::new()
            } else {
                Modes::of(section)?.distortional_waves(section)
            };
            let weakest = waves.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map(|wave| wave.1);
            half_wave = half_wave.into_iter().chain(weakest).reduce(f64::min);
        }
        Ok(Self { problem, half_wave })
    }

    /// The class that a mode counts for. A section with no distortional mode of its own can only sway as it distorts.
    fn family(&self, mode: &Mode) -> Family {
        match mode.class {
            Family::Distortional if mode.lateral_distortional || self.half_wave.is_none() => Family::Global,
            family @ (Family::Global | Family::Distortional) => family,
            _ => Family::Local,
        }
    }

    /// The modes that this many guesses of one class relax into, lowest first.
    fn branch(&self, family: Family, count: usize) -> Solved<Vec<Found>> {
        self.branch_to(self.problem.analysis.tolerance, family, count)
    }

    fn branch_to(&self, tolerance: f64, family: Family, count: usize) -> Solved<Vec<Found>> {
        let analysis = Analysis { count, tolerance, count_is_given: false, ..self.problem.analysis.clone() };
        let element = match family {
            Family::Distortional => PER_HALF_WAVE * self.half_wave.unwrap_or(self.problem.member.size()),
            Family::Global if is_held(&self.problem.member) => 2.0 * self.problem.member.size(),
            _ => f64::INFINITY,
        };
        let findings = member::run_on(
            Some(Branch { family, element }),
            &Problem { analysis, ..self.problem.clone() },
            &Options::inner(),
        )?;
        let Outcome::Buckling(buckling) = findings.outcome else { return Ok(Vec::new()) };
        Ok(buckling.modes.into_iter().zip(findings.guesses).collect())
    }

    fn local(&self) -> Solved<(Option<ClassLoad>, Option<String>)> {
        let mut found = self.branch(Family::Local, 1)?;
        if self.problem.member.section().is_round_tube() {
            // A curved wall slides as it buckles, and all such modes are called local.
            found.extend(
                self.branch(Family::Distortional, 1)?.into_iter().filter(|own| own.0.class == Family::Local),
            );
            found.sort_by(|a, b| {
                a.0.load_factor.partial_cmp(&b.0.load_factor).unwrap_or(std::cmp::Ordering::Equal)
            });
        }
        Ok(match found.first() {
            None => (
                None,
                Some(
                    "No local load: no wall buckles between its folds at a strain that a material reaches."
                        .into(),
                ),
            ),
            Some((mode, _))
                if self.family(mode) == Family::Local || (self.half_wave.is_none() && !is_overall(mode)) =>
            {
                (load(mode), None)
            }
            Some(found) if self.problem.member.section().is_star() => {
                (pure(found), Some("Local and torsional buckling are one mode in this section.".into()))
            }
            Some(found) if is_overall(&found.0) => (
                pure(found),
                Some(
                    "The local load is that with the folds held, since the member sways as its walls buckle."
                        .into(),
                ),
            ),
            Some((mode, _)) => (load(mode), Some(untold(Family::Local, self.family(mode)))),
        })
    }

    fn distortional(&self) -> Solved<(Option<ClassLoad>, Option<String>)> {
        if self.half_wave.is_none() {
            return Ok((None, Some("No distortional load: this section has no such mode.".into())));
        }
        // In a member that is held, the first guesses may be lateral-distortional. Later ones than needed lie on a flank.
        let mut found =
            self.branch(Family::Distortional, if is_held(&self.problem.member) { 4 } else { 1 })?;
        let order = |(mode, guess): &Found| {
            (self.family(mode) == Family::Global, guess.map_or(f64::INFINITY, |own| own.0))
        };
        found.sort_by(|a, b| order(a).partial_cmp(&order(b)).unwrap_or(std::cmp::Ordering::Equal));
        Ok(match found.first() {
            None => (None, Some("No distortional load: these loads do not cause that mode.".into())),
            Some((mode, _)) => (
                load(mode),
                (self.family(mode) != Family::Distortional)
                    .then(|| untold(Family::Distortional, self.family(mode))),
            ),
        })
    }

    /// The global loads that this many guesses give, lowest first, each with its mode. Where the true mode of that
    /// shape is of another class, a member that can sway at all has the load of rigid sections.
    pub fn globals(&self, count: usize) -> Solved<Vec<(ClassLoad, Mode)>> {
        let is_held = is_held(&self.problem.member);
        let sways = |mode: &Mode| is_overall(mode) || (is_held && self.family(mode) == Family::Global);
        // Restraints often leave no such mode, and a rough mesh shows that.
        if is_held && !self.branch_to(ROUGH, Family::Global, count)?.iter().any(|found| sways(&found.0)) {
            return Ok(Vec::new());
        }
        let found = self.branch(Family::Global, count)?;
        // Rigid sections bound the load from above, even where their mode has dissolved into others.
        let swaying =
            found.iter().filter(|own| sways(&own.0)).filter_map(|own| own.0.load_factor).reduce(f64::min);
        let of = |found: Found| {
            let own = load(&found.0)
                .filter(|_| sways(&found.0))
                .map(|own| ClassLoad { lateral_distortional: found.0.class != Family::Global, ..own });
            let rigid =
                pure(&found).filter(|own| !is_held || swaying.is_some_and(|load| own.load_factor < load));
            let is_bounded = |own: &ClassLoad| {
                rigid.is_none_or(|rigid| {
                    own.load_factor <= (1.0 + self.problem.analysis.tolerance) * rigid.load_factor
                })
            };
            Some((own.filter(is_bounded).or(rigid)?, found.0))
        };
        let mut all: Vec<_> = found.into_iter().filter_map(of).collect();
        all.sort_by(|a, b| a.0.load_factor.total_cmp(&b.0.load_factor));
        Ok(all)
    }

    /// The lowest load factor with rigid sections.
    pub fn rigid(&self) -> Solved<Option<f64>> {
        if self.problem.member.suits_beam_theory()
            && let Some(rigid) = super::beam_theory::rigid_section(self.problem, 1.0)
        {
            return Ok(Some(rigid.load_factor));
        }
        Ok(self
            .branch(Family::Global, 1)?
            .iter()
            .filter_map(pure)
            .map(|own| own.load_factor)
            .reduce(f64::min))
    }

    fn global(&self) -> Solved<(Option<ClassLoad>, Option<String>)> {
        let reason = if is_held(&self.problem.member) {
            "its restraints keep"
        } else {
            "it is too short, or its loads keep"
        };
        Ok(match self.globals(2)?.first() {
            None => (None, Some(format!("No global load: {reason} the member from buckling as a whole."))),
            Some((own, mode)) => (Some(*own), (mode.load_factor != Some(own.load_factor)).then(|| "The global load is that of rigid sections, since the walls deform first in a wave of that length.".into())),
        })
    }

    /// Each class's load. The `lowest` mode of all, if it is known, gives that of its own class.
    pub fn classes(&self, lowest: Option<&Mode>) -> Solved<Classes> {
        let of = |family: Family| match lowest.filter(|mode| self.family(mode) == family) {
            Some(mode) => Ok((
                load(mode).map(|own| ClassLoad {
                    lateral_distortional: family == Family::Global && mode.class != family,
                    ..own
                }),
                None,
            )),
            None if family == Family::Local => self.local(),
            None if family == Family::Distortional => self.distortional(),
            None => self.global(),
        };
        let (local, (distortional, global)) =
            rayon::join(|| of(Family::Local), || (of(Family::Distortional), of(Family::Global)));
        let (local, distortional, global) = (local?, distortional?, global?);
        let mut classes = Classes {
            local: local.0,
            distortional: distortional.0,
            global: global.0,
            notes: [local.1, distortional.1, global.1].into_iter().flatten().collect(),
        };
        if self.problem.member.loads.iter().any(|load| !matches!(load.action, Action::EndStress(_))) {
            classes.notes.extend(mixed(&classes));
        }
        Ok(classes)
    }
}

/// A note on the long waves that are far above the local load, and so are no single modes.
fn mixed(classes: &Classes) -> Option<String> {
    let above = MIXED_ABOVE * classes.local?.load_factor;
    let is_mixed = |own: Option<ClassLoad>| {
        own.is_some_and(|own| own.error_estimate.is_some() && own.load_factor > above)
    };
    let which = match [classes.distortional, classes.global].map(is_mixed) {
        [true, true] => "distortional and global loads lie",
        [true, false] => "distortional load lies",
        [false, true] => "global load lies",
        [false, false] => return None,
    };
    Some(format!(
        "The {which} among many local modes, and may be off by 10% or more; the ± is the mesh's part alone."
    ))
}

fn untold(family: Family, other: Family) -> String {
    format!(
        "The {family} load cannot be told from {other} buckling, which is the lowest mode of that wavelength; it is on the safe side."
    )
}

/// A warning for each class whose load missed the tolerance.
pub(super) fn warnings(classes: &Classes, tolerance: f64) -> impl Iterator<Item = String> {
    let all = [("local", classes.local), ("distortional", classes.distortional), ("global", classes.global)];
    all.into_iter().filter_map(move |(name, own)| {
        let error = own?.error_estimate.filter(|&error| error > 2.0 * tolerance)?;
        Some(format!("NOT CONVERGED: the {name} load has an estimated error of {:.1}%", 100.0 * error))
    })
}
