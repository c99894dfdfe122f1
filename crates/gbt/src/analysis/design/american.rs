//! The member for AISI S100: each action with its own yield and critical values.

use super::parts::{Part, way};
use super::{Loaded, NEGLIGIBLE, critical_in, first_order};
use crate::analysis::failure::Solved;
use crate::results::Outcome;
use gbt_beam::statics::cut_at;
use gbt_beam::{EndStress, Load};
use gbt_design::Critical;
use gbt_design::aisi::{Action, Member};
use gbt_section::Point;

/// At each of the sections that are checked, an axial force and moments.
type Forces = Vec<(f64, Point)>;

impl Loaded {
    /// The forces that some loads alone cause.
    fn forces_of(&self, loads: &[Load]) -> Solved<Forces> {
        let cuts = if loads.is_empty() { Vec::new() } else { first_order(&self.under(loads.to_vec()))?.0 };
        let at = |x: f64| {
            cut_at(&cuts, x.clamp(0.0, self.problem.member.length()))
                .map_or((0.0, Point::zeros()), |cut| (-cut.axial, cut.moments))
        };
        Ok(self.cuts.iter().map(|(_, profile)| at(profile.x)).collect())
    }

    /// The largest stress in each gross section, over the yield stress.
    fn ratios(&self, forces: &Forces) -> Vec<f64> {
        let ratio = |((_, profile), &(axial, moments)): (&(_, super::Profile), _)| {
            profile.gross.largest_stress(axial, moments) / self.steel.yield_stress
        };
        self.cuts.iter().zip(forces).map(ratio).collect()
    }

    /// An action with no critical loads yet, at the section that yields first. `size` picks its force or its moment.
    fn action(&self, forces: &Forces, size: impl Fn(f64, Point) -> f64) -> Option<Action> {
        let ratios = self.ratios(forces);
        let (&ratio, &(axial, moments)) = ratios.iter().zip(forces).max_by(|a, b| a.0.total_cmp(b.0))?;
        let at_holes = self.cuts.iter().zip(forces).filter_map(|((_, profile), &(axial, moments))| {
            Some(profile.net.as_ref()?.largest_stress(axial, moments))
        });
        let (required, net) =
            (size(axial, moments).abs(), at_holes.fold(0.0, f64::max) / self.steel.yield_stress);
        Some(Action {
            required,
            yielding: required / ratio,
            net: (net > ratio).then_some(required / net),
            critical: Critical::default(),
        })
    }

    /// Gives an action the critical loads of some `loads`, in proportion to the stress that they cause.
    fn with_critical(&self, action: Action, loads: Vec<Load>, part: Part) -> Solved<Action> {
        let own = |(axial, moments): (f64, Point)| {
            if part == Part::Axial { (axial.max(0.0), Point::zeros()) } else { (0.0, moments) }
        };
        let ratio = self
            .ratios(&self.forces_of(&loads)?.into_iter().map(own).collect())
            .into_iter()
            .fold(0.0, f64::max);
        Ok(scaled(action, critical_in(&self.outcome(&self.under(loads))?), ratio * action.yielding))
    }

    /// `known` is the outcome under all the loads, if there is one.
    pub(super) fn american(&self, known: Option<&Outcome>) -> Solved<Member> {
        let (acting, least) =
            (self.acting(), NEGLIGIBLE * self.stresses().iter().sum::<f64>() / self.steel.yield_stress);
        let axial = |sense: f64| {
            self.cuts
                .iter()
                .map(|(cut, _)| ((-sense * cut.axial).max(0.0), Point::zeros()))
                .collect::<Forces>()
        };
        let [compression, tension] = [0, 1]
            .map(|index| self.action(&axial([1.0, -1.0][index]), |axial, _| axial).filter(|_| acting[index]));

        // A moment that no load across the member causes, such as that of an eccentric force, joins the main plane's.
        let loads = [0, 1].map(|plane| self.loads(Part::Bending(plane)));
        let stresses = self.stresses();
        let main = if loads[0].is_empty() == loads[1].is_empty() {
            usize::from(stresses[3] > stresses[2] && loads[0].is_empty())
        } else {
            usize::from(loads[0].is_empty())
        };
        let other: Forces = self.forces_of(&loads[1 - main])?.into_iter().map(|own| (0.0, own.1)).collect();
        let rest: Forces =
            self.cuts.iter().zip(&other).map(|((cut, _), other)| (0.0, cut.moments - other.1)).collect();
        let moments = if main == 0 { [rest, other] } else { [other, rest] };
        let ratios = moments.each_ref().map(|own| self.ratios(own));
        let mut bending = [0, 1].map(|plane| {
            let size = |_, moments: Point| {
                if moments.dot(&way(plane)).abs() > 0.1 * moments.norm() {
                    moments.dot(&way(plane))
                } else {
                    moments.norm()
                }
            };
            self.action(&moments[plane], size).filter(|action| action.required > least * action.yielding)
        });

        let is_alone = [compression, tension].iter().chain(&bending).flatten().count() == 1;
        let all = is_alone
            .then(|| {
                known.map_or_else(
                    || self.outcome(&self.problem).map(|own| critical_in(&own)),
                    |own| Ok(critical_in(own)),
                )
            })
            .transpose()?;
        let solved = |action: Action, loads: Vec<Load>, part: Part| match all {
            Some(critical) => Ok(scaled(action, critical, action.required)),
            None => self.with_critical(action, loads, part),
        };
        let mut column = self.loads(Part::Axial);
        if column.is_empty() {
            // The supports alone cause it.
            column = self.uniform(EndStress { compression: 1.0, ..EndStress::default() });
        }
        let compression = compression.map(|action| solved(action, column, Part::Axial)).transpose()?;
        let mut euler = [None; 2];
        for (plane, mut loads) in loads.into_iter().enumerate() {
            let Some(action) = bending[plane] else { continue };
            if loads.is_empty() {
                let largest = ratios[plane]
                    .iter()
                    .zip(&moments[plane])
                    .max_by(|a, b| a.0.total_cmp(b.0))
                    .map_or(Point::zeros(), |own| own.1.1);
                loads = self.uniform(EndStress { moments: largest, ..EndStress::default() });
            }
            bending[plane] = Some(solved(action, loads, Part::Bending(plane))?);
            if let Some(column) = compression {
                euler[plane] = self.flexural(plane)?.map(|factor| factor * column.required);
            }
        }
        Ok(Member {
            steel: self.steel,
            compression,
            tension,
            bending,
            euler,
            stations: self.stations(),
            bending_ratios: ratios[0].iter().zip(&ratios[1]).map(|(&y, &z)| [y, z]).collect(),
            has_round_holes: self.problem.member.holes.iter().all(|hole| hole.half == [hole.radius; 2]),
        })
    }
}

/// The action with these critical load factors, of loads that cause this much of it.
fn scaled(action: Action, Critical { local, distortional, global }: Critical, size: f64) -> Action {
    let [local, distortional, global] =
        [local, distortional, global].map(|factor| factor.map(|factor| factor * size));
    Action { critical: Critical { local, distortional, global }, ..action }
}
