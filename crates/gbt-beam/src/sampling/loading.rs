//! Loads and springs as samples.

use super::{Sample, Square};
use crate::{Centre, Direction, Grid, Member, Permanence, Place, Profile, SectionLoad, Traction};
use gbt_section::{Freedom, Point, Section, normal_of};
use nalgebra::Vector3;

/// The consistent forces of tractions on whole walls, on the freedoms of the strips.
pub(crate) fn consistent_forces(grid: &Grid, tractions: &[Traction], place: Place) -> Vec<Sample> {
    let mut forces = Vec::new();
    if tractions.is_empty() {
        return forces;
    }
    let mut on_wall = vec![[Vector3::zeros(); 2]; grid.mesh.strips.cuts.len()];
    tractions.iter().for_each(|traction| on_wall[traction.wall] = traction.values);
    for (strip, (wall, edges)) in grid.mesh.strips.parents().enumerate() {
        let ([a, b], along) = (grid.section().walls()[strip].nodes, grid.section().direction(strip));
        let (normal, width) = (normal_of(along), grid.width(strip, place));
        let [at_a, at_b] = edges.map(|edge| on_wall[wall][0].lerp(&on_wall[wall][1], edge) * width);
        let mut push = |freedom, weight: f64| {
            forces.extend((weight != 0.0).then(|| Sample::new(freedom, place, weight)))
        };
        for (node, near, far, sense) in [(a, at_a, at_b, 1.0), (b, at_b, at_a, -1.0)] {
            let (linear, cubic) = ((2.0 * near + far) / 6.0, (7.0 * near + 3.0 * far) / 20.0);
            let across = along * along.dot(&linear.yz()) + normal * normal.dot(&cubic.yz());
            push(Freedom::X(node), linear.x);
            push(Freedom::Y(node), across.x);
            push(Freedom::Z(node), across.y);
            push(Freedom::Rotation(node), sense * width * normal.dot(&(3.0 * near + 2.0 * far).yz()) / 60.0);
        }
        push(Freedom::WarpingBubble(strip), (at_a + at_b).x / 3.0);
        push(Freedom::StretchBubble(strip), along.dot(&(at_a + at_b).yz()) / 3.0);
    }
    forces
}

/// The loads of one permanence, on a grid.
#[derive(Debug, Clone, Default)]
pub(crate) struct Loading {
    pub forces: Vec<Sample>,
    /// The potential energy of the rigid arms that loads stand on.
    pub arms: Vec<Square>,
    /// The tractions that some of the forces stand for, each list with its place and its weight.
    pub tractions: Vec<(Place, f64, Vec<Traction>)>,
}

impl Loading {
    /// The load factor at which loads that do this `work` strain the member by 100% in the root mean square.
    ///
    /// Loads that cancel, or go straight into a support, leave only round-off, which must not count as
    /// strain. So the factor also stops where their gross size is far beyond the member's axial rigidity.
    pub fn strain_limit(&self, member: &Member, work: f64) -> f64 {
        let rigidity = |ends: &[Profile]| {
            ends[0].section.towards(&ends[1].section, 0.5).stiffness_integral(|_| 1.0, |_| 1.0)
                * (ends[1].x - ends[0].x)
        };
        let rigidity = member.profiles.windows(2).map(rigidity).sum::<f64>();
        let as_force = |force: &Sample| {
            force.weight.abs() / if let Freedom::Rotation(_) = force.freedom { member.size() } else { 1.0 }
        };
        (rigidity / work.max(0.0))
            .sqrt()
            .min(1e4 * rigidity / member.length() / self.forces.iter().map(as_force).sum::<f64>())
    }

    pub fn new(grid: &Grid, permanence: Permanence) -> Self {
        let mut loading = Self::default();
        let prismatic = grid.member.is_prismatic();
        for load in grid.member.loads.iter().filter(|load| load.permanence == permanence) {
            let mut resolved = None;
            for (place, weight) in grid.integration(load.extent) {
                if !prismatic {
                    resolved = None;
                }
                let (forces, rotation, SectionLoad { arm, tractions, .. }) =
                    &*resolved.get_or_insert_with(|| {
                        let section = grid.walls_at(place);
                        resolve(grid, &section, load.on(&section, grid.x(place)), place)
                    });
                loading.tractions.extend((!tractions.is_empty()).then(|| (place, weight, tractions.clone())));
                loading.forces.extend(forces.iter().map(|force| Sample { place, ..force.times(weight) }));
                if *arm != 0.0 {
                    let samples = rotation.iter().map(|&sample| Sample { place, ..sample }).collect();
                    loading.arms.push(Square { samples, factor: arm * weight });
                }
            }
        }
        loading
    }
}

/// A section's load as forces, with the rotation that its arm turns by, and the load itself.
fn resolve(
    grid: &Grid,
    section: &Section,
    load: SectionLoad,
    place: Place,
) -> (Vec<Sample>, Vec<Sample>, SectionLoad) {
    if let Some((node, force, torque)) = load.on_node {
        let parts = [
            (Direction::X, force.x),
            (Direction::Y, force.y),
            (Direction::Z, force.z),
            (Direction::Rotation, torque),
        ];
        let forces = parts
            .into_iter()
            .filter(|part| part.1 != 0.0)
            .map(|(way, size)| Sample::new(way.of(node), place, size));
        return (forces.collect(), vec![Sample::new(Freedom::Rotation(node), place, 1.0)], load);
    }
    // The section's rotation is the motion on which a unit torque, spread in the same way, does work.
    let unit_torque = || SectionLoad::spread(section, Centre::Shear, Vector3::zeros(), Point::zeros(), 1.0);
    let rotation =
        if load.arm == 0.0 { Vec::new() } else { consistent_forces(grid, &unit_torque().tractions, place) };
    (consistent_forces(grid, &load.tractions, place), rotation, load)
}

/// The energy of the springs, each part with the index of its spring.
pub(crate) fn spring_energies(grid: &Grid) -> Vec<(usize, Square)> {
    let mut energies = Vec::new();
    for (index, spring) in grid.member.springs.iter().enumerate() {
        for (place, weight) in grid.integration(spring.extent) {
            for &(direction, stiffness) in &spring.stiffnesses {
                let samples = vec![Sample::new(direction.of(spring.node), place, 1.0)];
                energies.push((index, Square { samples, factor: stiffness * weight }));
            }
        }
    }
    energies
}
