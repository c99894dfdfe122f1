//! The input deck, in the keywords that CalculiX and Abaqus share.

use super::ShellModel;
use gbt_beam::shell::{NodeTerm, On, ShellPatch};
use gbt_model::Kind;
use gbt_section::{Hardening, Material};

/// The program that a deck is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// CalculiX.
    Calculix,
    /// Abaqus/Standard.
    Abaqus,
}

/// What the deck asks for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Step {
    /// What the variable loads are multiplied by.
    pub load_scale: f64,
    /// How many modes.
    pub modes: usize,
    /// A geometrically non-linear static step, in place of the model's analysis.
    pub is_nonlinear: bool,
    /// The multiple of the scaled loads at which that step ends.
    pub reach: f64,
    /// Whether CalculiX prints the displacements as text, in place of writing them for its viewer.
    pub prints: bool,
}

/// A small tetrahedron at a shell node, with three edges along the axes.
struct Solid {
    /// Its element number, and that of its first corner.
    number: usize,
    first: usize,
    node: usize,
    edge: f64,
}

/// Both programs read at most 20 characters of a number.
pub(super) fn real(value: f64) -> String {
    format!("{value:.11e}")
}

/// A comment. It is one line of ASCII, so that a title cannot become a keyword.
fn comment(text: &str) -> String {
    let plain: String =
        text.chars().take(120).map(|letter| if letter.is_ascii_graphic() { letter } else { ' ' }).collect();
    format!("** {plain}")
}

fn material(index: usize, material: &Material) -> Vec<String> {
    let &Material {
        modulus_along: along,
        modulus_across: across,
        poisson,
        shear_modulus: shear,
        density,
        ..
    } = material;
    let mut lines = vec![format!("*MATERIAL, NAME=M{index}")];
    if is_isotropic(material) {
        lines.extend(["*ELASTIC".into(), format!("{}, {}", real(along), real(poisson.min(0.499)))]);
    } else {
        // Through the thickness the wall is taken as stiff as across, with no Poisson's effect.
        let constants =
            [along, across, across, poisson, 0.0, 0.0, shear, shear].map(|value| format!("{value:.8e}"));
        lines.extend(["*ELASTIC, TYPE=ENGINEERING CONSTANTS".into(), constants.join(","), real(shear)]);
    }
    lines.extend((density > 0.0).then(|| format!("*DENSITY\n{}", real(density))));
    lines
}

fn plastic(law: &Hardening) -> String {
    law.points().iter().fold("*PLASTIC".into(), |text, &[strain, stress]| {
        text + &format!("\n{}, {}", real(stress), real(strain))
    })
}

fn is_isotropic(material: &Material) -> bool {
    Material { density: 0.0, grade: 0, ..*material }
        == Material::isotropic(material.modulus_along, material.poisson)
}

