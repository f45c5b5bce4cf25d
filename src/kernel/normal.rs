//! Normal forms: unfolds the allowed definitions, and rewrites with known equations.

use super::number::Number;
use super::ranges::{Floors, Interval, can_make_a_fraction, interval};
use super::{Kernel, Limit, Polynomial, Source, Sources, effort};
use crate::exercise::Sort;
use crate::term::{Arguments, Bindings, Head, Relation, Term, Variable, VariableKind, bound};

/// Subterms visited for one claim.
const MAX_STEPS: u32 = 100_000;
/// Bounds the stack, and with [`MAX_SIZE`] the depth of every term made.
const MAX_DEPTH: u32 = 700;
const MAX_SIZE: u32 = 2_000;

pub type Env<'b> = &'b [(Variable, Term)];

pub struct Normaliser<'k> {
    pub kernel: &'k Kernel<'k>,
    pub floors: &'k Floors,
    pub allowed: Sources,
    pub used: Sources,
    /// True equations, each from a normal form to something simpler.
    pub rules: Vec<(Term, Term)>,
    pub steps: u32,
    /// It met something without a value, such as `1/0`, which a factor 0 may since have hidden.
    pub has_met_undefined: bool,
    depth: u32,
}

enum Match {
    Yes,
    No,
    /// It depends on what a variable stands for, so no later clause may be tried.
    Unknown,
}

pub enum Unfolded<'k> {
    Body(&'k Term, Bindings),
    Stuck(Term),
}

impl<'k> Normaliser<'k> {
    pub fn new(kernel: &'k Kernel<'k>, floors: &'k Floors, allowed: Sources) -> Normaliser<'k> {
        Normaliser {
            kernel,
            floors,
            allowed,
            used: Sources::NONE,
            rules: Vec::new(),
            steps: 0,
            has_met_undefined: false,
            depth: 0,
        }
    }

    /// Runs one level of a recursion within the budgets.
    pub fn deeper<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, Limit>,
    ) -> Result<T, Limit> {
        effort::spend(1 + self.rules.len() / 16)?;
        self.steps += 1;
        if self.steps > MAX_STEPS || self.depth > MAX_DEPTH {
            return Err(Limit::Expansion);
        }
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }

    /// Whether `source` is allowed, noting that it is then used.
    pub fn draw_on(&mut self, source: Sources) -> bool {
        self.used |= source & self.allowed;
        self.allowed.meets(source)
    }

    pub fn rule_for(&self, term: &Term) -> Option<Term> {
        self.rules.iter().find(|(from, _)| from == term).map(|(_, to)| to.clone())
    }

    fn after_rules(&mut self, term: Term) -> Result<Term, Limit> {
        match self.rule_for(&term) {
            Some(simpler) => self.deeper(|this| this.value(&simpler, &[])),
            None if term.size() > MAX_SIZE => Err(Limit::Expansion),
            None => Ok(term),
        }
    }

    /// The normal form of `term`, whose variables have the normal values in `env` or stand for themselves.
    pub fn value(&mut self, term: &Term, env: Env) -> Result<Term, Limit> {
        let node = match term {
            Term::Number(_) => return Ok(term.clone()),
            Term::Variable(variable) => {
                return bound(env, *variable)
                    .map_or_else(|| self.after_rules(term.clone()), |value| Ok(value.clone()));
            }
            Term::Node(node) => node,
        };
        if self.kernel.theory.sort_of(term) == Sort::Number {
            return Ok(self.polynomial(term, env)?.to_term());
        }
        self.deeper(|this| match node.head {
            Head::Function(_) => match this.unfold(term, env)? {
                Unfolded::Body(body, bindings) => this.value(body, &bindings),
                Unfolded::Stuck(stuck) => this.after_rules(stuck),
            },
            Head::If => match this.outcome_of(&node.arguments[0], env)? {
                Some(holds) => this.value(&node.arguments[if holds { 1 } else { 2 }], env),
                _ => {
                    this.with_normal_arguments(term, env).and_then(|stuck| this.after_rules(stuck))
                }
            },
            Head::Lambda => Ok(term.clone()),
            _ => {
                let built = this.with_normal_arguments(term, env)?;
                let simplified = this.simplify(built)?;
                this.after_rules(simplified)
            }
        })
    }

    /// Whether the condition of an `if` holds, where that is settled.
    pub fn outcome_of(&mut self, test: &Term, env: Env) -> Result<Option<bool>, Limit> {
        let test = self.value(test, env)?;
        if let Some(Head::Truth(holds)) = test.head() {
            return Ok(Some(holds));
        }
        self.has_met_undefined |= self.kernel.theory.sort_of(&test) == Sort::Number;
        Ok(None)
    }

    pub fn with_normal_arguments(&mut self, term: &Term, env: Env) -> Result<Term, Limit> {
        let arguments = self.values(term.arguments(), env)?;
        Ok(term.with_arguments(arguments))
    }

    fn values(&mut self, terms: &[Term], env: Env) -> Result<Arguments, Limit> {
        let mut values = Arguments::new();
        for term in terms {
            values.push(self.value(term, env)?);
        }
        Ok(values)
    }

