//! What is placed on a built-up member. A place that names no part is on each of the like parts that have it: a support holds
//! them all, and a load, a spring or a mass is shared equally among those that are there.

use super::places::{Places, is_in_wall};
use crate::error::{Checked, quoted, refuse};
use crate::file::{HoleFile, LoadFile, MassFile, Site, SpringFile, SupportFile};
use crate::text::words::{matching, unknown};
use gbt_beam::{Action, Extent, Load, PointMass, Spring, Support};
use gbt_section::Point;

impl Places {
    /// The parts that have a place. There are none in a member of one part, or for a centre of the whole section.
    pub fn owners(&self, site: &Site) -> Checked<Vec<usize>> {
        let (parts, section) = (self.member.parts(), self.member.section());
        let names = || parts.iter().map(|part| part.name.as_str());
        let has = |&part: &usize| match site {
            Site::OnPart(name, _) => matching(name, names()) == Some(&parts[part].name),
            Site::Named(name) => self.node_of(Some(part), name).is_some(),
            Site::Coordinates(point) => (0..section.walls().len()).any(|wall| {
                section.part_of_wall(wall) == part && is_in_wall(section, wall, Point::from(*point))
            }),
        };
        match (site, Vec::from_iter((0..parts.len()).filter(has))) {
            (Site::OnPart(name, _), none) if none.is_empty() => refuse("at", unknown("part", name, names())),
            (_, owners) => Ok(owners),
        }
    }

    /// What `place` gives on each of the owners of a `site`, with those owners.
    fn on_each<T>(
        &mut self,
        site: Option<&Site>,
        place: impl Fn(&mut Self) -> Checked<T>,
    ) -> Checked<(Vec<usize>, Vec<T>)> {
        let owners = site.map_or(Ok(Vec::new()), |site| self.owners(site))?;
        if let Some(&other) = owners.iter().find(|&&part| self.kinds[part] != self.kinds[owners[0]]) {
            let [a, b] = [owners[0], other].map(|part| quoted(&self.member.parts()[part].name));
            return refuse(
                "at",
                format!(
                    "the unlike parts {a} and {b} both have this place; name one, as in {{\"part\": {a}, \"at\": …}}"
                ),
            );
        }
        let parts = Vec::from_iter(owners.iter().copied().map(Some).chain(owners.is_empty().then_some(None)));
        let placed = parts.into_iter().map(|part| self.within(part, &place)).collect::<Checked<_>>()?;
        Ok((owners, placed))
    }

    /// The pieces of an extent that the owner of an index has, each with its share there. Some owner must be everywhere in
    /// the extent, unless that is the whole length.
    fn pieces(&self, owners: &[usize], index: usize, extent: Extent) -> Checked<Vec<(Extent, f64)>> {
        let (member, [from, to]) = (&self.member, extent.ends());
        let Some(&part) = owners.get(index) else { return Ok(vec![(extent, 1.0)]) };
        let (near, ends) = (member.resolution(), owners.iter().flat_map(|&part| member.parts()[part].ends));
        let mut edges =
            Vec::from_iter(ends.clone().filter(|&x| x > from + near && x < to - near).chain([from, to]));
        edges.sort_by(f64::total_cmp);
        edges.dedup();
        let all = match extent {
            Extent::At(x) => vec![Extent::At(ends.clone().find(|end| (end - x).abs() <= near).unwrap_or(x))],
            Extent::Over(..) => edges.windows(2).map(|ends| Extent::Over(ends[0], ends[1])).collect(),
        };
        let mut pieces = Vec::new();
        for piece in all {
            let x = piece.ends()[0] + piece.length() / 2.0;
            let present = owners.iter().filter(|&&part| member.reaches(part, x)).count();
            if present == 0 && extent.length() < member.length() {
                let gbt_beam::Part { name, ends: [start, end] } = &member.parts()[part];
                return refuse(
                    "x",
                    format!(
                        "the part {} covers only x = {start} to {end}; stay within that, or name another part",
                        quoted(name)
                    ),
                );
            }
            pieces.extend(member.reaches(part, x).then(|| (piece, (present as f64).recip())));
        }
        Ok(pieces)
    }

