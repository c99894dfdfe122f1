//! Drawings in the plane of the section: its outline with what acts on it, and its deformation modes.

use super::canvas::{Anchor, Canvas, Pixel};
use super::{FAINT, FASTENER, INK, LOAD, OTHER_PART, WIDTH, colour};
use crate::number::figure;
use gbt::results::Drawing;
use gbt_beam::{Action, Direction, Member, Restraint};
use gbt_model::Cross;
use gbt_section::{Point, normal_of};

/// The map that fits `points` into a box around `centre`, with z upwards, and its pixels per unit length.
fn fitted(
    points: impl Iterator<Item = Point> + Clone,
    centre: Pixel,
    room: Pixel,
) -> (impl Fn(Point) -> Pixel, f64) {
    let (low, high) = (
        points.clone().reduce(|a, b| a.inf(&b)).unwrap_or_default(),
        points.reduce(|a, b| a.sup(&b)).unwrap_or_default(),
    );
    let (scale, middle) = ((room[0] / (high.x - low.x)).min(room[1] / (high.y - low.y)), (low + high) / 2.0);
    (
        move |point: Point| {
            [centre[0] + (point.x - middle.x) * scale, centre[1] - (point.y - middle.y) * scale]
        },
        scale,
    )
}

/// A support's triangle, pointing at `tip` from the direction `from`.
pub(super) fn wedge(canvas: &mut Canvas, tip: Pixel, from: Pixel, size: f64, fill: &str) {
    let corner =
        |side: f64| [tip[0] + size * (from[0] - side * from[1]), tip[1] + size * (from[1] + side * from[0])];
    canvas.polygon(&[tip, corner(0.6), corner(-0.6)], fill, INK);
}

/// The colour of a part.
pub(super) fn shade(part: usize) -> &'static str {
    [INK, OTHER_PART][part % 2]
}

/// The material of each part. Thin walls come out a little thicker than they are.
fn material(canvas: &mut Canvas, cross: &Cross, pixel: &impl Fn(Point) -> Pixel) {
    let forms =
        cross.form.parts.iter().map(|part| &part.1).chain(cross.form.parts.is_empty().then_some(&cross.form));
    for (part, form) in forms.enumerate() {
        for (corners, _) in form.solid.polygons.iter().filter(|polygon| polygon.1 > 0.0) {
            canvas.polygon(
                &corners.iter().map(|&corner| pixel(corner)).collect::<Vec<_>>(),
                shade(part),
                shade(part),
            );
        }
    }
}

