//! Reads TOML, and puts the parser's complaints in a teacher's words.

use serde::de::DeserializeOwned;

use super::{Fault, suggestion};

/// Reads any of the teacher's TOML files.
pub fn read_toml<T: DeserializeOwned>(text: &str) -> Result<T, Fault> {
    toml::from_str(text).map_err(|error| {
        let offset = error.span().map_or(0, |span| span.start);
        let cause = pasted_sign(text, offset).unwrap_or_else(|| reworded(error.message()));
        Fault::at(text, offset, cause)
    })
}

/// A word processor's sign looks right to the teacher, so the parser's own complaint would puzzle.
fn pasted_sign(text: &str, offset: usize) -> Option<String> {
    let (sign, plain) = match text.get(offset..)?.chars().next()? {
        '\u{a0}' => ("no-break space", "an ordinary space"),
        '“' | '”' | '„' | '‘' | '’' => ("curly quote", "a straight one"),
        _ => return None,
    };
    Some(format!("there is a {sign} here; type {plain}"))
}

/// serde's "unknown field `x`, expected one of `a`, `b`" in a teacher's words, with a suggestion.
fn reworded(message: &str) -> String {
    let quoted: Vec<&str> = message.split('`').skip(1).step_by(2).collect();
    match quoted.split_first() {
        Some((word, known)) if message.starts_with("unknown ") => {
            let hint =
                Some(suggestion(word, known.iter().copied())).filter(|hint| !hint.is_empty());
            let hint = hint.unwrap_or_else(|| format!("; the choices are {}", known.join(", ")));
            format!("`{word}` is not known here{hint}")
        }
        _ if message.ends_with("expected f64") => "write a number here, without quotes".to_owned(),
        _ if message.ends_with("expected u32") => {
            "write a whole number here, without quotes".to_owned()
        }
        _ if message.contains("escape") => {
            format!("{message}; put LaTeX between single quotes, where a backslash is itself")
        }
        _ => message.trim().to_owned(),
    }
}
