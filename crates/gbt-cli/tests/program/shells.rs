//! Shell decks, and small live comparisons with CalculiX.

use super::*;
use serde_json::json;

/// A stocky beam, for which a coarse shell mesh is enough, with the keys of `changes` replaced.
#[track_caller]
fn assert_agrees(changes: Value) {
    let desk = Desk::new();
    let mut model = json!({
        "material": {"E": 210000, "nu": 0.3, "density": 7.85e-9},
        "section": {"shape": "i", "h": 300, "b": 150, "tf": 10, "tw": 6},
        "length": 5000,
        "loads": [{"type": "line", "at": "top", "qz": -1}],
    });
    changes.as_object().unwrap().iter().for_each(|(key, value)| model[key] = value.clone());
    desk.write_girder("beam.json", model);
    let found = desk.json("compare beam.json --size 75");
    assert!(
        found["difference"].as_f64().unwrap().abs() < 2.0 && found["shape_likeness"].as_f64().unwrap() > 0.99,
        "{found}"
    );
}

#[test]
#[ignore = "needs CalculiX"]
fn buckling_agrees() {
    assert_agrees(json!({}));
    assert_agrees(
        json!({"taper": [{"x": "end", "section": {"h": 200}}], "supports": [{"x": 0, "type": "fixed"}]}),
    );
    assert_agrees(
        json!({"supports": [{"x": 0, "type": "fixed", "warping": "free"}], "stiffeners": [{"x": 2000}, {"x": "end"}]}),
    );
    assert_agrees(json!({"material": {"Ex": 24000, "Es": 8000, "nu_xs": 0.3, "G": 3000}}));
    assert_agrees(json!({"loads": [
        {"type": "point", "x": 2000, "at": "top", "fz": -1000, "width": 200, "offset": [0, 80]},
        {"type": "line", "at": "shear_centre", "qz": -5, "permanent": true},
    ]}));
}

#[test]
#[ignore = "needs CalculiX"]
fn a_loaded_stiffener_keeps_the_height_of_its_load() {
    let loads = json!([{"type": "point", "x": "end", "at": "top", "fz": -1000}]);
    assert_agrees(
        json!({"length": 3000, "supports": [{"x": 0, "type": "fixed"}], "stiffeners": [{"x": "end"}], "loads": loads}),
    );
}

#[test]
#[ignore = "needs CalculiX"]
fn holes_copes_and_stiffener_plates_agree() {
    assert_agrees(
        json!({"holes": [{"shape": "circle", "x": 700, "at": "mid", "height": 180, "count": 4, "spacing": 1200}]}),
    );
    assert_agrees(json!({"stiffeners": [{"x": 0, "t": 10}, {"x": 2500, "t": 8, "b": 50, "side": "left"}]}));
    let loads = json!([{"type": "point", "x": 2500, "at": "top", "fz": -1000, "width": 200}]);
    assert_agrees(
        json!({"holes": [{"shape": "cope", "x": [0, 150], "at": "bottom", "height": 30}], "loads": loads}),
    );
}

#[test]
#[ignore = "needs CalculiX"]
fn a_column_shortens_alike() {
    assert_agrees(json!({"loads": [{"type": "compression", "P": 1000}], "analysis": {"type": "static"}}));
}

#[test]
#[ignore = "needs CalculiX"]
fn springs_agree_in_every_analysis() {
    let springs = json!([{"x": 2500, "at": "top", "ky": 100, "kz": 3000}, {"at": "top", "krx": 3000}]);
    for kind in ["buckling", "vibration", "static"] {
        assert_agrees(json!({"springs": springs, "analysis": {"type": kind}}));
    }
}

#[test]
#[ignore = "needs CalculiX"]
fn a_spring_on_a_rounded_corner_keeps_its_stiffness() {
    assert_agrees(json!({
        "section": {"shape": "zed", "h": 200, "b": 65, "lip": 18, "t": 1.8, "r": 4},
        "supports": [{"x": 0, "type": "fork"}, {"x": "end", "type": "fork"}, {"at": "top", "fix": ["y"]}],
        "springs": [{"at": "top", "krx": 300}],
        "loads": [{"type": "line", "at": "top", "qz": 1}],
    }));
}

