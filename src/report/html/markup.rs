//! The text around the typeset mathematics, without its Markdown and LaTeX scaffolding.
//!
//! This is only for the eye: whatever it does not know stays as typed, and all of it is escaped.

use crate::report::text::for_html;
use crate::syntax::{Lexer, Link, Sign};

/// Commands that change only the look of what follows.
const DRESSING: &str = "text textrm textit textbf textsf texttt emph mbox mathrm mathit mathsf \
    mathtt mathbf mathbin mathrel operatorname boxed left right big Big bigl bigr displaystyle \
    section subsection paragraph item noindent nonumber notag tag";

/// Works through one line, a stretch at a time.
pub struct Tidier {
    pub html: String,
    /// Whether `&` aligns, as in a LaTeX environment, and is not a word or a connective.
    aligns: bool,
    /// Whether `|` parts the cells of a table.
    in_table: bool,
    bold: bool,
    /// For each open brace, whether it is shown.
    braces: Vec<bool>,
}

impl Tidier {
    pub fn new(aligns: bool, in_table: bool) -> Tidier {
        Tidier { html: String::new(), aligns, in_table, bold: false, braces: Vec::new() }
    }

    pub fn finish(self) -> String {
        self.html + if self.bold { "</b>" } else { "" }
    }

    pub fn add(&mut self, mut text: &str) {
        while !text.is_empty() {
            let plain =
                text.find(['\\', '$', '`', '&', '*', '{', '}', '^', '|']).unwrap_or(text.len());
            self.html.push_str(&for_html(&text[..plain]));
            text = self.sign(&text[plain..]);
        }
    }

    /// Deals with the sign at the start, and returns what follows it.
    fn sign<'a>(&mut self, text: &'a str) -> &'a str {
        let (shown, length) = match text.as_bytes() {
            [] => ("", 0),
            [b'\\', ..] => return self.command(text),
            [b'$' | b'`', ..] => ("", 1),
            [b'&', b'&', ..] if self.aligns => ("\u{2003}\u{2003}", 2),
            [b'&', ..] => (if self.aligns { " " } else { "&amp;" }, 1),
            [b'|', ..] if self.in_table => ("\u{2002}", 1),
            [b'*', b'*', ..] => {
                self.bold = !self.bold;
                (if self.bold { "<b>" } else { "</b>" }, 2)
            }
            [b'^', b'*', ..] => ("*", 2),
            [b'^', b'{', b'*', b'}', ..] => ("*", 4),
            [b'{', ..] => {
                self.braces.push(true);
                ("{", 1)
            }
            [b'}', ..] => (if self.braces.pop() == Some(true) { "}" } else { "" }, 1),
            _ => (&text[..1], 1),
        };
        self.html.push_str(shown);
        &text[length..]
    }

    fn command<'a>(&mut self, text: &'a str) -> &'a str {
        let letters = text[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
        let (command, rest) = text.split_at(text.ceil_char_boundary(1 + letters.max(1)));
        let shown = match &command[1..] {
            "begin" | "end" => return rest.split_once('}').map_or(rest, |(_, rest)| rest),
            "\\" | "(" | ")" | "[" | "]" | "!" => "",
            "," | ";" | ":" | " " => " ",
            "quad" | "qquad" => "\u{2003}",
            escaped @ ("{" | "}" | "_" | "*" | "#" | "%" | "&" | "$") => escaped,
            name if DRESSING.split(' ').any(|dressing| dressing == name) => {
                let Some(argument) = rest.trim_start_matches('*').strip_prefix('{') else {
                    return rest;
                };
                self.braces.push(false);
                return argument;
            }
            _ => symbol(command).unwrap_or(command),
        };
        self.html.push_str(&for_html(shown));
        rest
    }
}

fn symbol(command: &str) -> Option<&str> {
    let lexeme = *Lexer::all(command).first()?;
    Some(match lexeme.sign {
        Sign::Word if !lexeme.text.is_ascii() => lexeme.text,
        Sign::Connective(connective) => connective.sign(),
        Sign::Relation(relation) => relation.sign(),
        Sign::Arrow(Link::Iff) => "⟺",
        Sign::Arrow(Link::Implies) => "⟹",
        Sign::Arrow(Link::ImpliedBy) => "⟸",
        Sign::Generic => "□",
        Sign::Ring => "∘",
        Sign::Star => "*",
        Sign::Times => "·",
        Sign::Member => "∈",
        Sign::ForAll => "∀",
        Sign::Therefore => "∴",
        Sign::Dots => "…",
        Sign::Tick => "∎",
        _ => return None,
    })
}
