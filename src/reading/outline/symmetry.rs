//! "Without loss of generality": the other branch is the same work with the two parts exchanged.

use crate::reading::allowance::Allowance;
use crate::reading::{Case, Chain, Condition};
use crate::syntax::Span;
use crate::term::{Claim, Term};

pub struct Symmetry {
    /// The sentence that appeals to it.
    pub span: Span,
    /// What is supposed, unless only words say it.
    pub supposed: Option<Claim>,
}

impl Symmetry {
    /// Writes out the branch that the student leaves to symmetry, so that it is checked too.
    pub fn apply(&self, cases: &mut [Case], allowance: &Allowance) {
        let is_later = |chain: &Chain| chain.span().end > self.span.start;
        let Some(case) = cases.iter_mut().find(|case| case.chains.iter().any(is_later)) else {
            return;
        };
        let Some(term) = &case.term else { return };
        let letters = term.variables();
        let later = case.chains.iter_mut().filter(|chain| is_later(chain) && !chain.is_goal);
        let compared = self.supposed.as_ref().map(|claim| (claim, claim.variables()));
        let (claim, [one, other]) = match &compared {
            Some((claim, own))
                if let ([one, other], _) | ([_], [one, other]) = (&own[..], &letters[..])
                    && own.iter().all(|letter| letters.contains(letter)) =>
            {
                (*claim, [*one, *other])
            }
            _ => return later.for_each(Chain::doubt),
        };
        let exchange = |written: &Term| {
            written.rewrite(&mut |part| match part.as_variable() {
                _ if part == term => Some(part.clone()),
                Some(letter) if letter == one => Some(other.into()),
                Some(letter) if letter == other => Some(one.into()),
                _ => None,
            })
        };
        let mut mirrored = Vec::new();
        for chain in later.take_while(|_| allowance.exceeded().is_none()) {
            let mut copy = chain.clone();
            copy.map_terms(&|term| allowance.expand(term, exchange));
            copy.doubt();
            copy.conditions.push(Condition { claim: claim.clone(), holds: false });
            chain.conditions.push(Condition { claim: claim.clone(), holds: true });
            mirrored.push(copy);
        }
        case.chains.append(&mut mirrored);
    }
}
