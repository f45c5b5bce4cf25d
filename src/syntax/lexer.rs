//! Cuts text into lexemes, and measures the space between them.

use std::collections::HashMap;
use std::ops::Range;

use logos::Logos;

use super::commands::{Command, command, letter};
use super::latex::Macro;
use super::{Lexeme, Sign, Span, common};

/// Collects the lexemes of one text, which the caller feeds piece by piece.
pub struct Lexer<'a> {
    text: &'a str,
    pub(super) lexemes: Vec<Lexeme<'a>>,
    pub(super) macros: HashMap<&'a str, Macro<'a>>,
    /// Notes on braces wait here until their expression has ended.
    pub(super) brace_notes: Vec<Lexeme<'a>>,
    scratch: Vec<Lexeme<'a>>,
    pub(super) gap: u8,
    /// How far the text has been scanned, and the width of the space just before that.
    end: usize,
    trailing: u8,
    pub(super) nesting: usize,
    pub(super) expanded: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Lexer<'a> {
        Lexer {
            text,
            lexemes: Vec::with_capacity(text.len().min(1 << 16) * 2 / 3),
            macros: HashMap::new(),
            brace_notes: Vec::new(),
            scratch: Vec::new(),
            gap: 0,
            end: 0,
            trailing: 0,
            nesting: 0,
            expanded: 0,
        }
    }

    /// The lexemes of a text that has no markup around its mathematics.
    pub fn all(text: &'a str) -> Vec<Lexeme<'a>> {
        let mut lexer = Lexer::new(text);
        lexer.read(0..text.len(), false);
        lexer.finish()
    }

    pub fn finish(self) -> Vec<Lexeme<'a>> {
        self.lexemes
    }

    /// Adds a sign that the caller's markup stands for.
    #[inline]
    pub fn mark(&mut self, sign: Sign, range: Range<usize>) {
        let span = Span::new(range.start, range.end);
        self.push(Lexeme { sign, text: &self.text[range], span, gap: 0, in_maths: false });
    }

    /// Reads one piece of the text, as LaTeX mathematics or as anything else.
    pub fn read(&mut self, range: Range<usize>, in_maths: bool) {
        let piece = &self.text.as_bytes()[range.clone()];
        if memchr::memchr3(b'\\', b'{', b'%', piece).is_some() {
            let mut raw = std::mem::take(&mut self.scratch);
            raw.clear();
            let raw = self.scan(range, in_maths, raw);
            self.expand(&raw, in_maths);
            self.place_brace_notes();
            self.scratch = raw;
        } else {
            // Text without LaTeX is done once it is scanned.
            let (first, so_far) = (self.lexemes.len(), std::mem::take(&mut self.lexemes));
            self.lexemes = self.scan(range, in_maths, so_far);
            if let Some(Lexeme { gap, .. }) = self.lexemes.get_mut(first) {
                *gap = gap.saturating_add(std::mem::take(&mut self.gap));
            }
        }
    }

    /// `lexemes`, and then those of `range` as they are written.
    #[inline(never)]
    fn scan(
        &mut self,
        range: Range<usize>,
        in_maths: bool,
        mut lexemes: Vec<Lexeme<'a>>,
    ) -> Vec<Lexeme<'a>> {
        let (text, before) = (&self.text[..range.end], lexemes.len());
        // Spaces mean nothing in LaTeX, however many.
        let widen = |gap: u8, more| gap.saturating_add(more).min(if in_maths { 1 } else { 255 });
        let (mut at, mut gap) = (range.start, widen(0, self.space_before(range.start)));
        while let Some(rest @ [first, ..]) = text.as_bytes().get(at..) {
            if let Some((sign, length)) = common::sign(rest) {
                let span = Span::new(at, at + length);
                lexemes.push(Lexeme { sign, text: &text[at..at + length], span, gap, in_maths });
                at += length;
            } else if *first == b' ' {
                (at, gap) = (at + 1, widen(gap, 1));
                continue;
            } else if let Some((sign, reads_as, found)) = any_sign(&text[at..], in_maths) {
                let gap = widen(gap, width(&text[at..at + found.start]));
                let span = Span::new(at + found.start, at + found.end);
                lexemes.push(Lexeme { sign, text: reads_as, span, gap, in_maths });
                at += found.end;
            } else {
                break;
            }
            // Single spaces come too irregularly for a branch.
            gap = u8::from(text.as_bytes().get(at) == Some(&b' '));
            at += usize::from(gap);
        }
        (self.end, self.trailing) = match lexemes[before..].last() {
            Some(last) => (last.span.range().end, 0),
            None => (range.end, self.space_before(range.end)),
        };
        lexemes
    }

    /// The width of the spaces between the last lexeme and `at`.
    fn space_before(&self, at: usize) -> u8 {
        self.text.get(self.end..at).map_or(0, width).saturating_add(self.trailing)
    }

    /// They go right after their expression, since at the start of a row "IH" would be a label.
    fn place_brace_notes(&mut self) {
        if !self.brace_notes.is_empty() {
            let is_content = |lexeme: &Lexeme| !matches!(lexeme.sign, Sign::Layout(_));
            let end = self.lexemes.iter().rposition(is_content).map_or(0, |last| last + 1);
            self.lexemes.splice(end..end, self.brace_notes.drain(..));
        }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, lexeme: Lexeme<'a>) {
        if !self.brace_notes.is_empty() && matches!(lexeme.sign, Sign::Relation(_)) {
            self.place_brace_notes();
        }
        let gap = lexeme.gap.saturating_add(std::mem::take(&mut self.gap));
        self.lexemes.push(Lexeme { gap, ..lexeme });
    }
}

/// The first sign in `rest`, with what it reads as and where it is.
#[inline(never)]
fn any_sign(rest: &str, in_maths: bool) -> Option<(Sign, &str, Range<usize>)> {
    let mut signs = Sign::lexer(rest);
    let (sign, text, found) = (signs.next()?.unwrap_or(Sign::Unknown), signs.slice(), signs.span());
    Some(match sign {
        // In `a/\sum` and `x/\frac`, the backslash starts a command.
        Sign::Connective(_) if in_maths && text == "/\\" && names_command(signs.remainder()) => {
            (Sign::Slash, "/", found.start..found.start + 1)
        }
        Sign::Word if text.starts_with('&') => {
            (sign, letter(text.trim_matches(['&', ';'])).unwrap_or(text), found)
        }
        _ => (sign, text, found),
    })
}

fn names_command(text: &str) -> bool {
    let name = text.split(|letter: char| !letter.is_ascii_alphabetic()).next().unwrap_or_default();
    name.starts_with(char::is_lowercase) && !matches!(command(name), Command::Word)
}

/// The width of the spaces in `between`, up to 255.
fn width(between: &str) -> u8 {
    between.chars().fold(0u8, |width, space| match space {
        '\t' | '\u{2003}' => width.saturating_add(4),
        ' ' | '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' => width.saturating_add(1),
        // The end of `&nbsp;`
        ';' => width.saturating_add(1),
        _ => width,
    })
}
