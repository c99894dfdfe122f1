//! What a shape is made of: the amplitude of each deformation mode along the member.

use super::decomposition::Decomposition;
use super::mode_class::{Class, Folding, Motion};
use crate::analysis::failure::Solved;
use crate::analysis::refinement::largest;

use crate::results::{Family, InStiffener, LeadingMode, Participation};
use gbt_beam::plate::Plates;
use gbt_beam::{Displaced, Field, Grid, Member, Place};
use gbt_section::{Freedom, Modes, Point, Walls, Warping, normal_of};
use nalgebra::DMatrix;
use std::collections::BTreeMap;

/// A mode can be a stiffener's own only if plates store this per cent of its energy.
const IN_PLATES: f64 = 30.0;
/// The most that a wall widens between two sections whose modes are found.
const WIDENING: f64 = 1.25;

/// A deformation mode with a smaller share, in per cent, is not listed.
const LEAST_LISTED: f64 = 0.5;

/// A shape, decomposed.
pub(crate) struct Analysed {
    /// The factor that makes its largest displacement 1.
    pub scale: f64,
    pub peak: [f64; 3],
    pub class: Class,
    pub stiffener: Option<InStiffener>,
    pub participation: Participation,
    /// The share of each part, if there are several.
    pub parts: BTreeMap<String, f64>,
    pub leading: Vec<LeadingMode>,
    pub x: Vec<f64>,
}

/// What the modes of a section are called. In a built-up member each part counts its own.
pub(crate) struct Names {
    pub families: Vec<Family>,
    /// The part of each mode, and the name of each part.
    parts: (Vec<usize>, Vec<String>),
}

impl Names {
    pub fn of(modes: &Modes, parts: impl IntoIterator<Item = String>) -> Self {
        Self {
            families: families(modes),
            parts: (modes.all().iter().map(|mode| mode.part).collect(), parts.into_iter().collect()),
        }
    }

    /// Those of a `member`'s modes.
    pub fn in_member(modes: &Modes, member: &Member) -> Self {
        Self::of(modes, member.parts().iter().map(|part| part.name.clone()))
    }

    /// Those of the four global modes alone.
    pub fn rigid() -> Self {
        Self { families: vec![Family::Global; 4], parts: (vec![0; 4], Vec::new()) }
    }

    pub fn name(&self, index: usize) -> String {
        let (family, (parts, names)) = (self.families[index], &self.parts);
        let before = (0..index)
            .filter(|&other| (self.families[other], parts[other]) == (family, parts[index]))
            .count();
        let name = match family {
            Family::Global => ["axial", "major bending", "minor bending", "torsion"][before].into(),
            _ => format!("{family} {}", before + 1),
        };
        names.get(parts[index]).map_or_else(|| name.clone(), |part| format!("{part}: {name}"))
    }
}

pub(crate) fn families(modes: &Modes) -> Vec<Family> {
    modes.all().iter().map(|mode| Family::of(mode.family)).collect()
}

/// Every station, and `between` places inside each element.
pub(crate) fn places(grid: &Grid, between: usize) -> Vec<Place> {
    let inside =
        |element| (0..=between).map(move |step| Place { element, at: step as f64 / (between + 1) as f64 });
    (0..grid.elements()).flat_map(inside).chain([grid.station(grid.elements())]).collect()
}

/// The point and the signed size of the largest displacement among `freedoms` at `places`.
pub(crate) fn peak(grid: &Grid, places: &[Place], freedoms: &[Vec<f64>]) -> ([f64; 3], f64) {
    let section = grid.section();
    let normals: Vec<Point> =
        (0..section.walls().len()).map(|strip| normal_of(section.direction(strip))).collect();
    let walls: Vec<usize> = grid.mesh.strips.parents().map(|parent| parent.0).collect();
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
                let point = || (grid.position(nodes[0], place) + grid.position(nodes[1], place)) / 2.0;
                if moved.norm_squared() > best.3 * (1.0 + 1e-4)
                    && grid.is_solid(walls[strip], grid.x(place), point())
                {
                    best = (index, nodes, moved, moved.norm_squared());
                }
            }
        }
    }
    let (index, nodes, moved, _) = best;
    let point = (grid.position(nodes[0], places[index]) + grid.position(nodes[1], places[index])) / 2.0;
    ([grid.x(places[index]), point.x, point.y], moved.norm().copysign(moved[moved.iamax()]))
}

