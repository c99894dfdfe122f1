//! Members that are easy to get wrong, each with its utilisation by hand; and the formulas of EN 1993 beside the package
//! metku 0.1.35. The cases in `validation/` have many more.

use super::design::{design, european, step};
use super::*;

#[test]
fn the_members_in_the_file_have_their_utilisations() {
    for line in include_str!("../files/designs.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let (found, about) = (design(&case["model"]), &case["about"]);
        match (case["utilisation"].as_f64(), case["withheld"].as_str()) {
            (Some(by_hand), _) => {
                let own = found.utilisation.unwrap_or_else(|| panic!("{about}: {:?}", found.may_govern));
                assert!((own / by_hand - 1.0).abs() < 0.015, "{about}: {own}");
            }
            (_, word) => assert!(
                found.utilisation.is_none() && found.may_govern.concat().contains(word.unwrap()),
                "{about}: {:?}",
                found.may_govern
            ),
        }
    }
}

#[test]
fn the_buckling_curves() {
    let column = european(json!({"section": "HEB 200", "loads": [{"type": "compression", "P": 1e5}]}));
    let own = properties(&column);
    let length = 1.1 * std::f64::consts::PI * (E * own.inertia_z / own.area / 355.0).sqrt();
    for (curve, chi) in [("a0", 0.64825), ("a", 0.59601), ("b", 0.53522), ("c", 0.48425), ("d", 0.41892)] {
        let settings = json!({"code": "EN 1993", "curve_z": curve, "gamma_M1": 1.1});
        let found = design(&with(&column, json!({"length": length, "design": settings})));
        assert_close(found.utilisation.unwrap(), 1.1e5 / (chi * 355.0 * own.area), 0.015);
    }
}

#[test]
fn a_slender_web_in_shear_and_under_a_patch() {
    let section = json!({"shape": "i", "dimensions": "outer", "h": 1040, "b": 300, "tf": 20, "tw": 6});
    let force = json!([{"type": "point", "x": 750, "at": "top", "fz": -1e5, "width": 200}]);
    let checks = design(&european(json!({"section": section, "length": 1500, "loads": force}))).checks;
    assert_close(step(&checks.patch, "Fcr"), 281_232.0, 2e-3);
    assert_close(checks.patch.unwrap().nominal_load_factor, 3.09587, 2e-3);
    assert_close(checks.shear.unwrap().nominal_load_factor, 497_358.0 / 5e4, 2e-3);
}
