//! What the terminal report and the page both say, as tables.

use crate::number::{figure, figures, largest_size, plus_minus};
use crate::table::Table;
use gbt::results::{
    Accuracy, Buckling, Critical, FirstOrder, LoadValue, Mode, Outcome, Participation, Peak, Resultants,
    Signature, Source,
};
use gbt::{Family, Results, SectionResults};

/// The first `most` items, and how many more there are.
fn listed(items: Vec<String>, most: usize) -> String {
    let more = items.len().checked_sub(most).filter(|&more| more > 0).map(|more| format!("{more} more"));
    items.into_iter().take(most).chain(more).collect::<Vec<_>>().join("; ")
}

pub(crate) fn load_values(values: &[LoadValue], most: usize) -> String {
    let one = |load: &LoadValue| {
        format!("{} = {}{}", load.key, figure(load.value), if load.permanent { " (permanent)" } else { "" })
    };
    let of_load = |values: &[LoadValue]| values.iter().map(one).collect::<Vec<_>>().join(", ");
    let loads: Vec<String> = values.chunk_by(|a, b| a.load == b.load).map(of_load).collect();
    let counted = |alike: &[String]| {
        if alike.len() > 1 { format!("{} ({} times)", alike[0], alike.len()) } else { alike[0].clone() }
    };
    listed(loads.chunk_by(|a, b| a == b).map(counted).collect(), most)
}

fn resultants(resultants: &Resultants, has_positions: bool) -> Vec<String> {
    let at =
        if has_positions { format!(" at x = {}", figure(resultants.moment_y_at)) } else { String::new() };
    let parts = [
        ("compression", resultants.compression, ""),
        ("My", resultants.moment_y, &at),
        ("Mz", resultants.moment_z, ""),
    ];
    parts
        .into_iter()
        .filter(|part| part.1 != 0.0)
        .map(|(name, value, at)| format!("{name} = {}{at}", figure(value)))
        .collect()
}

/// The member and its loads, with at most `most` items in any list.
pub(crate) fn member(results: &Results, most: usize) -> Table {
    let (member, has_positions) = (&results.member, !matches!(results.outcome, Outcome::Signature(_)));
    let length = member.length.map_or(String::new(), |length| format!("; length {length}"));
    let sums = |sums: Option<Resultants>| {
        let describe = |sums: Resultants| {
            let forces = ["Fx", "Fy", "Fz"]
                .into_iter()
                .zip(sums.force)
                .filter(|force| force.1 != 0.0)
                .map(|(name, force)| format!("sum {name} = {}", figure(force)));
            forces
                .chain(
                    resultants(&sums, has_positions)
                        .into_iter()
                        .map(|part| format!("{}{part}", if has_positions { "largest " } else { "" })),
                )
                .collect::<Vec<_>>()
                .join("; ")
        };
        sums.map(describe).unwrap_or_default()
    };
    Table::facts([
        (
            "Member",
            format!("{}{}{length}", member.section, if member.tapered { " at x = 0, tapered" } else { "" }),
        ),
        ("Supports", listed(member.restraints.clone(), most)),
        (
            "Modes",
            if member.chosen_modes.is_empty() {
                String::new()
            } else {
                format!(
                    "only {} (analysis.modes), so the member may buckle at a lower load",
                    member.chosen_modes.join(", ")
                )
            },
        ),
        ("Loads", load_values(&results.loads.values, most)),
        ("Resultants", sums(results.loads.variable)),
        ("Permanent", sums(results.loads.permanent)),
    ])
}

/// The families with a share that rounds to at least 1%, largest first.
pub(crate) fn shares(participation: &Participation) -> String {
    let mut families = Family::ALL;
    families.sort_by(|&a, &b| participation.of(b).total_cmp(&participation.of(a)));
    let shown = families.into_iter().filter(|&family| participation.of(family) >= 0.5);
    shown.map(|family| format!("{family} {:.0}%", participation.of(family))).collect::<Vec<_>>().join(", ")
}