    /// Applies the first clause that surely matches, if its definition is allowed.
    pub fn unfold(&mut self, term: &Term, env: Env) -> Result<Unfolded<'k>, Limit> {
        let arguments = self.values(term.arguments(), env)?;
        let theory = self.kernel.theory;
        let position = term.function().and_then(|symbol| theory.position_of(symbol));
        if let Some(position) =
            position.filter(|at| self.allowed.meets(Source::Definition(*at).into()))
        {
            let function = &theory.functions[position];
            for clause in &function.clauses {
                let mut bindings = Bindings::new();
                match self.match_all(clause.left.arguments(), &arguments, &mut bindings)? {
                    Match::Yes if !would_capture(&clause.body, &bindings) => {
                        self.used |= Source::Definition(position).into();
                        return Ok(Unfolded::Body(&clause.body, bindings));
                    }
                    Match::No => {}
                    _ => return Ok(Unfolded::Stuck(term.with_arguments(arguments))),
                }
            }
            self.has_met_undefined |= !function.is_valuation;
        }
        Ok(Unfolded::Stuck(term.with_arguments(arguments)))
    }

    fn match_all(
        &mut self,
        patterns: &[Term],
        values: &[Term],
        bindings: &mut Bindings,
    ) -> Result<Match, Limit> {
        let mut outcome = Match::Yes;
        for (pattern, value) in patterns.iter().zip(values) {
            match self.match_one(pattern, value, bindings)? {
                Match::No => return Ok(Match::No),
                Match::Unknown => outcome = Match::Unknown,
                Match::Yes => {}
            }
        }
        Ok(outcome)
    }

    fn match_one(
        &mut self,
        pattern: &Term,
        value: &Term,
        bindings: &mut Bindings,
    ) -> Result<Match, Limit> {
        // In a claim, a variable for atoms stands for those that are not special.
        let is_known =
            value.is_atom() || value.is_constructed() && value.head() != Some(Head::Generic);
        Ok(match (pattern, pattern.arguments()) {
            (Term::Variable(variable), _)
                if variable.kind != VariableKind::Atom || value.is_atom() =>
            {
                bindings.push((*variable, value.clone()));
                Match::Yes
            }
            (Term::Number(_), _) if pattern == value => Match::Yes,
            (Term::Number(number), _) => {
                let differs = matches!(value, Term::Number(_))
                    || self.range(value).low > Some(Number::whole(*number)?);
                if differs { Match::No } else { Match::Unknown }
            }
            (_, [Term::Variable(variable), Term::Number(step)])
                if pattern.head() == Some(Head::Add) =>
            {
                let mut before = self.polynomial(value, &[])?;
                before.add_constant(Number::whole(*step)?.negated())?;
                let before = before.to_term();
                if !self.range(&before).is_at_least(Number::ZERO) || !self.is_whole(&before) {
                    return Ok(if matches!(value, Term::Number(_)) {
                        Match::No
                    } else {
                        Match::Unknown
                    });
                }
                bindings.push((*variable, before));
                Match::Yes
            }
            _ if !is_known => Match::Unknown,
            (Term::Node(_), patterns) if pattern.head() == value.head() => {
                self.match_all(patterns, value.arguments(), bindings)?
            }
            _ => Match::No,
        })
    }

    /// The built-in operations, on arguments in normal form.
    fn simplify(&mut self, term: Term) -> Result<Term, Limit> {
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

    pub fn range(&self, term: &Term) -> Interval {
        let Kernel { theory, ranges, .. } = self.kernel;
        let of_function = |term: &Term| Some(ranges[theory.position_of(term.function()?)?]);
        interval(term, self.floors, &of_function).unwrap_or(Interval::ANY)
    }

    /// Whether `term` is surely a whole number.
    pub fn is_whole(&self, term: &Term) -> bool {
        let all_whole = |terms: &[Term]| terms.iter().all(|argument| self.is_whole(argument));
        match (term.head(), term.arguments()) {
            (Some(Head::Function(symbol)), arguments) => {
                self.kernel.theory.position_of(symbol).is_some_and(|at| self.kernel.integral[at])
                    && all_whole(arguments)
            }
            (Some(Head::Power), [_, exponent])
                if !self.range(exponent).is_at_least(Number::ZERO) =>
            {
                false
            }
            (Some(Head::Sum), [.., summand]) if can_make_a_fraction(summand) => false,
            (Some(Head::Divide), _) => false,
            (_, arguments) => all_whole(arguments),
        }
    }

    pub fn polynomial(&mut self, term: &Term, env: Env) -> Result<Polynomial, Limit> {
        let mut sum = Polynomial::zero();
        self.add_to(&mut sum, term, env, Number::ONE)?;
        Ok(sum)
    }
}

/// Whether an argument holds the index of a sum, and the clause has a sum of its own.
fn would_capture(body: &Term, bindings: &Bindings) -> bool {
    let is_index = |part: &Term| {
        part.as_variable().is_some_and(|variable| variable.kind == VariableKind::Index)
    };
    body.has_head(Head::Sum)
        && bindings.iter().any(|(_, value)| value.any(&mut |part| is_index(part)))
}

/// Whether two normal forms are different things, whatever their variables stand for.
pub fn surely_differ(left: &Term, right: &Term) -> bool {
    let is_known = |term: &Term| {
        matches!(term, Term::Number(_))
            || term.is_atom()
            || term.is_constructed() && term.head() != Some(Head::Generic)
    };
    match (left, right) {
        (Term::Number(left), Term::Number(right)) => left != right,
        (Term::Variable(_), Term::Variable(_)) => false,
        _ if !is_known(left) || !is_known(right) => false,
        _ => {
            left.head() != right.head()
                || left.arguments().iter().zip(right.arguments()).any(|(a, b)| surely_differ(a, b))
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
