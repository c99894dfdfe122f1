//! What a shape is made of: the amplitude of each deformation mode along the member.

use super::failure::Solved;
use super::refinement::largest;
use super::selection::modes_of;
use crate::results::{Family, LeadingMode, Participation};
use gbt_beam::plate::Plates;
use gbt_beam::{Displaced, Field, Grid, Place};
use gbt_section::{Freedom, Modes, Point, Section, normal_of};
use nalgebra::DMatrix;

/// A deformation mode with a smaller share, in per cent, is not listed.
const LEAST_LISTED: f64 = 0.5;

/// A shape, decomposed.
pub(super) struct Analysed {
    /// The factor that makes its largest displacement 1.
    pub scale: f64,
    pub peak: [f64; 3],
    pub participation: Participation,
    pub leading: Vec<LeadingMode>,
    pub x: Vec<f64>,
}

/// What a mode is called, given the families of all.
pub(super) fn mode_name(families: &[Family], index: usize) -> String {
    match ["axial", "major bending", "minor bending", "torsion"].get(index) {
        Some(name) => (*name).into(),
        None => format!(
            "{} {}",
            families[index],
            families[..=index].iter().filter(|&&family| family == families[index]).count()
        ),
    }
}

pub(super) fn families(modes: &Modes) -> Vec<Family> {
    modes.all().iter().map(|mode| Family::of(mode.family)).collect()
}

/// Every station, and `between` places inside each element.
pub(super) fn places(grid: &Grid, between: usize) -> Vec<Place> {
    let inside =
        |element| (0..=between).map(move |step| Place { element, at: step as f64 / (between + 1) as f64 });
    (0..grid.elements()).flat_map(inside).chain([grid.station(grid.elements())]).collect()
}

/// The place, the point and the signed size of the largest displacement among `freedoms` at `places`.
pub(super) fn peak(grid: &Grid, places: &[Place], freedoms: &[Vec<f64>]) -> (usize, [f64; 3], f64) {
    let section = grid.section();
    let normals: Vec<Point> =
        (0..section.walls().len()).map(|strip| normal_of(section.direction(strip))).collect();
    let mut best = (0, [0; 2], nalgebra::Vector3::zeros(), 0.0);
    for (index, (&place, values)) in places.iter().zip(freedoms).enumerate() {
        let of_node = |node| {
            nalgebra::Vector3::from(
                [Freedom::X(node), Freedom::Y(node), Freedom::Z(node)]
                    .map(|freedom| values[section.index(freedom)]),
            )
        };
        for (strip, wall) in section.walls().iter().enumerate() {
            let ([a, b], turn) = (wall.nodes, |node| values[section.index(Freedom::Rotation(node))]);
            let bulge = normals[strip] * grid.width(strip, place) * (turn(a) - turn(b)) / 8.0;
            for (nodes, moved) in [
                ([a, a], of_node(a)),
                ([b, b], of_node(b)),
                ([a, b], (of_node(a) + of_node(b)) / 2.0 + bulge.insert_row(0, 0.0)),
            ] {
                // The first of equal peaks stands, so that a symmetric shape gives the same answer every time.
                if moved.norm_squared() > best.3 * (1.0 + 1e-4) {
                    best = (index, nodes, moved, moved.norm_squared());
                }
            }
        }
    }
    let (index, nodes, moved, _) = best;
    let point = (grid.position(nodes[0], places[index]) + grid.position(nodes[1], places[index])) / 2.0;
    (index, [grid.x(places[index]), point.x, point.y], moved.norm().copysign(moved[moved.iamax()]))
}

impl Analysed {
    /// From the amplitudes of modes (rows) at the positions `x` (columns).
    pub fn new(
        families: &[Family],
        amplitudes: &DMatrix<f64>,
        x: Vec<f64>,
        peak: [f64; 3],
        size: f64,
    ) -> Self {
        let mut most = vec![0.0_f64; families.len()];
        for column in amplitudes.column_iter() {
            most.iter_mut().zip(&column).for_each(|(most, amplitude)| *most = most.max(amplitude.abs()));
        }
        let total: f64 = most.iter().sum();
        let listed = largest(most.iter().copied()).min(LEAST_LISTED / 100.0 * total);
        let mut order: Vec<usize> = (0..most.len()).filter(|&mode| most[mode] >= listed).collect();
        order.sort_by(|&a, &b| most[b].total_cmp(&most[a]));
        let leading = order.into_iter().map(|mode| LeadingMode {
            number: mode + 1,
            name: mode_name(families, mode),
            family: families[mode],
            participation: 100.0 * most[mode] / total,
            amplitude: amplitudes
                .row(mode)
                .iter()
                .map(|amplitude| (amplitude / size * 1e5).round() / 1e5 + 0.0)
                .collect(),
        });
        let participation =
            Participation::from_amplitudes(families.iter().copied().zip(most.iter().copied()));
        Self { scale: 1.0 / size, peak, participation, leading: leading.collect(), x }
    }
}

