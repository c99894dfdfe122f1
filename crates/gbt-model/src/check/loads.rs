//! Loads.

use super::cross::known_node;
use super::places::{Places, Target};

use crate::error::{Checked, quoted, refuse};
use crate::file::{Axis, LoadFile, Site, Span};
use gbt_beam::{Action, Centre, EndStress, Extent, Load, Permanence};
use gbt_section::Point;
use nalgebra::Vector3;
use std::collections::BTreeMap;

impl Places {
    /// The loads that one entry stands for: one at each end for a stress, and none if it is zero.
    pub fn load(&mut self, file: &LoadFile) -> Checked<Vec<Load>> {
        let permanence = if file.is_permanent() { Permanence::Permanent } else { Permanence::Variable };
        let length = self.member.length();
        let at_ends = |stresses: [EndStress; 2]| -> Vec<(Extent, Action)> {
            let acting =
                [0.0, length].into_iter().zip(stresses).filter(|(_, stress)| *stress != EndStress::default());
            acting.map(|(x, stress)| (Extent::At(x), Action::EndStress(stress))).collect()
        };
        let at_both_ends = |stress: EndStress| at_ends([stress.clone(), stress]);
        let actions = match file {
            LoadFile::Point { x, at, fx, fy, fz, width, offset, .. } => {
                let extent = self.extent(Some(Span::At(*x)), *width)?;
                let mut force = components([fx, fy, fz], "fx, fy or fz")? / spread(extent);
                let arm = offset.filter(|&own| own != [0.0; 2] && force.x != 0.0);
                let eccentric = arm
                    .map(|own| self.eccentric(extent, at, std::mem::take(&mut force.x), own.into()))
                    .transpose()?;
                self.force(extent, Some(at), force, *offset, 0.0)?.into_iter().chain(eccentric).collect()
            }
            LoadFile::Line { x, at, qx, qy, qz, offset, .. } => {
                let [first, last] = [0, 1].map(|end| {
                    components([qx, qy, qz].map(|own| own.map(|own| own.0[end])).each_ref(), "qx, qy or qz")
                });
                let (first, last, mut loads) = (first?, last?, Vec::new());
                // A load that keeps its direction is one ramp. Any other is the sum of two.
                let (larger, is_parallel) = (
                    if first.norm() > last.norm() { first } else { last },
                    first.cross(&last).norm() <= 1e-12 * first.norm() * last.norm(),
                );
                let along = |own: Vector3<f64>| {
                    if own == larger { 1.0 } else { own.dot(&larger) / larger.norm_squared() }
                };
                let parts = if is_parallel {
                    vec![(larger, [first, last].map(along))]
                } else {
                    vec![(first, [1.0, 0.0]), (last, [0.0, 1.0])]
                };
                for (force, ramp) in parts {
                    let actions = self.force(self.stretch(*x)?, Some(at), force, *offset, 0.0)?;
                    loads.extend(actions.into_iter().map(|(extent, action)| Load {
                        extent,
                        action,
                        permanence,
                        ramp,
                    }));
                }
                return Ok(loads);
            }
            LoadFile::Moment { x, about_y, about_z, .. } => {
                let given = components([&None, about_y, about_z], "My or Mz")?;
                let moments = Point::new(-given.z, given.y);
                self.check_bending(moments)?;
                Vec::from_iter(
                    (moments != Point::zeros())
                        .then_some((Extent::At(self.position(*x)?), Action::Moment(moments))),
                )
            }
            LoadFile::Torque { x, at, torque, width, .. } => {
                let extent = self.extent(*x, *width)?;
                self.force(
                    extent,
                    at.as_ref(),
                    Vector3::zeros(),
                    None,
                    torque / if width.is_some() { spread(extent) } else { 1.0 },
                )?
            }
            LoadFile::Pressure { x, wall, p, .. } => {
                let walls = self.straight_run(wall).map_err(|error| error.inside("wall"))?;
                let action =
                    Action::Pressure(walls.into_iter().map(|(wall, sense)| (wall, sense * p)).collect());
                Vec::from_iter(Some((self.stretch(*x)?, action)).filter(|_| *p != 0.0))
            }
            LoadFile::SelfWeight { g, .. } => {
                super::analysis::require_density(&self.member, "self-weight")?;
                let of_plate = |plate: &gbt_beam::StiffenerPlate| {
                    let force = -Vector3::z() * *g * plate.material.density * plate.thickness * plate.area();
                    (
                        Extent::At(plate.x),
                        Action::OnSection {
                            centre: Centre::Centroid,
                            force,
                            offset: Point::zeros(),
                            torque: 0.0,
                        },
                    )
                };
                std::iter::once((Extent::Over(0.0, length), Action::Weight(*g)))
                    .chain(self.member.stiffener_plates.iter().map(of_plate))
                    .collect()
            }
            LoadFile::Compression { force, .. } => {
                at_both_ends(EndStress { compression: *force, ..EndStress::default() })
            }
            LoadFile::EndMoments { start, end, axis, restrained, .. } => {
                let side = if *axis == Some(Axis::Z) { Point::x() } else { Point::y() };
                self.check_bending(side)?;
                if start.is_none() && end.is_none() {
                    return refuse("", "this load has no size; give \"start\" and \"end\"");
                }
                at_ends([start, end].map(|moment| EndStress {
                    moments: side * moment.unwrap_or(0.0),
                    is_restrained: moment.is_some_and(|moment| moment != 0.0)
                        && restrained.unwrap_or(self.bends_restrained && *axis != Some(Axis::Z)),
                    ..EndStress::default()
                }))
            }
            LoadFile::Bimoment { bimoment, .. } => {
                if !self.warps() {
                    return refuse(
                        "B",
                        "this section does not warp, so it takes no bimoment; remove the load",
                    );
                }
                at_both_ends(EndStress { bimoment: *bimoment, ..EndStress::default() })
            }
            LoadFile::Stress { nodes, .. } => {
                let on_walls = self.wall_stresses(nodes).map_err(|error| error.inside("nodes"))?;
                let acts = on_walls.as_flattened().iter().any(|&stress| stress != 0.0);
                at_both_ends(EndStress {
                    on_walls: if acts { on_walls } else { Vec::new() },
                    ..EndStress::default()
                })
            }
        };
        Ok(actions
            .into_iter()
            .map(|(extent, action)| Load { extent, action, permanence, ramp: [1.0; 2] })
            .collect())
    }

