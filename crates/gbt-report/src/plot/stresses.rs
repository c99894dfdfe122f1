//! Maps of the three membrane stresses, with the walls laid flat one below another.

use super::canvas::{Anchor, Canvas};
use super::{FAINT, WIDTH};
use crate::number::{largest_size, significant};
use crate::units::{Quantity, Style};
use gbt::results::Surface;
use gbt_model::Cross;
use gbt_section::Flat;
use std::fmt::Write;

/// From compression in blue to tension in red: ColorBrewer's RdBu, which suits colour blindness.
const COLOURS: [&str; 11] = [
    "#053061", "#2166ac", "#4393c3", "#92c5de", "#d1e5f0", "#f7f7f7", "#fddbc7", "#f4a582", "#d6604d",
    "#b2182b", "#67001f",
];
const LEFT: f64 = 150.0;
const RIGHT: f64 = WIDTH - 84.0;
const TOP: f64 = 26.0;

/// A flat's band in a map.
struct Band {
    name: String,
    top: f64,
    bottom: f64,
}

fn reverse(flat: &mut Flat) {
    flat.nodes.reverse();
    flat.walls.reverse();
}

/// The flats of a section without branches, one after another from the first free edge, or around its cell.
fn unrolled(mut flats: Vec<Flat>) -> Vec<Flat> {
    let edges: Vec<usize> = flats.iter().flat_map(Flat::edges).collect();
    let is_free = |node: &usize| edges.iter().filter(|&edge| edge == node).count() == 1;
    let (mut node, mut chain) = (edges.iter().copied().find(is_free).unwrap_or(edges[0]), Vec::new());
    while let Some(next) = flats.iter().position(|flat| flat.edges().contains(&node)) {
        let mut flat = flats.remove(next);
        if flat.edges()[0] != node {
            reverse(&mut flat);
        }
        node = flat.edges()[1];
        chain.push(flat);
    }
    chain
}

/// The bands, from the top of the section, and the heights in the map of each wall's start and end.
fn laid_flat(cross: &Cross) -> (Vec<Band>, Vec<[f64; 2]>) {
    let (section, mut flats) = (&cross.section, cross.section.flats(|_| false));
    let order = |node: usize| {
        (
            -(section.nodes()[node].y / section.size() * 1e6).round() as i64,
            (section.nodes()[node].x / section.size() * 1e6) as i64,
        )
    };
    flats.iter_mut().filter(|flat| order(flat.edges()[0]) > order(flat.edges()[1])).for_each(reverse);
    flats.sort_by_key(|flat| (order(flat.edges()[0]).0 + order(flat.edges()[1]).0, order(flat.edges()[0]).1));
    if section.walls_at_nodes().iter().all(|walls| walls.len() <= 2) {
        flats = unrolled(flats);
    }
    let scale = 150.0 / (0..section.walls().len()).map(|wall| section.width(wall)).sum::<f64>();
    let (mut bands, mut heights, mut y) = (Vec::new(), vec![[0.0; 2]; section.walls().len()], TOP);
    let mut last_edge = None;
    for flat in &flats {
        let runs_on = last_edge.is_some_and(|(node, span): (usize, gbt_section::Point)| {
            node == flat.edges()[0] && span.angle(&flat.span(section)) < 0.9
        });
        if !runs_on {
            y += if flats.len() > 30 || bands.is_empty() { 0.0 } else { 3.0 };
            bands.push((flat.edges(), Band { name: String::new(), top: y, bottom: y }));
        }
        for (&wall, &node) in flat.walls.iter().zip(&flat.nodes) {
            let ends = [y, y + scale * section.width(wall)];
            (heights[wall], y) =
                (if section.walls()[wall].nodes[0] == node { ends } else { [ends[1], ends[0]] }, ends[1]);
        }
        last_edge = Some((flat.edges()[1], flat.span(section)));
        if let Some((edges, band)) = bands.last_mut() {
            let label = |node: usize| match cross.names[node].as_str() {
                "" => format!(
                    "[{}, {}]",
                    significant(section.nodes()[node].x, 3),
                    significant(section.nodes()[node].y, 3)
                ),
                name => name.chars().take(12).collect(),
            };
            (band.bottom, band.name) = (y, format!("{} – {}", label(edges[0]), label(flat.edges()[1])));
        }
    }
    (bands.into_iter().map(|band| band.1).collect(), heights)
}

