//! First-order results against closed forms.

use super::*;
use gbt::results::FirstOrder;

fn solved(changes: Value) -> FirstOrder {
    let model = with(&beam(changes), json!({"analysis": {"type": "static"}}));
    let Outcome::Static(found) = run(&model).outcome else { panic!("not a static analysis") };
    *found
}

fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |most, value| value.abs().max(most))
}

#[test]
fn a_short_beam_deflects_in_bending_and_in_shear() {
    // Timoshenko's beam: 5qL⁴/384EI + qL²/8GAw. Shear is a fifth of it.
    let (length, inertia) = (2400.0_f64, properties(&beam(json!({}))).inertia_y);
    let found =
        solved(json!({"length": length, "loads": [{"type": "line", "at": "shear_centre", "qz": -1}]}));
    let expected = 5.0 * length.powi(4) / (384.0 * E * inertia) + length * length / (8.0 * G * 1800.0);
    assert_close(largest(&found.diagrams.uz), expected, 0.01);
    assert_close(largest(&found.diagrams.moment_y), length * length / 8.0, 1e-3);
    assert_close(largest(&found.diagrams.shear_z), length / 2.0, 1e-3);
}

#[test]
fn a_cantilever_twists_as_in_non_uniform_torsion() {
    // Vlasov: θ = T(L − tanh(kL)/k)/GJ at the tip, and B = T·sinh(k(L − x))/(k·cosh kL), with k² = GJ/ECw.
    let section = properties(&beam(json!({})));
    let rate = (G * section.torsion_constant / (E * section.warping_constant)).sqrt();
    let found = solved(json!({
        "supports": [{"x": 0, "type": "fixed"}],
        "stiffeners": [{"x": "end"}],
        "loads": [{"type": "torque", "x": "end", "T": 1e5}],
    }));
    let lever = (6000.0 * rate).tanh() / rate;
    assert_close(
        *found.diagrams.twist.last().unwrap(),
        1e5 * (6000.0 - lever) / (G * section.torsion_constant),
        0.01,
    );
    // At the clamp itself the stress is disturbed by Poisson's effect.
    let cuts = found.diagrams.x.iter().zip(&found.diagrams.bimoment);
    for (x, &bimoment) in cuts.filter(|cut| (150.0..2000.0).contains(cut.0)) {
        assert_close(bimoment, 1e5 * (rate * (6000.0 - x)).sinh() / (rate * (6000.0 * rate).cosh()), 0.01);
    }
    assert_close(found.diagrams.torque[0], 1e5, 1e-6);
    assert_close(found.reactions[0].moment[0], -1e5, 1e-6);
}

#[test]
fn the_stress_under_a_patch_balances_its_load() {
    // A cut just under the top flange carries the load, less the little that the web takes in shear above it.
    let wheel = json!([{"type": "point", "x": "50%", "at": "top", "fz": -1e4, "width": 200}]);
    let model = beam(
        json!({"length": 3000, "loads": wheel, "analysis": {"type": "static"}, "mesh": {"strips": 24, "elements": 90}}),
    );
    let results = Model::from_value(model).run_with(gbt::Options::default().with_shapes()).unwrap();
    let surface = results.shapes.unwrap().first_order.unwrap();
    let cells = surface.quadrilaterals().map(|corners| corners.map(|corner| surface.points[corner]));
    let mut force = 0.0;
    for (corners, stress) in cells.zip(&surface.stresses) {
        let [low, high] = [f64::min, f64::max].map(|pick| {
            [0, 1, 2].map(|axis| corners.map(|corner| corner[axis]).into_iter().reduce(pick).unwrap())
        });
        if low[2] < 149.9 && high[2] > 149.9 && (low[0] - 1500.0).abs() < 1000.0 {
            force += stress[1] * 6.0 * (high[0] - low[0]);
        }
    }
    assert_close(force, -1e4, 0.02);
}

#[test]
fn reactions_balance_every_kind_of_load() {
    let found = solved(json!({
        "supports": [{"x": 0, "type": "fixed"}, {"x": 4000, "at": "bottom", "fix": ["z"], "width": 100}, {"x": [4500, 6000], "at": "top", "fix": ["y"]}],
        "springs": [{"x": "end", "at": "mid", "kz": 500}],
        "loads": [
            {"type": "point", "x": 5000, "at": "top_left", "fx": 300, "fy": 200, "fz": -1000, "width": 100},
            {"type": "line", "at": "centroid", "qx": 0.1, "qz": -0.5, "permanent": true},
            {"type": "pressure", "wall": ["top_left", "top_right"], "p": -0.001},
            {"type": "self_weight", "g": 9810},
        ],
    }));
    let weight = 4800.0 * 6000.0 * 7.85e-9 * 9810.0;
    let loads: [f64; 3] = [300.0 + 600.0, 200.0, -1000.0 - 3000.0 - 900.0 - weight];
    for (axis, load) in loads.into_iter().enumerate() {
        // Round-off goes with the largest load, whatever the direction.
        let unbalanced = load + found.reactions.iter().map(|reaction| reaction.force[axis]).sum::<f64>();
        assert!(unbalanced.abs() < 1e-6 * loads[2].abs(), "{unbalanced} along axis {axis}");
    }
}

#[test]
fn a_two_span_beam_has_the_textbook_reactions() {
    // 3qL/8, 10qL/8 and 3qL/8.
    let forks = [0, 12_000, 24_000].map(|x| json!({"x": x, "type": "fork"}));
    let found = solved(
        json!({"length": 24_000, "supports": forks, "loads": [{"type": "line", "at": "top", "qz": -1}]}),
    );
    for (reaction, eighths) in found.reactions.iter().zip([3.0, 10.0, 3.0]) {
        assert_close(reaction.force[2], 1500.0 * eighths, 0.003);
    }
}
