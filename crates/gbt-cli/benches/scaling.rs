//! The time of each example model, and the time and memory of large runs.

mod timing;

use serde_json::{Value, json};
use std::process::{Command, Stdio};
use timing::{GBT, in_repository, median, output, run, saved};

/// The most memory that a run of gbt holds, in MB, as Linux last reported it before the run ended.
fn peak_memory(command: &mut Command) -> f64 {
    let mut child = command.stdout(Stdio::null()).spawn().unwrap();
    let (status, mut peak) = (format!("/proc/{}/status", child.id()), f64::NAN);
    while child.try_wait().unwrap().is_none() {
        let text = std::fs::read_to_string(&status).unwrap_or_default();
        let kilobytes = text.split_whitespace().skip_while(|&word| word != "VmHWM:").nth(1);
        peak = kilobytes.map_or(peak, |number| number.parse::<f64>().unwrap() / 1e3);
    }
    peak
}

/// The time, the memory and the results of a run.
fn cost(model: &Value) -> (f64, f64, Value) {
    let file = saved(model);
    let (seconds, results) = run(file.path(), 3);
    (seconds, peak_memory(Command::new(GBT).arg("run").arg(file.path())), results)
}

fn measure(name: &str, model: &Value) {
    let (seconds, memory, results) = cost(model);
    let unknowns = results["accuracy"]["unknowns"].to_string();
    println!("{name:32} {:8.1} ms {memory:6.0} MB {unknowns:>7} unknowns", 1e3 * seconds);
}

/// Continuous beams of 2 and of 20 spans that buckle locally.
fn ten_times_the_length() {
    for section in [
        continuous_girder(1)["section"].clone(),
        json!({"shape": "channel", "h": 300, "b": 100, "lip": 25, "t": 1.5}),
        json!({"shape": "zed", "h": 250, "b": 80, "lip": 20, "t": 1.2}),
        json!({"shape": "box", "h": 300, "b": 200, "t": 2}),
    ] {
        for loading in ["uniform", "wheels", "compression"] {
            let [short, long] = [2, 20].map(|spans| {
                let wheel = |span| json!({"type": "point", "x": 2000 * span + 1000, "at": "top", "fz": -1000, "width": 100});
                let mut beam = continuous_girder(spans);
                beam["section"] = section.clone();
                match loading {
                    "wheels" => beam["loads"] = (0..spans).map(wheel).collect(),
                    "compression" => beam["loads"] = json!([{"type": "compression", "P": 1000}]),
                    _ => {}
                }
                cost(&beam)
            });
            println!(
                "{:10} {loading:12} 2 spans {:5.1} ms, 20 spans {:6.1} ms: {:4.1}x the time, {:4.1}x the memory; {} and {} meshes",
                section["shape"].to_string(),
                1e3 * short.0,
                1e3 * long.0,
                long.0 / short.0,
                long.1 / short.1,
                short.2["accuracy"]["meshes"],
                long.2["accuracy"]["meshes"],
            );
        }
    }
}

/// A pair of studs with two screws every 300, and a fork every 1,500.
fn ten_times_the_fasteners() {
    for screws in [10, 100] {
        let row = |z: f64| json!({"between": [[0, z], [0, z]], "x": 150, "count": screws / 2, "spacing": 300, "k": 6000});
        let model = json!({
            "material": {"E": 210000, "nu": 0.3},
            "section": {"pair": {"shape": "channel", "h": 90, "b": 40, "lip": 12, "t": 1.5}},
            "length": 150 * screws,
            "fasteners": [row(-25.0), row(25.0)],
            "supports": Vec::from_iter((0..=screws / 10).map(|span| json!({"x": 1500 * span, "type": "fork"}))),
            "loads": [{"type": "compression", "P": 1000}],
        });
        measure(&format!("{screws} fasteners"), &model);
    }
}

fn continuous_girder(spans: usize) -> Value {
    json!({
        "material": {"E": 210000, "nu": 0.3},
        "section": {"shape": "i", "h": 400, "b": 150, "tf": 8, "tw": 2},
        "length": 2000 * spans,
        "supports": (0..=spans).map(|span| json!({"x": 2000 * span, "type": "fork"})).collect::<Value>(),
        "loads": [{"type": "line", "at": "top", "qz": -1}],
    })
}

/// A corrugated channel of 300 nodes, in compression.
fn corrugated(analysis: &str) -> Value {
    let point = |index: usize| match index {
        0 | 299 => [150.0, 3.0 * index.clamp(1, 298) as f64],
        _ => [8.0 * (index as f64 * std::f64::consts::PI / 15.0).sin(), 3.0 * index as f64],
    };
    let nodes: serde_json::Map<_, _> =
        (0..300).map(|index| (index.to_string(), json!(point(index)))).collect();
    let wall = |index: usize| json!({"from": index.to_string(), "to": (index + 1).to_string(), "t": 1});
    let mut model = continuous_girder(1);
    model["section"] = json!({"nodes": nodes, "walls": (0..299).map(wall).collect::<Value>()});
    model["loads"] = json!([{"type": "compression", "P": 1000}]);
    model["analysis"] = json!({"type": analysis});
    model
}

fn sweeps() {
    let girder = in_repository("models/plate-girder.json");
    let sweep = |runs: usize, threads: usize| {
        let mut command = Command::new(GBT);
        command
            .arg("sweep")
            .arg(&girder)
            .arg(format!("--vary=section.tw=3:6:{runs}"))
            .arg(format!("--threads={threads}"));
        command
    };
    let [one, two] = [1, 2].map(|threads| median(1, || output(&mut sweep(1000, threads))));
    assert!(one.1 == two.1, "the rows depend on the threads");
    println!("1000 girders: {:.1} s on one thread, {:.1} s on two: {:.2}x", one.0, two.0, one.0 / two.0);
    println!(
        "memory of 100 and of 1000 runs: {:.0?} MB",
        [100, 1000].map(|runs| peak_memory(&mut sweep(runs, 2)))
    );
}

fn main() {
    let mut models: Vec<_> =
        in_repository("models").read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    models.sort();
    for path in models.iter().filter(|path| path.extension().is_some_and(|extension| extension == "json")) {
        println!("{:32} {:8.1} ms", path.file_name().unwrap().to_string_lossy(), 1e3 * run(path, 9).0);
    }
    let with = |key: &str, value: Value| {
        let mut model = continuous_girder(2);
        model[key] = value;
        model
    };
    println!(
        "{:32} {:8.1} ms",
        "beam theory",
        1e3 * run(saved(&with("analysis", json!({"theory": "vlasov"}))).path(), 9).0
    );
    ten_times_the_length();
    ten_times_the_fasteners();
    measure("a very fine mesh", &with("mesh", json!({"strips": 16, "elements": 300})));
    measure("300 nodes, buckling", &corrugated("buckling"));
    measure("300 nodes, signature curve", &corrugated("signature"));
    sweeps();
}
