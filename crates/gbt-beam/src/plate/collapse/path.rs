//! The path of equilibrium: the length of each step, and what ends the rise of the load.
//!
//! Only a state that is stable under constant loads counts as reached. A peak counts only once a falling state has been found beyond it.

use super::specimen::Specimen;
use super::steps::{Equilibrium, Prediction, Stepper};
use super::zones::Zones;
use crate::sampling::field::{plus, times};
use crate::{Error, Field, Permanence};

/// The plastic strain of a wall's mid-surface that counts as failure, as in EN 1993-1-5 annex C.
pub const MOST_PLASTIC_STRAIN: f64 = 0.05;
/// The rotation up to which the theory holds, in radians. Supports, arms and curvatures are linear in it.
pub const MOST_ROTATION: f64 = 0.5;

/// How closely a peak, a bifurcation or a limit of strain is found, as a share of the load; and a limit of rotation.
const PRECISION: f64 = 0.003;
const ROUGH: f64 = 0.03;
/// No step adds more than this share of the load.
const LARGEST_RISE: f64 = 0.4;
/// A step that took this many iterations was of the right length. The next is at most twice as long.
const IDEAL_ITERATIONS: f64 = 6.0;
/// What is left of a step that failed.
const CUT: f64 = 0.4;
/// The path is lost once a step is this share of the displacement, or after this many attempts.
const SHORTEST: f64 = 1e-4;
const MOST_ATTEMPTS: usize = 150;
/// Beyond a peak the path is followed until the load has fallen to this share, at most.
const FALLEN: f64 = 0.97;

/// The lengths that are tried for a step onto another branch, over the displacement; and the most such steps.
const ONTO_BRANCH: [f64; 3] = [0.05, 0.015, 0.15];
const MOST_BRANCHES: usize = 8;

/// How long the steps may be.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Pace {
    /// A load factor at which the member is still nearly linear.
    pub first: f64,
    /// The longest step that yields anything, over the displacement so far. In one step the strains keep their proportions, which
    /// a buckling plate's do not, so long steps give too low a load.
    pub plastic: f64,
    /// The attempts that are spent beyond a peak, to show the fall or to find a second rise.
    pub after_peak: usize,
}

/// What ended the rise of the load.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Limit {
    /// The load fell.
    Peak,
    /// [`MOST_PLASTIC_STRAIN`] was reached.
    Strain,
    /// [`MOST_ROTATION`] was reached.
    Rotation,
    /// The state became unstable, and no other branch was found.
    Bifurcation,
    /// No further state was found.
    Lost,
}

/// A point of the path.
#[derive(Debug, Clone)]
pub struct Point {
    /// The factor on the loads.
    pub level: f64,
    /// The displacements, without the imperfection.
    pub field: Field,
    /// Where the walls have yielded.
    pub zones: Zones,
    severity: f64,
}

/// The path under one kind of load.
#[derive(Debug, Clone)]
pub struct Path {
    /// Whether it is that of the variable loads, or of permanent ones that could not all be put on.
    pub of: Permanence,
    /// The points, from a level of zero.
    pub points: Vec<Point>,
    /// The index of that with the highest level that counts.
    pub highest: usize,
    /// What ended the rise there.
    pub limit: Limit,
    /// The motion by which it fails.
    pub mechanism: Field,
    /// The number of times that it left an unstable path for another branch.
    pub branches: usize,
}

impl Path {
    /// The highest level that counts.
    pub fn level(&self) -> f64 {
        self.points[self.highest].level
    }

    /// The level at first yield, if that comes no later.
    pub fn first_yield(&self) -> Option<f64> {
        let after = self.points[..=self.highest].iter().position(|point| point.severity >= 1.0)?;
        let (low, high) = (&self.points[after.saturating_sub(1)], &self.points[after]);
        let share = if after == 0 { 0.0 } else { (1.0 - low.severity) / (high.severity - low.severity) };
        Some(low.level + share * (high.level - low.level))
    }
}

/// What to do with a state that a step has found.
enum Judgement {
    Accept,
    /// Try this share of the step.
    Shorten(f64),
    /// Leave it for another branch.
    Branch,
    /// The state before it was the last.
    End(Limit),
}

