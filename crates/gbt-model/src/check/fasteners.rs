//! Fasteners and ties.

use super::places::Places;
use super::{each, positive};
use crate::error::{Checked, InputError, quoted, refuse};
use crate::file::{FastenerFile, Fix, ModelFile, Site, TieFile};
use crate::limits;
use gbt_beam::{Extent, Fastener, Fastening, Fixity};
use gbt_section::{Point, normal_of};

/// The two points of a fastener are no further apart than this share of the section's size. Its arms have no mass and do
/// not buckle, so they cannot stand for battens or lacing.
const LONGEST: f64 = 0.35;

impl Places {
    /// All the fasteners and the ties of a model.
    pub fn fasteners(&mut self, file: &ModelFile) -> Checked<Vec<Fastener>> {
        let rows = each("fasteners", &file.fasteners, |row| self.row(row))?;
        let ties = each("ties", &file.ties, |tie| self.tie(tie))?;
        let numbered = |rows: Vec<Vec<Fastener>>| {
            rows.into_iter()
                .enumerate()
                .flat_map(|(entry, row)| row.into_iter().map(move |own| Fastener { entry, ..own }))
        };
        let all = Vec::from_iter(numbered(rows).chain(numbered(ties)));
        if all.len() > limits::FASTENERS {
            let message = format!(
                "{} fasteners are over the limit of {}; make a close row continuous, with \"k\" over its spacing",
                all.len(),
                limits::FASTENERS
            );
            return refuse("fasteners", message);
        }
        Ok(all)
    }

    /// The nodes of two places. A place that two parts have is on the one that the other place is not on.
    fn joined(&mut self, between: &[Site; 2], extent: Extent) -> Checked<[usize; 2]> {
        let inside =
            |side: usize| move |error: InputError| InputError { field: format!("between[{side}]"), ..error };
        let owners = |side: usize| {
            let mut all = self.owners(&between[side]).map_err(inside(side))?;
            let is_there = |&part: &usize| extent.ends().iter().all(|&x| self.member.reaches(part, x));
            if all.len() > 2 && all.iter().any(is_there) {
                all.retain(is_there);
            }
            Ok(all)
        };
        let parts = match (&owners(0)?[..], &owners(1)?[..]) {
            (first @ ([] | [_]), second @ ([] | [_])) => [first.first().copied(), second.first().copied()],
            (first @ &[a, b], second) if first == second => [Some(a), Some(b)],
            (&[a], &[b, c]) if a == b || a == c => [Some(a), Some(b + c - a)],
            (&[b, c], &[a]) if a == b || a == c => [Some(b + c - a), Some(a)],
            _ => {
                return refuse(
                    "between",
                    "several parts have these places; name each, as in {\"part\": \"a\", \"at\": [y, z]}",
                );
            }
        };
        let mut node = |side: usize| {
            self.within(parts[side], |own| own.node(&between[side], extent)).map_err(inside(side))
        };
        Ok([node(0)?, node(1)?])
    }

    /// The normal of the wall at one of two nodes. If both are at folds, that of the first one's web, its widest flat.
    fn axis(&self, nodes: [usize; 2]) -> Point {
        let section = self.member.section();
        let (folds, meeting) = (section.fold_sines(), section.walls_at_nodes());
        let in_flat = nodes
            .into_iter()
            .find(|&node| folds[node] < 1e-3)
            .map(|node| section.direction(meeting[node][0]));
        let flats = section.flats(|_| false).into_iter();
        let spans =
            flats.filter(|flat| section.part_of_node(flat.nodes[0]) == section.part_of_node(nodes[0]));
        // Of two equal legs, the upright one is the web.
        let width = |span: &Point| span.norm() + 1e-6 * span.y.abs();
        let web = || spans.map(|flat| flat.span(section)).max_by(|a, b| width(a).total_cmp(&width(b)));
        let axis = normal_of(in_flat.or_else(web).unwrap_or(Point::y()).normalize());
        // It points from the first part to the second, so that a force along it is a tension.
        let alone = section.apart();
        let [from, to] = nodes.map(|node| alone[section.part_of_node(node)].section.properties().centroid);
        let across = axis.dot(&(section.nodes()[nodes[1]] - section.nodes()[nodes[0]]));
        axis * if across.abs() > 1e-9 * section.size() { across } else { axis.dot(&(to - from)) }.signum()
    }

