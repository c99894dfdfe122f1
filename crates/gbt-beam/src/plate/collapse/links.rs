//! What stores energy and is not a plate: springs, the arms that forces stand on, and the ties of the frames.

use crate::Permanence;
use crate::assembly::elimination::{Form, evaluate};
use crate::assembly::sum::Term;
use crate::plate::system::lumps::{Lump, Role};
use crate::plate::system::supported::State;
use crate::sampling::Owner;
use nalgebra::{Matrix3, Matrix4, Vector4};

/// The factors on the variable loads and on the permanent ones.
pub(super) type Levels = [f64; 2];

#[derive(Debug, Clone)]
pub(super) enum Link {
    /// The energy `k s² / 2` of a sum `s`, where `k` has a part that is constant and a part for each unit of the loads.
    Spring { sum: Form, constant: f64, per_load: Levels },
    /// The energy `k (tᵀA t / 2 + e)² / 2`, where `t` are three sums and `e` a fourth.
    Tie { sums: [Form; 4], square: Matrix3<f64>, stiffness: f64 },
}

impl Link {
    /// That of a lump, if it acts. The arm of a support carries its first-order reaction in the `states`.
    pub fn of(lump: &Lump, states: &[Option<State>; 2]) -> Option<Self> {
        let per_load = [Permanence::Variable, Permanence::Permanent].map(|which| match lump.role {
            Role::Arm(permanence) if permanence == which => 1.0,
            // Its frame does that work.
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
    }

    /// Its local unknowns, which are its sums.
    pub fn terms(&self) -> Vec<Term> {
        let sums = match self {
            Self::Spring { sum, .. } => std::slice::from_ref(sum),
            Self::Tie { sums, .. } => sums,
        };
        (0..)
            .zip(sums)
            .flat_map(|(local, sum)| sum.iter().map(move |&(other, factor)| Term { local, other, factor }))
            .collect()
    }

    /// Adds its internal forces, and returns its tangent.
    pub fn respond(&self, unknowns: &[f64], levels: Levels, forces: &mut [f64]) -> [[f64; 4]; 4] {
        match self {
            Self::Spring { sum, constant, per_load } => {
                let stiffness = constant + gbt_eigen::dot(per_load, &levels);
                spread(sum, stiffness * evaluate(sum, unknowns), forces);
                Matrix4::from_diagonal(&(Vector4::x() * stiffness)).into()
            }
            Self::Tie { sums, square, stiffness } => {
                let values = Vector4::from(sums.each_ref().map(|sum| evaluate(sum, unknowns)));
                let rates = (square * values.xyz()).push(1.0);
                let force = stiffness * (values.xyz().dot(&rates.xyz()) / 2.0 + values.w);
                sums.iter().zip(&rates).for_each(|(sum, rate)| spread(sum, force * rate, forces));
                (rates * *stiffness * rates.transpose() + square.fixed_resize::<4, 4>(0.0) * force).into()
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
