//! The section, and how it changes along the member.

use super::material::material;
use super::places::position;
use crate::error::{Checked, InputError, quoted, refuse};
use crate::file::{ModelFile, SectionFile, Shape};
use crate::limits;
use crate::text::words::{matching, unknown};
use gbt_beam::{Member, Profile, TwistedWall};
use gbt_section::{CornerTooTight, Material, Point, Section, SectionError, Wall};

/// A checked cross-section.
#[derive(Debug, Clone)]
pub struct Cross {
    /// The model's title.
    pub title: Option<String>,
    /// The section in a few words.
    pub description: String,
    /// Whether it is the standard shape `i`.
    pub is_i_shape: bool,
    /// The walls.
    pub section: Section,
    /// The name of each node; empty for those that the program added.
    pub names: Vec<String>,
    /// The model's main material, which section properties are expressed in.
    pub material: Material,
}

impl Cross {
    /// The node with this name.
    pub fn node(&self, name: &str) -> Option<usize> {
        node_named(&self.names, name)
    }

    /// A wall, by the names of its nodes or else its position.
    pub fn wall_name(&self, wall: usize) -> String {
        wall_name(&self.names, self.section.nodes(), self.section.walls()[wall].nodes)
    }

    /// A warning if `section`, which has this one's walls, is too thick for plate theory.
    pub fn thickness_warning(&self, section: &Section) -> Option<String> {
        let thick = section.walls().iter().position(|wall| wall.thickness > section.size() / 10.0)?;
        Some(format!(
            "wall {} is thick, over a tenth of the section's size; thin-plate theory overestimates its stiffness",
            self.wall_name(thick)
        ))
    }
}

fn wall_name(names: &[String], nodes: &[Point], ends: [usize; 2]) -> String {
    let label = |node: usize| match names.get(node).filter(|name| !name.is_empty()) {
        Some(name) => quoted(name),
        None => format!("[{:.4}, {:.4}]", nodes[node].x, nodes[node].y),
    };
    format!("{} to {}", label(ends[0]), label(ends[1]))
}

/// The index of the node with this name.
pub(super) fn node_named(names: &[String], name: &str) -> Option<usize> {
    let found = matching(name, names.iter().map(String::as_str)).filter(|found| !found.is_empty())?;
    names.iter().position(|other| other == found)
}

pub(super) fn known_node(names: &[String], name: &str) -> Checked<usize> {
    node_named(names, name)
        .ok_or_else(|| InputError::new("", unknown("node", name, names.iter().map(String::as_str))))
}

pub(crate) fn cross_section(file: &ModelFile) -> Checked<Cross> {
    let main = material(&file.material).map_err(|error| error.inside("material"))?;
    for (name, other) in file.materials.iter().flatten() {
        material(other).map_err(|error| error.inside(&format!("materials.{name}")))?;
    }
    let (section, names) = build(file, &file.section, main).map_err(|error| error.inside("section"))?;
    let dimensions = file
        .section
        .dimensions()
        .into_iter()
        .filter_map(|(name, value)| Some(format!(", {name} {}", value?)));
    let kind = file.section.shape.map_or_else(
        || format!("drawn, {} walls", file.section.walls.iter().flatten().count()),
        |shape| shape.name(),
    );
    let is_i_shape = file.section.shape == Some(Shape::I);
    Ok(Cross {
        is_i_shape,
        title: file.title.clone(),
        description: dimensions.fold(kind, |text, part| text + &part),
        section,
        names,
        material: main,
    })
}

fn build(model: &ModelFile, file: &SectionFile, main: Material) -> Checked<(Section, Vec<String>)> {
    let outline = file.outline()?;
    within_limits(outline.nodes.len(), outline.walls.len())?;
    let (mut names, nodes): (Vec<String>, Vec<Point>) =
        outline.nodes.into_iter().map(|(name, point)| (name, Point::from(point))).unzip();
    let mut walls = Vec::new();
    for (index, wall) in outline.walls.iter().enumerate() {
        let field = |key: &str| format!("walls[{index}].{key}");
        let node = |key, name| known_node(&names, name).map_err(|error| error.inside(&field(key)));
        let material = match &wall.material {
            None => main,
            Some(name) => {
                let defined = model.materials.iter().flatten().map(|(name, _)| name.as_str());
                let found =
                    matching(name, defined.clone()).and_then(|name| model.materials.as_ref()?.get(name));
                material(found.ok_or_else(|| {
                    InputError::new(
                        field("material"),
                        unknown("material", name, defined) + " (see \"materials\")",
                    )
                })?)?
            }
        };
        walls.push(Wall {
            nodes: [node("from", &wall.from)?, node("to", &wall.to)?],
            thickness: super::positive(&field("t"), wall.t)?,
            material,
        });
    }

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
                "wall {} is disconnected from wall {}; join the parts at a shared node",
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
    if let Some(radius) = file.r.filter(|&radius| radius > 0.0) {
        if radius < 1e-4 * section.size() {
            return refuse("r", "the radius is too small to matter; remove it");
        }
        section = section.rounded(radius).or_else(|CornerTooTight(wall)| {
            refuse("r", format!("the corners leave nothing of wall {}; make \"r\" smaller", name(wall)))
        })?;
        within_limits(section.nodes().len(), section.walls().len())?;
        names.resize(section.nodes().len(), String::new());
    }
    Ok((section, names))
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

/// Replaces the profiles of a prismatic member by those of the model's taper.
pub(super) fn taper(file: &ModelFile, cross: &Cross, member: &mut Member) -> Checked<()> {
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
    let (mut profiles, mut written) = (vec![member.profiles[0].clone()], file.section.clone());
    for (index, entry) in entries.iter().enumerate() {
        let inside = |error: InputError| error.inside(&format!("taper[{index}]"));
        let last = &profiles[profiles.len() - 1];
        let x = position(entry.x, length)
            .map(|x| if length - x <= closest { length } else { x })
            .map_err(inside)?;
        written = written.changed(&entry.section);
        let section =
            next_section(file, &written, cross, last).map_err(|error| inside(error.inside("section")))?;
        let stepped =
            (0..section.walls().len()).find(|&wall| section.walls()[wall] != last.section.walls()[wall]);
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
            profiles.push(Profile { x, section });
        } else if x > last.x + closest {
            profiles.push(Profile { x, section });
        } else {
            return Err(inside(InputError::new(
                "x",
                format!("{x} is not beyond {}; list entries in rising x, since nodes cannot jump", last.x),
            )));
        }
    }
    if let Some(last) = profiles.last().filter(|last| last.x < length) {
        profiles.push(Profile { x: length, section: last.section.clone() });
    }
    member.profiles = profiles;
    Ok(())
}

fn next_section(model: &ModelFile, written: &SectionFile, cross: &Cross, last: &Profile) -> Checked<Section> {
    let (section, names) = build(model, written, cross.material)?;
    let label = |section: &Section, names: &[String], wall: usize| {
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
    Ok(section)
}
