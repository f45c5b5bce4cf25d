//! Whether the claims of a case close it, drawing only on what the student cites for that.

use super::attempt::Attempt;
use super::steps::{Outcome, Step};
use super::{Breach, Mistake};
use crate::exercise::Sort;
use crate::kernel::{Case, Closed, Sources, Verified};
use crate::reading::Cited;
use crate::syntax::Span;
use crate::term::{Claim, Head, Relation, Term};

impl Attempt<'_> {
    fn claims(&self) -> impl Iterator<Item = &Claim> + Clone {
        self.work.claims.iter().map(|verified| verified.claim())
    }

    /// The statements of the goal that do not merely announce it.
    fn conclusions(&self) -> impl Iterator<Item = &Step> {
        self.restatements().filter(|step| !self.written.chains[step.chain].is_goal)
    }

    /// What the statements of the goal cite.
    fn cited_for_goal(&self) -> Cited {
        let mut cited = Cited::default();
        for step in self.restatements() {
            let chain = &self.written.chains[step.chain];
            cited.add(&step.cited);
            chain.link.iter().for_each(|(_, on_arrow)| cited.add(on_arrow));
            // In a base case the reason may be a sentence away.
            chain
                .citations
                .iter()
                .filter(|_| self.is_base())
                .for_each(|citation| cited.add(&citation.cited));
        }
        cited
    }

    pub(super) fn close(&mut self, case: &Case) -> Option<Closed> {
        let cited = self.cited_for_goal();
        let is_restated = self.restatements().next().is_some();
        let by_arithmetic =
            self.looks_at_goal().then(|| case.close(&self.work.claims, Sources::NONE));
        match by_arithmetic {
            Some(Some(closed)) => return Some(closed),
            // Beside work on one side, "by definition" is about that work, and not the goal above.
            None if self.conclusions().next().is_none() && !self.work.claims.is_empty() => {
                return None;
            }
            _ if self.is_base() && is_restated => {
                return self.close_base(case, cited).or_else(|| {
                    let is_bridged = by_arithmetic.is_some()
                        && self.goal.sides().into_iter().all(|side| self.shows(side));
                    is_bridged.then(|| case.close(&self.work.claims, Sources::ALGEBRA))?
                });
            }
            _ if self.work.claims.is_empty() && self.cites_its_truth_table() => {
                return self.close_at_once(case);
            }
            None => {
                let is_worked_on = |part: &Term| part.contains(&self.term) && self.works_with(part);
                let has_begun = || self.goal.right.summands().into_iter().any(is_worked_on);
                let doubt = (is_restated && has_begun()).then(|| self.doubt_about_dividend());
                self.work.breaches.extend(doubt.flatten());
                return None;
            }
            Some(None) => {}
        }
        let for_goal = self.work.sources_of(&cited);
        let known = Sources::HYPOTHESIS | Sources::FACTS | Sources::OWN_LEMMA;
        let is_bridged = self.goal.sides().into_iter().all(|side| self.has_value(side));
        let has_own_side = self
            .claims()
            .any(|claim| self.goal.sides().iter().any(|side| claim.sides().contains(side)));
        let last_note = self.spare_citation_of_hypothesis().filter(|_| is_bridged);
        let extras = [
            // Splitting a sum, and arithmetic that is not linear, may only bridge two sides that
            // are both there.
            (is_bridged, Sources::ALGEBRA),
            // "So, by the definition, …" is the last step of a chain that has begun.
            (has_own_side && !cited.reference, for_goal & Sources::DEFINITIONS),
            (last_note.is_some(), Sources::HYPOTHESIS),
        ];
        let cited = (for_goal | self.work.sources_of(&self.written.closing)) & known;
        let allowed = extras
            .into_iter()
            .filter(|(applies, _)| *applies)
            .fold(cited, |allowed, (_, more)| allowed | more);
        let folding =
            if self.concludes_from_unfolded_goal() { Sources::DEFINITIONS } else { Sources::NONE };
        let without_hypothesis = (allowed - Sources::HYPOTHESIS) | folding;
        if !without_hypothesis.is_empty()
            && let Some(closed) = case.close(&self.work.claims, without_hypothesis)
        {
            return Some(closed);
        }
        let closed = allowed
            .meets(Sources::HYPOTHESIS)
            .then(|| case.close(&self.work.claims, allowed))??;
        self.work.breaches.retain(|breach| {
            breach.mistake != Mistake::WrongJustification || Some(breach.span) != last_note
        });
        if let Some(doubt) = self.doubt_about_dividend() {
            self.work.breaches.push(doubt);
            return None;
        }
        self.work.conduct.uses_hypothesis = true;
        self.work.conduct.attempts_hypothesis = true;
        Some(closed)
    }

    /// Arithmetic on remainders gets from the hypothesis to a divisibility in one go. So "by the
    /// IH" is enough only where the work has brought out what the hypothesis is about.
    fn doubt_about_dividend(&self) -> Option<Breach> {
        let is_at_issue = self.goal.relation == Relation::Divides && self.faulty_steps() == 0;
        let hypothesis = is_at_issue.then(|| self.work.context.hypotheses())?.pop()?;
        // With a letter for its quotient, the hypothesis is an equation.
        let dividend = match hypothesis.relation {
            Relation::Divides => hypothesis.right,
            _ => hypothesis.left,
        };
        let wanted = dividend.summands();
        let mut is_there = |part: &Term| {
            let written = part.summands();
            wanted.iter().all(|summand| written.contains(summand))
        };
        if self.claims().flat_map(Claim::sides).any(|side| side.any(&mut is_there)) {
            return None;
        }
        let message = format!(
            "The calculation does not bring out {dividend}, which the hypothesis is about. The rest is argued in words, which the teacher will judge."
        );
        Some(Breach::new(Mistake::VerbalArgument, self.work.steps.last()?.span, message))
    }

    /// A goal like `V(φ ∧ ψ) = 1` leaves nothing to write between its sides, so it is enough to cite
    /// the hypothesis and the definition for it.
    fn cites_its_truth_table(&self) -> bool {
        let cited = || {
            let chains = self.conclusions().map(|step| &self.written.chains[step.chain]);
            chains.flat_map(|chain| &chain.citations).map(|one| &one.cited)
        };
        let Claim { left, right, .. } = &self.goal;
        let theory = &self.work.setting.exercise.theory;
        let function = left.function().and_then(|symbol| theory.function(symbol));
        function.is_some_and(|function| function.is_valuation)
            && left.arguments() == std::slice::from_ref(&self.term)
            && matches!(right, Term::Number(_))
            && cited().any(|one| one.hypothesis)
            && cited().any(|one| one.definition)
    }

    /// The last step, if it cites a hypothesis that it does not need. As in a table's last column,
    /// that note may be about the comparison of the two sides.
    fn spare_citation_of_hypothesis(&self) -> Option<Span> {
        let step =
            self.work.steps.iter().rfind(|step| !matches!(step.outcome, Outcome::Restated))?;
        let chain = &self.written.chains[step.chain];
        let cites = chain
            .citations
            .iter()
            .any(|note| note.cited.hypothesis && note.steps.end == chain.relations.len());
        (cites && !step.verified()?.sources().meets(Sources::HYPOTHESIS)).then_some(step.span)
    }

    /// Whether the student has worked from the hypothesis up to the goal with its definitions
    /// unfolded, and then drawn the goal from that. Announcing it beforehand draws nothing.
    fn concludes_from_unfolded_goal(&self) -> bool {
        let chains = &self.written.chains;
        let Some(conclusion) = self.conclusions().last() else { return false };
        let has_arrows = chains.iter().any(|chain| chain.link.is_some());
        let hypotheses = self.work.context.hypotheses();
        let before = self.work.steps.iter().take_while(|step| !std::ptr::eq(*step, conclusion));
        before.filter_map(Step::verified).map(Verified::claim).any(|claim| {
            (has_arrows || !hypotheses.contains(claim)) && self.work.is_unfolded_goal(claim)
        })
    }

    /// A base case may state its goal, if it cites a source or does more than say the goal again.
    fn close_base(&mut self, case: &Case, mut cited: Cited) -> Option<Closed> {
        cited.add(&self.written.closing);
        // A base case has no hypothesis, though "by assumption" may mean a given fact.
        cited.hypothesis &= self.work.setting.exercise.theory.given().next().is_some();
        if !cited.names_a_source() && !self.restatements().any(|step| self.shows_a_value(step)) {
            return None;
        }
        self.close_at_once(case)
    }

    /// Takes the last statement of the goal as a step of its own.
    fn close_at_once(&mut self, case: &Case) -> Option<Closed> {
        let verified = self.work.context.verify(&self.goal, &[]).ok()??;
        let step = self.restatements().last()?.clone();
        self.work.note_restated(&step, &verified, &self.written.chains[step.chain]);
        case.close(&[verified], Sources::NONE)
    }

    /// Whether a step that is the goal has a side worked out, in it or next to it, and not just
    /// padded.
    fn shows_a_value(&self, step: &Step) -> bool {
        let chain = &self.written.chains[step.chain];
        let Some(claim) = step.claim.as_ref().filter(|_| !chain.is_goal) else { return false };
        let context = &self.work.context;
        // Of `V(p)`, which no clause takes further, there is no more to show.
        let is_final = |side: &Term| {
            context.normal_form(side, Sources::DEFINITIONS).as_ref() == Some(side)
                && context.follows(claim, Sources::DEFINITIONS, &[])
        };
        let is_value =
            |side: &Term| !side.has_head(Head::Sum) && (!side.has_function() || is_final(side));
        let is_worked_out = |side: &Term| !self.goal.sides().iter().any(|own| side.contains(own));
        let unfolds = |other: &Step| {
            other.chain == step.chain
                && other.verified().is_some_and(|one| one.sources().meets(Sources::DEFINITIONS))
        };
        // With "φ = p", the chain `f(φ*) = f(p*) = f(p) = f(φ)` has the goal for its one real step.
        let is_instantiated = chain.relations.len() > 2
            && chain.step(0).is_some_and(|first| first.left == first.right)
            && context.follows(claim, Sources::DEFINITIONS, &[]);
        claim.relation == Relation::Equal && claim.sides().into_iter().any(is_value)
            || chain.relations.len() > 1 && claim.sides().into_iter().any(is_worked_out)
            || self.work.steps.iter().any(unfolds)
            || is_instantiated
    }

    /// Whether some claim has `side` for one of its sides, up to arithmetic.
    fn shows(&self, side: &Term) -> bool {
        let normal = |term: &Term| self.work.context.normal_form(term, Sources::ALGEBRA);
        let mut written = self.claims().flat_map(Claim::sides);
        written.clone().any(|one| one == side) || written.any(|one| normal(one) == normal(side))
    }

    fn works_with(&self, side: &Term) -> bool {
        self.claims().flat_map(Claim::sides).any(|written| written.contains(side))
    }

    /// A side that is a number needs no working out.
    fn has_value(&self, side: &Term) -> bool {
        matches!(side, Term::Number(_)) || self.shows(side)
    }

    /// Arithmetic can give a goal that the claims hardly touch: on numbers from the hypothesis
    /// alone, and in a base case from a range. So the goal's sides must at least have been looked
    /// at.
    fn looks_at_goal(&self) -> bool {
        let Claim { left, relation, right } = &self.goal;
        match (self.is_base(), self.goal.has_function()) {
            (false, false) if *relation == Relation::Divides => {
                self.shows(right) || self.works_with(right)
            }
            (false, false) => self.shows(left),
            (true, true) => self.evaluates_goal(),
            (true, false) => self.compares_numbers(),
            _ => true,
        }
    }

    /// A goal about plain numbers follows from any truth, so each side's value must be written.
    fn compares_numbers(&self) -> bool {
        let Claim { left, relation, right } = &self.goal;
        let is_there = |side: &Term| self.has_value(side) || self.works_with(side);
        self.work.setting.theorem.sort != Sort::Number
            || (*relation == Relation::Divides || is_there(left)) && is_there(right)
    }

    /// Whether claims that give values give them for the functions of the goal.
    fn evaluates_goal(&self) -> bool {
        let written: Vec<Term> = self.claims().flat_map(Claim::sides).cloned().collect();
        let theory = &self.work.setting.exercise.theory;
        let has_only_values = written.iter().any(|side| !side.has_function())
            && written.iter().all(|side| theory.sort_of(side) == Sort::Number);
        if !has_only_values || touches_all(self.goal.sides(), &written) {
            return true;
        }
        // `3·1 − 2` is the goal's `3·len(p) − 2`.
        let filled_in = |side: &Term| {
            let value = |part: &Term| self.work.context.normal_form(part, Sources::DEFINITIONS);
            side.rewrite(&mut |part| part.function().and_then(|_| value(part)))
        };
        let is_there = |side: &Term| {
            touches_all([side, side], &written)
                || side.function().is_none() && written.contains(&filled_in(side))
        };
        if self.goal.sides().into_iter().all(is_there) {
            return true;
        }
        // `2!` is the goal's `(1 + 1)!`.
        let normal = |term: &Term| {
            self.work.context.normal_form(term, Sources::ALGEBRA).unwrap_or_else(|| term.clone())
        };
        let written: Vec<Term> = written.iter().map(normal).collect();
        touches_all(self.goal.sides().map(normal).each_ref(), &written)
    }
}

/// Whether each application in `goal` is in, or around, something that is `written`.
fn touches_all(goal: [&Term; 2], written: &[Term]) -> bool {
    let is_touched = |part: &Term| {
        written.iter().any(|side| side.contains(part) || side.has_function() && part.contains(side))
    };
    goal.iter().all(|side| !side.any(&mut |part| part.function().is_some() && !is_touched(part)))
}
