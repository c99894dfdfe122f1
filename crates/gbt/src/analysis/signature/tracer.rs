//! The lowest load factor at one half-wavelength after another, each solution starting the next.

use crate::analysis::failure::{Failure, Solved};
use crate::analysis::minima;
use gbt_beam::Basis;
use gbt_beam::Member;
use gbt_beam::half_wave::HalfWave;
use gbt_eigen::{Engine, Pencil, Request, Search};
use gbt_section::{Section, Strips};

/// A solved half-wavelength.
#[derive(Clone)]
pub(super) struct Sample {
    pub length: f64,
    /// The load factor: infinite if the loads cannot cause buckling, and zero if the permanent ones alone do.
    pub value: f64,
    vector: Vec<f64>,
}

pub(super) struct Tracer {
    wave: HalfWave,
    limit: f64,
    has_permanent_loads: bool,
    /// The last two solutions, the latest first.
    recent: [Option<Sample>; 2],
    /// The largest relative round-off so far.
    pub round_off: f64,
}

impl Tracer {
    pub fn new(member: &Member, strips: &Strips, section: &Section, basis: Basis) -> Solved<Self> {
        let wave = HalfWave::new(member, strips, section, basis)?;
        let has_permanent_loads =
            member.loads.iter().any(|load| load.permanence == gbt_beam::Permanence::Permanent);
        Ok(Self {
            limit: wave.strain_limit(),
            wave,
            has_permanent_loads,
            recent: [None, None],
            round_off: 0.0,
        })
    }

    pub fn unknowns(&self) -> usize {
        self.wave.unknowns()
    }

    /// The section's freedoms in a sample's mode, if it has one.
    pub fn freedoms(&self, sample: &Sample) -> Option<Vec<f64>> {
        (!sample.vector.is_empty()).then(|| self.wave.freedoms(&sample.vector, sample.length))
    }

    /// The lowest mode, proven so.
    pub fn solve(&mut self, length: f64) -> Solved<Sample> {
        let [stiffness, geometric] = self.wave.matrices(length);
        if self.has_permanent_loads && self.wave.structure().cholesky(stiffness.data()).is_err() {
            return Ok(Sample { length, value: 0.0, vector: Vec::new() });
        }
        // The curve is nearly straight in logarithms, with a slope between −2 and 4.
        let guess = self.recent[0].as_ref().map(|last| {
            let slope = self.recent[1]
                .as_ref()
                .map(|before| (last.value / before.value).ln() / (last.length / before.length).ln());
            last.value
                * (length / last.length)
                    .powf(slope.filter(|slope| slope.is_finite()).unwrap_or(0.0).clamp(-2.0, 2.0))
        });
        let start = self.recent[0].as_ref().map(|last| last.vector.as_slice());
        // These problems are too small to repay ARPACK's fixed number of steps.
        let request =
            Request { count: 1, limit: self.limit, tolerance: 2e-3, guess, start, engine: Engine::Reentrant };
        let mut search = Search::run(
            Pencil { structure: self.wave.structure(), left: &stiffness, right: &geometric },
            request,
        )?;
        search.prove()?;
        let Some(pair) = search.into_pairs().pop() else {
            return Ok(Sample { length, value: f64::INFINITY, vector: Vec::new() });
        };
        self.round_off = self.round_off.max(gbt_eigen::round_off(&stiffness, &pair.vector));
        if self.round_off > 0.005 {
            return Err(Failure::RoundOff(self.round_off));
        }
        let sample = Sample { length, value: pair.value, vector: pair.vector };
        self.recent = [Some(sample.clone()), self.recent[0].take()];
        Ok(sample)
    }

    pub fn trace(&mut self, lengths: &[f64]) -> Solved<Vec<Sample>> {
        self.recent = [None, None];
        lengths.iter().map(|&length| self.solve(length)).collect()
    }

    /// The refined minima of `curve`, which is in rising length.
    pub fn minima(&mut self, curve: &[Sample]) -> Solved<Vec<Sample>> {
        let values: Vec<f64> = curve.iter().map(|sample| sample.value).collect();
        let refined = |index: usize| {
            if values[index] == 0.0 {
                return Err(Failure::Unstable);
            }
            self.recent = [Some(curve[index].clone()), None];
            let bracket = [index - 1, index, index + 1].map(|index| (curve[index].length, values[index]));
            let length = minima::refine(bracket, |length| Ok(self.solve(length)?.value))?;
            self.solve(length)
        };
        minima::dips(&values).into_iter().map(refined).collect()
    }
}
