//! The separate parts of a CUFSM model, and the constraints between its nodes.

use crate::error::{Checked, refuse};
use serde_json::{Map, Value, json};

/// The numbers of the nodes in each connected part.
pub(super) struct Parts(Vec<Vec<f64>>);

/// `a` to `z`, and then `aa` and so on.
fn label(index: usize) -> String {
    char::from(b'a' + (index % 26) as u8).to_string().repeat(index / 26 + 1)
}

impl Parts {
    /// From the rows of `elem`, in the order of their first strips.
    pub fn of(elements: &[Vec<f64>]) -> Self {
        let mut parts: Vec<Vec<f64>> = Vec::new();
        for ends in elements.iter().map(|row| &row[1..3]) {
            let touches = |part: &Vec<f64>| ends.iter().any(|node| part.contains(node));
            let first = parts.iter().position(touches).unwrap_or(parts.len());
            let joined =
                parts.extract_if(.., |part| touches(part)).flatten().chain(ends.iter().copied()).collect();
            parts.insert(first, joined);
        }
        Self(parts)
    }

    /// What the model calls a node.
    pub fn name(&self, node: f64) -> String {
        match self.0.iter().position(|part| self.0.len() > 1 && part.contains(&node)) {
            Some(index) => format!("{}.{node}", label(index)),
            None => node.to_string(),
        }
    }

    /// The model's section, given how the nodes that pass a test are `drawn`.
    pub fn section(&self, drawn: impl Fn(&dyn Fn(f64) -> bool) -> Value) -> Value {
        let part = |(index, nodes): (usize, &Vec<f64>)| {
            (label(index), json!({"section": drawn(&|node| nodes.contains(&node))}))
        };
        match self.0.len() {
            1 => drawn(&|_| true),
            _ => json!({"parts": Map::from_iter(self.0.iter().enumerate().map(part))}),
        }
    }

    /// The rows of `constraints`, which are a node and its freedom, a factor, and another node and its freedom.
    pub fn ties(&self, constraints: &[Vec<f64>]) -> Checked<Value> {
        let mut ties: Vec<([String; 2], Vec<&str>)> = Vec::new();
        for (number, row) in (1..).zip(constraints).filter(|(_, row)| row.iter().any(|&value| value != 0.0)) {
            let motion = (1..).zip(["y", "z", "x", "rx"]).find(|own| f64::from(own.0) == row[1]);
            let Some((_, motion)) = motion.filter(|_| row[2] == 1.0 && row[4] == row[1]) else {
                let message = format!(
                    "row {number} is not carried over, since a tie makes one motion equal at two nodes; give the factor 1, and the same freedom twice"
                );
                return refuse("constraints", message);
            };
            let between = [row[0], row[3]].map(|node| self.name(node));
            match ties.iter_mut().find(|tie| tie.0 == between) {
                Some(tie) => tie.1.push(motion),
                None => ties.push((between, vec![motion])),
            }
        }
        Ok(ties.into_iter().map(|(between, fix)| json!({"between": between, "fix": fix})).collect())
    }
}
