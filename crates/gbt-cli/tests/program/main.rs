//! The `gbt` program, run as its users run it. Tests that need CalculiX or meshio are ignored by default;
//! `./just test` installs those and runs them.

mod commands;
mod files;
mod manual;
mod shells;

use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// An empty folder to work in, with copies of `models/` and `validation/`.
struct Desk(tempfile::TempDir);

impl Desk {
    fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        for folder in ["models", "validation"] {
            std::fs::create_dir(desk.path(folder)).unwrap();
            for entry in repository().join(folder).read_dir().unwrap().flatten() {
                std::fs::copy(entry.path(), desk.path(folder).join(entry.file_name())).unwrap();
            }
        }
        std::fs::copy(repository().join("crates/gbt-model/tests/files/channel.mat"), desk.path("stud.mat"))
            .unwrap();
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn write(&self, name: &str, text: impl ToString) {
        std::fs::write(self.path(name), text.to_string()).unwrap();
    }

    /// Writes the plate girder of `models/`, with the keys of `changes` replaced.
    fn write_girder(&self, name: &str, changes: Value) {
        let mut model: Value = serde_json::from_str(&self.read("models/plate-girder.json")).unwrap();
        changes.as_object().unwrap().iter().for_each(|(key, value)| model[key] = value.clone());
        self.write(name, model);
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_gbt"));
        command.args(shlex::split(arguments).unwrap()).current_dir(&self.0);
        command
    }

    #[track_caller]
    fn gbt(&self, arguments: &str) -> String {
        printed(self.command(arguments).output().unwrap(), arguments)
    }

    #[track_caller]
    fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.gbt(&format!("{arguments} --json"))).unwrap()
    }

    /// The message of a command that must end with `status`.
    #[track_caller]
    fn fails(&self, arguments: &str, status: i32) -> String {
        let output = self.command(arguments).output().unwrap();
        assert_eq!(output.status.code(), Some(status), "{arguments}: {output:?}");
        String::from_utf8(output.stderr).unwrap()
    }
}

#[track_caller]
fn printed(output: Output, what: &str) -> String {
    let [text, errors] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success(), "{what}: {errors}{text}");
    text
}
