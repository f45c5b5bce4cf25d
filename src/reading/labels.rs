//! Exercise labels: "## Exercise 3", "**3.**", "Opgave 3", "# commute".

use super::vocabulary::{Meanings, Vocabulary};
use crate::exercise::{Exercise, Meaning};
use crate::syntax::{Layout, Lexeme, Sign, plain_lowercase};

#[derive(Clone, Copy, Debug)]
pub struct Label {
    /// `None` for an exercise that this assignment does not have.
    pub exercise: Option<usize>,
    /// The lexemes that it takes up.
    pub start: usize,
    pub end: usize,
    /// A bare number, which may as well count the parts of one proof.
    pub is_bare_number: bool,
}

fn is_line_start(lexeme: &Lexeme) -> bool {
    matches!(
        lexeme.sign,
        Sign::Layout(Layout::Line | Layout::Paragraph | Layout::Heading | Layout::Item)
    )
}

/// A label names its exercise within this many words and signs.
const LONGEST_LABEL: usize = 16;

/// For each byte, whether the number or the id of an exercise may start with it.
fn first_bytes(exercises: &[Exercise]) -> [bool; 256] {
    let mut table = [false; 256];
    for first in exercises.iter().flat_map(|one| one.id.bytes().next()).chain(b'0'..=b'9') {
        if !first.is_ascii_alphanumeric() {
            return [true; 256];
        }
        table[usize::from(first.to_ascii_lowercase())] = true;
        table[usize::from(first.to_ascii_uppercase())] = true;
    }
    table
}

