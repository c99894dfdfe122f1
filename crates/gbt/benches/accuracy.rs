//! How far the error estimate can be trusted: seeded random members on default settings, each against the lower of a
//! run at a tolerance of 0.1% and one on a fine fixed mesh. A mesh that misses a wave is too stiff, hence the lower.

use fastrand::Rng;
use gbt::{Model, Options};
use rayon::prelude::*;
use serde_json::{Value, json};

const MEMBERS: u64 = 250;

/// A number whose logarithm is uniform.
fn between(random: &mut Rng, low: f64, high: f64) -> f64 {
    low * (high / low).powf(random.f64())
}

/// A section of depth `h`, and the nodes that may be loaded.
fn section(random: &mut Rng, h: f64) -> (Value, [&'static str; 2]) {
    let (t, b) = (h / between(random, 35.0, 200.0), h * between(random, 0.25, 0.8));
    let (lip, flange) = (b * between(random, 0.2, 0.35), t * between(random, 1.0, 3.5));
    let r = if random.f64() < 0.3 { (2.0 * t).min(0.4 * lip) } else { 0.0 };
    match random.usize(..8) {
        0..3 => (json!({"shape": "i", "h": h, "b": b, "tw": t, "tf": flange}), ["top", "bottom"]),
        3 => (json!({"shape": "tee", "h": h, "b": b, "tw": 2.0 * t, "tf": 2.0 * flange}), ["top", "bottom"]),
        4 => (json!({"shape": "channel", "h": h, "b": b, "t": t, "lip": lip, "r": r}), ["top", "mid"]),
        5 => (json!({"shape": "zed", "h": h, "b": b, "t": t, "lip": lip, "r": r}), ["top", "bottom"]),
        6 => (json!({"shape": "hat", "h": h, "b": b, "t": t, "lip": lip, "r": r}), ["top_left", "top"]),
        _ => (json!({"shape": "box", "h": h, "b": 2.0 * b, "t": t, "r": r}), ["top_left", "top"]),
    }
}

/// A member, and a fixed mesh that is fine for it.
fn member(random: &mut Rng) -> (Value, Value) {
    let (h, slenderness) = (between(random, 100.0, 900.0), between(random, 2.5, 22.0));
    let ((section, nodes), length) = (section(random, h), h * slenderness);
    let mut inside = || length * (0.1 + 0.8 * random.f64());
    let ([first, second, third], fork) =
        ([inside(), inside(), inside()], |x: f64| json!({"x": x, "type": "fork"}));
    let supports = [
        vec![fork(0.0), fork(length)],
        vec![json!({"x": 0, "type": "fixed"})],
        vec![json!({"x": 0, "type": "fixed"}), fork(length)],
        vec![fork(0.0), fork(first), fork(length)],
        vec![fork(0.0), fork(length), json!({"at": nodes[0], "fix": ["y"]})],
    ];
    let (at, count) = (nodes[random.usize(..2)], random.usize(1..3));
    let loads = [
        json!({"type": "point", "x": second, "at": at, "fz": -1000, "width": h * between(random, 0.1, 0.8)}),
        json!({"type": "line", "at": at, "qz": -2000.0 / length}),
        json!({"type": "compression", "P": 300.0 * slenderness}),
    ];
    let may_taper = section.get("r").is_none() && random.f64() < 0.3;
    let model = json!({
        "material": {"E": 210_000, "nu": 0.3}, "section": section, "length": length,
        "supports": random.choice(supports), "loads": random.choose_multiple(loads, count),
        "stiffeners": Vec::from_iter((random.f64() < 0.25).then(|| json!({"x": third}))),
        "taper": Vec::from_iter(may_taper.then(|| json!({"x": "end", "section": {"h": 0.7 * h}}))),
    });
    (model, json!({"strips": 10, "elements": (9.0 * slenderness).max(40.0).round()}))
}

/// The lowest load factor and its estimated error, with one key of the model set.
fn lowest(model: &Value, key: &str, value: Value) -> Option<(f64, f64)> {
    let mut model = Model::from_value(model.clone());
    model.set(key, value).ok()?;
    let results = model.run_with(Options::default().reentrant()).ok()?;
    Some((results.load_factor()?, results.accuracy.error_estimate.unwrap_or(0.0)))
}

fn main() {
    let study = |seed: u64| {
        let (model, mesh) = member(&mut Rng::with_seed(seed));
        let (value, claimed) = lowest(&model, "analysis.tolerance", 0.01.into())?;
        let refined = [lowest(&model, "analysis.tolerance", 0.001.into()), lowest(&model, "mesh", mesh)];
        let limit = refined.into_iter().flatten().map(|run| run.0).reduce(f64::min)?;
        let error = (value / limit - 1.0).abs();
        if error > claimed + 0.001 {
            eprintln!("seed {seed}: {value} with an estimate of {claimed:.4}, beside {refined:?}\n{model}");
        }
        Some((error, claimed))
    };
    let mut found: Vec<(f64, f64)> = (0..MEMBERS).into_par_iter().filter_map(study).collect();
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    let count = |is: fn(&&(f64, f64)) -> bool| found.iter().filter(is).count();
    println!(
        "| Members | Median error | Largest | Over 0.1 points beyond the estimate | Over 1.25% off with no warning |"
    );
    println!(
        "|--:|--:|--:|--:|--:|\n| {} | {:.2}% | {:.1}% | {} | {} |",
        found.len(),
        100.0 * found[found.len() / 2].0,
        100.0 * found[found.len() - 1].0,
        count(|(error, claimed)| *error > claimed + 0.001),
        count(|(error, claimed)| *error > 0.0125 && *claimed <= 0.01),
    );
}
