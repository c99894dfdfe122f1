//! A bad model is refused with its field, the cause, and after a semicolon the cure.

use gbt_model::Document;
use serde_json::{Value, json};

#[track_caller]
fn assert_refused(path: &str, value: Value, field: &str, cause: &str) {
    let mut document = Document::from_value(json!({
        "material": {"E": 210000, "nu": 0.3},
        "section": {"shape": "i", "h": 400, "b": 150, "tf": 8, "tw": 3},
        "length": 4000,
        "supports": [{"x": 0, "type": "fork"}, {"x": 4000, "type": "fork"}],
        "loads": [{"type": "point", "x": 2000, "at": "top", "fz": -1000}],
    }));
    let error = document.set(path, value).and_then(|()| document.problem()).unwrap_err();
    assert!(error.field.starts_with(field), "{error}");
    assert!(error.message.contains(cause) && error.message.contains("; "), "{error}");
}

#[test]
fn impossible_numbers() {
    assert_refused("section.h", json!(0), "section.h", "positive");
    assert_refused("section.tw", json!(-3), "section.tw", "positive");
    assert_refused("length", json!(0), "length", "positive");
    assert_refused("material.E", json!(-1), "material.E", "positive");
    assert_refused("material.nu", json!(0.6), "material.nu", "0.5");
    assert_refused("material", json!({"Ex": 1, "Es": 9, "nu_xs": 0.4, "G": 1}), "material.nu_xs", "");
    assert_refused("material.E", json!("inf"), "material.E", "finite");
    assert_refused("loads[0].width", json!(-5), "loads[0].width", "");
    assert_refused("version", json!(2), "version", "");
}

#[test]
fn places_off_the_member() {
    assert_refused("loads[0].x", json!(4100), "loads[0].x", "off the member");
    assert_refused("supports[1].x", json!("120%"), "supports[1].x", "off the member");
    assert_refused("loads[0].at", json!("tpo"), "loads[0].at", "\"top\"");
    assert_refused("loads[0].at", json!([40, 100]), "loads[0].at", "wall");
}

#[test]
fn missing_parts() {
    assert_refused("loads", json!([]), "loads", "no loads");
    assert_refused("supports", json!([]), "supports", "nothing holds");
    assert_refused("analysis.type", json!("vibration"), "material", "density");
}

#[test]
fn sections_that_are_not_one_graph_of_walls() {
    let refused = |walls: &[[&str; 2]], cause: &str| {
        let points = json!({"top": [0, 0], "same": [0, 0], "b": [100, 0], "c": [50, 0], "d": [50, 50], "e": [50, -50], "f": [0, 50]});
        let mut nodes = points.as_object().unwrap().clone();
        nodes.retain(|name, _| walls.as_flattened().contains(&name.as_str()));
        let walls: Vec<Value> =
            walls.iter().map(|[from, to]| json!({"from": from, "to": to, "t": 1})).collect();
        assert_refused("section", json!({"nodes": nodes, "walls": walls}), "section", cause);
    };
    refused(&[["top", "b"], ["b", "x"]], "unknown node");
    refused(&[["top", "b"], ["top", "same"]], "no length");
    refused(&[["top", "b"], ["b", "top"]], "overlap");
    refused(&[["top", "b"], ["b", "d"], ["d", "e"]], "cross");
    refused(&[["top", "b"], ["d", "f"]], "connected");
    refused(&[["top", "b"], ["b", "d"], ["d", "c"]], "lies on");
}

#[test]
fn tapers_that_twist_a_wall_or_change_the_graph() {
    assert_refused("taper", json!([{"x": 4000, "section": {"shape": "tee"}}]), "taper[0]", "");
    let mut document = Document::from_value(json!({
        "material": {"E": 210000, "nu": 0.3},
        "section": {"nodes": {"a": [0, 0], "b": [0, 100], "c": [50, 100]}, "walls": [{"from": "a", "to": "b", "t": 2}, {"from": "b", "to": "c", "t": 2}]},
        "length": 1000,
        "supports": [{"x": 0, "type": "fixed"}],
        "loads": [{"type": "compression", "P": 1}],
    }));
    document.set("taper", json!([{"x": 1000, "section": {"nodes": {"c": [50, 130]}}}])).unwrap();
    let error = document.problem().unwrap_err().to_string();
    assert!(["twist", "\"b\"", "\"c\""].iter().all(|word| error.contains(word)), "{error}");
}

#[test]
fn sizes_over_the_limits() {
    assert_refused("analysis.count", json!(101), "analysis.count", "100");
    assert_refused("mesh.elements", json!(1e9), "mesh.elements", "100000");
    assert_refused("stiffeners", json!(vec![json!({"x": 1}); 2001]), "stiffeners", "limit");
    let nodes: serde_json::Map<_, _> =
        (0..601).map(|index| (index.to_string(), json!([index, index % 2]))).collect();
    let walls: Vec<Value> = (0..600)
        .map(|index| json!({"from": index.to_string(), "to": (index + 1).to_string(), "t": 0.1}))
        .collect();
    assert_refused("section", json!({"nodes": nodes, "walls": walls}), "section", "limit");
}

#[test]
fn only_a_near_word_is_offered() {
    assert_refused("section.J", json!(1), "section.J", "; the choices are");
    assert_refused("section.shpe", json!(1), "section.shpe", "did you mean \"shape\"");
}

#[test]
fn the_schema_has_the_bounds_of_the_checks() {
    let schema = gbt_model::schema();
    assert_eq!(schema["properties"]["version"]["maximum"], 1);
    assert_eq!(schema["definitions"]["Analysis"]["properties"]["count"]["minimum"], 1);
    assert_eq!(schema["definitions"]["Material"]["properties"]["E"]["exclusiveMinimum"], 0);
    assert_eq!(schema["definitions"]["Material"]["anyOf"][0]["required"], json!(["E", "nu"]));
}