struct Tracer<'a> {
    stepper: Stepper<'a>,
    last: Equilibrium<'a>,
    path: Path,
    /// The attempts since the load began to fall from its highest, if it has.
    since_peak: Option<usize>,
}

impl Specimen<'_> {
    /// Puts on the permanent loads, and then follows the variable ones. `progress` is told each point of the variable loads, from the first.
    pub fn follow(&self, pace: Pace, progress: &(dyn Fn(&Point) + Sync)) -> Result<Path, Error> {
        let elastic = self.body.sum.structure.cholesky(self.body.elastic.data())?;
        let start = |growing, before| {
            let stepper = Stepper { specimen: self, elastic: &elastic, growing };
            let last = stepper.start(before).ok_or(Error::NothingMoves)?;
            Ok::<_, Error>(Tracer::new(stepper, last))
        };
        let mut before = None;
        if self.body.has_loads(Permanence::Permanent) {
            let mut tracer = start(Permanence::Permanent, None)?;
            if let Some(limit) = tracer.trace(Pace { first: 0.5, ..pace }, 1.0, &|_| ()) {
                return Ok(Path { limit, ..tracer.path });
            }
            before = Some(tracer.last);
        }
        let mut tracer = start(Permanence::Variable, before)?;
        tracer.path.points.iter().for_each(progress);
        let limit = tracer.trace(pace, f64::INFINITY, progress).unwrap_or(Limit::Lost);
        Ok(Path { limit, ..tracer.path })
    }
}

impl<'a> Tracer<'a> {
    fn new(stepper: Stepper<'a>, last: Equilibrium<'a>) -> Self {
        let mechanism = stepper.specimen.body.field(&last.heading);
        let path = Path {
            of: stepper.growing,
            points: Vec::new(),
            highest: 0,
            limit: Limit::Lost,
            mechanism,
            branches: 0,
        };
        let mut tracer = Self { stepper, last, path, since_peak: None };
        tracer.record();
        tracer
    }

    fn record(&mut self) {
        let (body, state) = (self.stepper.specimen.body, &self.last);
        self.path.points.push(Point {
            level: state.level,
            field: body.field(&state.vector),
            zones: Zones::new(body, &state.memory),
            severity: state.extremes.severity,
        });
    }

    /// Steps until the load stops rising, and says why; or until it reaches the `target`.
    fn trace(
        &mut self,
        Pace { first, plastic, after_peak }: Pace,
        target: f64,
        progress: &dyn Fn(&Point),
    ) -> Option<Limit> {
        let (mut length, mut may_grow, mut end) = (first / self.last.slope, true, Limit::Lost);
        let least = SHORTEST * length;
        for _ in 0..MOST_ATTEMPTS {
            let last = &self.last;
            let is_done = |attempts| attempts >= after_peak || last.level < FALLEN * self.path.level();
            let (size, severity) = (self.stepper.length(&last.vector), last.extremes.severity);
            if self.since_peak.is_some_and(is_done) || length < least.max(SHORTEST * size) {
                break;
            }
            if size > 0.0 {
                length = length.min(size * (plastic + (severity.recip() - 1.0).max(0.0)));
            }
            // A path that rises again may pass its first peak.
            self.since_peak = self.since_peak.map(|attempts| attempts + usize::from(last.slope < 0.0));
            let (largest, left) = (first.max(LARGEST_RISE * last.level), target - last.level);
            let holds_level = (length * last.slope).min(largest) >= left;
            length = length.min(if holds_level { left } else { largest } / last.slope.abs());
            let prediction =
                Prediction { moved: times(length, &last.heading), rise: length * last.slope, holds_level };
            let found = self.stepper.step(last, &prediction);

            let next = match (found.as_ref().map(|next| self.judge(next, length)), found) {
                (Some(Judgement::Accept), Some(next)) if next.level <= target => next,
                (Some(Judgement::Branch), Some(unstable)) => match self.branch(&unstable) {
                    Some(next) => next,
                    None => {
                        end = Limit::Bifurcation;
                        break;
                    }
                },
                (Some(Judgement::End(limit)), _) => {
                    end = limit;
                    break;
                }
                (judgement, _) => {
                    length *= if let Some(Judgement::Shorten(share)) = judgement { share } else { CUT };
                    may_grow = false;
                    continue;
                }
            };
            let growth = (IDEAL_ITERATIONS / next.iterations as f64).min(if may_grow { 2.0 } else { 1.0 });
            (length, may_grow) = (length * growth, true);
            self.accept(next);
            self.path.points.last().into_iter().for_each(progress);
            if self.last.level >= target * (1.0 - 1e-9) && self.since_peak.is_none() {
                return None;
            }
            if self.last.plastic_strain >= MOST_PLASTIC_STRAIN {
                end = Limit::Strain;
                break;
            }
        }
        Some(if self.since_peak.is_some() { Limit::Peak } else { end })
    }

