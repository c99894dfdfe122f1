//! The matrices and residuals of the extra functions, one block for each part of the mesh.

use super::Indicator;
use crate::mesh::Part;
use crate::plate::unknowns::layout::Plates;
use gbt_eigen::Skyline;
use gbt_section::Freedom;

/// `K_bb`, `G_bb` or `M_bb`, and some residuals.
#[derive(Debug, Clone)]
pub(super) struct Block {
    pub left: Skyline,
    pub right: Skyline,
    residuals: Vec<f64>,
}

impl Block {
    fn new(size: usize, cliques: impl IntoIterator<Item = Vec<usize>>, residuals: usize) -> Self {
        let left = Skyline::new(size, cliques);
        Self { right: left.clone(), left, residuals: vec![0.0; size * residuals] }
    }

    /// A block along the member, whose cells each have `span` unknowns and start `stride` after the one before.
    fn banded(cells: usize, [stride, span]: [usize; 2], residuals: usize) -> Self {
        let cliques = (0..cells).map(|cell| (stride * cell..).take(span).collect());
        Self::new(stride * (cells - 1) + span, cliques, residuals)
    }

    pub fn residuals(&self) -> usize {
        self.residuals.len() / self.left.size()
    }

    pub fn residual(&self, index: usize) -> &[f64] {
        &self.residuals[index * self.left.size()..][..self.left.size()]
    }

    #[inline(always)]
    pub fn add_force(&mut self, residual: usize, unknown: usize, force: f64) {
        self.residuals[residual * self.left.size() + unknown] += force;
    }

    /// Adds to one entry of the left side and of the right.
    #[inline(always)]
    pub fn add_entries(&mut self, [row, column]: [usize; 2], [left, right]: [f64; 2]) {
        let place = self.left.place(row, column);
        *self.left.at(place) += left;
        *self.right.at(place) += right;
    }

    /// Takes an unknown out.
    pub fn hold(&mut self, unknown: usize) {
        *self.left.entry(unknown, unknown) = 1e200;
    }
}

/// The first of each freedom's two unknowns in the block of an element, if it has any.
#[derive(Debug)]
pub(super) struct Numbers(Vec<Option<usize>>);

impl Numbers {
    /// Numbers the freedoms of `cliques` as they come. That follows the walls, so the rows stay short.
    fn new(plates: &Plates, cliques: &[Vec<Freedom>], residuals: usize) -> (Self, Block) {
        let section = plates.grid.section();
        let (mut numbers, mut next) = (vec![None; section.freedoms()], (0..).step_by(2));
        let mut unknowns = |freedom: &Freedom| {
            let first =
                *numbers[section.index(*freedom)].get_or_insert_with(|| next.next().unwrap_or_default());
            [first, first + 1]
        };
        let cliques: Vec<Vec<usize>> =
            cliques.iter().map(|clique| clique.iter().flat_map(&mut unknowns).collect()).collect();
        (Self(numbers), Block::new(next.next().unwrap_or_default(), cliques, residuals))
    }

    #[inline(always)]
    pub fn of(&self, plates: &Plates, freedom: Freedom) -> Option<usize> {
        self.0[plates.grid.section().index(freedom)]
    }
}

/// The unknowns from one station to the next in the block of a strip, and those of one cell. A station has the
/// value and then the slope along x of both bubbles.
pub(super) const OF_STRIP: [usize; 2] = [4, 8];
/// The same for a membrane strip. The start, the middle and the end of a cell each have both bubbles of `p`, then of `q`.
pub(super) const OF_BAND: [usize; 2] = [8, 12];

#[derive(Debug)]
pub(super) struct Blocks<'a> {
    pub plates: &'a Plates<'a>,
    /// Those of the freedoms that only bend.
    pub in_element: Numbers,
    /// Those of all freedoms.
    pub in_reach: Numbers,
    pub elements: Vec<Block>,
    pub reaches: Vec<Block>,
    pub strips: Vec<Block>,
    pub bands: Vec<Block>,
}

