//! End restraints, arms, sheeting, and loads that vary, turn or hang, each against a closed form or its equivalent.

use super::*;

fn forks(keys: Value) -> Value {
    json!([with(&keys, json!({"x": 0, "type": "fork"})), with(&keys, json!({"x": "end", "type": "fork"}))])
}

fn in_both_theories(model: &Value) -> [Value; 2] {
    ["gbt", "vlasov"].map(|theory| with(model, json!({"analysis": {"theory": theory}})))
}

#[test]
fn ends_fixed_on_plan_and_against_warping_halve_the_length() {
    let model =
        beam(json!({"length": 10_000, "supports": forks(json!({"rz": "fixed", "warping": "fixed"}))}));
    let stiff = with(&model, json!({"supports": forks(json!({"rz": 1e14, "warping": 1e19}))}));
    for model in [in_both_theories(&model), in_both_theories(&stiff)].concat() {
        assert_close(factor(&model), classical_moment(&properties(&model), 5000.0) / 1e6, 0.02);
    }
}

#[test]
fn a_spring_about_y_takes_its_share_of_the_fixed_end_moment() {
    // With springs of 2 EI / L, the ends take half of q L² / 12.
    let own = properties(&beam(json!({})));
    let supports = forks(json!({"ry": 2.0 * E * own.inertia_y / 6000.0}));
    let model = beam(json!({"supports": supports, "loads": [{"type": "line", "at": "top", "qz": -1}]}));
    for model in in_both_theories(&model) {
        assert_close(run(&model).loads.variable.unwrap().moment_y, 36e6 * (1.0 / 8.0 - 1.0 / 24.0), 0.005);
    }
}

#[test]
fn a_support_on_an_arm_has_the_effect_of_its_height() {
    // A prop under the middle of a beam, on a post: its reaction is a load that acts on an arm.
    let prop = |offset: f64| {
        let mut supports = forks(json!({}));
        supports
            .as_array_mut()
            .unwrap()
            .push(json!({"x": 3000, "at": "bottom", "fix": ["z"], "offset": [0, offset]}));
        beam(
            json!({"supports": supports, "stiffeners": [{"x": 3000}], "loads": [{"type": "line", "at": "top", "qz": -1}]}),
        )
    };
    for (post, bare) in in_both_theories(&prop(-300.0)).into_iter().zip(in_both_theories(&prop(0.0))) {
        let loads = json!([{"type": "line", "at": "top", "qz": -1}, {"type": "point", "x": 3000, "at": "bottom", "fz": 3750, "offset": [0, -300]}]);
        assert_close(
            factor(&post),
            factor(&with(&post, json!({"supports": forks(json!({})), "loads": loads}))),
            0.015,
        );
        assert!(factor(&post) < 0.9 * factor(&bare));
    }
}

#[test]
fn sheeting_adds_its_shear_stiffness_to_eulers_load() {
    let column = json!({"length": 9000, "loads": [{"type": "compression", "P": 1}], "springs": [{"at": "mid", "shear": 5e4}]});
    let model = beam(column);
    let expected = (std::f64::consts::PI / 9000.0).powi(2) * E * properties(&model).inertia_z + 5e4;
    in_both_theories(&model).iter().for_each(|model| assert_close(factor(model), expected, 0.005));
    let curve = super::signature::traced(&with(&model, json!({"analysis": {"type": "signature"}})));
    assert_close(curve.global.unwrap().load_factor, expected, 0.005);
}

#[test]
fn a_point_moment_is_a_couple_across_the_member() {
    let force = |x: f64, fz: f64| json!({"type": "point", "x": x, "at": "shear_centre", "fz": fz});
    let [moment, couple] =
        [json!([{"type": "moment", "x": 1500, "My": 1e6}]), json!([force(1495.0, 1e5), force(1505.0, -1e5)])]
            .map(|loads| run(&beam(json!({"loads": loads, "analysis": {"theory": "vlasov"}}))));
    assert_close(moment.load_factor().unwrap(), couple.load_factor().unwrap(), 0.005);
    assert_close(moment.loads.variable.unwrap().moment_y, 0.75e6, 1e-6);
}

#[test]
fn a_triangular_load_has_the_moment_of_statics() {
    let model = beam(json!({"loads": [{"type": "line", "at": "top", "qz": [0, -1], "qy": [0.1, 0]}]}));
    let sums = run(&model).loads.variable.unwrap();
    assert_close(sums.moment_y, 36e6 / (9.0 * 3_f64.sqrt()), 0.002);
    assert_close(sums.force[1], 300.0, 1e-9);
}

#[test]
fn a_beam_hangs_only_from_above_its_loads_and_in_balance() {
    let hung = |hook: &str, at: &str, far: f64| {
        let load = |x: f64, fz: f64| json!({"type": "point", "x": x, "at": at, "fz": fz});
        beam(
            json!({"supports": [{"x": 3000, "at": hook, "fix": ["y", "z"], "width": 100}], "loads": [load(0.0, -1e3), load(6000.0, far)]}),
        )
    };
    let [plates, rigid] = in_both_theories(&hung("top", "bottom", -1e3)).map(|model| factor(&model));
    assert!(plates < rigid && plates > 0.85 * rigid);
    for model in [hung("bottom", "top", -1e3), hung("top", "top", -1e3), hung("top", "bottom", -1.1e3)] {
        assert!(Model::from_value(model).run().unwrap_err().to_string().contains("may hang"));
    }
}

#[test]
fn a_fork_that_takes_a_moment_is_meshed_for_it() {
    let model = beam(json!({
        "units": "N, mm",
        "section": "HEA 200",
        "length": 3350,
        "supports": [{"x": 0, "type": "fork", "warping": "fixed"}, {"x": "end", "type": "fork", "ry": "fixed"}],
        "loads": [{"type": "line", "at": "mid", "qz": -1}],
    }));
    assert_close(factor(&model), factor(&with(&model, json!({"analysis": {"tolerance": 0.002}}))), 0.006);
}
