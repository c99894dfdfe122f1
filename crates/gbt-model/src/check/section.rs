//! The section, and how it changes along the member.

use super::cross::{Cross, Form, known_node, wall_name};
use super::material::{material, named, resolved};
use super::places::position;

use crate::error::{Checked, InputError, quoted, refuse};
use crate::file::{ModelFile, SectionFile};
use crate::limits;

use crate::units::Units;
use gbt_beam::{Member, Profile, TwistedWall};
use gbt_section::{CornerTooTight, Material, Point, Section, SectionError, Solid, Wall, Walls};

pub(crate) fn cross_section(file: &ModelFile) -> Checked<Cross> {
    let units = file.units.as_deref().map(Units::parse).transpose()?;
    let main = material(&file.material, units).map_err(|error| error.inside("material"))?;
    for (name, other) in file.materials.iter().flatten() {
        material(other, units).map_err(|error| error.inside(&format!("materials.{name}")))?;
    }
    let built = match file.section.parts.is_some() || file.section.pair.is_some() {
        true => super::parts::built_up(file, main, units),
        false => file
            .section
            .resolved(units)
            .and_then(|written| build(file, &written, main, units))
            .map(|(section, names, form)| (section.into(), names, form)),
    };
    let (section, names, form) = built.map_err(|error| error.inside("section"))?;
    let graded = resolved(
        &file.material,
        units,
        section.walls().iter().map(|wall| wall.thickness).fold(0.0, f64::max),
    )?;
    Ok(Cross {
        title: file.title.clone(),
        units,
        form,
        section,
        names,
        material: main,
        material_name: graded.name,
        yield_stress: graded.fy,
        tensile_strength: graded.fu,
    })
}

/// A section's walls, the names of their nodes, and its form.
pub(super) type Built<W = Section> = (W, Vec<String>, Form);

