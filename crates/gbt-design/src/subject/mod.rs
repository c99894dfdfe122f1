//! The member as the codes see it: its steel, its sections with their forces, its braces, and the forces on its walls.
//!
//! `shape` tells what a section is, `profile` gives its properties and its plates, `bracing` the stretches between
//! supports, and `bearings` the loads and reactions that act on a wall.

mod bearings;
mod bracing;
mod material;
mod profile;
mod shape;

pub(crate) use bearings::{Bearing, Contact};
pub(crate) use bracing::panel;
pub(crate) use material::{Lines, Material};
pub use profile::Outline;
pub(crate) use profile::{Plate, Profile};
pub(crate) use shape::{Role, Shape};

use crate::check::{highest, largest};
use crate::scope::Action;
use gbt_beam::Member;
use gbt_beam::plate::Sway;
use gbt_beam::statics::{Cut, cut_at, largest_moment};
use gbt_section::Point;
use std::rc::Rc;

/// Beside the member's largest force, or its largest moment over its size, one below this share is round-off.
const ROUND_OFF: f64 = 1e-7;
/// Stresses that were typed at the nodes may miss a plane by this share of the largest.
const TYPED_STRESS: f64 = 0.01;

/// An axis of bending.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Axis {
    /// With shear along z.
    Y,
    /// With shear along y.
    Z,
}

impl Axis {
    /// Both, in order.
    pub const BOTH: [Self; 2] = [Self::Y, Self::Z];

    /// The direction along which a moment about it varies the stress.
    pub fn way(self) -> Point {
        [Point::y(), Point::x()][self as usize]
    }

    /// The moment about it among two, or the shear force or the deflection that goes with that.
    pub fn of(self, pair: Point) -> f64 {
        pair.dot(&self.way())
    }

    /// The other one.
    pub fn other(self) -> Self {
        [Self::Z, Self::Y][self as usize]
    }

    pub(crate) fn name(self) -> &'static str {
        ["y", "z"][self as usize]
    }
}

/// How a section is made.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Finish {
    /// Hot-rolled.
    Rolled,
    /// Welded from plates.
    Welded,
    /// A hollow section that is finished hot.
    Hot,
    /// Cold-formed.
    Cold,
}

impl Finish {
    /// In a word.
    pub fn name(self) -> &'static str {
        ["rolled", "welded", "hot-finished", "cold-formed"][self as usize]
    }
}

/// The steel.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Steel {
    /// `fy`.
    pub yield_stress: f64,
    /// `fu`, if it is known.
    pub tensile_strength: Option<f64>,
    /// `E`.
    pub modulus: f64,
    /// `ν`.
    pub poisson: f64,
}

impl Steel {
    /// `σE = π² E t² / (12 (1 − ν²) b²)`.
    pub(crate) fn euler_stress(&self, width: f64, thickness: f64) -> f64 {
        (std::f64::consts::PI * thickness / width).powi(2) * self.modulus
            / (12.0 * (1.0 - self.poisson.powi(2)))
    }
}

/// The size of two units in the model's own.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Scale {
    /// One millimetre.
    pub millimetre: f64,
    /// One megapascal.
    pub megapascal: f64,
}

/// A member as its model states it.
#[derive(Debug, Clone)]
pub struct Statement<'a> {
    /// Its walls, supports and design loads.
    pub member: &'a Member,
    /// For each of its profiles, what the walls do not tell of the section.
    pub outlines: Vec<Outline<'a>>,
    /// Its steel.
    pub steel: Steel,
    /// Its units, if it has any.
    pub scale: Option<Scale>,
    /// How the catalogue says that it is made.
    pub finish: Option<Finish>,
    /// Whether it has a length. Without one it is braced all along.
    pub has_length: bool,
}

