//! The deformation modes of GBT: a basis of the section's freedoms in which each vector has a meaning.

mod in_plane;

use crate::strip::{Rigidity, StripMatrices, weighted_squares};
use crate::subspace::rising_eigenvectors;
use crate::{Freedom, Walls, Warping};
use nalgebra::{DMatrix, DVector};

/// The kinds of deformation, in the order in which their modes are numbered.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Family {
    /// The section stays rigid: extension, bending about the major and the minor axis, and torsion.
    Global,
    /// Fold lines move, and the section warps.
    Distortional,
    /// Walls bend between fold lines that stay in place.
    Local,
    /// Walls shear in their planes: pure warping, and shear flow around cells.
    Shear,
    /// Walls stretch across their width.
    TransverseExtension,
}

impl Family {
    /// All five, in order.
    pub const ALL: [Self; 5] =
        [Self::Global, Self::Distortional, Self::Local, Self::Shear, Self::TransverseExtension];
}

/// One deformation mode, scaled to a largest displacement of 1.
#[derive(Debug, Clone)]
pub struct Mode {
    /// Its family.
    pub family: Family,
    /// Its value in each freedom. With amplitude `φ`, the axial ones are multiplied by `φ'`.
    pub shape: Vec<f64>,
    /// Whether it has axial freedoms only. Its amplitude is then `φ'`, since a constant `φ` moves nothing.
    pub only_warps: bool,
    /// The part that it moves.
    pub part: usize,
}

/// A mode's diagonal terms in the matrices of [`StripMatrices`], without membrane Poisson's effect.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ModalStiffness {
    /// `C`.
    pub longitudinal: f64,
    /// `D`.
    pub shear: f64,
    /// `B`.
    pub transverse: f64,
}

/// The proportions of the section are too extreme for its modes to be told apart in floating point.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("the section's deformation modes cannot be separated")]
pub struct ModesError;

/// All modes of a section, as many as it has freedoms.
#[derive(Debug, Clone)]
pub struct Modes {
    modes: Vec<Mode>,
    /// The modes that move nodes in the section's plane, and the inverse of their shapes there.
    moving: (Vec<usize>, DMatrix<f64>),
    /// The modes that only warp, and the inverse of their shapes.
    warping: (Vec<usize>, DMatrix<f64>),
    /// The warping that goes with each motion in the plane, by way of the moving modes.
    coupled_warping: DMatrix<f64>,
}

impl Modes {
    /// Cross-section analysis. Each wall of `section` is one strip. A built-up section has the modes of each of its parts.
    pub fn of(section: &Walls) -> Result<Self, ModesError> {
        if !section.is_built_up() {
            return Self::inverted(section, Self::of_one_part(section)?);
        }
        let (mut modes, mut bubbles) = (Vec::new(), Vec::new());
        for (part, alone) in section.apart().iter().enumerate() {
            let embedded = |mode: Mode| Mode { shape: alone.embedded(section, &mode.shape), part, ..mode };
            modes.extend(Self::of_one_part(&alone.section)?.into_iter().map(embedded));
            bubbles.extend(alone.walls.iter().copied().zip(modes.drain(modes.len() - alone.walls.len()..)));
        }
        modes.sort_by_key(|mode| mode.family);
        bubbles.sort_by_key(|bubble| bubble.0);
        modes.extend(bubbles.into_iter().map(|bubble| bubble.1));
        Self::inverted(section, modes)
    }

    fn of_one_part(section: &Walls) -> Result<Vec<Mode>, ModesError> {
        let warping = Warping::new(section);
        let moving = in_plane::Motions::of(section, &warping).ok_or(ModesError)?;
        let (nodes, axial) = (section.nodes().len(), section.axial_freedoms());
        let scaler = Scaler::new(section);
        let mut modes = Vec::with_capacity(section.freedoms());
        let mut push = |family, only_warps, parts: &[(usize, &[f64])]| {
            let mut shape = vec![0.0; section.freedoms()];
            parts.iter().for_each(|(first, values)| shape[*first..][..values.len()].copy_from_slice(values));
            modes.push(scaler.scaled(Mode { family, shape, only_warps, part: 0 }));
        };

        push(Family::Global, true, &[(0, &vec![1.0; nodes])]);
        for (family, motion, warps) in moving.inextensional() {
            push(family, false, &[(0, warps.as_slice()), (axial, motion.as_slice())]);
        }
        for shape in shear_warping(section, &warping).ok_or(ModesError)?.column_iter().skip(1) {
            push(Family::Shear, true, &[(0, shape.as_slice())]);
        }
        let rigidity = section.stiffness_integral(|_| 1.0, |_| 1.0);
        for (strip, wall) in section.walls().iter().enumerate() {
            let mean = 2.0 / 3.0 * wall.material.modulus_along * wall.mean_thickness() * section.width(strip)
                / rigidity;
            push(
                Family::Shear,
                true,
                &[(0, &vec![-mean; nodes]), (section.index(Freedom::WarpingBubble(strip)), &[1.0])],
            );
        }
        for motion in moving.extensional.column_iter() {
            push(Family::TransverseExtension, false, &[(axial, motion.as_slice())]);
        }
        for strip in 0..section.walls().len() {
            push(
                Family::TransverseExtension,
                false,
                &[(section.index(Freedom::StretchBubble(strip)), &[1.0])],
            );
        }

        Ok(modes)
    }

