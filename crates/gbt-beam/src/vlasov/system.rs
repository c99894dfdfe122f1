//! The supported beam as matrices: stiffness, first-order solution and geometric stiffness.

use super::kinematics::{Beam, LOCAL, Motion, Row};
use super::rigidities::Rigidities;
use crate::assembly::elimination::{Elimination, Map, apply, apply_transposed, evaluate};
use crate::assembly::sum::{Pieces, Sum, Term};
use crate::sampling::Owner;
use crate::sampling::holds::{self, Hold};
use crate::sampling::loading::{Loading, spring_energies};
use crate::sampling::loading::{reaction_arms, turning_reactions};
use crate::sampling::{Kinematics, Measure, Sample, Square};
use crate::statics::Statics;
use crate::{Error, Field, Permanence, Place};
use gbt_eigen::{Factor, Structure, Symmetric};
use gbt_section::quadrature::GAUSS_4;
use nalgebra::SMatrix;

type ElementMatrix = SMatrix<f64, LOCAL, LOCAL>;

/// A Gauss point.
#[derive(Debug)]
struct Station {
    place: Place,
    length: f64,
    rigidities: Rigidities,
}

/// The first-order solution under the loads of one permanence.
#[derive(Debug, Clone)]
pub struct BeamState {
    /// The displacements.
    pub field: Field,
    /// The load factor at which the root-mean-square strain is 100%.
    pub strain_limit: f64,
    loading: Loading,
    reactions: Vec<(Owner, Sample)>,
}

impl BeamState {
    /// The axial force at a Gauss point, times the length that the point stands for.
    fn axial(&self, beam: &Beam, station: &Station, motion: &Motion) -> f64 {
        let strain = strains(motion, [0.0; 2]).tr_mul(&beam.local(&self.field, station.place.element));
        (station.rigidities.extension * strain)[0] * station.length
    }
}

/// A meshed beam on its supports, in the unknowns that they leave free.
#[derive(Debug)]
pub struct BeamSystem<'a> {
    beam: &'a Beam<'a>,
    stations: Vec<Station>,
    holds: Vec<Hold>,
    springs: Vec<(Owner, Square)>,
    elimination: Elimination,
    expansion: Map,
    sum: Sum,
}

/// `matrix += factor (a bᵀ + b aᵀ) / 2`.
fn add_product(matrix: &mut ElementMatrix, factor: f64, a: &Row, b: &Row) {
    if factor != 0.0 {
        matrix.ger(factor / 2.0, a, b, 1.0);
        matrix.ger(factor / 2.0, b, a, 1.0);
    }
}

/// `(U', V'', W'', Φ'', Φ')`. A beam that is already bent by `curvatures` turns them with its twist.
fn strains(Motion { u, v, w, twist }: &Motion, curvatures: [f64; 2]) -> SMatrix<f64, LOCAL, 5> {
    SMatrix::from_columns(&[
        u[1],
        v[2] + twist[0] * curvatures[1],
        w[2] - twist[0] * curvatures[0],
        twist[2],
        twist[1],
    ])
}

/// A derivative of `V` and `W` in the deflection that is taken into account, if any.
fn deflected(
    beam: &Beam,
    deflection: Option<&Field>,
    motion: &Motion,
    element: usize,
    order: usize,
) -> [f64; 2] {
    deflection.map_or([0.0; 2], |field| {
        [motion.v[order], motion.w[order]].map(|row| row.dot(&beam.local(field, element)))
    })
}

impl<'a> BeamSystem<'a> {
    /// Imposes the supports. `slides` is what [`crate::Member::check_supports`] returned.
    pub fn new(beam: &'a Beam<'a>, slides: bool) -> Result<Self, Error> {
        let grid = &beam.grid;
        let holds = [holds::of_supports(grid), holds::of_hinges(grid)].concat();
        let mut elimination = Elimination::new(beam.size());
        holds.iter().for_each(|hold| elimination.impose_exactly(&beam.form(&hold.samples)));
        if slides {
            elimination.impose_exactly(&[(0, 1.0)]);
        }
        let expansion = elimination.expansion();
        let mut pieces = Pieces::new(expansion.cols());
        let mut stations = Vec::new();
        for element in 0..grid.elements() {
            let term = |local| Term {
                local: local as u32,
                other: (beam.starts[element] + local) as u32,
                factor: 1.0,
            };
            pieces.push(&std::array::from_fn::<_, LOCAL, _>(term), &expansion)?;
            stations.extend(GAUSS_4.map(|(at, weight)| {
                let place = Place { element, at };
                Station { place, length: weight * grid.length(element), rigidities: beam.rigidities(place) }
            }));
        }
        Ok(Self {
            beam,
            stations,
            holds,
            springs: spring_energies(grid),
            elimination,
            expansion,
            sum: pieces.finish()?,
        })
    }