/// Those of one section whose name is resolved.
pub(super) fn build(
    model: &ModelFile,
    file: &SectionFile,
    main: Material,
    units: Option<Units>,
) -> Checked<Built> {
    let outline = file.outline()?;
    within_limits(outline.nodes.len(), outline.walls.len())?;
    let (mut names, nodes): (Vec<String>, Vec<Point>) =
        outline.nodes.into_iter().map(|(name, point)| (name, Point::from(point))).unzip();
    let mut walls = Vec::new();
    for (index, (wall, factors)) in outline.walls.iter().enumerate() {
        let field = |key: &str| format!("walls[{index}].{key}");
        let node = |key, name| known_node(&names, name).map_err(|error| error.inside(&field(key)));
        let ends = [node("from", &wall.from)?, node("to", &wall.to)?];
        let in_flange = file.flange_material.as_ref().filter(|_| nodes[ends[0]].y == nodes[ends[1]].y);
        let material = match (&wall.material, in_flange) {
            (Some(name), _) => named(model, name, units).map_err(|error| error.inside(&field("material")))?,
            (None, Some(name)) => {
                named(model, name, units).map_err(|error| error.inside("flange_material"))?
            }
            (None, None) => main,
        };
        walls.push(Wall {
            nodes: ends,
            thickness: super::positive(&field("t"), wall.t)?,
            material,
            factors: *factors,
            is_absent: false,
        });
    }
    names.iter_mut().filter(|name| file.shape.is_some() && name.starts_with(' ')).for_each(String::clear);

    let name = |wall: usize| wall_name(&names, &nodes, walls[wall].nodes);
    let field = |wall: usize| if file.shape.is_some() { String::new() } else { format!("walls[{wall}]") };
    let mut section = Section::new(nodes.clone(), walls.clone()).or_else(|error| match error {
        SectionError::Empty => refuse("walls", "there are no walls; draw at least one"),
        SectionError::Malformed(wall) => {
            refuse(field(wall), format!("wall {} has an unusable size; correct it", name(wall)))
        }
        SectionError::NoLength(wall) => {
            refuse(field(wall), format!("wall {} has no length; move a node or remove the wall", name(wall)))
        }
        SectionError::Overlap(a, b) => refuse(
            field(b),
            format!("walls {} and {} overlap; replace them by one thicker wall", name(a), name(b)),
        ),
        SectionError::Cross(a, b) => {
            refuse(field(b), format!("walls {} and {} cross; split both at a shared node", name(a), name(b)))
        }
        SectionError::NodeOnWall { node, wall } => refuse(
            field(wall),
            format!(
                "node {} lies on wall {} without joining it; split the wall at that node, or leave a gap",
                quoted(&names[node]),
                name(wall)
            ),
        ),
        SectionError::UnusedNode(node) => refuse(
            format!("nodes.{}", names[node]),
            "this node is disconnected, since no wall uses it; join it or remove it",
        ),
        SectionError::Disconnected(wall) => refuse(
            field(wall),
            format!(
                "wall {} is disconnected from wall {}; join them at a shared node, or give the section as \"parts\"",
                name(wall),
                name(0)
            ),
        ),
    })?;
    if let Some(wall) =
        walls.iter().position(|wall| !limits::THICKNESS.contains(&(wall.thickness / section.size())))
    {
        let ratio = walls[wall].thickness / section.size();
        return refuse(
            field(wall),
            format!(
                "wall {} is {ratio:.1e} times as thick as the section is large; give all sizes in one unit",
                name(wall)
            ),
        );
    }
    if nodes[0].norm() > 1e6 * section.size() {
        return refuse("nodes", "the section is too far from the origin for its size; draw it near [0, 0]");
    }
    if let Some(radius) = outline.radius.filter(|&radius| radius > 0.0) {
        if radius < 1e-4 * section.size() {
            return refuse("r", "the radius is too small to matter; remove it");
        }
        section = section.rounded(radius).or_else(|CornerTooTight(wall)| {
            refuse("r", format!("the corners leave nothing of wall {}; make \"r\" smaller", name(wall)))
        })?;
        within_limits(section.nodes().len(), section.walls().len())?;
        names.resize(section.nodes().len(), String::new());
    }
    let face = |&(name, height): &(&str, f64)| {
        let node = names.iter().position(|own| own == name)?;
        Some((node, Point::y() * (height - section.nodes()[node].y)))
    };
    let unchanged = file.origin.as_ref().filter(|origin| origin.sizes == file.sizes());
    let form = Form {
        name: file.name.clone(),
        shape: file.shape,
        sizes: file.sizes(),
        fillet: file.fillet.unwrap_or(0.0),
        flanged: file.h.zip(file.b).zip(file.tf.zip(file.tw)).map(|((h, b), (tf, tw))| [h, b, tf, tw]),
        is_outer: file.is_outer(),
        finish: unchanged.and_then(|origin| origin.finish),
        assumed: unchanged.and_then(|origin| origin.assumed.clone()),
        grade: file.origin.as_ref().and_then(|origin| origin.grade),
        walls: walls.len(),
        parts: Vec::new(),
        words: None,
        faces: outline.faces.iter().filter_map(face).collect(),
        solid: outline.solid.unwrap_or_else(|| Solid::of_walls(&section, main.modulus_along)),
    };
    Ok((section, names, form))
}

pub(super) fn within_limits(nodes: usize, walls: usize) -> Checked<()> {
    if nodes <= limits::NODES && walls <= 2 * limits::NODES {
        return Ok(());
    }
    let most = limits::NODES;
    refuse(
        "",
        format!(
            "{nodes} nodes and {walls} walls are over the limit of {most} and {}; draw only the folds, since gbt divides the walls",
            2 * most
        ),
    )
}

