//! The buckling curves of EN 1993-1-1: tables 6.1 to 6.4, and equations 6.49 and 6.56.

use crate::check::Working;

/// A buckling curve.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Curve {
    /// `α` = 0.13.
    A0,
    /// 0.21.
    A,
    /// 0.34.
    B,
    /// 0.49.
    C,
    /// 0.76.
    D,
}

impl Curve {
    fn imperfection(self) -> f64 {
        [0.13, 0.21, 0.34, 0.49, 0.76][self as usize]
    }

    /// `Φ`.
    fn phi(self, slenderness: f64) -> f64 {
        0.5 * (1.0 + self.imperfection() * (slenderness - 0.2) + slenderness.powi(2))
    }

    /// `χ`.
    pub(super) fn reduction(self, slenderness: f64) -> f64 {
        let phi = self.phi(slenderness);
        (phi + (phi * phi - slenderness.powi(2)).sqrt()).recip().min(1.0)
    }

    /// `χ`, with its steps. `suffix` sets the symbols apart, and `source` is where the curve comes from.
    pub(super) fn worked(self, slenderness: f64, suffix: &str, source: &str, working: &mut Working) -> f64 {
        let name = ["a0", "a", "b", "c", "d"][self as usize];
        working.number(format!("α{suffix}"), self.imperfection(), format!("curve {name}, {source}"));
        working.number(format!("Φ{suffix}"), self.phi(slenderness), "0.5 (1 + α (λ − 0.2) + λ²)");
        working.number(format!("χ{suffix}"), self.reduction(slenderness), "1 / (Φ + √(Φ² − λ²)), at most 1")
    }
}

/// How a section is made, as the tables tell sections apart.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Make {
    /// An I section.
    I {
        /// Whether it is rolled, and not welded.
        is_rolled: bool,
        /// `h / b`.
        proportion: f64,
        /// The thickness of its flanges, in millimetres.
        flange: f64,
    },
    /// A hot-finished hollow section.
    HotFinished,
    /// A cold-formed hollow section, or a box whose welds may be thick.
    OtherClosed,
    /// An angle.
    Angle,
    /// Any other open section.
    Other,
}

impl Make {
    /// The curves for buckling about y and z (table 6.2), and for lateral-torsional buckling (table 6.4).
    pub(super) fn curves(self, is_s460: bool) -> [Curve; 3] {
        use Curve::{A, A0, B, C, D};
        let graded = |usual: [Curve; 2], stronger: [Curve; 2]| if is_s460 { stronger } else { usual };
        let [y, z] = match self {
            Self::I { is_rolled: true, flange, .. } if flange > 100.0 => graded([D, D], [C, C]),
            Self::I { is_rolled: true, proportion, flange } if proportion > 1.2 && flange <= 40.0 => {
                graded([A, B], [A0, A0])
            }
            Self::I { is_rolled: true, .. } => graded([B, C], [A, A]),
            Self::I { flange, .. } if flange <= 40.0 => [B, C],
            Self::I { .. } => [C, D],
            Self::HotFinished => graded([A, A], [A0, A0]),
            Self::Angle => [B, B],
            Self::OtherClosed | Self::Other => [C, C],
        };
        let lateral = match self {
            Self::I { is_rolled, proportion, .. } => {
                [[C, D], [A, B]][usize::from(is_rolled)][usize::from(proportion > 2.0 + 1e-9)]
            }
            _ => D,
        };
        [y, z, lateral]
    }
}
