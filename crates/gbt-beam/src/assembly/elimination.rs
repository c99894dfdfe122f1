//! Linear conditions on unknowns, met exactly by expressing some unknowns in the others.

use sprs::CsMatI;
use std::collections::BTreeMap;

/// A linear combination of unknowns. An unknown may occur more than once.
pub(crate) type Form = Vec<(u32, f64)>;

/// The value of a form.
pub(crate) fn evaluate(form: &[(u32, f64)], unknowns: &[f64]) -> f64 {
    form.iter().map(|&(index, factor)| factor * unknowns[index as usize]).sum()
}

/// A sparse linear map, by rows.
pub(crate) type Map = CsMatI<f64, u32>;

/// A condition, or a term of it, below this fraction of its size is round-off.
pub(crate) const ROUND_OFF: f64 = 1e-10;

/// In place of a row, for an unknown that is not used.
const UNUSED: u32 = u32::MAX - 1;

/// One condition after Gaussian elimination: it contains no pivot of an earlier one.
#[derive(Debug, Clone)]
struct Row {
    /// Which of the conditions it came from.
    condition: usize,
    pivot: u32,
    pivot_factor: f64,
    others: Form,
    /// The multiples of earlier rows that were taken from it.
    taken: Vec<(usize, f64)>,
}

/// Conditions `form = 0`, with the redundant ones dropped.
#[derive(Debug, Clone)]
pub(crate) struct Elimination {
    rows: Vec<Row>,
    row_of_pivot: Vec<Option<u32>>,
    conditions: usize,
}

impl Elimination {
    pub fn new(size: usize) -> Self {
        Self { rows: Vec::new(), row_of_pivot: vec![None; size], conditions: 0 }
    }

    /// Starts with the unknowns that are not `used` held at zero, as no condition's doing.
    pub fn among(used: &[bool]) -> Self {
        Self { row_of_pivot: used.iter().map(|used| (!used).then_some(UNUSED)).collect(), ..Self::new(0) }
    }

    /// Adds a condition, unless earlier ones leave no term of it above `negligible`.
    pub fn impose(&mut self, form: &[(u32, f64)], negligible: f64) {
        self.conditions += 1;
        if let [(pivot, pivot_factor)] = *form
            && pivot_factor.abs() > negligible
            && self.row_of_pivot[pivot as usize].is_none()
        {
            return self.keep(Row {
                condition: self.conditions - 1,
                pivot,
                pivot_factor,
                others: Form::new(),
                taken: Vec::new(),
            });
        }
        // Pivots sort first, in the order of their rows, so each is removed once.
        let key = |unknown: u32| (self.row_of_pivot[unknown as usize].unwrap_or(u32::MAX), unknown);
        let mut terms = BTreeMap::new();
        form.iter()
            .filter(|term| key(term.0).0 != UNUSED)
            .for_each(|&(unknown, factor)| *terms.entry(key(unknown)).or_insert(0.0) += factor);
        let mut taken = Vec::new();
        while let Some(first) = terms.first_entry().filter(|first| first.key().0 != u32::MAX) {
            let ((index, _), factor) = first.remove_entry();
            let row = &self.rows[index as usize];
            let multiple = factor / row.pivot_factor;
            row.others.iter().for_each(|&(unknown, factor)| {
                *terms.entry(key(unknown)).or_insert(0.0) -= multiple * factor
            });
            taken.push((index as usize, multiple));
        }
        let largest = largest_magnitude(terms.values());
        if largest <= negligible {
            return;
        }
        let significant = terms.into_iter().filter(|(_, factor)| factor.abs() > 1e-3 * ROUND_OFF * largest);
        let mut others: Form = significant.map(|((_, unknown), factor)| (unknown, factor)).collect();
        // The last unknown that is large enough follows, so that low numbers lead.
        let Some(chosen) = others.iter().rposition(|(_, factor)| factor.abs() >= 0.5 * largest) else {
            return;
        };
        let (pivot, pivot_factor) = others.remove(chosen);
        self.keep(Row { condition: self.conditions - 1, pivot, pivot_factor, others, taken });
    }

    fn keep(&mut self, row: Row) {
        self.row_of_pivot[row.pivot as usize] = Some(self.rows.len() as u32);
        self.rows.push(row);
    }

    /// Adds a condition, with only round-off as negligible.
    pub fn impose_exactly(&mut self, form: &[(u32, f64)]) {
        self.impose(form, ROUND_OFF * largest_term(form));
    }

    /// The number of unknowns that stay free.
    pub fn free(&self) -> usize {
        self.row_of_pivot.iter().filter(|row| row.is_none()).count()
    }

    /// Each unknown that a condition has eliminated, in terms of those that stay free.
    pub fn followers(&self) -> Vec<(u32, Form)> {
        let mut followers = vec![(0, Form::new()); self.rows.len()];
        for (index, row) in self.rows.iter().enumerate().rev() {
            let mut terms = Form::new();
            for &(unknown, factor) in &row.others {
                let factor = -factor / row.pivot_factor;
                match self.row_of_pivot[unknown as usize] {
                    None => terms.push((unknown, factor)),
                    Some(later) => terms.extend(
                        followers[later as usize].1.iter().map(|&(free, part)| (free, factor * part)),
                    ),
                }
            }
            followers[index] = (row.pivot, merged(terms));
        }
        followers
    }

