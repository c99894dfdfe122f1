//! A symmetric member is solved in halves. That, and everything that rules it out, must change no answer.

use super::*;
use fastrand::Rng;

/// Symmetric sections, each with a pair of nodes that are each other's image, and a direction on the mirror.
fn sections() -> [(Value, [&'static str; 2], [f64; 2]); 5] {
    // A trough with a fold on its mirror, which is at no axis, and with walls that run both ways.
    let (sine, cosine) = 0.5_f64.sin_cos();
    let turned = |y: f64, z: f64| json!([cosine * y - sine * z + 7.0, sine * y + cosine * z]);
    let wall = |from: &str, to: &str| json!({"from": from, "to": to, "t": 2});
    let trough = json!({
        "nodes": {"keel": turned(0., 0.), "a": turned(60., 40.), "b": turned(-60., 40.), "c": turned(70., 130.), "d": turned(-70., 130.)},
        "walls": [wall("c", "a"), wall("a", "keel"), wall("keel", "b"), wall("b", "d")],
    });
    let (tops, down) = (["top_left", "top_right"], [0.0, -1.0]);
    [
        (json!({"shape": "i", "h": 300, "b": 150, "b_bottom": 100, "tf": 5, "tw": 3}), tops, down),
        (json!({"shape": "hat", "h": 100, "b": 80, "lip": 25, "t": 1.5}), tops, down),
        (json!({"shape": "box", "h": 150, "b": 100, "t": 2}), tops, down),
        (stud(), ["top", "bottom"], [1.0, 0.0]),
        (trough, ["a", "b"], [sine, -cosine]),
    ]
}

/// A member with random things on both nodes of a pair, or on only one of them.
fn random_model(random: &mut Rng) -> Value {
    let (section, nodes, [y, z]) = random.choice(sections()).unwrap();
    let mut model =
        beam(json!({"section": section, "length": 1200, "springs": [], "masses": [], "stiffeners": []}));
    model["loads"] = json!([{"type": "compression", "P": 100}]);
    let lopsided = random.usize(..12);
    for (index, (key, entry)) in [
        ("loads", json!({"type": "line", "qy": y, "qz": z})),
        ("loads", json!({"type": "point", "x": 700, "width": 60, "fy": 300.0 * y, "fz": 300.0 * z, "offset": [-30.0 * y, -30.0 * z]})),
        ("supports", json!({"x": 400, "fix": ["y", "z"]})),
        ("supports", json!({"x": [900, 1200], "fix": ["rx"]})),
        ("springs", json!({"krx": 500, "ky": 0.1, "kz": 0.1})),
        ("masses", json!({"x": 800, "mass": 1e-3})),
    ]
    .into_iter()
    .enumerate()
    {
        let sides = if index == lopsided { 1 } else { 2 * random.usize(..2) };
        let on = |node| with(&entry, json!({"at": node}));
        model[key].as_array_mut().unwrap().extend(nodes.into_iter().take(sides).map(on));
    }
    model["stiffeners"] = (0..random.usize(..2)).map(|_| json!({"x": 550})).collect();
    model["analysis"] = json!({"type": random.choice(["buckling", "buckling", "vibration"]), "count": 4});
    model["mesh"] = json!({"strips": random.usize(2..5), "elements": 12});
    model
}

/// The model with a spring at one node that is far too weak to matter, but leaves it no symmetry.
fn whole(model: &Value, node: &str) -> Value {
    let mut model = model.clone();
    model["springs"].as_array_mut().unwrap().push(json!({"x": 0, "at": node, "ky": 1e-9}));
    model["loads"].as_array_mut().unwrap().push(json!({"type": "line", "at": node, "qy": 1e-7, "qz": 2e-7}));
    model
}

fn assert_same_modes(model: &Value, other: &Value, tolerance: f64) {
    let values = |model| -> Vec<f64> {
        run(model).modes().iter().map(|mode| mode.load_factor.or(mode.frequency).unwrap()).collect()
    };
    let (found, expected) = (values(model), values(other));
    let agree = found.iter().zip(&expected).all(|(a, b)| (a / b - 1.0).abs() < tolerance);
    assert!(agree && found.len() == expected.len(), "{found:?} against {expected:?}\n{model}");
}

#[test]
fn the_halves_together_have_the_modes_of_the_whole() {
    for seed in 0..80 {
        let model = random_model(&mut Rng::with_seed(seed));
        let node = sections().into_iter().find(|section| section.0 == model["section"]).unwrap().1[0];
        assert_same_modes(&model, &whole(&model, node), 2e-5);
    }
}

#[test]
fn so_they_do_with_taper_a_half_turn_and_the_automatic_mesh() {
    let column = json!([{"type": "compression", "P": 1000}]);
    for (changes, node) in [
        (json!({"taper": [{"x": 700, "section": {"h": 400, "b": 100}}]}), "top_left"),
        (json!({"section": {"shape": "zed", "h": 200, "b": 70, "lip": 20, "t": 2}, "loads": column}), "top"),
        (json!({"section": {"shape": "box", "h": 100, "b": 100, "t": 1}, "loads": column}), "top_left"),
    ] {
        let model = with(&beam(changes), json!({"length": 1500, "springs": [], "analysis": {"count": 5}}));
        assert_same_modes(&model, &whole(&model, node), 1e-3);
    }
}
