//! The eigenproblem on one mesh: its matrices, the search, and the proof or the focus that the verdict calls for.

use super::solution::{Solution, Solver, Verdict};
use crate::analysis::failure::{Failure, Solved};
use crate::analysis::refinement::largest;
use gbt_beam::mesh::Focus;
use gbt_beam::plate::{FirstOrder, System};
use gbt_beam::{Field, Member};
use gbt_eigen::{Eigenpair, Factor, JointSearch, Pencil, Request, Symmetric};
use gbt_model::Kind;
use std::f64::consts::TAU;

/// With more modes than this just above the reported ones, finding where they all are takes longer than it saves.
const MOST_RIVALS: usize = 9;

/// `target += factor × other`, for matrices of one pattern.
pub(in crate::analysis) fn add(target: &mut Symmetric, factor: f64, other: &Symmetric) {
    target.data_mut().iter_mut().zip(other.data()).for_each(|(target, other)| *target += factor * other);
}

impl Solver<'_> {
    /// What to search for. In vibration also the multiple of `M` that is added to `K`: a member that slides has
    /// a mode of zero frequency, which this offset lets be found, to be dropped.
    fn request(&self, limit: f64, slides: bool) -> (Request<'static>, Option<f64>) {
        let analysis = &self.problem.analysis;
        let (guess, usual) = (self.before.first().copied(), analysis.tolerance.min(0.01));
        let mut tolerance = usual / if analysis.count_is_given { 10.0 } else { 1.0 };
        if analysis.mesh.elements.is_some() {
            // Users compare meshes of their own, so the differences must be those of the meshes.
            tolerance = usual / 1000.0;
        } else if guess.is_none() {
            // The first mesh needs only its lowest value well, and that converges long before the others.
            tolerance *= 3.0;
        }
        let (count, engine) = (analysis.count, self.engine);
        let request = Request { count, limit, tolerance, slack: 1.0, guess, start: None, engine };
        if analysis.kind == Kind::Buckling {
            let is_cluster =
                self.before.last().zip(guess).is_some_and(|(highest, lowest)| *highest < 1.2 * lowest);
            return (Request { slack: if is_cluster { 4.0 } else { 1.0 }, ..request }, None);
        }
        let (sliding, lowest) = (usize::from(slides), guess.map(|frequency| (TAU * frequency).powi(2)));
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
        judge: &mut dyn FnMut(&mut Solution) -> Verdict,
    ) -> Solved<()> {
        let (analysis, (request, offset)) = (&self.problem.analysis, self.request(solution.limit, slides));
        let mut first = Some(stiffness);
        let of_system = |system: &System| {
            matrices(system, first.take().unwrap_or_else(|| system.stiffness()), &solution.states, offset)
        };
        let matrices = systems.iter().map(of_system).collect::<Solved<Vec<_>>>()?;
        let pencils: Vec<Pencil> = (systems.iter().zip(&matrices))
            .map(|(system, [left, right])| Pencil { structure: system.structure(), left, right })
            .collect();
        // Beams buckle sideways, and their webs too, which is antisymmetric.
        let leading = self.leading.unwrap_or(1).min(systems.len() - 1);
        let mut search = JointSearch::run(&pencils, leading, request, factor.filter(|_| leading == 0))?;
        let (dropped, static_round_off) = (request.count - analysis.count, solution.round_off);
        let mut record = |search: &JointSearch, solution: &mut Solution| {
            let (halves, pairs): (Vec<usize>, Vec<&Eigenpair>) = search.pairs().into_iter().unzip();
            solution.leading =
                (systems.len() > 1).then(|| usize::from(2 * halves.iter().sum::<usize>() > halves.len()));
            if let (Some(offset), Some(lowest)) = (offset, pairs.first())
                && lowest.value < offset * (1.0 - 1e-3)
            {
                return Err(Failure::Unstable);
            }
            let value = |eigenvalue: f64| {
                offset.map_or(eigenvalue, |offset| (eigenvalue - offset).max(0.0).sqrt() / TAU)
            };
            let values: Vec<f64> = pairs.iter().skip(dropped).map(|pair| value(pair.value)).collect();
            if values != solution.values || solution.verdict == Verdict::Refine {
                solution.values = values;
                solution.shapes = (halves.iter().zip(&pairs).skip(dropped))
                    .map(|(&half, pair)| systems[half].field(&pair.vector))
                    .collect();
                solution.round_off =
                    static_round_off.max(largest(pairs.iter().skip(dropped).map(|pair| pair.round_off)));
                self.check_round_off(solution.round_off)?;
                solution.verdict = judge(solution);
            }
            Ok(())
        };
        record(&search, solution)?;
        if matches!(solution.verdict, Verdict::Prove | Verdict::Accept) {
            search.prove()?;
            record(&search, solution)?;
        }
        if let Verdict::Focus(bound) = solution.verdict {
            let below = solution.values.partition_point(|&value| value <= bound);
            if Focus::on(self.plates, &solution.shapes[..below]).is_some()
                && search.find_all_below(bound, analysis.count + MOST_RIVALS)?
            {
                search.prove()?;
                let pairs = search.pairs();
                let shapes: Vec<Field> =
                    pairs.iter().map(|(half, pair)| systems[*half].field(&pair.vector)).collect();
                solution.focus = Focus::on(self.plates, &shapes);
                solution.values = pairs.iter().take(analysis.count).map(|pair| pair.1.value).collect();
            }
        }
        Ok(())
    }
}

/// `K` under the loads that act as given, and `G`; or `M`, if there is an `offset`.
fn matrices(
    system: &System,
    mut left: Symmetric,
    [variable, permanent]: &[Option<FirstOrder>; 2],
    offset: Option<f64>,
) -> Solved<[Symmetric; 2]> {
    let right = match (offset, variable) {
        (Some(_), _) => system.mass(),
        (None, Some(variable)) => system.geometric(variable),
        (None, None) => system.zeros(),
    };
    offset.into_iter().for_each(|offset| add(&mut left, offset, &right));
    let given: Vec<&FirstOrder> =
        permanent.iter().chain(variable.iter().filter(|_| offset.is_some())).collect();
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
