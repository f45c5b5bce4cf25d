//! Normal forms of the built-in operations: applications, conditions, substitutions and sets.

use super::normal::{Normaliser, surely_differ};
use super::number::Number;
use super::{Limit, Sources};
use crate::term::{Head, Relation, Term};

impl Normaliser<'_> {
    /// The arguments of `term` are in normal form.
    pub fn simplify(&mut self, term: Term) -> Result<Term, Limit> {
        let Some(head) = term.head() else { return Ok(term) };
        match (head, term.arguments()) {
            (Head::Apply, [function, argument]) => match (function.head(), function.arguments()) {
                (Some(Head::Lambda), [parameter, body]) => {
                    self.value(&body.replace(parameter, argument), &[])
                }
                (Some(Head::Compose), [outer, inner]) => {
                    let first = Term::binary(Head::Apply, inner.clone(), argument.clone());
                    self.value(&Term::binary(Head::Apply, outer.clone(), first), &[])
                }
                _ => Ok(term),
            },
            (Head::Test(relation), [left, right]) => self.test(left, relation, right),
            (Head::Substitute, [new, atom, formula])
                if atom.is_atom() && self.allowed.meets(Sources::DEFINITIONS) =>
            {
                if formula == atom {
                    Ok(new.clone())
                } else if formula.is_atom() {
                    Ok(if surely_differ(formula, atom) { formula.clone() } else { term })
                } else if let Some(connective) = formula.head().filter(|head| head.is_constructor())
                {
                    let inside =
                        |part: &Term| Term::new(head, [new.clone(), atom.clone(), part.clone()]);
                    self.value(&Term::new(connective, formula.arguments().iter().map(inside)), &[])
                } else {
                    Ok(term)
                }
            }
            _ if head.is_set_algebra() => Ok(listed_set(&term).unwrap_or(term)),
            _ => Ok(term),
        }
    }

    /// A condition, as `True`, `False`, `a = b` or `difference ≤ 0`.
    fn test(&mut self, left: &Term, relation: Relation, right: &Term) -> Result<Term, Limit> {
        let truth = |holds| Ok(Term::constant(Head::Truth(holds)));
        let (smaller, larger) = match relation {
            Relation::Equal if left == right => return truth(true),
            Relation::Equal if surely_differ(left, right) => return truth(false),
            Relation::Less | Relation::AtMost if self.is_whole(left) && self.is_whole(right) => {
                (left, right)
            }
            Relation::Greater | Relation::AtLeast
                if self.is_whole(left) && self.is_whole(right) =>
            {
                (right, left)
            }
            Relation::Equal => {
                return Ok(Term::binary(
                    Head::Test(relation),
                    left.min(right).clone(),
                    left.max(right).clone(),
                ));
            }
            _ => return Ok(Term::binary(Head::Test(relation), left.clone(), right.clone())),
        };
        let mut excess = self.polynomial(smaller, &[])?.minus(&self.polynomial(larger, &[])?)?;
        if matches!(relation, Relation::Less | Relation::Greater) {
            excess.add_constant(Number::ONE)?;
        }
        match excess.as_constant() {
            Some(excess) => truth(!excess.is_positive()),
            None => {
                Ok(Term::binary(Head::Test(Relation::AtMost), excess.to_term(), Term::Number(0)))
            }
        }
    }
}

/// Works out an operation on sets whose members are listed, where their identities are clear.
fn listed_set(term: &Term) -> Option<Term> {
    let mut members: Vec<Term> = match (term.head()?, term.arguments()) {
        (Head::Set, members) => members.to_vec(),
        (head, [left, right]) if left.head()? == Head::Set && right.head()? == Head::Set => {
            let (left, right) = (left.arguments(), right.arguments());
            let is_clear =
                |one: &Term| right.iter().all(|other| one == other || surely_differ(one, other));
            match head {
                Head::Union => [left, right].concat(),
                _ if !left.iter().all(is_clear) => return None,
                _ => left
                    .iter()
                    .filter(|one| right.contains(one) == (head == Head::Intersection))
                    .cloned()
                    .collect(),
            }
        }
        _ => return None,
    };
    members.sort();
    members.dedup();
    Some(Term::new(Head::Set, members))
}