impl Analysed {
    /// From the amplitudes of modes (rows) at the positions `x` (columns).
    pub fn new(names: &Names, amplitudes: &DMatrix<f64>, x: Vec<f64>, peak: [f64; 3], size: f64) -> Self {
        let (families, (of_modes, parts)) = (&names.families, &names.parts);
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
            name: names.name(mode),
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
        let share = |part: usize| {
            most.iter().zip(of_modes).filter(|own| *own.1 == part).map(|own| 100.0 * own.0 / total).sum()
        };
        Self {
            parts: parts.iter().enumerate().map(|(part, name)| (name.clone(), share(part))).collect(),
            scale: 1.0 / size,
            peak,
            class: Class::RIGID,
            stiffener: None,
            participation,
            leading: leading.collect(),
            x,
        }
    }
}

/// Decomposes `fields`, and also returns the modes at x = 0, which `known` may hold already.
///
/// Each place has its own section's modes. Those of a tapered member are found at a few positions, and the
/// amplitudes in between are blended from the two nearest, which cancels the error to first order.
pub(crate) fn of_plates(
    plates: &Plates,
    fields: &[Field],
    known: Option<Modes>,
) -> Solved<(Vec<Analysed>, Option<Decomposition>)> {
    if fields.is_empty() {
        return Ok((Vec::new(), None));
    }
    let (grid, places) = (&plates.grid, places(&plates.grid, 1));
    let (x, size): (Vec<f64>, _) =
        (places.iter().map(|&place| grid.x(place)).collect(), grid.section().freedoms());
    let first = Decomposition::new(grid.member.section(), &grid.mesh.strips, known)?;
    let mut others: Vec<(f64, Decomposition)> = Vec::new();
    for position in analysed_positions(grid) {
        let next = Decomposition::new(&grid.member.section_at(position), &grid.mesh.strips, None)?;
        let modes = next.modes.aligned_with(&others.last().map_or(&first, |before| &before.1).modes);
        others.push((position, Decomposition { modes, ..next }));
    }
    let analysed: Vec<(f64, &Decomposition)> =
        std::iter::once((0.0, &first)).chain(others.iter().map(|(x, modes)| (*x, modes))).collect();
    let walls = Folding::of(grid.member.section());

    let decompose = |(field, energy): (&Field, gbt_section::StrainEnergy)| {
        let freedoms: Vec<Vec<f64>> = places.iter().map(|&place| plates.freedoms_at(field, place)).collect();
        let slopes: Vec<Vec<f64>> = places
            .iter()
            .zip(&freedoms)
            .map(|(&place, values)| plates.slopes_at(field, place, values))
            .collect();
        let mut amplitudes = DMatrix::zeros(first.modes.all().len(), x.len());
        for (index, &(here, modes)) in analysed.iter().enumerate() {
            let (before, after) = (
                index.checked_sub(1).map(|before| analysed[before].0),
                analysed.get(index + 1).map(|after| after.0),
            );
            let weight = |x: f64| {
                if x < here { before } else { after }.map_or(1.0, |next| 1.0 - (x - here) / (next - here))
            };
            let near = x.partition_point(|&x| x < here && weight(x) <= 0.0)
                ..x.partition_point(|&x| x < here || weight(x) > 0.0);
            let [values, slopes] = [&freedoms, &slopes]
                .map(|all| DMatrix::from_vec(size, near.len(), all[near.clone()].concat()));
            for (place, column) in near.zip(modes.amplitudes(&values, &slopes).column_iter()) {
                amplitudes.column_mut(place).axpy(weight(x[place]), &column, 1.0);
            }
        }
        for (mode, own) in first.modes.all().iter().enumerate().filter(|_| grid.member.has_short_parts()) {
            (0..x.len())
                .filter(|&place| !grid.member.reaches(own.part, x[place]))
                .for_each(|place| amplitudes[(mode, place)] = 0.0);
        }
        let (mut point, mut size) = peak(grid, &places, &freedoms);
        let stiffener = in_stiffener(plates, field, energy, size);
        if let Some((_, Some(crest))) = stiffener {
            (point, size) = crest;
        }
        let shape =
            Analysed::new(&Names::in_member(&first.modes, grid.member), &amplitudes, x.clone(), point, size);
        let mut motion = Motion::default();
        for (&place, freedoms) in places.iter().zip(&freedoms).filter(|(place, _)| place.at == 0.5) {
            motion.add(&grid.strips_at(place), freedoms, grid.length(place.element));
        }
        let (mut class, stiffener) =
            (Class::of(energy, motion, &shape.participation, walls), stiffener.map(|found| found.0));
        if stiffener.is_some_and(|plate| plate.is_own_mode) {
            (class.family, class.is_lateral) = (Family::Local, false);
        }
        Analysed { class, stiffener, ..shape }
    };
    Ok((fields.iter().zip(plates.strain_energies(fields)).map(decompose).collect(), Some(first)))
}

