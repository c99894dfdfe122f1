//! Rounded corners whose inner nodes follow their two ends.
//!
//! A corner is short beside any wave, so nothing but its ends deforms it. In the section's plane it takes the shape of a
//! frame under end forces. Along the member it warps so that the shear is the same all round it. A right angle of four
//! chords then has 8 freedoms in place of 28.

use crate::strip::{Rigidity, StripMatrices};
use crate::{Freedom, Point, Walls, normal_of};
use nalgebra::DMatrix;

/// The freedoms of a corner: at each end the displacement along the member, along its frame, normal to that, and the rotation.
pub const CORNER_FREEDOMS: usize = 8;

/// The most strips in one corner. A longer run of them makes several.
const MOST_STRIPS: usize = 4;
/// Strips whose widths differ by less than this share are chords of one arc, perhaps with typed coordinates.
const ALIKE: f64 = 0.1;

/// A run of narrow strips round a corner.
#[derive(Debug, Clone)]
pub struct Corner {
    /// Its strips, in turn.
    pub strips: Vec<usize>,
    /// The nodes before, between and after them.
    pub nodes: Vec<usize>,
    /// At each end, the direction of the wall that goes on from there.
    pub frames: [Point; 2],
    /// For each node and each freedom of the corner: the node's motion along x, y and z, and its rotation. As in any GBT
    /// mode, the warping of a freedom in the section's plane goes with that freedom's slope.
    pub motions: Vec<[[f64; 4]; CORNER_FREEDOMS]>,
}

impl Walls {
    /// The corners that are no longer than `longest`, among the strips that `may_follow`. None has a node inside it
    /// that `is_kept`.
    pub fn corners(
        &self,
        longest: f64,
        may_follow: impl Fn(usize) -> bool,
        is_kept: impl Fn(usize) -> bool,
    ) -> Vec<Corner> {
        let (meeting, folds) = (self.walls_at_nodes(), self.fold_sines());
        let is_inner = |node: usize| match meeting[node][..] {
            [a, b] => {
                folds[node] > 1e-3
                    && (self.width(a) / self.width(b)).ln().abs() < ALIKE
                    && [a, b].iter().all(|&strip| 2.0 * self.width(strip) <= longest && may_follow(strip))
                    && !is_kept(node)
            }
            _ => false,
        };
        let mut runs: Vec<(Vec<usize>, Vec<usize>)> = Vec::new();
        for start in (0..self.nodes.len()).filter(|&node| !is_inner(node)) {
            for &first in &meeting[start] {
                let (mut strips, mut nodes) = (vec![first], vec![start, self.far_end(first, start)]);
                while is_inner(nodes[strips.len()]) {
                    let (node, last) = (nodes[strips.len()], strips[strips.len() - 1]);
                    strips.push(meeting[node][0] + meeting[node][1] - last);
                    nodes.push(self.far_end(strips[strips.len() - 1], node));
                }
                // Each run is met from both of its ends.
                if first < strips[strips.len() - 1] {
                    let fitting = ((longest / self.width(first)) as usize).clamp(2, MOST_STRIPS);
                    let (count, pieces) = (strips.len(), strips.len().div_ceil(fitting));
                    for piece in 0..pieces {
                        let [from, to] = [piece, piece + 1].map(|end| end * count / pieces);
                        runs.push((strips[from..to].to_vec(), nodes[from..=to].to_vec()));
                    }
                }
            }
        }
        runs.retain(|(strips, nodes)| strips.len() > 1 && self.is_arc(nodes));
        let is_outside = |strip: &&usize| runs.iter().all(|(strips, _)| !strips.contains(strip));
        let frame =
            |node: usize| self.direction(*meeting[node].iter().find(is_outside).unwrap_or(&meeting[node][0]));
        runs.iter()
            .filter_map(|(strips, nodes)| {
                let frames = [nodes[0], nodes[strips.len()]].map(frame);
                let motions = self.following(strips, nodes, frames)?;
                Some(Corner { strips: strips.clone(), nodes: nodes.clone(), frames, motions })
            })
            .collect()
    }