/// Decomposes `fields`, with each station's own modes, and also returns those at x = 0. `known` may hold them already.
pub(super) fn of_plates(
    plates: &Plates,
    fields: &[Field],
    known: Option<Modes>,
) -> Solved<(Vec<Analysed>, Option<Modes>)> {
    if fields.is_empty() {
        return Ok((Vec::new(), known));
    }
    let grid = &plates.grid;
    let places = places(grid, 1);
    let values: Vec<Vec<Vec<f64>>> = fields
        .iter()
        .map(|field| places.iter().map(|&place| plates.freedoms_at(field, place)).collect())
        .collect();
    let peaks: Vec<_> = values.iter().map(|freedoms| peak(grid, &places, freedoms)).collect();
    let sampled = sampled(grid, &places, peaks.iter().map(|peak| peak.0));

    let first = known.map_or_else(|| modes_of(grid.section()), Ok)?;
    let size = grid.section().freedoms();
    let mut amplitudes = vec![DMatrix::zeros(size, sampled.len()); fields.len()];
    let sections: Vec<(usize, Option<Section>)> = sampled
        .iter()
        .map(|&index| (index, (!grid.member.is_prismatic()).then(|| grid.strips_at(places[index]))))
        .collect();
    let (mut latest, mut done): (Option<Modes>, usize) = (None, 0);
    for run in sections.chunk_by(|a, b| a.1 == b.1) {
        if let Some(section) = run[0].1.as_ref().filter(|_| done > 0) {
            latest = Some(modes_of(section)?.aligned_with(latest.as_ref().unwrap_or(&first)));
        }
        for ((field, values), amplitudes) in fields.iter().zip(&values).zip(&mut amplitudes) {
            let slopes =
                run.iter().flat_map(|&(index, _)| plates.slopes_at(field, places[index], &values[index]));
            let values = run.iter().flat_map(|&(index, _)| values[index].iter().copied());
            let [values, slopes] = [
                DMatrix::from_iterator(size, run.len(), values),
                DMatrix::from_iterator(size, run.len(), slopes),
            ];
            amplitudes
                .columns_mut(done, run.len())
                .copy_from(&latest.as_ref().unwrap_or(&first).amplitudes(&values, &slopes));
        }
        done += run.len();
    }
    let (families, x): (_, Vec<f64>) =
        (families(&first), sampled.iter().map(|&index| grid.x(places[index])).collect());
    let analysed = amplitudes
        .iter()
        .zip(peaks)
        .map(|(amplitudes, (_, point, size))| Analysed::new(&families, amplitudes, x.clone(), point, size));
    Ok((analysed.collect(), Some(first)))
}

/// The indices of the places to decompose at. Where the section tapers each needs a cross-section
/// analysis, so there it is the stations and the peaks alone, and fewer stations the larger the section.
fn sampled(grid: &Grid, places: &[Place], peaks: impl Iterator<Item = usize>) -> Vec<usize> {
    let nodes = grid.section().nodes().len();
    let stride = grid.elements().div_ceil((20_000_000 / nodes.pow(3)).max(2));
    let tapers = |element| (0..nodes).any(|node| grid.slope(node, element) != Point::zeros());
    let keeps = |&index: &usize| {
        index + 1 == places.len() || index % (2 * stride) == 0 || !tapers(places[index].element)
    };
    let mut sampled: Vec<usize> = (0..places.len()).filter(keeps).chain(peaks).collect();
    sampled.sort_unstable();
    sampled.dedup();
    sampled
}

/// The rigid motion nearest to a section's, by least squares over its area: `ux`, then `uy` and `uz` at
/// the shear centre, then the twist.
pub(super) fn rigid_part(
    section: &Section,
    properties: &gbt_section::Properties,
    freedoms: &[f64],
) -> [f64; 4] {
    let [x, y, z] =
        [Freedom::X, Freedom::Y, Freedom::Z].map(|of| move |node| freedoms[section.index(of(node))]);
    let arm = |axis: usize| move |node: usize| section.nodes()[node][axis] - properties.centroid[axis];
    let [ux, uy, uz] = [x, y, z].map(|motion| section.stiffness_integral(motion, |_| 1.0) / properties.axial);
    let twist = (section.stiffness_integral(z, arm(0)) - section.stiffness_integral(y, arm(1)))
        / properties.bending.trace();
    let swing = normal_of(properties.shear_centre - properties.centroid) * twist;
    [ux, uy + swing.x, uz + swing.y, twist]
}
