//! Loads, and how each enters the walls of a section.

use super::extent::Extent;
use gbt_section::{Point, Properties, Walls, Warping, normal_of};
use nalgebra::{Matrix2, Matrix2x3, Matrix3, Vector3};

/// Whether the load factor multiplies a load.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Permanence {
    /// It does.
    Variable,
    /// The load acts as given.
    Permanent,
}

/// Pairs have the variable loads' value first.
impl<T> std::ops::Index<Permanence> for [T] {
    type Output = T;

    fn index(&self, which: Permanence) -> &T {
        &self[which as usize]
    }
}

/// A load. It keeps its direction as the member moves.
#[derive(Debug, Clone, PartialEq)]
pub struct Load {
    /// Where it acts.
    pub extent: Extent,
    /// What acts there.
    pub action: Action,
    /// Whether the load factor multiplies it.
    pub permanence: Permanence,
    /// What the action is multiplied by at the start and at the end of the extent. It is linear in between.
    pub ramp: [f64; 2],
}

/// A point of the section that need not lie on a wall.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Centre {
    /// The centre of axial stiffness.
    Centroid,
    /// The shear centre.
    Shear,
}

impl Centre {
    /// Where it is.
    pub fn of(self, properties: &Properties) -> Point {
        match self {
            Self::Centroid => properties.centroid,
            Self::Shear => properties.shear_centre,
        }
    }
}

/// A longitudinal stress on an end section. Every part is positive where it compresses.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct EndStress {
    /// An axial force, as a uniform strain.
    pub compression: f64,
    /// `∫ σ [y, z] dA` of a linear strain: the moments that compress the +y side and the +z side.
    pub moments: Point,
    /// Whether that strain varies along the direction of `moments` alone, as where sheeting keeps the section from
    /// bending the other way. The restraint then adds a moment about the other axis.
    pub is_restrained: bool,
    /// `∫ σ ω dA` of a strain in proportion to the sectorial coordinate.
    pub bimoment: f64,
    /// Further stresses at the start and the end of each wall; may be empty.
    pub on_walls: Vec<[f64; 2]>,
}

impl EndStress {
    /// The force, the moments and the bimoment that it adds up to.
    pub fn resultants(&self, section: &Walls) -> Self {
        let (properties, warps, mut sum) = (section.properties(), section.warps(), Self::default());
        for ((index, wall), [a, b]) in section.walls().iter().enumerate().zip(self.on(section)) {
            let area = wall.mean_thickness() * section.width(index);
            for (node, force) in
                wall.nodes.into_iter().zip([2.0 * a + b, a + 2.0 * b].map(|own| own * area / 6.0))
            {
                sum.compression += force;
                sum.moments += (section.nodes()[node] - properties.centroid) * force;
                sum.bimoment += if warps { properties.sectorial[node] * force } else { 0.0 };
            }
        }
        sum
    }

    /// The compressive stress at the start and the end of each wall.
    pub fn on(&self, section: &Walls) -> Vec<[f64; 2]> {
        let properties = section.properties();
        let gradient = match self.moments.try_normalize(0.0).filter(|_| self.is_restrained) {
            Some(way) => self.moments / way.dot(&(properties.bending * way)),
            None => properties.strain_gradient(self.moments),
        };
        let warping = if self.bimoment == 0.0 { 0.0 } else { self.bimoment / properties.warping };
        let strain = |node: usize| {
            self.compression / properties.axial
                + gradient.dot(&(section.nodes()[node] - properties.centroid))
                + warping * properties.sectorial[node]
        };
        let stresses = section.walls().iter().enumerate().map(|(index, wall)| {
            let given = self.on_walls.get(index).filter(|_| !wall.is_absent).unwrap_or(&[0.0; 2]);
            [0, 1].map(|end| given[end] + wall.material.modulus_along * strain(wall.nodes[end]))
        });
        stresses.collect()
    }
}

/// What a load applies to each section of its extent.
#[derive(Debug, Clone, PartialEq)]
pub enum Action {
    /// A force on a node, or on a rigid arm fixed to it.
    OnNode {
        /// The node.
        node: usize,
        /// The force along x, y and z.
        force: Vector3<f64>,
        /// The arm, from the node to where the force across the member acts.
        offset: Point,
        /// A moment about x.
        torque: f64,
    },
    /// A force and a torque that the whole section receives, in the planes of its walls.
    OnSection {
        /// The point that the force acts at, or is offset from.
        centre: Centre,
        /// The force along x, y and z.
        force: Vector3<f64>,
        /// From the centre to where the force acts.
        offset: Point,
        /// A moment about x.
        torque: f64,
    },
    /// Pressure on walls, each positive a quarter turn from the wall's direction.
    Pressure(Vec<(usize, f64)>),
    /// The weight of the walls, downwards, under this acceleration.
    Weight(f64),
    /// Stress on the end section where the load acts.
    EndStress(EndStress),
    /// A moment on one section, as axial forces with this `Σ fx [y, z]`. It acts on the buckling member as a couple
    /// of forces across it would.
    Moment(Point),
}

/// A force per unit width of a wall, linear from its start to its end.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Traction {
    /// The wall.
    pub wall: usize,
    /// The components along x, y and z at the wall's start and end.
    pub values: [Vector3<f64>; 2],
}

/// A load as the walls of one section receive it.
#[derive(Debug, Clone, Default)]
pub struct SectionLoad {
    /// A node, with the force and the moment about x on it.
    pub on_node: Option<(usize, Vector3<f64>, f64)>,
    /// Forces spread over walls.
    pub tractions: Vec<Traction>,
    /// `F · r` of the rigid arm `r` from where the walls receive the force to where it acts. It adds
    /// `F · r θ²` to twice the potential energy, with `θ` the rotation of the node or of the section.
    pub arm: f64,
}

