//! Forces and conditions as weights on the motions of nodes, which any theory can turn into its unknowns.

use crate::loads::{Centre, Permanence, SectionLoad, Traction};
use crate::{Direction, Grid, Member, Place, Profile};
use gbt_section::{Freedom, Point, Section, normal_of};
use nalgebra::{Vector3, Vector6};

/// A linear combination of unknowns. An unknown may occur more than once.
pub(crate) type Form = Vec<(u32, f64)>;

/// The value of a form.
pub(crate) fn evaluate(form: &[(u32, f64)], unknowns: &[f64]) -> f64 {
    form.iter().map(|&(index, factor)| factor * unknowns[index as usize]).sum()
}

/// What is measured of a freedom.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Measure {
    Value,
    /// Its derivative along x.
    Slope,
    /// The part of that derivative which bends plates, without the stretching of a sloping node line.
    Turn,
}

/// A measure of one freedom at one place, times a weight. As a force, the weight is its size.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Sample {
    pub freedom: Freedom,
    pub place: Place,
    pub measure: Measure,
    pub weight: f64,
}

impl Sample {
    pub fn new(freedom: Freedom, place: Place, weight: f64) -> Self {
        Self { freedom, place, measure: Measure::Value, weight }
    }

    pub fn times(self, factor: f64) -> Self {
        Self { weight: self.weight * factor, ..self }
    }

    /// The node and the force on it, if the freedom is a node's displacement.
    pub fn force(&self) -> Option<(usize, Vector3<f64>)> {
        match self.freedom {
            Freedom::X(node) => Some((node, Vector3::x() * self.weight)),
            Freedom::Y(node) => Some((node, Vector3::y() * self.weight)),
            Freedom::Z(node) => Some((node, Vector3::z() * self.weight)),
            _ => None,
        }
    }

    /// The sample's value in the six rigid motions; for a force, its resultant and moment about the origin.
    pub fn wrench(&self, grid: &Grid) -> Vector6<f64> {
        let join = |force: Vector3<f64>, moment: Vector3<f64>| {
            Vector6::from_iterator(force.iter().chain(&moment).copied())
        };
        let Some((node, mut force)) = self.force() else {
            let twists = matches!((self.freedom, self.measure), (Freedom::Rotation(_), Measure::Value));
            return join(Vector3::zeros(), Vector3::x() * if twists { self.weight } else { 0.0 });
        };
        if self.measure == Measure::Value {
            return join(
                force,
                grid.position(node, self.place).insert_row(0, grid.x(self.place)).cross(&force),
            );
        }
        let slope = grid.slope(node, self.place.element);
        if self.measure == Measure::Turn {
            force.x -= slope.dot(&force.yz());
        }
        join(Vector3::zeros(), slope.insert_row(0, 1.0).cross(&force))
    }
}

/// How a theory's unknowns move the nodes.
pub(crate) trait Kinematics {
    /// Appends the sample, in terms of the unknowns.
    fn express(&self, sample: &Sample, form: &mut Form);

    /// The sum of the samples.
    fn form<'a>(&self, samples: impl IntoIterator<Item = &'a Sample>) -> Form {
        let mut form = Form::new();
        samples.into_iter().for_each(|sample| self.express(sample, &mut form));
        form
    }

    /// The work of the forces per unit of each of `size` unknowns.
    fn load_vector(&self, forces: &[Sample], size: usize) -> Vec<f64> {
        let mut vector = vec![0.0; size];
        self.form(forces).into_iter().for_each(|(index, work)| vector[index as usize] += work);
        vector
    }
}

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

/// An energy `½ factor (Σ samples)²`.
#[derive(Debug, Clone)]
pub(crate) struct Square {
    pub samples: Vec<Sample>,
    pub factor: f64,
}

/// The loads of one permanence, on a grid.
#[derive(Debug, Clone, Default)]
pub(crate) struct Loading {
    pub forces: Vec<Sample>,
    /// The potential energy of the rigid arms that loads stand on.
    pub arms: Vec<Square>,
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
                let (forces, rotation, arm): &(Vec<Sample>, Vec<Sample>, f64) =
                    resolved.get_or_insert_with(|| {
                        let section = grid.walls_at(place);
                        resolve(grid, &section, &load.on(&section, grid.x(place)), place)
                    });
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

/// A section's load as forces, with the rotation that its arm turns by, and that arm's `F · r`.
fn resolve(
    grid: &Grid,
    section: &Section,
    load: &SectionLoad,
    place: Place,
) -> (Vec<Sample>, Vec<Sample>, f64) {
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
        return (forces.collect(), vec![Sample::new(Freedom::Rotation(node), place, 1.0)], load.arm);
    }
    // The section's rotation is the motion on which a unit torque, spread in the same way, does work.
    let unit_torque = || SectionLoad::spread(section, Centre::Shear, Vector3::zeros(), Point::zeros(), 1.0);
    let rotation =
        if load.arm == 0.0 { Vec::new() } else { consistent_forces(grid, &unit_torque().tractions, place) };
    (consistent_forces(grid, &load.tractions, place), rotation, load.arm)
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
