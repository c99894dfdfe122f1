//! The sizes that loads, supports and waves call for, and the meshes that have them.

use super::grading::{Patch, divide};
use super::mirrored::mirror_bands;
use super::{Focus, Mesh, Override, Wave, flats, in_plane, nearest};
use crate::{Action, Error, Extent, Member, Restraint, check_memory};
use gbt_section::{Flat, Images, Point, Strips};

/// How fast sizes may grow with the distance from what needs them small, at a fineness of 1.
const GROWTH: f64 = 1.0;
/// The element length at a concentrated force or an inner support, over the section's size.
const AT_FORCE: f64 = 0.6;
/// The same at one where the shear strain may not jump.
const AT_SMOOTH_FORCE: f64 = 0.1;
/// The same at the end of a rigid restraint, where the stress is singular as under a punch.
const AT_PUNCH: f64 = 0.02;
/// The same at a fork on the member's end, which disturbs little.
const AT_END_FORK: f64 = 2.0;
/// The same at such a fork under an end stress.
const AT_STRESSED_FORK: f64 = 0.7;
/// The same where a continuous restraint can force lateral buckling into short waves.
const UNDER_RESTRAINT: f64 = 3.0;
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
    /// The element lengths that the member needs whatever its stresses.
    along: Vec<Patch>,
    /// The positions where a rigid restraint ends. The error there falls only with the first power of the
    /// element length, so that length shrinks with the cube of the fineness.
    singular: Vec<f64>,
    /// The nodes at the end of a rigid restraint, with the direction held.
    punched: Vec<(usize, Point)>,
    /// The nodes that take a concentrated force, with its direction.
    pressed: Vec<(usize, Point)>,
    /// The first symmetry of the section.
    mirror: Option<Images>,
    focus: Option<Focus>,
}

impl<'a> Mesher<'a> {
    /// Prepares meshes that can show `modes` global modes.
    pub fn new(member: &'a Member, fixed: Override, modes: usize) -> Self {
        let (size, length) = (member.size(), member.length());
        let at = |x: f64, fraction: f64| Patch { from: x, to: x, size: fraction * size };
        let mut along =
            vec![Patch { from: 0.0, to: length, size: longest_span(member) / (2 * modes.max(2) + 1) as f64 }];
        let (mut singular, mut punched, mut pressed) = (Vec::new(), Vec::new(), Vec::new());
        for support in &member.supports {
            let ends = support.extent.ends();
            let is_inside = |x: &f64| *x > 0.0 && *x < length;
            let held: Vec<(usize, Point)> = match &support.restraint {
                Restraint::Motions { node: Some(node), directions, .. } => {
                    directions.iter().filter_map(|&way| Some((*node, in_plane(way)?))).collect()
                }
                _ => Vec::new(),
            };
            if support.is_continuous() && ends.iter().any(is_inside) {
                singular.extend(ends.into_iter().filter(is_inside));
                punched.extend(&held);
            }
            if support.extent.length() > size {
                along.push(Patch { from: ends[0], to: ends[1], size: UNDER_RESTRAINT * size });
            } else if support.restraint == Restraint::Fork && !is_inside(&ends[0]) {
                // The fork stops Poisson's contraction under an end stress, which dies out within a wall's width.
                let is_stressed = member
                    .loads
                    .iter()
                    .any(|load| load.extent == support.extent && matches!(load.action, Action::EndStress(_)));
                along.push(at(ends[0], if is_stressed { AT_STRESSED_FORK } else { AT_END_FORK }));
            } else {
                along.extend(ends.map(|x| at(x, AT_FORCE)));
                pressed.extend(held);
            }
        }
        for spring in &member.springs {
            let ([from, to], concentrated) = (spring.extent.ends(), spring.extent.length() <= size);
            along.push(Patch {
                from,
                to,
                size: size * if concentrated { AT_FORCE } else { UNDER_RESTRAINT },
            });
        }
        for load in member
            .loads
            .iter()
            .filter(|load| load.extent.length() <= size && !matches!(load.action, Action::EndStress(_)))
        {
            along.extend(load.extent.ends().map(|x| at(x, AT_FORCE)));
            if let Action::OnNode { node, force, .. } = load.action {
                pressed.extend(force.yz().try_normalize(0.0).map(|direction| (node, direction)));
            }
        }
        along.extend(member.shear_jumps().filter(|force| !force.1).map(|(x, _)| at(x, AT_SMOOTH_FORCE)));
        let kinks = member.profiles[1..member.profiles.len() - 1].iter().map(|profile| profile.x);
        along.extend(kinks.chain(member.stiffeners.iter().copied()).map(|x| at(x, AT_FORCE)));
        Self {
            member,
            fixed,
            keys: member.key_positions(),
            flats: flats(member),
            along,
            singular,
            punched,
            pressed,
            mirror: member
                .section()
                .likely_isometries()
                .into_iter()
                .find_map(|way| member.section().images(way)),
            focus: None,
        }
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
        let is_pressed = |flat: &&Flat| self.pressed.iter().any(|force| self.carries(flat, force));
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
        let mut patches = self.along.clone();
        let sharpened =
            |&x: &f64| Patch { from: x, to: x, size: AT_PUNCH * self.member.size() * fineness.powi(2) };
        patches.extend(self.singular.iter().map(sharpened));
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
                if self.punched.iter().any(carries) {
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
                if self.pressed.iter().any(carries) {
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
            let strips = |flat: usize| {
                self.flats[flat].walls.iter().map(|&wall| strips.cuts[wall].len() + 1).sum::<usize>()
            };
            (self.fixed.elements.is_some()
                || elements.all(|ends| ends[1] - ends[0] <= 1.1 * PER_HALF_WAVE * wave.half_wave))
                && (self.fixed.strips.is_some()
                    || wave.flat.is_none_or(|flat| strips(flat) as f64 >= wave.strips - 0.5))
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

/// The longest stretch without a support at a position.
fn longest_span(member: &Member) -> f64 {
    let discrete = member
        .supports
        .iter()
        .map(|support| support.extent)
        .filter(|extent| extent.length() <= member.size());
    let mut positions: Vec<f64> = discrete.flat_map(Extent::ends).chain([0.0, member.length()]).collect();
    positions.sort_by(f64::total_cmp);
    positions.windows(2).map(|ends| ends[1] - ends[0]).fold(0.0, f64::max)
}
