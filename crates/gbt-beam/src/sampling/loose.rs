//! Whether the supports and the fasteners stop the rigid motions of every part.

use super::loading::{Loading, spring_energies};
use super::{Sample, fasteners, holds};
use crate::assembly::elimination::{Elimination, Form, apply};
use crate::{Error, Grid, Member, Motion, Permanence};
use gbt_section::Freedom;
use nalgebra::Vector6;

/// The order of the six rigid motions.
const MOTIONS: [Motion; 6] =
    [Motion::AlongX, Motion::AlongY, Motion::AlongZ, Motion::Twist, Motion::AboutY, Motion::AboutZ];

impl Member {
    /// Refuses a part that can move rigidly. Returns the groups of parts that slide along x together, which they may if the
    /// axial loads on each group balance.
    pub(super) fn sliding_groups(&self) -> Result<Vec<Vec<usize>>, Error> {
        let (grid, count) = (Grid::undivided(self, self.key_positions()), self.parts().len());
        let part_of = |sample: &Sample| grid.section().part_of(sample.freedom);
        let loose = |part: usize, motion| Error::LoosePart(self.parts()[part].name.clone(), motion);
        let held =
            [holds::of_supports(&grid), holds::of_stiffeners(&grid), fasteners::holds(&grid, true)].concat();
        let sprung = spring_energies(&grid).into_iter().map(|(_, energy)| energy.samples);

        // The ground counts as one more part, and all that is joined along x shares a label.
        let (mut elimination, mut labels) = (Elimination::new(6 * count), Vec::from_iter(0..=count));
        let mut resists = vec![false; 6 * count];
        for samples in held.into_iter().map(|hold| hold.samples).chain(sprung) {
            let (mut sums, mut gross) = (vec![Vector6::zeros(); count], 0.0);
            for sample in &samples {
                let wrench = sample.wrench(&grid).component_div(&self.units());
                sums[part_of(sample)] += wrench;
                gross += wrench.amax();
            }
            let is_real = |value: f64| value.abs() > 1e-10 * gross;
            let form: Form =
                (0..).zip(sums.iter().flatten().copied()).filter(|term| is_real(term.1)).collect();
            form.iter().for_each(|term| resists[term.0 as usize] = true);
            elimination.impose(&form, 1e-9 * gross);
            // A held rotation has a share along x on each part, but stops no part that is free to turn.
            let is_along = |sample: &&Sample| matches!(sample.freedom, Freedom::X(_));
            let to_ground = is_real(sums.iter().map(|sum| sum[0]).sum());
            if to_ground || samples.iter().filter(is_along).count() == 2 {
                let parts =
                    (0..count).filter(|&part| is_real(sums[part][0])).chain(to_ground.then_some(count));
                let joined = Vec::from_iter(parts.map(|part| labels[part]));
                labels.iter_mut().filter(|label| joined.contains(label)).for_each(|label| *label = joined[0]);
            }
        }

        let mut groups: Vec<Vec<usize>> = Vec::new();
        for first in (0..count)
            .filter(|&part| !labels[..part].contains(&labels[part]) && labels[part] != labels[count])
        {
            let (group, before) = (
                Vec::from_iter((0..count).filter(|&part| labels[part] == labels[first])),
                elimination.free(),
            );
            elimination.impose_exactly(&[(6 * first as u32, 1.0)]);
            match groups.last_mut() {
                // A support that keeps its section plane has joined these to the others.
                Some(others) if elimination.free() == before => others.extend(group),
                _ => groups.extend((elimination.free() < before).then_some(group)),
            }
        }
        let free = elimination.expansion();
        if free.cols() > 0 {
            let motion = apply(&free, &vec![1.0; free.cols()]);
            let unheld = (0..6 * count).find(|&index| [1, 2].contains(&(index % 6)) && !resists[index]);
            let largest = |from: usize| {
                let among = (0..6 * count).filter(|index| index % 6 >= from && motion[*index].abs() > 1e-6);
                among.max_by(|&a, &b| motion[a].abs().total_cmp(&motion[b].abs()))
            };
            let index = unheld.or_else(|| largest(3)).or_else(|| largest(0)).unwrap_or(0);
            return Err(loose(index / 6, MOTIONS[index % 6]));
        }

        for permanence in [Permanence::Variable, Permanence::Permanent] {
            let (mut sums, mut gross) = (vec![0.0; count], 0.0);
            for sample in &Loading::new(&grid, permanence).forces {
                let force = sample.force().map_or(0.0, |(_, force)| force.x);
                sums[part_of(sample)] += force;
                gross += force.abs();
            }
            let is_pushed =
                |group: &&Vec<usize>| group.iter().map(|&part| sums[part]).sum::<f64>().abs() > 1e-9 * gross;
            if let Some(group) = groups.iter().find(is_pushed) {
                return Err(loose(group[0], Motion::AlongX));
            }
        }
        Ok(groups)
    }
}
