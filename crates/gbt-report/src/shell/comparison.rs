//! What CalculiX found, beside what gbt found.

use super::ShellModel;
use crate::number::{figure, largest_size};
use crate::table::Table;
use gbt::Results;
use gbt::results::Outcome;
use gbt_beam::shell::On;
use serde::Serialize;
use std::collections::BTreeMap;

/// Shell modes within this ratio of the lowest can mix, so our shape is compared with their span.
const CLUSTER: f64 = 1.03;

/// The contents of CalculiX's `.dat` file.
#[derive(Debug, Clone, Default)]
pub struct ShellAnswer {
    /// Load factors or frequencies.
    pub values: Vec<f64>,
    /// For each of them, or for a static step, the displacements by node number.
    shapes: Vec<BTreeMap<usize, [f64; 3]>>,
    /// The time of the last of those, in which each step lasts 1.
    time: f64,
}

impl ShellAnswer {
    /// Reads the file's text. Load factors are multiplied by `load_scale`.
    pub fn parse(text: &str, load_scale: f64) -> Self {
        let (mut answer, mut column, mut is_shape) = (Self::default(), None, false);
        for line in text.lines() {
            let numbers: Option<Vec<f64>> = line.split_whitespace().map(|word| word.parse().ok()).collect();
            match (line.replace(' ', "").as_str(), numbers.as_deref()) {
                ("BUCKLINGFACTOROUTPUT", _) => {
                    (answer.shapes, column, is_shape) = (Vec::new(), Some((1, load_scale)), false)
                }
                ("EIGENVALUEOUTPUT", _) => {
                    (answer.shapes, column, is_shape) = (Vec::new(), Some((3, 1.0)), false)
                }
                ("PARTICIPATIONFACTORS", _) => column = None,
                (heading, _) if heading.starts_with("displacements(") => {
                    (column, is_shape) = (None, true);
                    answer.shapes.push(BTreeMap::new());
                    answer.time =
                        line.split_whitespace().last().and_then(|word| word.parse().ok()).unwrap_or(0.0);
                }
                (_, None) => is_shape = false,
                (_, Some(&[node, u, v, w])) if is_shape => {
                    answer.shapes.last_mut().map(|shape| shape.insert(node as usize, [u, v, w]));
                }
                (_, Some(numbers)) => answer
                    .values
                    .extend(column.and_then(|(column, scale)| Some(numbers.get(column)? * scale))),
            }
        }
        answer
    }
}

/// One program's side of a comparison.
#[derive(Debug, Clone, Serialize)]
pub struct Side {
    /// The lowest load factor or frequency, or the largest displacement.
    pub value: f64,
    /// The number of unknowns; for the shell, six to a node.
    pub unknowns: usize,
    /// The time taken.
    pub seconds: f64,
}

