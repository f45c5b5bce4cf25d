//! Looks ahead from each chain, since what it is often shows only in those after it.

use crate::exercise::{Theorem, Theory};
use crate::reading::Chain;
use crate::reading::sentences::Sentence;
use crate::reading::subjects::Subject;
use crate::syntax::Link;
use crate::term::Term;

/// What the rest of the text says about a chain.
#[derive(Default)]
pub struct Outlook {
    pub subject: Option<Subject>,
    /// The next subject that is sure, and whether it comes in this paragraph.
    pub coming: Option<(Term, bool)>,
    pub is_last: bool,
    /// The arrow in front of the next chain.
    pub link: Option<Link>,
    /// A `⇔` later in the paragraph goes from one valuation to another.
    pub changes_valuation: bool,
}

/// One for each chain, last first.
pub fn outlooks(sentences: &[Sentence], theorem: &Theorem, theory: &Theory) -> Vec<Outlook> {
    let mut outlooks: Vec<Outlook> = Vec::with_capacity(sentences.len());
    let mut coming: Option<(Term, bool)> = None;
    let (mut after, mut changes_valuation): (Option<&Chain>, bool) = (None, false);
    for sentence in sentences.iter().rev() {
        for chain in sentence.chains().rev() {
            let subject = theorem.subject(chain, theory);
            let sure = subject.as_ref().filter(|subject| subject.is_sure && !subject.is_general());
            let next = sure.map(|subject| (subject.term.clone(), true));
            let link = after.and_then(|after| Some(after.link.as_ref()?.0));
            let function = |chain: &Chain| chain.terms().next().and_then(Term::function);
            changes_valuation |=
                link == Some(Link::Iff) && after.and_then(function) != function(chain);
            outlooks.push(Outlook {
                subject,
                coming: coming.clone(),
                is_last: outlooks.is_empty(),
                link,
                changes_valuation,
            });
            after = Some(chain);
            coming = next.or(coming);
        }
        changes_valuation &= !sentence.opens_paragraph;
        if sentence.opens_paragraph
            && let Some((_, in_paragraph)) = &mut coming
        {
            *in_paragraph = false;
        }
    }
    outlooks
}
