//! Members of several parts, beside closed forms and beside the members that they become in a limit.

use super::{E, assert_close, beam, factor, properties, run, with};
use gbt::Model;
use gbt::results::Outcome;
use serde_json::{Value, json};
use std::f64::consts::PI;

fn channel() -> Value {
    json!({"shape": "channel", "h": 100, "b": 40, "t": 4})
}

/// A long column of two channels, which buckles about z.
fn pair(fasteners: Value) -> Value {
    beam(json!({
        "section": {"pair": channel(), "gap": 6},
        "length": 4000,
        "fasteners": fasteners,
        "loads": [{"type": "compression", "P": 1000}],
    }))
}

/// Two lines of fasteners with these keys.
fn lines(keys: Value) -> Value {
    ["top", "bottom"].map(|at| with(&keys, json!({"between": [at, at]}))).into()
}

/// An I beam in two lengths that overlap by a fifth.
fn spliced(changes: Value) -> Value {
    let section = &beam(json!({}))["section"];
    let parts =
        json!({"a": {"section": section, "x": [0, "60%"]}, "b": {"section": section, "x": ["40%", "end"]}});
    let welds =
        ["top_left", "top_right", "bottom_left", "bottom_right"].map(|at| json!({"between": [at, at]}));
    with(&beam(json!({"section": {"parts": parts}, "fasteners": welds})), changes)
}

fn refusal(model: &Value) -> String {
    Model::from_value(model.clone()).run().unwrap_err().to_string()
}

/// Newmark's partial interaction: the parts' own load, and in series what joining adds and what slip allows.
#[test]
fn smeared_screws_give_the_load_of_partial_interaction() {
    let own = properties(&beam(json!({"section": channel()})));
    let (wave, lever) = ((PI / 4000.0).powi(2), 2.0 * own.centroid[0] + 10.0);
    for k in [0.3, 3.0, 30.0] {
        let (added, slip) = (wave * E * own.area * lever * lever / 2.0, 2.0 * k * lever * lever);
        let expected = 2.0 * wave * E * own.inertia_z + (added.recip() + slip.recip()).recip();
        let model = pair(lines(json!({"k": k})));
        assert_close(1000.0 * factor(&model), expected, 0.015);
        let Outcome::Signature(curve) =
            run(&with(&model, json!({"analysis": {"type": "signature"}}))).outcome
        else {
            panic!()
        };
        assert_close(1000.0 * curve.global.unwrap().load_factor, expected, 0.015);
    }
}

#[test]
fn the_load_lies_between_those_of_the_loose_and_the_joined_member() {
    let alone = factor(&with(&pair(json!([])), json!({"section": channel()})));
    let mut random = fastrand::Rng::with_seed(24);
    for _ in 0..4 {
        let (count, k) = (random.u32(2..12), 10f64.powf(2.0 + 3.0 * random.f64()));
        let results = run(&pair(lines(json!({"x": 100, "count": count, "spacing": 3800 / count, "k": k}))));
        let all = results.built_up.as_ref().unwrap().comparison.clone().unwrap();
        assert_close(all.loose.unwrap(), 2.0 * alone, 0.005);
        assert_close(all.joined.unwrap(), factor(&pair(lines(json!({})))), 0.005);
        assert!(all.loose.unwrap() < all.fastened && all.fastened < all.joined.unwrap(), "{all:?}");
        assert_close(results.modes()[0].parts["left"], 50.0, 0.01);
    }
}

#[test]
fn turning_and_moving_all_the_parts_changes_nothing() {
    let placed = |degrees: f64, [y, z]: [f64; 2]| {
        let (sine, cosine) = degrees.to_radians().sin_cos();
        let part = |side: f64| json!({"section": channel(), "mirror": side < 0.0, "turn": degrees, "shift": [y + 5.0 * side * cosine, z + 5.0 * side * sine]});
        let screws = lines(json!({"x": 200, "count": 5, "spacing": 900, "k": 5000}));
        factor(&with(&pair(screws), json!({"section": {"parts": {"a": part(1.0), "b": part(-1.0)}}})))
    };
    assert_close(placed(37.0, [300.0, -80.0]), placed(0.0, [0.0; 2]), 0.003);
}

#[test]
fn loose_parts_vibrate_as_each_does_alone() {
    let free = with(&pair(json!([])), json!({"loads": [], "analysis": {"type": "vibration"}}));
    let alone = run(&with(&free, json!({"section": channel()}))).modes()[0].frequency.unwrap();
    run(&free).modes()[..2].iter().for_each(|mode| assert_close(mode.frequency.unwrap(), alone, 0.003));
}

/// `q = V Q / I`, shared by two welds.
#[test]
fn welds_carry_the_shear_flow_of_beam_theory() {
    let load = json!([{"type": "point", "x": "50%", "at": "shear_centre", "fy": 1000}]);
    let model = with(&pair(lines(json!({}))), json!({"loads": load, "analysis": {"type": "static"}}));
    let (own, whole) = (properties(&beam(json!({"section": channel()}))), properties(&model));
    let forces = run(&model).built_up.unwrap().fasteners;
    let inside = Vec::from_iter(forces.iter().filter(|force| (700.0..1300.0).contains(&force.x)));
    assert!(!inside.is_empty());
    for force in inside {
        assert_close(force.shear, 250.0 * own.area * (own.centroid[0] + 5.0) / whole.inertia_z, 0.02);
    }
}

