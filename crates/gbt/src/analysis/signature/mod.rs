//! The signature curve: strips refined to the tolerance, the curve, its minima, and the critical loads.

mod critical;
mod minima;
mod tracer;
mod trend;

use super::failure::Solved;
use super::findings::decomposition::Decomposition;
use super::findings::mode_class::{Class, Folding, Motion};
use super::findings::participation::families;
use super::findings::sway::Sought;
use super::findings::sway::Swaying;
use super::findings::{Findings, contact, summary};
use super::refinement::{self, largest};
use super::selection;
use crate::Options;
use crate::results::{
    Accuracy, ClassLoad, Critical, CurvePoint, Outcome, Participation, Resultants, Signature,
};
use gbt_beam::half_wave::{end_stresses, strip_error};
use gbt_beam::mesh::{self, Marks, Part};
use gbt_beam::{Basis, Member, Permanence};
use gbt_model::Problem;
use gbt_section::{Alone, Distortion, Section, Skeleton, Strips, Walls};
use nalgebra::DMatrix;
use std::f64::consts::PI;
use tracer::{Sample, Tracer};

/// The longest half-wave that is scanned, over the section's size: where the curve is shown or a restraint can make a long minimum, and otherwise.
const FAR: f64 = 200.0;
const NEAR: f64 = 40.0;
/// The shortest, over the slenderest flat's width and over the section's size. No minimum is as short.
const OF_FLAT: f64 = 0.2;
const OF_SECTION: f64 = 0.1;
/// A chosen length is left out within this ratio of a given one.
const REPEATED: f64 = 0.9;
/// The first strips are a little finer than a member's, since a curve always has local waves.
const FINENESS: f64 = 0.9;

/// The lengths that the program chooses, in each factor of ten.
const PER_DECADE: f64 = 16.0;
/// The ratio between the lengths at which the error is estimated.
const PROBE_RATIO: f64 = 2.0;
/// What the estimate is multiplied by, for the lengths in between and for the polynomials that it leaves out.
const UNSEEN: f64 = 2.0;
const MOST_MESHES: usize = 10;
/// A curve that is traced for its minima alone ends at this multiple of the longest that can be one, and its lengths are at
/// least this ratio apart.
const BEYOND_MINIMA: f64 = 3.0;
const INNER_STEP: f64 = 1.2;

/// The section on its final strips, ready to be solved at any length.
struct Curve<'a> {
    problem: &'a Problem,
    strips: Strips,
    section: Walls,
    tracer: Tracer,
    /// The half-wave of the free section's pure distortion, if the stresses can cause that.
    distortion: Option<f64>,
}

/// The results. With a `sway` they have the global load for those motions too.
pub(super) fn run(problem: &Problem, options: &Options, sway: Option<Sought>) -> Solved<Findings> {
    let scanned = scanned_lengths(problem);
    let (mut curve, error, meshes) = converge(problem, &probes(problem, &scanned), options)?;
    curve.distortion = pure_distortion(&problem.member)?;
    options.report(|| format!("{} half-wavelengths", scanned.len()));
    let samples = curve.tracer.trace(&scanned)?;
    let minima = curve.tracer.minima(&samples)?;
    let modes = Decomposition::new(problem.member.section(), &curve.strips, None)?;

    let find = |length: f64| &samples[samples.partition_point(|sample| sample.length < length)];
    let shown: Vec<&Sample> = problem
        .analysis
        .lengths
        .as_ref()
        .map_or_else(|| samples.iter().collect(), |given| given.iter().copied().map(find).collect());
    let unstable =
        shown.iter().filter(|sample| sample.value == 0.0).map(|sample| sample.length).reduce(f64::min);
    let mut signature = Signature {
        curve: curve.points(&modes, &shown),
        minima: curve.points(&modes, &Vec::from_iter(&minima)),
        local: None,
        distortional: None,
        global: None,
        notes: Vec::new(),
    };
    let (critical, for_design) =
        critical::loads(&mut curve, &modes, [&samples, &minima], &mut signature, sway)?;
    let of_class = |critical: Critical| ClassLoad {
        load_factor: critical.load_factor,
        error_estimate: Some(error),
        critical: critical.critical,
        x: 0.0,
        lateral_distortional: critical.lateral_distortional,
    };
    let lowest = signature.lowest();
    let swaying = sway.map(|_| Swaying {
        lowest,
        global: signature.global.map(of_class),
        for_design,
        error,
        ..Swaying::default()
    });
    Ok(Findings {
        outcome: Outcome::Signature(signature),
        fasteners: Vec::new(),
        swaying,
        resultants: [[1.0, 0.0], [0.0, 1.0]].map(|factors| resultants(&problem.member, factors)),
        accuracy: Accuracy {
            error_estimate: problem.analysis.mesh.strips.is_none().then_some(error + curve.tracer.round_off),
            tolerance: problem.analysis.tolerance,
            unknowns: curve.tracer.unknowns(),
            strips: curve.strips.count(),
            elements: 0,
            meshes,
            engine: gbt_eigen::Engine::Reentrant.name().into(),
        },
        warnings: Vec::from_iter(
            contact::of_waves(&problem.member, &curve.section, &critical).into_iter().chain(unstable.map(
                |length| {
                    format!(
                        "from a half-wavelength of {length:.4e} the permanent loads \
 alone cause buckling; the curve is 0 there"
                    )
                },
            )),
        ),
        shapes: options.shapes.then(|| critical::shapes(&curve, &modes, &critical)),
    })
}

