//! A progress bar that appears on a terminal once work has taken a second.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::io::IsTerminal;
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::thread::JoinHandle;
use std::time::Duration;

/// The bar is cleared when this is dropped.
pub struct Progress {
    pub bar: ProgressBar,
    timer: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    /// A bar of `steps`, or a spinner if their number is not known.
    pub fn new(steps: Option<usize>) -> Self {
        let bar =
            ProgressBar::with_draw_target(steps.map(|steps| steps as u64), ProgressDrawTarget::hidden());
        let timer = std::io::stderr().is_terminal().then(|| {
            let (bar, (done, waiting)) = (bar.clone(), channel());
            let reveal = move || {
                if waiting.recv_timeout(Duration::from_secs(1)) == Err(RecvTimeoutError::Timeout) {
                    let template = if steps.is_some() {
                        "{bar:40} {pos}/{len}, {eta} left"
                    } else {
                        "{spinner} {elapsed} {msg}"
                    };
                    bar.set_style(
                        ProgressStyle::with_template(template)
                            .unwrap_or_else(|_| ProgressStyle::default_bar()),
                    );
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                    bar.enable_steady_tick(Duration::from_millis(100));
                }
            };
            (done, std::thread::spawn(reveal))
        });
        Self { bar, timer }
    }

    /// Runs `work`, with options that report its stages.
    pub fn during<T>(options: gbt::Options, work: impl FnOnce(gbt::Options) -> T) -> T {
        if !std::io::stderr().is_terminal() {
            return work(options);
        }
        let progress = Self::new(None);
        let bar = progress.bar.clone();
        work(options.with_progress(&move |stage| bar.set_message(stage.to_owned())))
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((done, timer)) = self.timer.take() {
            drop(done);
            let _ = timer.join();
        }
        self.bar.finish_and_clear();
    }
}
