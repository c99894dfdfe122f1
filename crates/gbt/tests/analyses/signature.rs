//! Signature curves.

use super::*;
use gbt::Family;
use gbt::results::{Signature, Source};
use std::f64::consts::PI;

pub fn column(section: Value, mut analysis: Value) -> Value {
    analysis["type"] = "signature".into();
    beam(
        json!({"section": section, "length": 3000, "supports": [], "loads": [{"type": "compression", "P": 1}], "analysis": analysis}),
    )
}

pub fn traced(model: &Value) -> Signature {
    let Outcome::Signature(signature) = run(model).outcome else { panic!("not a signature curve") };
    signature
}

#[test]
fn a_square_tube_has_the_minimum_of_a_hinged_plate() {
    // k = 4 at a half-wavelength of one width: Bryan 1891.
    let local =
        traced(&column(json!({"shape": "box", "h": 100, "b": 100, "t": 1}), json!({}))).local.unwrap();
    assert_close(local.load_factor / 400.0, 4.0 * PI * PI * E / (12.0 * 0.91 * 1e4), 0.005);
    assert_close(local.length, 100.0, 0.02);
}

#[test]
fn minima_are_classed_with_sharp_and_with_rounded_corners() {
    let sharp = json!({"shape": "channel", "h": 100, "b": 60, "lip": 12, "t": 1.2});
    for section in [with(&sharp, json!({"r": 3})), sharp] {
        let classes: Vec<_> =
            traced(&column(section, json!({}))).minima.iter().map(|point| point.class.unwrap()).collect();
        assert_eq!(classes, [Family::Local, Family::Distortional]);
    }
}

#[test]
fn a_missing_distortional_minimum_takes_its_length_from_the_pure_curve() {
    let deep = json!({"shape": "channel", "h": 250, "b": 40, "lip": 12, "t": 1.2});
    let found = traced(&column(deep.clone(), json!({}))).distortional.unwrap();
    let pure = traced(&column(deep, json!({"modes": ["distortional"]})));
    assert_eq!(found.source, Source::PureModeLength);
    assert_close(found.length, pure.minima[0].length, 0.02);
    assert!(found.load_factor < pure.minima[0].load_factor.unwrap());
}

#[test]
fn the_curve_stays_on_eulers_up_to_ten_thousand_depths() {
    let lengths: Vec<f64> = (0..=40).map(|step| 15_000.0 * 100_f64.powf(f64::from(step) / 40.0)).collect();
    let model = column(stud(), json!({"lengths": lengths}));
    let (found, inertia) = (traced(&model), properties(&model).inertia_z);
    assert!(found.minima.iter().all(|minimum| minimum.length < 1000.0));
    for point in &found.curve {
        assert_close(point.load_factor.unwrap(), (PI / point.length).powi(2) * E * inertia, 0.002);
    }
}

#[test]
fn nodal_stresses_equal_their_resultant() {
    let at_lengths = column(stud(), json!({"lengths": [100, 500, 3000]}));
    let nodes: serde_json::Map<_, _> = ["top_lip", "top_tip", "top", "bottom", "bottom_tip", "bottom_lip"]
        .into_iter()
        .map(|name| (name.into(), json!(1.0 / 450.0)))
        .collect();
    let stressed = traced(&with(&at_lengths, json!({"loads": [{"type": "stress", "nodes": nodes}]})));
    for (point, expected) in stressed.curve.iter().zip(traced(&at_lengths).curve) {
        assert_close(point.load_factor.unwrap(), expected.load_factor.unwrap(), 1e-6);
    }
}

#[test]
fn the_global_load_is_that_of_the_whole_member() {
    let model = with(&column(stud(), json!({})), json!({"length": 5000}));
    let member = beam(json!({"section": stud(), "length": 5000, "loads": model["loads"]}));
    assert_close(traced(&model).global.unwrap().load_factor, factor(&member), 0.01);
}
