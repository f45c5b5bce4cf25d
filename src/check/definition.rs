//! Checks a student's definition against the key, clause by clause.

use super::faulty_clause::FaultyClause;
use super::wording::case_phrase;
use super::{Assessment, Breach, Mistake, Part, Severity, Share};
use crate::exercise::{Function, Shape, Theory};
use crate::kernel::{Kernel, Sources};
use crate::reading::{Aside, Clause, Definition};
use crate::syntax::Span;
use crate::term::{Claim, Head, Term, VariableKind};

struct DefinitionCheck<'d> {
    kernel: &'d Kernel<'d>,
    key: &'d Function,
    definition: &'d Definition,
}

/// What was found, and the student's clauses as they apply to each case.
pub fn check(
    kernel: &Kernel,
    key: &Function,
    definition: &Definition,
    unread: &[Aside],
    start: Span,
) -> (Assessment, Vec<Claim>) {
    let theory: &Theory = kernel.theory();
    let sort = key.parameters[key.recursion_parameter()];
    let check = DefinitionCheck { kernel, key, definition };
    let mut assessment = Assessment::default();
    let mut own = Vec::new();
    let mut unanswered = Vec::new();
    for (share, case) in theory.cases(sort, 0, &[]).iter().enumerate() {
        let is_base = theory.is_base(case, sort);
        let (part, name) =
            (if is_base { Part::Base } else { Part::Induction }, Shape::of(case).map(Shape::name));
        let judged = check.clauses_for(case).into_iter().map(|(claim, clause)| {
            (check.judge(&claim, clause).or_else(|| check.judge_further(&claim, clause)), claim)
        });
        let best = judged.min_by_key(|(breach, _)| {
            breach.as_ref().map(|breach| std::cmp::Reverse(breach.severity()))
        });
        let (breach, present) = match best {
            Some((breach, claim)) => {
                own.push(claim);
                (breach, true)
            }
            None => match check.in_words(case) {
                Some(breach) => (breach, true),
                None if !unread.is_empty() => {
                    unanswered.push(share);
                    (None, true)
                }
                None => {
                    let mistake = if is_base {
                        Mistake::DefinitionMissingBase
                    } else {
                        Mistake::DefinitionMissingCase
                    };
                    (
                        Some(Breach::new(
                            mistake,
                            start,
                            format!(
                                "No clause says what {} gives for {}.",
                                key.symbol.name,
                                case_phrase(case, theory)
                            ),
                        )),
                        false,
                    )
                }
            },
        };
        assessment.shares.push(Share {
            part,
            case: Shape::of(case),
            present,
            verified: u32::from(breach.is_none() && !unanswered.contains(&share)),
            steps: 1,
        });
        breach.into_iter().for_each(|breach| assessment.add(breach, part, name.clone(), &[share]));
    }
    for aside in unread {
        let part =
            unanswered.first().map_or(Part::Induction, |share| assessment.shares[*share].part);
        assessment.add(
            Breach::unreadable(aside.span, &aside.reason, unanswered.is_empty()),
            part,
            None,
            &unanswered,
        );
    }
    if let Some(span) = definition.hypothesis {
        let message = "A definition only says what the function gives in each case. It \
                       assumes nothing, so it needs no induction hypothesis.";
        assessment.add(
            Breach::new(Mistake::HypothesisInDefinition, span, message),
            Part::Hypothesis,
            None,
            &[],
        );
    }
    (assessment, own)
}

