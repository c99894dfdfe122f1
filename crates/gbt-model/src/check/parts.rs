//! The parts of a built-up member: their sections in place, and their stretches.

use super::cross::{Cross, Form};
use super::places::position;
use super::section::{Built, build, within_limits};
use crate::error::{Checked, InputError, quoted, refuse};
use crate::file::{Layout, ModelFile, PartFile, SectionFile, Span};
use crate::limits;
use crate::text::words::matching;
use crate::units::Units;
use gbt_beam::{Member, Part};
use gbt_section::{Material, Point, Solid, Walls};
use nalgebra::Matrix2;

/// Parts that make the section this many times as large as the largest of them are in another unit.
const FARTHEST: f64 = 100.0;

fn placed((section, names, form): Built, file: &PartFile) -> Built {
    let (sine, cosine) = file.turn.unwrap_or(0.0).to_radians().sin_cos();
    let turn = Matrix2::new(cosine, -sine, sine, cosine).map(|own| if own.abs() < 1e-15 { 0.0 } else { own })
        * Matrix2::new(if file.mirror == Some(true) { -1.0 } else { 1.0 }, 0.0, 0.0, 1.0);
    let shift = Point::from(file.shift.unwrap_or_default());
    let faces = form.faces.iter().map(|&(node, arm)| (node, turn * arm)).collect();
    (section.placed(turn, shift), names, Form { solid: form.solid.placed(turn, shift), faces, ..form })
}

/// The two parts of a pair whose one section is `built`, and the pair in words.
fn pair(file: &SectionFile, built: Built) -> Checked<(Vec<(String, Built)>, String)> {
    let gap = file.gap.unwrap_or(0.0);
    if gap < 0.0 {
        return refuse(
            "gap",
            format!("{gap} is no gap; give zero or more, or place nested sections as \"parts\""),
        );
    }
    let ([back, toe], is_box) = (built.2.solid.reach(Point::x()), file.layout == Some(Layout::ToeToToe));
    let part = |name: &str, side: f64| {
        let shift = Some([side * (gap / 2.0 + if is_box { toe } else { -back }), 0.0]);
        let mirror = Some((side < 0.0) != is_box);
        (
            name.into(),
            placed(
                built.clone(),
                &PartFile { section: Default::default(), mirror, turn: None, shift, x: None },
            ),
        )
    };
    let apart = if gap > 0.0 { format!(" with a gap of {gap}") } else { String::new() };
    let layout = if is_box { "toe to toe" } else { "back to back" };
    Ok((
        vec![part("left", -1.0), part("right", 1.0)],
        format!("two {layout}{apart}, each {}", built.2.description()),
    ))
}

/// The section of a model that gives `parts` or a `pair`.
pub(super) fn built_up(model: &ModelFile, main: Material, units: Option<Units>) -> Checked<Built<Walls>> {
    let file = &model.section;
    let others = [
        ("name", file.name.is_some()),
        ("shape", file.shape.is_some()),
        ("dimensions", file.dimensions.is_some()),
        ("align", file.align.is_some()),
        ("facets", file.facets.is_some()),
        ("flange_material", file.flange_material.is_some()),
        ("nodes", file.nodes.is_some()),
        ("walls", file.walls.is_some()),
    ];
    if let Some(key) = others
        .into_iter()
        .filter(|key| key.1)
        .map(|key| key.0)
        .chain(file.sizes().into_iter().map(|size| size.0))
        .next()
    {
        return refuse(
            key,
            "this belongs to one section; move it inside \"pair\", or into a part's \"section\"",
        );
    }
    let one = |file: &SectionFile| build(model, &file.resolved(units)?, main, units);
    let (parts, words) = match (&file.pair, &file.parts) {
        (Some(section), None) => pair(file, one(section).map_err(|error| error.inside("pair"))?)?,
        (None, Some(parts)) if file.layout.is_none() && file.gap.is_none() => {
            if !(2..=limits::PARTS).contains(&parts.len()) {
                let message = format!(
                    "there are {}; give from 2 to {}, or one section alone",
                    parts.len(),
                    limits::PARTS
                );
                return refuse("parts", message);
            }
            let of = |(name, part): (&String, &PartFile)| {
                let others = parts.keys().filter(|other| *other != name).map(String::as_str);
                if name.trim().is_empty() || name.contains('.') || matching(name, others).is_some() {
                    return refuse(
                        "parts",
                        format!(
                            "{} cannot name a part; give each a name of its own, with no full stop",
                            quoted(name)
                        ),
                    );
                }
                let built =
                    one(&part.section).map_err(|error| error.inside(&format!("parts.{name}.section")))?;
                Ok((name.clone(), placed(built, part)))
            };
            let parts: Vec<(String, Built)> = parts.iter().map(of).collect::<Checked<_>>()?;
            let each = parts.iter().map(|(name, built)| format!("{name} = {}", built.2.description()));
            let words = Vec::from_iter(each).join("; ");
            (parts, words)
        }
        _ => {
            return refuse(
                "",
                "\"parts\" are placed one by one; remove \"pair\", \"layout\" and \"gap\", or remove \"parts\"",
            );
        }
    };
    together(parts, words)
}

