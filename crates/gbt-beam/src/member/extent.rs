//! Where along a member something acts.

/// Where along the member something acts.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Extent {
    /// At one position.
    At(f64),
    /// Over a stretch, per unit length.
    Over(f64, f64),
}

impl Extent {
    /// The first and the last position.
    pub fn ends(self) -> [f64; 2] {
        match self {
            Self::At(x) => [x, x],
            Self::Over(from, to) => [from, to],
        }
    }

    /// The stretches of it that some `gaps` leave.
    pub fn without(self, gaps: impl IntoIterator<Item = [f64; 2]>) -> Vec<Self> {
        let mut left = vec![self.ends()];
        for [start, end] in gaps {
            left = left
                .into_iter()
                .flat_map(|[from, to]| [[from, to.min(start)], [from.max(end), to]])
                .filter(|[from, to]| to > from)
                .collect();
        }
        left.into_iter().map(|[from, to]| Self::Over(from, to)).collect()
    }

    /// The length covered.
    pub fn length(self) -> f64 {
        self.ends()[1] - self.ends()[0]
    }
}
