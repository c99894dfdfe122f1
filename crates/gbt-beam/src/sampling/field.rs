//! Displacements of a meshed member, in any theory.

use crate::{Grid, Place};

/// The values of all unknowns of one discretisation.
#[derive(Debug, Clone, PartialEq)]
pub struct Field(pub(crate) Vec<f64>);

impl Field {
    /// `self + factor × other`.
    pub fn plus(&self, factor: f64, other: &Self) -> Self {
        Self(plus(&self.0, factor, &other.0))
    }

    /// A number that is positive if the two mostly move the same way.
    pub fn likeness(&self, other: &Self) -> f64 {
        gbt_eigen::dot(&self.0, &other.0)
    }

    /// Every displacement times `factor`.
    pub fn times(&self, factor: f64) -> Self {
        Self(times(factor, &self.0))
    }
}

/// `a + factor × b`.
pub(crate) fn plus(a: &[f64], factor: f64, b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a + factor * b).collect()
}

/// `factor × vector`.
pub(crate) fn times(factor: f64, vector: &[f64]) -> Vec<f64> {
    vector.iter().map(|value| factor * value).collect()
}

/// A discretisation whose fields can be read as motions of the section.
pub trait Displaced {
    /// Its geometry.
    fn grid(&self) -> &Grid<'_>;

    /// The freedoms of the grid's section at a place, in the order of [`gbt_section::Walls::index`].
    fn freedoms_at(&self, field: &Field, place: Place) -> Vec<f64>;
}