    pub fn supports(&mut self, file: &SupportFile) -> Checked<Vec<Support>> {
        let ((owners, placed), mut all) =
            (self.on_each(file.at.as_ref(), |own| own.support(file))?, Vec::new());
        for (index, support) in placed.into_iter().enumerate() {
            let extents = self.pieces(&owners, index, support.extent)?.into_iter().map(|piece| piece.0);
            let extent = extents.reduce(|first, next| Extent::Over(first.ends()[0], next.ends()[1]));
            all.extend(extent.map(|extent| Support { extent, ..support }));
        }
        Ok(all)
    }

    pub fn springs(&mut self, file: &SpringFile) -> Checked<Vec<Spring>> {
        let ((owners, placed), mut all) = (self.on_each(Some(&file.at), |own| own.spring(file))?, Vec::new());
        for (index, spring) in placed.iter().enumerate() {
            all.extend(self.pieces(&owners, index, spring.extent)?.into_iter().map(|(extent, share)| {
                Spring {
                    extent,
                    stiffnesses: spring
                        .stiffnesses
                        .iter()
                        .map(|&(way, stiffness)| (way, share * stiffness))
                        .collect(),
                    shear: share * spring.shear,
                    ..*spring
                }
            }));
        }
        Ok(all)
    }

    pub fn masses(&mut self, file: &MassFile) -> Checked<Vec<PointMass>> {
        let ((owners, placed), mut all) = (self.on_each(Some(&file.at), |own| own.mass(file))?, Vec::new());
        for (index, mass) in placed.into_iter().enumerate() {
            let pieces = self.pieces(&owners, index, Extent::At(mass.x))?;
            all.extend(pieces.into_iter().map(|(_, share)| PointMass { mass: share * mass.mass, ..mass }));
        }
        Ok(all)
    }

    pub fn loads(&mut self, file: &LoadFile) -> Checked<Vec<Load>> {
        let site = match file {
            LoadFile::Point { at, .. } | LoadFile::Line { at, .. } => Some(at),
            LoadFile::Torque { at, .. } => at.as_ref(),
            _ => None,
        };
        let ((owners, placed), mut all) = (self.on_each(site, |own| own.load(file))?, Vec::new());
        for (index, load) in
            placed.iter().enumerate().flat_map(|(index, loads)| loads.iter().map(move |load| (index, load)))
        {
            let pieces = match &load.action {
                Action::Pressure(walls) if self.member.built_up.is_some() => {
                    self.pieces(&[self.member.section().part_of_wall(walls[0].0)], 0, load.extent)?
                }
                _ if owners.is_empty() => {
                    all.push(load.clone());
                    continue;
                }
                _ => self.pieces(&owners, index, load.extent)?,
            };
            all.extend(pieces.into_iter().map(|(extent, share)| {
                let mut action = load.action.clone();
                if let Action::OnNode { force, torque, .. } | Action::OnSection { force, torque, .. } =
                    &mut action
                {
                    (*force, *torque) = (*force * share, *torque * share);
                }
                Load { extent, action, ramp: extent.ends().map(|x| load.intensity(x)), ..*load }
            }));
        }
        Ok(all)
    }

    /// A row of holes, through each part that has its place.
    pub fn hole_rows(&mut self, file: &HoleFile) -> Checked<Vec<super::HoleRow>> {
        let (owners, mut rows) = self.on_each(Some(&file.at), |own| own.holes(file))?;
        for (index, row) in rows.iter_mut().enumerate().filter(|_| !owners.is_empty()) {
            let mut kept = Vec::new();
            for hole in row.holes.drain(..) {
                let (extent, part) =
                    (Extent::Over(hole.ends()[0], hole.ends()[1]), &self.member.parts()[owners[index]]);
                let is_cut = !self.pieces(&owners, index, extent)?.is_empty();
                if is_cut && (hole.ends()[0] <= part.ends[0] || hole.ends()[1] >= part.ends[1]) {
                    return refuse(
                        "x",
                        format!(
                            "the hole at x = {} cuts the end of the part {}; move it",
                            hole.x,
                            quoted(&part.name)
                        ),
                    );
                }
                kept.extend(is_cut.then_some(hole));
            }
            row.holes = kept;
            row.description += &format!(", in {}", self.member.parts()[owners[index]].name);
        }
        rows.retain(|row| !row.holes.is_empty());
        Ok(rows)
    }
}
