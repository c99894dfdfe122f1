//! Sections by name. `catalogue/README.md` gives the sources.
//!
//! `name` reads a name however it is spelt. `search` finds its row in the tables here, or says why there is none, and
//! `stated` builds a section whose name states its dimensions.

mod name;
mod search;
mod stated;

use crate::error::Checked;
use crate::file::{Dimensions, Origin, SectionFile, Shape};
use crate::units::Units;
use gbt_design::Finish;
use name::Name;

const TABLES: [(&str, Making); 3] = [
    (include_str!("../../catalogue/rolled.csv"), Making::Rolled),
    (include_str!("../../catalogue/hollow.csv"), Making::Hollow),
    (include_str!("../../catalogue/cold-formed.csv"), Making::ColdFormed),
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

/// What a name stands for.
#[derive(Debug, Clone)]
pub struct Named {
    /// With its proper name, in millimetres or inches.
    section: SectionFile,
    is_in_inches: bool,
    finish: Option<Finish>,
    /// What the name leaves open, and how that was settled.
    assumed: Option<String>,
    /// The yield stress that the name states, in ksi.
    grade: Option<f64>,
}

impl Named {
    /// The section with this name, in any spelling.
    pub fn find(typed: &str) -> Checked<Self> {
        let name = Name::read(typed);
        let found = match search::row(&name) {
            Some(found) => found,
            None => stated::section(&name).unwrap_or_else(|| search::refusal(typed, &name))?,
        };
        Ok(Self { grade: name.grade, ..found })
    }

    /// The units that it is stated in.
    pub fn units(&self) -> &'static str {
        if self.is_in_inches { "kip, in" } else { "N, mm" }
    }

    /// Its shape and its dimensions, in some units.
    pub(crate) fn section(self, units: Units) -> SectionFile {
        let own = self.section.scaled(if self.is_in_inches { 0.0254 } else { 1e-3 } / units.length.1);
        let origin =
            Origin { sizes: own.sizes(), finish: self.finish, assumed: self.assumed, grade: self.grade };
        SectionFile { dimensions: Some(Dimensions::Outer), origin: Some(origin), ..own }
    }
}

impl Entry {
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
    fn finish(&self) -> Finish {
        match self.making {
            Making::Rolled => Finish::Rolled,
            Making::Hollow if self.units() == "N, mm" => Finish::Hot,
            Making::Hollow | Making::ColdFormed => Finish::Cold,
        }
    }

    fn named(&self) -> Named {
        let (shape, sizes): (_, Vec<Option<f64>>) = (
            self.rest.split(',').next(),
            self.rest.split(',').skip(2).map(|cell| cell.parse().ok()).collect(),
        );
        let size = |column: usize| sizes.get(column).copied().flatten();
        let own = SectionFile { h: sizes[0], b: sizes[1], ..SectionFile::default() };
        let rolled = SectionFile {
            tw: sizes[2],
            tf: sizes[3],
            fillet: size(4),
            toe_radius: size(5),
            slope: size(6),
            tf_from_tip: size(7),
            ..own.clone()
        };
        let formed = SectionFile { t: sizes[2], r: sizes[3], lip: size(4), ..own };
        let (shape, section) = match (shape, self.making) {
            (Some("i"), _) => (Shape::I, rolled),
            (Some("tee"), _) => (Shape::Tee, rolled),
            (Some("angle"), _) => (Shape::Angle, SectionFile { t: rolled.tw, tw: None, tf: None, ..rolled }),
            (Some("box"), _) => (Shape::Box, formed),
            (Some("tube"), _) => (Shape::Tube, SectionFile { d: formed.h, h: None, ..formed }),
            (_, Making::Rolled) => (Shape::Channel, rolled),
            _ => (Shape::Channel, formed),
        };
        Named {
            section: SectionFile { shape: Some(shape), name: Some(self.name.into()), ..section },
            is_in_inches: self.units() != "N, mm",
            finish: Some(self.finish()),
            assumed: None,
            grade: None,
        }
    }
}

/// The sections of a family, in any letter case. `HE` has `HEA`, `HEB` and `HEM`.
pub fn family(name: &str) -> Vec<Entry> {
    let name = name::usual_family(&name.trim().to_uppercase()).to_owned();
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