/// A mode in one line.
pub(crate) fn headline(mode: &Mode) -> String {
    let (name, value) = mode
        .load_factor
        .map_or(("frequency", mode.frequency.unwrap_or_default()), |factor| ("load factor", factor));
    let error = mode.error_estimate.map_or(String::new(), |error| format!(" {}", plus_minus(Some(error))));
    format!("{name} {}{error}, {}, peak at x = {}", figure(value), mode.class_name(), figure(mode.peak[0]))
}

pub(crate) fn mode(mode: &Mode, most: usize) -> Table {
    let variable: Vec<LoadValue> =
        mode.critical_loads.iter().filter(|load| !load.permanent).cloned().collect();
    let only_p = |sums: &Resultants| matches!(&variable[..], [load] if load.key == "P" && (load.value / sums.compression - 1.0).abs() < 1e-4);
    let largest = mode
        .critical
        .iter()
        .flat_map(|sums| resultants(sums, false).into_iter().skip(usize::from(only_p(sums))));
    let there = mode.at_buckle.filter(|_| mode.class != Family::Global && !mode.lateral_distortional);
    let there = there.filter(|there| {
        let alike = |sums: Resultants| {
            [
                (sums.compression, there.compression),
                (sums.moment_y, there.moment_y),
                (sums.moment_z, there.moment_z),
            ]
            .into_iter()
            .all(|(largest, own)| figure(largest) == figure(own))
        };
        there.shear_y != 0.0 || there.shear_z != 0.0 || !mode.critical.is_some_and(alike)
    });
    let largest = largest.map(|part| format!("{}{part}", if there.is_some() { "largest " } else { "" }));
    let critical = std::iter::once(load_values(&variable, most)).chain(largest);
    let at_buckle = there.into_iter().flat_map(|own| {
        [
            ("compression", own.compression),
            ("My", own.moment_y),
            ("Mz", own.moment_z),
            ("Vy", own.shear_y),
            ("Vz", own.shear_z),
        ]
    });
    let at_buckle =
        at_buckle.filter(|part| part.1 != 0.0).map(|(name, value)| format!("{name} = {}", figure(value)));
    let leading = mode
        .leading_modes
        .iter()
        .take(most)
        .map(|part| format!("{} ({}) {:.0}%", part.number, part.name, part.participation));
    Table::facts([
        ("critical", critical.collect::<Vec<_>>().join("; ")),
        ("at peak", at_buckle.collect::<Vec<_>>().join("; ")),
        ("families", shares(&mode.participation)),
        ("modes", leading.collect::<Vec<_>>().join(", ")),
    ])
}

pub(crate) const NO_BUCKLING: &str =
    "These loads cannot cause buckling: no positive load factor exists below a strain of 100%.";

