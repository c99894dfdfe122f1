//! Values that can be written in more than one way.

use crate::error::{Checked, quoted, refuse};
use crate::text::forgiving::real;
use crate::text::words::{matching, number, percentage, plain, unknown};
use gbt_section::Family;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer};
use serde_json::Value;
use std::borrow::Cow;

/// Implements reading through the type's `read`, and its schema.
macro_rules! written_as {
    ($name:ident, $schema:tt) => {
        written_as!($name, |_| json_schema!($schema));
    };
    ($name:ident, |$generator:pat_param| $schema:expr) => {
        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                Self::read(&Value::deserialize(deserializer)?)
                    .map_err(|error| serde::de::Error::custom(error.message))
            }
        }

        impl JsonSchema for $name {
            fn schema_name() -> Cow<'static, str> {
                stringify!($name).into()
            }

            fn json_schema($generator: &mut SchemaGenerator) -> Schema {
                $schema
            }
        }
    };
}
pub(super) use written_as;

/// A position along the member: `share × length + distance`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Position {
    pub share: f64,
    pub distance: f64,
}

impl Position {
    fn read(value: &Value) -> Checked<Self> {
        let Some(text) = value.as_str() else { return Ok(Self { share: 0.0, distance: real(value)? }) };
        let text = text.trim().to_lowercase();
        let (share, rest) = if let Some(rest) = text.strip_prefix("start") {
            (0.0, rest)
        } else if let Some(rest) = text.strip_prefix("end") {
            (1.0, rest)
        } else if let Some((digits, rest)) = text.split_once('%') {
            (number(digits)? / 100.0, rest)
        } else if text.starts_with(char::is_alphabetic) {
            return refuse(
                "",
                format!("{} is not a position; give a number, \"start\", \"end\" or \"50%\"", quoted(&text)),
            );
        } else {
            return Ok(Self { share: 0.0, distance: number(&text)? });
        };
        match rest.replace(' ', "") {
            rest if rest.is_empty() => Ok(Self { share, distance: 0.0 }),
            rest if rest.starts_with(['+', '-']) => Ok(Self { share, distance: number(&rest)? }),
            _ => refuse(
                "",
                format!("{} is not a position; write a distance from it as in \"end - 80\"", quoted(&text)),
            ),
        }
    }
}

written_as!(Position, {
    "description": "A distance from the start, or \"start\", \"end\" or \"50%\", to which \"+ 80\" or \"- 80\" may be added.",
    "type": ["number", "string"]
});

/// A position or a stretch.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Span {
    At(Position),
    Over(Position, Position),
}

impl Span {
    fn read(value: &Value) -> Checked<Self> {
        match value.as_array().map(Vec::as_slice) {
            None => Ok(Self::At(Position::read(value)?)),
            Some([from, to]) => Ok(Self::Over(Position::read(from)?, Position::read(to)?)),
            Some(other) => refuse(
                "",
                format!("found {} values; give a stretch as [from, to], with no decimal comma", other.len()),
            ),
        }
    }
}

written_as!(Span, {
    "description": "A position, or a stretch [from, to].",
    "type": ["number", "string", "array"],
    "items": {"type": ["number", "string"]}, "minItems": 2, "maxItems": 2
});

/// A point of the section.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Site {
    Named(String),
    Coordinates([f64; 2]),
    /// One of those on the part with this name.
    OnPart(String, Box<Site>),
}

impl Site {
    fn read(value: &Value) -> Checked<Self> {
        match value {
            Value::String(name) => Ok(Self::Named(name.clone())),
            Value::Number(name) => Ok(Self::Named(name.to_string())),
            Value::Array(pair) if pair.len() == 2 => {
                Ok(Self::Coordinates([real(&pair[0])?, real(&pair[1])?]))
            }
            Value::Object(object) => {
                let entry = |key: &str| object.iter().find(|own| plain(own.0) == key).map(|own| own.1);
                match (entry("part").map(Self::read), entry("at").map(Self::read), object.len()) {
                    (
                        Some(Ok(Self::Named(part))),
                        Some(Ok(at @ (Self::Named(_) | Self::Coordinates(_)))),
                        2,
                    ) => Ok(Self::OnPart(part, at.into())),
                    _ => refuse("", "give a place on one part as {\"part\": \"a\", \"at\": [y, z]}"),
                }
            }
            _ => refuse("", "give a node's name, or two coordinates [y, z] with no decimal comma"),
        }
    }
}

