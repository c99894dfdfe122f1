//! The geometry of a meshed member: strips across, elements along.

use super::Mesh;
use super::corners::Corners;
use crate::{Extent, Member};
use gbt_section::quadrature::GAUSS_4;
use gbt_section::{Freedom, Point, Strips, Walls};

/// A position along a meshed member.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Place {
    /// The element.
    pub element: usize,
    /// The fraction of its length, from 0 to 1.
    pub at: f64,
}

/// A member with its mesh.
#[derive(Debug, Clone)]
pub struct Grid<'a> {
    /// The member.
    pub member: &'a Member,
    /// The mesh.
    pub mesh: Mesh,
    /// Each profile, with its strips as walls.
    pub(crate) profiles: Vec<Walls>,
    /// The profile that starts each element's segment.
    pub(crate) segments: Vec<usize>,
    pub(crate) corners: Corners,
}

impl<'a> Grid<'a> {
    /// Lays `mesh`, which must have a station at every profile, over `member`.
    pub fn new(member: &'a Member, mesh: Mesh) -> Self {
        let profiles: Vec<Walls> =
            member.profiles.iter().map(|profile| profile.section.divide(&mesh.strips)).collect();
        let segments =
            mesh.stations.windows(2).map(|ends| member.segment_at((ends[0] + ends[1]) / 2.0)).collect();
        Self { corners: Corners::new(member, &mesh, &profiles), member, mesh, profiles, segments }
    }

    /// Whole walls, between the given stations.
    pub fn undivided(member: &'a Member, stations: Vec<f64>) -> Self {
        Self::new(member, Mesh::new(Strips::whole(member.section()), stations))
    }

    /// The strips at x = 0. Their graph and their directions hold everywhere.
    pub fn section(&self) -> &Walls {
        &self.profiles[0]
    }

    /// The number of elements.
    pub fn elements(&self) -> usize {
        self.segments.len()
    }

    /// An element's length along x.
    pub fn length(&self, element: usize) -> f64 {
        self.mesh.stations[element + 1] - self.mesh.stations[element]
    }

    /// The position of a place.
    pub fn x(&self, Place { element, at }: Place) -> f64 {
        self.mesh.stations[element] * (1.0 - at) + self.mesh.stations[element + 1] * at
    }

    /// The fraction of a run of elements at which one of its places lies, and the run's length.
    pub(crate) fn within(&self, run: &std::ops::Range<usize>, place: Place) -> (f64, f64) {
        let (start, end) = (self.mesh.stations[run.start], self.mesh.stations[run.end]);
        (if run.len() == 1 { place.at } else { (self.x(place) - start) / (end - start) }, end - start)
    }

    /// The place of a station, as the start of its element if it has one.
    pub fn station(&self, station: usize) -> Place {
        if station < self.elements() {
            Place { element: station, at: 0.0 }
        } else {
            Place { element: station - 1, at: 1.0 }
        }
    }

    /// The station nearest to `x`.
    pub fn nearest_station(&self, x: f64) -> usize {
        crate::mesh::nearest(&self.mesh.stations, x)
    }

    /// The place of that station.
    pub(crate) fn nearest_place(&self, x: f64) -> Place {
        self.station(self.nearest_station(x))
    }

    /// The station of each hinge.
    pub(crate) fn hinges(&self) -> impl Iterator<Item = usize> {
        self.member.hinges.iter().map(|&x| self.nearest_station(x))
    }

    /// The place of the first station with no hole in it.
    pub(crate) fn whole_section(&self) -> Place {
        self.station(self.mesh.stations.iter().position(|&x| self.member.is_whole_at(x)).unwrap_or_default())
    }

    /// What the holes leave of a strip of this `wall` at a place, as fractions of its width.
    pub fn remainder(&self, strip: usize, wall: usize, place: Place) -> Vec<[f64; 2]> {
        if self.strip(strip, place.element).is_absent {
            return Vec::new();
        }
        let (x, ends) =
            (self.x(place), self.section().walls()[strip].nodes.map(|node| self.position(node, place)));
        crate::Hole::remainder(self.member.holes_in(wall, [x; 2]), x, ends)
    }

    /// Whether a point of a wall is in its material, or on the edge of a hole.
    pub fn is_solid(&self, wall: usize, x: f64, point: Point) -> bool {
        let member = self.member;
        member.is_whole()
            || (member.reaches(member.section().part_of_wall(wall), x)
                && member.clearance(wall, x, point) >= -1e-9 * member.size())
    }

    /// Whether the part that a freedom moves reaches `x`.
    #[inline]
    pub fn has(&self, freedom: Freedom, x: f64) -> bool {
        !self.member.has_short_parts() || self.member.reaches(self.section().part_of(freedom), x)
    }

    /// The elements that an extent covers; none if it lies at one station.
    pub fn covered(&self, extent: Extent) -> std::ops::Range<usize> {
        let [first, last] = extent.ends().map(|x| self.nearest_station(x));
        first..last
    }

    /// Places and weights that integrate over an extent. The weights sum to its length, or to 1 at a point.
    pub fn integration(&self, extent: Extent) -> Vec<(Place, f64)> {
        let (elements, total) =
            (self.covered(extent), if let Extent::At(_) = extent { 1.0 } else { extent.length() });
        if elements.is_empty() {
            return vec![(self.station(elements.start), total)];
        }
        let stretch = total / (self.mesh.stations[elements.end] - self.mesh.stations[elements.start]);
        let points = |element| {
            GAUSS_4.map(|(at, weight)| (Place { element, at }, weight * self.length(element) * stretch))
        };
        elements.flat_map(points).collect()
    }

    /// How far a place is from the start of its segment to the end.
    pub(crate) fn progress(&self, place: Place) -> (usize, f64) {
        let segment = self.segments[place.element];
        let (start, end) = (self.member.profiles[segment].x, self.member.profiles[segment + 1].x);
        (segment, (self.x(place) - start) / (end - start))
    }

    /// The section at a place, with its strips as walls.
    pub fn strips_at(&self, place: Place) -> Walls {
        let (segment, progress) = self.progress(place);
        self.profiles[segment].towards(&self.profiles[segment + 1], progress)
    }

    /// The section at a place, with whole walls.
    pub fn walls_at(&self, place: Place) -> Walls {
        let (segment, progress) = self.progress(place);
        self.member.profiles[segment].section.towards(&self.member.profiles[segment + 1].section, progress)
    }

    /// A strip as it is in an element: its thickness and material.
    pub fn strip(&self, strip: usize, element: usize) -> &gbt_section::Wall {
        &self.profiles[self.segments[element]].walls()[strip]
    }

    /// A node's position at a place.
    pub fn position(&self, node: usize, place: Place) -> Point {
        let (segment, progress) = self.progress(place);
        let start = self.profiles[segment].nodes()[node];
        start + (self.profiles[segment + 1].nodes()[node] - start) * progress
    }

    /// A strip's width at a place.
    pub fn width(&self, strip: usize, place: Place) -> f64 {
        let [start, end] = self.section().walls()[strip].nodes.map(|node| self.position(node, place));
        (end - start).norm()
    }

    /// `(y', z')` of a node's line in an element.
    pub fn slope(&self, node: usize, element: usize) -> Point {
        let segment = self.segments[element];
        let run = self.member.profiles[segment + 1].x - self.member.profiles[segment].x;
        (self.profiles[segment + 1].nodes()[node] - self.profiles[segment].nodes()[node]) / run
    }
}
