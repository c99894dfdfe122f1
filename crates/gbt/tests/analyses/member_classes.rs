//! A member's lowest load of each class.

use super::*;
use gbt::results::Classes;

fn classes(model: &Value) -> Classes {
    buckling(&with(model, json!({"analysis": {"classes": true}}))).classes.unwrap()
}

fn column(changes: Value) -> Value {
    with(
        &beam(json!({"section": stud(), "length": 2800, "loads": [{"type": "compression", "P": 1000}]})),
        changes,
    )
}

#[test]
fn a_uniform_member_has_the_loads_of_its_signature_curve() {
    for seed in 0..6 {
        let random = &mut fastrand::Rng::with_seed(seed);
        let mut between = |low, high| super::random::between(random, low, high);
        let section = json!({"shape": "channel", "h": between(90.0, 160.0), "b": between(50.0, 70.0), "lip": between(10.0, 18.0), "t": between(1.4, 2.2)});
        let load = [
            json!({"type": "compression", "P": 1000}),
            json!({"type": "end_moments", "start": 1e6, "end": 1e6}),
        ][seed as usize % 2]
            .clone();
        let model = column(json!({"section": section, "loads": [load], "length": between(2500.0, 3500.0)}));
        let Outcome::Signature(curve) =
            run(&with(&model, json!({"analysis": {"type": "signature"}}))).outcome
        else {
            panic!()
        };
        let own = classes(&model);
        // The forks hold Poisson's contraction, and the member has a whole number of half-waves.
        for (own, on_curve) in
            [(own.local, curve.local), (own.distortional, curve.distortional), (own.global, curve.global)]
        {
            assert_close(own.unwrap().load_factor, on_curve.unwrap().load_factor, 0.035);
        }
    }
}

#[test]
fn a_brace_raises_the_global_load_alone() {
    let braced = json!({"supports": [{"x": 0, "type": "fork"}, {"x": "end", "type": "fork"}, {"x": "50%", "type": "fork"}]});
    let (free, braced) = (classes(&column(json!({}))), classes(&column(braced)));
    assert!(braced.global.unwrap().load_factor > 3.0 * free.global.unwrap().load_factor);
    assert_close(braced.local.unwrap().load_factor, free.local.unwrap().load_factor, 0.02);
}

#[test]
fn close_diaphragms_raise_the_distortional_load_and_holes_lower_it() {
    let of = |changes: Value| classes(&column(changes)).distortional.unwrap().load_factor;
    let diaphragms: Vec<Value> = (1..14).map(|index| json!({"x": 200 * index})).collect();
    let holes = json!([{"shape": "slot", "x": 350, "at": "mid", "height": 70, "length": 200, "count": 4, "spacing": 700}]);
    let [plain, stiffened, pierced] =
        [json!({}), json!({"stiffeners": diaphragms}), json!({"holes": holes})].map(of);
    assert!(
        stiffened > 1.5 * plain && (0.7 * plain..1.02 * plain).contains(&pierced),
        "{plain} {stiffened} {pierced}"
    );
}

#[test]
fn a_box_has_a_lateral_buckling_load_above_its_local_ones() {
    let model = beam(json!({"section": {"shape": "box", "h": 300, "b": 60, "t": 2}, "length": 9000}));
    let own = classes(&model);
    let Outcome::Signature(curve) = run(&with(&model, json!({"analysis": {"type": "signature"}}))).outcome
    else {
        panic!()
    };
    assert!(own.local.unwrap().load_factor < 0.7 * own.global.unwrap().load_factor);
    assert_close(own.global.unwrap().load_factor, curve.global.unwrap().load_factor, 0.01);
}

#[test]
fn a_class_that_does_not_exist_is_null_and_results_read_back() {
    let results = run(&beam(json!({"analysis": {"classes": true}})));
    let text = json!(results);
    assert!(text["distortional"].is_null() && text["notes"][0].as_str().unwrap().contains("no such mode"));
    assert_eq!(serde_json::from_value::<Results>(text).unwrap(), results);
    assert!(json!(run(&beam(json!({})))).get("local").is_none());
}

#[test]
fn a_load_among_many_local_modes_is_called_uncertain() {
    let is_noted = |loads: Value| {
        let section = json!({"shape": "channel", "h": 200, "b": 75, "lip": 25, "t": 1});
        let model =
            beam(json!({"section": section, "length": 2000, "loads": loads, "analysis": {"classes": true}}));
        buckling(&model).classes.unwrap().notes.iter().any(|note| note.contains("among many local modes"))
    };
    assert!(is_noted(json!([{"type": "point", "x": 900, "at": "top", "fz": -1000, "width": 50}])));
    assert!(!is_noted(json!([{"type": "compression", "P": 1000}])));
}

#[test]
fn a_held_members_global_load_is_not_above_that_of_rigid_sections() {
    let found = buckling(&beam(json!({
        "units": "N, mm",
        "section": "800S250-68",
        "length": 3362,
        "supports": [{"x": 0, "type": "fixed"}, {"x": "60%", "at": "top", "fix": ["y"], "width": 51}],
        "springs": [{"at": "top", "krx": 500, "shear": 1e6}],
        "loads": [{"type": "point", "x": 2458, "at": "top", "fz": -1000, "width": 68}],
        "analysis": {"classes": true},
    })));
    assert!(
        found.classes.unwrap().global.unwrap().load_factor <= 1.01 * found.rigid_section.unwrap().load_factor
    );
}
