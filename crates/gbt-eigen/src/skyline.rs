//! A small symmetric matrix whose rows start near the diagonal. It needs no ordering and no symbolic analysis.

use std::rc::Rc;

/// A number of each of four matrices. Rows are too short for vector registers, so four matrices are worked on together.
pub type Four = [f64; 4];

/// The inner product of two rows, in each of the four.
#[inline(always)]
pub fn dot_four(a: &[Four], b: &[Four]) -> Four {
    let mut sum = [0.0; 4];
    for (a, b) in a.iter().zip(b) {
        for lane in 0..4 {
            sum[lane] += a[lane] * b[lane];
        }
    }
    sum
}

#[inline(always)]
fn subtract(from: &mut Four, taken: Four) {
    for lane in 0..4 {
        from[lane] -= taken[lane];
    }
}

#[inline(always)]
fn times(mut a: Four, b: Four) -> Four {
    for lane in 0..4 {
        a[lane] *= b[lane];
    }
    a
}

#[inline(always)]
fn interleaved([a, b, c, d]: [&[f64]; 4]) -> Vec<Four> {
    a.iter().zip(b).zip(c).zip(d).map(|(((&a, &b), &c), &d)| [a, b, c, d]).collect()
}

/// The lower triangle, each row from its first entry to the diagonal.
#[derive(Debug, Clone)]
pub struct Skyline {
    /// Where each row ends in `values`, after a zero.
    ends: Rc<[usize]>,
    values: Vec<f64>,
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
        Self { values: vec![0.0; end], ends }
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
}

/// `L D Lᵀ` of four matrices of one shape, with `1 / D` on the diagonal.
#[derive(Debug)]
pub struct SkylineFactors {
    /// Whether each is positive definite. What comes of one that is not means nothing.
    pub is_definite: [bool; 4],
    ends: Rc<[usize]>,
    values: Vec<Four>,
    /// `D^(-1/2)`.
    roots: Vec<Four>,
}

impl SkylineFactors {
    /// Those of each `left − shift × right`.
    #[inline(always)]
    pub fn new(left: [&Skyline; 4], shift: f64, right: [&Skyline; 4]) -> Self {
        let (ends, mut is_definite) = (left[0].ends.clone(), [true; 4]);
        let mut values = interleaved(left.map(|own| &own.values[..]));
        for (lane, other) in right.iter().enumerate().filter(|_| shift != 0.0) {
            values.iter_mut().zip(&other.values).for_each(|(own, other)| own[lane] -= shift * other);
        }
        let mut roots = Vec::with_capacity(ends.len());
        for row in 0..ends.len() - 1 {
            let (before, rest) = values.split_at_mut(ends[row]);
            let own = &mut rest[..ends[row + 1] - ends[row]];
            let (width, first) = (own.len() - 1, row + 1 - own.len());
            for offset in 1..width {
                let other = &before[ends[first + offset]..ends[first + offset + 1] - 1];
                let shared = offset.min(other.len());
                let taken = dot_four(&own[offset - shared..offset], &other[other.len() - shared..]);
                subtract(&mut own[offset], taken);
            }
            // The slight excess keeps round-off from making a pivot negative.
            let (mut pivot, mut root) = (times(own[width], [1.0 + 1e-13; 4]), [0.0; 4]);
            for (offset, entry) in own[..width].iter_mut().enumerate() {
                let multiple = times(*entry, before[ends[first + offset + 1] - 1]);
                subtract(&mut pivot, times(multiple, *entry));
                *entry = multiple;
            }
            for lane in 0..4 {
                is_definite[lane] &= pivot[lane] > 0.0;
                own[width][lane] = if is_definite[lane] { pivot[lane].recip() } else { 0.0 };
                root[lane] = own[width][lane].sqrt();
            }
            roots.push(root);
        }
        Self { is_definite, ends, values, roots }
    }

    /// For each matrix `A` and its vector `a`: one whose inner product with that of another `b` is `aᵀ A⁻¹ b`.
    #[inline(always)]
    pub fn half_solve(&self, vectors: [&[f64]; 4]) -> Vec<Four> {
        let mut x = interleaved(vectors);
        if x.iter().all(|own| *own == [0.0; 4]) {
            return x;
        }
        for (row, ends) in self.ends.windows(2).enumerate() {
            let own = &self.values[ends[0]..ends[1] - 1];
            let taken = dot_four(own, &x[row - own.len()..row]);
            subtract(&mut x[row], taken);
        }
        x.iter_mut().zip(&self.roots).for_each(|(x, &root)| *x = times(*x, root));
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
        let zeros = Skyline::new(7, &cliques);
        let factors = SkylineFactors::new([&skyline; 4], 2.0, [&zeros, &skyline, &zeros, &zeros]);
        let half = factors.half_solve([load.as_slice(); 4]);
        assert!(
            (dot_four(&half, &half)[2] - dense.cholesky().unwrap().solve(&load).dot(&load)).abs() < 1e-10
        );
        assert_eq!(factors.is_definite, [true, false, true, true]);
    }
}
