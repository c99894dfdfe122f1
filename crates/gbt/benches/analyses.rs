//! The stages of an analysis, inside one process.

use criterion::Criterion;
use gbt::Model;
use serde_json::json;

fn main() {
    let model = |analysis, mesh| {
        Model::from_value(json!({
            "material": {"E": 210000, "nu": 0.3},
            "section": {"shape": "channel", "h": 200, "b": 70, "lip": 20, "t": 2},
            "length": 2000,
            "supports": [{"x": 0, "type": "fork"}, {"x": "end", "type": "fork"}],
            "loads": [{"type": "end_moments", "start": 1e6, "end": 1e6}],
            "analysis": analysis,
            "mesh": mesh,
        }))
    };
    let (fixed, automatic) = (json!({"strips": 6, "elements": 30}), json!({}));
    let mut criterion = Criterion::default().configure_from_args();
    let plain = model(json!({}), &automatic);
    criterion.bench_function("section modes", |run| run.iter(|| plain.section().unwrap()));
    for (name, model) in [
        ("first order, one mesh", model(json!({"type": "static"}), &fixed)),
        ("buckling, one mesh", model(json!({}), &fixed)),
        ("buckling, refined", plain.clone()),
        ("beam theory", model(json!({"theory": "vlasov"}), &automatic)),
        ("signature curve", model(json!({"type": "signature"}), &automatic)),
    ] {
        criterion.bench_function(name, |run| run.iter(|| model.run().unwrap()));
    }
    criterion.final_summary();
}
