//! The internal forces and the tangent of an imperfect cell that yields.
//!
//! The membrane strain is Green's, `E(U₀ + U) − E(U₀)`, so the imperfection `U₀` acts through its slopes and the mesh stays flat.
//! The quadratic terms are projected onto the polynomials of the linear ones, which could not otherwise cancel them: the cell would
//! lock. Curvatures are linear.

use super::cell::{BENDING, MEMBRANE};
use super::layers::{Flows, Layered, Six};
use super::tables::{COUPLED, PARTS, Row, Slopes, Table, Tables};

/// What a point starts with.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Start {
    /// Those of the imperfection.
    pub slopes: Slopes,
    /// The residual tension along the member.
    pub stress: f64,
}

/// How near some points are to each limit.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Extremes {
    /// The stress over that at first yield.
    pub severity: f64,

    /// The slope of the displacement, which is a rotation in radians.
    pub rotation: f64,
}

impl Extremes {
    pub(crate) fn with(self, other: Self) -> Self {
        Self { severity: self.severity.max(other.severity), rotation: self.rotation.max(other.rotation) }
    }
}

/// A point that stands for less of its cell is in a sliver beside a hole, whose strains mean little.
const SLIVER: f64 = 2e-3;

/// What a displaced cell gives, besides its tangent.
#[derive(Debug, Clone)]
pub(crate) struct Yielded {
    pub forces: Row,
    /// What each point remembers. It is empty if none has ever yielded.
    pub flows: Vec<Option<Flows>>,
    pub extremes: Extremes,
}

/// The room that one cell's work needs.
#[derive(Debug, Default)]
pub(crate) struct Workspace {
    strains: Vec<Six>,
    quadratic: Vec<[f64; 3]>,
    forces: Vec<Six>,
    /// For each point, the derivatives of its membrane strains: first of the quadratic terms alone, then of the whole.
    rates: Vec<[Row; 3]>,
    whole: Vec<[Row; 3]>,
    /// The derivatives of its forces and moments, times its area.
    stiff: Vec<[Row; 6]>,
    /// What its projected forces do to each unknown's two slopes.
    pulled: Vec<[Row; 2]>,
}

/// `sum += factor × row`.
#[inline(always)]
fn add<const N: usize>(sum: &mut [f64; N], factor: f64, row: &[f64]) {
    for (sum, value) in sum.iter_mut().zip(&row[..N]) {
        *sum += factor * value;
    }
}

impl Workspace {
    /// The response of a cell to its `local` unknowns, in one step from the flows `before`. Its tangent replaces that given.
    #[inline(always)]
    pub fn respond(
        &mut self,
        (tables, plate): (&Tables, &Layered),
        (starts, before): (&[Start], &[Option<Flows>]),
        local: &Row,
        tangent: &mut [Row; COUPLED],
    ) -> Yielded {
        let mut found = Yielded { forces: [0.0; COUPLED], flows: Vec::new(), extremes: Extremes::default() };
        found.extremes.rotation = self.strain(tables, starts, local);
        self.project(tables);
        self.stiff.clear();
        self.forces.clear();
        for (index, point) in tables.points.iter().enumerate() {
            let before = before.get(index).and_then(Option::as_ref);
            let resultants = plate.respond(&self.strains[index], starts[index].stress, before);
            if let Some(flows) = resultants.flows {
                found.flows.resize(tables.points.len(), None);
                found.flows[index] = Some(flows);
            }
            if point.area > SLIVER * tables.gross_area {
                found.extremes.severity = found.extremes.severity.max(resultants.severity);
            }
            let mut stiff = [[0.0; COUPLED]; 6];
            for (row, law) in stiff.iter_mut().zip(&resultants.tangent) {
                *row = combined(point, &self.whole[index], law);
            }
            self.stiff.push(stiff);
            self.forces.push(resultants.forces);
            add(&mut found.forces, 1.0, &combined(point, &self.whole[index], &resultants.forces));
        }
        self.pull(tables);
        self.rows::<0, { MEMBRANE / 2 }, { MEMBRANE / 2 }>(tables, tangent);
        self.rows::<{ MEMBRANE / 2 }, { MEMBRANE / 2 }, MEMBRANE>(tables, tangent);
        self.rows::<MEMBRANE, BENDING, COUPLED>(tables, tangent);
        super::pointwise::mirror(tangent);
        found
    }

