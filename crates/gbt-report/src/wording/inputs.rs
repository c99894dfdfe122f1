//! Every input that the results' own summary leaves out: the taper, and each load with its place and height.

use crate::number::figure;
use crate::table::Table;
use crate::units::Quantity::{self, Length};
use crate::units::Style;
use gbt_beam::{Action, Centre, EndStress, Extent, Load, Permanence};
use gbt_model::Problem;

/// The components of a force, as totals or per unit length.
pub(crate) fn sizes(style: Style, load: &Load, force: [f64; 3], torque: f64, is_force: bool) -> String {
    let total = if is_force && load.extent.length() > 0.0 {
        load.extent.length() * (load.ramp[0] + load.ramp[1]) / 2.0
    } else {
        1.0
    };
    let (names, quantities) = match is_force {
        true => (["fx", "fy", "fz", "T"], [Quantity::Force, Quantity::Moment]),
        false => (["qx", "qy", "qz", "T"], [Quantity::LineLoad, Quantity::LineTorque]),
    };
    let values = force.into_iter().map(|part| (quantities[0], part)).chain([(quantities[1], torque)]);
    let parts = style.named(
        names.into_iter().zip(values).map(|(name, (quantity, value))| (name, quantity, value * total)),
    );
    format!("{}{}", if is_force || load.ramp == [1.0; 2] { "" } else { "up to " }, parts.join(", "))
}

/// The resultants that a stress on an end is given by.
pub(crate) fn end_sizes(style: Style, stress: &EndStress) -> Vec<String> {
    style.named([
        ("P", Quantity::Force, stress.compression),
        ("My", Quantity::Moment, stress.moments.y),
        ("Mz", Quantity::Moment, stress.moments.x),
        ("B", Quantity::Bimoment, stress.bimoment),
    ])
}

/// The loads as they act.
pub(crate) fn loads(problem: &Problem) -> Table {
    let (member, style) = (&problem.member, Style(problem.cross.units));
    let row = |load: &Load| {
        let (section, is_force) =
            (member.section_at(load.extent.ends()[0]), load.extent.length() <= member.size());
        let own = section.properties();
        let centre =
            |which: Centre| if which == Centre::Shear { "shear centre" } else { "centroid" }.to_owned();
        let (size, site, point) = match load.action {
            Action::OnNode { node, force, offset, torque } => {
                let point = section.nodes()[node];
                let name = Some(problem.cross.names[node].clone()).filter(|name| !name.is_empty());
                (
                    sizes(style, load, force.into(), torque, is_force),
                    name.unwrap_or(format!("[{}, {}]", figure(point.x), figure(point.y))),
                    Some(point + offset),
                )
            }
            Action::OnSection { centre: which, force, offset, torque } => (
                sizes(style, load, force.into(), torque, is_force),
                centre(which),
                Some(which.of(&own) + offset),
            ),
            Action::Pressure(ref walls) => (
                format!("p = {}", style.show(Quantity::Pressure, walls[0].1.abs())),
                problem.cross.wall_name(walls[0].0),
                None,
            ),
            Action::Weight(gravity) => (
                format!("self-weight, g = {}", style.show(Quantity::Acceleration, gravity)),
                centre(Centre::Centroid),
                Some(own.centroid),
            ),
            Action::Moment(moments) => (
                style
                    .named([("My", Quantity::Moment, moments.y), ("Mz", Quantity::Moment, -moments.x)])
                    .join(", "),
                "section".into(),
                None,
            ),
            Action::EndStress(ref stress) => {
                let parts = end_sizes(style, stress)
                    .into_iter()
                    .chain((!stress.on_walls.is_empty()).then(|| "stresses at the nodes".into()));
                (
                    parts
                        .chain(stress.is_restrained.then(|| "restrained".into()))
                        .collect::<Vec<_>>()
                        .join(", "),
                    "end section".into(),
                    None,
                )
            }
        };
        let ramp = if is_force || load.ramp == [1.0; 2] {
            String::new()
        } else {
            format!(", times {} to {}", figure(load.ramp[0]), figure(load.ramp[1]))
        };
        let along = match load.extent {
            Extent::At(x) => figure(x),
            Extent::Over(from, to) => format!("{} to {}", figure(from), figure(to)),
        };
        let arm = [1, 0].map(|axis| {
            point
                .map(|point| point[axis] - own.shear_centre[axis])
                .map_or(String::new(), |arm| figure(if arm.abs() > 1e-9 * member.size() { arm } else { 0.0 }))
        });
        [
            size + &ramp + if load.permanence == Permanence::Permanent { " (permanent)" } else { "" },
            along,
            site,
        ]
        .into_iter()
        .chain(arm)
        .collect()
    };
    let headings = [
        "Load",
        &style.heading("x", Length),
        "On",
        &style.heading("Above the shear centre", Length),
        &style.heading("Beside it", Length),
    ];
    Table::new(&headings, member.loads.iter().map(row))
}

/// The section wherever it changes, the cases of each combination, and the point masses.
pub(crate) fn further(problem: &Problem) -> Table {
    let (member, style) = (&problem.member, Style(problem.cross.units));
    let taper = member.profiles.iter().zip(&problem.forms).skip(1).filter(|_| member.is_tapered());
    let taper = taper
        .map(|(profile, form)| format!("at x = {}: {}", style.show(Length, profile.x), form.description()));
    let sum = |(name, cases): &(String, Vec<(String, f64)>)| {
        format!(
            "{name} = {}",
            cases
                .iter()
                .map(|(case, factor)| format!("{} {case}", figure(*factor)))
                .collect::<Vec<_>>()
                .join(" + ")
        )
    };
    let masses = member
        .masses
        .iter()
        .map(|mass| format!("{} at x = {}", figure(mass.mass), style.show(Length, mass.x)));
    Table::facts([
        ("Taper", taper.collect::<Vec<_>>().join("; ")),
        ("Combinations", problem.loadings.combinations.iter().map(sum).collect::<Vec<_>>().join("; ")),
        ("Masses", masses.collect::<Vec<_>>().join("; ")),
    ])
}
