//! The design code, and whether the model suits it.

use super::{Analysis, Cross, Loadings};
use crate::error::{Checked, refuse};
use crate::file::{ByFile, CurveFile, DesignFile, FinishFile, Kind, LateralFile, MethodFile, Theory};
use crate::text::words::{matching, unknown};
use crate::units::required;
use gbt_beam::Member;
use gbt_design::en1993::{Curve, Lateral, Settings};
use gbt_design::{Code, Finish, aisi};

/// The codes, each with its spellings in capitals and digits alone.
const CODES: [(&str, &[&str]); 2] = [
    ("AISI S100", &["AISIS100", "AISIS10016", "AISI", "S100", "S10016"]),
    ("EN 1993", &["EN1993", "EN199311", "EN199315", "EC3", "EUROCODE3"]),
];

pub(super) fn code(
    file: &DesignFile,
    cross: &Cross,
    analysis: &Analysis,
    member: &Member,
    is_hybrid: bool,
) -> Checked<Code> {
    let bare: String = file.code.to_uppercase().chars().filter(|letter| letter.is_alphanumeric()).collect();
    let code = match CODES.iter().position(|code| code.1.contains(&bare.as_str())) {
        Some(0) => american(file),
        Some(_) => required(cross.units, "EN 1993").and_then(|_| european(file, member)),
        None => refuse("code", unknown("code", &file.code, CODES.map(|code| code.0))),
    };
    let code = code.map_err(|error| error.inside("design"))?;
    let unsuitable = [
        (
            matches!(analysis.kind, Kind::Static | Kind::Vibration),
            "analysis.type",
            "a design needs critical loads; remove \"type\", or remove \"design\"",
        ),
        (
            analysis.theory == Theory::Vlasov,
            "analysis.theory",
            "a design needs the local loads too; remove \"theory\"",
        ),
        (analysis.selection.is_some(), "analysis.modes", "a design needs all the modes; remove \"modes\""),
        (
            cross.yield_stress.is_none()
                && cross.material_name.as_ref().is_some_and(|name| name.starts_with(['S', 'A'])),
            "material",
            "this grade's yield stress is not tabulated for walls so thick; give {\"name\": …, \"fy\": …}",
        ),
        (
            cross.yield_stress.is_none(),
            "material",
            "a design needs the yield stress; add \"fy\", or name a grade such as \"S355\"",
        ),
    ];
    if let Some((_, field, message)) = unsuitable.into_iter().find(|rule| rule.0) {
        return refuse(field, message);
    }
    if file.by == Some(ByFile::Collapse) {
        return by_collapse(file, code).map_err(|error| error.inside("design"));
    } else if file.gamma_fe.is_some() {
        return refuse(
            "design.gamma_FE",
            "this belongs to a design by collapse; add \"by\": \"collapse\", or remove it",
        );
    } else if is_hybrid {
        return refuse(
            "design",
            "the formulas here are for one yield stress, and this member has several; add \"by\": \"collapse\"",
        );
    }
    let (main, strain) =
        (cross.material, cross.yield_stress.unwrap_or_default() / cross.material.modulus_along);
    let is_steel = main.modulus_along == main.modulus_across
        && member
            .profiles
            .iter()
            .flat_map(|profile| profile.section.walls())
            .filter(|wall| !wall.is_absent)
            .all(|wall| gbt_section::Material { grade: 0, ..wall.material } == main)
        && cross.units.is_none_or(|units| (180e9..230e9).contains(&(main.modulus_along * units.si(1, -2))));
    if !is_steel {
        return refuse(
            "material",
            "these codes are for members of one carbon steel; check \"E\" and its unit, or remove \"design\"",
        );
    }
    if !(5e-4..5e-3).contains(&strain) {
        return refuse(
            "material.fy",
            format!(
                "this is {strain:.1e} times E, which no structural steel has; give both in the same unit"
            ),
        );
    }
    Ok(code)
}

/// Refuses what only the formulas would read, and asks for what the engineer must state.
fn by_collapse(file: &DesignFile, code: Code) -> Checked<Code> {
    let of_formulas = [
        ("curve_y", file.curve_y.is_some()),
        ("curve_z", file.curve_z.is_some()),
        ("curve_lt", file.curve_lt.is_some()),
        ("eta", file.eta.is_some()),
        ("ltb", file.ltb.is_some()),
        ("fastened", file.fastened.is_some()),
        ("through_fastened", file.through_fastened.is_some()),
    ];
    if let Some((key, _)) = of_formulas.into_iter().find(|key| key.1) {
        return refuse(
            key,
            "this belongs to the code's formulas, which a design by collapse does not use; remove it",
        );
    }
    match (code, file.gamma_fe) {
        (Code::En1993(_), None) => refuse(
            "",
            "EN 1993-1-14 needs the model factor, which is yours to state; add \"gamma_FE\" (the manual gives what tests suggest)",
        ),
        _ => Ok(code),
    }
}

