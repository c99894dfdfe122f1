//! Holes and copes.

use super::cross::node_named;
use super::places::{Places, is_in_wall};
use super::positive;
use crate::error::{Checked, refuse};
use crate::file::{HoleFile, HoleShape, Site, Span};
use crate::limits;
use crate::text::words::{matching, unknown};
use gbt_beam::{Action, Extent, Hole, Load, Member, Restraint};
use gbt_section::{Point, Walls};

/// One entry of the model's `holes`, as it was understood.
#[derive(Debug, Clone)]
pub struct HoleRow {
    /// The entry in words.
    pub description: String,
    /// Whether it is a cope.
    pub is_cope: bool,
    /// Its place among the model's `holes`.
    pub entry: usize,
    /// Its holes, or the parts of its cope.
    pub holes: Vec<Hole>,
}

impl Places {
    pub fn holes(&self, file: &HoleFile) -> Checked<HoleRow> {
        let height = positive("height", file.height)?;
        let (length, radius) = match (file.shape, file.length) {
            (HoleShape::Circle | HoleShape::Cope, Some(_)) => {
                return refuse(
                    "length",
                    "a circle has only a \"height\", and a cope has its stretch \"x\"; remove \"length\"",
                );
            }
            (HoleShape::Cope, None) => return self.cope(file),
            (HoleShape::Circle, None) => (height, height / 2.0),
            (_, None) => return refuse("", "a rectangle or a slot needs its overall \"length\"; add it"),
            (HoleShape::Rectangle, Some(length)) => (positive("length", length)?, 0.0),
            (HoleShape::Slot, Some(length)) => (positive("length", length)?, height.min(length) / 2.0),
        };
        let Span::At(first) = file.x else {
            return refuse("x", "this is the centre of the first hole; give one position");
        };
        let (first, count) = (self.position(first)?, file.count.unwrap_or(1));
        let spacing = match (count, file.spacing) {
            (1, _) => 0.0,
            (_, Some(spacing)) if (2..=limits::HOLES as u64).contains(&count) => {
                positive("spacing", spacing)?
            }
            (_, None) if count > 1 => return refuse("", "a row of holes needs their \"spacing\"; add it"),
            _ => {
                return refuse(
                    "count",
                    format!("{count} is outside the limits; give a number from 1 to {}", limits::HOLES),
                );
            }
        };
        // A row follows its line of the wall, as a load at that point would.
        let (wall, fraction) = self.spot(&file.at, first)?;
        let flats = self.member.section().flats(|_| false);
        let Some(flat) = flats.into_iter().find(|flat| flat.walls.contains(&wall)) else {
            return refuse("at", "no wall is there; name a node");
        };
        let hole = |index: u64| {
            let x = first + spacing * index as f64;
            if (x - self.member.length() / 2.0).abs() + length / 2.0 >= self.member.length() / 2.0 {
                return refuse(
                    "x",
                    format!(
                        "the hole at x = {x} leaves its wall at the member's end; move it, or give fewer"
                    ),
                );
            }
            let section = self.member.section_at(x);
            let (centre, along) =
                (section.ends(wall)[0].lerp(&section.ends(wall)[1], fraction), section.direction(wall));
            let hole = Hole {
                walls: flat.walls.clone(),
                along,
                x,
                centre,
                half: [length / 2.0, height / 2.0],
                radius,
            };
            let is_inside = |x: f64| {
                let [a, b] = flat.edges().map(|node| self.member.section_at(x).nodes()[node]);
                hole.offset(a) * hole.offset(b) < 0.0
                    && hole.distance(x, a).min(hole.distance(x, b)) > 0.25 * section.walls()[wall].thickness
            };
            if ![-1.0, 0.0, 1.0].into_iter().all(|side| is_inside(x + side * (length / 2.0 - radius))) {
                let width = flat.span(&section).norm();
                return refuse(
                    "",
                    format!(
                        "the hole at x = {x} leaves its wall, a flat {} wide; move \"at\", or make \"height\" smaller",
                        (width * 1e4).round() / 1e4
                    ),
                );
            }
            Ok(hole)
        };
        let shape = format!("{:?}", file.shape).to_lowercase();
        let size = if file.shape == HoleShape::Circle {
            height.to_string()
        } else {
            format!("{height} by {length}")
        };
        let row = if count > 1 { format!(", {count} at a spacing of {spacing}") } else { String::new() };
        let holes: Vec<Hole> = (0..count).map(hole).collect::<Checked<_>>()?;
        let description = format!(
            "{shape} {size} at [{:.4}, {:.4}], x = {first}{row}",
            holes[0].centre.x, holes[0].centre.y
        );
        Ok(HoleRow { description: description.replace(".0000", ""), is_cope: false, entry: 0, holes })
    }

