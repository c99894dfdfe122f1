//! Whether the supports and springs stop all six rigid motions.

use super::holds;
use crate::assembly::elimination::{Elimination, Form, apply, apply_transposed, largest_magnitude};
use crate::member::loads::Permanence;
use crate::sampling::Sample;
use crate::sampling::loading::{Loading, spring_energies};
use crate::{Direction, Error, Grid, Mean, Member, Support};
use gbt_section::Point;
use nalgebra::Vector6;
use std::fmt;

/// A rigid motion of the whole member.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Motion {
    /// Along x, under axial loads that do not balance.
    AlongX,
    /// Along y.
    AlongY,
    /// Along z.
    AlongZ,
    /// About an axis along the member.
    Twist,
    /// About an axis along y.
    AboutY,
    /// About an axis along z.
    AboutZ,
    /// A fold at a hinge, in the vertical plane.
    FoldAboutY,
    /// The same on plan.
    FoldAboutZ,
}

impl fmt::Display for Motion {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::AlongX => "sliding along x, and its axial loads do not balance",
            Self::AlongY => "moving sideways, along y",
            Self::AlongZ => "moving up or down, along z",
            Self::Twist => "twist",
            Self::AboutY => "rotation about y, in the vertical plane",
            Self::AboutZ => "rotation about z, in plan",
            Self::FoldAboutY => "folding at a hinge, in the vertical plane",
            Self::FoldAboutZ => "folding at a hinge, in plan",
        })
    }
}

impl Member {
    /// Refuses a mechanism. Returns whether the member is free to slide along x, which is allowed.
    ///
    /// If it `may_hang`, it may also be free to turn, where its loads are vertical, balance about its supports and
    /// act below them. It then gets its [`Member::steadying`] springs.
    ///
    /// Each part of a built-up member must be held too, and the groups of them that slide are noted in it.
    pub fn check_supports(&mut self, may_hang: bool) -> Result<bool, Error> {
        let slides = self.check_as_one(may_hang)?;
        if self.built_up.is_none() {
            return Ok(slides);
        }
        let groups = self.sliding_groups()?;
        self.built_up.iter_mut().for_each(|own| own.sliding.clone_from(&groups));
        Ok(!groups.is_empty())
    }

    fn check_as_one(&mut self, may_hang: bool) -> Result<bool, Error> {
        let outcome = self.free_to_slide();
        let Err(Error::Mechanism(Motion::Twist | Motion::AboutY | Motion::AboutZ)) = outcome else {
            return outcome;
        };
        let hooks = || self.supports.iter().filter(|support| support.holds(Direction::Z));
        let Some(x) =
            hooks().next().filter(|_| may_hang && self.hinges.is_empty()).map(|hook| hook.extent.ends()[0])
        else {
            return outcome;
        };
        let height = |hook: &Support| {
            Some(self.section_at(hook.extent.ends()[0]).nodes()[hook.node()?].y + hook.offset.y)
        };
        let Some(height) = hooks().filter_map(height).reduce(f64::min) else { return outcome };
        // Vertical loads have no part in a turn on plan, so any spring will do. The others must be far weaker than
        // the loads, which the beam's own torsion gives the scale of.
        let own = self.section().properties();
        let (firm, weak) = (
            own.bending.trace() / self.length(),
            1e-4 * own.torsion.min(own.bending[(0, 0)] + own.torsion * 1e-2) / self.length(),
        );
        let all = vec![(x, Mean::AboutZ, firm), (x, Mean::AboutY, weak), (x, Mean::Twist, weak)];
        let mut steadied = Self { steadying: all, ..self.clone() };
        let Ok(slides) = steadied.free_to_slide() else { return outcome };
        for index in (0..3).rev() {
            let spring = steadied.steadying.remove(index);
            if steadied.free_to_slide().is_err() {
                steadied.steadying.insert(index, spring);
            }
        }
        if !self.hangs(height, &steadied.steadying) {
            return outcome;
        }
        *self = steadied;
        Ok(slides)
    }

    /// Whether the loads are vertical, do no work on the free turns, and act below a `height` where that matters.
    fn hangs(&self, height: f64, free: &[(f64, Mean, f64)]) -> bool {
        let grid = Grid::undivided(self, self.key_positions());
        let (motions, units) = (self.rigid_conditions(&grid, &[]).0.expansion(), self.units());
        let tilts = free.iter().any(|spring| spring.1 != Mean::AboutZ);
        [Permanence::Variable, Permanence::Permanent].into_iter().all(|permanence| {
            let loading = Loading::new(&grid, permanence);
            let forces = || loading.forces.iter().filter_map(|sample| Some((sample.force()?, sample.place)));
            let gross: f64 = forces().map(|((_, force), _)| force.norm()).sum();
            let wrench: Vector6<f64> =
                loading.forces.iter().map(|force| force.wrench(&grid).component_div(&units)).sum();
            let below: f64 = forces()
                .map(|((node, force), place)| {
                    force.yz().dot(&(grid.position(node, place) - Point::y() * height))
                })
                .sum();
            let arms: f64 = loading.arms.iter().map(|arm| arm.factor).sum();
            loading.forces.is_empty()
                || (wrench[1].abs() + forces().map(|((_, force), _)| force.x.abs()).sum::<f64>()
                    < 1e-9 * gross
                    && largest_magnitude(&apply_transposed(&motions, wrench.as_slice())) < 1e-6 * gross
                    && (!tilts || below + arms > 0.01 * gross * self.size()))
        })
    }

