//! What neither code has a clause for: copes, large openings, and a wall that bends or buckles under a load of its own.
//! Such a detail withholds the verdict, unless a plain elastic bound shows that it is safe.

use crate::check::largest;
use crate::subject::{Bearing, Contact, Plate, Role};
use crate::{Gap, Subject};
use gbt_beam::{Action, Extent, Hole, Load};
use gbt_section::Point;

/// From this share of the section's depth, the tees beside an opening need a check of their own.
const LARGE_OPENING: f64 = 0.3;

impl Subject<'_> {
    /// The plate that a hole is in, where it is, unless the hole is a part of a cope.
    pub(crate) fn plate_of(&self, hole: &Hole) -> Option<&Plate> {
        let plate = self.profile_at(hole.x).plates.iter().find(|plate| plate.walls.contains(&hole.walls[0]));
        plate.filter(|plate| 2.0 * hole.half[1] < plate.span())
    }

    /// The clear distance from a hole to the next in its plate.
    pub(crate) fn clearance(&self, hole: &Hole) -> f64 {
        let others = self.member.holes.iter().filter(|other| *other != hole && other.walls == hole.walls);
        others
            .map(|other| (other.x - hole.x).abs() - other.half[0] - hole.half[0])
            .fold(f64::INFINITY, f64::min)
    }

    /// Fails at a cope, and at a large or a close opening that the code's own rules have not `covered`.
    pub(crate) fn openings(&self, covered: impl Fn(&Hole) -> bool) -> Result<(), Gap> {
        for hole in &self.member.holes {
            if self.plate_of(hole).is_none() {
                return Err(Gap::new(
                    "buckling and rupture of the web at a cope",
                    "check the coped end as a connection",
                ));
            }
            let size = 2.0 * hole.half[0].max(hole.half[1]);
            if !covered(hole)
                && (size > LARGE_OPENING * self.profile_at(hole.x).section.size()
                    || self.clearance(hole) < size)
            {
                return Err(Gap::new(
                    "the tees and web posts at an opening over 0.3 of the depth, or nearer to the next than its own size",
                    "check them apart, or make the openings smaller",
                ));
            }
        }
        Ok(())
    }

    /// Fails if the loads that are not `covered` bend a wall to its yield stress.
    pub(crate) fn wall_bending(&self, covered: impl Fn(&Load) -> bool) -> Result<(), Gap> {
        let loads = || self.member.loads.iter().filter(|load| !covered(load));
        let overlapping = |own: &Load| {
            let [from, to] = own.extent.ends();
            let others =
                loads().filter(move |other| other.extent.ends()[0] <= to && from <= other.extent.ends()[1]);
            others.map(|other| self.bending_stress(other)).sum::<f64>()
        };
        match largest(loads().map(overlapping)) > self.steel.yield_stress {
            true => Err(Gap::new(
                "bending of a wall under a load across it",
                "put the load on a web, or check the wall apart",
            )),
            false => Ok(()),
        }
    }

    /// The stress in a plate that carries a load to its edges as a strip. A short load spreads over four times its lever.
    fn bending_stress(&self, load: &Load) -> f64 {
        let profile = self.profile_at(load.extent.ends()[0]);
        let most = load.ramp[0].abs().max(load.ramp[1].abs());
        let hangs = |plate: &Plate| plate.is_outstand || plate.role == Role::LippedFlange;
        let stress = |plate: &Plate, moment: f64| 6.0 * most * moment.abs() / plate.thickness.powi(2);
        match &load.action {
            Action::Pressure(walls) => largest(
                profile.plates.iter().filter(|plate| plate.walls.contains(&walls[0].0)).map(|plate| {
                    stress(plate, walls[0].1 * plate.span().powi(2) / if hangs(plate) { 2.0 } else { 8.0 })
                }),
            ),
            &Action::OnNode { node, force, .. } => {
                let point: Point = profile.section.nodes()[node];
                let of_plate = |plate: &Plate| {
                    let [a, b] = plate.joints.map(|joint| (point - joint).dot(&plate.way()).abs());
                    // A lipped flange stands out from its web.
                    let is_held = |joint: Point| {
                        profile.plates.iter().any(|own| {
                            own.role != Role::Lip && own.joints != plate.joints && own.joints.contains(&joint)
                        })
                    };
                    let lever = match plate.joints.map(is_held) {
                        [true, true] => a * b / (a + b),
                        [false, true] => b,
                        _ => a,
                    };
                    let (total, length) = if let Extent::At(_) = load.extent {
                        (1.0, 0.0)
                    } else {
                        (load.extent.length(), load.extent.length())
                    };
                    stress(
                        plate,
                        plate.way().perp(&force.yz()) * total * lever
                            / (length + 4.0 * lever).max(f64::MIN_POSITIVE),
                    )
                };
                profile
                    .plates
                    .iter()
                    .filter(|plate| plate.nodes.contains(&node))
                    .map(of_plate)
                    .reduce(f64::min)
                    .unwrap_or(0.0)
            }
            _ => 0.0,
        }
    }

    /// Fails if line loads press the webs as hard as would buckle them, as hinged struts whose load falls off to nothing.
    pub(crate) fn web_crushing(&self) -> Result<(), Gap> {
        let lines = self.bearings.iter().filter(|own| own.is_line && own.contact == Contact::Presses);
        for line in Bearing::with_groups(lines.copied().collect(), 0.0) {
            let strength = |(_, station): (usize, &crate::subject::Station)| {
                let of_web = |web: &Plate| {
                    web.thickness
                        * (2.0 * self.steel.euler_stress(web.depth, web.thickness))
                            .min(self.steel.yield_stress)
                };
                station.profile.webs(line.axis).into_iter().map(of_web).reduce(f64::min)
            };
            let least = self.near(line.ends).filter_map(strength).fold(f64::INFINITY, f64::min);
            if line.force.abs() > least * self.longest_patch() {
                return Err(Gap::new(
                    "crushing of a web under a line load",
                    "check it apart, or make the web thicker",
                ));
            }
        }
        Ok(())
    }
}
