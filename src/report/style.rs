//! Mathematics in a Markdown page, as LaTeX or as Unicode.

use unicode_width::UnicodeWidthStr;

use crate::term::{Claim, Connective, Relation, Term};

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Latex,
    Unicode,
}

/// A line of a calculation: its relation, what follows that, and the reason.
pub type Row<'a> = (Relation, &'a Term, String);

impl Style {
    pub fn term(self, term: &Term) -> String {
        self.inline(term.latex(), term.to_string())
    }

    pub fn claim(self, claim: &Claim) -> String {
        self.inline(claim.latex(), claim.to_string())
    }

    pub fn connective(self, connective: Connective) -> String {
        self.inline(connective.latex().to_owned(), connective.sign().to_owned())
    }

    /// Bare, Markdown would take the stars of `φ* ∧ ψ*` for emphasis.
    fn inline(self, latex: String, unicode: String) -> String {
        match self {
            Style::Latex => format!("${latex}$"),
            Style::Unicode => format!("`{unicode}`"),
        }
    }

    /// One claim to a line.
    pub fn claims(self, claims: &[&Claim]) -> String {
        self.block(claims.iter().map(|claim| match self {
            Style::Latex => format!(
                "{} &{} {}",
                claim.left.latex(),
                claim.relation.latex(),
                claim.right.latex()
            ),
            Style::Unicode => claim.to_string(),
        }))
    }

    pub fn calculation(self, start: &Term, rows: &[Row]) -> String {
        let width = rows.iter().map(|(_, term, _)| term.to_string().width()).max().unwrap_or(0);
        let row = |(relation, term, reason): &Row| match self {
            Style::Latex => {
                format!(r"&{} {} && \text{{({})}}", relation.latex(), term.latex(), in_text(reason))
            }
            Style::Unicode => {
                let padding = " ".repeat(width - term.to_string().width());
                format!("  {relation} {term}{padding}   ({reason})")
            }
        };
        let start = match self {
            Style::Latex => format!("&{}", start.latex()),
            Style::Unicode => start.to_string(),
        };
        self.block([start].into_iter().chain(rows.iter().map(row)))
    }

    fn block(self, lines: impl Iterator<Item = String>) -> String {
        let lines: Vec<String> = lines.collect();
        match self {
            Style::Latex => {
                format!("$$\n\\begin{{aligned}}\n{}\n\\end{{aligned}}\n$$", lines.join(" \\\\\n"))
            }
            Style::Unicode => format!("```text\n{}\n```", lines.join("\n")),
        }
    }
}

fn in_text(words: &str) -> String {
    let escaped = |sign: char| match sign {
        '_' | '#' | '%' | '&' | '$' | '{' | '}' => format!("\\{sign}"),
        '≥' => r"$\ge$".to_owned(),
        _ => sign.to_string(),
    };
    words.chars().map(escaped).collect()
}
