//! Chapter E: members in compression.

use super::curves::{self, Distortional};
use super::{Action, Factors, Strength};
use crate::Quantity::Force;
use crate::check::Working;

const FACTORS: Factors = Factors { phi: 0.85, omega: 1.8 };

/// E4.1, and E4.2 for holes.
const DISTORTIONAL: Distortional = Distortional {
    plateau: 0.561,
    curve: [0.25, 0.6],
    transition: |net| {
        [
            (0.561 * net, "0.561 Pynet / Py"),
            (0.561 * (14.0 * net.powf(-0.4) - 13.0), "0.561 (14 (Py / Pynet)^0.4 − 13)"),
        ]
    },
};

/// E2.
fn global(action: &Action) -> (f64, Working) {
    let mut working = Working::default();
    let yielding = working.put("Py", Force, action.yielding, "Ag Fy");
    let (nominal, from) = action.global.map_or((yielding, "Py, as the member is fully braced"), |critical| {
        action.modified.iter().for_each(|modified| working.append(modified));
        let from = if action.modified.is_some() {
            "the lesser of that and the member's own load as it is fastened, by GBT"
        } else {
            "the member as it is braced, by GBT, with no local buckling"
        };
        working.put("Pcre", Force, critical, from);
        match working.number("λc", (yielding / critical).sqrt(), "√(Py / Pcre)") {
            slenderness if slenderness <= 1.5 => {
                (0.658_f64.powf(slenderness.powi(2)) * yielding, "0.658^(λc²) Py, as λc ≤ 1.5")
            }
            _ => (0.877 * critical, "0.877 Py / λc², as λc > 1.5"),
        }
    });
    (working.put("Pne", Force, nominal, from), working)
}

/// Whether local buckling lowers the strength of a stub column.
pub(super) fn is_slender(action: &Action) -> bool {
    action.local.as_ref().is_some_and(|own| action.yielding > curves::LOCAL_PLATEAU.powi(2) * own.value)
}

pub(super) fn strengths(action: &Action) -> Vec<Strength> {
    let global = global(action);
    let local = curves::local(action, global.0, 'E');
    curves::named([Some(global), local, DISTORTIONAL.strength(action)], ["E2", "E3.2", "E4"], FACTORS)
}
