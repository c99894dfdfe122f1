//! Compression with bending, and bending about both axes: EN 1993-1-1 6.3.3 with annex B, for a uniform member that is
//! doubly symmetric, and the general method of 6.3.4 for any other.

use super::Rules;
use super::buckling::{Beam, Reduction, Stability};
use crate::check::{Working, highest, largest, reaching_one};
use crate::design::Key;
use crate::scope::Findings;
use crate::subject::Shape;
use crate::{Axis, Gap, Known};
use gbt_beam::statics::cut_at;

/// `Cm` of table B.3, from the moments at a stretch's two ends, its quarter points and its middle.
fn equivalent_moment([start, before, middle, after, end]: [f64; 5]) -> f64 {
    let (larger, smaller) = if start.abs() >= end.abs() { (start, end) } else { (end, start) };
    let psi = if larger == 0.0 { 0.0 } else { smaller / larger };
    let [uniform, point] = if middle.abs() > larger.abs() {
        let ratio = larger / middle * if larger / middle < 0.0 && psi < 0.0 { 1.0 + 2.0 * psi } else { 1.0 };
        [0.95 + 0.05 * ratio, 0.9 + 0.1 * ratio]
    } else {
        match (middle / larger, (-psi).max(0.0)) {
            (ratio @ 0.0.., _) => [0.2 + 0.8 * ratio; 2],
            (ratio, reversed) => [0.1 * (1.0 + reversed) - 0.8 * ratio, 0.2 * reversed - 0.8 * ratio],
        }
    };
    // At the quarter points a parabola has 3/4 of its rise, and a triangle half.
    let fullness = (before + after - start - end) / (2.0 * middle - start - end);
    let share = if fullness.is_finite() { (4.0 * fullness - 2.0).clamp(0.0, 1.0) } else { 1.0 };
    (point + share * (uniform - point)).max(0.4)
}

/// The two sums of an interaction as the loads grow: in the plane of the major axis, and out of it.
pub(super) type Sums<'a> = Box<dyn Fn(f64, &mut Working) -> [f64; 2] + 'a>;

/// The factors of table B.1 without `Cm`, given `NEd / (χ NRk)` and `λ` about the moment's own axis.
fn amplifier(axial: f64, slenderness: f64, is_plastic: bool, is_weak_axis_of_i: bool) -> (f64, &'static str) {
    // Beyond the column's own resistance the table has no meaning.
    let (axial, slenderness) = (axial.min(1.0), slenderness.min(1.0));
    match (is_plastic, is_weak_axis_of_i) {
        (false, _) => (1.0 + 0.6 * slenderness * axial, "Cm (1 + 0.6 λ n), with λ ≤ 1"),
        (true, false) => (1.0 + (slenderness - 0.2) * axial, "Cm (1 + (λ − 0.2) n), with λ ≤ 1"),
        (true, true) => (1.0 + (2.0 * slenderness - 0.6) * axial, "Cm (1 + (2 λ − 0.6) n), with λ ≤ 1"),
    }
}

