//! Collapse, against plastic theory and the codes' curves. The shell references are in `validation/collapse.jsonl`.

use super::*;
use gbt::results::{Collapse, Limit};
use std::f64::consts::PI;

const FY: f64 = 355.0;
/// The area and the plastic moduli of the stocky I of `member`, on its mid-lines.
const AREA: f64 = 2.0 * 120.0 * 14.0 + 200.0 * 9.0;
const PLASTIC_Y: f64 = 120.0 * 14.0 * 200.0 + 9.0 * 200.0 * 200.0 / 4.0;

/// A column of 3 m on forks under 100 kN, with the keys of `changes` replaced.
fn member(changes: Value) -> Value {
    let column = beam(json!({
        "material": {"E": E, "nu": 0.3, "fy": FY},
        "section": {"shape": "i", "h": 200, "b": 120, "tf": 14, "tw": 9},
        "length": 3000,
        "loads": [{"type": "compression", "P": 1e5}],
        "analysis": {"type": "collapse"},
    }));
    with(&column, changes)
}

fn braced() -> Value {
    json!([{"x": 0, "type": "fork"}, {"x": "end", "type": "fork"}, {"at": "top", "fix": ["y"]}, {"at": "bottom", "fix": ["y"]}])
}

fn collapse(model: &Value) -> Collapse {
    run(model).collapse().unwrap().clone()
}

#[test]
fn a_tie_follows_its_material() {
    let tie = member(json!({"loads": [{"type": "compression", "P": -1e5}]}));
    let plain = collapse(&tie);
    assert_eq!(
        (plain.limit, plain.critical_load_factor, plain.imperfections.len()),
        (Limit::Strain, None, 0)
    );
    assert_close(plain.load_factor, AREA * FY / 1e5, 0.003);
    // The curve has 500 at a plastic strain of 10%.
    let curve = json!([[FY / E, FY], [0.1 + 500.0 / E, 500]]);
    let hardening = with(&tie, json!({"material": {"E": E, "nu": 0.3, "fy": FY, "curve": curve}}));
    assert_close(factor(&hardening), AREA * (FY + 500.0) / 2.0 / 1e5, 0.015);
}

#[test]
fn a_braced_beam_has_its_plastic_moment_and_a_hybrid_that_of_both_steels() {
    // The forks must not resist the large rotations that come with a hinge.
    let loads = json!([{"type": "line", "at": "shear_centre", "qz": -100}]);
    let (beam, moment) =
        (member(json!({"supports": braced(), "loads": loads})), 100.0 * 3000.0 * 3000.0 / 8.0);
    let found = collapse(&beam);
    assert_close(found.load_factor * moment, PLASTIC_Y * FY, 0.025);
    let elastic = (120.0 * 14.0 * 200.0 + 9.0 * 200.0 * 200.0 / 6.0) * 200.0 / 214.0;
    assert_close(found.first_yield.unwrap() * moment, elastic * FY, 0.03);

    let mut hybrid = with(&beam, json!({"materials": {"strong": {"E": E, "nu": 0.3, "fy": 460}}}));
    hybrid["section"]["flange_material"] = json!("strong");
    assert_close(factor(&hybrid) * moment, PLASTIC_Y * FY + 120.0 * 14.0 * 200.0 * (460.0 - FY), 0.025);
}

#[test]
fn a_bowed_column_first_yields_by_perrys_formula() {
    let found = collapse(&member(json!({"imperfections": [{"bow": [10, 0]}]})));
    let inertia = 2.0 * 14.0 * 120.0_f64.powi(3) / 12.0;
    let (euler, force) = (PI * PI * E * inertia / 9e6, 1e5 * found.first_yield.unwrap());
    assert_close(force / AREA + force * 10.0 / (1.0 - force / euler) * 60.0 / inertia, FY, 0.06);
    assert!(found.limit == Limit::Peak && found.path.last().unwrap().load_factor < found.load_factor);
}

#[test]
fn a_perfect_column_does_not_pass_its_bifurcation() {
    let results = run(&member(json!({"length": 5000, "imperfections": []})));
    let found = results.collapse().unwrap();
    assert_close(found.load_factor, found.critical_load_factor.unwrap(), 0.015);
    assert!(results.warnings.iter().any(|warning| warning.contains("imperfections lack")));
}

#[test]
fn too_large_a_twist_gives_a_lower_bound_and_no_failure() {
    let model = member(json!({
        "units": "N, mm",
        "section": {"shape": "i", "h": 100, "b": 40, "tf": 2, "tw": 2},
        "length": 6000,
        "loads": [{"type": "torque", "x": "50%", "T": 1e5}],
        "imperfections": [{"bow": [1, 0]}],
        "design": {"code": "EN 1993", "by": "collapse", "gamma_FE": 1},
    }));
    let results = run(&model);
    assert!(results.collapse().is_some_and(|found| found.limit == Limit::Rotation && found.is_lower_bound));
    assert!(
        results.design.is_some_and(|design| design.utilisation.is_none() && design.checks.collapse.is_none())
    );
}

#[test]
fn permanent_loads_go_on_first() {
    let model = |permanent: f64| {
        let loads = json!([{"type": "compression", "P": 1e5}, {"type": "compression", "P": permanent, "permanent": true}]);
        member(json!({"imperfections": [{"bow": [5, 0]}], "loads": loads}))
    };
    assert_close(factor(&model(4e5)) + 4.0, factor(&model(1e5)) + 1.0, 0.006);
    let error = Model::from_value(model(4e6)).run().unwrap_err().to_string();
    assert!(error.contains("of its permanent loads"), "{error}");
}

