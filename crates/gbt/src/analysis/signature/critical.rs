//! The local, distortional and global critical loads of a signature curve, and their shapes.

use super::tracer::{Sample, Tracer};
use super::{Curve, resultants};
use crate::analysis::failure::{Failure, Solved};
use crate::analysis::findings::decomposition::Decomposition;
use crate::analysis::findings::drawing::{self, Sampler};
use crate::analysis::findings::mode_class::{Class, Folding, distorts};
use crate::analysis::findings::participation::Names;
use crate::analysis::findings::sway::Sought;
use crate::analysis::findings::sway::{NO_GLOBAL_LOAD, SOFTENED};
use crate::analysis::refinement::MOST_STRAIN;
use crate::results::{Critical, Family, Shapes, Signature, Source, Surface};
use gbt_beam::Basis;
use gbt_beam::half_wave::RigidWork;
use gbt_beam::plate::Sway;
use gbt_design::Global;
use gbt_section::Strips;
use std::f64::consts::PI;

/// The ratios between the lengths of a pure curve. It is smooth, and the first has its minimum refined.
const LOCAL_STEP: f64 = 1.5;
const TWIST_STEP: f64 = 1.3;

/// A restraint along the member can make several global half-waves lower than one. Up to this many are tried.
const MOST_HALF_WAVES: usize = 20;
/// The modes of a family that its pure curve is traced with. The higher ones have no part in its minimum.
const PURE_MODES: usize = 60;
/// A second minimum within this ratio of the pure distortional half-wave is the distortional one, whatever it is made of.
const SAME_WAVE: f64 = 1.6;

/// A critical half-wave: its length, and the section's freedoms in it.
pub(super) type HalfWaveShape = (f64, Vec<f64>);

/// A solved half-wave with its class.
#[derive(Clone)]
struct Found {
    sample: Sample,
    freedoms: Vec<f64>,
    class: Class,
    source: Source,
}

fn lowest(found: impl IntoIterator<Item = Found>) -> Option<Found> {
    found.into_iter().min_by(|a, b| a.sample.value.total_cmp(&b.sample.value))
}

/// The search for each class's load.
struct Classes<'a, 'b> {
    curve: &'a mut Curve<'b>,
    modes: &'a Decomposition,
    lengths: &'a [f64],
    minima: Vec<Found>,
    notes: &'a mut Vec<String>,
}

/// The local and the distortional half-wave, each with its load factor.
pub(super) fn of_section(
    curve: &mut Curve,
    modes: &Decomposition,
    lengths: &[f64],
    minima: &[Sample],
) -> Solved<[Option<[f64; 2]>; 2]> {
    let mut classes = Classes { curve, modes, lengths, minima: Vec::new(), notes: &mut Vec::new() };
    classes.minima = classes.classed(minima.to_vec(), Source::Minimum);
    Ok([classes.local()?, classes.distortional()?]
        .map(|found| found.map(|load| [load.sample.value, load.sample.length])))
}

/// Fills in the critical loads of `signature`, and returns their shapes. With a `sway`, also the global load for those motions.
pub(super) fn loads(
    curve: &mut Curve,
    modes: &Decomposition,
    [samples, minima]: [&[Sample]; 2],
    signature: &mut Signature,
    sway: Option<Sought>,
) -> Solved<(Vec<HalfWaveShape>, Global)> {
    let (member, lengths) =
        (&curve.problem.member, Vec::from_iter(samples.iter().map(|sample| sample.length)));
    let mut classes =
        Classes { curve, modes, lengths: &lengths, minima: Vec::new(), notes: &mut signature.notes };
    classes.minima = classes.classed(minima.to_vec(), Source::Minimum);
    let shown = samples.iter().filter(|sample| sample.length <= member.length()).chain(minima);
    let least = shown.map(|sample| sample.value).fold(f64::INFINITY, f64::min);
    let found = [classes.local()?, classes.distortional()?, classes.global(least, SOFTENED)?];
    let problem = classes.curve.problem;
    if found[2].is_none() && problem.has_length && problem.analysis.selection.is_none() {
        classes.notes.push(NO_GLOBAL_LOAD.into());
    }
    let mut for_design = Global::default();
    if let Some(sought) = sway.filter(|_| problem.has_length) {
        let any = if sought.softened == SOFTENED {
            found[2].clone()
        } else {
            classes.global(least, sought.softened)?
        };
        let lowest = any.map(|load| load.sample.value);
        let out_of_plane = match sought.motions {
            Sway::Any => lowest,
            _ => classes
                .swaying(lowest.map_or(least, |value| value.min(least)), sought)?
                .map(|load| load.sample.value),
        };
        for_design = Global { lowest, out_of_plane };
    }
    let mut shapes = Vec::new();
    for (slot, found) in
        [&mut signature.local, &mut signature.distortional, &mut signature.global].into_iter().zip(found)
    {
        let Some(Found { sample: Sample { length, value, .. }, freedoms, class, source }) = found else {
            continue;
        };
        *slot = resultants(member, [value, 1.0]).map(|critical| Critical {
            length,
            load_factor: value,
            critical,
            source,
            lateral_distortional: class.is_lateral,
        });
        shapes.push((length, freedoms));
    }
    Ok((shapes, for_design))
}