impl<'a> Blocks<'a> {
    pub fn new(plates: &'a Plates<'a>, residuals: usize) -> Self {
        let mut cliques: Vec<Vec<Freedom>> = Vec::new();
        for band in plates.flat_bands().map(|band| &plates.bands.all[band]) {
            let in_plane = |node| {
                [Freedom::X(node), Freedom::Y(node), Freedom::Z(node)]
                    .into_iter()
                    .filter(|&freedom| !plates.only_bends(freedom))
            };
            let bubbles = [Freedom::WarpingBubble, Freedom::StretchBubble].map(|of| of(band.strips.start));
            for strip in band.strips.clone() {
                let of_node = |node| {
                    [Freedom::Z(node), Freedom::Rotation(node)]
                        .into_iter()
                        .chain(band.nodes.contains(&node).then_some(Freedom::Y(node)))
                };
                cliques
                    .push(plates.grid.section().walls()[strip].nodes.into_iter().flat_map(of_node).collect());
            }
            cliques.push(bubbles.into_iter().chain(band.nodes.into_iter().flat_map(in_plane)).collect());
        }
        cliques.extend(plates.corners.iter().map(|corner| corner.freedoms.to_vec()));
        // The components of one node act on each other through a spring or a support.
        let folds = plates.flat_bands().flat_map(|band| plates.bands.all[band].nodes);
        cliques.extend(
            folds.map(|node| {
                [Freedom::X, Freedom::Y, Freedom::Z, Freedom::Rotation].map(|of| of(node)).to_vec()
            }),
        );
        let seams = plates.grid.member.fasteners.iter().filter(|own| own.is_continuous());
        let of_node = |node| [Freedom::X, Freedom::Y, Freedom::Z, Freedom::Rotation].map(|of| of(node));
        cliques.extend(seams.map(|seam| seam.nodes.map(of_node).concat()));
        let (in_reach, reach) = Numbers::new(plates, &cliques, residuals);
        cliques.iter_mut().for_each(|clique| clique.retain(|&freedom| plates.only_bends(freedom)));
        let (in_element, element) = Numbers::new(plates, &cliques, residuals);
        let (elements, reaches) = (plates.grid.elements(), plates.reaches.all.len());
        let (strip_block, band_block) =
            (Block::banded(elements, OF_STRIP, residuals), Block::banded(reaches, OF_BAND, residuals));
        let across = |strip: usize, block: &Block| match plates.grid.corners.of_strip(strip) {
            Some(_) => Block::new(0, [], residuals),
            None => block.clone(),
        };
        Self {
            plates,
            in_element,
            in_reach,
            elements: vec![element; elements],
            reaches: vec![reach; reaches],
            strips: (0..plates.directions.len()).map(|strip| across(strip, &strip_block)).collect(),
            bands: plates.bands.all.iter().map(|band| across(band.strips.start, &band_block)).collect(),
        }
    }

    /// The indicator of every part, given those `of` four blocks of one kind.
    pub fn indicators(&self, of: impl Fn([&Block; 4], [Part; 4]) -> [Indicator; 4]) -> Vec<Indicator> {
        let all = |blocks: &[Block], part: &dyn Fn(usize) -> Part| -> Vec<Indicator> {
            let present = Vec::from_iter((0..blocks.len()).filter(|&index| blocks[index].left.size() > 0));
            let of_some = |some: &[usize]| {
                let four = [0, 1, 2, 3].map(|lane| some[lane % some.len()]);
                of(four.map(|index| &blocks[index]), four.map(part)).into_iter().take(some.len())
            };
            present.chunks(4).flat_map(of_some).collect()
        };
        let (elements, mut reaches) =
            (all(&self.elements, &Part::Element), all(&self.reaches, &Part::MembraneElement));
        // A membrane element that is one element has that element's functions among its own.
        for (reach, run) in reaches.iter_mut().zip(&self.plates.reaches.all).filter(|(_, run)| run.len() == 1)
        {
            let inner = &elements[run.start];
            for (sum, counted) in reach.errors.iter_mut().zip(&inner.errors) {
                *sum = [(sum[0] - counted[0]).max(0.0), sum[1] - counted[1]];
            }
            reach.hides_wave &= !inner.hides_wave;
        }
        let bands = all(&self.bands, &|band| Part::MembraneStrip(self.plates.bands.all[band].strips.start));
        [elements, reaches, all(&self.strips, &Part::Strip), bands].concat()
    }
}
