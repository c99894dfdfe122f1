//! From a member to what a design code needs of it. All the loads are design loads, and grow together.

mod american;
mod bearings;
mod european;
mod omissions;
mod parts;
mod sections;

use super::failure::Solved;
use super::{member, signature};
use crate::Options;
use crate::results::{Buckling, Design, Diagrams, Outcome};
use gbt_beam::statics::{Cut, Statics, cut_at, largest_moment};
use gbt_beam::{Load, Member, Permanence, Place};
use gbt_design::{Code, Critical, Omission, Steel};
use gbt_model::{Analysis, Kind, Problem};
use gbt_section::Point;
use sections::Profile;
use std::cell::{Cell, RefCell};

/// An action that takes less than this share of what all take of the section's strength is left out.
const NEGLIGIBLE: f64 = 0.01;

/// A critical load with more error than this gives no verdict, if it is below the next multiple of the resistance.
const LARGE_ERROR: f64 = 0.05;
const OF_NO_INFLUENCE: f64 = 10.0;

type FirstOrder = (Statics, Diagrams);

/// A member under its design loads.
struct Loaded {
    /// The problem, with every load variable.
    problem: Problem,
    steel: Steel,
    /// The first-order solution, unless the stresses are uniform along the member.
    first_order: Option<FirstOrder>,
    /// The sections that are checked, each with its forces.
    cuts: Vec<(Cut, Profile)>,
    /// What the further analyses warn of.
    warnings: RefCell<Vec<String>>,
    /// The least that any critical load factor may be whose error is large.
    doubtful: Cell<f64>,
}

/// The cuts of a member without its holes, whose small moments the codes leave out; and its whole solution.
fn first_order(problem: &Problem) -> Solved<(Vec<Cut>, Option<FirstOrder>)> {
    if problem.analysis.kind != Kind::Signature {
        let solved = member::statics(&Problem { member: problem.member.plain(), ..problem.clone() })?;
        return Ok((solved.as_ref().map_or_else(Vec::new, |own| own.0.cuts.clone()), solved));
    }
    let ends = signature::resultants(&problem.member, [1.0; 2]).into_iter().flat_map(|sums| {
        let (axial, moments) = (-sums.compression, Point::new(sums.moment_z, sums.moment_y));
        [0.0, 1.0].map(|at| Cut {
            place: Place { element: 0, at },
            x: at * problem.member.length(),
            axial,
            shears: Point::zeros(),
            moments,
            torque: 0.0,
        })
    });
    Ok((ends.collect(), None))
}

/// The critical load factors in the outcome of a signature curve, or of a buckling analysis with its classes.
fn critical_in(outcome: &Outcome) -> Critical {
    let [local, distortional, global] = match outcome {
        Outcome::Signature(own) => {
            [own.local, own.distortional, own.global].map(|own| own.map(|own| own.load_factor))
        }
        Outcome::Buckling(buckling) => buckling.classes.as_ref().map_or([None; 3], |own| {
            [own.local, own.distortional, own.global].map(|own| own.map(|own| own.load_factor))
        }),
        _ => [None; 3],
    };
    Critical { local, distortional, global }
}

impl Loaded {
    fn new(problem: &Problem) -> Solved<Self> {
        let mut problem = Problem {
            analysis: Analysis { count: 1, lengths: None, ..problem.analysis.clone() },
            design: None,
            ..problem.clone()
        };
        problem.member.loads.iter_mut().for_each(|load| load.permanence = Permanence::Variable);
        let ((all, first_order), member) = (first_order(&problem)?, &problem.member);
        let at_holes = member
            .holes
            .iter()
            .flat_map(|hole| [-0.999, 0.0, 0.999].map(|side| hole.x + side * (hole.half[0] - hole.radius)));
        let inside =
            at_holes.chain([0, 1].map(|axis| largest_moment(&all, axis).0)).filter_map(|x| cut_at(&all, x));
        // Each end of an element is checked with the element's own section.
        let ends = all.iter().map(|cut| (*cut, cut.x + (0.5 - cut.place.at) * member.resolution()));
        let cuts = ends
            .chain(inside.map(|cut| (cut, cut.x)))
            .map(|(cut, x)| (cut, Profile::at(&problem, x)))
            .collect();
        let material = problem.cross.material;
        let steel = Steel {
            yield_stress: problem.cross.yield_stress.unwrap_or_default(),
            modulus: material.modulus_along,
            poisson: material.poisson,
        };
        Ok(Self {
            steel,
            first_order,
            cuts,
            warnings: RefCell::default(),
            doubtful: Cell::new(f64::INFINITY),
            problem,
        })
    }

