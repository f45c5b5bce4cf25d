//! Joins each exercise's keys with the defaults, and reads its mathematics.

use super::claims::{read_claim, settle};
use super::file::{Justifications, Keys, Text};
use super::line::Line;
use super::notation::for_students;
use super::symbols::{asked_symbol, defined_symbol};
use super::theory::Fact;
use super::valuation::valuation;
use super::{Assignment, Exercise, Fault, Function, Sort, Task, Theorem, Theory};
use super::{clauses, data, lemmas};
use crate::syntax::{Lexer, Notation, tokenize};
use crate::term::{Connective, Fixity, Head, Name, Symbol, Term};

const DEFAULT_POINTS: f64 = 10.0;
const DEFAULT_CONNECTIVES: [Connective; 4] =
    [Connective::Not, Connective::And, Connective::Or, Connective::Implies];
const NO_VARIABLE: &str =
    "the theorem has no variable to do induction on; p, q and r stand for atoms";
const SEVERAL_VARIABLES: &str =
    "the theorem has several variables; name the one to do induction on with `induction`";

pub fn assignment(file: &str, top: &Keys) -> Result<Assignment, Vec<Fault>> {
    let tables = top.exercise.as_ref().map_or(&[][..], |tables| tables.get_ref());
    let mut faults = Vec::new();
    if tables.is_empty() {
        faults.push(Fault::at(file, 0, "there is no [[exercise]] in this file"));
    }
    let mut exercises: Vec<Exercise> = Vec::new();
    for (index, table) in tables.iter().enumerate() {
        let scope = Scope { file, top, own: table.get_ref(), offset: table.span().start };
        match scope.exercise(index + 1, &exercises) {
            Ok(exercise) => exercises.push(exercise),
            // A fault in the defaults shows in every exercise.
            Err(fault) if faults.contains(&fault) => {}
            Err(fault) => faults.push(fault),
        }
    }
    if !faults.is_empty() {
        return Err(faults);
    }
    Ok(Assignment {
        title: top.title.as_ref().map(|title| title.get_ref().clone()),
        exercises,
        vocabulary: top
            .vocabulary
            .as_ref()
            .map(|words| words.get_ref().clone())
            .unwrap_or_default(),
    })
}

/// One `[[exercise]]` with the defaults behind it.
struct Scope<'a> {
    file: &'a str,
    top: &'a Keys,
    own: &'a Keys,
    offset: usize,
}

impl<'a> Scope<'a> {
    fn key<T>(&self, get: impl Fn(&'a Keys) -> &'a Option<T>) -> Option<&'a T> {
        get(self.own).as_ref().or(get(self.top).as_ref())
    }

