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
        let mut index = 0;
        while let Some(&first) = rows.get(index) {
            if first as usize >= target.columns.end {
                target = &structure.panels[structure.panel_of[first as usize] as usize];
                (places, unread) = unread.split_at(rows.len() - index);
            }
            if index % 4 == 0 {
                self.multiply(simd, values, pivots, panel.stride, width + index);
            }
            // The columns that are at hand and fall in this target go together, since they share their places.
            let together = places
                .iter()
                .take(4 - index % 4)
                .take_while(|&&place| (place as usize) < target.columns.len())
                .count();
            let (columns, update) = (
                &mut later[target.start - offset..],
                &self.columns[index % 4 * self.stride + width + index..],
            );
            by_columns!(together, scatter(simd, (columns, target.stride), places, (update, self.stride)));
            (places, index) = (&places[together..], index + together);
        }
    }
}

/// Subtracts `N` columns of an update from those of a panel at the first `N` of the `places`, which are also
/// the rows. Each comes with its stride. The places rise, and mostly come in runs.
#[inline(always)]
fn scatter<S: Simd, const N: usize>(
    _: S,
    (mut panel, stride): (&mut [f64], usize),
    places: &[u32],
    (update, update_stride): (&[f64], usize),
) {
    let mut passed = 0;
    let mut pairs: [(&mut [f64], &[f64]); N] = std::array::from_fn(|index| {
        let column;
        (column, panel) =
            std::mem::take(&mut panel)[(places[index] as usize - passed) * stride..].split_at_mut(stride);
        passed = places[index] as usize + 1;
        (column, &update[index * update_stride..][..places.len()])
    });
    let mut row = 0;
    while let Some(&place) = places.get(row) {
        if places.get(row + 3) == Some(&(place + 3)) {
            for (column, update) in &mut pairs {
                let (run, change) = (&mut column[place as usize..][..4], &update[row..][..4]);
                let changed =
                    [run[0] - change[0], run[1] - change[1], run[2] - change[2], run[3] - change[3]];
                run.copy_from_slice(&changed);
            }
            row += 4;
        } else {
            for (column, update) in &mut pairs {
                column[place as usize] -= update[row];
            }
            row += 1;
        }
    }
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
        // A call to clear so few would cost more than this does.
        let (top, column_values) = (first / LANES * LANES, &mut values[column * stride..]);
        for (row, value) in (top..).zip(&mut column_values[top..top + LANES]) {
            *value = if row <= first + column { 0.0 } else { *value };
        }
    }
}