/// The local and the distortional load factor, each with its half-wave, from as much of the curve as has them.
pub(super) fn of_section(problem: &Problem) -> Solved<[Option<[f64; 2]>; 2]> {
    let (member, distortion) = (&problem.member, pure_distortion(&problem.member)?);
    let longest = BEYOND_MINIMA * distortion.unwrap_or(0.0).max(member.size());
    let mut lengths = scanned_lengths(problem);
    lengths.retain(|&length| length <= longest || member.section().is_star());
    lengths.dedup_by(|next, kept| *next < INNER_STEP * *kept);
    let (mut curve, ..) = converge(problem, &probes(problem, &lengths)[1..], &Options::inner())?;
    curve.distortion = distortion;
    let samples = curve.tracer.trace(&lengths)?;
    let minima = curve.tracer.minima(&samples)?;
    let modes = Decomposition::new(member.section(), &curve.strips, None)?;
    critical::of_section(&mut curve, &modes, &lengths, &minima)
}

/// The least of the curve at some `lengths`, unless the stresses cannot buckle it there.
pub(super) fn least_at(problem: &Problem, lengths: &[f64]) -> Solved<Option<f64>> {
    let (mut curve, ..) = converge(problem, &[lengths[0], lengths[lengths.len() / 2]], &Options::inner())?;
    let values = curve.tracer.trace(lengths)?.into_iter().map(|sample| sample.value);
    Ok(values.filter(|value| value.is_finite()).reduce(f64::min))
}

/// The half-wave at which the free section's purely distortional shapes buckle first, if the variable stresses buckle them.
/// A section with no free edge has none: its cells rack only in long waves, and then as a minimum of the curve or not at all.
/// Of several parts, the shortest counts.
fn pure_distortion(member: &Member) -> Solved<Option<f64>> {
    let stresses = end_stresses(member, &Strips::whole(member.section()), Permanence::Variable);
    let mut lengths = Vec::new();
    for Alone { section, walls, .. } in member.section().apart() {
        lengths.extend(distortion_of(&section, &Vec::from_iter(walls.iter().map(|&wall| stresses[wall])))?);
    }
    Ok(lengths.into_iter().reduce(f64::min))
}

fn distortion_of(section: &Section, stresses: &[[f64; 2]]) -> Solved<Option<f64>> {
    if Skeleton::of(section).joints.iter().all(|joint| joint.plates.len() > 1) {
        return Ok(None);
    }
    let Some(distortion) = Distortion::of(section)? else { return Ok(None) };
    let sharp = distortion.section();
    // A plate's stress runs on to the corner that its bend rounds off.
    let of_plate = |plate: usize| {
        let middle = sharp.ends(plate)[0].lerp(&sharp.ends(plate)[1], 0.5);
        let wall = (0..stresses.len())
            .min_by(|&a, &b| section.nearest_on(a, middle).1.total_cmp(&section.nearest_on(b, middle).1))
            .unwrap_or_default();
        let ([a, b], start) = (stresses[wall], section.ends(wall)[0]);
        sharp
            .ends(plate)
            .map(|end| a + (b - a) * (end - start).dot(&section.direction(wall)) / section.width(wall))
    };
    Ok(distortion.half_wave(of_plate))
}

