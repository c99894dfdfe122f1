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
fn holes_lower_the_distortional_load() {
    let of = |changes: Value| classes(&column(changes)).distortional.unwrap().load_factor;
    let holes = json!([{"shape": "slot", "x": 350, "at": "mid", "height": 70, "length": 200, "count": 4, "spacing": 700}]);
    let [plain, pierced] = [json!({}), json!({"holes": holes})].map(of);
    assert!((0.7 * plain..plain).contains(&pierced), "{plain} {pierced}");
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
    // The curve's long wave has walls that are softened beyond their buckling load.
    let rigid = classical_moment(&properties(&model), 9000.0) / 1e6;
    assert!((curve.global.unwrap().load_factor..rigid).contains(&own.global.unwrap().load_factor));
    assert!(own.distortional.is_none());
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
fn the_global_load_does_not_jump_as_a_force_moves() {
    let section = json!({"shape": "i", "h": 900, "b": 220, "tf": 14, "tw": 5});
    let at = |x: i32| {
        let loads = json!([{"type": "point", "x": x, "at": "top", "fz": -1e5, "width": 200}]);
        classes(&beam(json!({"section": section, "loads": loads}))).global.unwrap().load_factor
    };
    let factors = [2000, 2016, 2032, 2048].map(at);
    factors.windows(2).for_each(|pair| assert_close(pair[0], pair[1], 0.02));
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
