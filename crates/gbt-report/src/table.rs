//! A table of text, for a terminal, a page or Markdown.

use crate::escape::{markup, printable};

/// The characters in a line of a terminal, and the fewest that a column is wrapped to.
const LINE: usize = 100;
const NARROWEST: usize = 24;

#[derive(Debug, Clone, Default)]
pub(crate) struct Table {
    /// Empty for a table of labels and values.
    pub headings: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(headings: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> Self {
        Self {
            headings: headings.iter().map(|&heading| heading.into()).collect(),
            rows: rows.into_iter().collect(),
        }
    }

    /// Labels and values, without the rows that have no value.
    pub fn facts<'a>(facts: impl IntoIterator<Item = (&'a str, String)>) -> Self {
        Self::new(
            &[],
            facts
                .into_iter()
                .filter(|fact| !fact.1.is_empty())
                .map(|(label, value)| vec![label.into(), value]),
        )
    }

    fn is_numeric(&self, column: usize) -> bool {
        let is_number = |text: &str| {
            text.trim_start_matches('±').trim_end_matches('%').parse::<f64>().is_ok() || text.is_empty()
        };
        !self.headings.is_empty() && self.rows.iter().all(|row| is_number(&row[column]))
    }

    /// Aligned columns. The widest column of words wraps, so that a line ends by [`LINE`].
    pub fn text(&self) -> String {
        let lines =
            || std::iter::once(&self.headings).filter(|headings| !headings.is_empty()).chain(&self.rows);
        let columns = lines().next().map_or(0, Vec::len);
        let mut widths: Vec<usize> = (0..columns)
            .map(|column| lines().map(|line| line[column].chars().count()).max().unwrap_or(0))
            .collect();
        let numeric: Vec<bool> = (0..columns).map(|column| self.is_numeric(column)).collect();
        let excess = (widths.iter().sum::<usize>() + 2 * columns).saturating_sub(LINE + 2);
        if let Some(widest) =
            (0..columns).filter(|&column| !numeric[column]).max_by_key(|&column| widths[column])
        {
            widths[widest] = widths[widest].saturating_sub(excess).max(NARROWEST.min(widths[widest]));
        }
        let mut text = String::new();
        for line in lines() {
            let cells = Vec::from_iter(
                line.iter().zip(&widths).map(|(cell, &width)| broken(&printable(cell), width)),
            );
            for row in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
                let cell = |column: usize| {
                    let (part, width) = (cells[column].get(row).map_or("", String::as_str), widths[column]);
                    if numeric[column] { format!("{part:>width$}") } else { format!("{part:width$}") }
                };
                text += Vec::from_iter((0..columns).map(cell)).join("  ").trim_end();
                text.push('\n');
            }
        }
        text
    }

    /// A column of utilisations has bars.
    pub fn html(&self) -> String {
        let numeric: Vec<bool> = (0..self.rows.first().map_or(self.headings.len(), Vec::len))
            .map(|column| self.is_numeric(column))
            .collect();
        let line = |cells: &Vec<String>, tag: &str| {
            let cell = |(column, text): (usize, &String)| {
                let tag = if self.headings.is_empty() && column == 0 { "th" } else { tag };
                let is_share = self.headings.get(column).is_some_and(|heading| heading == "Utilisation");
                if let Some(share) = text.parse::<f64>().ok().filter(|_| is_share) {
                    let class = if share > 1.0 { "bar over" } else { "bar" };
                    return format!(
                        "<td class=\"number\"><span class=\"{class}\" style=\"--share:{share}\"></span>{text}</td>"
                    );
                }
                format!(
                    "<{tag}{}>{}</{tag}>",
                    if numeric[column] { " class=\"number\"" } else { "" },
                    markup(text)
                )
            };
            let mark =
                if cells.last().is_some_and(|last| last == "governs") { " class=\"governs\"" } else { "" };
            format!("<tr{mark}>{}</tr>\n", cells.iter().enumerate().map(cell).collect::<String>())
        };
        let head = if self.headings.is_empty() {
            String::new()
        } else {
            format!("<thead>{}</thead>", line(&self.headings, "th"))
        };
        let class = if self.headings.is_empty() { "facts" } else { "data" };
        format!(
            "<table class=\"{class}\">{head}<tbody>{}</tbody></table>\n",
            self.rows.iter().map(|row| line(row, "td")).collect::<String>()
        )
    }

    pub fn markdown(&self) -> String {
        let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
        let escaped = |cells: &Vec<String>| {
            line(cells.iter().map(|cell| printable(cell).replace('|', "\\|").replace('<', "&lt;")).collect())
        };
        let rule = (0..self.headings.len())
            .map(|column| if self.is_numeric(column) { "--:" } else { "---" }.into())
            .collect();
        escaped(&self.headings) + &line(rule) + &self.rows.iter().map(escaped).collect::<String>()
    }
}

/// The lines of a text, broken between words at this `width`.
fn broken(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut().filter(|line| line.chars().count() + 1 + word.chars().count() <= width) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(word.into()),
        }
    }
    lines
}

/// Text that starts at column `indent`, broken to end by [`LINE`].
pub(crate) fn wrapped(text: &str, indent: usize) -> String {
    broken(text, LINE - indent).join(&format!("\n{:indent$}", ""))
}
