//! The member as eight-node shell elements, for other programs to solve.
//!
//! Supports, springs and loads are those of the other theories, expressed in the shell's translations. A
//! rotation about x is the slope across the thickest wall at its node, or beside its rounded corner, since solvers that
//! expand shells into solids have no springs or equations for rotations.

mod details;
mod numbering;

use crate::assembly::elimination::{Elimination, Form, largest_term, merged};
use crate::sampling::Owner;
use crate::sampling::loading::{self, Loading, springs_by};
use crate::sampling::{Kinematics, Measure, Sample};
use crate::sampling::{fasteners, holds};
use crate::{Direction, Grid, Permanence, Place};
use gbt_section::{Freedom, Point, Wall, normal_of};
use nalgebra::Vector3;
use numbering::{BUBBLE, MOTIONS, Numbering};

/// A node's translation along x, y or z (0 to 2) or its rotation about them (3 to 5), times a number.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct NodeTerm {
    /// The node.
    pub node: usize,
    /// The motion.
    pub motion: usize,
    /// A factor, a force or a stiffness.
    pub value: f64,
}

/// A node of the shell mesh.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ShellNode {
    /// `[x, y, z]`.
    pub position: [f64; 3],
    /// What it is a node of.
    pub on: On,
}

/// What a node belongs to.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum On {
    /// A wall of the member, at this fraction of its width.
    Wall(usize, f64),
    /// A stiffener plate.
    Plate(usize),
    /// A spring, whose motion it only measures.
    Spring,
    /// Nothing: a hole has removed it, or its part has ended.
    Nothing,
}

/// The elements of one wall between two profiles, or of one stiffener plate.
#[derive(Debug, Clone, PartialEq)]
pub struct ShellPatch {
    /// Their thickness and material.
    pub wall: Wall,
    /// The member's wall, unless they are a stiffener.
    pub of_wall: Option<usize>,
    /// The wall's direction in the section.
    pub direction: Point,
    /// The three or four corners of each, then the middles of its sides.
    pub elements: Vec<Vec<usize>>,
}

/// A shell model.
#[derive(Debug, Clone, PartialEq)]
pub struct Shell {
    /// The nodes.
    pub nodes: Vec<ShellNode>,
    /// The elements.
    pub patches: Vec<ShellPatch>,
    /// Sums that are zero. The first term of each occurs in no other; alone, it is simply held.
    pub equations: Vec<Vec<NodeTerm>>,
    /// The nodes that each rigid diaphragm joins.
    pub diaphragms: Vec<Vec<usize>>,
    /// Springs to the ground.
    pub springs: Vec<NodeTerm>,
    /// Point masses, by node.
    pub masses: Vec<(usize, f64)>,
    /// The variable forces, and the permanent ones.
    pub forces: [Vec<NodeTerm>; 2],
}

fn node_term((unknown, value): (u32, f64)) -> NodeTerm {
    NodeTerm { node: unknown as usize / MOTIONS, motion: unknown as usize % MOTIONS, value }
}

impl Shell {
    /// Meshes `grid`, one element to a cell. `slides` is what [`crate::Member::check_supports`] returned.
    pub fn new(grid: &Grid, slides: bool) -> Self {
        let section = grid.section();
        let (numbering, nodes) = (Numbering::new(grid), section.nodes().len());

        let mut shell = Self {
            nodes: mesh_nodes(grid),
            patches: patches(&numbering),
            equations: vec![],
            diaphragms: (grid.member.stiffeners.iter())
                .map(|&x| {
                    (grid.nearest_station(x) * numbering.stride..).take(numbering.stride - nodes).collect()
                })
                .collect(),
            springs: vec![],
            masses: vec![],
            forces: Default::default(),
        };
        if !grid.member.holes.is_empty() {
            shell.cut_holes(&numbering);
        }
        shell.add_plates(&numbering);
        let mut is_used = vec![false; shell.nodes.len()];
        shell
            .patches
            .iter()
            .flat_map(|patch| &patch.elements)
            .flatten()
            .for_each(|&node| is_used[node] = true);
        shell
            .nodes
            .iter_mut()
            .zip(&is_used)
            .filter(|node| !node.1)
            .for_each(|(node, _)| node.on = On::Nothing);
        shell.diaphragms.iter_mut().for_each(|nodes| nodes.retain(|&node| is_used[node]));
        let mut conditions = conditions(&numbering, slides);
        conditions.retain(|form| form.iter().all(|&term| is_used[node_term(term).node]));
        shell.add_springs(&numbering, &mut conditions);
        shell.equations = solved(&conditions, MOTIONS * shell.nodes.len());
        let station = |x: f64| grid.nearest_station(x) * numbering.stride;
        shell.masses =
            grid.member.masses.iter().map(|mass| (station(mass.x) + mass.node, mass.mass)).collect();
        shell.forces = [Permanence::Variable, Permanence::Permanent]
            .map(|permanence| forces(&numbering, &Loading::new(grid, permanence)));
        // A force that is spread over a cut element has a share on nodes that the hole removed.
        for force in shell.forces.iter_mut().flatten().filter(|force| !is_used[force.node]) {
            let (gone, near) = (
                Vector3::from(shell.nodes[force.node].position),
                force.node.saturating_sub(numbering.stride)..is_used.len().min(force.node + numbering.stride),
            );
            let distance = |node: &usize| (Vector3::from(shell.nodes[*node].position) - gone).norm();
            force.node = near
                .filter(|&node| is_used[node])
                .min_by(|a, b| distance(a).total_cmp(&distance(b)))
                .unwrap_or_default();
        }
        shell
    }