    /// The largest stress that the compression, the tension, and the moments about y and z each cause.
    fn stresses(&self) -> [f64; 4] {
        let of = |(cut, profile): &(Cut, Profile)| {
            let [y, z] = [Point::y(), Point::x()]
                .map(|way| profile.gross.largest_stress(0.0, cut.moments.component_mul(&way)));
            [-cut.axial / profile.gross.area, cut.axial / profile.gross.area, y, z]
        };
        self.cuts
            .iter()
            .map(of)
            .fold([0.0; 4], |most, own| std::array::from_fn(|index| most[index].max(own[index])))
    }

    /// Which of those four matter.
    fn acting(&self) -> [bool; 4] {
        let stresses = self.stresses();
        stresses.map(|own| own > NEGLIGIBLE * stresses.iter().sum::<f64>())
    }

    fn under(&self, loads: Vec<Load>) -> Problem {
        Problem { member: Member { loads, ..self.problem.member.clone() }, ..self.problem.clone() }
    }

    /// The outcome of a further analysis.
    fn outcome(&self, problem: &Problem) -> Solved<Outcome> {
        let findings = super::find(problem, &Options::inner())?;
        let warnings = super::refinement::warning(&findings.accuracy)
            .into_iter()
            .chain(findings.warnings)
            .filter(|text| text.starts_with("NOT CONVERGED"));
        self.warnings.borrow_mut().extend(warnings.map(|text| text + ", in an analysis for the design"));
        self.note_errors(&findings.outcome);
        Ok(findings.outcome)
    }

    fn note_errors(&self, outcome: &Outcome) {
        let Outcome::Buckling(Buckling { classes: Some(classes), .. }) = outcome else { return };
        for own in [classes.local, classes.distortional, classes.global].into_iter().flatten() {
            if let Some(error) =
                own.error_estimate.filter(|&error| error > LARGE_ERROR.max(self.problem.analysis.tolerance))
            {
                self.doubtful.set(self.doubtful.get().min(own.load_factor * (1.0 - error)));
            }
        }
    }
}

/// The design, given the `outcome` of the problem's own analysis, and what its further analyses warn of.
pub(super) fn run(
    code: Code,
    problem: &Problem,
    outcome: &Outcome,
    options: &Options,
) -> Solved<(Design, Vec<String>)> {
    options.report(|| "the design".into());
    let loaded = Loaded::new(problem)?;
    let known = (loaded.problem.member.loads == problem.member.loads).then_some(outcome);
    let mut design = match code {
        Code::Aisi(method) => gbt_design::aisi::design(&loaded.american(known)?, method),
        Code::En1993(settings) => gbt_design::en1993::design(&loaded.european(known)?, settings),
    };
    loaded.note_errors(outcome);
    let nominal = design.nominal_load_factor.unwrap_or(0.0);
    let doubts = [
        (loaded.doubtful.get() < OF_NO_INFLUENCE * nominal, "a critical load that did not converge"),
        (
            known.and_then(|own| critical_in(own).global).is_some_and(|critical| 1.02 * critical < nominal),
            "buckling under all the loads together",
        ),
    ];
    let doubts = doubts.into_iter().filter(|doubt| doubt.0).map(|doubt| Omission::new(doubt.1, true));
    loaded.omissions(code, &design).into_iter().chain(doubts).for_each(|omission| design.omit(omission));
    Ok((design, loaded.warnings.into_inner()))
}
