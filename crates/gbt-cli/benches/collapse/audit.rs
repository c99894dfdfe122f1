//! The design layer beside collapse, on seeded everyday members.

use rayon::prelude::*;
use serde_json::{Value, json};

const MEMBERS: u64 = 200;
/// A nominal resistance outside these shares of the collapse load is listed.
const USUAL: std::ops::RangeInclusive<f64> = 0.5..=1.1;

fn member(seed: u64) -> Value {
    let mut random = fastrand::Rng::with_seed(seed);
    let welded =
        |h, b, tf, tw| json!({"shape": "i", "dimensions": "outer", "h": h, "b": b, "tf": tf, "tw": tw});
    // Each with its depth, its area and its elastic modulus, only to choose likely lengths and loads.
    let sections = [
        (json!("IPE 200"), [200.0, 2850.0, 194e3]),
        (json!("IPE 450"), [450.0, 9880.0, 1500e3]),
        (json!("HEA 240"), [230.0, 7680.0, 675e3]),
        (json!("HEB 160"), [160.0, 5430.0, 311e3]),
        (json!("457x191x67 UB"), [453.0, 8550.0, 1300e3]),
        (json!("UPE 200"), [200.0, 2900.0, 191e3]),
        (json!("RHS 150x100x6.3"), [150.0, 2950.0, 120e3]),
        (welded(600, 220, 14, 6), [600.0, 9600.0, 2100e3]),
        (welded(900, 300, 20, 6), [900.0, 17200.0, 5900e3]),
        (json!("600S162-54"), [152.0, 359.0, 15.6e3]),
    ];
    let (section, [depth, area, modulus]) = sections[random.usize(..sections.len())].clone();
    let (is_stud, is_i) = (area < 1000.0, ![359.0, 2900.0, 2950.0].contains(&area));
    let (length, moment) = ((depth * (6.0 + 16.0 * random.f64())).round(), 100.0 * modulus);
    let fork = |x: f64| json!({"x": x, "type": "fork"});
    let mut supports = match random.usize(..6) {
        0 => vec![json!({"x": 0, "type": "fixed"}), fork(length)],
        _ => vec![fork(0.0), fork(length)],
    };
    match random.usize(..4) {
        0 => supports.extend(["top", "bottom"].map(|at| json!({"x": "50%", "at": at, "fix": ["y"]}))),
        1 if is_i => supports.push(json!({"at": "top", "fix": ["y"]})),
        _ => {}
    }
    let at = if is_i { "top" } else { "shear_centre" };
    let push = json!({"type": "compression", "P": 50.0 * area});
    let line = json!({"type": "line", "at": at, "qz": -8.0 * moment / (length * length)});
    let point = json!({"type": "point", "x": 0.4 * length, "at": at, "fz": -4.0 * moment / length, "width": depth / 3.0});
    let loads =
        [vec![push.clone()], vec![line.clone()], vec![point], vec![push, line]][random.usize(..4)].clone();
    json!({
        "units": "N, mm", "material": if is_stud { "A653-50" } else { "S355" }, "section": section, "length": length,
        "supports": supports, "loads": loads,
        "analysis": {"type": "collapse"}, "design": {"code": if is_stud { "AISI S100" } else { "EN 1993" }},
    })
}

pub fn run() {
    let ratio = |seed| {
        let model = member(seed);
        let results = super::run(&model).inspect_err(|error| println!("{seed}: {error}\n  {model}")).ok()?;
        let (collapse, design) = (results.collapse()?, results.design.as_ref()?);
        let ratio = design.utilisation.and(design.nominal_load_factor)? / collapse.load_factor;
        if !USUAL.contains(&ratio) || collapse.is_lower_bound {
            println!(
                "{seed}: {ratio:.2} by {}, {:?} at x = {:.0}\n  {model}",
                design.governing.as_ref()?,
                collapse.limit,
                collapse.x
            );
        }
        Some(ratio)
    };
    let mut ratios: Vec<f64> =
        (0..MEMBERS as usize).into_par_iter().with_max_len(1).filter_map(|seed| ratio(seed as u64)).collect();
    ratios.sort_by(f64::total_cmp);
    println!(
        "audit: {} of {MEMBERS} have a verdict; nominal over collapse {:.2} to {:.2}, median {:.2}; {} above and {} below {USUAL:?}",
        ratios.len(),
        ratios[0],
        ratios[ratios.len() - 1],
        ratios[ratios.len() / 2],
        ratios.iter().filter(|&ratio| ratio > USUAL.end()).count(),
        ratios.iter().filter(|&ratio| ratio < USUAL.start()).count()
    );
}
