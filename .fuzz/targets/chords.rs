#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| anchor_atlas_fuzz::chords(text));
