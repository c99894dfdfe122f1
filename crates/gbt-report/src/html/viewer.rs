//! A shape in three dimensions: its controls, and the data that the page's script draws.

use crate::number::figure as shown;
use gbt::results::{Collapse, Stage, Surface};
use serde_json::{Value, json};

/// Coordinates and displacements are written as whole numbers up to this.
const STEPS: f64 = 10_000.0;

fn largest(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(f64::MIN_POSITIVE, f64::max)
}

fn whole(value: f64, unit: f64) -> i32 {
    (value / unit * STEPS).round() as i32
}

/// The largest distance across the member from its first point.
fn size(surface: &Surface) -> f64 {
    let origin = surface.points[0];
    largest(surface.points.iter().map(|point| (point[1] - origin[1]).hypot(point[2] - origin[2])))
}

/// The largest displacement of what is drawn.
fn peak(surface: &Surface) -> f64 {
    let drawn = surface
        .quadrilaterals()
        .zip(surface.cut.iter().chain(std::iter::repeat(&false)))
        .filter(|(_, is_cut)| !**is_cut);
    let moves = drawn.flat_map(|(corners, _)| corners).map(|point| &surface.displacements[point]);
    let moves = moves.chain(surface.facets.iter().flat_map(|facet| &facet.displacements));
    largest(moves.map(|&[u, v, w]| (u * u + v * v + w * w).sqrt()))
}

/// The displacements, in steps of a `peak`.
fn motion(surface: &Surface, peak: f64) -> Value {
    let (origin, size) = (surface.points[0], size(surface));
    let corners = surface.facets.iter().flat_map(|facet| facet.points.into_iter().zip(facet.displacements));
    let facets = corners.flat_map(|([x, y, z], moved)| {
        [x, y - origin[1], z - origin[2]]
            .map(|value| whole(value, size))
            .into_iter()
            .chain(moved.map(|value| whole(value, peak)))
    });
    let moves = surface.displacements.as_flattened().iter().map(|&value| whole(value, peak));
    json!({"moves": Vec::from_iter(moves), "facets": Vec::from_iter(facets)})
}

/// The figure of a surface with its `stages`, and with further `controls` and `colours`.
fn viewer(surface: &Surface, peak: f64, stages: Vec<Value>, [controls, colours]: [&str; 2]) -> String {
    let (count, origin, size) = (surface.points_per_section(), surface.points[0], size(surface));
    let mut sections = Vec::from_iter(
        surface.points.iter().flat_map(|point| [1, 2].map(|axis| whole(point[axis] - origin[axis], size))),
    );
    if sections.chunks(2 * count).all(|section| section == &sections[..2 * count]) {
        sections.truncate(2 * count);
    }
    let data = json!({
        "x": surface.x.iter().map(|&x| x as f32).map(|x| x.to_string().parse().unwrap_or(0.0)).collect::<Vec<f64>>(),
        "unit": size / STEPS,
        "sections": sections,
        "strips": surface.strips.iter().flat_map(|strip| strip.points).collect::<Vec<_>>(),
        "peak": peak,
        "cut": (0..surface.cut.len()).filter(|&index| surface.cut[index]).collect::<Vec<_>>(),
        "fasteners": surface.fasteners.as_flattened(),
        "stages": stages,
    });
    format!(
        "<figure class=\"viewer\"><div class=\"views\">\
         <canvas class=\"solid\" width=\"1280\" height=\"640\" tabindex=\"0\" role=\"img\" aria-label=\"The displaced member\"></canvas>\
         <canvas class=\"cut\" width=\"440\" height=\"640\" role=\"img\" aria-label=\"The displaced section at the cut\"></canvas></div>\n\
         <div class=\"controls\">{controls}\
         <label>Cut <input name=\"cut\" type=\"range\" min=\"0\" max=\"1\" step=\"any\"></label>\
         <label>Scale <input name=\"scale\" type=\"range\" min=\"-3\" max=\"3\" step=\"0.05\" value=\"1\"></label>\
         <label>Zoom <input name=\"zoom\" type=\"range\" min=\"-1\" max=\"5\" step=\"0.05\" value=\"0\"></label>\
         <label>Colour <select name=\"colour\">{colours}<option value=\"3\">total</option><option value=\"0\">along x</option>\
         <option value=\"1\">along y</option><option value=\"2\">along z</option></select></label>\
         <button type=\"button\">Reset</button><span>Drag to rotate; Ctrl and the wheel zoom on the cut.</span></div>\n\
         <script type=\"application/json\">{data}</script></figure>\n"
    )
}

pub(super) fn figure(surface: &Surface) -> String {
    let peak = peak(surface);
    viewer(surface, peak, vec![motion(surface, peak)], ["", ""])
}

/// The states of a collapse analysis to one scale, with their yielded zones.
pub(super) fn along_path(stages: &[Stage], collapse: &Collapse) -> Option<String> {
    let limit = stages.iter().find(|stage| stage.is_limit)?;
    let peak = largest(stages.iter().map(|stage| peak(&stage.surface)));
    let of_stage = |stage: &Stage| {
        let when = [
            "",
            if collapse.is_lower_bound { ", the last reached" } else { ", at collapse" },
            ", past the peak",
        ];
        let when = when[usize::from(stage.point >= limit.point) + usize::from(stage.point > limit.point)];
        let mut data = motion(&stage.surface, peak);
        data["label"] = format!("Load factor {}{when}", shown(collapse.path[stage.point].load_factor)).into();
        data["isFirst"] = stage.is_limit.into();
        data["plastic"] = stage.plastic_strains.iter().map(|strain| (strain * STEPS).ceil() as i32).collect();
        data
    };
    let slider = format!(
        "<label>Path <input name=\"stage\" type=\"range\" min=\"0\" max=\"{}\" step=\"1\"></label>",
        stages.len() - 1
    );
    Some(viewer(
        &limit.surface,
        peak,
        stages.iter().map(of_stage).collect(),
        [&slider, "<option value=\"4\">yielding</option>"],
    ))
}
