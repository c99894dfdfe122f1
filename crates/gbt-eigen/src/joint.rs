//! The lowest eigenvalues of several pencils together, such as the symmetric and antisymmetric halves of one.
//!
//! One pencil leads. The others are searched only if their inertia shows an eigenvalue among those found.

use crate::{Eigenpair, Error, Factor, Pencil, Request, Search};

#[derive(Debug)]
struct Searched<'a> {
    pencil: Pencil<'a>,
    search: Option<Search<'a>>,
    /// The latest bound that eigenvalues were counted below, and their number.
    counted: (f64, usize),
    /// No eigenvalue below this is missing.
    complete_below: f64,
}

impl<'a> Searched<'a> {
    fn count_below(&mut self, bound: f64) -> Result<usize, Error> {
        if bound != self.counted.0 {
            self.counted = (bound, self.pencil.count_below(bound)?);
        }
        Ok(self.counted.1)
    }

    /// Looks for the eigenvalues below `bound` that are missing, and tells whether none is any more.
    fn complete(&mut self, bound: f64, request: Request<'a>) -> Result<bool, Error> {
        if bound <= self.complete_below.max(self.search.as_ref().map_or(0.0, |search| search.shift)) {
            return Ok(true);
        }
        let present = self.count_below(bound)?;
        let is_complete = match &mut self.search {
            Some(search) => search.complete(bound, present)?,
            None if present == 0 => true,
            None => {
                let search = Search::run_for(present.min(request.count), self.pencil, request)?;
                present <= self.search.insert(search).known_below(bound)
            }
        };
        if is_complete {
            self.complete_below = bound;
        }
        Ok(is_complete)
    }
}

/// Eigenpairs of several pencils, and what is needed to prove them the lowest of all.
#[derive(Debug)]
pub struct JointSearch<'a> {
    parts: Vec<Searched<'a>>,
    request: Request<'a>,
}

impl<'a> JointSearch<'a> {
    /// Finds low eigenpairs, as [`Search::run`] does. It is quickest if they are in the `leading` pencil. Given
    /// the `factor` of that one's `K`, it searches there with no shift.
    pub fn run(
        pencils: &[Pencil<'a>],
        leading: usize,
        request: Request<'a>,
        factor: Option<Factor<'a>>,
    ) -> Result<Self, Error> {
        let first = match factor {
            Some(factor) => Search::run_unshifted(pencils[leading], request, factor),
            None => Search::run(pencils[leading], request),
        }?;
        let part = |&pencil| Searched { pencil, search: None, counted: (0.0, 0), complete_below: 0.0 };
        // The halves of a member that buckles locally have nearly the same eigenvalues.
        let guess =
            first.pairs().first().map(|pair| pair.value).into_iter().chain(request.guess).reduce(f64::min);
        let mut joint = Self {
            parts: pencils.iter().map(part).collect(),
            request: Request { start: None, guess, ..request },
        };
        joint.parts[leading].search = Some(first);
        for other in (0..pencils.len()).filter(|&other| other != leading) {
            let bound = joint.bound();
            joint.parts[other].complete(bound, joint.request)?;
        }
        Ok(joint)
    }

    /// The pairs found so far, lowest first, each with the index of its pencil.
    pub fn pairs(&self) -> Vec<(usize, &Eigenpair)> {
        let mut pairs: Vec<_> = self
            .searches()
            .flat_map(|(index, search)| search.pairs().iter().map(move |pair| (index, pair)))
            .collect();
        pairs.sort_by(|a, b| a.1.value.total_cmp(&b.1.value));
        pairs.truncate(self.request.count);
        pairs
    }

    /// Does what [`Search::prove`] does, for all the pencils.
    pub fn prove(&mut self) -> Result<(), Error> {
        let mut ceiling = f64::INFINITY;
        for _ in 0..self.request.count + 20 {
            let before = self.bound();
            if self.complete(|joint| joint.bound().min(ceiling))? {
                return Ok(());
            }
            // Nothing new was found, so a known eigenvalue is just below the bound and its estimate just above.
            if self.bound() == before {
                ceiling = self.just_below(before);
            }
        }
        Err(Error::NoConvergence)
    }

    fn searches(&self) -> impl Iterator<Item = (usize, &Search<'a>)> {
        self.parts.iter().enumerate().filter_map(|(index, part)| Some((index, part.search.as_ref()?)))
    }

    /// The bound below which all eigenvalues must be known.
    fn bound(&self) -> f64 {
        self.pairs()
            .get(self.request.count - 1)
            .map_or(self.request.limit, |highest| self.just_below(highest.1.value))
    }

    /// [`Search::just_below`] for the least exact of the searches.
    fn just_below(&self, value: f64) -> f64 {
        self.searches().map(|(_, search)| search.just_below(value)).fold(value, f64::min)
    }

    /// One round of [`Searched::complete`] on each pencil, up to a bound that may fall as eigenvalues are found.
    fn complete(&mut self, bound: impl Fn(&Self) -> f64) -> Result<bool, Error> {
        let mut is_complete = true;
        for index in 0..self.parts.len() {
            let bound = bound(self);
            is_complete &= self.parts[index].complete(bound, self.request)?;
        }
        Ok(is_complete)
    }
}
