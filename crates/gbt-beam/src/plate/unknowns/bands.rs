//! Membranes that span several strips and several elements.
//!
//! Short waves bend the walls and hardly stretch them, so membranes do with a coarser mesh. A *band* is a
//! run of strips, and a *reach* a run of elements, with one membrane polynomial. Inside them only the
//! unknowns that bend are used. Membranes have two thirds of the unknowns, so this is most of the speed.

use crate::Grid;
use gbt_section::strip::quadratic;
use gbt_section::{Freedom, Walls};
use std::ops::Range;

/// A run of strips in one wall. Its bubbles are kept as those of its first strip.
#[derive(Debug, Clone)]
pub(crate) struct Band {
    pub strips: Range<usize>,
    pub nodes: [usize; 2],
}

#[derive(Debug, Clone)]
pub(crate) struct Bands {
    pub all: Vec<Band>,
    /// For each strip, its band and the fractions of the band's width at its edges.
    pub of_strip: Vec<(usize, [f64; 2])>,
    /// For each node inside a band, the strip that starts there.
    inside: Vec<Option<usize>>,
}

impl Bands {
    pub fn new(grid: &Grid) -> Self {
        let (section, parents): (_, Vec<_>) = (grid.section(), grid.mesh.strips.parents().collect());
        // In a wall that rises, `w,s` depends on the slope of `V₁`, which a node inside a band lacks.
        let rises = |strip: usize| {
            let node = section.walls()[strip].nodes[0];
            let moved = |profile: &Walls| {
                section.direction(strip).perp(&(profile.nodes()[node] - section.nodes()[node]))
            };
            grid.profiles.iter().any(|profile| moved(profile).abs() > 1e-12 * section.size())
        };
        let mut bands =
            Self { all: Vec::new(), of_strip: Vec::new(), inside: vec![None; section.nodes().len()] };
        let mut first = 0;
        for (strip, &(wall, [_, end])) in parents.iter().enumerate() {
            if end < 1.0 && !grid.mesh.membranes.cuts[wall].contains(&end) && !rises(strip) {
                bands.inside[section.walls()[strip].nodes[1]] = Some(strip + 1);
                continue;
            }
            let start = parents[first].1[0];
            bands.of_strip.extend(
                parents[first..=strip]
                    .iter()
                    .map(|(_, edges)| (bands.all.len(), edges.map(|edge| (edge - start) / (end - start)))),
            );
            bands.all.push(Band {
                strips: first..strip + 1,
                nodes: [section.walls()[first].nodes[0], section.walls()[strip].nodes[1]],
            });
            first = strip + 1;
        }
        bands
    }

    /// For a node inside a band: that band, and the weights of its two edges and its bubble at the node.
    pub fn around(&self, node: usize) -> Option<(&Band, [f64; 3])> {
        let (band, [at, _]) = self.of_strip[self.inside[node]?];
        Some((&self.all[band], quadratic(at)[0]))
    }

    /// The strip that holds the bubbles of this one's band, and this one's share of them.
    pub fn bubble(&self, strip: usize) -> (usize, f64) {
        let (band, [from, to]) = self.of_strip[strip];
        (self.all[band].strips.start, (to - from).powi(2))
    }

    /// The freedoms that have unknowns of their own. `Y` stands for a node's motion along its wall.
    pub fn leaders(&self, section: &Walls) -> impl Iterator<Item = Freedom> {
        let nodes = 0..section.nodes().len();
        let in_plane = nodes
            .clone()
            .filter(|&node| self.inside[node].is_none())
            .flat_map(|node| [Freedom::X(node), Freedom::Y(node)]);
        let bubbles = self.all.iter().flat_map(|band| {
            [Freedom::WarpingBubble, Freedom::StretchBubble].map(|of| of(band.strips.start))
        });
        nodes.flat_map(|node| [Freedom::Z(node), Freedom::Rotation(node)]).chain(in_plane).chain(bubbles)
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Reaches {
    pub all: Vec<Range<usize>>,
    /// The reach of each element.
    pub of_element: Vec<usize>,
}

impl Reaches {
    pub fn new(grid: &Grid) -> Self {
        let all: Vec<Range<usize>> =
            grid.mesh.membrane_stations.windows(2).map(|ends| ends[0]..ends[1]).collect();
        Self {
            of_element: all
                .iter()
                .enumerate()
                .flat_map(|(index, reach)| reach.clone().map(move |_| index))
                .collect(),
            all,
        }
    }

    #[inline]
    pub fn around(&self, element: usize) -> Range<usize> {
        self.all[self.of_element[element]].clone()
    }
}
