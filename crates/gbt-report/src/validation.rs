//! Reference cases, and how the results compare with them.

use crate::number::significant;
use crate::plot::{Axis, Canvas, Chart, FAINT, INK, WIDTH};
use crate::shell::ShellMesh;
use crate::table::Table;
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// One line of a file of cases.
#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Case {
    /// Its name.
    pub id: String,
    /// Where its reference values come from.
    #[serde(default)]
    pub source: String,
    /// `run`, the default, or `section`.
    pub command: Option<String>,
    /// The model.
    pub model: Option<Value>,
    /// Or the model's file, relative to the file of cases.
    pub file: Option<String>,
    /// What the results must hold.
    pub expect: Vec<Expectation>,
    /// The cheapest shell mesh that gives 1%, for benchmarks.
    pub shell_mesh: Option<ShellMesh>,
}

/// One value of the results, and where it must lie.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Expectation {
    /// Its path in the JSON results, such as `modes.0.load_factor`.
    pub path: String,
    /// The outside value.
    pub reference: Option<f64>,
    /// A refined solution of the same formulation by another program.
    pub converged: Option<f64>,
    /// The least that passes; by default 1% below the reference.
    pub low: Option<f64>,
    /// The most that passes; by default 1% above the reference.
    pub high: Option<f64>,
    /// Or the exact value.
    pub equals: Option<Value>,
}

impl Expectation {
    /// The range that passes, if one is given.
    pub fn range(&self) -> Option<[f64; 2]> {
        let around = |side: f64| self.reference.map(|value| value + side * 0.01 * value.abs());
        Some([self.low.or(around(-1.0))?, self.high.or(around(1.0))?])
    }
}

/// How one expectation fared.
#[derive(Debug, Clone, Serialize)]
pub struct Check {
    /// The case.
    pub id: String,
    /// Its source.
    pub source: String,
    /// The heading that it is listed under.
    pub group: String,
    /// What was expected.
    #[serde(flatten)]
    pub expected: Expectation,
    /// What gbt gave, or the message with which it failed.
    pub ours: Value,
    /// Whether that passes.
    pub holds: bool,
}

impl Case {
    /// Compares the case with its results as JSON, or with the message of its failure. A source that names
    /// no paper is grouped under `file`.
    pub fn checks(&self, file: &str, results: &Result<Value, String>) -> Vec<Check> {
        let year = self.source.match_indices([' ']).map(|(at, _)| at + 5).find(|&end| {
            self.source
                .get(end - 4..end)
                .is_some_and(|word| word.parse::<u32>().is_ok_and(|year| (1800..2200).contains(&year)))
                && self.source[end..].starts_with(',')
        });
        // After a colon come a calculation's values, which may look like a year.
        let citation = year.or(self.source.find(", Table")).map(|end| &self.source[..end]);
        let paper = citation.filter(|citation| !citation.contains(':')).unwrap_or(file);
        let is_beam =
            results.as_ref().is_ok_and(|results| results["member"]["theory"] == "vlasov") && paper != file;
        let check = |expected: &Expectation| {
            let found = results.as_ref().map(|results| {
                results.pointer(&format!("/{}", expected.path.replace('.', "/"))).cloned().unwrap_or_default()
            });
            let within = |value: &Value| {
                value
                    .as_f64()
                    .zip(expected.range())
                    .is_some_and(|(value, [low, high])| (low..=high).contains(&value))
            };
            let holds = found.as_ref().is_ok_and(|value| {
                expected.equals.as_ref().map_or_else(|| within(value), |wanted| wanted == value)
            });
            let group = format!("{paper}{}", if is_beam { ", beam theory" } else { "" });
            Check {
                id: self.id.clone(),
                source: self.source.clone(),
                group,
                expected: expected.clone(),
                ours: found.unwrap_or_else(|message| message.as_str().into()),
                holds,
            }
        };
        self.expect.iter().map(check).collect()
    }
}

impl Check {
    fn is_share(&self) -> bool {
        self.expected.path.contains("participation")
    }

    /// How far ours is above another value, in per cent. Shares are compared in points, and so are left out.
    fn above(&self, other: Option<f64>) -> Option<f64> {
        Some(100.0 * (self.ours.as_f64()? / other.filter(|&other| other != 0.0 && !self.is_share())? - 1.0))
    }

    fn row(&self, with_converged: bool) -> Vec<String> {
        let Expectation { path, reference, converged, equals, .. } = &self.expected;
        let shown = |value: &Value| {
            value.as_f64().map_or_else(
                || value.as_str().map_or_else(|| value.to_string(), String::from),
                |value| significant(value, 5),
            )
        };
        let percent = |other| self.above(other).map(|difference| format!("{difference:+.2}%"));
        let points = self
            .ours
            .as_f64()
            .zip(*reference)
            .filter(|_| self.is_share())
            .map(|(ours, reference)| format!("{:+.1} points", ours - reference));
        let wanted =
            reference.map(Value::from).or(equals.clone()).map(|value| shown(&value)).unwrap_or_default();
        let mut row = vec![
            self.id.clone(),
            path.clone(),
            shown(&self.ours).chars().take(160).collect(),
            wanted,
            percent(*reference).or(points).unwrap_or_default(),
        ];
        if with_converged {
            row.extend(
                [converged.map(|value| significant(value, 5)), percent(*converged)]
                    .map(Option::unwrap_or_default),
            );
        }
        let range = self
            .expected
            .range()
            .map(|[low, high]| format!(" ({} to {})", significant(low, 5), significant(high, 5)));
        row.push(if self.holds { "yes".into() } else { format!("NO{}", range.unwrap_or_default()) });
        row
    }
}

