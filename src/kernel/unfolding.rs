//! Applies the clauses of a definition.

use super::normal::{Env, Normaliser};
use super::number::Number;
use super::{Limit, Source};
use crate::term::{Bindings, Head, Term, VariableKind};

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
                    _ => {
                        // No clause takes a fraction apart, and no letter can change that.
                        let stuck = term.with_arguments(arguments);
                        self.has_met_undefined |= !stuck.has_variable();
                        return Ok(Unfolded::Stuck(stuck));
                    }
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
}

/// Whether an argument holds the index of a sum, and the clause has a sum of its own.
fn would_capture(body: &Term, bindings: &Bindings) -> bool {
    let is_index = |part: &Term| {
        part.as_variable().is_some_and(|variable| variable.kind == VariableKind::Index)
    };
    body.has_head(Head::Sum)
        && bindings.iter().any(|(_, value)| value.any(&mut |part| is_index(part)))
}
