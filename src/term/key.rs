//! Terms spelled out as a row of numbers, for looking a result up.

use std::hash::{Hash, Hasher};

use arrayvec::ArrayVec;

use super::{Claim, Head, Node, Term, Variable};

const NUMBER: u64 = Head::KINDS as u64;
const VARIABLE: u64 = NUMBER + 1;
const LETTER: u64 = NUMBER + 2;
/// Comes before a number that takes four words.
const LARGE: u16 = u16::MAX;

/// Two keys that are built by the same calls are equal exactly when the things in them are, but
/// for the names of their `letters`: `len(φ)` with the letter φ is `len(A)` with the letter A.
#[derive(Default)]
pub struct Key {
    start: ArrayVec<u16, 256>,
    /// All the words, once `start` has run out of room. A `SmallVec` would ask on every word.
    long: Vec<u16>,
}

impl Key {
    #[inline(always)]
    fn push(&mut self, word: u16) {
        if self.start.try_push(word).is_err() {
            self.push_long(word);
        }
    }

    #[cold]
    fn push_long(&mut self, word: u16) {
        if self.long.is_empty() {
            self.long.extend_from_slice(&self.start);
        }
        self.long.push(word);
    }

    #[inline(never)]
    fn add_large(&mut self, number: u64) {
        self.push(LARGE);
        [0, 16, 32, 48].into_iter().for_each(|shift| self.push((number >> shift) as u16));
    }

    pub fn words(&self) -> &[u16] {
        if self.long.is_empty() { &self.start } else { &self.long }
    }

    /// A term is not `Copy`, which keeps out its hash: that could be the same for two terms.
    #[inline]
    pub fn add(&mut self, plain: impl Hash + Copy) {
        plain.hash(self);
    }

    #[inline(always)]
    pub fn add_term(&mut self, term: &Term, letters: &[Variable]) {
        match term {
            Term::Number(value) => self.add((NUMBER, *value)),
            Term::Variable(variable) => match letters.iter().position(|one| one == variable) {
                Some(position) => self.add(LETTER | (position as u64) << 8),
                None => self.add((VARIABLE | (variable.kind as u64) << 8, variable.name)),
            },
            Term::Node(node) => self.add_node(node, letters),
        }
    }

    fn add_node(&mut self, node: &Node, letters: &[Variable]) {
        self.add_coded(node.head, node.code);
        for argument in &node.arguments {
            self.add_term(argument, letters);
        }
    }

    #[inline]
    pub fn add_head(&mut self, head: Head) {
        self.add_coded(head, head.code(0));
    }

    #[inline(always)]
    fn add_coded(&mut self, head: Head, code: u64) {
        self.add(code);
        if let Head::Atom(name) = head {
            self.add(name);
        }
    }

    pub fn add_claim(&mut self, claim: &Claim, letters: &[Variable]) {
        self.add(claim.relation);
        self.add_term(&claim.left, letters);
        self.add_term(&claim.right, letters);
    }

    pub fn add_claims(&mut self, claims: &[Claim], letters: &[Variable]) {
        self.add(claims.len());
        claims.iter().for_each(|claim| self.add_claim(claim, letters));
    }
}

/// It keeps all that it is fed.
impl Hasher for Key {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|byte| self.push((*byte).into()));
    }

    #[inline]
    fn write_u8(&mut self, byte: u8) {
        self.write_u64(byte.into());
    }

    #[inline]
    fn write_u64(&mut self, number: u64) {
        if number < LARGE.into() { self.push(number as u16) } else { self.add_large(number) }
    }

    #[inline]
    fn write_u128(&mut self, words: u128) {
        self.write_u64(words as u64);
        self.write_u64((words >> 64) as u64);
    }

    #[inline]
    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    fn finish(&self) -> u64 {
        self.words().iter().fold(0, |hash, word| hash.rotate_left(5) ^ u64::from(*word))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::term::{Connective, Fixity, Name, Relation, Symbol, VariableKind};

    fn key(term: &Term, letters: &[Variable]) -> Vec<u16> {
        let mut key = Key::default();
        key.add_term(term, letters);
        key.words().to_vec()
    }

    #[test]
    fn different_terms_have_different_keys() {
        use Head::*;
        let [f, g] = ["f", "g"].map(|name| Symbol::new(name, 1, Fixity::Call));
        let atoms = ["p", "q", "long_name_p", "long_name_q"].map(|name| Name::new(name).unwrap());
        let mut heads = vec![Function(f), Function(g), Constructor(f), Constructor(g), Generic];
        heads.extend(crate::term::Connective::ALL.map(Connective));
        heads.extend(atoms.map(Atom).into_iter().chain(Relation::COMPARATORS.map(Test)));
        heads.extend([Truth(true), Truth(false), Add, Subtract, Negate, Multiply, Divide, Power]);
        heads.extend([Min, Max, Sum, Set, Union, Intersection, Difference, Size, Substitute]);
        heads.extend([If, Apply, Compose, Lambda]);
        let mut terms: Vec<Term> = (-1..40).chain(65_530..65_540).map(Term::Number).collect();
        for kind in [VariableKind::Meta, VariableKind::Atom, VariableKind::Index] {
            terms.extend(atoms.map(|name| Term::from(Variable { name, kind })));
        }
        for head in heads {
            let (bare, zero) = (Term::constant(head), Term::Number(0));
            terms.push(Term::unary(head, Term::unary(head, zero.clone())));
            terms.extend([Term::binary(head, bare.clone(), zero), bare]);
        }

        let letters = [Variable::meta("p"), Variable::atom("q")];
        let keys: std::collections::BTreeSet<_> =
            terms.iter().map(|term| key(term, &letters)).collect();
        assert_eq!(keys.len(), terms.len());
    }

    #[test]
    fn a_long_key_keeps_every_word() {
        let mut key = Key::default();
        for length in 1..600u16 {
            key.add(u64::from(length));
            assert!(key.words().iter().copied().eq(1..=length));
        }
    }

    #[test]
    fn letters_count_by_their_position() {
        let [a, b, c] = ["A", "B", "C"].map(Variable::meta);
        let and = |left: Variable, right: Variable| {
            Term::binary(Head::Connective(Connective::And), left.into(), right.into())
        };
        assert_eq!(key(&and(a, b), &[a, b]), key(&and(c, a), &[c, a]));
        assert_ne!(key(&and(a, b), &[a, b]), key(&and(b, a), &[a, b]));
        assert_ne!(key(&and(a, b), &[a]), key(&and(a, c), &[a]));
    }
}
