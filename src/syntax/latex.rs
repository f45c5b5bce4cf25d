//! Sees through LaTeX's commands, groups and macros.

use super::commands::{Command, command};
use super::{Layout, Lexeme, Lexer, Sign};
use crate::term::{Connective, Relation};

/// Commands and macros nested deeper than this are unreadable, which also stops a macro that calls
/// itself.
const MAX_NESTING: usize = 24;
/// Lexemes that macros may produce in one text.
const MAX_EXPANSION: usize = 200_000;
/// A bracket is taken to be unclosed when it stays open for more lexemes, or has more open in it.
const MAX_GROUP: usize = 10_000;
const MAX_OPEN: usize = 100;

pub struct Macro<'a> {
    parameters: usize,
    body: Vec<Lexeme<'a>>,
}

/// Splits off one argument: a braced group without its braces, or a single lexeme.
fn argument<'l, 'a>(rest: &mut &'l [Lexeme<'a>]) -> &'l [Lexeme<'a>] {
    enclosed(rest, Sign::OpenBrace, Sign::CloseBrace).unwrap_or_else(|| {
        let (first, after) = rest.split_at(rest.len().min(1));
        *rest = after;
        first
    })
}

fn enclosed<'l, 'a>(
    rest: &mut &'l [Lexeme<'a>],
    open: Sign,
    close: Sign,
) -> Option<&'l [Lexeme<'a>]> {
    if rest.first()?.sign != open {
        return None;
    }
    let mut depth = 0usize;
    let end = rest.iter().take(MAX_GROUP).position(|lexeme| {
        depth = depth + usize::from(lexeme.sign == open) - usize::from(lexeme.sign == close);
        depth == 0 || depth > MAX_OPEN
    });
    let end = end.filter(|_| depth == 0)?;
    let inside = &rest[1..end];
    *rest = &rest[end + 1..];
    Some(inside)
}

fn option<'l, 'a>(rest: &mut &'l [Lexeme<'a>]) -> Option<&'l [Lexeme<'a>]> {
    let attached = rest.first()?.gap == 0;
    attached.then(|| enclosed(rest, Sign::OpenSquare, Sign::CloseSquare))?
}