    /// Whether a path turns the same way at each node, and by no more than a half turn in all.
    fn is_arc(&self, nodes: &[usize]) -> bool {
        let turn = |own: &[usize]| {
            let [before, after] = [0, 1].map(|chord| self.nodes[own[chord + 1]] - self.nodes[own[chord]]);
            before.perp(&after).atan2(before.dot(&after))
        };
        let turns: Vec<f64> = nodes.windows(3).map(turn).collect();
        turns.iter().all(|turn| turn * turns[0] > 0.0)
            && turns.iter().sum::<f64>().abs() <= std::f64::consts::PI
    }

    /// A corner's `EI` about its own centroid, summed over two axes.
    pub fn own_bending(&self, corner: &Corner) -> f64 {
        let parts = corner.strips.iter().map(|&strip| {
            let ([start, end], width) = (self.ends(strip), self.width(strip));
            let wall = &self.walls[strip];
            (width * wall.thickness * wall.material.modulus_along, (start + end) / 2.0, width)
        });
        let axial: f64 = parts.clone().map(|part| part.0).sum();
        let centroid = parts.clone().map(|(own, middle, _)| middle * own / axial).sum::<Point>();
        parts
            .map(|(own, middle, width)| own * ((middle - centroid).norm_squared() + width * width / 12.0))
            .sum()
    }

    /// See [`Corner::motions`].
    fn following(
        &self,
        strips: &[usize],
        nodes: &[usize],
        frames: [Point; 2],
    ) -> Option<Vec<[[f64; 4]; CORNER_FREEDOMS]>> {
        let (last, size) = (strips.len(), 3 * nodes.len());
        let mut stiffness = DMatrix::<f64>::zeros(size, size);
        for &strip in strips {
            let own =
                StripMatrices::new(self.width(strip), Rigidity::uncoupled(&self.walls[strip])).transverse;
            let in_frame = |(local, index, factor): (usize, usize, f64)| {
                let offset = |&node: &usize| {
                    index.checked_sub(self.index(Freedom::Y(node))).filter(|offset| *offset < 3)
                };
                nodes
                    .iter()
                    .enumerate()
                    .find_map(|(place, node)| Some((local, 3 * place + offset(node)?, factor)))
            };
            let terms: Vec<_> = self.local_terms(strip).into_iter().filter_map(in_frame).collect();
            for (a, b) in terms.iter().flat_map(|a| terms.iter().map(move |b| (a, b))) {
                stiffness[(a.1, b.1)] += a.2 * own[(a.0, b.0)] * b.2;
            }
        }
        let mut moved = DMatrix::zeros(size, CORNER_FREEDOMS);
        for (end, frame) in frames.into_iter().enumerate() {
            let (row, column) = (3 * last * end, 4 * end);
            moved.fixed_view_mut::<2, 1>(row, column + 1).copy_from(&frame);
            moved.fixed_view_mut::<2, 1>(row, column + 2).copy_from(&normal_of(frame));
            moved[(row + 2, column + 3)] = 1.0;
        }
        let inner = size - 6;
        let held = stiffness.view((3, 3), (inner, inner)).into_owned().cholesky()?;
        let followed = -held.solve(&(stiffness.rows(3, inner) * &moved));
        moved.rows_mut(3, inner).copy_from(&followed);

        let chords: Vec<Point> =
            nodes.windows(2).map(|ends| self.nodes[ends[1]] - self.nodes[ends[0]]).collect();
        let distance = |place: usize| chords[..place].iter().map(Point::norm).sum::<f64>();
        let motion = |place: usize, freedom: usize| {
            let across =
                |place: usize| Point::new(moved[(3 * place, freedom)], moved[(3 * place + 1, freedom)]);
            // `∫ v ds`, which is what Vlasov's hypothesis takes from the warping.
            let slide = |place: usize| -> f64 {
                (0..place).map(|chord| chords[chord].dot(&(across(chord) + across(chord + 1))) / 2.0).sum()
            };
            let share = distance(place) / distance(last);
            let warping = match freedom {
                0 => 1.0 - share,
                4 => share,
                _ => share * slide(last) - slide(place),
            };
            [warping, across(place).x, across(place).y, moved[(3 * place + 2, freedom)]]
        };
        Some((0..=last).map(|place| std::array::from_fn(|freedom| motion(place, freedom))).collect())
    }
}
