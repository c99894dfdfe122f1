//! The symbolic analysis: which columns form panels, and where every entry and every update goes.

use crate::{Error, Symmetric};
use std::ops::Range;

/// A panel's columns are padded to a multiple of this, the widest SIMD vector.
pub(super) const LANES: usize = 8;
/// A wider panel would not stay in the cache.
const WIDEST_PANEL: usize = 64;

/// Consecutive columns of `L` with the same rows, stored as one dense matrix.
#[derive(Debug, Clone)]
pub(super) struct Panel {
    pub columns: Range<usize>,
    /// Its rows below those columns, as a range of [`Structure::rows`].
    pub below: Range<usize>,
    /// Where its values start.
    pub start: usize,
    /// The distance between its columns.
    pub stride: usize,
    /// Where its part of [`Structure::relative`] starts.
    pub relative: usize,
}

/// The symbolic analysis of a pattern, shared by every matrix that has it.
///
/// The unknowns are eliminated as numbered: see [`crate::fill_reducing_order`].
#[derive(Debug)]
pub struct Structure {
    pub(super) size: usize,
    pub(super) panels: Vec<Panel>,
    pub(super) rows: Vec<u32>,
    /// The panel of each column.
    pub(super) panel_of: Vec<u32>,
    /// For each panel and each later panel that it updates, the place there of each row from the first shared.
    pub(super) relative: Vec<u32>,
    /// Where each entry of the matrix starts out in the factor.
    pub(super) slots: Vec<u32>,
    /// The number of values in a factor.
    pub(super) stored: usize,
    /// The largest stride.
    pub(super) tallest: usize,
}

/// The panel that columns are still being added to.
struct Open {
    first: usize,
    /// Its rows, in no order, including those that have since become its columns.
    rows: Vec<u32>,
    /// How many of them are still below its columns.
    below: usize,
    zeros: usize,
}

impl Structure {
    /// Analyses the pattern of `matrix`.
    pub fn of(matrix: &Symmetric) -> Result<Self, Error> {
        let (size, starts) = (matrix.rows(), matrix.proper_indptr());
        let mut structure = Self {
            size,
            panels: Vec::new(),
            rows: Vec::new(),
            panel_of: Vec::with_capacity(size),
            relative: Vec::new(),
            slots: Vec::new(),
            stored: 0,
            tallest: 0,
        };
        // A column's rows are its own and those of its children: the panels whose first row below is that column.
        let (mut first_child, mut next_child) = (vec![None::<usize>; size], Vec::new());
        let mut in_panel = vec![usize::MAX; size];
        let mut open = Open { first: 0, rows: Vec::new(), below: 0, zeros: 0 };
        let mut fresh = Vec::new();
        for column in 0..=size {
            let is_parent = column < size && in_panel[column] == open.first;
            let own = if column < size {
                &matrix.indices()[starts[column] as usize + 1..starts[column + 1] as usize]
            } else {
                &[]
            };
            let gather = |structure: &Self,
                          first_child: &[Option<usize>],
                          next_child: &[Option<usize>],
                          in_panel: &mut [usize],
                          mark: usize,
                          fresh: &mut Vec<u32>| {
                let children = std::iter::successors(first_child[column], |&child| next_child[child]);
                let inherited =
                    children.flat_map(|child| &structure.rows[structure.panels[child].below.clone()][1..]);
                fresh.clear();
                fresh.extend(
                    own.iter()
                        .chain(inherited)
                        .filter(|&&row| std::mem::replace(&mut in_panel[row as usize], mark) != mark),
                );
            };
            if is_parent {
                gather(&structure, &first_child, &next_child, &mut in_panel, open.first, &mut fresh);
                let width = column - open.first;
                let zeros = open.zeros + width * fresh.len();
                if width < WIDEST_PANEL
                    && is_worth_merging(width + 1, open.below - 1 + fresh.len(), zeros, fresh.is_empty())
                {
                    (open.zeros, open.below) = (zeros, open.below - 1 + fresh.len());
                    open.rows.extend(&fresh);
                    continue;
                }
            }
            if column > 0 {
                let parent = structure.close(open.first..column, &mut open.rows);
                next_child
                    .push(parent.and_then(|parent| first_child[parent].replace(structure.panels.len() - 1)));
            }
            if column < size {
                gather(&structure, &first_child, &next_child, &mut in_panel, column, &mut fresh);
                open.rows.clone_from(&fresh);
                (open.first, open.below, open.zeros) = (column, fresh.len(), 0);
            }
        }
        if structure.stored > u32::MAX as usize {
            return Err(Error::TooLarge);
        }
        structure.place_entries(matrix);
        structure.place_updates();
        Ok(structure)
    }

    /// Ends a panel, and returns its first row below.
    fn close(&mut self, columns: Range<usize>, rows: &mut Vec<u32>) -> Option<usize> {
        rows.retain(|&row| row as usize >= columns.end);
        rows.sort_unstable();
        let (below, stride) = (
            self.rows.len()..self.rows.len() + rows.len(),
            (columns.len() + rows.len()).next_multiple_of(LANES),
        );
        self.rows.extend(&*rows);
        self.panel_of.resize(columns.end, self.panels.len() as u32);
        self.panels.push(Panel { below, start: self.stored, stride, relative: 0, columns: columns.clone() });
        self.stored += stride * columns.len();
        self.tallest = self.tallest.max(stride);
        rows.first().map(|&row| row as usize)
    }

    fn place_updates(&mut self) {
        for index in 0..self.panels.len() {
            self.panels[index].relative = self.relative.len();
            let mut rows = &self.rows[self.panels[index].below.clone()];
            while let Some(&first) = rows.first() {
                let target = &self.panels[self.panel_of[first as usize] as usize];
                let (inside, below) =
                    rows.split_at(rows.partition_point(|&row| (row as usize) < target.columns.end));
                self.relative.extend(inside.iter().map(|row| row - target.columns.start as u32));
                let mut theirs = (target.columns.len() as u32..).zip(&self.rows[target.below.clone()]);
                self.relative.extend(
                    below.iter().filter_map(|row| theirs.find(|other| other.1 == row).map(|found| found.0)),
                );
                rows = below;
            }
        }
    }

    fn place_entries(&mut self, matrix: &Symmetric) {
        let (starts, mut places, mut slots) =
            (matrix.proper_indptr(), vec![0; self.size], Vec::with_capacity(matrix.nnz()));
        for panel in &self.panels {
            let rows =
                panel.columns.clone().chain(self.rows[panel.below.clone()].iter().map(|&row| row as usize));
            (0..).zip(rows).for_each(|(place, row)| places[row] = place);
            for (offset, column) in panel.columns.clone().enumerate() {
                let (first, rows) = (
                    (panel.start + offset * panel.stride) as u32,
                    &matrix.indices()[starts[column] as usize..starts[column + 1] as usize],
                );
                slots.extend(rows.iter().map(|&row| first + places[row as usize]));
            }
        }
        self.slots = slots;
    }

    /// The memory that one factor takes.
    pub fn factor_bytes(&self) -> usize {
        self.stored * size_of::<f64>()
    }
}

/// Whether a panel of this width and this many rows below may hold so many zeros. Every panel costs a
/// scatter of its update, which is far slower than arithmetic, so narrow ones are merged readily.
fn is_worth_merging(width: usize, below: usize, zeros: usize, adds_none: bool) -> bool {
    let allowed = match width {
        0..=12 => 0.45,
        13..=32 => 0.2,
        _ => 0.08,
    };
    adds_none || zeros as f64 <= allowed * (width * below + width * width / 2) as f64
}
