//! Rigid diaphragms in a deck.
//!
//! Linear equations would keep the section's shape, but they have no geometric stiffness: they lose the height of a
//! load that they carry, and they lock a large twist. So a diaphragm is a fan of wedges, very stiff in the section's
//! plane and very soft out of it, whose two faces follow the shell's nodes.

use super::ShellModel;
use super::deck::real;
use gbt_section::{Point, normal_of};

/// A wedge's modulus in the section's plane, over that of the walls. It is as thick as the thickest of them.
const STIFF: f64 = 1e3;
/// The same for its other moduli.
const SOFT: f64 = 1e-6;

impl ShellModel<'_> {
    /// Writes the diaphragms, and raises the `last` element number and node number.
    pub(super) fn diaphragms(&self, lines: &mut Vec<String>, last: &mut [usize; 2]) {
        let walls = || self.shell.patches.iter().map(|patch| patch.wall);
        let thickness = walls().map(|wall| wall.thickness).fold(0.0, f64::max);
        for nodes in &self.shell.diaphragms {
            let mut corners: Vec<[f64; 3]> =
                nodes.iter().map(|&node| self.shell.nodes[node].position).collect();
            let mut points: Vec<Point> = corners.iter().map(|&[_, y, z]| Point::new(y, z)).collect();
            let farthest = |from: Point| {
                let distance = |index: &usize| (points[*index] - from).norm();
                (0..points.len()).max_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or_default()
            };
            // Two nodes far apart and a free apex make a base on which any node stands firmly, even in a flat plate.
            let first = farthest(points[0]);
            let (second, apex) = (farthest(points[first]), points.len());
            points.push((points[first] + points[second] + normal_of(points[second] - points[first])) / 2.0);
            corners.push([corners[first][0], points[apex].x, points[apex].y]);

            let number = |point: usize, face: usize| last[1] + 1 + 2 * point + face;
            for (point, &[x, y, z]) in corners.iter().enumerate() {
                for (face, side) in [-0.5, 0.5].into_iter().enumerate() {
                    let own = number(point, face);
                    lines
                        .push(format!("*NODE\n{own}, {}", [x + side * thickness, y, z].map(real).join(", ")));
                    for motion in 1..=3 {
                        let leader = match nodes.get(point) {
                            Some(node) => node + 1,
                            None if motion == 1 => nodes[first] + 1,
                            None if face == 1 => own - 1,
                            None => continue,
                        };
                        lines.push(format!("*EQUATION\n2\n{own}, {motion}, 1., {leader}, {motion}, -1."));
                    }
                }
            }
            let area = |[a, b, c]: &[usize; 3]| (points[*b] - points[*a]).perp(&(points[*c] - points[*a]));
            lines.push("*ELEMENT, TYPE=C3D6, ELSET=DIAPHRAGMS".into());
            let standing = (0..=apex).filter(|point| ![first, second].contains(point));
            for (point, element) in standing.zip(last[0] + 1..) {
                let bases = [[first, second], [second, apex], [apex, first]];
                let triangles = bases.into_iter().flat_map(|[a, b]| [[a, b, point], [b, a, point]]);
                let widest = triangles.max_by(|a, b| area(a).total_cmp(&area(b))).unwrap_or_default();
                let faces = [0, 1].map(|face| widest.map(|point| number(point, face).to_string()).join(", "));
                lines.push(format!("{element}, {}", faces.join(", ")));
            }
            *last = [last[0] + apex - 1, number(apex, 1)];
        }
        if !self.shell.diaphragms.is_empty() {
            let modulus = walls().map(|wall| wall.material.modulus_along).fold(0.0, f64::max);
            let constants = [SOFT, STIFF, STIFF, 0.0, 0.0, 0.0, SOFT, SOFT]
                .map(|share| format!("{:.8e}", share * modulus));
            lines.push("*MATERIAL, NAME=DIAPHRAGM\n*ELASTIC, TYPE=ENGINEERING CONSTANTS".into());
            lines.push(format!("{}\n{}\n*DENSITY\n1e-30", constants.join(","), real(STIFF * modulus / 2.0)));
            lines.push("*ORIENTATION, NAME=MEMBER\n1., 0., 0., 0., 1., 0.".into());
            lines.push("*SOLID SECTION, ELSET=DIAPHRAGMS, MATERIAL=DIAPHRAGM, ORIENTATION=MEMBER".into());
        }
    }
}
