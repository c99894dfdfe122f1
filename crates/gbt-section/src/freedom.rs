//! The nodal unknowns of a section and their numbering.

use crate::Walls;

/// One way in which a section can move. Each wall of the section is taken as one strip.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Freedom {
    /// A node's displacement along the member.
    X(usize),
    /// A node's displacement along y.
    Y(usize),
    /// A node's displacement along z.
    Z(usize),
    /// A node's rotation about x, from y towards z.
    Rotation(usize),
    /// How far the middle of a strip moves along the member, beyond the mean of its edges.
    WarpingBubble(usize),
    /// How far the middle of a strip moves across its width, beyond the mean of its edges.
    StretchBubble(usize),
}

impl Walls {
    /// The number of freedoms along the member. They are numbered first.
    pub fn axial_freedoms(&self) -> usize {
        self.nodes.len() + self.walls.len()
    }

    /// The number of freedoms, along the member and in the section's plane.
    pub fn freedoms(&self) -> usize {
        4 * self.nodes.len() + 2 * self.walls.len()
    }

    /// The place of a freedom in a vector of all of them.
    #[inline]
    pub fn index(&self, freedom: Freedom) -> usize {
        let axial = self.axial_freedoms();
        match freedom {
            Freedom::X(node) => node,
            Freedom::WarpingBubble(strip) => self.nodes.len() + strip,
            Freedom::Y(node) => axial + 3 * node,
            Freedom::Z(node) => axial + 3 * node + 1,
            Freedom::Rotation(node) => axial + 3 * node + 2,
            Freedom::StretchBubble(strip) => axial + 3 * self.nodes.len() + strip,
        }
    }
}
