//! One section: its properties, gross and net, and its flat plates.

use super::material::{Lines, Material};
use super::shape::{Role, Shape, recognise};
use super::{Axis, Statement};
use crate::check::largest;
use gbt_beam::Hole;
use gbt_section::{Flat, Joint, Point, Properties, Skeleton, Solid, Walls, Warping};
use nalgebra::Matrix2;

/// The principal axes count as y and z if `Iyz / √(Iy Iz)` is below this, which changes a stress by a few per cent.
const SKEW: f64 = 0.01;
/// A section counts as symmetric about a line that its shear centre misses by less than this share of its size.
const OFF_CENTRE: f64 = 0.02;
/// A plate carries a shear force if it is within 60° of it, and over a fifth as deep as the deepest that does.
const STEEP: f64 = 0.5;
const DEEP: f64 = 0.2;

/// What a model says of a section beyond its walls.
#[derive(Debug, Clone, Copy)]
pub struct Outline<'a> {
    /// Its true outline, if it has outer dimensions.
    pub solid: Option<&'a Solid>,
    /// Its root radius.
    pub fillet: f64,
}

/// A flat part of a section. Its first edge is a held one.
#[derive(Debug, Clone)]
pub(crate) struct Plate {
    pub role: Role,
    /// Whether its last edge is free.
    pub is_outstand: bool,
    pub thickness: f64,
    /// Where its mid-line meets those of its neighbours.
    pub joints: [Point; 2],
    /// The edges of its width `c` in EN 1993, which is clear of fillets, and `h − 3 t` in a hollow section.
    pub edges: [Point; 2],
    /// Its flat width, clear of the whole bends.
    pub flat: f64,
    /// Its clear depth `hw`, between the faces of the plates that hold it.
    pub depth: f64,
    /// Its width over the outside.
    pub overall: f64,
    /// The largest inside radius of its bends, unless they are sharp.
    pub radius: Option<f64>,
    /// What holes remove of it, as distances from its first edge.
    pub openings: Vec<[f64; 2]>,
    /// Its walls, and the nodes on it and in its joints.
    pub walls: Vec<usize>,
    pub nodes: Vec<usize>,
}

impl Plate {
    /// `c`.
    pub fn width(&self) -> f64 {
        (self.edges[1] - self.edges[0]).norm()
    }

    /// The distance between its joints.
    pub fn span(&self) -> f64 {
        (self.joints[1] - self.joints[0]).norm()
    }

    pub fn way(&self) -> Point {
        (self.joints[1] - self.joints[0]).normalize()
    }

    /// The size of its cosine with the shear force that goes with an axis.
    pub fn steepness(&self, axis: Axis) -> f64 {
        axis.of(self.way()).abs()
    }

    /// The height of its holes.
    pub fn opening(&self) -> f64 {
        self.openings.iter().map(|[from, to]| to - from).sum()
    }

    /// The larger compression among the stresses at its edges, the ratio `ψ` of the other to it, and `kσ` of EN 1993-1-5
    /// tables 4.1 and 4.2; none if it is not compressed.
    pub fn compression(&self, [first, last]: [f64; 2]) -> Option<[f64; 3]> {
        let most = Some(first.max(last)).filter(|&most| most > 0.0)?;
        let psi = (first.min(last) / most).max(-3.0);
        let coefficient = match (self.is_outstand, psi) {
            (false, 0.0..) => 8.2 / (1.05 + psi),
            (false, -1.0..) => 7.81 - 6.29 * psi + 9.78 * psi * psi,
            (false, _) => 5.98 * (1.0 - psi).powi(2),
            (true, _) if last >= first => 0.57 - 0.21 * psi + 0.07 * psi * psi,
            (true, 0.0..) => 0.578 / (psi + 0.34),
            (true, _) => (1.7 - 5.0 * psi + 17.1 * psi * psi).min(23.8),
        };
        Some([most, psi, coefficient])
    }

    /// `k` in shear, for a `depth` between stiffeners this far apart. With a free edge it is that of AISC 360 G3 and G6.
    pub fn shear_coefficient(&self, depth: f64, panel: f64) -> f64 {
        match (depth / panel).powi(2) {
            _ if self.is_outstand => 1.2,
            square @ ..=1.0 => 5.34 + 4.0 * square,
            square => 4.0 + 5.34 * square,
        }
    }
}

