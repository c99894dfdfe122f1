//! The names that modes and loads get, and the numbers under those names.

use super::signature::{column, traced};
use super::*;
use gbt::Family;

fn chain(points: &[[f64; 2]], thickness: f64, is_ring: bool) -> Value {
    let nodes: serde_json::Map<_, _> =
        points.iter().enumerate().map(|(node, point)| (node.to_string(), json!(point))).collect();
    let wall = |node: usize| json!({"from": node.to_string(), "to": ((node + 1) % points.len()).to_string(), "t": thickness});
    json!({"nodes": nodes, "walls": (0..points.len() - usize::from(!is_ring)).map(wall).collect::<Value>()})
}

/// Asserts that no class's load moves by much more than the curve does at its length.
#[track_caller]
fn assert_alike(section: &Value, changed: &Value) {
    let [before, after] = [section, changed].map(|section| traced(&column(section.clone(), json!({}))));
    for (old, new) in [
        (before.local, after.local),
        (before.distortional, after.distortional),
        (before.global, after.global),
    ] {
        assert_eq!(old.is_some(), new.is_some(), "{section}\n{changed}");
        if let Some((old, new)) = old.zip(new) {
            let [was, is] = [section, changed].map(|section| {
                traced(&column(section.clone(), json!({"lengths": [old.length]}))).curve[0]
                    .load_factor
                    .unwrap()
            });
            assert_close(new.load_factor, old.load_factor, 0.04 + 1.5 * (is / was - 1.0).abs());
        }
    }
}

#[test]
fn small_changes_of_geometry_move_no_class() {
    let mut random = fastrand::Rng::with_seed(11);
    for _ in 0..12 {
        let mut between = |low: f64, high: f64| low + random.f64() * (high - low);
        let (h, b, lip, slope, t) =
            (between(100., 220.), between(50., 75.), between(14., 22.), between(0.8, 1.57), between(1., 2.));
        let side = if random.bool() { 1.0 } else { -1.0 };
        let tip = [b + lip * slope.cos(), lip * slope.sin()];
        let points = vec![
            [side * tip[0], tip[1]],
            [side * b, 0.0],
            [0.0, 0.0],
            [0.0, h],
            [b, h],
            [tip[0], h - tip[1]],
        ];
        let section = chain(&points, t, false);
        let mut divided = points.clone();
        divided.insert(3, [0.0, h * (0.2 + 0.6 * random.f64())]);
        divided.insert(1, [0, 1].map(|axis| (points[0][axis] + points[1][axis]) / 2.0));
        let typed: Vec<[f64; 2]> = divided.iter().map(|point| point.map(f64::round)).collect();
        for changed in
            [chain(&divided, t, false), chain(&typed, t, false), with(&section, json!({"r": 1.5 * t}))]
        {
            assert_alike(&section, &changed);
        }
    }
}

#[test]
fn the_facets_of_a_tube_move_no_class() {
    let tube = |facets: u32| {
        let point = |facet| (std::f64::consts::TAU * f64::from(facet) / f64::from(facets)).sin_cos();
        chain(&(0..facets).map(point).map(|(y, z)| [100.0 * y, 100.0 * z]).collect::<Vec<_>>(), 2.0, true)
    };
    [23, 36, 100].into_iter().for_each(|facets| assert_alike(&tube(32), &tube(facets)));
}

#[test]
fn a_beam_held_at_its_tension_flange_is_lateral_distortional() {
    let supports =
        json!([{"x": 0, "type": "fork"}, {"x": "end", "type": "fork"}, {"at": "bottom", "fix": ["y", "rx"]}]);
    let held = beam(json!({"supports": supports}));
    let mode = buckling(&held).modes.remove(0);
    assert_eq!((mode.class, mode.class_name().as_str()), (Family::Distortional, "lateral-distortional"));
    let energy = mode.energy.unwrap();
    assert_close(
        energy.membrane + energy.transverse_bending + energy.longitudinal_bending + energy.twisting,
        100.0,
        1e-9,
    );
    let curve = traced(&with(&held, json!({"analysis": {"type": "signature"}})));
    assert_close(curve.global.unwrap().load_factor, mode.load_factor.unwrap(), 0.01);
    assert_eq!(buckling(&beam(json!({}))).modes[0].class, Family::Global);
}

#[test]
fn a_held_panel_has_no_load_from_rigid_sections() {
    let section = json!({"nodes": {"a": [0, 0], "b": [600, 0], "c": [1200, 0], "rib": [600, 100]}, "walls": [
        {"from": "a", "to": "b", "t": 12}, {"from": "b", "to": "c", "t": 12}, {"from": "b", "to": "rib", "t": 10}]});
    let supports = json!([{"at": "a", "fix": ["z"]}, {"at": "c", "fix": ["z"]}]);
    let found = traced(&with(&column(section, json!({})), json!({"supports": supports})));
    assert!(
        found.global.is_none_or(|global| global.load_factor < 2.0 * found.distortional.unwrap().load_factor)
    );
    assert_eq!(found.global.is_none(), found.notes.iter().any(|note| note.starts_with("No global")));
}

