//! Files as people save and type them.

use gbt_model::Document;

const CLEAN: &str = r#"{
  "title": "Träger €",
  "material": {"E": 210000, "nu": 0.3},
  "section": {"shape": "i", "h": 400, "b": 150, "tf": 8, "tw": 3.5, "align": "centre"},
  "length": 4000,
  "supports": [{"x": 0, "type": "fork"}, {"x": 4000, "type": "fork"}],
  "loads": [{"type": "point", "x": 2000, "at": "shear_centre", "fz": -1000}]
}"#;

/// All that the analysis would be given, as text, or the refusal.
fn understood(bytes: impl AsRef<[u8]>) -> Result<String, String> {
    let problem = Document::read(bytes.as_ref()).and_then(|document| document.problem());
    problem.map(|problem| format!("{problem:?}")).map_err(|error| error.to_string())
}

#[test]
fn any_common_encoding_gives_the_same_model() {
    let utf16 = |bytes: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{CLEAN}").encode_utf16().flat_map(bytes).collect()
    };
    let variants: [Vec<u8>; 6] = [
        format!("\u{feff}{CLEAN}").into(),
        CLEAN.replace('\n', "\r\n").into(),
        encoding_rs::WINDOWS_1252.encode(CLEAN).0.into(),
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
        utf16(u16::to_le_bytes, ""),
    ];
    let clean = understood(CLEAN).unwrap();
    variants.iter().for_each(|variant| assert_eq!(understood(variant).unwrap(), clean));
}

#[test]
fn loose_typing_gives_the_same_model() {
    for (clean, typed) in [
        (r#""length": 4000,"#, "// span\n \"length\": /* mm */ 4000,"),
        ("-1000}]", "-1000,},],"),
        (r#""length""#, r#""LENGTH""#),
        (r#""E""#, r#""e""#),
        (r#""fork""#, r#""Fork""#),
        (r#""shape": "i""#, r#""Shape": "I""#),
        ("centre", "center"),
        ("shear_centre", "Shear_Center"),
        ("3.5", r#""3.5""#),
        ("210000", r#"" 2.1e5 ""#),
        (r#""x": 2000"#, r#""x": "50%""#),
        (r#""x": 4000"#, r#""x": "End""#),
        (r#""x": 2000"#, r#""x": "end - 2000""#),
    ] {
        assert_eq!(understood(CLEAN.replace(clean, typed)), understood(CLEAN), "{typed}");
    }
}

#[test]
fn what_is_ambiguous_or_unknown_is_refused_with_its_line() {
    for (clean, typed, words) in [
        ("3.5", "3,5", ["line 4", "decimal"]),
        ("3.5", r#""3,5""#, ["line 4", "decimal"]),
        (r#""length": 4000"#, r#""length": 4000, "length": 5000"#, ["line 5", "repeated"]),
        (r#""length": 4000"#, r#""length": 4000, "Length": 5000"#, ["line 5", "repeated"]),
        (r#""length""#, r#""lenght""#, ["line 5", "\"length\""]),
        (r#""fz""#, r#""qz""#, ["line 7", "qz"]),
        (r#""fork"}]"#, r#""frok"}]"#, ["line 6", "\"fork\""]),
        ("210000", "NaN", ["line 3", "finite"]),
        ("210000", "1e999", ["line 3", "finite"]),
    ] {
        let error = understood(CLEAN.replace(clean, typed)).unwrap_err();
        assert!(words.iter().all(|word| error.contains(word)), "{typed}: {error}");
    }
}

#[test]
fn a_file_cut_off_anywhere_is_refused() {
    (0..CLEAN.len())
        .for_each(|length| assert!(understood(&CLEAN.as_bytes()[..length]).is_err(), "{length} bytes"));
}

#[test]
fn huge_and_deep_files_are_refused() {
    for text in ["[".repeat(100_000), format!("{CLEAN}{}", " ".repeat(gbt_model::limits::TEXT_BYTES))] {
        let error = understood(text).unwrap_err();
        assert!(error.contains("limit"), "{error}");
    }
}

#[test]
fn every_template_is_a_valid_model() {
    for shape in gbt_model::SHAPES {
        assert_eq!(understood(gbt_model::template(shape).unwrap().to_string()).err(), None);
    }
}
