//! A prismatic member that buckles in one sine half-wave: the exact solution along x, with no elements.
//!
//! With `φ = sin kx`, the stiffness is `k⁴ C + k² (D − E − Eᵀ) + B`, and a longitudinal stress gives the
//! geometric stiffness `k⁴ ∫ σ t u² ds + k² ∫ σ t (v² + w²) ds`.

use crate::assembly::elimination::{
    Elimination, Form, Map, MapBuilder, apply, apply_transposed, pulled_back,
};
use crate::assembly::sum::{Pieces, Sum, Term, single};
use crate::plate::Sway;
use crate::sampling::holds::held_motions;
use crate::{Action, Basis, Direction, Error, Fixity, Member, Permanence};
use gbt_eigen::{Structure, Symmetric};
use gbt_section::polynomial::{self, AFTER_HERMITE, AFTER_QUADRATIC};
use gbt_section::quadrature::GAUSS_4;
use gbt_section::strip::{LocalMatrix, Rigidity, Shapes, StripMatrices, weighted_squares};
use gbt_section::{Elasticity, Freedom, Point, RigidFit, Strips, Walls};
use nalgebra::{Matrix3, Matrix3x2, Matrix6, Vector3, Vector6};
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
    /// Assembles the matrices of `section`, which is the member's divided by `strips`. Continuous supports,
    /// springs and fasteners act along the whole wave; its ends are forks.
    pub fn new(member: &Member, strips: &Strips, section: &Walls, basis: Basis) -> Result<Self, Error> {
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
            // Each goes with a power of `k²`: a motion along x and a slope are `k` times the amplitude.
            let values = spring
                .stiffnesses
                .iter()
                .map(|&(way, stiffness)| (way, usize::from(way == Direction::X), stiffness));
            for (way, power, stiffness) in
                values.chain((spring.shear > 0.0).then_some((Direction::Y, 1, spring.shear)))
            {
                let motion = way
                    .on_arm(spring.node, spring.offset)
                    .into_iter()
                    .map(|(freedom, share)| (section.index(freedom) as u32, share));
                springs.push((
                    power,
                    pieces.push(&single(&motion.collect::<Form>()), &expansion)?,
                    stiffness,
                ));
            }
        }
        for (parting, fixity) in member.fasteners.iter().flat_map(|own| own.partings(section)) {
            if let Fixity::Sprung(stiffness) = fixity {
                let form: Form = parting.iter().map(|term| (section.index(term.0) as u32, term.2)).collect();
                let power = usize::from(matches!(parting[0].0, Freedom::X(_)));
                springs.push((power, pieces.push(&single(&form), &expansion)?, stiffness));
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
                .map(|all| weighted_squares(width, all[strip].map(|stress| stress * wall.mean_thickness())));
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
            (a * a + a * b + b * b) / 3.0 * wall.mean_thickness() * section.width(strip)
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

    /// `xᵀK x` at a half-wavelength.
    pub fn energy(&self, vector: &[f64], length: f64) -> f64 {
        gbt_eigen::dot(vector, &gbt_eigen::product(&self.matrices(length)[0], vector))
    }

    /// The loads on the free unknowns, from those on the section's freedoms across the member.
    pub fn gathered(&self, loads: &[f64]) -> Vec<f64> {
        self.sum.to_matrix_order(&apply_transposed(&self.expansion, loads))
    }

    /// The section's freedoms in an eigenvector: the axial ones at the wave's end, the others at its crest.
    pub fn freedoms(&self, vector: &[f64], length: f64) -> Vec<f64> {
        let mut freedoms = apply(&self.expansion, &self.sum.to_free_order(vector));
        freedoms[..self.axial_freedoms].iter_mut().for_each(|value| *value *= PI / length);
        freedoms
    }
}

/// `PᵀG P` of one half-wave: the work of the variable stresses on each part's rigid motion that best fits the walls' slides.
#[derive(Debug)]
pub struct RigidWork(Vec<OnPart>);

#[derive(Debug)]
struct OnPart {
    /// For each node, the index of its displacement along y, and its weights.
    fit: Vec<(usize, Matrix3x2<f64>)>,
    work: Matrix3<f64>,
}

impl RigidWork {
    /// For `section`, which is the member's divided by `strips`.
    pub fn new(member: &Member, strips: &Strips, section: &Walls) -> Self {
        let (axis, stresses) =
            (section.properties().shear_centre, end_stresses(member, strips, Permanence::Variable));
        let on_part = |part: usize| {
            let own = || {
                section.walls().iter().enumerate().filter(|(strip, _)| section.part_of_wall(*strip) == part)
            };
            let mut work = Matrix3::zeros();
            for (strip, wall) in own() {
                let ([start, end], [a, b]) = (section.ends(strip), stresses[strip]);
                for (at, weight) in GAUSS_4 {
                    let moved = RigidFit::moving(start.lerp(&end, at) - axis);
                    work += moved.tr_mul(&moved)
                        * (a + at * (b - a))
                        * weight
                        * wall.mean_thickness()
                        * section.width(strip);
                }
            }
            let pieces =
                own().map(|(strip, wall)| (wall.nodes, section.direction(strip), wall.mean_thickness()));
            let fit = RigidFit::new(pieces, |node| section.nodes()[node], axis, section.size());
            OnPart {
                fit: fit
                    .weights()
                    .map(|(node, weights)| (section.index(Freedom::Y(node)), weights))
                    .collect(),
                work,
            }
        };
        Self((0..section.parts()).map(on_part).collect())
    }

    /// The operator times the section's `freedoms`, at a half-wavelength.
    pub fn loads(&self, freedoms: &[f64], length: f64, sway: Sway) -> Vec<f64> {
        let kept = |motion: Vector3<f64>| {
            motion.map_with_location(|index, _, own| if sway.has(index) { own } else { 0.0 })
        };
        let mut loads = vec![0.0; freedoms.len()];
        for OnPart { fit, work } in &self.0 {
            let motion =
                fit.iter().map(|(y, weights)| weights * Point::from_column_slice(&freedoms[*y..][..2])).sum();
            let forces = kept(work * kept(motion)) * (PI / length).powi(2);
            fit.iter().for_each(|(y, weights)| {
                loads[*y..][..2].copy_from_slice(weights.tr_mul(&forces).as_slice())
            });
        }
        loads
    }
}

/// From the free unknowns to the section's freedoms, and the same without the rigid shapes.
fn expansions(member: &Member, section: &Walls, basis: Basis) -> [Map; 2] {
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
    let partings = member.fasteners.iter().flat_map(|own| own.partings(section));
    let joined = partings
        .filter(|own| own.1 == Fixity::Fixed)
        .map(|(parting, _)| parting.into_iter().map(|term| (term.0, term.2)).collect());
    for motion in continuous.flat_map(|support| held_motions(section, support)).chain(joined) {
        // Bring each condition to a size of about 1: a mode's rotation is its displacement over the section's
        // size, and its warping is its displacement times that size.
        let weight = match (motion[0].0, basis) {
            (Freedom::Rotation(_), _) => section.size(),
            (Freedom::X(_), Basis::Modal(..)) => 1.0 / section.size(),
            _ => 1.0,
        };
        let form: Form = motion
            .into_iter()
            .map(|(freedom, share)| (section.index(freedom) as u32, weight * share))
            .collect();
        elimination.impose(&pulled_back(&maps[0], &form), basis.negligible_motion());
    }
    let free = elimination.expansion();
    maps.map(|map| &map * &free)
}

/// What the next two polynomials across a strip would take from the energy of a mode, `rᵀ T_bb⁻¹ r`, as in
/// [`crate::plate::System::estimate`]. `freedoms` are those of [`HalfWave::freedoms`], and `stresses` those at the
/// strip's edges at buckling. It is infinite if a wave that is nearly as low may hide inside the strip.
pub fn strip_error(section: &Walls, strip: usize, freedoms: &[f64], length: f64, stresses: [f64; 2]) -> f64 {
    /// The bubbles are clamped at the strip's edges. With these shares of their twisting and of their bending
    /// across, they buckle about as the hinged strip does.
    const UNCLAMPED: [f64; 2] = [0.6, 0.15];
    let (wall, width, k) = (&section.walls()[strip], section.width(strip), PI / length);
    let (Rigidity { membrane, bending }, local) =
        (Rigidity::plane_stress(wall), section.local(strip, freedoms));
    // The strains, the curvatures and the slopes along x, from `u`, `v` and `w` with their derivatives across.
    let deformation = |u: [f64; 2], v: [f64; 2], w: [f64; 3]| {
        [
            [-k * u[0], v[1], u[1] + k * v[0]],
            [-k * k * w[0], w[2], 2.0 * k * w[1]],
            [k * u[0], k * v[0], k * w[0]],
        ]
        .map(Vector3::from)
    };
    let (mut matrix, mut residual, mut hinged) =
        (Matrix6::<f64>::zeros(), Vector6::<f64>::zeros(), Matrix6::<f64>::zeros());
    for (at, weight) in GAUSS_4 {
        let (force, ds) =
            (wall.mean_thickness() * (stresses[0] + at * (stresses[1] - stresses[0])), weight * width);
        let work = |a: &[Vector3<f64>; 3], b: &[Vector3<f64>; 3], bending: Elasticity| {
            let [stress, moment] =
                [membrane.stress(a[0].into()), bending.stress(a[1].into())].map(Vector3::from);
            ds * (stress.dot(&b[0]) + moment.dot(&b[1]) - force * a[2].dot(&b[2]))
        };
        let Shapes { u, v, w } = Shapes::at(at, width);
        let mode = deformation(u.map(|n| n.dot(&local)), v.map(|n| n.dot(&local)), w.map(|n| n.dot(&local)));
        let bubbles: [_; 6] = std::array::from_fn(|index| {
            let [value, slope, bend] =
                polynomial::at(&(if index < 4 { AFTER_QUADRATIC } else { AFTER_HERMITE })[index % 2], at);
            let part = |own: usize| if index / 2 == own { [value, slope / width] } else { [0.0; 2] };
            deformation(
                part(0),
                part(1),
                [part(2)[0], part(2)[1], if index < 4 { 0.0 } else { bend / (width * width) }],
            )
        });
        let softer = Elasticity {
            shear: UNCLAMPED[0] * bending.shear,
            coupling: UNCLAMPED[0] * bending.coupling,
            across: UNCLAMPED[1] * bending.across,
            ..bending
        };
        for row in 0..6 {
            residual[row] += work(&mode, &bubbles[row], bending);
            for column in (if row < 4 { 0 } else { 4 })..=row {
                matrix[(row, column)] += work(&bubbles[row], &bubbles[column], bending);
                hinged[(row, column)] += work(&bubbles[row], &bubbles[column], softer);
            }
        }
    }
    hinged
        .cholesky()
        .and(matrix.cholesky())
        .map_or(f64::INFINITY, |factor| factor.solve(&residual).dot(&residual))
}
