//! The error falls as theory says, and the estimate covers it.

use super::*;

fn order(errors: [f64; 3]) -> f64 {
    ((errors[0] - errors[1]) / (errors[1] - errors[2])).log2()
}

#[test]
fn the_error_falls_with_the_fourth_power_of_element_length_and_strip_width() {
    // Cubic shapes give eigenvalue errors of order four. With no Poisson's effect the stress is uniform.
    let tube = beam(json!({
        "material": {"E": E, "nu": 0},
        "section": {"shape": "box", "h": 100, "b": 100, "t": 1},
        "length": 100,
        "loads": [{"type": "compression", "P": 1000}],
    }));
    let on = |strips: usize, elements: usize| {
        factor(&with(&tube, json!({"mesh": {"strips": strips, "elements": elements}})))
    };
    for found in
        [order([2, 4, 8].map(|elements| on(8, elements))), order([4, 8, 16].map(|strips| on(strips, 8)))]
    {
        assert!((3.6..4.4).contains(&found), "order {found}");
    }
}

#[test]
fn the_estimate_covers_the_error() {
    let fixed = json!([{"x": 0, "type": "fixed"}, {"x": "end", "type": "fixed", "slide": true}]);
    let wheel = |x: f64| json!([{"type": "point", "x": x, "at": "top", "fz": -1000, "width": 50}]);
    for changes in [
        json!({"section": {"shape": "i", "h": 400, "b": 150, "tf": 8, "tw": 3}, "length": 3000, "loads": wheel(1000.0)}),
        json!({"section": stud(), "length": 900}),
        // Two coarse meshes agree on this one by chance, 3% too high.
        json!({
            "section": {"shape": "tee", "h": 191, "b": 70, "tw": 1.35, "tf": 2.86},
            "length": 2555, "supports": fixed, "stiffeners": [{"x": 582}, {"x": 1103}], "loads": wheel(550.0),
        }),
    ] {
        let (model, tight) = (beam(changes), json!({"analysis": {"tolerance": 0.001, "count": 1}}));
        let usual = run(&model);
        let estimate = usual.accuracy.error_estimate.unwrap();
        assert!(estimate <= 0.01);
        assert_close(usual.load_factor().unwrap(), factor(&with(&model, tight)), estimate + 0.001);
    }
}

#[test]
fn a_mesh_of_the_users_claims_no_accuracy() {
    let results = run(&beam(json!({"mesh": {"strips": 2, "elements": 4}})));
    assert_eq!((results.accuracy.error_estimate, results.accuracy.elements), (None, 4));
    assert!(results.warnings.iter().any(|warning| warning.contains("error is unknown")));
}

#[test]
fn a_very_slender_column_gives_eulers_load() {
    let column =
        beam(json!({"section": stud(), "length": 300_000, "loads": [{"type": "compression", "P": 1}]}));
    assert_close(
        factor(&column),
        (std::f64::consts::PI / 3e5).powi(2) * E * properties(&column).inertia_z,
        0.005,
    );
}

#[test]
fn a_flange_carries_its_share_of_a_wheel_into_a_support() {
    let girder = beam(json!({
        "section": {"shape": "i", "h": 210, "b": 86, "tw": 2.09, "tf": 7.36},
        "length": 2197,
        "supports": [{"x": 0, "type": "fork"}, {"x": 1184, "type": "fork"}, {"x": 2197, "type": "fork"}],
        "loads": [{"type": "line", "at": "top", "qz": -1}, {"type": "point", "x": 1193, "at": "top", "fz": -2228.3, "width": 98}],
    }));
    // CalculiX 2.20 with 20,437 nodes: `gbt compare --size 10`.
    assert_close(factor(&girder), 86.52, 0.012);
    let heavy = with(
        &girder,
        json!({
            "section": {"shape": "i", "h": 300, "b": 150, "tw": 2.5, "tf": 20},
            "loads": [{"type": "point", "x": 1184, "at": "top", "fz": -1000, "width": 700}],
        }),
    );
    let fine = with(&heavy, json!({"mesh": {"strips": 4, "elements": 200}}));
    assert_close(factor(&heavy), factor(&fine), 0.007);
}

#[test]
fn the_estimate_allows_for_slow_convergence_near_a_singular_stress() {
    let tee = beam(json!({
        "section": {"shape": "tee", "h": 106, "b": 69, "tw": 1.8, "tf": 5.35},
        "length": 222,
        "supports": [{"x": 0, "type": "fork"}, {"x": 127, "type": "fork"}, {"x": 222, "type": "fork"}],
        "loads": [{"type": "point", "x": 115, "at": "bottom", "fz": -1000, "width": 19}],
    }));
    // At a tolerance of 0.1%, with 196,000 unknowns.
    assert_close(factor(&tee), 601.3, 0.01);
}

#[test]
fn every_mode_is_within_its_own_estimate() {
    let wheel = json!([{"type": "point", "x": 2500, "at": "top", "fz": -1000, "width": 100}]);
    let taper = json!([{"x": 4000, "section": {"h": 450}}]);
    for changes in [
        json!({"loads": wheel, "section": {"shape": "i", "h": 400, "b": 150, "tf": 8, "tw": 3}}),
        json!({"loads": wheel, "taper": taper, "stiffeners": [{"x": 2500}]}),
        json!({"loads": wheel, "taper": taper, "analysis": {"type": "vibration"}}),
    ] {
        let (model, mut tight) = (beam(changes.clone()), beam(changes));
        (tight["analysis"]["tolerance"], tight["analysis"]["count"]) = (0.001.into(), 3.into());
        for (mode, refined) in run(&model).modes().iter().zip(run(&tight).modes()) {
            let [value, limit] = [mode, refined].map(|mode| mode.load_factor.or(mode.frequency).unwrap());
            assert_close(value, limit, mode.error_estimate.unwrap() + 0.001);
        }
    }
}

#[test]
fn refinement_stops_early_where_it_cannot_help_and_says_why() {
    let twist_brace = json!([{"x": 0, "type": "fork"}, {"x": "end", "type": "fork"}, {"x": "50%", "at": "top", "fix": ["rx"]}]);
    let block = json!({"shape": "box", "h": 100, "b": 100, "t": 20});
    for (changes, words) in [
        (
            json!({"supports": twist_brace, "section": {"shape": "i", "h": 400, "b": 180, "tf": 14, "tw": 9}}),
            "no width",
        ),
        (json!({"length": 6}), "same unit"),
        (
            json!({"section": block, "length": 300, "loads": [{"type": "compression", "P": 1}]}),
            "no material reaches",
        ),
    ] {
        let results = run(&beam(changes));
        assert!(results.warnings.iter().any(|warning| warning.contains(words)), "{:?}", results.warnings);
        assert!(results.accuracy.unknowns < 5000);
    }
}
