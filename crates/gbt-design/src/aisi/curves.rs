//! The local and distortional curves, which columns and beams share but for their constants.

use super::actions::{Action, Critical};
use super::{Factors, Strength};
use crate::check::Working;
use crate::design::Key;

/// The slenderness up to which local buckling takes nothing.
pub(super) const LOCAL_PLATEAU: f64 = 0.776;

/// `[1 − c (critical / limit)^e] (critical / limit)^e limit`, the form of every direct strength curve.
fn winter(limit: f64, critical: f64, [coefficient, exponent]: [f64; 2]) -> f64 {
    let share = (critical / limit).powf(exponent);
    (1.0 - coefficient * share) * share * limit
}

/// The local strength of a column (E3.2) or a beam (F3.2), given its global one.
pub(super) fn local(action: &Action, global: f64, chapter: char) -> Option<(f64, Working)> {
    (action.local.is_some() || action.net.is_some()).then_some(())?;
    let (mut working, letter, quantity) = (Working::default(), action.letter(), action.quantity);
    let mut nominal = working.put(format!("{letter}ne"), quantity, global, "from the global check");
    if let Some(Critical { value, from }) = &action.local {
        let critical = working.put(format!("{letter}crℓ"), quantity, *value, from);
        let slenderness =
            working.number("λℓ", (global / critical).sqrt(), format!("√({letter}ne / {letter}crℓ)"));
        let (value, from) = match slenderness <= LOCAL_PLATEAU {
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

/// The global, local and distortional strengths that there are, with their clauses.
pub(super) fn named(
    all: [Option<(f64, Working)>; 3],
    clauses: [&'static str; 3],
    factors: Factors,
) -> Vec<Strength> {
    let kinds = [
        (Key::Global, "Yielding and global buckling"),
        (Key::Local, "Local buckling"),
        (Key::Distortional, "Distortional buckling"),
    ];
    let strength = |((own, clause), (key, title)): ((Option<(f64, Working)>, _), _)| {
        own.map(|(nominal, working)| Strength { key, title, clause, factors, nominal, working })
    };
    all.into_iter().zip(clauses).zip(kinds).filter_map(strength).collect()
}

/// The constants that set the distortional curves of columns and beams apart.
#[derive(Clone, Copy)]
pub(super) struct Distortional {
    /// The slenderness up to which the section yields.
    pub plateau: f64,
    pub curve: [f64; 2],
    /// `λd1` and `λd2` for a share of net over gross yield, each with its formula.
    pub transition: fn(f64) -> [(f64, &'static str); 2],
}

impl Distortional {
    pub fn strength(&self, action: &Action) -> Option<(f64, Working)> {
        let (Self { plateau, curve: [coefficient, exponent], .. }, mut working) = (*self, Working::default());
        let (letter, quantity, Critical { value, from }) =
            (action.letter(), action.quantity, action.distortional.as_ref()?);
        let yielding =
            working.put(format!("{letter}y"), quantity, action.yielding, "first yield of the gross section");
        let critical = working.put(format!("{letter}crd"), quantity, *value, from);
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

#[cfg(test)]
mod tests {
    //! The values are worked from the equations as the package AISIS100.jl has them.

    use super::super::actions::{Action, Critical};
    use super::super::{Strength, compression, flexure, least};
    use crate::Quantity;

    fn strengths(
        is_bent: bool,
        net: Option<f64>,
        [local, distortional, global]: [Option<f64>; 3],
    ) -> Vec<Strength> {
        let [local, distortional] =
            [local, distortional].map(|own| own.map(|value| Critical { value, from: String::new() }));
        let quantity = if is_bent { Quantity::Moment } else { Quantity::Force };
        let action = Action {
            name: String::new(),
            quantity,
            required: 1.0,
            yielding: 100.0,
            net,
            local,
            distortional,
            global,
            modified: None,
        };
        if is_bent { flexure::strengths(&action) } else { compression::strengths(&action) }
    }

    #[test]
    fn the_three_curves_of_a_column_and_of_a_beam() {
        for (is_bent, expected) in [(false, [59.263, 39.979, 55.094]), (true, [72.531, 45.583, 59.711])] {
            let found = strengths(is_bent, None, [Some(30.0), Some(50.0), Some(80.0)]);
            assert_eq!(found.len(), 3);
            found
                .iter()
                .zip(expected)
                .for_each(|(own, expected)| assert!((own.nominal / expected - 1.0).abs() < 2e-3, "{own:?}"));
        }
    }

    #[test]
    fn a_hole_moves_the_distortional_strength_along_a_line() {
        for (is_bent, expected) in [(false, 73.864), (true, 72.426)] {
            assert!(
                (least(&strengths(is_bent, Some(80.0), [None, Some(200.0), None])) / expected - 1.0).abs()
                    < 2e-3
            );
        }
    }

    #[test]
    fn no_strength_rises_with_a_hole_or_falls_with_a_critical_load() {
        let random = &mut fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let (critical, is_bent) =
                ([(); 3].map(|()| 10_f64.powf(1.0 + 2.0 * random.f64())), random.bool());
            let net = 60.0 + 39.0 * random.f64();
            let strength =
                |net, gain: f64| least(&strengths(is_bent, net, critical.map(|own| Some(own * gain))));
            assert!(strength(Some(net), 1.0) <= strength(None, 1.0).min(net) * (1.0 + 1e-9));
            // The standard's curves step by 0.1% where their parts meet.
            assert!(strength(Some(net), 1.05) >= 0.998 * strength(Some(net), 1.0));
        }
    }
}
