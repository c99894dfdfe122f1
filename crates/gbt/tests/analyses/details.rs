//! Holes, copes and stiffener plates.

use super::random::between;
use super::*;
use fastrand::Rng;

fn girder(changes: Value) -> Value {
    let girder = beam(json!({
        "section": {"shape": "i", "h": 400, "b": 150, "tf": 10, "tw": 4},
        "length": 2400,
        "loads": [{"type": "line", "at": "top", "qz": -1}],
        "analysis": {"count": 1, "tolerance": 0.003},
    }));
    with(&girder, changes)
}

#[test]
fn a_tiny_hole_changes_nothing() {
    let pierced = girder(json!({"holes": [{"shape": "circle", "x": 900, "at": [0, 60], "height": 4}]}));
    assert_close(factor(&pierced), factor(&girder(json!({}))), 0.003);
}

#[test]
fn a_very_narrow_stiffener_gives_the_bare_member() {
    let stiffened = girder(json!({"stiffeners": [{"x": 1200, "t": 0.2, "b": 1}]}));
    assert_close(factor(&stiffened), factor(&girder(json!({}))), 0.003);
}

#[test]
fn a_stout_stiffener_is_between_none_and_a_clamped_panel() {
    let of = |stiffeners: Value| factor(&girder(json!({"stiffeners": stiffeners})));
    let [none, thin, thick] =
        [json!([]), json!([{"x": 1200, "t": 3, "b": 20}]), json!([{"x": 1200, "t": 12}])].map(of);
    assert!(none < thin && thin < thick, "{none} {thin} {thick}");
}

/// A strip with a central hole has a net section `(b − d) t`, and Kirsch's stress is about three times the mean.
#[test]
fn a_hole_concentrates_the_stress_as_howland_found() {
    let strip = beam(json!({
        "section": {"nodes": {"a": [0, -100], "b": [0, 100]}, "walls": [{"from": "a", "to": "b", "t": 5}]},
        "length": 800,
        "holes": [{"shape": "circle", "x": 400, "at": [0, 0], "height": 100}],
        "loads": [{"type": "compression", "P": -1000}],
        "analysis": {"type": "static", "tolerance": 0.001},
    }));
    let Outcome::Static(results) = run(&strip).outcome else { panic!("not first-order") };
    // Howland (1930): 4.32 times the gross stress where the hole is half the width.
    assert_close(results.membrane_stress.longitudinal.value, 4.32, 0.1);
}

/// The member bends as one with the mean mass and, the holes being at the neutral axis, nearly the whole stiffness.
#[test]
fn holes_and_plates_change_the_mass() {
    let frequency = |changes: Value| {
        let slender = json!({"length": 12000, "loads": [], "analysis": {"type": "vibration", "count": 1, "tolerance": 0.002}});
        run(&with(&girder(slender), changes)).modes()[0].frequency.unwrap()
    };
    let (bare, area) = (frequency(json!({})), 400.0 * 4.0 + 2.0 * 150.0 * 10.0);
    let holes = json!([{"shape": "rectangle", "x": 500, "at": "mid", "height": 200, "length": 300, "count": 12, "spacing": 1000}]);
    assert_close(
        frequency(json!({"holes": holes})) / bare,
        (area / (area - 0.3 * 200.0 * 4.0_f64)).sqrt(),
        0.004,
    );
    // A mass at mid-span counts twice against the same mass spread out.
    let plate = 150.0 * 400.0 * 30.0 / (area * 12000.0);
    assert_close(
        frequency(json!({"stiffeners": [{"x": 6000, "t": 30}]})) / bare,
        (1.0 + 2.0 * plate).powf(-0.5),
        0.004,
    );
}

#[test]
fn random_members_with_details_are_within_their_stated_error() {
    for seed in 0..8 {
        let random = &mut Rng::with_seed(seed);
        let (height, x) = (between(random, 80.0, 240.0), between(random, 300.0, 500.0));
        let shape = random.choice(["circle", "slot", "rectangle"]);
        let length = (shape != Some("circle")).then(|| height * between(random, 1.1, 1.5));
        let hole = json!({"shape": shape, "x": x, "at": "mid", "height": height, "length": length, "count": 2, "spacing": 1200});
        let plate = json!({"x": between(random, 900.0, 1200.0), "t": between(random, 3.0, 10.0), "b": between(random, 20.0, 70.0), "side": random.choice(["both", "left"])});
        let taper = json!([{"x": "end", "section": {"h": between(random, 380.0, 500.0)}}]);
        let model = girder(json!({
            "holes": if seed % 4 == 0 { json!([]) } else { json!([hole]) },
            "stiffeners": if seed % 4 == 1 { json!([]) } else { json!([plate]) },
            "taper": if seed < 5 { json!([]) } else { taper },
            "analysis": {"count": 1},
        }));
        let (results, refined) =
            (run(&model), factor(&with(&model, json!({"analysis": {"count": 1, "tolerance": 0.002}}))));
        let error = (results.load_factor().unwrap() / refined - 1.0).abs();
        assert!(error <= results.accuracy.error_estimate.unwrap(), "seed {seed}: {error}");
    }
}

