//! Works out terms on concrete values, the plain way. It must import nothing from the kernel.
//!
//! It has its own numbers, matching and truth tables, and ignores the clauses of valuations.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

use num_rational::Ratio;
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedSub};

use crate::exercise::Theory;
use crate::term::{Claim, Connective, Head, Name, Relation, Symbol, Term, Variable, VariableKind};

type Fraction = Ratio<i128>;

/// Calls and summands for one term. A definition may loop.
const FUEL: u32 = 2_000;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Value {
    Number(Fraction),
    Built(Head, Vec<Value>),
    Set(BTreeSet<Value>),
    Function(Variable, Term),
}

type Scope = Vec<(Variable, Value)>;

/// A value for each letter, and for each valuation at each atom.
#[derive(Clone, Debug, Default)]
pub struct World {
    pub letters: Scope,
    pub truths: BTreeMap<(Symbol, Name), bool>,
    /// For terms that are known to have a value.
    pub extra_fuel: u32,
}

impl World {
    /// `None` where the term has no value, or none that can be worked out.
    pub fn value(&self, theory: &Theory, term: &Term) -> Option<Value> {
        let fuel = Cell::new(FUEL + self.extra_fuel);
        Evaluator { theory, world: self, fuel }.value(term, &self.letters)
    }

    pub fn holds(&self, theory: &Theory, claim: &Claim) -> Option<bool> {
        related(
            &self.value(theory, &claim.left)?,
            claim.relation,
            &self.value(theory, &claim.right)?,
        )
    }
}

struct Evaluator<'e> {
    theory: &'e Theory,
    world: &'e World,
    fuel: Cell<u32>,
}

impl Evaluator<'_> {
    fn value(&self, term: &Term, scope: &Scope) -> Option<Value> {
        let head = match term {
            Term::Number(number) => return Some(whole(i128::from(*number))),
            Term::Variable(letter) => {
                return scope.iter().rfind(|(name, _)| name == letter).map(|(_, to)| to.clone());
            }
            Term::Node(node) => node.head,
        };
        match (head, term.arguments()) {
            (Head::Lambda, [letter, body]) => {
                Some(Value::Function(letter.as_variable()?, body.clone()))
            }
            (Head::If, [test, yes, no]) => match self.value(test, scope)? {
                Value::Built(Head::Truth(holds), _) => {
                    self.value(if holds { yes } else { no }, scope)
                }
                _ => None,
            },
            (Head::Sum, [index, first, last, summand]) => {
                let bound = |term| self.value(term, scope)?.as_whole();
                self.sum(index.as_variable()?, bound(first)?..=bound(last)?, summand, scope)
            }
            (_, arguments) => {
                let values = arguments.iter().map(|argument| self.value(argument, scope));
                self.apply(head, values.collect::<Option<_>>()?)
            }
        }
    }

    fn burn(&self) -> Option<()> {
        self.fuel.set(self.fuel.get().checked_sub(1)?);
        Some(())
    }

    fn sum(
        &self,
        index: Variable,
        range: std::ops::RangeInclusive<i128>,
        summand: &Term,
        scope: &Scope,
    ) -> Option<Value> {
        range.into_iter().try_fold(whole(0), |total, number| {
            self.burn()?;
            let inner = [scope.clone(), vec![(index, whole(number))]].concat();
            self.apply(Head::Add, vec![total, self.value(summand, &inner)?])
        })
    }

    fn apply(&self, head: Head, values: Vec<Value>) -> Option<Value> {
        use Value::{Built, Function, Number, Set};
        Some(match (head, values.as_slice()) {
            (Head::Function(symbol), _) => self.call(symbol, &values)?,
            (Head::Constructor(_) | Head::Connective(_) | Head::Atom(_) | Head::Truth(_), _) => {
                Built(head, values)
            }
            (Head::Set, _) => Set(values.into_iter().collect()),
            (Head::Test(relation), [a, b]) => Built(Head::Truth(related(a, relation, b)?), vec![]),
            (Head::Apply, [Function(letter, body), argument]) => {
                self.value(body, &vec![(*letter, argument.clone())])?
            }
            (Head::Substitute, [new, atom @ Built(Head::Atom(_), _), formula]) => {
                formula.with(new, atom)
            }
            (Head::Size, [Set(members)]) => whole(members.len() as i128),
            (Head::Union, [Set(a), Set(b)]) => Set(a | b),
            (Head::Intersection, [Set(a), Set(b)]) => Set(a & b),
            (Head::Difference, [Set(a), Set(b)]) => Set(a - b),
            (Head::Negate, [Number(a)]) => Number(-a),
            (_, [Number(a), Number(b)]) => Number(calculate(head, a, b)?),
            _ => return None,
        })
    }

    fn call(&self, symbol: Symbol, values: &[Value]) -> Option<Value> {
        self.burn()?;
        let function = self.theory.function(symbol)?;
        if function.is_valuation {
            let of_atom = |atom| self.world.truths.get(&(symbol, atom)).copied();
            return Some(whole(i128::from(truth(&values[0], &of_atom)?)));
        }
        let (body, scope) = function.clauses.iter().find_map(|clause| {
            let mut scope = Scope::new();
            fit(clause.left.arguments(), values, &mut scope).then_some((&clause.body, scope))
        })?;
        self.value(body, &scope)
    }
}