    /// Adds what finds the amplitudes of the `modes`, of which the stretch bubbles are the last.
    fn inverted(section: &Walls, modes: Vec<Mode>) -> Result<Self, ModesError> {
        let (nodes, axial) = (section.nodes().len(), section.axial_freedoms());
        let before_bubbles = 0..modes.len() - section.walls().len();
        let (only_warping, moving): (Vec<usize>, Vec<usize>) =
            before_bubbles.partition(|&mode| modes[mode].only_warps);
        let block = |chosen: &[usize], first: usize, rows: usize| {
            DMatrix::from_fn(rows, chosen.len(), |row, column| modes[chosen[column]].shape[first + row])
        };
        let finite = modes.iter().flat_map(|mode| &mode.shape).all(|value| value.is_finite());
        let inverse = |shapes: DMatrix<f64>| shapes.lu().try_inverse().filter(|_| finite).ok_or(ModesError);
        let (in_plane, out_of_plane) =
            (inverse(block(&moving, axial, 3 * nodes))?, inverse(block(&only_warping, 0, axial))?);
        let coupled_warping = block(&moving, 0, axial) * &in_plane;
        Ok(Self { modes, moving: (moving, in_plane), warping: (only_warping, out_of_plane), coupled_warping })
    }

    /// The same modes, each with the sign that is nearer to its namesake in a similar section.
    pub fn aligned_with(mut self, similar: &Self) -> Self {
        for (numbers, inverse) in [&mut self.moving, &mut self.warping] {
            for (row, &number) in numbers.iter().enumerate() {
                let (own, other) = (&mut self.modes[number].shape, &similar.modes[number].shape);
                if own.iter().zip(other).map(|(a, b)| a * b).sum::<f64>() < 0.0 {
                    own.iter_mut().for_each(|value| *value = -*value);
                    inverse.row_mut(row).neg_mut();
                }
            }
        }
        self
    }

    /// The modes, in the order of their families. The global ones come first, four for each part.
    pub fn all(&self) -> &[Mode] {
        &self.modes
    }

    /// The amplitude of each mode (rows) in each displaced section (columns).
    ///
    /// `values` holds all freedoms. Of `slopes`, their derivatives along the member, only those in the
    /// section's plane are used: they account for the warping that needs no shear mode.
    pub fn amplitudes(&self, values: &DMatrix<f64>, slopes: &DMatrix<f64>) -> DMatrix<f64> {
        let (axial, in_plane) = (self.warping.0.len(), self.moving.0.len());
        let moving = &self.moving.1 * values.rows(axial, in_plane);
        let warping =
            &self.warping.1 * (values.rows(0, axial) - &self.coupled_warping * slopes.rows(axial, in_plane));
        // The stretch bubbles are the last modes and the last freedoms alike, so they stay as they are.
        let mut amplitudes = values.clone();
        for (modes, solved) in [(&self.moving.0, moving), (&self.warping.0, warping)] {
            modes.iter().zip(solved.row_iter()).for_each(|(&mode, row)| amplitudes.set_row(mode, &row));
        }
        amplitudes
    }

    /// For each distortional mode alone: the uniform strain `(2 √(BC) + D) / X` at which it buckles, and its
    /// half-wavelength `π (C/B)^¼`.
    pub fn distortional_waves(&self, section: &Walls) -> Vec<(f64, f64)> {
        if self.modes.iter().all(|mode| mode.family != Family::Distortional) {
            return Vec::new();
        }
        let squares: Vec<_> = (section.walls().iter().enumerate())
            .map(|(strip, wall)| {
                weighted_squares(
                    section.width(strip),
                    [wall.material.modulus_along * wall.mean_thickness(); 2],
                )[1]
            })
            .collect();
        let modes = self
            .modes
            .iter()
            .zip(self.stiffnesses(section))
            .filter(|(mode, _)| mode.family == Family::Distortional);
        let wave = |(mode, own): (&Mode, ModalStiffness)| {
            let locals = (0..squares.len()).map(|strip| section.local(strip, &mode.shape));
            let geometric: f64 =
                locals.zip(&squares).map(|(local, square)| local.dot(&(square * local))).sum();
            let strain = (2.0 * (own.longitudinal * own.transverse).sqrt() + own.shear) / geometric;
            (strain, std::f64::consts::PI * (own.longitudinal / own.transverse).powf(0.25))
        };
        modes.map(wave).collect()
    }

