//! The forces taken apart into compression and each sense of each moment, with the elastic loads of each alone.

use super::Rules;
use crate::Quantity::{self, Force, Moment};
use crate::check::{Working, highest, largest};
use crate::subject::{Forces, Profile, Station};
use crate::{Axis, Known, Subject};
use gbt_beam::EndStress;
use gbt_section::Point;

/// An elastic critical force or moment, and where it comes from.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Critical {
    pub value: f64,
    pub from: String,
}

/// An axial force or a moment, with what it would be at first yield and at buckling if it acted alone.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Action {
    pub name: String,
    pub quantity: Quantity,
    /// The required strength.
    pub required: f64,
    /// At first yield of the gross section.
    pub yielding: f64,
    /// At first yield of a net section, if that is lower.
    pub net: Option<f64>,
    /// Each is absent only if there is no such mode.
    pub local: Option<Critical>,
    pub distortional: Option<Critical>,
    pub global: Option<f64>,
    /// The working of the load by I1.2, which that is no higher than.
    pub modified: Option<Working>,
}

/// One sense of the bending about one axis.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Beam {
    pub axis: Axis,
    /// +1 if it compresses the positive side.
    pub sense: f64,
    pub action: Action,
    /// At each station, the moment referred to the section that yields first; zero in the other sense.
    pub moments: Vec<f64>,
}

/// Whether a flange is held along y all along, and the forces that count. Sheeting that holds a flange takes what would bend
/// the member sideways or twist it under vertical loads.
pub(super) fn forces(subject: &Subject) -> (bool, Vec<Forces>) {
    let is_held = !subject.has_length || subject.holds_all_along(Axis::Z).next().is_some();
    let counted = |Station { forces, from_bending: [vertical, _], .. }: &Station| {
        let less = |whole: f64, part: f64| {
            if (whole - part).abs() > 1e-6 * whole.abs().max(part.abs()) { whole - part } else { 0.0 }
        };
        Forces {
            moments: Point::new(less(forces.moments.x, vertical.moments.x), forces.moments.y),
            shears: Point::new(less(forces.shears.x, vertical.shears.x), forces.shears.y),
            twisting: less(forces.twisting, vertical.twisting),
            warping_torque: less(forces.warping_torque, vertical.warping_torque),
            bimoment: less(forces.bimoment, vertical.bimoment),
            ..*forces
        }
    };
    (is_held, subject.stations.iter().map(|own| if is_held { counted(own) } else { own.forces }).collect())
}

