//! A section's name as its letters and its numbers, whatever their order, case and spacing.

/// Other names of a family.
const ALIASES: [(&str, &[&str]); 12] = [
    ("UB", &["UKB"]),
    ("UC", &["UKC"]),
    ("UBP", &["UKBP"]),
    ("PFC", &["UKPFC"]),
    ("L", &["UKA", "RSA", "EA", "UA"]),
    ("UPN", &["UNP"]),
    ("IPN", &["INP"]),
    ("RHS", &["HFRHS", "RHSHF"]),
    ("SHS", &["HFSHS", "SHSHF"]),
    ("CHS", &["HFCHS", "CHSHF"]),
    ("H", &["HN", "HM", "HW"]),
    ("BH", &["WH"]),
];
/// Two numbers are the same within this, which is the rounding of a fraction of an inch to three places.
const ROUNDING: f64 = 6e-4;

/// The name that the tables have for a family.
pub(super) fn usual_family(letters: &str) -> &str {
    ALIASES.iter().find(|alias| alias.1.contains(&letters)).map_or(letters, |alias| alias.0)
}

/// `HE 200 A` is `HEA` and 200.
#[derive(Debug, Clone)]
pub(super) struct Name {
    pub letters: String,
    /// With fractions worked out.
    pub numbers: Vec<f64>,
    /// Whether it is written as a stud's is, with one letter between its first two numbers.
    pub is_framing: bool,
    /// A yield stress in ksi, that follows such a name.
    pub grade: Option<f64>,
}

/// The numbers in a run of digits, points, hyphens and strokes: `1-3/8` is one, and `162-54` two.
fn numbers(run: &str) -> Vec<f64> {
    let mut all: Vec<f64> = Vec::new();
    for part in run.split(['-', ' ']) {
        match part
            .split_once('/')
            .map(|(above, below)| Some(above.parse::<f64>().ok()? / below.parse::<f64>().ok()?))
        {
            Some(Some(fraction)) => {
                let whole = all.pop().unwrap_or(0.0);
                all.push(whole + fraction);
            }
            Some(None) => all.push(f64::NAN),
            None => all.extend(part.parse::<f64>().ok()),
        }
    }
    all
}

impl Name {
    pub fn read(typed: &str) -> Self {
        let text = typed.trim().to_uppercase().replace(['×', '*'], "X").replace('_', ".");
        let text = text.replace(", ", " ").replace(',', ".").replace("KSI", "");
        // A pipe's weight class has its X.
        let is_letter =
            |letter: &char| letter.is_alphabetic() && (*letter != 'X' || text.starts_with("PIPE"));
        let letters: String = text.chars().filter(is_letter).collect();
        let runs = text.split(|letter: char| !letter.is_ascii_digit() && !"./- ".contains(letter));
        let mut own = Self {
            is_framing: letters.len() == 1
                && text.starts_with(|first: char| first.is_ascii_digit())
                && !text.contains('X'),
            letters: usual_family(&letters).into(),
            numbers: runs.flat_map(numbers).collect(),
            grade: None,
        };
        if own.is_framing && own.numbers.len() == 4 {
            own.grade = own.numbers.pop();
        }
        if (own.letters.contains("SHS") || own.letters == "L") && own.numbers.len() == 2 {
            own.numbers.insert(0, own.numbers[0]);
        }
        if matches!(own.numbers[..], [h, b, _] if h == b) {
            own.letters = own.letters.replace("RHS", "SHS");
        }
        own
    }

    /// Whether its numbers start as these do.
    pub fn starts_as(&self, numbers: &[f64]) -> bool {
        numbers.len() <= self.numbers.len()
            && self.numbers.iter().zip(numbers).all(|(a, b)| (a - b).abs() < ROUNDING)
    }
}
