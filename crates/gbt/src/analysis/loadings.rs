//! The worst of a model's combinations, and of the positions of its moving loads.

use super::classes::Store;
use super::design;
use super::failure::{Failure, Solved};
use super::findings::envelope::{self, Loaded};
use crate::Options;
use crate::results::{Combination, Design, Outcome, Results};
use gbt_beam::Permanence;

use gbt_model::{Document, Kind, Loading, Problem};
use rayon::prelude::*;

/// Over the section's size: how far a load stands from a stiffener or a support so that the web takes it; the least distance between
/// first positions; and the least interval that is halved, across which a result hardly changes.
const BESIDE: f64 = 0.02;
const APART: f64 = 0.03;
const SHORTEST_INTERVAL: f64 = 0.1;
/// What that distance grows by, until the positions are few enough.
const THINNING: f64 = 1.5;

/// The steps in which the loads cross the member at first.
const STEPS: f64 = 12.0;
/// No more positions than this are tried at first.
const MOST_POSITIONS: usize = 160;
/// The positions that are searched around are the worst so many, of those within this ratio of the worst.
const RIVALS: (usize, f64) = (3, 0.85);
/// The times that the interval around one is halved.
const HALVINGS: usize = 3;

/// The tolerance of a run for an envelope. Its forces come from equilibrium, and its first mesh is a fine one.
const FOR_ENVELOPE: f64 = 0.2;

/// The main results of a run.
fn summary(results: &Results) -> Combination {
    let (mut load_factor, mut displacement) = (results.load_factor(), None);
    match &results.outcome {
        Outcome::Signature(curve) => load_factor = curve.lowest(),
        Outcome::Static(first_order) => {
            displacement = first_order
                .displacements
                .iter()
                .map(|peak| peak.value)
                .max_by(|a, b| a.abs().total_cmp(&b.abs()))
        }
        _ => {}
    }
    Combination {
        load_factor,
        frequency: results.modes().first().and_then(|mode| mode.frequency),
        displacement,
        utilisation: results.design.as_ref().map(|design| design.checks.largest_utilisation()),
        shift: results.shift,
    }
}

/// What one loading gave, when only its severity was sought.
#[derive(Clone)]
struct Trial {
    loading: Loading,
    main: Combination,
    /// Whether its loads are all permanent, so that its load factor is one on those.
    is_permanent: bool,
    design: Option<Design>,
    /// Those of a collapse analysis, whose load may be a lower bound.
    warnings: Vec<String>,
}

impl Trial {
    /// A number that is largest for the worst loading.
    fn severity(&self) -> f64 {
        let factor = self.main.load_factor.filter(|&factor| !self.is_permanent || factor < 1.0);
        let ratio = self.main.utilisation.or(factor.or(self.main.frequency).map(f64::recip));
        ratio.or(self.main.displacement.map(f64::abs)).unwrap_or(0.0)
    }
}

/// The worst of some trials, or the first of equal ones; with the envelope of all their designs.
fn worst(all: impl IntoIterator<Item = Trial>) -> Option<Trial> {
    all.into_iter().reduce(|first, next| {
        let (worse, other) =
            if next.severity() > (1.0 + 1e-9) * first.severity() { (next, first) } else { (first, next) };
        Trial {
            design: worse.design.zip(other.design).map(|(design, other)| design.envelope(other)),
            ..worse
        }
    })
}

/// The shifts to try first: even steps, and those that put a load beside each stiffener, support and hole, and between them.
/// Each end of a long load crosses the member as its middle does, and stops at each of those places.
fn positions(problem: &Problem) -> Vec<f64> {
    let (member, moving) = (&problem.member, &problem.loadings.moving);
    let (length, size) = (member.length(), member.size());
    let supports = member
        .supports
        .iter()
        .flat_map(|support| support.extent.ends())
        .chain(member.springs.iter().flat_map(|spring| spring.extent.ends()));
    let copes = problem
        .holes
        .iter()
        .filter(|row| row.is_cope)
        .flat_map(|row| row.holes[0].ends())
        .map(|x| x.clamp(0.0, length));
    let mut keys: Vec<f64> = supports
        .chain(member.stiffened())
        .chain(copes)
        .chain(member.hinges.iter().copied())
        .chain(member.profiles.iter().map(|profile| profile.x))
        .collect();
    keys.sort_by(f64::total_cmp);
    keys.dedup();
    let between: Vec<f64> = keys
        .windows(2)
        .map(|ends| (ends[0] + ends[1]) / 2.0)
        .chain(member.holes.iter().map(|hole| hole.x))
        .collect();
    let mut shifts = Vec::new();
    for &([from, to], width) in moving {
        let (middle, clear) = ((from + to) / 2.0, (to - from + width) / 2.0 + BESIDE * size);
        let beside = keys.iter().flat_map(|x| [x - clear, x + clear]).filter(|x| (0.0..=length).contains(x));
        let even = (0..=STEPS as usize).map(|step| length * step as f64 / STEPS);
        shifts.extend(beside.chain(between.iter().copied()).map(|x| (x - middle, false)));
        shifts.extend(even.clone().map(|x| (x - middle, true)));
        for end in [from, to].into_iter().filter(|_| to - from > size) {
            shifts.extend(keys.iter().map(|x| (x - end, false)).chain(even.clone().map(|x| (x - end, true))));
        }
    }
    // An even step gives way to a chosen position nearby, and in a long train those give way to each other.
    shifts.sort_by_key(|shift| shift.1);
    let spaced = |apart: f64| {
        let mut kept: Vec<f64> = Vec::new();
        for &(shift, is_even) in &shifts {
            if kept.iter().all(|other| {
                (other - shift).abs() > if is_even { apart.max(0.5 * length / STEPS) } else { apart }
            }) {
                kept.push(shift);
            }
        }
        kept
    };
    let mut spacings = std::iter::successors(Some(APART * size), |apart| Some(THINNING * apart));
    let mut kept = spacings
        .find_map(|apart| Some(spaced(apart)).filter(|kept| kept.len() <= MOST_POSITIONS))
        .unwrap_or_default();
    kept.sort_by(f64::total_cmp);
    kept
}

