//! The row of the tables that a name stands for, or why there is none.

use super::name::Name;
use super::{Entry, Named, entries};
use crate::error::{Checked, quoted, refuse};

/// The families whose names are often given without their letters.
const BRITISH: [&str; 4] = ["UB", "UC", "UBP", "PFC"];
/// The AISC families that have metric names too.
const METRIC: [&str; 6] = ["W", "WT", "HP", "S", "C", "MC"];
const KILOGRAMS_PER_METRE: f64 = 1.488_164;
/// How far a metric name rounds the depth, as a share; and the mass, as a share and in kg/m.
const DEPTH_ROUNDING: f64 = 0.03;
const MASS_ROUNDING: [f64; 2] = [0.012, 0.65];
/// The AISC shapes whose tabulated dimensions do not give their tabulated properties.
const MISFITS: [(&str, &[f64]); 4] = [("M", &[]), ("MT", &[]), ("HP", &[10.0, 42.0]), ("HP", &[8.0, 36.0])];

/// The one row that `fits`, among those with the first number of a name.
fn only(name: &Name, fits: impl Fn(&Name) -> bool) -> Option<Entry> {
    // Its whole part is in a row's name as it is typed, which rules most rows out quickly.
    let first = Some(name.numbers.first()?.floor())
        .filter(|&whole| whole > 0.0)
        .map_or(String::new(), |whole| whole.to_string());
    let mut all = entries().filter(|entry| entry.name.contains(&first) && fits(&Name::read(entry.name)));
    // A full name is in the tables once, so the rest of them need not be read.
    let is_full = !name.letters.is_empty() && name.letters != "PFC";
    all.next().filter(|_| is_full || all.next().is_none())
}

/// The AISC shape of a metric name, which has the nominal depth in millimetres and the mass in kg/m.
fn metric(name: &Name) -> Option<Entry> {
    let &[depth, mass] = &name.numbers[..] else { return None };
    let family = entries().filter(|entry| {
        METRIC.contains(&entry.family()) && entry.family() == name.letters && entry.units() != "N, mm"
    });
    let apart = |entry: Entry| {
        let &[inches, pounds] = &Name::read(entry.name).numbers[..] else { return None };
        let apart = (pounds * KILOGRAMS_PER_METRE - mass).abs();
        ((25.4 * inches / depth - 1.0).abs() < DEPTH_ROUNDING
            && apart < (MASS_ROUNDING[0] * mass).max(MASS_ROUNDING[1]))
        .then_some((apart, entry))
    };
    family.filter_map(apart).min_by(|a, b| a.0.total_cmp(&b.0)).map(|own| own.1)
}

pub(super) fn row(name: &Name) -> Option<Named> {
    let fits = |own: &Name| {
        let is_family = own.letters == name.letters
            || (name.letters.is_empty() && BRITISH.contains(&own.letters.as_str()));
        // A PFC is often named without its mass.
        let is_whole =
            own.numbers.len() == name.numbers.len() || (name.letters == "PFC" && name.numbers.len() == 2);
        is_family && is_whole && own.is_framing == name.is_framing && own.starts_as(&name.numbers)
    };
    if let Some(entry) = only(name, fits) {
        return Some(entry.named());
    }
    let entry = metric(name)?;
    let assumed = format!("its metric name is {}{}x{}", name.letters, name.numbers[0], name.numbers[1]);
    Some(Named { assumed: Some(assumed), ..entry.named() })
}

/// The rows of the nearest family that are nearest in size. The first number, which is the depth, counts most.
pub(super) fn nearest(name: &Name) -> Vec<Entry> {
    let letters: String = name.letters.chars().take(20).collect();
    let distance = |entry: &Entry| {
        let own = Name::read(entry.name);
        let family = match letters.as_str() {
            "" => usize::from(!BRITISH.contains(&own.letters.as_str())),
            typed => {
                strsim::levenshtein(&own.letters, typed) + 2 * usize::from(own.is_framing != name.is_framing)
            }
        };
        let apart = |scales: [f64; 3]| {
            let ratios = own
                .numbers
                .iter()
                .zip(scales)
                .zip(&name.numbers)
                .map(|((a, scale), b)| (a * scale / b.max(1e-9)).ln().abs());
            ratios.zip([4.0, 1.0, 1.0]).map(|(ratio, weight)| ratio * weight).sum::<f64>()
        };
        let in_metric = METRIC.contains(&own.letters.as_str()) && !own.is_framing && entry.units() != "N, mm";
        let size =
            apart([1.0; 3]).min(if in_metric { apart([25.4, KILOGRAMS_PER_METRE, 1.0]) } else { f64::MAX });
        (family, size + own.numbers.len().abs_diff(name.numbers.len()) as f64)
    };
    let mut all = Vec::from_iter(entries().map(|entry| (distance(&entry), entry)));
    all.sort_by(|(a, _), (b, _)| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    all.iter().take_while(|own| own.0.0 == all[0].0.0).take(4).map(|own| own.1).collect()
}

pub(super) fn refusal(typed: &str, name: &Name) -> Checked<Named> {
    let typed = quoted(typed);
    if MISFITS.iter().any(|(family, numbers)| {
        name.letters == *family && name.numbers.len() == 2 && name.starts_as(numbers)
    }) {
        return refuse(
            "",
            format!(
                "the catalogue leaves out {typed}, as it does all of AISC's M and MT shapes and two HP, whose tabulated dimensions do not give their tabulated properties; give a \"shape\" with its dimensions"
            ),
        );
    }
    let nearest = Vec::from_iter(nearest(name).iter().map(|entry| entry.name)).join(", ");
    let cure = if name.letters.is_empty() {
        "add its family's letters, such as RHS or L; the nearest beams are"
    } else {
        "the nearest are"
    };
    refuse("", format!("the catalogue has no {typed}; {cure} {nearest}, and `gbt sections` lists all"))
}
