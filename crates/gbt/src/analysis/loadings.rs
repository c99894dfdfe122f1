//! The worst of a model's combinations, and of the positions of its moving loads.

use super::failure::{Failure, Solved};
use crate::Options;
use crate::results::{Combination, Outcome, Results};
use gbt_beam::Permanence;

use gbt_model::{Document, Kind, Loading, Problem};
use rayon::prelude::*;

/// The steps in which the loads cross the member at first.
const STEPS: f64 = 12.0;
/// No more positions than this are tried at first.
const MOST_POSITIONS: usize = 160;
/// The positions that are searched around are the worst so many, of those within this ratio of the worst.
const RIVALS: (usize, f64) = (3, 0.85);
/// The times that the interval around one is halved.
const HALVINGS: usize = 3;

/// The main results of a run.
fn summary(results: &Results) -> Combination {
    let (mut load_factor, mut displacement) = (results.load_factor(), None);
    match &results.outcome {
        Outcome::Signature(curve) => {
            load_factor = [curve.local, curve.distortional, curve.global]
                .iter()
                .flatten()
                .map(|own| own.load_factor)
                .reduce(f64::min)
        }
        Outcome::Static(own) => {
            displacement =
                own.displacements.iter().map(|peak| peak.value).max_by(|a, b| a.abs().total_cmp(&b.abs()))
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

/// A number that is largest for the worst loading.
fn severity(results: &Results) -> f64 {
    let own = summary(results);
    own.utilisation
        .or(own.load_factor.or(own.frequency).map(f64::recip))
        .or(own.displacement.map(f64::abs))
        .unwrap_or(0.0)
}

/// The worst of some runs, or the first of equal ones; with the envelope of all their designs.
fn worst(all: Vec<Results>) -> Option<Results> {
    all.into_iter().reduce(|first, next| {
        let (worse, other) =
            if severity(&next) > (1.0 + 1e-9) * severity(&first) { (next, first) } else { (first, next) };
        Results { design: worse.design.zip(other.design).map(|(own, other)| own.envelope(other)), ..worse }
    })
}

/// The shifts to try first: even steps, and those that put a load beside each stiffener, support and hole, and between them.
fn positions(problem: &Problem) -> Vec<f64> {
    let (member, moving) = (&problem.member, &problem.loadings.moving);
    let (length, size) = (member.length(), member.size());
    let supports = member
        .supports
        .iter()
        .flat_map(|support| support.extent.ends())
        .chain(member.springs.iter().flat_map(|spring| spring.extent.ends()));
    let mut keys: Vec<f64> =
        supports.chain(member.stiffened()).chain(member.profiles.iter().map(|profile| profile.x)).collect();
    keys.sort_by(f64::total_cmp);
    keys.dedup();
    let between: Vec<f64> = keys
        .windows(2)
        .map(|ends| (ends[0] + ends[1]) / 2.0)
        .chain(member.holes.iter().map(|hole| hole.x))
        .collect();
    let mut shifts = Vec::new();
    for &([from, to], width) in moving {
        let (middle, clear) = ((from + to) / 2.0, (to - from + width) / 2.0 + 0.02 * size);
        let beside = keys.iter().flat_map(|x| [x - clear, x + clear]).filter(|x| (0.0..=length).contains(x));
        let even = (0..=STEPS as usize).map(|step| length * step as f64 / STEPS);
        shifts.extend(
            beside
                .chain(between.iter().copied())
                .map(|x| (x - middle, false))
                .chain(even.map(|x| (x - middle, true))),
        );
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
    let mut spacings = std::iter::successors(Some(0.03 * size), |apart| Some(1.5 * apart));
    let mut kept = spacings
        .find_map(|apart| Some(spaced(apart)).filter(|kept| kept.len() <= MOST_POSITIONS))
        .unwrap_or_default();
    kept.sort_by(f64::total_cmp);
    kept
}

struct Search<'a> {
    document: &'a Document,
    /// The model as it is written.
    problem: &'a Problem,
    options: Options<'a>,
}

impl Search<'_> {
    /// One run, unless no load acts. A `trial` finds only what tells how severe it is.
    fn run(&self, loading: Loading, trial: bool) -> Solved<Option<Results>> {
        let named = |failure| Failure::Under(loading.combination.clone(), Box::new(failure));
        let mut problem =
            self.document.problem_under(&loading).map_err(|error| named(Failure::Input(error)))?;
        let (kind, loads) = (problem.analysis.kind, &problem.member.loads);
        if loads.iter().all(|load| kind == Kind::Buckling && load.permanence == Permanence::Permanent)
            && kind != Kind::Vibration
        {
            return Ok(None);
        }
        if trial {
            (problem.analysis.count, problem.analysis.classes) = (1, problem.design.is_some());
        }
        let mut results =
            super::run_one(&problem, &if trial { Options::inner() } else { self.options }).map_err(named)?;
        (results.governing, results.shift) =
            (loading.combination, (!problem.loadings.moving.is_empty()).then_some(loading.shift));
        results
            .design
            .iter_mut()
            .for_each(|design| design.label(results.governing.as_deref(), results.shift));
        Ok(Some(results))
    }

    /// One combination in the worst position.
    fn travel(&self, combination: Option<&String>) -> Solved<Option<Results>> {
        let at =
            |&shift: &f64| Ok((shift, self.run(Loading { combination: combination.cloned(), shift }, true)?));
        if self.problem.loadings.moving.is_empty() {
            return Ok(at(&0.0)?.1);
        }
        let value = |tried: &(f64, Option<Results>)| tried.1.as_ref().map_or(0.0, severity);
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
                .filter(|[a, b]| (a - b).abs() > 0.1 * self.problem.member.size())
                .map(|[a, b]| (a + b) / 2.0)
                .collect();
            tried.extend(next.par_iter().map(at).collect::<Solved<Vec<_>>>()?);
            tried.sort_by(|a, b| a.0.total_cmp(&b.0));
        }
        Ok(worst(tried.into_iter().filter_map(|own| own.1).collect()))
    }
}

/// The results of the worst loading, with the main ones of every combination.
pub(super) fn run(document: &Document, problem: &Problem, options: &Options) -> Solved<Results> {
    let search = Search { document, problem, options: *options };
    options.report(|| "the worst loading".into());
    let names: Vec<Option<&String>> = match &problem.loadings.combinations[..] {
        [] => vec![None],
        all => all.iter().map(|own| Some(&own.0)).collect(),
    };
    let each = names.par_iter().map(|&name| search.travel(name)).collect::<Solved<Vec<_>>>()?;
    let idle = Combination {
        load_factor: None,
        frequency: None,
        displacement: None,
        utilisation: None,
        shift: None,
    };
    let mut combinations: std::collections::BTreeMap<String, Combination> = names
        .iter()
        .zip(&each)
        .filter_map(|(name, own)| Some(((*name)?.clone(), own.as_ref().map_or(idle, summary))))
        .collect();
    let nothing = || {
        Failure::Input(gbt_model::InputError::new(
            "loads",
            "no variable load ever acts on the member; add one",
        ))
    };
    let trial = worst(each.into_iter().flatten().collect()).ok_or_else(nothing)?;
    let loading = Loading { combination: trial.governing.clone(), shift: trial.shift.unwrap_or(0.0) };
    let mut results = search.run(loading, false)?.ok_or_else(nothing)?;
    results.design = results.design.zip(trial.design).map(|(own, all)| own.envelope(all));
    combinations.extend(results.governing.clone().map(|name| (name, summary(&results))));
    Ok(Results { combinations, ..results })
}
