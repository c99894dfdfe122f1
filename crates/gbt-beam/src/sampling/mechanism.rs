//! Whether the supports and springs stop all six rigid motions.

use super::holds;
use crate::assembly::elimination::{Elimination, Form, apply};
use crate::member::loads::Permanence;
use crate::sampling::Sample;
use crate::sampling::loading::{Loading, spring_energies};
use crate::{Error, Grid, Member};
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
        })
    }
}

impl Member {
    /// Refuses a mechanism. Returns whether the member is free to slide along x, which alone is allowed.
    pub fn check_supports(&self) -> Result<bool, Error> {
        let grid = Grid::undivided(self, self.key_positions());
        let units = Vector6::new(1.0, 1.0, 1.0, self.size(), self.length(), self.length());
        let mut conditions: Vec<Vec<Sample>> =
            holds::of_supports(&grid).into_iter().map(|hold| hold.samples).collect();
        conditions.extend(spring_energies(&grid).into_iter().map(|(_, energy)| energy.samples));

        let mut elimination = Elimination::new(6);
        let mut resists = [false; 6];
        for samples in conditions {
            let wrenches = samples.iter().map(|sample| sample.wrench(&grid).component_div(&units));
            let (sum, gross) =
                wrenches.fold((Vector6::zeros(), 0.0), |(sum, gross), one| (sum + one, one.amax() + gross));
            let form: Form =
                (0..).zip(sum.iter().copied()).filter(|term| term.1.abs() > 1e-10 * gross).collect();
            form.iter().for_each(|term| resists[term.0 as usize] = true);
            elimination.impose(&form, 1e-9 * gross);
        }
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
