//! Laboratory tests over their collapse loads, on default settings. docs/collapse.md credits the data.

use rayon::prelude::*;
use serde_json::{Value, json};
use std::collections::HashMap;

/// `kn` of EN 1990 table D1, for many tests.
const FRACTILE: f64 = 1.64;

struct Row<'a>(HashMap<&'a str, &'a str>);

impl Row<'_> {
    fn number(&self, column: &str) -> f64 {
        self.0[column].parse().unwrap()
    }
}

/// Runs the `model` of each row, whose load factor is in the unit of the column `failure`.
fn report(name: &str, table: &str, failure: &str, model: impl Fn(&Row) -> Value + Sync) {
    let headings = table.lines().next().unwrap().split(',');
    let rows = Vec::from_iter(
        table.lines().skip(1).map(|line| Row(headings.clone().zip(line.split(',')).collect())),
    );
    let ratio = |row: &Row| {
        let found = super::run(&model(row)).map(|results| results.collapse().unwrap().clone());
        match &found {
            Ok(found) => {
                println!("{} {:.3} {:?}", row.0["id"], row.number(failure) / found.load_factor, found.limit)
            }
            Err(error) => println!("{} {error}", row.0["id"]),
        }
        found.ok().map(|found| (row.number(failure) / found.load_factor, found.is_lower_bound))
    };
    let (mut ratios, bounds): (Vec<f64>, Vec<bool>) =
        rows.par_iter().with_max_len(1).filter_map(ratio).unzip();
    ratios.sort_by(f64::total_cmp);
    let count = ratios.len();
    let mean = ratios.iter().sum::<f64>() / count as f64;
    let deviation =
        (ratios.iter().map(|ratio| (ratio - mean).powi(2)).sum::<f64>() / (count - 1) as f64).sqrt();
    println!(
        "{name}: {count} of {} ran, {} to a lower bound; test over collapse {mean:.2} ± {deviation:.2}, median {:.2}, least {:.2}; gamma_FE {:.2}",
        rows.len(),
        bounds.iter().filter(|&&is_bound| is_bound).count(),
        ratios[count / 2],
        ratios[0],
        (mean - FRACTILE * deviation).recip().max(1.0)
    );
}

/// The tests name no supports, so each is a panel between forks with its loaded flange held sideways.
pub fn girders() {
    report("girders", include_str!("girders.csv"), "Fu_kN", |row| {
        let [tw, a, hw, tf, bf, ss] =
            ["tw_mm", "a_mm", "hw_mm", "tf_mm", "bf_mm", "ss_mm"].map(|column| row.number(column));
        json!({
            "units": "N, mm",
            "material": {"name": "steel", "fy": row.number("fyw_MPa")},
            "materials": {"flange": {"name": "steel", "fy": row.number("fyf_MPa")}},
            "section": {"shape": "i", "h": hw + tf, "b": bf, "tf": tf, "tw": tw, "flange_material": "flange"},
            "length": a,
            "supports": [{"x": 0, "type": "fork"}, {"x": "end", "type": "fork"}, {"at": "top", "fix": ["y"]}],
            "loads": [{"type": "point", "x": "50%", "at": "top", "fz": -1000, "width": (ss > 0.0).then_some(ss)}],
            "analysis": {"type": "collapse"},
        })
    });
}

/// The tests give no corner radii, so the corners are sharp and no stronger than the flats.
pub fn columns() {
    report("columns", include_str!("columns.csv"), "Nu_kN", |row| {
        let [h, b] = ["h_mm", "b_mm"].map(|column| row.number(column));
        let section = match row.0["section"] {
            "I" => {
                json!({"shape": "i", "dimensions": "outer", "h": h, "b": b, "tf": row.number("tf_mm"), "tw": row.number("tw_mm")})
            }
            _ => {
                json!({"shape": "box", "dimensions": "outer", "h": h.max(b), "b": h.min(b), "t": row.number("t_mm")})
            }
        };
        let (length, mut supports) = match row.0["ends"] {
            "pin-pin" => (
                row.number("Le_mm"),
                vec![json!({"x": 0, "type": "fork"}), json!({"x": "end", "type": "fork"})],
            ),
            _ => (
                row.number("L_mm"),
                vec![json!({"x": 0, "type": "fixed"}), json!({"x": "end", "type": "fixed", "slide": true})],
            ),
        };
        if row.0["axis"] == "major" && row.0["ends"] == "pin-pin" {
            supports.extend(["top", "bottom"].map(|at| json!({"at": at, "fix": ["y"]})));
        }
        json!({
            "units": "N, mm",
            "material": {"E": row.number("E_MPa"), "nu": 0.3, "fy": row.number("f02_MPa"), "fu": row.number("fu_MPa"), "n": row.number("n")},
            "section": section, "length": length, "supports": supports,
            "loads": [{"type": "compression", "P": 1000}],
            "analysis": {"type": "collapse"},
        })
    });
}