    /// Finds the linear strains, and the quadratic terms with their derivatives. Returns the largest rotation.
    #[inline(always)]
    fn strain(&mut self, tables: &Tables, starts: &[Start], local: &Row) -> f64 {
        let mut rotation = 0.0_f64;
        self.strains.clear();
        self.quadratic.clear();
        self.rates.clear();
        for (point, start) in tables.points.iter().zip(starts) {
            let (slopes, mut quadratic, mut rates) = (point.slopes_of(local), [0.0; 3], [[0.0; COUPLED]; 3]);
            for (part, unknowns) in PARTS.into_iter().enumerate() {
                let [along, across, first_along, first_across] =
                    [slopes[0][part], slopes[1][part], start.slopes[0][part], start.slopes[1][part]];
                quadratic[0] += along * (first_along + 0.5 * along);
                quadratic[1] += across * (first_across + 0.5 * across);
                quadratic[2] += along * (first_across + across) + across * first_along;
                let (along, across) = (along + first_along, across + first_across);
                for unknown in unknowns {
                    rates[0][unknown] = along * point.slopes[0][unknown];
                    rates[1][unknown] = across * point.slopes[1][unknown];
                    rates[2][unknown] = along * point.slopes[1][unknown] + across * point.slopes[0][unknown];
                }
            }
            if point.area > SLIVER * tables.gross_area {
                rotation = rotation.max(slopes[0][2].abs()).max(slopes[1][2].abs());
            }
            self.strains.push(point.linear_strains(local, &slopes));
            self.quadratic.push(quadratic);
            self.rates.push(rates);
        }
        rotation
    }

    /// Adds the projected quadratic terms to the linear ones, in the strains and in their derivatives.
    #[inline(always)]
    fn project(&mut self, tables: &Tables) {
        self.whole.clear();
        for Table { slopes: [along, across], .. } in &tables.points {
            let ([p, q, _], mut rows) = (PARTS, [[0.0; COUPLED]; 3]);
            rows[0][p.clone()].copy_from_slice(&along[p.clone()]);
            rows[1][q.clone()].copy_from_slice(&across[q.clone()]);
            rows[2][p.clone()].copy_from_slice(&across[p]);
            rows[2][q.clone()].copy_from_slice(&along[q]);
            self.whole.push(rows);
        }
        for (strain, polynomials) in tables.polynomials.iter().enumerate() {
            for polynomial in polynomials {
                let (mut share, mut rate) = (0.0, [0.0; COUPLED]);
                for (index, (point, value)) in tables.points.iter().zip(polynomial).enumerate() {
                    share += point.area * value * self.quadratic[index][strain];
                    add(&mut rate, point.area * value, &self.rates[index][strain]);
                }
                for (index, &value) in polynomial.iter().enumerate() {
                    self.strains[index][strain] += value * share;
                    add(&mut self.whole[index][strain], value, &rate);
                }
            }
        }
    }

    /// The membrane forces work on the quadratic terms through their own projection.
    #[inline(always)]
    fn pull(&mut self, tables: &Tables) {
        self.quadratic.fill([0.0; 3]);
        for (strain, polynomials) in tables.polynomials.iter().enumerate() {
            for polynomial in polynomials {
                let each = tables.points.iter().zip(polynomial).zip(&self.forces);
                let share: f64 =
                    each.map(|((point, value), forces)| point.area * value * forces[strain]).sum();
                self.quadratic
                    .iter_mut()
                    .zip(polynomial)
                    .for_each(|(sum, value)| sum[strain] += share * value);
            }
        }
        self.pulled.clear();
        for (point, &[along, across, shear]) in tables.points.iter().zip(&self.quadratic) {
            let mut pulled = [[0.0; COUPLED]; 2];
            for (row, forces) in pulled.iter_mut().zip([[along, shear], [shear, across]]) {
                add(row, point.area * forces[0], &point.slopes[0]);
                add(row, point.area * forces[1], &point.slopes[1]);
            }
            self.pulled.push(pulled);
        }
    }

    /// The tangent's `COUNT` rows from the `FIRST`, which are those of one displacement, up to their `END`.
    #[inline(always)]
    fn rows<const FIRST: usize, const COUNT: usize, const END: usize>(
        &self,
        tables: &Tables,
        tangent: &mut [Row; COUPLED],
    ) {
        for (row, target) in tangent.iter_mut().enumerate().take(END).skip(FIRST) {
            let (mut material, mut geometric) = ([0.0; END], [0.0; COUNT]);
            for ((point, whole), stiff) in tables.points.iter().zip(&self.whole).zip(&self.stiff) {
                for strain in 0..3 {
                    add(&mut material, whole[strain][row], &stiff[strain]);
                    if FIRST == MEMBRANE {
                        add(&mut material, point.curvatures[strain][row - FIRST], &stiff[3 + strain]);
                    }
                }
            }
            for (point, pulled) in tables.points.iter().zip(&self.pulled) {
                add(&mut geometric, point.slopes[0][row], &pulled[0][FIRST..]);
                add(&mut geometric, point.slopes[1][row], &pulled[1][FIRST..]);
            }
            target[..END].copy_from_slice(&material);
            target[FIRST..END].iter_mut().zip(geometric).for_each(|(entry, part)| *entry += part);
        }
    }
}

/// The derivatives of a point's six strains, summed with these `weights` and times its area.
#[inline(always)]
fn combined(point: &Table, membrane: &[Row; 3], weights: &Six) -> Row {
    let (mut row, mut bending) = ([0.0; COUPLED], [0.0; BENDING]);
    for strain in 0..3 {
        add(&mut row, point.area * weights[strain], &membrane[strain]);
        add(&mut bending, point.area * weights[3 + strain], &point.curvatures[strain]);
    }
    row[MEMBRANE..].iter_mut().zip(bending).for_each(|(entry, part)| *entry += part);
    row
}