impl Site {
    /// The place without its part.
    pub fn bare(&self) -> &Self {
        if let Self::OnPart(_, at) = self { at } else { self }
    }
}

written_as!(Site, {
    "description": "A node's name, \"shear_centre\", \"centroid\", [y, z] on a wall, or {\"part\": …, \"at\": …}.",
    "type": ["string", "array", "object"],
    "examples": ["top", "mid", "bottom", "shear_centre", "centroid"],
    "items": {"type": "number"}, "minItems": 2, "maxItems": 2
});

/// How firmly a motion is held: not at all, wholly, or by a spring.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Holding(pub Option<gbt_beam::Fixity>);

impl Holding {
    fn read(value: &Value) -> Checked<Self> {
        const WORDS: [&str; 2] = ["fixed", "free"];
        if let Some(word) = value.as_str().filter(|word| plain(word).starts_with(char::is_alphabetic)) {
            return match matching(word, WORDS) {
                Some(word) => Ok(Self((word == "fixed").then_some(gbt_beam::Fixity::Fixed))),
                None => refuse("", unknown("keyword", word, WORDS) + ", or a spring's stiffness"),
            };
        }
        match real(value)? {
            stiffness if stiffness < 0.0 => refuse(
                "",
                format!("{stiffness} is no stiffness; give a positive number, \"fixed\" or \"free\""),
            ),
            stiffness => Ok(Self((stiffness > 0.0).then_some(gbt_beam::Fixity::Sprung(stiffness)))),
        }
    }
}

written_as!(Holding, {"anyOf": [{"enum": ["fixed", "free"]}, {"type": "number", "minimum": 0}]});

/// A load per unit length at the start and at the end of its stretch.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Intensity(pub [f64; 2]);

impl Intensity {
    fn read(value: &Value) -> Checked<Self> {
        match value.as_array().map(Vec::as_slice) {
            None => Ok(Self([real(value)?; 2])),
            Some([first, last]) => Ok(Self([real(first)?, real(last)?])),
            Some(other) => refuse(
                "",
                format!(
                    "found {} values; give one number or [first, last], with no decimal comma",
                    other.len()
                ),
            ),
        }
    }
}

written_as!(Intensity, {
    "description": "A number, or [first, last] for a load that varies linearly.",
    "type": ["number", "array"], "items": {"type": "number"}, "minItems": 2, "maxItems": 2
});

/// A fraction, which may be written in per cent.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Fraction(pub f64);

impl Fraction {
    fn read(value: &Value) -> Checked<Self> {
        value.as_str().and_then(percentage).unwrap_or_else(|| real(value)).map(Self)
    }
}

written_as!(Fraction, {"description": "A fraction such as 0.01, or \"1%\".", "type": ["number", "string"]});

/// A family of deformation modes, or one mode by its number.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum ModeChoice {
    Family(Family),
    Number(usize),
}

impl ModeChoice {
    const FAMILIES: [&str; 5] = ["global", "distortional", "local", "shear", "transverse_extension"];

    fn read(value: &Value) -> Checked<Self> {
        if let Some(word) = value.as_str().filter(|word| plain(word).starts_with(char::is_alphabetic)) {
            let index = Self::FAMILIES.iter().position(|&name| Some(name) == matching(word, Self::FAMILIES));
            return index.map_or_else(
                || refuse("", unknown("family", word, Self::FAMILIES)),
                |index| Ok(Self::Family(Family::ALL[index])),
            );
        }
        match real(value)? {
            whole if whole >= 1.0 && whole.fract() == 0.0 => Ok(Self::Number(whole as usize)),
            _ => refuse("", "modes are numbered from 1; `gbt section` lists them"),
        }
    }
}

written_as!(ModeChoice, {"anyOf": [{"enum": ModeChoice::FAMILIES}, {"type": "integer", "minimum": 1}]});
