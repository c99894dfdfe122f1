//! The resistance of a section: EN 1993-1-1 6.2, with the linear sum of 6.2.1(7).

use super::Rules;
use super::class::Class;
use super::effective::Effective;
use crate::Quantity::{Area, Force, Length, Modulus, Moment, Stress};
use crate::check::{Working, highest};
use crate::design::Key;
use crate::scope::Findings;
use crate::subject::{Shape, Station};
use crate::{Axis, Check, Gap};
use gbt_beam::EndStress;
use gbt_section::Point;

/// From this slenderness EN 1993-1-3 5.5.3.1(7) reduces a stiffener for distortional buckling.
const DISTORTS: f64 = 0.65;

/// One moment in a section.
#[derive(Debug, Clone)]
pub(super) struct Flexure {
    /// It alone; in a skew section, both.
    pub moments: Point,
    /// `eN NEd`.
    pub shifted: f64,
    /// `Wpl`, `Wel` or `Weff`.
    pub modulus: f64,
    pub effective: Option<Effective>,
}

impl Flexure {
    pub fn size(&self) -> f64 {
        self.moments.amax() + self.shifted
    }
}

/// What a section resists.
#[derive(Debug, Clone)]
pub(super) struct Capacity {
    pub class: Class,
    pub is_plastic: bool,
    /// `A`, or `Aeff` under compression alone.
    pub area: f64,
    pub in_compression: Option<Effective>,
    pub flexure: [Flexure; 2],
    /// The size of the axial force over `NRk`, and of each moment over its `MRk`.
    pub axial: f64,
    pub bending: [f64; 2],
}

impl Capacity {
    /// The forces over the characteristic resistance.
    pub fn sum(&self) -> f64 {
        self.axial + self.bending[0] + self.bending[1]
    }

    pub fn is_reduced(&self) -> bool {
        self.in_compression
            .iter()
            .chain(self.flexure.iter().filter_map(|own| own.effective.as_ref()))
            .any(|own| !own.losses.is_empty())
    }

    pub fn area_name(&self) -> &'static str {
        if self.in_compression.is_some() { "Aeff" } else { "A" }
    }

    pub fn modulus_name(&self, axis: Axis) -> &'static str {
        match self.flexure[axis as usize].effective {
            Some(_) => "Weff",
            None if self.is_plastic => "Wpl",
            None => "Wel",
        }
    }
}