    fn row(&mut self, file: &FastenerFile) -> Checked<Vec<Fastener>> {
        if self.member.built_up.is_none() {
            return refuse(
                "",
                "a fastener joins two parts, and this member has one; give the section as a \"pair\" or as \"parts\"",
            );
        }
        let extent = self.extent(file.x, None)?;
        let nodes = self.joined(&file.between, extent)?;
        let (section, parts) = (self.member.section(), self.member.parts());
        let [a, b] = nodes.map(|node| quoted(&parts[section.part_of_node(node)].name));
        let distance = (section.nodes()[nodes[0]] - section.nodes()[nodes[1]]).norm();
        if a == b {
            return refuse(
                "between",
                format!("both places are on the part {a}; give one on each of two parts"),
            );
        } else if distance > LONGEST * section.size() {
            let message = format!(
                "these places are {distance:.4} apart, which no fastener spans; give two that face each other, and a batten as a part of its own"
            );
            return refuse("between", message);
        }
        let shear = file.k.map_or(Ok(Fixity::Fixed), |k| positive("k", k).map(Fixity::Sprung))?;
        let ([from, to], near) = (self.member.overlap(nodes), self.member.resolution());
        let extents = match (extent, file.count, file.spacing) {
            (Extent::At(_), None | Some(1), None) | (Extent::At(_), Some(1), _) => vec![extent],
            (Extent::Over(..), None, None) if file.x.is_none() && from < to => vec![Extent::Over(from, to)],
            (Extent::Over(..), None, None) => vec![extent],
            (Extent::Over(..), ..) => {
                return refuse(
                    "x",
                    "a row starts at one position; give \"x\" as a number, or remove \"count\" and \"spacing\" for a continuous fastener",
                );
            }
            (Extent::At(x), Some(count), Some(spacing))
                if (2..=limits::FASTENERS as u64).contains(&count) =>
            {
                let spacing = positive("spacing", spacing)?;
                (0..count).map(|index| Extent::At(x + spacing * index as f64)).collect()
            }
            (_, Some(count), Some(_)) => {
                return refuse(
                    "count",
                    format!("{count} is outside the limits; give a number from 1 to {}", limits::FASTENERS),
                );
            }
            _ => {
                return refuse(
                    "",
                    "a row of fasteners needs both its \"count\" and its \"spacing\"; add the other",
                );
            }
        };
        if from > to {
            return refuse(
                "between",
                format!("the parts {a} and {b} never meet; let their stretches \"x\" overlap"),
            );
        } else if let Some(x) =
            extents.iter().flat_map(|own| own.ends()).find(|&x| x < from - near || x > to + near)
        {
            return refuse(
                "x",
                format!(
                    "the fastener at x = {x} is outside {from} to {to}, where both {a} and {b} are; move it, or give fewer"
                ),
            );
        }
        let fastening = Fastening::Pin { axis: self.axis(nodes), shear };
        Ok(extents
            .into_iter()
            .map(|extent| Fastener { extent, nodes, fastening: fastening.clone(), entry: 0 })
            .collect())
    }

    fn tie(&mut self, file: &TieFile) -> Checked<Vec<Fastener>> {
        let nodes = self.joined(&file.between, Extent::Over(0.0, self.member.length()))?;
        let [from, to] = self.member.overlap(nodes);
        match Fix::directions(&file.fix) {
            none if none.is_empty() => refuse("fix", "this tie holds nothing; give some of x, y, z and rx"),
            _ if nodes[0] == nodes[1] || from >= to => {
                refuse("between", "these are not two places that run side by side; give two that do")
            }
            ways => Ok(vec![Fastener {
                extent: Extent::Over(from, to),
                nodes,
                fastening: Fastening::Tie(ways),
                entry: 0,
            }]),
        }
    }
}