impl Statement<'_> {
    /// The motions of a mode out of the plane of bending about the major axis. They are all the motions, unless that plane is
    /// one of symmetry, so that flexure in it is a mode of its own.
    pub fn sway(&self) -> Sway {
        let count = if self.member.is_prismatic() { 1 } else { usize::MAX };
        let profiles = Vec::from_iter(
            self.member.profiles.iter().take(count).map(|own| Profile::at(self, own.x, false)),
        );
        match profiles[0].major() {
            major if !profiles.iter().all(|own| own.is_symmetric_in(major)) => Sway::Any,
            Axis::Y => Sway::Sideways,
            Axis::Z => Sway::Vertical,
        }
    }
}

/// The first-order response to some loads, by beam theory on the gross section.
#[derive(Debug, Clone, Default)]
pub struct Response {
    /// The forces just inside both ends of every element.
    pub cuts: Vec<Cut>,
    /// At each of those, St Venant's torque and the bimoment.
    pub torsion: Vec<Point>,
    /// At each of those, the displacement along y and z.
    pub deflections: Vec<Point>,
    /// The force along y and z from each support, and then from each spring.
    pub reactions: Vec<Point>,
    /// Where parts lap, the same cuts through each of them alone.
    pub of_parts: Vec<Vec<Cut>>,
    /// Whether the stresses are given, as for a signature curve, so that no restraint changes them.
    pub is_given: bool,
}

/// The forces in one section.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub(crate) struct Forces {
    /// Positive compresses.
    pub compression: f64,
    /// Those that compress the +y side and the +z side.
    pub moments: Point,
    pub shears: Point,
    /// St Venant's torque, and the rest, which warping carries.
    pub twisting: f64,
    pub warping_torque: f64,
    pub bimoment: f64,
}

/// A section that is checked.
#[derive(Debug, Clone)]
pub(crate) struct Station {
    pub x: f64,
    pub profile: Rc<Profile>,
    pub forces: Forces,
    /// What the axial loads cause of those, and the loads that bend it about each axis.
    pub from_axial: Forces,
    pub from_bending: [Forces; 2],
    /// For each axis, how fast the section's depth grows along x, over that depth.
    growth: [f64; 2],
}

impl Station {
    /// The size of the shear force that goes with an axis. Sloping flanges carry a part of it, which may add to the web's.
    pub fn shear(&self, forces: &Forces, axis: Axis) -> f64 {
        let force = axis.of(forces.shears);
        force.abs().max((force - self.growth[axis as usize] * axis.of(forces.moments)).abs())
    }
}

/// A member under its design loads.
#[derive(Debug, Clone)]
pub struct Subject<'a> {
    pub(crate) member: &'a Member,
    pub(crate) steel: Steel,
    pub(crate) scale: Option<Scale>,
    pub(crate) finish: Option<Finish>,
    pub(crate) has_length: bool,
    pub(crate) response: Response,
    pub(crate) stations: Vec<Station>,
    pub(crate) bearings: Vec<Bearing>,
    /// The section at x = 0, without holes.
    pub(crate) profile: Rc<Profile>,
}

impl<'a> Subject<'a> {
    /// From the `response` to all the loads, and those to the `axial` ones and to the `bending` ones of each axis, on one mesh.
    pub fn new(
        statement: &Statement<'a>,
        response: Response,
        axial: &Response,
        bending: [&Response; 2],
    ) -> Self {
        let (member, cuts) = (statement.member, &response.cuts);
        let size = member.size();
        let of_cut = |cut: &Cut| {
            cut.axial.abs().max(cut.shears.amax()).max(cut.moments.amax().max(cut.torque.abs()) / size)
        };
        let noise = ROUND_OFF
            * largest(
                cuts.iter().map(of_cut).chain(response.torsion.iter().map(|own| own.y.abs() / (size * size))),
            );
        let at_holes = member
            .holes
            .iter()
            .flat_map(|hole| [-0.999, 0.0, 0.999].map(|side| hole.x + side * (hole.half[0] - hole.radius)));
        let peaks = [0, 1].map(|index| largest_moment(cuts, index).0);
        let inside = at_holes.chain(peaks).filter_map(|x| cut_at(cuts, x));
        let profile = Rc::new(Profile::at(statement, 0.0, false));
        let station = |cut: Cut| {
            // Each end of an element is checked with the element's own section.
            let x = cut.x + (0.5 - cut.place.at) * member.resolution();
            let is_plain = member.is_prismatic() && member.is_whole_at(x);
            let profile = if is_plain { profile.clone() } else { Rc::new(Profile::at(statement, x, true)) };
            let forces = |response: &Response| response.forces(&cut, &profile, noise, size);
            Station {
                x: cut.x,
                forces: forces(&response),
                from_axial: forces(axial),
                from_bending: bending.map(forces),
                growth: growth(member, x),
                profile,
            }
        };
        let mut stations: Vec<Station> = cuts.iter().copied().chain(inside).map(station).collect();
        stations.sort_by(|a, b| a.x.total_cmp(&b.x));
        let Statement { steel, scale, finish, has_length, .. } = *statement;
        let of_part = |part: &gbt_beam::Part| Rc::new(Profile::at(statement, part.ends[0], false));
        let profiles = Vec::from_iter(member.parts().iter().map(of_part).chain([profile.clone()]));
        let bearings = bearings::find(member, &profiles, &response.reactions, noise);
        Self { member, steel, scale, finish, has_length, response, stations, bearings, profile }
    }

