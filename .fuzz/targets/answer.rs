#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Some((course, choice, text)) = proofmark_fuzz::split(input) {
        course.answer(if choice % 8 == 7 { "answer.tex" } else { "answer.md" }, text);
    }
});
