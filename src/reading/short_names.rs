//! A student's own names: "I write ℓ for len", or `acc` for a variable.

use super::vocabulary::Vocabulary;
use crate::exercise::Meaning;
use crate::syntax::{
    Layout, Lexeme, Notation, Sign, Spelled, fold_letters, plain_lowercase, sign_name,
};
use crate::term::{Head, Name, Relation};

/// How far from a new name its meaning may stand, in lexemes.
const REACH: usize = 14;
const MAX_NAMES: usize = 8;

/// `notation` with the names that `lexemes` introduce, if there are any.
pub fn introduced(lexemes: &[Lexeme], notation: &Notation) -> Option<Notation> {
    let mut extended: Option<Notation> = None;
    let mut tried: Vec<String> = Vec::new();
    for (at, lexeme) in lexemes.iter().enumerate() {
        let Some(name) = calculated_with(&lexemes[at..], notation)
            .filter(|name| !tried.contains(name) && tried.len() < MAX_NAMES)
        else {
            continue;
        };
        let is_name = |other: &Lexeme| {
            other.sign == lexeme.sign && fold_letters(other.text) == fold_letters(lexeme.text)
        };
        let mentions = lexemes[..=at].iter().enumerate().filter(|(_, other)| is_name(other));
        if let Some(head) =
            mentions.take(MAX_NAMES).find_map(|(mention, _)| meaning(lexemes, mention, notation))
        {
            let extended = extended.get_or_insert_with(|| notation.clone());
            if lexeme.sign == Sign::Bar {
                extended.bars = head
            } else {
                extended.add_as(&name, head)
            }
        }
        tried.push(name);
    }
    extended
}

/// `notation` with `rev` for `reverse` and `|xs|` for a length, where a proof on data has those.
pub fn cut_short(
    lexemes: &[Lexeme],
    notation: &Notation,
    vocabulary: &Vocabulary,
) -> Option<Notation> {
    let mut extended: Option<Notation> = None;
    for pair in lexemes.windows(2) {
        let word = pair[0].text;
        let is_applied = pair[0].sign == Sign::Word
            && word.len() >= 3
            && matches!(pair[1].sign, Sign::OpenRound | Sign::OpenSquare)
            && extended.as_ref().unwrap_or(notation).in_any_case(word).is_none();
        let mut longer = notation.names.iter().filter(|known| known.name.starts_with(word));
        if is_applied
            && let (Some(known), None) = (longer.next(), longer.next())
            && vocabulary.meanings_of(word).is_empty()
        {
            extended.get_or_insert_with(|| notation.clone()).add_as(word, known.head);
        }
    }
    let bar = lexemes.iter().position(|one| one.sign == Sign::Bar);
    if let Some(head) = bar.and_then(|at| meaning(lexemes, at, notation))
        && !notation.divisibility
        && !notation.sets
    {
        extended.get_or_insert_with(|| notation.clone()).bars = head;
    }
    extended
}

