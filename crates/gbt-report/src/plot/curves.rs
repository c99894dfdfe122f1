//! Charts of results: participation, amplitude functions, signature curves and diagrams.

use super::canvas::{Anchor, Pixel};
use super::{Axis, Canvas, Chart, INK, WIDTH, colour};
use crate::number::{figure, largest_size};
use crate::units::{Quantity, Style};
use crate::wording;
use gbt::Family;
use gbt::results::{Diagrams, Envelope, Mode, SectionForces, Signature};

pub(super) const DASHES: [&str; 6] = ["", "6 3", "2 2.5", "9 3 2 3", "12 4", "4 6"];
/// The deformation modes shown for one shape.
const LEADING: usize = 6;
const BARS_WIDTH: f64 = 270.0;
pub(super) const LEGEND: f64 = 165.0;

/// Bars for the families of a mode and for its leading deformation modes.
pub(crate) fn mode_shares(mode: &Mode) -> Canvas {
    let families = Family::ALL
        .into_iter()
        .map(|family| (family.to_string(), family, mode.participation.of(family)))
        .filter(|bar| bar.2 >= 0.05);
    let modes = mode
        .leading_modes
        .iter()
        .take(LEADING)
        .map(|part| (format!("{}: {}", part.number, part.name), part.family, part.participation));
    let (mut canvas, mut y) = (Canvas::new(BARS_WIDTH, 0.0), 2.0);
    for (heading, bars) in
        [("By family", families.collect::<Vec<_>>()), ("By deformation mode", modes.collect())]
    {
        y += 18.0;
        canvas.label([4.0, y], Anchor::Start, heading, "font-weight=\"600\"");
        for (name, family, share) in bars {
            y += 15.0;
            canvas.text([4.0, y], Anchor::Start, &name.replace("transverse extension", "transv. ext."));
            canvas.rectangle([120.0, y - 9.0], [share.max(0.8), 10.0], colour(family), "none");
            canvas.text([124.0 + share, y], Anchor::Start, &format!("{share:.1}%"));
        }
    }
    canvas.height = y + 8.0;
    canvas
}

/// The amplitude functions of a mode's leading deformation modes.
pub(crate) fn amplitudes(style: Style, mode: &Mode) -> Canvas {
    let shown = &mode.leading_modes[..mode.leading_modes.len().min(LEADING)];
    let y = Axis::linear("Amplitude", shown.iter().flat_map(|part| part.amplitude.iter().copied()))
        .rounded_with_zero();
    let mut chart = Chart::new(
        [WIDTH - BARS_WIDTH, 215.0],
        125.0,
        Axis::linear(&style.heading("x", Quantity::Length), mode.x.iter().copied()),
        y,
    );
    for (index, part) in shown.iter().enumerate() {
        let dashes = DASHES[shown[..index].iter().filter(|other| other.family == part.family).count()];
        chart.curve(
            mode.x.iter().zip(&part.amplitude).map(|(&x, &amplitude)| [x, amplitude]),
            colour(part.family),
            dashes,
        );
        chart.legend(&format!("{}: {}", part.number, part.name), colour(part.family), 1.8, dashes);
    }
    chart.canvas
}

/// The families' shares, stacked, at rising positions along `axis`.
pub(super) fn stacked_shares(axis: Axis, points: &[(f64, [f64; 5])]) -> Canvas {
    let mut chart = Chart::new([WIDTH, 190.0], LEGEND, axis, Axis::linear("Participation, %", [0.0, 100.0]));
    let (x, mut lower): (Vec<f64>, _) =
        (points.iter().map(|point| point.0).collect(), vec![0.0; points.len()]);
    for family in Family::ALL {
        let upper: Vec<f64> =
            lower.iter().zip(points).map(|(below, point)| below + point.1[family as usize]).collect();
        chart.area(&x, &lower, &upper, colour(family));
        lower = upper;
    }
    Family::ALL
        .into_iter()
        .rev()
        .for_each(|family| chart.legend(&family.to_string(), colour(family), 10.0, ""));
    chart.canvas
}

/// A signature curve with its minima and critical loads, over its participation.
pub(crate) fn signature(style: Style, signature: &Signature) -> Canvas {
    let mut points: Vec<_> = signature.curve.iter().chain(&signature.minima).collect();
    points.sort_by(|a, b| a.length.total_cmp(&b.length));
    let mut marks: Vec<(Family, [f64; 2])> =
        wording::criticals(signature).map(|(family, one)| (family, [one.length, one.load_factor])).collect();
    let minima =
        signature.minima.iter().filter_map(|point| Some((point.class?, [point.length, point.load_factor?])));
    marks.extend(minima.filter(|minimum| !marks.contains(minimum)).collect::<Vec<_>>());

    let lengths = || points.iter().map(|point| point.length).chain(marks.iter().map(|mark| mark.1[0]));
    let mut factors: Vec<f64> = points.iter().filter_map(|point| point.load_factor).collect();
    factors.sort_by(f64::total_cmp);
    let highest = marks
        .iter()
        .map(|mark| mark.1[1])
        .reduce(f64::max)
        .or(factors.get(factors.len() / 2).copied())
        .unwrap_or(1.0);
    let y = Axis::linear(
        "Load factor",
        [0.0, (2.2 * highest).min(factors.last().copied().unwrap_or(1.0).max(1.1 * highest))],
    )
    .rounded_with_zero();
    let mut chart =
        Chart::new([WIDTH, 320.0], LEGEND, Axis::linear("", lengths()).logarithmic_beyond(5.0), y);
    let curve = || points.iter().map(|point| [point.length, point.load_factor.unwrap_or(f64::NAN)]);
    chart.curve(curve(), INK, "");
    let mut taken: Vec<Pixel> = Vec::new();
    for ends in curve().map(|point| chart.pixel(point)).collect::<Vec<_>>().windows(2) {
        taken.extend((0..30).map(|step| {
            [0, 1].map(|axis| ends[0][axis] + (ends[1][axis] - ends[0][axis]) * f64::from(step) / 30.0)
        }));
    }
    for &(family, point) in &marks {
        chart.canvas.circle(chart.pixel(point), 4.5, colour(family), "#fff");
        chart.clear_note(
            point,
            &[format!("{} at {}", figure(point[1]), figure(point[0])), family.to_string()],
            &mut taken,
        );
    }
    let shares = points.iter().filter_map(|point| {
        point.participation.map(|shares| (point.length, Family::ALL.map(|family| shares.of(family))))
    });
    Canvas::stacked([
        chart.canvas,
        stacked_shares(
            Axis::linear(&style.heading("Half-wavelength", Quantity::Length), lengths())
                .logarithmic_beyond(5.0),
            &shares.collect::<Vec<_>>(),
        ),
    ])
}

