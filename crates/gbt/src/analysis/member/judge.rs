//! Whether a mesh has overlooked a wave, how large its error is, and whether its solution can stand.
//!
//! The *asked* modes are the lowest, or all if the model gives `analysis.count`. They are refined to the
//! tolerance. For the others the mesh shows every wave, so that none is missed, but is not refined for it.

use super::Level;
use super::solution::{Solution, Verdict};
use crate::analysis::failure::Solved;
use crate::analysis::refinement::{self, largest};
use crate::analysis::selection::fixed_mesh;
use crate::results::Family;
use gbt_beam::mesh::{Mesher, Screen, Wave};
use gbt_beam::plate::Plates;
use gbt_model::{Analysis, Kind, Problem, Selection};

/// The error of a load factor whose waves the mesh shows without being refined for them.
pub(super) const UNREFINED_ERROR: f64 = 0.1;
/// Waves are refined for load factors up to this many times the highest that is asked for.
pub(super) const REFINED_UP_TO: f64 = 1.0 + UNREFINED_ERROR;
/// On the first mesh, waves are sought only up to this many times the lowest plate-buckling load. Its
/// own answer can be far too high, and would then call for a fine mesh everywhere.
const FIRST_SCREEN: f64 = 2.5;
/// The walls that restrain a plate commonly raise its buckling load over the hinged one's by this factor.
const USUAL_RESTRAINT: f64 = 1.5;

/// The waves that could buckle below the load factors of a solution.
#[derive(Default)]
pub(super) struct Waves {
    pub asked: Vec<Wave>,
    /// Those up to the highest mode, if that is above the ones that are refined.
    pub unasked: Vec<Wave>,
}

impl Waves {
    pub fn are_likely_to_govern(&self, analysis: &Analysis) -> bool {
        analysis.count_is_given
            || analysis.kind != Kind::Buckling
            || self.asked.iter().any(|wave| wave.severity > USUAL_RESTRAINT)
    }

    /// What they ask of a mesh of this `fineness`, if the asked ones are resolved `lag` times more coarsely.
    pub fn demands(&self, fineness: f64, lag: f64) -> impl Iterator<Item = Wave> {
        let asked = self.asked.iter().map(move |wave| wave.coarsened(lag));
        asked.chain(self.unasked.iter().map(move |wave| wave.just_shown(fineness)))
    }
}

/// The errors of a solution's values.
pub(super) struct Errors {
    /// From comparing two meshes.
    pub compared: Vec<f64>,
    /// The first value whose waves were not refined.
    first_unrefined: usize,
}

impl Errors {
    /// The errors of modes of these classes. A global mode that both meshes agree on needed no waves.
    pub fn of(&self, classes: impl Iterator<Item = Family>) -> Vec<f64> {
        let error = |(index, (&compared, class))| {
            if index < self.first_unrefined || (class == Family::Global && compared < 0.01) {
                compared
            } else {
                UNREFINED_ERROR
            }
        };
        self.compared.iter().zip(classes).enumerate().map(error).collect()
    }
}

pub(super) struct Judge<'a> {
    pub analysis: &'a Analysis,
    pub mesher: Mesher<'a>,
    screen: Screen,
}

impl<'a> Judge<'a> {
    pub fn new(problem: &'a Problem) -> Solved<Self> {
        let mesher = Mesher::new(&problem.member, fixed_mesh(problem), problem.analysis.count);
        Ok(Self { analysis: &problem.analysis, mesher, screen: Screen::new(&problem.member)? })
    }

    /// The highest load factor that waves are refined for, and the highest that is reported.
    fn reach(&self, solution: &Solution) -> (f64, f64) {
        let highest = solution.values.get(self.analysis.count - 1).copied().unwrap_or(solution.limit);
        let lowest = solution.values.first().filter(|_| !self.analysis.count_is_given);
        (lowest.map_or(highest, |lowest| highest.min(REFINED_UP_TO * lowest)), highest)
    }

    pub fn waves(&self, plates: &Plates, solution: &Solution, is_first: bool) -> Waves {
        let is_rigid = |chosen: &Selection| {
            chosen.families.iter().all(|&family| family == gbt_section::Family::Global)
                && chosen.numbers.iter().all(|&number| number <= 4)
        };
        if self.analysis.kind == Kind::Static || self.analysis.selection.as_ref().is_some_and(is_rigid) {
            return Waves::default();
        }
        let at = |factor: f64| {
            let states = solution
                .states
                .iter()
                .zip([factor, 1.0])
                .filter_map(|(state, factor)| Some((factor, &state.as_ref()?.forces)));
            let states: Vec<_> = states.collect();
            let mut waves = if states.is_empty() { Vec::new() } else { self.screen.waves(plates, &states) };
            waves.retain(|wave| self.mesher.focus().is_none_or(|focus| focus.covers(wave)));
            waves
        };
        let (refined, mut highest) =
            if self.analysis.kind == Kind::Buckling { self.reach(solution) } else { (1.0, 1.0) };
        let mut all = at(highest);
        let worst = largest(all.iter().map(|wave| wave.severity));
        if is_first
            && worst > FIRST_SCREEN
            && solution.states[1].is_none()
            && self.analysis.kind == Kind::Buckling
        {
            highest *= FIRST_SCREEN / worst;
            all = at(highest);
        }
        if refined < highest {
            Waves { asked: at(refined), unasked: all }
        } else {
            Waves { asked: all, unasked: Vec::new() }
        }
    }

