//! The meshes that meet a member's needs and resolve its waves.

use super::grading::{Patch, divide};
use super::mirrored::mirror_bands;
use super::needs::Needs;
use super::{Focus, Mesh, Override, Wave, flats, nearest, strips_in};
use crate::{Error, Member, check_memory};
use gbt_section::{Flat, Images, Point, Strips};

/// How fast sizes may grow with the distance from what needs them small, at a fineness of 1.
const GROWTH: f64 = 1.0;
/// The size at the end of a rigid restraint, over the section's. The stress there is singular, as under a punch.
const AT_PUNCH: f64 = 0.02;
/// The width of a strip at a concentrated force, over that of its flat.
const STRIP_AT_FORCE: f64 = 0.4;
/// The width of a strip beside a flat that buckles, over the half-wavelength.
const BESIDE_WAVE: f64 = 0.5;
/// The width of any strip, over the section's size.
const WIDEST_STRIP: f64 = 0.75;
/// The length of an element, over the half-wavelength that it resolves.
const PER_HALF_WAVE: f64 = 0.75;
/// No memory holds a mesh with more elements.
const MOST_ELEMENTS: usize = 200_000;

/// Builds meshes of any fineness for one member.
#[derive(Debug, Clone)]
pub struct Mesher<'a> {
    member: &'a Member,
    fixed: Override,
    keys: Vec<f64>,
    flats: Vec<Flat>,
    needs: Needs,
    /// The first symmetry of the section.
    mirror: Option<Images>,
    focus: Option<Focus>,
}

impl<'a> Mesher<'a> {
    /// Prepares meshes that can show `modes` global modes.
    pub fn new(member: &'a Member, fixed: Override, modes: usize) -> Self {
        let section = member.section();
        let mirror = section.likely_isometries().into_iter().find_map(|isometry| section.images(isometry));
        let (keys, needs) = (member.key_positions(), Needs::of(member, modes));
        Self { member, fixed, keys, flats: flats(member), needs, mirror, focus: None }
    }

    /// Makes the meshes from now on coarse outside `focus`.
    pub fn focus_on(&mut self, focus: Focus) {
        self.focus = Some(focus);
    }

    /// Where the meshes are refined, unless that is everywhere.
    pub fn focus(&self) -> Option<&Focus> {
        self.focus.as_ref()
    }

    /// The mesh that resolves `waves`, with all sizes in proportion to `fineness`. At a fineness of 1 a load
    /// factor is usually within a few per cent.
    pub fn mesh(&self, fineness: f64, waves: &[Wave]) -> Result<Mesh, Error> {
        let strips = self.strips(fineness, waves);
        let of_membranes: Vec<Wave> = waves.iter().map(Wave::of_membrane).collect();
        let snapped = |(wanted, cuts): (&Vec<f64>, &Vec<f64>)| {
            let mut chosen: Vec<f64> =
                wanted.iter().filter_map(|&at| cuts.get(nearest(cuts, at)).copied()).collect();
            chosen.dedup();
            chosen
        };
        let mut membranes = Strips {
            cuts: self
                .strips(
                    fineness,
                    &of_membranes
                        .iter()
                        .map(|wave| Wave { half_wave: f64::INFINITY, ..*wave })
                        .collect::<Vec<_>>(),
                )
                .cuts
                .iter()
                .zip(&strips.cuts)
                .map(snapped)
                .collect(),
        };
        // Under a concentrated force the stresses vary as quickly as any wave.
        let is_pressed = |flat: &&Flat| {
            self.needs.pressed.iter().any(|force| self.carries(flat, force))
                || flat.nodes.iter().any(|node| self.needs.dragged.contains(node))
        };
        for &wall in self.flats.iter().filter(is_pressed).flat_map(|flat| &flat.walls) {
            membranes.cuts[wall].clone_from(&strips.cuts[wall]);
        }
        self.mirror
            .iter()
            .for_each(|images| mirror_bands(self.member.section(), images, &strips, &mut membranes));
        let stations = self.stations(fineness, waves)?;
        let mut membrane_stations: Vec<usize> =
            self.stations(fineness, &of_membranes)?.iter().map(|&x| nearest(&stations, x)).collect();
        membrane_stations.dedup();
        Ok(Mesh { strips, membranes, stations, membrane_stations })
    }

    /// A mesh for shell elements: strips no wider than `width`, at least `least` to a wall, and elements that
    /// grow from `fine` at every load and support to `coarse`.
    pub fn for_shells(member: &Member, width: f64, least: usize, [fine, coarse]: [f64; 2]) -> Mesh {
        let (keys, walls) = (member.key_positions(), 0..member.section().walls().len());
        let mut patches: Vec<Patch> = keys.iter().map(|&x| Patch { from: x, to: x, size: fine }).collect();
        patches.push(Patch { from: 0.0, to: member.length(), size: coarse });
        let strips =
            Strips::even(walls.map(|wall| least.max((member.widest(wall) / width - 1e-9).ceil() as usize)));
        Mesh::new(strips, joined(&keys, divide(&keys, &patches, 0.3, 1.0, 1.0)))
    }

