//! What the codes need to know of a member: its steel, its sections with their forces, and its critical loads.

/// The steel.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Steel {
    /// `fy`.
    pub yield_stress: f64,
    /// `E`.
    pub modulus: f64,
    /// `ν`.
    pub poisson: f64,
}

impl Steel {
    /// `σE = π² E t² / (12 (1 − ν²) b²)`.
    pub fn euler_stress(&self, width: f64, thickness: f64) -> f64 {
        (std::f64::consts::PI * thickness / width).powi(2) * self.modulus
            / (12.0 * (1.0 - self.poisson.powi(2)))
    }
}

/// The lowest elastic critical load of each class, where the member has one.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Critical {
    /// Local.
    pub local: Option<f64>,
    /// Distortional.
    pub distortional: Option<f64>,
    /// Global, or lateral-distortional.
    pub global: Option<f64>,
}

/// How a plate is held.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Edges {
    /// Along both edges.
    Internal,
    /// Along its first edge only.
    Outstand,
    /// As the leg of an angle, whose width is measured overall.
    Leg,
    /// It is the wall of a round tube, whose width is the outer diameter.
    Tube,
}

/// A flat part of a section.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Plate {
    /// How it is held.
    pub edges: Edges,
    /// Its flat width `c`, clear of fillets and corners.
    pub width: f64,
    /// Its clear depth `hw` between the faces of the plates that hold it.
    pub depth: f64,
    /// Its thickness.
    pub thickness: f64,
    /// The elastic stress at its edges; positive compresses.
    pub stresses: [f64; 2],
    /// The share of its width that is compressed when the section is plastic.
    pub compressed: f64,
    /// The size of the cosine between it and z, and y.
    pub cosines: [f64; 2],
    /// The height of a hole in it.
    pub opening: f64,
}

impl Plate {
    /// The larger compressive stress, and the ratio `ψ` of the other edge's to it; none if it is not compressed.
    pub(crate) fn compression(&self) -> Option<(f64, f64)> {
        let [a, b] = self.stresses;
        (a.max(b) > 1e-9 * a.min(b).abs()).then(|| (a.max(b), a.min(b) / a.max(b)))
    }

    /// `k` in shear, between stiffeners this far apart.
    pub(crate) fn shear_coefficient(depth: f64, panel: f64) -> f64 {
        let square = (depth / panel).powi(2);
        if square <= 1.0 { 5.34 + 4.0 * square } else { 4.0 + 5.34 * square }
    }
}

/// A section with its forces. Each pair is for bending about y, with shear along z, and then about z.
#[derive(Debug, Clone, PartialEq)]
pub struct Station {
    /// Its position.
    pub x: f64,
    /// The axial force; positive compresses.
    pub compression: f64,
    /// The sizes of the moments.
    pub moments: [f64; 2],
    /// The sizes of the shear forces.
    pub shears: [f64; 2],
    /// The net area.
    pub area: f64,
    /// The plastic moduli, if y and z are principal axes.
    pub plastic_moduli: Option<[f64; 2]>,
    /// The size of the largest elastic stress from the axial force and the moments.
    pub stress: f64,
    /// The shear areas of EN 1993-1-1 6.2.6(3).
    pub shear_areas: [f64; 2],
    /// The distance between the stiffeners or forks on both sides; infinite if one side has none.
    pub panel: f64,
    /// Its plates.
    pub plates: Vec<Plate>,
}

impl Station {
    /// The plates that carry the shear of one plane between two supported edges.
    pub(crate) fn webs(&self, plane: usize) -> impl Iterator<Item = &Plate> + Clone {
        let is_steep = move |plate: &&Plate| plate.edges == Edges::Internal && plate.cosines[plane] > 0.5;
        let deepest = self.plates.iter().filter(is_steep).map(|plate| plate.depth).fold(0.0, f64::max);
        // The facets of a rounded corner are no webs.
        self.plates
            .iter()
            .filter(is_steep)
            .filter(move |plate| plate.depth > 0.2 * deepest && plate.depth > 4.0 * plate.thickness)
    }
}

/// The name of the axis that a plane bends about.
pub(crate) fn axis(plane: usize) -> &'static str {
    ["y", "z"][plane]
}
