//! What stores energy and is not a plate: springs, the arms that forces stand on, and rigid diaphragms.
//!
//! A section that turns by `θ` moves by `θ × r − θ² r / 2`. A diaphragm's linear conditions have only the first term, and would stretch
//! the walls as they twist. So each diaphragm may also swell by `e r`, with an unknown `e` of its own that a stiff spring ties to `−θ² / 2`.

use crate::Permanence;
use crate::assembly::elimination::{Form, evaluate};
use crate::assembly::sum::Term;
use crate::plate::system::lumps::{Lump, Role};
use crate::plate::system::supported::State;
use crate::plate::unknowns::layout::Plates;
use crate::sampling::holds::Hold;
use crate::sampling::{Kinematics, Owner, Sample};
use gbt_section::Freedom;

/// That spring, over the section's axial rigidity times its size.
const SWELLING: f64 = 10.0;

/// The factors on the variable loads and on the permanent ones.
pub(super) type Levels = [f64; 2];

#[derive(Debug, Clone)]
pub(super) enum Link {
    /// The energy `k s² / 2` of a sum `s`, where `k` has a part that is constant and a part for each unit of the loads.
    Spring { sum: Form, constant: f64, per_load: Levels },
    /// The energy `k (e + θ² / 2)² / 2`.
    Diaphragm { swell: Form, twist: Form, stiffness: f64 },
}

/// The unknown of a diaphragm's swelling, as a form.
fn swell(plates: &Plates, index: usize) -> (u32, f64) {
    ((plates.size + index) as u32, plates.scale.recip())
}

/// The condition of a hold, in the nodal unknowns and those of swelling.
pub(super) fn condition(plates: &Plates, hold: &Hold) -> Form {
    let mut form = plates.form(&hold.samples);
    if let Owner::Stiffener(index) = hold.owner {
        let of_sample = |sample: &Sample| {
            sample.force().map_or(0.0, |(node, way)| way.yz().dot(&plates.grid.position(node, sample.place)))
        };
        let (unknown, factor) = swell(plates, index);
        form.push((unknown, -factor * hold.samples.iter().map(of_sample).sum::<f64>()));
    }
    form
}

impl Link {
    /// Those of a member's `lumps`, and its diaphragms. The arm of a support carries its first-order reaction in the `states`.
    pub fn all(plates: &Plates, lumps: &[Lump], states: &[Option<State>; 2]) -> Vec<Self> {
        let of_lump = |lump: &Lump| {
            let per_load = [Permanence::Variable, Permanence::Permanent].map(|which| match lump.role {
                Role::Arm(permanence) if permanence == which => 1.0,
                Role::Reaction((Owner::Stiffener(_), _)) => 0.0,
                Role::Reaction(key) => {
                    states[which].as_ref().and_then(|state| state.arms.get(&key)).map_or(0.0, |arm| *arm)
                }
                _ => 0.0,
            });
            let constant =
                if matches!(lump.role, Role::Spring(_) | Role::Anchor) { lump.energy.factor } else { 0.0 };
            let per_load = per_load.map(|share| share * lump.energy.factor);
            (constant != 0.0 || per_load != [0.0; 2]).then(|| Self::Spring {
                sum: lump.form.clone(),
                constant,
                per_load,
            })
        };
        let (grid, member) = (&plates.grid, plates.grid.member);
        let diaphragms = member.stiffeners.iter().enumerate().map(|(index, &x)| Self::Diaphragm {
            swell: vec![swell(plates, index)],
            twist: plates.form(&[Sample::new(Freedom::Rotation(0), grid.nearest_place(x), 1.0)]),
            stiffness: SWELLING * member.section().properties().axial * member.size(),
        });
        lumps.iter().filter_map(of_lump).chain(diaphragms).collect()
    }

    /// Its local unknowns, of which it has one or two.
    pub fn terms(&self) -> Vec<Term> {
        let forms = match self {
            Self::Spring { sum, .. } => vec![sum],
            Self::Diaphragm { swell, twist, .. } => vec![swell, twist],
        };
        (0..)
            .zip(forms)
            .flat_map(|(local, form)| form.iter().map(move |&(other, factor)| Term { local, other, factor }))
            .collect()
    }

    /// Adds its internal forces, and returns its tangent.
    pub fn respond(&self, unknowns: &[f64], levels: Levels, forces: &mut [f64]) -> [[f64; 2]; 2] {
        match self {
            Self::Spring { sum, constant, per_load } => {
                let stiffness = constant + gbt_eigen::dot(per_load, &levels);
                spread(sum, stiffness * evaluate(sum, unknowns), forces);
                [[stiffness, 0.0], [0.0; 2]]
            }
            Self::Diaphragm { swell, twist, stiffness } => {
                let theta = evaluate(twist, unknowns);
                let force = stiffness * (evaluate(swell, unknowns) + theta * theta / 2.0);
                spread(swell, force, forces);
                spread(twist, force * theta, forces);
                [[*stiffness, stiffness * theta], [stiffness * theta, stiffness * theta * theta + force]]
            }
        }
    }

    /// Adds what one more unit of some loads does through it.
    pub fn add_load(&self, unknowns: &[f64], which: Permanence, loads: &mut [f64]) {
        if let Self::Spring { sum, per_load, .. } = self {
            spread(sum, -per_load[which] * evaluate(sum, unknowns), loads);
        }
    }
}

fn spread(form: &Form, force: f64, forces: &mut [f64]) {
    form.iter().for_each(|&(unknown, factor)| forces[unknown as usize] += factor * force);
}
