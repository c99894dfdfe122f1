//! The imperfections with their sizes, and the worst of their signs.

use super::shapes::{Bow, Elastic, Shape};
use crate::analysis::failure::{Failure, Solved};
use crate::results;
use gbt_beam::Field;
use gbt_beam::plate::Plates;
use gbt_beam::plate::collapse::Path;
use gbt_design::{Code, Finish};
use gbt_model::{Flaws, Imperfection, InputError, Problem, Shape as Kind};
use gbt_section::{Family, Skeleton};
use rayon::prelude::*;

/// EN 1993-1-14: a span over its bow where there are residual stresses, and over `α` times the bow that stands for them too.
const STRAIGHTNESS: f64 = 1000.0;
const EQUIVALENT: f64 = 150.0;
/// EN 1993-1-1 tables 6.1 and 6.2: `α` of the curves a, b and c, and the depth over width beyond which a rolled I gets the better ones.
const CURVES: [f64; 3] = [0.21, 0.34, 0.49];
const DEEP: f64 = 1.2;
/// EN 1993-1-5 annex C: a panel's width over its bow.
const FLATNESS: f64 = 200.0;
/// Schafer and Peköz (1998): the medians of cold-formed sections, over the thickness.
const FORMED_LOCAL: f64 = 0.34;
const FORMED_DISTORTIONAL: f64 = 0.94;
/// A section that is not this many thicknesses large is not taken for sheet.
const THIN: f64 = 20.0;
/// EN 1993-1-6, class B: a tube's `√(r t)` over its dimple.
const ROUNDNESS: f64 = 25.0;

/// One way that an imperfection may be.
#[derive(Clone)]
pub(super) struct Choice {
    field: Field,
    said: results::Imperfection,
}

/// The choices for one imperfection.
pub(super) type Component = Vec<Choice>;

/// The worst choice of each, summed.
pub(super) struct Chosen {
    pub field: Field,
    pub said: Vec<results::Imperfection>,
}

/// Builds the components, and leaves out one sign that symmetry makes needless.
struct Builder {
    components: Vec<Component>,
    is_symmetric: bool,
}

impl Builder {
    fn signed(&mut self, shape: &Shape, name: &str, size: f64, reason: String) -> Component {
        let is_needless = shape.is_antisymmetric && std::mem::take(&mut self.is_symmetric);
        let said = results::Imperfection { shape: name.into(), size, reason };
        let signs = if is_needless { &[1.0][..] } else { &[1.0, -1.0] };
        signs
            .iter()
            .map(|sign| Choice { field: shape.field.times(sign * size), said: said.clone() })
            .collect()
    }

    fn add(&mut self, shape: &Shape, name: &str, size: f64, reason: String) {
        let component = self.signed(shape, name, size, reason);
        self.components.push(component);
    }
}

fn plain(field: Field) -> Shape {
    Shape { field, is_antisymmetric: false }
}

fn finish(problem: &Problem) -> Option<Finish> {
    let stated = if let Some(Code::En1993(settings)) = problem.design { settings.finish } else { None };
    stated.or(problem.cross.form.finish)
}

/// The one thickness of an open section that is folded from sheet; of several such parts, the largest.
fn sheet(problem: &Problem) -> Option<f64> {
    let section = problem.member.section();
    let meeting = section.walls_at_nodes();
    let is_folded = section.cells() == 0 && meeting.iter().all(|walls| walls.len() <= 2);
    let thickness = section.walls().iter().map(|wall| wall.thickness).fold(0.0, f64::max);
    let is_even = meeting.iter().all(|walls| {
        walls.iter().all(|&wall| section.walls()[wall].thickness == section.walls()[walls[0]].thickness)
    });
    let is_sheet = is_even && section.walls().iter().all(|wall| wall.factors == Default::default());
    (is_folded
        && is_sheet
        && section.apart().iter().all(|part| part.section.size() > THIN * part.section.walls()[0].thickness)
        && finish(problem).is_none_or(|finish| finish == Finish::Cold))
    .then_some(thickness)
}

fn bow_size(problem: &Problem, flaws: &Flaws, bow: &Bow) -> (f64, String) {
    let span = gbt_section::rounded(bow.span, 5);
    if flaws.residual_name.is_some() {
        return (
            bow.span / STRAIGHTNESS,
            format!("L / {STRAIGHTNESS} with L = {span}, beside the residual stresses"),
        );
    }
    if sheet(problem).is_some() {
        return (
            bow.span / STRAIGHTNESS,
            format!(
                "L / {STRAIGHTNESS} with L = {span}, as a cold-formed section has little residual stress"
            ),
        );
    }
    let (form, major) = (&problem.cross.form, usize::from(bow.is_vertical));
    let is_deep = form.flanged.is_some_and(|[h, b, ..]| h > DEEP * b);
    let curve = match (form.shape, finish(problem)) {
        (Some(Kind::I), Some(Finish::Rolled)) => 2 - major - usize::from(is_deep),
        (Some(Kind::I), _) => 2 - major,
        (_, Some(Finish::Hot)) => 0,

        _ => 2,
    };
    let reason = format!(
        "{} L / {EQUIVALENT} with L = {span}, for curve {} with its residual stresses",
        CURVES[curve],
        ["a", "b", "c"][curve]
    );
    (CURVES[curve] * bow.span / EQUIVALENT, reason)
}

