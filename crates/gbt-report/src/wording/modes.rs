//! Buckling and vibration modes in words.

use super::{load_values, resultants, shares};
use crate::number::{figure, plus_minus};
use crate::table::Table;
use crate::units::Quantity::{Force, Frequency, Length, Moment};
use crate::units::Style;
use gbt::results::{Accuracy, Buckling, LoadValue, Mode, Resultants, SectionForces};
use gbt::{Family, Results};

pub(crate) const NO_BUCKLING: &str =
    "These loads cannot cause buckling: no positive load factor exists below a strain of 100%.";

/// A mode in one line.
pub(crate) fn headline(style: Style, mode: &Mode) -> String {
    let value = match mode.load_factor {
        Some(factor) => format!("load factor {}", figure(factor)),
        None => format!("frequency {}", style.show(Frequency, mode.frequency.unwrap_or_default())),
    };
    let error = mode.error_estimate.map_or(String::new(), |error| format!(" {}", plus_minus(Some(error))));
    format!("{value}{error}, {}, peak at x = {}", mode.class_name(), style.show(Length, mode.peak[0]))
}

/// The forces where a local or distortional mode peaks, unless they are the member's largest and no more.
fn at_buckle(mode: &Mode) -> Option<SectionForces> {
    let there = mode.at_buckle.filter(|_| mode.class != Family::Global && !mode.lateral_distortional)?;
    let alike = |sums: Resultants| {
        let pairs = [
            (sums.compression, there.compression),
            (sums.moment_y, there.moment_y),
            (sums.moment_z, there.moment_z),
        ];
        pairs.into_iter().all(|(largest, own)| figure(largest) == figure(own))
    };
    (there.shear_y != 0.0 || there.shear_z != 0.0 || !mode.critical.is_some_and(alike)).then_some(there)
}

pub(crate) fn mode(style: Style, mode: &Mode, most: usize) -> Table {
    let variable: Vec<LoadValue> =
        mode.critical_loads.iter().filter(|load| !load.permanent).cloned().collect();
    let is_said = |sums: &Resultants| {
        variable.iter().any(|load| load.key == "P" && (load.value / sums.compression - 1.0).abs() < 1e-4)
    };
    let (there, largest) = (
        at_buckle(mode),
        mode.critical
            .iter()
            .flat_map(|sums| resultants(style, sums).into_iter().skip(usize::from(is_said(sums)))),
    );
    let largest = largest.map(|part| format!("{}{part}", if there.is_some() { "largest " } else { "" }));
    let critical = std::iter::once(load_values(style, &variable, most)).chain(largest);
    let there = there.into_iter().flat_map(|own| {
        [
            ("compression", Force, own.compression),
            ("My", Moment, own.moment_y),
            ("Mz", Moment, own.moment_z),
            ("Vy", Force, own.shear_y),
            ("Vz", Force, own.shear_z),
        ]
    });
    let leading = mode
        .leading_modes
        .iter()
        .take(most)
        .map(|part| format!("{} ({}) {:.0}%", part.number, part.name, part.participation));
    Table::facts([
        ("critical", critical.collect::<Vec<_>>().join("; ")),
        ("at peak", style.named(there).join("; ")),
        (
            "stiffener",
            mode.stiffener.map_or(String::new(), |own| {
                let what = if own.is_own_mode { "the mode is in" } else { "the mode bends" };
                format!(
                    "{what} the plate at x = {}; plates store {:.0}% of its energy",
                    style.show(Length, own.x),
                    own.energy
                )
            }),
        ),
        ("families", shares(&mode.participation)),
        (
            "parts",
            Vec::from_iter(mode.parts.iter().map(|(name, share)| format!("{name} {share:.0}%"))).join(", "),
        ),
        ("modes", leading.collect::<Vec<_>>().join(", ")),
    ])
}

/// Beam theory and the hand formula, beside the result.
pub(crate) fn checks(results: &Results, buckling: &Buckling) -> Table {
    let style = Style::of(&results.units);
    let rigid = buckling.rigid_section.map(|rigid| {
        let moments = style.named([
            (", Mcr", Moment, rigid.critical_moment.abs()),
            (", Mz", Moment, rigid.critical_moment_z.abs()),
        ]);
        let ours = if results.member.chosen_modes.is_empty() {
            "the true load"
        } else {
            "the load with the chosen modes"
        };
        let side = if rigid.reduction >= 0.0 { "below" } else { "above" };
        let without = match (rigid.without_holes, rigid.without_plates) {
            (true, true) => ", without the holes and stiffener plates",
            (true, false) => ", without the holes",
            (false, true) => ", without the stiffener plates",
            (false, false) => "",
        };
        format!(
            "load factor {}{}{without}; {ours} is {:.1}% {side} it",
            figure(rigid.load_factor),
            moments.concat(),
            rigid.reduction.abs()
        )
    });
    let formula = buckling.three_factor.map(|hand| {
        let factors = [hand.c1, hand.c2, hand.c3, hand.beam_parameter, hand.asymmetry];
        let [c1, c2, c3, k, psi] = factors.map(|factor| format!("{factor:.3}"));
        format!(
            "load factor {}, Mcr = {} (C1 {c1}, C2 {c2}, C3 {c3}, K {k}, ψf {psi})",
            figure(hand.load_factor),
            style.show(Moment, hand.critical_moment)
        )
    });
    Table::facts([
        ("Rigid section", rigid.unwrap_or_default()),
        ("Three factors", formula.unwrap_or_default()),
    ])
}

pub(crate) fn accuracy(results: &Results) -> String {
    let Accuracy { error_estimate, unknowns, strips, elements, .. } = results.accuracy;
    let mesh = match (results.member.theory.as_str(), elements) {
        ("vlasov", _) => format!("beam theory, {elements} elements"),
        (_, 0) => format!("{strips} strips"),
        _ => format!("{strips} strips by {elements} elements"),
    };
    let is_rough = |mode: &Mode| mode.error_estimate.is_some_and(|error| error > results.accuracy.tolerance);
    let are_higher_rough =
        results.modes().iter().skip(1).any(is_rough) && !results.modes().first().is_some_and(is_rough);
    let higher = if are_higher_rough { "; analysis.count refines more modes" } else { "" };
    format!("{}; {unknowns} unknowns, {mesh}{higher}", plus_minus(error_estimate))
}
