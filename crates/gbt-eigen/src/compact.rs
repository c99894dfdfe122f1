//! A symmetric matrix laid out for many products with vectors.

use crate::Symmetric;

/// The entries below the diagonal that are not zero. Neighbouring columns mostly have the same rows, so
/// they are kept in pairs and each row is visited once for both.
#[derive(Debug)]
pub(crate) struct Compact {
    /// For each pair of columns: its three entries on and next to the diagonal, and where its rows end.
    pairs: Vec<([f64; 3], usize)>,
    rows: Vec<u32>,
    values: Vec<[f64; 2]>,
}

impl Compact {
    pub fn new(matrix: &Symmetric) -> Self {
        let mut compact = Self {
            pairs: Vec::new(),
            rows: Vec::with_capacity(matrix.nnz()),
            values: Vec::with_capacity(matrix.nnz()),
        };
        let starts = matrix.proper_indptr();
        let column =
            |index: usize| starts.get(index + 1).map_or(0..0, |&end| starts[index] as usize..end as usize);
        let (rows, values) = (matrix.indices(), matrix.data());
        for first in (0..matrix.cols()).step_by(2) {
            let (mut left, mut right) = (column(first), column(first + 1));
            let take = |entries: &mut std::ops::Range<usize>, row: u32| {
                let found = entries.start < entries.end && rows[entries.start] == row;
                entries.start += usize::from(found);
                if found { values[entries.start - 1] } else { 0.0 }
            };
            let corner = [
                take(&mut left, first as u32),
                take(&mut left, first as u32 + 1),
                take(&mut right, first as u32 + 1),
            ];
            if rows[left.clone()] == rows[right.clone()] {
                let pairs = values[left.clone()].iter().zip(&values[right.clone()]);
                for (&row, (&first, &second)) in rows[left.clone()].iter().zip(pairs) {
                    compact.push(row, [first, second]);
                }
                (left, right) = (0..0, 0..0);
            }
            while let Some(row) = [&left, &right]
                .into_iter()
                .filter(|entries| !entries.is_empty())
                .map(|entries| rows[entries.start])
                .min()
            {
                compact.push(row, [take(&mut left, row), take(&mut right, row)]);
            }
            compact.pairs.push((corner, compact.rows.len()));
        }
        compact
    }

    fn push(&mut self, row: u32, pair: [f64; 2]) {
        if pair != [0.0; 2] {
            self.rows.push(row);
            self.values.push(pair);
        }
    }

    /// `y = A x`.
    pub fn multiply(&self, x: &[f64], y: &mut [f64]) {
        let (y, mut start) = (&mut y[..x.len()], 0);
        y.fill(0.0);
        for (first, &([a, b, c], end)) in (0..).step_by(2).zip(&self.pairs) {
            let own = [x[first], x.get(first + 1).copied().unwrap_or(0.0)];
            let mut sums = [a * own[0] + b * own[1], b * own[0] + c * own[1]];
            for (&row, &[left, right]) in self.rows[start..end].iter().zip(&self.values[start..end]) {
                let other = x[row as usize];
                y[row as usize] += left * own[0] + right * own[1];
                sums = [sums[0] + left * other, sums[1] + right * other];
            }
            y[first..].iter_mut().zip(sums).for_each(|(y, sum)| *y += sum);
            start = end;
        }
    }
}
