//! The command line. The doc comments are the text of `--help`.

use clap::builder::PossibleValuesParser;
use clap::{Args, Parser, Subcommand, ValueEnum};
use std::path::PathBuf;

/// Buckling of thin-walled members by Generalized Beam Theory
#[derive(Debug, Parser)]
#[command(
    name = "gbt",
    version,
    after_help = "Examples:
  gbt new i -o beam.json                     write a model to start from
  gbt run beam.json                          its buckling loads
  gbt run beam.json --report beam.html       with pictures
  gbt compare beam.json                      beside a shell model

Exit status: 0 for a result, 2 for bad input, 1 for an analysis that fails."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Analyse a model: buckling, vibration, first order or a signature curve
    #[command(after_help = "Examples:
  gbt run beam.json
  gbt run beam.json --report beam.html --vtu beam.vtu
  gbt run stud.mat --csv curve.csv
  gbt new zed | gbt run - --json")]
    Run(Run),
    /// List a section's properties, and on request its deformation modes
    #[command(after_help = "Example:\n  gbt section beam.json --report section.html")]
    Section(Section),
    /// List the catalogue's families, the sections of one family, or one section's properties
    #[command(after_help = "Examples:\n  gbt sections\n  gbt sections IPE\n  gbt sections HE 200 A")]
    Sections {
        /// A family, or a section's name
        name: Vec<String>,
    },
    /// Run a model for many values of its fields, and write a row for each
    #[command(
        after_help = "Values are a list a,b,c; or from:to:count, evenly spaced, or from:to:count:log; a family of the catalogue, as in IPE*; or a JSON list.

