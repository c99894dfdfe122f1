//! What must hold of any design, on seeded members.

use super::design::{design, european};
use super::random::between;
use super::*;
use fastrand::Rng;

/// A member on forks, and the sizes of a force, a moment about y and one about z that each use about a fifth of it.
fn member(seed: u64) -> (Value, [f64; 3]) {
    let random = &mut Rng::with_seed(seed);
    let welded = json!({"shape": "i", "h": between(random, 300.0, 500.0), "b": 200, "tf": 14, "tw": 14});
    let (section, material, code) = match seed % 5 {
        0 => (json!("HEB 200"), "S275", "EN 1993"),
        1 => (welded, "S235", "EN 1993"),
        2 => (json!("RHS 200x100x8"), "S355", "EN 1993"),
        3 => (json!("600S162-54"), "A653-50", "AISI S100"),
        _ => (json!("362S162-33"), "A653-33", "AISI S100"),
    };
    let length = between(random, 1500.0, 3000.0);
    let model = european(
        json!({"section": section, "material": material, "length": length, "design": {"code": code}}),
    );
    let own = properties(&model);
    let sizes = [
        own.area,
        own.inertia_y / (own.inertia_y / own.area).sqrt(),
        own.inertia_z / (own.inertia_z / own.area).sqrt(),
    ];
    (model, sizes.map(|size| size * between(random, 10.0, 30.0)))
}

fn utilisation(model: &Value, [force, major, minor]: [f64; 3]) -> f64 {
    let all = [
        (force, json!({"type": "compression", "P": force})),
        (major, json!({"type": "end_moments", "start": major, "end": 0.3 * major})),
        (minor, json!({"type": "end_moments", "axis": "z", "start": minor, "end": minor})),
    ];
    let loads = Vec::from_iter(all.into_iter().filter(|own| own.0 != 0.0).map(|own| own.1));
    let found = design(&with(model, json!({"loads": loads})));
    found.utilisation.unwrap_or_else(|| panic!("{:?}\n{model}", found.may_govern))
}

#[test]
fn a_utilisation_never_falls_as_a_load_grows() {
    for seed in 0..10 {
        let (model, sizes) = member(seed);
        let (before, mut grown) = (utilisation(&model, sizes), sizes);
        grown[seed as usize % 3] *= 1.3;
        assert!(utilisation(&model, grown) >= 0.999 * before, "seed {seed}");
    }
}

#[test]
fn a_utilisation_does_not_jump_at_a_vanishing_action() {
    for seed in 0..15 {
        let (model, mut sizes) = member(seed);
        let which = seed as usize % 3;
        if seed % 2 == 0 {
            sizes[(which + 1) % 3] = 0.0;
        }
        let [without, with] = [0.0, 1e-4 * sizes[which]].map(|size| {
            sizes[which] = size;
            utilisation(&model, sizes)
        });
        assert!((with / without - 1.0).abs() < 0.015, "seed {seed}: {without} to {with}");
    }
}

#[test]
fn a_utilisation_does_not_jump_at_a_vanishing_fillet() {
    for seed in 0..4 {
        let random = &mut Rng::with_seed(seed);
        let (depth, length) = (between(random, 250.0, 450.0), between(random, 3000.0, 7000.0));
        let [without, with] = [0.0, 0.05].map(|fillet| {
            let section = json!({"shape": "i", "dimensions": "outer", "h": depth, "b": 180, "tf": 14, "tw": 12, "fillet": fillet});
            utilisation(&european(json!({"section": section, "length": length})), [1e5, 5e7, 0.0])
        });
        assert_close(with, without, 0.005);
    }
}