/// gbt beside CalculiX.
#[derive(Debug, Clone, Serialize)]
pub struct Comparison {
    /// What is compared: `load_factor`, `frequency` or `displacement`.
    pub quantity: &'static str,
    /// Our side.
    pub gbt: Side,
    /// CalculiX's side.
    pub shell: Side,
    /// The number of shell nodes.
    pub shell_nodes: usize,
    /// How far our value is above the shell's, in per cent.
    pub difference: f64,
    /// The modal assurance criterion: 1 for the same shape, and 0 for unrelated ones.
    pub shape_likeness: f64,
    /// What may explain a difference.
    pub notes: Vec<String>,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The share of `shape` that lies in the span of `others`.
fn likeness(shape: &[f64], others: impl Iterator<Item = Vec<f64>>) -> f64 {
    let mut basis: Vec<Vec<f64>> = Vec::new();
    for mut other in others {
        for known in &basis {
            let along = dot(known, &other) / dot(known, known);
            other.iter_mut().zip(known).for_each(|(value, known)| *value -= along * known);
        }
        basis.extend((dot(&other, &other) > 0.0).then_some(other));
    }
    basis.iter().map(|known| dot(known, shape).powi(2) / dot(known, known)).sum::<f64>() / dot(shape, shape)
}

impl Comparison {
    /// Compares `results`, which must hold their shapes, with `answer`, given the seconds that each took.
    /// `None` if either has nothing to compare.
    pub fn new(
        model: &ShellModel,
        results: &Results,
        answer: &ShellAnswer,
        seconds: [f64; 2],
    ) -> Option<Self> {
        let shapes = results.shapes.as_ref()?;
        let compared = || {
            model
                .shell
                .nodes
                .iter()
                .enumerate()
                .filter(|(_, node)| matches!(node.on, On::Wall(..) | On::Plate(_)))
                .map(|node| node.0)
        };
        let theirs = || {
            answer.shapes.iter().map(|shape| {
                compared()
                    .flat_map(|node| shape.get(&(node + 1)).copied().unwrap_or_default())
                    .collect::<Vec<f64>>()
            })
        };
        let sampled = |surface| {
            let all = model.sampled(surface);
            compared().flat_map(|node| all[node]).collect::<Vec<f64>>()
        };
        // How far the shells got through the step of the variable loads.
        let progress = answer.time - f64::from(model.problem.has_permanent_loads());
        let (quantity, ours, value, shape_likeness) = if let Outcome::Static(_) = results.outcome {
            // Each program stops a sliding member at a place of its own, so that motion is measured from its middle.
            let centred = |mut shape: Vec<f64>| {
                let [low, high] =
                    [f64::min, f64::max].map(|pick| shape.iter().copied().step_by(3).reduce(pick));
                let shift = low
                    .zip(high)
                    .filter(|_| model.problem.slides)
                    .map_or(0.0, |(low, high)| (low + high) / 2.0);
                shape.iter_mut().step_by(3).for_each(|along| *along -= shift);
                shape
            };
            let [ours, theirs] = [sampled(shapes.first_order.as_ref()?), theirs().next_back()?].map(centred);
            let [our_peak, their_peak] = [&ours, &theirs].map(|shape| largest_size(shape.iter().copied()));
            ("displacement", our_peak, their_peak, likeness(&ours, std::iter::once(theirs)))
        } else if let Some(collapse) = results.collapse() {
            let limit = shapes.stages.iter().find(|stage| stage.is_limit)?;
            let alike = likeness(&sampled(&limit.surface), std::iter::once(theirs().next_back()?));
            (
                "load_factor",
                collapse.load_factor,
                progress * super::BEYOND_COLLAPSE * collapse.load_factor,
                alike,
            )
        } else {
            let (mode, lowest) = (
                results.modes().first()?,
                answer.values.iter().copied().filter(|&value| value > 0.0).reduce(f64::min)?,
            );
            // A buckling step prints the first-order displacements before its modes.
            let modes =
                theirs().skip(answer.shapes.len().saturating_sub(answer.values.len())).zip(&answer.values);
            let cluster = modes
                .filter(|(_, value)| (lowest..=CLUSTER * lowest).contains(value))
                .map(|(shape, _)| shape);
            let quantity = if mode.load_factor.is_some() { "load_factor" } else { "frequency" };
            (
                quantity,
                mode.load_factor.or(mode.frequency)?,
                lowest,
                likeness(&sampled(shapes.modes.first()?), cluster),
            )
        };
        let difference = 100.0 * (ours / value - 1.0);
        let limit = results.collapse().map(|collapse| collapse.limit);
        let explanations = [
            (
                limit.is_some() && progress > 0.999,
                "The shells had not failed when their step ended, so their load is a lower bound.",
            ),
            (
                limit.is_some_and(|limit| limit != gbt::results::Limit::Peak),
                "The shells go on to a peak, and gbt stopped before one.",
            ),
            (difference < -2.0, "Coarse shells are too stiff in local buckling; try a smaller --size."),
            (
                difference > 2.0,
                "Shells shear through their thickness and gbt's plates do not, which tells in thick walls.",
            ),
            (
                difference.abs() > 2.0 && results.member.theory == "vlasov",
                "Beam theory leaves out distortion and local buckling.",
            ),
        ];
        Some(Self {
            quantity,
            gbt: Side { value: ours, unknowns: results.accuracy.unknowns, seconds: seconds[0] },
            shell: Side { value, unknowns: 6 * model.nodes(), seconds: seconds[1] },
            shell_nodes: model.nodes(),
            difference,
            shape_likeness,
            notes: explanations
                .into_iter()
                .filter(|note| note.0)
                .map(|note| note.1.into())
                .chain(model.omissions())
                .chain(results.warnings.clone())
                .collect(),
        })
    }

    /// The comparison for a terminal.
    pub fn text(&self) -> String {
        let row = |name: String, side: &Side| {
            vec![name, figure(side.value), side.unknowns.to_string(), format!("{:.3}", side.seconds)]
        };
        let rows =
            [row("gbt".into(), &self.gbt), row(format!("CalculiX, {} nodes", self.shell_nodes), &self.shell)];
        let facts = [
            ("Difference", format!("{:+.2}%", self.difference)),
            ("Shape likeness", format!("{:.3} (1 is the same shape)", self.shape_likeness)),
        ];
        let closing =
            Table::facts(facts.into_iter().chain(self.notes.iter().map(|note| ("Note", note.clone()))));
        format!(
            "{}\n{}",
            Table::new(&["", &self.quantity.replace('_', " "), "unknowns", "seconds"], rows).text(),
            closing.text()
        )
    }
}
