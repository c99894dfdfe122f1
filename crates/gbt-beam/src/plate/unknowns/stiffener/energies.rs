//! The matrices of a stiffener's triangles, and what a field does to them.

use super::{Element, Stiffener};
use crate::Field;
use crate::plate::element::triangle::{Functions, LOCAL};
use crate::plate::unknowns::cells::gather;
use crate::plate::unknowns::layout::Plates;
use gbt_section::Elasticity;
use nalgebra::{Matrix2, Matrix3, SMatrix, SVector, Vector3};

/// A triangle's error over `η²`: see [`Stiffener::energy`].
const PER_UNEVENNESS: f64 = 0.6;

type Matrix = SMatrix<f64, LOCAL, LOCAL>;

fn law(law: Elasticity) -> Matrix3<f64> {
    Matrix3::new(law.along, law.coupling, 0.0, law.coupling, law.across, 0.0, 0.0, 0.0, law.shear)
}

/// A piece of a displaced stiffener plate.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct StiffenerFacet {
    /// The plate, by its index among the member's.
    pub plate: usize,
    /// `[x, y, z]` of its corners.
    pub points: [[f64; 3]; 3],
    /// Their displacements.
    pub displacements: [[f64; 3]; 3],
    /// The membrane stresses `[σy, σz, τ]` at its middle.
    pub stresses: [f64; 3],
}

impl Element {
    fn locals(&self, field: &Field) -> [SVector<f64, LOCAL>; 2] {
        self.terms.each_ref().map(|terms| gather::<LOCAL>(terms, &field.0).into())
    }

    /// The sums over its points of a matrix in its plane and of one in bending.
    fn integral(&self, of: impl Fn(&Functions<9>, &Functions<6>) -> [Matrix; 2]) -> [Matrix; 2] {
        let sums = self
            .points
            .iter()
            .map(|(membrane, bending)| of(membrane, bending))
            .fold([Matrix::zeros(); 2], |sum, term| [sum[0] + term[0], sum[1] + term[1]]);
        sums.map(|sum| sum * self.shape.area / 9.0)
    }
}

impl Stiffener {
    pub fn stiffness(&self, element: &Element) -> [Matrix; 2] {
        element.integral(|membrane, bending| {
            [
                (membrane.fixed_rows::<3>(0).into_owned(), self.rigidity.membrane),
                (bending.fixed_rows::<3>(0).into_owned(), self.rigidity.bending),
            ]
            .map(|(strains, elasticity)| strains.transpose() * (law(elasticity) * strains))
        })
    }

    pub fn mass(&self, element: &Element) -> [Matrix; 2] {
        let mass = self.wall.material.density * self.wall.thickness;
        element.integral(|membrane, bending| {
            [
                membrane.row(5).tr_mul(&membrane.row(5)) + membrane.row(8).tr_mul(&membrane.row(8)),
                bending.row(5).tr_mul(&bending.row(5)),
            ]
            .map(|matrix| matrix * mass)
        })
    }

    /// `G` under the stresses of a first-order `state`.
    pub fn geometric(&self, element: &Element, state: &Field) -> [Matrix; 2] {
        let [local, _] = element.locals(state);
        element.integral(|membrane, bending| {
            let forces = law(self.rigidity.membrane) * (membrane.fixed_rows::<3>(0) * local);
            let work = |slopes: SMatrix<f64, 2, LOCAL>| {
                slopes.transpose() * (-Matrix2::new(forces.x, forces.z, forces.z, forces.y) * slopes)
            };
            [
                work(membrane.fixed_rows(3).into()) + work(membrane.fixed_rows(6).into()),
                work(bending.fixed_rows(3).into()),
            ]
        })
    }

    /// `−∫ (Ny + Nz) dA`: the whole plate's `G` when it turns rigidly about x.
    pub fn work_on_twist(&self, state: &Field) -> f64 {
        let of_element = |element: &Element| {
            let [local, _] = element.locals(state);
            let forces = element
                .points
                .iter()
                .map(|(membrane, _)| law(self.rigidity.membrane) * (membrane.fixed_rows::<3>(0) * local));
            -forces.map(|forces| forces.x + forces.y).sum::<f64>() * element.shape.area / 9.0
        };
        self.elements.iter().map(of_element).sum()
    }

    /// Adds `K d` to `forces`.
    pub fn add_forces(&self, field: &Field, forces: &mut [f64]) {
        for element in &self.elements {
            for ((matrix, local), terms) in
                self.stiffness(element).iter().zip(element.locals(field)).zip(&element.terms)
            {
                let resisting = matrix * local;
                terms.iter().for_each(|term| {
                    forces[term.other as usize] += term.factor * resisting[term.local as usize]
                });
            }
        }
    }

