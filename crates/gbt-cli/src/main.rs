//! The `gbt` program: arguments, files, progress and exit codes.

mod arguments;
mod commands;
mod failure;
mod input;
mod output;
mod progress;

use arguments::{Arguments, Command};
use clap::{CommandFactory, FromArgMatches};
use failure::Failure;
use std::process::ExitCode;

/// It takes huge pages and keeps them from one mesh to the next, which saves about a tenth of a large run's time.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let matches = Arguments::command().get_matches();
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let outcome = match arguments.command {
        Command::Run(arguments) => commands::run::run(&arguments),
        Command::Section(arguments) => commands::run::section(&arguments),
        Command::Sweep(arguments) => {
            commands::sweep::sweep(&arguments, matches.subcommand_matches("sweep").unwrap_or(&matches))
        }
        Command::Sections { name } => commands::catalogue::sections(&name.join(" ")),
        Command::Export(arguments) => commands::shell::export(&arguments),
        Command::Compare(arguments) => commands::shell::compare(&arguments),
        Command::Validate(arguments) => commands::validate::validate(&arguments),
        Command::Import { file, output } => commands::write::import(&file, output.as_deref()),
        Command::New { shape, output } => commands::write::new(&shape, output.as_deref()),
        Command::Schema => commands::write::schema(),
        Command::Completions { shell } => commands::write::completions(shell),
    };
    outcome.map_or_else(Failure::exit, |()| ExitCode::SUCCESS)
}
