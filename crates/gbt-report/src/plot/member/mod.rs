//! The member from the side, with its supports and loads where they act.

mod loads;
mod parts;

use super::canvas::{Anchor, Canvas, Pixel};
use super::section::wedge;
use super::{FAINT, INK, WIDTH};
use crate::number::figure;
use crate::units::{Quantity, Style};
use gbt_beam::{Direction, Extent, Hole, Member, Restraint, Support};
use gbt_model::{Kind, Problem};

const LEFT: f64 = 60.0;
const RIGHT: f64 = WIDTH - 290.0 - 60.0;
const MIDDLE: f64 = 122.0;
/// A load over less than this share of the length is drawn as one force.
const SHORT: f64 = 0.12;

struct Elevation<'a> {
    canvas: Canvas,
    member: &'a Member,
    style: Style,
    /// The height that is drawn in the middle, and the pixels per unit height.
    centre: f64,
    scale: f64,
    /// Where labels already stand, each with half its width.
    labels: Vec<(Pixel, f64)>,
    /// The restraints that have one.
    said: Vec<String>,
}

/// The elevation. Depths are enlarged, and lengths are to scale.
pub(crate) fn elevation(problem: &Problem) -> Canvas {
    let member = &problem.member;
    let heights = member.profiles.iter().flat_map(|profile| profile.section.nodes()).map(|node| node.y);
    let (low, high) = heights.fold((f64::MAX, f64::MIN), |(low, high), z| (low.min(z), high.max(z)));
    let scale = 84.0 / (high - low).max(0.3 * member.size());
    let mut view = Elevation {
        canvas: Canvas::new(WIDTH - 290.0, 260.0),
        member,
        style: Style(problem.cross.units),
        centre: (low + high) / 2.0,
        scale,
        labels: Vec::new(),
        said: Vec::new(),
    };
    if member.has_short_parts() {
        view.parts();
    } else {
        view.walls();
        view.laps();
    }
    view.holes();
    view.fasteners();
    for x in member.stiffened() {
        view.canvas.line(&view.edges(x), INK, 3.0, "");
    }
    member.supports.iter().for_each(|support| view.support(support));
    for &x in &member.hinges {
        let [top, bottom] = view.edges(x);
        view.canvas.line(&[top, bottom], "#fff", 5.0, "");
        view.canvas.circle([top[0], (top[1] + bottom[1]) / 2.0], 5.5, "#fff", INK);
        view.label([top[0], bottom[1] + 14.0], "hinge", INK);
    }
    for spring in &member.springs {
        let sheeting = (spring.shear > 0.0).then_some(Direction::Y);
        let directions: Vec<Direction> =
            spring.stiffnesses.iter().map(|pair| pair.0).chain(sheeting).collect();
        view.restraint(spring.extent, Some(spring.node), &directions, "#fff");
    }
    for mass in &member.masses {
        let at = view.node(mass.x, mass.node);
        view.canvas.circle(at, 6.0, "#5b6672", INK);
        view.label([at[0], at[1] - 10.0], &format!("mass {}", figure(mass.mass)), INK);
    }
    let loads = parts::unshared(member);
    loads.iter().for_each(|load| view.load(load));
    [0.0, member.length()].into_iter().for_each(|x| view.end_stresses(x));
    view.canvas.line(&[[LEFT, 238.0], [RIGHT, 238.0]], FAINT, 1.0, "");
    let (mut last, is_wave) = (f64::MIN, problem.analysis.kind == Kind::Signature);
    // The two ends of a short patch are marked as its middle.
    let mut marks = Member { fasteners: Vec::new(), ..member.plain() }.key_positions();
    for [from, to] in
        loads.iter().map(|load| load.extent.ends()).filter(|[from, to]| to - from <= SHORT * member.length())
    {
        marks.retain(|&x| (x != from && x != to) || x == 0.0 || x == member.length());
        marks.insert(marks.partition_point(|&x| x < (from + to) / 2.0), (from + to) / 2.0);
    }
    marks.dedup();
    for x in marks.into_iter().filter(|_| !is_wave) {
        let at = view.pixel(x, 0.0)[0];
        view.canvas.line(&[[at, 235.0], [at, 241.0]], FAINT, 1.0, "");
        if x == member.length() || (at - last > 34.0 && RIGHT - at > 34.0) {
            view.canvas.text([at, 253.0], Anchor::Middle, &figure(x));
            last = at;
        }
    }
    view.canvas.text([RIGHT + 22.0, 242.0], Anchor::Start, &view.style.heading("x", Quantity::Length));
    if is_wave {
        view.canvas.text([(LEFT + RIGHT) / 2.0, 253.0], Anchor::Middle, "one half-wave, between forks");
    }
    view.canvas
}