impl Classes<'_, '_> {
    /// Those of the curve's `samples` that have a mode.
    fn classed(&self, samples: Vec<Sample>, source: Source) -> Vec<Found> {
        let classes = self.curve.classes(self.modes, &Vec::from_iter(&samples));
        let found = |(sample, class): (Sample, Option<(Class, _)>)| {
            Some(Found { freedoms: self.curve.tracer.freedoms(&sample)?, sample, class: class?.0, source })
        };
        samples.into_iter().zip(classes).filter_map(found).collect()
    }

    fn lowest_minimum(&self, family: Family, is_lateral: bool) -> Option<Found> {
        lowest(
            self.minima
                .iter()
                .filter(|found| (found.class.family, found.class.is_lateral) == (family, is_lateral))
                .cloned(),
        )
    }

    fn local(&mut self) -> Solved<Option<Found>> {
        if let Some(minimum) = self.lowest_minimum(Family::Local, false) {
            return Ok(Some(minimum));
        }
        let problem = self.curve.problem;
        let found =
            if problem.member.section().is_star() { self.twist_of_star()? } else { self.at_pure_local()? };
        if found.is_none() && problem.analysis.selection.is_none() {
            self.notes.push("No local load: no wall buckles between its folds under these stresses.".into());
        }
        Ok(found)
    }

    fn distortional(&mut self) -> Solved<Option<Found>> {
        let lateral = self.lowest_minimum(Family::Distortional, true);
        let plain = match self.lowest_minimum(Family::Distortional, false) {
            None => self.at_pure_distortion()?,
            minimum => minimum,
        };
        match (&plain, &lateral) {
            (Some(minimum), Some(lateral)) if lateral.sample.value < minimum.sample.value => {
                let Sample { value, length, .. } = lateral.sample;
                self.notes.push(format!(
 "A lateral-distortional minimum, {value:.4} at a half-wave of {length:.4}, is below the distortional load."));
            }
            (None, None) if self.curve.problem.analysis.selection.is_none() => {
                let can_distort = Folding::of(self.curve.problem.member.section()) == Folding::Stiffened;
                let reason = if can_distort {
                    "the curve has no such branch under these stresses"
                } else {
                    "this section has no such mode"
                };
                self.notes.push(format!("No distortional load: {reason}."));
            }
            _ => {}
        }
        Ok(plain.or(lateral))
    }

    /// The curve of the modes that are `chosen` by their index and family, unless the restraints hold them all.
    fn pure(&self, chosen: impl Fn(usize, Family) -> bool) -> Solved<Option<Tracer>> {
        let (Decomposition { modes, section, shared }, problem) = (self.modes, self.curve.problem);
        let all =
            modes.all().iter().enumerate().filter(|(index, mode)| chosen(*index, Family::of(mode.family)));
        let chosen: Vec<usize> = all.map(|(index, _)| index).take(PURE_MODES).collect();
        if chosen.is_empty() || problem.analysis.selection.is_some() {
            return Ok(None);
        }
        let strips = if shared.is_some() { &Strips::whole(section) } else { &self.curve.strips };
        match Tracer::new(problem, strips, section, Basis::Modal(modes, &chosen)) {
            Err(Failure::Numerical(gbt_beam::Error::NothingMoves)) => Ok(None),
            tracer => tracer.map(Some),
        }
    }