    /// An axial force on a bracket, which the whole section receives with its moment.
    fn eccentric(
        &mut self,
        extent: Extent,
        site: &Site,
        force: f64,
        arm: Point,
    ) -> Checked<(Extent, Action)> {
        let target = self.target(site, extent)?;
        let section = self.member.section_at(extent.ends()[0]);
        let properties = section.properties();
        let point = match target {
            Target::Node(node, rest) => section.nodes()[node] + rest + self.face(site),
            Target::Centre(centre) => centre.of(&properties),
        };
        let offset = point + arm - properties.centroid;
        self.check_bending(offset)?;
        Ok((
            extent,
            Action::OnSection { centre: Centre::Centroid, force: Vector3::x() * force, offset, torque: 0.0 },
        ))
    }

    /// Refuses moments that no axial stress on the section can have.
    fn check_bending(&self, moments: Point) -> Checked<()> {
        let properties = self.member.section().properties();
        if (properties.bending * properties.strain_gradient(moments) - moments).norm()
            <= 1e-6 * moments.norm()
        {
            return Ok(());
        }
        refuse(
            "",
            "a flat plate takes a moment only in its own plane; draw it along y or z and choose the axis to suit",
        )
    }

    /// Whether every section of the member has a warping constant.
    pub fn warps(&self) -> bool {
        self.member.profiles.iter().all(|profile| {
            let properties = profile.section.properties();
            properties.warping > 1e-12 * properties.axial * profile.section.size().powi(4)
        })
    }

    fn stretch(&self, span: Option<Span>) -> Checked<Extent> {
        match span {
            Some(Span::At(_)) => refuse(
                "x",
                "this load acts over a stretch; give \"x\" as [from, to], or remove it for the whole length",
            ),
            _ => self.extent(span, None),
        }
    }

    fn force(
        &mut self,
        extent: Extent,
        site: Option<&Site>,
        force: Vector3<f64>,
        offset: Option<[f64; 2]>,
        torque: f64,
    ) -> Checked<Vec<(Extent, Action)>> {
        let offset = Point::from(offset.unwrap_or_default());
        if force.x != 0.0 && offset != Point::zeros() {
            return refuse(
                "offset",
                "a line load along the member cannot stand off its wall; give \"qx\" without the offset, or use point loads",
            );
        }
        let action = match site.map_or(Ok(Target::Centre(Centre::Shear)), |site| self.target(site, extent))? {
            Target::Node(node, rest) => {
                let rest = if rest.norm() > 1e-9 * self.member.size() { rest } else { Point::zeros() };
                let face = site.map_or(Point::zeros(), |site| self.face(site));
                Action::OnNode { node, force, offset: offset + rest + face, torque }
            }
            Target::Centre(centre) => Action::OnSection { centre, force, offset, torque },
        };
        Ok(Vec::from_iter((force != Vector3::zeros() || torque != 0.0).then_some((extent, action))))
    }

