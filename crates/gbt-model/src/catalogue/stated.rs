//! Sections whose names state their dimensions. What a name leaves open comes from the product's standard.

use super::name::Name;
use super::{Named, search};
use crate::error::{Checked, refuse};
use crate::file::{SectionFile, Shape};
use gbt_design::Finish;

/// No angle is this large in inches or this small in millimetres; and the same for a hollow section.
const LARGEST_ANGLE: f64 = 15.0;
const LARGEST_HSS: f64 = 37.0;

/// SFIA's thicknesses: in mils, for design, and the inside radius.
const SHEETS: [[f64; 3]; 9] = [
    [18.0, 0.0188, 0.08435],
    [27.0, 0.0283, 0.0796],
    [30.0, 0.0312, 0.07815],
    [33.0, 0.0346, 0.07645],
    [43.0, 0.0451, 0.0712],
    [54.0, 0.0566, 0.0849],
    [68.0, 0.0713, 0.10695],
    [97.0, 0.1017, 0.15255],
    [118.0, 0.1242, 0.1863],
];
/// Its studs' flanges, each with its lip.
const LIPS: [[f64; 2]; 7] = [
    [125.0, 0.188],
    [137.0, 0.375],
    [162.0, 0.5],
    [200.0, 0.625],
    [250.0, 0.625],
    [300.0, 0.625],
    [350.0, 1.0],
];

/// The series of JIS G 3192 and GB/T 11263, by their root radius: the nominal depth and width of each.
const H_SERIES: [(f64, &[[f64; 2]]); 4] = [
    (
        8.0,
        &[
            [100.0, 50.0],
            [125.0, 60.0],
            [150.0, 75.0],
            [175.0, 90.0],
            [200.0, 100.0],
            [250.0, 125.0],
            [150.0, 100.0],
            [200.0, 150.0],
            [100.0, 100.0],
            [125.0, 125.0],
            [150.0, 150.0],
        ],
    ),
    (
        13.0,
        &[
            [300.0, 150.0],
            [350.0, 175.0],
            [400.0, 200.0],
            [450.0, 200.0],
            [500.0, 200.0],
            [600.0, 200.0],
            [250.0, 175.0],
            [300.0, 200.0],
            [350.0, 250.0],
            [400.0, 300.0],
            [450.0, 300.0],
            [500.0, 300.0],
            [600.0, 300.0],
            [175.0, 175.0],
            [200.0, 200.0],
            [250.0, 250.0],
            [300.0, 300.0],
            [350.0, 350.0],
        ],
    ),
    (18.0, &[[700.0, 300.0], [800.0, 300.0], [900.0, 300.0]]),
    (22.0, &[[400.0, 400.0]]),
];
/// How far the sections of a series are from its nominal size.
const IN_SERIES: f64 = 0.04;

fn named(name: String, shape: Shape, section: SectionFile, finish: Option<Finish>, assumed: &str) -> Named {
    Named {
        section: SectionFile { name: Some(name), shape: Some(shape), ..section },
        is_in_inches: false,
        finish,
        assumed: Some(assumed.into()),
        grade: None,
    }
}

/// The section, if the name is of a kind that states its dimensions.
pub(super) fn section(name: &Name) -> Option<Checked<Named>> {
    name.numbers.iter().all(|size| size.is_finite() && *size > 0.0).then_some(())?;
    let text =
        format!("{} {}", name.letters, Vec::from_iter(name.numbers.iter().map(f64::to_string)).join("x"));
    let (family, finish) = match name.letters.strip_prefix("CF").or(name.letters.strip_suffix("CF")) {
        Some(family) => (family, Finish::Cold),
        None => (name.letters.as_str(), Finish::Hot),
    };
    let tube = |d: f64, t: f64| SectionFile { d: Some(d), t: Some(t), ..SectionFile::default() };
    let folded = |[h, b, t, r]: [f64; 4]| SectionFile {
        h: Some(h),
        b: Some(b),
        t: Some(t),
        r: Some(r),
        ..SectionFile::default()
    };
    Some(Ok(match (family, &name.numbers[..]) {
        ("S" | "T" | "U" | "F", &[depth, width, mils]) if name.is_framing => {
            return framing(family, [depth, width, mils]);
        }
        ("SHS", &[h, b, _]) if h != b => {
            return Some(refuse("", "a square hollow section has equal sides; call this one RHS"));
        }
        ("RHS" | "SHS", &[h, b, t]) if finish == Finish::Hot => {
            let assumed =
                "hot-finished, with the area of EN 10210-2's corners; CFRHS and CFSHS are cold-formed";
            // Its corners have radii of 1.5 t and t. Concentric ones of the same area have this inside.
            named(text, Shape::Box, folded([h, b, t, t / 8.0]), Some(finish), assumed)
        }
        ("RHS" | "SHS", &[h, b, t]) => {
            let inside = t * if t <= 6.0 {
                1.0
            } else if t <= 10.0 {
                1.5
            } else {
                2.0
            };
            named(
                text,
                Shape::Box,
                folded([h, b, t, inside]),
                Some(finish),
                "cold-formed, with the corners of EN 10219-2",
            )
        }
        ("CHS", &[d, t]) => {
            let assumed =
                if finish == Finish::Hot { "hot-finished; CFCHS is cold-formed" } else { "cold-formed" };
            named(text, Shape::Tube, tube(d, t), Some(finish), assumed)
        }
        ("HSS", sizes @ (&[_, _] | &[_, _, _])) if finish == Finish::Hot => {
            let (t, is_in_inches) = (0.93 * sizes[sizes.len() - 1], sizes[0] < LARGEST_HSS);
            let (shape, section) = match *sizes {
                [h, b, _] => (Shape::Box, folded([h, b, t, t])),
                _ => (Shape::Tube, tube(sizes[0], t)),
            };
            let corners = if shape == Shape::Box { ", and outer corners of twice that" } else { "" };
            let assumed = format!(
                "named in {}, with ASTM A500's design wall of 0.93 of the nominal{corners}",
                if is_in_inches { "inches" } else { "mm" }
            );
            Named { is_in_inches, ..named(text, shape, section, Some(Finish::Cold), &assumed) }
        }
        ("L", &[h, b, t]) if finish == Finish::Hot => angle(text, name, [h, b, t]),
        ("H" | "BH", &[h, b, tw, tf]) if finish == Finish::Hot => {
            flanged(text, family == "BH", [h, b, tw, tf])
        }
        _ => return None,
    }))
}

