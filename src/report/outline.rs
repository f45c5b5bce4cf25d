//! How a submission was read, for a teacher who doubts a mark. Nothing here says what is true.

use super::for_terminal;
use crate::exercise::Assignment;
use crate::reading::{
    Answer, Aside, Assumed, Body, Case, Chain, Cited, Definition, Placement, Proof, Reading,
    Submission,
};
use crate::syntax::Span;

/// Quotations are cut to this many characters.
const LONGEST_QUOTE: usize = 60;

struct Page<'p> {
    submission: &'p Submission,
    lines: Vec<String>,
}

pub fn render(assignment: &Assignment, submission: &Submission, reading: &Reading) -> String {
    let mut page = Page { submission, lines: Vec::new() };
    for (exercise, answer) in assignment.exercises.iter().zip(&reading.answers) {
        page.lines.push(format!(
            "Exercise {}{}",
            exercise.id,
            if answer.is_none() { ": no answer found" } else { "" }
        ));
        answer.iter().for_each(|answer| page.answer(answer));
    }
    if !reading.unplaced.is_empty() {
        page.lines.push("In no exercise".to_owned());
        page.asides("not read", &reading.unplaced, 0);
    }
    page.lines.iter().map(|line| format!("{}\n", for_terminal(line))).collect()
}

fn joined<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// ", for a, b" with the words that lead in, or nothing without items.
fn suffix<T: ToString>(lead: &str, items: impl IntoIterator<Item = T>) -> String {
    let items = joined(items);
    if items.is_empty() { items } else { format!(", {lead} {items}") }
}

fn sources(cited: &Cited) -> String {
    let flags = [
        (cited.hypothesis, "hypothesis"),
        (cited.definition && cited.functions.is_empty(), "a definition"),
        (cited.given || !cited.facts.is_empty(), "given"),
        (cited.lemma, "lemma"),
        (cited.reference, "a numbered line"),
    ];
    let named =
        flags.into_iter().filter(|(is_cited, _)| *is_cited).map(|(_, name)| name.to_owned());
    let functions = cited.functions.iter().map(|symbol| format!("definition of {}", symbol.name));
    joined(named.chain(functions).chain(cited.quoted.iter().map(|(claim, _)| claim.to_string())))
}