/// The given lengths, and enough others that no minimum can lie unseen, in rising order.
fn scanned_lengths(problem: &Problem) -> Vec<f64> {
    let (member, section) = (&problem.member, problem.member.section());
    let slenderest = section
        .flats(|_| false)
        .into_iter()
        .map(|flat| (flat.span(section).norm(), section.walls()[flat.walls[0]].thickness));
    let width =
        slenderest.max_by(|a, b| (a.0 / a.1).total_cmp(&(b.0 / b.1))).map_or(section.size(), |flat| flat.0);
    let is_restrained = !member.springs.is_empty()
        || !member.fasteners.is_empty()
        || member.supports.iter().any(|support| support.is_continuous());
    let reach = if problem.analysis.lengths.is_none() || is_restrained { FAR } else { NEAR };
    let longest = (reach * section.size()).max(if problem.has_length { member.length() } else { 0.0 });
    let [first, last] = [(width * OF_FLAT).min(section.size() * OF_SECTION), longest]
        .map(|length| (length.log10() * PER_DECADE).round() as i32);

    let mut lengths = problem.analysis.lengths.clone().unwrap_or_default();
    let is_new =
        |length: &f64| lengths.iter().all(|given| !(REPEATED..REPEATED.recip()).contains(&(given / length)));
    let chosen = (first..=last)
        .map(|step| 10f64.powf(f64::from(step) / PER_DECADE))
        .map(|length| gbt_section::rounded(length, 3));
    lengths.extend(chosen.filter(is_new).collect::<Vec<_>>());
    lengths.sort_by(f64::total_cmp);
    lengths.dedup();
    lengths
}

/// A few lengths across the curve. Those that are neither shown nor near a minimum are left out, since
/// the shortest waves would set the mesh for all.
fn probes(problem: &Problem, scanned: &[f64]) -> Vec<f64> {
    let shortest = problem
        .analysis
        .lengths
        .as_ref()
        .map_or(scanned[0], |given| given.iter().copied().fold(3.0 * scanned[0], f64::min));
    let next = |length: &f64| Some(length * PROBE_RATIO).filter(|&next| next < scanned[scanned.len() - 1]);
    std::iter::successors(Some(shortest), next).collect()
}

/// The curve on strips that are fine enough at the `probes`, its error there, and the number of meshes tried.
fn converge<'a>(problem: &'a Problem, probes: &[f64], options: &Options) -> Solved<(Curve<'a>, f64, usize)> {
    let (member, fixed) = (&problem.member, selection::fixed_mesh(problem));
    let (tolerance, mut values) = (problem.analysis.tolerance, Vec::new());
    let (mut strips, mut meshes) = (mesh::strips(member, fixed.strips, FINENESS), 0);
    loop {
        meshes += 1;
        options.report(|| format!("mesh {meshes}: {} strips", strips.count()));
        let mut curve = Curve::new(problem, strips)?;
        if fixed.strips.is_some() {
            return Ok((curve, 0.0, meshes));
        }
        let samples = curve.tracer.probe(probes, &values)?;
        let coarser = std::mem::replace(&mut values, samples.iter().map(|sample| sample.value).collect());
        let (mut marks, mut error) = (Marks::default(), 0.0_f64);
        if problem.analysis.selection.is_some() {
            error = largest(refinement::compared(&coarser, &values));
            let widths = || (0..curve.strips.count()).map(|strip| curve.section.width(strip));
            let wide =
                widths().enumerate().filter(|strip| error > tolerance && 4.0 * strip.1 > largest(widths()));
            wide.for_each(|(strip, _)| marks.divide(Part::Strip(strip), 2));
        }
        for errors in curve.strip_errors(if problem.analysis.selection.is_some() { &[] } else { &samples }) {
            let sum: f64 = errors.iter().sum();
            error = error.max(sum.min(1.0));
            let parts: Vec<(f64, f64)> =
                errors.iter().map(|&error| (if error.is_finite() { error } else { 0.0 }, 1.0)).collect();
            let pieces = refinement::pieces(&parts, if sum > tolerance { tolerance / 2.0 } else { sum });
            for (strip, (pieces, error)) in pieces.into_iter().zip(errors).enumerate() {
                marks.divide(Part::Strip(strip), if error.is_finite() { pieces } else { 2 });
            }
        }
        if marks.is_empty() || meshes == MOST_MESHES {
            return Ok((curve, error, meshes));
        }
        strips = marks.strips(&curve.strips);
    }
}

impl<'a> Curve<'a> {
    fn new(problem: &'a Problem, strips: Strips) -> Solved<Self> {
        let section = problem.member.section().divide(&strips);
        let tracer = match &problem.analysis.selection {
            None => Tracer::new(problem, &strips, &section, Basis::Separated)?,
            Some(chosen) => {
                let modes = selection::modes_of(&section)?;
                Tracer::new(
                    problem,
                    &strips,
                    &section,
                    Basis::Modal(&modes, &selection::chosen(chosen, &modes)?),
                )?
            }
        };
        Ok(Self { problem, strips, section, tracer, distortion: None })
    }

