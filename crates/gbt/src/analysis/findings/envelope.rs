//! The envelope of a first-order analysis. A diagram's extreme at a position comes with a load just beside that position, so
//! each edge of each moving load is brought to each of the envelope's own.

use crate::results::{Bounds, Envelope, Extreme, FirstOrder, Reaction, ReactionBounds};
use gbt_model::Problem;

/// The intervals in the longest stretch between supports, and the most in the whole member.
const INTERVALS: [f64; 2] = [12.0, 60.0];
/// No more positions of the moving loads are run. In a long train, those that are close give way to each other.
const MOST_SHIFTS: usize = 400;

/// One loading's results, with its combination and its shift.
pub(crate) struct Loaded {
    pub results: FirstOrder,
    pub combination: Option<String>,
    pub shift: Option<f64>,
}

/// The positions of the envelope, once each. Without moving loads they cost nothing, and are closer.
fn positions(problem: &Problem) -> Vec<f64> {
    let mut member = problem.member.plain();
    let is_moving = |[from, to]: [f64; 2]| {
        problem
            .loadings
            .moving
            .iter()
            .any(|&([first, last], width)| from >= first - width && to <= last + width)
    };
    member.loads.retain(|load| !is_moving(load.extent.ends()));
    let keys = member.key_positions();
    member.loads.clear();
    let longest = member.key_positions().windows(2).map(|ends| ends[1] - ends[0]).fold(0.0, f64::max);
    let step = (longest / INTERVALS[0]).max(member.length() / INTERVALS[1])
        / if problem.loadings.moving.is_empty() { 4.0 } else { 1.0 };
    let inside = |ends: &[f64]| {
        let (from, length) = (ends[0], ends[1] - ends[0]);
        let count = (length / step - 1e-6).ceil();
        (0..count as usize).map(move |index| from + length * index as f64 / count)
    };
    keys.windows(2).flat_map(inside).chain([member.length()]).collect()
}

/// The shifts that put each moving load wholly before each position, and wholly after it; and one that takes them all off the member.
pub(crate) fn shifts(problem: &Problem) -> Vec<f64> {
    let (length, clear) = (problem.member.length(), 2.0 * problem.member.resolution());
    let first = problem.loadings.moving.iter().map(|load| load.0[0]).fold(0.0, f64::min);
    let mut all = vec![2.0 * length - first];
    for (x, &([from, to], width)) in
        positions(problem).into_iter().flat_map(|x| problem.loadings.moving.iter().map(move |load| (x, load)))
    {
        let sides = [x - clear - to - width / 2.0, x + clear - from + width / 2.0];
        all.extend(sides.into_iter().filter(|shift| to + shift >= 0.0 && from + shift <= length));
    }
    all.sort_by(f64::total_cmp);
    let mut apart = clear / 2.0;
    loop {
        all.dedup_by(|next, kept| *next - *kept < apart);
        if all.len() <= MOST_SHIFTS {
            return all;
        }
        apart *= 1.5;
    }
}

/// A diagram's value just before `x` or just after it.
fn value_at(along: &[f64], values: &[f64], x: f64, is_before: bool) -> f64 {
    let inside = x + along[along.len() - 1] * if is_before { -1e-9 } else { 1e-9 };
    let after = along.partition_point(|&position| position < inside).clamp(1, along.len() - 1);
    let share = (x - along[after - 1]) / (along[after] - along[after - 1]);
    values[after - 1] + share * (values[after] - values[after - 1])
}

/// The first of the values that are largest in size, each with its position.
fn extreme<'a, I: Iterator<Item = (f64, f64)>>(
    all: &'a [Loaded],
    of: impl Fn(&'a FirstOrder) -> I,
) -> Extreme {
    let each = all.iter().flat_map(|loaded| of(&loaded.results).map(move |(x, value)| (loaded, x, value)));
    let found =
        each.reduce(|best, next| if next.2.abs() > (1.0 + 1e-6) * best.2.abs() { next } else { best });
    found.map_or_else(Extreme::default, |(loaded, x, value)| Extreme {
        value,
        x,
        combination: loaded.combination.clone(),
        shift: loaded.shift,
    })
}

/// The envelope of the `loadings`. One that is none leaves the member unloaded.
pub(crate) fn of(problem: &Problem, loadings: Vec<Option<Loaded>>) -> Option<Envelope> {
    let unloaded = loadings.iter().any(Option::is_none).then_some(0.0);
    let all = &Vec::from_iter(loadings.into_iter().flatten())[..];
    let (first, once) = (&all.first()?.results, positions(problem));
    let sides = Vec::from_iter(once.windows(2).flat_map(|ends| [(ends[0], false), (ends[1], true)]));
    let bounds = |index: usize| {
        let [min, max] = [f64::min, f64::max].map(|pick| {
            let at = |&(x, is_before): &(f64, bool)| {
                let each = all.iter().map(|loaded| &loaded.results.diagrams);
                each.map(|diagrams| value_at(&diagrams.x, diagrams.named()[index].1, x, is_before))
                    .chain(unloaded)
                    .reduce(pick)
                    .unwrap_or_default()
            };
            sides.iter().map(at).collect()
        });
        let extreme = extreme(all, |results| {
            results.diagrams.x.iter().copied().zip(results.diagrams.named()[index].1.iter().copied())
        });
        Bounds { min, max, extreme }
    };
    let diagrams = Vec::from_iter(
        first
            .diagrams
            .named()
            .into_iter()
            .enumerate()
            .map(|(index, diagram)| (diagram.0.to_owned(), bounds(index))),
    );
    let reaction = |index: usize| {
        let [min, max] = [f64::min, f64::max].map(|pick| {
            let of = |part: &dyn Fn(&Reaction) -> f64| {
                all.iter()
                    .map(|loaded| part(&loaded.results.reactions[index]))
                    .chain(unloaded)
                    .reduce(pick)
                    .unwrap_or_default()
            };
            Reaction {
                force: [0, 1, 2].map(|axis| of(&|support| support.force[axis])),
                moment: [0, 1, 2].map(|axis| of(&|support| support.moment[axis])),
                ..first.reactions[index].clone()
            }
        });
        ReactionBounds { min, max }
    };
    Some(Envelope {
        x: sides.iter().map(|side| side.0).collect(),
        largest: diagrams.iter().map(|(name, range)| (name.clone(), range.extreme.value.abs())).collect(),
        von_mises: extreme(all, |results| {
            let peak = results.away_from_peaks.map_or(results.von_mises, |away| away.von_mises);
            std::iter::once((peak.at[0], peak.value))
        }),
        reactions: (0..first.reactions.len()).map(reaction).collect(),
        diagrams: diagrams.into_iter().collect(),
    })
}