/// The section at x = 0 with its named nodes and centres, and the loads and restraints on its nodes.
pub(crate) fn outline(cross: &Cross, member: Option<&Member>) -> Canvas {
    let (section, properties) = (&cross.section, cross.section.properties());
    let loads = || member.into_iter().flat_map(|member| &member.loads);
    let acting = |action: &Action| match *action {
        Action::OnNode { node, force, offset, .. } => Some((section.nodes()[node], offset, force.yz())),
        Action::OnSection { centre, force, offset, .. } => Some((centre.of(&properties), offset, force.yz())),
        Action::Weight(_) => Some((properties.centroid, Point::zeros(), -Point::y())),
        _ => None,
    };
    let stands = loads().filter_map(|load| acting(&load.action)).map(|(point, offset, _)| point + offset);
    let arms = member.into_iter().flat_map(|member| {
        let supports = member.supports.iter().filter_map(|support| Some((support.node()?, support.offset)));
        supports.chain(member.springs.iter().map(|spring| (spring.node, spring.offset)))
    });
    let arms = arms.map(|(node, offset)| section.nodes()[node] + offset);
    let all: Vec<Point> =
        cross.form.solid.corners().chain([properties.shear_centre]).chain(stands).chain(arms).collect();
    let (mut canvas, (pixel, scale)) =
        (Canvas::new(290.0, 260.0), fitted(all.into_iter(), [145.0, 128.0], [150.0, 150.0]));
    for plate in
        member.into_iter().filter(|member| member.is_prismatic()).flat_map(|member| &member.stiffener_plates)
    {
        canvas.polygon(
            &plate.outline.iter().map(|&corner| pixel(corner)).collect::<Vec<_>>(),
            "#eef1f5",
            FAINT,
        );
    }
    material(&mut canvas, cross, &pixel);
    for (index, (name, _)) in cross.form.parts.iter().enumerate().take(5) {
        canvas.label(
            [14.0 + 54.0 * index as f64, 14.0],
            Anchor::Start,
            &name.chars().take(8).collect::<String>(),
            &format!("font-weight=\"600\" fill=\"{}\"", shade(index)),
        );
    }
    let mut lines = Vec::from_iter(
        member.into_iter().flat_map(|member| &member.fasteners).map(|fastener| fastener.nodes),
    );
    lines.dedup();
    for ends in lines.into_iter().map(|nodes| nodes.map(|node| pixel(section.nodes()[node]))) {
        canvas.line(&ends, FASTENER, 2.0, "");
        ends.into_iter().for_each(|end| canvas.circle(end, 2.6, FASTENER, FASTENER));
    }
    let named = || cross.names.iter().enumerate().filter(|(_, name)| !name.is_empty());
    let meeting = section.walls_at_nodes();
    for (node, name) in named().filter(|_| named().count() <= 16 && !section.is_built_up()) {
        // A name goes where it is farthest from the node's walls and the centres, and otherwise outwards.
        let point = section.nodes()[node];
        let walls = meeting[node].iter().map(|&wall| section.nodes()[section.far_end(wall, node)]);
        let near = [properties.centroid, properties.shear_centre]
            .into_iter()
            .filter(|centre| (centre - point).norm() * scale < 40.0);
        let taken: Vec<Point> = walls
            .chain(near)
            .filter_map(|other| (other - point).try_normalize(1e-6 * section.size()))
            .collect();
        let crowding = |way: &Point| {
            taken.iter().map(|other| other.dot(way)).fold(-1.0, f64::max)
                - 0.05 * way.dot(&(point - properties.centroid)) / section.size()
        };
        let ways = [[1., 0.], [-1., 0.], [1., 1.], [-1., 1.], [1., -1.], [-1., -1.]]
            .map(|way| Point::from(way).normalize());
        let way = ways.into_iter().min_by(|a, b| crowding(a).total_cmp(&crowding(b))).unwrap_or_default();
        let ([x, y], anchor) = (pixel(point), if way.x < 0.0 { Anchor::End } else { Anchor::Start });
        canvas.circle([x, y], 1.8, "#fff", INK);
        canvas.label(
            [x + 6.0 * way.x, y + 3.0 - 12.0 * way.y],
            anchor,
            &name.chars().take(14).collect::<String>(),
            "font-size=\"9.5\" fill=\"#5b6672\"",
        );
    }
    let centres = [
        (properties.centroid, [24.0, 248.0], "centroid"),
        (properties.shear_centre, [92.0, 248.0], "shear centre"),
    ];
    for (point, key, name) in centres {
        for [x, y] in [pixel(point), key] {
            match name {
                "centroid" => canvas.circle([x, y], 4.0, "none", "#5b6672"),
                _ => [-4.5, 4.5].into_iter().for_each(|side| {
                    canvas.line(&[[x - 4.5, y - side], [x + 4.5, y + side]], "#5b6672", 1.3, "")
                }),
            }
        }
        canvas.text([key[0] + 9.0, key[1] + 4.0], Anchor::Start, name);
    }
    for (tip, name) in [([272.0, 250.0], "y"), ([246.0, 224.0], "z")] {
        canvas.arrow([246.0, 250.0], tip, FAINT, 1.0);
        canvas.text([tip[0] + 4.0, tip[1] + 3.0], Anchor::Start, name);
    }

    let supports =
        member.into_iter().flat_map(|member| &member.supports).filter_map(|support| {
            match &support.restraint {
                Restraint::Motions { node: Some(node), directions, .. } => {
                    Some((*node, support.offset, directions.clone(), INK))
                }
                _ => None,
            }
        });
    let springs = member.into_iter().flat_map(|member| &member.springs).map(|spring| {
        let directions =
            spring.stiffnesses.iter().map(|pair| pair.0).chain((spring.shear > 0.0).then_some(Direction::Y));
        (spring.node, spring.offset, directions.collect(), "#fff")
    });
    for (node, offset, directions, fill) in supports.chain(springs) {
        let at = pixel(section.nodes()[node] + offset);
        canvas.line(&[pixel(section.nodes()[node]), at], INK, 1.2, "2 2");
        for direction in directions {
            match direction {
                Direction::Y => wedge(&mut canvas, at, [-1.0, 0.0], 9.0, fill),
                Direction::Z => wedge(&mut canvas, at, [0.0, 1.0], 9.0, fill),
                Direction::Rotation => canvas.rectangle([at[0] - 3.5, at[1] - 3.5], [7.0, 7.0], fill, INK),
                Direction::X => {}
            }
        }
    }
    for load in loads() {
        let mut push = |point: Point, direction: Point, length: f64, width: f64| {
            let [x, y] = pixel(point);
            canvas.arrow([x - length * direction.x, y + length * direction.y], [x, y], LOAD, width);
        };
        if let Action::Pressure(walls) = &load.action {
            for (&(wall, pressure), at) in walls.iter().flat_map(|wall| [0.2, 0.5, 0.8].map(|at| (wall, at)))
            {
                push(
                    section.ends(wall)[0].lerp(&section.ends(wall)[1], at),
                    normal_of(section.direction(wall)) * pressure.signum(),
                    16.0,
                    1.0,
                );
            }
        } else if let Some((point, offset, force)) = acting(&load.action) {
            push(point + offset, force.try_normalize(0.0).unwrap_or_default(), 36.0, 2.0);
            canvas.line(&[pixel(point), pixel(point + offset)], LOAD, 1.2, "2 2");
        }
    }
    canvas
}