#[test]
#[ignore = "needs CalculiX"]
fn end_restraints_arms_and_hanging_agree() {
    let fork = |x: f64| json!({"x": x, "type": "fork", "rz": 1e9, "warping": "fixed"});
    assert_agrees(
        json!({"supports": [fork(0.0), fork(5000.0)], "loads": [{"type": "line", "at": "top", "qz": [0, -1]}]}),
    );
    assert_agrees(json!({"springs": [{"at": "top", "shear": 2e5, "ky": 0.02, "offset": [0, 100]}]}));
    let braced = json!([{"x": 0, "type": "fork"}, {"x": "end", "type": "fork"}, {"at": "bottom", "fix": ["y"], "offset": [0, -100]}]);
    assert_agrees(json!({"supports": braced}));
    assert_agrees(json!({"loads": [{"type": "moment", "x": 0, "My": 1e6}]}));
    let load = |x: f64| json!({"type": "point", "x": x, "at": "bottom", "fz": -1000, "width": 100});
    assert_agrees(
        json!({"supports": [{"x": 2500, "at": "top", "fix": ["y", "z"], "width": 200}], "loads": [load(0.0), load(5000.0)]}),
    );
}

#[test]
#[ignore = "needs CalculiX"]
fn a_point_mass_agrees() {
    assert_agrees(
        json!({"loads": [], "masses": [{"x": 2000, "at": "top", "mass": 0.2}], "analysis": {"type": "vibration"}}),
    );
}

#[test]
#[ignore = "needs CalculiX"]
fn calculix_solves_an_imperfect_deck() {
    let desk = Desk::new();
    desk.gbt("export models/plate-girder.json --size 200 --imperfection 2 -o imperfect.inp");
    let program = std::env::var("GBT_CCX").unwrap_or("ccx".into());
    let log = printed(Command::new(program).arg("imperfect").current_dir(&desk.0).output().unwrap(), "ccx");
    assert!(log.contains("Job finished") && !log.contains("*ERROR"), "{log}");
}

#[test]
fn an_imperfection_has_the_size_asked_for() {
    let desk = Desk::new();
    let nodes = |options: &str| -> Vec<Vec<f64>> {
        let deck = desk.gbt(&format!("export models/plate-girder.json --size 50 --dialect abaqus {options}"));
        let rows = deck
            .lines()
            .skip_while(|line| !line.starts_with("*NODE"))
            .skip(1)
            .take_while(|line| !line.starts_with('*'));
        rows.map(|row| row.split(", ").map(|number| number.parse().unwrap()).collect()).collect()
    };
    let distance =
        |(a, b): (Vec<f64>, Vec<f64>)| a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt();
    let largest = nodes("").into_iter().zip(nodes("--imperfection 2.5")).map(distance).fold(0.0, f64::max);
    assert!((largest - 2.5).abs() < 1e-6, "{largest}");
}

#[test]
fn without_calculix_it_says_how_to_install_it() {
    assert!(
        Desk::new()
            .fails("compare models/plate-girder.json --ccx absent-ccx", 1)
            .contains("apt install calculix-ccx")
    );
}

#[test]
#[ignore = "needs CalculiX"]
fn plastic_shells_collapse_alike() {
    let desk = Desk::new();
    let model = json!({
        "material": {"E": 210000, "nu": 0.3, "fy": 355},
        "section": {"shape": "i", "h": 200, "b": 200, "tf": 14, "tw": 9},
        "length": 4000,
        "loads": [{"type": "compression", "P": 1000}],
        "imperfections": [{"bow": [8, 0]}],
        "analysis": {"type": "collapse"},
    });
    desk.write_girder("column.json", model);
    let found = desk.json("compare column.json --size 300");
    assert!(found["difference"].as_f64().unwrap().abs() < 4.0, "{found}");
}
