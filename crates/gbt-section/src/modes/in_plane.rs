//! The modes that move nodes in the section's plane, from nested null spaces.
//!
//! A motion is a vector of `(y, z, rotation)` at each node. Motions that stretch no wall contain those
//! that need no membrane shear, the conventional modes, which in turn contain the rigid ones.

use super::Family;
use crate::strip::{Rigidity, StripMatrices};
use crate::subspace::{restrict, rising_eigenvectors};
use crate::{Point, Walls, Warping, normal_of};
use nalgebra::{DMatrix, DVector, Matrix2, Matrix4};

/// A basis of all motions, by kind. Each column is one motion.
pub(super) struct Motions<'a> {
    section: &'a Walls,
    warping: &'a Warping<'a>,
    /// Bending about the major and the minor axis, and torsion.
    rigid: DMatrix<f64>,
    /// The distortional modes and then the local ones.
    deforming: DMatrix<f64>,
    /// Shear flows around cells, other than that of torsion.
    cell_shear: DMatrix<f64>,
    /// The motions that stretch walls.
    pub extensional: DMatrix<f64>,
}

impl<'a> Motions<'a> {
    pub fn of(section: &'a Walls, warping: &'a Warping<'a>) -> Option<Self> {
        let size = 3 * section.nodes().len();
        let rigid = rigid_motions(section);
        let turn = section.walls().len() as f64 / section.size();
        let mut free =
            DMatrix::from_diagonal(&DVector::from_fn(size, |row, _| if row % 3 == 2 { turn } else { 1.0 }));

        let mut stretching = Vec::new();
        for strip in 0..section.walls().len() {
            let stretch = stretches(section, strip, &free);
            stretching.extend(restrict(&mut free, stretch, 1.0));
        }
        let mut shearing = Vec::new();
        for circuit in warping.circuits().row_iter() {
            let misfit = (circuit * slides(section, &free)).transpose();
            shearing.extend(restrict(&mut free, misfit, circuit.norm()));
        }
        // In a closed section torsion stands in for one of the shear flows; in an open one it is conventional.
        let mut cell_shear = columns(size, &shearing);
        let torsion_share = cell_shear.tr_mul(&rigid.column(2));
        let conventional_rigid = if restrict(&mut cell_shear, torsion_share, 0.0).is_some() { 2 } else { 3 };

        let deforming =
            deforming_modes(section, warping, &rigid.columns(0, conventional_rigid).into_owned(), free)?;
        let extensional = by_stretching_energy(section, columns(size, &stretching))?;
        Some(Self { section, warping, rigid, deforming, cell_shear, extensional })
    }

    /// The number of distortional modes: the softest ones, whose `C` is more warping than bending of the walls.
    /// A round tube has none, by the convention that all its deformation is local.
    fn distortional_modes(&self) -> usize {
        let section = self.section;
        let warps_most = |&mode: &usize| {
            let motion = self.deforming.columns(mode, 1).into_owned();
            let warps = warps(section, self.warping, &motion);
            let [whole, _] = modal_matrices(section, self.warping, &motion);
            2.0 * section.stiffness_integral(|node| warps[node], |node| warps[node]) > whole[0]
        };
        if section.is_round_tube() { 0 } else { (0..self.deforming.ncols()).take_while(warps_most).count() }
    }

    /// The family, the motion and the warping of each mode that stretches no wall, in the modes' order.
    pub fn inextensional(&self) -> impl Iterator<Item = (Family, DVector<f64>, DVector<f64>)> {
        let distortional = self.distortional_modes();
        [(&self.rigid, Family::Global), (&self.deforming, Family::Local), (&self.cell_shear, Family::Shear)]
            .into_iter()
            .flat_map(move |(motions, family)| {
                let warps = warps(self.section, self.warping, motions);
                (0..motions.ncols()).map(move |mode| {
                    let family = if family == Family::Local && mode < distortional {
                        Family::Distortional
                    } else {
                        family
                    };
                    (family, motions.column(mode).into_owned(), warps.column(mode).into_owned())
                })
            })
    }
}

fn columns(rows: usize, vectors: &[DVector<f64>]) -> DMatrix<f64> {
    DMatrix::from_fn(rows, vectors.len(), |row, column| vectors[column][row])
}

fn rigid_motions(section: &Walls) -> DMatrix<f64> {
    let properties = section.properties();
    DMatrix::from_fn(3 * section.nodes().len(), 3, |row, mode| {
        let (translation, rotation) = match mode {
            0 => (properties.stiffest_direction, 0.0),
            1 => (-normal_of(properties.stiffest_direction), 0.0),
            _ => (normal_of(section.nodes()[row / 3] - properties.shear_centre), 1.0),
        };
        [translation.x, translation.y, rotation][row % 3]
    })
}

/// How far `node` moves along `direction` in one of the motions.
fn component(motions: &DMatrix<f64>, motion: usize, node: usize, direction: Point) -> f64 {
    direction.x * motions[(3 * node, motion)] + direction.y * motions[(3 * node + 1, motion)]
}

