//! Models to start from.

use crate::text::words::matching;
use serde_json::{Value, json};

/// What [`template`] has a model for.
pub const SHAPES: [&str; 9] = ["i", "tee", "channel", "zed", "hat", "box", "angle", "tube", "drawn"];

/// A simply supported steel beam of this shape under a uniform load, in N and mm.
pub fn template(shape: &str) -> Option<Value> {
    let shape = matching(shape, SHAPES)?;
    let wall = |from, to| json!({"from": from, "to": to, "t": 3});
    let (section, length, at) = match shape {
        "i" => (json!({"shape": shape, "h": 400, "b": 180, "tf": 12, "tw": 6}), 6000, "top"),
        "tee" => (json!({"shape": shape, "h": 150, "b": 140, "tf": 10, "tw": 6}), 3000, "top"),
        "channel" | "zed" => (json!({"shape": shape, "h": 200, "b": 70, "t": 2, "lip": 20}), 4000, "top"),
        "hat" => (json!({"shape": shape, "h": 100, "b": 80, "t": 1.5, "lip": 25}), 2000, "shear_centre"),
        "box" => (json!({"shape": shape, "h": 200, "b": 120, "t": 3}), 4000, "shear_centre"),
        "angle" => (json!({"shape": shape, "h": 120, "b": 80, "t": 8}), 2000, "heel"),
        "tube" => (json!({"shape": shape, "d": 100, "t": 4}), 4000, "shear_centre"),
        _ => {
            let nodes = json!({"toe": [80, 0], "heel": [0, 0], "top": [0, 120]});
            (json!({"nodes": nodes, "walls": [wall("toe", "heel"), wall("heel", "top")]}), 2000, "heel")
        }
    };
    Some(json!({
        "version": 1,
        "title": format!("Simply supported {shape} section under a uniform load"),
        "units": "N, mm",
        "material": {"E": 210000, "nu": 0.3},
        "section": section,
        "length": length,
        "supports": [{"x": 0, "type": "fork"}, {"x": "end", "type": "fork"}],
        "loads": [{"type": "line", "at": at, "qz": -1}],
    }))
}
