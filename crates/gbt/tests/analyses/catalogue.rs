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
        ("L 3.5x3x0.25", "L3-1/2X3X1/4"),
        ("HSS 8x8x0.5", "HSS8X8X1/2"),
        ("457x191x67", "UB 457x191x67"),
        ("200x90 PFC", "PFC 200x90x30"),
        ("W310x38.7", "W12X26"),
        ("C250x30", "C10X20"),
        ("UNP200", "UPN 200"),
        ("600S162-54 (50 ksi)", "600S162-54"),
        ("725S162-54", "725S162-54"),
        ("cfshs 100*3", "CFSHS 100x100x3"),
        ("HN400×200×8×13", "H 400x200x8x13"),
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
    for (typed, words) in [
        ("IPE 310", "IPE 300"),
        ("M8X6.5", "leaves out"),
        ("W360x140", "are W14X"),
        ("S 355", "has no"),
        ("200x100x5", "family"),
        ("600S162-55", "600S162-54"),
    ] {
        let error = Model::from_value(named(typed, "N, mm")).section().unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

/// A typing error in a source shows as a row that is out of line with its name or with its neighbours.
#[test]
fn every_rolled_row_has_the_mass_of_its_name_and_the_root_radius_of_its_series() {
    let rows = Vec::from_iter(
        include_str!("../../../gbt-model/catalogue/rolled.csv")
            .lines()
            .skip(1)
            .map(|row| Vec::from_iter(row.split(','))),
    );
    let series = |name: &str| {
        name.rsplit_once(['x', 'X']).map_or(name.split(' ').next(), |parts| Some(parts.0)).unwrap().to_owned()
    };
    for pair in rows.windows(2).filter(|pair| series(pair[0][0]) == series(pair[1][0])) {
        let [a, b] = [0, 1].map(|row| pair[row][7].parse::<f64>().unwrap_or(1.0));
        assert!(a.max(b) < 2.4 * a.min(b), "{pair:?}");
    }
    rows.par_iter().filter(|row| row[1] != "angle").for_each(|row| {
        let Some(mass) = row[0].rsplit_once(['x', 'X']).and_then(|parts| parts.1.parse::<f64>().ok()) else {
            return;
        };
        let (units, density) = if row[2] == "in" { ("kip, in", 490.0 / 144.0) } else { ("N, mm", 7.85e-3) };
        let own = density * properties(&named(row[0], units)).area;
        assert!((own - mass).abs() < 0.035 * mass + 0.1, "{}: {own}", row[0]);
    });
}

#[test]
fn the_walls_of_a_sloping_flange_have_the_stiffness_of_its_outline() {
    for name in ["UPN 200", "IPN 300", "S12X35", "C10X20", "ST6X20.4"] {
        let column = beam(
            json!({"units": "N, mm", "material": "S235", "section": name, "length": 15000, "loads": [{"type": "compression", "P": 1}]}),
        );
        assert_close(
            factor(&column),
            std::f64::consts::PI.powi(2) * E * properties(&column).inertia_z / 225e6,
            0.015,
        );
    }
}

#[test]
fn grades_are_taken_as_drawings_have_them() {
    let material = |name: &str| {
        Model::from_value(beam(json!({"units": "N, mm", "material": name, "analysis": {"theory": "vlasov"}})))
            .run()
    };
    for (typed, name) in [
        ("S355J2H", "S355"),
        ("S275 JR+AR", "S275"),
        ("S460ML", "S460"),
        ("S350GD+Z275", "S350GD"),
        ("ASTM A572 Gr. 50", "A572-50"),
        ("A653 SS Grade 33", "A653-33"),
        ("ASTM A992", "A992"),
    ] {
        assert_eq!(material(typed).unwrap().member.material.name.as_deref(), Some(name));
    }
    assert!(["S3550", "S355XY", "A572 Gr 45"].into_iter().all(|typed| material(typed).is_err()));
    assert!(
        Model::from_value(named("IPE 300", "mN, mm"))
            .section()
            .unwrap_err()
            .to_string()
            .contains("millinewton")
    );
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