fn american(file: &DesignFile) -> Checked<Code> {
    let european = [
        ("gamma_M0", file.gamma_m0.is_some()),
        ("gamma_M1", file.gamma_m1.is_some()),
        ("gamma_FE", file.gamma_fe.is_some()),
        ("curve_y", file.curve_y.is_some()),
        ("curve_z", file.curve_z.is_some()),
        ("curve_lt", file.curve_lt.is_some()),
        ("eta", file.eta.is_some()),
        ("ltb", file.ltb.is_some()),
        ("finish", file.finish.is_some()),
    ];
    match european.into_iter().find(|key| key.1) {
        Some((key, _)) => refuse(key, "this belongs to EN 1993; remove it"),
        None => Ok(Code::Aisi(aisi::Settings {
            method: if file.method == Some(MethodFile::Asd) { aisi::Method::Asd } else { aisi::Method::Lrfd },
            is_fastened: file.fastened == Some(true),
            is_through_fastened: file.through_fastened == Some(true),
        })),
    }
}

fn european(file: &DesignFile, member: &Member) -> Checked<Code> {
    let american = [
        ("method", file.method.is_some()),
        ("fastened", file.fastened.is_some()),
        ("through_fastened", file.through_fastened.is_some()),
    ];
    if let Some((key, _)) = american.into_iter().find(|key| key.1) {
        return refuse(key, "this belongs to AISI S100; remove it");
    }
    if matches!(file.finish, Some(FinishFile::Hot | FinishFile::Cold)) && member.section().cells() == 0 {
        return refuse(
            "finish",
            "\"hot\" and \"cold\" are for hollow sections; give \"rolled\" or \"welded\", or remove it",
        );
    }
    for (key, value, most) in [
        ("gamma_M0", file.gamma_m0, 2.0),
        ("gamma_M1", file.gamma_m1, 2.0),
        ("gamma_FE", file.gamma_fe, 5.0),
        ("eta", file.eta, 1.2),
    ] {
        if let Some(value) = value.filter(|value| !(1.0..=most).contains(value)) {
            return refuse(
                key,
                format!("{value} is outside the code's range; give a number from 1 to {most}"),
            );
        }
    }
    let curve = |given: CurveFile| [Curve::A0, Curve::A, Curve::B, Curve::C, Curve::D][given as usize];
    Ok(Code::En1993(Settings {
        section_factor: file.gamma_m0.unwrap_or(1.0),
        buckling_factor: file.gamma_m1.unwrap_or(1.0),
        flexural_curves: [file.curve_y, file.curve_z].map(|given| given.map(curve)),
        lateral_curve: file.curve_lt.map(curve),
        lateral: if file.ltb == Some(LateralFile::Rolled) { Lateral::Rolled } else { Lateral::General },
        finish: file
            .finish
            .map(|given| [Finish::Rolled, Finish::Welded, Finish::Hot, Finish::Cold][given as usize]),
        eta: file.eta,
    }))
}

/// The span over the deflection that is allowed, if this `combination` is one of service.
pub(super) fn deflection_limit(
    file: &DesignFile,
    analysis: &Analysis,
    loadings: &Loadings,
    combination: Option<&str>,
) -> Checked<Option<f64>> {
    let (names, mut found) = (loadings.combinations.iter().map(|own| own.0.as_str()), None);
    for (name, &ratio) in file.deflection.iter().flatten() {
        let field = format!("design.deflection.{name}");
        match matching(name, names.clone()) {
            _ if analysis.kind == Kind::Signature => {
                return refuse(
                    field,
                    "a signature curve has no deflection; run a buckling analysis of the member, or remove this",
                );
            }
            None if loadings.combinations.is_empty() => {
                return refuse(
                    field,
                    "deflection is checked under service loads; give each load a \"case\", and add \"combinations\" with one of this name",
                );
            }
            None => return refuse(field, unknown("combination", name, names)),
            Some(_) if !(10.0..=10_000.0).contains(&ratio) => {
                return refuse(
                    field,
                    format!(
                        "{ratio} is no ratio of a span to its deflection; write a limit of L / 360 as 360"
                    ),
                );
            }
            Some(own) => found = found.or((Some(own) == combination).then_some(ratio)),
        }
    }
    Ok(found)
}
