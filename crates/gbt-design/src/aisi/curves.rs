//! The local and distortional curves, which columns and beams share but for their constants.

use super::Action;
use crate::Quantity;
use crate::check::Working;

/// `[1 − c (critical / limit)^e] (critical / limit)^e limit`, the form of every direct strength curve.
fn winter(limit: f64, critical: f64, [coefficient, exponent]: [f64; 2]) -> f64 {
    let share = (critical / limit).powf(exponent);
    (1.0 - coefficient * share) * share * limit
}

/// The local strength of a column (E3.2) or a beam (F3.2), given its global one.
pub(super) fn local(
    action: &Action,
    global: f64,
    (letter, quantity): (&str, Quantity),
    chapter: char,
) -> Option<(f64, Working)> {
    action.critical.local.or(action.net)?;
    let mut working = Working::default();
    let mut nominal = working.put(format!("{letter}ne"), quantity, global, "from the global check");
    if let Some(critical) = action.critical.local {
        working.put(format!("{letter}crℓ"), quantity, critical, "elastic local buckling, by GBT");
        let slenderness =
            working.number("λℓ", (global / critical).sqrt(), format!("√({letter}ne / {letter}crℓ)"));
        let (value, from) = match slenderness <= 0.776 {
            true => (global, format!("{letter}ne, as λℓ ≤ 0.776")),
            false => (
                winter(global, critical, [0.15, 0.4]).min(global),
                format!("(1 − 0.15 λℓ^−0.8) λℓ^−0.8 {letter}ne"),
            ),
        };
        nominal = working.put(format!("{letter}nℓ"), quantity, value, from);
    }
    if let Some(net) = action.net {
        working.put(format!("{letter}ynet"), quantity, net, "first yield at a hole");
        nominal = working.put(
            format!("{letter}nℓ"),
            quantity,
            nominal.min(net),
            format!("at most {letter}ynet, {chapter}3.2.2"),
        );
    }
    Some((nominal, working))
}

/// The constants that set the distortional curves of columns and beams apart.
#[derive(Clone, Copy)]
pub(super) struct Distortional {
    pub letter: &'static str,
    pub quantity: Quantity,
    /// The slenderness up to which the section yields.
    pub plateau: f64,
    pub curve: [f64; 2],
    /// `λd1` and `λd2` for a share of net over gross yield, each with its formula.
    pub transition: fn(f64) -> [(f64, &'static str); 2],
}

impl Distortional {
    pub fn strength(&self, action: &Action) -> Option<(f64, Working)> {
        let (Self { letter, quantity, plateau, curve: [coefficient, exponent], .. }, mut working) =
            (*self, Working::default());
        let yielding =
            working.put(format!("{letter}y"), quantity, action.yielding, "first yield of the gross section");
        let critical = working.put(
            format!("{letter}crd"),
            quantity,
            action.critical.distortional?,
            "elastic distortional buckling, by GBT",
        );
        let slenderness =
            working.number("λd", (yielding / critical).sqrt(), format!("√({letter}y / {letter}crd)"));
        let on_curve =
            |slenderness: f64| winter(yielding, yielding / slenderness.powi(2), self.curve).min(yielding);
        let formula =
            |name: &str| format!("(1 − {coefficient} {name}^−{0}) {name}^−{0} {letter}y", 2.0 * exponent);
        let mut found = match slenderness <= plateau {
            true => (yielding, format!("{letter}y, as λd ≤ {plateau}")),
            false => (on_curve(slenderness), formula("λd")),
        };
        if let Some(net) = action.net {
            working.put(format!("{letter}ynet"), quantity, net, "first yield at a hole");
            let [first, second] = (self.transition)(net / yielding);
            let (first, second) =
                (working.number("λd1", first.0, first.1), working.number("λd2", second.0, second.1));
            if slenderness <= first {
                found = (net, format!("{letter}ynet, as λd ≤ λd1"));
            } else if slenderness <= second {
                let end = working.put(format!("{letter}d2"), quantity, on_curve(second), formula("λd2"));
                let between = net - (net - end) * (slenderness - first) / (second - first);
                if between < found.0 {
                    found = (
                        between,
                        format!("{letter}ynet − ({letter}ynet − {letter}d2) (λd − λd1) / (λd2 − λd1)"),
                    );
                }
            }
        }
        Some((working.put(format!("{letter}nd"), quantity, found.0, found.1), working))
    }
}
