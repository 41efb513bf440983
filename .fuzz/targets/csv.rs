#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| anchor_atlas_fuzz::preset("degree,quality,type,cr,ci", bytes));
