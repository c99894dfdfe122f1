//! The input deck, in the keywords that CalculiX and Abaqus share.

use super::ShellModel;
use gbt_beam::shell::{NodeTerm, ShellPatch};
use gbt_model::Kind;
use gbt_section::Material;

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
    /// Whether CalculiX prints the displacements as text, in place of writing them for its viewer.
    pub prints: bool,
}

/// Both programs read at most 20 characters of a number.
fn real(value: f64) -> String {
    format!("{value:.11e}")
}

/// A comment. It is one line of ASCII, so that a title cannot become a keyword.
fn comment(text: &str) -> String {
    let plain: String =
        text.chars().take(120).map(|letter| if letter.is_ascii_graphic() { letter } else { ' ' }).collect();
    format!("** {plain}")
}

fn material(index: usize, material: &Material) -> Vec<String> {
    let &Material { modulus_along: along, modulus_across: across, poisson, shear_modulus: shear, density } =
        material;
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

fn is_isotropic(material: &Material) -> bool {
    Material { density: 0.0, ..*material } == Material::isotropic(material.modulus_along, material.poisson)
}

impl ShellModel<'_> {
    /// The deck's text.
    pub fn deck(&self, dialect: Dialect, step: Step) -> String {
        let mut lines: Vec<String> = self.problem.cross.title.iter().map(|title| comment(title)).collect();
        lines.push(comment(&format!(
            "Written by gbt {}. x runs along the member, y across and z up.",
            env!("CARGO_PKG_VERSION")
        )));
        if step.load_scale != 1.0 {
            lines.push(comment(&format!(
                "The variable loads are the model's times {}.",
                real(step.load_scale)
            )));
            lines.push(comment("Multiply this deck's load factors by that number for the model's."));
        }
        lines.push("*NODE, NSET=NALL".into());
        lines.extend(
            self.shell.nodes.iter().zip(1..).map(|(node, number): (_, usize)| {
                format!("{number}, {}", node.position.map(real).join(", "))
            }),
        );
        let elements = self.elements(&mut lines, dialect);
        self.attachments(&mut lines, elements);
        self.restraints(&mut lines);
        self.steps(&mut lines, dialect, step);
        lines.join("\n") + "\n"
    }

    /// Writes the shells with their materials, and returns their number.
    fn elements(&self, lines: &mut Vec<String>, dialect: Dialect) -> usize {
        let (mut materials, mut count): (Vec<Material>, usize) = (Vec::new(), 0);
        for (index, ShellPatch { wall, direction, elements }) in self.shell.patches.iter().enumerate() {
            // Abaqus's S8R is for thick shells; its S8R5 is the thin one.
            lines.push(format!(
                "*ELEMENT, TYPE={}, ELSET=WALL{index}",
                if dialect == Dialect::Abaqus { "S8R5" } else { "S8R" }
            ));
            for nodes in elements {
                count += 1;
                lines.push(format!("{count}, {}", nodes.map(|node| (node + 1).to_string()).join(", ")));
            }
            let number =
                materials.iter().position(|known| *known == wall.material).unwrap_or(materials.len());
            if number == materials.len() {
                materials.push(wall.material);
                lines.extend(material(number, &wall.material));
            }
            let mut orientation = String::new();
            if !is_isotropic(&wall.material) {
                lines.push(format!(
                    "*ORIENTATION, NAME=AXES{index}\n1., 0., 0., 0., {}, {}",
                    real(direction.x),
                    real(direction.y)
                ));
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

    /// Springs and masses, numbered after the `count` shells.
    fn attachments(&self, lines: &mut Vec<String>, count: usize) {
        let mut numbers = count + 1..;
        for (spring, number) in self.shell.springs.iter().zip(&mut numbers) {
            lines
                .push(format!("*ELEMENT, TYPE=SPRING1, ELSET=SPRING{number}\n{number}, {}", spring.node + 1));
            lines.push(format!(
                "*SPRING, ELSET=SPRING{number}\n{}\n{}",
                spring.motion + 1,
                real(spring.value)
            ));
        }
        for ((node, mass), number) in
            self.shell.masses.iter().zip(numbers).filter(|_| self.problem.analysis.kind == Kind::Vibration)
        {
            lines.push(format!(
                "*ELEMENT, TYPE=MASS, ELSET=MASS{number}\n{number}, {}\n*MASS, ELSET=MASS{number}\n{}",
                node + 1,
                real(*mass)
            ));
        }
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
                .filter(|(node, _)| node.on_wall.is_none())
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
        Step { load_scale, modes, is_nonlinear, prints }: Step,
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
                let procedure = if is_abaqus {
                    "*STATIC, RIKS\n0.05, 1., 1e-6, 0.05, 1."
                } else {
                    "*STATIC\n0.05, 1., 1e-6, 0.05"
                };
                format!("*STEP, NLGEOM, INC=200\n{procedure}\n{}", self.loads([load_scale, 1.0]))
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
