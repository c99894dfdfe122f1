//! The rigid section, and how GBT and the three-factor formula relate to it.

use super::*;

#[test]
fn uniform_moment_gives_the_classical_value() {
    let model = beam(json!({}));
    let expected = classical_moment(&properties(&model), 6000.0);
    assert_close(1e6 * factor(&with(&model, json!({"analysis": {"theory": "vlasov"}}))), expected, 0.002);
    assert_close(buckling(&model).rigid_section.unwrap().critical_moment, expected, 0.002);
}

#[test]
fn prebuckling_deflections_raise_the_moment_by_the_classical_factor() {
    // Trahair and Woolcock 1973: Mcr / √((1 − Iz/Iy)(1 − (GJ + π²ECw/L²)/EIy)); the second bracket is 0.999.
    let model =
        beam(json!({"section": {"shape": "i", "h": 200, "b": 200, "tf": 8, "tw": 6}, "length": 12000}));
    let section = properties(&model);
    let bent =
        factor(&with(&model, json!({"analysis": {"theory": "vlasov", "prebuckling_deflections": true}})));
    let raised = classical_moment(&section, 12000.0) / (1.0 - section.inertia_z / section.inertia_y).sqrt();
    assert_close(1e6 * bent, raised, 0.01);
}

#[test]
fn many_stiffeners_bring_gbt_to_beam_theory() {
    let section = json!({"shape": "i", "h": 500, "b": 120, "tf": 25, "tw": 5});
    let gap = |poisson: f64, panels: usize| {
        let stiffeners: Vec<Value> = (1..panels).map(|index| json!({"x": 5000 * index / panels})).collect();
        let material = json!({"E": E, "nu": poisson});
        let model =
            beam(json!({"material": material, "section": section, "length": 5000, "stiffeners": stiffeners}));
        buckling(&model).rigid_section.unwrap().reduction
    };
    let gaps = [1, 4, 10, 25].map(|panels| gap(0.0, panels));
    assert!(gaps[0] > 15.0 && gaps.is_sorted_by(|a, b| a > b) && gaps[3].abs() < 0.1, "{gaps:?}");
    // Rigid diaphragms also stop Poisson's contraction, which costs a little: see docs/theory.md.
    assert!((0.0..3.0).contains(&gap(0.3, 8)));
}

/// A cantilever with the beam parameter `K` and the flange asymmetry `ψf`.
fn cantilever(parameter: f64, asymmetry: f64, warping: &str, is_uniform: bool, at: &str) -> Value {
    let width = |share: f64| 150.0 * share.cbrt();
    let section = json!({"shape": "i", "h": 300, "b_top": width(1.0 - asymmetry), "b_bottom": width(1.0 + asymmetry), "tf": 10, "tw": 6});
    let Properties { inertia_z, torsion_constant, .. } = properties(&beam(json!({"section": section})));
    let load = match is_uniform {
        true => json!({"type": "line", "at": at, "qz": -1}),
        false => json!({"type": "point", "x": "end", "at": at, "fz": -1000}),
    };
    beam(json!({
        "section": section,
        "length": std::f64::consts::PI / parameter * 150.0 * (E * inertia_z / (G * torsion_constant)).sqrt(),
        "supports": [{"x": 0, "type": "fixed", "warping": warping}],
        "loads": [load],
        "analysis": {"theory": "vlasov", "count": 1},
    }))
}

#[test]
fn every_three_factor_polynomial_follows_the_solver_over_its_range() {
    for (warping, is_uniform) in [("fixed", false), ("fixed", true), ("free", false), ("free", true)] {
        for at in ["top", "shear_centre", "bottom"] {
            let mut errors = Vec::new();
            for parameter in [0.101, 0.3, 0.5, 1.0, 1.5, 2.0, 2.49] {
                for asymmetry in [-0.799, -0.6, -0.4, -0.2, 0.0, 0.2, 0.4, 0.6, 0.799] {
                    let found = buckling(&cantilever(parameter, asymmetry, warping, is_uniform, at));
                    let formula = found.three_factor.unwrap();
                    assert!((formula.asymmetry - asymmetry).abs() < 0.002, "{}", formula.asymmetry);
                    errors.push((
                        formula.load_factor / found.modes[0].load_factor.unwrap() - 1.0,
                        parameter,
                        asymmetry,
                    ));
                }
            }
            // The paper claims 5%. Its estimate of the Wagner term adds to that, on the safe side.
            for &(error, parameter, asymmetry) in &errors {
                let least = if asymmetry == 0.0 { -0.05 } else { -0.12 };
                assert!(
                    (least..0.05).contains(&error),
                    "{warping} {is_uniform} {at}, K {parameter}, ψ {asymmetry}: {error}"
                );
            }
            assert!(errors.iter().map(|found| found.0.abs()).sum::<f64>() < 0.05 * errors.len() as f64);
        }
    }
}

#[test]
fn the_formula_is_withheld_outside_its_range() {
    for (parameter, asymmetry) in [(0.08, 0.0), (2.7, 0.0), (1.0, 0.85)] {
        assert!(buckling(&cantilever(parameter, asymmetry, "fixed", false, "top")).three_factor.is_none());
    }
}

#[test]
fn a_torque_gets_a_warning_and_round_off_does_not() {
    for (depth, length) in [(120, 6000), (150, 4000), (300, 8000), (450, 3000)] {
        let warns = |sideways: f64| {
            let cantilever = beam(json!({
                "length": length, "taper": [{"x": "end", "section": {"h": depth}}],
                "supports": [{"x": 0, "type": "fixed"}], "analysis": {"theory": "vlasov"},
                "loads": [{"type": "point", "x": "end", "at": "top", "fz": -1000, "offset": [sideways, 0]}],
            }));
            run(&cantilever).warnings.iter().any(|warning| warning.contains("twist the beam"))
        };
        assert_eq!([0.0, 1.0].map(warns), [false, true]);
    }
}