/// The length of the start of `text` that spells `id`, whatever its case and separators.
fn spells(text: &str, id: &str) -> Option<usize> {
    if let (Some(written), Some(own)) = (text.bytes().next(), id.bytes().next())
        && written.is_ascii()
        && own.is_ascii_alphanumeric()
        && !written.eq_ignore_ascii_case(&own)
    {
        return None;
    }
    let mut wanted = id
        .chars()
        .filter(|letter| letter.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .peekable();
    for (at, letter) in text.char_indices() {
        match wanted.peek() {
            None => {
                let is_hyphenated =
                    letter == '-' && text[at + 1..].starts_with(char::is_alphabetic);
                return (!letter.is_alphanumeric() && !is_hyphenated).then_some(at);
            }
            Some(next) if letter.to_lowercase().eq([*next]) => drop(wanted.next()),
            Some(_) if at > 0 && " -_.()".contains(letter) => {}
            Some(_) => return None,
        }
    }
    wanted.peek().is_none().then_some(text.len())
}

/// The exercise that `text` starts by naming, and the length of the name: an id first, then a
/// position.
pub fn named(text: &str, exercises: &[Exercise]) -> Option<(Option<usize>, usize)> {
    let by_id = exercises
        .iter()
        .enumerate()
        .filter_map(|(at, exercise)| Some((Some(at), spells(text, &exercise.id)?)));
    by_id.max_by_key(|(_, length)| *length).or_else(|| {
        let digits = text.bytes().take_while(u8::is_ascii_digit).count();
        let position = text[..digits].parse::<usize>().ok()?.checked_sub(1);
        Some((position.filter(|at| *at < exercises.len()), digits))
    })
}

/// The length of "(2 points)" or "[10 pts]" at the start of `lexemes`.
pub fn points(lexemes: &[Lexeme]) -> usize {
    use Sign::{CloseRound, CloseSquare, Decimal, Number, OpenRound, OpenSquare, Word};
    let signs: Option<&[Lexeme; 4]> = lexemes.first_chunk();
    match signs.map(|four| four.map(|lexeme| lexeme.sign)) {
        Some([OpenRound | OpenSquare, Number | Decimal, Word, CloseRound | CloseSquare])
            if lexemes[2].text.len() > 1 =>
        {
            4
        }
        _ => 0,
    }
}

#[inline(never)]
pub fn find(
    lexemes: &[Lexeme],
    text: &str,
    exercises: &[Exercise],
    vocabulary: &Vocabulary,
) -> Vec<Label> {
    let starts_name = first_bytes(exercises);
    let mut labels = Vec::new();
    let mut rest = lexemes.iter();
    while let Some(opener) = rest.find(|lexeme| is_line_start(lexeme)) {
        // Most lines start with a relation, or are empty.
        let is_other =
            |next: &Lexeme| matches!(next.sign, Sign::Relation(_)) || is_line_start(next);
        if opener.sign == Sign::Layout(Layout::Item)
            || !rest.as_slice().first().is_some_and(is_other)
        {
            let at = lexemes.len() - rest.len() - 1;
            labels.extend(label(lexemes, at, text, (exercises, &starts_name), vocabulary));
        }
    }
    if labels.iter().any(|label| !label.is_bare_number) {
        labels.retain(|label| !label.is_bare_number);
    }
    labels
}

#[inline(never)]
fn label(
    lexemes: &[Lexeme],
    start: usize,
    text: &str,
    (exercises, starts_name): (&[Exercise], &[bool; 256]),
    vocabulary: &Vocabulary,
) -> Option<Label> {
    let opener = &lexemes[start];
    let is_decoration = |lexeme: &&Lexeme| {
        matches!(
            lexeme.sign,
            Sign::Layout(Layout::Emphasis | Layout::Delimiter)
                | Sign::OpenRound
                | Sign::OpenSquare
                | Sign::Hash
                | Sign::Quote
                | Sign::Stop
                | Sign::Colon
        )
    };
    let past_decoration =
        |at: usize| at + lexemes[at.min(lexemes.len())..].iter().take_while(is_decoration).count();
    let ends_line = |at: usize| lexemes.get(at).is_none_or(is_line_start);
    let first = past_decoration(start + 1);
    if opener.sign == Sign::Layout(Layout::Item) && ends_line(first) {
        let (exercise, _) = named(opener.text.trim_start_matches('('), exercises)?;
        return Some(Label {
            exercise: Some(exercise?),
            start,
            end: start + 1,
            is_bare_number: true,
        });
    }
    let is_prominent = opener.sign == Sign::Layout(Layout::Heading)
        || lexemes.get(start + 1)?.sign == Sign::Layout(Layout::Emphasis);
    // Looking words up costs more than seeing that the line has no number or id.
    let could_name = |lexeme: &Lexeme| {
        let first = text.as_bytes().get(lexeme.span.start as usize);
        first.is_some_and(|first| starts_name[usize::from(*first)])
    };
    let is_in_running_text = !is_prominent && opener.sign == Sign::Layout(Layout::Line);
    let line = lexemes[first.min(lexemes.len())..].iter().take_while(|one| !is_line_start(one));
    let lead = lexemes.get(first)?;
    if !is_prominent && (lead.sign != Sign::Word || lead.in_maths)
        || !line.take(LONGEST_LABEL).any(could_name)
    {
        return None;
    }
    let meanings = |at: usize| match lexemes.get(at) {
        Some(word) if word.sign == Sign::Word && !word.in_maths => {
            vocabulary.meanings_of(word.text)
        }
        _ => Meanings::default(),
    };
    let opening = meanings(first);
    let is_set_apart = is_prominent || !is_in_running_text && could_name(lead);
    if !is_set_apart && !opening.has_any(&[Meaning::Exercise, Meaning::Answer]) {
        return None;
    }
    // "Homework 2, exercise 3" and "Solution to exercise 3"
    let reach = if is_prominent || opening.has(Meaning::Answer) { 7 } else { 1 };
    let keyword = (first..lexemes.len())
        .take(reach)
        .take_while(|at| !ends_line(*at))
        .filter(|at| if *at == first { opening } else { meanings(*at) }.has(Meaning::Exercise))
        .last();
    let is_named = |at: usize| {
        lexemes
            .get(past_decoration(at + 1))
            .is_some_and(|name| named(&text[name.span.start as usize..], exercises).is_some())
    };
    let keyword = keyword.filter(|at| (lexemes[*at].text != "q" || is_prominent) && is_named(*at));
    // "Answer 1" and "Answer to 1"
    let answer = (keyword.is_none() && opening.has(Meaning::Answer))
        .then(|| first + usize::from(meanings(first + 1).has(Meaning::Plain)))
        .filter(|at| is_named(*at));
    let keyword = keyword.or(answer);
    let name = keyword.map_or(first, |keyword| past_decoration(keyword + 1));
    let name_start = lexemes
        .get(name)
        .filter(|name| {
            matches!(name.sign, Sign::Word | Sign::Number | Sign::Decimal) && !name.in_maths
                || keyword.is_some() && !is_line_start(name)
        })?
        .span
        .start as usize;
    let (exercise, length) = named(text.get(name_start..)?, exercises)?;
    let end = name
        + lexemes[name..]
            .iter()
            .take_while(|lexeme| (lexeme.span.start as usize) < name_start + length)
            .count();
    let is_number = lexemes[name].sign != Sign::Word;
    let after = lexemes.get(end).map(|next| next.sign);
    let is_set_off = ends_line(past_decoration(end + usize::from(after == Some(Sign::CloseRound))));
    let is_punctuated = matches!(
        after,
        Some(
            Sign::Stop
                | Sign::Colon
                | Sign::CloseRound
                | Sign::Layout(Layout::Emphasis)
                | Sign::Comment
                | Sign::Minus
        )
    );
    let label = |is_bare_number| Label { exercise, start, end, is_bare_number };
    let is_label = match keyword {
        Some(keyword) => {
            let is_weak = answer.is_some()
                || matches!(
                    &*plain_lowercase(lexemes[keyword].text),
                    "part" | "teil" | "no" | "nr" | "number" | "q" | "zu" | "ad" | "assignment"
                );
            return (is_prominent || is_set_off || is_punctuated || after == Some(Sign::OpenRound))
                .then_some(label(is_weak && is_number))
                .filter(|_| !is_weak || exercise.is_some());
        }
        None if is_number => is_prominent && (is_punctuated || is_set_off),
        None => {
            is_prominent
                && (is_punctuated
                    || is_set_off
                    || after == Some(Sign::OpenRound) && lexemes[end].gap > 0)
                || is_set_off && opener.sign != Sign::Layout(Layout::Line)
                || after == Some(Sign::Colon) && opener.sign == Sign::Layout(Layout::Paragraph)
        }
    };
    (is_label && exercise.is_some()).then_some(label(is_number))
}
