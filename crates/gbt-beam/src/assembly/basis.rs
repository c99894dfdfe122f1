//! The section shapes whose amplitudes are the unknowns.

use crate::assembly::elimination::{Form, ROUND_OFF};
use gbt_section::{Family, Freedom, Modes, Wall, Walls, normal_of, strip::Rigidity};

/// Which shapes of the section an analysis may use.
#[derive(Debug, Clone, Copy)]
pub enum Basis<'a> {
    /// Every nodal freedom. This is the sparsest form of all modes together.
    Nodal,
    /// The same space, as three rigid motions of each part in the section's plane and the motions relative to them.
    ///
    /// In a very long member the energy of bending drowns in the round-off of the transverse
    /// stiffness. That stiffness is zero for a rigid motion, and in this basis exactly so.
    Separated,
    /// The modes with these indices.
    Modal(&'a Modes, &'a [usize]),
}

/// One shape of a basis. Its axial freedoms go with `φ'`, unless it has no others.
#[derive(Debug, Clone)]
pub(crate) struct Shape {
    /// Its value in the section's freedoms.
    pub freedoms: Form,
    pub only_warps: bool,
    pub is_rigid: bool,
}

impl Basis<'_> {
    /// The shapes, each with displacements of about 1.
    pub(crate) fn shapes(&self, section: &Walls) -> Vec<Shape> {
        let term = |freedom, value: f64| (section.index(freedom) as u32, value);
        if let Self::Modal(modes, chosen) = self {
            let shape = |&index: &usize| {
                let mode = &modes.all()[index];
                let freedoms = (0..).zip(mode.shape.iter().copied()).filter(|term| term.1 != 0.0).collect();
                Shape { freedoms, only_warps: mode.only_warps, is_rigid: mode.family == Family::Global }
            };
            return chosen.iter().map(shape).collect();
        }
        let (nodes, strips, turn) =
            (0..section.nodes().len(), 0..section.walls().len(), 1.0 / section.size());
        let moving = |freedoms, is_rigid| Shape { freedoms, only_warps: false, is_rigid };
        let warping =
            |freedom| Shape { freedoms: vec![term(freedom, 1.0)], only_warps: true, is_rigid: false };
        let mut shapes = Vec::with_capacity(section.freedoms());
        for node in nodes.clone() {
            let own = [
                term(Freedom::Y(node), 1.0),
                term(Freedom::Z(node), 1.0),
                term(Freedom::Rotation(node), turn),
            ];
            let (first, is_own) =
                (node, |other: &usize| section.part_of_node(*other) == section.part_of_node(node));
            if matches!(self, Self::Separated) && nodes.clone().find(is_own) == Some(node) {
                let nodes = nodes.clone().filter(is_own);
                let twist = |node: usize| {
                    let swing = normal_of(section.nodes()[node] - section.nodes()[first]) * turn;
                    [
                        term(Freedom::Y(node), swing.x),
                        term(Freedom::Z(node), swing.y),
                        term(Freedom::Rotation(node), turn),
                    ]
                };
                shapes.push(moving(nodes.clone().map(|node| term(Freedom::Y(node), 1.0)).collect(), true));
                shapes.push(moving(nodes.clone().map(|node| term(Freedom::Z(node), 1.0)).collect(), true));
                shapes
                    .push(moving(nodes.clone().flat_map(twist).filter(|term| term.1 != 0.0).collect(), true));
            } else {
                shapes.extend(own.map(|term| moving(vec![term], false)));
            }
            shapes.push(warping(Freedom::X(node)));
        }
        for strip in strips {
            shapes.push(moving(vec![term(Freedom::StretchBubble(strip), 1.0)], false));
            shapes.push(warping(Freedom::WarpingBubble(strip)));
        }
        shapes
    }

    /// The walls' law. Poisson's effect in the membranes needs every transverse-extension mode.
    pub(crate) fn rigidity(&self) -> fn(&Wall) -> Rigidity {
        let Self::Modal(modes, chosen) = self else { return Rigidity::plane_stress };
        let extends = |index: &usize| modes.all()[*index].family == Family::TransverseExtension;
        let complete =
            chosen.iter().copied().filter(extends).count() == (0..modes.all().len()).filter(extends).count();
        if complete { Rigidity::plane_stress } else { Rigidity::uncoupled }
    }

    /// A support whose point moves by less than this, in every shape, does not restrain the shapes.
    ///
    /// A local mode moves the folds a little, since it is orthogonal to the global ones. A brace at a
    /// fold must not take that mode out of a selection that has no global mode to make up the difference.
    pub(crate) fn negligible_motion(&self) -> f64 {
        match self {
            Self::Modal(modes, chosen) if chosen.len() < modes.all().len() => 1e-2,
            _ => ROUND_OFF,
        }
    }
}
