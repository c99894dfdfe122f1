//! Holes and stiffener plates in the shell mesh.
//!
//! Corners that are near a hole's edge move onto it. An element that the edge still crosses is cut along it, and what is
//! left becomes triangles.

use super::numbering::Numbering;
use super::{On, Shell, ShellNode, ShellPatch};
use crate::Member;
use crate::mesh::triangles::{Triangles, edge};
use gbt_section::{Point, Wall};
use nalgebra::Vector3;
use std::collections::BTreeMap;

/// A corner moves onto an edge that crosses a side within this share of the side's length.
const NEAR: f64 = 0.35;

impl Shell {
    fn point(&self, node: usize) -> Vector3<f64> {
        self.nodes[node].position.into()
    }

    fn clearance(&self, member: &Member, wall: usize, point: Vector3<f64>) -> f64 {
        let clearance = member.clearance(wall, point.x, point.yz());
        if clearance.abs() < 1e-6 * member.size() { 0.0 } else { clearance }
    }

    /// Where a hole's edge crosses the line from a point in the material to one in the hole, as a fraction.
    fn crossing(&self, member: &Member, wall: usize, [solid, open]: [usize; 2]) -> f64 {
        let (mut inside, mut outside) = (0.0, 1.0);
        for _ in 0..40 {
            let (middle, point) = (
                (inside + outside) / 2.0,
                self.point(solid).lerp(&self.point(open), (inside + outside) / 2.0),
            );
            if member.clearance(wall, point.x, point.yz()) > 0.0 { inside = middle } else { outside = middle }
        }
        inside
    }

    fn add_node(&mut self, member: &Member, wall: usize, point: Vector3<f64>) -> usize {
        self.nodes.push(ShellNode {
            position: point.into(),
            on: On::Wall(wall, member.section_at(point.x).nearest_on(wall, point.yz()).0),
        });
        self.nodes.len() - 1
    }

    /// Cuts the holes. The nodes of the member's section stay on their lines, and those at a key position there.
    pub(super) fn cut_holes(&mut self, numbering: &Numbering) {
        let (member, keys) = (numbering.grid.member, numbering.grid.member.key_positions());
        let sides = |element: &[usize]| -> [[usize; 2]; 4] {
            [0, 1, 2, 3].map(|side| [element[side], element[(side + 1) % 4]])
        };
        let mut moves: BTreeMap<usize, (f64, Vector3<f64>)> = BTreeMap::new();
        for (wall, [a, b]) in
            self.patches.iter().flat_map(|patch| patch.elements.iter().flat_map(sides_of(patch, sides)))
        {
            let [first, second] = [a, b].map(|node| self.clearance(member, wall, self.point(node)));
            if first * second < 0.0 {
                let [solid, open] = if first > 0.0 { [a, b] } else { [b, a] };
                let at = self.crossing(member, wall, [solid, open]);
                let (node, share, target) = (
                    if at < 0.5 { solid } else { open },
                    at.min(1.0 - at),
                    self.point(solid).lerp(&self.point(open), at),
                );
                let is_along = self.point(a).x != self.point(b).x;
                let is_pinned = if is_along {
                    keys.contains(&self.point(node).x)
                        && !member.holes.iter().any(|hole| hole.ends().contains(&self.point(node).x))
                } else {
                    node % numbering.stride < member.section().nodes().len()
                };
                if share < NEAR && !is_pinned && moves.get(&node).is_none_or(|known| share < known.0) {
                    moves.insert(node, (share, target));
                }
            }
        }
        moves.iter().for_each(|(&node, (_, target))| self.nodes[node].position = (*target).into());

        let (mut crossings, mut middles) = (BTreeMap::new(), BTreeMap::new());
        for element in self.patches.iter().flat_map(|patch| &patch.elements) {
            middles.extend(
                sides(element).into_iter().zip(&element[4..]).map(|([a, b], &middle)| (edge(a, b), middle)),
            );
        }
        for index in 0..self.patches.len() {
            let Some(wall) = self.patches[index].of_wall else { continue };
            for element in std::mem::take(&mut self.patches[index].elements) {
                let mut outline = Vec::new();
                for [a, b] in sides(&element) {
                    let [first, second] = [a, b].map(|node| self.clearance(member, wall, self.point(node)));
                    outline.extend((first >= 0.0).then_some(a));
                    if first * second < 0.0 {
                        let [solid, open] = if first > 0.0 { [a, b] } else { [b, a] };
                        let point = self
                            .point(solid)
                            .lerp(&self.point(open), self.crossing(member, wall, [solid, open]));
                        outline.push(
                            *crossings
                                .entry(edge(a, b))
                                .or_insert_with(|| self.add_node(member, wall, point)),
                        );
                    }
                }
                let pieces: Vec<Vec<usize>> = match outline.len() {
                    4 if self.is_well_shaped(&outline) => vec![outline],
                    _ => self.fan(&outline),
                };
                for mut corners in pieces {
                    let centre: Vector3<f64> =
                        corners.iter().map(|&node| self.point(node) / corners.len() as f64).sum();
                    if self.clearance(member, wall, centre) > 0.0 {
                        for (a, b) in
                            corners.clone().into_iter().zip(corners.clone().into_iter().cycle().skip(1))
                        {
                            let point = self.middle(member, wall, [a, b], centre);
                            let middle = *middles
                                .entry(edge(a, b))
                                .or_insert_with(|| self.add_node(member, wall, point));
                            self.nodes[middle].position = point.into();
                            corners.push(middle);
                        }
                        self.patches[index].elements.push(corners);
                    }
                }
            }
        }
    }