struct Trials<'a> {
    document: &'a Document,
    /// The model as it is written.
    problem: &'a Problem,
    store: &'a Store,
}

impl Trials<'_> {
    /// What `then` makes of one loading, unless no load acts. Permanent loads that act alone take the load factor.
    fn under<T>(
        &self,
        loading: &Loading,
        then: impl FnOnce(Problem, bool) -> Solved<T>,
    ) -> Solved<Option<T>> {
        let named = |failure| Failure::Under(loading.combination.clone(), Box::new(failure));
        let problem = self.document.problem_under(loading).map_err(|error| named(Failure::Input(error)))?;
        let (kind, loads) = (problem.analysis.kind, &problem.member.loads);
        if loads.is_empty() && kind != Kind::Vibration {
            return Ok(None);
        }
        let is_permanent = matches!(kind, Kind::Buckling | Kind::Signature | Kind::Collapse)
            && loads.iter().all(|load| load.permanence == Permanence::Permanent);
        then(if is_permanent { problem.with_variable_loads() } else { problem }, is_permanent)
            .map(Some)
            .map_err(named)
    }

    /// With a design that alone is found, and otherwise the lowest mode or the displacements.
    fn trial(&self, loading: Loading) -> Solved<Option<Trial>> {
        let shift = (!self.problem.loadings.moving.is_empty()).then_some(loading.shift);
        self.under(&loading, |mut problem, is_permanent| {
            let mut main = Combination {
                load_factor: None,
                frequency: None,
                displacement: None,
                utilisation: None,
                shift,
            };
            if problem.flaws.is_some() {
                let mut results = super::run_one(&problem, &Options::inner(), self.store)?;
                results
                    .design
                    .iter_mut()
                    .for_each(|design| design.label(loading.combination.as_deref(), None));
                return Ok(Trial {
                    loading: loading.clone(),
                    main: summary(&results),
                    is_permanent,
                    design: results.design,
                    warnings: results.warnings,
                });
            }
            let mut design = problem.design.map(|code| design::run(code, &problem, None, self.store));
            if let Some(design) = &mut design {
                design.label(loading.combination.as_deref(), shift);
                main.utilisation = Some(design.checks.largest_utilisation());
            } else {
                (problem.analysis.count, problem.analysis.classes) = (1, false);
                main = Combination {
                    shift,
                    ..summary(&super::run_one(&problem, &Options::inner(), self.store)?)
                };
            }
            Ok(Trial { loading: loading.clone(), main, is_permanent, design, warnings: Vec::new() })
        })
    }

    /// One combination in the worst position.
    fn travel(&self, combination: Option<&String>) -> Solved<Option<Trial>> {
        let at =
            |&shift: &f64| Ok((shift, self.trial(Loading { combination: combination.cloned(), shift })?));
        if !self.problem.loadings.moves(combination.map(String::as_str)) {
            return Ok(at(&0.0)?.1);
        }
        let value = |tried: &(f64, Option<Trial>)| tried.1.as_ref().map_or(0.0, Trial::severity);
        let mut tried = positions(self.problem).par_iter().map(at).collect::<Solved<Vec<_>>>()?;
        for _ in 0..HALVINGS {
            let most = tried.iter().map(value).fold(0.0, f64::max);
            let beside = |index: usize| {
                [index.saturating_sub(1), (index + 1).min(tried.len() - 1)].map(|other| &tried[other])
            };
            let is_peak = |&index: &usize| {
                beside(index).into_iter().map(value).fold(RIVALS.1 * most, f64::max) <= value(&tried[index])
            };
            let mut peaks: Vec<usize> = (0..tried.len()).filter(is_peak).collect();
            peaks.sort_by(|&a, &b| value(&tried[b]).total_cmp(&value(&tried[a])));
            let halves = peaks
                .into_iter()
                .take(RIVALS.0)
                .flat_map(|index| beside(index).map(|other| [other.0, tried[index].0]));
            let next: Vec<f64> = halves
                .filter(|[a, b]| (a - b).abs() > SHORTEST_INTERVAL * self.problem.member.size())
                .map(|[a, b]| (a + b) / 2.0)
                .collect();
            tried.extend(next.par_iter().map(at).collect::<Solved<Vec<_>>>()?);
            tried.sort_by(|a, b| a.0.total_cmp(&b.0));
        }
        Ok(worst(tried.into_iter().filter_map(|tried| tried.1)))
    }

    /// The first-order results of one combination, wherever its moving loads matter to an envelope; none where no load acts.
    fn sweep(&self, combination: Option<&String>) -> Solved<Vec<Option<Loaded>>> {
        let moves = self.problem.loadings.moves(combination.map(String::as_str));
        let at = |&shift: &f64| {
            self.under(&Loading { combination: combination.cloned(), shift }, |mut problem, _| {
                if moves {
                    problem.analysis.tolerance = FOR_ENVELOPE;
                }
                let Outcome::Static(results) = super::find(&problem, &Options::inner(), self.store)?.outcome
                else {
                    return Ok(None);
                };
                Ok(Some(Loaded {
                    results: *results,
                    combination: combination.cloned(),
                    shift: moves.then_some(shift),
                }))
            })
        };
        let shifts = if moves { envelope::shifts(self.problem) } else { vec![0.0] };
        Ok(shifts.par_iter().map(at).collect::<Solved<Vec<_>>>()?.into_iter().map(Option::flatten).collect())
    }

    /// A combination's row. With a design it still lacks its load factor, which is 0 if its permanent loads buckle the member.
    fn row(&self, trial: &Trial) -> Solved<Combination> {
        let lowest = |problem: Problem, _| match self.store.lowest(&problem, design::sought(&problem)) {
            Err(Failure::Unstable) => Ok(Some(0.0)),
            found => found,
        };
        let load_factor = if trial.design.is_some() && self.problem.flaws.is_none() {
            self.under(&trial.loading, lowest)?.flatten()
        } else {
            trial.main.load_factor
        };
        Ok(Combination { load_factor, ..trial.main })
    }
}