    /// Lumps each spring on the stations, and sheeting on the elements. One that resists more than a node's
    /// translation acts on an extra node, which follows that motion.
    fn add_springs(&mut self, numbering: &Numbering, conditions: &mut Vec<Form>) {
        let grid = numbering.grid;
        let rule = |extent, measure| {
            let (points, elements) = (grid.integration(extent), grid.covered(extent));
            let own: &[(f64, f64)] =
                if measure == Measure::Slope { &[(0.5, 1.0)] } else { &[(0.0, 0.5), (1.0, 0.5)] };
            let lumped = elements.flat_map(|element| {
                own.iter().map(move |&(at, share)| (Place { element, at }, share * grid.length(element)))
            });
            if points.len() == 1 { points } else { lumped.collect() }
        };
        let mut sums: Vec<(Form, f64)> = Vec::new();
        for (_, energy) in springs_by(grid, rule) {
            let form = merged(numbering.form(&energy.samples));
            match sums.last_mut().filter(|last| last.0 == form) {
                Some(last) => last.1 += energy.factor,
                None => sums.push((form, energy.factor)),
            }
        }
        for (mut form, stiffness) in sums.into_iter().filter(|sum| !sum.0.is_empty()) {
            if let [(unknown, share)] = form[..] {
                self.springs.push(node_term((unknown, stiffness * share * share)));
                continue;
            }
            let (lever, near) = (1.0 / largest_term(&form), self.nodes[node_term(form[0]).node]);
            form.push(((MOTIONS * self.nodes.len()) as u32, -1.0 / lever));
            conditions.push(form);
            self.springs.push(NodeTerm {
                node: self.nodes.len(),
                motion: 0,
                value: stiffness / (lever * lever),
            });
            self.nodes.push(ShellNode { on: On::Spring, ..near });
        }
    }
}

fn mesh_nodes(grid: &Grid) -> Vec<ShellNode> {
    let (section, parents): (_, Vec<_>) = (grid.section(), grid.mesh.strips.parents().collect());
    let mut on_wall = vec![On::Nothing; section.nodes().len()];
    for (strip, (wall, edges)) in section.walls().iter().zip(&parents) {
        (0..2).for_each(|side| on_wall[strip.nodes[side]] = On::Wall(*wall, edges[side]));
    }
    let mut nodes = Vec::new();
    for place in (0..grid.elements())
        .flat_map(|element| [0.0, 0.5].map(|at| Place { element, at }))
        .chain([grid.station(grid.elements())])
    {
        let node = |point: Point, on| ShellNode { position: [grid.x(place), point.x, point.y], on };
        nodes.extend(
            on_wall.iter().enumerate().map(|(index, &on_wall)| node(grid.position(index, place), on_wall)),
        );
        for (strip, &(wall, [from, to])) in section.walls().iter().zip(&parents).filter(|_| place.at != 0.5) {
            nodes.push(node(
                strip.nodes.iter().map(|&end| grid.position(end, place) / 2.0).sum(),
                On::Wall(wall, (from + to) / 2.0),
            ));
        }
    }
    nodes
}

fn patches(numbering: &Numbering) -> Vec<ShellPatch> {
    let (grid, walls) = (numbering.grid, numbering.grid.member.section().walls().len());
    let of_profile = |section: &gbt_section::Walls| {
        (0..walls)
            .map(|wall| ShellPatch {
                wall: section.walls()[wall],
                of_wall: Some(wall),
                direction: section.direction(wall),
                elements: Vec::new(),
            })
            .collect::<Vec<_>>()
    };
    let mut patches: Vec<ShellPatch> =
        grid.member.profiles.iter().flat_map(|profile| of_profile(&profile.section)).collect();
    for element in 0..grid.elements() {
        for (strip, (wall, _)) in grid.mesh.strips.parents().enumerate() {
            let [a, b] = grid.section().walls()[strip].nodes.map(|node| numbering.line(element, node));
            let middle = numbering.line(element, numbering.nodes + strip);
            patches[grid.segments[element] * walls + wall]
                .elements
                .push(vec![a[0], a[1], b[1], b[0], a[2], middle[1], b[2], middle[0]]);
        }
    }
    patches.retain(|patch| !patch.elements.is_empty() && !patch.wall.is_absent);
    patches
}

