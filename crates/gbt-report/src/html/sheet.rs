//! The page of a run: the verdict, the inputs, the forces, the governing mode and the checks; then further details,
//! which print on request.

use super::DRAWINGS;
use super::answers::answers;
use super::page::Page;
use crate::number::figure;
use crate::table::Table;
use crate::units::{Quantity, Style};
use crate::{plot, wording};
use gbt::results::{Design, Mode, Outcome, Shapes};
use gbt::{Model, Results, SectionResults};
use gbt_model::Problem;
use serde_json::Value;

struct Sheet<'a> {
    page: Page,
    problem: &'a Problem,
    results: &'a Results,
    shapes: &'a Shapes,
    style: Style,
}

/// The page of a run. `results` should hold its shapes, and `problem` be the one that they are of.
pub fn run(model: &Value, problem: &Problem, results: &Results) -> String {
    let (no_shapes, section) = (Shapes::default(), Model::from_value(model.clone()).section().ok());
    let page = Page::new(results.title.as_deref().unwrap_or("Thin-walled member"));
    let mut sheet = Sheet {
        page,
        problem,
        results,
        shapes: results.shapes.as_ref().unwrap_or(&no_shapes),
        style: Style::of(&results.units),
    };
    sheet.verdict(section.as_ref());
    sheet.inputs(section.as_ref());
    sheet.outcome();
    if results.built_up.is_some() {
        sheet.page.section("Fasteners");
        sheet.page.table(&wording::built_up(results, usize::MAX));
    }
    results.design.iter().for_each(|design| sheet.checks(design));
    let analysis = match results.collapse() {
        Some(_) => "Large displacements and plasticity, with an imperfect member.",
        None => "Linear elasticity, with a perfect member.",
    };
    sheet.page.table(&Table::facts([
        ("Error estimate", wording::accuracy(results)),
        ("Analysis", analysis.into()),
    ]));
    sheet.details();
    sheet.page.finish(model)
}

fn rows_of(table: Table, keeps: impl Fn(&str) -> bool) -> Table {
    Table { rows: table.rows.into_iter().filter(|row| keeps(&row[0])).collect(), ..Table::default() }
}

