//! Where things are: along the member, and on the section.

use super::cross::{Cross, Form, node_named};
use super::section::within_limits;
use crate::error::{Checked, InputError, refuse};
use crate::file::{Position, Site, Span};
use crate::text::words::{matching, unknown};
use gbt_beam::{Centre, Extent, Member};
use gbt_section::{Point, Walls};

/// The member while things are being placed on it. A point between two nodes becomes a node.
pub(super) struct Places {
    pub member: Member,
    pub names: Vec<String>,
    /// The nodes whose names stand for an outer face, each with the way to it.
    pub faces: Vec<(usize, Point)>,
    /// Whether end moments about y are restrained unless they say otherwise.
    pub bends_restrained: bool,
    /// For each part, what tells it from an unlike one.
    pub kinds: Vec<String>,
    /// The part that places are sought on, if one is chosen.
    pub part: Option<usize>,
}

/// What a load acts on.
pub(super) enum Target {
    /// A node, and the way from it to the point that was given within the wall's thickness.
    Node(usize, Point),
    Centre(Centre),
}

/// Whether a point is within a wall's thickness.
pub(super) fn is_in_wall(section: &Walls, wall: usize, point: Point) -> bool {
    section.nearest_on(wall, point).1 <= 0.5001 * section.walls()[wall].thickness
}

pub(super) fn position(position: Position, length: f64) -> Checked<f64> {
    let x = position.share * length + position.distance;
    if (x / length - 0.5).abs() > 0.5 + 1e-9 {
        return refuse("x", format!("{x} is off the member; give a position from 0 to its length, {length}"));
    }
    Ok(x.clamp(0.0, length))
}

impl Places {
    pub fn new(member: Member, cross: &Cross) -> Self {
        // Lapped sections may differ in thickness.
        let kind = |(_, form): &(String, Form)| match form.shape {
            Some(shape) => format!("{shape:?} {:?}", form.sizes.iter().find(|size| size.0 == "h")),
            None => form.description(),
        };
        let (names, faces, kinds) =
            (cross.names.clone(), cross.form.faces.clone(), cross.form.parts.iter().map(kind).collect());
        Self { member, names, faces, bends_restrained: false, kinds, part: None }
    }

    /// What `place` gives with a `part` chosen.
    pub fn within<T>(&mut self, part: Option<usize>, place: impl FnOnce(&mut Self) -> T) -> T {
        self.part = part;
        let placed = place(self);
        self.part = None;
        placed
    }

    /// The node with a name. On a `part`, the name may leave that out.
    pub fn node_of(&self, part: Option<usize>, name: &str) -> Option<usize> {
        let Some(part) = part else { return node_named(&self.names, name) };
        let whole = format!("{}.{name}", self.member.parts()[part].name);
        let found = node_named(&self.names, &whole).or_else(|| node_named(&self.names, name));
        found.filter(|&node| self.member.section().part_of_node(node) == part)
    }

    /// The wall of the chosen part that is nearest to a point, and the fraction of its width there.
    pub fn nearest_wall(&self, section: &Walls, point: Point) -> (usize, f64) {
        let walls = (0..section.walls().len())
            .filter(|&wall| self.part.is_none_or(|part| section.part_of_wall(wall) == part));
        let nearest =
            walls.map(|wall| (wall, section.nearest_on(wall, point))).min_by(|a, b| a.1.1.total_cmp(&b.1.1));
        nearest.map_or((0, 0.0), |(wall, (fraction, _))| (wall, fraction))
    }

    pub fn position(&self, given: Position) -> Checked<f64> {
        position(given, self.member.length())
    }

