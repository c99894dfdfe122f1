//! A member before any meshing: its walls along the length, and what holds and loads it.

pub(crate) mod built_up;
pub(crate) mod details;
mod extent;
pub(crate) mod loads;
mod restraints;
mod shear_jumps;

pub use extent::Extent;
pub use restraints::{Direction, Fixity, Mean, Restraint, Spring, Support};

use built_up::{BuiltUp, Fastener};
use details::{Hole, StiffenerPlate};
use gbt_section::{Point, Walls};
use loads::Load;

/// The section at one position. Nodes move linearly to the next profile; walls keep this one's thickness.
#[derive(Debug, Clone, PartialEq)]
pub struct Profile {
    /// The position along the member.
    pub x: f64,
    /// The section there. All profiles of a member have the same wall graph.
    pub section: Walls,
}

/// A mass attached to a node.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct PointMass {
    /// Its position along the member.
    pub x: f64,
    /// Its node.
    pub node: usize,
    /// Its mass.
    pub mass: f64,
}

/// This wall turns about x from one profile to the next, so it would not be plane.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct TwistedWall(pub usize);

impl Profile {
    /// Checks that every wall stays plane on the way to `next`.
    pub fn check_plane_walls(&self, next: &Walls) -> Result<(), TwistedWall> {
        let turns = |&wall: &usize| (self.section.direction(wall) - next.direction(wall)).norm() > 1e-6;
        (0..next.walls().len()).find(turns).map_or(Ok(()), |wall| Err(TwistedWall(wall)))
    }
}

/// A straight thin-walled member.
#[derive(Debug, Clone, PartialEq)]
pub struct Member {
    /// At least two profiles in rising x, the first at 0 and the last at the far end.
    pub profiles: Vec<Profile>,
    /// The rigid supports.
    pub supports: Vec<Support>,
    /// The springs.
    pub springs: Vec<Spring>,
    /// Springs on the mean motions of the section at a position, which stand in for no part of the structure. They
    /// take the rigid motions out of a member that hangs: see [`Member::check_supports`].
    pub steadying: Vec<(f64, Mean, f64)>,
    /// The positions of diaphragms, rigid in the section's plane and free out of it.
    pub stiffeners: Vec<f64>,
    /// The positions of hinges, rising. The two sides share the section's motion in its plane, and its mean motion along x.
    pub hinges: Vec<f64>,
    /// The stiffeners that are real plates.
    pub stiffener_plates: Vec<StiffenerPlate>,
    /// The holes, and the parts of copes.
    pub holes: Vec<Hole>,
    /// The loads.
    pub loads: Vec<Load>,
    /// Masses in addition to that of the walls.
    pub masses: Vec<PointMass>,
    /// Its parts, if it has several.
    pub built_up: Option<BuiltUp>,
    /// The fasteners and the ties.
    pub fasteners: Vec<Fastener>,
}

impl Member {
    /// A prismatic member with nothing on it.
    pub fn prismatic(section: impl Into<Walls>, length: f64) -> Self {
        let section = section.into();
        let profiles = vec![Profile { x: 0.0, section: section.clone() }, Profile { x: length, section }];
        Self {
            profiles,
            supports: vec![],
            springs: vec![],
            steadying: vec![],
            stiffeners: vec![],
            hinges: vec![],
            stiffener_plates: vec![],
            holes: vec![],
            loads: vec![],
            masses: vec![],
            built_up: None,
            fasteners: vec![],
        }
    }

    /// The length.
    pub fn length(&self) -> f64 {
        self.profiles[self.profiles.len() - 1].x
    }

    /// The section at x = 0; or that of all its parts, wherever they start.
    #[inline]
    pub fn section(&self) -> &Walls {
        self.built_up.as_ref().map_or(&self.profiles[0].section, |own| &own.section)
    }

    /// Adds a node on a wall all along the member, as [`Walls::split`] does.
    pub fn split(&mut self, wall: usize, fraction: f64) {
        let sections = self.profiles.iter_mut().map(|profile| &mut profile.section);
        for section in sections.chain(self.built_up.as_mut().map(|own| &mut own.section)) {
            section.split(wall, fraction);
        }
    }

    /// Whether every wall is whole, from one end of the member to the other.
    #[inline]
    pub fn is_whole(&self) -> bool {
        self.holes.is_empty() && !self.has_short_parts()
    }

    /// The size of the largest section.
    pub fn size(&self) -> f64 {
        self.profiles.iter().map(|profile| profile.section.size()).fold(0.0, f64::max)
    }

    /// Whether the section is the same everywhere.
    pub fn is_prismatic(&self) -> bool {
        self.profiles.iter().all(|profile| profile.section == *self.section())
    }

    /// Whether the section is open and of one piece, as beam theory needs.
    pub fn suits_beam_theory(&self) -> bool {
        self.section().cells() == 0 && !self.is_assembled()
    }

    /// Whether the section is one flat plate.
    pub fn is_flat_bar(&self) -> bool {
        let [major, minor] = self.section().properties().principal_bending();
        minor <= 1e-9 * major
    }

    /// The index of the profile that starts the segment containing `x`.
    pub fn segment_at(&self, x: f64) -> usize {
        self.profiles.partition_point(|profile| profile.x <= x).clamp(1, self.profiles.len() - 1) - 1
    }

    /// The section at `x`; at a step in thickness, the one just after it.
    pub fn section_at(&self, x: f64) -> Walls {
        let segment = self.segment_at(x);
        let (start, end) = (&self.profiles[segment], &self.profiles[segment + 1]);
        start.section.towards(&end.section, (x - start.x) / (end.x - start.x))
    }

