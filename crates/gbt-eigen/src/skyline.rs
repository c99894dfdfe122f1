//! A small symmetric matrix whose rows start near the diagonal. It needs no ordering and no symbolic analysis.

use std::rc::Rc;

/// The inner product of two rows, which are too short for vector registers to pay.
#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).fold(0.0, |sum, (a, b)| sum + a * b)
}

/// The lower triangle, each row from its first entry to the diagonal.
#[derive(Debug, Clone)]
pub struct Skyline {
    /// Where each row ends in `values`, after a zero.
    ends: Rc<[usize]>,
    values: Vec<f64>,
    /// In a factor, `D^(-1/2)`.
    roots: Vec<f64>,
}

impl Skyline {
    /// Zeros, with room for the unknowns of each clique to act on each other.
    pub fn new(size: usize, cliques: impl IntoIterator<Item = impl AsRef<[usize]>>) -> Self {
        let mut firsts: Vec<usize> = (0..size).collect();
        for clique in cliques {
            let least = clique.as_ref().iter().copied().min().unwrap_or_default();
            clique.as_ref().iter().for_each(|&row| firsts[row] = firsts[row].min(least));
        }
        let mut end = 0;
        let ends: Rc<[usize]> = std::iter::once(0)
            .chain(firsts.iter().enumerate().map(|(row, first)| {
                end += row + 1 - first;
                end
            }))
            .collect();
        Self { values: vec![0.0; end], ends, roots: Vec::new() }
    }

    /// The number of rows.
    pub fn size(&self) -> usize {
        self.ends.len() - 1
    }

    /// An entry, which must be in one clique.
    #[inline(always)]
    pub fn entry(&mut self, row: usize, column: usize) -> &mut f64 {
        self.at(self.place(row, column))
    }

    /// Where that entry is kept, in this matrix and its clones.
    #[inline(always)]
    pub fn place(&self, row: usize, column: usize) -> usize {
        self.ends[row.max(column) + 1] - 1 - row.abs_diff(column)
    }

    /// The entry in such a place.
    #[inline(always)]
    pub fn at(&mut self, place: usize) -> &mut f64 {
        &mut self.values[place]
    }

    /// `L D Lᵀ` of `self − shift × other`, with `1 / D` on the diagonal, if that is positive definite.
    #[inline(always)]
    pub fn factor(&self, shift: f64, other: &Self) -> Option<Self> {
        let mut values: Vec<f64> =
            self.values.iter().zip(&other.values).map(|(own, other)| own - shift * other).collect();
        for row in 0..self.size() {
            let (before, rest) = values.split_at_mut(self.ends[row]);
            let own = &mut rest[..self.ends[row + 1] - self.ends[row]];
            let (width, first) = (own.len() - 1, row + 1 - own.len());
            for offset in 1..width {
                let other = &before[self.ends[first + offset]..self.ends[first + offset + 1] - 1];
                let shared = offset.min(other.len());
                own[offset] -= dot(&own[offset - shared..offset], &other[other.len() - shared..]);
            }
            // The slight excess keeps round-off from making a pivot negative.
            let mut pivot = own[width] * (1.0 + 1e-13);
            for (offset, entry) in own[..width].iter_mut().enumerate() {
                let multiple = *entry * before[self.ends[first + offset + 1] - 1];
                pivot -= multiple * *entry;
                *entry = multiple;
            }
            own[width] = (pivot > 0.0).then(|| pivot.recip())?;
        }
        let roots = self.ends[1..].iter().map(|&end| values[end - 1].sqrt()).collect();
        Some(Self { ends: self.ends.clone(), values, roots })
    }

    /// For a factor of `A`: a vector whose inner product with that of another `b` is `aᵀ A⁻¹ b`.
    #[inline(always)]
    pub fn half_solve(&self, a: &[f64]) -> Vec<f64> {
        let mut x = a.to_vec();
        if x.iter().all(|&x| x == 0.0) {
            return x;
        }
        for (row, ends) in self.ends.windows(2).enumerate() {
            let own = &self.values[ends[0]..ends[1] - 1];
            x[row] -= dot(own, &x[row - own.len()..row]);
        }
        x.iter_mut().zip(&self.roots).for_each(|(x, root)| *x *= root);
        x
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use nalgebra::{DMatrix, DVector};

    #[test]
    fn it_agrees_with_dense_algebra() {
        let (mut random, cliques) =
            (fastrand::Rng::with_seed(1), [vec![0, 1, 2], vec![2, 3], vec![1, 4, 5], vec![5, 6]]);
        let (mut skyline, mut dense) = (Skyline::new(7, &cliques), DMatrix::zeros(7, 7));
        for (&row, &column) in cliques.iter().flat_map(|clique| {
            clique.iter().flat_map(move |row| clique.iter().map(move |column| (row, column)))
        }) {
            let value = if row == column { 3.0 } else { random.f64() };
            if row >= column {
                *skyline.entry(row, column) += value;
                dense[(row, column)] += value;
            }
        }
        let load = DVector::from_fn(7, |_, _| random.f64());
        let half = skyline.factor(0.0, &skyline).unwrap().half_solve(load.as_slice());
        assert!((dot(&half, &half) - dense.cholesky().unwrap().solve(&load).dot(&load)).abs() < 1e-10);
        assert!(skyline.factor(2.0, &skyline).is_none());
    }
}
