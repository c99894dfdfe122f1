//! Corners that follow their ends, beside a tighter tolerance, at which each of their nodes is free.

use super::*;

fn hat(radius: f64) -> Value {
    json!({"shape": "hat", "h": 60, "b": 80, "lip": 25, "t": 1.2, "r": radius})
}

/// The lowest result on default settings, over that with free nodes.
fn over_free_nodes(model: &Value, result: impl Fn(&Value) -> f64) -> f64 {
    let mut free = model.clone();
    free["analysis"]["tolerance"] = 0.002.into();
    result(model) / result(&free)
}

#[test]
fn rounded_corners_buckle_as_with_free_nodes() {
    let sections = [
        hat(4.0),
        hat(8.0),
        json!({"shape": "channel", "h": 150, "b": 60, "lip": 15, "t": 1.5, "r": 3}),
        json!({"shape": "box", "h": 120, "b": 80, "t": 2, "r": 4}),
    ];
    let cantilever = json!({
        "length": 2000,
        "supports": [{"x": 0, "type": "fixed"}],
        "loads": [{"type": "point", "x": "end", "at": "top", "fz": -1000, "width": 50}],
    });
    let column = json!({"length": 900, "loads": [{"type": "compression", "P": 1000}]});
    for (section, job) in sections.iter().flat_map(|section| [(section, &cantilever), (section, &column)]) {
        let model = with(&beam(job.clone()), json!({"section": section}));
        assert_close(over_free_nodes(&model, factor), 1.0, 0.01);
    }
}

#[test]
fn rounded_corners_vibrate_as_with_free_nodes() {
    let frequency = |model: &Value| {
        let Outcome::Vibration(vibration) = run(model).outcome else { panic!("not a vibration analysis") };
        vibration.modes[0].frequency.unwrap()
    };
    let model =
        beam(json!({"section": hat(4.0), "length": 800, "loads": [], "analysis": {"type": "vibration"}}));
    assert_close(over_free_nodes(&model, frequency), 1.0, 0.003);
}

#[test]
fn a_corner_adds_few_unknowns() {
    let unknowns = |radius: f64, tolerance: f64| {
        let changes = json!({
            "section": {"shape": "channel", "h": 150, "b": 60, "lip": 15, "t": 1.5, "r": radius},
            "analysis": {"tolerance": tolerance},
        });
        run(&beam(changes)).accuracy.unknowns
    };
    assert!(3 * unknowns(3.0, 0.01) < 2 * unknowns(3.0, 0.0099));
}

#[test]
fn a_flat_between_large_corners_is_screened_at_its_full_width() {
    // The mode at the holes is 3% above that of the top flange, which needs shorter elements to show at all.
    let tube = beam(json!({
        "section": {"shape": "box", "h": 200, "b": 100, "t": 4, "r": 8, "dimensions": "outer"},
        "length": 3617,
        "loads": [{"type": "compression", "P": 5000}, {"type": "line", "at": "bottom", "qz": [0, -2]}],
        "holes": [{"shape": "slot", "x": 470, "at": [48, 0], "height": 60, "length": 108, "count": 2, "spacing": 796}],
    }));
    assert_close(over_free_nodes(&tube, factor), 1.0, 0.01);
}

#[test]
fn a_load_over_a_support_passes_through_free_corners() {
    let joist = beam(json!({
        "section": {"shape": "channel", "h": 200, "b": 62, "lip": 15, "t": 1.8, "r": 3.6},
        "length": 2000,
        "supports": [{"x": 0, "type": "fork"}, {"x": 900, "type": "fork"}, {"x": "end", "type": "fork"}],
        "loads": [{"type": "point", "x": 898, "at": "bottom", "fz": -1000, "width": 68}],
    }));
    assert_close(over_free_nodes(&joist, factor), 1.0, 0.01);
}
