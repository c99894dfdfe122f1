//! Sparse `L D Lᵀ` factorization: solves, and the count of negative eigenvalues.

use crate::vector::{add_scaled, dot};
use crate::{Error, Symmetric};
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::sparse::linalg::cholesky::supernodal::SymbolicSupernodalCholesky;
use faer::sparse::linalg::cholesky::{
    CholeskySymbolicParams, SymbolicCholesky, SymbolicCholeskyRaw, SymmetricOrdering,
    factorize_symbolic_cholesky,
};
use faer::sparse::linalg::{SupernodalThreshold, SymbolicSupernodalParams};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use faer::{Par, Side};

/// Below this size, dense blocks are too small to repay their bookkeeping.
const SMALLEST_SUPERNODAL: usize = 600;

/// The symbolic analysis of a pattern, shared by every matrix that has it.
///
/// The unknowns are eliminated as numbered: see [`crate::fill_reducing_order`].
#[derive(Debug)]
pub struct Structure {
    column_starts: Vec<u32>,
    rows: Vec<u32>,
    symbolic: SymbolicCholesky<u32>,
}

impl Structure {
    /// Analyses the pattern of `matrix`.
    pub fn of(matrix: &Symmetric) -> Result<Self, Error> {
        let size = matrix.rows();
        let upper = matrix.to_csr();
        let starts = upper.proper_indptr();
        let parameters = CholeskySymbolicParams {
            supernodal_flop_ratio_threshold: if size < SMALLEST_SUPERNODAL {
                SupernodalThreshold::AUTO
            } else {
                SupernodalThreshold::FORCE_SUPERNODAL
            },
            supernodal_params: SymbolicSupernodalParams {
                relax: Some(&[(8, 0.4), (24, 0.15), (usize::MAX, 0.04)]),
            },
            ..Default::default()
        };
        let pattern = SymbolicSparseColMatRef::new_checked(size, size, &starts, None, upper.indices());
        let symbolic =
            factorize_symbolic_cholesky(pattern, Side::Upper, SymmetricOrdering::Identity, parameters)
                .map_err(|_| Error::TooLarge)?;
        Ok(Self { column_starts: matrix.proper_indptr().to_vec(), rows: matrix.indices().to_vec(), symbolic })
    }

    /// The memory that one factor takes.
    pub fn factor_bytes(&self) -> usize {
        self.symbolic.len_val() * size_of::<f64>()
    }

    /// Factorizes the matrix with these values. An exactly singular matrix is refused.
    pub fn factor(&self, values: &[f64]) -> Result<Factor<'_>, Error> {
        let size = self.symbolic.nrows();
        let pattern = SymbolicSparseColMatRef::new_checked(size, size, &self.column_starts, None, &self.rows);
        let mut lower = vec![0.0; self.symbolic.len_val()];
        let scratch = self.symbolic.factorize_numeric_ldlt_scratch::<f64>(Par::Seq, Default::default());
        self.symbolic
            .factorize_numeric_ldlt(
                &mut lower,
                SparseColMatRef::new(pattern, values),
                Side::Lower,
                Default::default(),
                Par::Seq,
                MemStack::new(&mut MemBuffer::new(scratch)),
                Default::default(),
            )
            .map_err(|_| Error::NotPositiveDefinite)?;
        let pivots: Vec<f64> = match self.symbolic.raw() {
            SymbolicCholeskyRaw::Simplicial(shape) => {
                shape.col_ptr()[..size].iter().map(|&start| lower[start as usize]).collect()
            }
            SymbolicCholeskyRaw::Supernodal(shape) => blocks(shape, &lower)
                .flat_map(|block| (0..block.width).map(move |column| block.column(column)[column]))
                .collect(),
        };
        if !pivots.iter().all(|pivot| pivot.is_finite()) {
            return Err(Error::NotFinite);
        }
        Ok(Factor { symbolic: &self.symbolic, lower, pivots })
    }

    /// Factorizes a matrix that must be positive definite.
    pub fn cholesky(&self, values: &[f64]) -> Result<Factor<'_>, Error> {
        let factor = self.factor(values)?;
        if factor.negative_pivots() == 0 { Ok(factor) } else { Err(Error::NotPositiveDefinite) }
    }
}

/// Consecutive columns of `L` with the same rows, stored as one dense matrix.
#[derive(Clone, Copy)]
struct Block<'a> {
    first: usize,
    width: usize,
    rows_below: &'a [u32],
    values: &'a [f64],
}

