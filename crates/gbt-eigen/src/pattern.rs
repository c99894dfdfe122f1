//! The sparsity pattern of a sum of small dense matrices, and where each of their entries lands.

use crate::Symmetric;

/// Lists of unknowns, one list for each small dense matrix of a sum.
#[derive(Debug, Clone, Default)]
pub struct Cliques {
    ends: Vec<usize>,
    members: Vec<u32>,
}

impl Cliques {
    /// Appends a list.
    pub fn push(&mut self, members: impl IntoIterator<Item = u32>) {
        self.members.extend(members);
        self.ends.push(self.members.len());
    }

    /// The list with this index.
    pub fn get(&self, index: usize) -> &[u32] {
        &self.members[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    /// All lists, in the order in which they were pushed.
    pub fn iter(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.ends.len()).map(|index| self.get(index))
    }

    /// Replaces each unknown `i` by `new_number[i]`, and sorts every list.
    pub fn renumber(&mut self, new_number: &[u32]) {
        self.members.iter_mut().for_each(|member| *member = new_number[*member as usize]);
        let mut start = 0;
        for &end in &self.ends {
            self.members[start..end].sort_unstable();
            start = end;
        }
    }

    /// The number of entries in the lower triangles of all the dense matrices.
    pub fn entries(&self) -> usize {
        self.iter().map(|clique| triangle(clique.len())).sum()
    }

    /// For each unknown, the `(clique, place in it)` pairs where it occurs, and where its pairs start.
    fn occurrences(&self, size: usize) -> (Vec<usize>, Vec<(u32, u32)>) {
        let mut starts = vec![0; size + 1];
        self.members.iter().for_each(|&member| starts[member as usize + 1] += 1);
        accumulate(&mut starts);
        let mut next = starts.clone();
        let mut pairs = vec![(0, 0); self.members.len()];
        for (index, clique) in self.iter().enumerate() {
            for (place, &member) in clique.iter().enumerate() {
                pairs[next[member as usize]] = (index as u32, place as u32);
                next[member as usize] += 1;
            }
        }
        (starts, pairs)
    }
}

fn triangle(side: usize) -> usize {
    side * (side + 1) / 2
}

fn accumulate<T: Copy + std::ops::AddAssign>(counts: &mut [T]) {
    for index in 1..counts.len() {
        let before = counts[index - 1];
        counts[index] += before;
    }
}

/// The pattern shared by all matrices that are summed over the same cliques.
#[derive(Debug)]
pub struct Pattern {
    zeros: Symmetric,
    slot_starts: Vec<usize>,
    slots: Vec<u32>,
}

impl Pattern {
    /// The pattern for `size` unknowns. Every clique must be sorted, without repeats.
    pub fn new(size: usize, cliques: &Cliques) -> Self {
        let mut slot_starts: Vec<usize> =
            std::iter::once(0).chain(cliques.iter().map(|clique| triangle(clique.len()))).collect();
        accumulate(&mut slot_starts);
        let mut slots = vec![0; cliques.entries()];

        // Visiting the rows in order fills every column in order, so nothing needs sorting.
        let (starts, occurrences) = cliques.occurrences(size);
        let mut newest: Vec<[u32; 2]> = (0..size as u32).map(|diagonal| [diagonal, 0]).collect();
        for row in 0..size {
            for &(clique, place) in &occurrences[starts[row]..starts[row + 1]] {
                let (clique, place) = (clique as usize, place as usize);
                let first = slot_starts[clique] + triangle(place);
                for (slot, &column) in slots[first..=first + place].iter_mut().zip(cliques.get(clique)) {
                    let [newest_row, offset] = &mut newest[column as usize];
                    *offset += u32::from(*newest_row != row as u32);
                    *newest_row = row as u32;
                    *slot = *offset;
                }
            }
        }
        let mut column_starts: Vec<u32> =
            std::iter::once(0).chain(newest.iter().map(|[_, offset]| offset + 1)).collect();
        accumulate(&mut column_starts);

        let mut rows = vec![0; column_starts[size] as usize];
        (0..size).for_each(|column| rows[column_starts[column] as usize] = column as u32);
        for (clique, &first) in cliques.iter().zip(&slot_starts) {
            for (place, &row) in clique.iter().enumerate() {
                for (slot, &column) in slots[first + triangle(place)..][..=place].iter_mut().zip(clique) {
                    *slot += column_starts[column as usize];
                    rows[*slot as usize] = row;
                }
            }
        }
        let values = vec![0.0; rows.len()];
        Self { zeros: Symmetric::new_csc((size, size), column_starts, rows, values), slot_starts, slots }
    }

    /// A matrix of zeros with this pattern.
    pub fn zeros(&self) -> &Symmetric {
        &self.zeros
    }

    /// Adds the dense matrix of one clique, given as its lower triangle row by row.
    pub fn add(&self, matrix: &mut Symmetric, clique: usize, lower_triangle: &[f64]) {
        let values = matrix.data_mut();
        let slots = &self.slots[self.slot_starts[clique]..self.slot_starts[clique + 1]];
        for (&slot, value) in slots.iter().zip(lower_triangle) {
            values[slot as usize] += value;
        }
    }
}