impl ShellModel<'_> {
    /// The deck's text.
    pub fn deck(&self, dialect: Dialect, step: Step) -> String {
        let mut lines: Vec<String> = self.problem.cross.title.iter().map(|title| comment(title)).collect();
        lines.push(comment(&format!(
            "Written by gbt {}. x runs along the member, y across and z up.",
            env!("CARGO_PKG_VERSION")
        )));
        if step.is_nonlinear {
            lines.push(comment(&format!(
                "The step ends at the model's variable loads times {}.",
                real(step.reach * step.load_scale)
            )));
        } else if step.load_scale != 1.0 {
            lines.push(comment(&format!(
                "The variable loads are the model's times {}.",
                real(step.load_scale)
            )));
            lines.push(comment("Multiply this deck's load factors by that number for the model's."));
        }
        lines.extend(self.problem.cross.units.map(|units| comment(&format!("Units: {units}."))));
        lines.extend(self.omissions().iter().flat_map(|text| text.split_inclusive(": ")).map(comment));
        lines.push("*NODE, NSET=NALL".into());
        lines.extend(
            self.shell.nodes.iter().zip(1..).filter(|(node, _)| node.on != On::Nothing).map(
                |(node, number): (_, usize)| format!("{number}, {}", node.position.map(real).join(", ")),
            ),
        );
        let mut last = [self.elements(&mut lines, dialect), self.shell.nodes.len()];
        self.diaphragms(&mut lines, &mut last);
        self.attachments(&mut lines, last, dialect, step);
        self.restraints(&mut lines);
        self.steps(&mut lines, dialect, step);
        lines.join("\n") + "\n"
    }

    /// Writes the shells with their materials, and returns their number.
    fn elements(&self, lines: &mut Vec<String>, dialect: Dialect) -> usize {
        let (mut materials, mut count): (Vec<Material>, usize) = (Vec::new(), 0);
        for (index, ShellPatch { wall, direction, elements, of_wall }) in
            self.shell.patches.iter().enumerate()
        {
            // Abaqus's S8R is for thick shells; its S8R5 is the thin one.
            for (size, kind) in [8, 6].into_iter().zip(if dialect == Dialect::Abaqus {
                ["S8R5", "STRI65"]
            } else {
                ["S8R", "S6"]
            }) {
                let own = || elements.iter().filter(|nodes| nodes.len() == size);
                lines.extend(own().next().map(|_| format!("*ELEMENT, TYPE={kind}, ELSET=WALL{index}")));
                for nodes in own() {
                    count += 1;
                    lines.push(
                        nodes.iter().fold(count.to_string(), |line, node| format!("{line}, {}", node + 1)),
                    );
                }
            }
            if elements.is_empty() {
                continue;
            }
            let number =
                materials.iter().position(|known| *known == wall.material).unwrap_or(materials.len());
            if number == materials.len() {
                materials.push(wall.material);
                lines.extend(material(number, &wall.material));
                lines
                    .extend(self.problem.flaws.iter().map(|flaws| plastic(&flaws.laws[wall.material.grade])));
            }
            if self.problem.flaws.is_some() && dialect == Dialect::Calculix {
                // With one layer CalculiX has two points through the thickness, which overrate the plastic moment.
                let layer = format!("{},,M{number}", real(wall.thickness / 2.0));
                lines.push(format!("*SHELL SECTION, ELSET=WALL{index}, COMPOSITE\n{layer}\n{layer}"));
                continue;
            }
            let mut orientation = String::new();
            if !is_isotropic(&wall.material) {
                let axes = match of_wall {
                    Some(_) => format!("1., 0., 0., 0., {}, {}", real(direction.x), real(direction.y)),
                    None => "0., 1., 0., 0., 0., 1.".into(),
                };
                lines.push(format!("*ORIENTATION, NAME=AXES{index}\n{axes}"));
                lines.extend((dialect == Dialect::Abaqus).then(|| "3, 0.".into()));
                orientation = format!(", ORIENTATION=AXES{index}");
            }
            lines.push(format!(
                "*SHELL SECTION, ELSET=WALL{index}, MATERIAL=M{number}{orientation}\n{}",
                real(wall.thickness)
            ));
        }
        count
    }

    /// Springs and masses, numbered after the `last` element and node.
    fn attachments(&self, lines: &mut Vec<String>, last: [usize; 2], dialect: Dialect, step: Step) {
        let kind = self.problem.analysis.kind;
        let (mut numbers, mut solids) = (last[0] + 1.., (last[1] + 1..).step_by(4));
        // A large solid stays linear under a real displacement.
        let edge =
            if step.is_nonlinear { self.problem.member.size() } else { self.shell.patches[0].wall.thickness };
        for (&NodeTerm { node, motion, value }, number) in self.shell.springs.iter().zip(&mut numbers) {
            // CalculiX refuses its own springs beside the layered shells of a collapse deck.
            if dialect == Dialect::Abaqus
                || (step.is_nonlinear && kind != Kind::Collapse)
                || kind == Kind::Static
            {
                lines.push(format!("*ELEMENT, TYPE=SPRING1, ELSET=SPRING{number}\n{number}, {}", node + 1));
                lines.push(format!("*SPRING, ELSET=SPRING{number}\n{}\n{}", motion + 1, real(value)));
                continue;
            }
            // CalculiX's own springs come out about twice too stiff in a buckling step. A small solid in
            // pure shear does not, and has no geometric stiffness: `k = G·edge / 6`.
            let first = solids.next().unwrap_or_default();
            let follows = |corner: usize, axis: usize| corner == 1 + (motion + 1) % 3 && axis == motion;
            self.solid(lines, Solid { number, first, node, edge }, follows);
            lines.push(format!("*ELASTIC\n{}, 0.\n*DENSITY\n1e-30", real(12.0 * value / edge)));
        }
        let masses = self.shell.masses.iter().filter(|_| kind == Kind::Vibration);
        for ((&(node, mass), number), first) in masses.zip(numbers).zip(solids) {
            if dialect == Dialect::Abaqus {
                lines.push(format!("*ELEMENT, TYPE=MASS, ELSET=MASS{number}\n{number}, {}", node + 1));
                lines.push(format!("*MASS, ELSET=MASS{number}\n{}", real(mass)));
                continue;
            }
            // CalculiX refuses a point mass on a shell, so it is a small solid that moves with the node.
            self.solid(lines, Solid { number, first, node, edge }, |_, _| true);
            lines.push(format!("*ELASTIC\n1., 0.\n*DENSITY\n{}", real(6.0 * mass / edge.powi(3))));
        }
    }

    /// Writes a tetrahedron and opens its material. Along each axis a corner `follows` the node or is held.
    fn solid(&self, lines: &mut Vec<String>, solid: Solid, follows: impl Fn(usize, usize) -> bool) {
        let Solid { number, first, node, edge } = solid;
        let origin = self.shell.nodes[node].position;
        for (corner, own) in (0..4).zip(first..) {
            let position = [0, 1, 2].map(|axis| origin[axis] + if axis + 1 == corner { edge } else { 0.0 });
            lines.push(format!("*NODE\n{own}, {}", position.map(real).join(", ")));
            lines.extend((1..=3).map(|motion| match follows(corner, motion - 1) {
                true => format!("*EQUATION\n2\n{own}, {motion}, 1., {}, {motion}, -1.", node + 1),
                false => format!("*BOUNDARY\n{own}, {motion}, {motion}"),
            }));
        }
        let corners = [0, 1, 2, 3].map(|corner| (first + corner).to_string()).join(", ");
        lines.push(format!("*ELEMENT, TYPE=C3D4, ELSET=SOLID{number}\n{number}, {corners}"));
        lines.push(format!("*SOLID SECTION, ELSET=SOLID{number}, MATERIAL=SOLID{number}"));
        lines.push(format!("*MATERIAL, NAME=SOLID{number}"));
    }

    fn restraints(&self, lines: &mut Vec<String>) {
        let (held, tied): (Vec<_>, Vec<_>) = self.shell.equations.iter().partition(|terms| terms.len() == 1);
        for terms in tied {
            lines.push(format!("*EQUATION\n{}", terms.len()));
            let term =
                |term: &NodeTerm| format!("{}, {}, {}", term.node + 1, term.motion + 1, real(term.value));
            lines.extend(terms.chunks(3).map(|row| row.iter().map(term).collect::<Vec<_>>().join(", ")));
        }
        lines.push("*BOUNDARY".into());
        lines
            .extend(held.iter().map(|terms| format!("{}, {1}, {1}", terms[0].node + 1, terms[0].motion + 1)));
        lines.extend(
            self.shell
                .nodes
                .iter()
                .zip(1..)
                .filter(|(node, _)| node.on == On::Spring)
                .map(|(_, number): (_, usize)| format!("{number}, 2, 3")),
        );
    }

    /// The `*CLOAD` of the variable loads and the permanent ones, each times its factor.
    fn loads(&self, factors: [f64; 2]) -> String {
        let mut sums = std::collections::BTreeMap::new();
        for (forces, factor) in self.shell.forces.iter().zip(factors).filter(|pair| pair.1 != 0.0) {
            forces.iter().for_each(|force| {
                *sums.entry((force.node + 1, force.motion + 1)).or_insert(0.0) += factor * force.value
            });
        }
        sums.into_iter().fold("*CLOAD, OP=NEW".into(), |text, ((node, motion), force)| {
            text + &format!("\n{node}, {motion}, {}", real(force))
        })
    }

    fn steps(
        &self,
        lines: &mut Vec<String>,
        dialect: Dialect,
        Step { load_scale, modes, is_nonlinear, reach, prints }: Step,
    ) {
        let (kind, is_abaqus) = (self.problem.analysis.kind, dialect == Dialect::Abaqus);
        let output = match dialect {
            Dialect::Abaqus => "*OUTPUT, FIELD, VARIABLE=PRESELECT",
            Dialect::Calculix if prints => "*NODE PRINT, NSET=NALL\nU",
            Dialect::Calculix => "*NODE FILE\nU",
        };
        // The loads that act as given come first, in a step of their own.
        let given = [if kind == Kind::Vibration { 1.0 } else { 0.0 }, 1.0];
        let is_preloaded = kind != Kind::Static
            && self
                .shell
                .forces
                .iter()
                .zip(given)
                .any(|(forces, factor)| factor != 0.0 && !forces.is_empty());
        if is_preloaded {
            let nonlinear =
                if is_nonlinear || (is_abaqus && kind == Kind::Vibration) { ", NLGEOM" } else { "" };
            lines.push(format!("*STEP{nonlinear}\n*STATIC\n{}\n*END STEP", self.loads(given)));
        }
        let perturbation = if is_preloaded && !is_abaqus { ", PERTURBATION" } else { "" };
        let step = match kind {
            _ if is_nonlinear => {
                let increment = real(0.05 / reach.max(1.0));
                // CalculiX ends where the load cannot rise by this share, which is the peak.
                let least = if self.problem.flaws.is_some() { "1e-3" } else { "1e-6" };
                let procedure = if is_abaqus {
                    format!("*STATIC, RIKS\n{increment}, 1., 1e-6, {increment}, 1.")
                } else {
                    format!("*STATIC\n{increment}, 1., {least}, {increment}")
                };
                format!("*STEP, NLGEOM, INC=1000\n{procedure}\n{}", self.loads([reach * load_scale, 1.0]))
            }
            Kind::Vibration => format!("*STEP{perturbation}\n*FREQUENCY\n{modes}"),
            Kind::Static => format!("*STEP\n*STATIC\n{}", self.loads([1.0, 1.0])),
            _ if is_abaqus => format!(
                "*STEP\n*BUCKLE, EIGENSOLVER=LANCZOS\n{modes}, 0.\n{}",
                self.loads([load_scale, 0.0]).replace(", OP=NEW", "")
            ),
            _ => format!("*STEP{perturbation}\n*BUCKLE\n{modes}, 1e-4\n{}", self.loads([load_scale, 0.0])),
        };
        lines.push(format!("{step}\n{output}\n*END STEP"));
    }
}
