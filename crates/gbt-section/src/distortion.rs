//! Pure distortion: the folds move as the warping of the section dictates, and the walls bend between them as a frame.
//!
//! These are the shapes of the constrained finite strip method. They belong to the section with sharp corners, since
//! each chord of a rounded one would be a plate with folds of its own.

use crate::strip::{LocalMatrix, Rigidity, StripMatrices, weighted_squares};
use crate::{Family, Freedom, Modes, ModesError, Section, Skeleton, Walls};
use nalgebra::DMatrix;
use std::f64::consts::PI;

/// Below this share of the largest, a shape's warping is round-off, and the shape is a local one.
const LEAST_WARPING: f64 = 1e-9;
/// The half-waves that are tried lie in this range, as multiples of the section's size, and this ratio apart.
const SHORTEST: f64 = 0.1;
const LONGEST: f64 = 300.0;
const RATIO: f64 = 1.1;

/// The purely distortional shapes of a section.
#[derive(Debug, Clone)]
pub struct Distortion {
    section: Walls,
    /// For each wall, its own freedoms (rows) in each shape (columns).
    shapes: Vec<DMatrix<f64>>,
}

impl Distortion {
    /// Those of a section, if it has any.
    pub fn of(section: &Section) -> Result<Option<Self>, ModesError> {
        let skeleton = Skeleton::of(section);
        if !skeleton.can_distort() || section.is_round_tube() {
            return Ok(None);
        }
        let section = skeleton.sharp(section);
        let modes = Modes::of(&section)?;
        let bending: Vec<(&[f64], f64)> = (modes.all().iter().zip(modes.stiffnesses(&section)))
            .filter(|(mode, _)| matches!(mode.family, Family::Distortional | Family::Local))
            .map(|(mode, own)| (&mode.shape[..], own.transverse.sqrt().recip()))
            .collect();
        // Each has a unit energy in bending across, so the shapes that warp most for it are the frame's.
        let all = DMatrix::from_fn(section.freedoms(), bending.len(), |row, column| {
            bending[column].0[row] * bending[column].1
        });
        let nodal = Vec::from_iter((0..section.nodes.len()).map(|node| section.index(Freedom::X(node))));
        // A local shape has a little of the rigid ones' warping. A cell's twist shears it, so that is no rigid one here.
        let rigid = &modes.all()[..if section.cells() == 0 { 4 } else { 3 }];
        let rigid = DMatrix::from_fn(nodal.len(), rigid.len(), |row, column| rigid[column].shape[nodal[row]])
            .qr()
            .q();
        let warping = all.select_rows(&nodal);
        let warping = &warping - &rigid * rigid.tr_mul(&warping);
        let scale = all.amax() * section.size;
        let eigen = (warping.tr_mul(&warping) / (scale * scale))
            .try_symmetric_eigen(f64::EPSILON, 10_000)
            .ok_or(ModesError)?;
        let least = LEAST_WARPING * eigen.eigenvalues.amax().max(LEAST_WARPING);
        let warped = Vec::from_iter((0..bending.len()).filter(|&index| eigen.eigenvalues[index] > least));
        let whole = all * eigen.eigenvectors.select_columns(&warped);
        let of_wall = |wall: usize| {
            let locals =
                Vec::from_iter(whole.column_iter().map(|shape| section.local(wall, shape.as_slice())));
            DMatrix::from_fn(LocalMatrix::zeros().nrows(), locals.len(), |row, column| locals[column][row])
        };
        let shapes = (0..section.walls.len()).map(of_wall).collect();
        Ok((!warped.is_empty()).then_some(Self { section, shapes }))
    }

    /// The half-wavelength at which they buckle first, if they can, under a compressive `stress` at the two edges of each wall.
    pub fn half_wave(&self, stress: impl Fn(usize) -> [f64; 2]) -> Option<f64> {
        let count = self.shapes[0].ncols();
        // The coefficients of `1`, `k²` and `k⁴` in `K`, and of `k²` in `G`.
        let mut sums = [(); 4].map(|()| DMatrix::<f64>::zeros(count, count));
        for ((index, wall), shapes) in self.section.walls.iter().enumerate().zip(&self.shapes) {
            let width = self.section.width(index);
            let own = StripMatrices::new(width, Rigidity::uncoupled(wall));
            let [_, work] =
                weighted_squares(width, stress(index).map(|stress| stress * wall.mean_thickness()));
            let parts =
                [own.transverse, own.shear - own.poisson - own.poisson.transpose(), own.longitudinal, work];
            sums.iter_mut().zip(parts).for_each(|(sum, part)| *sum += shapes.transpose() * part * shapes);
        }
        let [constant, second, fourth, work] = &sums;
        // The reciprocal of the lowest load factor.
        let ease = |length: f64| {
            let square = (PI / length).powi(2);
            let root = (constant / square + second + fourth * square).cholesky()?.l().try_inverse()?;
            Some((&root * work * root.transpose()).symmetric_eigenvalues().max())
        };
        let lengths =
            std::iter::successors(Some(SHORTEST * self.section.size), |length| Some(length * RATIO));
        let curve: Vec<(f64, f64)> = lengths
            .take_while(|&length| length < LONGEST * self.section.size)
            .filter_map(|length| Some((length, ease(length)?)))
            .collect();
        let peak = curve.windows(3).max_by(|a, b| a[1].1.total_cmp(&b[1].1))?;
        let [before, here, after] = [peak[0].1, peak[1].1, peak[2].1];
        let vertex = (0.5 * (after - before) / (2.0 * here - before - after)).clamp(-1.0, 1.0);
        (here > 0.0).then(|| peak[1].0 * RATIO.powf(if vertex.is_nan() { 0.0 } else { vertex }))
    }

    /// The section with sharp corners that has them.
    pub fn section(&self) -> &Walls {
        &self.section
    }
}
