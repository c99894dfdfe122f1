//! What a section is, from its walls alone, so that a drawn one is treated as the shape that it is.

use gbt_section::{Point, Section, Skeleton};

/// Plates within this sine, of 4°, are parallel or at right angles.
const ALIGNED: f64 = 0.07;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    I,
    Tee,
    Channel { is_lipped: bool },
    Zed { is_lipped: bool },
    Hat,
    Angle,
    Box,
    Tube,
    FlatBar,
    Other,
}

impl Shape {
    /// Whether it has flanges or stiffeners that can buckle distortionally.
    pub fn distorts(self) -> bool {
        matches!(
            self,
            Self::Channel { is_lipped: true } | Self::Zed { is_lipped: true } | Self::Hat | Self::Other
        )
    }

    pub fn is_hollow(self) -> bool {
        matches!(self, Self::Box | Self::Tube)
    }
}

/// What a plate is in its section.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// Also the stem of a tee.
    Web,
    Flange,
    /// A flange whose edge a lip stiffens.
    LippedFlange,
    Lip,
    Leg,
    /// Any other.
    Wall,
}

impl Role {
    pub fn name(self) -> &'static str {
        ["web", "flange", "flange", "lip", "leg", "wall"][self as usize]
    }
}

/// The shape, and the role of each plate of the skeleton.
pub(super) fn recognise(section: &Section, skeleton: &Skeleton) -> (Shape, Vec<Role>) {
    let Skeleton { plates, joints } = skeleton;
    let way = |plate: usize| plates[plate].0.span(section).normalize();
    let is_square = |a: usize, b: usize| way(a).dot(&way(b)).abs() < ALIGNED;
    let is_outstand = |plate: usize| plates[plate].1.iter().any(|&joint| joints[joint].plates.len() == 1);
    let mut roles = vec![Role::Wall; plates.len()];
    if section.is_round_tube() {
        return (Shape::Tube, roles);
    }
    if section.cells() > 0 {
        let is_box = plates.len() == 4
            && joints.iter().all(|joint| matches!(joint.plates[..], [a, b] if is_square(a, b)));
        return (if is_box { Shape::Box } else { Shape::Other }, roles);
    }
    let branches: Vec<_> = joints.iter().filter(|joint| joint.plates.len() > 2).collect();
    if !branches.is_empty() {
        // The plate that stands on the two halves of a flange.
        let webs = branches.iter().map(|joint| {
            let stands = |&web: &usize| {
                joint
                    .plates
                    .iter()
                    .all(|&other| other == web || (is_square(web, other) && is_outstand(other)))
            };
            joint.plates.iter().copied().find(stands).filter(|_| joint.plates.len() == 3)
        });
        let (shape, web) = match (&webs.collect::<Vec<_>>()[..], plates.len()) {
            (&[Some(web)], 3) => (Shape::Tee, web),
            (&[Some(web), Some(other)], 5) if web == other => (Shape::I, web),
            _ => return (Shape::Other, roles),
        };
        roles.fill(Role::Flange);
        roles[web] = Role::Web;
        return (shape, roles);
    }
    // One sheet, from a free edge to the other.
    let (mut order, mut ways) = (Vec::<usize>::new(), Vec::<Point>::new());
    let mut joint = joints.iter().position(|joint| joint.plates.len() == 1).unwrap_or_default();
    while let Some(&plate) = joints[joint].plates.iter().find(|plate| !order.contains(plate)) {
        let is_forwards = plates[plate].1[0] == joint;
        ways.push(if is_forwards { way(plate) } else { -way(plate) });
        order.push(plate);
        joint = plates[plate].1[usize::from(is_forwards)];
    }
    let turns: Vec<bool> =
        ways.windows(2).map(|pair| pair[0].perp(&pair[1]) * ways[0].perp(&ways[1]) > 0.0).collect();
    use Role::{Flange, Leg, Lip, LippedFlange, Wall, Web};
    let (plain, lipped) = (vec![Flange, Web, Flange], vec![Lip, LippedFlange, Web, LippedFlange, Lip]);
    let (shape, along) = match turns[..] {
        [] => (Shape::FlatBar, vec![Wall]),
        [_] => (Shape::Angle, vec![Leg, Leg]),
        [_, true] => (Shape::Channel { is_lipped: false }, plain),
        [_, false] => (Shape::Zed { is_lipped: false }, plain),
        [_, true, true, true] => (Shape::Channel { is_lipped: true }, lipped),
        // A channel with its lips turned outwards is a hat on its side.
        [_, false, false, true] => (Shape::Hat, vec![Flange, Web, Flange, Web, Flange]),
        [_, true, false, false] => (Shape::Zed { is_lipped: true }, lipped),
        _ => {
            let role = |index: usize| [Lip, LippedFlange, Wall][index.min(turns.len() - index).min(2)];
            (Shape::Other, (0..=turns.len()).map(role).collect())
        }
    };
    order.into_iter().zip(along).for_each(|(plate, role)| roles[plate] = role);
    (shape, roles)
}
