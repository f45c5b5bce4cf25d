//! The words around an exercise on the students' sheet. The reader knows them too, so that it never
//! takes them for an answer.

use super::{Assignment, Exercise, Function, Sort, Task};
use crate::term::{Fixity, Symbol};

impl Assignment {
    /// The exercise that asks for a definition of `symbol`.
    pub fn asker_of(&self, symbol: Symbol) -> Option<&Exercise> {
        let asks =
            |one: &&Exercise| matches!(one.task, Task::Define(key) if key.name == symbol.name);
        self.exercises.iter().find(asks)
    }

    /// What `exercise` is worth, and what it is about, in plain sentences.
    pub fn introduction(&self, exercise: &Exercise) -> String {
        let unit = if exercise.points == 1.0 { "point" } else { "points" };
        let mut sentences = vec![format!("This exercise is worth {} {unit}.", exercise.points)];
        sentences.extend(exercise.language());
        sentences
            .extend(exercise.functions().filter_map(|function| self.meaning(exercise, function)));
        sentences.join(" ")
    }

    /// For a function whose clauses are not shown.
    fn meaning(&self, exercise: &Exercise, function: &Function) -> Option<String> {
        let name = spoken(function.symbol);
        match self.asker_of(function.symbol) {
            Some(asker) if asker.id != exercise.id => {
                Some(format!("The function {name} is that of exercise {}.", asker.id))
            }
            Some(_) if exercise.text.is_none() => {
                Some(format!("Give an inductive definition of {name}."))
            }
            _ => function
                .is_valuation
                .then(|| format!("{name} is a valuation, with the values 0 and 1.")),
        }
    }
}

impl Exercise {
    fn language(&self) -> Option<String> {
        let theory = &self.theory;
        let sort = match &self.task {
            Task::Prove(theorem) => theorem.sort,
            Task::Define(symbol) => {
                theory.function(*symbol).map(|key| key.parameters[key.recursion_parameter()])?
            }
        };
        match sort {
            Sort::Formula => {
                let signs: Vec<&str> = theory.connectives.iter().map(|one| one.sign()).collect();
                let fixed = theory.special_atoms.iter();
                let fixed: String =
                    fixed.map(|atom| format!(" The letter {atom} names one fixed atom.")).collect();
                Some(format!("Formulas are built from atoms with {}.{fixed}", signs.join(", ")))
            }
            Sort::Data(_) => {
                let forms: Vec<String> =
                    theory.cases(sort, 0, &[]).iter().map(ToString::to_string).collect();
                Some(format!(
                    "The possible forms of {} are {}.",
                    theory.describe(sort),
                    forms.join(" and ")
                ))
            }
            _ => None,
        }
    }
}

/// "len", or "φ*" for a sign that cannot stand alone.
pub fn spoken(symbol: Symbol) -> String {
    match symbol.fixity {
        Fixity::Postfix => format!("φ{}", symbol.name),
        _ => symbol.name.clone(),
    }
}
