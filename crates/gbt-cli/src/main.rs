//! The `gbt` program.
fn main() {
    let a: Vec<String> = std::env::args().collect();
    let m = gbt::Model::from_bytes(&std::fs::read(&a[2]).unwrap());
    let r = m.and_then(|m| {
        if a[1] == "section" {
            m.section().map(|r| serde_json::to_string(&r).unwrap())
        } else {
            m.run().map(|r| serde_json::to_string(&r).unwrap())
        }
    });
    match r {
        Ok(t) => println!("{t}"),
        Err(e) => {
            eprintln!("{e}");
            std::process::exit(2)
        }
    }
}