    /// The number of free unknowns.
    pub fn unknowns(&self) -> usize {
        self.sum.size()
    }

    /// The symbolic analysis that all of this system's matrices share.
    pub fn structure(&self) -> &Structure {
        &self.sum.structure
    }

    /// The displacements that go with a vector of the free unknowns.
    pub fn field(&self, vector: &[f64]) -> Field {
        Field(apply(&self.expansion, &self.sum.to_free_order(vector)))
    }

    fn assemble(&self, elements: &[ElementMatrix]) -> Symmetric {
        let mut matrix = self.sum.zeros();
        self.sum.assemble(&mut matrix, elements.len(), |element, batch| {
            batch.add(element, &elements[element].data.0)
        });
        matrix
    }

    fn add_square(&self, elements: &mut [ElementMatrix], square: &Square, sign: f64) {
        let (element, mut row) = (square.samples[0].place.element, Row::zeros());
        self.beam
            .form(&square.samples)
            .into_iter()
            .for_each(|(unknown, factor)| row[unknown as usize - self.beam.starts[element]] += factor);
        add_product(&mut elements[element], sign * square.factor, &row, &row);
    }

    /// `K`: `∫ (E ε² t* ds + GJ Φ'²) dx` and the springs, about the straight beam or a deflected one.
    pub fn stiffness(&self, deflection: Option<&Field>) -> Symmetric {
        let mut elements = vec![ElementMatrix::zeros(); self.beam.grid.elements()];
        for Station { place, length, rigidities } in &self.stations {
            let motion = self.beam.motion(*place);
            let strains = strains(&motion, deflected(self.beam, deflection, &motion, place.element, 2));
            let mut law = rigidities.extension;
            law[(4, 4)] += rigidities.torsion;
            elements[place.element] += strains * (law * *length * strains.transpose());
        }
        self.springs.iter().for_each(|(_, spring)| self.add_square(&mut elements, spring, 1.0));
        self.assemble(&elements)
    }

    /// Solves `K d = f`, given the factor of the straight beam's stiffness. `None` if there are no such loads.
    pub fn first_order(&self, factor: &Factor, permanence: Permanence) -> Option<BeamState> {
        let beam = self.beam;
        let loading =
            Some(Loading::new(&beam.grid, permanence)).filter(|loading| !loading.forces.is_empty())?;
        let loads = beam.load_vector(&loading.forces, beam.size());
        let field = self.solve(factor, &loads);

        let mut reactions = Vec::new();
        for (owner, Square { samples, factor }) in &self.springs {
            let force = -factor * evaluate(&beam.form(samples), &field.0);
            reactions.extend(samples.iter().map(|sample| (*owner, sample.times(force))));
        }
        let mut unbalanced: Vec<f64> = loads.iter().map(|load| -load).collect();
        beam.form(reactions.iter().map(|(_, force)| force))
            .into_iter()
            .for_each(|(unknown, force)| unbalanced[unknown as usize] -= force);
        for Station { place, length, rigidities } in &self.stations {
            let rows = strains(&beam.motion(*place), [0.0; 2]);
            let strain = rows.tr_mul(&beam.local(&field, place.element));
            let mut stress = rigidities.extension * strain;
            stress[4] += rigidities.torsion * strain[4];
            let forces = rows * stress * *length;
            unbalanced[beam.starts[place.element]..]
                .iter_mut()
                .zip(&forces)
                .for_each(|(sum, force)| *sum += force);
        }
        for (hold, multiplier) in self.holds.iter().zip(self.elimination.multipliers(unbalanced)) {
            reactions.extend(hold.samples.iter().map(|sample| (hold.owner, sample.times(multiplier))));
        }
        Some(BeamState {
            strain_limit: loading.strain_limit(beam.grid.member, gbt_eigen::dot(&loads, &field.0)),
            field,
            loading,
            reactions,
        })
    }

