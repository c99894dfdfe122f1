//! The shift-invert driver: a proven shift, Lanczos iteration, and the inertia count.
//!
//! With `K − σG = R Rᵀ`, the operator `R⁻¹ G R⁻ᵀ` has the eigenvalues `1 / (λ − σ)`. The factor
//! exists exactly when `σ` is below the lowest positive `λ`, so the wanted ones are its largest.

use crate::compact::Compact;
use crate::engine::Task;
use crate::vector::{add_scaled, diagonal_energy, dot, normalise, orthogonalise, product, seeded};
use crate::{Engine, Error, Factor, Pencil};
use std::sync::OnceLock;

/// The proof counts eigenvalues up to at least this fraction below the highest one reported.
const LEAST_PROOF_GAP: f64 = 2e-4;
/// A shift within this fraction of the highest one reported is itself the proof.
const LARGEST_PROOF_GAP: f64 = 2e-3;
/// The shifts that are tried in turn, as fractions of a guessed lowest eigenvalue. The first is only for a cluster.
const SHIFTS: [f64; 5] = [0.97, 0.93, 0.8, 0.6, 0.2];

fn is_at_shift(value: f64, shift: f64, tolerance: f64) -> bool {
    value * (1.0 - tolerance.min(LARGEST_PROOF_GAP)) <= shift
}

/// What to look for.
#[derive(Debug, Clone, Copy)]
pub struct Request<'a> {
    /// How many eigenvalues.
    pub count: usize,
    /// Eigenvalues above this finite bound do not count.
    pub limit: f64,
    /// The Lanczos residual, relative to the eigenvalue. It bounds the error of `λ − σ`, which is usually
    /// nearer its square.
    pub tolerance: f64,
    /// What the tolerance is multiplied by if the shift could be put close under the guess. Eigenvalues that
    /// are all near that shift are then accurate even so.
    pub slack: f64,
    /// A guess of the lowest eigenvalue. A poor one costs time and nothing else.
    pub guess: Option<f64>,
    /// A guess of the sum of the wanted eigenvectors.
    pub start: Option<&'a [f64]>,
    /// The Lanczos implementation.
    pub engine: Engine,
}

/// A solution of `K d = λ G d`.
#[derive(Debug, Clone)]
pub struct Eigenpair {
    /// `λ`.
    pub value: f64,
    /// `d`, at an arbitrary scale.
    pub vector: Vec<f64>,
    /// The relative error that rounding the entries of `K` can cause in `λ`: see [`crate::round_off`].
    pub round_off: f64,
}

/// Eigenpairs that have been found, and what is needed to prove them the lowest.
#[derive(Debug)]
pub struct Search<'a> {
    pencil: Pencil<'a>,
    pub(crate) request: Request<'a>,
    pub(crate) shift: f64,
    factor: Factor<'a>,
    /// `G`, without the zeros that it has in the pattern of `K`.
    right: OnceLock<Compact>,
    /// `D^(-1/2)`, so that `R = L D^(1/2)`.
    scales: Vec<f64>,
    /// The operator's eigenvectors found so far, which later rounds stay orthogonal to.
    deflated: Vec<Vec<f64>>,
    /// All that were found, which may be more than were asked for.
    pairs: Vec<Eigenpair>,
}

impl<'a> Search<'a> {
    /// Finds low eigenpairs. They are upper bounds of the lowest ones until [`Search::prove`] has run.
    pub fn run(pencil: Pencil<'a>, request: Request<'a>) -> Result<Self, Error> {
        Self::run_for(request.count, pencil, request)
    }

    /// The same, for only the `wanted` lowest so far.
    pub(crate) fn run_for(wanted: usize, pencil: Pencil<'a>, request: Request<'a>) -> Result<Self, Error> {
        let fractions = &SHIFTS[usize::from(request.slack <= 1.0)..];
        let guessed = request
            .guess
            .into_iter()
            .flat_map(|guess| fractions.iter().map(move |fraction| fraction * guess));
        let first_safe = guessed.chain([0.0]).find_map(|shift| pencil.below_spectrum(shift).transpose());
        Self::start(wanted, pencil, request, first_safe.ok_or(Error::NotPositiveDefinite)??)
    }

