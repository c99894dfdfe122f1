//! The numbers at the top of a run's page.

use super::page::Answer;
use crate::number::{figure, plus_minus};
use crate::units::{Quantity, Style};
use crate::wording;
use gbt::Results;
use gbt::results::{FirstOrder, Mode, Outcome, Properties};
use gbt_beam::Permanence;
use gbt_model::Problem;

/// A mode's critical forces. Where there are several, the one that causes most stress comes first.
fn critical(style: Style, problem: &Problem, mode: &Mode, section: Option<&Properties>) -> Vec<Answer> {
    let Some(sums) = mode.critical else { return Vec::new() };
    let [area, about_y, about_z] =
        section.map_or([1.0; 3], |own| [own.area, own.elastic_modulus_y, own.elastic_modulus_z]);
    let mut forces = [
        ("My", Quantity::Moment, sums.moment_y, about_y),
        ("Mz", Quantity::Moment, sums.moment_z, about_z),
        ("compression", Quantity::Force, sums.compression.max(0.0), area),
    ];
    let stress = |force: &(_, _, f64, f64)| (force.2 / force.3).abs();
    forces.sort_by(|a, b| stress(b).total_cmp(&stress(a)));
    let most = stress(&forces[0]);
    let forces = forces.iter().filter(|force| stress(force) > 0.05 * most).enumerate();
    let forces = forces.map(|(index, own)| {
        Answer::new(
            &format!("{} {}", if index == 0 { "Critical" } else { "With" }, own.0),
            style.show(own.1, own.2),
        )
    });
    critical_load(style, problem, mode).into_iter().chain(forces).collect()
}

/// The variable loads as one number, if they have one: their sum where they act together, or else the size that each has.
fn critical_load(style: Style, problem: &Problem, mode: &Mode) -> Option<Answer> {
    let loads = Vec::from_iter(mode.critical_loads.iter().filter(|load| !load.permanent));
    let first = loads.first().filter(|own| {
        !["start", "end", "P"].contains(&own.key.as_str()) && loads.iter().all(|other| other.key == own.key)
    })?;
    let acting =
        Vec::from_iter(problem.member.loads.iter().filter(|load| load.permanence == Permanence::Variable));
    let (value, which) = match loads.len() {
        1 => (first.value, ""),
        _ if acting.iter().all(|load| (load.extent, load.ramp) == (acting[0].extent, [1.0; 2])) => {
            (loads.iter().map(|load| load.value).sum(), ", in all")
        }
        _ if loads.iter().all(|load| load.value == first.value) => (first.value, ", each"),
        _ => return None,
    };
    Some(Answer::new(&format!("Critical load {}{which}", first.key), style.show(Quantity::of(first), value)))
}

fn peaks(style: Style, first_order: &FirstOrder) -> [Answer; 2] {
    let peaks = ["x", "y", "z"].into_iter().zip(first_order.displacements.map(|peak| peak.value));
    let (axis, largest) = peaks.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs())).unwrap_or_default();
    let (label, stress) = match &first_order.away_from_peaks {
        Some(away) => ("Von Mises stress, away from the peak", away.von_mises),
        None => ("Largest von Mises stress", first_order.von_mises),
    };
    [
        Answer::new(
            &format!("Largest displacement, along {axis}"),
            style.show(Quantity::Displacement, largest),
        ),
        Answer::new(
            label,
            style.show(
                Quantity::Stress,
                first_order.envelope.as_ref().map_or(stress.value, |all| all.von_mises.value),
            ),
        ),
    ]
}

pub(super) fn answers(problem: &Problem, results: &Results, section: Option<&Properties>) -> Vec<Answer> {
    let (mut answers, style) = (Vec::new(), Style::of(&results.units));
    if let Some(mode) = results.modes().first() {
        let label = if results.design.is_some() { "Elastic load factor" } else { "Load factor" };
        answers.extend(mode.load_factor.map(|factor| Answer::new(label, figure(factor))));
        answers.extend(
            mode.frequency
                .map(|value| Answer::new("Lowest frequency", style.show(Quantity::Frequency, value))),
        );
        answers.extend(critical(style, problem, mode, section));
        answers.push(Answer { family: Some(mode.class), ..Answer::new("Mode", mode.class_name()) });
    }
    match &results.outcome {
        Outcome::Signature(signature) => {
            answers.extend(wording::criticals(signature).map(|(family, own)| Answer {
                family: Some(family),
                ..Answer::new(&format!("Load factor, {family}"), figure(own.load_factor))
            }))
        }
        Outcome::Collapse { collapse } => {
            let label =
                if collapse.is_lower_bound { "Load factor, at least" } else { "Collapse load factor" };
            let factors = [
                (label, Some(collapse.load_factor)),
                ("First yield", collapse.first_yield),
                ("Elastic buckling", collapse.critical_load_factor),
            ];
            answers.extend(
                factors.into_iter().filter_map(|(label, factor)| Some(Answer::new(label, figure(factor?)))),
            );
        }
        Outcome::Static(first_order) => answers.extend(peaks(style, first_order)),
        Outcome::Buckling(buckling) if buckling.modes.is_empty() => {
            return vec![Answer::new("Load factor", "none".into())];
        }
        _ => {}
    }
    answers.push(Answer::new("Error estimate", plus_minus(results.accuracy.error_estimate)));
    answers
}
