//! Why the program stops early, and the exit status for it.

use std::fmt::Display;
use std::io::Write;
use std::process::ExitCode;

#[derive(Debug)]
pub enum Failure {
    /// A model, an argument or a file is at fault.
    Input(String),
    /// An analysis or a check failed.
    Analysis(String),
    Interrupted(String),
    /// Whatever was reading the output has had enough, which is no fault.
    ClosedPipe,
}

pub type Outcome<T = ()> = Result<T, Failure>;

/// Writes a line to standard error, if anything is there to take it.
pub fn say(message: impl Display) {
    let _ = writeln!(std::io::stderr(), "{}", gbt_report::printable(&message.to_string()));
}

impl Failure {
    /// A fault in something that has a name, such as a file or a flag.
    pub fn input(name: impl Display, fault: impl Display) -> Self {
        Self::Input(format!("{name}: {fault}"))
    }

    /// An error of the library, about the model called `name`.
    pub fn of_model(name: &str, error: &gbt::Error) -> Self {
        match error {
            gbt::Error::Input { .. } => Self::input(name, error),
            _ => Self::Analysis(format!("{name}: {error}")),
        }
    }

    pub fn exit(self) -> ExitCode {
        let (message, status) = match self {
            Self::Input(message) => (message, 2),
            Self::Analysis(message) => (message, 1),
            Self::Interrupted(message) => (message, 130),
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        say(format_args!("gbt: {message}"));
        ExitCode::from(status)
    }
}
