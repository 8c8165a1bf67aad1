#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| prsheet::fuzzing::evaluation(text));
