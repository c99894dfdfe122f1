//! One step along the path: Newton's method on the plane normal to a prediction.
//!
//! Lengths are measured by elastic energy, `|d|² = dᵀK d`, and forces by its dual. That needs no scale between translations and
//! rotations, does not depend on the mesh, and sees a plastic zone that is too small to move the member.

use super::body::Memory;
use super::links::Levels;
use super::specimen::Specimen;
use crate::Permanence;
use crate::plate::element::yielding::Extremes;
use crate::sampling::field::{plus, times};
use gbt_eigen::{Factor, dot, product};

/// A state is in equilibrium once its unbalanced forces are this share of the loads, and the next iteration would change the load by less.
const UNBALANCED: f64 = 2e-3;
const MOST_ITERATIONS: usize = 12;
/// No correction is longer than this many steps, and a step is given up once this many have had to be shortened.
const LONGEST_CORRECTION: f64 = 1.5;
const MOST_SHORTENED: usize = 3;
/// The iterations that find the mode of a bifurcation.
const INVERSE_ITERATIONS: usize = 12;

/// A state of equilibrium.
pub(super) struct Equilibrium<'a> {
    pub vector: Vec<f64>,
    /// The factor on the loads that are growing.
    pub level: f64,
    pub memory: Memory,
    pub extremes: Extremes,
    /// What the gauge reads.
    pub plastic_strain: f64,
    /// The way on, of unit length.
    pub heading: Vec<f64>,
    /// The rate of the level along it.
    pub slope: f64,
    tangent: Factor<'a>,
    pub iterations: usize,
}

impl Equilibrium<'_> {
    /// The number of ways in which it is unstable under constant loads.
    pub fn instabilities(&self) -> usize {
        self.tangent.negative_pivots()
    }
}

/// Where a step aims.
pub(super) struct Prediction {
    pub moved: Vec<f64>,
    pub rise: f64,
    /// Whether the level is held, in place of the distance.
    pub holds_level: bool,
}

pub(super) struct Stepper<'a> {
    pub specimen: &'a Specimen<'a>,
    /// The factor of the elastic stiffness.
    pub elastic: &'a Factor<'a>,
    /// The loads that grow. Under the variable ones, the permanent ones are whole.
    pub growing: Permanence,
}

fn solved(factor: &Factor, forces: &[f64]) -> Vec<f64> {
    let mut solution = forces.to_vec();
    factor.solve(&mut solution);
    solution
}

impl<'a> Stepper<'a> {
    fn levels(&self, level: f64) -> Levels {
        if self.growing == Permanence::Variable { [level, 1.0] } else { [0.0, level] }
    }

    fn metric(&self, vector: &[f64]) -> Vec<f64> {
        product(&self.specimen.body.elastic, vector)
    }

    pub fn length(&self, vector: &[f64]) -> f64 {
        dot(vector, &self.metric(vector)).sqrt()
    }

    fn size_of(&self, forces: &[f64]) -> f64 {
        dot(forces, &solved(self.elastic, forces)).sqrt()
    }

    /// The state from which the loads start to grow: that `before`, or else rest.
    pub fn start(&self, before: Option<Equilibrium<'a>>) -> Option<Equilibrium<'a>> {
        let body = self.specimen.body;
        let (vector, memory, extremes, tangent) = match before {
            Some(state) => (state.vector, state.memory, state.extremes, state.tangent),
            None => {
                let vector = vec![0.0; body.unknowns()];
                let response = self.specimen.respond(&vector, [0.0; 2], &[]);
                (
                    vector,
                    response.memory,
                    response.extremes,
                    body.sum.structure.factor(response.tangent.data()).ok()?,
                )
            }
        };
        let rate = solved(&tangent, &body.load(&vector, self.growing));
        let slope = self.length(&rate).recip();
        let heading = times(slope, &rate);
        let plastic_strain = body.gauge.read(&body.pieces, &memory);
        slope.is_finite().then_some(Equilibrium {
            vector,
            plastic_strain,
            level: 0.0,
            memory,
            extremes,
            heading,
            slope,
            tangent,
            iterations: 0,
        })
    }

    /// The state that a prediction leads to, unless the iteration fails.
    pub fn step(&self, from: &Equilibrium, prediction: &Prediction) -> Option<Equilibrium<'a>> {
        let (body, normal) = (self.specimen.body, self.metric(&prediction.moved));
        let longest = LONGEST_CORRECTION * dot(&normal, &prediction.moved).sqrt();
        let (mut vector, mut level) =
            (plus(&from.vector, 1.0, &prediction.moved), from.level + prediction.rise);
        let unit = self.size_of(&body.load(&from.vector, self.growing));
        // The last correction, with the unbalance that it set out from.
        let (mut last, mut shortened) = (None::<(Vec<f64>, f64, f64)>, 0);
        for iterations in 1..=MOST_ITERATIONS {
            let response = self.specimen.respond(&vector, self.levels(level), &from.memory);
            let unbalance = self.size_of(&response.forces) / (unit * level.abs());
            // The first correction also stretches the walls that it turns, which the second undoes.
            if let Some((moved, rise, _)) =
                last.take().filter(|last| iterations > 2 && unbalance > last.2.max(UNBALANCED))
            {
                (vector, level) = (plus(&vector, -0.5, &moved), level - 0.5 * rise);
                continue;
            }
            let tangent = body.sum.structure.factor(response.tangent.data()).ok()?;
            let (back, rate) =
                (solved(&tangent, &response.forces), solved(&tangent, &body.load(&vector, self.growing)));
            let rise = if prediction.holds_level { 0.0 } else { dot(&normal, &back) / dot(&normal, &rate) };
            if unbalance < UNBALANCED && rise.abs() < UNBALANCED * level.abs() {
                let onwards = dot(&self.metric(&plus(&vector, -1.0, &from.vector)), &rate);
                let slope = self.length(&rate).recip().copysign(onwards);
                let (memory, extremes, heading) = (response.memory, response.extremes, times(slope, &rate));
                let plastic_strain = body.gauge.read(&body.pieces, &memory);
                return Some(Equilibrium {
                    vector,
                    plastic_strain,
                    level: level + rise,
                    memory,
                    extremes,
                    heading,
                    slope,
                    tangent,
                    iterations,
                });
            }
            let correction = plus(&times(rise, &rate), -1.0, &back);
            let share = (longest / self.length(&correction)).min(1.0);
            (vector, level) = (plus(&vector, share, &correction), level + share * rise);
            last = Some((times(share, &correction), share * rise, unbalance));
            shortened += usize::from(share < 1.0);
            if !level.is_finite() || shortened == MOST_SHORTENED {
                break;
            }
        }
        None
    }

    /// The softest motion of a state, other than the way on. It has unit length, and the sign that the state already has of it.
    pub fn softest(&self, state: &Equilibrium) -> Vec<f64> {
        let (path, mut mode) = (self.metric(&state.heading), gbt_eigen::seeded(state.vector.len(), 7));
        for _ in 0..INVERSE_ITERATIONS {
            mode = solved(&state.tangent, &self.metric(&mode));
            mode = plus(&mode, -dot(&path, &mode), &state.heading);
            mode = times(self.length(&mode).recip(), &mode);
        }
        times(dot(&self.metric(&state.vector), &mode).signum(), &mode)
    }
}
