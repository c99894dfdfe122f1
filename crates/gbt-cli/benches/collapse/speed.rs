//! Collapse beside CalculiX, one thread each, on shell meshes like those of the references.

use super::timing::{self, GBT, in_repository, output, saved};
use gbt_report::shell::{ShellMesh, ShellModel};
use serde_json::Value;
use std::process::Command;

/// The size of the shells that a case's source names, or that gives no more nodes than it names.
fn shell_size(case: &Value) -> Option<f64> {
    let source = case["source"].as_str()?;
    if let Some((_, rest)) = source.split_once("size ") {
        return rest.split(',').next()?.parse().ok();
    }
    let nodes: usize = source.split_once(" nodes")?.0.rsplit(' ').next()?.parse().ok()?;
    let problem = gbt_model::Document::from_value(case["model"].clone()).problem().ok()?;
    let mut sizes = std::iter::successors(Some(problem.member.size() / 20.0), |size| Some(1.05 * size));
    sizes.find(|&size| {
        ShellModel::new(&problem, ShellMesh::of_width(size)).is_ok_and(|shells| shells.nodes() <= nodes)
    })
}

/// Of the cases whose id has this `text`.
pub fn run(text: &str) {
    let (cases, mut logarithms) =
        (std::fs::read_to_string(in_repository("validation/collapse.jsonl")).unwrap(), Vec::new());
    for case in cases.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let Some(size) = shell_size(&case).filter(|_| case["id"].to_string().contains(text)) else {
            continue;
        };
        let model = saved(&case["model"]);
        let printed = output(Command::new(GBT).arg("compare").arg(model.path()).args([
            "--json",
            "--size",
            &size.to_string(),
        ]));
        let found: Value = serde_json::from_slice(&printed).unwrap();
        let (theirs, ours) = (found["shell"]["seconds"].as_f64().unwrap(), timing::run(model.path(), 3).0);
        let difference = found["difference"].as_f64().unwrap();
        println!(
            "{:42} CalculiX {theirs:6.1} s  gbt {ours:5.2} s {:6.0}x  {difference:+.1}%",
            case["id"].to_string(),
            theirs / ours
        );
        logarithms.push((theirs / ours).ln());
    }
    println!(
        "collapse: geometric mean {:.0}x over {} cases",
        (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp(),
        logarithms.len()
    );
}