    /// The same, for a guess that is expected to be right to half the tolerance. A shift just below it then
    /// converges in a step or two, and its factor is the whole proof.
    pub fn run_closely(pencil: Pencil<'a>, request: Request<'a>) -> Result<Self, Error> {
        match pencil.below_spectrum(request.guess.unwrap_or(0.0) * (1.0 - request.tolerance / 2.0))? {
            Some(shifted) => match Self::enclosed(pencil, request, &shifted) {
                Some(pair) => Ok(Self { pairs: vec![pair], ..Self::at(pencil, request, shifted) }),
                None => Self::start(request.count, pencil, request, shifted),
            },
            None => Self::run(pencil, request),
        }
    }

    /// The lowest pair by inverse iteration, if its Rayleigh quotient comes so near the shift that the two enclose it.
    fn enclosed(pencil: Pencil, request: Request, (shift, factor): &(f64, Factor)) -> Option<Eigenpair> {
        let mut loads = product(pencil.right, request.start.filter(|_| request.count == 1)?);
        for _ in 0..2 {
            let mut vector = loads.clone();
            factor.solve(&mut vector);
            let shifted_energy = dot(&vector, &loads) / normalise(&mut vector).powi(2);
            loads = product(pencil.right, &vector);
            let work = dot(&vector, &loads);
            let value = shift + shifted_energy / work;
            if work > 0.0 && value < request.limit && is_at_shift(value, *shift, request.tolerance) {
                let round_off = f64::EPSILON * diagonal_energy(pencil.left, &vector) / (value * work);
                return Some(Eigenpair { value, vector, round_off });
            }
        }
        None
    }

    /// The same with no shift, given the factor of `K`. That saves a factorization where the wanted
    /// eigenvalues are so far apart that a shift below the lowest would do little for the others.
    pub fn run_unshifted(
        pencil: Pencil<'a>,
        request: Request<'a>,
        factor: Factor<'a>,
    ) -> Result<Self, Error> {
        Self::start(request.count, pencil, request, (0.0, factor))
    }