    /// The wall at `site`, and the fraction of its width.
    fn spot(&self, site: &Site, x: f64) -> Checked<(usize, f64)> {
        let section = self.member.section_at(x);
        let point = match site {
            Site::Coordinates(point) => Point::from(*point),
            Site::OnPart(_, at) => return self.spot(at, x),
            Site::Named(name) => match self.node_of(self.part, name) {
                Some(node) => section.nodes()[node],
                None => return refuse("at", unknown("node", name, self.names.iter().map(String::as_str))),
            },
        };
        match self.nearest_wall(&section, point) {
            (wall, fraction) if is_in_wall(&section, wall, point) => Ok((wall, fraction)),
            _ => refuse(
                "at",
                format!("[{}, {}] is off the section; give the hole's centre on a wall", point.x, point.y),
            ),
        }
    }

    fn cope(&self, file: &HoleFile) -> Checked<HoleRow> {
        let Site::Named(name) = &file.at else {
            return refuse("at", "a cope removes a flange; give \"top\" or \"bottom\"");
        };
        let Some(flange) = matching(name, ["top", "bottom"]) else {
            return refuse("at", unknown("flange", name, ["top", "bottom"]));
        };
        let (Extent::Over(from, to), None, None) =
            (self.extent(Some(file.x), None)?, file.count, file.spacing)
        else {
            return refuse(
                "x",
                "a cope is one stretch; give \"x\" as [from, to], and no \"count\" or \"spacing\"",
            );
        };
        let (member, sense) = (&self.member, if flange == "top" { 1.0 } else { -1.0 });
        let section = member.section_at((from + to) / 2.0);
        let levels =
            |section: &Walls| section.nodes().iter().map(|node| sense * node.y).collect::<Vec<f64>>();
        let [low, high] =
            [f64::min, f64::max].map(|pick| levels(&section).into_iter().reduce(pick).unwrap_or_default());
        let face = node_named(&self.names, flange)
            .map_or(high, |node| high.max(sense * (section.nodes()[node] + self.face(&file.at)).y));
        let level = face - file.height;
        if level >= high || level <= low || (from == 0.0 && to == member.length()) {
            return refuse(
                "height",
                "this cope severs the member, or does not reach through the flange; leave a part of the web, and of the length",
            );
        }
        // A cope that reaches an end goes past it, so that the end section is inside.
        let [start, end] = [
            if from == 0.0 { -member.size() } else { from },
            if to == member.length() { to + member.size() } else { to },
        ];
        let part = |wall: usize| {
            let ([a, b], along) = (section.ends(wall), section.direction(wall));
            let [first, last] = [a, b].map(|point| sense * point.y - level);
            let (cut, outwards) = (a.lerp(&b, first / (first - last)), along * (last - first).signum());
            let centre = if first.min(last) >= 0.0 { (a + b) / 2.0 } else { cut + outwards * member.size() };
            let half = [(end - start) / 2.0, member.size()];
            (first.max(last) > 0.0).then(|| Hole {
                walls: vec![wall],
                along,
                x: (start + end) / 2.0,
                centre,
                half,
                radius: 0.0,
            })
        };
        let description = format!("cope {} deep at the {flange}, x = {from} to {to}", file.height);
        Ok(HoleRow {
            description,
            is_cope: true,
            entry: 0,
            holes: (0..section.walls().len()).filter_map(part).collect(),
        })
    }
}

/// A force across the member passes to the rest of a wall that has a hole, but not of a section that is coped.
fn needs_whole_section(action: &Action, row: &HoleRow) -> bool {
    match action {
        Action::OnSection { force, .. } => force.x != 0.0 || row.is_cope,
        action => matches!(action, Action::EndStress(_) | Action::Moment(_)),
    }
}

/// Whether a load is a line, which bears on the edge of a hole that removes its node.
fn is_line(member: &Member, load: &Load) -> bool {
    load.extent.length() > member.size()
}

/// What acts of a moving load. A wheel skips the holes that remove its place, and a line on the whole section acts between them.
pub(super) fn passing(rows: &[HoleRow], member: &Member, load: &Load) -> Vec<Load> {
    let gap = |row: &HoleRow, hole: &Hole| match load.action {
        Action::OnNode { node, .. } => {
            hole.removed(member, node, load.extent).filter(|_| !is_line(member, load))
        }
        ref action => Some(hole.ends()).filter(|&[from, to]| {
            needs_whole_section(action, row) && from < load.extent.ends()[1] && load.extent.ends()[0] < to
        }),
    };
    let gaps =
        Vec::from_iter(rows.iter().flat_map(|row| row.holes.iter().filter_map(move |hole| gap(row, hole))));
    if gaps.is_empty() {
        return vec![load.clone()];
    }
    let parts = load
        .extent
        .without(gaps)
        .into_iter()
        .filter(|part| is_line(member, load) && part.length() > member.resolution());
    parts
        .map(|extent| Load { extent, ramp: extent.ends().map(|x| load.intensity(x)), ..load.clone() })
        .collect()
}