fn local_size(problem: &Problem) -> (f64, String) {
    let (member, section) = (&problem.member, problem.member.section());
    let width = |flat: &gbt_section::Flat| flat.walls.iter().map(|&wall| member.widest(wall)).sum::<f64>();
    match sheet(problem) {
        Some(thickness) => {
            (FORMED_LOCAL * thickness, format!("{FORMED_LOCAL} t, the median of cold-formed sections"))
        }
        None if problem.cross.form.shape == Some(Kind::Tube) => (
            (member.size() / 2.0 * section.walls()[0].thickness).sqrt() / ROUNDNESS,
            format!("√(r t) / {ROUNDNESS}"),
        ),
        None => {
            let widest = Skeleton::of(section).plates.iter().map(|plate| width(&plate.0)).fold(0.0, f64::max);
            (widest.min(member.length()) / FLATNESS, format!("the widest plate / {FLATNESS}"))
        }
    }
}

fn automatic(problem: &Problem, flaws: &Flaws, elastic: &Elastic, builder: &mut Builder) -> Solved<()> {
    let mut global = Component::new();
    for bow in elastic.global(false)? {
        let (size, reason) = bow_size(problem, flaws, &bow);
        global.extend(builder.signed(&bow.shape, "global", size, reason));
    }
    builder.components.extend((!global.is_empty()).then_some(global));
    if let Some(field) = elastic.distortional()? {
        let thickness =
            problem.member.section().walls().iter().map(|wall| wall.thickness).fold(f64::MAX, f64::min);
        let reason = format!("{FORMED_DISTORTIONAL} t, the median of cold-formed sections, all along");
        builder.add(&plain(field), "distortional", FORMED_DISTORTIONAL * thickness, reason);
    }
    if let Some((field, stretches)) = elastic.local()? {
        let (size, reason) = local_size(problem);
        let reason = if stretches > 1 { format!("{reason}, in {stretches} stretches") } else { reason };
        let share = elastic.plan.local.map_or(1.0, |[share, _]| share);
        let reason =
            if share < 1.0 { format!("{reason}, times {share:.2} as the plates are stocky") } else { reason };
        builder.add(&plain(field), "local", share * size, reason);
    }
    Ok(())
}

fn of_class(elastic: &Elastic, class: Family) -> Solved<Option<Shape>> {
    Ok(match (elastic.lowest_if(class)?, class) {
        (Some(shape), _) => Some(shape),
        (None, Family::Global) => elastic.global(true)?.into_iter().next().map(|bow| bow.shape),
        (None, Family::Distortional) => elastic.distortional()?.map(plain),
        (None, _) => elastic.local()?.map(|local| plain(local.0)),
    })
}

/// The model's imperfections, or those that the program chooses.
pub(super) fn components(problem: &Problem, flaws: &Flaws, elastic: &Elastic) -> Solved<Vec<Component>> {
    let listed = || flaws.imperfections.iter().flatten();
    // The elastic member's symmetry says nothing of these.
    let is_lopsided = flaws.residual_name == Some("given")
        || (problem.cross.form.shape.is_none() && flaws.laws.len() > 1)
        || listed().any(|entry| matches!(entry, Imperfection::Bow(_)));
    let mut builder = Builder { components: Vec::new(), is_symmetric: !is_lopsided };
    if flaws.imperfections.is_none() {
        automatic(problem, flaws, elastic, &mut builder)?;
    }
    for (index, &entry) in listed().enumerate() {
        let (shape, name, size) = match entry {
            Imperfection::Mode(number, size) => (elastic.mode(number), format!("mode {number}"), size),
            Imperfection::Class(class, size) => {
                (of_class(elastic, class)?, crate::Family::of(class).to_string(), size)
            }
            Imperfection::Bow(middle) => {
                let said = results::Imperfection {
                    shape: "bow".into(),
                    size: middle.norm(),
                    reason: "as given".into(),
                };
                builder.components.push(vec![Choice { field: elastic.bow(middle), said }]);
                continue;
            }
        };
        let missing = || {
            let message = format!(
                "under these loads the member has no such buckling mode ({name}); remove this, or give a \"bow\""
            );
            Failure::Input(InputError::new(format!("imperfections[{index}]"), message))
        };
        builder.add(&shape.ok_or_else(missing)?, &name, size, "as given".into());
    }
    Ok(builder.components)
}

/// The choices that give the lowest load, with their path. Each component's are tried in turn, beside the worst so far of the others.
pub(super) fn worst(
    plates: &Plates,
    components: Vec<Component>,
    follow: &(dyn Fn(&Field) -> Solved<Path> + Sync),
) -> Solved<(Chosen, Path)> {
    let sum = |picks: &[usize]| {
        let picked = || components.iter().zip(picks).map(|(choices, &pick)| &choices[pick]);
        Chosen {
            field: picked().fold(plates.at_rest(), |sum, choice| sum.plus(1.0, &choice.field)),
            said: picked().map(|choice| choice.said.clone()).collect(),
        }
    };
    let (mut picks, mut lowest) = (vec![0; components.len()], None::<Path>);
    for (index, choices) in components.iter().enumerate().filter(|(_, choices)| choices.len() > 1) {
        let trial = |pick: usize| {
            let mut picks = picks.clone();
            picks[index] = pick;
            Ok((pick, follow(&sum(&picks).field)?))
        };
        for (pick, path) in (usize::from(lowest.is_some())..choices.len())
            .into_par_iter()
            .map(trial)
            .collect::<Solved<Vec<_>>>()?
        {
            if lowest.as_ref().is_none_or(|lowest| path.level() < lowest.level()) {
                (picks[index], lowest) = (pick, Some(path));
            }
        }
    }
    let chosen = sum(&picks);
    let path = lowest.map_or_else(|| follow(&chosen.field), Ok)?;
    Ok((chosen, path))
}