#[test]
fn a_local_buckle_has_the_forces_of_its_own_section() {
    // Statics: the thin part of a cantilever, away from its root.
    let model = beam(json!({
        "section": {"shape": "box", "h": 200, "b": 200, "t": 6}, "length": 3000, "taper": [{"x": 1500, "section": {"t": 1.5}}],
        "supports": [{"x": 0, "type": "fixed"}], "loads": [{"type": "point", "x": "end", "at": "shear_centre", "fz": -1}],
    }));
    let mode = buckling(&model).modes.remove(0);
    let (there, factor) = (mode.at_buckle.unwrap(), mode.load_factor.unwrap());
    assert!(there.x > 1500.0 && mode.class == Family::Local);
    assert_close(there.moment_y, -factor * (3000.0 - there.x), 1e-6);
    assert_close(there.shear_z, factor, 1e-6);
    assert_close(mode.critical.unwrap().moment_y, -factor * 3000.0, 1e-6);
}

#[test]
fn a_sheeted_zed_warns_unless_it_is_bent_restrained() {
    let model = |restrained: bool| {
        beam(json!({
            "section": {"shape": "zed", "h": 200, "b": 65, "lip": 18, "t": 1.8}, "length": 1500,
            "supports": [{"x": 0, "type": "fork"}, {"x": "end", "type": "fork"}, {"at": "top", "fix": ["y"]}],
            "loads": [{"type": "end_moments", "start": 1e6, "end": 1e6, "restrained": restrained}],
        }))
    };
    assert!(run(&model(false)).warnings.iter().any(|warning| warning.contains("\"restrained\": true")));
    let (results, own) = (run(&model(true)), properties(&model(true)));
    assert!(results.warnings.is_empty());
    // With σ = M z / Iy, the moment about z is M Iyz / Iy.
    assert_close(results.loads.variable.unwrap().moment_z, 1e6 * own.inertia_yz / own.inertia_y, 0.01);
}

#[test]
fn compression_amplifies_the_moment_before_buckling() {
    // A Ritz solution of the deflected beam-column gives 191.9.
    let model = beam(json!({
        "section": {"shape": "i", "h": 200, "b": 200, "tf": 15, "tw": 9},
        "loads": [{"type": "end_moments", "start": 1e6, "end": 1e6}, {"type": "compression", "P": 5e5, "permanent": true}],
        "analysis": {"theory": "vlasov", "prebuckling_deflections": true, "count": 1},
    }));
    assert_close(factor(&model), 191.9, 0.003);
}

fn first_order(changes: Value) -> gbt::results::FirstOrder {
    let Outcome::Static(found) = run(&with(&beam(changes), json!({"analysis": {"type": "static"}}))).outcome
    else {
        panic!("not static")
    };
    *found
}

#[test]
fn a_box_twists_by_its_torque_and_not_by_its_distortion() {
    let cantilever = json!({"section": {"shape": "box", "h": 400, "b": 100, "t": 4}, "length": 3000, "supports": [{"x": 0, "type": "fixed"}]});
    let twist = |loads: Value| {
        *first_order(with(&cantilever, json!({"loads": loads}))).diagrams.twist.last().unwrap()
    };
    // Bredt: T L / G J.
    let bredt = 1e6 * 3000.0 / (G * properties(&beam(cantilever.clone())).torsion_constant);
    assert_close(twist(json!([{"type": "torque", "x": "end", "T": 1e6}])), bredt, 0.02);
    let pull = |at, sense: f64| json!({"type": "point", "x": "end", "at": at, "fy": 1250.0 * sense, "fz": 5000.0 * sense});
    assert!(twist(json!([pull("top_right", 1.0), pull("bottom_left", -1.0)])).abs() < 0.1 * bredt);
}

#[test]
fn a_stress_peak_at_a_stiffener_comes_with_the_stress_away_from_it() {
    let changes = json!({"stiffeners": [{"x": "50%"}], "loads": [{"type": "line", "at": "top", "qz": -10}]});
    let away = first_order(changes).away_from_peaks.unwrap().membrane_stress.longitudinal.value;
    assert_close(away.abs(), 45e6 * 150.0 / properties(&beam(json!({}))).inertia_y, 0.02);
}

#[test]
fn a_section_within_the_limit_of_nodes_is_solved() {
    let points: Vec<[f64; 2]> =
        (0..150_u32).map(|node| [20.0 * f64::from(node), 30.0 * f64::from(node / 2 % 2)]).collect();
    let model =
        with(&column(chain(&points, 1.0, false), json!({"lengths": [30]})), json!({"mesh": {"strips": 6}}));
    assert_eq!(traced(&model).curve[0].class, Some(Family::Local));
}
