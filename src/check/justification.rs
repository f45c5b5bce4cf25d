//! Whether a valid step cites what it uses.

use super::steps::{Step, Work};
use super::wording::name_sources;
use crate::kernel::{Source, Sources};
use crate::reading::{Chain, Citation, Cited, Placement};
use crate::term::{Claim, Head, Relation};

/// The justifications around one step of a chain.
pub struct Reasons<'s> {
    pub chain: &'s Chain,
    pub position: usize,
    /// The steps of the chain.
    pub siblings: &'s [Step],
}

pub struct ValidStep<'s> {
    pub work: &'s Work<'s>,
    pub claim: &'s Claim,
    /// Sources that are enough for it.
    pub used: Sources,
    /// Whether it follows from some sources.
    pub follows: &'s dyn Fn(Sources) -> bool,
    /// Whether it only draws together what the case has already said.
    pub is_repeated: &'s dyn Fn() -> bool,
    pub reasons: Reasons<'s>,
}

impl Work<'_> {
    /// The sources that `cited` could mean.
    pub fn sources_of(&self, cited: &Cited) -> Sources {
        let theory = self.context.kernel().theory();
        let mut sources: Sources = cited
            .functions
            .iter()
            .filter_map(|symbol| theory.position_of(*symbol))
            .map(Source::Definition)
            .collect();
        let has_no_hypothesis =
            self.case.as_ref().is_none_or(|(term, _)| term.arguments().is_empty());
        let named = [
            (cited.definition && cited.functions.is_empty(), Sources::DEFINITIONS),
            (cited.hypothesis, Sources::HYPOTHESIS),
            // "By assumption", in a base case, means what is given.
            (cited.hypothesis && has_no_hypothesis, Sources::FACTS),
            (
                cited.given,
                if theory.facts.is_empty() { Sources::DEFINITIONS } else { Sources::FACTS },
            ),
            (cited.lemma, Sources::FACTS | Sources::OWN_LEMMA),
            (cited.reference, Sources::ALL),
            (true, cited.facts.iter().copied().map(Source::Fact).collect()),
        ];
        named.into_iter().filter(|(is_named, _)| *is_named).for_each(|(_, more)| sources |= more);
        for (quoted, _) in &cited.quoted {
            // A quoted clause may have □ or other letters in it, and an arithmetic reason is no
            // source at all.
            let verified = self.context.verify(quoted, &[]).ok().flatten();
            sources |= verified
                .map_or(Sources::DEFINITIONS, |verified| verified.sources() | Sources::EARLIER);
        }
        sources
    }
}

impl ValidStep<'_> {
    fn needs_a_source(&self) -> bool {
        !(self.used - Sources::ALGEBRA - Sources::EARLIER).is_empty()
    }

    fn needed(&self) -> Sources {
        let sources = self.used - Sources::ALGEBRA - Sources::EARLIER;
        sources.iter().fold(sources, |needed, source| {
            if (self.follows)(needed - source.into()) { needed - source.into() } else { needed }
        })
    }

    /// Whether some of `cited` gives the step, or helps to.
    fn is_helped_by(&self, cited: Sources) -> bool {
        let used = self.used - Sources::ALGEBRA;
        if cited.meets(Sources::EARLIER) || used.meets(Sources::EARLIER) {
            return true;
        }
        if used.is_empty() {
            // Ranges, and the meaning of min, ∑ or ∪, are a matter of definition too.
            let is_built_in = |head: Head| {
                !matches!(
                    head,
                    Head::Add
                        | Head::Subtract
                        | Head::Negate
                        | Head::Multiply
                        | Head::Divide
                        | Head::Function(_)
                ) && !head.is_constructor()
            };
            let has_range = || {
                let sides = self.claim.sides();
                let [left, right] =
                    sides.map(|side| self.work.context.polynomial(side, Sources::NONE));
                left.zip(right).is_some_and(|(left, right)| !left.unknowns().eq(right.unknowns()))
            };
            // A fact of arithmetic may well be called a lemma.
            return self.claim.left == self.claim.right
                || cited.meets(Sources::OWN_LEMMA)
                || cited.meets(Sources::DEFINITIONS)
                    && (has_range()
                        || self.claim.relation == Relation::Equivalent
                        || self.claim.any(|part| part.head().is_some_and(is_built_in)));
        }
        if used.meets(cited) && ((used - cited).is_empty() || !(self.follows)(used - cited)) {
            return true;
        }
        // There may be another way, without one of the sources that were used.
        let other_way = |source: Source| {
            let rest = Sources::ALL - source.into();
            (self.follows)(rest) && !(self.follows)(rest - cited)
        };
        (used - cited).iter().any(other_way)
    }

    fn citations(&self) -> impl Iterator<Item = &Citation> {
        let Reasons { chain, position, .. } = self.reasons;
        chain.citations.iter().filter(move |citation| {
            citation.steps.contains(&position) && citation.cited.names_a_source()
        })
    }

    /// Whether `citation` may be meant for another step of its chain, where it would do.
    fn could_be_for_another(&self, citation: &Citation, cited: Sources) -> bool {
        let mut others = self.reasons.siblings.iter().filter(|step| {
            citation.steps.contains(&step.position) && step.position != self.reasons.position
        });
        others.any(|step| {
            step.verified()
                .is_none_or(|verified| verified.sources().meets(cited | Sources::EARLIER))
        })
    }
}

