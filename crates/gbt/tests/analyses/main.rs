//! The analyses, through the public interface. Lengths are in mm and forces in N.

mod beam_theory;
mod built_up;
mod built_up_design;
mod catalogue;
mod classes;
mod collapse;
mod convergence;
mod corners;
mod design;
mod design_by_hand;
mod design_properties;
mod details;
mod envelopes;
mod first_order;
mod hinges;
mod invariance;
mod loadings;
mod loads;
mod long_members;
mod member_classes;
mod random;
mod released;
mod restraints;
mod signature;
mod sweeps;
mod symmetry;
mod taper;
mod vibration;
mod waves;

use gbt::results::{Buckling, Outcome, Properties};
use gbt::{Model, Results};
use serde_json::{Value, json};

const E: f64 = 210_000.0;
const G: f64 = E / 2.6;

/// A stocky I beam on forks under uniform moment, with the keys of `changes` replaced.
fn beam(changes: Value) -> Value {
    let beam = json!({
        "material": {"E": E, "nu": 0.3, "density": 7.85e-9},
        "section": {"shape": "i", "h": 300, "b": 150, "tf": 10, "tw": 6},
        "length": 6000,
        "supports": [{"x": 0, "type": "fork"}, {"x": "end", "type": "fork"}],
        "loads": [{"type": "end_moments", "start": 1e6, "end": 1e6}],
    });
    with(&beam, changes)
}

fn with(model: &Value, changes: Value) -> Value {
    let mut model = model.clone();
    changes.as_object().unwrap().iter().for_each(|(key, value)| model[key] = value.clone());
    model
}

fn stud() -> Value {
    json!({"shape": "channel", "h": 150, "b": 60, "lip": 15, "t": 1.5})
}

fn run(model: &Value) -> Results {
    Model::from_value(model.clone()).run().unwrap_or_else(|error| panic!("{error}\n{model}"))
}

fn buckling(model: &Value) -> Buckling {
    let Outcome::Buckling(buckling) = run(model).outcome else { panic!("not a buckling analysis") };
    buckling
}

fn factor(model: &Value) -> f64 {
    run(model).load_factor().unwrap()
}

fn properties(model: &Value) -> Properties {
    Model::from_value(model.clone()).section().unwrap().properties
}

/// The critical uniform moment of a doubly symmetric beam on forks: Timoshenko and Gere, section 6.2.
fn classical_moment(section: &Properties, length: f64) -> f64 {
    let wave = (std::f64::consts::PI / length).powi(2);
    (wave * E * section.inertia_z * (G * section.torsion_constant + wave * E * section.warping_constant))
        .sqrt()
}

#[track_caller]
fn assert_close(value: f64, expected: f64, tolerance: f64) {
    assert!((value / expected - 1.0).abs() <= tolerance, "{value} is not within {tolerance} of {expected}");
}
