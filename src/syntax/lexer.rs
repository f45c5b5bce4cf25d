//! Cuts text into lexemes, and measures the space between them.

use std::ops::Range;

use logos::Logos;

use super::commands::{Command, command, letter};
use super::latex::Macro;
use super::{Lexeme, Sign, Span, common};

/// Collects the lexemes of one text, which the caller feeds piece by piece.
pub struct Lexer<'a> {
    text: &'a str,
    pub(super) lexemes: Vec<Lexeme<'a>>,
    pub(super) macros: Vec<Macro<'a>>,
    /// Notes on braces wait here until their expression has ended.
    pub(super) brace_notes: Vec<Lexeme<'a>>,
    scratch: Vec<Lexeme<'a>>,
    pub(super) gap: u8,
    end: usize,
    pub(super) nesting: usize,
    pub(super) expanded: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Lexer<'a> {
        Lexer {
            text,
            lexemes: Vec::with_capacity(text.len().min(1 << 16) * 2 / 3),
            macros: Vec::new(),
            brace_notes: Vec::new(),
            scratch: Vec::new(),
            gap: 0,
            end: 0,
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
    pub fn mark(&mut self, sign: Sign, range: Range<usize>) {
        let span = Span::new(range.start, range.end);
        self.push(Lexeme { sign, text: &self.text[range], span, gap: 0, in_maths: false });
    }

    /// Reads one piece of the text, as LaTeX mathematics or as anything else.
    pub fn read(&mut self, range: Range<usize>, in_maths: bool) {
        let first = self.lexemes.len();
        self.scan(range, in_maths);
        let is_plain = |lexeme: &&Lexeme| {
            !matches!(lexeme.sign, Sign::Command | Sign::Break | Sign::Percent | Sign::OpenBrace)
        };
        // Most text has no LaTeX in it, and is done once it is scanned.
        let plain = self.lexemes[first..].iter().take_while(is_plain).count();
        if plain > 0 {
            let gap = &mut self.lexemes[first].gap;
            *gap = gap.saturating_add(std::mem::take(&mut self.gap));
        }
        if first + plain < self.lexemes.len() {
            let mut raw = std::mem::take(&mut self.scratch);
            raw.clear();
            raw.extend_from_slice(&self.lexemes[first + plain..]);
            self.lexemes.truncate(first + plain);
            self.expand(&raw, in_maths);
            self.lexemes.append(&mut self.brace_notes);
            self.scratch = raw;
        }
    }

    /// Adds the lexemes of `range` as they are written.
    fn scan(&mut self, range: Range<usize>, in_maths: bool) {
        let (whole, mut lexemes, mut after_last) =
            (&self.text[..range.end], std::mem::take(&mut self.lexemes), self.end);
        let (bytes, mut start) = (whole.as_bytes(), range.start);
        while let Some(first) = bytes.get(start) {
            if *first == b' ' {
                start += 1;
                continue;
            }
            let (sign, text, end);
            if let Some((common, length)) = common::sign(&bytes[start..]) {
                (sign, text, end) = (common, &whole[start..start + length], start + length);
            } else if let Some(rare) = any_sign(whole, start, in_maths) {
                (sign, text, start, end) = rare;
            } else {
                break;
            }
            let gap = match start.saturating_sub(after_last) {
                0 => 0,
                1 if bytes[after_last] == b' ' => 1,
                // Spaces mean nothing in LaTeX, however many.
                _ if in_maths => width(&whole[after_last..start]).min(1),
                _ => width(&whole[after_last..start]),
            };
            lexemes.push(Lexeme { sign, text, span: Span::new(start, end), gap, in_maths });
            (start, after_last) = (end, end);
        }
        (self.lexemes, self.end) = (lexemes, after_last);
    }

    #[inline]
    pub(super) fn push(&mut self, mut lexeme: Lexeme<'a>) {
        if !self.brace_notes.is_empty() && matches!(lexeme.sign, Sign::Relation(_)) {
            self.lexemes.append(&mut self.brace_notes);
        }
        lexeme.gap = lexeme.gap.saturating_add(std::mem::take(&mut self.gap));
        self.lexemes.push(lexeme);
    }
}

/// The first sign from `from`, with what it reads as and where it starts and ends.
#[inline(never)]
fn any_sign(whole: &str, from: usize, in_maths: bool) -> Option<(Sign, &str, usize, usize)> {
    let mut signs = Sign::lexer(&whole[from..]);
    let (sign, text) = (signs.next()?.unwrap_or(Sign::Unknown), signs.slice());
    let (start, end) = (from + signs.span().start, from + signs.span().end);
    Some(match sign {
        // In `a/\sum` and `x/\frac`, the backslash starts a command.
        Sign::Connective(_) if in_maths && text == "/\\" && names_command(signs.remainder()) => {
            (Sign::Slash, "/", start, start + 1)
        }
        Sign::Word if text.starts_with('&') => {
            (sign, letter(text.trim_matches(['&', ';'])).unwrap_or(text), start, end)
        }
        _ => (sign, text, start, end),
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