/// A point and the signed size of its displacement.
type Crest = ([f64; 3], f64);

/// What a field does to the stiffener plates, given the energy and the largest displacement of the `walls`; with the
/// crest of a plate that moves more than they do.
fn in_stiffener(
    plates: &Plates,
    field: &Field,
    energy: gbt_section::StrainEnergy,
    walls: f64,
) -> Option<(InStiffener, Option<Crest>)> {
    /// The least per cent of the energy that is worth a mention.
    const MENTIONED: f64 = 2.0;
    let energies = plates.stiffener_energies(field);
    let (most, total) = (
        (0..energies.len()).max_by(|&a, &b| energies[a].total_cmp(&energies[b]))?,
        energies.iter().sum::<f64>(),
    );
    let energy = 100.0 * total
        / (total + energy.membrane + energy.bending_along + energy.bending_across + energy.twisting);
    let facets = if energy > IN_PLATES { plates.stiffener_facets(field) } else { Vec::new() };
    let corners = facets
        .iter()
        .flat_map(|facet| facet.points.into_iter().zip(facet.displacements.map(|moved| moved[0])));
    let crest =
        corners.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs())).filter(|crest| crest.1.abs() > walls.abs());
    (energy >= MENTIONED).then_some((
        InStiffener { x: plates.grid.member.stiffener_plates[most].x, energy, is_own_mode: crest.is_some() },
        crest,
    ))
}

/// The positions after x = 0 at which to find the modes: each profile, and enough between them that no
/// wall's width changes by more than a quarter. A large section gets fewer, since each takes long.
fn analysed_positions(grid: &Grid) -> Vec<f64> {
    let mut positions = Vec::new();
    for ends in grid.member.profiles.windows(2).filter(|_| grid.member.is_tapered()) {
        let ratios = (0..ends[0].section.walls().len())
            .map(|wall| (ends[1].section.width(wall) / ends[0].section.width(wall)).ln());
        let growth = ratios.fold(0.0_f64, |most, ratio| if ratio.abs() > most.abs() { ratio } else { most });
        let steps = (growth.abs() / WIDENING.ln()).ceil().max(1.0);
        let fraction =
            |step: f64| if growth == 0.0 { 1.0 } else { (growth * step / steps).exp_m1() / growth.exp_m1() };
        positions.extend(
            (1..=steps as usize).map(|step| ends[0].x + fraction(step as f64) * (ends[1].x - ends[0].x)),
        );
    }
    let stride = positions.len().div_ceil((100_000_000 / grid.section().nodes().len().pow(3)).max(2)).max(1);
    positions.drain(..).rev().step_by(stride).rev().collect()
}

/// The rigid motion nearest to a section's, by least squares over its area: `ux`, then `uy` and `uz` at
/// the shear centre, then the twist. That of cells is what Bredt's shear flow does work on, which leaves out
/// their distortion.
pub(crate) fn rigid_part(
    section: &Walls,
    properties: &gbt_section::Properties,
    freedoms: &[f64],
) -> [f64; 4] {
    let [x, y, z] =
        [Freedom::X, Freedom::Y, Freedom::Z].map(|of| move |node| freedoms[section.index(of(node))]);
    let arm = |axis: usize| move |node: usize| section.nodes()[node][axis] - properties.centroid[axis];
    let [ux, uy, uz] = [x, y, z].map(|motion| section.stiffness_integral(motion, |_| 1.0) / properties.axial);
    let mut twist = (section.stiffness_integral(z, arm(0)) - section.stiffness_integral(y, arm(1)))
        / properties.bending.trace();
    if let Some((flows, share)) = Warping::new(section).torque_flows() {
        let work = |(strip, flow): (usize, &f64)| {
            let local = section.local(strip, freedoms);
            flow * section.width(strip) * ((local[3] + local[4]) / 2.0 + 2.0 / 3.0 * local[5])
        };
        twist += share * (flows.iter().enumerate().map(work).sum::<f64>() - twist);
    }
    let swing = normal_of(properties.shear_centre - properties.centroid) * twist;
    [ux, uy + swing.x, uz + swing.y, twist]
}
