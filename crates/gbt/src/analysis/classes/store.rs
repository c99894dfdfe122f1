//! Critical loads that are found once for a whole run. A load is kept for a unit of its stress, so that it serves every
//! combination and every position.

use super::sections;
use crate::Options;
use crate::analysis::failure::Solved;
use crate::analysis::findings::Findings;
use crate::analysis::findings::sway::{Sought, Swaying};
use crate::analysis::{member, signature};
use crate::results::{Critical, Outcome};
use gbt_beam::{Action, EndStress, Load, Member, Permanence};
use gbt_design::SectionLoads;
use gbt_model::{Kind, Problem};
use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

/// Values by the text of what they depend on.
struct Shelf<T>(Mutex<HashMap<String, T>>);

impl<T> Default for Shelf<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T: Copy> Shelf<T> {
    /// Two threads may find one value at once. Waiting for the other could wait for oneself, since rayon steals work.
    fn get(&self, key: String, find: impl FnOnce() -> Solved<T>) -> Solved<T> {
        let all = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = all().get(&key).copied();
        let value = known.map_or_else(find, Ok)?;
        all().insert(key, value);
        Ok(value)
    }
}

#[derive(Default)]
pub(crate) struct Store {
    sections: Shelf<SectionLoads>,
    members: Shelf<Swaying>,
}

/// A stress as a multiple of one of unit size, whose numbers are rounded so that round-off makes no other.
fn unit(stress: &EndStress, size: f64) -> (f64, EndStress) {
    let most =
        stress.compression.abs().max(stress.moments.amax() / size).max(stress.bimoment.abs() / (size * size));
    if most == 0.0 || !stress.on_walls.is_empty() {
        return (1.0, stress.clone());
    }
    let round = |value: f64, power: i32| {
        ((value / most / size.powi(power) * 1e5).round() / 1e5 + 0.0) * size.powi(power)
    };
    let (compression, bimoment) = (round(stress.compression, 0), round(stress.bimoment, 2));
    (
        most,
        EndStress {
            compression,
            bimoment,
            moments: stress.moments.map(|moment| round(moment, 1)),
            ..stress.clone()
        },
    )
}

/// The same for a member's loads, if they are one variable stress on both its ends.
fn unit_loads(member: &Member) -> (f64, Vec<Load>) {
    match &member.loads[..] {
        [first @ Load { action: Action::EndStress(stress), permanence: Permanence::Variable, .. }, last]
            if first.action == last.action
                && first.permanence == last.permanence
                && first.extent != last.extent =>
        {
            let (scale, stress) = unit(stress, member.size());
            (scale, sections::on_both_ends(&stress, Permanence::Variable, member.length()).into())
        }
        loads => (1.0, loads.to_vec()),
    }
}

/// A load between two nodes adds one, so the walls are a part of every key.
fn member_key(member: &Member, loads: &[Load]) -> String {
    format!("{:?}", (member.section().nodes().len(), loads, &member.supports, member.springs.len()))
}

fn section_key(member: &Member, x: f64, stresses: &[EndStress; 2]) -> String {
    format!(
        "{:?}",
        (
            member.section().nodes().len(),
            if member.is_prismatic() {
                0.0
            } else if member.built_up.is_some() {
                member.segment_at(x) as f64
            } else {
                x
            },
            stresses
        )
    )
}

impl Swaying {
    /// For loads that are `scale` times as large. The resultants stay.
    fn under(self, scale: f64) -> Self {
        Self {
            lowest: self.lowest.map(|factor| factor / scale),
            global: self
                .global
                .map(|load| crate::results::ClassLoad { load_factor: load.load_factor / scale, ..load }),
            for_design: gbt_design::Global {
                lowest: self.for_design.lowest.map(|factor| factor / scale),
                out_of_plane: self.for_design.out_of_plane.map(|factor| factor / scale),
            },
            ..self
        }
    }
}

fn scaled(loads: SectionLoads, scale: f64) -> SectionLoads {
    let [local, distortional] =
        [loads.local, loads.distortional].map(|load| load.map(|[factor, length]| [factor / scale, length]));
    let [local_at_hole, distortional_with_holes] =
        [loads.local_at_hole, loads.distortional_with_holes].map(|load| load.map(|factor| factor / scale));
    SectionLoads { local, distortional, local_at_hole, distortional_with_holes }
}

impl Store {
    /// Keeps what a run has found, if it is as good as what would be found again.
    pub fn keep(&self, problem: &Problem, findings: &Findings) {
        let (member, analysis) = (&problem.member, &problem.analysis);
        let Some(swaying) = findings.swaying.filter(|_| {
            analysis.mesh == analysis.inner().mesh && analysis.tolerance == analysis.inner().tolerance
        }) else {
            return;
        };
        let (scale, loads) = unit_loads(member);
        let _kept = self.members.get(member_key(member, &loads), || Ok(swaying.under(scale.recip())));
        if let (Outcome::Signature(curve), [Load { action: Action::EndStress(stress), .. }, _]) =
            (&findings.outcome, &member.loads[..])
            && stress.on_walls.is_empty()
            && !member.is_assembled()
        {
            let [local, distortional] = [curve.local, curve.distortional]
                .map(|load| load.map(|critical: Critical| [critical.load_factor, critical.length]));
            let (scale, stress) = unit(&stress.resultants(member.section()), member.size());
            let loads =
                scaled(SectionLoads { local, distortional, ..SectionLoads::default() }, scale.recip());
            let _kept =
                self.sections.get(section_key(member, 0.0, &[stress, EndStress::default()]), || Ok(loads));
        }
    }

    /// The loads of the section at `x`, under a variable and a permanent stress.
    pub fn section(
        &self,
        problem: &Problem,
        x: f64,
        [variable, permanent]: &[EndStress; 2],
    ) -> Solved<SectionLoads> {
        let member = &problem.member;
        let (scale, variable) = unit(&variable.resultants(&member.section_at(x)), member.size());
        if variable == EndStress::default() {
            return Ok(SectionLoads::default());
        }
        let stresses = [variable, permanent.clone()];
        let found = self
            .sections
            .get(section_key(member, x, &stresses), || sections::loads(problem, x, &stresses))?;
        Ok(scaled(found, scale))
    }

    /// The lowest load of a member.
    pub fn lowest(&self, problem: &Problem, sought: Sought) -> Solved<Option<f64>> {
        let found = self.swaying(problem, sought)?;
        if !found.is_early {
            return Ok(found.lowest);
        }
        member::lowest(&Problem { analysis: problem.analysis.inner(), ..problem.clone() })
    }

    /// The global loads of a member.
    pub fn swaying(&self, problem: &Problem, sought: Sought) -> Solved<Swaying> {
        let (scale, loads) = unit_loads(&problem.member);
        let found = self.members.get(member_key(&problem.member, &loads), || {
            let scaled = Problem {
                member: Member { loads, ..problem.member.clone() },
                analysis: problem.analysis.inner(),
                ..problem.clone()
            };
            match problem.analysis.kind {
                Kind::Signature => {
                    Ok(signature::run(&scaled, &Options::inner(), Some(sought))?.swaying.unwrap_or_default())
                }
                _ => member::swaying(&scaled, sought),
            }
        })?;
        Ok(found.under(scale))
    }
}
