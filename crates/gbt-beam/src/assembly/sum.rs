//! Assembly: a sparse matrix as the sum of small dense ones, each in its own local unknowns.

use crate::assembly::elimination::{Map, row};
use crate::{Error, check_memory};
use gbt_eigen::{Cliques, Pattern, Structure, Symmetric};
use rayon::prelude::*;

/// `local unknown += factor × other unknown`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Term {
    pub local: u32,
    pub other: u32,
    pub factor: f64,
}

/// The pieces of a sum while they are being listed.
#[derive(Debug)]
pub(crate) struct Pieces {
    terms: Vec<Term>,
    starts: Vec<usize>,
    cliques: Cliques,
    copies: Vec<f64>,
    /// The last piece that used each free unknown.
    last_use: Vec<usize>,
    entries: usize,
}

impl Pieces {
    pub fn new(free_unknowns: usize) -> Self {
        Self {
            terms: Vec::new(),
            starts: vec![0],
            cliques: Cliques::default(),
            copies: Vec::new(),
            last_use: vec![0; free_unknowns],
            entries: 0,
        }
    }

    /// Adds a piece whose `terms` are in the outputs of `expansion`, and returns its index.
    pub fn push(&mut self, terms: &[Term], expansion: &Map) -> Result<usize, Error> {
        self.push_copies(1.0, terms, expansion)
    }

    /// The same for a piece that stands for this many, which may be none.
    pub fn push_copies(&mut self, copies: f64, terms: &[Term], expansion: &Map) -> Result<usize, Error> {
        let (first, piece) = (self.terms.len(), self.starts.len());
        self.copies.push(copies);
        for term in terms.iter().filter(|_| copies > 0.0) {
            for (other, factor) in row(expansion, term.other) {
                self.terms.push(Term { local: term.local, other, factor: term.factor * factor });
            }
        }
        self.starts.push(self.terms.len());
        let unknowns = self.terms[first..].iter().map(|term| term.other);
        self.cliques.push(
            unknowns
                .filter(|&unknown| std::mem::replace(&mut self.last_use[unknown as usize], piece) != piece),
        );
        self.entries += self.cliques.get(piece - 1).len().pow(2) / 2;
        check_memory(self.bytes())?;
        Ok(piece - 1)
    }

    pub fn count(&self) -> usize {
        self.copies.len()
    }

    /// The terms, the slots, and a few matrices with the pattern.
    fn bytes(&self) -> usize {
        self.terms.len() * size_of::<Term>() + self.entries * 36
    }

    /// Numbers the free unknowns for a sparse factor, and lays out the matrix.
    pub fn finish(mut self) -> Result<Sum, Error> {
        let size = self.last_use.len();
        if size == 0 {
            return Err(Error::NothingMoves);
        }
        let numbers = gbt_eigen::fill_reducing_order(size, &self.cliques)?;
        self.cliques.renumber(&numbers);
        let mut place_of = vec![0; size];
        for (clique, range) in self.cliques.iter().zip(self.starts.windows(2)) {
            (0..).zip(clique).for_each(|(place, &unknown)| place_of[unknown as usize] = place);
            for term in &mut self.terms[range[0]..range[1]] {
                term.other = place_of[numbers[term.other as usize] as usize];
            }
        }
        let pattern = Pattern::new(size, &self.cliques);
        let structure = Structure::of(pattern.zeros())?;
        // A search holds the shifted factor and the one that counts the inertia.
        check_memory(self.bytes() + 2 * structure.factor_bytes())?;
        Ok(Sum {
            terms: self.terms,
            starts: self.starts,
            cliques: self.cliques,
            copies: self.copies,
            numbers,
            pattern,
            structure,
        })
    }
}

/// The layout of a sum of pieces.
#[derive(Debug)]
pub(crate) struct Sum {
    /// Here `other` is a place in the piece's clique.
    terms: Vec<Term>,
    starts: Vec<usize>,
    cliques: Cliques,
    copies: Vec<f64>,
    /// The row of the matrix for each free unknown.
    numbers: Vec<u32>,
    pattern: Pattern,
    pub structure: Structure,
}

/// Pieces in the unknowns of the matrix, waiting to be added to it.
#[derive(Debug)]
pub(crate) struct Batch<'a> {
    sum: &'a Sum,
    pieces: Vec<(usize, usize)>,
    values: Vec<f64>,
    work: Vec<f64>,
}

