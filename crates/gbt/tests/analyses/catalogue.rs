//! Real sections. `tabulated.csv` has the properties that the catalogue's sources give.

use super::*;
use rayon::prelude::*;

fn named(name: &str, units: &str) -> Value {
    json!({"units": units, "material": "steel", "section": name, "mesh": {"strips": 1}})
}

#[test]
fn every_row_has_its_tabulated_properties() {
    // The tables round to three figures, from dimensions that are rounded too. J is sensitive to a root radius.
    const ALLOWED: [f64; 6] = [0.035, 0.04, 0.04, 0.09, 0.04, 0.035];
    let rows: Vec<&str> = include_str!("tabulated.csv").lines().skip(1).collect();
    let misfits = |row: &&str| {
        let cells: Vec<&str> = row.split(',').collect();
        let own = properties(&named(cells[0], if cells[1] == "in" { "kip, in" } else { "N, mm" }));
        let ours = [
            own.area,
            own.inertia_y,
            own.inertia_z,
            own.torsion_constant,
            own.elastic_modulus_y,
            own.plastic_modulus_y,
        ];
        let ratios = ours
            .into_iter()
            .zip(&cells[2..])
            .map(|(ours, theirs)| theirs.parse().map_or(0.0, |theirs: f64| ours / theirs - 1.0));
        let ratios: Vec<f64> = ratios.collect();
        ratios
            .iter()
            .zip(ALLOWED)
            .any(|(ratio, allowed)| ratio.abs() > allowed)
            .then(|| format!("{}: {ratios:.3?}", cells[0]))
    };
    let misfits: Vec<String> = rows.par_iter().filter_map(misfits).collect();
    assert!(
        rows.len() > 1900 && misfits.is_empty(),
        "{} of {}:\n{}",
        misfits.len(),
        rows.len(),
        misfits.join("\n")
    );
}

#[test]
fn every_row_is_found_by_its_own_name_and_is_a_section() {
    let entries: Vec<_> = gbt_model::catalogue::entries().collect();
    entries.par_iter().for_each(|entry| {
        let document = gbt_model::Document::from_value(named(entry.name, "kN, m"));
        let (cross, _) = document.cross_section().unwrap_or_else(|error| panic!("{}: {error}", entry.name));
        assert_eq!(cross.form.name.as_deref(), Some(entry.name));
    });
}

#[test]
fn usual_spellings_are_taken_and_others_get_the_nearest_names() {
    for (typed, name) in [
        ("he 200 a", "HEA 200"),
        ("HE200A", "HEA 200"),
        ("w18 x 35", "W18X35"),
        ("457x191x67 UB", "UB 457x191x67"),
        ("UKC 254×254×73", "UC 254x254x73"),
        ("SHS 100x5", "SHS 100x100x5"),
        ("CHS 168,3x8.0", "CHS 168.3x8"),
        ("l4x4x1/2", "L4X4X1/2"),
    ] {
        assert!(
            Model::from_value(named(typed, "N, mm"))
                .section()
                .unwrap()
                .section
                .starts_with(&format!("{name}:")),
            "{typed}"
        );
    }
    for (typed, words) in [("IPE 310", "IPE 300"), ("UPN 200", "slope"), ("600S162-55", "600S162-54")] {
        let error = Model::from_value(named(typed, "N, mm")).section().unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn units_change_no_answer_and_unfit_numbers_are_warned_of() {
    let load = |qz: f64| json!([{"type": "line", "at": "top", "qz": qz}, {"type": "self_weight", "g": 9.81 * qz.abs(), "permanent": true}]);
    let model = beam(
        json!({"units": "kN, m", "material": "S355", "section": "IPE 300", "length": 6, "loads": load(-1.0)}),
    );
    let mut small = with(&model, json!({"units": "N, mm", "length": 6000}));
    small["loads"][1]["g"] = 9810.into();
    assert_close(factor(&small), factor(&model), 1e-4);
    assert!(run(&small).warnings.is_empty());
    assert!(
        run(&with(&small, json!({"material": {"E": 2.1e8, "nu": 0.3, "density": 7.85e-9}}))).warnings[0]
            .contains("E is")
    );
}

#[test]
fn a_real_section_has_its_properties_in_every_analysis() {
    let model = beam(json!({"units": "N, mm", "material": "S355", "section": "HEA 200", "length": 8000}));
    let own = properties(&model);
    let moment = classical_moment(&own, 8000.0) / 1e6;
    assert_close(factor(&with(&model, json!({"analysis": {"theory": "vlasov"}}))), moment, 0.005);
    assert_close(factor(&model), moment, 0.015);
    let still = run(&with(&model, json!({"loads": [], "analysis": {"type": "vibration"}})));
    let bending = std::f64::consts::FRAC_PI_2 / 64e6 * (E * own.inertia_z / (7.85e-9 * own.area)).sqrt();
    assert_close(still.modes()[0].frequency.unwrap(), bending, 0.01);
    let haunched = factor(&with(&model, json!({"taper": [{"x": "end", "section": {"h": 300}}]})));
    assert!(
        haunched > factor(&model)
            && haunched < factor(&with(&model, json!({"section": {"name": "HEA 200", "h": 300}})))
    );
}

#[test]
fn mid_lines_of_a_rolled_section_are_noticed() {
    let typed = beam(json!({"section": {"shape": "i", "h": 289.3, "b": 150, "tf": 10.7, "tw": 7.1}}));
    assert!(run(&typed).warnings[0].contains("IPE 300"));
}

#[test]
fn sloping_lips_keep_their_outer_dimensions() {
    // 200 deep, with flanges 60 wide and lips 20 long over the outside: the developed length on the mid-line.
    let zed =
        json!({"shape": "zed", "dimensions": "outer", "h": 200, "b": 60, "lip": 20, "lip_angle": 45, "t": 2});
    let cut = (22.5_f64).to_radians().tan();
    assert_close(
        properties(&beam(json!({"section": zed}))).area,
        2.0 * (198.0 + 2.0 * (59.0 - cut + 20.0 - cut)),
        1e-9,
    );
}

#[test]
fn mid_lines_of_a_rolled_section_get_a_warning_and_those_of_a_pultruded_one_none() {
    let is_warned = |material: Value| {
        let section = json!({"shape": "i", "h": 289.3, "b": 150, "tf": 10.7, "tw": 7.1});
        let results = run(&beam(json!({"material": material, "section": section})));
        results.warnings.iter().any(|warning| warning.contains("look like IPE 300"))
    };
    assert!(is_warned(json!({"E": E, "nu": 0.3})));
    assert!(!is_warned(json!({"Ex": 24_000, "Es": 8000, "nu_xs": 0.3, "G": 3000})));
}
