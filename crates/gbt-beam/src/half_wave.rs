//! A prismatic member that buckles in one sine half-wave: the exact solution along x, with no elements.
//!
//! With `φ = sin kx`, the stiffness is `k⁴ C + k² (D − E − Eᵀ) + B`, and a longitudinal stress gives the
//! geometric stiffness `k⁴ ∫ σ t u² ds + k² ∫ σ t (v² + w²) ds`.

use crate::elimination::{Elimination, Map, MapBuilder, apply, pulled_back};
use crate::holds::held_freedoms;
use crate::sampling::Form;
use crate::sum::{Pieces, Sum, Term, single};
use crate::{Action, Basis, Direction, Error, Member, Permanence};
use gbt_eigen::{Structure, Symmetric};
use gbt_section::strip::{LocalMatrix, StripMatrices, weighted_squares};
use gbt_section::{Freedom, Section, Strips};
use std::f64::consts::PI;

/// The matrices of a member for any half-wavelength, as coefficients of `1`, `k²` and `k⁴`.
#[derive(Debug)]
pub struct HalfWave {
    sum: Sum,
    expansion: Map,
    axial_freedoms: usize,
    strain_limit: f64,
    /// What is left of the stiffness under the permanent loads.
    stiffness: [Symmetric; 3],
    geometric: [Symmetric; 3],
}

/// The compressive stress at the edges of each strip, from the loads on the end at x = 0.
pub fn end_stresses(member: &Member, strips: &Strips, permanence: Permanence) -> Vec<[f64; 2]> {
    let (mut stresses, mut gross) = (vec![[0.0; 2]; strips.count()], 0.0);
    for load in
        member.loads.iter().filter(|load| load.permanence == permanence && load.extent.ends()[1] == 0.0)
    {
        let Action::EndStress(stress) = &load.action else { continue };
        let on_walls = stress.on(member.section());
        gross = on_walls.as_flattened().iter().fold(gross, |most, stress| stress.abs().max(most));
        for (sum, (wall, edges)) in stresses.iter_mut().zip(strips.parents()) {
            (0..2).for_each(|side| {
                sum[side] += on_walls[wall][0] * (1.0 - edges[side]) + on_walls[wall][1] * edges[side]
            });
        }
    }
    // Loads that cancel must leave nothing, not round-off.
    stresses
        .as_flattened_mut()
        .iter_mut()
        .filter(|stress| stress.abs() < 1e-12 * gross)
        .for_each(|stress| *stress = 0.0);
    stresses
}

impl HalfWave {
    /// Assembles the matrices of `section`, which is the member's divided by `strips`. Continuous supports and
    /// springs act along the whole wave; its ends are forks.
    pub fn new(member: &Member, strips: &Strips, section: &Section, basis: Basis) -> Result<Self, Error> {
        let [expansion, deforming] = expansions(member, section, basis);
        let count = section.walls().len();
        let mut pieces = Pieces::new(expansion.cols());
        for map in [&expansion, &deforming] {
            for strip in 0..count {
                let terms = section.local_terms(strip).into_iter().filter(|term| term.2.abs() > 1e-14);
                let terms: Vec<Term> = terms
                    .map(|(local, other, factor)| Term { local: local as u32, other: other as u32, factor })
                    .collect();
                pieces.push(&terms, map)?;
            }
        }
        let mut springs = Vec::new();
        for spring in &member.springs {
            for &(direction, stiffness) in &spring.stiffnesses {
                let piece = pieces
                    .push(&single(&[(section.index(direction.of(spring.node)) as u32, 1.0)]), &expansion)?;
                springs.push((usize::from(direction == Direction::X), piece, stiffness));
            }
        }
        let sum = pieces.finish()?;

        let [variable, permanent] =
            [Permanence::Variable, Permanence::Permanent].map(|which| end_stresses(member, strips, which));
        let [mut stiffness, mut geometric] = [(); 2].map(|()| [(); 3].map(|()| sum.zeros()));
        let add = |matrix: &mut Symmetric, piece: usize, local: LocalMatrix| {
            sum.assemble(matrix, 1, |_, batch| batch.add(piece, &local.data.0))
        };
        for (strip, wall) in section.walls().iter().enumerate() {
            let (own, width) =
                (StripMatrices::new(section.width(strip), basis.rigidity()(wall)), section.width(strip));
            let [live, dead] = [&variable, &permanent]
                .map(|all| weighted_squares(width, all[strip].map(|stress| stress * wall.thickness)));
            add(&mut stiffness[0], count + strip, own.transverse);
            add(&mut stiffness[1], strip, own.shear - own.poisson - own.poisson.transpose() - dead[1]);
            add(&mut stiffness[2], strip, own.longitudinal - dead[0]);
            add(&mut geometric[1], strip, live[1]);
            add(&mut geometric[2], strip, live[0]);
        }
        for (power, piece, spring) in springs {
            sum.assemble(&mut stiffness[power], 1, |_, batch| batch.add(piece, &[[spring]]));
        }
        let work = |(strip, wall): (usize, &gbt_section::Wall)| {
            let [a, b] = variable[strip];
            (a * a + a * b + b * b) / 3.0 * wall.thickness * section.width(strip)
                / wall.material.modulus_along
        };
        let work: f64 = section.walls().iter().enumerate().map(work).sum();
        let strain_limit = (section.stiffness_integral(|_| 1.0, |_| 1.0) / work).sqrt().min(1e100);
        Ok(Self {
            strain_limit,
            sum,
            expansion,
            axial_freedoms: section.axial_freedoms(),
            stiffness,
            geometric,
        })
    }