    /// The map from the unknowns that stay free to all of them.
    pub fn expansion(&self) -> Map {
        let mut free = 0;
        let mut number = |row: &Option<u32>| {
            free += u32::from(row.is_none());
            free.wrapping_sub(1)
        };
        let numbers: Vec<u32> = self.row_of_pivot.iter().map(&mut number).collect();
        let followers = self.followers();
        let mut builder = MapBuilder::default();
        for (row, &number) in self.row_of_pivot.iter().zip(&numbers) {
            match row {
                None => builder.push_row(&[(number, 1.0)]),
                Some(UNUSED) => builder.push_row(&[]),
                Some(row) => builder.push_row(
                    &followers[*row as usize]
                        .1
                        .iter()
                        .map(|&(leader, factor)| (numbers[leader as usize], factor))
                        .collect::<Form>(),
                ),
            }
        }
        builder.finish(free as usize)
    }

    /// The multiple of each condition, zero for a redundant one, such that they sum to `forces`.
    pub fn multipliers(&self, mut forces: Vec<f64>) -> Vec<f64> {
        let mut of_rows = Vec::with_capacity(self.rows.len());
        for row in &self.rows {
            let multiple = forces[row.pivot as usize] / row.pivot_factor;
            row.others.iter().for_each(|&(unknown, factor)| forces[unknown as usize] -= multiple * factor);
            of_rows.push(multiple);
        }
        let mut multipliers = vec![0.0; self.conditions];
        for (index, row) in self.rows.iter().enumerate().rev() {
            multipliers[row.condition] = of_rows[index];
            row.taken
                .iter()
                .for_each(|&(earlier, multiple)| of_rows[earlier] -= multiple * multipliers[row.condition]);
        }
        multipliers
    }
}

pub(crate) fn largest_magnitude<'a>(values: impl IntoIterator<Item = &'a f64>) -> f64 {
    values.into_iter().fold(0.0, |most, value| most.max(value.abs()))
}

pub(crate) fn largest_term(form: &[(u32, f64)]) -> f64 {
    largest_magnitude(form.iter().map(|term| &term.1))
}

/// The form with each unknown once, in rising order, and without terms that cancel.
pub(crate) fn merged(mut form: Form) -> Form {
    let negligible = 1e-14 * largest_term(&form);
    form.sort_by_key(|term| term.0);
    form.dedup_by(|next, kept| {
        let same = next.0 == kept.0;
        kept.1 += if same { next.1 } else { 0.0 };
        same
    });
    form.retain(|term| term.1.abs() > negligible);
    form
}

/// Builds a [`Map`] row by row.
#[derive(Debug, Default)]
pub(crate) struct MapBuilder {
    ends: Vec<u32>,
    columns: Vec<u32>,
    factors: Vec<f64>,
}

impl MapBuilder {
    /// Appends a row, which must be [`merged`].
    pub fn push_row(&mut self, form: &[(u32, f64)]) {
        self.columns.extend(form.iter().map(|term| term.0));
        self.factors.extend(form.iter().map(|term| term.1));
        self.ends.push(self.columns.len() as u32);
    }

    pub fn finish(mut self, columns: usize) -> Map {
        self.ends.insert(0, 0);
        Map::new((self.ends.len() - 1, columns), self.ends, self.columns, self.factors)
    }
}

/// The terms of one row of a map.
#[inline]
pub(crate) fn row(map: &Map, row: u32) -> impl Iterator<Item = (u32, f64)> {
    let range = map.indptr().outer_inds_sz(row as usize);
    map.indices()[range.clone()].iter().copied().zip(map.data()[range].iter().copied())
}

/// A form of the map's outputs, as a form of its inputs.
pub(crate) fn pulled_back(map: &Map, form: &[(u32, f64)]) -> Form {
    form.iter()
        .flat_map(|&(output, factor)| row(map, output).map(move |(input, part)| (input, factor * part)))
        .collect()
}

/// `map × inputs`.
pub(crate) fn apply(map: &Map, inputs: &[f64]) -> Vec<f64> {
    let mut outputs = vec![0.0; map.rows()];
    sprs::prod::mul_acc_mat_vec_csr(map.view(), inputs, &mut outputs[..]);
    outputs
}

/// `mapᵀ × forces`.
pub(crate) fn apply_transposed(map: &Map, forces: &[f64]) -> Vec<f64> {
    let mut inputs = vec![0.0; map.cols()];
    sprs::prod::mul_acc_mat_vec_csc(map.transpose_view(), forces, &mut inputs[..]);
    inputs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn random_conditions_hold_and_their_multipliers_return() {
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..50 {
            let mut conditions: Vec<Form> =
                (0..8).map(|_| (0..3).map(|_| (random.u32(..14), random.f64() + 0.5)).collect()).collect();
            conditions.push([conditions[1].clone(), conditions[4].clone()].concat());
            let mut elimination = Elimination::new(14);
            conditions.iter().for_each(|form| elimination.impose_exactly(form));
            let expansion = elimination.expansion();
            assert!(expansion.cols() >= 6, "the last condition is redundant");

            let all = apply(&expansion, &(0..expansion.cols()).map(|_| random.f64()).collect::<Vec<_>>());
            assert!(conditions.iter().all(|form| evaluate(form, &all).abs() < 1e-9));

            let combine = |multipliers: &[f64]| {
                let mut forces = vec![0.0; 14];
                for (form, multiplier) in conditions.iter().zip(multipliers) {
                    form.iter()
                        .for_each(|&(unknown, factor)| forces[unknown as usize] += multiplier * factor);
                }
                forces
            };
            let forces = combine(&(0..9).map(|_| random.f64()).collect::<Vec<_>>());
            let again = combine(&elimination.multipliers(forces.clone()));
            assert!(forces.iter().zip(again).all(|(a, b)| (a - b).abs() < 1e-9));
        }
    }
}
