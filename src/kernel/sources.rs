//! What a step may draw on.

use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

use crate::exercise::Theory;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// A position in the theory's functions.
    Definition(usize),
    /// A position in the theory's facts.
    Fact(usize),
    Hypothesis,
    /// A lemma that the answer itself proves.
    OwnLemma,
    /// Claims made earlier in the case.
    Earlier,
    /// Arithmetic beyond linear: splitting a sum, products of bounds, powers growing, remainders.
    Algebra,
}

/// A set of sources. Linear arithmetic, with the ranges of functions, is always allowed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sources(u128);

const FIRST_FACT: usize = Theory::MAX_FUNCTIONS;
const FIRST_OTHER: usize = FIRST_FACT + Theory::MAX_FACTS;
const OTHERS: [Source; 4] =
    [Source::Hypothesis, Source::OwnLemma, Source::Earlier, Source::Algebra];

impl Sources {
    pub const NONE: Sources = Sources(0);
    pub const ALL: Sources = Sources(u128::MAX);
    pub const DEFINITIONS: Sources = Sources((1 << FIRST_FACT) - 1);
    pub const FACTS: Sources = Sources((1 << FIRST_OTHER) - (1 << FIRST_FACT));
    pub const HYPOTHESIS: Sources = Sources(1 << FIRST_OTHER);
    pub const OWN_LEMMA: Sources = Sources(2 << FIRST_OTHER);
    pub const EARLIER: Sources = Sources(4 << FIRST_OTHER);
    pub const ALGEBRA: Sources = Sources(8 << FIRST_OTHER);

    pub const fn and(self, other: Sources) -> Sources {
        Sources(self.0 | other.0)
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn meets(self, other: Sources) -> bool {
        self.0 & other.0 != 0
    }

    pub fn iter(self) -> impl Iterator<Item = Source> {
        let rests = std::iter::successors(Some(self.0), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|rest| *rest != 0).map(|rest| match rest.trailing_zeros() as usize {
            bit @ ..FIRST_FACT => Source::Definition(bit),
            bit @ FIRST_FACT..FIRST_OTHER => Source::Fact(bit - FIRST_FACT),
            bit => OTHERS[bit - FIRST_OTHER],
        })
    }
}

impl From<Source> for Sources {
    fn from(source: Source) -> Sources {
        match source {
            Source::Definition(position) => Sources(1 << position),
            Source::Fact(position) => Sources(1 << (FIRST_FACT + position)),
            Source::Hypothesis => Sources::HYPOTHESIS,
            Source::OwnLemma => Sources::OWN_LEMMA,
            Source::Earlier => Sources::EARLIER,
            Source::Algebra => Sources::ALGEBRA,
        }
    }
}

impl FromIterator<Source> for Sources {
    fn from_iter<I: IntoIterator<Item = Source>>(sources: I) -> Sources {
        sources.into_iter().fold(Sources::NONE, |all, source| all | source.into())
    }
}

impl BitOr for Sources {
    type Output = Sources;

    fn bitor(self, other: Sources) -> Sources {
        Sources(self.0 | other.0)
    }
}

impl BitOrAssign for Sources {
    fn bitor_assign(&mut self, other: Sources) {
        self.0 |= other.0;
    }
}

impl BitAnd for Sources {
    type Output = Sources;

    fn bitand(self, other: Sources) -> Sources {
        Sources(self.0 & other.0)
    }
}

impl Sub for Sources {
    type Output = Sources;

    fn sub(self, other: Sources) -> Sources {
        Sources(self.0 & !other.0)
    }
}
