//! The member as a shell model for CalculiX or Abaqus, and CalculiX's answer beside ours.

mod comparison;
mod deck;
mod diaphragm;

pub use comparison::{Comparison, ShellAnswer};
pub use deck::{Dialect, Step};

use gbt::results::Surface;
use gbt_beam::mesh;
use gbt_beam::shell::{On, Shell};
use gbt_beam::{Action, Extent, Grid, Member, Restraint};
use gbt_model::{InputError, Kind, Problem};
use serde::Deserialize;

/// The default mesh is coarsened until it has about this many nodes.
const USUAL_NODES: f64 = 20_000.0;
/// The same for collapse, which then takes a few minutes.
const COLLAPSE_NODES: f64 = 3000.0;
/// The shells are loaded up to this multiple of our collapse load.
const BEYOND_COLLAPSE: f64 = 1.25;
/// No shell mesh is written with more nodes.
pub const MOST_NODES: f64 = 1e6;

/// The sizes of the shell elements.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
pub struct ShellMesh {
    /// The largest width.
    pub width: f64,
    /// The fewest elements across a wall.
    pub least: usize,
    /// The length at loads and supports.
    pub fine: f64,
    /// The length far from them.
    pub coarse: f64,
}

impl ShellMesh {
    /// Elements of this width, half as long at loads and supports and up to half as long again elsewhere.
    pub fn of_width(width: f64) -> Self {
        Self { width, least: 1, fine: 0.5 * width, coarse: 1.5 * width }
    }

    /// Ten elements across the widest flat, which shows local buckling to about 1%, or as many as a
    /// model of the usual size allows. It owes nothing to the answer that it is to check.
    pub fn suited_to(problem: &Problem) -> Self {
        let (member, usual) =
            (&problem.member, if problem.flaws.is_some() { COLLAPSE_NODES } else { USUAL_NODES });
        let flats = member.section().flats(|_| false);
        let widest = flats
            .iter()
            .map(|flat| flat.walls.iter().map(|&wall| member.widest(wall)).sum())
            .fold(0.0, f64::max);
        let sizes = std::iter::successors(Some(widest / 10.0), |width| Some(width * 1.1))
            .take_while(|&width| width < widest);
        sizes.map(Self::of_width).find(|mesh| mesh.nodes(member) <= usual).unwrap_or(Self::of_width(widest))
    }

    /// About how many nodes it gives.
    fn nodes(&self, member: &Member) -> f64 {
        let across: f64 = (0..member.section().walls().len())
            .map(|wall| (member.widest(wall) / self.width).ceil().max(self.least as f64))
            .sum();
        3.0 * (across + 1.0) * (member.length() / self.coarse + 3.0 * member.key_positions().len() as f64)
    }
}

/// A shell model of one problem.
#[derive(Debug)]
pub struct ShellModel<'a> {
    problem: &'a Problem,
    shell: Shell,
}

/// The displacement at a point of a stiffener plate, from the facet that it is deepest inside.
fn on_plate(surface: &Surface, plate: usize, [_, y, z]: [f64; 3]) -> Option<[f64; 3]> {
    let shares = |facet: &gbt::results::Facet| {
        let arms = facet.points.map(|point| gbt_section::Point::new(point[1] - y, point[2] - z));
        let areas = [0, 1, 2].map(|corner| arms[(corner + 1) % 3].perp(&arms[(corner + 2) % 3]));
        (areas.map(|area| area / areas.iter().sum::<f64>()), facet.displacements)
    };
    let least = |shares: &[f64; 3]| shares[0].min(shares[1]).min(shares[2]);
    let own = surface.facets.iter().filter(|facet| facet.stiffener == Some(plate));
    let (shares, moved) = own.map(shares).max_by(|a, b| least(&a.0).total_cmp(&least(&b.0)))?;
    Some([0, 1, 2].map(|axis| (0..3).map(|corner| shares[corner] * moved[corner][axis]).sum()))
}

impl<'a> ShellModel<'a> {
    /// Meshes the member.
    pub fn new(problem: &'a Problem, mesh: ShellMesh) -> Result<Self, InputError> {
        if problem.analysis.kind == Kind::Signature {
            return Err(InputError::new(
                "analysis.type",
                "a signature curve is no one member; give a length and supports, and use a buckling analysis",
            ));
        }
        if problem.analysis.selection.is_some() {
            return Err(InputError::new(
                "analysis.modes",
                "a shell model cannot leave modes out; remove \"modes\"",
            ));
        }
        if !problem.member.hinges.is_empty() {
            return Err(InputError::new(
                "hinges",
                "a shell model has no hinges; export each part as a member, with a fork where the hinge was",
            ));
        }
        if problem.flaws.as_ref().is_some_and(|flaws| flaws.residual_name.is_some()) {
            return Err(InputError::new(
                "residual_stress",
                "a shell deck has no residual stresses; remove them, and the default imperfections will stand for them",
            ));
        }
        let nodes = mesh.nodes(&problem.member);
        if nodes > MOST_NODES {
            return Err(InputError::new(
                "",
                format!(
                    "the shell mesh would have {nodes:.1e} nodes, over the limit of {MOST_NODES:e}; give a larger --size"
                ),
            ));
        }
        let member = problem.member.with_axial_moments();
        let grid =
            Grid::new(&member, mesh::for_shells(&member, mesh.width, mesh.least, [mesh.fine, mesh.coarse]));
        Ok(Self { problem, shell: Shell::new(&grid, problem.slides) })
    }