#[test]
fn a_modes_worse_sign_counts() {
    let tee = |imperfection: Value| {
        let supports = json!([{"x": 0, "type": "fork"}, {"x": "end", "type": "fork"}, {"at": "top", "fix": ["y", "rx"]}, {"at": "bottom", "fix": ["y"]}]);
        let section = json!({"shape": "tee", "h": 80, "b": 100, "tf": 10, "tw": 10});
        factor(&member(
            json!({"section": section, "length": 2000, "supports": supports, "imperfections": [imperfection]}),
        ))
    };
    let [up, down] = [8, -8].map(|size| tee(json!({"bow": [0, size]})));
    assert!(up.max(down) > 1.05 * up.min(down));
    assert_close(tee(json!({"mode": 1, "size": 8})), up.min(down), 0.01);
}

#[test]
fn the_default_imperfections_give_the_codes_curve() {
    let column = member(json!({"units": "N, mm", "section": "HEB 160", "design": {"code": "EN 1993"}}));
    // Curve c is for S235. The same residual stresses cost S355 less, so that it lies near curve b, a tenth higher.
    for (residual_stress, ratio) in [(json!(null), 1.0), (json!("rolled"), 1.1)] {
        let results = run(&with(&column, json!({"residual_stress": residual_stress})));
        assert_close(
            results.load_factor().unwrap(),
            ratio * results.design.unwrap().nominal_load_factor.unwrap(),
            0.05,
        );
    }
}

#[test]
fn a_design_by_collapse_has_the_codes_factors_on_all_the_loads() {
    let loads = json!([{"type": "compression", "P": 1e5, "case": "a"}, {"type": "compression", "P": 2e5, "permanent": true, "case": "b"}]);
    let column = member(
        json!({"units": "N, mm", "analysis": null, "loads": loads, "combinations": {"light": {"a": 1}, "heavy": {"a": 1, "b": 1}}}),
    );
    let plain = collapse(&member(json!({})));
    let resistance = 1e5 * plain.load_factor * (1.0 - plain.error_estimate.unwrap());
    for (design, divisor) in [
        (json!({"code": "EN 1993", "by": "collapse", "gamma_FE": 1.2, "gamma_M1": 1.1}), 1.32),
        (json!({"code": "AISI S100", "by": "collapse"}), 1.25),
        (json!({"code": "AISI S100", "by": "collapse", "method": "ASD"}), 2.0),
    ] {
        let results = run(&with(&column, json!({"design": design})));
        assert_eq!(results.governing.as_deref(), Some("heavy"));
        assert_close(results.design.unwrap().utilisation.unwrap(), 3e5 * divisor / resistance, 0.005);
    }
}

#[test]
fn a_larger_bow_never_helps_and_units_do_not_matter() {
    let mut random = fastrand::Rng::with_seed(23);
    for _ in 0..4 {
        let (length, bow) = (1500.0 + 4000.0 * random.f64(), 1.0 + 8.0 * random.f64());
        let of = |unit: f64, bow: f64| {
            factor(&member(json!({
                "material": {"E": E / (unit * unit), "nu": 0.3, "fy": FY / (unit * unit)},
                "section": {"shape": "i", "h": 200.0 * unit, "b": 120.0 * unit, "tf": 14.0 * unit, "tw": 9.0 * unit},
                "length": length * unit,
                "imperfections": [{"bow": [bow * unit, 0]}],
            })))
        };
        assert!(of(1.0, 2.0 * bow) < of(1.0, bow));
        assert_close(of(1e-3, bow), of(1.0, bow), 0.005);
    }
}

#[test]
fn what_collapse_cannot_take_is_refused_by_name() {
    let steel = |more: Value| with(&json!({"E": E, "nu": 0.3, "fy": FY}), more);
    for (changes, field) in [
        (json!({"material": {"E": E, "nu": 0.3}}), "material"),
        (json!({"material": steel(json!({"n": 7}))}), "material.n"),
        (json!({"material": steel(json!({"curve": [[0.17, 355], [5, 450]]}))}), "material.curve[0]"),
        (json!({"material": steel(json!({"curve": [[FY / E, FY], [0.05, 300]]}))}), "material.curve[1]"),
        (json!({"imperfections": [{"mode": 1}]}), "imperfections[0]"),
        (json!({"imperfections": [{"mode": 1, "size": 500}]}), "imperfections[0].size"),
        (json!({"imperfections": [{"class": "distortional", "size": 1}]}), "imperfections[0]"),
        (json!({"imperfections": "none"}), "imperfections"),
        (json!({"section": stud(), "residual_stress": "rolled"}), "residual_stress"),
        (
            json!({"section": stud(), "residual_stress": {"nodes": {"top_lip": 50, "bottom_lip": 50}}}),
            "residual_stress.nodes",
        ),
        (json!({"loads": [{"type": "point", "x": 0, "at": "top", "fz": -1, "moving": true}]}), "loads[0]"),
        (json!({"analysis": {"type": "collapse", "modes": ["global"]}}), "analysis.modes"),
        (json!({"units": "N, mm", "design": {"code": "EN 1993", "by": "collapse"}}), "design"),
    ] {
        let error = Model::from_value(member(changes)).run().unwrap_err();
        assert!(
            matches!(&error, gbt::Error::Input { field: found, .. } if found == field),
            "{field}: {error}"
        );
    }
    let elastic = run(&member(json!({"analysis": null, "imperfections": "auto"})));
    assert!(elastic.warnings.iter().any(|warning| warning.contains("only a collapse analysis")));
}