fn skip(rest: &mut &[Lexeme<'_>], sign: Sign) -> bool {
    let found = rest.first().is_some_and(|next| next.sign == sign);
    if found {
        *rest = &rest[1..];
    }
    found
}

impl<'a> Lexer<'a> {
    /// Puts an equation that cannot be read in place of `at`, since nobody knows what stood there.
    fn give_up(&mut self, limit: &'static str, at: Lexeme<'a>) {
        let unknown = Lexeme { sign: Sign::Unknown, text: limit, ..at };
        let equals = Lexeme { sign: Sign::Relation(Relation::Equal), ..at };
        [unknown, equals, unknown].into_iter().for_each(|lexeme| self.push(lexeme));
    }

    pub(super) fn expand(&mut self, mut rest: &[Lexeme<'a>], in_maths: bool) {
        let mut in_maths = in_maths;
        while let Some((first, after)) = rest.split_first() {
            rest = after;
            let lexeme = Lexeme { in_maths, ..*first };
            match lexeme.sign {
                // Outside LaTeX, a backslash before a space takes one set from another.
                Sign::Command if lexeme.text == "\\ " && !in_maths && self.nesting == 0 => {
                    self.push(Lexeme { sign: Sign::Backslash, ..lexeme });
                    self.gap = 1;
                }
                Sign::Command if self.nesting < MAX_NESTING => {
                    self.nesting += 1;
                    self.command(lexeme, &mut rest);
                    self.nesting -= 1;
                }
                Sign::Command => self.give_up("nesting limit", lexeme),
                Sign::Break => {
                    if rest
                        .get(1)
                        .is_some_and(|size| matches!(size.sign, Sign::Number | Sign::Decimal))
                    {
                        option(&mut rest);
                    }
                    self.push(Lexeme { sign: Sign::Layout(Layout::Line), ..lexeme });
                }
                Sign::Percent if in_maths => {
                    let line = rest.iter().position(|next| next.sign == Sign::Layout(Layout::Line));
                    rest = &rest[line.unwrap_or(rest.len())..];
                }
                // `$…$` inside `\text{…}`
                Sign::Layout(Layout::Delimiter) if self.nesting > 0 => in_maths = !in_maths,
                // `{}` only steers LaTeX's spacing.
                Sign::OpenBrace if in_maths && skip(&mut rest, Sign::CloseBrace) => {}
                _ => self.push(lexeme),
            }
        }
    }

    fn command(&mut self, lexeme: Lexeme<'a>, rest: &mut &[Lexeme<'a>]) {
        let name = &lexeme.text[1..];
        if self.macros.contains_key(name) {
            return self.call_macro(name, lexeme, rest);
        }
        let as_sign = |sign| Lexeme { sign, ..lexeme };
        let in_maths = lexeme.in_maths;
        let meaning = command(name);
        if !matches!(meaning, Command::Sign(_) | Command::Letter(_) | Command::Word | Command::Not)
        {
            self.gap = self.gap.saturating_add(lexeme.gap);
        }
        let marker = |sign| Lexeme { gap: 0, ..as_sign(sign) };
        match meaning {
            Command::Sign(sign) => self.push(as_sign(sign)),
            Command::Letter(text) => self.push(Lexeme { text, ..as_sign(Sign::Word) }),
            Command::Word => {
                self.push(Lexeme { text: name, in_maths: true, ..as_sign(Sign::Word) })
            }
            Command::Space(width) => self.gap = self.gap.saturating_add(width),
            Command::Silent => {
                if matches!(name, "left" | "right") {
                    skip(rest, Sign::Stop);
                }
            }
            Command::Font => {
                skip(rest, Sign::Star);
                self.styled(lexeme, rest, in_maths);
            }
            Command::Text => self.styled(lexeme, rest, false),
            Command::Emphasis if in_maths => self.styled(lexeme, rest, name == "underline"),
            Command::Emphasis => {
                self.push(marker(Sign::Layout(Layout::Emphasis)));
                self.styled(lexeme, rest, false);
                self.push(marker(Sign::Layout(Layout::Emphasis)));
            }
            Command::Heading => {
                skip(rest, Sign::Star);
                self.push(marker(Sign::Layout(Layout::Heading)));
                self.styled(lexeme, rest, false);
            }
            Command::Skip => {
                skip(rest, Sign::Star);
                option(rest);
                argument(rest);
            }
            Command::SkipThenFont => {
                argument(rest);
                self.styled(lexeme, rest, in_maths);
            }
            Command::Stack => {
                let note = argument(rest);
                let below = argument(rest);
                self.expand(below, in_maths);
                self.note(Sign::OpenNote, lexeme, note);
            }
            Command::Tag => {
                skip(rest, Sign::Star);
                let note = argument(rest);
                self.note(Sign::OpenNote, lexeme, note);
            }
            Command::Brace => {
                let braced = argument(rest);
                self.expand(braced, in_maths);
                if skip(rest, Sign::Underscore) || skip(rest, Sign::Caret) {
                    let earlier = std::mem::take(&mut self.brace_notes);
                    let start = self.lexemes.len();
                    let note = argument(rest);
                    self.note(Sign::OpenBraceNote, lexeme, note);
                    self.brace_notes = earlier;
                    self.brace_notes.extend(self.lexemes.drain(start..));
                }
            }
            Command::Begin | Command::End => self.environment(lexeme, rest),
            Command::Define => self.define(rest),
            Command::Not => {
                let denied = rest.first().map(|next| {
                    match (next.sign, command(next.text.trim_start_matches('\\'))) {
                        (Sign::Command, Command::Sign(sign)) | (sign, _) => sign,
                    }
                });
                if matches!(denied, Some(Sign::Relation(_) | Sign::Member)) {
                    *rest = &rest[1..];
                    self.push(as_sign(Sign::Denies));
                } else {
                    self.push(as_sign(Sign::Connective(Connective::Not)));
                }
            }
        }
    }

    /// Reads a command's argument. Its first lexeme takes in the command, so that a quotation is
    /// whole.
    fn styled(&mut self, command: Lexeme<'a>, rest: &mut &[Lexeme<'a>], in_maths: bool) {
        let start = self.lexemes.len();
        let before = *rest;
        let inside = argument(rest);
        self.expand(inside, in_maths);
        let closer = before[..before.len() - rest.len()].last();
        if let Some(closer) = closer.filter(|closer| closer.sign == Sign::CloseBrace) {
            self.gap = self.gap.saturating_add(closer.gap);
        }
        if let Some(first) = self.lexemes.get_mut(start) {
            first.span.start = first.span.start.min(command.span.start);
        }
    }

    fn note(&mut self, opener: Sign, command: Lexeme<'a>, note: &[Lexeme<'a>]) {
        self.push(Lexeme { sign: opener, ..command });
        self.expand(note, false);
        let span = note.last().map_or(command.span, |last| last.span);
        self.push(Lexeme { sign: Sign::CloseNote, span, ..command });
    }

    fn environment(&mut self, lexeme: Lexeme<'a>, rest: &mut &[Lexeme<'a>]) {
        let begins = lexeme.text == "\\begin";
        let name = argument(rest).first().map_or("", |name| name.text);
        if begins && matches!(name, "array" | "tabular" | "alignat" | "alignedat") {
            argument(rest);
        } else if begins && matches!(name, "enumerate" | "itemize" | "aligned") {
            option(rest);
        }
        let layout = match name {
            "cases" | "dcases" if begins => Layout::BeginCases,
            "cases" | "dcases" => Layout::EndCases,
            _ => Layout::Line,
        };
        self.push(Lexeme { sign: Sign::Layout(layout), ..lexeme });
    }

    fn define(&mut self, rest: &mut &[Lexeme<'a>]) {
        skip(rest, Sign::Star);
        let name = argument(rest).first().filter(|name| name.sign == Sign::Command);
        let mut parameters =
            option(rest).and_then(|count| count.first()?.text.parse().ok()).unwrap_or(0);
        while skip(rest, Sign::Hash) && skip(rest, Sign::Number) {
            parameters += 1;
        }
        skip(rest, Sign::Relation(Relation::Equal));
        let body = argument(rest).to_vec();
        if let Some(name) = name {
            self.macros.insert(&name.text[1..], Macro { parameters: parameters.min(9), body });
        }
    }

    fn call_macro(&mut self, name: &str, call: Lexeme<'a>, rest: &mut &[Lexeme<'a>]) {
        let Macro { parameters, body, .. } = &self.macros[name];
        let arguments: Vec<_> = (0..*parameters).map(|_| argument(rest)).collect();
        let mut expansion = Vec::new();
        let mut body = body.as_slice();
        while let Some((first, after)) = body.split_first() {
            let number = after.first().and_then(|number| number.text.parse::<usize>().ok());
            match number.and_then(|number| arguments.get(number.checked_sub(1)?)) {
                Some(value) if first.sign == Sign::Hash => {
                    expansion.extend_from_slice(value);
                    body = &after[1..];
                }
                _ => {
                    expansion.push(Lexeme { span: call.span, ..*first });
                    body = after;
                }
            }
            if self.expanded + expansion.len() > MAX_EXPANSION {
                self.expanded = MAX_EXPANSION;
                return self.give_up("macro expansion limit", call);
            }
        }
        self.expanded += expansion.len();
        self.gap = self.gap.saturating_add(call.gap);
        self.expand(&expansion, call.in_maths);
    }
}
