//! A section as the codes see it: its properties, gross and net, and its flat plates.

use gbt_beam::statics::Cut;
use gbt_beam::{Hole, Member};
use gbt_design::{Edges, Plate, Station};
use gbt_model::{Form, Problem, Shape};
use gbt_section::{Point, Section, Solid};
use nalgebra::Matrix2;

/// The properties of the material in a section.
#[derive(Debug, Clone)]
pub(super) struct Material {
    pub area: f64,
    centroid: Point,
    pub inertia: Matrix2<f64>,
    solid: Solid,
}

impl Material {
    fn of(solid: Solid) -> Self {
        let (area, centroid, inertia) = solid.moments();
        Self { area, centroid, inertia, solid }
    }

    /// The stress at a point; positive compresses.
    fn stress(&self, compression: f64, moments: Point, point: Point) -> f64 {
        compression / self.area
            + (self.inertia.try_inverse().unwrap_or_default() * moments).dot(&(point - self.centroid))
    }

    /// The size of the largest stress.
    pub fn largest_stress(&self, compression: f64, moments: Point) -> f64 {
        let gradient = self.inertia.try_inverse().unwrap_or_default() * moments;
        let [low, high] = self
            .solid
            .reach(gradient)
            .map(|reach| compression / self.area + reach - gradient.dot(&self.centroid));
        low.abs().max(high.abs())
    }
}

/// The section at one position.
#[derive(Debug, Clone)]
pub(super) struct Profile {
    /// Its position, a little inside its element.
    pub x: f64,
    pub section: Section,
    pub gross: Material,
    /// Where a hole cuts it.
    pub net: Option<Material>,
    /// The plastic moduli of the true outline over those of the walls as rectangles.
    plastic_gain: [f64; 2],
}

const WAYS: [Point; 2] = [Point::new(0.0, 1.0), Point::new(1.0, 0.0)];

/// The parts of a wall that the holes leave at `x`.
fn remainder(member: &Member, section: &Section, wall: usize, x: f64) -> Vec<[f64; 2]> {
    Hole::remainder(member.holes_in(wall, [x, x]), x, section.ends(wall))
}

impl Profile {
    /// The walls are taken as rectangles, and then scaled by what fillets and overlaps do where their segment starts.
    pub fn at(problem: &Problem, x: f64) -> Self {
        let (member, modulus) = (&problem.member, problem.cross.material.modulus_along);
        let (segment, section) = (member.segment_at(x), member.section_at(x));
        let (form, first) = (&problem.forms[segment], &member.profiles[segment].section);
        let (rough, mut exact) =
            (Material::of(Solid::of_walls(first, modulus)), Material::of(form.solid.clone()));
        let plastic_gain = WAYS.map(|way| {
            if form.is_outer {
                form.solid.plastic_modulus(way) / rough.solid.plastic_modulus(way)
            } else {
                1.0
            }
        });
        if !form.is_outer && !member.is_flat_bar() {
            (exact.area, exact.inertia) =
                (first.properties().axial / modulus, first.properties().bending / modulus);
        }
        let gain = Matrix2::from_diagonal(
            &exact.inertia.diagonal().component_div(&rough.inertia.diagonal()).map(f64::sqrt),
        );
        let scaled = |solid: Solid| {
            let own = Material::of(solid);
            Material {
                area: own.area * exact.area / rough.area,
                centroid: own.centroid + exact.centroid - rough.centroid,
                inertia: gain * own.inertia * gain,
                solid: own.solid,
            }
        };
        let whole = Solid::of_walls(&section, modulus);
        let pieces = whole.polygons.iter().enumerate().flat_map(|(wall, (corners, weight))| {
            let piece = |[from, to]: [f64; 2]| {
                [(0, 1, from), (0, 1, to), (3, 2, to), (3, 2, from)]
                    .map(|(a, b, at)| corners[a].lerp(&corners[b], at))
                    .to_vec()
            };
            remainder(member, &section, wall, x).into_iter().map(move |part| (piece(part), *weight))
        });
        let net = (!member.is_whole_at(x)).then(|| scaled(Solid { polygons: pieces.collect() }));
        let mut gross = scaled(whole);
        if section == *first {
            // The toes of a rolled angle are rounded, and its extreme fibres with them.
            (gross.inertia, gross.solid.polygons) = (
                exact.inertia,
                if form.shape == Some(Shape::Angle) { exact.solid.polygons } else { gross.solid.polygons },
            );
        }
        Self {
            x,
            section,
            gross,
            net,
            plastic_gain: if form.shape == Some(Shape::Angle) { [1.0; 2] } else { plastic_gain },
        }
    }

