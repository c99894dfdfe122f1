//! The values of a sweep, as they are typed.

use serde_json::Value;

/// A number, `true` or `false` as such, and anything else as text.
fn scalar(text: &str) -> Value {
    serde_json::from_str(text.trim())
        .ok()
        .filter(|value: &Value| !value.is_array() && !value.is_object())
        .unwrap_or_else(|| text.trim().into())
}

/// Reads `a,b,c`, `from:to:count`, `from:to:count:log`, a family such as `IPE*`, or a JSON list.
pub(super) fn parse(text: &str) -> Result<Vec<Value>, String> {
    if text.trim_start().starts_with('[') {
        return serde_json::from_str(text).map_err(|error| {
            format!("this is not a JSON list ({error}); put it in single quotes for the shell")
        });
    }
    if let Some(family) = text.trim().strip_suffix('*') {
        let names: Vec<Value> =
            gbt_model::catalogue::family(family).iter().map(|entry| entry.name.into()).collect();
        return if names.is_empty() {
            Err("the catalogue has no such family; `gbt sections` lists them".into())
        } else {
            Ok(names)
        };
    }
    let parts: Vec<&str> = text.split(':').map(str::trim).collect();
    match *parts.as_slice() {
        [list] if list.split(',').all(|item| !item.trim().is_empty()) => {
            Ok(list.split(',').map(scalar).collect())
        }
        [from, to, count] => range(from, to, count, false),
        [from, to, count, "log"] => range(from, to, count, true),
        _ => Err("give the values as a,b,c or from:to:count or from:to:count:log".into()),
    }
}

fn range(from: &str, to: &str, count: &str, is_logarithmic: bool) -> Result<Vec<Value>, String> {
    let most = gbt::Sweep::MOST_RUNS;
    let Some(count) = count.parse::<usize>().ok().filter(|count| (2..=most).contains(count)) else {
        return Err(format!(
            "in from:to:count the last part is the number of values, not a step; give 2 up to the limit of {most}"
        ));
    };
    let unit = if from.ends_with('%') && to.ends_with('%') { "%" } else { "" };
    let number = |text: &str| {
        text.strip_suffix(unit)?
            .parse::<f64>()
            .ok()
            .filter(|value| value.is_finite() && (*value > 0.0 || !is_logarithmic))
    };
    let Some((from, to)) = number(from).zip(number(to)) else {
        return Err(
            "a range runs between two numbers or two percentages, which for :log must be positive".into()
        );
    };
    let value = |step: usize| {
        let at = step as f64 / (count - 1) as f64;
        let exact = if is_logarithmic { from * (to / from).powf(at) } else { from * (1.0 - at) + to * at };
        // Ten figures are plenty, and keep 0.3 from being printed as 0.30000000000000004.
        scalar(&format!("{}{unit}", format!("{exact:.9e}").parse().unwrap_or(exact)))
    };
    Ok((0..count).map(value).collect())
}

#[cfg(test)]
mod tests {
    use super::parse;
    use serde_json::{Value, json};

    #[test]
    fn lists_and_ranges_are_read() {
        let read = |text| Value::from(parse(text).unwrap());
        assert_eq!(read("top, 2,-1.5,true"), json!(["top", 2, -1.5, true]));
        assert_eq!(read("0.1:0.4:4"), json!([0.1, 0.2, 0.3, 0.4]));
        assert_eq!(read("10:1000:3:log"), json!([10, 100, 1000]));
        assert_eq!(read("50%:10%:3"), json!(["50%", "30%", "10%"]));
        assert_eq!(read("[[0, 5], []]"), json!([[0, 5], []]));
        for wrong in ["", "1,,2", "1:2", "1:2:0.5", "0:1:3:log", "1%:2:3", "1:2:99999999", "[1"] {
            assert!(parse(wrong).is_err(), "{wrong}");
        }
    }
}