    /// The walls from one named node straight to another, each with +1 if it runs that way and −1 if not.
    fn straight_run(&self, [from, to]: &[String; 2]) -> Checked<Vec<(usize, f64)>> {
        let (section, goal) = (self.member.section(), known_node(&self.names, to)?);
        let (meeting, mut node) = (section.walls_at_nodes(), known_node(&self.names, from)?);
        let chord = section.nodes()[goal] - section.nodes()[node];
        let mut run = Vec::new();
        while node != goal || run.is_empty() {
            let heading = |wall: usize| {
                (section.nodes()[section.far_end(wall, node)] - section.nodes()[node]).angle(&chord)
            };
            // The end chords of rounded corners turn by up to 34°.
            let best = meeting[node].iter().copied().min_by(|&a, &b| heading(a).total_cmp(&heading(b)));
            let Some(wall) = best.filter(|&wall| {
                chord.norm() > 0.0 && heading(wall) < 0.65 && run.len() < section.walls().len()
            }) else {
                return refuse(
                    "",
                    format!(
                        "no straight wall runs from {} to {}; give the two edges of one flat",
                        quoted(from),
                        quoted(to)
                    ),
                );
            };
            run.push((wall, if section.walls()[wall].nodes[0] == node { 1.0 } else { -1.0 }));
            node = section.far_end(wall, node);
        }
        Ok(run)
    }

    /// The stress at the ends of every wall. A node that is left out, between two walls, takes its place on
    /// the line between the nearest nodes that are given.
    pub(super) fn wall_stresses(&self, given: &BTreeMap<String, f64>) -> Checked<Vec<[f64; 2]>> {
        let section = self.member.section();
        let (meeting, mut known) = (section.walls_at_nodes(), vec![None; section.nodes().len()]);
        for (name, &stress) in given {
            if known[known_node(&self.names, name)?].replace(stress).is_some() {
                return refuse(
                    "",
                    format!("node {} is repeated in another spelling; keep one", quoted(name)),
                );
            }
        }
        let nearest = |start: usize, mut wall: usize| {
            let (mut node, mut distance) = (start, 0.0);
            loop {
                (node, distance) = (section.far_end(wall, node), distance + section.width(wall));
                match (known[node], meeting[node].as_slice()) {
                    (Some(stress), _) => return Some((stress, distance)),
                    (None, &[first, second]) if node != start => {
                        wall = if first == wall { second } else { first }
                    }
                    _ => return None,
                }
            }
        };
        let stress_at = |node: usize| {
            known[node].or_else(|| {
                let &[first, second] = meeting[node].as_slice() else { return None };
                let ((a, to_a), (b, to_b)) = (nearest(node, first)?, nearest(node, second)?);
                Some((a * to_b + b * to_a) / (to_a + to_b))
            })
        };
        let stresses: Vec<Option<f64>> = (0..known.len()).map(stress_at).collect();
        let missing = (0..known.len())
            .filter(|&node| stresses[node].is_none())
            .max_by_key(|&node| (meeting[node].len() != 2, !self.names[node].is_empty()));
        match missing {
            Some(node) => {
                refuse("", format!("the stress at node {} is missing; add it", quoted(&self.names[node])))
            }
            None => Ok(section
                .walls()
                .iter()
                .map(|wall| wall.nodes.map(|node| stresses[node].unwrap_or_default()))
                .collect()),
        }
    }
}

fn components(given: [&Option<f64>; 3], names: &str) -> Checked<Vector3<f64>> {
    if given.iter().all(|component| component.is_none()) {
        return refuse("", format!("this load has no size; give {names}"));
    }
    Ok(given.map(|component| component.unwrap_or(0.0)).into())
}

/// The length that a total is spread over, or 1 at a point.
fn spread(extent: Extent) -> f64 {
    if let Extent::At(_) = extent { 1.0 } else { extent.length() }
}
