//! What loads, springs and supports add to the blocks.

use super::blocks::{Block, Blocks, OF_BAND, OF_STRIP};
use super::cells::{Pencil, Residual};
use crate::assembly::elimination::evaluate;
use crate::plate::system::lumps::Role;
use crate::plate::system::setting::Setting;
use crate::sampling::holds::{held_freedoms, held_motions};
use crate::sampling::{Owner, Sample, fasteners};
use crate::{Extent, Fixity, Permanence, Place, Restraint, Traction};
use gbt_section::polynomial::{self, AFTER_HERMITE, AFTER_QUADRATIC};
use gbt_section::strip::{hermite, quadratic};
use gbt_section::{Freedom, normal_of};

/// A support holds an extra function with this many times the function's own stiffness.
const PENALTY: f64 = 1e5;

impl Blocks<'_> {
    pub fn add_outside(&mut self, setting: &Setting, pencil: Pencil, residuals: &[Residual]) {
        for (index, loading) in
            residuals.iter().enumerate().filter_map(|(index, residual)| Some((index, residual.loading?)))
        {
            loading.forces.iter().for_each(|force| self.add_force(index, force));
            for (place, weight, tractions) in &loading.tractions {
                self.add_tractions(index, *place, *weight, tractions);
            }
        }
        // The functions vanish at the stations, and so at a single fastener.
        let fasteners = &self.plates.grid.member.fasteners;
        let is_single =
            |role| matches!(role, Role::Spring(Owner::Fastener(index)) if !fasteners[index].is_continuous());
        for lump in setting.lumps.iter().filter(|lump| !is_single(lump.role)) {
            let factor = lump.energy.factor;
            if let Role::Spring(_) = lump.role {
                self.add_square(&lump.energy.samples, |_| factor);
            }
            for (index, residual) in residuals.iter().enumerate() {
                let share = match (lump.role, residual.eigenvalue) {
                    (Role::Spring(_), _) => 1.0,
                    (Role::Arm(Permanence::Variable), Some(value)) if !pencil.has_mass => value,
                    (Role::Arm(_), Some(_)) => 1.0,
                    _ => continue,
                };
                let force =
                    residual.field.map_or(0.0, |field| -share * factor * evaluate(&lump.form, &field.0));
                lump.energy.samples.iter().for_each(|sample| self.add_force(index, &sample.times(force)));
            }
        }
        self.add_supports();
    }

    /// Calls `visit` with the blocks of the element and the membrane element in which all `samples` lie, each with
    /// their sum in its unknowns.
    fn with_forms(&mut self, samples: &[Sample], mut visit: impl FnMut(&mut Block, &[(usize, f64)])) {
        let (plates, element) = (self.plates, samples[0].place.element);
        for (numbers, block, run) in [
            (&self.in_element, &mut self.elements[element], element..element + 1),
            (
                &self.in_reach,
                &mut self.reaches[plates.reaches.of_element[element]],
                plates.reaches.around(element),
            ),
        ] {
            let mut form = Vec::new();
            for sample in samples {
                let (at, length) = plates.grid.within(&run, sample.place);
                plates.distribute(sample, &mut |(freedom, share, order)| {
                    let is_axial = matches!(freedom, Freedom::X(_) | Freedom::WarpingBubble(_));
                    let bubbles = if is_axial { &AFTER_QUADRATIC } else { &AFTER_HERMITE };
                    let weight = sample.weight * share / length.powi(order as i32);
                    let unknowns = numbers.of(plates, freedom).into_iter().flat_map(|first| first..first + 2);
                    form.extend(
                        unknowns
                            .zip(bubbles)
                            .map(|(unknown, bubble)| (unknown, weight * polynomial::at(bubble, at)[order])),
                    );
                });
            }
            form.retain(|term| term.1 != 0.0);
            visit(block, &form);
        }
    }

    fn add_force(&mut self, residual: usize, force: &Sample) {
        self.with_forms(&[*force], |block, form| {
            form.iter().for_each(|&(unknown, work)| block.add_force(residual, unknown, work))
        });
    }

    /// Adds the square of samples at one node or one fastener. Its `factor` may depend on the stiffness that the sum already has.
    fn add_square(&mut self, samples: &[Sample], factor: impl Fn(f64) -> f64) {
        self.with_forms(samples, |block, form| {
            let flexibility: f64 = form
                .iter()
                .map(|&(unknown, share)| share * share / *block.left.entry(unknown, unknown))
                .sum();
            let factor = if flexibility > 0.0 { factor(flexibility.recip()) } else { 0.0 };
            for &(row, first) in form {
                for &(column, second) in form.iter().filter(|term| term.0 <= row) {
                    *block.left.entry(row, column) += factor * first * second;
                }
            }
        });
    }

    fn add_tractions(&mut self, residual: usize, place: Place, weight: f64, tractions: &[Traction]) {
        let (plates, grid) = (self.plates, &self.plates.grid);
        let (reach, parents): (_, Vec<_>) =
            (plates.reaches.of_element[place.element], grid.mesh.strips.parents().collect());
        let [start, end, middle] = quadratic(grid.within(&plates.reaches.all[reach], place).0)[0];
        let cubics = hermite(place.at, grid.length(place.element))[0];
        for (index, band) in plates.flat_bands().map(|index| (index, &plates.bands.all[index])) {
            if plates.membrane_cell(reach, index).cut.is_some() {
                continue;
            }
            let Some(traction) =
                tractions.iter().find(|traction| traction.wall == parents[band.strips.start].0)
            else {
                continue;
            };
            let along = plates.directions[band.strips.start];
            // The work on a bubble over some strips, of the component along `way`.
            let work = |bubble, [first, last]: [usize; 2], way: nalgebra::Vector3<f64>| {
                let ends = [parents[first].1[0], parents[last].1[1]]
                    .map(|edge| traction.values[0].lerp(&traction.values[1], edge).dot(&way));
                weight
                    * (first..=last).map(|strip| grid.width(strip, place)).sum::<f64>()
                    * polynomial::moment(bubble, ends)
            };
            for order in 0..2 {
                for (component, way) in
                    [nalgebra::Vector3::x(), along.insert_row(0, 0.0)].into_iter().enumerate()
                {
                    let work = work(&AFTER_QUADRATIC[order], [band.strips.start, band.strips.end - 1], way);
                    for (point, shape) in [start, middle, end].into_iter().enumerate() {
                        self.bands[index].add_force(
                            residual,
                            OF_BAND[0] * reach + 4 * point + 2 * component + order,
                            work * shape,
                        );
                    }
                }
                for strip in band.strips.clone() {
                    let work = work(&AFTER_HERMITE[order], [strip; 2], normal_of(along).insert_row(0, 0.0));
                    for (alpha, shape) in cubics.into_iter().enumerate() {
                        self.strips[strip].add_force(
                            residual,
                            OF_STRIP[0] * place.element + 2 * alpha + order,
                            work * shape,
                        );
                    }
                }
            }
        }
    }

    fn add_supports(&mut self) {
        let (plates, grid) = (self.plates, &self.plates.grid);
        for support in &grid.member.supports {
            let held = held_freedoms(grid.section(), &support.restraint);
            if support.node().is_none() {
                let is_clamped = matches!(support.restraint, Restraint::Fixed { warps: false, .. });
                self.hold_section(support.extent, &held, is_clamped);
            }
            // The functions leave the mean over each element as it is, where only the mean is held.
            let (points, together) =
                (grid.integration(support.extent), if support.is_continuous() { 1 } else { 4 });
            for motion in held_motions(grid.section(), support).into_iter().filter(|_| points.len() > 1) {
                let freedom = motion[0].0;
                // Where every point is held, the nodes inside a membrane strip follow the others.
                let is_follower = matches!(freedom, Freedom::X(node) | Freedom::Y(node) | Freedom::Z(node) if plates.bands.around(node).is_some());
                for points in points.chunks(together) {
                    let samples = Sample::over(&motion, points);
                    match freedom {
                        Freedom::Y(node) | Freedom::Z(node) if is_follower => {
                            self.hold_normal(node, freedom, points[0].0.element)
                        }
                        _ if is_follower || grid.corners.follows(freedom) => {}
                        _ => self.add_square(&samples, |diagonal| PENALTY * diagonal),
                    }
                }
            }
        }
        for (_, extent, parting, _) in
            fasteners::partings(grid).into_iter().filter(|own| own.3 == Fixity::Fixed)
        {
            for (place, _) in
                grid.integration(extent).into_iter().filter(|_| !grid.covered(extent).is_empty())
            {
                self.add_square(&fasteners::sampled(&parting, place), |diagonal| PENALTY * diagonal);
            }
        }
        for stiffener in &plates.stiffeners {
            let of_strip = |&strip: &usize| {
                let (first, [a, b]) = (plates.bands.bubble(strip).0, grid.section().walls()[strip].nodes);
                [
                    Freedom::WarpingBubble(first),
                    Freedom::StretchBubble(first),
                    Freedom::Rotation(a),
                    Freedom::Rotation(b),
                ]
            };
            self.hold_section(
                Extent::At(stiffener.x),
                &stiffener.strips.iter().flat_map(of_strip).collect::<Vec<_>>(),
                true,
            );
        }
        let rigid = held_freedoms(grid.section(), &Restraint::Fork);
        grid.member.stiffeners.iter().for_each(|&x| self.hold_section(Extent::At(x), &rigid, false));
    }

    /// Holds a node inside a flat against bending, if `held` moves it that way.
    fn hold_normal(&mut self, node: usize, held: Freedom, element: usize) {
        let (plates, normal) = (self.plates, normal_of(self.plates.frames[node]));
        if (if held == Freedom::Y(node) { normal.x } else { normal.y }).abs() > 1e-6 {
            let reach = &mut self.reaches[plates.reaches.of_element[element]];
            for (numbers, block) in [(&self.in_element, &mut self.elements[element]), (&self.in_reach, reach)]
            {
                numbers
                    .of(plates, Freedom::Z(node))
                    .into_iter()
                    .flat_map(|first| first..first + 2)
                    .for_each(|unknown| block.hold(unknown));
            }
        }
    }

    /// Holds the functions across the walls, over an extent where every point of the section is `held`.
    pub fn hold_section(&mut self, extent: Extent, held: &[Freedom], is_clamped: bool) {
        let (plates, covered) = (self.plates, self.plates.grid.covered(extent));
        let section = plates.grid.section();
        let mut is_held = vec![false; section.freedoms()];
        held.iter().for_each(|&freedom| is_held[section.index(freedom)] = true);
        let is_held = |freedom| is_held[section.index(freedom)];
        let [from, to] = [covered.start, covered.end]
            .map(|station| plates.grid.mesh.membrane_stations.partition_point(|&other| other < station));
        for (band, block) in
            plates.bands.all.iter().zip(&mut self.bands).filter(|pair| pair.1.left.size() > 0)
        {
            let first = band.strips.start;
            for (component, holds) in [
                is_clamped && is_held(Freedom::StretchBubble(first))
                    || is_held(Freedom::WarpingBubble(first)),
                is_held(Freedom::StretchBubble(first)),
            ]
            .into_iter()
            .enumerate()
            {
                let unknowns = (2 * from..=2 * to)
                    .flat_map(|point| [0, 1].map(|order| 4 * point + 2 * component + order));
                unknowns.filter(|_| holds).for_each(|unknown| block.hold(unknown));
            }
        }
        for (wall, block) in
            section.walls().iter().zip(&mut self.strips).filter(|pair| pair.1.left.size() > 0)
        {
            let per_station = if is_clamped || !covered.is_empty() { 4 } else { 2 };
            let unknowns =
                (covered.start..=covered.end).flat_map(|station| (OF_STRIP[0] * station..).take(per_station));
            unknowns
                .filter(|_| wall.nodes.iter().all(|&node| is_held(Freedom::Rotation(node))))
                .for_each(|unknown| block.hold(unknown));
        }
    }
}