    pub(crate) fn has(&self, action: Action) -> bool {
        let any = |holds: fn(&Forces) -> bool| self.stations.iter().any(|station| holds(&station.forces));
        match action {
            Action::Compression => any(|own| own.compression > 0.0),
            Action::Tension => any(|own| own.compression < 0.0),
            Action::Bending => any(|own| own.moments != Point::zeros()),
            Action::Shear => any(|own| own.shears != Point::zeros()),
            Action::Torsion => any(Forces::twists),
            Action::OnWall => !self.bearings.is_empty() || self.member.loads.iter().any(bearings::is_on_wall),
            Action::AtOpening => !self.member.holes.is_empty(),
        }
    }

    /// Whether stresses at the nodes have a part that is neither plane nor warping.
    pub(crate) fn has_other_stress(&self) -> bool {
        let section = self.member.section();
        self.member.loads.iter().any(|load| match &load.action {
            gbt_beam::Action::EndStress(stress) if !stress.on_walls.is_empty() => {
                let (given, plane) = (stress.on(section), stress.resultants(section).on(section));
                let misfits =
                    given.as_flattened().iter().zip(plane.as_flattened()).map(|(a, b)| (a - b).abs());
                largest(misfits) > TYPED_STRESS * largest(given.as_flattened().iter().map(|own| own.abs()))
            }
            _ => false,
        })
    }

    /// Whether y and z are not the principal axes. The two moments are then one action.
    pub(crate) fn is_skew(&self) -> bool {
        self.stations.iter().any(|station| station.profile.is_skew())
    }

    /// Two moments as the bending action about each axis.
    pub(crate) fn bending(&self, moments: Point, is_skew: bool) -> [Point; 2] {
        match (is_skew, self.profile.major()) {
            (false, _) => Axis::BOTH.map(|axis| axis.way() * axis.of(moments)),
            (true, major) => Axis::BOTH.map(|axis| if axis == major { moments } else { Point::zeros() }),
        }
    }

    /// The stations in a stretch, or else the nearest ones.
    pub(crate) fn near(&self, [from, to]: [f64; 2]) -> impl Iterator<Item = (usize, &Station)> {
        let distance = move |station: &Station| (from - station.x).max(station.x - to).max(0.0);
        let least =
            self.stations.iter().map(distance).fold(f64::INFINITY, f64::min) + self.member.resolution();
        self.stations.iter().enumerate().filter(move |own| distance(own.1) <= least)
    }