/// The section at one position.
#[derive(Debug, Clone)]
pub(crate) struct Profile {
    pub section: Walls,
    pub properties: Properties,
    /// That of each of its parts, if they are alike.
    pub shape: Shape,
    pub plates: Vec<Plate>,
    pub gross: Material,
    /// Where a hole cuts it.
    pub net: Option<Material>,
    /// The plastic modulus of the net section about each axis.
    pub plastic: [f64; 2],
    /// Its walls.
    pub lines: Lines,
    pub fillet: f64,
    /// Whether warping carries a torque: not in a cell, an angle or a tee.
    pub warps: bool,
    /// The corners of its outline.
    corners: Vec<Point>,
}

impl Profile {
    /// The walls are taken as rectangles, and then scaled by what fillets and overlaps do where their segment starts.
    pub fn at(statement: &Statement, x: f64, has_holes: bool) -> Self {
        let (member, modulus) = (statement.member, statement.steel.modulus);
        let (segment, section) = (member.segment_at(x), member.section_at(x));
        let (outline, first) = (statement.outlines[segment], &member.profiles[segment].section);
        let remainder = |wall: usize| {
            Hole::remainder(member.holes_in(wall, [x; 2]).filter(|_| has_holes), x, section.ends(wall))
        };
        let (rectangles, whole) = (Solid::of_walls(first, modulus), Solid::of_walls(&section, modulus));
        let rough = Material::of(&rectangles);
        let exact = match outline.solid {
            Some(solid) => Material::of(solid),
            None if member.is_flat_bar() => rough,
            None => {
                let own = first.properties();
                Material { area: own.axial / modulus, centroid: own.centroid, inertia: own.bending / modulus }
            }
        };
        let gain = Matrix2::from_diagonal(
            &exact.inertia.diagonal().component_div(&rough.inertia.diagonal()).map(f64::sqrt),
        );
        let scaled = |own: Material| Material {
            area: own.area * exact.area / rough.area,
            centroid: own.centroid + exact.centroid - rough.centroid,
            inertia: gain * own.inertia * gain,
        };
        let pieces = whole.polygons.iter().enumerate().flat_map(|(wall, (corners, weight))| {
            let piece = |[from, to]: [f64; 2]| {
                [(0, 1, from), (0, 1, to), (3, 2, to), (3, 2, from)]
                    .map(|(a, b, at)| corners[a].lerp(&corners[b], at))
                    .to_vec()
            };
            remainder(wall).into_iter().map(move |part| (piece(part), *weight))
        });
        let left = Solid { polygons: pieces.collect() };
        let is_first = section == *first;
        let plastic = Axis::BOTH.map(|axis| {
            let modulus = |solid: &Solid| solid.plastic_modulus(axis.way());
            match outline.solid {
                Some(solid) if is_first && left == whole => modulus(solid),
                Some(solid) => modulus(&left) * modulus(solid) / modulus(&rectangles),
                None => modulus(&left),
            }
        });
        let (mut shapes, mut plates) = (Vec::new(), Vec::new());
        for part in section.apart().iter().filter(|part| !section.walls()[part.walls[0]].is_absent) {
            let skeleton = Skeleton::of(&part.section);
            let (shape, roles) = recognise(&part.section, &skeleton);
            shapes.push(shape);
            for (index, role) in roles.into_iter().enumerate() {
                let mut own = plate(&part.section, &skeleton, index, role, outline.fillet, &|wall| {
                    remainder(part.walls[wall])
                });
                own.walls.iter_mut().for_each(|wall| *wall = part.walls[*wall]);
                own.nodes.iter_mut().for_each(|node| *node = part.nodes[*node]);
                plates.push(own);
            }
        }
        let shape = if shapes.iter().all(|&own| own == shapes[0]) { shapes[0] } else { Shape::Other };
        let present = whole.polygons.iter().zip(section.walls()).filter(|own| !own.1.is_absent);
        let corners = Vec::from_iter(present.flat_map(|(polygon, _)| polygon.0.iter().copied()));
        let line = |(index, wall): (usize, &gbt_section::Wall)| {
            (section.ends(index), section.width(index) * wall.mean_thickness())
        };
        Self {
            properties: section.properties(),
            shape,
            plates,
            gross: if is_first { exact } else { scaled(Material::of(&whole)) },
            net: (has_holes && !member.is_whole_at(x)).then(|| scaled(Material::of(&left))),
            plastic,
            lines: Lines(section.walls().iter().enumerate().map(line).collect()),
            fillet: outline.fillet,
            warps: section.warps(),
            // The toes of a rolled angle are rounded, and its extreme fibres with them.
            corners: outline
                .solid
                .filter(|_| is_first && shape == Shape::Angle)
                .map_or(corners, |solid| solid.corners().collect()),
            section,
        }
    }

