//! Any bytes after the header of a MAT file.
#![no_main]

const HEADER: &[u8] = include_bytes!("../../tests/files/channel.mat").split_at(128).0;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = [HEADER, bytes.get(HEADER.len()..).unwrap_or_default()].concat();
    if let Err(error) = gbt_model::Document::read(&file).and_then(|document| document.problem()) {
        assert!(!error.message.is_empty());
    }
});
