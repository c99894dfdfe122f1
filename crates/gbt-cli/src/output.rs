//! Writing results. A file is written whole or not at all, and never in place of the input.

use crate::failure::{Failure, Outcome};
use crate::input::is_standard;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

fn unwritable(name: impl std::fmt::Display, error: &io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::input(
            name,
            format_args!(
                "cannot write it: {}; check the folder, its permissions and its free space",
                error.kind()
            ),
        ),
    }
}

/// Writes to standard output at once.
pub fn print(text: &str) -> Outcome {
    let mut stdout = io::stdout().lock();
    stdout
        .write_all(text.as_bytes())
        .and_then(|()| stdout.flush())
        .map_err(|error| unwritable("standard output", &error))
}

/// Whether a path stands for standard output, a device or a pipe, which is written to as it is.
pub fn is_stream(path: &Path) -> bool {
    is_standard(path) || path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// The file that a path leads to, through any links.
fn resolved(path: &Path) -> io::Result<PathBuf> {
    path.canonicalize().or_else(|_| {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        Ok(folder.canonicalize()?.join(path.file_name().ok_or(io::ErrorKind::InvalidInput)?))
    })
}

/// Refuses outputs that could not be written, or that would replace an input or each other, before any work is done.
pub fn check<'a>(inputs: &[&Path], outputs: impl IntoIterator<Item = &'a Path>) -> Outcome {
    let mut taken = Vec::new();
    for path in outputs.into_iter().filter(|path| !is_stream(path)) {
        let refuse = |fault| Err(Failure::input(path.display(), fault));
        let handle = same_file::Handle::from_path(path).ok();
        let of_input = |input: &&Path| {
            if is_standard(input) {
                same_file::Handle::stdin().ok()
            } else {
                input.is_file().then(|| same_file::Handle::from_path(input).ok())?
            }
        };
        if handle.is_some() && inputs.iter().any(|input| of_input(input) == handle) {
            return refuse("this is the input, which is never replaced; choose another name for the output");
        }
        if path.is_dir() || path.as_os_str().to_string_lossy().ends_with(std::path::is_separator) {
            return refuse("this is a folder; give the name of a file");
        }
        let target = Draft::new(path)?.target;
        if taken.contains(&target) {
            return refuse("two outputs have this name; give each its own");
        }
        taken.push(target);
    }
    Ok(())
}

/// A file being written beside its destination. It vanishes unless it is finished.
pub struct Draft {
    file: NamedTempFile,
    target: PathBuf,
}

impl Draft {
    pub fn new(path: &Path) -> Outcome<Self> {
        let create = || {
            let target = resolved(path)?;
            let (mut builder, prefix) = (
                tempfile::Builder::new(),
                target.file_name().unwrap_or_default().to_string_lossy().chars().take(40).collect::<String>()
                    + ".",
            );
            let open = |path: &Path| std::fs::File::create_new(path);
            let file = builder
                .prefix(&prefix)
                .suffix(".partial")
                .make_in(target.parent().unwrap_or(&target), open)?;
            if let Ok(existing) = target.metadata() {
                file.as_file().set_permissions(existing.permissions())?;
            }
            Ok(Self { file, target })
        };
        create().map_err(|error| unwritable(path.display(), &error))
    }

    pub fn write(&mut self, text: &str) -> Outcome {
        self.file.write_all(text.as_bytes()).map_err(|error| unwritable(self.target.display(), &error))
    }

    pub fn finish(self) -> Outcome {
        self.file
            .persist(&self.target)
            .map(drop)
            .map_err(|error| unwritable(self.target.display(), &error.error))
    }
}

/// Writes to what [`is_stream`].
pub fn stream(path: &Path, text: &str) -> Outcome {
    if is_standard(path) {
        return print(text);
    }
    let written = std::fs::OpenOptions::new()
        .append(true)
        .open(path)
        .and_then(|mut file| file.write_all(text.as_bytes()));
    written.map_err(|error| unwritable(path.display(), &error))
}

/// Writes each text to its path. No file is replaced until all are written.
pub fn write_all<'a>(outputs: impl IntoIterator<Item = (&'a Path, String)>) -> Outcome {
    let (streams, files): (Vec<_>, Vec<_>) = outputs.into_iter().partition(|(path, _)| is_stream(path));
    let drafts = files
        .into_iter()
        .map(|(path, text)| Draft::new(path).and_then(|mut draft| draft.write(&text).map(|()| draft)));
    drafts.collect::<Outcome<Vec<_>>>()?.into_iter().try_for_each(Draft::finish)?;
    streams.into_iter().try_for_each(|(path, text)| stream(path, &text))
}

/// Writes to the file, or else to standard output.
pub fn write_or_print(path: Option<&Path>, text: String) -> Outcome {
    write_all([(path.unwrap_or(Path::new("-")), text)])
}
