//! What the words between the chains say: analogies, citations, and arguments that cannot be
//! checked.

use smallvec::smallvec;

use super::moods::Mood;
use super::{Current, Outliner, Outlook, Section};
use crate::exercise::{Meaning, Shape};
use crate::reading::item::Item;
use crate::reading::said::Phrase;
use crate::reading::subjects::Subject;
use crate::reading::worded::SIDES;
use crate::reading::{Analogy, Aside, Chain, Citation, Cited, Expression, Hypothesis, Placement};
use crate::syntax::Span;
use crate::term::{Claim, Head, Relation, Term};

impl Outliner<'_> {
    /// Handles item `at`, which is no chain. A claimed `P(¬φ)` or divisibility comes back as one.
    pub fn note_remark(&mut self, current: &mut Current, at: usize) -> Option<(Chain, Outlook)> {
        let (items, mood) = (&current.sentence.items, current.moods[at]);
        let span = items[at].span();
        let mut following = items[at + 1..].iter().take(3);
        let mut around = following.clone().chain(&items[at.saturating_sub(1)..at]);
        match items[at].phrase()? {
            Phrase::Property(term)
                if term.as_metavariable().is_none()
                    && self.theorem.admits(term)
                    && mood != Mood::Assuming
                    && !is_only_compared(current, mood) =>
            {
                return Some(self.spelled_out(term, span));
            }
            // An unknown word before `P(φ)` may mean "assume".
            Phrase::Property(term)
                if term.as_metavariable().is_some()
                    && mood == Mood::Asserting
                    && self.section != Section::Preamble
                    && !self.outlooks.is_empty()
                    && items[..at].last().is_some_and(Item::is_unknown_word) =>
            {
                let unclear = Hypothesis::unclear(current.sentence.span());
                self.proof.hypotheses.push(Hypothesis { in_passing: true, ..unclear });
            }
            Phrase::Term(test) if test.head() == Some(Head::Apply) && mood.takes_for_granted() => {
                let holds =
                    !around.any(|word| word.meanings().has_any(&[Meaning::False, Meaning::Not]));
                self.suppose(
                    Claim::equation(test.clone(), Term::constant(Head::Truth(holds))),
                    current,
                );
            }
            Phrase::Term(term) | Phrase::Mended(term)
                if term.has_function()
                    && !following.any(|next| next.phrase() == Some(&Phrase::Member)) =>
            {
                let draft = self.drafts.current();
                let is_side = draft
                    .case
                    .term
                    .as_ref()
                    .is_some_and(|own| self.theorem.at(own).sides().contains(&term));
                let follows_work = draft.has_work() && !current.says(Meaning::GiveUp);
                let is_all_there_is = draft.is_announced && !draft.has_work() && term.size() > 1;
                if !is_side && (term.size() > 3 || is_all_there_is)
                    || follows_work && term.size() > 2
                {
                    draft.case.loose.push(span);
                }
            }
            Phrase::Term(Term::Number(0 | 1)) if at == 0 && is_row_of_values(items) => {
                const CAUSE: &str = "a truth table is not checked";
                let draft = self.drafts.current();
                if draft.is_inductive() && draft.case.unread.iter().all(|one| one.reason != CAUSE) {
                    draft.case.unread.push(Aside::new(current.sentence.span(), CAUSE));
                }
            }
            Phrase::Unread(cause) if span.range().len() > 3 => {
                self.drafts.current().case.unread.push(Aside::new(span, cause.clone()))
            }
            Phrase::Relation(_)
                if following.next().is_some_and(|next| next.phrase() != Some(&Phrase::Dots))
                    && around.any(|beside| beside.term().is_some_and(Term::has_function)) =>
            {
                self.drafts
                    .current()
                    .case
                    .unread
                    .push(Aside::new(span, "one side of this relation could not be found"));
            }
            Phrase::Denies | Phrase::Words(_) if self.denies_goal(current, at) => {
                self.drafts.current().case.denial = Some(span);
            }
            Phrase::Words(meanings) if meanings.has(Meaning::DivisibleBy) => {
                return self.other_divisor(current, at);
            }
            Phrase::Words(meanings) if meanings.has(Meaning::Otherwise) => self.turn_to_the_rest(),
            _ => {}
        }
        None
    }

    /// Whether item `at` is the `≠` between the sides of the goal, or the "not" of "which is not
    /// divisible by 3".
    fn denies_goal(&mut self, current: &Current, at: usize) -> bool {
        use Meaning::{Denial, DivisibleBy, If, Not, This};
        let (before, [item, after @ ..]) = current.sentence.items.split_at(at) else {
            return false;
        };
        let is_sign = matches!(item.phrase(), Some(Phrase::Denies));
        if !is_sign && !item.meanings().has(Not)
            || current.moods[at] != Mood::Asserting
            || current.sentence.meanings.has_any(&[Denial, If])
        {
            return false;
        }
        let Some(term) = &self.drafts.current().case.term else { return false };
        let Claim { left, relation, right } = self.theorem.at(term);
        match (relation, before, after) {
            (Relation::Equal, [.., one], [other, ..]) if is_sign && !current.says(Not) => {
                let start = one.chain().map_or(one.term(), |chain| chain.terms().next());
                let sides = start.zip(other.term());
                sides == Some((&left, &right)) || sides == Some((&right, &left))
            }
            // `… ≢ 0 (mod 3)` or `3 ∤ …`, unlike `m ≠ 0`
            (Relation::Divides, _, [other, ..]) if is_sign => {
                match before.last().and_then(Item::term) {
                    Some(one) if *one == left => other.term() == Some(&right),
                    one => {
                        one.and_then(Term::as_variable).is_none()
                            && other.term() == Some(&Term::Number(0))
                    }
                }
            }
            (Relation::Divides, [.., subject, _], [verb, divisor, ..]) => {
                (subject.meanings().has(This) || subject.term() == Some(&right))
                    && verb.meanings().has(DivisibleBy)
                    && divisor.term() == Some(&left)
            }
            _ => false,
        }
    }

    /// The claim in "… = 12m, which is divisible by 9", if the theorem has another divisor.
    fn other_divisor(&self, current: &Current, at: usize) -> Option<(Chain, Outlook)> {
        use Meaning::{If, Is, Plain, This};
        let (before, [words, number, ..]) = current.sentence.items.split_at(at) else {
            return None;
        };
        let is_link = |item: &&Item| {
            item.meanings().has_any(&[This, Is, Plain]) || item.phrase() == Some(&Phrase::Comma)
        };
        let subject = before.iter().rfind(|item| !is_link(item))?.chain()?;
        let Claim { left: own, relation, .. } = &self.theorem.claim;
        let divisor =
            number.term().filter(|term| matches!(term, Term::Number(_)) && *term != own)?;
        // After `6 ∣ …` or `k ≥ 2`, the words may be about either side.
        let is_claimed = *relation == Relation::Divides
            && subject.relations.iter().all(|(relation, _)| *relation == Relation::Equal)
            && current.moods[at] == Mood::Asserting
            && !current.says(If);
        let dividend = subject.expressions.last().filter(|_| is_claimed)?;
        let sides = [(Ok(divisor.clone()), words), (dividend.term.clone(), number)];
        let is_guess = dividend.is_guess;
        let chain = Chain {
            expressions: sides
                .map(|(term, item)| Expression { term, span: item.span(), is_guess })
                .into(),
            relations: smallvec![(Relation::Divides, words.span())],
            ..Chain::default()
        };
        Some((chain, Outlook::default()))
    }

    /// The theorem for `term`, as if it were written at `span`.
    fn spelled_out(&self, term: &Term, span: Span) -> (Chain, Outlook) {
        // The student's own statement may have other letters than the theorem.
        let instance = self.property.as_ref().and_then(|(_, claim)| self.theorem.instance(claim));
        let own = self.property.as_ref().filter(|_| instance.is_some());
        let Claim { left, relation, right } = own.map_or_else(
            || self.theorem.at(term),
            |(letter, claim)| claim.substitute(&[(*letter, term.clone())]),
        );
        // The work decides the letters for the theorem's other variables.
        let (sides, relation) = match self.theorem.other_variables().is_empty() {
            true => ([left, right], relation),
            false => (SIDES.map(Term::from), self.theorem.claim.relation),
        };
        let expressions = sides.map(|side| Expression { term: Ok(side), span, is_guess: false });
        let subject = Subject { term: term.clone(), others: Vec::new(), is_sure: true };
        let chain = Chain {
            expressions: expressions.into(),
            relations: smallvec![(relation, span)],
            ..Chain::default()
        };
        (chain, Outlook { subject: Some(subject), ..Outlook::default() })
    }

    pub fn note_analogy(&mut self, current: &Current) {
        let Current { sentence, has_work, .. } = current;
        let items = &sentence.items;
        let Some(cue) = items.iter().position(|item| item.meanings().has(Meaning::Analogous))
        else {
            return;
        };
        if items[cue.saturating_sub(2)..cue].iter().any(|item| item.meanings().has(Meaning::Not)) {
            return;
        }
        let named = |item: &Item| match item.phrase() {
            Some(Phrase::Property(term)) if term.is_constructed() => Shape::of(term),
            _ => item.mention(),
        };
        let mut shapes: Vec<Shape> = items.iter().filter_map(named).collect();
        let draft = self.drafts.current();
        let is_its_whole_proof = draft.is_announced && !draft.has_work();
        if draft.is_inductive() && (is_its_whole_proof || !shapes.is_empty() && !has_work) {
            shapes.extend(&draft.case.named);
            draft.is_analogous = !draft.has_work();
        } else if draft.is_base() && is_its_whole_proof {
            shapes.push(draft.case.term.as_ref().and_then(Shape::of).unwrap_or(Shape::Atom));
            draft.is_analogous = true;
        }
        // "P(φ → ψ): the same as for ∨"
        let is_goal = |chain: &Chain| {
            chain.statement().is_some_and(|claim| self.theorem.instance(&claim).is_some())
        };
        if !has_work
            && draft.is_inductive()
            && matches!(&draft.case.chains[..], [only] if is_goal(only))
        {
            shapes.extend(draft.case.term.as_ref().and_then(Shape::of));
        }
        let is_about_a_side =
            sentence.has_chain() || sentence.meanings.has_any(&[Meaning::Left, Meaning::Right]);
        if speaks_of_the_rest(current) || current.says(Meaning::Remaining) && !is_about_a_side {
            self.proof.analogies.push(Analogy { span: sentence.span(), shapes: Vec::new() });
        } else if !shapes.is_empty() {
            self.proof.analogies.push(Analogy { span: sentence.span(), shapes });
        }
    }

    /// What a sentence cites may close the case, or justify the chain before or after it.
    pub fn note_citations(&mut self, current: &Current) {
        use Meaning::{AtLeast, AtMost, Equals, Greater, Less};
        let Current { sentence, heading, has_work, .. } = current;
        let is_label = heading.hypothesis && !self.drafts.current().has_work();
        let mut cited = Cited::default();
        if !is_label && !sentence.meanings.has_any(&[Meaning::GiveUp, Meaning::Denial]) {
            cited = current.cited();
            cited.hypothesis |= current.says(Meaning::ByInduction)
                && sentence.meanings.has_any(&[Equals, AtMost, AtLeast, Less, Greater]);
        }
        let looks_ahead = heading.is_sure
            && (heading.opens_section() || heading.hypothesis || current.says(Meaning::Case));
        let looks_back = cited.names_a_source() && (*has_work || !looks_ahead);
        if let Some(worked) = self.drafts.latest_worked().filter(|_| looks_back) {
            worked.case.closing.add(&cited);
            if let Some(last) = worked.case.chains.last_mut().filter(|_| !has_work) {
                let steps = 0..last.relations.len();
                last.citations.push(Citation {
                    cited: cited.clone(),
                    steps,
                    placement: Placement::Loose,
                });
            }
        }
        if !has_work {
            self.cited_before = cited.names_a_source().then_some(cited);
        }
    }

    /// Counts the words after the sentence's last chain that could be an argument.
    pub fn count_words(&mut self, current: &Current) {
        use Meaning::{AtMost, Definition, Equals, Given, Holds, Hypothesis};
        let Current { sentence, heading, moods, .. } = current;
        let last_chain = sentence.items.iter().rposition(|item| item.chain().is_some());
        let is_labelled = self.awaits_hypothesis();
        let argues = |(item, mood): &(&Item, &Mood)| {
            let is_content = item.is_unknown_word()
                || matches!(item.term(), Some(Term::Number(_)))
                    && !is_labelled
                    && **mood == Mood::Asserting
                || item.meanings().has_any(&[Holds, Equals, Hypothesis, Definition, Given, AtMost]);
            is_content && (is_labelled || matches!(mood, Mood::Asserting | Mood::Supposing))
        };
        let rest = sentence
            .items
            .iter()
            .zip(moods)
            .skip(last_chain.map_or(heading.length, |last| last + 1));
        let words = rest.filter(argues).count();
        if is_labelled {
            self.has_words_under_label |= words > 0;
            return;
        }
        let prose = &mut self.drafts.current().case.prose;
        prose.gives_up |= current.says(Meaning::GiveUp);
        if words > 0 && !current.says(Meaning::Analogous) {
            prose.words += words;
            prose.speaks_of_the_rest |= speaks_of_the_rest(current);
            prose.span.get_or_insert(sentence.span());
        }
    }
}

fn is_row_of_values(items: &[Item]) -> bool {
    items.iter().take_while(|item| matches!(item.term(), Some(Term::Number(0 | 1)))).count() >= 3
}

/// "P(φ ∨ ψ) is proved in the same way" starts no work.
fn is_only_compared(current: &Current, mood: Mood) -> bool {
    current.says(Meaning::Analogous)
        && mood == Mood::Asserting
        && !current.sentence.has_chain()
        && !current.sentence.ends_in_colon()
}

/// "The other cases"
fn speaks_of_the_rest(current: &Current) -> bool {
    current.says(Meaning::Remaining)
        && (current.says(Meaning::Case) || current.says(Meaning::Binary))
}