impl Rules<'_> {
    /// A stress on a section, with the moment that the sheeting adds.
    fn whole(&self, profile: &Profile, stress: &EndStress) -> Point {
        match stress.moments.try_normalize(0.0).filter(|_| stress.is_restrained) {
            Some(way) => profile.gross.inertia * stress.moments / way.dot(&(profile.gross.inertia * way)),
            None => stress.moments,
        }
    }

    /// The share of first yield that it is, in the gross section and in the net one.
    fn ratios(&self, profile: &Profile, stress: &EndStress) -> [f64; 2] {
        let moments = self.whole(profile, stress);
        [profile.gross, profile.material()]
            .map(|own| profile.largest_stress(&own, stress.compression, moments) / self.fy)
    }

    /// The lowest factor at which a plate buckles with hinged edges: the element method of appendix 2.
    fn hinged(&self, profile: &Profile, stress: &EndStress) -> Option<f64> {
        let at = profile.gross.stress(stress.compression, self.whole(profile, stress));
        let of_plate = |plate: &crate::subject::Plate| {
            let [most, _, coefficient] = plate.compression(plate.joints.map(&at))?;
            Some(coefficient * self.subject.steel.euler_stress(plate.span(), plate.thickness) / most)
        };
        profile.plates.iter().filter_map(of_plate).reduce(f64::min)
    }

    /// The action that has these `stresses` at the stations, at the section that yields first, without its global load; and
    /// what it is at each station.
    fn action(&self, name: String, stresses: &[EndStress]) -> Known<Option<(Action, Vec<f64>)>> {
        let (subject, stations) = (self.subject, &self.subject.stations);
        let ratios: Vec<[f64; 2]> =
            stations.iter().zip(stresses).map(|(own, stress)| self.ratios(&own.profile, stress)).collect();
        let Some(worst) =
            highest(0..ratios.len(), |&index| ratios[index][0]).filter(|&index| ratios[index][0] > 0.0)
        else {
            return Ok(None);
        };
        let (stress, ratio, net) =
            (&stresses[worst], ratios[worst][0], largest(ratios.iter().map(|own| own[1])));
        let (required, quantity) = if stress.compression > 0.0 {
            (stress.compression, Force)
        } else {
            (stress.moments.amax(), Moment)
        };
        let yielding = required / ratio;
        let (mut local, mut distortional) = (Vec::new(), Vec::new());
        // With a taper, the most slender of its sections counts for all.
        let others =
            subject.member.profiles.iter().map(|own| own.x).filter(|_| !subject.member.is_prismatic());
        // A part ends at its profile, so each stretch is taken at its middle.
        let others = others.map(|x| subject.inside_segment(x));
        for x in std::iter::once(subject.inside_segment(stations[worst].x)).chain(others) {
            let (profile, loads) = (subject.profile_at(x), self.elastic.section(x, stress)?);
            let scale = self.ratios(profile, stress)[0] * yielding;
            let critical = |factor: f64, from: &str| Critical { value: factor * scale, from: from.into() };
            let on_curve = |[factor, length]: [f64; 2]| {
                critical(
                    factor,
                    &format!(
                        "from the signature curve, at a half-wave of {}",
                        gbt_section::rounded(length, 3)
                    ),
                )
            };
            let hinged = || {
                self.hinged(profile, stress).map(|factor| {
                    critical(factor, "of a plate with hinged edges, as the signature curve has no minimum")
                })
            };
            local.extend(loads.local.map(on_curve).or_else(hinged));
            local.extend(
                loads
                    .local_at_hole
                    .map(|factor| critical(factor, "of the net section at a hole, by strips; appendix 2")),
            );
            if profile.shape.distorts() {
                distortional.extend(loads.distortional.map(on_curve));
                distortional.extend(loads.distortional_with_holes.map(|factor| {
                    critical(
                        factor,
                        "from the signature curve, with the web thinned for its holes; appendix 2",
                    )
                }));
            }
        }
        let [local, distortional] = [local, distortional].map(|all| highest(all, |own| own.value.recip()));
        let net = (net > (1.0 + 1e-9) * ratio).then_some(required / net);
        let action = Action {
            name,
            quantity,
            required,
            yielding,
            net,
            local,
            distortional,
            global: None,
            modified: None,
        };
        Ok(Some((action, ratios.iter().map(|own| own[0] * yielding).collect())))
    }

    pub(super) fn column(&self) -> Known<Option<&Action>> {
        let find = || {
            let stress =
                |own: &Forces| EndStress { compression: own.compression.max(0.0), ..EndStress::default() };
            let Some((action, _)) =
                self.action("compression".into(), &Vec::from_iter(self.forces.iter().map(stress)))?
            else {
                return Ok(None);
            };
            let global = self
                .elastic
                .global(self.subject.column_loads())?
                .lowest
                .map(|factor| factor * action.required);
            let (load, modified) = self.modified_load(action.required)?.unzip();
            Ok(Some(Action { global: global.into_iter().chain(load).reduce(f64::min), modified, ..action }))
        };
        self.column.get_or_init(find).as_ref().map(Option::as_ref).map_err(Clone::clone)
    }

    /// Whether the two moments are one action: in a skew section that is free, or whose stresses are given.
    fn bends_as_one(&self) -> bool {
        self.subject.is_skew() && (!self.is_held || self.subject.response.is_given)
    }

    pub(super) fn beams(&self) -> Known<&[Beam]> {
        let find = || {
            let (subject, is_one, mut beams) = (self.subject, self.bends_as_one(), Vec::new());
            for axis in Axis::BOTH {
                let moments =
                    Vec::from_iter(subject.stations.iter().zip(&self.forces).map(|(station, own)| {
                        subject.bending(if is_one { station.forces.moments } else { own.moments }, is_one)
                            [axis as usize]
                    }));
                let first = highest(moments.iter().copied(), |own| own.norm()).unwrap_or_default();
                if first == Point::zeros() {
                    continue;
                }
                let global = subject.lateral_load(self.elastic, axis, false, &moments)?;
                let way = if is_one { first * axis.of(first).signum() } else { axis.way() };
                for (sense, side) in [(1.0, "+"), (-1.0, "−")] {
                    let stress = |&own: &Point| EndStress {
                        moments: if sense * own.dot(&way) > 0.0 { own } else { Point::zeros() },
                        is_restrained: self.is_held && !is_one && axis == Axis::Y,
                        ..EndStress::default()
                    };
                    let is_reversed = moments.iter().any(|own| sense * own.dot(&way) < 0.0);
                    let which = if is_reversed {
                        format!(", {side}{} compressed", axis.other().name())
                    } else {
                        String::new()
                    };
                    let name = format!("bending about {}{which}", axis.name());
                    if let Some((action, moments)) =
                        self.action(name, &Vec::from_iter(moments.iter().map(stress)))?
                    {
                        let global = global.map(|factor| factor * action.required);
                        beams.push(Beam { axis, sense, action: Action { global, ..action }, moments });
                    }
                }
            }
            Ok(beams)
        };
        self.beams.get_or_init(find).as_deref().map_err(Clone::clone)
    }
}