    /// The largest width that each wall has anywhere.
    pub fn widest(&self, wall: usize) -> f64 {
        self.profiles.iter().map(|profile| profile.section.width(wall)).fold(0.0, f64::max)
    }

    /// The steepest slope of any node line against the x axis.
    pub fn steepest_slope(&self) -> f64 {
        let slopes = self.profiles.windows(2).flat_map(|pair| {
            let nodes = pair[0].section.nodes().iter().zip(pair[1].section.nodes());
            nodes.map(|(start, end)| (end - start).norm() / (pair[1].x - pair[0].x))
        });
        slopes.fold(0.0, f64::max)
    }

    /// The positions where something starts, ends or acts, in rising order, with both ends of the member.
    /// Positions too close for an element between them are merged.
    pub fn key_positions(&self) -> Vec<f64> {
        let others =
            self.hinges.iter().copied().chain(self.extents().flat_map(Extent::ends)).chain(self.stiffened());
        let others =
            others.chain(self.holes.iter().flat_map(Hole::ends).filter(|&x| x > 0.0 && x < self.length()));
        let others = others.chain(self.fasteners.iter().flat_map(|fastener| fastener.extent.ends()));
        let mut keys: Vec<f64> = self.profiles.iter().map(|profile| profile.x).collect();
        let closest = self.resolution();
        for x in others.chain(self.masses.iter().map(|mass| mass.x)) {
            let after = keys.partition_point(|&key| key < x);
            if keys[after.saturating_sub(1)..keys.len().min(after + 1)]
                .iter()
                .all(|key| (key - x).abs() > closest)
            {
                keys.insert(after, x);
            }
        }
        keys
    }

    /// The positions of the stiffeners, rigid or not.
    pub fn stiffened(&self) -> impl Iterator<Item = f64> {
        self.stiffeners.iter().copied().chain(self.stiffener_plates.iter().map(|plate| plate.x))
    }

    /// The holes in a wall that reach into a stretch.
    pub fn holes_in(&self, wall: usize, [from, to]: [f64; 2]) -> impl Iterator<Item = &Hole> + Clone {
        self.holes
            .iter()
            .filter(move |hole| hole.ends()[0] < to && hole.ends()[1] > from && hole.walls.contains(&wall))
    }

    /// The distance from a point of a wall to the nearest edge of a hole in it; negative inside one.
    pub fn clearance(&self, wall: usize, x: f64, point: Point) -> f64 {
        let near = self.holes_in(wall, [x - self.size(), x + self.size()]);
        near.map(|hole| hole.distance(x, point)).fold(self.size(), f64::min)
    }

    /// Whether no hole is in the section at `x`.
    pub fn is_whole_at(&self, x: f64) -> bool {
        self.holes.iter().all(|hole| (x - hole.x).abs() >= hole.half[0] - self.resolution())
    }

    /// The same member without its holes, and with its stiffener plates rigid.
    pub fn plain(&self) -> Self {
        Self {
            stiffeners: self.stiffened().collect(),
            stiffener_plates: Vec::new(),
            holes: Vec::new(),
            ..self.clone()
        }
    }

    /// The positions of stiffeners and of supports that hold the whole section in its plane, rising.
    pub fn diaphragms(&self) -> Vec<f64> {
        let supports =
            self.supports.iter().filter(|support| !matches!(support.restraint, Restraint::Motions { .. }));
        let mut positions: Vec<f64> =
            supports.map(|support| support.extent.ends()[0]).chain(self.stiffened()).collect();
        positions.sort_by(f64::total_cmp);
        positions
    }

    /// The positions at which a load, a support, a spring or a stiffener acts with no length.
    pub fn concentrated_forces(&self) -> impl Iterator<Item = f64> {
        self.extents()
            .filter(|extent| extent.length() == 0.0)
            .map(|extent| extent.ends()[0])
            .chain(self.stiffened())
    }

    pub(crate) fn extents(&self) -> impl Iterator<Item = Extent> {
        let restraints = self
            .supports
            .iter()
            .map(|support| support.extent)
            .chain(self.springs.iter().map(|spring| spring.extent));
        restraints.chain(self.loads.iter().map(|load| load.extent))
    }

    /// The same member with each point moment as a pair of axial forces. They stress it alike, but turn otherwise as it twists.
    pub fn with_axial_moments(&self) -> Self {
        let replaced = |load: &Load| {
            let loads::Action::Moment(moments) = load.action else { return vec![load.clone()] };
            let size = moments.norm() / self.size();
            let force = |(size, offset): (f64, Point)| {
                let action = loads::Action::OnSection {
                    centre: loads::Centre::Centroid,
                    force: nalgebra::Vector3::x() * size,
                    offset,
                    torque: 0.0,
                };
                Load { action, ..load.clone() }
            };
            [(size, moments / size), (-size, Point::zeros())].map(force).to_vec()
        };
        Self { loads: self.loads.iter().flat_map(replaced).collect(), ..self.clone() }
    }

    /// Whether a hole has removed a node at `x`.
    pub fn lacks(&self, node: usize, x: f64) -> bool {
        self.holes.iter().any(|hole| hole.removed(self, node, Extent::At(x)).is_some())
    }

    /// Positions closer than this count as one.
    pub fn resolution(&self) -> f64 {
        1e-3 * self.size().min(self.length())
    }
}