    fn material(&self) -> &Material {
        self.net.as_ref().unwrap_or(&self.gross)
    }

    /// The flats, with no stresses, each with the points at the edges of its flat width.
    fn flats(&self, member: &Member, form: &Form) -> Vec<(Plate, [Point; 2])> {
        let (section, meeting) = (&self.section, self.section.walls_at_nodes());
        let plate = |flat: gbt_section::Flat| {
            let (mut edges, way) = (flat.edges(), flat.span(section).normalize());
            let is_free = |node: usize| meeting[node].len() == 1;
            if is_free(edges[0]) {
                edges.reverse();
            }
            // Half the thickness of a wall that it meets at a sharp fold.
            let faces = edges.map(|node| {
                let across =
                    meeting[node].iter().filter(|&&wall| section.direction(wall).perp(&way).abs() > 0.7);
                across.map(|&wall| section.walls()[wall].thickness / 2.0).fold(0.0, f64::max)
            });
            let (span, thickness) = (
                flat.span(section).norm(),
                flat.walls.iter().map(|&wall| section.walls()[wall].thickness).fold(f64::MAX, f64::min),
            );
            let clear = faces.map(|face| {
                if face > 0.0 { (face + form.size("fillet").unwrap_or(0.0)).min(0.45 * span) } else { 0.0 }
            });
            let [start, end] = edges.map(|node| section.nodes()[node]);
            let (edges, width) = match (is_free(edges[0]), is_free(edges[1])) {
                (_, true) if form.shape == Some(Shape::Angle) => {
                    (Edges::Leg, span + thickness / 2.0 + form.size("r").unwrap_or(0.0))
                }
                (true, true) => (Edges::Outstand, span / 2.0),
                (_, true) => (Edges::Outstand, span - clear[0]),
                _ => (Edges::Internal, span - clear[0] - clear[1]),
            };
            let left = |&wall: &usize| {
                section.width(wall)
                    * remainder(member, section, wall, self.x).iter().map(|[from, to]| to - from).sum::<f64>()
            };
            let opening = flat.walls.iter().map(|&wall| section.width(wall)).sum::<f64>()
                - flat.walls.iter().map(left).sum::<f64>();
            let plate = Plate {
                edges,
                width,
                depth: (span - faces[0] - faces[1]).max(0.1 * span),
                thickness,
                stresses: [0.0; 2],
                compressed: 0.0,
                cosines: WAYS.map(|own| own.dot(&way).abs()),
                opening: if opening > 1e-6 * span { opening } else { 0.0 },
            };
            (plate, [start.lerp(&end, clear[0] / span), end.lerp(&start, clear[1] / span)])
        };
        let mut all: Vec<_> = section
            .flats(|_| false)
            .into_iter()
            .map(plate)
            .filter(|own| own.0.opening < own.0.depth)
            .collect();
        if section.is_round_tube() {
            let [low, high] = self.gross.solid.reach(Point::y());
            all.iter_mut().for_each(|(plate, _)| {
                (plate.edges, plate.width) = (
                    Edges::Tube,
                    form.size("d").filter(|_| form.is_outer && member.is_prismatic()).unwrap_or(high - low),
                )
            });
        }
        all
    }

    /// EN 1993-1-1 6.2.6(3), with `η = 1`.
    fn shear_area(&self, form: &Form, plates: &[Plate], plane: usize) -> f64 {
        let (area, size) = (self.gross.area, |key: &str| form.size(key).unwrap_or(0.0));
        let along = |width: fn(&Plate) -> f64| {
            plates
                .iter()
                .map(|plate| width(plate) * plate.thickness * plate.cosines[plane].powi(2))
                .sum::<f64>()
        };
        let (webs, lost) = (along(|plate| plate.depth), along(|plate| plate.opening));
        let [depth, breadth] = WAYS.map(|way| self.gross.solid.reach(way)).map(|[low, high]| high - low);
        let is_symmetric =
            ["b_top", "b_bottom", "tf_top", "tf_bottom"].iter().all(|key| form.size(key).is_none());
        let rolled = |fillets: f64| {
            (area - 2.0 * breadth * size("tf") + (size("tw") + fillets * size("fillet")) * size("tf"))
                .max(webs)
        };
        let whole = match form.shape {
            Some(Shape::I) if plane == 0 && size("fillet") > 0.0 && is_symmetric => rolled(2.0),
            Some(Shape::Channel) if plane == 0 && size("fillet") > 0.0 => rolled(1.0),
            Some(Shape::Box) if size("r") > 0.0 => area * [depth, breadth][plane] / (depth + breadth),
            _ if self.section.is_round_tube() => area * std::f64::consts::FRAC_2_PI,
            _ => webs,
        };
        (whole - lost).max(1e-3 * area)
    }

