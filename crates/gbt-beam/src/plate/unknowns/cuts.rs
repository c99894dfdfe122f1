//! Cells that a hole cuts. Each keeps its shape functions, and is integrated over the material that is left: exactly
//! across, and along x between the positions where the hole's edge changes course.
//!
//! The hole is filled with a trace of stiffness, so that the unknowns inside it follow the material around them. A cell
//! beyond the end of its part is all hole.

use super::bands::{Bands, Reaches};
use crate::plate::element::lanes::Lanes;
use crate::plate::element::rule::Rule;
use crate::{Grid, Hole, Place};
use gbt_section::quadrature::GAUSS_4;
use std::collections::HashMap;
use std::ops::Range;

/// The filler's stiffness over the wall's.
const FILLER: f64 = 1e-8;
/// The pieces that a quarter of a circle is integrated in.
const PER_ARC: u8 = 2;

/// The rules of all cut cells. Cells of the same shape that are cut alike, as in a row of holes, share one entry.
#[derive(Debug, Clone, Default)]
pub(crate) struct Cuts {
    pub rules: Vec<Vec<Rule>>,
    /// The entry among those of each membrane cell and of each bending cell. Both are empty if the walls are whole.
    pub of_bands: Vec<Option<usize>>,
    pub of_strips: Vec<Option<usize>>,
    known: HashMap<Vec<i64>, usize>,
}

impl Cuts {
    pub fn new(grid: &Grid, bands: &Bands, reaches: &Reaches) -> Self {
        let mut cuts = Self::default();
        if grid.member.is_whole() {
            return cuts;
        }
        let walls: Vec<usize> = grid.mesh.strips.parents().map(|parent| parent.0).collect();
        for (run, band) in reaches.all.iter().flat_map(|run| bands.all.iter().map(move |band| (run, band))) {
            let entry = cuts.entry(grid, walls[band.strips.start], band.nodes, run.clone());
            cuts.of_bands.push(entry);
        }
        for element in 0..grid.elements() {
            for (strip, &wall) in grid.section().walls().iter().zip(&walls) {
                let entry = cuts.entry(grid, wall, strip.nodes, element..element + 1);
                cuts.of_strips.push(entry);
            }
        }
        cuts
    }

    /// The entry of the cell between two `nodes` of a `wall` over a `run` of elements, if a hole cuts it.
    fn entry(&mut self, grid: &Grid, wall: usize, nodes: [usize; 2], run: Range<usize>) -> Option<usize> {
        if grid.member.profiles[grid.segments[run.start]].section.walls()[wall].is_absent {
            return Some(self.known(vec![wall as i64], || vec![filler()]));
        }
        let [from, to] = [run.start, run.end].map(|station| grid.mesh.stations[station]);
        let places = [Place { element: run.start, at: 0.0 }, Place { element: run.end - 1, at: 1.0 }];
        let (corners, slack) =
            (places.map(|place| nodes.map(|node| grid.position(node, place))), 1e-9 * grid.member.size());
        let reaches = |hole: &&Hole| {
            let offsets = || corners.as_flattened().iter().map(|&corner| hole.offset(corner));
            offsets().any(|offset| offset < hole.half[1] - slack)
                && offsets().any(|offset| offset > slack - hole.half[1])
        };
        let holes: Vec<&Hole> =
            grid.member.holes_in(wall, [from + slack, to - slack]).filter(reaches).collect();
        (!holes.is_empty()).then_some(())?;

        let indices = [wall, grid.segments[run.start]].map(|index| index as i64);
        let sizes = holes.iter().flat_map(|hole| {
            let offsets = corners.as_flattened().iter().map(|&corner| hole.offset(corner));
            offsets.chain([from - hole.x, to - hole.x, hole.half[0], hole.half[1], hole.radius])
        });
        let key =
            indices.into_iter().chain(sizes.map(|size| (size / (10.0 * slack)).round() as i64)).collect();
        let edges = |at| [0, 1].map(|edge| corners[0][edge].lerp(&corners[1][edge], at));
        Some(self.known(key, || rules(&holes, [from, to], edges)))
    }

    /// The entry with this key, which gets these `rules` if it is new.
    fn known(&mut self, key: Vec<i64>, rules: impl FnOnce() -> Vec<Rule>) -> usize {
        *self.known.entry(key).or_insert_with(|| {
            self.rules.push(rules());
            self.rules.len() - 1
        })
    }
}

fn filler() -> Rule {
    Rule { weight: Rule::GAUSS.weight * FILLER, is_filler: true, ..Rule::GAUSS }
}

/// The rules of a cell whose `edges` are given at each fraction of its length.
fn rules(holes: &[&Hole], [from, to]: [f64; 2], edges: impl Fn(f64) -> [gbt_section::Point; 2]) -> Vec<Rule> {
    let mut breaks = vec![0.0, 1.0];
    for hole in holes {
        let straight = hole.half.map(|half| half - hole.radius);
        let crossings = edges(0.5).map(|edge| (hole.offset(edge).abs() - straight[1]) / hole.radius);
        let angles =
            (0..=PER_ARC).map(|step| f64::from(step) / f64::from(PER_ARC) * std::f64::consts::FRAC_PI_2);
        let angles =
            angles.chain(crossings.into_iter().filter(|sine| (0.0..1.0).contains(sine)).map(f64::asin));
        let distances = angles.map(|angle| straight[0] + hole.radius * angle.cos());
        breaks.extend(
            distances
                .flat_map(|distance| [-distance, distance])
                .map(|distance| (hole.x + distance - from) / (to - from)),
        );
    }
    breaks.retain(|at| (0.0..=1.0).contains(at));
    breaks.sort_by(f64::total_cmp);
    breaks.dedup_by(|next, kept| *next - *kept < 1e-7);

    let mut rules = vec![filler()];
    for ends in breaks.windows(2) {
        let (first, whole) = (rules.len(), Rule::GAUSS.within([[ends[0], ends[1]], [0.0, 1.0]]));
        for along in 0..4 {
            let at = whole.at.0[4 * along];
            for (part, [start, end]) in
                Hole::remainder(holes.iter().copied(), from + at * (to - from), edges(at))
                    .into_iter()
                    .enumerate()
            {
                rules.resize(rules.len().max(first + part + 1), Rule { weight: Lanes::ZERO, ..whole });
                for (point, (edge, _)) in (4 * along..).zip(GAUSS_4) {
                    rules[first + part].edge.0[point] = start + edge * (end - start);
                    rules[first + part].weight.0[point] = whole.weight.0[point] * (end - start);
                }
            }
        }
    }
    rules
}
