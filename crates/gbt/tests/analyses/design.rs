//! Members checked to a code.

use super::*;
use gbt::results::{Check, Design};

pub fn european(changes: Value) -> Value {
    with(
        &beam(
            json!({"units": "N, mm", "material": "S355", "section": "IPE 300", "design": {"code": "EN 1993"}}),
        ),
        changes,
    )
}

pub fn american(changes: Value) -> Value {
    with(
        &beam(
            json!({"material": {"E": E, "nu": 0.3, "fy": 350}, "section": stud(), "length": 1500, "design": {"code": "AISI S100"}}),
        ),
        changes,
    )
}

pub fn design(model: &Value) -> Design {
    run(model).design.unwrap()
}

pub fn step(check: &Option<Check>, symbol: &str) -> f64 {
    check
        .as_ref()
        .unwrap()
        .steps
        .iter()
        .find(|step| step.symbol == symbol)
        .unwrap_or_else(|| panic!("no {symbol} in {check:?}"))
        .value
}

#[test]
fn a_rolled_beam_has_its_tabulated_class_and_resistances() {
    let checks = design(&european(json!({"loads": [{"type": "line", "at": "top", "qz": -10}]}))).checks;
    // Tables for IPE 300 give Wpl,y = 628.4 cm³ and Av = 25.68 cm².
    assert_eq!(step(&checks.section, "Class"), 1.0);
    assert_close(checks.section.unwrap().nominal_load_factor, 628.4e3 * 355.0 / 45e6, 1e-3);
    assert_close(checks.shear.unwrap().nominal_load_factor, 2568.0 * 355.0 / 3_f64.sqrt() / 30e3, 1e-3);
}

#[test]
fn a_column_braced_about_its_weak_axis_takes_the_strong_axis_curve() {
    let mut supports = vec![json!({"x": 0, "type": "fork"}), json!({"x": "end", "type": "fork"})];
    supports.extend([2000, 4000, 6000, 8000].map(|x| json!({"x": x, "fix": ["y", "rx"]})));
    let model = european(
        json!({"length": 10000, "supports": supports, "loads": [{"type": "compression", "P": 1000}]}),
    );
    let global = design(&model).checks.global;
    assert_close(step(&global, "Ncr,y"), std::f64::consts::PI.powi(2) * E * 8356e4 / 1e8, 0.02);
    assert_eq!([step(&global, "α,y"), step(&global, "α,z")], [0.21, 0.34]);
}

#[test]
fn the_nominal_load_factor_is_where_the_utilisation_is_one() {
    let loads = |factor: f64| json!([{"type": "compression", "P": 5e3 * factor}, {"type": "line", "at": "shear_centre", "qz": -2.0 * factor, "permanent": true}]);
    let nominal = design(&european(json!({"loads": loads(1.0)}))).nominal_load_factor.unwrap();
    assert_close(design(&european(json!({"loads": loads(nominal)}))).utilisation.unwrap(), 1.0, 0.005);
    let nominal = design(&american(json!({"loads": loads(1.0)}))).nominal_load_factor.unwrap();
    let at_limit = design(&american(json!({"loads": loads(nominal)})));
    assert_eq!(at_limit.governing.as_deref(), Some("combined"));
    assert!((1.0 / 0.9..1.0 / 0.85).contains(&at_limit.utilisation.unwrap()), "{at_limit:?}");
}

#[test]
fn a_beam_column_has_the_strengths_of_its_parts() {
    let (force, moment) =
        (json!({"type": "compression", "P": 1e4}), json!({"type": "end_moments", "start": 1e6, "end": 1e6}));
    let both = design(&american(json!({"loads": [force, moment]}))).checks.combined;
    assert_close(
        step(&both, "Pa"),
        1e4 / design(&american(json!({"loads": [force]}))).utilisation.unwrap(),
        0.01,
    );
    assert_close(
        step(&both, "Ma"),
        1e6 / design(&american(json!({"loads": [moment]}))).utilisation.unwrap(),
        0.01,
    );
    let euler =
        std::f64::consts::PI.powi(2) * E * properties(&american(json!({}))).inertia_y / 1500.0_f64.powi(2);
    assert_close(step(&both, "Pe1"), 0.9 * euler, 0.01);
}

#[test]
fn each_check_is_at_its_own_worst_position() {
    let wheel = json!({"type": "point", "x": 0, "at": "top", "fz": -3e4, "width": 100, "moving": true});
    let checks = design(&european(json!({"loads": [wheel]}))).checks;
    assert_close(step(&checks.shear, "Vz,Ed"), 3e4, 0.02);
    assert_close(step(&checks.section, "My,Ed"), 3e4 * 6000.0 / 4.0, 0.02);
    assert_close(checks.global.unwrap().shift.unwrap(), 3000.0, 0.05);
}

#[test]
fn units_change_no_utilisation() {
    let in_metres = european(
        json!({"units": "kN, m", "length": 6, "loads": [{"type": "point", "x": 2, "at": "top", "fz": -50, "width": 0.1}]}),
    );
    let in_millimetres =
        european(json!({"loads": [{"type": "point", "x": 2000, "at": "top", "fz": -5e4, "width": 100}]}));
    let [first, second] = [in_metres, in_millimetres].map(|model| design(&model).checks);
    assert_eq!(first.iter().count(), second.iter().count());
    first
        .iter()
        .zip(second.iter())
        .for_each(|((_, a), (_, b))| assert_close(a.utilisation, b.utilisation, 0.005));
}

#[test]
fn an_effect_that_may_govern_withholds_the_utilisation() {
    let line = json!([{"type": "line", "at": "top", "qz": -5}]);
    let opening = json!([{"shape": "rectangle", "x": 700, "at": "mid", "height": 180, "length": 400}]);
    for (model, word) in [
        (
            american(
                json!({"section": {"shape": "zed", "h": 150, "b": 60, "lip": 15, "t": 1.5}, "loads": [{"type": "line", "at": "top_tip", "qz": -1}]}),
            ),
            "torsion",
        ),
        (european(json!({"length": 3000, "loads": line, "holes": opening})), "tees"),
        (european(json!({"section": stud(), "length": 1000})), "distortional"),
        (european(json!({"length": 6, "loads": line})), "far shorter"),
        (
            american(
                json!({"section": {"shape": "box", "h": 150, "b": 60, "t": 1.5}, "loads": [{"type": "point", "x": 700, "at": "top", "fz": -1000, "width": 50}]}),
            ),
            "crippling",
        ),
    ] {
        let design = design(&model);
        assert!(
            design.utilisation.is_none() && design.may_govern.iter().any(|effect| effect.contains(word)),
            "{word}: {:?}",
            design.not_checked
        );
    }
}

#[test]
fn a_model_that_no_code_covers_is_refused() {
    for (model, start) in [
        (european(json!({"material": "steel"})), "material"),
        (european(json!({"material": {"name": "aluminium", "fy": 200}})), "material"),
        (european(json!({"design": {"code": "BS 5950"}})), "design.code"),
        (european(json!({"design": {"code": "EN 1993", "method": "ASD"}})), "design.method"),
        (european(json!({"analysis": {"theory": "vlasov"}})), "analysis.theory"),
        (american(json!({"design": {"code": "EN 1993"}})), "design"),
        (american(json!({"material": {"E": E, "nu": 0.3, "fy": 50}})), "material.fy"),
    ] {
        let error = Model::from_value(model).run().unwrap_err().to_string();
        assert!(error.starts_with(start), "{error}");
    }
}
