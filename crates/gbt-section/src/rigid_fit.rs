//! The rigid motion of a section that best fits how its walls slide in their own planes.
//!
//! A local wave bends the walls without sliding them, so it has no part in this motion, however large it is.

use crate::Point;
use nalgebra::{Matrix2, Matrix2x3, Matrix3, Matrix3x2, Vector3};
use std::collections::BTreeMap;

/// The weight of a wall's normal motion beside its slide. It decides only what the slides leave open: the twist of an
/// angle or a tee, and the sideways motion of a flat bar.
const NORMAL_WEIGHT: f64 = 1e-6;

/// For each node, what its `(y, z)` displacement adds to the motion `(V, W)` of an axis and the twist `Θ`.
#[derive(Debug, Clone)]
pub struct RigidFit(BTreeMap<usize, Matrix3x2<f64>>);

impl RigidFit {
    /// By least squares over some straight `pieces` of wall, each with its two nodes, its direction and its thickness.
    pub fn new(
        pieces: impl Iterator<Item = ([usize; 2], Point, f64)>,
        position: impl Fn(usize) -> Point,
        axis: Point,
        size: f64,
    ) -> Self {
        let (mut gram, mut moments) = (Matrix3::zeros(), BTreeMap::new());
        for (nodes, way, thickness) in pieces {
            let area = thickness * (position(nodes[1]) - position(nodes[0])).norm();
            let weight = (way * way.transpose() + Matrix2::identity() * NORMAL_WEIGHT) * area;
            for node in nodes {
                let rigid = Self::moving((position(node) - axis) / size);
                gram += rigid.transpose() * weight * rigid;
                *moments.entry(node).or_insert_with(Matrix3x2::zeros) += rigid.transpose() * weight;
            }
        }
        let inverse = gram.cholesky().map_or_else(Matrix3::zeros, |factor| factor.inverse());
        let inverse = Matrix3::from_diagonal(&Vector3::new(1.0, 1.0, size.recip())) * inverse;
        Self(moments.into_iter().map(|(node, moments)| (node, inverse * moments)).collect())
    }

    /// How `(V, W, Θ)` move the end of an arm from the axis.
    pub fn moving(arm: Point) -> Matrix2x3<f64> {
        Matrix2x3::new(1.0, 0.0, -arm.y, 0.0, 1.0, arm.x)
    }

    /// The nodes, each with its weights.
    pub fn weights(&self) -> impl Iterator<Item = (usize, Matrix3x2<f64>)> {
        self.0.iter().map(|(&node, &weights)| (node, weights))
    }
}
