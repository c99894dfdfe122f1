//! The default imperfections beside the codes' curves, from stocky to slender.

use rayon::prelude::*;
use serde_json::{Value, json};

const STEPS: i32 = 7;

/// At one length: the slenderness, and the code's resistance and the collapse load over the `plastic` one.
fn point(model: &Value, length: f64, plastic: f64) -> [f64; 3] {
    let mut model = model.clone();
    model["length"] = json!(length);
    let results = super::run(&model).unwrap();
    model["analysis"] = json!({"theory": "vlasov"});
    model["design"] = Value::Null;
    let global = super::run(&model).unwrap().load_factor().unwrap();
    let nominal = results.design.as_ref().unwrap().nominal_load_factor.unwrap();
    [(plastic / global).sqrt(), nominal / plastic, results.load_factor().unwrap() / plastic]
}

pub fn run() {
    let (push, bend) =
        (json!({"type": "compression", "P": 1}), json!({"type": "end_moments", "start": 1, "end": 1}));
    let welded = |h, b| json!({"shape": "i", "dimensions": "outer", "h": h, "b": b, "tf": 16, "tw": 10});
    let series = [
        ("Rolled column, HEB 200", json!("HEB 200"), &push, [1000.0, 8000.0]),
        ("Welded column, 240 by 240", welded(240, 240), &push, [1200.0, 10000.0]),
        ("Rolled beam, IPE 300", json!("IPE 300"), &bend, [1000.0, 11000.0]),
        ("Welded beam, 500 by 220", welded(500, 220), &bend, [1500.0, 16000.0]),
        ("Stud, 362S162-68", json!("362S162-68"), &push, [300.0, 2600.0]),
        ("Stud, 600S162-43", json!("600S162-43"), &push, [400.0, 2400.0]),
    ];
    let mut panels = Vec::new();
    for (title, section, load, [shortest, longest]) in series {
        let (material, code) =
            if title.starts_with("Stud") { ("A653-50", "AISI S100") } else { ("S355", "EN 1993") };
        let model = json!({
            "units": "N, mm", "material": material, "section": section, "length": shortest, "loads": [load],
            "supports": [{"x": 0, "type": "fork"}, {"x": "end", "type": "fork"}],
            "analysis": {"type": "collapse"}, "design": {"code": code},
        });
        let properties = gbt::Model::from_value(model.clone()).section().unwrap().properties;
        let strength = if title.starts_with("Stud") { 344.74 } else { 355.0 };
        let plastic = strength * if *load == push { properties.area } else { properties.plastic_modulus_y };
        let length = |step| shortest * f64::powf(longest / shortest, f64::from(step) / f64::from(STEPS - 1));
        let points: Vec<[f64; 3]> =
            (0..STEPS).into_par_iter().map(|step| point(&model, length(step), plastic)).collect();
        println!(
            "{title}: collapse over code {:.2?}",
            Vec::from_iter(points.iter().map(|point| point[2] / point[1]))
        );
        panels.push((format!("{title}, {code}"), points));
    }
    std::fs::write(
        super::timing::in_repository("docs/collapse-curves.svg"),
        gbt_report::plot::beside_codes(&panels),
    )
    .unwrap();
}
