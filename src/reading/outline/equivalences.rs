//! `V(φ*) = 1 ⇔ … ⇔ V(φ) = 1` claims none of its lines. It claims each where its neighbour holds.

use super::{Outliner, Outlook};
use crate::exercise::Meaning;
use crate::reading::item::Item;
use crate::reading::said::Phrase;
use crate::reading::{Chain, Citation, Condition, Placement};
use crate::syntax::{Link, Span};
use crate::term::{Claim, Relation, Term};

/// The kernel splits on each condition.
const MOST_STATEMENTS: usize = 12;

fn truth_value(chain: &Chain) -> Option<Claim> {
    let is_value = |claim: &Claim| {
        claim.relation == Relation::Equal && matches!(claim.right, Term::Number(0 | 1))
    };
    chain.statement().filter(|claim| is_value(claim) && chain.conditions.is_empty())
}

fn is_linked(chain: &Chain) -> bool {
    matches!(chain.link, Some((Link::Iff, _)))
}

impl Outliner<'_> {
    /// Notes where equivalences start, and keeps their lines from being called false as they stand.
    pub fn follow_equivalence(
        &mut self,
        chain: &mut Chain,
        outlook: &Outlook,
        (before, after): (Option<&Item>, Option<&Item>),
    ) {
        let is_joined = self.is_in_equivalence
            && before.is_some_and(|word| word.phrase() != Some(&Phrase::Colon));
        if chain.link.is_none() && is_joined {
            // An unknown word may be an "or", and "implies" is no "and" either.
            let is_other = |word: &Item| {
                word.is_unknown_word()
                    || word.meanings().has(Meaning::Implies) && truth_value(chain).is_some()
            };
            if before.is_some_and(is_other) {
                self.equivalences.clear();
            }
        } else if self.before_arrow(chain, outlook).is_some() {
            self.is_in_equivalence = true;
            self.equivalences.push(chain.span());
        }
        // "V(φ ∧ ψ) = 1 iff both parts are true"
        self.is_in_equivalence |= truth_value(chain).is_some()
            && after.is_some_and(|word| word.meanings().has_any(&[Meaning::Iff, Meaning::Implies]));
        if self.is_in_equivalence {
            chain.doubt();
        }
    }
}

/// Spells out the equivalences that start at `start`. They stay as they are unless each line is one
/// truth value or several joined by "and", and the first and last are one.
pub fn spell_out(chains: &mut Vec<Chain>, start: Span) -> Option<()> {
    let first = chains.iter().position(|chain| chain.span() == start)?;
    let length = chains[first..].iter().take_while(|chain| truth_value(chain).is_some()).count();
    let last = first + chains[first..first + length].iter().rposition(is_linked)?;
    let run = &chains[first..=last];
    let is_alone =
        first + length == last + 1 && chains.get(last + 1).is_none_or(|next| !is_linked(next));
    let goes_both_ways = run.iter().all(|chain| chain.link.is_none() || is_linked(chain));
    if !is_alone || !goes_both_ways || !is_linked(&run[1]) || run.len() > MOST_STATEMENTS {
        return None;
    }
    let lines: Vec<&[Chain]> = run.chunk_by(|_, next| !is_linked(next)).collect();
    let (opening, closing) = (truth_value(&run[0])?, truth_value(&chains[last])?);
    // With nothing in between, it is only the goal again.
    if run.iter().filter_map(truth_value).all(|claim| claim == opening || claim == closing) {
        return None;
    }
    let opposite = Term::Number(i64::from(closing.right == Term::Number(0)));
    let mut spelled = Vec::new();
    for pair in lines.windows(2) {
        for (from, to) in [(pair[0], pair[1]), (pair[1], pair[0])] {
            let conditions: Vec<Condition> = from
                .iter()
                .filter_map(truth_value)
                .map(|claim| Condition { claim, holds: true })
                .collect();
            spelled.extend(
                to.iter().filter_map(truth_value).map(|claim| under(claim, &conditions, pair[1])),
            );
        }
    }
    // The ends are drawn together only here, so a false line in between is the one fault.
    for (holds, right) in [(true, closing.right.clone()), (false, opposite)] {
        let claim = Claim::equation(closing.left.clone(), right);
        let mut ends = under(claim, &[Condition { claim: opening.clone(), holds }], run);
        ends.doubt();
        spelled.push(ends);
    }
    chains.splice(first..=last, spelled);
    Some(())
}

/// `claim` where `conditions` hold, with the place and the reasons of the last of `lines`.
fn under(claim: Claim, conditions: &[Condition], lines: &[Chain]) -> Chain {
    let on_arrows = lines.iter().filter_map(|line| Some(&line.link.as_ref()?.1));
    let cited =
        lines.iter().flat_map(|line| &line.citations).map(|one| &one.cited).chain(on_arrows);
    let citation = |cited: &_| Citation {
        cited: Clone::clone(cited),
        steps: 0..1,
        placement: Placement::Loose,
    };
    let mut chain = Chain {
        citations: cited.filter(|cited| cited.names_a_source()).map(citation).collect(),
        conditions: conditions.to_vec(),
        link: None,
        follows_on: false,
        ..lines[lines.len() - 1].clone()
    };
    for (expression, term) in chain.expressions.iter_mut().zip([claim.left, claim.right]) {
        (expression.term, expression.is_guess) = (Ok(term), false);
    }
    chain
}
