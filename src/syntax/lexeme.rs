//! The smallest units of text. Every spelling of a sign becomes the same [`Sign`].

use logos::Logos;

use super::Span;
use crate::term::{Connective, Relation};

/// An arrow between two whole statements.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Link {
    Iff,
    Implies,
    ImpliedBy,
}

/// Structure of the page, which LaTeX or the caller's markup supplies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Layout {
    Line,
    Paragraph,
    Item,
    Heading,
    /// The edge of a table cell, or `&` in an alignment.
    Column,
    /// Delimited mathematics starts or ends.
    Delimiter,
    /// Bold or italic text starts or ends.
    Emphasis,
    Picture,
    BeginCases,
    EndCases,
}

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"&nbsp;|&emsp;|&ensp;|&thinsp;")]
#[logos(skip r"[ \t\u{a0}\u{2000}-\u{200f}\u{202f}\u{205f}\u{2060}-\u{2064}\u{3000}\u{feff}\u{fe0e}\u{fe0f}]+")]
pub enum Sign {
    /// Latin letters, their mathematical italics and their Cyrillic look-alikes.
    #[regex(r"[A-Za-zÀ-ÖØ-öø-ɏЀ-уц-ӿℎℓＡ-Ｚａ-ｚ\u{1d400}-\u{1d6a5}][A-Za-zÀ-ÖØ-öø-ɏЀ-ӿℎＡ-Ｚａ-ｚ\u{1d400}-\u{1d6a5}\u{300}-\u{36f}\u{ad}\u{200b}-\u{200d}]*")]
    /// A word with accents in LaTeX: `hypoth\`ese`.
    #[regex(r#"[A-Za-z]*(\\(['`^"~]([A-Za-z]|\{\\?[A-Za-z]\}|\\i)|c\{c\})[A-Za-z]*)+"#)]
    /// A Greek letter is a word by itself, so that `lenφ` is two.
    #[regex(r"[Α-Ρ]|[Τ-Ωα-ωϑϕϱϵɸфх\u{1d6a8}-\u{1d7c9}]")]
    /// So is one written as an HTML entity.
    #[regex(r"&(alpha|beta|gamma|delta|theta|sigma|tau|phi|varphi|chi|psi);")]
    Word,
    #[regex(r"[0-9０-９\u{1d7ce}-\u{1d7ff}]+")]
    Number,
    #[regex(r"[0-9]+\.[0-9]+")]
    Decimal,
    #[regex(r"[₀-₉ᵢⱼₖₙₘₐ]+")]
    Subscript,
    #[regex(r"[⁰¹²³⁴-⁹⁺⁻ⁿᵏⁱᵐ]+")]
    Superscript,
    #[regex(r"\\[A-Za-z]+")]
    #[regex(r"\\[,;:! %#$&_*|<>.+=\-]")]
    Command,
    #[token("\\\\")]
    Break,
    #[regex(r"\r\n|[\n\r\u{85}\u{2028}\u{2029}]", |_| Layout::Line)]
    #[regex(r"\$|\\[()\[\]]|`", |_| Layout::Delimiter)]
    Layout(Layout),
    #[regex(r"=|==|＝", |_| Relation::Equal)]
    #[regex(r"<|＜|&lt;", |_| Relation::Less)]
    #[regex(r">|＞|&gt;", |_| Relation::Greater)]
    #[regex(r"<=|=<|≤|⩽|≦|&le;|&leq;|&lt;=", |_| Relation::AtMost)]
    #[regex(r">=|≥|⩾|≧|&ge;|&geq;|&gt;=", |_| Relation::AtLeast)]
    #[regex(r"≡|===|&equiv;", |_| Relation::Equivalent)]
    #[regex(r"⊆|⊂", |_| Relation::Subset)]
    #[regex(r"⊇|⊃", |_| Relation::Superset)]
    #[token("∣", |_| Relation::Divides)]
    Relation(Relation),
    #[regex(r":=|≔|≝|≜|=:")]
    Defines,
    #[regex(r"≠|!=|/=|=/=|≰|≱|≢|≮|≯|∤|∉|&ne;")]
    Denies,
    #[regex(r"¬|￢|&not;", |_| Connective::Not)]
    #[regex(r"∧|⋀|/\\|&and;", |_| Connective::And)]
    #[regex(r"∨|⋁|\\/|\|\||&or;", |_| Connective::Or)]
    #[regex(r"→|⟶|->|-->|–>|−>|&rarr;|-&gt;", |_| Connective::Implies)]
    #[regex(r"↔|⟷|<->|<-->|&harr;", |_| Connective::Iff)]
    #[regex(r"⊕|⊻", |_| Connective::Xor)]
    #[regex(r"↑|⊼", |_| Connective::Nand)]
    #[regex(r"↓|⊽", |_| Connective::Nor)]
    #[regex(r"⊥|⟂|_\|_", |_| Connective::Falsum)]
    #[token("⊤", |_| Connective::Verum)]
    Connective(Connective),
    /// A double arrow: a connective inside a formula, a link between statements.
    #[regex(r"⇔|⟺|<=>|<==>|&hArr;", |_| Link::Iff)]
    #[regex(r"⇒|⟹|=>|==>|&rArr;", |_| Link::Implies)]
    #[regex(r"⇐|⟸|<==", |_| Link::ImpliedBy)]
    Arrow(Link),
    #[regex(r"[□◻☐▢◽⬜⊙⊛⊗⊚△◇◊⋄•●■@]")]
    Generic,
    #[regex(r"[∘◦○°]")]
    Ring,
    #[regex(r"[*∗⋆★☆＊]")]
    Star,
    #[regex(r"[†‡♯♭]")]
    Dagger,
    #[token("#")]
    Hash,
    #[regex(r"[~∼˜]")]
    Tilde,
    #[token("!")]
    Bang,
    #[regex(r"&|&&|&amp;")]
    Ampersand,
    #[token("|")]
    Bar,
    #[regex(r"[+＋]")]
    Plus,
    #[regex(r"\+\+|⧺|<>")]
    Append,
    #[regex(r"[-−–‐‑‒－]|&minus;")]
    Minus,
    #[regex(r"[·⋅×∙]|&middot;|&sdot;|&times;")]
    Times,
    #[regex(r"[/÷⁄]")]
    Slash,
    #[token("^")]
    Caret,
    #[token("_")]
    Underscore,
    #[regex(r"['′’´]")]
    Prime,
    #[token("∪")]
    Union,
    #[token("∩")]
    Intersection,
    #[regex(r"∖|\\")]
    Backslash,
    #[regex(r"[∅⌀]")]
    EmptySet,
    #[regex(r"[∑Σ]")]
    Sum,
    Fraction,
    #[regex(r"\.\.\.+|[…⋯]|···")]
    Dots,
    #[regex(r"[∈∊]")]
    Member,
    #[token("∀")]
    ForAll,
    #[token("∴")]
    Therefore,
    #[regex(r"[(（]")]
    OpenRound,
    #[regex(r"[)）]")]
    CloseRound,
    #[regex(r"[\[⟦]")]
    OpenSquare,
    #[regex(r"[\]⟧]")]
    CloseSquare,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("\\{")]
    OpenSet,
    #[token("\\}")]
    CloseSet,
    /// The start of what can only be a justification.
    #[regex(r"[⟨〈]|\{-")]
    OpenNote,
    /// The start of a justification on a brace, which may belong to the step before or after.
    OpenBraceNote,
    #[regex(r"[⟩〉]|-\}")]
    CloseNote,
    /// The rest of the line is a remark.
    #[regex(r"--+|//|—|←|<--?")]
    Comment,
    #[token("%")]
    Percent,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[regex(r"::?")]
    Colon,
    #[token(".")]
    Stop,
    #[token("?")]
    Question,
    #[regex(r"[✓✔✅☑∎√]")]
    Tick,
    #[regex(r#"["“”„«»‘‚¿¡]|&quot;"#)]
    Quote,
    Unknown,
}

#[derive(Clone, Copy, Debug)]
pub struct Lexeme<'a> {
    pub sign: Sign,
    /// What it reads as: `\varphi` has the text `φ`.
    pub text: &'a str,
    pub span: Span,
    /// The width of the space before it, up to 255.
    pub gap: u8,
    /// Whether it is in LaTeX mathematics, outside `\text`.
    pub in_maths: bool,
}
