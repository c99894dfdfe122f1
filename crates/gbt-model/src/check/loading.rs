//! Combinations and moving loads: which loads act, by how much, and where.

use crate::error::{Checked, quoted, refuse};
use crate::file::{LoadFile, ModelFile, Position, Span};
use crate::limits;
use crate::text::words::{matching, unknown};

/// One way that a model's loads can act.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Loading {
    /// The combination, if the model has any.
    pub combination: Option<String>,
    /// How far the moving loads are beyond the positions that the model gives.
    pub shift: f64,
}

/// All the ways that a model's loads can act.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Loadings {
    /// The combinations, each with the factor on each of its cases.
    pub combinations: Vec<(String, Vec<(String, f64)>)>,
    /// The first and the last position of each moving load, as the model gives them, and its width.
    pub moving: Vec<([f64; 2], f64)>,
    /// The cases that have those.
    moving_cases: Vec<String>,
}

impl Loadings {
    /// Whether a combination has a load that moves.
    pub fn moves(&self, combination: Option<&str>) -> bool {
        match self.combinations.iter().find(|own| Some(own.0.as_str()) == combination) {
            Some((_, cases)) => {
                cases.iter().any(|(case, factor)| *factor != 0.0 && self.moving_cases.contains(case))
            }
            None => !self.moving.is_empty(),
        }
    }

    /// Whether there is only one.
    pub fn is_single(&self) -> bool {
        self.combinations.is_empty() && self.moving.is_empty()
    }
}

fn ends(span: Span, length: f64) -> [f64; 2] {
    let ends = match span {
        Span::At(position) => [position; 2],
        Span::Over(from, to) => [from, to],
    };
    ends.map(|position| position.share * length + position.distance)
}

/// Checks the cases and the moving loads. Also returns a warning for each case that no combination takes.
pub(super) fn loadings(file: &ModelFile, length: f64) -> Checked<(Loadings, Vec<String>)> {
    let (loads, mut all) = (file.loads.as_deref().unwrap_or_default(), Loadings::default());
    for (index, load) in loads.iter().enumerate() {
        let field = |key: &str| format!("loads[{index}]{key}");
        match load.moving().map(|span| span.map(|span| ends(span, length))) {
            Some(None) => {
                return refuse(
                    field(".moving"),
                    "a load on the whole length cannot move; give it a stretch \"x\"",
                );
            }
            Some(Some([from, to])) if from.abs().max(to.abs()) > 100.0 * length || to < from => {
                return refuse(
                    field(".x"),
                    "give a moving load within 100 lengths of the member, with the smaller position first",
                );
            }
            Some(Some(own)) => {
                let width = if let LoadFile::Point { width, .. } | LoadFile::Torque { width, .. } = load {
                    width.unwrap_or(0.0)
                } else {
                    0.0
                };
                all.moving.push((own, width));
                all.moving_cases.extend(load.case().map(String::from));
            }
            None => {}
        }
        if let &LoadFile::SelfWeight { g, .. } = load {
            super::positive(&field(".g"), g)?;
        }
        if file.combinations.is_some() && load.case().is_none() {
            return refuse(
                field(""),
                "this load is in no case, so no combination has it; give it a \"case\"",
            );
        }
    }
    let Some(combinations) = &file.combinations else { return Ok((all, Vec::new())) };
    if !(1..=limits::COMBINATIONS).contains(&combinations.len()) {
        return refuse(
            "combinations",
            format!("there are {}; give from 1 to {}", combinations.len(), limits::COMBINATIONS),
        );
    }
    let mut cases: Vec<&str> = loads.iter().filter_map(LoadFile::case).collect();
    cases.sort_unstable();
    cases.dedup();
    for (name, factors) in combinations {
        let mut own: Vec<(String, f64)> = Vec::new();
        for (case, &factor) in factors {
            let field = format!("combinations.{name}.{case}");
            match matching(case, cases.iter().copied()) {
                None => return refuse(field, unknown("case", case, cases.iter().copied())),
                Some(case) if own.iter().any(|other| other.0 == case) => {
                    return refuse(field, "this case is repeated in another spelling; keep one");
                }
                Some(case) => own.push((case.into(), factor)),
            }
        }
        if own.iter().all(|case| case.1 == 0.0) {
            return refuse(
                format!("combinations.{name}"),
                "this combination has no load; give a case and its factor, as in {\"dead\": 1.35}",
            );
        }
        all.combinations.push((name.clone(), own));
    }
    let is_used = |case: &str| all.combinations.iter().flat_map(|own| &own.1).any(|own| own.0 == case);
    let warnings = cases
        .into_iter()
        .filter(|case| !is_used(case))
        .map(|case| format!("the case {} is in no combination, so it never acts", quoted(case)))
        .collect();
    Ok((all, warnings))
}

/// Each of the model's loads as it acts in one loading, if it does.
pub(super) fn acting(
    file: &ModelFile,
    all: &Loadings,
    loading: &Loading,
    length: f64,
) -> Vec<Option<LoadFile>> {
    let combination = all.combinations.iter().find(|own| Some(&own.0) == loading.combination.as_ref());
    let position = |x: f64| Position { share: 0.0, distance: x.clamp(0.0, length) };
    let acts = |load: &LoadFile| {
        let factor = combination.map_or(Some(1.0), |own| {
            own.1.iter().find(|case| Some(case.0.as_str()) == load.case()).map(|case| case.1)
        });
        let load = load.clone().times(factor.filter(|&factor| factor != 0.0)?);
        let Some(Some(span)) = load.moving() else { return Some(load) };
        let ([from, to], slack) = (ends(span, length).map(|x| x + loading.shift), 1e-9 * length);
        match span {
            Span::At(_) => (from > -slack && from < length + slack)
                .then(|| load.placed(Span::At(position(from)), [0.0, 1.0])),
            Span::Over(..) => (to > 1e-3 * length.min(to - from)
                && from < length - 1e-3 * length.min(to - from))
            .then(|| {
                load.placed(
                    Span::Over(position(from), position(to)),
                    [from, to].map(|x| (x.clamp(0.0, length) - from) / (to - from)),
                )
            }),
        }
    };
    file.loads.iter().flatten().map(acts).collect()
}