/// `notation` with a mark of the student's own, if there is one: "I write φ' for loose(φ)".
pub fn own_mark(lexemes: &[Lexeme], notation: &Notation) -> Option<Notation> {
    let is_mark = |lexeme: &Lexeme| {
        matches!(lexeme.sign, Sign::Prime | Sign::Star | Sign::Dagger | Sign::Ring)
            && lexeme.gap == 0
    };
    let is_letter = |lexeme: &Lexeme| {
        lexeme.sign == Sign::Word && lexeme.text.chars().count() == 1 || lexeme.text == "phi"
    };
    let letter_before = |at: usize| {
        lexemes[..at]
            .iter()
            .rev()
            .take(3)
            .find(|before| !matches!(before.sign, Sign::Caret | Sign::OpenBrace))
            .filter(|before| is_letter(before))
    };
    let is_apostrophe = |at: usize| {
        lexemes.get(at + 1).is_some_and(|next| next.sign == Sign::Word && next.gap == 0)
    };
    // The d of `φ^d`
    let is_raised = |at: usize| {
        let mut before = lexemes[..at].iter().rev().skip_while(|one| one.sign == Sign::OpenBrace);
        lexemes[at].in_maths
            && before.next().is_some_and(|one| one.sign == Sign::Caret)
            && is_letter(&lexemes[at])
    };
    let first = lexemes.iter().position(|one| is_mark(one) || one.sign == Sign::Caret)?;
    let rest = lexemes.iter().enumerate().skip(first);
    let mut marks = rest.filter(|(at, one)| is_mark(one) || is_raised(*at));
    let (at, _) = marks.find(|(at, _)| letter_before(*at).is_some() && !is_apostrophe(*at))?;
    let (name, letter) = (sign_name(&lexemes[at]), letter_before(at)?.text);
    let nearby = &lexemes[at.saturating_sub(REACH)..lexemes.len().min(at + REACH)];
    let applied = nearby.windows(4).find(|call| {
        call[1].sign == Sign::OpenRound
            && call[2].text == letter
            && call[3].sign == Sign::CloseRound
    });
    let head = notation
        .in_any_case(applied?[0].text)
        .filter(|head| notation.transformations.contains(head))?;
    let is_calculation = lexemes[at + 1..]
        .iter()
        .take(2)
        .any(|next| matches!(next.sign, Sign::CloseRound | Sign::Comma | Sign::Connective(_)))
        || nearby.iter().any(|other| matches!(other.sign, Sign::Connective(_) | Sign::Plus));
    let mut extended =
        (!is_calculation && notation.exactly(name).is_none()).then(|| notation.clone())?;
    extended.add_as(name, head);
    extended.raised = Some(head).filter(|_| is_raised(at));
    Some(extended)
}

/// `notation` with the words that are used as variables, such as `acc` and `rest`, if there are
/// any.
pub fn long_variables(
    lexemes: &[Lexeme],
    notation: &Notation,
    vocabulary: &Vocabulary,
) -> Option<Notation> {
    let is_constructor =
        |lexeme: &Lexeme| matches!(notation.exactly(lexeme.text), Some(Head::Constructor(_)));
    let mut found: Vec<Name> = Vec::new();
    for (at, word) in lexemes
        .iter()
        .enumerate()
        .filter(|(_, word)| word.sign == Sign::Word && word.text.len() > 1)
    {
        let sign =
            |offset: isize| lexemes.get(at.checked_add_signed(offset)?).map(|lexeme| lexeme.sign);
        let siblings = lexemes[..at]
            .iter()
            .rev()
            .take(5)
            .take_while(|before| before.sign == Sign::Word)
            .count();
        let is_field = siblings > 0
            && is_constructor(&lexemes[at - siblings])
            && sign(-1 - siblings as isize) == Some(Sign::OpenRound);
        let is_in_cons = (sign(-1), sign(1)) == (Some(Sign::Colon), Some(Sign::CloseRound))
            && sign(-3) == Some(Sign::OpenRound);
        let is_appended = [sign(-1), sign(1)].contains(&Some(Sign::Append))
            && vocabulary.meanings_of(word.text).is_empty();
        let is_last_argument = sign(-1) == Some(Sign::CloseRound)
            && matches!(sign(1), Some(Sign::Relation(_)))
            && vocabulary.meanings_of(word.text).is_empty();
        // "for all acc, foldl f acc …"
        let is_quantified = matches!(sign(1), Some(Sign::Comma | Sign::Colon | Sign::Stop))
            && lexemes[at + 1..].iter().take(REACH).any(|later| later.text == word.text)
            && (sign(-1) == Some(Sign::ForAll)
                || (at.saturating_sub(2)..at).any(|from| {
                    vocabulary
                        .look_up(&Vec::from_iter(
                            lexemes[from..at].iter().map(|word| plain_lowercase(word.text)),
                        ))
                        .0
                        .has(Meaning::All)
                }))
            && vocabulary.meanings_of(word.text).is_empty();
        let name = Name::new(word.text)
            .filter(|name| !notation.variables.contains(name) && !found.contains(name));
        found.extend(name.filter(|_| {
            (is_field || is_in_cons || is_appended || is_last_argument || is_quantified)
                && notation.in_any_case(word.text).is_none()
                && found.len() < MAX_NAMES * 2
        }));
    }
    (!found.is_empty()).then(|| Notation {
        variables: [found, notation.variables.clone()].concat(),
        ..notation.clone()
    })
}

