//! The extremes of a first-order analysis over all its loadings.

use super::*;
use gbt::results::Envelope;

fn envelope(changes: Value) -> Envelope {
    let results = run(&with(&beam(changes), json!({"analysis": {"type": "static"}})));
    assert_eq!(serde_json::from_value::<Results>(json!(results)).unwrap(), results);
    let Outcome::Static(found) = results.outcome else { panic!() };
    found.envelope.unwrap()
}

#[test]
fn one_wheel_gives_the_influence_lines() {
    let found = envelope(
        json!({"loads": [{"type": "point", "x": 0, "at": "shear_centre", "fz": -1000, "moving": true}]}),
    );
    for (index, &x) in found.x.iter().enumerate() {
        let [moment, shear] = ["My", "Vz"].map(|name| &found.diagrams[name]);
        assert!(
            (moment.max[index] - x * (6000.0 - x) / 6.0).abs() < 2e3 && moment.min[index].abs() < 1.0,
            "at {x}"
        );
        assert!(
            (shear.max[index] - (6000.0 - x) / 6.0).abs() < 2.0 && (shear.min[index] + x / 6.0).abs() < 2.0,
            "at {x}"
        );
    }
    assert_close(found.largest["My"], 1.5e6, 1e-3);
    assert_close(found.reactions[1].max.force[2], 1000.0, 1e-3);
    assert_eq!(found.reactions[1].min.force[2], 0.0);
}

#[test]
fn each_extreme_has_its_own_combination() {
    let found = envelope(json!({
        "loads": [
            {"type": "line", "at": "top", "qz": -1, "case": "floor"},
            {"type": "point", "x": 300, "at": "top", "fz": 8000, "width": 100, "case": "hoist"},
        ],
        "combinations": {"down": {"floor": 1.5}, "up": {"hoist": 1}},
    }));
    let [moment, shear] = ["My", "Vz"].map(|name| &found.diagrams[name].extreme);
    assert_eq!([moment, shear].map(|own| own.combination.as_deref().unwrap()), ["down", "up"]);
    assert_close(moment.value, 1.5 * 36e6 / 8.0, 5e-3);
    assert_close(found.reactions[0].min.force[2], -7600.0, 1e-6);
    assert_close(found.reactions[0].max.force[2], 4500.0, 1e-6);
}
