//! The assignments that the targets answer.

use std::sync::LazyLock;

use proofmark::fuzzing::Course;

static COURSES: LazyLock<[Course; 4]> = LazyLock::new(|| {
    [
        include_str!("../../fixtures/assignments/homework.toml"),
        include_str!("../../fixtures/assignments/paper.toml"),
        include_str!("../../fixtures/assignments/tutor.toml"),
        include_str!("../../fixtures/assignments/beyond.toml"),
    ]
    .map(Course::new)
});

/// An input's first byte picks a course and leaves a number for a further choice. The rest is text.
pub fn split(input: &[u8]) -> Option<(&'static Course, usize, &str)> {
    let (first, text) = input.split_first()?;
    let (choice, course) = (usize::from(first / 4), usize::from(first % 4));
    Some((&COURSES[course], choice, str::from_utf8(text).ok()?))
}
