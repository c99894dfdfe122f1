//! The classical properties of a thin-walled section, as rigidities so that walls may differ in material.

use crate::{Point, Walls, Warping, normal_of};
use nalgebra::Matrix2;

/// Properties on the mid-line: a wall's bending about its own mid-line is left out, but for torsion.
#[derive(Debug, Clone, PartialEq)]
pub struct Properties {
    /// `∫ E dA`.
    pub axial: f64,
    /// `∫ E [y, z] [y, z]ᵀ dA` about the centroid.
    pub bending: Matrix2<f64>,
    /// `GJ`: `Σ G b t³ / 3`, plus the shear flow around closed cells.
    pub torsion: f64,
    /// `∫ E ω² dA` about the shear centre.
    pub warping: f64,
    /// The centre of axial stiffness.
    pub centroid: Point,
    /// The pole whose warping causes no bending moment.
    pub shear_centre: Point,
    /// The unit vector along which the section deflects in bending about its major axis.
    pub stiffest_direction: Point,
    /// The sectorial coordinate about the shear centre, at the nodes.
    pub sectorial: Vec<f64>,
}

impl Properties {
    /// The bending rigidities about the major and the minor axis.
    pub fn principal_bending(&self) -> [f64; 2] {
        [self.stiffest_direction, normal_of(self.stiffest_direction)]
            .map(|way| way.dot(&(self.bending * way)).max(0.0))
    }

    /// The gradient of axial strain over the section that gives `∫ σ [y, z] dA = moments`.
    /// A flat plate has no such stress for bending about its own mid-line; that part is left out.
    pub fn strain_gradient(&self, moments: Point) -> Point {
        let [major, minor] = self.principal_bending();
        let part = |way: Point, rigidity: f64| {
            way * if rigidity > 1e-12 * major { way.dot(&moments) / rigidity } else { 0.0 }
        };
        part(self.stiffest_direction, major) + part(normal_of(self.stiffest_direction), minor)
    }
}

impl Walls {
    /// `∫ E f g dA` for two functions of the node that are linear along each wall.
    pub fn stiffness_integral(&self, f: impl Fn(usize) -> f64, g: impl Fn(usize) -> f64) -> f64 {
        let part = |(index, wall): (usize, &crate::Wall)| {
            let ([fa, fb], [ga, gb]) = (wall.nodes.map(&f), wall.nodes.map(&g));
            let mean = (fa * (2.0 * ga + gb) + fb * (ga + 2.0 * gb)) / 6.0;
            wall.material.modulus_along * wall.mean_thickness() * self.width(index) * mean
        };
        self.walls.iter().enumerate().map(part).sum()
    }

    /// The monosymmetry constants for bending about the major and the minor axis, with `z` along the deflection:
    /// `zj = zs − ∫ z (y² + z²) dA / 2I`. It is positive where the larger flange is on the positive side.
    pub fn monosymmetry(&self, properties: &Properties) -> [f64; 2] {
        let ways = [properties.stiffest_direction, -normal_of(properties.stiffest_direction)];
        let rigidities = properties.principal_bending();
        [0, 1].map(|axis| {
            let of_wall = |(index, wall): (usize, &crate::Wall)| {
                let [start, end] = self.ends(index).map(|point| point - properties.centroid);
                let cube = |&(at, weight): &(f64, f64)| {
                    weight * start.lerp(&end, at).dot(&ways[axis]) * start.lerp(&end, at).norm_squared()
                };
                wall.material.modulus_along
                    * wall.mean_thickness()
                    * self.width(index)
                    * crate::quadrature::GAUSS_2.iter().map(cube).sum::<f64>()
            };
            let cubes: f64 = self.walls.iter().enumerate().map(of_wall).sum();
            let wagner =
                if rigidities[axis] > 1e-9 * rigidities[0] { cubes / (2.0 * rigidities[axis]) } else { 0.0 };
            (properties.shear_centre - properties.centroid).dot(&ways[axis]) - wagner
        })
    }

    /// `∫ E [y, z] [y, z]ᵀ dA` of one part about its own centroid, given each node's share of the axial stiffness.
    fn own_rigidity(&self, part: usize, shares: &[f64]) -> Matrix2<f64> {
        let is_own = |node: usize| f64::from(self.part_of_node(node) == part);
        let own = || shares.iter().enumerate().map(|(node, share)| (self.nodes[node], share * is_own(node)));
        let centroid =
            own().map(|(point, share)| point * share).sum::<Point>() / own().map(|own| own.1).sum::<f64>();
        let coordinate =
            |axis: usize| move |node: usize| is_own(node) * (self.nodes[node][axis] - centroid[axis]);
        Matrix2::from_fn(|i, j| self.stiffness_integral(coordinate(i), coordinate(j)))
    }

    /// Computes the properties.
    pub fn properties(&self) -> Properties {
        let warping = Warping::new(self);
        let centroid: Point =
            self.nodes.iter().zip(warping.shares()).map(|(node, &share)| node * share).sum();
        let coordinate = |axis: usize| move |node: usize| self.nodes[node][axis] - centroid[axis];
        let bending = Matrix2::from_fn(|i, j| self.stiffness_integral(coordinate(i), coordinate(j)));

        let shear = warping.shear(&warping.slides_in_twist(centroid));
        let torsion_of = |(index, wall): (usize, &crate::Wall)| {
            let per_width =
                wall.factors.twisting * wall.thickness.powi(3) / 3.0 + wall.thickness * shear[index].powi(2);
            wall.material.shear_modulus * self.width(index) * per_width
        };
        let mut properties = Properties {
            axial: self.stiffness_integral(|_| 1.0, |_| 1.0),
            bending,
            torsion: self.walls.iter().enumerate().map(torsion_of).sum(),
            warping: 0.0,
            centroid,
            shear_centre: centroid,
            stiffest_direction: stiffest_direction(&bending),
            sectorial: Vec::new(),
        };

        // Moving the pole by `d` adds `d_z y − d_y z` to ω; the shear centre makes ω orthogonal to y and z.
        let about_centroid = warping.sectorial(centroid);
        let moments =
            Point::from_fn(|axis, _| self.stiffness_integral(|node| about_centroid[node], coordinate(axis)));
        let gradient = if self.is_built_up() {
            // Each part warps on its own, so only their own rigidities count.
            let bending = (0..self.parts()).map(|part| self.own_rigidity(part, warping.shares())).sum();
            Properties { bending, stiffest_direction: stiffest_direction(&bending), ..properties.clone() }
                .strain_gradient(moments)
        } else {
            properties.strain_gradient(moments)
        };
        properties.shear_centre -= normal_of(gradient);
        let sectorial = warping.sectorial(properties.shear_centre);
        properties.warping = self.stiffness_integral(|node| sectorial[node], |node| sectorial[node]);
        properties.sectorial = sectorial.data.into();
        properties
    }
}

/// The eigenvector of the larger eigenvalue; z where the two are equal.
pub(crate) fn stiffest_direction(bending: &Matrix2<f64>) -> Point {
    let significant = |value: f64| if value.abs() > 1e-10 * bending.trace() { value } else { 0.0 };
    let from_z =
        0.5 * significant(2.0 * bending[(0, 1)]).atan2(significant(bending[(1, 1)] - bending[(0, 0)]));
    Point::new(from_z.sin(), from_z.cos())
}
