//! Parts do not touch between their fasteners. This finds where a shape drives one through another.

use super::participation::places;
use gbt_beam::plate::Plates;
use gbt_beam::{Displaced, Field, Member};
use gbt_section::{Point, Walls, normal_of};

/// A mode drives walls together if they close by this share of its largest displacement.
const OF_MODE: f64 = 0.1;
/// A real displacement does if they pass each other's faces by this share of their mean thickness.
const OF_THICKNESS: f64 = 0.25;
const STIFFER: &str =
    "parts do not touch between their fasteners here, so the real member is stiffer in that mode";

/// The middle of one strip, and the point of another part's strip that faces it.
struct Facing {
    strips: [usize; 2],
    edge: f64,
    /// The way from the first to the second.
    normal: Point,
    /// The distance between their faces, and their mean thickness.
    gap: f64,
    thickness: f64,
}

impl Facing {
    /// How far the two move towards each other.
    fn closing(&self, section: &Walls, freedoms: &[f64]) -> f64 {
        let [first, second] = [(self.strips[0], 0.5), (self.strips[1], self.edge)]
            .map(|(strip, at)| section.displacement(strip, at, freedoms));
        self.normal.dot(&Point::new(first[1] - second[1], first[2] - second[2]))
    }

    fn touches(&self) -> bool {
        self.gap < self.thickness
    }
}

/// Two parts in words.
fn through(member: &Member, [a, b]: [usize; 2]) -> String {
    format!("the part \"{}\" through \"{}\"", member.parts()[a.min(b)].name, member.parts()[a.max(b)].name)
}

fn facing(section: &Walls) -> Vec<Facing> {
    let centroids = Vec::from_iter(section.apart().iter().map(|alone| alone.section.properties().centroid));
    let pairs = (0..section.walls().len()).flat_map(|a| (0..section.walls().len()).map(move |b| [a, b]));
    let faces = |strips @ [a, b]: [usize; 2]| {
        let (parts, middle) =
            (strips.map(|strip| section.part_of_wall(strip)), section.ends(a).iter().sum::<Point>() / 2.0);
        (parts[0] != parts[1] && section.direction(a).perp(&section.direction(b)).abs() < 0.1)
            .then_some(())?;
        let ((edge, _), [start, end]) = (section.nearest_on(b, middle), section.ends(b));
        let (way, normal) = (start.lerp(&end, edge) - middle, normal_of(section.direction(a)));
        (normal.perp(&way).abs() < 0.1 * section.width(a)).then_some(())?;
        // Of walls that are drawn on one line, each is on the side of its own part.
        let sides = [way, centroids[parts[1]] - centroids[parts[0]]].map(|own| normal.dot(&own));
        let side = sides.into_iter().find(|side| side.abs() > 1e-6 * section.size());
        let thickness = (section.walls()[a].thickness + section.walls()[b].thickness) / 2.0;
        let gap = (way.norm() - thickness).max(0.0);
        Some(Facing { strips, edge, normal: normal * side.map_or(1.0, f64::signum), gap, thickness })
    };
    pairs.filter_map(faces).collect()
}

/// Where a field closes two walls most beyond what `allowed` gives: the parts in words, and the position.
fn deepest(
    plates: &Plates,
    all: &[Facing],
    field: &Field,
    allowed: impl Fn(&Facing) -> f64,
) -> Option<String> {
    let (grid, section, mut worst) = (&plates.grid, plates.grid.section(), None::<(f64, [usize; 2], f64)>);
    for place in places(grid, 1) {
        let (freedoms, x) = (plates.freedoms_at(field, place), grid.x(place));
        for pair in all {
            let parts = pair.strips.map(|strip| section.part_of_wall(strip));
            let excess = pair.closing(section, &freedoms) - allowed(pair);
            if excess > worst.map_or(0.0, |own| own.0 * (1.0 + 1e-4))
                && parts.iter().all(|&part| grid.member.reaches(part, x))
            {
                worst = Some((excess, parts, x));
            }
        }
    }
    let (_, parts, x) = worst?;
    Some(format!("{} near x = {}", through(grid.member, parts), gbt_section::rounded(x, 3)))
}

/// A warning if one of some modes, each with a largest displacement of 1, drives touching walls through each other whichever
/// its sign.
pub(crate) fn of_modes(plates: &Plates, modes: impl Iterator<Item = Field>) -> Option<String> {
    plates.grid.member.built_up.as_ref()?;
    let mut touching = facing(plates.grid.section());
    touching.retain(Facing::touches);
    let passes = |field: &Field| deepest(plates, &touching, field, |_| OF_MODE);
    let (index, place) = modes
        .enumerate()
        .find_map(|(index, mode)| Some((index, passes(&mode.times(-1.0)).and(passes(&mode))?)))?;
    Some(format!("mode {} drives {place}; {STIFFER}", index + 1))
}

/// The same for the freedoms of a `section` in the critical half-waves of a signature curve.
pub(crate) fn of_waves(member: &Member, section: &Walls, waves: &[(f64, Vec<f64>)]) -> Option<String> {
    member.built_up.as_ref()?;
    let touching = Vec::from_iter(facing(section).into_iter().filter(Facing::touches));
    waves.iter().filter(|wave| wave.1.len() == section.freedoms()).find_map(|(length, freedoms)| {
        let sizes = (0..section.walls().len()).map(|strip| section.displacement(strip, 0.5, freedoms));
        let least = OF_MODE * sizes.map(|[_, y, z]| y.hypot(z)).fold(0.0, f64::max);
        let passes = |sign: f64| touching.iter().find(|pair| sign * pair.closing(section, freedoms) > least);
        let parts = passes(-1.0).and(passes(1.0))?.strips.map(|strip| section.part_of_wall(strip));
        Some(format!(
            "the mode with a half-wave of {} drives {}; {STIFFER}",
            gbt_section::rounded(*length, 3),
            through(member, parts)
        ))
    })
}

/// The same for displacements of their true size.
pub(crate) fn of_displacements(plates: &Plates, field: &Field) -> Option<String> {
    plates.grid.member.built_up.as_ref()?;
    let place = deepest(plates, &facing(plates.grid.section()), field, |pair| {
        pair.gap + OF_THICKNESS * pair.thickness
    })?;
    Some(format!(
        "the loads drive {place}; parts do not touch between their fasteners here, so add a fastener where they would bear"
    ))
}
