//! A long member is refined most around its lowest modes, and loses nothing by that.

use super::*;

/// A slender girder over spans of 2 m, under uniform load. Its web buckles at the first inner support.
fn girder(spans: usize) -> Value {
    beam(json!({
        "section": {"shape": "i", "h": 400, "b": 150, "tf": 8, "tw": 2},
        "length": 2000 * spans,
        "supports": (0..=spans).map(|span| json!({"x": 2000 * span, "type": "fork"})).collect::<Value>(),
        "loads": [{"type": "line", "at": "top", "qz": -1}],
    }))
}

#[test]
fn twenty_spans_need_far_fewer_than_ten_times_the_unknowns_of_two() {
    let [short, long] = [2, 20].map(|spans| run(&girder(spans)));
    assert!(long.accuracy.unknowns < 8 * short.accuracy.unknowns, "{}", long.accuracy.unknowns);
}

#[test]
fn the_modes_are_those_of_a_mesh_that_is_fine_everywhere() {
    // The lighter wheel buckles the web just after the supports do, and the heavier just before.
    for force in [0.0, -280.0, -320.0] {
        let mut model = with(&girder(10), json!({"analysis": {"count": 3}}));
        let wheel = json!({"type": "point", "x": 9000, "at": "top", "fz": force, "width": 100});
        model["loads"].as_array_mut().unwrap().extend((force != 0.0).then_some(wheel));
        let [focused, fine] =
            [json!({}), json!({"mesh": {"strips": 4, "elements": 300}})].map(|mesh| run(&with(&model, mesh)));
        assert!(focused.accuracy.unknowns < fine.accuracy.unknowns / 2, "{}", focused.accuracy.unknowns);
        for (mode, expected) in focused.modes().iter().zip(fine.modes()) {
            assert_close(mode.load_factor.unwrap(), expected.load_factor.unwrap(), 0.008);
        }
        assert_eq!((focused.modes()[0].peak[0] - 9000.0).abs() < 500.0, force < -300.0);
        let [moment, expected] = [focused, fine].map(|results| results.loads.variable.unwrap().moment_y);
        assert_close(moment, expected, 0.005);
    }
}

#[test]
fn a_column_that_buckles_in_every_span_is_within_its_estimate() {
    let column = |spans| with(&girder(spans), json!({"loads": [{"type": "compression", "P": 1000}]}));
    let long = run(&column(10));
    // The ends buckle first, whatever the number of spans.
    let fine = factor(&with(&column(3), json!({"analysis": {"tolerance": 0.001}})));
    assert_close(long.load_factor().unwrap(), fine, long.accuracy.error_estimate.unwrap());
}