/// How much wider a strip gets in each motion.
fn stretches(section: &Walls, strip: usize, motions: &DMatrix<f64>) -> DVector<f64> {
    let ([a, b], along) = (section.walls()[strip].nodes, section.direction(strip));
    DVector::from_fn(motions.ncols(), |motion, _| {
        component(motions, motion, b, along) - component(motions, motion, a, along)
    })
}

/// How far each strip (rows) slides across its width in each motion that does not stretch it.
fn slides(section: &Walls, motions: &DMatrix<f64>) -> DMatrix<f64> {
    let directions: Vec<Point> = (0..section.walls().len()).map(|strip| section.direction(strip)).collect();
    DMatrix::from_fn(directions.len(), motions.ncols(), |strip, motion| {
        component(motions, motion, section.walls()[strip].nodes[0], directions[strip])
    })
}

/// The warping at each node (rows) in each motion.
fn warps(section: &Walls, warping: &Warping, motions: &DMatrix<f64>) -> DMatrix<f64> {
    let each: Vec<_> =
        slides(section, motions).column_iter().map(|slides| warping.of(&slides.into_owned())).collect();
    columns(section.nodes().len(), &each)
}

/// `C` and `B` between all pairs of inextensional motions.
fn modal_matrices(section: &Walls, warping: &Warping, motions: &DMatrix<f64>) -> [DMatrix<f64>; 2] {
    let (count, warps) = (motions.ncols(), warps(section, warping, motions));
    // Each strip adds six rows: `w` and `w,s` at both edges, then `u` at both edges.
    let [mut own, mut longitudinal, mut transverse] =
        [(); 3].map(|()| DMatrix::zeros(6 * section.walls().len(), count));
    for (strip, wall) in section.walls().iter().enumerate() {
        let matrices = StripMatrices::new(section.width(strip), Rigidity::uncoupled(wall));
        let [c_bending, b_bending]: [Matrix4<f64>; 2] = [&matrices.longitudinal, &matrices.transverse]
            .map(|matrix| matrix.fixed_view::<4, 4>(6, 6).into_owned());
        let c_warping: Matrix2<f64> = matrices.longitudinal.fixed_view::<2, 2>(0, 0).into_owned();
        let ([a, b], normal, row) = (wall.nodes, normal_of(section.direction(strip)), 6 * strip);
        for motion in 0..count {
            let [w_a, w_b] = [a, b].map(|node| component(motions, motion, node, normal));
            let w =
                nalgebra::Vector4::new(w_a, motions[(3 * a + 2, motion)], w_b, motions[(3 * b + 2, motion)]);
            let u = nalgebra::Vector2::new(warps[(a, motion)], warps[(b, motion)]);
            own.fixed_view_mut::<4, 1>(row, motion).copy_from(&w);
            own.fixed_view_mut::<2, 1>(row + 4, motion).copy_from(&u);
            longitudinal.fixed_view_mut::<4, 1>(row, motion).copy_from(&(c_bending * w));
            longitudinal.fixed_view_mut::<2, 1>(row + 4, motion).copy_from(&(c_warping * u));
            transverse.fixed_view_mut::<4, 1>(row, motion).copy_from(&(b_bending * w));
        }
    }
    let own = own.transpose();
    [&own * longitudinal, &own * transverse]
}

/// The conventional modes that are `C`-orthogonal to the `rigid` ones, by rising `μ` in `B x = μ C x`.
fn deforming_modes(
    section: &Walls,
    warping: &Warping,
    rigid: &DMatrix<f64>,
    conventional: DMatrix<f64>,
) -> Option<DMatrix<f64>> {
    let (count, known) = (conventional.ncols(), rigid.ncols());
    let mut both = conventional.clone().insert_columns(count, known, 0.0);
    both.columns_mut(count, known).copy_from(rigid);
    let [longitudinal, transverse] = modal_matrices(section, warping, &both);

    let mut weights = DMatrix::identity(count, count);
    for mode in count..count + known {
        let coupling = weights.tr_mul(&longitudinal.view((0, mode), (count, 1))).column(0).into_owned();
        restrict(&mut weights, coupling, 0.0)?;
    }
    let reduce =
        |matrix: &DMatrix<f64>| weights.transpose() * (matrix.view((0, 0), (count, count)) * &weights);
    // Solving for `1/μ` makes the softest modes, which matter most, the most accurate.
    let root = reduce(&transverse).cholesky()?.unpack();
    let inverse = root.solve_lower_triangular(&DMatrix::identity(root.nrows(), root.nrows()))?.transpose();
    let order = rising_eigenvectors(-(inverse.transpose() * (reduce(&longitudinal) * &inverse)))?;
    Some(conventional * (weights * (inverse * order)))
}

/// The same space as the orthonormal `motions`, in the basis of rising energy of transverse extension.
fn by_stretching_energy(section: &Walls, motions: DMatrix<f64>) -> Option<DMatrix<f64>> {
    let mut roots = DMatrix::zeros(motions.ncols(), section.walls().len());
    for (strip, wall) in section.walls().iter().enumerate() {
        let stiffness = wall.material.modulus_across * wall.thickness / section.width(strip);
        roots.set_column(strip, &(stretches(section, strip, &motions) * stiffness.sqrt()));
    }
    Some(motions * rising_eigenvectors(&roots * roots.transpose())?)
}
