//! The files that the program writes.

use super::*;
use serde_json::json;

#[test]
fn no_output_replaces_the_input_or_is_left_by_a_failure() {
    let desk = Desk::new();
    let (model, before) = ("models/plate-girder.json", desk.read("models/plate-girder.json"));
    for arguments in [
        format!("run {model} --csv ./{model}"),
        format!("export {model} -o {model}"),
        format!("new -o {model}"),
    ] {
        desk.fails(&arguments, 2);
        assert_eq!(desk.read(model), before);
    }
    desk.write("old.html", "old");
    desk.fails(&format!("run {model} --report old.html --vtu absent/shapes.vtu"), 2);
    desk.write_girder("loose.json", json!({"supports": []}));
    desk.fails("run loose.json --report old.html --svg new.svg", 2);
    assert_eq!(desk.read("old.html"), "old");
    assert!(!desk.path("new.svg").exists());
}

#[test]
fn text_from_the_model_stays_text() {
    let desk = Desk::new();
    desk.write_girder("odd.json", json!({"title": "<b>&\n*STEP\u{1b}[2J"}));
    assert!(!desk.gbt("run odd.json --report a.html --svg a.svg --vtu a.vtu").contains('\u{1b}'));
    assert!(["a.html", "a.svg", "a.vtu"].iter().all(|file| !desk.read(file).contains("<b>&")));
    assert!(desk.read("a.html").contains("&lt;b&gt;&amp;"));
    assert_eq!(
        desk.gbt("export odd.json --size 200").lines().filter(|line| line.starts_with("*STEP")).count(),
        1
    );
    assert!(desk.gbt("sweep odd.json --vary 'title=[\"=1+1\"]'").contains("'=1+1"));
}

#[test]
fn tables_hold_the_numbers_of_the_json() {
    let desk = Desk::new();
    let results = desk.json("run models/plate-girder.json --csv modes.csv");
    let table = desk.read("modes.csv");
    let rows: Vec<Vec<&str>> = table.lines().map(|line| line.split(',').collect()).collect();
    let column = rows[0].iter().position(|&heading| heading == "load_factor").unwrap();
    assert_eq!(results["modes"][2]["load_factor"], rows[3][column].parse::<f64>().unwrap());
    assert!(desk.read("modes-shapes.csv").lines().count() > 100);
}

#[test]
#[ignore = "needs meshio"]
fn meshio_reads_the_shapes() {
    let desk = Desk::new();
    desk.gbt("run models/plate-girder.json --vtu girder.vtu");
    let script = "import meshio, numpy\n\
                  mesh = meshio.read('girder.vtu')\n\
                  largest = numpy.linalg.norm(mesh.point_data['mode_1'], axis=1).max()\n\
                  print(mesh.cells[0].type, *mesh.points.max(axis=0), round(float(largest), 1))";
    let read = Command::new("python3").args(["-c", script]).current_dir(&desk.0).output().unwrap();
    assert_eq!(printed(read, "meshio").trim(), "quad 4000.0 75.0 200.0 1.0");
}