impl Page<'_> {
    fn add(&mut self, span: Span, depth: usize, text: &str) {
        let place = self.submission.locate(span).map(|place| match self.submission.files() {
            [_] => format!("line {}", place.line),
            _ => format!("{}:{}", place.file.name, place.line),
        });
        self.lines.push(format!("  {:<9} {}{text}", place.unwrap_or_default(), "  ".repeat(depth)));
    }

    fn quote(&self, span: Span) -> String {
        let words: Vec<&str> = self
            .submission
            .text()
            .get(span.range())
            .unwrap_or_default()
            .split_whitespace()
            .collect();
        let text = words.join(" ");
        let cut: String = text.chars().take(LONGEST_QUOTE).collect();
        format!("\"{cut}{}\"", if cut.len() < text.len() { "…" } else { "" })
    }

    fn asides(&mut self, label: &str, asides: &[Aside], depth: usize) {
        for Aside { span, reason } in asides {
            self.add(*span, depth, &format!("{label}, because {reason}: {}", self.quote(*span)));
        }
    }

    fn answer(&mut self, answer: &Answer) {
        match &answer.body {
            Body::Proof(proof) => self.proof(proof, 0),
            Body::Definition(definition) => self.definition(definition),
        }
        self.asides("not read", &answer.unread, 0);
        self.asides("passed over", &answer.passed_over, 0);
    }

    fn proof(&mut self, proof: &Proof, depth: usize) {
        for lemma in &proof.lemmas {
            self.add(
                lemma.span,
                depth,
                &format!(
                    "lemma {}, by induction on {}",
                    lemma.theorem.claim, lemma.theorem.variable
                ),
            );
            self.proof(&lemma.proof, depth + 1);
        }
        for hypothesis in &proof.hypotheses {
            let assumed = match &hypothesis.assumed {
                Assumed::Claim(claim) => claim.to_string(),
                Assumed::For(term) => format!("the statement for {term}"),
                Assumed::ForParts => "the statement for the parts".to_owned(),
                Assumed::ForSmaller(measure) => {
                    format!("the statement for everything with a smaller {}", measure.name)
                }
                Assumed::ForOneSize => "the statement for everything of one size".to_owned(),
                Assumed::ForEverything => "the statement for everything".to_owned(),
                Assumed::Unclear => format!("not understood: {}", self.quote(hypothesis.span)),
            };
            let for_all = suffix("for all", &hypothesis.for_all);
            self.add(
                hypothesis.span,
                depth,
                &format!(
                    "hypothesis{}: {assumed}{for_all}",
                    if hypothesis.in_passing { " in passing" } else { "" }
                ),
            );
        }
        proof.cases.iter().for_each(|case| self.case(case, depth));
        for analogy in &proof.analogies {
            let named = if analogy.shapes.is_empty() {
                "the other cases".to_owned()
            } else {
                joined(analogy.shapes.iter().map(|shape| shape.name()))
            };
            self.add(analogy.span, depth, &format!("called analogous: {named}"));
        }
        for remark in &proof.remarks {
            self.add(remark.span(), depth, "in no case");
            self.chain(remark, depth + 1);
        }
    }

    fn case(&mut self, case: &Case, depth: usize) {
        let subject = case.term.as_ref().map_or_else(
            || joined(case.named.iter().map(|shape| shape.name())),
            ToString::to_string,
        );
        let kind = if case.is_called_base {
            "base case"
        } else if subject.is_empty() {
            "between cases"
        } else {
            "case"
        };
        let listed = suffix("for", case.listed.iter().map(|one| one.sign()));
        self.add(
            case.span.max(case.prose.span.filter(|_| subject.is_empty()).unwrap_or_default()),
            depth,
            format!("{kind} {subject}{listed}").trim_end(),
        );
        case.chains.iter().for_each(|chain| self.chain(chain, depth + 1));
        self.asides("not read", &case.unread, depth + 1);
        for span in &case.loose {
            self.add(
                *span,
                depth + 1,
                &format!("passed over, because it is in no claim: {}", self.quote(*span)),
            );
        }
        if let Some(span) = case.prose.span {
            let cites = if case.closing.names_a_source() {
                format!(" [{}]", sources(&case.closing))
            } else {
                String::new()
            };
            self.add(span, depth + 1, &format!("words: {}{cites}", self.quote(span)));
        }
    }

    fn chain(&mut self, chain: &Chain, depth: usize) {
        let shown = |at: usize| {
            let expression = &chain.expressions[at];
            expression.term.as_ref().map_or_else(
                |cause| format!("{} (not read: {cause})", self.quote(expression.span)),
                ToString::to_string,
            )
        };
        let conditions = chain
            .conditions
            .iter()
            .map(|one| format!("{} {}: ", if one.holds { "if" } else { "unless" }, one.claim));
        let role = if chain.is_goal {
            "to show: "
        } else if chain.link.is_some() {
            "then: "
        } else {
            ""
        };
        let lead = format!("{}{role}{} ", conditions.collect::<String>(), shown(0));
        let steps = chain.relations.iter().enumerate().map(|(step, (relation, span))| {
            let mut cited = chain
                .link
                .as_ref()
                .filter(|_| step == 0)
                .map(|(_, cited)| cited.clone())
                .unwrap_or_default();
            let own = chain.citations.iter().filter(|citation| {
                citation.steps.contains(&step) && citation.placement != Placement::Loose
            });
            own.for_each(|citation| cited.add(&citation.cited));
            let cites = if cited.names_a_source() {
                format!("   [{}]", sources(&cited))
            } else {
                String::new()
            };
            (
                *span,
                format!(
                    "{}{relation} {}{cites}",
                    if step == 0 { &lead } else { "  " },
                    shown(step + 1)
                ),
            )
        });
        steps.collect::<Vec<_>>().into_iter().for_each(|(span, text)| self.add(span, depth, &text));
    }

    fn definition(&mut self, definition: &Definition) {
        for clause in &definition.clauses {
            let listed = suffix("for", clause.listed.iter().map(|one| one.sign()));
            self.add(clause.span, 0, &format!("clause {}{listed}", clause.claim));
        }
        definition
            .hypothesis
            .into_iter()
            .for_each(|span| self.add(span, 0, &format!("hypothesis: {}", self.quote(span))));
        for words in &definition.in_words {
            let about =
                words.shape.map_or_else(String::new, |shape| format!(" about {}", shape.name()));
            self.add(words.span, 0, &format!("words{about}: {}", self.quote(words.span)));
        }
    }
}