    /// For each sample that buckles at a strain that a material can reach, each strip's share of its relative error.
    fn strip_errors(&self, samples: &[Sample]) -> Vec<Vec<f64>> {
        let [variable, permanent] = [Permanence::Variable, Permanence::Permanent]
            .map(|which| end_stresses(&self.problem.member, &self.strips, which));
        let of_sample = |sample: &Sample| {
            let (freedoms, energy) =
                self.tracer.freedoms(sample).map(|freedoms| (freedoms, self.tracer.energy(sample)))?;
            let of_strip = |strip: usize| {
                let stresses =
                    [0, 1].map(|edge| sample.value * variable[strip][edge] + permanent[strip][edge]);
                match strip_error(&self.section, strip, &freedoms, sample.length, stresses) {
                    // Plate theory has no wave inside a strip that is not much wider than it is thick.
                    f64::INFINITY
                        if self.section.width(strip) < 2.0 * self.section.walls()[strip].thickness =>
                    {
                        0.0
                    }
                    error => UNSEEN * error / energy,
                }
            };
            Some((0..self.strips.count()).map(of_strip).collect())
        };
        samples.iter().filter_map(of_sample).collect()
    }

    /// The amplitude of each mode (rows) in each sample (columns); zero where there is no mode.
    fn amplitudes(&self, modes: &Decomposition, samples: &[&Sample]) -> DMatrix<f64> {
        let mut values = DMatrix::zeros(self.section.freedoms(), samples.len());
        let mut slopes = values.clone();
        for (column, sample) in samples.iter().enumerate() {
            if let Some(freedoms) = self.tracer.freedoms(sample) {
                values.column_mut(column).copy_from_slice(&freedoms);
                slopes.set_column(column, &(values.column(column) * (PI / sample.length)));
            }
        }
        modes.amplitudes(&values, &slopes)
    }

    /// The class and the participation of each sample that has a mode.
    fn classes(&self, modes: &Decomposition, samples: &[&Sample]) -> Vec<Option<(Class, Participation)>> {
        let (families, amplitudes) = (families(&modes.modes), self.amplitudes(modes, samples));
        let walls = Folding::of(self.problem.member.section());
        let class = |(sample, amplitudes): (&&Sample, nalgebra::DVectorView<f64>)| {
            let (freedoms, mut motion) = (self.tracer.freedoms(sample)?, Motion::default());
            let shares = Participation::from_amplitudes(
                families.iter().copied().zip(amplitudes.iter().map(|size| size.abs())),
            );
            motion.add(&self.section, &freedoms, 1.0);
            let energy = self.section.wave_energy(&freedoms, PI / sample.length);
            Some((Class::of(energy, motion, &shares, walls), shares))
        };
        samples.iter().zip(amplitudes.column_iter()).map(class).collect()
    }

    fn points(&self, modes: &Decomposition, samples: &[&Sample]) -> Vec<CurvePoint> {
        let point = |(sample, found): (&&Sample, Option<(Class, Participation)>)| {
            let (class, participation) = found.unzip();
            CurvePoint {
                length: sample.length,
                load_factor: sample.value.is_finite().then_some(sample.value),
                class: class.map(|class| class.family),
                lateral_distortional: class.is_some_and(|class| class.is_lateral),
                energy: class.and_then(|class| class.energy),
                participation,
            }
        };
        samples.iter().zip(self.classes(modes, samples)).map(point).collect()
    }
}

/// The resultants of the variable and the permanent end stresses, each times its factor; none if there are none.
pub(super) fn resultants(member: &Member, factors: [f64; 2]) -> Option<Resultants> {
    let (section, whole) = (member.section(), Strips::whole(member.section()));
    let centroid = section.properties().centroid;
    let (mut force, mut moments, mut gross) = (0.0, gbt_section::Point::zeros(), 0.0);
    for (permanence, factor) in [Permanence::Variable, Permanence::Permanent].into_iter().zip(factors) {
        for (wall, stresses) in end_stresses(member, &whole, permanence).into_iter().enumerate() {
            let ([a, b], [start, end]) = (
                stresses.map(|stress| {
                    stress * factor * section.walls()[wall].mean_thickness() * section.width(wall)
                }),
                section.ends(wall),
            );
            force += (a + b) / 2.0;
            gross += (a.abs() + b.abs()) / 2.0;
            moments += ((start - centroid) * (2.0 * a + b) + (end - centroid) * (a + 2.0 * b)) / 6.0;
        }
    }
    let resultants = Resultants {
        force: [0.0; 3],
        compression: force,
        moment_y: moments.y,
        moment_y_at: 0.0,
        moment_z: moments.x,
    };
    (gross > 0.0).then(|| summary::cleaned(resultants, gross, section.size()))
}