    /// What the holes leave.
    pub fn material(&self) -> Material {
        self.net.unwrap_or(self.gross)
    }

    /// The size of the largest stress that a `material` of this section has on a face.
    pub fn largest_stress(&self, material: &Material, compression: f64, moments: Point) -> f64 {
        let stress = material.stress(compression, moments);
        largest(self.corners.iter().map(|&corner| stress(corner).abs()))
    }

    /// Its depth over the outside, in bending about an axis.
    pub fn depth(&self, axis: Axis) -> f64 {
        let levels = || self.corners.iter().map(|&corner| axis.of(corner));
        levels().fold(f64::MIN, f64::max) - levels().fold(f64::MAX, f64::min)
    }

    /// The outer diameter of a round tube, from its area and its second moment, since its facets are not quite the circle.
    pub fn diameter(&self) -> f64 {
        let radius = (self.gross.inertia.trace() / self.gross.area).sqrt();
        let thickness = self.gross.area / (std::f64::consts::TAU * radius);
        2.0 * (radius * radius - thickness * thickness / 4.0).sqrt() + thickness
    }

    /// The gross second moment about an axis.
    pub fn inertia(&self, axis: Axis) -> f64 {
        axis.of(self.gross.inertia * axis.way())
    }

    /// The stiffer axis; y if they are alike.
    pub fn major(&self) -> Axis {
        if self.inertia(Axis::Z) > (1.0 + SKEW) * self.inertia(Axis::Y) { Axis::Z } else { Axis::Y }
    }

    pub fn is_skew(&self) -> bool {
        self.gross.inertia.m12.abs() > SKEW * self.gross.inertia.diagonal().product().sqrt()
    }

    /// Whether the plane of bending about an axis is one of symmetry.
    pub fn is_symmetric_in(&self, axis: Axis) -> bool {
        let miss = axis.other().of(self.properties.shear_centre - self.properties.centroid);
        !self.is_skew() && miss.abs() < OFF_CENTRE * self.section.size()
    }

    pub fn is_doubly_symmetric(&self) -> bool {
        Axis::BOTH.iter().all(|&axis| self.is_symmetric_in(axis))
    }

    pub fn with_role(&self, role: Role) -> impl Iterator<Item = &Plate> + Clone {
        self.plates.iter().filter(move |plate| plate.role == role)
    }

    /// The axis that its web bends about, if it has plates called so.
    pub fn web_axis(&self) -> Option<Axis> {
        self.with_role(Role::Web)
            .next()
            .map(|web| if web.steepness(Axis::Y) >= web.steepness(Axis::Z) { Axis::Y } else { Axis::Z })
    }

    /// The plates that carry the shear of one axis: those between two held edges, or else those with a free one.
    pub fn webs(&self, axis: Axis) -> Vec<&Plate> {
        let steep =
            || self.plates.iter().filter(|plate| self.shape != Shape::Tube && plate.steepness(axis) > STEEP);
        let deepest = largest(steep().map(|plate| plate.depth));
        let deep = || steep().filter(|plate| plate.depth > DEEP * deepest);
        let has_internal = deep().any(|plate| !plate.is_outstand);
        deep().filter(|plate| plate.is_outstand != has_internal).collect()
    }

    /// The largest shear stress from a unit of St Venant's torque, in the plates that `count`.
    pub fn twisting_stress(&self, counts: impl Fn(usize) -> bool) -> f64 {
        let walls = self.section.walls().iter().enumerate().filter(|own| counts(own.0));
        match Warping::new(&self.section).torque_flows() {
            Some((flows, _)) => largest(walls.map(|(index, wall)| flows[index].abs() / wall.thickness)),
            None => largest(
                walls.map(|(_, wall)| wall.material.shear_modulus * wall.thickness / self.properties.torsion),
            ),
        }
    }

    /// The stress at each node from a unit bimoment.
    pub fn warping_stresses(&self) -> impl Iterator<Item = f64> {
        let per_area = self.section.walls()[0].material.modulus_along / self.properties.warping;
        self.properties
            .sectorial
            .iter()
            .map(move |sectorial| if self.warps { sectorial * per_area } else { 0.0 })
    }

