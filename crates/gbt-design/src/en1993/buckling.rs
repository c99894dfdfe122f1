//! The member in compression alone, by EN 1993-1-1 6.3.1, and in bending alone, by 6.3.2. With a taper these are the
//! general method of 6.3.4, at the section that is most used.

use super::{Lateral, Rules};
use crate::Quantity::{Force, Length, Moment};
use crate::check::{Working, highest, largest};
use crate::design::Key;
use crate::scope::Findings;
use crate::subject::Shape;
use crate::{Axis, Check, Gap, Global, Known};
use std::f64::consts::PI;

/// `λLT,0`, up to which lateral-torsional buckling is ignored: 6.3.2.2(4).
const PLATEAU: f64 = 0.4;

/// A slenderness and its reduction factor.
#[derive(Debug, Clone, Copy)]
pub(super) struct Reduction {
    pub slenderness: f64,
    pub chi: f64,
}

impl Reduction {
    pub const NONE: Self = Self { slenderness: 0.0, chi: 1.0 };
}

/// The member in compression alone.
#[derive(Debug, Clone)]
pub(super) struct Column {
    /// The largest `NEd / NRk`, and that `NEd`.
    pub share: f64,
    force: f64,
    /// About each axis. That of the minor one covers twisting too.
    pub reductions: [Reduction; 2],
    /// The least `χ`.
    chi: f64,
    /// The factor on the compression for buckling out of the plane of the major axis.
    pub out_of_plane: Option<f64>,
    has_load: bool,
    pub working: Working,
}

/// The member in bending about one axis alone.
#[derive(Debug, Clone)]
pub(super) struct Beam {
    /// The largest `MEd / MRk`, that `MEd`, and whether that section is plastic.
    pub share: f64,
    moment: f64,
    pub is_plastic: bool,
    /// The factor on the moments at which it buckles.
    pub critical: Option<f64>,
    pub reduction: Reduction,
    /// `kc`.
    pub correction: f64,
    pub working: Working,
}

impl Beam {
    pub fn can_twist(&self) -> bool {
        self.reduction.slenderness > PLATEAU
    }
}

/// What the member resists of each action alone.
#[derive(Debug, Clone)]
pub(super) struct Stability {
    pub column: Option<Column>,
    pub beams: [Option<Beam>; 2],
}

