//! The last path, as results.

use super::imperfections::Chosen;
use super::shapes::{crest, sizes};
use super::{Meshed, Test};
use crate::analysis::failure::Solved;
use crate::analysis::findings::{Findings, contact, drawing, fasteners, first_order, participation, summary};
use crate::results::{Accuracy, Collapse, FastenerForce, Limit, Outcome, PathPoint, Shapes, Stage};
use gbt_beam::plate::Plates;
use gbt_beam::plate::collapse::{self, MOST_ROTATION, Path};
use gbt_section::Point;

/// The most states that are kept for drawing.
const STAGES: usize = 9;

/// A limit, with its warning if the load is only a lower bound.
fn limit(limit: collapse::Limit) -> (Limit, Option<String>) {
    let (limit, reason) = match limit {
        collapse::Limit::Peak => return (Limit::Peak, None),
        collapse::Limit::Strain => return (Limit::Strain, None),
        collapse::Limit::Rotation => (
            Limit::Rotation,
            format!(
                "a wall has turned by {:.0}°, beyond which the theory does not hold",
                MOST_ROTATION.to_degrees()
            ),
        ),
        collapse::Limit::Bifurcation => (
            Limit::Bifurcation,
            "the member becomes unstable in a mode that the imperfections lack; add one of that mode".into(),
        ),
        collapse::Limit::Lost => (Limit::Lost, "no further state of equilibrium was found".into()),
    };
    (limit, Some(format!("NO PEAK: the load factor is a lower bound, since {reason}")))
}

fn path_points(plates: &Plates, path: &Path) -> Solved<Vec<PathPoint>> {
    // At rest, the shares are those that the member sets out with.
    let at_rest = plates.at_rest();
    let is_at_rest = |point: &collapse::Point| point.field == at_rest;
    let setting_out = path.points.get(1).map_or(&path.mechanism, |point| &point.field);
    let fields = Vec::from_iter(
        path.points.iter().map(|point| if is_at_rest(point) { setting_out } else { &point.field }.clone()),
    );
    let (analysed, _) = participation::of_plates(plates, &fields, None)?;
    let points = path.points.iter().zip(analysed).map(|(point, shape)| PathPoint {
        load_factor: point.level,
        displacement: if is_at_rest(point) { 0.0 } else { shape.scale.abs().recip() },
        participation: shape.participation,
    });
    Ok(points.collect())
}

fn stage(plates: &Plates, path: &Path, index: usize) -> Stage {
    let point = &path.points[index];
    let (surface, on_walls) = (drawing::with_stiffeners(plates, &point.field), point.zones.on_walls(plates));
    let quadrilaterals = surface
        .x
        .windows(2)
        .flat_map(|ends| surface.strips.iter().map(move |strip| (strip, (ends[0] + ends[1]) / 2.0)));
    let of_walls =
        quadrilaterals.map(|(strip, x)| on_walls(strip.wall, (strip.edges[0] + strip.edges[1]) / 2.0, x));
    let of_facets = surface.facets.iter().map(|facet| {
        let [x, y, z] =
            [0, 1, 2].map(|axis| facet.points.iter().map(|corner| corner[axis] / 3.0).sum::<f64>());
        if let Some(plate) = facet.stiffener {
            return point.zones.on_stiffener(plates, plate, Point::new(y, z));
        }
        let section = plates.grid.member.section_at(x);
        let walls = (0..section.walls().len()).map(|wall| (wall, section.nearest_on(wall, Point::new(y, z))));
        walls.min_by(|a, b| a.1.1.total_cmp(&b.1.1)).map_or(0.0, |(wall, (edge, _))| on_walls(wall, edge, x))
    });
    Stage {
        point: index,
        is_limit: index == path.highest,
        plastic_strains: of_walls.chain(of_facets).collect(),
        surface,
    }
}

/// States that are about evenly spread along the displacement, with that of the limit.
fn stages(plates: &Plates, path: &Path, points: &[PathPoint]) -> Vec<Stage> {
    let farthest = points.iter().map(|point| point.displacement).fold(0.0, f64::max);
    let nearest = |step: usize| {
        let miss = |index: &usize| {
            (points[*index].displacement - farthest * step as f64 / (STAGES - 1) as f64).abs()
        };
        (0..points.len()).min_by(|a, b| miss(a).total_cmp(&miss(b)))
    };
    let indices =
        std::collections::BTreeSet::from_iter((1..STAGES).filter_map(nearest).chain([path.highest]));
    indices.into_iter().map(|index| stage(plates, path, index)).collect()
}

pub(super) fn of(
    test: &Test,
    meshed @ &Meshed { plates, .. }: &Meshed,
    chosen: &Chosen,
    path: &Path,
    error: Option<f64>,
) -> Solved<Findings> {
    let (problem, load_factor, (limit, warning)) = (test.problem, path.level(), limit(path.limit));
    let statics =
        meshed.states.each_ref().map(|state| state.as_ref().map(|state| meshed.system.statics(state)));
    let points = path_points(plates, path)?;
    let shapes = test.options.shapes.then(|| Shapes {
        forces: summary::along(problem, &statics),
        reactions: summary::combined(&statics, 1.0)
            .map_or_else(Vec::new, |all| first_order::reactions(problem, &all)),
        imperfection: Some(drawing::with_stiffeners(test.first, &chosen.field)),
        stages: stages(plates, path, &points),
        ..Shapes::default()
    });
    let collapse = Collapse {
        load_factor,
        limit,
        is_lower_bound: warning.is_some(),
        error_estimate: error,
        first_yield: path.first_yield(),
        critical_load_factor: test.critical,
        x: crest(&sizes(plates, &path.mechanism)).0,
        loads: summary::load_values(problem, load_factor),
        resultants: summary::combined(&statics, load_factor).map(|all| summary::resultants(problem, &all)),
        material: test.flaws.material.clone(),
        imperfections: chosen.said.clone(),
        residual_stress: test.flaws.residual_name.map(String::from),
        path: points,
    };
    let at_limit = &path.points[path.highest].field;
    let noise = summary::combined(&statics, load_factor).map_or(0.0, |all| 1e-7 * all.gross_load);
    let slipping = fasteners::forces(&problem.member, &plates.slip_forces(at_limit), noise);
    let branched = (path.branches > 0 && warning.is_none() && test.flaws.imperfections.is_some())
        .then(|| "the member also buckles in a mode that the imperfections lack, so one of that mode may lower the load".into());
    Ok(Findings {
        outcome: Outcome::Collapse { collapse: collapse.into() },
        resultants: statics
            .each_ref()
            .map(|statics| statics.as_ref().map(|statics| summary::resultants(problem, statics))),
        accuracy: Accuracy {
            error_estimate: error,
            tolerance: problem.analysis.tolerance,
            unknowns: meshed.body.unknowns(),
            strips: plates.grid.mesh.strips.count(),
            elements: plates.grid.elements(),
            meshes: meshed.number,
            engine: gbt_eigen::Engine::Reentrant.name().into(),
        },
        warnings: warning
            .into_iter()
            .chain(branched)
            .chain(contact::of_displacements(plates, at_limit))
            .collect(),
        fasteners: slipping.into_iter().map(|own| FastenerForce { tension: None, ..own }).collect(),
        shapes,
        swaying: None,
    })
}
