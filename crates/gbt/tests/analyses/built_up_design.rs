//! Pairs of studs and lapped zeds by AISI S100, beside calculations by hand.

use super::{assert_close, properties, run, with};
use gbt::results::{Check, Design};
use serde_json::{Value, json};
use std::f64::consts::PI;

fn example(name: &str) -> Value {
    let path = format!("{}/../../models/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

fn design(model: &Value) -> Design {
    run(model).design.unwrap()
}

fn step(check: &Option<Check>, symbol: &str) -> f64 {
    check.as_ref().unwrap().steps.iter().find(|step| step.symbol == symbol).unwrap().value
}

/// An unbraced post of two studs, with stiff screws at this spacing.
fn post(spacing: u32) -> Value {
    let row = |z: f64| json!({"between": [[0, z], [0, z]], "x": 0, "count": 120 / spacing + 1, "spacing": spacing, "k": 1000});
    let changes = json!({
        "section": {"pair": {"shape": "channel", "h": 4, "b": 1.5, "lip": 0.5, "t": 0.07}},
        "fasteners": [row(1.5), row(-1.5)],
        "supports": [{"x": 0, "type": "fork"}, {"x": "end", "type": "fork"}],
        "loads": [{"type": "compression", "P": 5}],
    });
    with(&example("stud-jamb"), changes)
}

#[test]
fn a_post_has_the_modified_slenderness() {
    let model = post(24);
    let (whole, one) = (
        properties(&model),
        properties(&json!({"material": model["material"], "section": model["section"]["pair"]})),
    );
    let slenderness = (120.0 / whole.gyration_z).hypot(24.0 / one.gyration_minor);
    let found = design(&model);
    assert_close(step(&found.checks.global, "(KL/r)m"), slenderness, 0.003);
    let critical = PI * PI * 29_500.0 * whole.area / slenderness.powi(2);
    assert!(step(&found.checks.global, "Pcre") <= 1.003 * critical);
    assert_close(found.utilisation.unwrap(), 5.0 / (0.85 * 0.877 * critical), 0.02);
}

#[test]
fn members_outside_the_clauses_get_no_verdict() {
    let sideways = json!([{"type": "line", "at": "shear_centre", "qy": 0.001}]);
    let downwards = json!([{"type": "line", "at": "top", "qz": -0.001}]);
    let mut lap = example("lapped-purlin");
    lap["fasteners"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .for_each(|row| (row["x"], row["spacing"]) = (5900.into(), 200.into()));
    for (model, words) in [
        (post(120), "a / ri is over half"),
        (with(&post(24), json!({"loads": sideways})), "bending about z"),
        (with(&post(24), json!({"loads": downwards})), "I1.1"),
        (with(&post(24), json!({"design": {"code": "EN 1993"}})), "built-up member"),
        (
            with(
                &post(24),
                json!({"section": {"pair": {"shape": "angle", "h": 4, "b": 2, "t": 0.2, "align": "centre"}}}),
            ),
            "neither a pair",
        ),
        (lap, "the lap from x = 5400 to 6600"),
    ] {
        let found = design(&model);
        assert!(
            found.utilisation.is_none() && found.may_govern.concat().contains(words),
            "{:?}",
            found.may_govern
        );
    }
}

#[test]
fn webs_that_touch_have_their_own_row_of_crippling() {
    let load = json!([{"type": "point", "x": 60, "at": "top", "fz": -1, "width": 2}]);
    let checks =
        design(&with(&example("stud-jamb"), json!({"loads": load, "supports": post(24)["supports"]}))).checks;
    let (t, radius) = (0.0566_f64, 0.0849_f64);
    let h = 6.0 - 2.0 * (t + radius);
    let one = 20.5
        * t
        * t
        * 50.0
        * (1.0 - 0.17 * (radius / t).sqrt())
        * (1.0 + 0.11 * (2.0 / t).sqrt())
        * (1.0 - 0.001 * (h / t).sqrt());
    assert_close(checks.crippling.as_ref().unwrap().utilisation, 1.0 / (0.85 * 2.0 * one), 0.002);
    assert_close(step(&checks.bending_and_crippling, "Limit"), 1.46 * 0.9, 1e-9);
}

/// The bolts of a short lap pass far more shear than the span has.
#[test]
fn a_lap_is_checked_for_the_shear_from_its_bolts() {
    let mut model = example("lapped-purlin");
    (model["section"]["parts"]["a"]["x"][1], model["section"]["parts"]["b"]["x"][0]) =
        (6200.into(), 5800.into());
    model["fasteners"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .for_each(|row| (row["x"], row["spacing"]) = (5830.into(), 340.into()));
    let results = run(&model);
    let moment = results.loads.variable.unwrap().moment_y.abs();
    let shear = step(&results.design.unwrap().checks.shear, "V");
    assert!(shear > 1.5 * 1.8 * 6000.0 && shear < 1.2 * 2.0 * moment / 340.0, "{shear} beside {moment}");
}