    fn line(&self, value: &'a Text) -> Line<'a> {
        Line::whole(self.file, value)
    }

    fn exercise(&self, number: usize, earlier: &[Exercise]) -> Result<Exercise, Fault> {
        let misplaced = [
            ("title", self.own.title.as_ref().map(|key| key.span())),
            ("vocabulary", self.own.vocabulary.as_ref().map(|key| key.span())),
            ("exercise", self.own.exercise.as_ref().map(|key| key.span())),
        ];
        if let Some((key, Some(span))) = misplaced.into_iter().find(|(_, span)| span.is_some()) {
            return Err(Fault::at(
                self.file,
                span.start,
                format!("`{key}` belongs at the top, above the first [[exercise]]"),
            ));
        }
        let id = self.id(number, earlier)?;
        let points = match self.key(|keys| &keys.points) {
            Some(points) if !(0.0..=1e6).contains(points.get_ref()) => {
                return Err(Fault::at(
                    self.file,
                    points.span().start,
                    "`points` must be from 0 to 1000000",
                ));
            }
            points => points.map_or(DEFAULT_POINTS, |points| *points.get_ref()),
        };
        let (mut theory, notation) = self.theory()?;
        let keys =
            if self.own.prove.is_some() || self.own.define.is_some() { self.own } else { self.top };
        let (task, line) = match (&keys.prove, &keys.define) {
            (Some(text), None) => {
                (Task::Prove(self.theorem(&self.line(text), &theory, &notation)?), self.line(text))
            }
            (None, Some(text)) => {
                (Task::Define(asked_symbol(&self.line(text), &theory, &notation)?), self.line(text))
            }
            (Some(_), Some(text)) => {
                return Err(self.line(text).fault("an exercise has `prove` or `define`, not both"));
            }
            (None, None) => {
                return Err(Fault::at(
                    self.file,
                    self.offset,
                    format!("exercise {id} needs `prove` or `define`"),
                ));
            }
        };
        let notation = for_students(notation, &task, &theory);
        if !notation.formulas {
            theory.connectives.clear();
        }
        if let Task::Prove(theorem) = &task {
            lemmas::add_earlier_theorems(&mut theory, theorem, earlier);
        }
        Ok(Exercise {
            id,
            points,
            text: self.key(|keys| &keys.text).cloned(),
            task,
            position: line.position(),
            theory,
            notation,
            requires_justifications: self.key(|keys| &keys.justifications)
                == Some(&Justifications::Required),
            rubrics: self.top.rubric.iter().chain(&self.own.rubric).cloned().collect(),
        })
    }

    fn id(&self, number: usize, earlier: &[Exercise]) -> Result<String, Fault> {
        let given = self.key(|keys| &keys.id);
        let fault = |cause: &str| {
            Fault::at(self.file, given.map_or(self.offset, |id| id.span().start), cause)
        };
        let id = match given.map(|id| id.get_ref()) {
            None => number.to_string(),
            Some(toml::Value::Integer(number)) => number.to_string(),
            Some(toml::Value::String(text)) if !text.trim().is_empty() => text.trim().to_owned(),
            Some(_) => return Err(fault("`id` must be a whole number or some text in quotes")),
        };
        if earlier.iter().any(|exercise| exercise.is_called(&id)) {
            return Err(fault(&format!("an earlier exercise has the id `{id}` too")));
        }
        Ok(id)
    }

    fn connectives(&self) -> Result<Vec<Connective>, Fault> {
        let Some(listed) = self.key(|keys| &keys.connectives) else {
            return Ok(DEFAULT_CONNECTIVES.into());
        };
        let mut connectives = Vec::new();
        for text in listed {
            let formulas = Notation { formulas: true, ..Notation::default() };
            let probes = ["SIGN A", "A SIGN A", "SIGN"]
                .map(|probe| probe.replace("SIGN", text.get_ref()).replace("! ", "!"));
            let parsed = probes.iter().find_map(|probe| {
                crate::syntax::parse(&tokenize(&Lexer::all(probe), &formulas), &formulas)
                    .ok()
                    .filter(Term::is_constructed)
            });
            match parsed.and_then(|term| term.head()) {
                Some(Head::Connective(connective)) if connectives.contains(&connective) => {}
                Some(Head::Connective(connective)) => connectives.push(connective),
                _ => {
                    let known = Connective::ALL.map(Connective::sign).join(" ");
                    return Err(self.line(text).fault(format!(
                        "`{}` is not a connective; the choices are {known}",
                        text.get_ref()
                    )));
                }
            }
        }
        Ok(connectives)
    }

    fn special_atoms(&self, listed: Option<&'a Vec<Text>>) -> Result<Vec<Name>, Fault> {
        let atom =
            |text: &'a Text| match tokenize(&Lexer::all(text.get_ref()), &Notation::default())
                .as_slice()
            {
                [only] if let Some(variable) = only.token.as_variable() => Ok(variable.name),
                _ => Err(self
                    .line(text)
                    .fault("an atom is named by one letter, with or without an index")),
            };
        listed.into_iter().flatten().map(atom).collect()
    }

    /// The theory, and the notation in which the teacher's own text is read.
    fn theory(&self) -> Result<(Theory, Notation), Fault> {
        let both = |get: fn(&'a Keys) -> &'a Option<Text>| {
            [self.own, self.top].map(|keys| Line::each(self.file, get(keys).as_ref()))
        };
        let [own_data, top_data] = both(|keys| &keys.data);
        let mut theory = Theory {
            types: data::read(&[top_data, own_data].concat())?,
            connectives: self.connectives()?,
            special_atoms: self.special_atoms(self.key(|keys| &keys.special_atoms))?,
            ..Theory::default()
        };
        let mut notation = Notation {
            special_atoms: theory.special_atoms.clone(),
            formulas: theory.types.is_empty() && self.key(|keys| &keys.connectives).is_some(),
            sets: true,
            powers: true,
            divisibility: true,
            only_mathematics: true,
            ..Notation::default()
        };
        theory
            .types
            .iter()
            .flat_map(|data| &data.constructors)
            .for_each(|constructor| notation.add(constructor.head));
        for name in self.key(|keys| &keys.valuations).into_iter().flatten() {
            let symbol = Symbol::new(name.get_ref().trim(), 1, Fixity::Call);
            theory.functions.push(valuation(symbol, self.line(name).position()));
            notation.add(Head::Function(symbol));
        }
        let [own_clauses, top_clauses] = both(|keys| &keys.definitions);
        for line in top_clauses.iter().chain(&own_clauses) {
            let symbol = defined_symbol(line)?;
            if notation.exactly(&symbol.name.replace('_', "")).is_none() {
                let parameters = vec![Sort::Any; symbol.arity];
                theory.functions.push(Function {
                    symbol,
                    parameters,
                    result: Sort::Any,
                    clauses: Vec::new(),
                    is_valuation: false,
                });
                notation.add(Head::Function(symbol));
            }
            if theory.functions.len() > Theory::MAX_FUNCTIONS {
                return Err(line.fault(format!(
                    "an exercise can have at most {} functions",
                    Theory::MAX_FUNCTIONS
                )));
            }
        }
        // Inherited text keeps its top-level meaning, whatever atoms the exercise makes special.
        let inherited = Notation {
            special_atoms: self.special_atoms(self.top.special_atoms.as_ref())?,
            ..notation.clone()
        };
        let lines = own_clauses
            .iter()
            .map(|line| (line, &notation))
            .chain(top_clauses.iter().map(|line| (line, &inherited)));
        let written = lines
            .map(|(line, notation)| Ok((read_claim(line, notation)?, *line)))
            .collect::<Result<Vec<_>, Fault>>()?;
        clauses::define(&mut theory, &written)?;
        for (keys, notation) in [(self.top, &inherited), (self.own, &notation)] {
            for (name, text) in &keys.given {
                let line = self.line(text);
                let (claim, _) = settle(&theory, &read_claim(&line, notation)?, &line)?;
                if theory.facts.len() == Theory::MAX_FACTS {
                    return Err(line.fault(format!(
                        "an exercise can have at most {} given facts",
                        Theory::MAX_FACTS
                    )));
                }
                theory.facts.push(Fact {
                    name: name.clone(),
                    claim,
                    position: line.position(),
                    proved_for: None,
                });
            }
        }
        Ok((theory, notation))
    }

    fn theorem(&self, line: &Line, theory: &Theory, notation: &Notation) -> Result<Theorem, Fault> {
        let (claim, sorts) = settle(theory, &read_claim(line, notation)?, line)?;
        if claim.any(|part| part.head() == Some(Head::Generic)) {
            return Err(line.fault("a theorem cannot hold □"));
        }
        let variables: Vec<_> = claim
            .variables()
            .into_iter()
            .filter(|one| Term::from(*one).as_metavariable().is_some())
            .collect();
        let variable = if let Some(text) = self.key(|keys| &keys.induction) {
            let named = tokenize(&Lexer::all(text.get_ref()), notation);
            let is_named = |one| named.len() == 1 && named[0].token.as_variable() == Some(one);
            let found = variables.iter().find(|one| is_named(**one));
            *found.ok_or_else(|| {
                self.line(text)
                    .fault(format!("`{}` is not a variable of the theorem {claim}", text.get_ref()))
            })?
        } else {
            let inductive: Vec<_> =
                variables.iter().filter(|one| sorts.of(**one).is_inductive()).collect();
            match (inductive.as_slice(), variables.as_slice()) {
                (&[only], _) | (_, [only]) => *only,
                (_, []) => return Err(line.fault(NO_VARIABLE)),
                _ => return Err(line.fault(SEVERAL_VARIABLES)),
            }
        };
        let sort = sorts.of(variable);
        if !sort.is_inductive() && sort != Sort::Number {
            return Err(line.fault(format!(
                "{variable} is not a formula, a natural number or of a type in `data`"
            )));
        }
        let from = self.key(|keys| &keys.from).map_or(0, |from| i64::from(*from.get_ref()));
        Ok(Theorem { claim, variable, sort, from })
    }
}