impl Rules<'_> {
    /// `Cm` for the moment about an `axis`, between the supports of bending about the axis `braced`. It is that of the stretch
    /// with the largest equivalent moment, and it rises to 1 as the peak leaves the points that the table reads.
    pub(super) fn moment_factor(&self, axis: Axis, braced: Axis) -> f64 {
        let subject = self.subject;
        let moment = |x: f64| cut_at(&subject.response.cuts, x).map_or(0.0, |cut| axis.of(cut.moments));
        let peak = |[from, to]: [f64; 2]| {
            let inside = subject.stations.iter().filter(|own| (from..=to).contains(&own.x));
            largest(inside.map(|own| axis.of(own.forces.moments).abs()))
        };
        let most = peak([0.0, subject.member.length()]);
        let is_tabulated = subject.has_length
            && subject.member.hinges.is_empty()
            && subject.long_holds(braced).next().is_none();
        if most == 0.0 || !is_tabulated {
            return 1.0;
        }
        let equivalent = subject.spans(braced, false).into_iter().map(|span| {
            let [from, to] = span.ends;
            let moments = [1e-6, 0.25, 0.5, 0.75, 1.0 - 1e-6].map(|at| moment(from + at * (to - from)));
            let read = largest([0, 2, 4].map(|index| moments[index].abs()));
            let (peak, factor) = (peak(span.ends).max(read), equivalent_moment(moments));
            let factor = if span.is_cantilever { factor.max(0.9) } else { factor };
            if read > 0.0 { peak - (1.0 - factor) * read } else { peak }
        });
        (largest(equivalent) / most).clamp(0.4, 1.0)
    }

    /// 6.61 and 6.62, where the code's y is the major axis.
    fn annex_b<'a>(&'a self, stability: &'a Stability) -> Sums<'a> {
        let axes @ [major, minor] = [self.subject.profile.major(), self.subject.profile.major().other()];
        let [strong, weak] = axes.map(|axis| stability.beams[axis as usize].as_ref());
        let factors = [
            self.moment_factor(major, major),
            self.moment_factor(minor, minor),
            self.moment_factor(major, minor),
        ];
        let is_plastic = strong.iter().chain(&weak).all(|beam| beam.is_plastic);
        let [y, z] = axes.map(Axis::name);
        Box::new(move |load, working| {
            let reductions = axes.map(|axis| {
                stability.column.as_ref().map_or(Reduction::NONE, |own| own.reductions[axis as usize])
            });
            let [ny, nz] = [0, 1].map(|index| {
                let share = |own: &super::buckling::Column| load * own.share / reductions[index].chi;
                stability.column.as_ref().map_or(0.0, |own| {
                    working.number(format!("n{}", [y, z][index]), share(own), "γM1 NEd / (χ NRk)")
                })
            });
            let mut sums = [ny, nz];
            if let Some(beam) = strong {
                let share = working.number(
                    format!("m{y}"),
                    load * beam.share / beam.reduction.chi,
                    "γM1 MEd / (χLT MRk)",
                );
                let (amplifier, from) = amplifier(ny, reductions[0].slenderness, is_plastic, false);
                let own = working.number(format!("Cm{y}"), factors[0], "table B.3, between supports");
                let own = working.number(format!("k{y}{y}"), own * amplifier, from);
                let (cross, from) = if beam.can_twist() {
                    let factor = working.number("CmLT", factors[2], "table B.3, between lateral braces");
                    let slenderness = reductions[1].slenderness.min(1.0);
                    let relief = slenderness * nz.min(1.0) / (factor - 0.25);
                    match is_plastic {
                        true if stability.column.is_some() && slenderness < 0.4 => (
                            (1.0 - 0.1 * relief).min(0.6 + slenderness),
                            "1 − 0.1 λ n / (CmLT − 0.25), at most 0.6 + λ; table B.2",
                        ),
                        true => (1.0 - 0.1 * relief, "1 − 0.1 λ n / (CmLT − 0.25), with λ ≤ 1; table B.2"),
                        false => (1.0 - 0.05 * relief, "1 − 0.05 λ n / (CmLT − 0.25), with λ ≤ 1; table B.2"),
                    }
                } else if is_plastic {
                    (0.6 * own, "0.6 of that; table B.1")
                } else {
                    (0.8 * own, "0.8 of that; table B.1")
                };
                sums = [
                    sums[0] + own * share,
                    sums[1] + working.number(format!("k{z}{y}"), cross, from) * share,
                ];
            }
            if let Some(beam) = weak {
                let share = working.number(format!("m{z}"), load * beam.share, "γM1 MEd / MRk");
                let (amplifier, from) = amplifier(
                    nz,
                    reductions[1].slenderness,
                    is_plastic,
                    !self.subject.profile.shape.is_hollow(),
                );
                let own = working.number(format!("Cm{z}"), factors[1], "table B.3, between lateral braces");
                let own = working.number(format!("k{z}{z}"), own * amplifier, from);
                let (cross, from) = if is_plastic { (0.6 * own, "0.6 of that") } else { (own, "the same") };
                sums = [
                    sums[0] + working.number(format!("k{y}{z}"), cross, from) * share,
                    sums[1] + own * share,
                ];
            }
            working.number("6.61", sums[0], format!("n{y} + k{y}{y} m{y} + k{y}{z} m{z}"));
            working.number("6.62", sums[1], format!("n{z} + k{z}{y} m{y} + k{z}{z} m{z}"));
            sums
        })
    }

    /// 6.3.4(4)b at each section, with the moments amplified as in table B.1 for `Cm = 1`. The imperfection in the plane has a
    /// sum of its own, as in 6.3.3, so that a vanishing moment leaves the column of 6.3.1.
    fn general_method<'a>(&'a self, stability: &'a Stability, working: &mut Working) -> Known<Sums<'a>> {
        let subject = self.subject;
        let axes @ [major, minor] = [subject.profile.major(), subject.profile.major().other()];
        let beams = axes.map(|axis| stability.beams[axis as usize].as_ref());
        let columns = axes.map(|axis| {
            stability.column.as_ref().map_or(Reduction::NONE, |own| own.reductions[axis as usize])
        });
        let axial = |(station, capacity): (&crate::subject::Station, &super::Capacity)| {
            if station.forces.compression > 0.0 { capacity.axial } else { 0.0 }
        };
        let (mut sway, mut lateral) = (columns[1].chi, beams[0].map_or(1.0, |beam| beam.reduction.chi));
        if let Some((beam, _)) = beams[0].zip(stability.column.as_ref()) {
            let critical = subject.lateral_load(self.elastic, major, true, &self.moments(major))?;
            if let Some(critical) = critical {
                let ultimate =
                    largest(self.stations().map(|own| axial(own) + own.1.bending[major as usize])).recip();
                working.number(
                    "αult,k",
                    ultimate,
                    "the factor at which the most used section reaches its resistance",
                );
                working.number("αcr,op", critical, "the global load out of the plane under both, by GBT");
                let slenderness = working.number("λop", (ultimate / critical).sqrt(), "√(αult,k / αcr,op)");
                sway = self.flexural_reduction(minor, slenderness, "op", working).chi;
                lateral =
                    self.lateral_reduction(self.lateral_form(), slenderness, beam.correction, working).chi;
            }
        }
        let most = stability.column.as_ref().map_or(0.0, |own| own.share);
        Ok(Box::new(move |load, working| {
            let amplifiers = [0, 1].map(|index| {
                let is_weak = index == 1 && subject.profile.shape != Shape::Box;
                let of = |beam: &Beam| {
                    amplifier(
                        load * most / columns[index].chi,
                        columns[index].slenderness,
                        beam.is_plastic,
                        is_weak,
                    )
                };
                beams[index].map(of).map_or(1.0, |(value, from)| {
                    working.number(
                        format!("k{0}{0}", axes[index].name()),
                        value.max(1.0),
                        format!("{from} and Cm = 1"),
                    )
                })
            });
            let weak = beams[1].map_or(1.0, |beam| beam.reduction.chi);
            let (y, z) = (major.name(), minor.name());
            [("In the plane", columns[0].chi, 1.0, format!("χ{y}"), ""), ("Out of it", sway, lateral, "χop".into(), " / χLT")].map(|(name, chi, lateral, first, second)| {
                let shares = |own: (_, &super::Capacity)| [axial(own), own.1.bending[major as usize], own.1.bending[minor as usize]].map(|share| load * share);
                let sum = |[n, my, mz]: &[f64; 3]| n / chi + amplifiers[0] * my / lateral + amplifiers[1] * mz / weak;
                let worst @ [n, my, mz] = highest(self.stations().map(shares), sum).unwrap_or_default();
                let from = format!("n / {first} + k{y}{y} m{y}{second} + k{z}{z} m{z} / {weak:.3}, where n = {n:.3}, m{y} = {my:.3} and m{z} = {mz:.3}");
                working.number(name, sum(&worst), from)
            })
        }))
    }

    /// The sums with their clause, if more than one action buckles the member.
    pub(super) fn sums(&self, working: &mut Working) -> Known<Option<(Sums<'_>, &'static str)>> {
        let stability = self.stability()?;
        let parts = || {
            stability
                .column
                .iter()
                .map(|own| &own.working)
                .chain(stability.beams.iter().flatten().map(|own| &own.working))
        };
        parts().for_each(|own| working.append(own));
        working.number("γM1", self.settings.buckling_factor, "");
        Ok(match self.subject.member.is_prismatic() && self.subject.profile.is_doubly_symmetric() {
            _ if parts().count() < 2 => None,
            true => Some((self.annex_b(stability), "EN 1993-1-1:2005 6.3.3, annex B")),
            false => Some((self.general_method(stability, working)?, "EN 1993-1-1:2005 6.3.4")),
        })
    }

    pub(super) fn interaction(&self, findings: &mut Findings) -> Result<(), Gap> {
        let mut working = Working::default();
        let Some((sums, clause)) = self.sums(&mut working)?.filter(|_| self.subject.has_length) else {
            return Ok(());
        };
        let utilisation = largest(sums(self.settings.buckling_factor, &mut working));
        working.sum(utilisation, "the larger");
        let nominal = reaching_one(|load| largest(sums(load, &mut Working::default())));
        let title = if self.stability()?.column.is_some() {
            "Compression with bending"
        } else {
            "Bending about both axes"
        };
        findings.add(working.finish(Key::Combined, title, clause, None, nominal));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    /// The rows of table B.3, for a span moment `Ms` and the end moments.
    #[test]
    fn each_row_of_the_table_is_met() {
        for (ends, span, rise, expected) in [
            ([1.0, 0.5], 0.75, 0.75, 0.8),
            ([1.0, -1.0], 0.0, 0.75, 0.4),
            ([0.0, 0.0], 1.0, 0.75, 0.95),
            ([0.0, 0.0], 1.0, 0.5, 0.9),
            ([-1.0, -1.0], 0.5, 0.75, 0.5),
            ([-1.0, 0.5], 0.8, 0.5, 0.74),
            ([-0.5, 0.125], 1.0, 0.75, 0.9375),
        ] {
            let [start, end]: [f64; 2] = ends;
            let quarter = |at: f64| start + at * (end - start) + rise * (span - (start + end) / 2.0);
            let found = super::equivalent_moment([start, quarter(0.25), span, quarter(0.75), end]);
            assert!((found - expected).abs() < 1e-9, "{ends:?} {span}: {found}");
        }
    }
}