    /// The section under the forces of a cut. Only those that are `acting` count: see [`super::Loaded::acting`].
    pub fn station(&self, problem: &Problem, cut: &Cut, acting: [bool; 4], panel: f64) -> Station {
        let (member, own) = (&problem.member, self.material());
        let form = &problem.forms[member.segment_at(self.x)];
        let compression = if acting[usize::from(cut.axial > 0.0)] { -cut.axial } else { 0.0 };
        let given = Point::new(
            if acting[3] { cut.moments.x } else { 0.0 },
            if acting[2] { cut.moments.y } else { 0.0 },
        );
        let shift = self.gross.centroid - own.centroid;
        let moments = given
            + shift
                .map(|part| if part.abs() > 1e-6 * self.section.size() { part * compression } else { 0.0 });
        let plastic = [0, 1].map(|plane| own.solid.plastic_modulus(WAYS[plane]) * self.plastic_gain[plane]);

        // The plastic neutral axis for the larger moment, when the forces reach their linear sum.
        let shares = [0, 1].map(|plane| moments.dot(&WAYS[plane]) / plastic[plane]);
        let main = usize::from(shares[1].abs() > shares[0].abs());
        let (way, sum) = (
            WAYS[main] * shares[main].signum(),
            compression.abs() / own.area + shares[0].abs() + shares[1].abs(),
        );
        let level = own.solid.level(way, (1.0 + compression / own.area / sum.max(f64::MIN_POSITIVE)) / 2.0);
        let stressed = |(plate, ends): (Plate, [Point; 2])| {
            let [a, b] = ends.map(|end| end.dot(&way) - level);
            let compressed =
                if sum == 0.0 || a.max(b) <= 0.0 { 0.0 } else { a.max(b) / (a.max(b) - a.min(b).min(0.0)) };
            Plate { stresses: ends.map(|end| own.stress(compression, moments, end)), compressed, ..plate }
        };
        let plates: Vec<Plate> = self.flats(member, form).into_iter().map(stressed).collect();

        // Sloping flanges carry a part of the shear, which may add to the web's.
        let [before, after] = [-1.0, 1.0].map(|side| {
            member.section_at((self.x + side * 0.1 * member.resolution()).clamp(0.0, member.length()))
        });
        let shear = |plane: usize| {
            let depth = |section: &Section| {
                [f64::max, f64::min].map(|pick| {
                    section.nodes().iter().map(|node| node.dot(&WAYS[plane])).reduce(pick).unwrap_or_default()
                })
            };
            let [first, last] = [&before, &after].map(depth).map(|[high, low]| high - low);
            let growth = if first > 0.0 { (last / first - 1.0) / (0.2 * member.resolution()) } else { 0.0 };
            let force = cut.shears.dot(&WAYS[plane]);
            if acting[2 + plane] {
                force.abs().max((force - growth * cut.moments.dot(&WAYS[plane])).abs())
            } else {
                0.0
            }
        };
        let noise = 1e-3 * moments.norm() / member.length();
        Station {
            x: cut.x,
            compression,
            moments: WAYS.map(|way| moments.dot(&way).abs()),
            shears: [0, 1].map(shear).map(|force| if force > noise { force } else { 0.0 }),
            area: own.area,
            plastic_moduli: (own.inertia.m12.abs() < 1e-3 * own.inertia.diagonal().min()).then_some(plastic),
            stress: own.largest_stress(compression, moments),
            shear_areas: [0, 1].map(|plane| self.shear_area(form, &plates, plane)),
            panel,
            plates,
        }
    }
}
