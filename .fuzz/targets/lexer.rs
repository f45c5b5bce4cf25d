#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| proofmark::fuzzing::lex(text));
