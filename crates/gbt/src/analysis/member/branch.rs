//! The lowest mode of one class, without the modes of other classes below it.
//!
//! A *guess* comes from an eigenproblem in which the other classes cannot buckle. It has the right place and
//! wavelength for the member as it is braced, perforated and loaded. It is then relaxed into the true mode that it
//! mostly is, which keeps it from sliding down the flank of another branch.
//!
//! | Class | The guess's eigenproblem |
//! |---|---|
//! | local | A tension acts on the walls' slides |
//! | distortional | The stress works only on the slides that no rigid motion has |
//! | global | The walls are stiff across; in a member that is held along its length, also the stress on the rigid slides alone |

use super::solution::{Solution, Solver};
use super::spectrum::{add, matrices};
use crate::Family;
use crate::analysis::failure::Solved;
use crate::analysis::refinement::MOST_STRAIN;
use gbt_beam::Member;
use gbt_beam::plate::{Eigenmode, Sliding, System};
use gbt_eigen::{Pencil, Request, Search, Symmetric, dot, product};

/// That tension over the stress. A mode whose slides do more than the reciprocal of this share of the work cannot buckle.
const TENSION: f64 = 20.0;
/// How many times as stiff the walls are made across, in stretching and in bending.
const STIFFER: [f64; 2] = [1e2, 1e5];

/// The share of a guess's energy that is in the true modes up to the one that it stands for.
const SHARE: f64 = 0.2;

/// Whether something holds a member along a stretch, so that it must distort to buckle as a whole.
pub(in crate::analysis) fn is_held(member: &Member) -> bool {
    member.supports.iter().any(|support| support.is_continuous())
        || member.springs.iter().any(|spring| spring.extent.length() > member.size())
}

impl Solver<'_> {
    /// Puts the modes of one `family` into the solution, each with the load factor of its guess.
    pub fn branch(
        &self,
        family: Family,
        system: &System,
        stiffness: Symmetric,
        solution: &mut Solution,
    ) -> Solved<()> {
        let Some(state) = &solution.states[0] else { return Ok(()) };
        let [left, right] = matrices(system, stiffness.clone(), &solution.states, None)?;
        let (structure, count, limit) = (system.structure(), self.problem.analysis.count, solution.limit);
        let lowest = |left: &Symmetric, right: &Symmetric| -> Solved<Vec<(f64, Vec<f64>)>> {
            let (guess, tolerance) =
                (self.before.first().copied(), self.problem.analysis.tolerance.min(0.01));
            let request = Request {
                count,
                limit,
                tolerance,
                slack: if count == 1 { 4.0 } else { 1.0 },
                guess,
                start: None,
                engine: self.engine,
            };
            let mut search = Search::run(Pencil { structure, left, right }, request)?;
            search.prove()?;
            Ok(search.into_pairs().into_iter().map(|pair| (pair.value, pair.vector)).collect())
        };
        let of_slides = |part: Sliding| -> Solved<Vec<(f64, Vec<f64>)>> {
            let slides = system.slides(state, part);
            let own = solution.states[1].is_some().then(|| structure.cholesky(left.data())).transpose()?;
            let Some(factor) = own.as_ref().or(solution.factor.as_ref()) else { return Ok(Vec::new()) };
            Ok(gbt_eigen::lowest_of_operator(factor, |vector| slides.product(vector), count)?)
        };
        let guesses = match family {
            Family::Local => {
                let mut restrained = right.clone();
                add(&mut restrained, -TENSION, &system.geometric_of_slides(state));
                lowest(&left, &restrained)?
            }
            Family::Distortional => of_slides(Sliding::Distorting)?,
            _ => {
                let mut stiffer = system.stiffened(Some(STIFFER));
                system.anchor(&mut stiffer);
                add(&mut stiffer, -1.0, &stiffness);
                add(&mut stiffer, 1.0, &left);
                let held =
                    if is_held(&self.problem.member) { of_slides(Sliding::Rigid)? } else { Vec::new() };
                // The work on the slides alone gives a shape, but no load that bounds the true one.
                let held = held.into_iter().map(|(_, guess)| (f64::INFINITY, guess));
                lowest(&stiffer, &right)?.into_iter().chain(held).collect()
            }
        };
        let mut found = Vec::new();
        for (value, guess) in guesses {
            let pair =
                gbt_eigen::relaxed(Pencil { structure, left: &left, right: &right }, &guess, SHARE, limit)?;
            found.extend(pair.map(|pair| (value, pair)));
        }
        found.sort_by(|a, b| a.1.value.total_cmp(&b.1.value));
        // The lowest stays even if no material reaches it, which tells the refinement to stop.
        let reached = found.iter().filter(|own| own.1.value < MOST_STRAIN * limit).count();
        found.truncate(reached.max(1));
        for (guessed, pair) in found {
            let energy = dot(&pair.vector, &product(&left, &pair.vector));
            solution.values.push(pair.value);
            solution.guesses.push(guessed);
            solution.modes.push(Eigenmode {
                field: system.field(&pair.vector),
                eigenvalue: pair.value,
                energy,
            });
            solution.round_off = solution.round_off.max(pair.round_off);
        }
        self.check_round_off(solution.round_off)
    }
}