    /// For each fold beside a free edge, or else for each fold, the station where it is most compressed.
    pub(crate) fn most_compressed(&self) -> Vec<usize> {
        let stress = |index: usize, plate: usize| {
            let Station { profile, forces, .. } = &self.stations[index];
            profile
                .plates
                .get(plate)
                .map_or(0.0, |own| profile.gross.stress(forces.compression, forces.moments)(own.joints[0]))
        };
        let has_edges = self.profile.plates.iter().any(|plate| plate.is_outstand);
        let plates = (0..self.profile.plates.len())
            .filter(|&plate| self.profile.plates[plate].is_outstand == has_edges);
        let worst = |plate: usize| {
            highest(0..self.stations.len(), |&index| stress(index, plate))
                .filter(|&index| stress(index, plate) > 0.0)
        };
        let mut all: Vec<usize> = plates.filter_map(worst).collect();
        all.sort_unstable();
        all.dedup();
        all
    }

    /// A position, or with parts that end inside the member the middle of the stretch that starts there.
    pub(crate) fn inside_segment(&self, x: f64) -> f64 {
        let ends = &self.member.profiles[self.member.segment_at(x)..];
        if self.member.has_short_parts() { (ends[0].x + ends[1].x) / 2.0 } else { x }
    }

    /// The section nearest to `x`.
    pub(crate) fn profile_at(&self, x: f64) -> &Profile {
        self.near([x; 2]).next().map_or(&self.profile, |own| &own.1.profile)
    }
}

impl Forces {
    pub fn twists(&self) -> bool {
        [self.twisting, self.warping_torque, self.bimoment] != [0.0; 3]
    }
}

impl Response {
    /// The forces at a place, without those below the `noise`.
    fn forces(&self, at: &Cut, profile: &Profile, noise: f64, size: f64) -> Forces {
        let ends = 2 * at.place.element..2 * at.place.element + 2;
        let Some(mut cut) = self.cuts.get(ends.clone()).and_then(|ends| cut_at(ends, at.x)) else {
            return Forces::default();
        };
        // A lap counts as if each of its webs were as loaded as the worst. A web's strength in shear goes with `t` to `t³`.
        let webs = Vec::from_iter(profile.with_role(Role::Web).filter(|_| !self.of_parts.is_empty()));
        for web in webs.iter().filter(|_| webs.len() > 1) {
            let Some(own) =
                cut_at(&self.of_parts[profile.section.part_of_wall(web.walls[0])][ends.clone()], at.x)
            else {
                continue;
            };
            let scale = |power: i32| {
                webs.iter().map(|other| (other.thickness / web.thickness).powi(power)).sum::<f64>()
            };
            cut.moments.y = cut.moments.y.abs().max(scale(1) * own.moments.y.abs()).copysign(cut.moments.y);
            cut.shears.y =
                cut.shears.y.abs().max(scale(1).max(scale(3)) * own.shears.y.abs()).copysign(cut.shears.y);
        }
        let clean = |value: f64, power: i32| if value.abs() > noise * size.powi(power) { value } else { 0.0 };
        let torsion = self.torsion[ends.start].lerp(&self.torsion[ends.start + 1], at.place.at);
        // Where warping is of no account, St Venant's shear takes all: EN 1993-1-1 6.2.7(7).
        let (twisting, bimoment) = if profile.warps { (torsion.x, torsion.y) } else { (cut.torque, 0.0) };
        Forces {
            compression: clean(-cut.axial, 0),
            moments: cut.moments.map(|moment| clean(moment, 1)),
            shears: cut.shears.map(|force| clean(force, 0)),
            twisting: clean(twisting, 1),
            warping_torque: clean(cut.torque - twisting, 1),
            bimoment: clean(bimoment, 2),
        }
    }
}

/// For each axis, how fast the depth grows at `x`, over that depth.
fn growth(member: &Member, x: f64) -> [f64; 2] {
    let ends = &member.profiles[member.segment_at(x)..][..2];
    Axis::BOTH.map(|axis| {
        let [first, last] = [0, 1].map(|end| {
            let levels = || ends[end].section.nodes().iter().map(|&node| axis.of(node));
            levels().fold(f64::MIN, f64::max) - levels().fold(f64::MAX, f64::min)
        });
        let rate = (last - first) / (ends[1].x - ends[0].x);
        if rate == 0.0 { 0.0 } else { rate / (first + rate * (x - ends[0].x)) }
    })
}
