//! The two uses of a cell's matrix: adding it to the whole, and multiplying a field by it.

use super::energy::Receiver;
use crate::Field;
use crate::assembly::sum::{Batch, Term};
use crate::plate::element::cell::Cell;
use crate::plate::element::corner::{CornerCell, CornerMatrix};
use crate::plate::element::integrals::{BendingMatrix, MembraneMatrix};
use crate::plate::unknowns::cells::gather;
use crate::plate::unknowns::layout::Plates;

/// Adds cells to a matrix, as consecutive pieces.
pub(crate) struct Assembler<'a, 'b> {
    pub batch: &'a mut Batch<'b>,
    /// The piece of the next cell.
    pub piece: usize,
}

impl Receiver for Assembler<'_, '_> {
    #[inline(always)]
    fn wants_next(&mut self) -> bool {
        self.piece += 1;
        self.batch.needs(self.piece - 1)
    }

    #[inline(always)]
    fn membrane(&mut self, _: &Cell, matrix: &MembraneMatrix) {
        self.batch.add(self.piece - 1, matrix);
    }

    #[inline(always)]
    fn bending(&mut self, _: &Cell, matrix: &BendingMatrix) {
        self.batch.add(self.piece - 1, matrix);
    }

    #[inline(always)]
    fn corner(&mut self, _: &CornerCell, matrix: &CornerMatrix) {
        self.batch.add(self.piece - 1, matrix);
    }
}

/// Multiplies cells by a field.
pub(crate) struct Multiplier<'a> {
    pub plates: &'a Plates<'a>,
    pub field: &'a Field,
    pub terms: Vec<Term>,
    pub forces: Vec<f64>,
}

impl Multiplier<'_> {
    fn add<const N: usize>(&mut self, matrix: &[[f64; N]; N]) {
        let local: [f64; N] = gather(&self.terms, &self.field.0);
        let rows = matrix.each_ref().map(|row| gbt_eigen::dot(row, &local));
        self.terms
            .iter()
            .for_each(|term| self.forces[term.other as usize] += term.factor * rows[term.local as usize]);
    }
}

impl Receiver for Multiplier<'_> {
    fn wants_next(&mut self) -> bool {
        true
    }

    fn membrane(&mut self, cell: &Cell, matrix: &MembraneMatrix) {
        self.plates.membrane_terms(cell, &mut self.terms);
        self.add(matrix);
    }

    fn bending(&mut self, cell: &Cell, matrix: &BendingMatrix) {
        self.plates.bending_terms(cell, &mut self.terms);
        self.add(matrix);
    }

    fn corner(&mut self, cell: &CornerCell, matrix: &CornerMatrix) {
        self.plates.corner_terms(cell.element, cell.corner, &mut self.terms);
        self.add(matrix);
    }
}