impl Sheet<'_> {
    fn verdict(&mut self, section: Option<&SectionResults>) {
        let (page, results, own) = (&mut self.page, self.results, &self.problem.sheet);
        if let Some(design) = &results.design {
            let (word, reason) = wording::verdict(design);
            page.verdict(word, &format!("{reason} {}.", design.code));
            let mut checks = wording::design_checks(self.style, design, true);
            let governing =
                design.all_checks().position(|check| design.governing.as_ref() == Some(&check.key));
            checks.headings.push(String::new());
            for (index, row) in checks.rows.iter_mut().enumerate() {
                row.push(if governing == Some(index) { "governs" } else { "" }.into());
            }
            page.table(&checks);
            page.table(&Table::facts([
                ("Assumed", wording::assumed(design)),
                ("Not checked", wording::not_checked(design)),
            ]));
        }
        page.answers(&answers(self.problem, results, section.map(|section| &section.properties)));
        page.warnings(&results.warnings);
        page.heading(&[
            ("Job", &own.job),
            ("Author", &own.author),
            ("Checker", &own.checker),
            ("Date", &own.date),
        ]);
        page.table(&wording::combinations(results));
    }

    fn inputs(&mut self, section: Option<&SectionResults>) {
        let (page, problem) = (&mut self.page, self.problem);
        page.named_section("member", "Member");
        let section_is = if problem.member.built_up.is_some() {
            "The parts with their fasteners in violet"
        } else {
            "The section at x = 0"
        };
        page.figure(&plot::sketch(problem), &format!("{section_is}, and the member from the side with its depth enlarged. A dotted ring is a force along y or a torque."));
        let mut facts = rows_of(wording::member(self.results, usize::MAX), |name| name != "Loads");
        facts.rows.extend(wording::inputs::further(problem).rows);
        page.table(&facts);
        page.table(&wording::inputs::loads(problem));
        if let Some(section) = section {
            page.section(if problem.member.built_up.is_some() {
                "Section of all the parts together"
            } else {
                "Section at x = 0"
            });
            let caption =
                if problem.cross.form.is_outer { "Outer dimensions" } else { "Mid-line dimensions" };
            let properties =
                rows_of(wording::properties(section), |name| !["Section", "Modes"].contains(&name));
            page.beside(
                &plot::dimensioned(&problem.cross),
                &self.style.heading(caption, Quantity::Length),
                &properties,
            );
        }
        let forces = plot::forces(self.style, &self.shapes.forces);
        if forces.height > 0.0 && !matches!(self.results.outcome, Outcome::Static(_)) {
            page.section("Forces under the loads as given");
            page.figure(&forces, "A positive My compresses the +z side, and a positive Mz the +y side.");
            page.table(&wording::reactions(self.style, &self.shapes.reactions, problem.member.length()));
        }
    }

    fn mode(&mut self, index: usize, mode: &Mode) {
        self.page.section(&format!("Mode {}: {}", index + 1, wording::headline(self.style, mode)));
        self.page.viewer(self.shapes.modes.get(index));
        self.page.table(&rows_of(wording::mode(self.style, mode, usize::MAX), |name| name != "modes"));
    }

    fn participation(&mut self, mode: &Mode) {
        let picture = plot::mode_shares(mode).beside(plot::amplitudes(self.style, mode));
        self.page
            .figure(&picture, "Participation, and the amplitude functions of the leading deformation modes.");
    }

    fn outcome(&mut self) {
        let (results, style) = (self.results, self.style);
        results.modes().iter().take(1).for_each(|mode| self.mode(0, mode));
        let page = &mut self.page;
        match &results.outcome {
            Outcome::Buckling(buckling) if buckling.modes.is_empty() => page.paragraph(wording::NO_BUCKLING),
            Outcome::Buckling(buckling) => {
                let (classes, notes) = wording::classes(results);
                page.table(&wording::checks(results, buckling));
                page.table(&classes);
                page.paragraph(&notes.join(" "));
            }
            Outcome::Signature(signature) => {
                page.named_section("curve", "Signature curve");
                page.figure(
                    &plot::signature(style, signature),
                    "The lowest load factor of one half-wave, over the participation of each family.",
                );
                page.table(&wording::critical_loads(style, signature));
                page.paragraph(&signature.notes.join(" "));
            }
            Outcome::Collapse { collapse } => {
                page.named_section("curve", &wording::collapse_headline(style, collapse));
                page.figure(
                    &plot::path(style, collapse),
                    "The load against the displacement, over the participation of each family.",
                );
                page.table(&wording::collapse_facts(style, collapse, usize::MAX));
                page.section("The member along its path");
                page.stages(&self.shapes.stages, collapse);
            }
            Outcome::Static(first_order) => {
                if let Some(envelope) = &first_order.envelope {
                    page.section("Envelopes of all loadings");
                    page.figure(
                        &plot::envelope(style, envelope),
                        "The least and the greatest value at each position.",
                    );
                    page.table(&wording::extremes(style, envelope));
                    page.table(&wording::extreme_reactions(style, envelope, self.problem.member.length()));
                }
                page.section(if first_order.envelope.is_some() {
                    "Displacements in the worst loading"
                } else {
                    "Displacements"
                });
                page.viewer(self.shapes.first_order.as_ref());
                page.section(if first_order.envelope.is_some() {
                    "Its reactions and peaks"
                } else {
                    "Reactions and peaks"
                });
                page.table(&wording::reactions(style, &first_order.reactions, self.problem.member.length()));
                page.table(&wording::peaks(style, first_order));
                page.section(if first_order.envelope.is_some() { "Its diagrams" } else { "Diagrams" });
                page.figure(
                    &plot::diagrams(style, &first_order.diagrams),
                    "N is positive in tension; My and Mz where they compress the +z and the +y side.",
                );
            }
            _ => {}
        }
    }

    fn checks(&mut self, design: &Design) {
        self.page.section(&format!("Checks to {}", design.code));
        let working = |check: &gbt::results::Check| {
            let place = check
                .x
                .map_or(String::new(), |x| format!(", at x = {}", self.style.show(Quantity::Length, x)));
            let loading = wording::loading_of(self.style, check.combination.as_deref(), check.shift);
            let place = if loading.is_empty() { place } else { format!("{place}, for {loading}") };
            let notes = check.notes.iter().map(|note| format!("{note} ")).collect::<String>();
            let result = format!(
                "{notes}Utilisation {}. Nominal load factor {}.",
                wording::utilisation(check.utilisation),
                figure(check.nominal_load_factor)
            );
            (
                check.title.clone(),
                format!("{}{place}", check.clause),
                wording::steps(self.style, check),
                result,
            )
        };
        self.page.workings(&design.all_checks().map(working).collect::<Vec<_>>());
        self.page.paragraph("A nominal load factor multiplies all the loads, permanent ones too.");
    }

    fn details(&mut self) {
        let (results, shapes, style) = (self.results, self.shapes, self.style);
        self.page.details();
        for (index, mode) in results.modes().iter().enumerate() {
            if index == 0 {
                self.page.section("What mode 1 is made of")
            } else {
                self.mode(index, mode)
            }
            self.participation(mode);
        }
        let page = &mut self.page;
        if let Outcome::Signature(signature) = &results.outcome {
            for ((family, critical), surface) in wording::criticals(signature).zip(&shapes.modes) {
                let length = style.show(Quantity::Length, critical.length);
                page.section(&format!(
                    "The {family} half-wave: load factor {}, length {length}",
                    figure(critical.load_factor)
                ));
                page.viewer(Some(surface));
            }
            page.section("Values");
            page.table(&wording::curve(style, &signature.curve));
        }
        if let Some(surface) = shapes
            .imperfection
            .as_ref()
            .filter(|surface| surface.displacements.as_flattened().iter().any(|&moved| moved != 0.0))
        {
            page.section("The imperfection");
            page.viewer(Some(surface));
        }
        let is_leading = |number: usize| {
            results
                .modes()
                .iter()
                .any(|mode| mode.leading_modes.iter().take(6).any(|part| part.number == number))
        };
        let drawings: Vec<_> = shapes
            .drawings
            .iter()
            .filter(|drawing| results.modes().is_empty() || is_leading(drawing.number))
            .take(18)
            .cloned()
            .collect();
        if !drawings.is_empty() {
            page.section("Leading deformation modes");
            page.figure(&plot::deformation_modes(&drawings), DRAWINGS);
        }
        if let Some(surface) = &shapes.first_order {
            page.section(if results.load_factor().is_some() {
                "Membrane stresses at the lowest buckling load"
            } else {
                "Membrane stresses"
            });
            page.figure(
                &plot::stress_maps(&self.problem.cross, surface),
                "The walls laid flat, from the top. Tension is red and compression blue.",
            );
        }
    }
}