#[test]
fn the_bolts_of_a_splice_carry_its_moment_as_a_couple() {
    let bolts = [-100, 100]
        .map(|z| json!({"between": [[0, z], [0, z]], "x": 2500, "count": 2, "spacing": 1000, "k": 100}));
    let braces = [2500, 3500].map(|x| json!({"x": x, "fix": ["y"]}));
    let supports = [&beam(json!({}))["supports"].as_array().unwrap()[..], &braces].concat();
    let model = spliced(json!({"fasteners": bolts, "supports": supports, "analysis": {"type": "static"}}));
    let built_up = run(&model).built_up.unwrap();
    assert_eq!((built_up.fasteners.len(), built_up.comparison.unwrap().loose), (4, None));
    // `M r / Σ r²`, as the bolts are far softer than the beam.
    let radius = 500f64.hypot(100.0);
    built_up.fasteners.iter().for_each(|bolt| assert_close(bolt.shear, 1e6 / (4.0 * radius), 0.01));
}

#[test]
fn a_place_with_no_part_shares_its_load_and_loses_none() {
    let line = json!([{"type": "line", "at": "top", "qz": [-1, -3]}, {"type": "point", "x": "50%", "at": "top", "fz": -500}]);
    let results = run(&spliced(json!({"loads": line, "analysis": {"type": "static"}})));
    assert_close(results.loads.variable.unwrap().force[2], -12_500.0, 1e-9);
    let Outcome::Static(first_order) = results.outcome else { panic!() };
    assert_close(first_order.reactions[1].force[2], 7250.0, 1e-6);
}

#[test]
fn a_welded_splice_stiffens_a_beam_a_little() {
    let ratio = factor(&spliced(json!({}))) / factor(&beam(json!({})));
    assert!((1.05..1.5).contains(&ratio), "{ratio}");
}

#[test]
fn loose_parts_collapse_as_each_does_alone() {
    let keys =
        json!({"material": {"E": E, "nu": 0.3, "fy": 355}, "length": 1500, "analysis": {"type": "collapse"}});
    let bowed = |model: Value, bow: f64| {
        factor(&with(&with(&model, keys.clone()), json!({"imperfections": [{"bow": [bow, 0]}]})))
    };
    let alone = [3.0, -3.0].map(|bow| bowed(with(&pair(json!([])), json!({"section": channel()})), bow));
    assert_close(bowed(pair(json!([])), 3.0), 2.0 * alone[0].min(alone[1]), 0.02);
    assert!(
        bowed(pair(lines(json!({"x": 50, "count": 8, "spacing": 200, "k": 1e5}))), 3.0)
            > 2.5 * alone[0].max(alone[1])
    );
}

#[test]
fn a_mode_that_drives_one_web_through_the_other_is_warned_of() {
    let thin = json!({"pair": {"shape": "channel", "h": 150, "b": 40, "lip": 12, "t": 1.4}});
    let warnings = |section: Value| {
        run(&with(
            &pair(lines(json!({"x": 150, "count": 3, "spacing": 300}))),
            json!({"section": section, "length": 900}),
        ))
        .warnings
        .concat()
    };
    assert!(warnings(thin.clone()).contains("drives the part \"left\" through \"right\""));
    assert_eq!(warnings(with(&thin, json!({"gap": 12}))), "");
}

#[test]
fn a_pair_that_is_drawn_as_one_section_is_warned_of() {
    let wall = |from: &str, to: &str, t: f64| json!({"from": from, "to": to, "t": t});
    let section = json!({
        "nodes": {"a": [-40, 50], "b": [0, 50], "c": [40, 50], "d": [-40, -50], "e": [0, -50], "f": [40, -50]},
        "walls": [wall("a", "b", 2.0), wall("b", "c", 2.0), wall("b", "e", 4.0), wall("d", "e", 2.0), wall("e", "f", 2.0)],
    });
    assert!(run(&beam(json!({"section": section}))).warnings.concat().contains("two webs drawn as one"));
}

#[test]
fn what_cannot_be_built_is_refused_by_name() {
    let row = |keys: Value| json!({"fasteners": lines(keys)});
    for (changes, words) in [
        (json!({"fasteners": []}), "nothing holds the part \""),
        (row(json!({"x": 100})), "is outside 2400 to 3600"),
        (row(json!({"x": 2500, "spacing": 100})), "\"count\""),
        (row(json!({"x": 2500, "count": 1000, "spacing": 1})), "limit of 1000"),
        (json!({"fasteners": [{"between": ["a.top", "a.mid"]}]}), "both places are on the part \"a\""),
        (json!({"fasteners": [{"between": ["a.top", "b.bottom"]}]}), "no fastener spans"),
        (json!({"fasteners": [{"between": [{"part": "c", "at": "top"}, "b.top"]}]}), "unknown part \"c\""),
        (
            json!({"loads": [{"type": "point", "x": 5000, "at": "a.top", "fz": -1}]}),
            "covers only x = 0 to 3600",
        ),
        (json!({"taper": [{"x": 100, "section": {"h": 200}}]}), "cannot have a taper"),
        (json!({"hinges": [{"x": 100}]}), "cannot have a hinge"),
        (json!({"stiffeners": [{"x": 100, "t": 8}]}), "cannot have stiffener plates"),
        (json!({"analysis": {"theory": "vlasov"}}), "analysis.theory"),
        (json!({"analysis": {"modes": ["global"]}}), "analysis.modes"),
        (json!({"analysis": {"type": "signature"}}), "section.parts"),
        (json!({"section": channel()}), "this member has one"),
        (json!({"section": {"pair": channel(), "h": 3}}), "section.h"),
        (
            json!({"section": {"parts": {"a": {"section": channel(), "x": [0, 10]}, "b": {"section": channel(), "x": [20, "end"]}}}}),
            "no part goes on from x = 10",
        ),
    ] {
        let error = refusal(&spliced(changes));
        assert!(error.contains(words), "{error}");
    }
}
