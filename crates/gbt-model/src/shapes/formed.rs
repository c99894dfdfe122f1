//! Shapes that are folded from a sheet, and the round tube. Outer dimensions only move their mid-lines.

use super::left_of;
use super::outline::{Corner, Outline};
use crate::error::{Checked, refuse};
use crate::file::{SectionFile, Shape};
use gbt_section::{Point, Solid};
use std::f64::consts::{PI, TAU};

pub(super) fn folded(file: &SectionFile, shape: Shape) -> Checked<Outline> {
    let (t, web) = (file.need("t", file.tf.or(file.t))?, file.need("t", file.tw.or(file.t))?);
    // From an outer face to the mid-line.
    let inset = if file.is_outer() { t / 2.0 } else { 0.0 };
    let (depth, angle) = (file.need("h", file.h)?, file.lip_angle.unwrap_or(90.0));
    let (face, mut outline) = (file.top(depth), Outline::default());
    outline.radius = file.r.filter(|&r| r > 0.0).map(|r| r + inset);
    if shape == Shape::Angle {
        let (b, heel) = (left_of("b", file.need("b", file.b)? - inset)?, face - left_of("h", depth - inset)?);
        outline.chain(t, &[("top", 0.0, face), ("heel", 0.0, heel), ("toe", b, heel)]);
        return Ok(outline);
    }
    let (top, h) = (face - inset, left_of("h", depth - 2.0 * inset)?);
    outline.faces = if file.is_outer() { vec![("top", face), ("bottom", face - depth)] } else { Vec::new() };
    let given_lip = if shape == Shape::Hat { Some(file.need("lip", file.lip)?) } else { file.lip }
        .filter(|&lip| lip > 0.0);
    if file.lip_angle.is_some() && (given_lip.is_none() || angle > 170.0) {
        return refuse(
            "lip_angle",
            "this is a lip's angle from the flange's line; give a \"lip\", and up to 170 degrees",
        );
    }
    let (bottom, at_lip) = (top - h, inset * (angle.to_radians() / 2.0).tan());
    let lip = given_lip.map(|lip| left_of("lip", lip - at_lip)).transpose()?;
    if let Shape::Box | Shape::Hat = shape {
        let right = left_of("b", file.need("b", file.b)? - 2.0 * inset)? / 2.0;
        let cap = [
            ("bottom_left", -right, bottom),
            ("top_left", -right, top),
            ("top", 0.0, top),
            ("top_right", right, top),
            ("bottom_right", right, bottom),
        ];
        let points = match lip {
            _ if shape == Shape::Box => [&cap[..], &[("bottom", 0.0, bottom), cap[0]]].concat(),
            Some(lip) => {
                [&[("left_lip", -right - lip, bottom)], &cap[..], &[("right_lip", right + lip, bottom)]]
                    .concat()
            }
            None => cap.to_vec(),
        };
        outline.chain(t, &points);
        return Ok(outline);
    }
    let width = |own: Option<f64>| {
        left_of("b", file.need("b", own.or(file.b))? - inset - lip.map_or(0.0, |_| at_lip))
    };
    let (side, upper, lower) =
        (if shape == Shape::Zed { -1.0 } else { 1.0 }, width(file.b_top)?, width(file.b_bottom)?);
    let (rise, run) = if angle == 90.0 { (1.0, 0.0) } else { angle.to_radians().sin_cos() };
    if shape == Shape::Channel && lip.is_some_and(|lip| 2.0 * lip * rise >= h) {
        return refuse(
            "lip",
            "the two lips meet; make \"lip\" less than half of \"h\", or use the shape \"box\"",
        );
    }
    let points = [("bottom", 0.0, bottom), ("mid", 0.0, top - h / 2.0), ("top", 0.0, top)];
    let below = lip.map(|lip| ("bottom_lip", side * (lower + lip * run), bottom + lip * rise));
    outline.chain(
        t,
        &below.into_iter().chain([("bottom_tip", side * lower, bottom), points[0]]).collect::<Vec<_>>(),
    );
    outline.chain(web, &points);
    let above = lip.map(|lip| ("top_lip", upper + lip * run, top - lip * rise));
    outline.chain(t, &[points[2], ("top_tip", upper, top)].into_iter().chain(above).collect::<Vec<_>>());
    Ok(outline)
}

impl SectionFile {
    /// The facets of a tube. Unless given, each is at most two thirds of a local half-wave wide, `1.7 √(R t)`.
    pub fn tube_facets(&self) -> Option<u64> {
        let ratio =
            self.d.zip(self.t).filter(|_| self.shape == Some(Shape::Tube)).map(|(d, t)| d / (2.0 * t))?;
        Some(self.facets.unwrap_or(4 * (TAU * ratio.sqrt() / 4.6).ceil().clamp(6.0, 40.0) as u64))
    }
}

pub(super) fn tube(file: &SectionFile) -> Checked<Outline> {
    let (d, t) = (file.need("d", file.d)?, file.need("t", file.t)?);
    let (radius, facets) =
        (if file.is_outer() { d - t } else { d } / 2.0, file.tube_facets().unwrap_or_default());
    left_of("d", radius - t / 2.0)?;
    if !(12..=400).contains(&facets) || facets % 4 != 0 {
        return refuse("facets", format!("{facets} is not possible; give a multiple of 4 from 12 to 400"));
    }
    let (centre, step) = (file.top(d) - d / 2.0, TAU / facets as f64);
    // These corners give the polygon the circle's radius of gyration, and this thickness its area.
    let corner = radius * (3.0 / (2.0 + step.cos())).sqrt();
    let thickness = t * PI * radius / (facets as f64 * corner * (step / 2.0).sin());
    let names: Vec<String> = (0..facets)
        .map(|node| match (4 * node) % facets {
            0 => ["top", "right", "bottom", "left"][(4 * node / facets) as usize].into(),
            _ => format!(" {node}"),
        })
        .collect();
    let exact = |value: f64| if value.abs() < 1e-12 { 0.0 } else { value };
    let around = |angle: f64, radius: f64| {
        Point::new(radius * exact(angle.sin()), centre + radius * exact(angle.cos()))
    };
    let points: Vec<Corner> = (0..=facets)
        .map(|node| node % facets)
        .map(|node| {
            let point = around(step * node as f64, corner);
            (names[node as usize].as_str(), point.x, point.y)
        })
        .collect();
    let mut outline = Outline::default();
    outline.chain(thickness, &points);
    if file.is_outer() {
        let arc = |radius: f64| (0..=360).map(move |degree| around(f64::from(degree).to_radians(), radius));
        outline.solid =
            Some(Solid { polygons: vec![(arc(d / 2.0).chain(arc(d / 2.0 - t).rev()).collect(), 1.0)] });
        outline.faces = vec![("top", centre + d / 2.0), ("bottom", centre - d / 2.0)];
    }
    Ok(outline)
}