    /// The largest shear stress from a unit warping torque in one wall of an open section: `Sω / (Cw t)`.
    pub fn warping_shear(&self, wall: usize) -> f64 {
        let (section, stresses) = (&self.section, Vec::from_iter(self.warping_stresses()));
        let (meeting, own) = (section.walls_at_nodes(), section.walls()[wall]);
        let (mut flow, mut pending) = (0.0, vec![(wall, own.nodes[0])]);
        while let Some((from, node)) = pending.pop().filter(|_| self.warps) {
            for &next in meeting[node].iter().filter(|&&next| next != from) {
                let [a, b] = section.walls()[next].nodes.map(|node| stresses[node]);
                flow += (a + b) / 2.0 * self.lines.0[next].1;
                pending.push((next, section.far_end(next, node)));
            }
        }
        let ([a, b], area) = (own.nodes.map(|node| stresses[node]), self.lines.0[wall].1);
        largest([0.0, 0.5, 1.0].map(|at: f64| (flow + area * at * (a + at * (b - a) / 2.0)).abs()))
            / own.thickness
    }
}

fn plate(
    section: &Walls,
    skeleton: &Skeleton,
    index: usize,
    role: Role,
    fillet: f64,
    remainder: &impl Fn(usize) -> Vec<[f64; 2]>,
) -> Plate {
    let thickness_of = |flat: &Flat| {
        let sum = |power: i32| {
            flat.walls
                .iter()
                .map(|&wall| section.width(wall) * section.walls()[wall].thickness.powi(power))
                .sum::<f64>()
        };
        sum(1) / sum(0)
    };
    let (flat, ends) = &skeleton.plates[index];
    let mut ends: [(&Joint, Point); 2] =
        [0, 1].map(|end| (&skeleton.joints[ends[end]], section.nodes()[flat.edges()[end]]));
    if ends[0].0.plates.len() == 1 {
        ends.reverse();
    }
    let (thickness, joints) = (thickness_of(flat), ends.map(|end| end.0.point));
    let (span, way) = ((joints[1] - joints[0]).norm(), (joints[1] - joints[0]).normalize());
    // From each joint: to the face of the plate that it meets, to the edge of `c`, and to the end of the bend.
    let [faces, clear, bends] = [0, 1, 2].map(|which| {
        ends.map(|(joint, flat_end)| {
            let across = joint.plates.iter().map(|&other| &skeleton.plates[other].0);
            let face =
                largest(across.map(|other| {
                    thickness_of(other) / 2.0 * other.span(section).normalize().perp(&way).abs()
                }));
            let (root, bend) =
                (if face > 0.0 { face + fillet } else { 0.0 }, (flat_end - joint.point).norm());
            [face, root.max(bend.min(2.0 * face)), root.max(bend)][which].min(0.45 * span)
        })
    });
    let mut edges = [joints[0] + way * clear[0], joints[1] - way * clear[1]];
    if role == Role::Leg {
        edges[0] = joints[0] - way * faces[0];
    }
    let mut openings: Vec<[f64; 2]> = Vec::new();
    for &wall in &flat.walls {
        let (left, [start, end]) = (remainder(wall), section.ends(wall));
        let bounds = Vec::from_iter([0.0].into_iter().chain(left.into_iter().flatten()).chain([1.0]));
        for gap in bounds.as_chunks::<2>().0.iter().filter(|[from, to]| to > from) {
            let [a, b] = gap.map(|at| (start.lerp(&end, at) - edges[0]).dot(&way));
            openings.push([a.min(b), a.max(b)]);
        }
    }
    let outside = ends.map(|(joint, _)| {
        let turns =
            joint.plates.iter().filter(|&&other| other != index && joint.plates.len() == 2).map(|&other| {
                let far = skeleton.plates[other].1.map(|own| skeleton.joints[own].point - joint.point);
                (far[0] + far[1]).angle(&(joint.point * 2.0 - joints[0] - joints[1]))
            });
        largest(turns.map(|turn| thickness / 2.0 * (turn / 2.0).tan().min(2.0)))
    });
    let radius = largest(ends.map(|end| end.0.radius));
    Plate {
        role,
        is_outstand: ends[1].0.plates.len() == 1,
        thickness,
        joints,
        edges,
        flat: span - bends[0] - bends[1],
        depth: span - faces[0] - faces[1],
        overall: span + outside[0] + outside[1],
        radius: (radius > 0.0).then(|| (radius - thickness / 2.0).max(0.0)),
        openings,
        walls: flat.walls.clone(),
        nodes: flat.nodes.iter().chain(ends.iter().flat_map(|end| &end.0.nodes)).copied().collect(),
    }
}
