//! The units of a model.

use crate::error::{Checked, quoted, refuse};

/// Each unit of force: its name, other spellings, and its size in newtons.
const FORCES: [(&str, &[&str], f64); 5] = [
    ("N", &["n", "newton"], 1.0),
    ("kN", &["kn"], 1e3),
    ("MN", &["mn"], 1e6),
    ("lbf", &["lbf", "lb", "lbs", "pound"], 4.448_221_615_260_5),
    ("kip", &["kip", "kips", "k"], 4_448.221_615_260_5),
];
/// The same for lengths, in metres.
const LENGTHS: [(&str, &[&str], f64); 5] = [
    ("mm", &["mm"], 1e-3),
    ("cm", &["cm"], 1e-2),
    ("m", &["m", "metre", "meter"], 1.0),
    ("in", &["in", "inch", "inches"], 0.0254),
    ("ft", &["ft", "foot", "feet"], 0.3048),
];

/// A unit of force and one of length. Time is in seconds, and mass follows from those.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Units {
    /// The force's name, and its size in newtons.
    pub force: (&'static str, f64),
    /// The length's name, and its size in metres.
    pub length: (&'static str, f64),
}

impl Units {
    /// Reads text such as `N, mm` or `kip-in`, in either order.
    pub fn parse(text: &str) -> Checked<Self> {
        if text.split(|letter: char| !letter.is_alphabetic()).any(|word| word == "mN") {
            return refuse(
                "units",
                "\"mN\" is a millinewton, which gbt does not take; give the forces in N, or write \"MN\" for meganewtons",
            );
        }
        let lower = text.to_lowercase();
        let words: Vec<&str> = lower
            .split(|letter: char| !letter.is_alphabetic())
            .filter(|word| !["", "and"].contains(word))
            .collect();
        let find = |table: [(&'static str, &[&str], f64); 5]| {
            table
                .into_iter()
                .find(|unit| words.iter().any(|word| unit.1.contains(word)))
                .map(|(name, _, size)| (name, size))
        };
        match (find(FORCES), find(LENGTHS), words.len()) {
            (Some(force), Some(length), 2) => Ok(Self { force, length }),
            _ => refuse(
                "units",
                format!(
                    "{} is not a force and a length; give one of N, kN, MN, lbf or kip and one of mm, cm, m, in or ft, as in \"N, mm\"",
                    quoted(text)
                ),
            ),
        }
    }

    /// The size in SI of a unit with these powers of force and of length.
    pub fn si(&self, force: i32, length: i32) -> f64 {
        self.force.1.powi(force) * self.length.1.powi(length)
    }

    /// Whether these are US customary units.
    pub fn is_customary(&self) -> bool {
        ["in", "ft"].contains(&self.length.0)
    }
}

impl std::fmt::Display for Units {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{}, {}", self.force.0, self.length.0)
    }
}

/// The units, which `purpose` cannot do without.
pub(crate) fn required(units: Option<Units>, purpose: &str) -> Checked<Units> {
    units.map_or_else(
        || refuse("", format!("{purpose} needs the model's units; add \"units\": \"N, mm\" or the like")),
        Ok,
    )
}
