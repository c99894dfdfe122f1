//! Well-formed models with odd values, which reach the checker as mutated text seldom does.
#![no_main]

use serde_json::{Value, json};

fn leaves<'a>(value: &'a mut Value, found: &mut Vec<&'a mut Value>) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| leaves(item, found)),
        Value::Object(fields) => fields.values_mut().for_each(|field| leaves(field, found)),
        leaf => found.push(leaf),
    }
}

fn model(choice: u8) -> Value {
    let wall = |from, to| json!({"from": from, "to": to, "t": 2});
    let (section, taper) = match choice % 4 {
        0 => (
            json!({"shape": "i", "h": 100, "b": 50, "tf": 2, "tw": 2, "b_top": 60}),
            json!({"h": 120, "tf": 3}),
        ),
        1 => (json!({"shape": "channel", "h": 100, "b": 50, "lip": 10, "t": 2, "r": 3}), json!({"h": 120})),
        2 => (json!({"shape": "box", "h": 100, "b": 50, "t": 2, "r": 3}), json!({"b": 60})),
        _ => (
            json!({
                "nodes": {"top": [0, 50], "bottom": [0, -50], "a": [50, 0], "b": [-20, 50]},
                "walls": [wall("top", "bottom"), wall("bottom", "a"), wall("a", "top"), wall("top", "b")],
            }),
            json!({"nodes": {"b": [-30, 50]}}),
        ),
    };
    let kind = ["buckling", "static", "vibration", "signature"][usize::from(choice / 4 % 4)];
    let mut model = json!({
        "material": {"E": 210000, "nu": 0.3, "density": 1e-9},
        "section": section,
        "length": 1000,
        "supports": [{"x": 0, "type": "fork"}, {"x": 1000, "type": "fixed"}, {"at": "top", "fix": ["y"]}],
        "springs": [{"at": "top", "ky": 1, "krx": 1}],
        "loads": [{"type": "compression", "P": 1}, {"type": "bimoment", "B": 1}, {"type": "end_moments", "start": 1, "end": 1}],
        "analysis": {"type": kind, "tolerance": 0.01},
    });
    if kind != "signature" {
        model["taper"] = json!([{"x": 500, "section": taper}]);
        model["stiffeners"] = json!([{"x": 300}]);
        model["supports"][2] = json!({"x": 700, "at": [0, 50], "fix": ["z"], "width": 10});
        model["loads"][1] =
            json!({"type": "point", "x": 400, "at": [0, 50], "fz": 1, "width": 20, "offset": [0, 5]});
        model["loads"][2] = json!({"type": "line", "x": [100, 600], "at": "centroid", "qz": 1});
    }
    model
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, changes)) = bytes.split_first() else { return };
    let (mut model, mut found) = (model(choice), Vec::new());
    leaves(&mut model, &mut found);
    for change in changes.chunks_exact(4).take(8) {
        let (leaf, small) = (usize::from(change[0]) % found.len(), f64::from(change[2] as i8));
        let words = [
            "top",
            "bottom",
            "a",
            "end",
            "50%",
            "end - 1",
            "centroid",
            "shear_centre",
            "x",
            "rx",
            "fixed",
            "hat",
            "tee",
            "",
        ];
        *found[leaf] = match change[1] % 4 {
            0 => json!(small),
            1 => json!(small * 10_f64.powi(i32::from(change[3] as i8) / 4)),
            2 => json!(found[leaf].as_f64().unwrap_or(0.0) + small * 1e-7),
            _ => json!(words[usize::from(change[2]) % words.len()]),
        };
    }
    if let Err(error) = gbt_model::Document::from_value(model).problem() {
        assert!(!error.message.is_empty());
    }
});
