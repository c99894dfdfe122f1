//! Chapter F: members in flexure, without the inelastic reserve.

use super::curves::{self, Distortional};
use super::{Action, Strengths};
use crate::Quantity::Moment;
use crate::check::Working;

/// `φ` and `Ω`.
pub(super) const FACTORS: [f64; 2] = [0.9, 1.67];

/// F4.1, and F4.2 for holes.
const DISTORTIONAL: Distortional = Distortional {
    letter: "M",
    quantity: Moment,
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
    let critical = action
        .critical
        .global
        .map(|critical| working.put("Mcre", Moment, critical, "elastic global buckling, by GBT"));
    let (nominal, from) = match critical {
        None => (yielding, "My, as the member is fully braced"),
        Some(critical) if critical >= 2.78 * yielding => (yielding, "My, as Mcre ≥ 2.78 My"),
        Some(critical) if critical <= 0.56 * yielding => (critical, "Mcre, as Mcre ≤ 0.56 My"),
        Some(critical) => (
            10.0 / 9.0 * yielding * (1.0 - 10.0 * yielding / (36.0 * critical)),
            "(10/9) My (1 − 10 My / (36 Mcre))",
        ),
    };
    (working.put("Mne", Moment, nominal.min(yielding), from), working)
}

/// `Mnℓo`: the local strength with `Mne = My`.
pub(super) fn braced(action: &Action) -> f64 {
    curves::local(action, action.yielding, ("M", Moment), 'F').map_or(action.yielding, |local| local.0)
}

pub(super) fn strengths(action: &Action, axis: &str) -> Strengths {
    let global = global(action);
    let local = curves::local(action, global.0, ("M", Moment), 'F');
    Strengths {
        required: action.required,
        nominal: [Some(global), local, DISTORTIONAL.strength(action)],
        factors: FACTORS,
        chapter: 'F',
        name: format!("bending about {axis}"),
    }
}
