//! The elimination: each panel is factorized, and its update subtracted from the panels that it touches.

use super::structure::{LANES, Panel, Structure};
use super::{Factor, Signs, by_columns};
use crate::Error;
use pulp::{Simd, WithSimd};

/// Turns the matrix that a factor holds into its `L` and `D`.
pub(super) struct Elimination<'a, 'b>(pub &'a mut Factor<'b>, pub Signs);

/// Four columns of an update, and what is needed to form them.
struct Workspace {
    stride: usize,
    columns: Vec<f64>,
    /// For each column of the panel, its pivot times its entries in the four rows.
    weights: Vec<[f64; 4]>,
}

impl WithSimd for Elimination<'_, '_> {
    type Output = Result<(), Error>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        let Factor { structure, lower, pivots } = self.0;
        let stride = structure.tallest;
        let mut work = Workspace { stride, columns: vec![0.0; 4 * stride], weights: Vec::new() };
        for panel in &structure.panels {
            let end = panel.start + panel.stride * panel.columns.len();
            let (done, later) = lower.split_at_mut(end);
            let (values, pivots) = (&mut done[panel.start..], &mut pivots[panel.columns.clone()]);
            for first in (0..pivots.len()).step_by(4) {
                work.multiply(simd, &values[..first * panel.stride], &pivots[..first], panel.stride, first);
                by_columns!(
                    pivots.len() - first,
                    eliminate(simd, values, pivots, panel.stride, first, &work)
                );
            }
            if self.1 == Signs::Positive && pivots.iter().any(|&pivot| pivot < 0.0) {
                return Err(Error::NotPositiveDefinite);
            }
            work.update_later(simd, structure, panel, values, pivots, (later, end));
        }
        Ok(())
    }
}

impl Workspace {
    /// Columns `row..row + 4` of `L D Lᵀ` for the given columns of `L`, from about that row down.
    #[inline(always)]
    fn multiply<S: Simd>(&mut self, simd: S, values: &[f64], pivots: &[f64], stride: usize, row: usize) {
        self.weights.clear();
        for (column, pivot) in values.chunks_exact(stride).zip(pivots) {
            self.weights.push(match column[row..].first_chunk::<4>() {
                Some(entries) => entries.map(|entry| pivot * entry),
                None => std::array::from_fn(|offset| pivot * column.get(row + offset).unwrap_or(&0.0)),
            });
        }
        let lanes = size_of::<S::f64s>() / size_of::<f64>();
        let (mut top, height) = (row / lanes, stride / lanes);
        while top + 3 <= height {
            top += self.tile::<S, 3>(simd, values, stride, top);
        }
        match height - top {
            2 => self.tile::<S, 2>(simd, values, stride, top),
            1 => self.tile::<S, 1>(simd, values, stride, top),
            _ => 0,
        };
    }

    /// `N` vectors of rows, from `top`, of those four columns. The sums stay in registers.
    #[inline(always)]
    fn tile<S: Simd, const N: usize>(&mut self, simd: S, values: &[f64], stride: usize, top: usize) -> usize {
        let mut sums = [[simd.splat_f64s(0.0); N]; 4];
        for (column, weights) in values.chunks_exact(stride).zip(&self.weights) {
            let entries = &S::as_simd_f64s(column).0[top..top + N];
            for target in 0..4 {
                let weight = simd.splat_f64s(weights[target]);
                for vector in 0..N {
                    sums[target][vector] = simd.mul_add_e_f64s(entries[vector], weight, sums[target][vector]);
                }
            }
        }
        for (column, sums) in self.columns.chunks_exact_mut(self.stride).zip(sums) {
            S::as_mut_simd_f64s(column).0[top..top + N].copy_from_slice(&sums);
        }
        N
    }

