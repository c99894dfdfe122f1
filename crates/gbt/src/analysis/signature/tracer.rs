//! The lowest load factor at one half-wavelength after another, each solution starting the next.

use super::minima;
use super::trend::Trend;
use crate::analysis::failure::{Failure, Solved};
use crate::analysis::refinement::{MOST_ROUND_OFF, MOST_STRAIN};
use gbt_beam::Basis;
use gbt_beam::half_wave::{HalfWave, RigidWork};
use gbt_beam::plate::Sway;
use gbt_eigen::{Engine, Pencil, Request, Search, Symmetric};
use gbt_model::Problem;
use gbt_section::{Strips, Walls};

/// The iteration's share of the tolerance, and its loosest. The rest is the strips'.
const FOR_ITERATION: f64 = 0.2;
const LOOSEST: f64 = 0.002;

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
    /// `K` and `G` at the last length.
    matrices: [Symmetric; 2],
    has_permanent_loads: bool,
    tolerance: f64,
    trend: Trend,
    /// The last mode.
    vector: Option<Vec<f64>>,
    /// The largest relative round-off so far.
    pub round_off: f64,
}

impl Tracer {
    pub fn new(problem: &Problem, strips: &Strips, section: &Walls, basis: Basis) -> Solved<Self> {
        let member = &problem.member;
        let wave = HalfWave::new(member, strips, section, basis)?;
        let has_permanent_loads =
            member.loads.iter().any(|load| load.permanence == gbt_beam::Permanence::Permanent);
        Ok(Self {
            matrices: wave.matrices(member.size()),
            wave,
            has_permanent_loads,
            tolerance: (FOR_ITERATION * problem.analysis.tolerance).min(LOOSEST),
            trend: Trend::default(),
            vector: None,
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
        self.solve_near(length, self.trend.at(length))
    }

    fn solve_near(&mut self, length: f64, guess: Option<f64>) -> Solved<Sample> {
        self.wave.overwrite(&mut self.matrices, length);
        let [stiffness, geometric] = &self.matrices;
        if self.has_permanent_loads && self.wave.structure().cholesky(stiffness.data()).is_err() {
            return Ok(Sample { length, value: 0.0, vector: Vec::new() });
        }
        // These problems are too small to repay ARPACK's fixed number of steps.
        let (start, tolerance, engine) = (self.vector.as_deref(), self.tolerance, Engine::Reentrant);
        let request = Request {
            count: 1,
            limit: self.wave.strain_limit(),
            tolerance,
            slack: 1.0,
            guess,
            start,
            engine,
        };
        let pencil = Pencil { structure: self.wave.structure(), left: stiffness, right: geometric };
        let is_smooth = self.trend.last_error.is_some_and(|error| error < tolerance / 2.0);
        let mut search =
            if is_smooth { Search::run_closely(pencil, request) } else { Search::run(pencil, request) }?;
        search.prove()?;
        let Some(pair) = search.into_pairs().pop() else {
            return Ok(Sample { length, value: f64::INFINITY, vector: Vec::new() });
        };
        self.round_off = self.round_off.max(pair.round_off);
        if self.round_off > MOST_ROUND_OFF {
            return Err(Failure::RoundOff(self.round_off));
        }
        self.trend.push(length, pair.value);
        self.vector = Some(pair.vector.clone());
        Ok(Sample { length, value: pair.value, vector: pair.vector })
    }

    /// The mode of `(K − σG) d = (λ − σ) PᵀG P d` at one length, for a `shift` that is below the whole curve.
    pub fn swaying(
        &mut self,
        length: f64,
        shift: f64,
        work: &RigidWork,
        sway: Sway,
    ) -> Solved<Option<Sample>> {
        self.wave.overwrite(&mut self.matrices, length);
        let ([left, right], wave) = (&self.matrices, &self.wave);
        let shifted = Pencil { structure: wave.structure(), left, right }.below_spectrum(shift)?;
        let (_, factor) = shifted.ok_or(Failure::Unstable)?;
        let product =
            |vector: &[f64]| wave.gathered(&work.loads(&wave.freedoms(vector, length), length, sway));
        let found =
            gbt_eigen::lowest_of_operator(&factor, product, MOST_STRAIN * wave.strain_limit() - shift)?;
        Ok(found.map(|(excess, vector)| Sample { length, value: shift + excess, vector }))
    }

    /// The root-mean-square strain at a load factor.
    pub fn strain(&self, factor: f64) -> f64 {
        factor / self.wave.strain_limit()
    }

    pub fn trace(&mut self, lengths: &[f64]) -> Solved<Vec<Sample>> {
        (self.trend, self.vector) = (Trend::default(), None);
        lengths.iter().map(|&length| self.solve(length)).collect()
    }

    /// The modes at lengths that are far apart, helped by the load factors on a `coarser` mesh if there was one.
    pub fn probe(&mut self, lengths: &[f64], coarser: &[f64]) -> Solved<Vec<Sample>> {
        let sample = |(index, &length): (usize, &f64)| {
            let guess = coarser.get(index).copied().filter(|value| value.is_normal());
            self.solve_near(length, guess.or_else(|| self.trend.at(length)))
        };
        lengths.iter().enumerate().map(sample).collect()
    }

    /// `dᵀK d` of a sample's mode.
    pub fn energy(&self, sample: &Sample) -> f64 {
        self.wave.energy(&sample.vector, sample.length)
    }

    /// The refined minima of `curve`, which is in rising length.
    pub fn minima(&mut self, curve: &[Sample]) -> Solved<Vec<Sample>> {
        let values: Vec<f64> = curve.iter().map(|sample| sample.value).collect();
        let refined = |index: usize| {
            if values[index] == 0.0 {
                return Err(Failure::Unstable);
            }
            let bracket = [index - 1, index, index + 1].map(|index| (curve[index].length, values[index]));
            (self.trend, self.vector) = (Trend::default(), Some(curve[index].vector.clone()));
            bracket
                .iter()
                .filter(|point| point.1.is_normal())
                .for_each(|point| self.trend.push(point.0, point.1));
            let length = minima::refine(bracket, |length| Ok(self.solve(length)?.value))?;
            self.solve(length)
        };
        minima::dips(&values).into_iter().map(refined).collect()
    }
}
