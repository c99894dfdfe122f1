//! The symmetric and the antisymmetric motions of a meshed member that is its own mirror image.
//!
//! Each of the two halves has unknowns on one side of the mirror and on the mirror itself, under their nodal numbers.

use super::layout::{Plates, cleared};
use crate::assembly::elimination::{Form, Map, MapBuilder};
use gbt_section::{Freedom, Images, Isometry, normal_of};
use nalgebra::Matrix2;

/// A symmetry of the walls and their mesh.
#[derive(Debug)]
pub(crate) struct Mirror {
    /// For each freedom of the section, its value in the mirror image of a motion.
    images: Vec<Form>,
    /// How many cells each band stands for: itself and its image, itself alone, or none.
    pub bands: Vec<f64>,
    /// The same for each strip.
    pub strips: Vec<f64>,
    /// The same for each corner.
    pub corners: Vec<f64>,
}

fn multiplicity((index, image): (usize, usize)) -> f64 {
    f64::from(u8::from(index <= image) + u8::from(index < image))
}

impl Mirror {
    /// `None` unless `isometry` takes every profile and every band into itself.
    pub fn new(plates: &Plates, isometry: Isometry) -> Option<Self> {
        let (section, turn) = (plates.grid.section(), isometry.turn);
        let found = section.images(isometry)?;
        let others = &plates.grid.profiles
            [if plates.grid.member.is_prismatic() { 0..0 } else { 1..plates.grid.profiles.len() }];
        others.iter().all(|profile| profile.images(isometry).as_ref() == Some(&found)).then_some(())?;
        let Images { nodes, walls: strips } = found;
        let holes = &plates.grid.member.holes;
        let has_image = |hole: &crate::Hole| {
            let image = isometry.centre + turn * (hole.centre - isometry.centre);
            let is_image = |other: &crate::Hole| {
                (other.x, other.half, other.radius) == (hole.x, hole.half, hole.radius)
                    && (other.centre - image).norm() < 1e-9 * section.size()
            };
            holes.iter().any(is_image)
        };
        holes.iter().all(has_image).then_some(())?;
        let rounded = &plates.grid.corners;
        let is_alike = |(node, &image): (usize, &usize)| {
            rounded.of_node(node).is_some() == rounded.of_node(image).is_some()
        };
        nodes.iter().enumerate().all(is_alike).then_some(())?;
        let corners = rounded.all.iter().map(|corner| rounded.of_strip(strips[corner.strips[0]]));
        let corners = corners
            .enumerate()
            .map(|(index, image)| Some(multiplicity((index, image?))))
            .collect::<Option<_>>()?;

        let mut images = vec![Form::new(); section.freedoms()];
        let mut set = |source: Freedom, image: Freedom, factor: f64| {
            images[section.index(source)]
                .extend((factor != 0.0).then_some((section.index(image) as u32, factor)));
        };
        for (node, &image) in nodes.iter().enumerate() {
            let [frame, other] = [node, image]
                .map(|node| Matrix2::from_columns(&[plates.frames[node], normal_of(plates.frames[node])]));
            let shares = (frame.transpose() * turn * other).map(cleared);
            let is_flat = plates.only_bends(Freedom::Z(node));
            (is_flat == plates.only_bends(Freedom::Z(image)) && !(is_flat && shares.m12 != 0.0))
                .then_some(())?;
            set(Freedom::X(node), Freedom::X(image), 1.0);
            set(Freedom::Rotation(node), Freedom::Rotation(image), turn.determinant().signum());
            for (row, column) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                let ways = [Freedom::Y, Freedom::Z];
                set(ways[row](node), ways[column](image), shares[(row, column)]);
            }
        }
        let mut bands = Vec::new();
        for band in &plates.bands.all {
            let image = plates.bands.of_strip[strips[band.strips.start]].0;
            let other = &plates.bands.all[image];
            band.strips.clone().all(|strip| other.strips.contains(&strips[strip])).then_some(())?;
            let [first, other] = [band, other].map(|band| band.strips.start);
            let sense = plates.directions[first].dot(&(turn * plates.directions[other])).signum();
            set(Freedom::WarpingBubble(first), Freedom::WarpingBubble(other), 1.0);
            set(Freedom::StretchBubble(first), Freedom::StretchBubble(other), sense);
            bands.push(multiplicity((bands.len(), image)));
        }
        Some(Self {
            images,
            bands,
            corners,
            strips: strips.into_iter().enumerate().map(multiplicity).collect(),
        })
    }

    /// Each freedom in terms of those that lead, in the motions that are `parity` times their own image.
    fn followers(&self, parity: f64) -> Vec<Form> {
        let share = |row: usize, column: usize| {
            let term = self.images[row].iter().find(|term| term.0 as usize == column);
            cleared(f64::from(u8::from(row == column)) + parity * term.map_or(0.0, |term| term.1))
        };
        let leads = |freedom: usize| match self.images[freedom][..] {
            // The two components at a fold on the mirror move together, and the larger leads.
            [(first, _), (second, _)] if [first, second].contains(&(freedom as u32)) => {
                let [first, second] = [first, second].map(|freedom| freedom as usize);
                freedom == if share(first, first) >= share(second, second) { first } else { second }
            }
            [(first, _), ..] => freedom <= first as usize && share(freedom, freedom) > 0.5,
            [] => false,
        };
        let follower = |freedom: usize| {
            let mut sources: Vec<usize> = self.images[freedom].iter().map(|term| term.0 as usize).collect();
            sources.extend((!sources.contains(&freedom)).then_some(freedom));
            let terms = sources.into_iter().filter(|&source| leads(source));
            terms
                .map(|source| (source as u32, share(freedom, source) / share(source, source)))
                .filter(|term| term.1 != 0.0)
                .collect()
        };
        (0..self.images.len()).map(follower).collect()
    }

    /// The nodal unknowns in terms of those of one half, and which of the `used` ones that half has.
    pub fn half(&self, plates: &Plates, parity: f64, used: &[bool]) -> (Map, Vec<bool>) {
        let (followers, axial) = (self.followers(parity), plates.grid.section().axial_freedoms());
        let (mut map, mut leading, mut row) =
            (MapBuilder::default(), Vec::with_capacity(used.len()), Form::new());
        let mut append = |freedoms: std::ops::Range<usize>| {
            let offset = (leading.len() - freedoms.start) as u32;
            for freedom in freedoms {
                let (terms, is_used) = (&followers[freedom], used[leading.len()]);
                row.clear();
                row.extend(
                    terms.iter().filter(|_| is_used).map(|&(leader, factor)| (leader + offset, factor)),
                );
                map.push_row(&row);
                leading.push(is_used && terms.iter().any(|term| term.0 as usize == freedom));
            }
        };
        let station = [0..followers.len(), axial..followers.len()];
        for (element, blocks) in plates.blocks.iter().enumerate() {
            if element == 0 || blocks.ends[0] != plates.blocks[element - 1].ends[1] {
                station.clone().into_iter().for_each(&mut append);
            }
            std::iter::once(0..axial).chain(station.clone()).for_each(&mut append);
        }
        (map.finish(used.len()), leading)
    }
}