    /// The number of free unknowns.
    pub fn unknowns(&self) -> usize {
        self.sum.size()
    }

    /// The load factor at which the root-mean-square strain is 100%.
    pub fn strain_limit(&self) -> f64 {
        self.strain_limit
    }

    /// The symbolic analysis of the matrices.
    pub fn structure(&self) -> &Structure {
        &self.sum.structure
    }

    /// `K` and `G` at a half-wavelength.
    pub fn matrices(&self, length: f64) -> [Symmetric; 2] {
        let mut matrices = [self.sum.zeros(), self.sum.zeros()];
        self.overwrite(&mut matrices, length);
        matrices
    }

    /// Turns the matrices at one half-wavelength into those at another.
    pub fn overwrite(&self, matrices: &mut [Symmetric; 2], length: f64) {
        let square = (PI / length).powi(2);
        for (matrix, powers) in matrices.iter_mut().zip([&self.stiffness, &self.geometric]) {
            let [constant, second, fourth] = powers.each_ref().map(Symmetric::data);
            for (((value, constant), second), fourth) in
                matrix.data_mut().iter_mut().zip(constant).zip(second).zip(fourth)
            {
                *value = constant + square * (second + square * fourth);
            }
        }
    }

    /// The section's freedoms in an eigenvector: the axial ones at the wave's end, the others at its crest.
    pub fn freedoms(&self, vector: &[f64], length: f64) -> Vec<f64> {
        let mut freedoms = apply(&self.expansion, &self.sum.to_free_order(vector));
        freedoms[..self.axial_freedoms].iter_mut().for_each(|value| *value *= PI / length);
        freedoms
    }
}

/// From the free unknowns to the section's freedoms, and the same without the rigid shapes.
fn expansions(member: &Member, section: &Section, basis: Basis) -> [Map; 2] {
    let shapes = basis.shapes(section);
    let maps = [true, false].map(|with_rigid| {
        let mut rows = vec![Form::new(); section.freedoms()];
        for (index, shape) in (0..).zip(&shapes).filter(|(_, shape)| with_rigid || !shape.is_rigid) {
            shape.freedoms.iter().for_each(|&(freedom, value)| rows[freedom as usize].push((index, value)));
        }
        let mut builder = MapBuilder::default();
        rows.iter().for_each(|row| builder.push_row(row));
        builder.finish(shapes.len())
    });
    let mut elimination = Elimination::new(shapes.len());
    let continuous = member.supports.iter().filter(|support| support.is_continuous());
    for freedom in continuous.flat_map(|support| held_freedoms(section, &support.restraint)) {
        // Bring each condition to a size of about 1: a mode's rotation is its displacement over the section's
        // size, and its warping is its displacement times that size.
        let weight = match (freedom, basis) {
            (Freedom::Rotation(_), _) => section.size(),
            (Freedom::X(_), Basis::Modal(..)) => 1.0 / section.size(),
            _ => 1.0,
        };
        elimination.impose(
            &pulled_back(&maps[0], &[(section.index(freedom) as u32, weight)]),
            basis.negligible_motion(),
        );
    }
    let free = elimination.expansion();
    maps.map(|map| &map * &free)
}
