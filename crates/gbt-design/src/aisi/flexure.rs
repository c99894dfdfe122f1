//! Chapter F: members in flexure, without the inelastic reserve.

use super::curves::{self, Distortional};
use super::{Action, Factors, Strength};
use crate::Quantity::Moment;
use crate::check::Working;

pub(super) const FACTORS: Factors = Factors { phi: 0.9, omega: 1.67 };
/// From this multiple of `My`, the global load takes nothing.
const BRACED: f64 = 2.78;

/// F4.1, and F4.2 for holes.
const DISTORTIONAL: Distortional = Distortional {
    plateau: 0.673,
    curve: [0.22, 0.5],
    transition: |net| {
        [
            (0.673 * net.powi(3), "0.673 (Mynet / My)³"),
            (0.673 * (1.7 * net.powf(-2.7) - 0.7), "0.673 (1.7 (My / Mynet)^2.7 − 0.7)"),
        ]
    },
};

/// F2.1, in moments. `My` stands for `Sf Fy`, which is on the safe side where the tension side yields first.
fn global(action: &Action) -> (f64, Working) {
    let mut working = Working::default();
    let yielding = working.put("My", Moment, action.yielding, "first yield of the gross section");
    let critical = action.global.map(|critical| {
        working.put("Mcre", Moment, critical, "the member as it is braced, by GBT, with no local buckling")
    });
    let (nominal, from) = match critical {
        None => (yielding, "My, as the member is fully braced"),
        Some(critical) if critical >= BRACED * yielding => (yielding, "My, as Mcre ≥ 2.78 My"),
        Some(critical) if critical <= 0.56 * yielding => (critical, "Mcre, as Mcre ≤ 0.56 My"),
        Some(critical) => (
            10.0 / 9.0 * yielding * (1.0 - 10.0 * yielding / (36.0 * critical)),
            "(10/9) My (1 − 10 My / (36 Mcre))",
        ),
    };
    (working.put("Mne", Moment, nominal.min(yielding), from), working)
}

/// Whether global buckling lowers the strength.
pub(super) fn is_reduced(action: &Action) -> bool {
    action.global.is_some_and(|critical| critical < BRACED * action.yielding)
}

/// `Mnℓo`: the local strength with `Mne = My`.
pub(super) fn braced(action: &Action) -> (f64, Working) {
    curves::local(action, action.yielding, 'F').unwrap_or((action.yielding, Working::default()))
}

pub(super) fn strengths(action: &Action) -> Vec<Strength> {
    let global = global(action);
    let local = curves::local(action, global.0, 'F');
    curves::named([Some(global), local, DISTORTIONAL.strength(action)], ["F2", "F3.2", "F4"], FACTORS)
}
