//! Tapered members.

use super::*;

#[test]
fn a_taper_of_zero_is_the_prismatic_member() {
    for theory in ["gbt", "vlasov"] {
        let plain =
            beam(json!({"loads": [{"type": "line", "at": "top", "qz": -1}], "analysis": {"theory": theory}}));
        for depth in [300.0, 300.0001] {
            assert_close(
                factor(&with(&plain, json!({"taper": [{"x": "end", "section": {"h": depth}}]}))),
                factor(&plain),
                1e-5,
            );
        }
    }
}

#[test]
fn a_member_turned_end_for_end_gives_the_same_load() {
    for theory in ["gbt", "vlasov"] {
        let member = |depths: [f64; 2], widths: [f64; 2], root: f64| {
            beam(json!({
                "section": {"shape": "i", "h": depths[0], "b": widths[0], "tf": 10, "tw": 6, "align": "top"},
                "length": 4000,
                "taper": [{"x": "end", "section": {"h": depths[1], "b": widths[1]}}],
                "supports": [{"x": root, "type": "fixed"}],
                "loads": [{"type": "line", "at": "top", "qz": -1}],
                "analysis": {"theory": theory},
            }))
        };
        let forwards = factor(&member([500.0, 250.0], [180.0, 120.0], 0.0));
        assert_close(factor(&member([250.0, 500.0], [120.0, 180.0], 4000.0)), forwards, 1e-4);
    }
}

#[test]
fn a_column_with_a_step_in_thickness_has_the_closed_form_load() {
    // A stepped cantilever buckles where tan(k₁l₁)·tan(k₂l₂) = k₁/k₂: Timoshenko and Gere, section 2.14.
    let section = |tf: f64| json!({"shape": "i", "h": 200, "b": 100, "tf": tf, "tw": 6});
    let load = factor(&beam(json!({
        "section": section(12.0),
        "taper": [{"x": 3000, "section": {"tf": 8}}],
        "supports": [{"x": 0, "type": "fixed"}],
        "loads": [{"type": "compression", "P": 1}],
    })));
    let [upper, lower] = [8.0, 12.0]
        .map(|tf| (load / (E * properties(&beam(json!({"section": section(tf)}))).inertia_z)).sqrt());
    assert_close((3000.0 * upper).tan() * (3000.0 * lower).tan(), upper / lower, 0.02);
}

#[test]
fn thick_sloping_flanges_converge_from_above() {
    let girder = beam(json!({
        "section": {"shape": "i", "h": 1100, "b": 460, "tw": 28, "tf": 72},
        "length": 3000,
        "taper": [{"x": "end", "section": {"h": 600}}],
        "supports": [{"x": 0, "type": "fixed"}],
        "loads": [{"type": "line", "at": "top", "qz": -1}],
    }));
    let narrow_strips = factor(&with(&girder, json!({"mesh": {"strips": 16, "elements": 40}})));
    assert_close(factor(&with(&girder, json!({"analysis": {"tolerance": 0.001}}))), narrow_strips, 0.001);
}