impl<'a> Block<'a> {
    #[inline(always)]
    fn column(self, column: usize) -> &'a [f64] {
        let height = self.width + self.rows_below.len();
        &self.values[column * height..][..height]
    }
}

#[inline(always)]
fn blocks<'a>(
    shape: &'a SymbolicSupernodalCholesky<u32>,
    lower: &'a [f64],
) -> impl DoubleEndedIterator<Item = Block<'a>> {
    (0..shape.n_supernodes()).map(move |index| Block {
        first: shape.supernode_begin()[index] as usize,
        width: (shape.supernode_end()[index] - shape.supernode_begin()[index]) as usize,
        rows_below: shape.supernode(index).pattern(),
        values: &lower[shape.col_ptr_for_val()[index] as usize..],
    })
}

/// A matrix as `L D Lᵀ`, with `L` unit lower triangular.
#[derive(Debug)]
pub struct Factor<'a> {
    symbolic: &'a SymbolicCholesky<u32>,
    lower: Vec<f64>,
    pivots: Vec<f64>,
}

impl Factor<'_> {
    /// By Sylvester's law of inertia, the number of negative eigenvalues of the matrix.
    pub fn negative_pivots(&self) -> usize {
        self.pivots.iter().filter(|&&pivot| pivot <= 0.0).count()
    }

    /// Replaces `x` by `A⁻¹ x`.
    pub fn solve(&self, x: &mut [f64]) {
        self.forward(x);
        x.iter_mut().zip(&self.pivots).for_each(|(x, pivot)| *x /= pivot);
        self.backward(x);
    }

    pub(crate) fn pivots(&self) -> &[f64] {
        &self.pivots
    }

    /// Replaces `x` by `L⁻¹ x`.
    pub(crate) fn forward(&self, x: &mut [f64]) {
        match self.symbolic.raw() {
            SymbolicCholeskyRaw::Simplicial(shape) => {
                for (column, range) in shape.col_ptr().windows(2).enumerate() {
                    let (below, here) = (range[0] as usize + 1..range[1] as usize, x[column]);
                    for (&row, value) in shape.row_idx()[below.clone()].iter().zip(&self.lower[below]) {
                        x[row as usize] -= value * here;
                    }
                }
            }
            SymbolicCholeskyRaw::Supernodal(shape) => pulp::Arch::new().dispatch(
                #[inline(always)]
                || {
                    let mut work = Vec::new();
                    for block in blocks(shape, &self.lower) {
                        work.clear();
                        work.extend_from_slice(&x[block.first..][..block.width]);
                        work.resize(block.width + block.rows_below.len(), 0.0);
                        for column in 0..block.width {
                            let here = work[column];
                            add_scaled(&mut work[column + 1..], -here, &block.column(column)[column + 1..]);
                        }
                        x[block.first..][..block.width].copy_from_slice(&work[..block.width]);
                        for (&row, change) in block.rows_below.iter().zip(&work[block.width..]) {
                            x[row as usize] += change;
                        }
                    }
                },
            ),
        }
    }

    /// Replaces `x` by `L⁻ᵀ x`.
    pub(crate) fn backward(&self, x: &mut [f64]) {
        match self.symbolic.raw() {
            SymbolicCholeskyRaw::Simplicial(shape) => {
                for (column, range) in shape.col_ptr().windows(2).enumerate().rev() {
                    let below = range[0] as usize + 1..range[1] as usize;
                    let entries = shape.row_idx()[below.clone()].iter().zip(&self.lower[below]);
                    x[column] -= entries.map(|(&row, value)| value * x[row as usize]).sum::<f64>();
                }
            }
            SymbolicCholeskyRaw::Supernodal(shape) => pulp::Arch::new().dispatch(
                #[inline(always)]
                || {
                    let mut work = Vec::new();
                    for block in blocks(shape, &self.lower).rev() {
                        work.clear();
                        work.extend_from_slice(&x[block.first..][..block.width]);
                        work.extend(block.rows_below.iter().map(|&row| x[row as usize]));
                        for column in (0..block.width).rev() {
                            work[column] -= dot(&block.column(column)[column + 1..], &work[column + 1..]);
                        }
                        x[block.first..][..block.width].copy_from_slice(&work[..block.width]);
                    }
                },
            ),
        }
    }
}
