//! JSON laid out as a person would write it.

use serde_json::Value;

/// The value with each list or object on one line where that fits.
pub fn readable(value: &Value) -> String {
    laid_out(value, Some((0, 0))) + "\n"
}

/// `room` is the depth and the column at which the value starts; none keeps it on one line.
fn laid_out(value: &Value, room: Option<(usize, usize)>) -> String {
    let (open, close, items): (_, _, Vec<(String, &Value)>) = match value {
        Value::Array(items) => ('[', ']', items.iter().map(|item| (String::new(), item)).collect()),
        Value::Object(fields) => (
            '{',
            '}',
            fields.iter().map(|(key, item)| (format!("{}: ", Value::from(key.as_str())), item)).collect(),
        ),
        plain => return plain.to_string(),
    };
    let inline: Vec<String> =
        items.iter().map(|(key, item)| format!("{key}{}", laid_out(item, None))).collect();
    let line = format!("{open}{}{close}", inline.join(", "));
    let Some((depth, _)) = room.filter(|&(depth, column)| depth == 0 || column + line.len() > 100) else {
        return line;
    };
    let indent = "  ".repeat(depth + 1);
    let lines: Vec<String> = items
        .iter()
        .map(|(key, item)| {
            format!("{indent}{key}{}", laid_out(item, Some((depth + 1, indent.len() + key.len()))))
        })
        .collect();
    format!("{open}\n{}\n{}{close}", lines.join(",\n"), "  ".repeat(depth))
}
