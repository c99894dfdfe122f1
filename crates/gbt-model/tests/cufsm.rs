//! CUFSM files. Those in `files/` describe one lipped channel, and were written with SciPy's `savemat`.

use gbt_model::Document;
use serde_json::json;

fn file(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/files/{name}.mat", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn everything_is_carried_over() {
    let document = Document::read(&file("channel")).unwrap();
    let model = document.value();
    assert_eq!(model["material"], json!({"E": 200_000.0, "nu": 0.3}));
    assert_eq!(model["section"]["nodes"]["7"], json!([40.0, 38.0]));
    assert_eq!(model["section"]["walls"][5], json!({"from": "6", "to": "7", "t": 1.5}));
    assert_eq!(model["supports"], json!([{"at": "6", "fix": ["y"]}]));
    assert_eq!(model["springs"], json!([{"at": "2", "kx": 0.0, "ky": 0.5, "kz": 0.0, "krx": 200.0}]));
    assert_eq!(model["loads"][0]["nodes"]["5"], 15.0);
    assert_eq!(model["analysis"], json!({"type": "signature", "lengths": [80.0, 400.0, 2000.0]}));
    assert!(document.problem().is_ok());
    assert_eq!(Document::read(&file("channel-uncompressed")).unwrap().value(), model);
}

#[test]
fn what_is_not_carried_over_is_refused_by_name() {
    for (name, words) in [
        ("clamped", "C-C"),
        ("some-modes", "choose whole families"),
        ("lever", "constraints: row 1"),
        ("linked-spring", "a spring between two nodes"),
        ("swelling", "limit"),
    ] {
        let error = Document::read(&file(name)).unwrap_err().to_string();
        assert!(error.contains(words), "{name}: {error}");
    }
}

#[test]
fn a_file_cut_off_inside_a_variable_is_refused() {
    let whole = file("channel-uncompressed");
    let mut ends = vec![128];
    while let Some(length) = whole.get(ends[ends.len() - 1] + 4..).and_then(|rest| rest.first_chunk()) {
        ends.push(ends[ends.len() - 1] + 8 + u32::from_le_bytes(*length) as usize);
    }
    // The last bytes of a variable are padding.
    for length in (0..whole.len()).filter(|length| !ends.iter().any(|end| (end - 7..=*end).contains(length)))
    {
        assert!(Document::read(&whole[..length]).is_err(), "{length} bytes");
    }
}

#[test]
fn a_damaged_file_is_read_or_refused_with_a_cure() {
    let mut random = fastrand::Rng::with_seed(1);
    for name in ["channel", "channel-uncompressed"] {
        for _ in 0..2000 {
            let mut bytes = file(name);
            let index = random.usize(128..bytes.len());
            bytes[index] = random.u8(..);
            if let Err(error) = Document::read(&bytes).and_then(|document| document.problem()) {
                assert!(error.message.contains("; "), "{error}");
            }
        }
    }
}

#[test]
fn a_file_is_read_as_cufsm_reads_it() {
    let model = |name: &str| Document::read(&file(name)).unwrap().value().clone();
    // Its first two nodes have each other's numbers, one node is unused, and its grounded spring is `local`.
    assert_eq!(model("untidy"), model("channel"));
    assert_eq!(model("axial-foundation").get("springs"), None);
    assert_eq!(Document::read(&file("ring")).unwrap().problem().unwrap().member.section().cells(), 1);
}

#[test]
fn constraints_parts_and_families_are_carried_over() {
    let read = |name: &str| {
        let document = Document::read(&file(name)).unwrap();
        document.problem().unwrap();
        document.value().clone()
    };
    assert_eq!(read("tied")["ties"], json!([{"between": ["1", "7"], "fix": ["y"]}]));
    let pair = read("two-parts");
    assert_eq!(pair["ties"], json!([{"between": ["a.4", "b.11"], "fix": ["y", "z"]}]));
    assert_eq!(pair["section"]["parts"]["b"]["section"]["nodes"]["8"], json!([-40.0, -38.0]));
    assert_eq!(read("families")["analysis"]["modes"], json!(["distortional", "local"]));
}

#[test]
fn other_formats_are_told_how_to_save() {
    for bytes in [file("version-4"), b"# Created by Octave 7.3.0\n# name: prop\n".to_vec()] {
        assert!(Document::read(&bytes).unwrap_err().message.contains("-v7"));
    }
}
