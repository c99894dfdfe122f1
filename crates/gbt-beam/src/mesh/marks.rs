//! The parts of a mesh that are to be divided, and the mesh that results.

use super::Mesh;
use gbt_section::Strips;
use std::collections::BTreeMap;

/// An interval may be this much longer than its share of a run before it is cut too, which keeps the cuts few.
const OVERLONG: f64 = 0.25;

/// A part of a mesh that has an error of its own, and can be divided.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    /// An element, in bending.
    Element(usize),
    /// An element of the membranes, which is a run of elements.
    MembraneElement(usize),
    /// A strip, in bending.
    Strip(usize),
    /// A strip of the membranes, which is a run of strips. This is the first of them.
    MembraneStrip(usize),
    /// The triangles of a stiffener plate.
    Stiffener(usize),
}

/// Into how many pieces each part is to be divided.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Marks(BTreeMap<Part, usize>);

impl Marks {
    /// Asks for at least this many pieces.
    pub fn divide(&mut self, part: Part, pieces: usize) {
        if pieces > 1 {
            self.0.entry(part).and_modify(|known| *known = pieces.max(*known)).or_insert(pieces);
        }
    }

    /// Asks for what the `other` marks do, too.
    pub fn join(&mut self, other: &Self) {
        other.0.iter().for_each(|(&part, &pieces)| self.divide(part, pieces));
    }

    /// Whether nothing is to be divided.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Keeps the marks of some parts only.
    pub fn retain(&mut self, keeps: impl Fn(Part) -> bool) {
        self.0.retain(|&part, _| keeps(part));
    }

    /// Asks for no more than this many pieces.
    pub(crate) fn limit(&mut self, part: Part, most: usize) {
        if let Some(pieces) = self.0.remove(&part) {
            self.divide(part, pieces.min(most));
        }
    }

    /// Into how many pieces a part is to be divided.
    pub fn pieces(&self, part: Part) -> usize {
        self.0.get(&part).copied().unwrap_or(1)
    }

    /// The strips, divided.
    pub fn strips(&self, strips: &Strips) -> Strips {
        self.applied_to(&Mesh::new(strips.clone(), vec![0.0, 1.0])).strips
    }

    /// The mesh, divided.
    pub fn applied_to(&self, mesh: &Mesh) -> Mesh {
        let (stations, membrane_stations) = divided(
            &mesh.stations,
            &mesh.membrane_stations,
            |element| self.pieces(Part::Element(element)),
            |run| self.pieces(Part::MembraneElement(run)),
        );
        let (mut strips, mut membranes, mut first) = (Vec::new(), Vec::new(), 0);
        for (cuts, of_membrane) in mesh.strips.cuts.iter().zip(&mesh.membranes.cuts) {
            let edges: Vec<f64> = [&[0.0], &cuts[..], &[1.0]].concat();
            let coarse: Vec<usize> = (0..edges.len())
                .filter(|&edge| edges[edge].fract() == 0.0 || of_membrane.contains(&edges[edge]))
                .collect();
            // A wall that rises has a membrane on every strip, whatever the mesh says.
            let of_run = |run: usize| {
                (coarse[run]..coarse[run + 1])
                    .map(|strip| self.pieces(Part::MembraneStrip(first + strip)))
                    .max()
            };
            let (edges, coarse) = divided(
                &edges,
                &coarse,
                |strip| self.pieces(Part::Strip(first + strip)),
                |run| of_run(run).unwrap_or(1),
            );
            membranes.push(coarse[1..coarse.len() - 1].iter().map(|&edge| edges[edge]).collect());
            strips.push(edges[1..edges.len() - 1].to_vec());
            first += cuts.len() + 1;
        }
        let mut triangle_fineness = mesh.triangle_fineness.clone();
        for (&part, &pieces) in &self.0 {
            if let Part::Stiffener(plate) = part {
                triangle_fineness.resize(triangle_fineness.len().max(plate + 1), 1.0);
                // Triangles need not be nested, so they can shrink by less than half.
                triangle_fineness[plate] *= (pieces as f64 + 1.0) / 2.0;
            }
        }
        Mesh {
            strips: Strips { cuts: strips },
            membranes: Strips { cuts: membranes },
            stations,
            membrane_stations,
            triangle_fineness,
            is_condensed: mesh.is_condensed,
        }
    }
}

/// Divides the intervals between `points`, and the runs of them between the `coarse` ones. Runs are cut at points.
fn divided(
    points: &[f64],
    coarse: &[usize],
    pieces: impl Fn(usize) -> usize,
    runs: impl Fn(usize) -> usize,
) -> (Vec<f64>, Vec<usize>) {
    let (mut fine, mut kept) = (vec![points[0]], vec![0]);
    for (run, ends) in coarse.windows(2).enumerate() {
        let (first, length, parts) = (fine.len() - 1, points[ends[1]] - points[ends[0]], runs(run));
        for interval in ends[0]..ends[1] {
            let (start, end) = (points[interval], points[interval + 1]);
            let count =
                pieces(interval).max((parts as f64 * (end - start) / length - OVERLONG).ceil() as usize);
            fine.extend(
                (1..count).map(|step| start + (end - start) * step as f64 / count as f64).chain([end]),
            );
        }
        let (inside, mut chosen) = (first + 1..fine.len() - 1, Vec::new());
        for wanted in (1..parts).map(|part| fine[first] + length * part as f64 / parts as f64) {
            // Both of two points that are as near are taken, which keeps a symmetric mesh so.
            let least = inside.clone().map(|point| (fine[point] - wanted).abs()).fold(f64::MAX, f64::min);
            chosen.extend(
                inside.clone().filter(|&point| (fine[point] - wanted).abs() <= least + 1e-9 * length),
            );
        }
        chosen.sort_unstable();
        chosen.dedup();
        kept.extend(chosen.into_iter().chain([fine.len() - 1]));
    }
    (fine, kept)
}
