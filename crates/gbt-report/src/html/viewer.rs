//! A shape in three dimensions: its controls, and the data that the page's script draws.

use gbt::results::Surface;
use serde_json::json;

/// Coordinates and displacements are written as whole numbers up to this.
const STEPS: f64 = 10_000.0;

fn largest(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(f64::MIN_POSITIVE, f64::max)
}

pub(super) fn figure(surface: &Surface) -> String {
    let (count, origin) = (surface.points_per_section(), surface.points[0]);
    let size = largest(surface.points.iter().map(|point| (point[1] - origin[1]).hypot(point[2] - origin[2])));
    let moves = surface
        .quadrilaterals()
        .zip(surface.cut.iter().chain(std::iter::repeat(&false)))
        .filter(|own| !own.1)
        .flat_map(|own| own.0);
    let moves = moves
        .map(|point| &surface.displacements[point])
        .chain(surface.facets.iter().flat_map(|facet| &facet.displacements));
    let peak = largest(moves.map(|&[u, v, w]| (u * u + v * v + w * w).sqrt()));
    let whole = |value: f64, unit: f64| (value / unit * STEPS).round() as i32;
    let mut sections: Vec<i32> = surface
        .points
        .iter()
        .flat_map(|point| [1, 2].map(|axis| whole(point[axis] - origin[axis], size)))
        .collect();
    if sections.chunks(2 * count).all(|section| section == &sections[..2 * count]) {
        sections.truncate(2 * count);
    }
    let data = json!({
        "x": surface.x.iter().map(|&x| x as f32).map(|x| x.to_string().parse().unwrap_or(0.0)).collect::<Vec<f64>>(),
        "unit": size / STEPS,
        "sections": sections,
        "strips": surface.strips.iter().flat_map(|strip| strip.points).collect::<Vec<_>>(),
        "moves": surface.displacements.as_flattened().iter().map(|&value| whole(value, peak)).collect::<Vec<_>>(),
        "peak": peak,
        "cut": (0..surface.cut.len()).filter(|&index| surface.cut[index]).collect::<Vec<_>>(),
        "facets": surface.facets.iter().flat_map(|facet| facet.points.into_iter().zip(facet.displacements)).flat_map(|([x, y, z], moved)| {
            [x, y - origin[1], z - origin[2]].map(|value| whole(value, size)).into_iter().chain(moved.map(|value| whole(value, peak)))
        }).collect::<Vec<_>>(),
    });
    format!(
        "<figure class=\"viewer\"><div class=\"views\">\
         <canvas class=\"solid\" width=\"1280\" height=\"640\" tabindex=\"0\" role=\"img\" aria-label=\"The displaced member\"></canvas>\
         <canvas class=\"cut\" width=\"440\" height=\"640\" role=\"img\" aria-label=\"The displaced section at the cut\"></canvas></div>\n\
         <div class=\"controls\">\
         <label>Cut <input name=\"cut\" type=\"range\" min=\"0\" max=\"1\" step=\"any\"></label>\
         <label>Scale <input name=\"scale\" type=\"range\" min=\"-3\" max=\"3\" step=\"0.05\" value=\"1\"></label>\
         <label>Zoom <input name=\"zoom\" type=\"range\" min=\"-1\" max=\"5\" step=\"0.05\" value=\"0\"></label>\
         <label>Colour <select name=\"colour\"><option value=\"3\">total</option><option value=\"0\">along x</option>\
         <option value=\"1\">along y</option><option value=\"2\">along z</option></select></label>\
         <button type=\"button\">Reset</button><span>Drag to rotate; Ctrl and the wheel zoom on the cut.</span></div>\n\
         <script type=\"application/json\">{data}</script></figure>\n"
    )
}
