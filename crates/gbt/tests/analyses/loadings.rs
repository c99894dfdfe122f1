//! Combinations and moving loads.

use super::*;

fn wheel(x: f64, is_moving: bool) -> Value {
    json!({"type": "point", "x": x, "at": "top", "fz": -1000, "width": 100, "moving": is_moving})
}

#[test]
fn a_combination_is_its_factored_loads() {
    let load = |qz: f64, case: Option<&str>| json!({"type": "line", "at": "top", "qz": qz, "case": case});
    let results = run(&beam(json!({
        "loads": [load(-2.0, Some("dead")), load(5.0, Some("wind")), {"type": "compression", "P": -1000, "case": "tie"}],
        "combinations": {"down": {"dead": 1.35}, "up": {"dead": 1, "Wind": 1.5}, "pull": {"tie": 1}},
    })));
    for (name, qz) in [("down", -2.7), ("up", 5.5)] {
        assert_close(
            results.combinations[name].load_factor.unwrap(),
            factor(&beam(json!({"loads": [load(qz, None)]}))),
            0.005,
        );
    }
    let lowest = ["down", "up"]
        .map(|name| results.combinations[name].load_factor.unwrap())
        .into_iter()
        .fold(f64::MAX, f64::min);
    assert_eq!(results.load_factor(), Some(lowest));
    assert_eq!(results.combinations[results.governing.as_ref().unwrap()].load_factor, Some(lowest));
}

#[test]
fn a_wheel_finds_the_worst_panel_between_stiffeners() {
    let girder = |load: Value| {
        let stiffeners = [400, 800, 1200, 1500, 1800, 2200, 3100].map(|x| json!({"x": x}));
        beam(
            json!({"section": {"shape": "i", "h": 400, "b": 200, "tf": 12, "tw": 3}, "length": 3400, "stiffeners": stiffeners, "loads": [load]}),
        )
    };
    let results = run(&girder(wheel(0.0, true)));
    let scanned =
        (1..34).map(|step| factor(&girder(wheel(100.0 * f64::from(step), false)))).fold(f64::MAX, f64::min);
    assert!((2200.0..3100.0).contains(&results.shift.unwrap()));
    assert_close(results.load_factor().unwrap(), scanned, 0.01);
}

#[test]
fn a_wheel_that_has_left_does_not_act() {
    let results = run(&beam(json!({"loads": [wheel(0.0, true), wheel(-9000.0, true)]})));
    assert_eq!(results.loads.values.len(), 1);
    assert_close(
        results.load_factor().unwrap(),
        factor(&beam(json!({"loads": [wheel(3000.0, false)]}))),
        0.005,
    );
}

#[test]
fn a_case_that_is_missing_or_misspelt_is_refused() {
    let load = |case: Option<&str>| json!({"type": "line", "at": "top", "qz": -1, "case": case});
    for (changes, start) in [
        (json!({"loads": [load(Some("dead"))], "combinations": {"a": {"daed": 1}}}), "combinations.a.daed"),
        (json!({"loads": [load(Some("dead")), load(None)], "combinations": {"a": {"dead": 1}}}), "loads[1]"),
        (json!({"loads": [{"type": "line", "at": "top", "qz": -1, "moving": true}]}), "loads[0].moving"),
    ] {
        let error = Model::from_value(beam(changes)).run().unwrap_err().to_string();
        assert!(error.starts_with(start), "{error}");
    }
}
