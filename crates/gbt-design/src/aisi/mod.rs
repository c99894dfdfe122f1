//! AISI S100-16, by the Direct Strength Method. The axes are the model's: y here is the standard's x.

mod combined;
mod compression;
mod curves;
mod flexure;
mod shear;

use crate::check::Working;
use crate::station::axis;
use crate::{Check, Checks, Critical, Design, Edges, Omission, Quantity, Station, Steel};

/// How safety is provided.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Method {
    /// Load and resistance factor design.
    Lrfd,
    /// Allowable strength design.
    Asd,
}

/// An axial force or a moment, with what it would be at first yield and at buckling if it acted alone.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Action {
    /// The required strength.
    pub required: f64,
    /// At first yield of the gross section.
    pub yielding: f64,
    /// At first yield of a net section, if that is lower.
    pub net: Option<f64>,
    /// At elastic buckling.
    pub critical: Critical,
}

/// A member under its loads.
#[derive(Debug, Clone, PartialEq)]
pub struct Member {
    /// Its steel.
    pub steel: Steel,
    /// The compression.
    pub compression: Option<Action>,
    /// The tension.
    pub tension: Option<Action>,
    /// The moments about y and z.
    pub bending: [Option<Action>; 2],
    /// The compression at flexural buckling about each of those axes, where it bends and can so buckle.
    pub euler: [Option<f64>; 2],
    /// Its sections.
    pub stations: Vec<Station>,
    /// For each of those, the share of first yield that each moment is.
    pub bending_ratios: Vec<[f64; 2]>,
    /// Whether every hole in a web is circular.
    pub has_round_holes: bool,
}

/// `φ` or `Ω`.
#[derive(Debug, Clone, Copy)]
struct Safety {
    method: Method,
    /// Whether the member is outside table B4.1-1, so that A1.2(c) sets the factors.
    is_rational: bool,
}

impl Safety {
    /// The available strength over the nominal one, given the standard's `[φ, Ω]`.
    fn factor(self, given: [f64; 2], working: &mut Working) -> f64 {
        let ([phi, omega], from) = match self.is_rational {
            true => ([0.8, 2.0], "A1.2(c): outside the limits of table B4.1-1"),
            false => (given, "for this limit state"),
        };
        match self.method {
            Method::Lrfd => working.number("φ", phi, format!("LRFD, {from}")),
            Method::Asd => working.number("Ω", omega, format!("ASD, {from}")).recip(),
        }
    }
}

/// The global, local and distortional nominal strengths of one action, each with its working.
struct Strengths {
    required: f64,
    nominal: [Option<(f64, Working)>; 3],
    factors: [f64; 2],
    /// The letter of its chapter, and what it is called.
    chapter: char,
    name: String,
}

impl Strengths {
    fn least(&self) -> f64 {
        self.nominal.iter().flatten().map(|own| own.0).fold(f64::INFINITY, f64::min)
    }

    fn check(&self, class: usize, safety: Safety) -> Option<Check> {
        let (nominal, mut working) = self.nominal[class].clone()?;
        let (symbol, quantity) =
            if self.chapter == 'E' { ("P", Quantity::Force) } else { ("M", Quantity::Moment) };
        let available = nominal * safety.factor(self.factors, &mut working);
        working.put(format!("{symbol}a"), quantity, available, "the available strength");
        working.put(symbol, quantity, self.required, "the required strength");
        let title = ["Yielding and global buckling", "Local buckling", "Distortional buckling"][class];
        let clause = format!("AISI S100-16 {}{}", self.chapter, ["2", "3.2", "4"][class]);
        working.finish(
            &format!("{title} in {}", self.name),
            &clause,
            None,
            [nominal / self.required, self.required / available],
        )
    }
}

/// Whether the plates and the steel are within table B4.1-1.
fn is_prequalified(member: &Member) -> bool {
    let is_bent = member.bending.iter().any(Option::is_some);
    let fits = |plate: &crate::Plate| {
        let most = match plate.edges {
            Edges::Internal if is_bent && plate.stresses[0] * plate.stresses[1] < 0.0 => 300.0,
            Edges::Internal | Edges::Tube => 500.0,
            Edges::Outstand | Edges::Leg => 60.0,
        };
        plate.width <= most * plate.thickness
    };
    member.steel.yield_stress / member.steel.modulus < 95.0 / 29_500.0
        && member.stations.iter().flat_map(|station| &station.plates).all(fits)
}

/// Every check that applies.
pub fn design(member: &Member, method: Method) -> Design {
    let safety = Safety { method, is_rational: !is_prequalified(member) };
    let column = member.compression.as_ref().map(compression::strengths);
    let beams = [0, 1]
        .map(|plane| member.bending[plane].as_ref().map(|action| flexure::strengths(action, axis(plane))));
    let of_class = |class: usize| {
        crate::check::worst(
            column.iter().chain(beams.iter().flatten()).filter_map(|own| own.check(class, safety)),
        )
    };
    let (shear, bending_and_shear, mut omissions) = shear::checks(member, safety);
    let checks = Checks {
        section: combined::tension(member, safety),
        global: of_class(0),
        local: of_class(1),
        distortional: of_class(2),
        shear,
        combined: combined::check(member, column.as_ref(), &beams, safety),
        bending_and_shear,
        ..Checks::default()
    };
    let has = |edges: Edges| {
        member.stations.iter().flat_map(|station| &station.plates).any(|plate| plate.edges == edges)
    };
    let is_slender = |action: &Action| {
        action.critical.local.is_some_and(|critical| action.yielding > 0.776_f64.powi(2) * critical)
    };
    omissions.extend(member.tension.map(|_| Omission::new("rupture in tension (D3)", false)));
    omissions.extend(
        has(Edges::Tube).then(|| Omission::new("local buckling of a round tube (E3.1.1.1, F2.3)", true)),
    );
    omissions.extend(
        (has(Edges::Leg) && member.compression.as_ref().is_some_and(is_slender))
            .then(|| Omission::new("the added moment PL/1000 on a slender angle (H1.2)", true)),
    );
    let name = if method == Method::Lrfd { "LRFD" } else { "ASD" };
    Design::new(format!("AISI S100-16, Direct Strength Method, {name}"), checks, omissions)
}
