//! What a collapse analysis needs beyond the elastic member.

use super::places::Places;
use super::{Cross, each, positive, residual, yielding};
use crate::error::{Checked, refuse};
use crate::file::{ClassFile, ImperfectionFile, MaterialFile, ModelFile, PatternFile, ResidualFile};
use crate::limits;
use gbt_beam::Member;
use gbt_beam::plate::collapse::Residual;
use gbt_section::{Family, Hardening, Point};

/// The most entries whose signs are tried.
const MOST_IMPERFECTIONS: usize = 8;
/// An imperfection that is larger than this share of the length is a change of shape, or in another unit.
const LARGEST: f64 = 0.05;

/// A shape that is added to the perfect member.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Imperfection {
    /// The buckling mode of this number from 1, with this largest displacement.
    Mode(usize, f64),
    /// The lowest mode of a class, likewise.
    Class(Family, f64),
    /// A half sine over the length.
    Bow(Point),
}

/// How a member differs from a perfect, elastic one.
#[derive(Debug, Clone, PartialEq)]
pub struct Flaws {
    /// The law of each grade of material.
    pub laws: Vec<Hardening>,
    /// Those in words.
    pub material: String,
    /// The imperfections, unless the program is to choose them.
    pub imperfections: Option<Vec<Imperfection>>,
    /// The residual stresses, which may be none.
    pub residual: Residual,
    /// Where they come from: `rolled`, `welded` or `given`.
    pub residual_name: Option<&'static str>,
}

fn imperfection(file: &ImperfectionFile, length: f64) -> Checked<Imperfection> {
    let sized = |field: &str, size: f64| match size {
        _ if size > LARGEST * length => refuse(
            field,
            format!("{size} is over a twentieth of the length; give it in the model's unit of length"),
        ),
        _ => Ok(size),
    };
    let size = file.size.map(|size| sized("size", positive("size", size)?)).transpose()?;
    match (file.mode, file.class, file.bow.map(Point::from), size) {
        (Some(mode), None, None, Some(_)) if mode == 0 || mode > limits::MODES as u64 => {
            refuse("mode", format!("{mode} is outside the limits; give a number from 1 to {}", limits::MODES))
        }
        (Some(mode), None, None, Some(size)) => Ok(Imperfection::Mode(mode as usize, size)),
        (None, Some(ClassFile::Global), None, Some(size)) => Ok(Imperfection::Class(Family::Global, size)),
        (None, Some(ClassFile::Distortional), None, Some(size)) => {
            Ok(Imperfection::Class(Family::Distortional, size))
        }
        (None, Some(ClassFile::Local), None, Some(size)) => Ok(Imperfection::Class(Family::Local, size)),
        (None, None, Some(bow), None) => sized("bow", bow.norm()).map(|_| Imperfection::Bow(bow)),
        _ => refuse("", "give a \"mode\" or a \"class\" with its \"size\", or a \"bow\" alone"),
    }
}

fn residual_stress(
    file: &ResidualFile,
    cross: &Cross,
    member: &Member,
    laws: &[Hardening],
) -> Checked<(Residual, &'static str)> {
    match (file.name, &file.nodes) {
        (Some(pattern), None) => Ok((
            residual::pattern(pattern, cross, laws)?,
            if pattern == PatternFile::Rolled { "rolled" } else { "welded" },
        )),
        (None, Some(nodes)) => {
            let places = Places::new(member.clone(), cross);
            let given = places
                .wall_stresses(nodes)
                .and_then(|stresses| residual::given(&stresses, &cross.section, laws));
            Ok((given.map_err(|error| error.inside("nodes"))?, "given"))
        }
        _ => refuse("", "give \"rolled\", \"welded\", or {\"nodes\": …}"),
    }
}

pub(super) fn flaws(
    file: &ModelFile,
    cross: &Cross,
    member: &Member,
    grades: &[(String, Option<MaterialFile>)],
) -> Checked<Flaws> {
    if let Some(index) = file.loads.iter().flatten().position(|load| load.moving().is_some()) {
        return refuse(
            format!("loads[{index}]"),
            "collapse cannot follow a moving load; find its worst position by a design or a buckling analysis, and fix it there",
        );
    }
    let (mut laws, mut kinds) = (Vec::new(), Vec::new());
    for (field, material) in grades {
        let found = material
            .as_ref()
            .map(|material| yielding::law(material, cross.units))
            .transpose()
            .map_err(|error| error.inside(field))?;
        kinds.extend(found.as_ref().map(|(law, kind)| match field.strip_prefix("materials.") {
            Some(name) => format!("{name}: fy = {}, {kind}", law.first_yield()[1]),
            None => kind.clone(),
        }));
        laws.push(found.map_or(Hardening::perfect(f64::MAX), |found| found.0));
    }
    let listed = file
        .imperfections
        .as_ref()
        .map(|given| given.listed())
        .transpose()
        .map_err(|error| error.inside("imperfections"))?
        .flatten();
    let imperfections = each("imperfections", &listed, |entry| imperfection(entry, member.length()))?;
    if imperfections.len() > MOST_IMPERFECTIONS {
        return refuse(
            "imperfections",
            format!("there are more than the limit of {MOST_IMPERFECTIONS}; give fewer"),
        );
    }
    let residual = file.residual_stress.as_ref().map(|given| residual_stress(given, cross, member, &laws));
    let (residual, residual_name) =
        residual.transpose().map_err(|error| error.inside("residual_stress"))?.unzip();
    Ok(Flaws {
        laws,
        material: kinds.join("; "),
        imperfections: listed.map(|_| imperfections),
        residual: residual.unwrap_or_default(),
        residual_name,
    })
}

/// A warning for each key that only a collapse analysis reads.
pub(super) fn unused(file: &ModelFile) -> Vec<String> {
    let keys = [
        ("imperfections", file.imperfections.is_some()),
        ("residual_stress", file.residual_stress.is_some()),
    ];
    let warning = |(key, _): (&str, bool)| {
        format!("only a collapse analysis uses \"{key}\"; this one is of the perfect, elastic member")
    };
    keys.into_iter().filter(|key| key.1).map(warning).collect()
}