    /// The curve at the length where the local modes alone have their minimum.
    fn at_pure_local(&mut self) -> Solved<Option<Found>> {
        let Some(mut alone) = self.pure(|_, family| family == Family::Local)? else { return Ok(None) };
        let mut spaced = self.lengths.to_vec();
        spaced.dedup_by(|next, kept| *next < LOCAL_STEP * *kept);
        let samples = alone.trace(&spaced)?;
        let minimum = alone.minima(&samples)?.into_iter().min_by(|a, b| a.value.total_cmp(&b.value));
        minimum.map_or(Ok(None), |sample| self.read_at(sample.length, Family::Local))
    }

    /// The curve at the half-wave of the free section's pure distortion, or at the member's length if that is shorter.
    fn at_pure_distortion(&mut self) -> Solved<Option<Found>> {
        let problem = self.curve.problem;
        let Some(length) = self.curve.distortion.filter(|_| problem.analysis.selection.is_none()) else {
            return Ok(None);
        };
        let later = self
            .minima
            .iter()
            .skip(1)
            .filter(|minimum| (minimum.sample.length / length).ln().abs() < SAME_WAVE.ln());
        match lowest(later.cloned()) {
            None => self.read_at(length.min(problem.member.length()), Family::Distortional),
            minimum => {
                Ok(minimum.map(|found| Found { class: Class { is_lateral: false, ..found.class }, ..found }))
            }
        }
    }

    /// The curve at one length, for a branch that has no minimum of its own.
    fn read_at(&mut self, length: f64, family: Family) -> Solved<Option<Found>> {
        let mut samples = self.curve.tracer.trace(&[length])?;
        samples.retain(|sample| self.curve.tracer.strain(sample.value) <= MOST_STRAIN);
        let found = self.classed(samples, Source::PureModeLength).pop();
        if let Some(other) = found
            .as_ref()
            .map(|found| if found.class.is_overall() { Family::Global } else { found.class.family })
            .filter(|&other| other != family)
        {
            self.notes.push(format!(
                "The {family} load cannot be told from {other} buckling, which is the lowest mode at its half-wave; it is on the safe side."
            ));
        }
        Ok(found.map(|found| Found { class: Class { is_lateral: false, ..found.class }, ..found }))
    }

    /// An angle's walls buckle by turning about its heel, in one half-wave as long as the member.
    fn twist_of_star(&mut self) -> Solved<Option<Found>> {
        const TORSION: usize = 3;
        let (problem, member) = (self.curve.problem, &self.curve.problem.member);
        let Some(mut alone) = self.pure(|index, family| index == TORSION || family == Family::Local)? else {
            return Ok(None);
        };
        let longest = if problem.has_length { member.length() } else { self.lengths[self.lengths.len() - 1] };
        let lengths: Vec<f64> = std::iter::successors(Some(longest), |length| Some(length / TWIST_STEP))
            .take_while(|&length| length >= self.lengths[0])
            .collect();
        let samples = alone.trace(&lengths)?;
        let found = |sample: Sample| {
            let freedoms = alone.freedoms(&sample).filter(|_| alone.strain(sample.value) <= MOST_STRAIN)?;
            Some(Found {
                sample,
                freedoms,
                class: Class { family: Family::Local, ..Class::RIGID },
                source: Source::PureMode,
            })
        };

        let found = lowest(samples.into_iter().filter_map(found));
        self.notes.extend(
            found.is_some().then(|| "Local and torsional buckling are one mode in this section.".into()),
        );
        Ok(found)
    }

    /// The whole fractions of the member's length that a global half-wave may be.
    fn fractions(&self) -> Vec<f64> {
        let member = &self.curve.problem.member;
        let most = ((member.length() / member.size()) as usize).clamp(1, MOST_HALF_WAVES);
        (1..=most).map(|waves| member.length() / waves as f64).collect()
    }

