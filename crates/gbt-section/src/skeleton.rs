//! The plates of a section and the joints between them, whether a joint is sharp or a rounded bend.

use crate::{Flat, Point, Wall, Walls};

/// No chord of a bend turns by more than this angle, 50°, at either end.
const SHARPEST_CHORD: f64 = 0.88;
/// The chords of one bend are about equally wide, and a plate is wider than them by more than this.
const WIDEST_CHORD: f64 = 1.5;
/// An arc whose radius is over this share of the section's size is a curved plate, and no bend.
const LARGEST_BEND: f64 = 0.3;

/// Where plates end or meet.
#[derive(Debug, Clone, PartialEq)]
pub struct Joint {
    /// Where their mid-lines meet.
    pub point: Point,
    /// The plates: one at a free edge.
    pub plates: Vec<usize>,
    /// The mid-line radius of a bend; zero if it is sharp.
    pub radius: f64,
    /// The section's nodes that belong to it.
    pub nodes: Vec<usize>,
}

/// A section as plates and joints.
#[derive(Debug, Clone, PartialEq)]
pub struct Skeleton {
    /// The flat part of each plate, with the joints at its first and its last edge.
    pub plates: Vec<(Flat, [usize; 2])>,
    /// The joints, free edges among them.
    pub joints: Vec<Joint>,
}

impl Skeleton {
    /// Finds them.
    pub fn of(section: &Walls) -> Self {
        let flats = section.flats(|_| false);
        let is_chord = chords(section, &flats);
        // The nodes of one bend share a label.
        let mut labels: Vec<usize> = (0..section.nodes.len()).collect();
        for (flat, _) in flats.iter().zip(&is_chord).filter(|own| *own.1) {
            let merged: Vec<usize> = flat.nodes.iter().map(|&node| labels[node]).collect();
            labels.iter_mut().filter(|label| merged.contains(label)).for_each(|label| *label = merged[0]);
        }
        let (mut plates, mut joints) = (Vec::new(), Vec::<Joint>::new());
        for (flat, _) in flats.into_iter().zip(is_chord).filter(|own| !own.1) {
            let ends = flat.edges().map(|node| {
                let index =
                    joints.iter().position(|joint| joint.nodes.contains(&node)).unwrap_or_else(|| {
                        let nodes =
                            (0..labels.len()).filter(|&other| labels[other] == labels[node]).collect();
                        joints.push(Joint {
                            point: section.nodes[node],
                            plates: Vec::new(),
                            radius: 0.0,
                            nodes,
                        });
                        joints.len() - 1
                    });
                joints[index].plates.push(plates.len());
                index
            });
            plates.push((flat, ends));
        }
        for (index, joint) in joints.iter_mut().enumerate().filter(|own| own.1.nodes.len() > 1) {
            let &[first, second] = joint.plates.as_slice() else { continue };
            let [(a, towards_a), (b, towards_b)] = [first, second].map(|plate| {
                let (flat, ends): &(Flat, [usize; 2]) = &plates[plate];
                let (side, way) = (usize::from(ends[1] == index), flat.span(section).normalize());
                (section.nodes[flat.edges()[side]], if side == 1 { way } else { -way })
            });
            let turn = towards_a.angle(&-towards_b);
            joint.radius = (b - a).norm() / (2.0 * (turn / 2.0).sin());
            // The two plates of a hem never meet.
            let reach = (b - a).perp(&towards_b) / towards_a.perp(&towards_b);
            joint.point =
                if reach.abs() < 4.0 * (b - a).norm() { a + towards_a * reach } else { (a + b) / 2.0 };
        }
        Self { plates, joints }
    }

    /// Whether its folds can move with no shear in its plates, other than rigidly. Each joint may warp, but at a branch only two
    /// plates can slide freely, and four patterns of warping are the rigid ones.
    pub fn can_distort(&self) -> bool {
        let tied: usize = self.joints.iter().map(|joint| joint.plates.len().saturating_sub(2)).sum();
        self.plates.len() >= self.joints.len() || self.joints.len() > 4 + tied
    }

    /// The same section with every bend sharp, and a wall for each plate.
    pub fn sharp(&self, section: &Walls) -> Walls {
        let wall = |(flat, nodes): &(Flat, [usize; 2])| {
            let widest = flat.walls.iter().max_by(|&&a, &&b| section.width(a).total_cmp(&section.width(b)));
            Wall { nodes: *nodes, ..section.walls[widest.copied().unwrap_or_default()] }
        };
        let nodes = self.joints.iter().map(|joint| joint.point).collect();
        let part_of =
            self.joints.iter().filter_map(|joint| section.part_of.get(joint.nodes[0]).copied()).collect();
        Walls { nodes, walls: self.plates.iter().map(wall).collect(), size: section.size, part_of }
    }
}

/// For each flat, whether it is a chord of a bend.
fn chords(section: &Walls, flats: &[Flat]) -> Vec<bool> {
    let is_chord = |(index, flat): (usize, &Flat)| {
        let (span, edges) = (flat.span(section), flat.edges());
        // At each edge, the one other flat there, as it leaves that edge.
        let [before, after] = edges.map(|node| {
            let mut others = flats
                .iter()
                .enumerate()
                .filter(|(other, own)| *other != index && own.edges().contains(&node));
            let (_, other) = others.next().filter(|_| others.next().is_none())?;
            Some(other.span(section) * if other.edges()[0] == node { 1.0 } else { -1.0 })
        });
        let Some((before, after)) = before.zip(after) else { return false };
        let turn = |from: Point, to: Point| from.perp(&to).atan2(from.dot(&to));
        let [first, last] = [turn(-before, span), turn(span, after)];
        first * last > 0.0
            && first.abs().max(last.abs()) < SHARPEST_CHORD
            && span.norm() < WIDEST_CHORD * before.norm().min(after.norm())
            && 2.0 * span.norm() / (first + last).abs() < LARGEST_BEND * section.size
    };
    let all: Vec<bool> = flats.iter().enumerate().map(is_chord).collect();
    if all.contains(&false) { all } else { vec![false; all.len()] }
}