/// Refuses holes that overlap, or that remove what something else needs.
pub(super) fn check(rows: &[HoleRow], member: &Member) -> Checked<()> {
    let all: Vec<(usize, &Hole)> = rows
        .iter()
        .enumerate()
        .flat_map(|(index, row)| row.holes.iter().map(move |hole| (index, hole)))
        .collect();
    if all.len() > limits::HOLES {
        return refuse(
            "holes",
            format!(
                "{} holes are over the limit of {}; analyse a shorter part of the member",
                all.len(),
                limits::HOLES
            ),
        );
    }
    for (count, &(index, hole)) in all.iter().enumerate() {
        let fault = |what: String| {
            refuse(
                format!("holes[{}]", rows[index].entry),
                format!("the hole at x = {} {what}", hole.x.clamp(0.0, member.length())),
            )
        };
        let overlaps = |other: &Hole| {
            let half = [0, 1].map(|axis| hole.half[axis] + other.half[axis]);
            (hole.x - other.x).abs() <= half[0]
                && other.walls.iter().any(|wall| hole.walls.contains(wall))
                && Hole { half, radius: hole.radius + other.radius, ..hole.clone() }
                    .distance(other.x, other.centre)
                    <= 0.0
        };
        if let Some((other, _)) = all[..count].iter().find(|other| overlaps(other.1)) {
            return fault(format!(
                "overlaps one of holes[{}]; leave material between them",
                rows[*other].entry
            ));
        }
        let is_across = |x: &f64| (x - hole.x).abs() < hole.half[0] - member.resolution();
        if let Some(x) = member.stiffened().find(is_across) {
            return fault(format!("cuts the stiffener at x = {x}; move one of them"));
        }
        let removes = |node: usize, extent: Extent| hole.removed(member, node, extent).is_some();
        let crosses = |extent: Extent| is_across(&hole.x.clamp(extent.ends()[0], extent.ends()[1]));
        // A restraint along a stretch holds what is left of it. One at a point holds the two edges, which a cope has not.
        let is_lost = |is_continuous: bool, extent: Extent, offset: Point| match is_continuous {
            true => extent.without([hole.ends()]).is_empty(),
            false => rows[index].is_cope || offset != Point::zeros(),
        };
        let supports =
            member.supports.iter().filter(|own| is_lost(own.is_continuous(), own.extent, own.offset));
        let supports = supports.filter_map(|support| Some(("support", support.node()?, support.extent)));
        let springs =
            member.springs.iter().filter(|own| is_lost(own.extent.length() > 0.0, own.extent, own.offset));
        let springs = springs.map(|spring| ("spring", spring.node, spring.extent));
        let fasteners =
            member.fasteners.iter().flat_map(|own| own.nodes.map(|node| ("fastener", node, own.extent)));
        let masses = member.masses.iter().map(|mass| ("mass", mass.node, Extent::At(mass.x)));
        let loads = member.loads.iter().filter_map(|load| match load.action {
            Action::OnNode { node, .. } if !is_line(member, load) => Some(("load", node, load.extent)),
            _ => None,
        });
        if let Some((what, ..)) = supports
            .chain(springs)
            .chain(masses)
            .chain(fasteners)
            .chain(loads)
            .find(|own| removes(own.1, own.2))
        {
            return fault(format!(
                "removes the point where a {what} acts; move that, or give it a stretch \"x\" that is clear of the hole"
            ));
        }
        if member
            .loads
            .iter()
            .any(|load| needs_whole_section(&load.action, &rows[index]) && crosses(load.extent))
        {
            return fault("removes a part of a section that receives a load as a whole; put that load on a node, or clear of the hole".into());
        }
        let holds_mean = |support: &gbt_beam::Support| {
            matches!(support.restraint, Restraint::Fixed { warps: true, .. }) || !support.means.is_empty()
        };
        if member.supports.iter().any(|support| holds_mean(support) && crosses(support.extent)) {
            return fault("removes a part of a section whose mean rotation or warping is held; use a plain fork or a fixed support there".into());
        }
    }
    Ok(())
}
