//! H4: bending with torsion, of a member that is bent about an axis of symmetry. The stresses are first-order, of the gross section.

use super::{Rules, flexure};
use crate::Quantity::{Moment, Stress};
use crate::check::{Working, highest, largest};
use crate::design::Key;
use crate::scope::Findings;
use crate::subject::{Profile, Role, Shape};
use crate::{Axis, Check, Gap};

/// What `Rt` of a lipped channel is multiplied by where the stress is largest at a corner of the web.
const AT_CORNER: f64 = 1.15;

/// For each node, what its stress is divided by.
fn reliefs(profile: &Profile) -> Vec<f64> {
    let is_corner = |node: usize| {
        [Role::Web, Role::LippedFlange]
            .iter()
            .all(|&role| profile.with_role(role).any(|own| own.nodes.contains(&node)))
    };
    let is_lipped = profile.shape == Shape::Channel { is_lipped: true };
    (0..profile.section.nodes().len())
        .map(|node| if is_lipped && is_corner(node) { AT_CORNER } else { 1.0 })
        .collect()
}

impl Rules<'_> {
    /// At one station, given `Mnℓo / My`. `M / (Rt Mnℓo)` is written in stresses, so that it holds where `M` vanishes too.
    fn twisted(&self, index: usize, strength: f64, reliefs: &[f64]) -> Option<Check> {
        let (station, forces, mut working) =
            (&self.subject.stations[index], self.forces[index], Working::default());
        let (profile, nodes) = (&station.profile, station.profile.section.nodes());
        let (bending, extreme) = (
            profile.gross.stress(0.0, forces.moments),
            profile.largest_stress(&profile.gross, 0.0, forces.moments),
        );
        // The mid-line's stresses, in the proportion that takes the largest of them to the outer face.
        let to_face = extreme / largest(nodes.iter().map(|&node| bending(node).abs())).max(f64::MIN_POSITIVE);
        let stresses = nodes
            .iter()
            .zip(profile.warping_stresses())
            .map(|(&node, warping)| [to_face * bending(node), warping * forces.bimoment]);
        let ([fb, fw], relief) =
            highest(stresses.zip(reliefs), |([fb, fw], relief)| (fb + fw).abs() / *relief)?;
        let sum = ((fb + fw).abs() / relief).max(extreme);
        working.put("M", Moment, forces.moments.amax(), "the required strength there");
        working.put("fb,max", Stress, extreme, "from bending, at the extreme fibre");
        working.put(
            "fb + fw",
            Stress,
            (fb + fw).abs(),
            "from bending and warping, where their sum is largest",
        );
        working.number(
            "Rt",
            extreme / sum,
            if *relief > 1.0 {
                "1.15 fb,max / (fb + fw), at a corner of the web; at most 1"
            } else {
                "fb,max / (fb + fw), at most 1"
            },
        );
        working.effect("f", Stress, sum, "fb,max / Rt");
        let nominal = working.put("Fnℓo", Stress, strength * self.fy, "Fy Mnℓo / My");
        let factor = self.limited_factor(flexure::FACTORS, &mut working);
        working.resistance(
            "Fa",
            Stress,
            nominal * factor,
            "the available stress, so that f / Fa is M over the available Rt Mnℓo",
        );
        working.finish(
            Key::Torsion,
            "Bending with torsion",
            "AISI S100-16 H4",
            Some(station.x),
            nominal / sum,
        )
    }

    pub(super) fn torsion(&self, findings: &mut Findings) -> Result<(), Gap> {
        let (subject, profile) = (self.subject, &self.subject.profile);
        if !self.forces.iter().any(|own| own.twists()) {
            return Ok(());
        }
        if subject.member.built_up.is_some() {
            return Err(Gap::new(
                "torsion of a built-up member",
                "load its parts alike, hold a flange all along, or design it \"by\": \"collapse\"",
            ));
        }
        if !profile.warps || !Axis::BOTH.iter().any(|&axis| profile.is_symmetric_in(axis)) {
            return Err(Gap::new(
                "torsion, since H4 is for an open section that warps and has an axis of symmetry",
                "put the loads at \"shear_centre\", or hold a flange all along",
            ));
        }
        let shares = self.beams()?.iter().map(|beam| flexure::braced(&beam.action).0 / beam.action.yielding);
        let (strength, reliefs) = (shares.fold(1.0, f64::min), reliefs(profile));
        (0..subject.stations.len()).for_each(|index| findings.add(self.twisted(index, strength, &reliefs)));
        findings.note(
            "H4 takes the twist as first-order. Near lateral-torsional buckling it grows, and the member can collapse a third below this resistance; \"by\": \"collapse\" follows that.",
        );
        let twisting =
            largest(self.forces.iter().map(|own| own.twisting.abs())) * profile.twisting_stress(|_| true);
        match twisting > 0.6 * self.fy * self.limited_factor(super::RATIONAL, &mut Working::default()) {
            true => Err(Gap::new(
                "St Venant's shear stress, which is near yield",
                "brace the member against twist",
            )),
            false => Ok(()),
        }
    }
}
