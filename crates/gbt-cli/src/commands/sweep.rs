//! `gbt sweep`.

use super::{values, wanted};
use crate::arguments;
use crate::failure::{Failure, Outcome, say};
use crate::input::Input;
use crate::output::{self, Draft};
use crate::progress::Progress;
use clap::ArgMatches;
use gbt::Sweep;
use gbt_report::sweep::{Columns, Record};
use gbt_report::{html, plot};
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

/// Plots need every row at once, so they are for sweeps up to this size.
const MOST_PLOTTED: usize = 20_000;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// The sweep that the flags describe. Each `--with` follows the `--vary` before it.
fn plan(arguments: &arguments::Sweep, matches: &ArgMatches, input: &Input) -> Outcome<Sweep> {
    let placed =
        |flag: &'static str| matches.indices_of(flag).into_iter().flatten().map(move |place| (place, flag));
    let mut fields: Vec<_> =
        placed("vary").zip(&arguments.vary).chain(placed("with").zip(&arguments.with)).collect();
    fields.sort();
    let mut sweep = Sweep::new(input.model.clone());
    for ((_, flag), text) in fields {
        let refuse = |fault: String| {
            Failure::input(format_args!("--{flag} {}", text.chars().take(60).collect::<String>()), fault)
        };
        let (path, values) = text
            .split_once('=')
            .ok_or_else(|| refuse("give a field and its values, as in length=2000,3000".into()))?;
        let values = values::parse(values).map_err(refuse)?;
        sweep =
            if flag == "vary" { sweep.vary(path.trim(), values) } else { sweep.with(path.trim(), values) }
                .map_err(|error| refuse(error.to_string()))?;
    }
    input.named(sweep.check())?;
    let Some(shard) = &arguments.shard else { return Ok(sweep) };
    let numbers = shard
        .split_once('/')
        .and_then(|(index, count)| Some((index.parse::<usize>().ok()?.checked_sub(1)?, count.parse().ok()?)));
    numbers.and_then(|(index, count)| sweep.shard(index, count).ok()).ok_or_else(|| {
        Failure::input(format_args!("--shard {shard}"), "give I/N with I from 1 to N, as in 2/8")
    })
}

/// Where rows go as they finish.
struct Rows<'a> {
    columns: &'a Columns,
    file: Option<Draft>,
    stream: Option<&'a Path>,
    is_json: bool,
    written: usize,
}

impl Rows<'_> {
    fn csv(&mut self, line: &str) -> Outcome {
        self.file.iter_mut().try_for_each(|file| file.write(line))?;
        self.stream.iter().try_for_each(|path| output::stream(path, line))
    }

    fn json(&self, text: impl FnOnce() -> String) -> Outcome {
        if self.is_json { output::print(&text()) } else { Ok(()) }
    }

    fn add(&mut self, record: &Record) -> Outcome {
        self.written += 1;
        self.csv(&record.csv(self.columns))?;
        self.json(|| {
            format!(
                "{}\n{}",
                if self.written == 1 { "" } else { "," },
                serde_json::Value::from(record.0.clone())
            )
        })
    }
}

pub fn sweep(arguments: &arguments::Sweep, matches: &ArgMatches) -> Outcome {
    let common = &arguments.common;
    let is_printing = common.check_outputs(&[])?;
    let input = Input::read(&common.model)?;
    let sweep = plan(arguments, matches, &input)?;
    let is_plotted = common.report.is_some() || common.svg.is_some();
    if is_plotted && sweep.runs() > MOST_PLOTTED {
        return Err(Failure::input(
            "--report and --svg",
            format_args!("{} runs are over the limit of {MOST_PLOTTED} for plots; use --csv", sweep.runs()),
        ));
    }
    if let Some(threads) = arguments.threads {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads.into())
            .build_global()
            .map_err(|error| Failure::input("--threads", error))?;
    }
    // The first interrupt lets the runs under way finish; a second stops at once.
    let _ = ctrlc::set_handler(|| {
        if INTERRUPTED.swap(true, Ordering::Relaxed) {
            std::process::exit(130)
        }
    });

    let columns = Columns::new(&sweep, &input.document());
    let table = common.csv.as_deref().or((!common.json && !is_printing).then_some(Path::new("-")));
    let (stream, file) =
        (table.filter(|path| output::is_stream(path)), table.filter(|path| !output::is_stream(path)));
    let mut rows = Rows {
        columns: &columns,
        file: file.map(Draft::new).transpose()?,
        stream,
        is_json: common.json,
        written: 0,
    };
    rows.csv(&columns.csv())?;
    rows.json(|| "[".into())?;
    let (progress, mut kept, mut failed, mut writing) =
        (Progress::new(Some(sweep.runs())), Vec::new(), 0, Ok(()));
    let bar = progress.bar.clone();
    sweep.run(|row| {
        let record = Record::new(&sweep, &row);
        failed += usize::from(row.results.is_err());
        if writing.is_ok() {
            writing = bar.suspend(|| rows.add(&record));
        }
        kept.extend(is_plotted.then_some(record));
        bar.inc(1);
        if writing.is_err() || INTERRUPTED.load(Ordering::Relaxed) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    });
    drop(progress);
    writing?;
    rows.json(|| "\n]\n".into())?;
    rows.file.into_iter().try_for_each(Draft::finish)?;

    let title = input.document().title();
    let plots = [
        wanted(common.report.as_deref(), || {
            html::sweep(input.model.value(), title.as_deref(), &columns, &kept)
        }),
        wanted(common.svg.as_deref(), || plot::sweep(title.as_deref(), &kept)),
    ];
    output::write_all(plots.into_iter().flatten())?;
    match (rows.written, failed) {
        (done, _) if done < sweep.runs() => Err(Failure::Interrupted(format!(
            "interrupted; the first {done} of {} rows are kept",
            sweep.runs()
        ))),
        (_, 0) => Ok(()),
        (done, failed) if failed == done => {
            Err(Failure::Analysis(format!("{}: every run failed; each row gives its reason", input.name)))
        }
        (done, failed) => {
            say(format_args!("gbt: warning: {failed} of {done} runs failed; their rows give the reasons"));
            Ok(())
        }
    }
}
