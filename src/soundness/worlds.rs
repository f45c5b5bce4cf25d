//! Random concrete values for the letters of some claims.

use fastrand::Rng;

use super::evaluator::World;
use crate::exercise::{Sort, Theory, VariableSorts};
use crate::term::{Claim, Connective, Head, Name, Relation, Term, Variable, VariableKind};

/// What the letters of one place in a proof can stand for.
pub struct Worlds<'t> {
    pub theory: &'t Theory,
    /// The letters that are natural numbers, each with its least value. Other numbers are integers.
    pub floors: Vec<(Variable, i64)>,
    /// The letters that name quotients, each with its value.
    pub quotients: Vec<(Variable, Term)>,
}

impl Worlds<'_> {
    /// A world in which the `conditions` and the given facts hold and `claim` does not.
    pub fn refutation(
        &self,
        claim: &Claim,
        conditions: &[Claim],
        tries: usize,
        rng: &mut Rng,
    ) -> Option<World> {
        let claim = claim.substitute(&self.quotients);
        let (mut sorts, mut letters) = (VariableSorts::default(), Vec::new());
        for one in conditions.iter().chain([&claim]) {
            self.theory.infer_claim(one, &mut sorts).ok()?;
            one.sides().into_iter().for_each(|side| side.add_variables(&mut letters));
        }
        (0..tries).find_map(|_| {
            let values = letters.iter().map(|letter| (*letter, self.value(*letter, &sorts, rng)));
            let world = self.world(&values.collect::<Vec<_>>(), &[], rng)?;
            self.refutes(&world, &claim, conditions).then_some(world)
        })
    }

    pub fn refutes(&self, world: &World, claim: &Claim, conditions: &[Claim]) -> bool {
        let holds = |one: &Claim| world.holds(self.theory, &one.substitute(&self.quotients));
        conditions.iter().all(|one| holds(one) == Some(true)) && holds(claim) == Some(false)
    }

    /// A world with these values and truth values, if the given facts allow one.
    pub fn world(
        &self,
        values: &[(Variable, Term)],
        truth_values: &[(Term, Term)],
        rng: &mut Rng,
    ) -> Option<World> {
        let mut world = World::default();
        for (letter, term) in values {
            world.letters.push((*letter, world.value(self.theory, term)?));
        }
        let valuations = self.theory.functions.iter().filter(|function| function.is_valuation);
        for _ in 0..500 {
            for (valuation, atom) in valuations
                .clone()
                .flat_map(|valuation| self.atoms().into_iter().map(|atom| (valuation.symbol, atom)))
            {
                let applied = Term::unary(Head::Function(valuation), atom_term(atom));
                let fixed = truth_values.iter().find(|(term, _)| *term == applied);
                let truth =
                    fixed.map_or_else(|| rng.bool(), |(_, value)| *value == Term::Number(1));
                world.truths.insert((valuation, atom), truth);
            }
            if world.truths.is_empty() || self.keeps_to_the_facts(&world) {
                return Some(world);
            }
        }
        None
    }

    /// The fixtures' facts about valuations have one letter, and negations settle the rest.
    fn keeps_to_the_facts(&self, world: &World) -> bool {
        let mut given = self.theory.given();
        given.all(|fact| {
            self.atoms().into_iter().map(atom_term).all(|atom| {
                let negated = Term::unary(Head::Connective(Connective::Not), atom.clone());
                [&atom, &negated].into_iter().all(|formula| {
                    let put = |part: &Term| match part.as_variable()?.kind {
                        VariableKind::Atom => Some(atom.clone()),
                        _ => Some(formula.clone()),
                    };
                    let instance = fact.claim.map(|side| side.rewrite(&mut { put }));
                    world.holds(self.theory, &instance) == Some(true)
                })
            })
        })
    }

    /// Three ordinary atoms, and then the special ones.
    fn atoms(&self) -> Vec<Name> {
        let special = &self.theory.special_atoms;
        let names = ["p", "q", "r", "r₁", "r₂", "r₃", "r₄"].map(|name| Variable::atom(name).name);
        let ordinary = names.into_iter().filter(|name| !special.contains(name)).take(3);
        ordinary.chain(special.iter().copied()).collect()
    }

    fn value(&self, letter: Variable, sorts: &VariableSorts, rng: &mut Rng) -> Term {
        match self.floors.iter().find(|(natural, _)| *natural == letter) {
            Some((_, floor)) => Term::Number(floor + rng.i64(0..3) * rng.i64(0..6) + rng.i64(0..2)),
            None if letter.kind == VariableKind::Atom => atom_term(self.atoms()[rng.usize(..3)]),
            None => self.of_sort(sorts.of(letter), rng.u32(0..6), rng),
        }
    }

    fn of_sort(&self, sort: Sort, depth: u32, rng: &mut Rng) -> Term {
        let mut constructors = self.theory.constructors(sort);
        if depth == 0 || rng.u8(..5) == 0 {
            constructors.retain(|constructor| !constructor.fields.contains(&sort));
            if sort == Sort::Formula {
                return atom_term(rng.choice(self.atoms()).unwrap());
            }
        }
        match rng.choice(constructors) {
            Some(constructor) => {
                let field = |field: &Sort| self.of_sort(*field, depth.saturating_sub(1), rng);
                Term::new(constructor.head, constructor.fields.iter().map(field))
            }
            None if sort == Sort::Function => {
                let head = rng.choice([Head::Add, Head::Multiply, Head::Test(Relation::Less)]);
                let letter = Term::from(Variable::meta("x"));
                let body = Term::binary(head.unwrap(), letter.clone(), Term::Number(rng.i64(0..4)));
                Term::binary(Head::Lambda, letter, body)
            }
            None => Term::Number(rng.i64(-4..7)),
        }
    }
}

fn atom_term(name: Name) -> Term {
    Term::constant(Head::Atom(name))
}
