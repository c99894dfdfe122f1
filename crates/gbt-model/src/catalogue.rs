//! Sections by name. `catalogue/README.md` gives the sources.

use crate::error::{Checked, quoted, refuse};
use crate::file::{Dimensions, SectionFile, Shape};
use crate::units::Units;
use gbt_design::Finish;

const TABLES: [(&str, Making); 3] = [
    (include_str!("../catalogue/rolled.csv"), Making::Rolled),
    (include_str!("../catalogue/hollow.csv"), Making::Hollow),
    (include_str!("../catalogue/cold-formed.csv"), Making::ColdFormed),
];
/// The families that are left out, and why.
const LEFT_OUT: [(&[&str], &str); 2] = [
    (&["IPN", "UPN", "S", "ST", "C", "MC"], "their flanges slope by an amount that the tables do not give"),
    (&["M", "MT", "HP10X42", "HP8X36"], "their tabulated dimensions do not give their tabulated properties"),
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Making {
    Rolled,
    Hollow,
    ColdFormed,
}

/// One section of the catalogue.
#[derive(Debug, Clone, Copy)]
pub struct Entry {
    /// Its name.
    pub name: &'static str,
    rest: &'static str,
    making: Making,
}

/// Every section, family by family.
pub fn entries() -> impl Iterator<Item = Entry> + Clone {
    TABLES.into_iter().flat_map(|(table, making)| {
        table
            .lines()
            .skip(1)
            .filter_map(move |line| line.split_once(',').map(|(name, rest)| Entry { name, rest, making }))
    })
}

/// A name as its letters and its numbers, whatever their order, case and spacing: `HE 200 A` is `HEA` and `200`.
fn parts(name: &str) -> (String, Vec<f64>) {
    let name = name.to_uppercase().replace('×', "X").replace([',', '_'], ".");
    let letters: String = name.chars().filter(|letter| letter.is_alphabetic() && *letter != 'X').collect();
    let numbers = name
        .split(|letter: char| !letter.is_ascii_digit() && letter != '.')
        .filter_map(|digits| digits.parse().ok());
    let (mut letters, mut numbers): (String, Vec<f64>) = (letters.replace("UK", "U"), numbers.collect());
    // A pipe's weight class has its X, and `1-1/2` is not `1x1/2`.
    letters
        .extend(name.chars().filter(|&letter| letter == '/' || (letter == 'X' && name.starts_with("PIPE"))));
    if name.starts_with("HSS") || name.starts_with('L') {
        let sizes = name
            .trim_start_matches(char::is_alphabetic)
            .split('X')
            .map(|size| size.matches(['-', '/']).count().to_string());
        letters.extend(sizes.filter(|_| name.contains('/')));
    }
    if ["SHS", "L"].contains(&letters.as_str()) && numbers.len() == 2 {
        numbers.insert(0, numbers[0]);
    }
    if letters == "RHS" && numbers.len() == 3 && numbers[0] == numbers[1] {
        letters = "SHS".into();
    }
    (letters, numbers)
}

impl Entry {
    /// The section with this name, or the nearest ones.
    pub fn named(name: &str) -> Checked<Self> {
        let (letters, numbers) = parts(name);
        // The first number is in the name as it is typed, which rules most rows out quickly.
        let first = numbers.first().map(f64::to_string).unwrap_or_default();
        if let Some(entry) = entries().find(|entry| {
            entry.name.contains(&first) && parts(entry.name) == (letters.clone(), numbers.clone())
        }) {
            return Ok(entry);
        }
        let (family, bare) = (
            letters.trim_end_matches(|letter: char| !letter.is_alphabetic()),
            name.to_uppercase().replace(' ', ""),
        );
        let is_stud = name.trim().starts_with(|letter: char| letter.is_ascii_digit())
            && numbers.len() == 3
            && family.len() == 1;
        if let Some((_, reason)) = LEFT_OUT
            .iter()
            .find(|(names, _)| !is_stud && (names.contains(&family) || names.contains(&bare.as_str())))
        {
            return refuse(
                "",
                format!(
                    "{} is among the sections that the catalogue leaves out, since {reason}; give a \"shape\" with its mean dimensions",
                    quoted(name)
                ),
            );
        }
        let distance = |entry: &Self| {
            let own = parts(entry.name);
            let apart: f64 = own.1.iter().zip(&numbers).map(|(a, b)| (a / b.max(1e-9)).ln().abs()).sum();
            2.0 * strsim::levenshtein(&own.0, &letters.chars().take(20).collect::<String>()) as f64
                + apart
                + own.1.len().abs_diff(numbers.len()) as f64
        };
        let mut nearest: Vec<(f64, &str)> = entries().map(|entry| (distance(&entry), entry.name)).collect();
        nearest.sort_by(|a, b| a.0.total_cmp(&b.0));
        let nearest: Vec<&str> = nearest.iter().take(4).map(|entry| entry.1).collect();
        refuse(
            "",
            format!(
                "the catalogue has no {}; the nearest are {}, and `gbt sections` lists all",
                quoted(name),
                nearest.join(", ")
            ),
        )
    }

    /// Its family, such as `IPE`, `W` or `stud`.
    pub fn family(&self) -> &'static str {
        match self.making {
            Making::ColdFormed if self.name.contains('S') => "stud",
            Making::ColdFormed => "track",
            _ => self.name.split(|letter: char| !letter.is_alphabetic()).next().unwrap_or_default(),
        }
    }

    /// The units that it is tabulated in.
    pub fn units(&self) -> &'static str {
        if self.rest.contains(",in,") { "kip, in" } else { "N, mm" }
    }

    /// How it is made. The American hollow sections are cold-formed.
    pub(crate) fn finish(&self) -> Finish {
        match self.making {
            Making::Rolled => Finish::Rolled,
            Making::Hollow if self.units() == "N, mm" => Finish::Hot,
            Making::Hollow | Making::ColdFormed => Finish::Cold,
        }
    }

    /// Its shape and its dimensions, in some units.
    pub(crate) fn section(&self, units: Units) -> SectionFile {
        let scale = if self.units() == "N, mm" { 1e-3 } else { 0.0254 } / units.length.1;
        // Ten figures keep 10.7 from becoming 10.700000000000001.
        let size = |cell: &str| format!("{:.9e}", cell.parse::<f64>().ok()? * scale).parse().ok();
        let (shape, sizes): (_, Vec<Option<f64>>) =
            (self.rest.split(',').next(), self.rest.split(',').skip(2).map(size).collect());
        let own = SectionFile {
            h: sizes[0],
            b: sizes[1],
            dimensions: Some(Dimensions::Outer),
            ..SectionFile::default()
        };
        let rolled = SectionFile {
            tw: sizes[2],
            tf: sizes[3],
            fillet: sizes.get(4).copied().flatten(),
            ..own.clone()
        };
        let formed = SectionFile { t: sizes[2], r: sizes[3], lip: sizes.get(4).copied().flatten(), ..own };
        let (shape, section) = match (shape, self.making) {
            (Some("i"), _) => (Shape::I, rolled),
            (Some("tee"), _) => (Shape::Tee, rolled),
            (Some("angle"), _) => (
                Shape::Angle,
                SectionFile { t: rolled.tw, tw: None, tf: None, toe_radius: sizes[5], ..rolled },
            ),
            (Some("box"), _) => (Shape::Box, formed),
            (Some("tube"), _) => (Shape::Tube, SectionFile { d: formed.h, h: None, ..formed }),
            (_, Making::Rolled) => (Shape::Channel, rolled),
            _ => (Shape::Channel, formed),
        };
        SectionFile { shape: Some(shape), name: Some(self.name.into()), ..section }
    }
}

