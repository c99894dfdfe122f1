//! Shapes sampled for drawing.

use super::participation::{Names, places};
use crate::results::{Drawing, Facet, Strip, Surface};
use gbt_beam::plate::Plates;
use gbt_beam::{Displaced, Fastener, Field, Member, Place};
use gbt_section::{Modes, Strips, Walls};
use nalgebra::Matrix3x2;

/// About the most points in one surface.
const MOST_POINTS: usize = 16_000;

/// Each strip of a section cut into equal parts, so that its curved shape can be drawn with straight lines.
pub(crate) struct Sampler {
    parts: Strips,
    pub strips: Vec<Strip>,
    /// The strip, and the fraction of its width, at each point.
    sources: Vec<(usize, f64)>,
}

impl Sampler {
    /// `section` is some walls divided by `strips`. Its widest strip gets `parts` parts.
    pub fn new(section: &Walls, strips: &Strips, parts: usize) -> Self {
        let widths = || (0..section.walls().len()).map(|strip| section.width(strip));
        let widest = widths().fold(0.0, f64::max);
        let parts =
            Strips::even(widths().map(|width| (parts as f64 * (width / widest).sqrt()).ceil() as usize));
        let (fine, parents): (_, Vec<_>) = (section.divide(&parts), strips.parents().collect());
        let mut sources = vec![(0, 0.0); fine.nodes().len()];
        let mut strips = Vec::new();
        for (piece, (strip, edges)) in fine.walls().iter().zip(parts.parents()) {
            (0..2).for_each(|side| sources[piece.nodes[side]] = (strip, edges[side]));
            let (wall, [from, to]) = parents[strip];
            strips.push(Strip {
                points: piece.nodes,
                wall,
                part: section.part_of_wall(strip),
                edges: edges.map(|edge| from + edge * (to - from)),
            });
        }
        Self { parts, strips, sources }
    }

    pub fn points(&self, section: &Walls) -> Vec<[f64; 2]> {
        section.divide(&self.parts).nodes().iter().map(|&point| point.into()).collect()
    }

    pub fn displacements(&self, section: &Walls, freedoms: &[f64]) -> Vec<[f64; 3]> {
        self.sources.iter().map(|&(strip, at)| section.displacement(strip, at, freedoms)).collect()
    }
}

/// The sampler and the places that keep a surface of this grid to a drawable size.
fn sampling(theory: &impl Displaced) -> (Sampler, Vec<Place>) {
    let grid = theory.grid();
    let cells = grid.elements() * grid.section().walls().len();
    let parts = (MOST_POINTS / cells).isqrt().clamp(1, 4);
    (Sampler::new(grid.section(), &grid.mesh.strips, parts), places(grid, parts - 1))
}

pub(crate) fn surface(theory: &impl Displaced, field: &Field) -> Surface {
    let (grid, (sampler, places)) = (theory.grid(), sampling(theory));
    let mut surface = Surface {
        x: vec![],
        strips: sampler.strips.clone(),
        points: vec![],
        displacements: vec![],
        stresses: vec![],
        cut: vec![],
        facets: vec![],
        fasteners: vec![],
    };
    for place in places {
        let (section, x) = (grid.strips_at(place), grid.x(place));
        surface.x.push(x);
        surface.points.extend(sampler.points(&section).into_iter().map(|[y, z]| [x, y, z]));
        surface.displacements.extend(sampler.displacements(&section, &theory.freedoms_at(field, place)));
    }
    if !grid.member.is_whole() {
        cut_holes(grid.member, &mut surface);
    }
    if grid.member.has_short_parts() {
        rest_absent_parts(grid.member, &mut surface);
    }
    surface.fasteners = fasteners(grid.member, &surface);
    surface
}

/// Takes the motion from the points beyond the ends of each part, which belong to nothing.
fn rest_absent_parts(member: &Member, surface: &mut Surface) {
    let count = surface.points_per_section();
    for (section, &x) in surface.x.iter().enumerate() {
        for point in surface
            .strips
            .iter()
            .filter(|strip| !member.reaches(strip.part, x))
            .flat_map(|strip| strip.points)
        {
            surface.displacements[section * count + point] = [0.0; 3];
        }
    }
}

/// See [`Surface::fasteners`]. A node keeps its number among the points of a section.
pub(crate) fn fasteners(member: &Member, surface: &Surface) -> Vec<[usize; 2]> {
    let of_one = |fastener: &Fastener| {
        let [first, last] = fastener.extent.ends().map(|x| {
            surface.x.partition_point(|&other| other < x - member.resolution()).min(surface.x.len() - 1)
        });
        let (nodes, count) = (fastener.nodes, surface.points_per_section());
        (first..=last).map(move |section| nodes.map(|node| section * count + node))
    };
    member.fasteners.iter().flat_map(of_one).collect()
}