    /// Adds the waves in the asked modes themselves that the strips are too wide for.
    pub fn add_waves_in_modes(
        &self,
        waves: &mut Waves,
        plates: &Plates,
        solution: &Solution,
        coarser: &Level,
    ) {
        let asked = solution.shapes.iter().take(refinement::asked_count(self.analysis));
        let found: Vec<Wave> = asked
            .flat_map(|mode| self.screen.waves_in(plates, mode, &coarser.mesh.strips, &waves.asked))
            .collect();
        waves.asked.extend(found);
    }

    pub fn resolves(&self, plates: &Plates, waves: &[Wave]) -> bool {
        self.mesher.resolves(&plates.grid.mesh.strips, &plates.grid.mesh.stations, waves)
    }

    /// Whether no wave can have been overlooked. Those at the fringe of the unasked modes get some leeway.
    fn shows(&self, plates: &Plates, waves: &Waves) -> bool {
        self.resolves(plates, &waves.asked) && self.resolves(plates, &with_leeway(&waves.unasked))
    }

    /// The errors. They are 100% if there is no coarser mesh, or if this one may have overlooked a wave.
    pub fn errors(
        &self,
        plates: &Plates,
        solution: &Solution,
        coarser: Option<&Level>,
        waves: &Waves,
    ) -> Errors {
        let coarser = coarser.filter(|_| self.shows(plates, waves));
        let before = coarser.map_or(&[][..], |level| &level.values);
        let (values, refined) = (&solution.values, self.reach(solution).0);
        let first_unrefined = values
            .iter()
            .position(|&value| value > refined)
            .filter(|_| coarser.is_some() && !waves.unasked.is_empty());
        let mut compared = refinement::errors(before, values);
        if let (Some(first), [second, ..], [last, ..]) =
            (coarser.and_then(|level| level.lowest_before), before, &values[..])
        {
            compared[0] = compared[0].max(refinement::error_by_rate([first, *second, *last]).min(1.0));
        }
        if let (Some(checked), Some(lowest)) = (solution.checked_error, compared.first_mut()) {
            *lowest = lowest.min(checked);
        }
        // The coarser mesh may not have shown the waves between these values.
        for index in first_unrefined.unwrap_or(values.len())..values.len() {
            compared[index] =
                before.iter().map(|&coarse| refinement::error(coarse, values[index])).fold(1.0, f64::min);
        }
        // A plate that stands far above its hinged buckling load does so by a restraint or a peak of stress
        // that coarse meshes blur, so their agreement says less.
        let doubt = (largest(waves.asked.iter().map(|wave| wave.severity)).powi(2) / 2.5).clamp(1.0, 10.0);
        let unseen = doubt * refinement::unseen_error(coarser.map_or(1.0, |level| level.fineness));
        compared.iter_mut().for_each(|error| *error = error.max(unseen) + solution.round_off);
        // The eigen solver finds the unasked modes only to the tolerance.
        let unasked = compared.iter_mut().skip(1).filter(|_| !self.analysis.count_is_given);
        unasked.for_each(|error| *error = error.max(self.analysis.tolerance.min(0.009)));
        Errors { compared, first_unrefined: first_unrefined.unwrap_or(values.len()) }
    }

    /// `just_shown` tells that this is the first mesh with the asked waves, which no comparison has tested.
    pub fn verdict(
        &self,
        plates: &Plates,
        solution: &Solution,
        coarser: Option<&Level>,
        waves: &Waves,
        just_shown: bool,
    ) -> Verdict {
        let errors = self.errors(plates, solution, coarser, waves);
        let is_resolved = coarser.is_some() && self.shows(plates, waves);
        // A wave that is a little above the lowest mode here could be below it on a finer mesh.
        let is_contested = just_shown
            && solution.values.get(1).is_some_and(|&second| second <= REFINED_UP_TO * solution.values[0]);
        let has_twins =
            coarser.is_some_and(|level| level.values.windows(2).any(|pair| pair[1] < 1.001 * pair[0]));
        let is_met = |count: usize| {
            is_resolved && !is_contested && refinement::is_met(self.analysis, &errors.compared[..count])
        };
        if is_met(errors.first_unrefined) {
            Verdict::Accept
        } else if has_twins && is_met(errors.first_unrefined.min(1)) {
            Verdict::Prove
        } else {
            Verdict::Refine
        }
    }
}

/// The waves, with those at the fringe of buckling a little longer.
pub(super) fn with_leeway(waves: &[Wave]) -> Vec<Wave> {
    waves.iter().map(|wave| wave.coarsened(if wave.severity < USUAL_RESTRAINT { 1.4 } else { 1.0 })).collect()
}
