//! A table of text, for a terminal, a page or Markdown.

use crate::escape::{markup, printable};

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

    /// Aligned columns. The values of a table of labels wrap at 100 characters.
    pub fn text(&self) -> String {
        let lines =
            || std::iter::once(&self.headings).filter(|headings| !headings.is_empty()).chain(&self.rows);
        let columns = lines().next().map_or(0, Vec::len);
        let widths: Vec<usize> = (0..columns)
            .map(|column| lines().map(|line| line[column].chars().count()).max().unwrap_or(0))
            .collect();
        let numeric: Vec<bool> = (0..columns).map(|column| self.is_numeric(column)).collect();
        let cell = |(column, text): (usize, &String)| match (printable(text), widths[column]) {
            (text, _) if self.headings.is_empty() && column == 1 => wrapped(&text, widths[0] + 2),
            (text, width) if numeric[column] => format!("{text:>width$}"),
            (text, width) => format!("{text:width$}"),
        };
        lines()
            .map(|line| {
                line.iter().enumerate().map(cell).collect::<Vec<_>>().join("  ").trim_end().to_owned() + "\n"
            })
            .collect()
    }

    pub fn html(&self) -> String {
        let numeric: Vec<bool> = (0..self.rows.first().map_or(self.headings.len(), Vec::len))
            .map(|column| self.is_numeric(column))
            .collect();
        let line = |cells: &Vec<String>, tag: &str| {
            let cell = |(column, text): (usize, &String)| {
                let tag = if self.headings.is_empty() && column == 0 { "th" } else { tag };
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

/// Text that starts at column `indent`, broken to end by column 100.
pub(crate) fn wrapped(text: &str, indent: usize) -> String {
    let (mut lines, mut column) = (String::new(), indent);
    for word in text.split(' ') {
        let width = word.chars().count();
        if column > indent && column + 1 + width > 100 {
            lines += &format!("\n{:indent$}", "");
            column = indent;
        } else if column > indent {
            lines.push(' ');
            column += 1;
        }
        lines += word;
        column += width;
    }
    lines
}