#[test]
fn a_load_on_the_whole_section_passes_around_holes() {
    let holes =
        json!([{"shape": "circle", "x": 600, "at": [0, 30], "height": 200, "count": 2, "spacing": 1000}]);
    let loaded = girder(
        json!({"holes": holes, "loads": [{"type": "line", "at": "shear_centre", "qz": -1}], "analysis": {}}),
    );
    let sums = run(&loaded).loads.variable.unwrap();
    assert_close(sums.force[2], -2400.0, 1e-6);
    assert_close(sums.moment_y, 2400.0 * 2400.0 / 8.0, 1e-4);
}

#[test]
fn beam_theory_says_what_it_left_out() {
    let holes = json!([{"shape": "circle", "x": 600, "at": "mid", "height": 200}]);
    let rigid = buckling(&girder(json!({"holes": holes}))).rigid_section.unwrap();
    assert!(rigid.without_holes && !rigid.without_plates);
    assert_close(rigid.load_factor, buckling(&girder(json!({}))).rigid_section.unwrap().load_factor, 1e-6);
}

#[test]
fn an_impossible_hole_is_refused_by_name() {
    let circle = |x: f64, height: f64| json!({"shape": "circle", "x": x, "at": "mid", "height": height});
    let cope = |at: &str, height: f64| json!({"shape": "cope", "x": [0, 300], "at": at, "height": height});
    let point = json!([{"type": "point", "x": 600, "at": "mid", "fz": -1}]);
    for (changes, field, word) in [
        (json!({"holes": [circle(600.0, 420.0)]}), "holes[0]", "wall"),
        (json!({"holes": [circle(600.0, 200.0), circle(700.0, 200.0)]}), "holes[1]", "overlap"),
        (json!({"holes": [circle(600.0, 200.0)], "stiffeners": [{"x": 650}]}), "holes[0]", "stiffener"),
        (json!({"holes": [circle(600.0, 200.0)], "loads": point}), "holes[0]", "load"),
        (json!({"holes": [cope("top", 250.0), cope("bottom", 250.0)]}), "holes[", ""),
        (json!({"holes": [circle(600.0, 200.0)], "analysis": {"theory": "vlasov"}}), "holes", "beam theory"),
    ] {
        let error = Model::from_value(girder(changes)).check().unwrap_err().to_string();
        assert!(error.starts_with(field) && error.contains(word), "{error}");
    }
}

#[test]
fn a_deck_holds_what_a_cope_leaves_and_all_its_load_arrives() {
    let supports =
        json!([{"x": 0, "type": "fork"}, {"x": "end", "type": "fork"}, {"at": "top", "fix": ["y"]}]);
    let cope = json!([{"shape": "cope", "x": [0, 200], "at": "top", "height": 40}]);
    let sums = run(&beam(
        json!({"supports": supports, "holes": cope, "loads": [{"type": "line", "at": "top", "qz": -1}]}),
    ))
    .loads
    .variable
    .unwrap();
    assert_close(sums.force[2], -6000.0, 1e-9);
    assert_close(sums.moment_y, 4.5e6, 1e-6);
}

#[test]
fn a_brace_through_a_hole_holds_its_edges() {
    let column = |brace: &[Value]| {
        let supports =
            [&[json!({"x": 0, "type": "fork"}), json!({"x": "end", "type": "fork"})], brace].concat();
        let hole = json!([{"shape": "slot", "x": 3000, "at": "mid", "height": 60, "length": 120}]);
        factor(&beam(
            json!({"supports": supports, "holes": hole, "loads": [{"type": "compression", "P": 1}]}),
        ))
    };
    let at = |z: i32| json!({"x": 3000, "at": [0, z], "fix": ["y"]});
    assert_close(
        column(&[json!({"x": 3000, "at": "mid", "fix": ["y", "rx"]})]),
        column(&[at(30), at(-30)]),
        0.02,
    );
}

#[test]
fn a_plate_whose_outline_just_misses_a_wall_is_solved() {
    let model = beam(json!({
        "section": {"shape": "channel", "h": 150, "b": 60, "t": 1.5, "lip": 16}, "length": 2700,
        "loads": [{"type": "line", "at": "shear_centre", "qz": -1}],
        "taper": [{"x": 2700, "section": {"b_top": 61}}], "stiffeners": [{"x": 10, "t": 2}],
    }));
    assert_close(factor(&model), factor(&with(&model, json!({"taper": []}))), 0.02);
}

#[test]
fn a_spacing_with_no_count_is_warned_of() {
    let holes = json!([{"shape": "circle", "x": 500, "at": "mid", "height": 100, "spacing": 300}]);
    assert!(run(&beam(json!({"holes": holes}))).warnings[0].contains("only one hole"));
}
