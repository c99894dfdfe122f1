//! Forces and conditions as weights on the motions of nodes, which any theory can turn into its unknowns.

mod edges;
pub(crate) mod fasteners;
pub(crate) mod field;
pub(crate) mod holds;
pub(crate) mod loading;
mod loose;
pub(crate) mod mechanism;
pub mod statics;

use crate::assembly::elimination::Form;
use crate::{Grid, Place};
use gbt_section::strip::{hermite, quadratic};
use gbt_section::{Freedom, normal_of};
use nalgebra::{Vector3, Vector6};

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

    /// The displacement along `way` at the fraction `edge` of a strip (`order` 0), or its derivative across (1).
    pub fn on_strip(
        grid: &Grid,
        place: Place,
        (strip, edge): (usize, f64),
        way: Vector3<f64>,
        order: usize,
    ) -> Vec<Self> {
        let ([a, b], along, width) =
            (grid.section().walls()[strip].nodes, grid.section().direction(strip), grid.width(strip, place));
        let (linear, cubic) = (
            quadratic(edge)[order].map(|shape| shape / width.powi(order as i32)),
            hermite(edge, width)[order],
        );
        let (sliding, bending) = (along.dot(&way.yz()), along.perp(&way.yz()));
        let mut terms = vec![
            (Freedom::WarpingBubble(strip), linear[2] * way.x),
            (Freedom::StretchBubble(strip), linear[2] * sliding),
        ];
        for (end, node) in [a, b].into_iter().enumerate() {
            let across = along * sliding * linear[end] + normal_of(along) * bending * cubic[2 * end];
            let own = [linear[end] * way.x, across.x, across.y, bending * cubic[2 * end + 1]];
            terms.extend(
                [Freedom::X, Freedom::Y, Freedom::Z, Freedom::Rotation]
                    .map(|of| of(node))
                    .into_iter()
                    .zip(own),
            );
        }
        terms
            .into_iter()
            .filter(|term| term.1 != 0.0)
            .map(|(freedom, weight)| Self::new(freedom, place, weight))
            .collect()
    }

    /// A sum of freedoms at some places, each with its weight.
    pub fn over(motion: &[(Freedom, f64)], points: &[(Place, f64)]) -> Vec<Self> {
        let at = |&(place, weight): &(Place, f64)| {
            motion.iter().map(move |&(freedom, share)| Self::new(freedom, place, weight * share))
        };
        points.iter().flat_map(at).collect()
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

/// What a condition, a spring or a reaction belongs to, by its index in the member.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Owner {
    Support(usize),
    Spring(usize),
    Stiffener(usize),
    Fastener(usize),
    Hinge,
    /// See [`crate::Member::steadying`].
    Steadying,
}

/// An energy `½ factor (Σ samples)²`.
#[derive(Debug, Clone)]
pub(crate) struct Square {
    pub samples: Vec<Sample>,
    pub factor: f64,
}
