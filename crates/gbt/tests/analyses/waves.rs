//! The automatic mesh finds the buckles that a hand formula for a whole flat would not expect.

use super::*;

/// The automatic mesh must agree with one that is fine everywhere.
#[track_caller]
fn assert_found(changes: Value) {
    let model = beam(changes);
    assert_close(factor(&model), factor(&with(&model, json!({"mesh": {"strips": 8, "elements": 40}}))), 0.01);
}

#[test]
fn half_a_web_buckles_while_the_other_half_is_pulled() {
    let line = |at: &str, load: f64| json!({"type": "line", "at": at, "qz": load});
    let channel = json!({"shape": "channel", "h": 200, "b": 70, "lip": 20, "t": 1.5});
    assert_found(
        json!({"section": channel, "length": 600, "loads": [line("top", -1.0), line("mid", 2.0), line("bottom", -1.0)]}),
    );
}

#[test]
fn only_a_restraint_normal_to_a_plate_is_an_edge_of_it() {
    let (clamp, soft) = (json!({"x": 0, "type": "fixed"}), json!([{"at": "mid", "ky": 1e-3}]));
    let along = |way: &str| json!([clamp, {"at": "mid", "fix": [way]}]);
    for (supports, springs) in
        [(along("z"), json!([])), (along("rx"), json!([])), (along("y"), json!([])), (json!([clamp]), soft)]
    {
        assert_found(json!({
            "section": {"shape": "i", "h": 578, "b": 532, "tw": 4.78, "tf": 11.65}, "length": 1550,
            "supports": supports, "springs": springs, "loads": [{"type": "compression", "P": 1000}],
        }));
    }
}

#[test]
fn an_outstand_buckles_in_shear() {
    let along = |at: &str, load: f64| json!({"type": "line", "at": at, "qx": load});
    assert_found(json!({
        "section": {"shape": "tee", "h": 334, "b": 239, "tw": 4.05, "tf": 3.26}, "length": 1000,
        "loads": [along("top_left", -1.0), along("top", 1.0)],
    }));
}

#[test]
fn a_flange_that_bows_in_the_mode_gets_more_strips() {
    // The lip is too small to hold the flange's edge, as the hand formula takes it to.
    assert_found(json!({
        "section": {"shape": "channel", "h": 472, "b": 243, "t": 3.69, "lip": 31}, "length": 1423,
        "supports": [{"x": 0, "type": "fork"}, {"x": "end", "type": "fork"}, {"at": "bottom_tip", "fix": ["x"]}],
        "loads": [{"type": "line", "at": "shear_centre", "qx": -1}],
    }));
}

#[test]
fn the_stress_lags_behind_an_edge_that_is_held_along_the_member() {
    assert_found(json!({
        "section": {"shape": "tee", "h": 418, "b": 143, "tw": 6.55, "tf": 11.45}, "length": 964,
        "supports": [{"x": 0, "type": "fork"}, {"x": "end", "type": "fork"}, {"at": "bottom", "fix": ["x"]}],
        "loads": [{"type": "compression", "P": 1000}],
    }));
}

#[test]
fn local_waves_move_the_folds_of_a_sigma_when_one_mode_alone_is_asked_for() {
    let points =
        [[60, 15], [60, 0], [0, 0], [0, 40], [20, 60], [20, 140], [0, 160], [0, 200], [60, 200], [60, 185]];
    let nodes: Value =
        points.iter().enumerate().map(|(index, point)| (format!("n{index}"), json!(point))).collect();
    let walls: Value = (1..points.len())
        .map(|to| json!({"from": format!("n{}", to - 1), "to": format!("n{to}"), "t": 1.5}))
        .collect();
    let column = beam(json!({
        "section": {"nodes": nodes, "walls": walls},
        "length": 1500,
        "supports": [{"x": 0, "type": "fixed"}, {"x": "end", "type": "fixed", "slide": true}],
        "loads": [{"type": "compression", "P": 1000}],
        "analysis": {"count": 1},
    }));
    // The converged value of the case `sigma-column`.
    assert_close(factor(&column), 205.42, 0.01);
}