    /// The stations alone.
    pub fn stations(&self, fineness: f64, waves: &[Wave]) -> Result<Vec<f64>, Error> {
        let mut patches = self.needs.along.clone();
        let sharpened =
            |&x: &f64| Patch { from: x, to: x, size: AT_PUNCH * self.member.size() * fineness.powi(2) };
        patches.extend(self.needs.singular.iter().map(sharpened));
        if let Some(focus) = &self.focus {
            patches = patches.into_iter().flat_map(|patch| focus.relax(patch)).collect();
        }
        patches.extend(waves.iter().filter_map(|wave| {
            wave.along.map(|[from, to]| Patch { from, to, size: PER_HALF_WAVE * wave.half_wave })
        }));
        let elements: f64 =
            patches.iter().map(|patch| (patch.to - patch.from) / (patch.size * fineness)).fold(0.0, f64::max);
        if elements > MOST_ELEMENTS as f64 {
            check_memory((elements * 1e5) as usize)?;
        }
        let evenly = |elements: usize| {
            let share = |ends: &[f64]| {
                (elements as f64 * (ends[1] - ends[0]) / self.member.length()).round() as usize
            };
            Strips::even(self.keys.windows(2).map(share)).cuts
        };
        // Even the shortest stretch is divided further in each finer mesh, or its error would go unseen.
        Ok(joined(
            &self.keys,
            self.fixed.elements.map_or_else(|| divide(&self.keys, &patches, GROWTH, fineness, 1.0), evenly),
        ))
    }

    /// The strips alone.
    pub fn strips(&self, fineness: f64, waves: &[Wave]) -> Strips {
        let section = self.member.section();
        let widths: Vec<f64> = (0..section.walls().len()).map(|wall| self.member.widest(wall)).collect();
        if let Some(strips) = self.fixed.strips {
            let widest = widths.iter().copied().fold(0.0, f64::max);
            return Strips::even(
                widths.iter().map(|width| (strips as f64 * width / widest - 1e-9).ceil() as usize),
            );
        }
        let mut shortest = vec![f64::INFINITY; self.flats.len()];
        for (flat, wave) in waves.iter().filter_map(|wave| Some((wave.flat?, wave))) {
            shortest[flat] = shortest[flat].min(wave.half_wave);
        }
        let mut cuts = vec![Vec::new(); widths.len()];
        for (index, flat) in self.flats.iter().enumerate() {
            let mut edges = vec![0.0];
            flat.walls.iter().for_each(|&wall| edges.push(edges[edges.len() - 1] + widths[wall]));
            let (width, size) = (edges[flat.walls.len()], self.member.size());
            // A flat that is drawn finely enough must still be divided further in each finer mesh.
            let drawn = flat.walls.iter().map(|&wall| widths[wall]).fold(0.0, f64::max);
            let wanted = waves
                .iter()
                .filter(|wave| wave.flat == Some(index))
                .map(|wave| (drawn / wave.strips.min(1.0)).min(width / wave.strips));
            let mut patches =
                vec![Patch { from: 0.0, to: width, size: wanted.fold(WIDEST_STRIP * size, f64::min) }];
            for (node, &edge) in flat.nodes.iter().zip(&edges) {
                let carries = |force: &(usize, Point)| force.0 == *node && self.carries(flat, force);
                if self.needs.punched.iter().any(carries) {
                    patches.push(Patch { from: edge, to: edge, size: AT_PUNCH * size * fineness.powi(2) });
                }
                // A wall that restrains a buckling flat bends over a width of about half its half-wave.
                let distance = |other: &Flat| {
                    other.edges().map(|edge| (section.nodes()[edge] - section.nodes()[*node]).norm())
                };
                for (other, half_wave) in self
                    .flats
                    .iter()
                    .zip(&shortest)
                    .filter(|(other, half_wave)| half_wave.is_finite() && *other != flat)
                {
                    let [first, second] = distance(other);
                    patches.push(Patch {
                        from: edge,
                        to: edge,
                        size: BESIDE_WAVE * half_wave + 2.0 * first.min(second),
                    });
                }
                if self.needs.pressed.iter().any(carries) || self.needs.dragged.contains(node) {
                    patches.push(Patch {
                        from: edge,
                        to: edge,
                        size: STRIP_AT_FORCE * width.max(0.5 * size),
                    });
                }
            }
            for ((&wall, &node), along) in
                flat.walls.iter().zip(&flat.nodes).zip(divide(&edges, &patches, GROWTH, fineness, 0.0))
            {
                let reversed = section.walls()[wall].nodes[0] != node;
                cuts[wall] = if reversed { along.iter().rev().map(|cut| 1.0 - cut).collect() } else { along };
            }
        }
        Strips { cuts }
    }

    /// Whether a flat takes a force on one of its nodes in its own plane.
    fn carries(&self, flat: &Flat, (node, direction): &(usize, Point)) -> bool {
        flat.nodes.contains(node) && direction.dot(&flat.span(self.member.section()).normalize()).abs() > 0.3
    }

    /// Whether a mesh shows each of `waves` well enough that its buckling load could not be overlooked.
    pub fn resolves(&self, strips: &Strips, stations: &[f64], waves: &[Wave]) -> bool {
        waves.iter().all(|wave| {
            let [from, to] = wave.along.unwrap_or_default();
            let first = stations.partition_point(|&x| x <= from).saturating_sub(1);
            let mut elements = stations[first..].windows(2).take_while(|ends| ends[0] < to);
            (self.fixed.elements.is_some()
                || elements.all(|ends| ends[1] - ends[0] <= 1.1 * PER_HALF_WAVE * wave.half_wave))
                && (self.fixed.strips.is_some()
                    || wave
                        .flat
                        .is_none_or(|flat| strips_in(&self.flats[flat], strips) as f64 >= wave.strips - 0.5))
        })
    }
}

/// The keys, with the stations at the given fractions of each interval between them.
fn joined(keys: &[f64], cuts: Vec<Vec<f64>>) -> Vec<f64> {
    let interval = |(ends, cuts): (&[f64], Vec<f64>)| {
        cuts.into_iter().map(|cut| ends[0] + cut * (ends[1] - ends[0])).chain([ends[1]]).collect::<Vec<_>>()
    };
    keys[..1].iter().copied().chain(keys.windows(2).zip(cuts).flat_map(interval)).collect()
}
