//! How to run a model, as opposed to what to compute, which the model says.

use gbt_eigen::Engine;

/// Settings that change how a run works or what it keeps, and not its answer.
#[derive(Clone, Copy, Default)]
pub struct Options<'a> {
    pub(crate) engine: Engine,
    pub(crate) shapes: bool,
    /// Whether only the main numbers are wanted.
    pub(crate) is_inner: bool,
    progress: Option<&'a (dyn Fn(&str) + Sync)>,
    pub(crate) trace: Option<&'a (dyn Fn(f64, f64) + Sync)>,
}

impl<'a> Options<'a> {
    /// Uses the pure-Rust eigen engine, which many threads can run at once. ARPACK, the default where it
    /// is built in, is safe on threads too, but serves one at a time.
    pub fn reentrant(self) -> Self {
        Self { engine: Engine::Reentrant, ..self }
    }

    /// Keeps the displaced shapes, for drawing: see [`crate::results::Shapes`].
    pub fn with_shapes(self) -> Self {
        Self { shapes: true, ..self }
    }

    /// Calls `progress` with a few words at the start of each stage.
    pub fn with_progress(self, progress: &'a (dyn Fn(&str) + Sync)) -> Self {
        Self { progress: Some(progress), ..self }
    }

    /// Calls `trace` with the displacement and the load factor at each point of each path to collapse. A path starts at a load
    /// factor of zero, and on several threads paths can interleave.
    #[doc(hidden)]
    pub fn with_trace(self, trace: &'a (dyn Fn(f64, f64) + Sync)) -> Self {
        Self { trace: Some(trace), ..self }
    }

    /// The options of an analysis inside this one, which may run beside others.
    pub(crate) fn inner() -> Self {
        Self { is_inner: true, ..Self::default().reentrant() }
    }

    pub(crate) fn report(&self, stage: impl FnOnce() -> String) {
        if let Some(progress) = self.progress {
            progress(&stage());
        }
    }
}

impl std::fmt::Debug for Options<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter
            .debug_struct("Options")
            .field("engine", &self.engine)
            .field("shapes", &self.shapes)
            .finish_non_exhaustive()
    }
}
