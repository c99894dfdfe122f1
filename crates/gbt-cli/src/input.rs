//! Reading a model from a file or from standard input.

use crate::failure::{Failure, Outcome, say};
use crate::progress::Progress;
use gbt_model::{Document, limits};
use std::fs::File;
use std::io::Read;
use std::path::Path;

/// A model, and what to call it in messages.
pub struct Input {
    pub name: String,
    pub model: gbt::Model,
}

pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// The bytes of a file. Just enough is read past a limit for the reader to tell that it was passed.
pub fn bytes(path: &Path) -> Outcome<Vec<u8>> {
    let read = |source: &mut dyn Read| {
        let mut bytes = Vec::new();
        source.take(limits::TEXT_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        if Document::is_mat_file(&bytes) {
            source.take((limits::FILE_BYTES + 1 - bytes.len()) as u64).read_to_end(&mut bytes)?;
        }
        Ok(bytes)
    };
    let result = if is_standard(path) {
        read(&mut std::io::stdin())
    } else {
        File::open(path).and_then(|mut file| read(&mut file))
    };
    result.map_err(|error| unreadable(path, &error))
}

pub fn unreadable(path: &Path, error: &std::io::Error) -> Failure {
    Failure::input(path.display(), format_args!("cannot read it: {error}; check the path"))
}

pub fn name(path: &Path) -> String {
    if is_standard(path) { "standard input".into() } else { path.display().to_string() }
}

impl Input {
    pub fn read(path: &Path) -> Outcome<Self> {
        let name = name(path);
        let model =
            gbt::Model::from_bytes(&bytes(path)?).map_err(|error| Failure::of_model(&name, &error))?;
        Ok(Self { name, model })
    }

    /// Puts the model's name to an error of the library.
    pub fn named<T>(&self, result: Result<T, gbt::Error>) -> Outcome<T> {
        result.map_err(|error| Failure::of_model(&self.name, &error))
    }

    /// Runs the model, with a progress bar.
    pub fn run(&self, options: gbt::Options) -> Outcome<gbt::Results> {
        self.named(Progress::during(options, |options| self.model.run_with(options)))
    }

    /// The model as the report crate needs it, to draw or mesh it.
    pub fn document(&self) -> Document {
        Document::from_value(self.model.value().clone())
    }

    /// The problem that these results are of.
    pub fn problem_of(&self, results: &gbt::Results) -> Outcome<gbt_model::Problem> {
        gbt_report::problem_of(&self.model, results).map_err(|error| Failure::input(&self.name, error))
    }

    /// The problem, under its worst loading if it has several.
    pub fn problem(&self) -> Outcome<gbt_model::Problem> {
        let problem = self.document().problem().map_err(|error| Failure::input(&self.name, error))?;
        if problem.loadings.is_single() {
            return Ok(problem);
        }
        let results = self.run(gbt::Options::default())?;
        say(format_args!("gbt: the shell model is of {}", gbt_report::text::loading(&results)));
        self.problem_of(&results)
    }
}