impl Rules<'_> {
    pub(super) fn capacity(&self, station: &Station, is_skew: bool) -> Capacity {
        let (profile, force) = (&*station.profile, station.forces.compression);
        let (class, has_plates) =
            (self.class(profile, force, station.forces.moments), profile.shape != Shape::Tube);
        let in_compression =
            (has_plates && force > 0.0 && self.class(profile, force, Point::zeros()).number == 4)
                .then(|| self.effective(profile, force, Point::zeros()));
        let column = in_compression.as_ref().map_or(profile.material(), |own| own.material);
        let shift = (profile.gross.centroid - column.centroid)
            .map(|own| if own.abs() > 1e-6 * profile.section.size() { own } else { 0.0 });
        let [moments, shifts] =
            [station.forces.moments, shift * force].map(|own| self.subject.bending(own, is_skew));
        let is_plastic = class.number <= 2 && !is_skew;
        let flexure = Axis::BOTH.map(|axis| {
            let (moments, shifted) = (moments[axis as usize], shifts[axis as usize]);
            let Some(way) =
                [moments, shifted].into_iter().find(|own| own.amax() > 0.0).map(|own| own / own.amax())
            else {
                return Flexure { moments, shifted: 0.0, modulus: f64::INFINITY, effective: None };
            };
            let effective = (has_plates && class.number == 4).then(|| self.effective(profile, 0.0, way));
            let material = effective.as_ref().map_or(profile.material(), |own| own.material);
            let modulus = if is_plastic {
                profile.plastic[axis as usize]
            } else {
                profile.largest_stress(&material, 0.0, way).recip()
            };
            Flexure { moments, shifted: shifted.amax(), modulus, effective }
        });
        Capacity {
            class,
            is_plastic,
            area: column.area,
            in_compression,
            axial: force.abs() / (column.area * self.fy),
            bending: flexure.each_ref().map(|own| own.size() / (own.modulus * self.fy)),
            flexure,
        }
    }

    /// Each station with its resistances.
    pub(super) fn stations(&self) -> impl Iterator<Item = (&Station, &Capacity)> + Clone {
        self.subject.stations.iter().zip(&self.capacities)
    }

    fn write_class(&self, capacity: &Capacity, working: &mut Working) {
        working.put("fy", Stress, self.fy, "");
        working.number("ε", self.epsilon, "√(235 MPa / fy)");
        capacity.class.write(working);
    }

    /// By its class, and with its effective widths.
    fn resistance(&self, station: &Station, capacity: &Capacity, key: Key) -> Option<Check> {
        let (mut working, gamma, force) =
            (Working::default(), self.settings.section_factor, station.forces.compression);
        self.write_class(capacity, &mut working);
        capacity.class.sentence().into_iter().for_each(|own| working.note(own));
        working.number("γM0", gamma, "");
        let mut terms = 0;
        if force != 0.0 {
            capacity.in_compression.iter().for_each(|own| own.write("in compression", &mut working));
            working.put(
                capacity.area_name(),
                Area,
                capacity.area,
                if station.profile.net.is_some() { "net, at a hole" } else { "" },
            );
            working.effect("NEd", Force, force.abs(), if force > 0.0 { "compression" } else { "tension" });
            working.resistance(
                "NRd",
                Force,
                capacity.area * self.fy / gamma,
                format!("{} fy / γM0", capacity.area_name()),
            );
            terms += 1;
        }
        for (axis, flexure) in Axis::BOTH.into_iter().zip(&capacity.flexure).filter(|own| own.1.size() > 0.0)
        {
            let (name, modulus) = (axis.name(), capacity.modulus_name(axis));
            flexure
                .effective
                .iter()
                .for_each(|own| own.write(&format!("in bending about {name}"), &mut working));
            let is_skew = axis.other().of(flexure.moments) != 0.0 || station.profile.is_skew();
            working.put(
                format!("{modulus},{name}"),
                Modulus,
                flexure.modulus,
                if is_skew { "for both moments, as the principal axes slope" } else { "" },
            );
            if flexure.shifted > 0.0 {
                working.put(
                    format!("eN,{name}"),
                    Length,
                    flexure.shifted / force.abs(),
                    "the shift of the centroid",
                );
            }
            working.effect(
                format!("M{name},Ed"),
                Moment,
                flexure.size(),
                if flexure.shifted > 0.0 { "with eN NEd" } else { "" },
            );
            working.resistance(
                format!("M{name},Rd"),
                Moment,
                flexure.modulus * self.fy / gamma,
                format!("{modulus} fy / γM0"),
            );
            terms += 1;
        }
        if terms > 1 {
            working.sum(gamma * capacity.sum(), "NEd / NRd + Σ MEd / MRd");
        }
        let (title, clause) = match (key, terms, force) {
            (Key::Local, ..) => ("The effective section", "EN 1993-1-5:2006 4.3, 4.6"),
            (_, 2.., _) => ("Resistance of the section", "EN 1993-1-1:2005 6.2.1(7)"),
            (.., 0.0) => ("Resistance of the section", "EN 1993-1-1:2005 6.2.5"),
            (.., ..0.0) => ("Resistance of the section", "EN 1993-1-1:2005 6.2.3"),
            _ => ("Resistance of the section", "EN 1993-1-1:2005 6.2.4"),
        };
        working.finish(key, title, clause, Some(station.x), capacity.sum().recip())
    }

    /// First yield of the whole section, beside the check of the effective one.
    fn first_yield(&self, station: &Station, capacity: &Capacity) -> Option<Check> {
        let (mut working, profile, gamma) =
            (Working::default(), &station.profile, self.settings.section_factor);
        self.write_class(capacity, &mut working);
        let stress =
            profile.largest_stress(&profile.material(), station.forces.compression, station.forces.moments);
        working.effect("σx,Ed", Stress, stress, "N / A + M / Wel, before any plate is reduced");
        working.resistance("fyd", Stress, self.fy / gamma, "fy / γM0");
        working.finish(
            Key::Section,
            "Yield of the gross section",
            "EN 1993-1-1:2005 6.2.9.2",
            Some(station.x),
            self.fy / stress,
        )
    }

    pub(super) fn sections(&self, findings: &mut Findings) -> Result<(), Gap> {
        let Some((station, capacity)) = highest(self.stations(), |own| own.1.sum()) else { return Ok(()) };
        if capacity.is_reduced() {
            findings.add(self.resistance(station, capacity, Key::Local));
            findings.add(self.first_yield(station, capacity).filter(|_| !capacity.is_plastic));
            findings
                .leave("shear lag, and buckling of the web that the flange induces (EN 1993-1-5, 3 and 8)");
        }
        if !capacity.is_reduced() || capacity.is_plastic {
            findings.add(self.resistance(station, capacity, Key::Section));
        }
        match self
            .stations()
            .any(|(station, own)| station.profile.shape == Shape::Tube && own.class.number == 4)
        {
            true => Err(Gap::new(
                "buckling of a class 4 tube as a shell",
                "check it by EN 1993-1-6, or make the wall thicker",
            )),
            false => Ok(()),
        }
    }

    /// LoadPart 1-3 is not built in, so a section with lips or stiffeners is in scope only where that part would not reduce them.
    pub(super) fn distortion(&self, findings: &mut Findings) -> Result<(), Gap> {
        for index in
            if self.subject.profile.shape.distorts() { self.subject.most_compressed() } else { Vec::new() }
        {
            let Station { x, profile, forces, .. } = &self.subject.stations[index];
            let stress = EndStress {
                compression: forces.compression,
                moments: forces.moments,
                ..EndStress::default()
            };
            let loads = self.elastic.section(*x, &stress)?;
            let critical = loads
                .distortional
                .map(|own| own[0])
                .into_iter()
                .chain(loads.distortional_with_holes)
                .reduce(f64::min);
            let at_yield =
                self.fy / profile.largest_stress(&profile.gross, forces.compression, forces.moments);
            if critical.is_some_and(|critical| at_yield > DISTORTS.powi(2) * critical) {
                return Err(Gap::new(
                    "distortional buckling, at a slenderness over 0.65",
                    "check it by EN 1993-1-3, or use AISI S100",
                ));
            }
            findings.note(
                "Distortional buckling has a slenderness under 0.65, so EN 1993-1-3 reduces nothing for it.",
            );
        }
        Ok(())
    }
}