impl Value {
    fn as_whole(&self) -> Option<i128> {
        match self {
            Value::Number(number) if number.is_integer() => Some(number.to_integer()),
            _ => None,
        }
    }

    fn with(&self, new: &Value, old: &Value) -> Value {
        match self {
            _ if self == old => new.clone(),
            Value::Built(head, parts) => {
                Value::Built(*head, parts.iter().map(|part| part.with(new, old)).collect())
            }
            _ => self.clone(),
        }
    }

    fn atoms(&self) -> Vec<Name> {
        match self {
            Value::Built(Head::Atom(name), _) => vec![*name],
            Value::Built(_, parts) => parts.iter().flat_map(Value::atoms).collect(),
            _ => Vec::new(),
        }
    }
}

fn whole(number: i128) -> Value {
    Value::Number(number.into())
}

fn calculate(head: Head, a: &Fraction, b: &Fraction) -> Option<Fraction> {
    match head {
        Head::Add => a.checked_add(b),
        Head::Subtract => a.checked_sub(b),
        Head::Multiply => a.checked_mul(b),
        Head::Divide if *b.numer() != 0 => a.checked_div(b),
        Head::Min => Some(*a.min(b)),
        Head::Max => Some(*a.max(b)),
        Head::Power if b.is_integer() && b.numer().abs() < 2_000 => {
            let step = if *b.numer() < 0 { Head::Divide } else { Head::Multiply };
            (0..b.numer().abs()).try_fold(1.into(), |power, _| calculate(step, &power, a))
        }
        _ => None,
    }
}

fn fit(patterns: &[Term], values: &[Value], scope: &mut Scope) -> bool {
    patterns.iter().zip(values).all(|(pattern, value)| match (pattern, pattern.arguments()) {
        (Term::Number(number), _) => *value == whole(i128::from(*number)),
        (Term::Variable(letter), _) => {
            scope.push((*letter, value.clone()));
            letter.kind != VariableKind::Atom || matches!(value, Value::Built(Head::Atom(_), _))
        }
        (_, [letter, Term::Number(step)]) if pattern.head() == Some(Head::Add) => {
            let before = value.as_whole().map(|number| number - i128::from(*step));
            before.is_some_and(|before| {
                before >= 0 && fit(std::slice::from_ref(letter), &[whole(before)], scope)
            })
        }
        (_, inner) => match value {
            Value::Built(head, parts) => pattern.head() == Some(*head) && fit(inner, parts, scope),
            _ => false,
        },
    })
}

fn truth(formula: &Value, of_atom: &impl Fn(Name) -> Option<bool>) -> Option<bool> {
    let (connective, parts) = match formula {
        Value::Built(Head::Atom(name), _) => return of_atom(*name),
        Value::Built(Head::Connective(connective), parts) => (connective, parts),
        _ => return None,
    };
    // A row is the parts' values as a binary number, and a table has a bit for each row.
    let row =
        parts.iter().try_fold(0, |row, part| Some(2 * row + u8::from(truth(part, of_atom)?)))?;
    let table = match connective {
        Connective::Falsum => 0b0,
        Connective::Verum => 0b1,
        Connective::Not => 0b01,
        Connective::And => 0b1000,
        Connective::Or => 0b1110,
        Connective::Implies => 0b1011,
        Connective::Iff => 0b1001,
        Connective::Xor => 0b0110,
        Connective::Nand => 0b0111,
        Connective::Nor => 0b0001,
    };
    Some(table >> row & 1 == 1)
}

fn equivalent(left: &Value, right: &Value) -> Option<bool> {
    let atoms = Vec::from_iter(BTreeSet::from_iter([left.atoms(), right.atoms()].concat()));
    (0..1u32 << atoms.len()).try_fold(true, |so_far, row| {
        let of_atom = |atom| Some(row >> atoms.binary_search(&atom).ok()? & 1 == 1);
        Some(so_far && truth(left, &of_atom)? == truth(right, &of_atom)?)
    })
}

fn related(left: &Value, relation: Relation, right: &Value) -> Option<bool> {
    use Value::{Number, Set};
    Some(match (relation, left, right) {
        (Relation::Equal, ..) => left == right,
        (Relation::Equivalent, ..) => equivalent(left, right)?,
        (Relation::Less, Number(a), Number(b)) => a < b,
        (Relation::AtMost, Number(a), Number(b)) => a <= b,
        (Relation::Greater, Number(a), Number(b)) => a > b,
        (Relation::AtLeast, Number(a), Number(b)) => a >= b,
        (Relation::Subset, Set(a), Set(b)) => a.is_subset(b),
        (Relation::Superset, Set(a), Set(b)) => b.is_subset(a),
        (Relation::Divides, Number(a), Number(b)) => calculate(Head::Divide, b, a)?.is_integer(),
        _ => return None,
    })
}
