//! Every `gbt` command and every model that the manual or `--help` shows is run.

use super::*;

/// The fenced blocks of a page: the words after the opening fence, and the text.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
}

/// Runs a line as a shell would, with the program under test first on the path.
fn shell(desk: &Desk, line: &str) -> String {
    let folder = Path::new(env!("CARGO_BIN_EXE_gbt")).parent().unwrap();
    let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
    printed(
        Command::new("sh").args(["-ec", line]).env("PATH", path).current_dir(&desk.0).output().unwrap(),
        line,
    )
}

/// A `json` block is a model, saved under the name that follows the word. A `text` block is what the command
/// before it prints.
fn check(path: &Path, with_calculix: bool) {
    let (desk, page, mut last) = (Desk::new(), std::fs::read_to_string(path).unwrap(), String::new());
    for (label, text) in blocks(&page) {
        match label.split_whitespace().collect::<Vec<_>>()[..] {
            ["json", name] => {
                desk.write(name, text);
                desk.gbt(&format!("run {name}"));
            }
            ["sh"] => {
                let lines = text.replace("\\\n", " ");
                let commands = lines.lines().filter(|line| {
                    line.starts_with("gbt ") && (with_calculix || !line.starts_with("gbt compare"))
                });
                commands.for_each(|line| last = shell(&desk, line));
            }
            ["text"] => text.lines().for_each(|line| {
                assert!(last.contains(line), "{path:?} shows\n{line}\nand gbt prints\n{last}")
            }),
            ["json"] => panic!("{path:?}: name the model's file after the word json"),
            _ => {}
        }
    }
    for target in page.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
        assert!(
            target.starts_with("http") || path.parent().unwrap().join(target).exists(),
            "{path:?} links to {target}"
        );
    }
}

#[cfg(unix)]
#[test]
fn the_pages_run() {
    let pages = repository().join("docs").read_dir().unwrap().flatten().map(|entry| entry.path());
    let pages = pages
        .filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .chain(["README.md", "models/README.md"].map(|page| repository().join(page)));
    pages.for_each(|page| check(&page, false));
}

#[cfg(unix)]
#[test]
#[ignore = "needs CalculiX"]
fn the_shell_checks_and_the_examples_in_help_run() {
    ["docs/tutorial.md", "docs/commands.md"].iter().for_each(|page| check(&repository().join(page), true));
    for command in
        ["run", "section", "sweep", "export", "compare", "validate", "import", "new", "schema", "completions"]
    {
        let desk = Desk::new();
        desk.gbt("new i -o beam.json");
        let help = desk.gbt(&format!("{command} --help"));
        let examples: Vec<&str> = help.lines().filter(|line| line.starts_with("  gbt ")).collect();
        assert!(!examples.is_empty(), "{command} has no example");
        examples.iter().for_each(|line| drop(shell(&desk, line)));
    }
}