    /// Adds the derivative of a `mode`'s `dᵀG d` by the first-order displacements to `loads`.
    pub fn add_sensitivity(&self, mode: &Field, loads: &mut [f64]) {
        for element in &self.elements {
            let ([stretched, bent], mut sum) = (element.locals(mode), SVector::<f64, LOCAL>::zeros());
            for (membrane, bending) in &element.points {
                let slopes = [
                    membrane.fixed_rows::<2>(3) * stretched,
                    membrane.fixed_rows::<2>(6) * stretched,
                    bending.fixed_rows::<2>(3) * bent,
                ];
                let squares: Vector3<f64> = slopes
                    .iter()
                    .map(|slope| Vector3::new(slope.x * slope.x, slope.y * slope.y, 2.0 * slope.x * slope.y))
                    .sum();
                sum -= membrane.fixed_rows::<3>(0).tr_mul(&(law(self.rigidity.membrane) * squares))
                    * element.shape.area
                    / 9.0;
            }
            element.terms[0]
                .iter()
                .for_each(|term| loads[term.other as usize] += term.factor * sum[term.local as usize]);
        }
    }

    /// Twice the strain energy of a field, and an estimate of its error.
    ///
    /// If the strains of a triangle differ from their mean by a share `η` of its energy, then for a sine wave the next
    /// order, which it lacks, has `η² / 5`. Triangles that are not aligned with the wave are given several times that.
    pub fn energy(&self, field: &Field) -> [f64; 2] {
        let (mut total, mut error) = (0.0, 0.0);
        for element in &self.elements {
            let [stretched, bent] = element.locals(field);
            let strains: [Vec<Vector3<f64>>; 2] = [
                element.points.iter().map(|functions| functions.0.fixed_rows::<3>(0) * stretched).collect(),
                element.points.iter().map(|functions| functions.1.fixed_rows::<3>(0) * bent).collect(),
            ];
            for (strains, elasticity) in strains.iter().zip([self.rigidity.membrane, self.rigidity.bending]) {
                let energy =
                    |strain: &Vector3<f64>| strain.dot(&(law(elasticity) * strain)) * element.shape.area;
                let whole = strains.iter().map(energy).sum::<f64>() / 9.0;
                let uneven = whole - energy(&(strains.iter().sum::<Vector3<f64>>() / 9.0));
                (total, error) =
                    (total + whole, error + PER_UNEVENNESS * uneven * uneven / whole.max(f64::MIN_POSITIVE));
            }
        }
        [total, error]
    }
}

impl Plates<'_> {
    /// Twice the strain energy of a field in each stiffener plate.
    pub fn stiffener_energies(&self, field: &Field) -> Vec<f64> {
        self.stiffeners.iter().map(|stiffener| stiffener.energy(field)[0]).collect()
    }

    /// The displaced stiffener plates, with each triangle in four.
    pub fn stiffener_facets(&self, field: &Field) -> Vec<StiffenerFacet> {
        const NODES: [[f64; 3]; 6] =
            [[1., 0., 0.], [0., 1., 0.], [0., 0., 1.], [0., 0.5, 0.5], [0.5, 0., 0.5], [0.5, 0.5, 0.]];
        let mut facets = Vec::new();
        for (plate, stiffener) in self.stiffeners.iter().enumerate() {
            for element in &stiffener.elements {
                let [stretched, bent] = element.locals(field);
                let nodes = NODES.map(|at| {
                    let (point, moved) = (
                        (0..3).map(|i| element.corners[i] * at[i]).sum::<gbt_section::Point>(),
                        element.shape.membrane(at) * stretched,
                    );
                    (
                        [stiffener.x, point.x, point.y],
                        [(element.shape.bending(at).row(5) * bent).x, moved[5], moved[8]],
                        moved.xyz(),
                    )
                });
                facets.extend([[0, 5, 4], [5, 1, 3], [4, 3, 2], [3, 4, 5]].map(|corners: [usize; 3]| {
                    StiffenerFacet {
                        plate,
                        points: corners.map(|corner| nodes[corner].0),
                        displacements: corners.map(|corner| nodes[corner].1),
                        stresses: stiffener.wall.material.plane_stress().stress(
                            corners.iter().map(|&corner| nodes[corner].2 / 3.0).sum::<Vector3<f64>>().into(),
                        ),
                    }
                }));
            }
        }
        facets
    }
}