/// Charts of the band between two curves, two to a row.
fn bands<'a>(
    style: Style,
    x: &[f64],
    each: impl Iterator<Item = (&'a str, Quantity, [&'a [f64]; 2])>,
) -> Canvas {
    let mut all = Canvas::new(WIDTH, 0.0);
    for (index, (name, quantity, edges)) in each.enumerate() {
        let edges =
            edges.map(|values| Vec::from_iter(values.iter().map(|&value| style.scaled(quantity, value))));
        let y = Axis::linear(&style.heading(name, quantity), edges.concat().into_iter().chain([0.0]))
            .rounded_with_zero();
        let mut chart = Chart::new(
            [WIDTH / 2.0, 160.0],
            0.0,
            Axis::linear(&style.heading("x", Quantity::Length), x.iter().copied()),
            y,
        );
        chart.area(x, &edges[0], &edges[1], "#1c243018");
        for values in edges.iter().filter(|values| values.iter().any(|&value| value != 0.0)) {
            chart.curve(x.iter().zip(values).map(|(&x, &value)| [x, value]), INK, "");
        }
        all.place([(index % 2) as f64 * WIDTH / 2.0, (index / 2) as f64 * 160.0], &chart.canvas);
    }
    all
}

/// The first-order diagrams.
pub(crate) fn diagrams(style: Style, diagrams: &Diagrams) -> Canvas {
    let zeros = vec![0.0; diagrams.x.len()];
    bands(
        style,
        &diagrams.x,
        wording::diagrams(diagrams)
            .into_iter()
            .map(|(name, quantity, values)| (name, quantity, [&zeros[..], values])),
    )
}

/// Their envelopes.
pub(crate) fn envelope(style: Style, envelope: &Envelope) -> Canvas {
    let each = wording::enveloped(envelope)
        .into_iter()
        .map(|(name, quantity, own)| (name, quantity, [&own.min[..], &own.max[..]]));
    bands(style, &envelope.x, each)
}

/// The moment, shear and axial diagrams that are not zero, side by side, each with its largest value.
pub(crate) fn forces(style: Style, forces: &[SectionForces]) -> Canvas {
    type Part = fn(&SectionForces) -> f64;
    let parts: [(&str, Quantity, Part); 5] = [
        ("My", Quantity::Moment, |own| own.moment_y),
        ("Vz", Quantity::Force, |own| own.shear_z),
        ("Compression", Quantity::Force, |own| own.compression),
        ("Mz", Quantity::Moment, |own| own.moment_z),
        ("Vy", Quantity::Force, |own| own.shear_y),
    ];
    let x: Vec<f64> = forces.iter().map(|own| own.x).collect();
    let peak = |part: Part| {
        forces
            .iter()
            .map(part)
            .fold(0.0_f64, |most, own| if own.abs() > most.abs() * (1.0 + 1e-6) { own } else { most })
    };
    let size = |quantity: Quantity| {
        largest_size(parts.iter().filter(|part| part.1 == quantity).map(|part| peak(part.2)))
    };
    let shown: Vec<_> = parts.iter().filter(|part| peak(part.2).abs() > 1e-3 * size(part.1)).collect();
    let (columns, mut all) = (shown.len().clamp(2, 3), Canvas::new(WIDTH, 0.0));
    for (index, &&(name, quantity, part)) in shown.iter().enumerate() {
        let values: Vec<f64> = forces.iter().map(|own| style.scaled(quantity, part(own))).collect();
        let y = Axis::linear(&style.heading(name, quantity), values.iter().copied().chain([0.0]))
            .rounded_with_zero();
        let label =
            format!("{}; largest {}", style.heading("x", Quantity::Length), style.show(quantity, peak(part)));
        let mut chart =
            Chart::new([WIDTH / columns as f64, 140.0], 0.0, Axis::linear(&label, x.iter().copied()), y);
        chart.area(&x, &vec![0.0; x.len()], &values, "#1c243018");
        chart.curve(x.iter().zip(&values).map(|(&x, &value)| [x, value]), INK, "");
        all.place(
            [(index % columns) as f64 * WIDTH / columns as f64, (index / columns) as f64 * 140.0],
            &chart.canvas,
        );
    }
    all
}
