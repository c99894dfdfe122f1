//! gbt beside CalculiX and cufsm-rs, on the cases in `validation/`. docs/performance.md gives the method.

mod timing;

use gbt_beam::{Action, Member};
use gbt_model::{Document, Problem};
use gbt_report::shell::{Dialect, ShellModel, Step};
use serde_json::{Value, json};
use std::process::Command;
use timing::{in_repository, median, output, run, saved};

fn problem(case: &Value) -> Problem {
    Document::from_value(case["model"].clone()).problem().unwrap()
}

fn references(case: &Value) -> impl Iterator<Item = f64> {
    case["expect"].as_array().unwrap().iter().filter_map(|expected| expected["reference"].as_f64())
}

/// The seconds of CalculiX on the case's own shell mesh, and of gbt.
fn beside_shells(case: &Value) -> Option<[f64; 2]> {
    let (problem, folder) = (problem(case), tempfile::tempdir().unwrap());
    let shell =
        ShellModel::new(&problem, serde_json::from_value(case.get("shell_mesh")?.clone()).unwrap()).unwrap();
    let step = Step {
        load_scale: 0.8 * references(case).next()?,
        modes: 2,
        is_nonlinear: false,
        reach: 1.0,
        prints: true,
    };
    std::fs::write(folder.path().join("shell.inp"), shell.deck(Dialect::Calculix, step)).unwrap();
    let program = std::env::var("GBT_CCX").unwrap_or("ccx".into());
    let (seconds, _) = median(1, || output(Command::new(&program).arg("shell").current_dir(&folder)));
    Some([seconds, run(saved(&case["model"]).path(), 5).0])
}

/// The member for cufsm-rs, with this many strips in its widest wall.
fn finite_strips(member: &Member, strips: usize) -> cufsm::Model {
    let (section, Action::EndStress(stress)) = (member.section(), &member.loads[0].action) else {
        unreachable!()
    };
    let (stresses, law) = (stress.on(section), section.walls()[0].material);
    let widest = (0..stresses.len()).map(|wall| section.width(wall)).fold(0.0, f64::max);
    let mut nodes: Vec<_> =
        section.nodes().iter().map(|node| cufsm::Node::new(node.x, node.y, 0.0)).collect();
    let mut elements = Vec::new();
    for (index, (wall, &[first, last])) in section.walls().iter().zip(&stresses).enumerate() {
        let ([start, end], [from, to]) = (section.ends(index), wall.nodes);
        (nodes[from].stress, nodes[to].stress) = (first, last);
        let (count, mut chain) = ((strips as f64 * section.width(index) / widest - 1e-9).ceil(), vec![from]);
        for share in (1..count as u32).map(|step| f64::from(step) / count) {
            let point = start.lerp(&end, share);
            chain.push(nodes.len());
            nodes.push(cufsm::Node::new(point.x, point.y, first + share * (last - first)));
        }
        chain.push(to);
        elements.extend(chain.windows(2).map(|ends| cufsm::Element {
            ni: ends[0],
            nj: ends[1],
            t: wall.thickness,
            mat: 0,
        }));
    }
    let (ex, ey) = (law.modulus_across, law.modulus_along);
    let material =
        cufsm::Material { ex, ey, vx: law.poisson * ex / ey, vy: law.poisson, g: law.shear_modulus };
    cufsm::Model { materials: vec![material], nodes, elements, constraints: vec![], springs: vec![] }
}

/// The seconds of cufsm-rs on the fewest strips that give 1%, and of gbt, for 100 lengths.
fn beside_strips(case: &Value) -> Option<[f64; 2]> {
    let problem =
        Some(case).filter(|case| case["id"].to_string().starts_with("\"signature-")).map(problem)?;
    problem.member.springs.is_empty().then_some(())?;
    let curve = |model: &cufsm::Model, lengths: &[f64]| {
        cufsm::stripmain(model, lengths, &vec![vec![1.0]; lengths.len()], cufsm::BoundaryCondition::SS, 1)
            .unwrap()
    };
    let checked: Vec<f64> = serde_json::from_value(case["model"]["analysis"]["lengths"].clone()).unwrap();
    let is_accurate = |model: &cufsm::Model| {
        curve(model, &checked)
            .iter()
            .zip(references(case))
            .all(|(point, reference)| (point.load_factors[0] / reference - 1.0).abs() < 0.01)
    };
    let peer = [2, 4, 6, 8, 12, 16, 24, 32]
        .into_iter()
        .map(|strips| finite_strips(&problem.member, strips))
        .find(is_accurate)?;
    let lengths: Vec<f64> = (0..100).map(|step| 30.0 * 200_f64.powf(f64::from(step) / 99.0)).collect();
    let mut model = case["model"].clone();
    model["analysis"]["lengths"] = json!(lengths);
    Some([median(3, || curve(&peer, &lengths)).0, run(saved(&model).path(), 5).0])
}

fn compare(file: &str, peer: &str, time: fn(&Value) -> Option<[f64; 2]>) {
    let mut ratios = Vec::new();
    for line in std::fs::read_to_string(in_repository(file)).unwrap().lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        if let Some([theirs, ours]) = time(&case) {
            let id = case["id"].as_str().unwrap();
            println!(
                "{id:42} {peer} {:8.1} ms  gbt {:6.1} ms {:6.1}x",
                1e3 * theirs,
                1e3 * ours,
                theirs / ours
            );
            ratios.push(theirs / ours);
        }
    }
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    let least = ratios.iter().copied().fold(f64::INFINITY, f64::min);
    println!("beside {peer}: geometric mean {mean:.1}x, least {least:.1}x, over {} cases\n", ratios.len());
}

fn main() {
    compare("validation/shell.jsonl", "CalculiX", beside_shells);
    compare("validation/details.jsonl", "CalculiX", beside_shells);
    compare("validation/signature.jsonl", "cufsm-rs", beside_strips);
}