/// Marks the quadrilaterals that a hole reaches into, and adds what is left of them as facets.
fn cut_holes(member: &Member, surface: &mut Surface) {
    let quadrilaterals: Vec<([usize; 4], usize)> =
        surface.quadrilaterals().zip(surface.strips.iter().map(|strip| strip.wall).cycle()).collect();
    for (corners, wall) in quadrilaterals {
        let vertices = corners.map(|corner| {
            Matrix3x2::from_columns(&[surface.points[corner].into(), surface.displacements[corner].into()])
        });
        let clearance = |vertex: Matrix3x2<f64>| {
            member.clearance(wall, vertex.m11, vertex.column(0).yz()) + 1e-9 * member.size()
        };
        if !member.reaches(member.section().part_of_wall(wall), (vertices[0].m11 + vertices[1].m11) / 2.0) {
            surface.cut.push(true);
            continue;
        }
        let (clearances, middle) =
            (vertices.map(clearance), clearance(vertices.iter().sum::<Matrix3x2<f64>>() / 4.0));
        let is_cut = clearances.iter().any(|&distance| distance < 0.0) || middle < 0.0;
        surface.cut.push(is_cut);
        let mut left = Vec::new();
        for (a, b) in (0..4).map(|corner| (corner, (corner + 1) % 4)).filter(|_| is_cut) {
            left.extend((clearances[a] >= 0.0).then_some(vertices[a]));
            left.extend((clearances[a] * clearances[b] < 0.0).then(|| {
                vertices[a] + (vertices[b] - vertices[a]) * clearances[a] / (clearances[a] - clearances[b])
            }));
        }
        let triangles = (2..left.len()).map(|last| [left[0], left[last - 1], left[last]]);
        for corners in triangles
            .filter(|corners| clearance(corners.iter().sum::<Matrix3x2<f64>>() / 3.0) > 1e-6 * member.size())
        {
            let [points, displacements] =
                [0, 1].map(|column| corners.map(|corner| corner.column(column).into()));
            surface.facets.push(Facet { points, displacements, stresses: [0.0; 3], stiffener: None });
        }
    }
}

/// A surface with the stiffener plates.
pub(crate) fn with_stiffeners(plates: &Plates, field: &Field) -> Surface {
    let mut surface = surface(plates, field);
    surface.facets.extend(plates.stiffener_facets(field).into_iter().map(|facet| Facet {
        points: facet.points,
        displacements: facet.displacements,
        stresses: facet.stresses,
        stiffener: Some(facet.plate),
    }));
    surface
}

/// A surface with its membrane stresses.
pub(crate) fn stressed(plates: &Plates, field: &Field) -> Surface {
    let (sampler, places) = sampling(plates);
    let mut stresses = Vec::new();
    for pair in places.windows(2) {
        let end = if pair[1].element == pair[0].element { pair[1].at } else { 1.0 };
        let middle = Place { at: (pair[0].at + end) / 2.0, ..pair[0] };
        stresses.extend(
            sampler.parts.parents().map(|(strip, [from, to])| {
                plates.stress_at(field, middle, strip, (from + to) / 2.0).membrane
            }),
        );
    }
    let (mut surface, grid) = (Surface { stresses, ..with_stiffeners(plates, field) }, &plates.grid);
    surface.stresses.iter_mut().zip(&surface.cut).filter(|pair| *pair.1).for_each(|pair| *pair.0 = [0.0; 3]);
    for facet in surface.facets.iter_mut().filter(|facet| facet.stiffener.is_none()) {
        let [x, y, z] = [0, 1, 2].map(|axis| facet.points.iter().map(|point| point[axis] / 3.0).sum::<f64>());
        let element =
            grid.mesh.stations.partition_point(|&station| station < x).clamp(1, grid.elements()) - 1;
        let place = Place { element, at: (x - grid.mesh.stations[element]) / grid.length(element) };
        let section = grid.strips_at(place);
        let strips =
            (0..section.walls().len()).map(|strip| (strip, section.nearest_on(strip, [y, z].into())));
        let (strip, (edge, _)) = strips.min_by(|a, b| a.1.1.total_cmp(&b.1.1)).unwrap_or_default();
        facet.stresses = plates.stress_at(field, place, strip, edge).membrane;
    }
    surface
}

/// The modes whose numbers, from 1, are `wanted`.
pub(crate) fn deformation_modes(
    section: &Walls,
    modes: &Modes,
    names: &Names,
    wanted: impl Fn(usize) -> bool,
) -> Vec<Drawing> {
    let (sampler, families) =
        (Sampler::new(section, &Strips::even(vec![1; section.walls().len()]), 6), &names.families);
    let drawing = |index: usize| Drawing {
        number: index + 1,
        name: names.name(index),
        family: families[index],
        strips: sampler.strips.clone(),
        points: sampler.points(section),
        displacements: sampler.displacements(section, &modes.all()[index].shape),
    };
    (0..families.len()).filter(|index| wanted(index + 1)).map(drawing).collect()
}