impl Elevation<'_> {
    fn pixel(&self, x: f64, z: f64) -> Pixel {
        [LEFT + (RIGHT - LEFT) * x / self.member.length(), MIDDLE - (z - self.centre) * self.scale]
    }

    fn node(&self, x: f64, node: usize) -> Pixel {
        self.pixel(x, self.member.section_at(x).nodes()[node].y)
    }

    /// The top and the bottom of the section.
    fn edges(&self, x: f64) -> [Pixel; 2] {
        let section = self.member.section_at(x);
        [f64::max, f64::min].map(|pick| {
            self.pixel(x, section.nodes().iter().map(|node| node.y).reduce(pick).unwrap_or_default())
        })
    }

    /// Positions along an extent, about `gap` pixels apart.
    fn spaced(&self, extent: Extent, gap: f64) -> Vec<f64> {
        let steps = (extent.length() / self.member.length() * (RIGHT - LEFT) / gap).round().max(1.0);
        let count = if let Extent::At(_) = extent { 0 } else { steps as usize };
        (0..=count).map(|step| extent.ends()[0] + extent.length() * step as f64 / steps).collect()
    }

    /// Text that steps away from the member until it is clear of the labels before it.
    fn label(&mut self, [x, mut y]: Pixel, text: &str, colour: &str) {
        let (half, step) = (3.1 * text.chars().count() as f64, if y < MIDDLE { -13.0 } else { 13.0 });
        let x = x.clamp(half, (self.canvas.width - half).max(half));
        while self
            .labels
            .iter()
            .any(|(other, own)| (other[0] - x).abs() < half + own + 4.0 && (other[1] - y).abs() < 12.0)
        {
            y += step;
        }
        if (10.0..232.0).contains(&y) {
            self.labels.push(([x, y], half));
            self.canvas.note([x, y], Anchor::Middle, text, colour);
        }
    }

    fn walls(&mut self) {
        let along = |pick: &dyn Fn(f64) -> Pixel| {
            self.member.profiles.iter().map(|profile| pick(profile.x)).collect::<Vec<_>>()
        };
        let outline: Vec<Pixel> = along(&|x| self.edges(x)[0])
            .into_iter()
            .chain(along(&|x| self.edges(x)[1]).into_iter().rev())
            .collect();
        let mut folds: Vec<Vec<Pixel>> = self
            .member
            .section()
            .flats(|_| false)
            .iter()
            .flat_map(|flat| flat.edges())
            .map(|node| along(&|x| self.node(x, node)))
            .collect();
        folds.sort_by(|a, b| a[0][1].total_cmp(&b[0][1]));
        folds.dedup_by(|a, b| (a[0][1] - b[0][1]).abs() < 2.0);
        self.canvas.polygon(&outline, "#eef1f5", INK);
        folds.iter().for_each(|fold| self.canvas.line(fold, INK, 0.8, ""));
    }

    /// Shades each stretch whose walls are thicker than the thinnest, as at a lap or a cover plate.
    fn laps(&mut self) {
        let thickness = |profile: &gbt_beam::Profile| {
            profile.section.walls().iter().map(|wall| wall.thickness).sum::<f64>()
        };
        let segments = &self.member.profiles[..self.member.profiles.len() - 1];
        let least = segments.iter().map(thickness).fold(f64::MAX, f64::min);
        for ends in self.member.profiles.windows(2).filter(|ends| thickness(&ends[0]) > least * (1.0 + 1e-9))
        {
            let [[a, d], [b, c]] = [0, 1].map(|end| self.edges(ends[end].x));
            self.canvas.polygon(&[a, b, c, d], "#1c243033", INK);
            self.label([(a[0] + b[0]) / 2.0, MIDDLE + 4.0], "thicker", INK);
        }
    }

    /// The holes as they are seen from the side.
    fn holes(&mut self) {
        let is_cope = |hole: &&Hole| hole.half[1] >= self.member.size();
        let (copes, holes): (Vec<&Hole>, Vec<&Hole>) = self.member.holes.iter().partition(is_cope);
        for hole in holes {
            let ([from, to], length) = (hole.ends(), self.member.length());
            let around = |step: u8| {
                let (sine, cosine) = (std::f64::consts::TAU * (f64::from(step) + 0.5) / 48.0).sin_cos();
                let [along, across] = [(0, cosine), (1, sine)]
                    .map(|(axis, part)| part.signum() * (hole.half[axis] - hole.radius) + hole.radius * part);
                let x = (hole.x + along).clamp(from.max(0.0), to.min(length));
                self.in_hole(hole, x, across)
            };
            let outline: Vec<Pixel> = (0..48).map(around).collect();
            self.canvas.polygon(&outline, "#fff", INK);
        }
        // A cope has a part in each wall that it reaches.
        let centre = self.centre;
        for parts in copes.chunk_by(|a, b| a.x == b.x && (a.centre.y > centre) == (b.centre.y > centre)) {
            self.cope(parts);
        }
    }

    /// The point of a hole's wall that is nearest to a distance `across` from the hole's centre.
    fn in_hole(&self, hole: &Hole, x: f64, across: f64) -> Pixel {
        let section = self.member.section_at(x);
        let heights = hole.walls.iter().flat_map(|&wall| section.ends(wall).map(|end| end.y));
        let [low, high] = [f64::min, f64::max].map(|pick| heights.clone().reduce(pick).unwrap_or_default());
        self.pixel(x, (hole.centre.y + hole.along.y * across).clamp(low, high))
    }

    /// A notch, which takes the member's own edge away.
    fn cope(&mut self, parts: &[&Hole]) {
        let is_top = parts[0].centre.y > self.centre;
        let [[a, b], [d, c]] = parts[0].ends().map(|x| {
            let x = x.clamp(0.0, self.member.length());
            let levels = parts
                .iter()
                .flat_map(|part| [-1.0, 1.0].map(|side| self.in_hole(part, x, side * part.half[1])[1]));
            let edge = self.edges(x)[usize::from(!is_top)];
            [edge, [edge[0], levels.reduce(if is_top { f64::max } else { f64::min }).unwrap_or(edge[1])]]
        });
        self.canvas.polygon(&[a, b, c, d], "#fff", "none");
        self.canvas.line(&[a, d], "#fff", 3.0, "");
        self.canvas.line(&[a, b, c, d], INK, 1.0, "");
    }

    fn support(&mut self, support: &Support) {
        let x = support.extent.ends()[0];
        let [top, bottom] = self.edges(x);
        match &support.restraint {
            Restraint::Fork => {
                self.canvas.line(&[top, bottom], INK, 3.0, "");
                wedge(&mut self.canvas, bottom, [0.0, 1.0], 13.0, INK);
                let held = support.means.iter().map(|(mean, _)| mean.name());
                self.label(
                    [bottom[0], bottom[1] + 27.0],
                    &std::iter::once("fork").chain(held).collect::<Vec<_>>().join(" + "),
                    INK,
                );
            }
            &Restraint::Fixed { slides, warps } => {
                let side = if x > self.member.length() / 2.0 { 7.0 } else { -7.0 };
                self.canvas.line(&[[top[0], top[1] - 12.0], [top[0], bottom[1] + 12.0]], INK, 2.5, "");
                for y in (0..)
                    .map(|step| top[1] - 12.0 + 7.0 * f64::from(step))
                    .take_while(|&y| y < bottom[1] + 8.0)
                {
                    self.canvas.line(&[[top[0], y], [top[0] + side, y + 7.0]], INK, 1.0, "");
                }
                self.label(
                    [bottom[0], bottom[1] + 27.0],
                    &format!(
                        "fixed{}{}",
                        if slides { ", slides" } else { "" },
                        if warps { ", warps" } else { "" }
                    ),
                    INK,
                );
            }
            Restraint::Motions { node, directions, .. } => {
                self.restraint(support.extent, *node, directions, INK)
            }
        }
    }

    /// Marks along a support or, with a white `fill`, a spring.
    fn restraint(&mut self, extent: Extent, node: Option<usize>, directions: &[Direction], fill: &str) {
        let at = |view: &Self, x: f64| node.map_or_else(|| view.edges(x)[1], |node| view.node(x, node));
        for x in self.spaced(extent, 20.0) {
            let point = at(self, x);
            if node.is_none() {
                self.canvas.line(&self.edges(x), INK, 2.0, "");
            }
            if directions.contains(&Direction::Z) {
                wedge(&mut self.canvas, point, [0.0, 1.0], 10.0, fill);
            } else {
                self.canvas.circle(point, 3.0, fill, INK);
            }
        }
        let names: Vec<&str> = directions.iter().map(|way| way.name()).collect();
        let [x, y] = at(self, extent.ends()[0] + extent.length() * if fill == INK { 0.15 } else { 0.4 });
        let text = format!("{} {}", if fill == INK { "holds" } else { "spring" }, names.join(", "));
        // Parts that share a restraint name it once.
        if self.member.built_up.is_none() || !self.said.contains(&text) {
            self.label([x, y + if y < MIDDLE - 1.0 { 34.0 } else { 24.0 }], &text, INK);
        }
        self.said.push(text);
    }
}
