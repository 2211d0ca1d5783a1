//! Fuzzes the reader of witness files.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| bachmann::fuzzing::witness(bytes));