/// The unknown name at the start, if it is applied and then calculated with, unlike the P of
/// `P(φ)`.
fn calculated_with(lexemes: &[Lexeme], notation: &Notation) -> Option<String> {
    let is_operator = |sign| {
        matches!(
            sign,
            Sign::Relation(_) | Sign::Plus | Sign::Minus | Sign::Defines | Sign::CloseRound
        )
    };
    match lexemes {
        [bar, inner, ..]
            if bar.sign == Sign::Bar && inner.gap == 0 && notation.formulas && !notation.sets =>
        {
            Some("|".to_owned())
        }
        [word, next, ..]
            if word.sign == Sign::Word
                && word.text.len() <= 4
                && next.gap == 0
                && matches!(next.sign, Sign::OpenRound | Sign::Subscript | Sign::Underscore)
                && notation.formulas =>
        {
            let spelled = Spelled::read(lexemes, notation);
            let rest = &lexemes[spelled.lexemes().len()..];
            let is_new = rest.first()?.sign == Sign::OpenRound
                && notation.in_any_case(&spelled.key()).is_none()
                && !matches!(word.text, "min" | "max");
            let mut depth = 0;
            let close = rest.iter().take(60).filter(|_| is_new).position(|one| {
                depth += i32::from(one.sign == Sign::OpenRound)
                    - i32::from(one.sign == Sign::CloseRound);
                depth == 0
            })?;
            is_operator(rest.get(close + 1)?.sign).then(|| spelled.key().into_owned())
        }
        _ => None,
    }
}

/// The function that the sentence around `at` names, if that sentence does no calculating.
fn meaning(lexemes: &[Lexeme], at: usize, notation: &Notation) -> Option<Head> {
    let ends = |lexeme: &Lexeme| {
        matches!(
            lexeme.sign,
            Sign::Stop | Sign::Layout(Layout::Line | Layout::Paragraph | Layout::Item)
        )
    };
    let function = |at: usize| {
        let lexeme = lexemes.get(at).filter(|lexeme| lexeme.sign == Sign::Word)?;
        let spelled = Spelled::read(&lexemes[at..], notation);
        let head = if lexeme.text.len() > 1 {
            notation.in_any_case(&spelled.key())
        } else {
            notation.exactly(&spelled.key())
        };
        head.filter(|head| matches!(head, Head::Function(symbol) if symbol.arity == 1))
    };
    let after = (at + 1..lexemes.len()).take(REACH).take_while(|at| !ends(&lexemes[*at]));
    let before = (0..at).rev().take(REACH).take_while(|at| !ends(&lexemes[*at]));
    let calculates = |at: usize| match lexemes[at].sign {
        Sign::Relation(relation) => relation != Relation::Equal,
        sign => matches!(sign, Sign::Plus | Sign::Number | Sign::Connective(_) | Sign::Star),
    };
    let is_plain = |found: &usize| {
        let argument = (found + 1..lexemes.len()).take_while(|at| {
            !ends(&lexemes[*at])
                && lexemes[*at].sign != Sign::Comma
                && (lexemes[*at].sign != Sign::Word || lexemes[*at].gap == 0)
        });
        let mut involved = (at.min(*found)..at.max(*found)).chain(argument.take(8));
        !involved.any(|other| calculates(other) || other != *found && function(other).is_some())
    };
    // "c, d and n for conj, disj and nodis"
    let is_listed = |at: &usize| {
        matches!(lexemes[*at].sign, Sign::Comma | Sign::Layout(Layout::Delimiter))
            || lexemes[*at].sign == Sign::Word
                && (lexemes[*at].text.chars().count() == 1 || lexemes[*at].text == "and")
                && function(*at).is_none()
    };
    let earlier_names = before
        .clone()
        .take_while(is_listed)
        .filter(|at| lexemes[*at].sign == Sign::Word && lexemes[*at].text != "and")
        .count();
    let follows_function = before.clone().any(|at| function(at).is_some());
    if earlier_names > 0 && !follows_function && !after.clone().any(calculates) {
        return after.filter_map(function).nth(earlier_names);
    }
    // "expand to E and lits to L"
    let is_same_clause =
        |at: &usize| lexemes[*at].sign != Sign::Comma && lexemes[*at].text != "and";
    let near =
        after.clone().take_while(is_same_clause).chain(before.clone().take_while(is_same_clause));
    let found = near.chain(after).chain(before).find(|at| function(*at).is_some());
    found.filter(is_plain).and_then(function)
}
