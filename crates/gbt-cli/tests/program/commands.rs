//! What each command prints, and how it fails.

use super::*;
use serde_json::json;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

#[test]
fn every_reference_case_holds() {
    let desk = Desk::new();
    let files = desk.path("validation").read_dir().unwrap().flatten().map(|entry| entry.path());
    let files = files.filter(|path| path.extension().is_some_and(|extension| extension == "jsonl"));
    let cases: usize = files.map(|path| std::fs::read_to_string(path).unwrap().lines().count()).sum();
    assert!(cases > 300);
    assert!(desk.gbt("validate validation").ends_with(&format!("{cases} of {cases} cases hold\n")));
}

#[test]
fn a_case_that_misses_its_reference_fails() {
    let desk = Desk::new();
    let expect = json!([{"path": "modes.0.load_factor", "reference": 70}]);
    desk.write("own.jsonl", json!({"id": "own", "file": "models/plate-girder.json", "expect": expect}));
    assert!(desk.fails("validate own.jsonl", 1).contains("1 of 1"));
}

#[test]
fn every_model_converges_and_its_report_fits_one_screen() {
    let desk = Desk::new();
    for entry in desk.path("models").read_dir().unwrap().flatten() {
        let name = entry.file_name().into_string().unwrap();
        if name.ends_with(".json") {
            let text = desk.gbt(&format!("run models/{name}"));
            // A built-up member also lists its parts, its fasteners, their forces and what joining gains.
            let most = if text.contains("\nFasteners") { 55 } else { 40 };
            assert!(
                text.lines().count() <= most && text.lines().all(|line| line.chars().count() <= 100),
                "{text}"
            );
            assert!(
                desk.json(&format!("run models/{name}"))["accuracy"]["error_estimate"].as_f64().unwrap()
                    <= 0.01
            );
            assert!(desk.read("models/README.md").contains(&name), "{name} is not listed");
        }
    }
}

#[test]
fn bad_input_exits_with_2_and_a_failed_analysis_with_1() {
    let desk = Desk::new();
    desk.write("bad.json", desk.read("models/plate-girder.json").replace("\"tw\": 3", "\"tw\": -3"));
    let message = desk.fails("run bad.json", 2);
    assert!(
        ["bad.json", "line 5", "section.tw", "positive"].iter().all(|word| message.contains(word)),
        "{message}"
    );
    assert!(desk.fails("run absent.json", 2).contains("absent.json"));
    assert!(desk.fails("sweep models/plate-girder.json --vary lenght=1,2", 2).contains("\"length\""));
    desk.write_girder("huge.json", json!({"mesh": {"strips": 200, "elements": 100_000}}));
    assert!(
        desk.command("run huge.json")
            .output()
            .is_ok_and(|run| String::from_utf8_lossy(&run.stderr).contains("GB"))
    );
    let loads =
        json!([{"type": "compression", "P": 1e7, "permanent": true}, {"type": "compression", "P": 1}]);
    desk.write_girder("crushed.json", json!({"loads": loads}));
    assert!(desk.fails("run crushed.json", 1).contains("permanent"));
}

#[test]
fn standard_input_and_any_file_name_give_the_same_output() {
    let desk = Desk::new();
    desk.write("Träger 梁.json", desk.read("models/plate-girder.json"));
    let piped = desk
        .command("run - --json")
        .stdin(std::fs::File::open(desk.path("Träger 梁.json")).unwrap())
        .output();
    assert_eq!(printed(piped.unwrap(), "-"), desk.gbt("run 'Träger 梁.json' --json"));
}

#[test]
fn an_imported_cufsm_file_runs_as_the_file_does() {
    let desk = Desk::new();
    desk.gbt("import stud.mat -o stud.json");
    let curve = desk.json("run stud.mat")["curve"].take();
    assert_eq!(curve.as_array().unwrap().len(), 3);
    assert_eq!(desk.json("run stud.json")["curve"], curve);
}