/// The supports and the rigid fasteners. Where a whole section keeps its shape, its strips stay straight, which
/// takes the place of the conditions on rotations; where plates are clamped, true rotations are held.
fn conditions(numbering: &Numbering, slides: bool) -> Vec<Form> {
    let (grid, section) = (numbering.grid, numbering.grid.section());
    let meeting = section.walls_at_nodes();
    let keeps_shape = |owner| match owner {
        Owner::Support(index) => match &grid.member.supports[index].restraint {
            crate::Restraint::Motions { node, directions, .. } => {
                node.is_none() && !directions.contains(&Direction::Rotation)
            }
            _ => true,
        },
        _ => true,
    };
    let mut conditions = Vec::new();
    for hold in holds::of_supports(grid) {
        match hold.samples.first().copied() {
            Some(Sample { freedom: Freedom::Rotation(node), measure: Measure::Turn, place, .. }) => {
                let first = (place.element + place.at as usize) * numbering.stride;
                let clamped = meeting[node].iter().map(|strip| numbering.nodes + strip).chain([node]);
                conditions.extend(clamped.flat_map(|node| {
                    (3..MOTIONS).map(move |motion| vec![((MOTIONS * (first + node) + motion) as u32, 1.0)])
                }));
            }
            Some(Sample { measure: Measure::Turn, .. }) => {}
            Some(Sample { freedom: Freedom::Rotation(_), measure: Measure::Slope, .. }) => {}
            Some(Sample { measure: Measure::Slope, .. }) if hold.samples.len() > 1 => {
                // With an arm, the middles of the elements are held in place of the slopes.
                let middle = |sample: &Sample| Sample {
                    measure: Measure::Value,
                    place: Place { at: 0.5, ..sample.place },
                    ..*sample
                };
                conditions.push(numbering.form(&hold.samples.iter().map(middle).collect::<Vec<_>>()));
            }
            Some(Sample {
                freedom: Freedom::WarpingBubble(_) | Freedom::StretchBubble(_),
                measure: Measure::Slope,
                ..
            }) => {}
            Some(Sample { freedom: Freedom::Rotation(node), .. }) if keeps_shape(hold.owner) => {
                for &strip in &meeting[node] {
                    let (mut straight, normal) =
                        (Form::new(), Numbering::in_section(normal_of(section.direction(strip))));
                    let own = hold.samples.iter().filter(|sample| sample.freedom == Freedom::Rotation(node));
                    own.for_each(|sample| {
                        numbering.across_strip(sample, strip, normal, BUBBLE, &mut straight)
                    });
                    conditions.push(straight);
                }
            }
            _ => conditions.push(numbering.form(&hold.samples)),
        }
    }
    conditions.extend(fasteners::holds(grid, true).iter().map(|hold| numbering.form(&hold.samples)));
    if slides {
        let place = if grid.member.holes.is_empty() {
            grid.nearest_place(grid.member.length() / 2.0)
        } else {
            grid.whole_section()
        };
        conditions.extend(loading::slides(grid, place).iter().map(|mean| numbering.form(mean)));
    }
    conditions
}

/// Independent equations, each solved for an unknown of its own.
fn solved(conditions: &[Form], size: usize) -> Vec<Vec<NodeTerm>> {
    let mut elimination = Elimination::new(size);
    conditions.iter().for_each(|form| elimination.impose_exactly(form));
    let equation = |(follower, leaders): (u32, Form)| {
        let significant =
            leaders.into_iter().filter(|term| term.1.abs() > 1e-11).map(|(leader, factor)| (leader, -factor));
        std::iter::once((follower, 1.0)).chain(significant).map(node_term).collect()
    };
    elimination.followers().into_iter().map(equation).collect()
}

/// The nodal forces. A rigid arm becomes forces in the walls' planes that balance each other and have the
/// same `Σ F·r`, so that they turn with the section as the arm would.
fn forces(numbering: &Numbering, loading: &Loading) -> Vec<NodeTerm> {
    let (grid, section) = (numbering.grid, numbering.grid.section());
    let mut form = numbering.form(&loading.forces);
    for arm in &loading.arms {
        let place = arm.samples[0].place;
        let strips: Vec<usize> = match arm.samples[..] {
            [Sample { freedom: Freedom::Rotation(node), .. }] => vec![numbering.thickest[node]],
            _ => (0..section.walls().len())
                .filter(|&strip| !grid.strip(strip, place.element).is_absent)
                .collect(),
        };
        let area: f64 =
            strips.iter().map(|&strip| grid.width(strip, place) * section.walls()[strip].thickness).sum();
        for strip in strips {
            let (pull, wall) = (Numbering::in_section(section.direction(strip)), &section.walls()[strip]);
            for (node, sense) in wall.nodes.into_iter().zip([-1.0, 1.0]) {
                numbering.along_line(
                    &Sample::new(Freedom::X(node), place, sense * arm.factor * wall.thickness / area),
                    node,
                    pull,
                    &mut form,
                );
            }
        }
    }
    merged(form).into_iter().map(node_term).collect()
}