    fn judge(&self, next: &Equilibrium, length: f64) -> Judgement {
        let (last, rise) = (&self.last, next.level - self.last.level);
        let is_small = |change: f64, share: f64| change <= share * last.level;
        let is_stable = next.instabilities() == 0;
        if next.extremes.rotation > MOST_ROTATION {
            let is_near = self.since_peak.is_some() || is_small(length * last.slope, ROUGH);
            return if is_near { Judgement::End(Limit::Rotation) } else { Judgement::Shorten(0.5) };
        }
        if self.since_peak.is_some() && next.level <= self.path.level() {
            return Judgement::Accept;
        }
        // No concave path rises above its tangent.
        let mut beyond = length * last.slope;
        match (is_stable, next.slope > 0.0) {
            (true, true) if rise < -PRECISION * last.level => Judgement::Shorten(CUT),
            (true, true) if next.plastic_strain > MOST_PLASTIC_STRAIN && !is_small(rise, PRECISION) => {
                let [from, to] = [last, next].map(|state| state.plastic_strain);
                Judgement::Shorten(((MOST_PLASTIC_STRAIN - from) / (to - from)).clamp(0.2, 0.9))
            }
            (true, true) => Judgement::Accept,
            // It has turned back, and is unloading.
            (true, false) => Judgement::Shorten(CUT),
            (false, true) if is_small(beyond, PRECISION) => Judgement::Branch,
            (false, true) => Judgement::Shorten(0.5),
            (false, false) => {
                // With one instability the peak lies between the two, below where their tangents meet.
                let meeting = (rise - next.slope * length) / (last.slope - next.slope);
                if next.instabilities() == 1 && (0.0..length).contains(&meeting) {
                    beyond = meeting * last.slope - rise.max(0.0);
                }
                match is_small(beyond, PRECISION) {
                    true => Judgement::Accept,
                    false => Judgement::Shorten((last.slope / (last.slope - next.slope)).clamp(0.3, 0.7)),
                }
            }
        }
    }

    /// A state on the branch that leaves the path between the last state and one that is `unstable`.
    fn branch(&mut self, unstable: &Equilibrium) -> Option<Equilibrium<'a>> {
        self.path.branches += 1;
        let (mode, size) = (self.stepper.softest(unstable), self.stepper.length(&self.last.vector));
        let onto = |share: f64| {
            let prediction = Prediction { moved: times(share * size, &mode), rise: 0.0, holds_level: false };
            self.stepper.step(&self.last, &prediction).filter(|next| match next.instabilities() {
                0 => next.slope > 0.0 && next.level > (1.0 - ROUGH) * self.last.level,
                _ => next.slope < 0.0 && next.level < (1.0 + PRECISION) * self.last.level,
            })
        };
        ONTO_BRANCH.into_iter().filter(|_| self.path.branches <= MOST_BRANCHES).find_map(onto)
    }

    fn accept(&mut self, next: Equilibrium<'a>) {
        let is_on_top = self.since_peak.is_none();
        let is_highest = next.level > self.path.level() && (is_on_top || next.instabilities() == 0);
        if is_on_top || is_highest {
            self.path.mechanism =
                self.stepper.specimen.body.field(&plus(&next.vector, -1.0, &self.last.vector));
            self.since_peak = (next.slope < 0.0).then_some(0);
        }
        if is_highest {
            self.path.highest = self.path.points.len();
        }
        self.last = next;
        self.record();
    }
}