/// The section to scale, with its overall dimensions and the thickness of each kind of plate.
pub(crate) fn dimensioned(cross: &Cross) -> Canvas {
    let (section, solid) = (&cross.section, &cross.form.solid);
    let points: Vec<Point> =
        if cross.form.is_outer { solid.corners().collect() } else { section.nodes().to_vec() };
    let (mut canvas, (pixel, _)) =
        (Canvas::new(230.0, 165.0), fitted(points.iter().copied(), [125.0, 70.0], [130.0, 118.0]));
    material(&mut canvas, cross, &pixel);
    let [low, high] = [Point::inf, Point::sup]
        .map(|pick| points.iter().copied().reduce(|a, b| pick(&a, &b)).unwrap_or_default());
    let ([left, bottom], [right, top]) = (pixel(low), pixel(high));
    let dimensions = [
        (
            [[left - 16.0, top], [left - 16.0, bottom]],
            high.y - low.y,
            [left - 21.0, (top + bottom) / 2.0 + 4.0],
            Anchor::End,
        ),
        (
            [[left, bottom + 14.0], [right, bottom + 14.0]],
            high.x - low.x,
            [(left + right) / 2.0, bottom + 28.0],
            Anchor::Middle,
        ),
    ];
    for ([from, to], size, at, anchor) in dimensions.into_iter().filter(|own| own.1 > 0.0) {
        canvas.line(&[from, to], "#5b6672", 0.8, "");
        [from, to]
            .into_iter()
            .for_each(|[x, y]| canvas.line(&[[x - 3.0, y + 3.0], [x + 3.0, y - 3.0]], "#5b6672", 1.2, ""));
        canvas.text(at, anchor, &figure(size));
    }
    let (mut flats, mut known) = (section.flats(|_| false), Vec::new());
    flats.sort_by(|a, b| b.span(section).norm().total_cmp(&a.span(section).norm()));
    for flat in flats {
        let thickness = section.walls()[flat.walls[0]].thickness;
        if !known.contains(&thickness) && known.len() < 4 {
            known.push(thickness);
            let [x, y] = pixel(section.nodes()[flat.nodes[0]] + flat.span(section) / 2.0);
            let (at, anchor) = if flat.span(section).iamax() == 1 {
                ([x + 7.0, y + 4.0], Anchor::Start)
            } else {
                ([right + 6.0, y + 4.0], Anchor::Start)
            };
            canvas.note(at, anchor, &format!("t {}", figure(thickness)), INK);
        }
    }
    canvas
}

/// Each mode's shape in the plane, and below it its warping seen obliquely.
pub(crate) fn deformation_modes(drawings: &[Drawing]) -> Canvas {
    const COLUMNS: usize = 6;
    let (width, mut all) = (WIDTH / COLUMNS as f64, Canvas::new(WIDTH, 0.0));
    for (index, drawing) in drawings.iter().enumerate() {
        let (mut canvas, own) = (Canvas::new(width, 236.0), colour(drawing.family));
        let name = drawing.name.replace("transverse extension", "transv. ext.");
        canvas.label(
            [width / 2.0, 16.0],
            Anchor::Middle,
            &format!("{}: {name}", drawing.number),
            "font-weight=\"600\"",
        );
        let points = || drawing.points.iter().map(|&point| Point::from(point));
        let largest = |part: fn(&[f64; 3]) -> f64| drawing.displacements.iter().map(part).fold(0.0, f64::max);
        let (moves, warps) = (largest(|&[_, v, w]| v.hypot(w)), largest(|moved| moved[0].abs()));
        for (centre, is_warping) in [(76.0, false), (182.0, true)] {
            let (pixel, scale) = fitted(points(), [width / 2.0, centre], [92.0, 72.0]);
            // A twist that moves the section by 1 warps it by about its size; far less than that is none.
            let is_zero = if is_warping { warps * scale < 0.02 * 72.0 * moves } else { moves == 0.0 };
            let displaced = |point: usize| {
                let ([x, y], [u, v, w]) = (pixel(drawing.points[point].into()), drawing.displacements[point]);
                if is_warping {
                    [x + 13.0 * u / warps, y - 9.0 * u / warps]
                } else {
                    [x + 12.0 * v / moves, y - 12.0 * w / moves]
                }
            };
            for strip in &drawing.strips {
                let [a, b] = strip.points.map(|point| pixel(drawing.points[point].into()));
                canvas.line(&[a, b], FAINT, 1.0, "");
                if is_warping && !is_zero {
                    canvas.polygon(
                        &[a, b, displaced(strip.points[1]), displaced(strip.points[0])],
                        &format!("{own}40"),
                        "none",
                    );
                }
            }
            for strip in drawing.strips.iter().filter(|_| !is_zero) {
                canvas.line(&strip.points.map(displaced), own, if is_warping { 1.2 } else { 2.0 }, "");
            }
        }
        all.place([(index % COLUMNS) as f64 * width, (index / COLUMNS) as f64 * 236.0], &canvas);
    }
    all
}
