//! What a justification names.

use smallvec::SmallVec;

use super::Cited;
use super::said::{Phrase, Said};
use crate::exercise::Meaning;
use crate::syntax::{Layout, Span};
use crate::term::{Claim, Term};

/// The sources that a note names. Statements in it are quoted as reasons.
pub fn in_note(note: &[Said]) -> Cited {
    let mut cited = in_prose(note.iter());
    let content: SmallVec<[&Said; 8]> = note
        .iter()
        .filter(|said| !matches!(said.phrase, Phrase::Layout(_) | Phrase::Open(_) | Phrase::Close))
        .collect();
    for triple in content.windows(3) {
        if let (Phrase::Term(left), Phrase::Relation(relation), Phrase::Term(right)) =
            (&triple[0].phrase, &triple[1].phrase, &triple[2].phrase)
        {
            cited.quoted.push((
                Claim::new(left.clone(), *relation, right.clone()),
                triple[0].span.to(triple[2].span),
            ));
        }
    }
    cited.is_asserted = !cited.quoted.is_empty() && only_asserts(&content, &cited.quoted);
    for said in &content {
        match &said.phrase {
            Phrase::Function(symbol) if !cited.functions.contains(symbol) => {
                cited.functions.push(*symbol)
            }
            Phrase::Property(term) if term.size() == 1 => cited.hypothesis = true,
            Phrase::Term(term) if cited.definition && cited.quoted.is_empty() => {
                cited.functions.extend(term.function())
            }
            Phrase::Term(Term::Number(_))
                if cited.quoted.is_empty() && !cited.names_a_source() && !cited.calculation =>
            {
                cited.reference = true
            }
            _ => {}
        }
    }
    // "Associativity of ++" names a law about the function, and not its definition.
    let may_name_law =
        |said: &&Said| said.is_unknown_word() || said.meanings().has(Meaning::Calculation);
    cited.lemma |=
        !cited.definition && !cited.functions.is_empty() && content.iter().any(may_name_law);
    cited
}

fn only_asserts(note: &[&Said], quoted: &[(Claim, Span)]) -> bool {
    use Meaning::{Because, Definition, Hypothesis, Plain};
    let is_quoted = |said: &Said| quoted.iter().any(|(_, span)| span.to(said.span) == *span);
    quoted.iter().all(|(claim, _)| claim.left.as_variable().is_none())
        && note.iter().all(|said| match said.phrase {
            Phrase::Words(meanings) => meanings.has_any(&[Because, Definition, Hypothesis, Plain]),
            Phrase::Function(_) | Phrase::Comma | Phrase::Colon | Phrase::Comment => true,
            _ => is_quoted(said),
        })
}

/// The sources that a sentence names. A function counts only beside the word "definition".
pub fn in_prose<'s>(words: impl Iterator<Item = &'s Said>) -> Cited {
    let mut cited = Cited::default();
    let mut after_because = false;
    for said in words.filter(|said| {
        !matches!(
            said.phrase,
            Phrase::Layout(Layout::Delimiter | Layout::Emphasis) | Phrase::Open(_)
        )
    }) {
        let meanings = said.meanings();
        cited.hypothesis |= meanings.has(Meaning::Hypothesis);
        cited.definition |= meanings.has(Meaning::Definition);
        cited.given |= meanings.has(Meaning::Given);
        cited.lemma |=
            meanings.has(Meaning::Lemma) || after_because && meanings.has(Meaning::Exercise);
        cited.calculation |= meanings.has(Meaning::Calculation);
        match &said.phrase {
            Phrase::Function(symbol) if cited.definition || after_because => {
                cited.functions.push(*symbol)
            }
            Phrase::Fact(fact) => cited.facts.push(*fact),
            Phrase::Term(Term::Number(_)) if after_because => cited.reference = true,
            Phrase::Property(_) if after_because => cited.hypothesis = true,
            _ => {}
        }
        after_because = meanings.has(Meaning::Because);
    }
    cited
}