Examples:
  gbt sweep beam.json --vary length=2000:8000:13 --vary section.tw=4,6
  gbt sweep beam.json --vary section.b=100,150 --with section.tf=8,12 --json
  gbt sweep beam.json --vary length=2000:8000:100 --shard 2/4 --csv part2.csv"
    )]
    Sweep(Sweep),
    /// Write the member as a shell model for CalculiX or Abaqus
    #[command(after_help = "Examples:
  gbt export beam.json -o beam.inp
  gbt export beam.json --dialect abaqus --imperfection 2.5 -o imperfect.inp")]
    Export(Export),
    /// Solve the member with CalculiX shells too, and compare
    #[command(after_help = "Example:\n  gbt compare beam.json --size 100")]
    Compare(Compare),
    /// Run reference cases, and compare with their expected values
    #[command(after_help = "Example:\n  gbt validate validation --only silva")]
    Validate(Validate),
    /// Print the model file that a CUFSM file stands for
    #[command(after_help = "Example:\n  gbt import stud.mat -o stud.json")]
    Import {
        /// The CUFSM .mat file, or - for standard input
        file: PathBuf,
        /// Write to this file
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Print a model to start from
    #[command(after_help = "Example:\n  gbt new channel -o purlin.json")]
    New {
        /// The shape of its section
        #[arg(default_value = "i", ignore_case = true, value_parser = PossibleValuesParser::new(gbt_model::SHAPES))]
        shape: String,
        /// Write to this file, which must not exist
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Print the JSON Schema of the model file, for editors
    #[command(after_help = "Example:\n  gbt schema > gbt.schema.json")]
    Schema,
    /// Print a script that completes gbt's commands in a shell
    #[command(after_help = "Example:\n  gbt completions bash > gbt.bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// What `run`, `section` and `sweep` have in common.
#[derive(Debug, Args)]
pub struct Common {
    /// The model: a JSON file, a CUFSM .mat file, or - for standard input
    pub model: PathBuf,
    /// Print the results as JSON
    #[arg(long)]
    pub json: bool,
    /// Write a self-contained HTML report
    #[arg(long, value_name = "FILE")]
    pub report: Option<PathBuf>,
    /// Write the plots as SVG
    #[arg(long, value_name = "FILE")]
    pub svg: Option<PathBuf>,
    /// Write the table of results as CSV; a run also writes its shapes, to a name that ends in -shapes.csv
    #[arg(long, value_name = "FILE")]
    pub csv: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub struct Run {
    #[command(flatten)]
    pub common: Common,
    /// Write the shapes and stresses for ParaView
    #[arg(long, value_name = "FILE")]
    pub vtu: Option<PathBuf>,
    /// Use the pure-Rust eigen engine in place of ARPACK
    #[arg(long)]
    pub reentrant: bool,
}

#[derive(Debug, Args)]
pub struct Section {
    #[command(flatten)]
    pub common: Common,
    /// List the deformation modes too
    #[arg(long)]
    pub modes: bool,
}

#[derive(Debug, Args)]
pub struct Sweep {
    #[command(flatten)]
    pub common: Common,
    /// A field and its values; every combination with the other varied fields is run
    #[arg(long, value_name = "PATH=VALUES", required = true)]
    pub vary: Vec<String>,
    /// A field that changes in step with the one varied just before it
    #[arg(long, value_name = "PATH=VALUES")]
    pub with: Vec<String>,
    /// Run only part I of N, counted from 1
    #[arg(long, value_name = "I/N")]
    pub shard: Option<String>,
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
}

/// What `export` and `compare` have in common.
#[derive(Debug, Args)]
pub struct ShellModel {
    /// The model: a JSON file, or - for standard input
    pub model: PathBuf,
    /// The width of the shell elements [default: a tenth of the widest wall]
    #[arg(long, value_parser = positive)]
    pub size: Option<f64>,
}

#[derive(Debug, Clone, Copy, ValueEnum)]
pub enum Dialect {
    Calculix,
    Abaqus,
}

#[derive(Debug, Args)]
pub struct Export {
    #[command(flatten)]
    pub shell: ShellModel,
    /// Write the deck to this file
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The program that will read it
    #[arg(long, value_enum, ignore_case = true, default_value = "calculix")]
    pub dialect: Dialect,
    /// Add a buckling mode with this largest displacement, and ask for a non-linear analysis
    #[arg(long, value_name = "SIZE", allow_negative_numbers = true, value_parser = finite)]
    pub imperfection: Option<f64>,
    /// End the non-linear step at this multiple of the elastic critical load
    #[arg(long, default_value_t = 1.0, value_name = "FACTOR", requires = "imperfection", value_parser = positive)]
    pub up_to: f64,
    /// Which mode to add
    #[arg(long, default_value_t = 1, requires = "imperfection", value_parser = clap::value_parser!(u16).range(1..))]
    pub mode: u16,
}

#[derive(Debug, Args)]
pub struct Compare {
    #[command(flatten)]
    pub shell: ShellModel,
    /// Print the comparison as JSON
    #[arg(long)]
    pub json: bool,
    /// The CalculiX program
    #[arg(long, env = "GBT_CCX", default_value = "ccx", value_name = "PROGRAM")]
    pub ccx: PathBuf,
}

#[derive(Debug, Args)]
pub struct Validate {
    /// Files of cases, one JSON object a line, or folders of such .jsonl files
    #[arg(required = true)]
    pub cases: Vec<PathBuf>,
    /// Run only the cases whose id contains this text
    #[arg(long, value_name = "TEXT")]
    pub only: Option<String>,
    /// Print the checks as JSON
    #[arg(long)]
    pub json: bool,
    /// Write a Markdown page, with its plots in a folder of the same name
    #[arg(long, value_name = "FILE")]
    pub markdown: Option<PathBuf>,
    /// Markdown to put on that page after the plots
    #[arg(long, value_name = "FILE", requires = "markdown")]
    pub notes: Option<PathBuf>,
}

fn finite(text: &str) -> Result<f64, String> {
    text.parse()
        .ok()
        .filter(|value: &f64| value.abs() <= gbt_model::limits::MAGNITUDE)
        .ok_or("give an ordinary number, with a decimal point".into())
}

fn positive(text: &str) -> Result<f64, String> {
    Some(finite(text)?).filter(|&value| value > 0.0).ok_or("give a positive number".into())
}