impl DefinitionCheck<'_> {
    fn pattern<'c>(&self, claim: &'c Claim) -> &'c Term {
        &claim.left.arguments()[self.key.recursion_parameter()]
    }

    fn recurses(&self, claim: &Claim) -> bool {
        claim.right.has_head(Head::Function(self.key.symbol))
    }

    /// The most specific of the student's clauses that cover `case`, each spelled out for it.
    fn clauses_for(&self, case: &Term) -> Vec<(Claim, &Clause)> {
        let clauses = &self.definition.clauses;
        let has_atom_clause = clauses.iter().any(|clause| self.pattern(&clause.claim).is_atom());
        let spelled = |clause: &Clause| -> Option<(u8, Claim)> {
            let (claim, pattern) = (&clause.claim, self.pattern(&clause.claim));
            let letters = pattern.arguments();
            let is_general = letters.iter().enumerate().all(|(at, part)| {
                part.as_metavariable().is_some() && !letters[..at].contains(part)
            }) || Shape::of(pattern) == Some(Shape::Successor);
            let listed =
                if clause.listed.is_empty() { &self.definition.listed } else { &clause.listed };
            match (pattern.head(), case.head()) {
                _ if !is_general => None,
                _ if Shape::of(pattern) == Shape::of(case) => Some((0, claim.clone())),
                (Some(Head::Generic), Some(head @ Head::Connective(connective)))
                    if connective.arity() == 2
                        && (listed.is_empty() || listed.contains(&connective)) =>
                {
                    Some((
                        1 + u8::from(listed.is_empty()),
                        claim.map(|side| {
                            side.map_heads(&|own| if own == Head::Generic { head } else { own })
                        }),
                    ))
                }
                (None, Some(Head::Atom(_))) if pattern.is_atom() => {
                    Some((1, claim.map(|side| side.replace(pattern, case))))
                }
                // A bare letter is the atom where no other clause is, and otherwise stands for the
                // rest.
                (None, _)
                    if pattern.as_metavariable().is_some()
                        && !self.recurses(claim)
                        && (case.is_atom() || has_atom_clause || claim.right.has_function()) =>
                {
                    let case = if case.as_variable().is_some() {
                        pattern.as_variable()?.as_kind(VariableKind::Atom).into()
                    } else {
                        case.clone()
                    };
                    Some((3, claim.map(|side| side.replace(pattern, &case))))
                }
                _ => None,
            }
        };
        let found: Vec<_> =
            clauses.iter().filter_map(|clause| Some((spelled(clause)?, clause))).collect();
        let best = found.iter().map(|((rank, _), _)| *rank).min();
        found
            .into_iter()
            .filter(|((rank, _), _)| Some(*rank) == best)
            .map(|((_, claim), clause)| (claim, clause))
            .collect()
    }

    /// The compounds that `claim` applies the function to.
    fn compound_calls(&self, claim: &Claim) -> Vec<Term> {
        let calls = claim.right.parts_where(|part| part.function() == Some(self.key.symbol));
        let arguments =
            calls.iter().map(|call| call.arguments()[self.key.recursion_parameter()].clone());
        let pattern = self.pattern(claim);
        arguments
            .filter(|argument| {
                argument == pattern
                    || !pattern.contains(argument) && argument.as_variable().is_none()
            })
            .collect()
    }

    /// A clause may hand over to other cases, as long as those recurse on their parts alone.
    fn is_circular(&self, claim: &Claim) -> bool {
        let hands_over = |part: &Term| {
            let others = self.clauses_for(part);
            part.as_variable().is_some()
                || part.is_constructed()
                    && Shape::of(part) != Shape::of(self.pattern(claim))
                    && others.iter().all(|(other, _)| self.compound_calls(other).is_empty())
        };
        self.compound_calls(claim).iter().any(|argument| {
            argument == self.pattern(claim) || argument.any(&mut |part| !hands_over(part))
        })
    }

    fn judge(&self, claim: &Claim, written: &Clause) -> Option<Breach> {
        let context = self.kernel.context_for(self.pattern(claim));
        let is_circular = self.is_circular(claim);
        let verified = context.verify_from(claim, Sources::DEFINITIONS | Sources::ALGEBRA, &[]);
        if matches!(verified, Ok(Some(_))) && !is_circular {
            return None;
        }
        if written.is_guess {
            return Some(Breach::unreadable(
                written.span,
                &format!("it seems to say that {claim}, which could not be verified"),
                false,
            ));
        }
        let expected = context.normal_form(&claim.left, Sources::DEFINITIONS)?;
        let faulty = FaultyClause {
            key: self.key,
            claim,
            expected,
            counterexample: context.counterexample(claim),
            is_circular,
        };
        let undecided = || {
            (
                Mistake::UndecidedStep,
                format!(
                    "{claim} could be neither derived from the key nor refuted. The teacher will decide."
                ),
            )
        };
        let (mistake, message) = Mistake::first_for_clause(&faulty).unwrap_or_else(undecided);
        Some(Breach::new(mistake, written.span, message))
    }

    /// A right clause must not go on to a wrong value. `spelled` is the clause for one case.
    fn judge_further(&self, spelled: &Claim, written: &Clause) -> Option<Breach> {
        let (from, to) = (self.pattern(&written.claim), self.pattern(spelled));
        let spell = |body: &Term| match (from.head(), to.head()) {
            (Some(from), Some(to)) => body.map_heads(&|head| if head == from { to } else { head }),
            _ => body.replace(from, to),
        };
        let claims =
            written.further.iter().map(|body| Claim::equation(spelled.left.clone(), spell(body)));
        let mut breaches = claims.filter_map(|claim| self.judge(&claim, written));
        breaches.find(|breach| breach.severity() == Severity::Error)
    }

    /// What stands in for a clause for `case`: an analogy that holds (no finding), or words for the
    /// teacher.
    fn in_words(&self, case: &Term) -> Option<Option<Breach>> {
        let is_binary = case.arguments().len() == 2;
        let is_about = |shape: Option<Shape>| {
            shape.is_none()
                || shape == Shape::of(case)
                || is_binary && shape == Some(Shape::Built(Head::Generic))
        };
        let is_like = |model: &Clause| {
            let (from, to) = (self.pattern(&model.claim).head(), case.head());
            let replayed = model.claim.map(|side| {
                side.map_heads(&|head| if Some(head) == from { to.unwrap_or(head) } else { head })
            });
            is_binary
                && self.pattern(&model.claim).arguments().len() == 2
                && self
                    .pattern(&replayed)
                    .arguments()
                    .iter()
                    .all(|part| part.as_metavariable().is_some())
                && self.judge(&replayed, model).is_none()
        };
        let words = self
            .definition
            .in_words
            .iter()
            .filter(|words| is_about(words.shape))
            .max_by_key(|words| words.is_analogy);
        if let Some(words) = words {
            let message = format!(
                "What {} gives for {} is said in words, which the teacher will judge.",
                self.key.symbol.name,
                case_phrase(case, self.kernel.theory())
            );
            let holds = words.is_analogy && self.definition.clauses.iter().any(is_like);
            return Some(
                (!holds).then(|| Breach::new(Mistake::VerbalArgument, words.span, message)),
            );
        }
        // With p and q for its parts, a recursive clause may be an example or be meant in general.
        let with_atoms = self.definition.clauses.iter().find(|clause| {
            let pattern = self.pattern(&clause.claim);
            is_about(Shape::of(pattern))
                && Shape::of(pattern).is_some()
                && !pattern.arguments().is_empty()
                && pattern.arguments().iter().all(Term::is_atom)
                && self.recurses(&clause.claim)
        });
        let cause = "its letters stand for atoms, so it is not clear whether it is a clause or an \
                     example";
        with_atoms.map(|clause| Some(Breach::unreadable(clause.span, cause, false)))
    }
}
