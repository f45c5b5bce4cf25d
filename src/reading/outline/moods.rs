//! What a sentence does with the statements in it: assert them, assume them, or aim at them.

use smallvec::SmallVec;

use super::headings::Heading;
use crate::exercise::Meaning::{
    Assume, Atom, Because, Case, Holds, If, Let, Plain, Statement, Then,
};
use crate::reading::item::Item;
use crate::reading::said::Phrase;
use crate::reading::sentences::Sentence;
use crate::term::Term;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mood {
    Asserting,
    Assuming,
    /// "Let", "where", "such that"
    Introducing,
    /// "If", "Case"
    Supposing,
    Aiming,
}

pub type Moods = SmallVec<[Mood; 16]>;

impl Mood {
    pub fn takes_for_granted(self) -> bool {
        matches!(self, Mood::Assuming | Mood::Introducing | Mood::Supposing)
    }
}

/// The mood at each item of `sentence`, which may have one handed to it.
pub fn of(sentence: &Sentence, first: Option<Mood>, heading: &Heading, in_a_case: bool) -> Moods {
    // "Case ¬φ:" supposes nothing about what follows its colon, but "Case 1:" inside a case may.
    let heading_ends_mood = heading.base || heading.step || !heading.cases.is_empty() || !in_a_case;
    let mut mood = first.unwrap_or(Mood::Asserting);
    let mut has_assumed = false;
    let mut moods = Moods::new();
    for (at, item) in sentence.items.iter().enumerate() {
        let meanings = item.meanings();
        let announces_goal =
            item.announces_goal(at) && !(meanings.has(Statement) && mood.takes_for_granted());
        // The English "also" is no German one, which follows a comma.
        let adds_to_it = meanings.has(Plain)
            && sentence.items[..at].last().is_none_or(|last| last.phrase() != Some(&Phrase::Comma));
        mood = match mood {
            _ if meanings.has(Assume) => Mood::Assuming,
            _ if announces_goal => Mood::Aiming,
            // In "assume that we have …", nothing is concluded yet.
            Mood::Assuming if meanings.has(Then) && has_assumed && !adds_to_it => Mood::Asserting,
            Mood::Assuming | Mood::Aiming => mood,
            _ if meanings.has_any(&[Then, Because]) => Mood::Asserting,
            _ if meanings.has_any(&[If, Case]) => Mood::Supposing,
            Mood::Supposing if at == heading.length && heading_ends_mood && !meanings.has(Let) => {
                Mood::Asserting
            }
            Mood::Supposing if at == heading.length && heading_ends_mood => Mood::Introducing,
            Mood::Asserting if meanings.has(Let) => Mood::Introducing,
            _ => mood,
        };
        has_assumed |= matches!(item, Item::Chain(_))
            || matches!(item.phrase(), Some(Phrase::Property(_) | Phrase::Member))
            || meanings.has_any(&[Holds, Statement, Atom]);
        moods.push(mood);
        // A calculation is never part of the condition before it.
        if mood == Mood::Supposing
            && item.chain().is_some_and(|chain| {
                chain.relations.len() > 1 && !matches!(chain.terms().last(), Some(Term::Number(_)))
            })
        {
            mood = Mood::Asserting;
        }
    }
    if let Some(arrow) = step_arrow(sentence) {
        let is_premise = |item: &&Item| {
            matches!(item.phrase(), Some(Phrase::Property(_) | Phrase::Comma | Phrase::Sign(_)))
                || item.meanings().has(Plain)
        };
        let premises = sentence.items[..arrow].iter().rev().take_while(is_premise).count();
        moods[arrow - premises..arrow].fill(Mood::Assuming);
        moods[arrow + 1] = Mood::Aiming;
    }
    moods
}

/// Where the arrow of `P(φ) ⇒ P(¬φ)` is.
fn step_arrow(sentence: &Sentence) -> Option<usize> {
    let is_step = |three: &[Item]| match [three[0].phrase(), three[2].phrase()] {
        [Some(Phrase::Property(part)), Some(Phrase::Property(whole))] => {
            part.size() == 1
                && whole.size() > 1
                && whole.contains(part)
                && three[1]
                    .said()
                    .is_some_and(|arrow| !arrow.is_worded && arrow.meanings().has(Then))
        }
        _ => false,
    };
    Some(sentence.items.windows(3).position(is_step)? + 1)
}