    /// The `states` with their deflections and moments amplified by the axial force of all of them, each times
    /// its factor: `(K + ∫ N (V'² + W'²) dx) d = f`.
    pub fn amplified(
        &self,
        states: &[Option<BeamState>; 2],
        factors: [f64; 2],
    ) -> Result<[Option<BeamState>; 2], Error> {
        let mut elements = vec![ElementMatrix::zeros(); self.beam.grid.elements()];
        for station in &self.stations {
            let motion = self.beam.motion(station.place);
            let parts = states.iter().zip(factors).filter_map(|(state, factor)| {
                Some(factor * state.as_ref()?.axial(self.beam, station, &motion))
            });
            let axial = parts.sum();
            for slope in [&motion.v[1], &motion.w[1]] {
                add_product(&mut elements[station.place.element], axial, slope, slope);
            }
        }
        let [straight, tension] = [self.stiffness(None), self.assemble(&elements)];
        let values: Vec<f64> = straight.data().iter().zip(tension.data()).map(|(a, b)| a + b).collect();
        let factor = self.structure().factor(&values)?;
        let amplified = |state: &BeamState| {
            let loads = self.beam.load_vector(&state.loading.forces, self.beam.size());
            BeamState { field: self.solve(&factor, &loads), ..state.clone() }
        };
        Ok(states.each_ref().map(|state| state.as_ref().map(amplified)))
    }

    fn solve(&self, factor: &Factor, loads: &[f64]) -> Field {
        let mut solution = self.sum.to_matrix_order(&apply_transposed(&self.expansion, loads));
        factor.solve(&mut solution);
        self.field(&solution)
    }

    /// The reactions and the internal forces.
    pub fn statics(&self, state: &BeamState) -> Statics {
        Statics::new(&self.beam.grid, &state.loading.forces, &state.reactions)
    }

    /// `G`: minus twice the work of the stresses on the second-order strain, and of the loads and reactions on
    /// the second-order motion of their points, which is where their height comes in.
    pub fn geometric(&self, state: &BeamState, deflection: Option<&Field>) -> Symmetric {
        let beam = self.beam;
        let mut elements = vec![ElementMatrix::zeros(); beam.grid.elements()];
        for Station { place, length, rigidities } in &self.stations {
            let motion @ Motion { v, w, twist, .. } = &beam.motion(*place);
            let strain = strains(motion, [0.0; 2]).tr_mul(&beam.local(&state.field, place.element)) * *length;
            let (stress, bent) =
                (rigidities.extension * strain, deflected(beam, deflection, motion, place.element, 2));
            // `∫σ y dA` and `∫σ z dA` about the axis.
            let (axial, with_y, with_z, matrix) =
                (stress[0], -stress[1], -stress[2], &mut elements[place.element]);
            add_product(matrix, -1.0, &(v[2] * (2.0 * with_z) - w[2] * (2.0 * with_y)), &twist[0]);
            add_product(matrix, -(with_z * bent[1] + with_y * bent[0]), &twist[0], &twist[0]);
            add_product(matrix, -rigidities.wagner.dot(&strain), &twist[1], &twist[1]);
            add_product(matrix, -axial, &v[1], &v[1]);
            add_product(matrix, -axial, &w[1], &w[1]);
        }
        for sample in state.loading.forces.iter().chain(state.reactions.iter().map(|(_, force)| force)) {
            let Some((node, force)) = sample.force().filter(|_| sample.weight != 0.0) else { continue };
            let (place, matrix) = (sample.place, &mut elements[sample.place.element]);
            let motion @ Motion { v, w, twist, .. } = &beam.motion(place);
            let (arm, slopes) = (
                beam.grid.position(node, place) - beam.axis,
                deflected(beam, deflection, motion, place.element, 1),
            );
            let partner = match sample.measure {
                Measure::Value => {
                    let swing = (v[1] * arm.y - w[1] * arm.x) * 2.0
                        + twist[0] * (arm.x * slopes[0] + arm.y * slopes[1]);
                    twist[0] * force.yz().dot(&arm) - swing * force.x
                }
                _ => {
                    twist[1] * (2.0 * force.yz().dot(&arm))
                        + twist[0] * force.yz().dot(&beam.grid.slope(node, place.element))
                }
            };
            add_product(matrix, -1.0, &partner, &twist[0]);
        }
        let arms = reaction_arms(&beam.grid, &state.reactions);
        for (key, square) in turning_reactions(&beam.grid) {
            self.add_square(&mut elements, &square, -arms.get(&key).unwrap_or(&0.0));
        }
        state.loading.arms.iter().for_each(|arm| self.add_square(&mut elements, arm, -1.0));
        self.assemble(&elements)
    }
}