    fn start(
        wanted: usize,
        pencil: Pencil<'a>,
        request: Request<'a>,
        shifted: (f64, Factor<'a>),
    ) -> Result<Self, Error> {
        let is_close = request.guess.is_some_and(|guess| shifted.0 >= SHIFTS[1] * guess);
        let tolerance = request.tolerance * if is_close { request.slack } else { 1.0 };
        let mut search = Self::at(pencil, Request { tolerance, ..request }, shifted);
        match search.iterate(wanted, request.start, 100 + 20 * wanted) {
            // Either there are too few positive eigenvalues, or the shift is far from them.
            Err(Error::NoConvergence) => {
                let available = pencil.count_below(request.limit)?.min(wanted);
                if available > 0 {
                    search = Self::at(pencil, request, pencil.bracket(request.limit)?);
                    search.iterate(available, None, 4000 + 200 * available)?;
                }
                Ok(search)
            }
            outcome => outcome.map(|()| search),
        }
    }

    fn at(pencil: Pencil<'a>, request: Request<'a>, (shift, factor): (f64, Factor<'a>)) -> Self {
        let scales = factor.pivots().iter().map(|pivot| pivot.sqrt().recip()).collect();
        Self {
            right: OnceLock::new(),
            pencil,
            request,
            shift,
            factor,
            scales,
            deflated: Vec::new(),
            pairs: Vec::new(),
        }
    }

    /// The pairs found so far, lowest first.
    pub fn pairs(&self) -> &[Eigenpair] {
        &self.pairs[..self.pairs.len().min(self.request.count)]
    }

    /// Gives up the pairs, lowest first.
    pub fn into_pairs(mut self) -> Vec<Eigenpair> {
        self.pairs.truncate(self.request.count);
        self.pairs
    }

    /// Counts the eigenvalues below the highest one found, by the inertia of `K − λG`, and searches
    /// again until all of them are known. Lanczos alone can lose a repeated eigenvalue.
    pub fn prove(&mut self) -> Result<(), Error> {
        let Request { count, limit, .. } = self.request;
        for _ in 0..count + 20 {
            let bound = self.pairs.get(count - 1).map_or(limit, |highest| self.just_below(highest.value));
            if bound <= self.shift || self.complete(bound, self.pencil.count_below(bound)?)? {
                return Ok(());
            }
        }
        Err(Error::NoConvergence)
    }

    /// How far eigenvalues must be counted to prove one that this search has found.
    pub(crate) fn just_below(&self, value: f64) -> f64 {
        let tolerance = self.request.tolerance;
        if is_at_shift(value, self.shift, tolerance) {
            return self.shift;
        }
        value - (LEAST_PROOF_GAP * value).max(tolerance * (value - self.shift))
    }

    pub(crate) fn known_below(&self, bound: f64) -> usize {
        self.pairs.iter().filter(|pair| pair.value < bound).count()
    }

    /// Looks for those that are missing of the `present` eigenvalues below `bound`, and tells whether all are known.
    pub(crate) fn complete(&mut self, bound: f64, present: usize) -> Result<bool, Error> {
        let missing = present.saturating_sub(self.known_below(bound)).min(self.request.count);
        if missing > 0 {
            self.iterate(missing, None, 4000 + 200 * missing)?;
        }
        Ok(present <= self.known_below(bound))
    }

    /// `d = R⁻ᵀ y`.
    fn displacement(&self, y: &[f64], d: &mut [f64]) {
        d.iter_mut().zip(y).zip(&self.scales).for_each(|((d, y), scale)| *d = y * scale);
        self.factor.backward(d);
    }

    /// `y = R⁻¹ G d`, without its components along the eigenvectors already found.
    fn response(&self, d: &[f64], y: &mut [f64], gain: f64) {
        self.right.get_or_init(|| Compact::new(self.pencil.right)).multiply(d, y);
        self.factor.forward(y);
        y.iter_mut().zip(&self.scales).for_each(|(y, scale)| *y *= scale * gain);
        orthogonalise(y, &self.deflated);
    }

    /// Adds the `count` lowest pairs that are not yet known.
    fn iterate(&mut self, count: usize, guess: Option<&[f64]>, budget: usize) -> Result<(), Error> {
        let size = self.scales.len();
        let mut d = vec![0.0; size];
        let mut random = seeded(size, 7 + self.deflated.len() as u64);
        normalise(&mut random);
        if guess.is_none() {
            self.displacement(&random, &mut d);
        }
        let mut start = vec![0.0; size];
        self.response(guess.unwrap_or(&d), &mut start, 1.0);
        let magnitude = normalise(&mut start);
        if !magnitude.is_finite() {
            return Err(Error::NotFinite);
        }
        if guess.is_some() {
            add_scaled(&mut start, 1e-3, &random);
        } else if magnitude == 0.0 {
            return Ok(());
        }
        // The gain brings the operator's size near 1, where ARPACK's absolute thresholds are harmless.
        let gain = if self.shift > 0.0 { self.shift } else { 1.0 / magnitude.max(1e-150) };
        let mut operator = |y: &[f64], result: &mut [f64]| {
            self.displacement(y, &mut d);
            self.response(&d, result, gain);
        };
        let (is_warm, tolerance) = (guess.is_some(), self.request.tolerance);
        let task = Task { operator: &mut operator, start, count, is_warm, tolerance, budget };
        for (inverse, y) in self.request.engine.largest(task)? {
            let value = self.shift + gain / inverse;
            if inverse > 0.0 && value < self.request.limit {
                let mut vector = vec![0.0; size];
                self.displacement(&y, &mut vector);
                // `y` has unit length, so `dᵀ(K − σG) d = 1` and `dᵀK d = λ / (λ − σ)`.
                let round_off =
                    f64::EPSILON * diagonal_energy(self.pencil.left, &vector) * (1.0 - self.shift / value);
                self.pairs.push(Eigenpair { value, vector, round_off });
                self.deflated.push(y);
            }
        }
        self.pairs.sort_by(|a, b| a.value.total_cmp(&b.value));
        Ok(())
    }
}
