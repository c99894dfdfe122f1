//! The local, distortional and global critical loads of a signature curve, and their shapes.

use super::tracer::{Sample, Tracer};
use super::{Curve, resultants};
use crate::analysis::drawing::{self, Sampler};
use crate::analysis::failure::{Failure, Solved};
use crate::results::{Critical, Family, Shapes, Signature, Source, Surface};
use gbt_beam::Basis;
use gbt_section::Modes;
use std::f64::consts::PI;

/// A restraint along the member can make several global half-waves lower than one. Up to this many are tried.
const MOST_HALF_WAVES: usize = 20;

/// A critical half-wave: its length, and the section's freedoms in it.
pub(super) type HalfWaveShape = (f64, Vec<f64>);

/// Fills in the critical loads of `signature`, and returns their shapes.
pub(super) fn loads(
    curve: &mut Curve,
    modes: &Modes,
    lengths: &[f64],
    minima: &[Sample],
    signature: &mut Signature,
) -> Solved<Vec<HalfWaveShape>> {
    let mut shapes = Vec::new();
    for (family, slot) in [
        (Family::Local, &mut signature.local),
        (Family::Distortional, &mut signature.distortional),
        (Family::Global, &mut signature.global),
    ] {
        let of_class = minima.iter().zip(&signature.minima).filter(|(_, point)| point.class == Some(family));
        let found = match lowest(of_class.map(|(sample, _)| sample.clone())) {
            _ if family == Family::Global => global(curve, modes)?,
            Some(minimum) => Some((curve.tracer.freedoms(&minimum), minimum, Source::Minimum)),
            None if curve.problem.analysis.selection.is_some() => None,
            None => at_pure_minimum(curve, modes, family, lengths)?,
        };
        if let Some((Some(freedoms), Sample { length, value, .. }, source)) = found {
            *slot = resultants(&curve.problem.member, [value, 1.0]).map(|critical| Critical {
                length,
                load_factor: value,
                critical,
                source,
            });
            shapes.push((length, freedoms));
        }
    }
    Ok(shapes)
}

type Found = Option<(Option<Vec<f64>>, Sample, Source)>;

fn lowest(samples: impl IntoIterator<Item = Sample>) -> Option<Sample> {
    samples.into_iter().min_by(|a, b| a.value.total_cmp(&b.value))
}

/// The curve of one family alone, unless the section has none of it or the restraints hold it all.
fn pure(curve: &Curve, modes: &Modes, family: Family) -> Solved<Option<Tracer>> {
    let chosen: Vec<usize> =
        (0..modes.all().len()).filter(|&mode| Family::of(modes.all()[mode].family) == family).collect();
    match Tracer::new(curve.problem, &curve.strips, &curve.section, Basis::Modal(modes, &chosen)) {
        Err(Failure::Numerical(gbt_beam::Error::NothingMoves)) => Ok(None),
        tracer => tracer.map(Some),
    }
}

/// The curve at the length where one family alone has its minimum.
fn at_pure_minimum(curve: &mut Curve, modes: &Modes, family: Family, lengths: &[f64]) -> Solved<Found> {
    // The dense matrices of a few hundred local modes would take longer than all the rest.
    let too_many = modes.all().iter().filter(|mode| Family::of(mode.family) == family).count() > 200;
    let Some(mut alone) = (if too_many { None } else { pure(curve, modes, family)? }) else {
        return Ok(None);
    };
    let mut spaced = lengths.to_vec();
    spaced.dedup_by(|next, kept| *next < 1.5 * *kept);
    let samples = alone.trace(&spaced)?;
    let Some(minimum) = lowest(alone.minima(&samples)?) else { return Ok(None) };
    Ok(lowest(curve.tracer.trace(&[minimum.length])?)
        .map(|sample| (curve.tracer.freedoms(&sample), sample, Source::PureModeLength)))
}

/// Global buckling at the member's length.
fn global(curve: &mut Curve, modes: &Modes) -> Solved<Found> {
    let problem = curve.problem;
    let Some(mut alone) = (if problem.has_length { pure(curve, modes, Family::Global)? } else { None })
    else {
        return Ok(None);
    };
    let lengths: Vec<f64> =
        (1..=MOST_HALF_WAVES).map(|waves| problem.member.length() / waves as f64).collect();
    let samples = curve.tracer.trace(&lengths)?;
    if samples[0].value == 0.0 {
        return Err(Failure::Unstable);
    }
    let points = curve.points(modes, &Vec::from_iter(&samples));
    let global = samples.into_iter().zip(points).take_while(|(_, point)| point.class == Some(Family::Global));
    Ok(match lowest(global.map(|(sample, _)| sample)) {
        Some(sample) => Some((curve.tracer.freedoms(&sample), sample, Source::MemberLength)),
        None if problem.analysis.selection.is_some() => None,
        None => {
            lowest(alone.trace(&lengths)?).map(|sample| (alone.freedoms(&sample), sample, Source::PureMode))
        }
    })
}

pub(super) fn shapes(curve: &Curve, modes: &Modes, critical: &[HalfWaveShape]) -> Shapes {
    const STEPS: usize = 24;
    let (section, sampler) = (&curve.section, Sampler::new(&curve.section, &curve.strips, 4));
    let surface = |(length, freedoms): &HalfWaveShape| {
        let (points, moved) = (sampler.points(section), sampler.displacements(section, freedoms));
        let size = moved.iter().map(|&[u, v, w]| u.abs().max(v.hypot(w))).fold(0.0, f64::max);
        let x: Vec<f64> = (0..=STEPS).map(|step| length * step as f64 / STEPS as f64).collect();
        let wave = |x: f64| {
            moved
                .iter()
                .map(move |&[u, v, w]| ((PI * x / length).sin_cos(), [u, v, w]))
                .map(|((sin, cos), [u, v, w])| [u * cos / size, v * sin / size, w * sin / size])
        };
        Surface {
            strips: sampler.strips.clone(),
            points: x.iter().flat_map(|&x| points.iter().map(move |&[y, z]| [x, y, z])).collect(),
            displacements: x.iter().copied().flat_map(wave).collect(),
            stresses: Vec::new(),
            x,
        }
    };
    let first_local = modes
        .all()
        .iter()
        .take_while(|mode| Family::of(mode.family) as usize <= Family::Distortional as usize)
        .count();
    let drawings = drawing::deformation_modes(section, modes, |number| {
        (2..=(first_local + 3).min(13)).contains(&number)
    });
    Shapes { modes: critical.iter().map(surface).collect(), first_order: None, drawings }
}