/// Replaces the profiles of a prismatic member by those of the model's taper, and returns the form of each.
pub(super) fn taper(file: &ModelFile, cross: &Cross, member: &mut Member) -> Checked<Vec<Form>> {
    let (length, closest, entries) =
        (member.length(), member.resolution(), file.taper.as_deref().unwrap_or_default());
    if entries.len() > limits::TAPER_ENTRIES {
        return refuse(
            "taper",
            format!(
                "{} entries are over the limit of {}; give only the kinks",
                entries.len(),
                limits::TAPER_ENTRIES
            ),
        );
    }
    let (mut profiles, mut written) = (vec![member.profiles[0].clone()], file.section.resolved(cross.units)?);
    // A tube keeps its number of facets.
    written.facets = written.tube_facets();
    let mut forms = vec![cross.form.clone()];
    for (index, entry) in entries.iter().enumerate() {
        let inside = |error: InputError| error.inside(&format!("taper[{index}]"));
        let last = &profiles[profiles.len() - 1];
        let x = position(entry.x, length)
            .map(|x| if length - x <= closest { length } else { x })
            .map_err(inside)?;
        written = written
            .changed(&entry.section.resolved(cross.units).map_err(|error| inside(error.inside("section")))?);
        let (section, form) =
            next_section(file, &written, cross, last).map_err(|error| inside(error.inside("section")))?;
        let plate =
            |section: &Walls, wall: usize| (section.walls()[wall].thickness, section.walls()[wall].material);
        let stepped =
            (0..section.walls().len()).find(|&wall| plate(&section, wall) != plate(&last.section, wall));
        if let Some(wall) = stepped.filter(|_| x == length) {
            let message = format!(
                "wall {} changes at the far end, where that has no effect; a thickness steps at the x of its entry",
                cross.wall_name(wall)
            );
            return Err(inside(InputError::new("section", message)));
        }
        if (x - last.x).abs() <= closest && section.nodes() == last.section.nodes() {
            let x = last.x;
            profiles.pop();
            forms.pop();
            profiles.push(Profile { x, section });
        } else if x > last.x + closest {
            profiles.push(Profile { x, section });
        } else {
            return Err(inside(InputError::new(
                "x",
                format!("{x} is not beyond {}; list entries in rising x, since nodes cannot jump", last.x),
            )));
        }
        forms.push(form);
    }
    if let Some(last) = profiles.last().filter(|last| last.x < length) {
        profiles.push(Profile { x: length, section: last.section.clone() });
    }
    forms.resize(profiles.len(), forms[forms.len() - 1].clone());
    member.profiles = profiles;
    Ok(forms)
}

fn next_section(
    model: &ModelFile,
    written: &SectionFile,
    cross: &Cross,
    last: &Profile,
) -> Checked<(Walls, Form)> {
    let (section, names, form) = build(model, written, cross.material, cross.units)?;
    let label = |section: &Walls, names: &[String], wall: usize| {
        section.walls().get(wall).map(|wall| wall.nodes.map(|node| names[node].clone()))
    };
    let walls = 0..section.walls().len().max(cross.section.walls().len());
    let is_new = |&wall: &usize| {
        (0..cross.section.walls().len())
            .all(|old| label(&section, &names, wall) != label(&cross.section, &cross.names, old))
    };
    let differs = |&wall: &usize| label(&section, &names, wall) != label(&cross.section, &cross.names, wall);
    if let Some(wall) = walls.clone().find(differs) {
        let wall = walls.take(section.walls().len()).find(is_new).unwrap_or(wall);
        let name = section
            .walls()
            .get(wall)
            .map_or_else(|| cross.wall_name(wall), |wall| wall_name(&names, section.nodes(), wall.nodes));
        return refuse(
            "",
            format!("the wall graph changes at wall {name}; a taper keeps the same walls, in the same order"),
        );
    }
    last.check_plane_walls(&section).or_else(|TwistedWall(wall)| {
        refuse(
            "",
            format!(
                "wall {} would twist; move its nodes so that it keeps its direction in the section",
                cross.wall_name(wall)
            ),
        )
    })?;
    Ok((section.into(), form))
}
