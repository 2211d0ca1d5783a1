//! Fuzzes the reader of .bh files.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| bachmann::fuzzing::source(bytes));