#[test]
fn every_new_model_runs_and_the_schema_knows_its_keys() {
    let desk = Desk::new();
    let schema: Value = serde_json::from_str(&desk.gbt("schema")).unwrap();
    assert_eq!(schema["additionalProperties"], false);
    for shape in gbt_model::SHAPES {
        desk.gbt(&format!("new {shape} -o {shape}.json"));
        assert!(desk.json(&format!("run {shape}.json"))["modes"][0]["load_factor"].as_f64().unwrap() > 0.0);
        let model: Value = serde_json::from_str(&desk.read(&format!("{shape}.json"))).unwrap();
        assert!(model.as_object().unwrap().keys().all(|key| schema["properties"].get(key).is_some()));
    }
    assert!(desk.gbt("completions bash").contains("--report"));
}

#[test]
fn shards_and_threads_give_the_rows_of_the_whole_sweep() {
    let (desk, sweep) = (Desk::new(), "sweep models/plate-girder.json --vary section.tw=3:6:5");
    let rows = |options: &str| desk.json(&format!("{sweep} {options}")).as_array().unwrap().clone();
    let mut joined = [rows("--shard 1/2"), rows("--shard 2/2")].concat();
    joined.sort_by_key(|row| row["run"].as_u64());
    assert_eq!(joined, rows("--threads 1"));
    assert_eq!(joined, rows("--threads 3"));
}

#[cfg(unix)]
#[test]
fn an_interrupted_sweep_keeps_its_finished_rows() {
    let desk = Desk::new();
    let mut sweep =
        desk.command("sweep models/plate-girder.json --vary section.tw=3:6:5000 --json --csv rows.csv");
    let mut child = sweep.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    let mut text: String = lines.by_ref().take(3).collect();
    assert!(
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success()
    );
    text.extend(lines);
    assert_eq!(child.wait().unwrap().code(), Some(130));
    let rows = serde_json::from_str::<Vec<Value>>(&text).unwrap().len();
    assert!((2..5000).contains(&rows));
    assert_eq!(desk.read("rows.csv").lines().count(), rows + 1);
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let desk = Desk::new();
    for arguments in [
        "run models/plate-girder.json --json",
        "sweep models/plate-girder.json --vary length=3000:4000:9",
        "schema",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = desk.command(arguments).stdout(writer).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{arguments}");
    }
}

#[test]
fn the_catalogue_is_listed_and_swept_and_units_are_shown() {
    let desk = Desk::new();
    assert!(desk.gbt("sections").contains("stud") && desk.gbt("sections ipe").contains("IPE 600"));
    assert!(desk.gbt("sections HE 200 A").contains("Wpl,y = 429.5 cm³"));
    desk.write_girder("rolled.json", json!({"units": "N, mm", "material": "S355", "section": "IPE 300"}));
    assert!(desk.gbt("run rolled.json").contains(" kNm"));
    assert_eq!(desk.json("sweep rolled.json --vary 'section=UPE*'").as_array().unwrap().len(), 14);
    assert_eq!(desk.json("sweep rolled.json --vary section.tw=6,8")[1]["error"], Value::Null);
}

#[test]
fn the_headline_has_the_sum_of_two_line_loads() {
    let desk = Desk::new();
    let line = |qz: f64| json!({"type": "line", "at": "top", "qz": qz});
    let headline = |loads: Value| {
        desk.write_girder("lines.json", json!({"loads": loads}));
        desk.gbt("run lines.json --report lines.html");
        desk.read("lines.html")
            .split("Critical load qz")
            .nth(1)
            .unwrap()
            .replace(", in all", "")
            .chars()
            .take(60)
            .collect::<String>()
    };
    assert_eq!(headline(json!([line(-1.0), line(-3.0)])), headline(json!([line(-4.0)])));
}

#[test]
fn a_static_run_of_combinations_prints_draws_and_writes_its_envelopes() {
    let desk = Desk::new();
    let loads = json!([{"type": "line", "at": "top", "qz": -1, "case": "q"}]);
    desk.write_girder("two.json", json!({"loads": loads, "combinations": {"down": {"q": 1}, "up": {"q": -2}}, "analysis": {"type": "static"}}));
    assert!(desk.gbt("run two.json --csv two.csv --svg two.svg").contains("Largest of all loadings"));
    assert!(
        desk.read("two-envelope.csv").contains("My_min,My_max") && desk.read("two.svg").contains("Envelopes")
    );
}