    /// Whether a quadrilateral has no corner of more than about 150°.
    fn is_well_shaped(&self, corners: &[usize]) -> bool {
        let side = |index: usize| {
            (self.point(corners[(index + 1) % 4]) - self.point(corners[index % 4])).normalize()
        };
        let normal = side(0).cross(&side(1)) + side(2).cross(&side(3));
        (0..4).all(|corner| side(corner).cross(&side(corner + 1)).dot(&normal) > 0.45 * normal.norm())
    }

    /// The triangles from that corner of a polygon which gives the fullest ones.
    fn fan(&self, outline: &[usize]) -> Vec<Vec<usize>> {
        let from = |apex: usize| -> Vec<Vec<usize>> {
            (2..outline.len())
                .map(|step| {
                    [0, step - 1, step].map(|corner| outline[(apex + corner) % outline.len()]).to_vec()
                })
                .collect()
        };
        let fullness = |corners: &Vec<usize>| {
            let [u, v] = [1, 2].map(|corner| self.point(corners[corner]) - self.point(corners[0]));
            u.cross(&v).norm() / (u.norm_squared() + v.norm_squared() + (u - v).norm_squared())
        };
        let least = |fan: &Vec<Vec<usize>>| fan.iter().map(fullness).fold(f64::MAX, f64::min);
        (0..outline.len()).map(from).max_by(|a, b| least(a).total_cmp(&least(b))).unwrap_or_default()
    }

    /// The middle of a side. That of a chord of a hole is on the arc, towards the `centre` of its element.
    fn middle(&self, member: &Member, wall: usize, ends: [usize; 2], centre: Vector3<f64>) -> Vector3<f64> {
        let [a, b] = ends.map(|node| self.point(node));
        let (middle, is_chord) =
            ((a + b) / 2.0, [a, b].iter().all(|&end| self.clearance(member, wall, end) == 0.0));
        let inwards = (centre - middle) - (b - a) * (centre - middle).dot(&(b - a)) / (b - a).norm_squared();
        let depth = if is_chord { -self.clearance(member, wall, middle).min(0.0) } else { 0.0 };
        middle + inwards * (depth / inwards.norm()).min(0.4)
    }

    /// Adds the stiffener plates, which share the nodes of the walls. Thin triangular shells are too stiff in bending,
    /// so the plates are quadrilaterals where they can be.
    pub(super) fn add_plates(&mut self, numbering: &Numbering) {
        let grid = numbering.grid;
        for (index, plate) in grid.member.stiffener_plates.iter().enumerate() {
            let (station, section) =
                (grid.nearest_station(plate.x), grid.strips_at(grid.nearest_place(plate.x)));
            let size = (0..section.walls().len()).map(|strip| section.width(strip)).fold(0.0, f64::max);
            // A weld ends at the node that is nearest to the plate's edge.
            let mesh = Triangles::new(plate, &section, 0.6 * size, |_| 1);
            let (first, mut numbers) = (station * numbering.stride, BTreeMap::new());
            let mut number = |shell: &mut Self, [a, b]: [usize; 2]| {
                let on_wall = match mesh.vertices[a].1.first() {
                    Some(&(strip, at)) if a == b && !(0.25..0.75).contains(&at) => {
                        Some(section.walls()[strip].nodes[at.round() as usize])
                    }
                    _ => mesh
                        .welded
                        .get(&edge(a, b))
                        .filter(|weld| (weld.1 - 0.5).abs() < 0.125)
                        .map(|weld| numbering.nodes + weld.0),
                };
                on_wall.map(|node| first + node).unwrap_or_else(|| {
                    *numbers.entry(edge(a, b)).or_insert_with(|| {
                        let point = (mesh.vertices[a].0 + mesh.vertices[b].0) / 2.0;
                        shell.nodes.push(ShellNode {
                            position: [grid.mesh.stations[station], point.x, point.y],
                            on: On::Plate(index),
                        });
                        shell.nodes.len() - 1
                    })
                })
            };
            let element = |corners: Vec<usize>| -> Vec<usize> {
                let sides = corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&a, &b)| [a, b]);
                corners
                    .iter()
                    .map(|&corner| [corner; 2])
                    .chain(sides)
                    .map(|ends| number(self, ends))
                    .collect()
            };
            let is_proper = |nodes: &Vec<usize>| {
                (0..nodes.len() / 2).all(|corner| nodes[corner] != nodes[(corner + 1) % (nodes.len() / 2)])
            };
            let elements = mesh.paired().into_iter().map(element).filter(is_proper).collect();
            self.patches.push(ShellPatch {
                wall: Wall::new([0; 2], plate.thickness, plate.material),
                of_wall: None,
                direction: Point::zeros(),
                elements,
            });
        }
    }
}

/// The sides of an element of a wall's `patch`, each with that wall.
fn sides_of(
    patch: &ShellPatch,
    sides: impl Fn(&[usize]) -> [[usize; 2]; 4],
) -> impl Fn(&Vec<usize>) -> [(usize, [usize; 2]); 4] {
    let wall = patch.of_wall.unwrap_or_default();
    move |element| sides(element).map(|side| (wall, side))
}