/// The sections of a family, in any letter case. `HE` has `HEA`, `HEB` and `HEM`.
pub fn family(name: &str) -> Vec<Entry> {
    let name = name.trim().to_uppercase().replace("UK", "U");
    let is_own =
        |own: String| own == name || own.clone() + "S" == name || (name == "HE" && own.starts_with("HE"));
    entries().filter(|entry| is_own(entry.family().to_uppercase())).collect()
}

/// The rolled I section or channel that has about these mid-line dimensions, in millimetres, metres or inches.
pub(crate) fn lookalike([h, b, tf, tw]: [f64; 4]) -> Option<&'static str> {
    let is_alike = |entry: &Entry| {
        let mut sizes = entry.rest.split(',').skip(2).map(|cell| cell.parse().unwrap_or(0.0));
        let ([depth, width], near) =
            ([(); 2].map(|()| sizes.next().unwrap_or(0.0)), |own: f64, given: f64| {
                (given / own - 1.0).abs() < 0.015
            });
        let scales = if entry.units() == "N, mm" { [1.0, 1e-3, 1.0 / 25.4] } else { [1.0, 25.4, 0.0254] };
        let Some(scale) = scales.into_iter().find(|scale| (0.92..1.01).contains(&(b / (width * scale))))
        else {
            return false;
        };
        let [web, flange] = [(); 2].map(|()| sizes.next().unwrap_or(0.0) * scale);
        near(web, tw)
            && near(flange, tf)
            && (near(depth * scale, h) || near(depth * scale - flange, h))
            && (near(width * scale, b) || near(width * scale - web / 2.0, b))
    };
    // Slender plates are welded, which spares most models the search.
    let rolled =
        entries().take_while(|entry| entry.making == Making::Rolled && h < 70.0 * tw && b < 26.0 * tf);
    rolled.filter(|entry| entry.rest.starts_with(['i', 'c'])).find(is_alike).map(|entry| entry.name)
}
