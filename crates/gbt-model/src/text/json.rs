//! JSON with comments and trailing commas, and the line of each field.

use super::words::{DECIMAL_COMMA, matching, usable};
use crate::error::{Checked, InputError, quoted, refuse};
use crate::limits::NESTING;
use jsonc_parser::ast::Value as Node;
use jsonc_parser::common::Ranged;
use jsonc_parser::errors::{ParseError, ParseErrorKind};
use jsonc_parser::{CollectOptions, ParseOptions};
use serde_json::{Map, Value};

fn syntax_tree(text: &str) -> Checked<Node<'_>> {
    // Unquoted keys would let `"nu": 0,3` through as the start of a key, and missing commas `1 000` as two numbers.
    let options = ParseOptions {
        allow_loose_object_property_names: false,
        allow_missing_commas: false,
        allow_hexadecimal_numbers: false,
        ..ParseOptions::default()
    };
    match jsonc_parser::parse_to_ast(text, &CollectOptions::default(), &options) {
        Ok(parsed) => parsed
            .value
            .map_or_else(|| refuse("", "the file is empty; `gbt new i` prints a model to start from"), Ok),
        Err(error) => Err(explain(text, &error)),
    }
}

fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

fn explain(text: &str, error: &ParseError) -> InputError {
    use ParseErrorKind::*;
    let (before, after) = text.split_at_checked(error.range().start).unwrap_or((text, ""));
    let digit_follows = after.starts_with(|next: char| next.is_ascii_digit());
    let follows_number =
        before.strip_suffix(',').is_some_and(|rest| rest.ends_with(|last: char| last.is_ascii_digit()));
    let nothing_follows = text.get(error.range().end..).is_none_or(|rest| rest.trim().is_empty());
    let message = match error.kind() {
        _ if digit_follows && follows_number => {
            format!("a number has a decimal comma or a separator; {DECIMAL_COMMA}")
        }
        _ if after.starts_with(['“', '”', '„', '‘', '’']) => {
            "typographic quotes are not JSON; use straight ones: \"".into()
        }
        NestingDepthExceeded => too_deep(),
        UnterminatedArray | UnterminatedObject | UnterminatedCommentBlock => cut_off(),
        _ if nothing_follows && !text.trim_end().ends_with('}') && text.contains('{') => cut_off(),
        MultipleRootJsonValues => "more text follows the model; a file holds one JSON object".into(),
        kind => format!(
            "this is not valid JSON ({}) near {}; check the commas, quotes and brackets there",
            kind.to_string().to_lowercase(),
            quoted(after.lines().next().unwrap_or_default())
        ),
    };
    InputError { line: Some(error.line_display()), ..InputError::new("", message) }
}

fn cut_off() -> String {
    "the file is cut off, or a bracket or quote is not closed; complete it".into()
}

fn too_deep() -> String {
    format!("lists and objects are nested deeper than the limit of {NESTING}; a model needs five levels")
}

/// Parses a whole file.
pub(crate) fn parse(text: &str) -> Checked<Value> {
    convert(text, &syntax_tree(text)?, 0)
}

fn convert(text: &str, node: &Node, depth: usize) -> Checked<Value> {
    let located = |offset: usize, error| InputError { line: Some(line_at(text, offset)), ..error };
    if depth > NESTING {
        return Err(located(node.start(), InputError::new("", too_deep())));
    }
    Ok(match node {
        Node::StringLit(string) => string.value.as_ref().into(),
        Node::BooleanLit(boolean) => boolean.value.into(),
        Node::NullKeyword(_) => Value::Null,
        Node::NumberLit(number) => match number.value.parse::<i64>() {
            Ok(whole) => whole.into(),
            Err(_) => usable(number.value.parse().unwrap_or(f64::NAN))
                .map_err(|error| located(node.start(), error))?
                .into(),
        },
        Node::Array(array) => {
            let element = |(index, node)| {
                convert(text, node, depth + 1).map_err(|error| error.inside(&format!("[{index}]")))
            };
            Value::Array(array.elements.iter().enumerate().map(element).collect::<Checked<_>>()?)
        }
        Node::Object(object) => {
            let mut map = Map::new();
            for property in &object.properties {
                let key = property.name.as_str();
                let value = convert(text, &property.value, depth + 1).map_err(|error| error.inside(key))?;
                if map.insert(key.into(), value).is_some() {
                    let message = format!("the key {} is repeated; keep one", quoted(key));
                    return Err(located(property.start(), InputError::new(key, message)));
                }
            }
            Value::Object(map)
        }
    })
}

/// The steps of a path such as `loads[0].at` or `loads.0.at`.
pub(crate) fn steps(path: &str) -> impl Iterator<Item = &str> {
    path.split(['.', '[', ']']).filter(|step| !step.is_empty())
}

/// The line of the field at `path`, or of as much of the path as exists.
pub(crate) fn line_of(text: &str, path: &str) -> Option<usize> {
    let tree = syntax_tree(text).ok()?;
    let (mut node, mut offset) = (&tree, None);
    for step in steps(path) {
        let child = match node {
            Node::Array(array) => step.parse().ok().and_then(|index: usize| array.elements.get(index)),
            Node::Object(object) => {
                matching(step, object.properties.iter().map(|property| property.name.as_str()))
                    .and_then(|key| Some(&object.get(key)?.value))
            }
            _ => None,
        };
        let Some(child) = child else { break };
        (node, offset) = (child, Some(child.start()));
    }
    offset.map(|offset| line_at(text, offset))
}
