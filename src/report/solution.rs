//! Worked solutions, as a Markdown submission.

use super::style::{Row, Style};
use super::text::for_markdown;
use crate::check::listed;
use crate::exercise::{Exercise, Function, Shape, Sort, Theorem, Theory};
use crate::strategy::{Branch, Reason, Solution, WorkedCase};
use crate::term::{Claim, Head, Relation, Term};

pub fn heading(exercise: &Exercise) -> String {
    format!("## Exercise {}", for_markdown(&exercise.id))
}

/// The clauses as the teacher wrote them.
pub fn clauses(function: &Function) -> Vec<&Claim> {
    let mut clauses: Vec<_> = function.clauses.iter().collect();
    clauses.sort_by_key(|clause| clause.position);
    clauses.dedup_by_key(|clause| clause.position);
    clauses.iter().map(|clause| &clause.written).collect()
}

pub fn definition(function: &Function, style: Style) -> String {
    let written = clauses(function);
    let is_binary =
        |part: &Term| matches!(part.head(), Some(Head::Connective(one)) if one.arity() == 2);
    let others = match written.iter().any(|clause| clause.left.any(&mut |part| is_binary(part))) {
        true => "any other",
        false => "any",
    };
    let has_generic = written.iter().any(|clause| clause.left.has_head(Head::Generic));
    let remark =
        has_generic.then(|| format!("\n\nHere {} is {others} binary connective.", generic(style)));
    style.claims(&written) + &remark.unwrap_or_default()
}

fn generic(style: Style) -> &'static str {
    match style {
        Style::Latex => r"$\square$",
        Style::Unicode => "`□`",
    }
}

pub fn proof(theory: &Theory, theorem: &Theorem, solution: &Solution, style: Style) -> String {
    let page = Page { theory, theorem, style };
    let variable = style.term(&theorem.variable.into());
    let opening = format!("We prove {} by induction on {variable}.", style.claim(&theorem.claim));
    let mut blocks = vec![opening];
    blocks.extend(solution.base.iter().map(|case| page.case("Base case", case)));
    blocks.extend((!solution.inductive.is_empty()).then(|| page.hypothesis(solution)));
    blocks.extend(solution.inductive.iter().map(|case| page.case("Inductive case", case)));
    blocks.join("\n\n") + "\n\nThis completes the induction."
}

struct Page<'a> {
    theory: &'a Theory,
    theorem: &'a Theorem,
    style: Style,
}

impl Page<'_> {
    fn hypothesis(&self, solution: &Solution) -> String {
        let style = self.style;
        let mut quotients = solution.witnesses.iter().map(|letter| Term::from(*letter));
        let assumed = solution.hypotheses.iter().map(|claim| match quotients.next() {
            Some(quotient) => {
                let multiple = Term::binary(Head::Multiply, claim.left.clone(), quotient.clone());
                let equation = style.claim(&Claim::equation(claim.right.clone(), multiple));
                format!(
                    "{}, that is, {equation} for an integer {}",
                    style.claim(claim),
                    style.term(&quotient)
                )
            }
            None => style.claim(claim),
        });
        let others =
            self.theorem.other_variables().into_iter().map(|other| style.term(&other.into()));
        let for_all = Some(listed(others)).filter(|others| !others.is_empty());
        let for_all = for_all.map(|others| format!(", for all {others}")).unwrap_or_default();
        let assumed = match solution.witnesses.len() {
            0 => listed(assumed),
            _ => assumed.collect::<Vec<_>>().join(", and "),
        };
        format!("**Induction hypothesis.** {} {assumed}{for_all}.", self.assume(solution))
    }

    fn assume(&self, solution: &Solution) -> String {
        let previous = solution.inductive.first().and_then(|case| case.term.arguments().first());
        match previous.filter(|_| self.theorem.sort == Sort::Number) {
            Some(previous) => {
                let bound = Claim::new(
                    previous.clone(),
                    Relation::AtLeast,
                    Term::Number(self.theorem.from),
                );
                format!("Let {} and assume", self.style.claim(&bound))
            }
            None => "Assume".to_owned(),
        }
    }

    fn case(&self, label: &str, case: &WorkedCase) -> String {
        let goal = self.style.claim(&case.goal);
        let opening = format!("**{label}:** {}. To show: {goal}.", self.subject(case));
        let branches = case.branches.iter().map(|branch| self.branch(branch, &case.goal));
        let conclusion = (case.goal.relation == Relation::Divides).then(|| format!("So {goal}."));
        [opening].into_iter().chain(branches).chain(conclusion).collect::<Vec<_>>().join("\n\n")
    }

    fn subject(&self, case: &WorkedCase) -> String {
        let style = self.style;
        let term = style.term(&case.term);
        let connectives: Vec<String> =
            case.connectives.iter().map(|one| style.connective(*one)).collect();
        match (Shape::of(&case.term), connectives.split_last()) {
            (_, Some((last, rest))) => {
                format!("{term}, where {} is {} or {last}", generic(style), rest.join(", "))
            }
            (Some(Shape::Atom), _) if self.theory.special_atoms.is_empty() => {
                format!("an atom {term}")
            }
            (Some(Shape::Atom), _) => format!("any other atom {term}"),
            (Some(Shape::Built(Head::Atom(_))), _) => format!("the atom {term}"),
            _ if self.theorem.sort == Sort::Number => {
                style.claim(&Claim::equation(self.theorem.variable.into(), case.term.clone()))
            }
            _ => term,
        }
    }

    fn branch(&self, Branch { conditions, calculation }: &Branch, goal: &Claim) -> String {
        let steps = calculation.steps.iter();
        let mut rows: Vec<Row> =
            steps.map(|step| (step.relation, &step.term, step.reason.words(self.theory))).collect();
        if rows.is_empty() {
            let relation =
                if goal.relation == Relation::Divides { Relation::Equal } else { goal.relation };
            rows.push((relation, &calculation.start, Reason::Arithmetic.words(self.theory)));
        }
        let block = self.style.calculation(&calculation.start, &rows);
        match conditions.as_slice() {
            [] => block,
            _ => format!(
                "If {}:\n\n{block}",
                listed(conditions.iter().map(|one| self.style.claim(one)))
            ),
        }
    }
}