pub fn wrong_justification(step: &ValidStep) -> Option<String> {
    let is_last = |citation: &&Citation| citation.steps.end == step.reasons.position + 1;
    // In a sentence with more mathematics, the words may be meant for the rest of it.
    let chain = step.reasons.chain;
    let is_alone = chain.worded.is_empty()
        && chain.citations.iter().all(|citation| citation.placement != Placement::Loose);
    let is_wrong = |citation: &&Citation| {
        let cited = step.work.sources_of(&citation.cited);
        // In a sentence, "given" and "by assumption" say too little to be wrong.
        let is_firm = citation.placement == Placement::Note
            || citation.placement == Placement::Near
                && is_alone
                && !citation.cited.given
                && !citation.cited.lemma
                && step.needs_a_source()
                && !(step.is_repeated)();
        is_firm && !step.could_be_for_another(citation, cited) && !step.is_helped_by(cited)
    };
    let wrong = step.citations().filter(is_last).find(is_wrong)?;
    // Of two justifications on one step, one that is right is enough.
    if step.citations().any(|other| {
        other.placement != Placement::Loose
            && other.steps.len() == 1
            && step.is_helped_by(step.work.sources_of(&other.cited))
    }) {
        return None;
    }
    let theory = step.work.context.kernel().theory();
    let cited = name_sources(
        step.work.sources_of(&wrong.cited)
            - if wrong.cited.hypothesis { Sources::FACTS } else { Sources::NONE },
        theory,
    );
    Some(if step.needs_a_source() {
        format!(
            "This step is valid, but it uses {}, not {cited}.",
            name_sources(step.needed(), theory)
        )
    } else {
        format!("This step is valid, but it is a calculation, and does not use {cited}.")
    })
}

pub fn missing_justification(step: &ValidStep) -> Option<String> {
    let setting = step.work.setting;
    let covers = |citation: &Citation| {
        citation.placement != Placement::Loose && citation.steps.len() == 1
            || step.is_helped_by(step.work.sources_of(&citation.cited))
    };
    // To write out a given fact or the hypothesis by itself is to name it.
    let is_quotation = || {
        step.reasons.chain.relations.len() == 1
            && (setting.exercise.theory.given().any(|fact| fact.claim == *step.claim)
                || step.work.context.hypotheses().contains(step.claim))
    };
    let is_missing = setting.exercise.requires_justifications
        && step.needs_a_source()
        && !step.citations().any(covers)
        && !(step.is_repeated)()
        && !is_quotation();
    is_missing.then(|| {
        format!(
            "This step is valid, but this exercise asks for a justification: name {}.",
            name_sources(step.needed(), &setting.exercise.theory)
        )
    })
}

pub fn unchanged_step(step: &ValidStep) -> Option<String> {
    let sides =
        step.reasons.chain.expressions.get(step.reasons.position..=step.reasons.position + 1)?;
    let text = |at: usize| {
        step.work
            .setting
            .text
            .get(sides[at].span.range())
            .map(|text| text.split_whitespace().collect::<String>())
    };
    (step.claim.left == step.claim.right && step.claim.left.size() > 1 && text(0) == text(1))
        .then(|| "Both sides are the same, so this step can be left out.".to_owned())
}
