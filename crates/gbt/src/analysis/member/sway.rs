//! The global load, on the mesh that gave the lowest mode: see [`crate::analysis::classes`].

use super::Last;
use super::errors::UNSEEN;
use crate::analysis::failure::Solved;
use crate::analysis::findings::mode_class::distorts;
use crate::analysis::findings::participation::{peak, places};
use crate::analysis::findings::summary;
use crate::analysis::findings::sway::SOFTENED;
use crate::analysis::findings::sway::{Sought, Swaying};
use crate::analysis::refinement::MOST_STRAIN;
use crate::results::ClassLoad;
use gbt_beam::plate::{Eigenmode, Goal, RigidWork, Sway};
use gbt_beam::{Displaced, Field, Permanence};
use gbt_eigen::{Error, Factor, Pencil, dot, product};

/// The lowest mode is itself the global one if the rigid motions take the second of these shares of its work, and is none below
/// the first. The load passes smoothly from the one to the other.
const RIGID_SHARE: [f64; 2] = [0.25, 0.5];

/// A solution of the eigenproblem.
struct Mode {
    value: f64,
    field: Field,
    /// `dᵀG d`, where `dᵀ(K − σG) d` is 1.
    work: f64,
    /// How far its value is that of the lowest mode of all, from 0 to 1.
    weight: f64,
}

/// A mode and its error.
type Estimated = (Mode, f64);

impl Last<'_> {
    /// The load of a mode.
    pub(super) fn class_load(&self, load_factor: f64, error: f64, field: &Field) -> Option<ClassLoad> {
        let (grid, places) = (&self.plates.grid, places(&self.plates.grid, 1));
        let freedoms: Vec<Vec<f64>> =
            places.iter().map(|&place| self.plates.freedoms_at(field, place)).collect();
        let statics =
            self.solution.states.each_ref().map(|state| Some(self.systems[0].statics(state.as_ref()?)));
        Some(ClassLoad {
            load_factor,
            error_estimate: (self.state.fixed == Default::default()).then_some(error),
            critical: summary::resultants(self.state.problem, &summary::combined(&statics, load_factor)?),
            x: peak(grid, &places, &freedoms).0[0],
            lateral_distortional: false,
        })
    }

    /// The lowest mode of some motions, given each system's factor at the `shift`.
    fn lowest(&self, work: &RigidWork, factors: &[Factor], shift: f64, sway: Sway) -> Solved<Option<Mode>> {
        let (first, mut found) = (&self.solution.modes[0], None::<Mode>);
        for ((system, factor), [_, geometric]) in
            self.systems.iter().zip(factors).zip(&self.solution.matrices)
        {
            let limit = MOST_STRAIN * self.solution.limit - shift;
            let pair =
                gbt_eigen::lowest_of_operator(factor, |vector| work.product(system, sway, vector), limit)?;
            if let Some((excess, vector)) =
                pair.filter(|pair| found.as_ref().is_none_or(|lowest| shift + pair.0 < lowest.value))
            {
                found = Some(Mode {
                    value: shift + excess,
                    work: dot(&vector, &product(geometric, &vector)),
                    field: system.field(&vector),
                    weight: 0.0,
                });
            }
        }
        let share = work.on(sway, &first.field) * first.eigenvalue / first.energy;
        let weight = ((share - RIGID_SHARE[0]) / (RIGID_SHARE[1] - RIGID_SHARE[0])).clamp(0.0, 1.0);
        Ok(found.map(|mode| Mode {
            value: (mode.value + weight * (first.eigenvalue - mode.value)).max(first.eigenvalue),
            weight,
            ..mode
        }))
    }

    /// The error of a mode: what that of the lowest load does to it through the shift, and what the mesh leaves of its own shape.
    fn error_of(&self, mode: &Mode, shift: f64) -> f64 {
        let (solution, first) = (&self.solution, self.errors.of_results[0]);
        if mode.value == solution.values[0] {
            return first;
        }
        let shifted = [Eigenmode {
            field: mode.field.clone(),
            eigenvalue: shift,
            energy: mode.value / (mode.value - shift),
        }];
        let indicators =
            self.systems[0].estimate(solution.factor.as_ref(), &solution.states, Goal::Buckling(&shifted, 1));
        let of_shape: f64 =
            indicators.iter().filter_map(|part| part.errors.first()).map(|[a, b]| a + b.abs()).sum();
        let through_shift = (mode.work * (mode.value - shift) - 1.0).abs() * shift / mode.value;
        let of_first = mode.weight.max(shift / solution.values[0]) + through_shift;
        (first * of_first + UNSEEN * of_shape).min(1.0)
    }

    /// The lowest mode of any motion with its error, and the load of the `sought` motions.
    fn softened(&self, work: &RigidWork, sought: Sought) -> Solved<(Option<Estimated>, Option<f64>)> {
        let (shift, mut factors) = (sought.softened * self.solution.values[0], Vec::new());
        for (system, [left, right]) in self.systems.iter().zip(&self.solution.matrices) {
            let pencil = Pencil { structure: system.structure(), left, right };
            factors.push(pencil.below_spectrum(shift)?.ok_or(Error::NotPositiveDefinite)?.1);
        }
        let any = self.lowest(work, &factors, shift, Sway::Any)?;
        let out_of_plane = match sought.motions {
            Sway::Any => any.as_ref().map(|mode| mode.value),
            motions => self.lowest(work, &factors, shift, motions)?.map(|mode| mode.value),
        };
        let error = any.as_ref().map(|mode| self.error_of(mode, shift));
        Ok((any.zip(error), out_of_plane))
    }

    /// The global loads for a design, and `with_class` that for the table of classes.
    pub(super) fn swaying(&self, sought: Sought, with_class: bool) -> Solved<Swaying> {
        let (solution, lowest) = (&self.solution, self.solution.values.first().copied());
        let Some(state) = solution.states[Permanence::Variable]
            .as_ref()
            .filter(|_| lowest.is_some_and(|value| value < MOST_STRAIN * solution.limit))
        else {
            return Ok(Swaying { lowest, ..Swaying::default() });
        };
        let work = self.systems[0].rigid_work(state);
        let (any, out_of_plane) = self.softened(&work, sought)?;
        let for_design =
            gbt_design::Global { lowest: any.as_ref().map(|estimated| estimated.0.value), out_of_plane };
        let error = any.as_ref().map_or(0.0, |estimated| estimated.1);
        let of_class = match with_class {
            false => None,
            true if sought.softened == SOFTENED => any,
            true => self.softened(&work, Sought { motions: Sway::Any, softened: SOFTENED })?.0,
        };
        let global = of_class.and_then(|(mode, error)| {
            let load = self.class_load(mode.value, error, &mode.field)?;
            Some(ClassLoad {
                lateral_distortional: distorts(self.plates.strain_energies(&[mode.field])[0]),
                ..load
            })
        });
        Ok(Swaying { lowest, global, for_design, error, is_early: false })
    }

    /// The global loads, if this mesh gives them well enough although it is not the last. That can be so only where they do not
    /// rest on the lowest load.
    pub(super) fn swaying_early(&self, sought: Sought) -> Solved<Option<Swaying>> {
        if sought.softened > 0.0 {
            return Ok(None);
        }
        let found = self.swaying(sought, false)?;
        let is_good =
            found.for_design.lowest.is_some() && found.error <= self.state.problem.analysis.tolerance;
        Ok(is_good.then_some(Swaying { is_early: true, ..found }))
    }
}