fn table(checks: &[&Check]) -> Table {
    let with_converged = checks.iter().any(|check| check.expected.converged.is_some());
    let converged: &[&str] = if with_converged { &["Converged", "From converged"] } else { &[] };
    let headings = [&["Case", "Value", "Ours", "Reference", "Difference"], converged, &["Holds"]].concat();
    Table::new(&headings, checks.iter().map(|check| check.row(with_converged)))
}

/// The checks with the same key together, in the order in which the keys first appear.
fn grouped<'a>(
    checks: impl IntoIterator<Item = &'a Check>,
    key: impl Fn(&'a Check) -> &'a str,
) -> Vec<(&'a str, Vec<&'a Check>)> {
    let mut groups: Vec<(&str, Vec<&Check>)> = Vec::new();
    for check in checks {
        match groups.iter_mut().find(|group| group.0 == key(check)) {
            Some(group) => group.1.push(check),
            None => groups.push((key(check), vec![check])),
        }
    }
    groups
}

/// How many cases hold, of how many.
fn tally<'a>(checks: impl IntoIterator<Item = &'a Check>) -> String {
    let checks: Vec<&Check> = checks.into_iter().collect();
    let cases: Vec<_> = checks.chunk_by(|a, b| (&a.id, &a.source) == (&b.id, &b.source)).collect();
    format!("{} of {}", cases.iter().filter(|case| case.iter().all(|check| check.holds)).count(), cases.len())
}

/// Every check, for a terminal.
pub fn text(checks: &[Check]) -> String {
    format!("{}\n{} cases hold\n", table(&Vec::from_iter(checks)).text(), tally(checks))
}

fn plot(checks: &[&Check]) -> Canvas {
    let compared: Vec<&&Check> =
        checks.iter().filter(|check| check.above(check.expected.reference).is_some()).collect();
    let y = Axis::linear(
        "Ours above it, %",
        compared.iter().filter_map(|check| check.above(check.expected.reference)).chain([-1.0, 1.0]),
    )
    .rounded_with_zero();
    let mut chart = Chart::new(
        [WIDTH, 200.0],
        150.0,
        Axis::linear("Value, in the order of the cases", [0.0, compared.len() as f64 + 1.0]),
        y,
    );
    for (name, colour, other) in [
        ("converged value", FAINT, (|check| check.expected.converged) as fn(&Check) -> Option<f64>),
        ("outside reference", INK, |check| check.expected.reference),
    ] {
        let points: Vec<[f64; 2]> = compared
            .iter()
            .zip(1..)
            .filter_map(|(check, index)| Some([f64::from(index), check.above(other(check))?]))
            .collect();
        points.iter().for_each(|&point| {
            chart.canvas.circle(chart.pixel(point), 2.6, if colour == INK { INK } else { "#fff" }, colour)
        });
        if !points.is_empty() {
            chart.legend(name, colour, 6.0, "0 8 6 8");
        }
    }
    chart.canvas
}

/// A Markdown page, and its plots by file name. The page refers to them inside `folder`, and has `notes` after its plots.
pub fn markdown(checks: &[Check], folder: &str, notes: &str) -> (String, Vec<(String, String)>) {
    let groups = grouped(checks, |check| &check.group);
    let summary = groups.iter().map(|(name, checks)| {
        let sizes = |other: fn(&Expectation) -> Option<f64>| {
            let mut sizes: Vec<f64> =
                checks.iter().filter_map(|check| check.above(other(&check.expected))).map(f64::abs).collect();
            sizes.sort_by(f64::total_cmp);
            sizes
        };
        let (outside, converged) =
            (sizes(|expected| expected.reference), sizes(|expected| expected.converged));
        let shown = [outside.get(outside.len() / 2), outside.last(), converged.last()]
            .map(|size| size.map(|size| format!("{size:.2}%")).unwrap_or_default());
        [(*name).into(), tally(checks.iter().copied())].into_iter().chain(shown).collect()
    });
    let headings = [
        "Source",
        "Cases that hold",
        "Median from the reference",
        "Largest from the reference",
        "Largest from converged",
    ];
    let mut page = format!(
        "# Validation\n\n`gbt validate` wrote this page. On default settings, {} cases hold. The same command prints every value.\n\n\
         The **reference** is an outside value. **Converged** is a refined solution of gbt's own formulation by a separate \
         prototype: it tests the mesh and the code, and is no evidence for the theory.\n\n{}",
        tally(checks),
        Table::new(&headings, summary).markdown()
    );
    let mut plots = Vec::new();
    for (name, checks) in &groups {
        let words: Vec<&str> = name
            .split(|letter: char| !letter.is_ascii_alphanumeric())
            .filter(|word| !word.is_empty())
            .collect();
        let file = format!("{}.svg", words.join("-").to_lowercase());
        page +=
            &format!("\n**{0}**\n\n![Differences from {0}]({folder}/{file})\n", crate::escape::markup(name));
        plots.push((file, plot(checks).document(Some(name))));
    }
    page += &format!("\n{notes}");
    (page, plots)
}
