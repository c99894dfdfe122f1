//! The eigenproblem on one mesh: its matrices, the search, and the proof that no mode is missed.

use super::Folds;
use super::solution::{Solution, Solver};
use crate::analysis::failure::{Failure, Solved};

use gbt_beam::Member;
use gbt_beam::plate::{Eigenmode, State, System};
use gbt_eigen::{Eigenpair, Factor, JointSearch, Pencil, Request, Symmetric, add};
use gbt_model::Kind;
use std::f64::consts::TAU;

/// How many times tighter the iteration is where every mode is asked for, and on a mesh whose elements the model fixes.
const FOR_ALL_MODES: f64 = 10.0;
const FOR_FIXED_MESH: f64 = 1000.0;
/// Eigenvalues within this ratio are a cluster. A shift close under it lets their residuals be this many times as large.
const CLUSTER: f64 = 1.2;
const SLACK_IN_CLUSTER: f64 = 4.0;

impl Solver<'_> {
    /// What to search for. In vibration also the multiple of `M` that is added to `K`: a member that slides has
    /// a mode of zero frequency for each group of its parts, which this offset lets be found, to be dropped.
    fn request(&self, limit: f64, slides: bool) -> (Request<'static>, Option<f64>) {
        let analysis = &self.problem.analysis;
        let (guess, usual) =
            (self.before.first().copied(), analysis.tolerance.min(super::errors::LOOSEST_ITERATION));
        let mut tolerance = usual / if analysis.count_is_given { FOR_ALL_MODES } else { 1.0 };
        if analysis.mesh.elements.is_some() {
            // Users compare meshes of their own, so the differences must be those of the meshes.
            tolerance = usual / FOR_FIXED_MESH;
        }
        let (count, engine) = (analysis.count, self.engine);
        let request = Request { count, limit, tolerance, slack: 1.0, guess, start: None, engine };
        if analysis.kind == Kind::Buckling {
            let is_cluster =
                self.before.last().zip(guess).is_some_and(|(highest, lowest)| *highest < CLUSTER * lowest);
            return (Request { slack: if is_cluster { SLACK_IN_CLUSTER } else { 1.0 }, ..request }, None);
        }
        let (sliding, lowest) = (
            usize::from(slides) * self.problem.member.built_up.as_ref().map_or(1, |own| own.sliding.len()),
            guess.map(|frequency| (TAU * frequency).powi(2)),
        );
        let (typical, limit) = frequency_scales(&self.problem.member);
        let request = Request { count: count + sliding, limit, guess: lowest.filter(|_| !slides), ..request };
        (request, Some(sliding as f64 * lowest.unwrap_or(typical)))
    }

    /// Solves `K d = λ G d` or `K d = ω² M d`, where `K` is what the loads that act as given leave of it.
    /// The `stiffness` is that of the first system. Given its `factor`, that system uses no shift.
    pub fn eigenpairs(
        &self,
        systems: &[System],
        stiffness: Symmetric,
        factor: Option<Factor>,
        slides: bool,
        solution: &mut Solution,
    ) -> Solved<()> {
        let (analysis, (request, offset)) = (&self.problem.analysis, self.request(solution.limit, slides));
        let mut first = Some(stiffness);
        let of_system = |system: &System| {
            let mut stiffness = first.take().unwrap_or_else(|| system.stiffness());
            if self.folds == Folds::Held {
                system.hold_folds(&mut stiffness);
            }
            matrices(system, stiffness, &solution.states, offset)
        };
        let matrices = systems.iter().map(of_system).collect::<Solved<Vec<_>>>()?;
        let pencils: Vec<Pencil> = (systems.iter().zip(&matrices))
            .map(|(system, [left, right])| Pencil { structure: system.structure(), left, right })
            .collect();
        // Beams buckle sideways, and their webs too, which is antisymmetric.
        let leading = self.leading.unwrap_or(1).min(systems.len() - 1);
        let mut search = JointSearch::run(&pencils, leading, request, factor.filter(|_| leading == 0))?;
        search.prove()?;
        let (pairs, dropped) = (search.pairs(), request.count - analysis.count);
        if let (Some(offset), Some((_, lowest))) = (offset, pairs.first())
            && lowest.value < offset * (1.0 - 1e-3)
        {
            return Err(Failure::Unstable);
        }
        solution.leading = (systems.len() > 1)
            .then(|| usize::from(2 * pairs.iter().map(|pair| pair.0).sum::<usize>() > pairs.len()));
        for &(half, Eigenpair { value, vector, round_off }) in pairs.iter().skip(dropped) {
            let eigenvalue = (value - offset.unwrap_or(0.0)).max(0.0);
            let energy = eigenvalue * gbt_eigen::dot(vector, &gbt_eigen::product(&matrices[half][1], vector));
            solution.values.push(if offset.is_some() { eigenvalue.sqrt() / TAU } else { eigenvalue });
            solution.modes.push(Eigenmode { field: systems[half].field(vector), eigenvalue, energy });
            solution.halves.push(half);
            solution.round_off = solution.round_off.max(*round_off);
        }
        drop(search);
        solution.matrices = matrices;
        self.check_round_off(solution.round_off)
    }
}

/// `K` under the loads that act as given, and `G`; or `M`, if there is an `offset`.
fn matrices(
    system: &System,
    mut left: Symmetric,
    [variable, permanent]: &[Option<State>; 2],
    offset: Option<f64>,
) -> Solved<[Symmetric; 2]> {
    let right = match (offset, variable) {
        (Some(_), _) => system.mass(),
        (None, Some(variable)) => system.geometric(variable),
        (None, None) => system.zeros(),
    };
    offset.into_iter().for_each(|offset| add(&mut left, offset, &right));
    let given: Vec<&State> = permanent.iter().chain(variable.iter().filter(|_| offset.is_some())).collect();
    given.iter().for_each(|state| add(&mut left, -1.0, &system.geometric(state)));
    let is_stable = given.is_empty() || system.structure().cholesky(left.data()).is_ok();
    is_stable.then_some([left, right]).ok_or(Failure::Unstable)
}

/// Two values of `ω²`: about that of the member bending, and one that no mesh reaches.
fn frequency_scales(member: &Member) -> (f64, f64) {
    let wall = member.section().walls()[0];
    let speed_squared = wall.material.modulus_along / wall.material.density;
    let bending = (member.size().min(member.length()) / member.length().powi(2)).powi(2);
    (
        speed_squared * bending.min((wall.thickness / member.size().powi(2)).powi(2)),
        1e12 * speed_squared / wall.thickness.powi(2),
    )
}
