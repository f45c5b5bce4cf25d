//! One student's feedback, in Markdown that also reads well unrendered.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::hints::{self, Disclosure, Shown};
use super::text::{for_markdown, plain};
use super::{Script, wording};
use crate::marking::{Answer, Finding, Points};
use crate::reading::Submission;

const WIDTH: usize = 100;
const MOST_LINES: usize = 3;
/// Far more than fits in the width, and little enough that a huge line costs no time.
const MOST_BYTES: usize = 1000;

pub fn render(script: &Script, disclosure: Disclosure) -> String {
    let student = script.student;
    let mut blocks = vec![
        format!("# {}", for_markdown(script.title)),
        format!("Feedback for {}", for_markdown(&student.identity.label())),
        format!("**Score: {}**", wording::total(student, Points::of(script.assignment))),
    ];
    blocks.extend(student.identity.late.then(|| "This work was handed in late.".to_owned()));
    blocks.extend(student.is_provisional().then(|| wording::PROVISIONAL.to_owned()));
    for (position, (exercise, answer)) in script.answers().enumerate() {
        let outcome = wording::outcome(exercise, answer);
        blocks.push(format!("## Exercise {}: {outcome}", for_markdown(&exercise.id)));
        if let Some(comment) = answer.comment() {
            let lines = comment.lines().map(|line| format!("\n> {}", for_markdown(line.trim())));
            blocks.push(format!("Your teacher writes:\n{}", lines.collect::<String>()));
        }
        blocks.extend(answer.findings.iter().map(|one| explain(script.submission, answer, one)));
        blocks.extend(hints::of_answer(script, position, disclosure).iter().map(hint));
    }
    blocks.join("\n\n") + "\n"
}

fn hint(Shown { subject, words, line }: &Shown) -> String {
    let lines =
        line.iter().flat_map(|text| text.lines()).map(|line| format!("\n    {}", plain(line)));
    let next = line.as_ref().map(|_| format!("\n\nThe next line:\n{}", lines.collect::<String>()));
    format!(
        "### Hint for the {}\n\n{}{}",
        for_markdown(subject),
        for_markdown(words),
        next.unwrap_or_default()
    )
}

fn explain(submission: &Submission, answer: &Answer, finding: &Finding) -> String {
    let place = for_markdown(&wording::place(finding));
    let quotation = quote(submission, finding).map(|quotation| {
        let longest_run = quotation.split(|letter| letter != '`').map(str::len).max();
        let fence = "`".repeat(longest_run.unwrap_or(0).max(2) + 1);
        format!("{fence}text\n{quotation}\n{fence}")
    });
    let blocks = [
        Some(format!("### {}", for_markdown(finding.mistake.entry().title))),
        Some(format!("In {place}:")),
        quotation,
        Some(for_markdown(&finding.message)),
        wording::cost(answer, finding),
    ];
    blocks.into_iter().flatten().collect::<Vec<_>>().join("\n\n")
}

/// The finding's lines with its span underlined, or `None` where there is no text to show.
fn quote(submission: &Submission, finding: &Finding) -> Option<String> {
    let text = submission.text();
    let span = text.get(finding.span.range())?;
    let span = &span[..span.floor_char_boundary(MOST_BYTES)];
    let span: String = span.split_inclusive('\n').take(MOST_LINES).collect();
    let span = span.trim_end();
    let start = finding.span.start as usize;
    let end = start + span.len();
    let before = text[text.floor_char_boundary(start.saturating_sub(MOST_BYTES))..start]
        .rsplit('\n')
        .next()?;
    let after = text[end..text.floor_char_boundary(end + MOST_BYTES)].split('\n').next()?;
    // Cleaned in parts, since cleaning moves the offsets.
    let [before, span, after] = [before, span, after]
        .map(|part| part.split('\n').map(plain).collect::<Vec<_>>().join("\n"));
    let source = format!("{before}{span}{after}");
    if source.trim().is_empty() {
        return None;
    }
    let marked = AnnotationKind::Primary.span(before.len()..before.len() + span.len());
    let snippet = Snippet::source(&source).line_start(finding.line).annotation(marked);
    let group = Group::with_level(Level::ERROR).element(snippet);
    let rendered = Renderer::plain().term_width(WIDTH).render(&[group]);
    Some(rendered.lines().filter(|line| line.trim() != "|").collect::<Vec<_>>().join("\n"))
}
