//! Displacements of a meshed member, in any theory.

use crate::{Grid, Place};

/// The values of all unknowns of one discretisation.
#[derive(Debug, Clone, PartialEq)]
pub struct Field(pub(crate) Vec<f64>);

impl Field {
    /// `self + factor × other`.
    pub fn plus(&self, factor: f64, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(own, other)| own + factor * other).collect())
    }

    /// A number that is positive if the two mostly move the same way.
    pub fn likeness(&self, other: &Self) -> f64 {
        gbt_eigen::dot(&self.0, &other.0)
    }

    /// Every displacement times `factor`.
    pub fn times(&self, factor: f64) -> Self {
        Self(self.0.iter().map(|value| value * factor).collect())
    }
}

/// A discretisation whose fields can be read as motions of the section.
pub trait Displaced {
    /// Its geometry.
    fn grid(&self) -> &Grid<'_>;

    /// The freedoms of the grid's section at a place, in the order of [`gbt_section::Section::index`].
    fn freedoms_at(&self, field: &Field, place: Place) -> Vec<f64>;
}
