//! Any valid model gives a well-formed answer.

use super::*;
use fastrand::Rng;

pub fn between(random: &mut Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * random.f64()
}

fn random_model(random: &mut Rng) -> Value {
    let h = between(random, 100.0, 600.0);
    let (b, t) = (h * between(random, 0.3, 0.8), h / between(random, 30.0, 100.0));
    let (lip, length) = (b * between(random, 0.15, 0.3), h * between(random, 2.0, 15.0));
    let sections = [
        json!({"shape": "i", "h": h, "b": b, "tw": t, "tf": 2.0 * t}),
        json!({"shape": "tee", "h": h, "b": b, "tw": t, "tf": 1.5 * t}),
        json!({"shape": "channel", "h": h, "b": b, "t": t, "lip": lip}),
        json!({"shape": "zed", "h": h, "b": b, "t": t}),
        json!({"shape": "hat", "h": h, "b": b, "t": t, "lip": lip}),
        json!({"shape": "box", "h": h, "b": b, "t": t}),
    ];
    let supports = [
        json!([{"x": 0, "type": "fork"}, {"x": "end", "type": "fork"}]),
        json!([{"x": 0, "type": "fixed"}]),
        json!([{"x": 0, "type": "fixed", "warping": "free"}, {"x": "70%", "type": "fork"}]),
    ];
    let (at, size) = (random.choice(["top", "shear_centre"]), 10_f64.powf(between(random, -3.0, 6.0)));
    let loads = [
        json!({"type": "point", "x": length * between(random, 0.2, 0.6), "at": at, "fz": size, "width": h / 4.0}),
        json!({"type": "line", "at": at, "qz": -size}),
        json!({"type": "compression", "P": size}),
        json!({"type": "end_moments", "start": size, "end": size * between(random, -1.0, 1.0)}),
    ];
    let taper =
        [json!([]), json!([]), json!([{"x": "50%", "section": {"h": h * between(random, 0.7, 1.2)}}])];
    let stiffeners: Vec<Value> =
        (0..random.usize(..3)).map(|_| json!({"x": length * random.f64()})).collect();
    beam(json!({
        "section": random.choice(sections), "length": length, "taper": random.choice(taper),
        "supports": random.choice(supports), "stiffeners": stiffeners, "loads": [random.choice(loads)],
    }))
}

#[test]
fn factors_are_finite_and_ordered_and_participations_sum_to_100() {
    let mut converged = 0;
    for seed in 0..60 {
        let results = run(&random_model(&mut Rng::with_seed(seed)));
        let factors: Vec<f64> = results.modes().iter().map(|mode| mode.load_factor.unwrap()).collect();
        assert!(
            factors.len() == 3 && factors.is_sorted() && factors[0] > 0.0 && factors[2].is_finite(),
            "seed {seed}: {factors:?}"
        );
        for mode in results.modes() {
            let shares = gbt::Family::ALL.map(|family| mode.participation.of(family));
            assert!(shares.iter().all(|&share| share >= 0.0), "seed {seed}");
            assert_close(shares.iter().sum(), 100.0, 1e-9);
        }
        let is_converged = results.accuracy.error_estimate.unwrap() <= 0.01;
        assert!(
            is_converged || results.warnings.iter().any(|text| text.contains("NOT CONVERGED")),
            "seed {seed}"
        );
        converged += usize::from(is_converged);
    }
    assert!(converged >= 57, "only {converged} of 60 converged");
}