/// Beam theory and the hand formula, beside the result.
pub(crate) fn checks(results: &Results, buckling: &Buckling) -> Table {
    let rigid = buckling.rigid_section.map(|rigid| {
        let moments = [("Mcr", rigid.critical_moment), ("Mz", rigid.critical_moment_z)];
        let moment: String = (moments.into_iter().filter(|moment| moment.1 != 0.0))
            .map(|(name, value)| format!(", {name} = {}", figure(value.abs())))
            .collect();
        let ours = if results.member.chosen_modes.is_empty() {
            "the true load"
        } else {
            "the load with the chosen modes"
        };
        let side = if rigid.reduction >= 0.0 { "below" } else { "above" };
        format!(
            "load factor {}{moment}; {ours} is {:.1}% {side} it",
            figure(rigid.load_factor),
            rigid.reduction.abs()
        )
    });
    let formula = buckling.three_factor.map(|hand| {
        let factors = [hand.c1, hand.c2, hand.c3, hand.beam_parameter, hand.asymmetry];
        let [c1, c2, c3, k, psi] = factors.map(|factor| format!("{factor:.3}"));
        format!(
            "load factor {}, Mcr = {} (C1 {c1}, C2 {c2}, C3 {c3}, K {k}, ψf {psi})",
            figure(hand.load_factor),
            figure(hand.critical_moment)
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
    let higher =
        if results.modes().iter().skip(1).any(is_rough) && !results.modes().first().is_some_and(is_rough) {
            "; set analysis.count to refine higher modes"
        } else {
            ""
        };
    format!("{}; {unknowns} unknowns, {mesh}{higher}", plus_minus(error_estimate))
}

/// The critical loads of a signature curve that exist.
pub(crate) fn criticals(signature: &Signature) -> impl Iterator<Item = (Family, Critical)> {
    Family::ALL
        .into_iter()
        .take(3)
        .rev()
        .zip([signature.local, signature.distortional, signature.global])
        .filter_map(|(family, critical)| Some((family, critical?)))
}

pub(crate) fn critical_loads(signature: &Signature) -> Table {
    let row = |(family, critical): (Family, Critical)| {
        let source = match critical.source {
            Source::Minimum => "a minimum".into(),
            Source::PureModeLength => "at the pure mode's length".into(),
            Source::PureMode => "the pure mode alone".into(),
            Source::HigherMode => "a higher mode at the member's length".into(),
            _ => "at the member's length".into(),
        };
        let name = match (family, critical.lateral_distortional) {
            (Family::Global, true) => "global (lateral-distortional)".into(),
            (_, true) => "lateral-distortional".into(),
            _ => family.to_string(),
        };
        vec![
            name,
            figure(critical.load_factor),
            figure(critical.length),
            resultants(&critical.critical, false).join("; "),
            source,
        ]
    };
    Table::new(&["Buckling", "Load factor", "Half-wave", "Critical", "From"], criticals(signature).map(row))
}

pub(crate) fn curve<'a>(points: impl IntoIterator<Item = &'a gbt::results::CurvePoint>) -> Table {
    let row = |point: &gbt::results::CurvePoint| {
        vec![
            figure(point.length),
            point.load_factor.map(figure).unwrap_or_default(),
            point.class_name().unwrap_or("no buckling".into()),
            point.participation.as_ref().map(shares).unwrap_or_default(),
        ]
    };
    Table::new(&["Half-wave", "Load factor", "Class", "Participation"], points.into_iter().map(row))
}

pub(crate) fn reactions(first_order: &FirstOrder) -> Table {
    let largest = |part: fn(&gbt::results::Reaction) -> [f64; 3]| {
        largest_size(first_order.reactions.iter().flat_map(part))
    };
    let length = first_order.diagrams.x.last().copied().unwrap_or(1.0);
    let noise = 1e-7 * largest(|reaction| reaction.force).max(largest(|reaction| reaction.moment) / length);
    let row = |reaction: &gbt::results::Reaction| {
        let parts = reaction
            .force
            .map(|force| (force, noise))
            .into_iter()
            .chain(reaction.moment.map(|moment| (moment, noise * length)));
        [reaction.of.clone(), figure(reaction.at[0])]
            .into_iter()
            .chain(parts.map(|(value, noise)| figure(if value.abs() > noise { value } else { 0.0 })))
            .collect()
    };
    Table::new(&["Reaction", "x", "Fx", "Fy", "Fz", "Mx", "My", "Mz"], first_order.reactions.iter().map(row))
}

/// The diagrams that are more than round-off, by name.
pub(crate) fn diagrams(first_order: &FirstOrder) -> Vec<(&'static str, &[f64])> {
    let all = &first_order.diagrams;
    let length = all.x.last().copied().unwrap_or(1.0);
    let forces = [
        ("N", &all.axial, 0),
        ("Vy", &all.shear_y, 0),
        ("Vz", &all.shear_z, 0),
        ("My", &all.moment_y, 1),
        ("Mz", &all.moment_z, 1),
        ("T", &all.torque, 1),
        ("B", &all.bimoment, 2),
    ];
    let motions = [("ux", &all.ux, 0), ("uy", &all.uy, 0), ("uz", &all.uz, 0), ("twist", &all.twist, -1)];
    let size = |values: &[f64], power: i32| largest_size(values.iter().copied()) / length.powi(power);
    let mut shown = Vec::new();
    for group in [&forces[..], &motions[..]] {
        let noise = 1e-7 * largest_size(group.iter().map(|&(_, values, power)| size(values, power)));
        let significant = group.iter().filter(|&&(_, values, power)| size(values, power) > noise);
        shown.extend(significant.map(|&(name, values, _)| (name, &values[..])));
    }
    shown
}

pub(crate) fn peaks(first_order: &FirstOrder) -> Table {
    let FirstOrder {
        displacements: [ux, uy, uz], membrane_stress: membrane, bending_stress: bending, ..
    } = first_order;
    let groups: [&[(&str, &Peak)]; 2] = [
        &[("displacement x", ux), ("displacement y", uy), ("displacement z", uz)],
        &[
            ("membrane σx", &membrane.longitudinal),
            ("membrane σs", &membrane.transverse),
            ("membrane τ", &membrane.shear),
            ("bending σx", &bending.longitudinal),
            ("bending σs", &bending.transverse),
            ("bending τ", &bending.shear),
            ("von Mises", &first_order.von_mises),
        ],
    ];
    let mut rows = Vec::new();
    for group in groups {
        let noise = 1e-7 * largest_size(group.iter().map(|(_, peak)| peak.value));
        rows.extend(
            group
                .iter()
                .filter(|(_, peak)| peak.value.abs() > noise)
                .map(|(name, peak)| vec![(*name).into(), figure(peak.value), figures(&peak.at)]),
        );
    }
    if let Some(away) = &first_order.away_from_peaks {
        let peaks = [
            ("membrane σx, away from the peak", away.membrane_stress.longitudinal),
            ("von Mises, away from the peak", away.von_mises),
        ];
        rows.extend(peaks.map(|(name, peak)| vec![name.into(), figure(peak.value), figures(&peak.at)]));
    }
    for (name, values) in diagrams(first_order).into_iter().filter(|diagram| !diagram.0.starts_with('u')) {
        let index = (0..values.len()).fold(0, |best, index| {
            if values[index].abs() > values[best].abs() * (1.0 + 1e-6) { index } else { best }
        });
        rows.push(vec![name.into(), figure(values[index]), figure(first_order.diagrams.x[index])]);
    }
    Table::new(&["Largest", "Value", "At x, y, z"], rows)
}

pub(crate) fn properties(section: &SectionResults) -> Table {
    let own = &section.properties;
    let named = |values: &[(&str, f64)]| {
        values
            .iter()
            .map(|(name, value)| format!("{name} = {}", crate::number::significant(*value, 6)))
            .collect::<Vec<_>>()
            .join("; ")
    };
    Table::facts([
        ("Section", section.section.clone()),
        (
            "Materials",
            section.transformed.map_or(String::new(), |basis| {
                format!(
                    "the properties are weighted by modulus, to E = {}; the plain area is {}",
                    figure(basis.modulus),
                    figure(basis.gross_area)
                )
            }),
        ),
        ("Area", named(&[("A", own.area)])),
        ("Bending", named(&[("Iy", own.inertia_y), ("Iz", own.inertia_z), ("Iyz", own.inertia_yz)])),
        (
            "Principal",
            format!(
                "{}; major axis at {}° from y",
                named(&[("I1", own.inertia_major), ("I2", own.inertia_minor)]),
                figure(own.principal_angle)
            ),
        ),
        ("Torsion", named(&[("J", own.torsion_constant), ("Cw", own.warping_constant)])),
        ("Centroid", named(&[("y", own.centroid[0]), ("z", own.centroid[1])])),
        ("Shear centre", named(&[("y", own.shear_centre[0]), ("z", own.shear_centre[1])])),
        (
            "Modes",
            Family::ALL
                .map(|family| {
                    format!("{} {family}", section.modes.iter().filter(|mode| mode.family == family).count())
                })
                .join(", "),
        ),
    ])
}

/// The modal stiffnesses of the first `most` modes of each family.
pub(crate) fn stiffnesses(section: &SectionResults, most: usize) -> Table {
    let shown = Family::ALL
        .into_iter()
        .flat_map(|family| section.modes.iter().filter(move |mode| mode.family == family).take(most));
    let row = |mode: &gbt::results::DeformationMode| {
        // A mode's three stiffnesses compare at its own wavelength; one far below the others is round-off.
        let is_noise = mode.shear * mode.shear < 1e-20 * mode.longitudinal * mode.transverse;
        vec![
            mode.number.to_string(),
            mode.name.clone(),
            figure(mode.longitudinal),
            figure(if is_noise { 0.0 } else { mode.shear }),
            figure(mode.transverse),
        ]
    };
    Table::new(&["Mode", "Name", "C", "D", "B"], shown.map(row))
}
