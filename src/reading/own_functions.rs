//! Abbreviations with an argument: "let S(n) = 1 + 2 + … + n". Each use is read as what it stands
//! for.

use super::allowance::Allowance;
use super::said::{Phrase, Said};
use super::vocabulary::Vocabulary;
use crate::exercise::{Meaning, Theorem};
use crate::syntax::{Layout, Lexeme, Notation, Sign};
use crate::term::{Claim, Fixity, Head, Relation, Symbol, Term, Variable};

/// Symbols are kept for good, so students' names share these. No assignment can spell one.
const SYMBOLS: [&str; 4] = ["own 1", "own 2", "own 3", "own 4"];
/// How far "let" may stand before the name, in lexemes.
const REACH: usize = 16;

pub struct OwnFunctions {
    /// The exercise's, with the new names.
    pub notation: Notation,
    symbols: Vec<Symbol>,
}

struct Abbreviation {
    symbol: Symbol,
    letter: Variable,
    meaning: Term,
}

impl OwnFunctions {
    /// The new names that `lexemes` seem to define, if there are any.
    pub fn find(
        lexemes: &[Lexeme],
        (notation, theorem): (&Notation, &Theorem),
        vocabulary: &Vocabulary,
    ) -> Option<OwnFunctions> {
        let mut found: Option<OwnFunctions> = None;
        for (at, window) in lexemes.windows(6).enumerate() {
            let [name, open, letter, close, next, after] = window else { continue };
            let sign = if next.sign == Sign::Layout(Layout::Delimiter) { after } else { next };
            let has_form = [name.sign, open.sign, letter.sign, close.sign]
                == [Sign::Word, Sign::OpenRound, Sign::Word, Sign::CloseRound]
                && open.gap == 0
                && (matches!(sign.sign, Sign::Defines | Sign::Relation(Relation::Equal))
                    || sign.text == "for");
            let known = found.as_ref().map_or(notation, |own| &own.notation);
            if !has_form || known.in_any_case(name.text).is_some() {
                continue;
            }
            let before = lexemes[..at].iter().rev().take(REACH);
            let mut before = before.take_while(|one| one.sign != Sign::Stop);
            let is_introduced = sign.sign == Sign::Defines
                || found.is_some() && sign.sign != Sign::Word
                || name.text == "S" && notation.successors
                || before.any(|word| vocabulary.meanings_of(word.text).has(Meaning::Let));
            let is_variable = |one: &Variable| one.name.as_str() == name.text;
            if is_introduced && !theorem.claim.variables().iter().any(is_variable) {
                let own = found.get_or_insert_with(|| OwnFunctions {
                    notation: notation.clone(),
                    symbols: Vec::new(),
                });
                let symbol = Symbol::new(SYMBOLS.get(own.symbols.len())?, 1, Fixity::Call);
                own.notation.add_as(name.text, Head::Function(symbol));
                own.symbols.push(symbol);
            }
        }
        found
    }

    /// `said` without the definitions and the names. `None` unless each name is an abbreviation.
    pub fn expand(
        &self,
        mut said: Vec<Said>,
        theorem: &Theorem,
        allowance: &Allowance,
    ) -> Option<Vec<Said>> {
        for symbol in &self.symbols {
            let abbreviation = take_definition(&mut said, *symbol, theorem)?;
            // A short name for a function may also be written without brackets.
            if self.symbols.len() == 1
                && abbreviation.meaning.size() == 2
                && abbreviation.meaning.has_function()
            {
                return None;
            }
            for Said { phrase, .. } in &mut said {
                match phrase {
                    Phrase::Term(term) | Phrase::Mended(term) | Phrase::Property(term) => {
                        *term = abbreviation.expand(term, allowance)?;
                    }
                    Phrase::Function(named) if named == symbol => {
                        *phrase = Phrase::Words(Meaning::Calculation.into());
                    }
                    _ => {}
                }
            }
        }
        Some(said)
    }
}

/// Takes the first `S(n) = …` or "S(n) for …" out of `said`.
fn take_definition(
    said: &mut Vec<Said>,
    symbol: Symbol,
    theorem: &Theorem,
) -> Option<Abbreviation> {
    let is_shown = |at: &usize| said[*at].phrase != Phrase::Layout(Layout::Delimiter);
    let from = |start: usize| (start..said.len()).filter(is_shown).map(|at| (at, &said[at].phrase));
    let (start, end, letter, meaning) = (0..said.len()).find_map(|start| {
        let Phrase::Term(call) = &said[start].phrase else { return None };
        let argument = call.arguments().first().filter(|_| call.function() == Some(symbol))?;
        let (letter, mut rest) = (argument.as_metavariable()?, from(start + 1));
        let ((_, sign), (end, Phrase::Term(meaning))) = (rest.next()?, rest.next()?) else {
            return None;
        };
        let signs = [Phrase::Relation(Relation::Equal), Phrase::Words(Meaning::Plain.into())];
        signs.contains(sign).then(|| (start, end, letter, meaning.clone()))
    })?;
    let mut rest = from(end + 1).map(|(_, phrase)| phrase);
    let goes_on = match (rest.next(), rest.next()) {
        (Some(Phrase::Relation(relation)), Some(Phrase::Term(right))) => {
            Some(Claim::new(meaning.clone(), *relation, right.clone()))
        }
        _ => None,
    };
    // `P(n) := a = b` names a statement.
    let is_statement = goes_on.as_ref().is_some_and(|claim| {
        claim.relation != Relation::Equal
            || theorem.instance(claim).is_some()
            || theorem.resembles(claim) && claim.left.head() != claim.right.head()
    });
    let is_abbreviation =
        meaning.contains(&letter.into()) && !meaning.has_head(Head::Function(symbol));
    if is_statement || !is_abbreviation {
        return None;
    }
    said.drain(start..=end - usize::from(goes_on.is_some()));
    Some(Abbreviation { symbol, letter, meaning })
}

impl Abbreviation {
    /// `None` if one use is inside another.
    fn expand(&self, term: &Term, allowance: &Allowance) -> Option<Term> {
        let head = Head::Function(self.symbol);
        if !term.has_head(head) {
            return Some(term.clone());
        }
        let mut meaning = |part: &Term| {
            let argument = part.arguments().first().filter(|_| part.head() == Some(head))?;
            Some(self.meaning.substitute(&[(self.letter, argument.clone())]))
        };
        Some(allowance.expand(term, |term| term.rewrite(&mut meaning)))
            .filter(|one| !one.has_head(head))
    }
}