    /// What the shells leave out of the member.
    pub fn omissions(&self) -> Vec<String> {
        let section = self.problem.member.section();
        let plain = section.walls().iter().enumerate().map(|(index, wall)| {
            wall.material.shear_modulus * section.width(index) * wall.thickness.powi(3) / 3.0
        });
        let has_junctions = section.walls().iter().any(|wall| wall.factors != Default::default());
        let junctions = has_junctions.then(|| {
            format!(
                "The shells are on the mid-lines, without the fillets and junctions: their J is {:.0}% of the section's, and their buckling loads differ too.",
                100.0 * plain.sum::<f64>() / section.properties().torsion
            )
        });
        let member = &self.problem.member;
        let holds_twist = |extent: Extent| {
            member
                .supports
                .iter()
                .any(|own| own.extent == extent && !matches!(own.restraint, Restraint::Motions { .. }))
        };
        let turns = member
            .loads
            .iter()
            .any(|load| matches!(load.action, Action::Moment(_)) && !holds_twist(load.extent));
        let moments = (turns && self.problem.analysis.kind != Kind::Static).then(|| {
    "The shells cannot solve quite the same problem. Their point moment has gbt's stresses, but it is of axial forces, which turn with a twisting section as gbt's couple does not. Local loads agree, and lateral-torsional ones need not.".into()
});
        junctions.into_iter().chain(moments).collect()
    }

    /// The number of nodes.
    pub fn nodes(&self) -> usize {
        self.shell.nodes.iter().filter(|node| node.on != On::Nothing).count()
    }

    /// Moves the nodes by a shape, scaled so that its largest displacement is `size`.
    pub fn add_imperfection(&mut self, shape: &Surface, size: f64) {
        let moves = self.sampled(shape);
        let largest =
            moves.iter().map(|[u, v, w]| (u * u + v * v + w * w).sqrt()).fold(f64::MIN_POSITIVE, f64::max);
        self.move_nodes(moves, size / largest);
    }

    /// Gives the shells the imperfection of a collapse analysis, and returns the step that loads them beyond its load.
    pub fn to_collapse(&mut self, results: &gbt::Results) -> Option<Step> {
        let moves = self.sampled(results.shapes.as_ref()?.imperfection.as_ref()?);
        self.move_nodes(moves, 1.0);
        Some(Step {
            load_scale: results.load_factor()?,
            modes: 0,
            is_nonlinear: true,
            reach: BEYOND_COLLAPSE,
            prints: false,
        })
    }

    fn move_nodes(&mut self, moves: Vec<[f64; 3]>, factor: f64) {
        for (node, moved) in self.shell.nodes.iter_mut().zip(moves) {
            (0..3).for_each(|axis| node.position[axis] += moved[axis] * factor);
        }
    }

    /// A surface's displacements at the nodes, by interpolation along and across each wall.
    fn sampled(&self, surface: &Surface) -> Vec<[f64; 3]> {
        let count = surface.points_per_section();
        let at_node = |node: &gbt_beam::shell::ShellNode| {
            let (wall, fraction) = match node.on {
                On::Wall(wall, fraction) => (wall, fraction),
                On::Plate(plate) => return on_plate(surface, plate, node.position),
                On::Spring | On::Nothing => return None,
            };
            let strip = surface.strips.get(
                surface
                    .strips
                    .partition_point(|strip| (strip.wall, strip.edges[1] + 1e-9) < (wall, fraction)),
            )?;
            let after = surface.x.partition_point(|&x| x < node.position[0]).clamp(1, surface.x.len() - 1);
            let along = (node.position[0] - surface.x[after - 1]) / (surface.x[after] - surface.x[after - 1]);
            let across = (fraction - strip.edges[0]) / (strip.edges[1] - strip.edges[0]);
            Some([0, 1, 2].map(|axis| {
                let [start, end] = [after - 1, after].map(|section| {
                    strip.points.map(|point| surface.displacements[section * count + point][axis])
                });
                let [start, end] = [start, end].map(|[a, b]| a + across * (b - a));
                start + along * (end - start)
            }))
        };
        self.shell.nodes.iter().map(|node| at_node(node).unwrap_or_default()).collect()
    }
}
