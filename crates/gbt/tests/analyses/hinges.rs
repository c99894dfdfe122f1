//! Internal hinges, and a force on a bracket.

use super::random::between;
use super::*;

/// Two spans of 6 m under a uniform load.
fn gerber(hinges: &[f64]) -> Value {
    beam(json!({
        "length": 12000,
        "supports": ([0, 6000, 12000].map(|x| json!({"x": x, "type": "fork"}))),
        "hinges": Vec::from_iter(hinges.iter().map(|x| json!({"x": x}))),
        "loads": [{"type": "line", "at": "top", "qz": -1}],
    }))
}

#[test]
fn a_hinge_passes_shear_and_no_moment() {
    for seed in 0..4 {
        let overhang = between(&mut fastrand::Rng::with_seed(seed), 500.0, 2500.0);
        let Outcome::Static(found) =
            run(&with(&gerber(&[6000.0 + overhang]), json!({"analysis": {"type": "static"}}))).outcome
        else {
            panic!()
        };
        assert_close(found.reactions[2].force[2], (6000.0 - overhang) / 2.0, 1e-6);
        assert_close(found.diagrams.moment_y.iter().copied().fold(0.0, f64::min), -3000.0 * overhang, 1e-6);
    }
}

#[test]
fn a_hinge_over_a_fork_makes_two_simple_spans() {
    let simple = factor(&beam(json!({"loads": [{"type": "line", "at": "top", "qz": -1}]})));
    assert_close(factor(&gerber(&[6000.0])), simple, 0.005);
}

#[test]
fn a_clamped_column_with_a_hinge_is_two_cantilevers_in_both_theories() {
    let supports = json!([{"x": 0, "type": "fixed"}, {"x": "end", "type": "fixed", "slide": true}]);
    let column =
        with(&gerber(&[6000.0]), json!({"supports": supports, "loads": [{"type": "compression", "P": 1}]}));
    let (euler, found) =
        (std::f64::consts::PI.powi(2) * E * properties(&column).inertia_z / 144e6, buckling(&column));
    assert_close(found.modes[0].load_factor.unwrap(), euler, 0.005);
    assert_close(found.rigid_section.unwrap().load_factor, euler, 0.005);
}

#[test]
fn a_hinge_that_folds_or_is_in_doubt_is_refused() {
    for (model, words) in [
        (gerber(&[3000.0, 8000.0]), "folding at a hinge"),
        (gerber(&[0.0]), "hinges[0].x"),
        (gerber(&[7000.0, 7000.0]), "another hinge"),
        (with(&gerber(&[7000.0]), json!({"loads": [{"type": "moment", "x": 7000, "My": 1}]})), "side"),
        (with(&gerber(&[7000.0]), json!({"analysis": {"modes": ["global"]}})), "hinges"),
    ] {
        let error = Model::from_value(model).run().unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn an_axial_force_with_an_offset_is_a_force_and_its_moments() {
    let force =
        |x: i32, fx: i32| json!({"type": "point", "x": x, "at": "top", "offset": [20, 100], "fx": fx});
    let moments =
        |axis: &str, size: f64| json!({"type": "end_moments", "axis": axis, "start": size, "end": size});
    let apart = json!([{"type": "compression", "P": 1000}, moments("y", 250e3), moments("z", 20e3)]);
    assert_close(
        factor(&beam(json!({"loads": [force(0, 1000), force(6000, -1000)]}))),
        factor(&beam(json!({"loads": apart}))),
        0.005,
    );
}
