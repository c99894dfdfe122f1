//! Loads, springs and supports in buckling.

use super::*;
use std::f64::consts::PI;

fn under(loads: Value) -> f64 {
    factor(&beam(json!({"length": 9000, "loads": loads})))
}

#[test]
fn a_higher_load_is_worse_and_an_arm_acts_as_its_height() {
    let at = |at: Value, rise: f64| under(json!([{"type": "line", "at": at, "qz": -1, "offset": [0, rise]}]));
    let loads = [
        at(json!("top"), 80.0),
        at(json!("top"), 0.0),
        at(json!("shear_centre"), 0.0),
        at(json!("bottom"), 0.0),
    ];
    assert!(loads.is_sorted(), "{loads:?}");
    assert_close(at(json!("shear_centre"), 150.0), loads[1], 0.005);
    assert_close(at(json!([0, 150]), 0.0), loads[1], 1e-9);
    // The factor C1 of a uniform load at the shear centre is 1.13: ENV 1993-1-1, annex F.
    assert_close(
        loads[2] * 9000.0 * 9000.0 / 8.0,
        1.13 * classical_moment(&properties(&beam(json!({}))), 9000.0),
        0.01,
    );
}

#[test]
fn self_weight_and_pressure_equal_their_line_loads() {
    let line = |at: &str, load: f64| under(json!([{"type": "line", "at": at, "qz": -load}]));
    assert_close(
        under(json!([{"type": "self_weight", "g": 9810}])),
        line("centroid", 4800.0 * 7.85e-9 * 9810.0),
        0.003,
    );
    assert_close(
        under(json!([{"type": "pressure", "wall": ["top_left", "top_right"], "p": -0.01}])),
        line("top", 1.5),
        0.003,
    );
}

#[test]
fn a_permanent_load_is_not_multiplied() {
    let line = |load: f64, permanent: bool| json!({"type": "line", "at": "top", "qz": -load, "permanent": permanent});
    let whole = under(json!([line(1.0, false)]));
    assert_close(under(json!([line(1.0, false), line(0.4 * whole, true)])), 0.6 * whole, 0.003);
    let overloaded = beam(json!({"length": 9000, "loads": [line(1.0, false), line(1.2 * whole, true)]}));
    let error = Model::from_value(overloaded).run().unwrap_err();
    assert!(matches!(&error, gbt::Error::Analysis(text) if text.contains("permanent")), "{error}");
}

#[test]
fn an_axial_line_load_gives_greenhills_load() {
    // qL = 7.837 EI/L²: Timoshenko and Gere, section 2.13.
    let mast = beam(
        json!({"supports": [{"x": 0, "type": "fixed"}], "loads": [{"type": "line", "at": "centroid", "qx": -1}]}),
    );
    assert_close(factor(&mast), 7.837 * E * properties(&mast).inertia_z / 6000.0_f64.powi(3), 0.01);
}

#[test]
fn a_moment_about_z_is_one_about_y_of_the_turned_section() {
    let tube = |h: f64, b: f64, axis: &str| {
        let loads = json!([{"type": "end_moments", "start": 1e6, "end": 5e5, "axis": axis}]);
        factor(&beam(
            json!({"section": {"shape": "box", "h": h, "b": b, "t": 2}, "length": 600, "loads": loads}),
        ))
    };
    assert_close(tube(100.0, 160.0, "z"), tube(160.0, 100.0, "y"), 0.005);
}

#[test]
fn a_column_on_springs_has_the_load_of_an_elastic_foundation() {
    // P = π²EI/L² + kL²/π²: Timoshenko and Gere, section 2.10.
    for theory in ["gbt", "vlasov"] {
        let column = beam(json!({
            "springs": [{"at": "mid", "ky": 0.02}],
            "loads": [{"type": "compression", "P": 1}],
            "analysis": {"theory": theory},
        }));
        let wave = (PI / 6000.0).powi(2);
        assert_close(factor(&column), wave * E * properties(&column).inertia_z + 0.02 / wave, 0.01);
    }
}

#[test]
fn loads_that_cannot_cause_buckling_give_no_modes() {
    let line = |load: f64| json!({"type": "line", "at": "top", "qz": load});
    for loads in [json!([{"type": "compression", "P": -1000}]), json!([line(0.3), line(-0.1), line(-0.2)])] {
        assert_eq!(run(&beam(json!({"loads": loads}))).load_factor(), None);
    }
}

#[test]
fn a_mechanism_is_refused_with_its_motion() {
    let pins = ["start", "end"].map(|x| json!({"x": x, "at": "bottom", "fix": ["y", "z"]}));
    let error = Model::from_value(beam(json!({"supports": pins}))).run().unwrap_err().to_string();
    assert!(error.contains("nothing holds the member against twist"), "{error}");
}

#[test]
fn stretched_theory_is_a_warning() {
    let slender = json!({"shape": "i", "h": 400, "b": 150, "tf": 8, "tw": 3});
    for (changes, word) in [
        (json!({"section": {"shape": "i", "h": 100, "b": 60, "tf": 25, "tw": 20}}), "thick"),
        (json!({"length": 1000, "taper": [{"x": "end", "section": {"h": 1500}}]}), "taper"),
        (
            json!({"section": slender, "length": 2000, "loads": [{"type": "point", "x": 1000, "at": "top", "fz": -1}]}),
            "width",
        ),
    ] {
        let warnings = run(&beam(changes)).warnings;
        assert!(warnings.iter().any(|warning| warning.contains(word)), "{word}: {warnings:?}");
    }
    assert_eq!(run(&beam(json!({}))).warnings, [""; 0]);
}
