//! The text file that Blackboard adds to each attempt.

/// The name and the username in `Name: Mara Quill (mquill)`.
pub fn student(receipt: &str) -> Option<(&str, &str)> {
    let (_, value) = receipt.lines().next()?.split_once(':')?;
    let (name, username) = value.trim().strip_suffix(')')?.rsplit_once('(')?;
    Some((name.trim(), username))
}

/// What the student typed into the page, if anything.
pub fn typed_answer(receipt: &str) -> Option<&str> {
    let (_, rest) = receipt.split_once("\nSubmission Field:")?;
    let text = rest.rsplit_once("\nComments:").map_or(rest, |(text, _)| text).trim();
    (!text.is_empty() && !text.starts_with("There is no student submission text")).then_some(text)
}
