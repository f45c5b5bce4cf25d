#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Some((course, exercise, text)) = proofmark_fuzz::split(input) {
        course.parse(exercise, text);
    }
});
