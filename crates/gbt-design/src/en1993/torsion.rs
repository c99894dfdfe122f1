//! Torsion with the other actions: a section by EN 1993-1-1 6.2.7, and a member that can twist by EN 1993-6 annex A.

use super::{Capacity, Rules};
use crate::Gap;
use crate::Quantity::{Moment, Stress};
use crate::check::{Working, highest, largest, reaching_one};
use crate::design::Key;
use crate::scope::Findings;
use crate::subject::{Role, Shape, Station};

/// `kα` is at most this. The member has failed by 6.3 long before.
const LARGEST_AMPLIFIER: f64 = 100.0;

impl Rules<'_> {
    /// `B / BRk`. The flanges of a plastic I resist it by their plastic moments, and any other section until it yields.
    fn warping_share(&self, station: &Station, capacity: &Capacity, working: &mut Working) -> f64 {
        let (profile, bimoment) = (&station.profile, station.forces.bimoment.abs());
        if bimoment == 0.0 {
            return 0.0;
        }
        if let Some(web) =
            profile.with_role(Role::Web).next().filter(|_| profile.shape == Shape::I && capacity.is_plastic)
        {
            let least = profile
                .with_role(Role::Flange)
                .map(|half| half.thickness * half.span().powi(2))
                .fold(f64::INFINITY, f64::min);
            let moment = working.put(
                "Mw,Ed",
                Moment,
                bimoment / web.span(),
                "in each flange: the bimoment over h − tf",
            );
            return moment / working.put("Mw,Rk", Moment, least * self.fy, "fy tf b² / 4");
        }
        working.put(
            "σw,Ed",
            Stress,
            bimoment * largest(profile.warping_stresses().map(f64::abs)),
            "the largest warping stress",
        ) / self.fy
    }

    pub(super) fn torsion_of_sections(&self, findings: &mut Findings) -> Result<(), Gap> {
        let gamma = self.settings.section_factor;
        let per_torque =
            self.subject.member.is_prismatic().then(|| self.subject.profile.twisting_stress(|_| true));
        let ratio = |(station, capacity): (&Station, &Capacity), working: &mut Working| {
            let direct =
                working.number("η1", gamma * capacity.sum(), "NEd / NRd + Σ MEd / MRd, for this section");
            let warping = gamma * self.warping_share(station, capacity, working);
            working.number("b", warping, "γM0 BEd / BRk");
            let torque = working.put(
                "Tt,Ed",
                Moment,
                station.forces.twisting.abs(),
                "St Venant's torque, by beam theory",
            );
            let stress = working.put(
                "τt,Ed",
                Stress,
                torque * per_torque.unwrap_or_else(|| station.profile.twisting_stress(|_| true)),
                "its largest stress",
            );
            working.sum(
                (direct + warping).hypot(gamma * stress * 3_f64.sqrt() / self.fy),
                "√((η1 + b)² + 3 (γM0 τt / fy)²); 6.2.1(5)",
            )
        };
        let twisted = self.stations().filter(|own| own.0.forces.twists());
        if let Some((worst, _)) =
            highest(twisted.map(|own| (own, ratio(own, &mut Working::default()))), |own| own.1)
        {
            let mut working = Working::default();
            let nominal = gamma / ratio(worst, &mut working);
            findings.add(working.finish(
                Key::Torsion,
                "Torsion in a section",
                "EN 1993-1-1:2005 6.2.7",
                Some(worst.0.x),
                nominal,
            ));
        }
        let is_slender = |station: &Station| {
            let profile = &station.profile;
            profile.shape == Shape::Box
                && station.forces.twists()
                && profile.plates.iter().any(|plate| {
                    let critical = plate.shear_coefficient(plate.depth, f64::INFINITY)
                        * self.subject.steel.euler_stress(plate.depth, plate.thickness);
                    let strength = 0.83 / (0.76 * (self.fy / critical).sqrt()) * self.fy / 3_f64.sqrt();
                    station.forces.twisting.abs()
                        * profile.twisting_stress(|wall| plate.walls.contains(&wall))
                        * self.settings.buckling_factor
                        > strength
                })
        };
        match self.subject.stations.iter().any(is_slender) {
            true => Err(Gap::new("shear buckling of a wall under torsion", "make the walls thicker")),
            false => Ok(()),
        }
    }

    /// The sum out of the plane of 6.3, which without compression is annex A's `my + Cmz mz`, and its term for warping.
    pub(super) fn torsion_of_member(&self, findings: &mut Findings) -> Result<(), Gap> {
        let (stability, major, mut working) =
            (self.stability()?, self.subject.profile.major(), Working::default());
        let share = |own: &(&Station, &Capacity)| self.warping_share(own.0, own.1, &mut Working::default());
        let Some((station, capacity)) = highest(self.stations(), share).filter(|own| share(own) > 0.0) else {
            return Ok(());
        };
        let [strong, weak] = [major, major.other()].map(|axis| stability.beams[axis as usize].as_ref());
        let critical =
            [strong.and_then(|own| own.critical), stability.column.as_ref().and_then(|own| own.out_of_plane)];
        if !strong.is_some_and(|own| own.can_twist()) && critical[1].is_none() {
            return Ok(());
        }
        let sums = self.sums(&mut working)?;
        let warping = self.warping_share(station, capacity, &mut working);
        let alone = largest(strong.map(|own| own.share / own.reduction.chi).into_iter().chain(
            stability.column.as_ref().map(|own| own.share / own.reductions[major.other() as usize].chi),
        ));
        let sum = |gamma: f64, load: f64, working: &mut Working| {
            let first = match &sums {
                Some((sums, _)) => sums(gamma * load, working)[1],
                None => {
                    working.number("η", gamma * load * alone, "the utilisation in buckling out of the plane")
                }
            };
            let share = working.number("b", gamma * load * warping, "γM1 BEd / BRk");
            let kw = working.number("kw", 0.7 - 0.2 * share.min(1.0), "0.7 − 0.2 b");
            let kzw = working.number(
                "kzw",
                (1.0 - gamma * load * weak.map_or(0.0, |own| own.share)).max(0.0),
                "1 − mz",
            );
            let left = 1.0 - critical.iter().flatten().map(|factor| load / factor).sum::<f64>();
            let amplifier = working.number(
                "kα",
                left.max(LARGEST_AMPLIFIER.recip()).recip(),
                "1 / (1 − MEd / Mcr − NEd / Ncr)",
            );
            working.sum(first + kw * kzw * amplifier * share, "that out of the plane, plus kw kzw kα b")
        };
        sum(self.settings.buckling_factor, 1.0, &mut working);
        let nominal = reaching_one(|load| sum(1.0, load, &mut Working::default()));
        findings.add(working.finish(
            Key::Torsion,
            "Buckling with torsion",
            "EN 1993-6:2007 annex A",
            None,
            nominal,
        ));
        Ok(())
    }
}