/// The results of the worst loading, with the main ones of every combination.
pub(super) fn run(
    document: &Document,
    problem: &Problem,
    options: &Options,
    store: &Store,
) -> Solved<Results> {
    let trials = Trials { document, problem, store };
    options.report(|| "the worst loading".into());
    let names: Vec<Option<&String>> = match &problem.loadings.combinations[..] {
        [] => vec![None],
        all => all.iter().map(|combination| Some(&combination.0)).collect(),
    };
    let nothing =
        || Failure::Input(gbt_model::InputError::new("loads", "no load ever acts on the member; add one"));
    let each = names
        .par_iter()
        .map(|&name| trials.travel(name)?.ok_or_else(|| Failure::Under(name.cloned(), Box::new(nothing()))))
        .collect::<Solved<Vec<_>>>()?;
    let Trial { loading, main, design, .. } = worst(each.iter().cloned()).ok_or_else(nothing)?;
    let whole =
        || trials.under(&loading, |problem, _| super::run_one(&problem, options, store))?.ok_or_else(nothing);
    let others = each.par_iter().filter(|trial| trial.loading != loading);
    let rows = || {
        others
            .map(|trial| Ok((trial.loading.combination.clone().unwrap_or_default(), trials.row(trial)?)))
            .collect::<Solved<_>>()
    };
    let (results, combinations) = rayon::join(whole, rows);
    let mut results = Results {
        governing: loading.combination.clone(),
        shift: main.shift,
        combinations: combinations?,
        ..results?
    };
    results.design.iter_mut().for_each(|design| design.label(loading.combination.as_deref(), main.shift));
    if let Outcome::Static(first_order) = &mut results.outcome {
        options.report(|| "the envelopes".into());
        let others = names.par_iter().map(|&name| trials.sweep(name)).collect::<Solved<Vec<_>>>()?;
        let worst = Loaded {
            results: (**first_order).clone(),
            combination: loading.combination.clone(),
            shift: main.shift,
        };
        first_order.envelope =
            envelope::of(problem, std::iter::once(Some(worst)).chain(others.into_iter().flatten()).collect());
    }
    let row = summary(&results);
    results
        .combinations
        .extend(loading.combination.map(|name| (name, Combination { utilisation: main.utilisation, ..row })));
    results.design = design.zip(results.design).map(|(all, last)| all.envelope(last));
    for Trial { loading, warnings, .. } in &each {
        let name = loading.combination.as_deref().unwrap_or_default();
        let further = Vec::from_iter(warnings.iter().filter(|warning| !results.warnings.contains(warning)));
        results
            .warnings
            .extend(further.into_iter().map(|warning| format!("in the combination {name:?}, {warning}")));
    }
    for name in
        each.iter().filter(|trial| trial.is_permanent).filter_map(|trial| trial.loading.combination.as_ref())
    {
        results.warnings.push(format!(
            "only permanent loads act in the combination {name:?}, so its load factor multiplies those"
        ));
    }
    Ok(results)
}
