//! The lowest eigenvalues of several pencils together, such as the symmetric and antisymmetric halves of one.
//!
//! One pencil leads. The others are searched only if their inertia shows an eigenvalue among those found.

use crate::{Eigenpair, Error, Factor, Pencil, Request, Search};

#[derive(Debug)]
enum Part<'a> {
    /// A pencil that has no eigenvalue below this bound.
    Clear(Pencil<'a>, f64),
    Searched(Box<Search<'a>>),
}

/// Eigenpairs of several pencils, and what is needed to prove them the lowest of all.
#[derive(Debug)]
pub struct JointSearch<'a> {
    parts: Vec<Part<'a>>,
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
        let parts = pencils.iter().map(|&pencil| Part::Clear(pencil, 0.0)).collect();
        let mut joint = Self { parts, request: Request { start: None, ..request } };
        joint.parts[leading] = Part::Searched(Box::new(first));
        for other in (0..pencils.len()).filter(|&other| other != leading) {
            joint.complete(other, joint.bound())?;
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
        for _ in 0..self.request.count + 20 {
            let mut is_complete = true;
            for index in 0..self.parts.len() {
                is_complete &= self.complete(index, self.bound())?;
            }
            if is_complete {
                return Ok(());
            }
        }
        Err(Error::NoConvergence)
    }

    fn searches(&self) -> impl Iterator<Item = (usize, &Search<'a>)> {
        self.parts.iter().enumerate().filter_map(|(index, part)| match part {
            Part::Searched(search) => Some((index, &**search)),
            Part::Clear(..) => None,
        })
    }

    /// The bound below which all eigenvalues must be known. It allows for the least exact of the searches.
    fn bound(&self) -> f64 {
        self.pairs().get(self.request.count - 1).map_or(self.request.limit, |(_, highest)| {
            self.searches().map(|(_, search)| search.just_below(highest.value)).fold(highest.value, f64::min)
        })
    }

    /// Looks for the eigenvalues of one pencil below `bound` that are missing, and tells whether none is any more.
    fn complete(&mut self, index: usize, bound: f64) -> Result<bool, Error> {
        let pencil = match &mut self.parts[index] {
            Part::Searched(search) => return search.complete(bound),
            Part::Clear(_, clear_below) if bound <= *clear_below => return Ok(true),
            Part::Clear(pencil, _) => *pencil,
        };
        let present = pencil.count_below(bound)?;
        if present == 0 {
            self.parts[index] = Part::Clear(pencil, bound);
            return Ok(true);
        }
        let mut search = Search::run_for(present.min(self.request.count), pencil, self.request)?;
        let is_complete = present <= search.known_below(bound);
        if is_complete {
            search.complete_below = bound;
        }
        self.parts[index] = Part::Searched(Box::new(search));
        Ok(is_complete)
    }
}