pub(crate) fn stress_maps(cross: &Cross, surface: &Surface) -> Canvas {
    let style = Style(cross.units);
    let ((bands, heights), length) = (laid_flat(cross), surface.x[surface.x.len() - 1]);
    let (bottom, pixel) =
        (bands.last().map_or(TOP, |band| band.bottom), |x: f64| LEFT + (RIGHT - LEFT) * x / length);
    let overall = largest_size(surface.stresses.as_flattened().iter().copied());
    let map =
        |(part, name): (usize, &str)| {
            let mut canvas = Canvas::new(WIDTH, bottom + 20.0);
            // A shear stress goes with the way up its band, whichever way its wall was drawn.
            let sense = |strip: &gbt::results::Strip| {
                if part == 2 { (heights[strip.wall][0] - heights[strip.wall][1]).signum() } else { 1.0 }
            };
            let values =
                || {
                    let all = surface.stresses.iter().zip(surface.strips.iter().cycle());
                    all.map(|(stress, strip)| {
                        if stress[part].abs() > 1e-7 * overall { stress[part] * sense(strip) } else { 0.0 }
                    })
                };
            // The scale leaves out the top hundredth, or a peak under a point load would blank the rest.
            let mut sizes: Vec<f64> = values().map(f64::abs).collect();
            sizes.sort_by(f64::total_cmp);
            let reach = sizes[sizes.len() * 99 / 100]
                .max(0.2 * sizes[sizes.len() - 1])
                .max(0.01 * overall)
                .max(f64::MIN_POSITIVE);
            let levels: Vec<usize> = values()
                .zip(surface.cut.iter().chain(std::iter::repeat(&false)))
                .map(|(value, &is_cut)| {
                    if is_cut { COLOURS.len() } else { (5.5 + 5.5 * value / reach).clamp(0.0, 10.5) as usize }
                })
                .collect();

            let mut paths = vec![String::new(); COLOURS.len() + 1];
            for (index, strip) in surface.strips.iter().enumerate() {
                let [from, to] = strip.edges.map(|edge| {
                    heights[strip.wall][0] + edge * (heights[strip.wall][1] - heights[strip.wall][0])
                });
                let (along, mut start): (Vec<usize>, usize) =
                    (levels[index..].iter().step_by(surface.strips.len()).copied().collect(), 0);
                for run in along.chunk_by(|a, b| a == b) {
                    let _ = write!(
                        paths[run[0]],
                        "M{:.1} {from:.1}H{:.1}V{to:.1}H{0:.1}Z",
                        pixel(surface.x[start]),
                        pixel(surface.x[start + run.len()])
                    );
                    start += run.len();
                }
            }
            if !paths[COLOURS.len()].is_empty() {
                canvas.element(&format!(
                    "<path d=\"{}\" fill=\"{FAINT}\" stroke=\"{FAINT}\" stroke-width=\"0.5\"/>",
                    paths[COLOURS.len()]
                ));
            }
            for (index, (path, colour)) in paths.iter().zip(COLOURS).enumerate() {
                if !path.is_empty() {
                    canvas.element(&format!(
                        "<path d=\"{path}\" fill=\"{colour}\" stroke=\"{colour}\" stroke-width=\"0.5\"/>"
                    ));
                }
                let step = (bottom - TOP) / COLOURS.len() as f64;
                canvas.rectangle(
                    [RIGHT + 12.0, bottom - step * (index + 1) as f64],
                    [12.0, step],
                    colour,
                    "none",
                );
            }
            for (y, value) in [(TOP + 8.0, reach), ((TOP + bottom) / 2.0 + 4.0, 0.0), (bottom, -reach)] {
                canvas.text(
                    [RIGHT + 28.0, y],
                    Anchor::Start,
                    &significant(style.scaled(Quantity::Stress, value), 3),
                );
            }
            for band in &bands {
                canvas.rectangle(
                    [LEFT, band.top],
                    [RIGHT - LEFT, band.bottom - band.top],
                    "none",
                    if bands.len() > 30 { "none" } else { FAINT },
                );
                if band.bottom - band.top > 6.5 {
                    canvas.label(
                        [LEFT - 6.0, (band.top + band.bottom) / 2.0 + 3.0],
                        Anchor::End,
                        &band.name,
                        "font-size=\"9.5\"",
                    );
                }
            }
            let (low, high) =
                values().fold((0.0_f64, 0.0_f64), |(low, high), value| (low.min(value), high.max(value)));
            canvas.label([LEFT, 18.0], Anchor::Start, name, "font-weight=\"600\"");
            canvas.text([RIGHT, 18.0], Anchor::End, &{
                let [low, high] = [low, high].map(|stress| style.show(Quantity::Stress, stress));
                format!("from {low} to {high}")
            });
            canvas.text([LEFT, bottom + 13.0], Anchor::Start, "x = 0");
            canvas.text([RIGHT, bottom + 13.0], Anchor::End, &style.show(Quantity::Length, length));
            canvas
        };
    Canvas::stacked(
        ["Longitudinal stress σx", "Transverse stress σs", "Shear stress τ"].into_iter().enumerate().map(map),
    )
}
