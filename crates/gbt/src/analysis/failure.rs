//! What can go wrong in an analysis, and how to tell the user.

use crate::Error;
use gbt_model::{Document, InputError};

#[derive(Debug)]
pub(crate) enum Failure {
    /// A fault of the model that shows only during the analysis.
    Input(InputError),
    Numerical(gbt_beam::Error),
    /// Round-off may have changed the result by this fraction.
    RoundOff(f64),
    /// The loads that act as given are above the buckling load.
    Unstable,
    /// The member carries only this share of its permanent loads.
    Collapses(f64),
    /// With the deflection before buckling, beam theory has no solution.
    NoDeflectedSolution,
    /// One of those, under the combination of this name if there is one.
    Under(Option<String>, Box<Failure>),
}

pub(crate) type Solved<T> = Result<T, Failure>;

impl From<gbt_beam::Error> for Failure {
    fn from(error: gbt_beam::Error) -> Self {
        Self::Numerical(error)
    }
}

impl From<gbt_eigen::Error> for Failure {
    fn from(error: gbt_eigen::Error) -> Self {
        Self::Numerical(error.into())
    }
}

impl From<gbt_section::ModesError> for Failure {
    fn from(error: gbt_section::ModesError) -> Self {
        Self::Numerical(error.into())
    }
}

impl Failure {
    pub fn explained(self, document: &Document) -> Error {
        const EXTREME: &str = "look for extreme proportions, very weak or very stiff springs, or supports that barely stop a motion";
        let input = |error| Error::refused(document.locate(error));
        match self {
            Self::Input(error) => input(error),
            Self::Under(name, failure) => {
                let mut error = failure.explained(document);
                let (Error::Input { message, .. } | Error::Analysis(message)) = &mut error;
                                if let Some(name) = name {
                    message.insert_str(0, &format!("in the combination {name:?}, "));
                }
                error
            }
            Self::Numerical(error @ gbt_beam::Error::Memory(_)) => input(InputError::new(
                "",
                format!("{error}, over the limit of {} GB; use a coarser \"mesh\", or analyse a shorter part of the member", gbt_beam::MEMORY_LIMIT / 1_000_000_000),
            )),
            Self::Numerical(error @ (gbt_beam::Error::NothingMoves | gbt_beam::Error::Mechanism(_) | gbt_beam::Error::LoosePart(..))) => {
                input(InputError::new("supports", format!("{error}; change the supports, or let more modes take part")))
            }
            Self::Numerical(error) => Error::Analysis(format!("{error}; {EXTREME}")),
            Self::RoundOff(size) => Error::Analysis(format!(
                "round-off could change the result by {:.1}%, so none is given; {EXTREME}. For a very slender member use \"theory\": \"vlasov\"",
                100.0 * size.min(1.0)
            )),
            Self::Unstable => Error::Analysis(
                "the member buckles under the loads that act as given (the permanent ones, or in vibration all); reduce them, or run a buckling analysis with them as variable loads".into(),
            ),
            Self::Collapses(share) => Error::Analysis(format!(
                "the member was found to carry only {:.0}% of its permanent loads; reduce them, or make them variable to see how it fails",
                (100.0 * share).floor()
            )),
            Self::NoDeflectedSolution => Error::Analysis(
                "with its deflection before buckling this beam does not buckle sideways, as when it is bent about its minor axis; remove \"prebuckling_deflections\"".into(),
            ),
        }
    }
}
