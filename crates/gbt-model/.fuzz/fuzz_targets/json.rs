//! Any bytes as a model file.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Err(error) = gbt_model::Document::read(bytes).and_then(|document| document.problem()) {
        assert!(!error.message.is_empty());
    }
});