fn together(parts: Vec<(String, Built)>, words: String) -> Checked<Built<Walls>> {
    let sections = Vec::from_iter(parts.iter().map(|part| part.1.0.clone()));
    let section = Walls::beside(&sections);
    within_limits(section.nodes().len(), section.walls().len())?;
    if section.size() > FARTHEST * sections.iter().map(|own| own.size()).fold(0.0, f64::max) {
        return refuse(
            "",
            "the parts are very far apart for their size; give \"shift\" and \"gap\" in the unit of their dimensions",
        );
    }
    let (mut names, mut faces, mut forms) = (Vec::new(), Vec::new(), Vec::<(String, Form)>::new());
    for (part, (_, own, form)) in parts {
        faces.extend(form.faces.iter().map(|&(node, arm)| (node + names.len(), arm)));
        names.extend(
            own.into_iter().map(|name| if name.is_empty() { name } else { format!("{part}.{name}") }),
        );
        forms.push((part, form));
    }
    let (first, all) = (&forms[0].1, || forms.iter().map(|part| &part.1));
    let form = Form {
        name: None,
        shape: None,
        sizes: Vec::new(),
        fillet: 0.0,
        flanged: None,
        is_outer: all().all(|form| form.is_outer),
        finish: first.finish.filter(|_| all().all(|form| form.finish == first.finish)),
        assumed: None,
        grade: all().filter_map(|form| form.grade).reduce(f64::min),
        walls: all().map(|form| form.walls).sum(),
        solid: solid(all()),
        faces,
        words: Some(words),
        parts: forms.clone(),
    };
    Ok((section, names, form))
}

fn solid<'a>(forms: impl Iterator<Item = &'a Form>) -> Solid {
    Solid { polygons: forms.flat_map(|form| form.solid.polygons.clone()).collect() }
}

/// The member of a built-up section, with the form of each of its profiles.
pub(super) fn member(file: &ModelFile, cross: &Cross, length: f64) -> Checked<(Member, Vec<Form>)> {
    let (near, mut parts) =
        (Member::prismatic(cross.section.clone(), length).resolution(), Vec::<Part>::new());
    for (name, _) in &cross.form.parts {
        let inside = |error: InputError| error.inside(&format!("section.parts.{name}"));
        let ends = match file.section.parts.as_ref().and_then(|parts| parts[name].x) {
            None => [0.0, length],
            Some(Span::Over(from, to)) => {
                [position(from, length).map_err(inside)?, position(to, length).map_err(inside)?]
            }
            Some(Span::At(_)) => [0.0; 2],
        };
        let known = || [0.0, length].into_iter().chain(parts.iter().flat_map(|part| part.ends));
        let ends = ends.map(|x| known().find(|other| (other - x).abs() <= near).unwrap_or(x));
        if ends[1] <= ends[0] + near {
            return Err(inside(InputError::new(
                "x",
                "a part covers a stretch; give [from, to], with the smaller position first",
            )));
        }
        parts.push(Part { name: name.clone(), ends });
    }
    let starts = parts.iter().map(|part| part.ends[1]).chain([0.0]).filter(|&x| x < length);
    let is_bare = |&x: &f64| parts.iter().all(|part| part.ends[0] > x || part.ends[1] <= x);
    if let Some(x) = starts.filter(is_bare).reduce(f64::min) {
        return refuse(
            "section.parts",
            format!("no part goes on from x = {x}; let the parts cover the whole length, {length}"),
        );
    }
    let member = Member::of_parts(cross.section.clone(), parts, length);
    let form = |ends: &[gbt_beam::Profile]| {
        let present = cross
            .form
            .parts
            .iter()
            .enumerate()
            .filter(|part| member.reaches(part.0, (ends[0].x + ends[1].x) / 2.0));
        Form { solid: solid(present.map(|part| &part.1.1)), ..cross.form.clone() }
    };
    let mut forms = Vec::from_iter(member.profiles.windows(2).map(form));
    forms.extend(forms.last().cloned());
    Ok((member, forms))
}

/// Refuses, by name, what does not work with several parts.
pub(super) fn check_keys(file: &ModelFile) -> Checked<()> {
    use crate::file::{HoleShape, LoadFile};
    fn first<T>(list: &str, items: &Option<Vec<T>>, is_one: impl Fn(&T) -> bool) -> Option<String> {
        items.iter().flatten().position(is_one).map(|index| format!("{list}[{index}]"))
    }
    let unsuitable = [
        (first("taper", &file.taper, |_| true), "a taper; give stepped parts, each with its stretch \"x\""),
        (first("hinges", &file.hinges, |_| true), "a hinge; end its parts there, and join them by fasteners"),
        (
            first("stiffeners", &file.stiffeners, |own| own.t.is_some()),
            "stiffener plates; leave out \"t\" for a rigid diaphragm",
        ),
        (first("holes", &file.holes, |own| own.shape == HoleShape::Cope), "a cope; remove it"),
        (
            first("loads", &file.loads, |own| matches!(own, LoadFile::Bimoment { .. })),
            "a bimoment; give a \"stress\" load",
        ),
        (
            first("supports", &file.supports, |own| {
                own.warping.is_some_and(|holding| holding.0.is_some())
                    && own.kind == Some(crate::file::SupportType::Fork)
            }),
            "a fork that holds warping; use a fixed support, or remove \"warping\"",
        ),
        (
            file.residual_stress.as_ref().map(|_| "residual_stress".into()),
            "residual stresses; remove them, and the bow stands for them",
        ),
    ];
    let found = unsuitable.into_iter().find_map(|(field, what)| Some((field?, what)));
    found.map_or(Ok(()), |(field, what)| refuse(field, format!("a built-up member cannot have {what}")))
}
