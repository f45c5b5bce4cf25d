//! What each LaTeX command means to a reader.

use super::{Layout, Link, Sign};
use crate::term::{Connective, Relation};

#[derive(Clone, Copy)]
pub enum Command {
    Sign(Sign),
    Letter(&'static str),
    /// The command's own name is the word: `\min`, or a macro that was never defined.
    Word,
    Space(u8),
    /// Changes only the look of what follows.
    Silent,
    /// Its argument is read as if the command were not there.
    Font,
    Text,
    Emphasis,
    Heading,
    /// Its argument is not read: a label, a colour, or something struck out.
    Skip,
    /// `\textcolor{red}{x}`: the first argument is not read.
    SkipThenFont,
    /// `\overset{note}{=}`
    Stack,
    /// `\underbrace{x}_{note}`
    Brace,
    Tag,
    Begin,
    End,
    Define,
    Not,
}

pub fn command(name: &str) -> Command {
    let connective = |connective| Command::Sign(Sign::Connective(connective));
    let relation = |relation| Command::Sign(Sign::Relation(relation));
    match name {
        "neg" | "lnot" => connective(Connective::Not),
        "land" | "wedge" | "and" => connective(Connective::And),
        "lor" | "vee" | "or" => connective(Connective::Or),
        "to" | "rightarrow" | "longrightarrow" | "rarr" | "limp" => connective(Connective::Implies),
        "leftrightarrow" | "longleftrightarrow" | "harr" | "liff" => connective(Connective::Iff),
        "oplus" | "veebar" => connective(Connective::Xor),
        "uparrow" | "barwedge" => connective(Connective::Nand),
        "downarrow" => connective(Connective::Nor),
        "bot" | "perp" => connective(Connective::Falsum),
        "top" => connective(Connective::Verum),
        "le" | "leq" | "leqslant" | "leqq" => relation(Relation::AtMost),
        "ge" | "geq" | "geqslant" | "geqq" => relation(Relation::AtLeast),
        "lt" | "<" => relation(Relation::Less),
        "gt" | ">" => relation(Relation::Greater),
        "=" => relation(Relation::Equal),
        "equiv" => relation(Relation::Equivalent),
        "subseteq" | "subset" => relation(Relation::Subset),
        "supseteq" | "supset" => relation(Relation::Superset),
        "mid" | "divides" => relation(Relation::Divides),
        "text" | "textrm" | "textnormal" | "textsf" | "texttt" | "textsc" | "textup" | "mbox"
        | "hbox" | "intertext" | "shortintertext" => Command::Text,
        "textbf" | "textit" | "emph" | "underline" | "paragraph" => Command::Emphasis,
        "section" | "subsection" | "subsubsection" => Command::Heading,
        "mathrm" | "mathit" | "mathsf" | "mathtt" | "mathbf" | "mathcal" | "mathbb" | "mathscr"
        | "mathfrak" | "operatorname" | "mathbin" | "mathrel" | "mathop" | "mathord" | "boxed"
        | "boldsymbol" | "bm" | "ensuremath" | "mathclap" | "substack" | "fbox" => Command::Font,
        "label" | "color" | "hspace" | "vspace" | "phantom" | "hphantom" | "vphantom"
        | "cancel" | "bcancel" | "xcancel" | "sout" | "st" | "usepackage" | "documentclass"
        | "title" | "author" | "date" | "pagestyle" | "newtheorem" => Command::Skip,
        "textcolor" | "colorbox" => Command::SkipThenFont,
        "overset" | "underset" | "stackrel" => Command::Stack,
        "overbrace" | "underbrace" => Command::Brace,
        "tag" | "eqref" | "ref" | "pmod" => Command::Tag,
        "begin" => Command::Begin,
        "end" => Command::End,
        "newcommand"
        | "renewcommand"
        | "providecommand"
        | "DeclareMathOperator"
        | "def"
        | "let" => Command::Define,
        "not" => Command::Not,
        "," | ";" | ":" | " " | "enspace" | "thinspace" | "space" => Command::Space(1),
        "quad" | "qquad" | "hfill" => Command::Space(4),
        "!" | "left" | "right" | "middle" | "big" | "Big" | "bigg" | "Bigg" | "bigl" | "bigr"
        | "Bigl" | "Bigr" | "biggl" | "biggr" | "displaystyle" | "textstyle" | "scriptstyle"
        | "limits" | "nolimits" | "nonumber" | "notag" | "noindent" | "hline" | "rm" | "bf"
        | "it" | "sf" | "tt" | "small" | "tiny" | "footnotesize" | "scriptsize" | "large"
        | "maketitle" | "centering" | "medskip" | "smallskip" | "bigskip" | "newpage" | "$"
        | "%" => Command::Silent,
        _ => match letter(name) {
            Some(letter) => Command::Letter(letter),
            None => sign(name).map_or(Command::Word, Command::Sign),
        },
    }
}

fn sign(name: &str) -> Option<Sign> {
    Some(match name {
        "Rightarrow" | "Longrightarrow" | "implies" | "leadsto" => Sign::Arrow(Link::Implies),
        "Leftrightarrow" | "Longleftrightarrow" | "iff" => Sign::Arrow(Link::Iff),
        "Leftarrow" | "Longleftarrow" | "impliedby" => Sign::Arrow(Link::ImpliedBy),
        "square" | "Box" | "box" | "odot" | "bullet" | "diamond" | "Diamond" | "otimes"
        | "boxdot" | "circledast" | "triangle" | "bigtriangleup" | "lozenge" => Sign::Generic,
        "circ" | "bigcirc" => Sign::Ring,
        "ast" | "star" | "*" | "bigstar" => Sign::Star,
        "dagger" | "dag" | "ddagger" | "sharp" | "flat" => Sign::Dagger,
        "#" => Sign::Hash,
        "sim" => Sign::Tilde,
        "&" => Sign::Connective(Connective::And),
        "|" | "vert" | "lvert" | "rvert" => Sign::Bar,
        "+" => Sign::Plus,
        "-" => Sign::Minus,
        "." => Sign::Stop,
        "_" => Sign::Underscore,
        "cdot" | "times" | "cdotp" => Sign::Times,
        "div" => Sign::Slash,
        "prime" => Sign::Prime,
        "cup" => Sign::Union,
        "cap" => Sign::Intersection,
        "setminus" | "backslash" | "smallsetminus" => Sign::Backslash,
        "emptyset" | "varnothing" => Sign::EmptySet,
        "sum" | "Sigma" => Sign::Sum,
        "frac" | "dfrac" | "tfrac" => Sign::Fraction,
        "dots" | "ldots" | "cdots" | "dotsb" => Sign::Dots,
        "in" => Sign::Member,
        "forall" => Sign::ForAll,
        "therefore" => Sign::Therefore,
        "coloneqq" | "coloneq" | "triangleq" | "defeq" => Sign::Defines,
        "ne" | "neq" | "nleq" | "ngeq" | "notin" | "nmid" => Sign::Denies,
        "colon" => Sign::Colon,
        "langle" => Sign::OpenNote,
        "rangle" => Sign::CloseNote,
        "lbrace" => Sign::OpenSet,
        "rbrace" => Sign::CloseSet,
        "lbrack" | "llbracket" => Sign::OpenSquare,
        "rbrack" | "rrbracket" => Sign::CloseSquare,
        "leftarrow" | "gets" => Sign::Comment,
        "checkmark" | "qed" | "qedhere" | "blacksquare" | "surd" => Sign::Tick,
        "includegraphics" => Sign::Layout(Layout::Picture),
        "item" => Sign::Layout(Layout::Item),
        "par" => Sign::Layout(Layout::Paragraph),
        "newline" | "cr" => Sign::Layout(Layout::Line),
        _ => return None,
    })
}

/// The Greek letter that a command or a bare word spells out.
pub fn letter(name: &str) -> Option<&'static str> {
    Some(match name {
        "phi" | "varphi" => "φ",
        "psi" => "ψ",
        "chi" => "χ",
        "alpha" => "α",
        "beta" => "β",
        "gamma" => "γ",
        "delta" => "δ",
        "epsilon" | "varepsilon" => "ε",
        "zeta" => "ζ",
        "eta" => "η",
        "theta" | "vartheta" => "θ",
        "kappa" => "κ",
        "lambda" => "λ",
        "mu" => "μ",
        "nu" => "ν",
        "xi" => "ξ",
        "pi" => "π",
        "rho" | "varrho" => "ρ",
        "sigma" => "σ",
        "tau" => "τ",
        "omega" => "ω",
        "Phi" => "Φ",
        "Psi" => "Ψ",
        "Gamma" => "Γ",
        "Delta" => "Δ",
        "Theta" => "Θ",
        "ell" => "l",
        _ => return None,
    })
}