fn angle(text: String, name: &Name, [h, b, t]: [f64; 3]) -> Named {
    let (own, is_in_inches) = (
        SectionFile { h: Some(h), b: Some(b), t: Some(t), ..SectionFile::default() },
        h.max(b) < LARGEST_ANGLE,
    );
    let by_size = Name { numbers: vec![h.max(b), h.min(b), t], ..name.clone() };
    let like = search::nearest(&by_size).into_iter().find(|entry| !is_in_inches && entry.units() == "N, mm");
    let (section, assumed) = match like.map(|entry| (entry.named().section, entry.name)) {
        Some((other, name)) => (
            SectionFile { fillet: other.fillet, toe_radius: other.toe_radius, ..own },
            format!("with the radii of {name}"),
        ),
        None => (own, format!("named in {}, with no fillet", if is_in_inches { "inches" } else { "mm" })),
    };
    Named { is_in_inches, ..named(text, Shape::Angle, section, Some(Finish::Rolled), &assumed) }
}

/// A welded girder is named in the same way as a rolled H, so only `BH` tells how one is made.
fn flanged(text: String, is_welded: bool, [h, b, tw, tf]: [f64; 4]) -> Named {
    let is_near =
        |&[depth, width]: &[f64; 2]| (h / depth - 1.0).abs().max((b / width - 1.0).abs()) <= IN_SERIES;
    let fillet =
        H_SERIES.iter().find(|series| !is_welded && series.1.iter().any(is_near)).map(|series| series.0);
    let assumed = match fillet {
        Some(_) => "with the root radius of JIS G 3192; a welded one is BH",
        None if is_welded => "welded, with no fillet",
        None => "with no fillet, as no rolled series has this size",
    };
    let section =
        SectionFile { h: Some(h), b: Some(b), tw: Some(tw), tf: Some(tf), fillet, ..SectionFile::default() };
    named(text, Shape::I, section, is_welded.then_some(Finish::Welded), assumed)
}

/// A stud, a track or a channel by its SFIA name, which has hundredths of an inch and mils.
fn framing(kind: &str, [depth, width, mils]: [f64; 3]) -> Option<Checked<Named>> {
    if kind == "F" {
        return Some(refuse(
            "",
            "a furring channel's name does not give its crown or the slope of its sides; draw it, or give the shape \"hat\"",
        ));
    }
    let [_, t, r] = SHEETS.into_iter().find(|sheet| sheet[0] == mils)?;
    let lip = LIPS.into_iter().find(|flange| kind == "S" && flange[0] == width).map(|flange| flange[1]);
    (kind != "S" || lip.is_some()).then_some(())?;
    // The eighths lose their last digit: 362 is 3.625.
    let [h, b] = [depth, width].map(|size| (size + if size % 25.0 == 12.0 { 0.5 } else { 0.0 }) / 100.0);
    let h = if kind == "T" { h + 2.0 * t + r } else { h };
    let section =
        SectionFile { h: Some(h), b: Some(b), t: Some(t), r: Some(r), lip, ..SectionFile::default() };
    let own = named(
        format!("{depth:03}{kind}{width:03}-{mils}"),
        Shape::Channel,
        section,
        Some(Finish::Cold),
        "with SFIA's thickness, radius and lip",
    );
    Some(Ok(Named { is_in_inches: true, ..own }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::catalogue::{Making, entries};

    #[test]
    fn every_hollow_section_and_stud_in_the_tables_is_what_its_name_states() {
        let rows = entries().filter(|entry| entry.making != Making::Rolled && entry.family() != "Pipe");
        for entry in rows {
            let [row, stated] = [entry.named(), section(&Name::read(entry.name)).unwrap().unwrap()]
                .map(|own| own.section.sizes());
            assert_eq!(row.len(), stated.len(), "{}", entry.name);
            for (a, b) in row.iter().zip(&stated) {
                assert!(a.0 == b.0 && (a.1 / b.1 - 1.0).abs() < 0.012, "{}: {a:?} for {b:?}", entry.name);
            }
        }
    }
}