    pub(super) fn units(&self) -> Vector6<f64> {
        Vector6::new(1.0, 1.0, 1.0, self.size(), self.length(), self.length())
    }

    /// The conditions that the supports and springs put on the six rigid motions, and which of those any resists. With
    /// `hinges`, which are stations, each piece between them has six of its own.
    fn rigid_conditions(&self, grid: &Grid, hinges: &[usize]) -> (Elimination, [bool; 6]) {
        let units = self.units();
        let joints = if hinges.is_empty() { Vec::new() } else { holds::of_hinges(grid) };
        let mut conditions: Vec<Vec<Sample>> =
            holds::of_supports(grid).into_iter().chain(joints).map(|hold| hold.samples).collect();
        conditions.extend(spring_energies(grid).into_iter().map(|(_, energy)| energy.samples));

        let mut elimination = Elimination::new(6 * (hinges.len() + 1));
        let mut resists = [false; 6];
        for samples in conditions {
            let (mut sums, mut gross) = (vec![Vector6::zeros(); hinges.len() + 1], 0.0);
            for sample in samples {
                let wrench = sample.wrench(grid).component_div(&units);
                sums[hinges.partition_point(|&station| station <= sample.place.element)] += wrench;
                gross += wrench.amax();
            }
            let form: Form = (0..)
                .zip(sums.iter().flatten().copied())
                .filter(|term| term.1.abs() > 1e-10 * gross)
                .collect();
            form.iter().for_each(|term| resists[term.0 as usize % 6] = true);
            elimination.impose(&form, 1e-9 * gross);
        }
        (elimination, resists)
    }

    /// Refuses a member that would be held if it had no hinges, and that can fold at them.
    fn check_hinges(&self, grid: &Grid, slides: bool) -> Result<(), Error> {
        let (mut elimination, _) = self.rigid_conditions(grid, &Vec::from_iter(grid.hinges()));
        if slides {
            elimination.impose_exactly(&[(0, 1.0)]);
        }
        let free = elimination.expansion();
        let motion = apply(&free, &vec![1.0; free.cols()]);
        let [about_y, about_z] = [4, 5].map(|turn| largest_magnitude(motion.iter().skip(turn).step_by(6)));
        match free.cols() {
            0 => Ok(()),
            _ => Err(Error::Mechanism(if about_y >= about_z {
                Motion::FoldAboutY
            } else {
                Motion::FoldAboutZ
            })),
        }
    }

    fn free_to_slide(&self) -> Result<bool, Error> {
        let grid = Grid::undivided(self, self.key_positions());
        let (mut elimination, resists) = self.rigid_conditions(&grid, &[]);
        if let Some(free) =
            [(1, Motion::AlongY), (2, Motion::AlongZ)].into_iter().find(|motion| !resists[motion.0])
        {
            return Err(Error::Mechanism(free.1));
        }
        let slides = !resists[0];
        if slides {
            elimination.impose_exactly(&[(0, 1.0)]);
        }
        let free = elimination.expansion();
        if free.cols() > 0 {
            let motion = apply(&free, &vec![1.0; free.cols()]);
            let turns = [(5, Motion::AboutZ), (4, Motion::AboutY), (3, Motion::Twist)];
            let largest = turns.into_iter().max_by(|a, b| motion[a.0].abs().total_cmp(&motion[b.0].abs()));
            return Err(Error::Mechanism(largest.map_or(Motion::Twist, |turn| turn.1)));
        }
        if !self.hinges.is_empty() {
            self.check_hinges(&grid, slides)?;
        }
        for permanence in [Permanence::Variable, Permanence::Permanent].into_iter().filter(|_| slides) {
            let axial = Loading::new(&grid, permanence)
                .forces
                .into_iter()
                .filter_map(|force| Some(force.force()?.1.x));
            let (sum, gross) =
                axial.fold((0.0, 0.0), |(sum, gross), force| (sum + force, gross + force.abs()));
            if sum.abs() > 1e-9 * gross {
                return Err(Error::Mechanism(Motion::AlongX));
            }
        }
        Ok(slides)
    }
}