impl Rules<'_> {
    pub(super) fn stability(&self) -> Known<&Stability> {
        let find =
            || Ok(Stability { column: self.column()?, beams: [self.beam(Axis::Y)?, self.beam(Axis::Z)?] });
        self.stability.get_or_init(find).as_ref().map_err(Gap::clone)
    }

    pub(super) fn flexural_reduction(
        &self,
        axis: Axis,
        slenderness: f64,
        suffix: &str,
        working: &mut Working,
    ) -> Reduction {
        let (curve, source) = self.flexural_curve(axis);
        Reduction {
            slenderness,
            chi: curve.reduction(Lateral::General, slenderness, suffix, source, working),
        }
    }

    fn column(&self) -> Known<Option<Column>> {
        let compressed = self.stations().filter(|own| own.0.forces.compression > 0.0);
        let Some((station, capacity)) = highest(compressed, |own| own.1.axial) else { return Ok(None) };
        let (subject, mut working) = (self.subject, Working::default());
        let (share, force, major) = (capacity.axial, station.forces.compression, subject.profile.major());
        working.effect("NEd", Force, force, "");
        working.put("NRk", Force, force / share, format!("{} fy", capacity.area_name()));
        let (loads, mut reductions) = (subject.column_loads(), [Reduction::NONE; 2]);
        let Global { lowest, out_of_plane } = self.elastic.global(loads)?;
        let mut least = f64::INFINITY;
        for axis in Axis::BOTH {
            let (name, mut critical) = (axis.name(), self.elastic.flexural(loads, axis)?);
            if let Some(factor) = critical {
                let load = working.put(
                    format!("Ncr,{name}"),
                    Force,
                    factor * force,
                    "flexure about that axis, as braced, by beam theory",
                );
                let length = PI * (subject.steel.modulus * station.profile.inertia(axis) / load).sqrt();
                working.put(format!("Lcr,{name}"), Length, length, "its equivalent length, π √(E I / Ncr)");
            }
            if let Some(factor) =
                out_of_plane.filter(|&own| axis != major && critical.is_none_or(|flexural| own < flexural))
            {
                working.put(
                    "Ncr",
                    Force,
                    factor * force,
                    format!("the lowest mode that sways or twists, by GBT, in place of Ncr,{name}; 6.3.1.4"),
                );
                critical = Some(factor);
            }
            if let Some(factor) = critical {
                let slenderness =
                    working.number(format!("λ,{name}"), (share * factor).recip().sqrt(), "√(NRk / Ncr)");
                reductions[axis as usize] =
                    self.flexural_reduction(axis, slenderness, &format!(",{name}"), &mut working);
                least = least.min(factor);
            }
        }
        let mut chi = reductions[0].chi.min(reductions[1].chi);
        // Shear, holes and supports at one flange make flexure in the plane lower than beam theory has it.
        if let Some(factor) = lowest.filter(|&factor| factor < least) {
            let mut own = Working::default();
            own.put("Ncr", Force, factor * force, "the lowest global mode, by GBT");
            let slenderness = own.number("λ", (share * factor).recip().sqrt(), "√(NRk / Ncr)");
            let reduction = self.flexural_reduction(major, slenderness, "", &mut own);
            if reduction.chi < chi {
                working.append(&own);
                (chi, reductions[major as usize]) = (reduction.chi, reduction);
            }
        }
        let has_load = least.is_finite() || lowest.is_some();
        Ok(Some(Column { share, force, reductions, chi, out_of_plane, has_load, working }))
    }

    /// The clause for lateral-torsional buckling. Table 6.5 has I sections alone.
    pub(super) fn lateral_form(&self) -> Lateral {
        if self.is_uniform_i() { self.settings.lateral } else { Lateral::General }
    }

    fn is_uniform_i(&self) -> bool {
        self.subject.profile.shape == Shape::I && self.subject.member.is_prismatic()
    }

    /// `χLT` by one `form`, given `kc`.
    pub(super) fn lateral_reduction(
        &self,
        form: Lateral,
        slenderness: f64,
        correction: f64,
        working: &mut Working,
    ) -> Reduction {
        if slenderness <= PLATEAU {
            return Reduction {
                slenderness, chi: working.number("χLT", 1.0, "as λLT ≤ 0.4; 6.3.2.2(4)")
            };
        }
        let (curve, source) = self.lateral_curve(form);
        let mut chi = curve.reduction(form, slenderness, "LT", source, working);
        if form == Lateral::Rolled {
            let factor = 1.0 - 0.5 * (1.0 - correction) * (1.0 - 2.0 * (slenderness - 0.8).powi(2));
            let factor =
                working.number("f", factor.min(1.0), "1 − 0.5 (1 − kc) (1 − 2 (λLT − 0.8)²), at most 1");
            chi = working.number(
                "χLT,mod",
                (chi / factor).min(1.0).min(slenderness.powi(-2)),
                "χLT / f, at most 1 and 1 / λLT²",
            );
        }
        Reduction { slenderness, chi }
    }

    /// One bending action at each station.
    pub(super) fn moments(&self, axis: Axis) -> Vec<gbt_section::Point> {
        self.capacities.iter().map(|own| own.flexure[axis as usize].moments).collect()
    }

    fn beam(&self, axis: Axis) -> Known<Option<Beam>> {
        let bent = self.stations().filter(|own| own.1.bending[axis as usize] > 0.0);
        let Some((station, capacity)) = highest(bent, |own| own.1.bending[axis as usize]) else {
            return Ok(None);
        };
        let (subject, profile, name) = (self.subject, &station.profile, axis.name());
        let (share, moment, mut working) =
            (capacity.bending[axis as usize], capacity.flexure[axis as usize].size(), Working::default());
        working.effect(format!("M{name},Ed"), Moment, moment, "the largest");
        working.put(
            format!("M{name},Rk"),
            Moment,
            moment / share,
            format!("{} fy", capacity.modulus_name(axis)),
        );
        // A doubly symmetric section cannot turn into a stiffer position: 6.3.2.1(2).
        let is_stable = self.stations().all(|(own, _)| {
            own.profile.is_doubly_symmetric()
                && own.profile.inertia(axis) < (1.0 + 1e-6) * own.profile.inertia(axis.other())
        });
        let moments = self.moments(axis);
        let is_bent = largest(moments.iter().map(|own| own.norm())) > 0.0;
        let critical = if is_stable || !is_bent {
            None
        } else {
            subject.lateral_load(self.elastic, axis, false, &moments)?
        };
        let (mut reduction, mut correction) = (Reduction::NONE, 1.0);
        if let Some(factor) = critical {
            let load = working.put(
                "Mcr",
                Moment,
                factor * moment,
                "by GBT, as braced, with the loads' height and the web's distortion",
            );
            // `Mcr² = k EI (GJ + k ECw)`, where `k = (π / L)²`.
            let (bending, own) = (subject.steel.modulus * profile.inertia(axis.other()), &profile.properties);
            let wave = 2.0 * load * load
                / bending
                / (own.torsion + (own.torsion.powi(2) + 4.0 * own.warping * load * load / bending).sqrt());
            working.put(
                "Lcr,LT",
                Length,
                PI / wave.sqrt(),
                "its equivalent length: on forks, under uniform moment, without zj",
            );
            let slenderness = working.number("λLT", (share * factor).recip().sqrt(), "√(MRk / Mcr)");
            if self.lateral_form() == Lateral::Rolled && slenderness > PLATEAU {
                correction = self.correction(axis, &mut working)?;
            }
            reduction = self.lateral_reduction(self.lateral_form(), slenderness, correction, &mut working);
        }
        Ok(Some(Beam {
            share,
            moment,
            is_plastic: capacity.is_plastic,
            critical,
            reduction,
            correction,
            working,
        }))
    }

    /// `kc = 1 / √C1`, as the UK annex has it for any diagram. Table 6.6 has no cantilever.
    fn correction(&self, axis: Axis, working: &mut Working) -> Known<f64> {
        if self.subject.spans(axis.other(), false).iter().any(|span| span.is_cantilever) {
            return Ok(working.number("kc", 1.0, "with an end that is free sideways"));
        }
        let gradient = working.number(
            "C1",
            self.elastic.moment_gradient(axis)?,
            "Mcr with the loads at the shear centre, over that under uniform moment",
        );
        Ok(working.number("kc", gradient.sqrt().recip().min(1.0), "1 / √C1, at most 1"))
    }

    fn clause(&self, uniform: &str) -> String {
        format!("EN 1993-1-1:2005 {}", if self.subject.member.is_prismatic() { uniform } else { "6.3.4" })
    }

    fn compression_check(&self, column: &Column) -> Option<Check> {
        let (mut working, gamma) = (column.working.clone(), self.settings.buckling_factor);
        working.number("γM1", gamma, "");
        working.resistance(
            "Nb,Rd",
            Force,
            column.chi * column.force / column.share / gamma,
            "χ NRk / γM1, with the least χ",
        );
        working.finish(
            Key::Global,
            "Buckling in compression",
            &self.clause("6.3.1"),
            None,
            column.chi / column.share,
        )
    }

    fn bending_check(&self, axis: Axis, beam: &Beam) -> Option<Check> {
        let (mut working, gamma, chi) =
            (beam.working.clone(), self.settings.buckling_factor, beam.reduction.chi);
        working.number("γM1", gamma, "");
        working.resistance("Mb,Rd", Moment, chi * beam.moment / beam.share / gamma, "χLT MRk / γM1");
        let other = self
            .lateral_reduction(Lateral::Rolled, beam.reduction.slenderness, 1.0, &mut Working::default())
            .chi;
        if self.settings.lateral == Lateral::General && self.is_uniform_i() && other > 1.01 * chi {
            working.note(format!(
                "With \"ltb\": \"rolled\", 6.3.2.3 would give lateral-torsional buckling a utilisation of {:.2} or less.",
                (100.0 * gamma * beam.share / other).ceil() / 100.0
            ));
        } else if self.settings.lateral != self.lateral_form() {
            working.note("6.3.2.3 is for uniform I sections, so 6.3.2.2 serves here.");
        }
        let title = match axis == self.subject.profile.major() {
            true => "Lateral-torsional buckling",
            false => "Lateral-torsional buckling, bent about the minor axis",
        };
        let clause = self.clause(if self.lateral_form() == Lateral::General { "6.3.2.2" } else { "6.3.2.3" });
        working.finish(Key::Global, title, &clause, None, chi / beam.share)
    }

    pub(super) fn member_buckling(&self, findings: &mut Findings) -> Result<(), Gap> {
        let Stability { column, beams } = self.stability()?;
        findings.add(column.as_ref().filter(|own| own.has_load).and_then(|own| self.compression_check(own)));
        for (axis, beam) in Axis::BOTH.into_iter().zip(beams) {
            findings.add(
                beam.as_ref()
                    .filter(|own| own.critical.is_some())
                    .and_then(|own| self.bending_check(axis, own)),
            );
        }
        if !self.subject.has_length
            || self.subject.holds_all_along(self.subject.profile.major().other()).next().is_some()
        {
            findings.mark_if_braced(
                column.iter().map(|own| own.has_load).chain(beams.iter().flatten().map(Beam::can_twist)),
            );
        }
        Ok(())
    }
}
