//! The promises of version 1. `released.jsonl` has the example models of commit 6aa4322, each with what that
//! release printed for it; long lists are cut to their first entry.

use super::*;

fn released() -> impl Iterator<Item = Value> {
    include_str!("released.jsonl").lines().map(|line| serde_json::from_str(line).unwrap())
}

#[track_caller]
fn assert_keeps_keys(old: &Value, new: &Value, path: &str) {
    assert_eq!(std::mem::discriminant(old), std::mem::discriminant(new), "{path}");
    for (key, value) in old.as_object().into_iter().flatten() {
        assert_keeps_keys(
            value,
            new.get(key).unwrap_or_else(|| panic!("{path}.{key} is gone")),
            &format!("{path}.{key}"),
        );
    }
    if let Some(first) = old.get(0) {
        assert_keeps_keys(first, &new[0], path);
    }
}

#[test]
fn released_models_keep_every_key_and_their_answers() {
    assert_eq!(released().count(), 14);
    for case in released() {
        let now = serde_json::to_value(run(&case["model"])).unwrap();
        assert_keeps_keys(&case["run"], &now, "run");
        let section = Model::from_value(case["model"].clone()).section().unwrap();
        assert_keeps_keys(&case["section"], &serde_json::to_value(section).unwrap(), "section");
        for path in
            ["/modes/0/load_factor", "/modes/0/frequency", "/local/load_factor", "/displacements/2/value"]
        {
            if let Some(then) = case["run"].pointer(path).and_then(Value::as_f64) {
                assert_close(now.pointer(path).unwrap().as_f64().unwrap(), then, 0.015);
            }
        }
    }
}

#[test]
fn released_results_open() {
    for mut case in released() {
        if let Some(peaks) = case["run"].get_mut("displacements") {
            *peaks = json!([peaks[0], peaks[0], peaks[0]]);
        }
        assert_eq!(serde_json::from_value::<Results>(case["run"].clone()).unwrap().version, 1);
        assert!(
            serde_json::from_value::<gbt::SectionResults>(case["section"].clone()).unwrap().properties.area
                > 0.0
        );
    }
}
