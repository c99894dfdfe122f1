//! H1.2: compression with bending; and chapter D with H1.1: tension, alone and with bending.

use super::actions::Beam;
use super::{Factors, Method, Rules, compression, flexure, least};
use crate::Quantity::{Area, Force, Moment};
use crate::check::{Working, highest, largest, reaching_one};
use crate::design::Key;
use crate::scope::Findings;
use crate::{Axis, Check, Gap, Known};

const YIELD: Factors = Factors { phi: 0.9, omega: 1.67 };
const RUPTURE: Factors = Factors { phi: 0.75, omega: 2.0 };
/// `B1` is at most this. Beyond `Pe1` it has no meaning.
const LARGEST_AMPLIFIER: f64 = 100.0;

impl Rules<'_> {
    /// D2 with no `tensile` strength, and D3 with one, each with the moments of H1.1.
    fn tie(&self, tensile: Option<f64>) -> Known<Option<Check>> {
        let (beams, stations) = (self.beams()?, &self.subject.stations);
        let pull = |index: usize| -self.forces[index].compression;
        let area = |index: usize| {
            if tensile.is_some() {
                stations[index].profile.material().area
            } else {
                stations[index].profile.gross.area
            }
        };
        let bending = |index: usize| {
            beams
                .iter()
                .map(|own| own.moments[index] / own.action.net.unwrap_or(own.action.yielding))
                .sum::<f64>()
        };
        let strength = tensile.unwrap_or(self.fy);
        let nominal = |index: usize| pull(index) / (area(index) * strength) + bending(index);
        let Some(index) =
            highest((0..stations.len()).filter(|&index| pull(index) > 0.0), |&index| nominal(index))
        else {
            return Ok(None);
        };
        let (title, clause, factors, [symbol, from]) = match tensile {
            None => ("Yielding in tension", "D2", YIELD, ["Ag", "Ag Fy"]),
            Some(_) => ("Rupture in tension", "D3", RUPTURE, ["An", "An Fu"]),
        };
        let mut working = Working::default();
        working.put(symbol, Area, area(index), "");
        let available = working.put("Tn", Force, area(index) * strength, from)
            * self.factor(factors, "for this limit state", &mut working);
        working.resistance("Ta", Force, available, "the available strength");
        working.effect("T", Force, pull(index), "the required strength");
        if bending(index) > 0.0 {
            let share = working.number(
                "Σ M / Mat",
                bending(index) / self.limited_factor(flexure::FACTORS, &mut Working::default()),
                "over the available moments at first yield",
            );
            working.sum(pull(index) / available + share, "T / Ta + Σ M / Mat");
        }
        let clause = format!("AISI S100-16 {clause}{}", if bending(index) > 0.0 { ", H1.1" } else { "" });
        Ok(working.finish(Key::Section, title, &clause, Some(stations[index].x), nominal(index).recip()))
    }

    /// Without `Fu`, rupture can be ruled out only if it would not govern even at `Fu = Fy`.
    pub(super) fn tension(&self, findings: &mut Findings) -> Result<(), Gap> {
        findings.add(self.tie(None)?);
        let rupture = self.tie(Some(self.subject.steel.tensile_strength.unwrap_or(self.fy)))?;
        match self.subject.steel.tensile_strength {
            Some(_) => findings.add(rupture),
            None if rupture.is_some_and(|check| check.utilisation > findings.utilisation()) => {
                return Err(Gap::new(
                    "rupture in tension (D3), as the tensile strength is not known",
                    "give the material's \"fu\"",
                ));
            }
            None => {
                findings.note("Rupture in tension (D3) would not govern even if Fu were no more than Fy.")
            }
        }
        Ok(())
    }

    /// H1.2, with the moments amplified by `B1` of C1.2.1.1 for `Cm = 1`.
    pub(super) fn interaction(&self, findings: &mut Findings) -> Result<(), Gap> {
        let column = self.column()?.map(|own| (own, compression::strengths(own)));
        let mut bent = Vec::new();
        for axis in Axis::BOTH {
            let of =
                |beam: &Beam| (beam.action.required, self.flexural_strengths(beam, &mut Findings::default()));
            let senses = self.beams()?.iter().filter(|beam| beam.axis == axis).map(of);
            let Some((moment, strengths)) = highest(senses, |own| own.0 / self.available(&own.1)) else {
                continue;
            };
            let flexural = column
                .as_ref()
                .map(|_| self.elastic.flexural(self.subject.column_loads(), axis))
                .transpose()?;
            bent.push((axis, moment, strengths, flexural.flatten()));
        }
        if column.iter().count() + bent.len() < 2 {
            return Ok(());
        }
        let (force, yielding) = column.as_ref().map_or((0.0, 1.0), |own| (own.0.required, own.0.yielding));
        // `load` is `α` times the factor on the loads, and `flexural` the factor at which the member buckles in that plane.
        let amplifier = |load: f64, flexural: Option<f64>, working: &mut Working| {
            let Some(flexural) = flexural else { return 1.0 };
            let share = (load * force / yielding).clamp(0.5, 1.0);
            let tau = working.number(
                "τb",
                4.0 * share * (1.0 - share),
                "4 (α P / Py) (1 − α P / Py), and 1 up to half of Py",
            );
            working.put(
                "Pe1",
                Force,
                0.9 * tau * flexural * force,
                "0.9 τb times the flexural load in that plane, by beam theory",
            );
            let left = (1.0 - load / (0.9 * tau * flexural)).max(LARGEST_AMPLIFIER.recip());
            working.number(
                "B1",
                left.recip(),
                format!("1 / (1 − α P / Pe1), with α = {load}, and at most {LARGEST_AMPLIFIER}"),
            )
        };
        let mut working = Working::default();
        let mut sum = column.as_ref().map_or(0.0, |(_, strengths)| {
            working.put("P", Force, force, "the required strength")
                / working.put(
                    "Pa",
                    Force,
                    self.available(strengths),
                    "the least available strength in compression alone",
                )
        });
        for (axis, moment, strengths, flexural) in &bent {
            let moment =
                working.put(format!("M about {}", axis.name()), Moment, *moment, "the first-order moment");
            let amplified = moment
                * amplifier(
                    if self.settings.method == Method::Asd { 1.6 } else { 1.0 },
                    *flexural,
                    &mut working,
                );
            sum += amplified
                / working.put(
                    "Ma",
                    Moment,
                    self.available(strengths),
                    "the least available strength in that bending alone",
                );
        }
        working.sum(sum, "P / Pa + Σ B1 M / Ma");
        let nominal = reaching_one(|load| {
            let moments = bent.iter().map(|(_, moment, own, flexural)| {
                amplifier(load, *flexural, &mut Working::default()) * moment / least(own)
            });
            load * (moments.sum::<f64>() + largest(column.iter().map(|own| force / least(&own.1))))
        });
        let title = if column.is_some() { "Compression with bending" } else { "Bending about both axes" };
        findings.add(working.finish(Key::Combined, title, "AISI S100-16 H1.2, C1.2.1.1", None, nominal));
        Ok(())
    }
}