    /// The modal stiffnesses of the modes, which must be those of `section`.
    pub fn stiffnesses(&self, section: &Walls) -> Vec<ModalStiffness> {
        let mut sums =
            vec![ModalStiffness { longitudinal: 0.0, shear: 0.0, transverse: 0.0 }; self.modes.len()];
        for (strip, wall) in section.walls().iter().enumerate() {
            let matrices = StripMatrices::new(section.width(strip), Rigidity::uncoupled(wall));
            for (sum, mode) in sums.iter_mut().zip(&self.modes) {
                let local = section.local(strip, &mode.shape);
                sum.longitudinal += local.dot(&(matrices.longitudinal * local));
                sum.shear += local.dot(&(matrices.shear * local));
                sum.transverse += local.dot(&(matrices.transverse * local));
            }
        }
        // The global modes deform no section, and only torsion shears it; what is left there is round-off.
        for global in sums[..4 * section.parts()].chunks_mut(4) {
            global.iter_mut().for_each(|sum| sum.transverse = 0.0);
            global[..3].iter_mut().for_each(|sum| sum.shear = 0.0);
        }
        sums
    }
}

/// The nodal warping shapes by rising shear energy: `D u = μ C u` with `C` lumped. The first is uniform.
fn shear_warping(section: &Walls, warping: &Warping) -> Option<DMatrix<f64>> {
    let scales = DVector::from_iterator(
        section.nodes().len(),
        warping.shares().iter().map(|share| share.sqrt().recip()),
    );
    let mut shear = DMatrix::zeros(scales.len(), scales.len());
    for (strip, wall) in section.walls().iter().enumerate() {
        let stiffness = wall.material.shear_modulus * wall.thickness / section.width(strip);
        let [a, b] = wall.nodes;
        for (row, column, sign) in [(a, a, 1.0), (b, b, 1.0), (a, b, -1.0), (b, a, -1.0)] {
            shear[(row, column)] += sign * stiffness * scales[row] * scales[column];
        }
    }
    let mut shapes = rising_eigenvectors(shear)?;
    shapes.column_iter_mut().for_each(|mut shape| shape.component_mul_assign(&scales));
    Some(shapes)
}

/// An entry of a sparse matrix: two indices and the value.
type Coupling = (usize, usize, f64);

/// Scales modes as Silva, Camotim and Silvestre do: the largest `v` or `w` is 1, or else the largest `u`.
struct Scaler {
    strips: Vec<([Coupling; 14], f64)>,
}

impl Scaler {
    fn new(section: &Walls) -> Self {
        Self {
            strips: (0..section.walls().len())
                .map(|strip| (section.local_terms(strip), section.width(strip)))
                .collect(),
        }
    }

    fn scaled(&self, mut mode: Mode) -> Mode {
        // The first of equal peaks fixes the sign, so that round-off cannot flip it.
        let mut peak = 0.0_f64;
        let mut consider =
            |value: f64| peak = if value.abs() > peak.abs() * (1.0 + 1e-9) { value } else { peak };
        for (terms, width) in &self.strips {
            let mut own = [0.0; 10];
            terms.iter().for_each(|&(local, index, factor)| own[local] += factor * mode.shape[index]);
            if own == [0.0; 10] {
                continue;
            }
            let [a, b, bubble] =
                if mode.only_warps { [own[0], own[1], own[2]] } else { [own[3], own[4], own[5]] };
            [a, b, (a + b) / 2.0 + bubble].into_iter().for_each(&mut consider);
            for at in [0.0, 0.25, 0.5, 0.75, 1.0].into_iter().filter(|_| !mode.only_warps) {
                consider(
                    crate::strip::hermite(at, *width)[0]
                        .iter()
                        .zip(&own[6..])
                        .map(|(shape, w)| shape * w)
                        .sum(),
                );
            }
        }
        mode.shape.iter_mut().for_each(|value| *value /= peak);
        mode
    }
}