    /// Subtracts a finished panel's update from the `later` values, which start at the given index of the factor.
    #[inline(always)]
    fn update_later<S: Simd>(
        &mut self,
        simd: S,
        structure: &Structure,
        panel: &Panel,
        values: &[f64],
        pivots: &[f64],
        (later, offset): (&mut [f64], usize),
    ) {
        let (rows, width) = (&structure.rows[panel.below.clone()], pivots.len());
        let (mut target, mut places, mut unread) = (panel, &[][..], &structure.relative[panel.relative..]);
        for (index, &row) in rows.iter().enumerate() {
            if index % 4 == 0 {
                self.multiply(simd, values, pivots, panel.stride, width + index);
            }
            if row as usize >= target.columns.end {
                target = &structure.panels[structure.panel_of[row as usize] as usize];
                (places, unread) = unread.split_at(rows.len() - index);
            }
            let column = &mut later
                [target.start - offset + (row as usize - target.columns.start) * target.stride..]
                [..target.stride];
            scatter(column, places, &self.columns[index % 4 * self.stride + width + index..][..places.len()]);
            places = &places[1..];
        }
    }
}

/// `column[places] -= update`. The places rise, and mostly come in runs.
#[inline(always)]
fn scatter(column: &mut [f64], places: &[u32], update: &[f64]) {
    let ((place_fours, place_rest), (update_fours, update_rest)) =
        (places.as_chunks::<4>(), update.as_chunks::<4>());
    for (places, update) in place_fours.iter().zip(update_fours) {
        match column[places[0] as usize..].first_chunk_mut::<4>() {
            Some(run) if places[3] == places[0] + 3 => {
                let ([a, b, c, d], update) = (*run, *update);
                *run = [a - update[0], b - update[1], c - update[2], d - update[3]];
            }
            _ => places.iter().zip(update).for_each(|(&place, change)| column[place as usize] -= change),
        }
    }
    place_rest.iter().zip(update_rest).for_each(|(&place, change)| column[place as usize] -= change);
}

/// Finishes `N` columns of a panel from `first`, given in `work` what the columns before take from them.
#[inline(always)]
fn eliminate<S: Simd, const N: usize>(
    simd: S,
    values: &mut [f64],
    pivots: &mut [f64],
    stride: usize,
    first: usize,
    work: &Workspace,
) {
    let values = &mut values[first * stride..][..N * stride];
    // The small triangle on the diagonal comes first, as `L D` in `scaled` and `L` in `unit`.
    let (mut scaled, mut unit, mut inverse) = ([[0.0; N]; N], [[0.0; N]; N], [0.0; N]);
    for column in 0..N {
        for row in column..N {
            let entry =
                values[column * stride + first + row] - work.columns[column * work.stride + first + row];
            scaled[column][row] =
                (0..column).fold(entry, |sum, before| sum - scaled[before][row] * unit[before][column]);
        }
        (pivots[first + column], inverse[column]) = (scaled[column][column], 1.0 / scaled[column][column]);
        (column + 1..N).for_each(|row| unit[column][row] = scaled[column][row] * inverse[column]);
    }
    let lanes = size_of::<S::f64s>() / size_of::<f64>();
    let (vectors, taken) = (S::as_mut_simd_f64s(values).0, S::as_simd_f64s(&work.columns).0);
    for vector in first / lanes..stride / lanes {
        let mut entries = [simd.splat_f64s(0.0); N];
        for column in 0..N {
            let index = column * stride / lanes + vector;
            entries[column] = simd.sub_f64s(vectors[index], taken[column * work.stride / lanes + vector]);
            for before in 0..column {
                entries[column] = simd.mul_add_e_f64s(
                    entries[before],
                    simd.splat_f64s(-unit[before][column]),
                    entries[column],
                );
            }
            vectors[index] = simd.mul_f64s(entries[column], simd.splat_f64s(inverse[column]));
        }
    }
    for column in 0..N {
        values[column * stride..][first / LANES * LANES..=first + column].fill(0.0);
    }
}
