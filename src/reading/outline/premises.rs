//! Tells the statements that a proof takes for granted, such as its hypotheses, from its work.

use super::assuming::{self, Surroundings};
use super::moods::Mood;
use super::symmetry::Symmetry;
use super::{Current, Outliner, Outlook, Section, scope, sizes};
use crate::exercise::{Meaning, Sort};
use crate::reading::sentences::Sentence;
use crate::reading::subjects::{Subject, is_flat};
use crate::reading::worded::is_side;
use crate::reading::{Assumed, Chain, Hypothesis};
use crate::term::{Claim, Relation, Term, Variable};

impl Outliner<'_> {
    /// Takes `chain`, item `at` of the sentence, as a premise if it is one.
    pub fn takes_as_premise(
        &mut self,
        chain: &Chain,
        outlook: &Outlook,
        current: &mut Current,
        at: usize,
    ) -> bool {
        let mood = current.moods[at];
        let Some(claim) = chain.step(0).filter(|_| !chain.continues) else {
            let draft = self.drafts.current();
            let has_alias = |term: &Term| draft.alias.is_some_and(|own| term.contains(&own.into()));
            let is_hypothesis = mood == Mood::Assuming
                && outlook.subject.as_ref().is_none_or(Subject::is_general)
                && !(draft.is_inductive() && draft.has_work() && chain.terms().any(has_alias));
            self.proof.hypotheses.extend(is_hypothesis.then(|| Hypothesis::unclear(chain.span())));
            return is_hypothesis;
        };
        if chain.relations.len() == 1 && self.instantiates_hypothesis(&claim, current, at) {
            self.pass_over(chain.span(), "it says what the hypothesis is used for");
            return true;
        }
        if current.says(Meaning::Symmetry)
            && current.sentence.items[..at]
                .iter()
                .any(|item| item.meanings().has(Meaning::Symmetry))
            && chain.relations.len() == 1
            && self.is_condition(&claim)
            && let Some(Symmetry { supposed: free @ None, .. }) = self.symmetries.last_mut()
        {
            *free = Some(claim);
            return true;
        }
        if scope::is_index_range(chain, current.sentence) {
            self.pass_over(chain.span(), "it is about an index");
            return true;
        }
        if mood == Mood::Assuming
            && let Some(claims) = scope::for_each_letter(chain, self.theorem)
        {
            claims.into_iter().for_each(|one| self.note_hypothesis(one, current.sentence, at));
            return true;
        }
        if chain.relations.len() > 1 && mood == Mood::Asserting {
            // A chain may start with the hypothesis written out.
            if self.drafts.current().is_inductive()
                && chain.link.is_none()
                && self.theorem.instance(&claim).is_some_and(|one| one.is_general())
            {
                let place = (claim.clone(), chain.span());
                let stated = assuming::stated(self.theorem, place, current.sentence, true);
                self.proof.hypotheses.extend(stated);
            }
            return self.takes_as_conditions(chain, &claim, current, mood);
        }
        if chain.relations.len() == 1 && self.puts_fact_to_work(&claim, current) {
            return false;
        }
        if chain.relations.len() == 1
            && let Some(reason) = self.note_side_remark(&claim, mood)
        {
            self.pass_over(chain.span(), reason);
            return true;
        }
        if chain.relations.len() == 1 && self.only_gives_size(&claim, current, mood) {
            self.pass_over(chain.span(), "it says which sizes are meant");
            return true;
        }
        let is_counting = self.theorem.sort == Sort::Number && mood.takes_for_granted();
        if is_counting
            && (chain.relations.len() > 1 || current.says(Meaning::All))
            && scope::is_range(chain)
        {
            if let Some(bound) = chain.step(chain.relations.len() - 1) {
                self.note_side_remark(&bound, mood);
            }
            self.pass_over(chain.span(), "it says which numbers are meant");
            return true;
        }
        // After "χ = ¬α", a statement about χ is one about the compound.
        let draft = self.drafts.current();
        let alias = draft.alias.zip(draft.case.term.clone()).filter(|(alias, term)| {
            let is_meant_as_base = draft.case.is_called_base || draft.has_work() && !is_flat(term);
            (draft.is_inductive() && !is_meant_as_base || mood != Mood::Assuming)
                && claim.variables().contains(alias)
                && !term.contains(&(*alias).into())
        });
        let is_hypothesis = match alias.is_none() && is_general(&claim, outlook, mood) {
            true => self.is_hypothesis_for_a_letter(chain, &claim, current, mood),
            false => {
                chain.relations.len() == 1 && self.is_hypothesis_for_a_case(&claim, current, at)
            }
        };
        if is_hypothesis {
            let meant = self.allowance.substitute_in_claim(&claim, alias.as_slice());
            self.note_hypothesis(meant, current.sentence, at);
        }
        is_hypothesis || self.takes_as_conditions(chain, &claim, current, mood)
    }

    /// The end of "use the hypothesis with n = m + 1"
    fn instantiates_hypothesis(&mut self, claim: &Claim, current: &Current, at: usize) -> bool {
        let is_universal = |letter: Variable| {
            self.theorem.other_variables().contains(&letter)
                || self.proof.hypotheses.iter().any(|one| one.for_all.contains(&letter))
        };
        claim.left.as_variable().is_some_and(is_universal)
            && claim.relation == Relation::Equal
            && current.moods[at] == Mood::Asserting
            && current.sentence.meanings.has_any(&[Meaning::Hypothesis, Meaning::Because])
            && current.sentence.items[..at]
                .last()
                .is_some_and(|word| word.meanings().has(Meaning::Plain))
            && self.drafts.current().is_inductive()
    }

    fn only_gives_size(&self, claim: &Claim, current: &Current, mood: Mood) -> bool {
        sizes::is_size_condition(claim, self.theorem)
            && self.theorem.instance(claim).is_none()
            && (mood.takes_for_granted() && sizes::says_more(current.sentence, self.theorem)
                || self.is_by_size())
    }

    /// `claim` is item `at` of the sentence.
    fn note_hypothesis(&mut self, claim: Claim, sentence: &Sentence, at: usize) {
        let fixed = scope::fixed_letter(sentence, at)
            .filter(|(letter, _)| claim.variables().contains(letter));
        let claim = claim.substitute(fixed.as_slice());
        // "For k = 5" assumes too little, unless it only says where the induction starts.
        let is_one_case = fixed.is_some() && self.theorem.instance(&claim).is_some();
        if is_one_case || scope::is_alternative(sentence, at) {
            return self.proof.hypotheses.push(Hypothesis::unclear(sentence.span()));
        }
        if let Some(next) = self.theorem.for_next(&claim) {
            let hypothesis = Hypothesis::unclear(sentence.items[at].span());
            let assumed = Assumed::For(next.term);
            return self.proof.hypotheses.push(Hypothesis { assumed, ..hypothesis });
        }
        let is_guess = |chain: &Chain| chain.expressions.iter().any(|one| one.is_guess);
        if sentence.items[at].chain().is_some_and(is_guess)
            && self.theorem.instance(&claim).is_none()
        {
            return self.proof.hypotheses.push(Hypothesis::unclear(sentence.items[at].span()));
        }
        let (span, renamed) = (sentence.items[at].span(), scope::renamed(&claim, sentence, at));
        for claim in [claim].into_iter().chain(renamed) {
            let stated = assuming::stated(self.theorem, (claim, span), sentence, false);
            self.proof.hypotheses.extend(stated);
        }
    }

    /// "For an atom p, we are given that V(p) = 1" uses the fact, and supposes nothing.
    fn puts_fact_to_work(&mut self, claim: &Claim, current: &Current) -> bool {
        let names_atoms = !current.heading.cases.is_empty()
            && (current.says(Meaning::Then) || !current.says(Meaning::All));
        current.says(Meaning::Given)
            && !self.is_under_hypothesis_label()
            && self.theory.given().any(|fact| fact.claim == *claim)
            && (names_atoms
                || current.says(Meaning::Base)
                || self.section != Section::Preamble
                || self.drafts.current().has_work())
    }

    fn is_hypothesis_for_a_letter(
        &mut self,
        chain: &Chain,
        claim: &Claim,
        current: &Current,
        mood: Mood,
    ) -> bool {
        let (is_labelled, is_awaited) =
            (self.is_under_hypothesis_label(), self.awaits_hypothesis());
        let is_early = self.section == Section::Preamble;
        let draft = self.drafts.current();
        let (in_case, has_work, awaits_base) =
            (draft.is_inductive(), draft.has_work(), draft.is_base() && !draft.has_work());
        let is_single = chain.relations.len() == 1;
        // "As induction hypothesis we take …"
        let is_cited = current.says(Meaning::Because) && current.hypotheses_before > 0;
        let is_named = current.says(Meaning::Hypothesis) && chain.citations.is_empty() && !is_cited;
        let is_presented =
            (is_named || is_labelled) && is_single && !in_case && mood != Mood::Aiming;
        if self.theorem.instance(claim).is_some() {
            let is_universal = current.says(Meaning::All) && !current.says(Meaning::Hypothesis);
            let is_the_theorem = is_early && (current.says(Meaning::Goal) || is_universal);
            // "Suppose that if len(φ) < n, then …"
            let is_conditional = current.says(Meaning::Assume)
                && current.says(Meaning::If)
                && sizes::assumed(current.sentence, self.theorem).is_some();
            return mood == Mood::Assuming
                || is_conditional
                || is_single && mood != Mood::Aiming && scope::is_indexed(claim)
                || mood.takes_for_granted() && !is_the_theorem && !awaits_base
                || is_presented;
        }
        if is_single && self.theorem.quotient(claim).is_some() {
            return true;
        }
        let is_condition =
            self.is_condition(claim) && (mood == Mood::Supposing || in_case && !is_labelled);
        let is_introduced = !is_early && (is_presented || mood == Mood::Introducing && !in_case);
        let is_one_more =
            is_labelled && self.has_stated_hypothesis(current) && claim.has_function();
        let is_a_try = mood == Mood::Assuming
            && (is_awaited || is_one_more || self.theorem.is_rearranged(claim))
            || self.theorem.resembles(claim) && (mood == Mood::Assuming || is_introduced);
        is_single && is_a_try && !(is_condition || in_case && has_work)
    }

    /// The hypothesis assumed for the compound itself, or for atoms.
    fn is_hypothesis_for_a_case(&self, claim: &Claim, current: &Current, at: usize) -> bool {
        if current.moods[at] != Mood::Assuming {
            return false;
        }
        let Some(subject) = self.theorem.instance(claim).or_else(|| self.theorem.for_next(claim))
        else {
            return false;
        };
        // In "assume it holds for φ, want …" the compound is the goal.
        let says_it_holds = current.says(Meaning::Statement)
            && current.sentence.items[..at].iter().any(|item| item.meanings().has(Meaning::Holds));
        let comes_first =
            self.proof.hypotheses.len() == current.hypotheses_before && !says_it_holds;
        comes_first && (current.says(Meaning::Assume) || self.awaits_hypothesis())
            || subject.term.is_atom() && self.is_under_hypothesis_label()
    }

    /// `k ≥ 5`, `m = len(φ)`, or a given fact in the preamble: why it claims nothing, if so.
    fn note_side_remark(&mut self, claim: &Claim, mood: Mood) -> Option<&'static str> {
        let letter = claim.left.as_variable().filter(|letter| !is_side(*letter));
        let is_name =
            letter.is_some() && claim.right.has_function() && self.is_new_letter(&claim.left);
        let draft = self.drafts.current();
        // In "so it holds for all n ≥ 3" the letter is not the case's own.
        let is_own = |letter: Variable| {
            draft.case.term.as_ref().is_none_or(|term| term.contains(&letter.into()))
        };
        let is_at_work = draft.has_work() && !draft.is_base() && letter.is_none_or(is_own);
        let is_announced = draft.is_announced;
        let is_early = self.section == Section::Preamble;
        let is_index = self.theorem.sort == Sort::Formula
            && !claim.has_function()
            && self.theory.sort_of_claim(claim) == Sort::Number;
        match (letter, claim.relation, &claim.right) {
            (Some(_), Relation::AtLeast | Relation::Greater, Term::Number(bound))
                if self.theorem.sort == Sort::Number
                    && (mood != Mood::Asserting || !is_at_work) =>
            {
                if !is_early && mood.takes_for_granted() {
                    self.proof.step_from =
                        Some(bound.saturating_add(i64::from(claim.relation == Relation::Greater)));
                }
                Some("it says where the induction starts")
            }
            (Some(_), ..) if is_index && mood != Mood::Asserting => Some("it is about an index"),
            (Some(_), Relation::Equal, Term::Variable(other))
                if (mood.takes_for_granted() || self.theorem.sort == Sort::Number)
                    && !is_side(*other) =>
            {
                Some("it only renames")
            }
            _ if let Some(abbreviation) =
                self.abbreviation(claim, if is_name { Mood::Introducing } else { mood }) =>
            {
                // The "where m = 2" of a base case says nothing about a later m.
                if abbreviation.1.has_free_variable() || !self.drafts.current().has_work() {
                    scope::for_both_indices(&abbreviation)
                        .for_each(|one| self.abbreviations.insert(0, one));
                    self.abbreviations.insert(0, abbreviation);
                }
                Some("it introduces an abbreviation")
            }
            _ => {
                let is_recalled =
                    is_early && !is_announced && matches!(mood, Mood::Assuming | Mood::Introducing);
                (is_recalled && self.theory.facts.iter().any(|fact| fact.claim == *claim))
                    .then_some("it repeats a given fact")
            }
        }
    }

    pub fn note_hypothesis_in_words(&mut self, current: &Current) {
        let Current { sentence, heading, moods, .. } = current;
        let is_labelled = self.is_under_hypothesis_label();
        if !(is_labelled
            || moods.iter().any(|mood| mood.takes_for_granted())
            || sentence.meanings.has_any(&[Meaning::Hypothesis, Meaning::Holds]))
        {
            return;
        }
        let (is_early, has_formula) =
            (self.section == Section::Preamble, self.has_stated_hypothesis(current));
        let draft = self.drafts.current();
        let introduced = match &draft.case.term {
            Some(term) if term.size() > 1 && self.introduced.is_empty() => &term.variables(),
            _ => &self.introduced,
        };
        let is_before_work = is_early || draft.is_base() && !draft.has_work();
        let around = Surroundings {
            theorem: self.theorem,
            is_labelled,
            is_before_work,
            has_formula,
            introduced,
            good_set: self.good_set,
            alias: heading.alias,
        };
        for mut hypothesis in assuming::in_words(sentence, moods, &around) {
            if let (Assumed::For(term), Some((letter, claim))) =
                (&hypothesis.assumed, &self.property)
            {
                let meant = self.allowance.substitute_in_claim(claim, &[(*letter, term.clone())]);
                hypothesis.assumed = Assumed::Claim(meant);
            }
            // Before the proof begins, unclear words only announce the method.
            let is_announcement = is_early && matches!(hypothesis.assumed, Assumed::Unclear);
            // After the last calculation, "for all n" concludes.
            let is_universal = hypothesis.for_all.contains(&self.theorem.variable)
                || matches!(hypothesis.assumed, Assumed::ForEverything);
            let concludes = is_universal
                && self.outlooks.is_empty()
                && sentence.meanings.has(Meaning::Then)
                && !sentence.meanings.has(Meaning::Assume);
            if !is_announcement && !concludes {
                self.proof.hypotheses.push(hypothesis);
            }
        }
        let letters = sentence.items.iter().filter_map(|item| item.term()?.as_metavariable());
        let letters: Vec<Variable> = letters
            .filter(|letter| !heading.atoms.contains(letter) && Some(*letter) != heading.alias)
            .collect();
        if !letters.is_empty() && !is_early {
            self.introduced = letters;
        }
    }
}

/// Whether `claim` is about a bare letter, as a hypothesis is.
fn is_general(claim: &Claim, outlook: &Outlook, mood: Mood) -> bool {
    // A constant that is only some function's argument, as in `f xs []`, does not make a case of an
    // assumption.
    let counts = |subject: &&Subject| {
        subject.is_sure || mood != Mood::Assuming || !subject.term.arguments().is_empty()
    };
    outlook
        .subject
        .as_ref()
        .filter(counts)
        .map_or_else(|| claim.any(|part| part.as_metavariable().is_some()), Subject::is_general)
}
