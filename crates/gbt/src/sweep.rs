//! Many variants of one model, in parallel.

use crate::{Error, Model, Options, Results};
use serde_json::Value;
use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

/// Fields that change together, each with its values.
type Axis = Vec<(String, Vec<Value>)>;

/// Every combination of the values given for some fields of a model.
///
/// ```
/// use std::ops::ControlFlow;
///
/// let column = gbt::Model::from_json(r#"{
///     "material": {"E": 210000, "nu": 0.3},
///     "section": {"shape": "box", "h": 100, "b": 100, "t": 4},
///     "supports": [{"x": 0, "type": "fork"}, {"x": "end", "type": "fork"}],
///     "loads": [{"type": "compression", "P": 1000}]
/// }"#)?;
/// let mut factors = Vec::new();
/// gbt::Sweep::new(column).vary("length", [5000, 10000])?.run(|row| {
///     factors.extend(row.results.ok().and_then(|results| results.load_factor()));
///     ControlFlow::Continue(())
/// });
/// assert!((factors[0] / factors[1] - 4.0).abs() < 0.05);
/// # Ok::<(), gbt::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Sweep {
    model: Model,
    axes: Vec<Axis>,
    shard: usize,
    shards: usize,
}

/// One run of a sweep.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Row {
    /// Its place in the whole sweep, from 0. The last field varies fastest.
    pub index: usize,
    /// The value of each of [`Sweep::paths`].
    pub values: Vec<Value>,
    /// What came of it.
    pub results: Result<Results, Error>,
}

impl Sweep {
    /// The most runs in one sweep.
    pub const MOST_RUNS: usize = 1_000_000;

    /// A sweep of one run: the model as it is.
    pub fn new(model: Model) -> Self {
        Self { model, axes: Vec::new(), shard: 0, shards: 1 }
    }

    /// Combines every run so far with each of `values` for the field at `path`.
    pub fn vary(
        mut self,
        path: &str,
        values: impl IntoIterator<Item = impl Into<Value>>,
    ) -> Result<Self, Error> {
        self.axes.push(Axis::new());
        self.with(path, values)
    }

    /// Changes another field in step with the one last given to [`Sweep::vary`].
    pub fn with(
        mut self,
        path: &str,
        values: impl IntoIterator<Item = impl Into<Value>>,
    ) -> Result<Self, Error> {
        let values: Vec<Value> = values.into_iter().take(Self::MOST_RUNS + 1).map(Into::into).collect();
        if self.paths().any(|known| known == path) {
            return Err(Error::input(path, "this field is varied twice; give all its values at once"));
        }
        let Some(axis) = self.axes.last_mut() else {
            return Err(Error::input(
                path,
                "there is no varied field for this one to follow; vary one first",
            ));
        };
        let expected = axis.first().map_or(values.len().max(1), |first| first.1.len());
        if values.len() != expected {
            return Err(Error::input(path, format!("there are {} values; give {expected}", values.len())));
        }
        axis.push((path.into(), values));
        if self.total() > Self::MOST_RUNS {
            return Err(Error::input(
                path,
                format!("the sweep is over the limit of {} runs; give fewer values", Self::MOST_RUNS),
            ));
        }
        self.variant(0).1?;
        Ok(self)
    }

    /// Keeps every `count`-th run, from the one at `index`. The shards of one count together are the whole sweep.
    pub fn shard(self, index: usize, count: usize) -> Result<Self, Error> {
        if index >= count {
            return Err(Error::input("", format!("there is no shard {index} of {count}; count them from 0")));
        }
        Ok(Self { shard: index, shards: count, ..self })
    }

    /// The fields that vary.
    pub fn paths(&self) -> impl Iterator<Item = &str> {
        self.axes.iter().flatten().map(|field| field.0.as_str())
    }

    /// The number of runs in this shard.
    pub fn runs(&self) -> usize {
        self.total().saturating_sub(self.shard).div_ceil(self.shards)
    }

    /// Refuses a sweep whose every run would fail for the same misspelt key.
    pub fn check(&self) -> Result<(), Error> {
        let form = |index| self.variant(index).1?.0.check_form().map_err(Error::refused);
        if (1..self.total().min(100)).any(|index| form(index).is_ok()) { Ok(()) } else { form(0) }
    }

    fn total(&self) -> usize {
        self.axes.iter().fold(1, |total: usize, axis| total.saturating_mul(axis[0].1.len()))
    }

    fn variant(&self, index: usize) -> (Vec<Value>, Result<Model, Error>) {
        let (mut values, mut stride) = (Vec::new(), self.total());
        for axis in &self.axes {
            stride /= axis[0].1.len();
            values.extend(axis.iter().map(|(_, all)| all[index / stride % all.len()].clone()));
        }
        let mut model = self.model.clone();
        let set = self.paths().zip(&values).try_for_each(|(path, value)| model.set(path, value.clone()));
        (values, set.map(|()| model))
    }

    /// Runs on rayon's threads, and hands each row to `receive` in order, as soon as those before it are done.
    /// After `receive` breaks, no new run starts, and it gets the rows of those that had.
    pub fn run(&self, receive: impl FnMut(Row) -> ControlFlow<()> + Send) {
        let (next, stopped) = (AtomicUsize::new(0), AtomicBool::new(false));
        let delivery = Mutex::new((receive, BTreeMap::new(), 0));
        rayon::broadcast(|_| {
            while !stopped.load(Ordering::Relaxed) {
                let turn = next.fetch_add(1, Ordering::Relaxed);
                if turn >= self.runs() {
                    break;
                }
                let index = self.shard + turn * self.shards;
                let (values, model) = self.variant(index);
                let row = Row {
                    index,
                    values,
                    results: model.and_then(|model| model.run_with(Options::default().reentrant())),
                };
                let (receive, waiting, due) = &mut *delivery.lock().unwrap_or_else(PoisonError::into_inner);
                waiting.insert(turn, row);
                while let Some(row) = waiting.remove(due) {
                    *due += 1;
                    stopped.fetch_or(receive(row).is_break(), Ordering::Relaxed);
                }
            }
        });
    }
}