impl Load {
    /// What the action is multiplied by at `x`.
    pub fn intensity(&self, x: f64) -> f64 {
        let [start, end] = self.ramp;
        if start == end {
            start
        } else {
            start + (end - start) * (x - self.extent.ends()[0]) / self.extent.length()
        }
    }

    /// The action on the section at `x`.
    pub fn on(&self, section: &Walls, x: f64) -> SectionLoad {
        let every_wall = 0..section.walls().len();
        let uniform = |wall, value| Traction { wall, values: [value; 2] };
        let tractions = match &self.action {
            &Action::OnNode { node, force, offset, torque } => {
                let on_node = Some((node, force, torque + offset.perp(&force.yz())));
                return SectionLoad { on_node, tractions: Vec::new(), arm: offset.dot(&force.yz()) };
            }
            &Action::OnSection { centre, force, offset, torque } => {
                return SectionLoad::spread(section, centre, force, offset, torque);
            }
            Action::Pressure(walls) => {
                let push = |&(wall, pressure): &(usize, f64)| {
                    uniform(wall, (normal_of(section.direction(wall)) * pressure).insert_row(0, 0.0))
                };
                walls.iter().map(push).collect()
            }
            &Action::Weight(gravity) => {
                let weight = |wall: &gbt_section::Wall| {
                    -Vector3::z() * gravity * wall.material.density * wall.mean_thickness()
                };
                every_wall.map(|wall| uniform(wall, weight(&section.walls()[wall]))).collect()
            }
            &Action::Moment(moments) => {
                end_tractions(section, &EndStress { moments, ..EndStress::default() }, 1.0)
            }
            Action::EndStress(stress) => end_tractions(section, stress, if x == 0.0 { 1.0 } else { -1.0 }),
        };
        SectionLoad { tractions, ..SectionLoad::default() }
    }
}

/// The tractions of `stress` on a face that it pushes in the direction `sense` along x.
pub(crate) fn end_tractions(section: &Walls, stress: &EndStress, sense: f64) -> Vec<Traction> {
    let traction = |(wall, stresses): (usize, [f64; 2])| Traction {
        wall,
        values: stresses.map(|stress| Vector3::x() * sense * stress * section.walls()[wall].mean_thickness()),
    };
    stress.on(section).into_iter().enumerate().map(traction).collect()
}

impl SectionLoad {
    /// The least-squares tractions with the given resultant, acting in the walls' planes where they can.
    ///
    /// They are `t W (a + b × r)`, where `W` weights the direction normal to a wall down. That small
    /// share is what carries a torque on an angle, or a force normal to a flat plate. Cells take their share of the
    /// torque as Bredt's shear flow, which does not distort them.
    pub(crate) fn spread(
        section: &Walls,
        centre: Centre,
        force: Vector3<f64>,
        offset: Point,
        torque: f64,
    ) -> Self {
        const NORMAL_SHARE: f64 = 1e-4;
        let properties = section.properties();
        let (origin, size) = (centre.of(&properties), section.size());
        let rigid = |point: Point| {
            let turn = normal_of(point - origin) / size;
            Matrix2x3::new(1.0, 0.0, turn.x, 0.0, 1.0, turn.y)
        };
        let weight = |wall: usize| {
            let (along, thickness) = (section.direction(wall), section.walls()[wall].thickness);
            let thickness = if section.walls()[wall].is_absent { 0.0 } else { thickness };
            (along * along.transpose() + Matrix2::identity() * NORMAL_SHARE) * thickness
        };
        let gauss_points = || {
            (0..section.walls().len()).flat_map(|wall| {
                let [start, end] = section.ends(wall);
                gbt_section::quadrature::GAUSS_2
                    .map(|(at, share)| (wall, start.lerp(&end, at), share * section.width(wall)))
            })
        };
        let gram: Matrix3<f64> = gauss_points()
            .map(|(wall, point, ds)| rigid(point).transpose() * weight(wall) * rigid(point) * ds)
            .sum();
        let torque = torque + offset.perp(&force.yz());
        let twisting = torque + (origin - properties.shear_centre).perp(&force.yz());
        let (flows, in_cells) = Warping::new(section).torque_flows().unzip();
        let in_cells = in_cells.unwrap_or(0.0) * twisting;
        let resultant = Vector3::new(force.y, force.z, (torque - in_cells) / size);
        let motion = gram.lu().solve(&resultant).unwrap_or(Vector3::repeat(f64::NAN));
        let across = |wall: usize, point: Point| {
            let flow = flows.as_ref().map_or(0.0, |flows| flows[wall] * in_cells);
            weight(wall) * rigid(point) * motion + section.direction(wall) * flow
        };

        let axial = EndStress {
            compression: force.x,
            moments: (origin + offset - properties.centroid) * force.x,
            ..EndStress::default()
        };
        let mut tractions = end_tractions(section, &axial, 1.0);
        for Traction { wall, values } in &mut tractions {
            for (value, point) in values.iter_mut().zip(section.ends(*wall)) {
                *value += across(*wall, point).insert_row(0, 0.0);
            }
        }
        let received: f64 =
            gauss_points().map(|(wall, point, ds)| across(wall, point).dot(&(point - origin)) * ds).sum();
        let arm = offset.dot(&force.yz()) - received;
        Self {
            on_node: None,
            tractions,
            arm: if arm.abs() > 1e-10 * (resultant.norm() * size + in_cells.abs()) { arm } else { 0.0 },
        }
    }
}
