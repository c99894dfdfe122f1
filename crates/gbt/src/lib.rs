//! Buckling, vibration and first-order analysis of thin-walled members by Generalized Beam Theory.
//!
//! A [`Model`] is the same JSON that the `gbt` program reads, and [`Results`] serialise to what it prints.
//!
//! ```
//! let mut model = gbt::Model::from_json(r#"{
//!     "material": {"E": 210000, "nu": 0.3},
//!     "section": {"shape": "i", "h": 400, "b": 150, "tf": 8, "tw": 3},
//!     "length": 4000,
//!     "supports": [{"x": 0, "type": "fork"}, {"x": "end", "type": "fork"}],
//!     "loads": [{"type": "point", "x": "50%", "at": "top", "fz": -1000, "width": 100}]
//! }"#)?;
//! let slender = model.run()?;
//! assert_eq!(slender.modes()[0].class, gbt::Family::Local);
//!
//! model.set("section.tw", 6)?;
//! assert!(model.run()?.load_factor() > slender.load_factor());
//! # Ok::<(), gbt::Error>(())
//! ```
//!
//! To run many variants on all cores, see [`Sweep`].

mod analysis;
mod error;
mod model;
mod options;
pub mod results;
mod sweep;

pub use error::Error;
pub use model::Model;
pub use options::Options;
pub use results::{Family, Results, SectionResults};
pub use sweep::{Row, Sweep};
