//! The same member, described or solved in another way, gives the same answer.

use super::*;

/// A lipped channel with unequal flanges under an oblique load, with its points moved by `turn`.
fn drawn(turn: impl Fn([f64; 2]) -> [f64; 2], names: [&str; 6], reversed: bool, unit: f64) -> Value {
    let points = [[50.0, 60.0], [50.0, 75.0], [0.0, 75.0], [0.0, -75.0], [65.0, -75.0], [65.0, -55.0]];
    let nodes: serde_json::Map<_, _> = names
        .iter()
        .zip(points)
        .map(|(name, point)| (name.to_string(), json!(turn(point).map(|v| v * unit))))
        .collect();
    let wall = |ends: &[&str]| json!({"from": ends[usize::from(reversed)], "to": ends[usize::from(!reversed)], "t": 2.0 * unit});
    let mut walls: Vec<Value> = names.windows(2).map(wall).collect();
    if reversed {
        walls.reverse();
    }
    let [fy, fz] = turn([100.0, -1000.0]);
    beam(json!({
        "material": {"E": E / (unit * unit), "nu": 0.3},
        "section": {"nodes": nodes, "walls": walls},
        "length": 1500.0 * unit,
        "analysis": {"count": 3},
        "loads": [{"type": "point", "x": "40%", "at": names[2], "fy": fy, "fz": fz, "width": 80.0 * unit}],
    }))
}

#[test]
fn rotating_mirroring_renumbering_and_units_change_nothing() {
    let names = ["a", "b", "c", "d", "e", "f"];
    let (sine, cosine) = 0.7_f64.sin_cos();
    let plain = run(&drawn(|point| point, names, false, 1.0));
    for (index, other) in [
        drawn(|[y, z]| [cosine * y - sine * z, sine * y + cosine * z], names, false, 1.0),
        drawn(|[y, z]| [-y, z], names, false, 1.0),
        drawn(|point| point, ["q", "z", "b", "m", "a", "k"], true, 1.0),
        drawn(|point| point, names, false, 1e-3),
        drawn(|point| point, names, false, 1e3),
    ]
    .iter()
    .enumerate()
    {
        let other = run(other);
        for (mode, expected) in other.modes().iter().zip(plain.modes()) {
            assert_close(mode.load_factor.unwrap(), expected.load_factor.unwrap(), 1e-5);
            for family in gbt::Family::ALL {
                let difference = mode.participation.of(family) - expected.participation.of(family);
                assert!(difference.abs() < 0.5, "variant {index}: {family} differs by {difference}");
            }
        }
    }
}

#[test]
fn all_modes_together_are_the_nodal_solution() {
    for section in [stud(), json!({"shape": "box", "h": 150, "b": 80, "t": 2})] {
        let nodal = beam(json!({
            "section": section,
            "length": 1000,
            "loads": [{"type": "line", "at": "top", "qz": -1}],
            "mesh": {"strips": 4, "elements": 10},
        }));
        let families = ["global", "distortional", "local", "shear", "transverse_extension"];
        let modal = with(&nodal, json!({"analysis": {"modes": families}}));
        assert_close(factor(&modal), factor(&nodal), 1e-7);
    }
}

#[test]
fn fewer_modes_never_lower_the_load() {
    let column =
        beam(json!({"section": stud(), "length": 1200, "loads": [{"type": "compression", "P": 1000}]}));
    let only = |families: &[&str]| factor(&with(&column, json!({"analysis": {"modes": families}})));
    let loads = [factor(&column), only(&["global", "distortional"]), only(&["global"])];
    assert!(loads.is_sorted() && loads[2] > 2.0 * loads[0], "{loads:?}");
}

#[test]
fn the_size_of_the_reference_load_does_not_matter() {
    let critical =
        |moment: f64| moment * factor(&beam(json!({"loads": [{"type": "end_moments", "start": moment}]})));
    for moment in [1e-9, 1.0, 1e15] {
        assert_close(critical(moment), critical(1e6), 1e-6);
    }
}

#[test]
fn both_engines_agree_and_repeat_themselves() {
    let square = json!({"shape": "box", "h": 100, "b": 100, "t": 4});
    let model = beam(json!({"section": square, "loads": [{"type": "compression", "P": 1000}]}));
    let (usual, reentrant) = (
        run(&model),
        Model::from_value(model.clone()).run_with(gbt::Options::default().reentrant()).unwrap(),
    );
    for (first, second) in usual.modes().iter().zip(reentrant.modes()) {
        assert_close(first.load_factor.unwrap(), second.load_factor.unwrap(), 1e-5);
    }
    // A square tube buckles about both axes at one load.
    assert_close(usual.modes()[1].load_factor.unwrap(), usual.load_factor().unwrap(), 1e-4);
    assert_eq!(json!(usual), json!(run(&model)));
}

#[test]
fn results_survive_a_round_trip_through_json() {
    for kind in ["buckling", "vibration", "static", "signature"] {
        let written = json!(run(&beam(json!({"analysis": {"type": kind}}))));
        assert_eq!(json!(serde_json::from_value::<Results>(written.clone()).unwrap()), written);
    }
}