impl Batch<'_> {
    /// Whether a piece has any unknown of the matrix.
    #[inline(always)]
    pub fn needs(&self, piece: usize) -> bool {
        self.sum.starts[piece] < self.sum.starts[piece + 1]
    }

    /// Takes the symmetric matrix of a piece, `k` in its local unknowns, as `Tᵀ k T`.
    #[inline(always)]
    pub fn add<const N: usize>(&mut self, piece: usize, local: &[[f64; N]; N]) {
        let terms = &self.sum.terms[self.sum.starts[piece]..self.sum.starts[piece + 1]];
        let (size, first) = (self.sum.cliques.get(piece).len(), self.values.len());
        self.work.clear();
        self.work.resize(size * N, 0.0);
        let (half, _) = self.work.as_chunks_mut::<N>();
        for term in terms {
            let (target, source) = (&mut half[term.other as usize], &local[term.local as usize]);
            let factor = term.factor * self.sum.copies[piece];
            (0..N).for_each(|column| target[column] += factor * source[column]);
        }
        self.values.resize(first + size * (size + 1) / 2, 0.0);
        for term in terms {
            let (row, column) = (term.other as usize, (term.local as usize).min(N - 1));
            for (value, half) in self.values[first + row * (row + 1) / 2..][..=row].iter_mut().zip(&*half) {
                *value += term.factor * half[column];
            }
        }
        self.pieces.push((piece, first));
    }

    fn empty_into(&mut self, matrix: &mut Symmetric) {
        for (piece, first) in self.pieces.drain(..) {
            self.sum.pattern.add(matrix, piece, &self.values[first..]);
        }
        self.values.clear();
    }
}

impl Sum {
    /// With fewer pieces than this, threads cost more than they save.
    const PARALLEL_PIECES: usize = 4000;

    /// The number of free unknowns.
    pub fn size(&self) -> usize {
        self.numbers.len()
    }

    pub fn zeros(&self) -> Symmetric {
        self.pattern.zeros().clone()
    }

    fn batch(&self) -> Batch<'_> {
        Batch { sum: self, pieces: Vec::new(), values: Vec::new(), work: Vec::new() }
    }

    /// Adds the pieces that `fill` gives for each of `jobs`. Jobs may run in parallel, but their pieces
    /// are added in order, so the sum is the same to the last bit on any number of threads.
    pub fn assemble(&self, matrix: &mut Symmetric, jobs: usize, fill: impl Fn(usize, &mut Batch) + Sync) {
        if self.starts.len() < Self::PARALLEL_PIECES || jobs == 1 {
            let mut batch = self.batch();
            for job in 0..jobs {
                fill(job, &mut batch);
                batch.empty_into(matrix);
            }
            return;
        }
        self.assemble_on_threads(matrix, jobs, fill);
    }

    /// The same for jobs that are each worth a thread.
    pub fn assemble_on_threads(
        &self,
        matrix: &mut Symmetric,
        jobs: usize,
        fill: impl Fn(usize, &mut Batch) + Sync,
    ) {
        let mut batches: Vec<Batch> = (0..jobs.min(32)).map(|_| self.batch()).collect();
        for first in (0..jobs).step_by(batches.len().max(1)) {
            batches.par_iter_mut().zip(first..jobs).for_each(|(batch, job)| fill(job, batch));
            batches.iter_mut().for_each(|batch| batch.empty_into(matrix));
        }
    }

    /// A vector over the free unknowns, in the order of the matrix.
    pub fn to_matrix_order(&self, free: &[f64]) -> Vec<f64> {
        let mut ordered = vec![0.0; free.len()];
        self.numbers.iter().zip(free).for_each(|(&number, &value)| ordered[number as usize] = value);
        ordered
    }

    /// The inverse of [`Sum::to_matrix_order`].
    pub fn to_free_order(&self, ordered: &[f64]) -> Vec<f64> {
        self.numbers.iter().map(|&number| ordered[number as usize]).collect()
    }
}

/// The terms of a piece whose one local unknown is `form`.
pub(crate) fn single(form: &[(u32, f64)]) -> Vec<Term> {
    form.iter().map(|&(other, factor)| Term { local: 0, other, factor }).collect()
}
