//! The parts that every page is made of.

use super::viewer;
use crate::escape::markup;
use crate::plot::{Canvas, colour};
use crate::table::Table;
use gbt::Family;
use gbt::results::{Collapse, Stage, Surface};
use serde_json::Value;

const STYLE: &str = include_str!("../../web/report.css");
const SCRIPT: &str = include_str!("../../web/viewer.js");

/// A number or a word at the top of a page.
pub(super) struct Answer {
    pub label: String,
    pub value: String,
    pub family: Option<Family>,
}

impl Answer {
    pub fn new(label: &str, value: String) -> Self {
        Self { label: label.into(), value, family: None }
    }
}

/// A page being written. Every method takes plain text, and escapes it.
pub(super) struct Page {
    title: String,
    body: String,
}

impl Page {
    pub fn new(title: &str) -> Self {
        Self { title: markup(title), body: format!("<section><h1>{}</h1>\n", markup(title)) }
    }

    pub fn section(&mut self, heading: &str) {
        self.body += &format!("</section>\n<section><h2>{}</h2>\n", markup(heading));
    }

    /// A section that the browser page puts in its own place, by its `id`.
    pub fn named_section(&mut self, id: &str, heading: &str) {
        self.body += &format!("</section>\n<section id=\"{id}\"><h2>{}</h2>\n", markup(heading));
    }

    pub fn paragraph(&mut self, text: &str) {
        if !text.is_empty() {
            self.body += &format!("<p>{}</p>\n", markup(text));
        }
    }

    /// Starts the part of the page that prints only on request.
    pub fn details(&mut self) {
        self.body += "</section>\n<label class=\"details\"><input type=\"checkbox\"> Print the details below too</label>\n<section>";
    }

    /// A verdict in a word or two, with its reason.
    pub fn verdict(&mut self, word: &str, reason: &str) {
        let class = word.to_lowercase().replace(' ', "-");
        self.body += &format!(
            "<p class=\"verdict {class}\"><b>{}</b> <span>{}</span></p>\n",
            markup(word),
            markup(reason)
        );
    }

    /// Boxes to fill in, with what the model gives of them.
    pub fn heading(&mut self, fields: &[(&str, &Option<String>)]) {
        let field = |(name, value): &(&str, &Option<String>)| {
            format!("<div><dt>{name}</dt><dd>{}</dd></div>", markup(value.as_deref().unwrap_or_default()))
        };
        self.body +=
            &format!("<dl class=\"heading\">{}</dl>\n", fields.iter().map(field).collect::<String>());
    }

    /// A small figure with a table beside it.
    pub fn beside(&mut self, picture: &Canvas, caption: &str, table: &Table) {
        self.body += "<div class=\"beside\">";
        self.figure(picture, caption);
        self.table(table);
        self.body += "</div>\n";
    }

    /// Checks in columns, each with its title, its clause, its steps and its result.
    pub fn workings(&mut self, all: &[(String, String, Table, String)]) {
        let one = |(title, clause, steps, result): &(String, String, Table, String)| {
            format!(
                "<article><h3>{} <small>{}</small></h3>{}<p>{}</p></article>\n",
                markup(title),
                markup(clause),
                steps.html(),
                markup(result)
            )
        };
        self.body += &format!("<div class=\"workings\">{}</div>\n", all.iter().map(one).collect::<String>());
    }

    pub fn answers(&mut self, answers: &[Answer]) {
        let answer = |answer: &Answer| {
            let chip = answer.family.map_or(String::new(), |family| {
                format!("<span class=\"chip\" style=\"background:{}\"></span>", colour(family))
            });
            format!("<div><dt>{}</dt><dd>{chip}{}</dd></div>", markup(&answer.label), markup(&answer.value))
        };
        self.body +=
            &format!("<dl class=\"answers\">{}</dl>\n", answers.iter().map(answer).collect::<String>());
    }

    pub fn warnings(&mut self, warnings: &[String]) {
        self.body.extend(
            warnings
                .iter()
                .map(|warning| format!("<p class=\"warning\"><b>Warning:</b> {}.</p>\n", markup(warning))),
        );
    }

    pub fn table(&mut self, table: &Table) {
        if !table.rows.is_empty() {
            self.body += &table.html();
        }
    }

    pub fn figure(&mut self, picture: &Canvas, caption: &str) {
        self.body += &format!(
            "<figure>{}<figcaption>{}</figcaption></figure>\n",
            picture.inline(caption),
            markup(caption)
        );
    }

    pub fn viewer(&mut self, surface: Option<&Surface>) {
        self.body.extend(surface.map(viewer::figure));
    }

    /// The states of a collapse analysis, with a slider through them.
    pub fn stages(&mut self, stages: &[Stage], collapse: &Collapse) {
        self.body.extend(viewer::along_path(stages, collapse));
    }

    /// Ends the page with the model that it came from.
    pub fn finish(mut self, model: &Value) -> String {
        let text: Vec<String> = crate::json::readable(model).lines().map(markup).collect();
        let open = if text.len() <= 60 { " open" } else { "" };
        self.body += &format!(
            "<details{open}><summary>The model</summary><pre>{}</pre></details></section>\n",
            text.join("\n")
        );
        let Self { title, body } = self;
        format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <link rel=\"icon\" href=\"data:,\">\n<title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n<main>\n{body}\
             <footer>gbt {}</footer>\n</main>\n<script>\n{SCRIPT}</script>\n</body>\n</html>\n",
            env!("CARGO_PKG_VERSION")
        )
    }
}