    /// A position, a stretch or the whole length. A width spreads a position, and stays inside the member.
    pub fn extent(&self, span: Option<Span>, width: Option<f64>) -> Checked<Extent> {
        let length = self.member.length();
        match (span, width.filter(|&width| width != 0.0)) {
            (None, None) => Ok(Extent::Over(0.0, length)),
            (Some(Span::At(x)), None) => Ok(Extent::At(self.position(x)?)),
            (Some(Span::Over(from, to)), None) => match (self.position(from)?, self.position(to)?) {
                (from, to) if from < to => Ok(Extent::Over(from, to)),
                (from, to) => refuse(
                    "x",
                    format!("the stretch from {from} to {to} is empty; give the smaller position first"),
                ),
            },
            (Some(Span::At(x)), Some(width)) if width > 1e-9 * length && width <= length => {
                let from = (self.position(x)? - width / 2.0).clamp(0.0, length - width);
                Ok(Extent::Over(from, (from + width).min(length)))
            }
            (Some(Span::At(_)), Some(width)) => refuse(
                "width",
                format!("{width} is not possible; give a positive width, up to the length {length}"),
            ),
            (_, Some(_)) => {
                refuse("width", "a width goes with one position \"x\"; remove it, or give a position")
            }
        }
    }

    /// What a load at `site` acts on. Coordinates are those of the section where `extent` starts.
    pub fn target(&mut self, site: &Site, extent: Extent) -> Checked<Target> {
        const CENTRES: [&str; 2] = ["shear_centre", "centroid"];
        let name = match site {
            Site::Coordinates(point) => {
                return self
                    .on_wall(Point::from(*point), extent)
                    .map(|(node, rest)| Target::Node(node, rest));
            }
            Site::Named(name) => name,
            Site::OnPart(_, at) => return self.target(at, extent),
        };
        match (self.node_of(self.part, name), matching(name, CENTRES)) {
            (Some(node), _) => Ok(Target::Node(node, Point::zeros())),
            (None, Some(centre)) if self.part.is_none() => {
                Ok(Target::Centre(if centre == CENTRES[0] { Centre::Shear } else { Centre::Centroid }))
            }
            (None, _) => refuse(
                "at",
                unknown("node", name, CENTRES.into_iter().chain(self.names.iter().map(String::as_str))),
            ),
        }
    }

    /// The way from the node at `site` to the outer face that its name stands for, if it does.
    pub fn face(&self, site: &Site) -> Point {
        let node = if let Site::Named(name) = site.bare() { self.node_of(self.part, name) } else { None };
        self.faces.iter().find(|face| Some(face.0) == node).map_or(Point::zeros(), |face| face.1)
    }

    /// The node that a support, a spring or a mass is attached to.
    pub fn node(&mut self, site: &Site, extent: Extent) -> Checked<usize> {
        match self.target(site, extent)? {
            Target::Node(node, _) => Ok(node),
            Target::Centre(_) if self.member.built_up.is_some() => {
                refuse("at", "nothing can be attached to a centre of several parts; name a node")
            }
            Target::Centre(centre) => {
                let point = centre.of(&self.member.section_at(extent.ends()[0]).properties());
                let off_wall = |_| {
                    InputError::new(
                        "at",
                        "that centre lies on no wall, so nothing can be attached there; name a node",
                    )
                };
                Ok(self.on_wall(point, extent).map_err(off_wall)?.0)
            }
        }
    }

    fn on_wall(&mut self, point: Point, extent: Extent) -> Checked<(usize, Point)> {
        let section = self.member.section_at(extent.ends()[0]);
        let (wall, fraction) = self.nearest_wall(&section, point);
        let (nodes, thickness, [start, end]) =
            (section.walls()[wall].nodes, section.walls()[wall].thickness, section.ends(wall));
        if !is_in_wall(&section, wall, point) {
            let nearest = start.lerp(&end, fraction);
            return refuse(
                "at",
                format!(
                    "[{}, {}] is off the section; the nearest point of a wall is [{:.6}, {:.6}]. A load can stand off a wall with \"offset\"",
                    point.x, point.y, nearest.x, nearest.y
                ),
            );
        }
        // A strip much narrower than it is thick would only add round-off.
        let near =
            (0.1 * thickness).max(1e-4 * section.size()).min(1e-2 * section.size()) / section.width(wall);
        if fraction.min(1.0 - fraction) <= near {
            let node = nodes[usize::from(fraction > 0.5)];
            return Ok((node, point - section.nodes()[node]));
        }
        within_limits(section.nodes().len() + 1, section.walls().len() + 1)
            .map_err(|error| error.inside("at"))?;
        self.member.split(wall, fraction);
        self.names.push(String::new());
        Ok((self.names.len() - 1, point - start.lerp(&end, fraction)))
    }
}