    /// The lowest load at which the stress buckles the rigid motions, given the `least` of the curve: see [`SOFTENED`].
    fn swaying(&mut self, least: f64, sought: Sought) -> Solved<Option<Found>> {
        let (lengths, Curve { problem, strips, section, tracer, .. }) = (self.fractions(), &mut *self.curve);
        if tracer.strain(least) > MOST_STRAIN {
            return Ok(None);
        }
        let (work, mut all) = (RigidWork::new(&problem.member, strips, section), Vec::new());
        for length in lengths {
            let Some(sample) = tracer.swaying(length, sought.softened * least, &work, sought.motions)? else {
                continue;
            };
            let Some(freedoms) = tracer.freedoms(&sample) else { continue };
            let is_lateral = distorts(section.wave_energy(&freedoms, PI / length));
            all.push(Found {
                sample,
                freedoms,
                class: Class { is_lateral, ..Class::RIGID },
                source: Source::PureMode,
            });
        }
        Ok(lowest(all))
    }

    /// Buckling of the member as a whole, given the `least` of the curve. Where the curve's own mode is global, it is that.
    fn global(&mut self, least: f64, softened: f64) -> Solved<Option<Found>> {
        if !self.curve.problem.has_length {
            return Ok(None);
        }
        let samples = self.curve.tracer.trace(&self.fractions())?;
        let least = samples.iter().map(|sample| sample.value).fold(least, f64::min);
        if least == 0.0 {
            return Err(Failure::Unstable);
        }
        let on_curve = self
            .classed(samples, Source::MemberLength)
            .into_iter()
            .take_while(|found| found.class.is_overall());
        // The two differ by round-off where the sections stay rigid.
        let swaying = self
            .swaying(least, Sought { motions: Sway::Any, softened })?
            .map(|load| (load.sample.value * (1.0 + self.curve.problem.analysis.tolerance), load));
        let found =
            on_curve.map(|load| (load.sample.value, load)).chain(swaying).min_by(|a, b| a.0.total_cmp(&b.0));

        Ok(found.map(|pair| pair.1))
    }
}

pub(super) fn shapes(curve: &Curve, decomposition: &Decomposition, critical: &[HalfWaveShape]) -> Shapes {
    const STEPS: usize = 24;
    let modes = &decomposition.modes;
    let surface = |(length, freedoms): &HalfWaveShape| {
        // A pure mode belongs to the section that was decomposed.
        let (section, strips) = match freedoms.len() == curve.section.freedoms() {
            true => (&curve.section, &curve.strips),
            false => (&decomposition.section, &Strips::whole(&decomposition.section)),
        };
        let sampler = Sampler::new(section, strips, 4);
        let (points, moved) = (sampler.points(section), sampler.displacements(section, freedoms));
        let size = moved.iter().map(|&[u, v, w]| u.abs().max(v.hypot(w))).fold(0.0, f64::max);
        let x: Vec<f64> = (0..=STEPS).map(|step| length * step as f64 / STEPS as f64).collect();
        let wave = |x: f64| {
            moved
                .iter()
                .map(move |&[u, v, w]| ((PI * x / length).sin_cos(), [u, v, w]))
                .map(|((sin, cos), [u, v, w])| [u * cos / size, v * sin / size, w * sin / size])
        };
        let joined = curve.problem.member.fasteners.iter().map(|fastener| fastener.nodes);
        Surface {
            fasteners: joined
                .flat_map(|nodes| (0..=STEPS).map(move |step| (nodes, step)))
                .map(|(nodes, step)| nodes.map(|node| step * points.len() + node))
                .collect(),
            strips: sampler.strips.clone(),
            points: x.iter().flat_map(|&x| points.iter().map(move |&[y, z]| [x, y, z])).collect(),
            displacements: x.iter().copied().flat_map(wave).collect(),
            stresses: Vec::new(),
            cut: Vec::new(),
            facets: Vec::new(),
            x,
        }
    };
    let first_local = modes
        .all()
        .iter()
        .take_while(|mode| Family::of(mode.family) as usize <= Family::Distortional as usize)
        .count();
    let drawings = drawing::deformation_modes(
        &decomposition.section,
        modes,
        &Names::in_member(modes, &curve.problem.member),
        |number| (2..=(first_local + 3).min(13)).contains(&number),
    );
    Shapes { modes: critical.iter().map(surface).collect(), drawings, ..Shapes::default() }
}
