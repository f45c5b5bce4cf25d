//! Markup inside a line: emphasis, HTML tags, table cells and pictures.

use std::ops::Range;

use smallvec::SmallVec;

use crate::syntax::{Layout, Sign};

/// Markup that is not read as text, and what it stands for.
pub struct Mark {
    pub range: Range<usize>,
    pub signs: &'static [Sign],
}

pub type Marks = SmallVec<[Mark; 2]>;

const EMPHASIS: &[Sign] = &[Sign::Layout(Layout::Emphasis)];
const PICTURE: &[Sign] = &[Sign::Layout(Layout::Picture)];
/// Emphasis, tags and links that go on for longer than this many bytes are taken as text.
const REACH: usize = 400;

const MAY_MARK: [bool; 256] = {
    let (mut table, mut starts) = ([false; 256], b"*_<|[h".as_slice());
    while let [start, rest @ ..] = starts {
        (table[*start as usize], starts) = (true, rest);
    }
    table
};

/// The marks in one `line` of the masked text, in order.
pub fn marks(masked: &str, line: Range<usize>, in_table: bool) -> Marks {
    let text = &masked[line.clone()];
    let mut marks = Marks::new();
    let mut closer: Option<Range<usize>> = None;
    let mut at = 0;
    while let Some(found) =
        text.as_bytes()[at..].iter().position(|byte| MAY_MARK[usize::from(*byte)])
    {
        at += found;
        let (before, rest) = text.split_at(at);
        let rest = &rest[..rest.floor_char_boundary(REACH)];
        let mut start = at;
        let (length, signs): (usize, &[Sign]) = match rest.as_bytes()[0] {
            _ if let Some(run) = closer.take_if(|run| run.start <= at) => {
                (run.end.saturating_sub(at), EMPHASIS)
            }
            b'*' | b'_'
                if closer.is_none()
                    && let Some((width, end)) = emphasis(before, rest) =>
            {
                closer = Some(at + end - width..at + end);
                (width, EMPHASIS)
            }
            b'<' if let Some(tag) = tag(rest) => tag,
            b'|' if in_table && !before.ends_with('\\') => (1, &[Sign::Layout(Layout::Column)]),
            b'[' if before.ends_with('!')
                && let Some(end) = rest.find([')', ']']) =>
            {
                start -= 1;
                (rest[end..].find(')').map_or(end, |close| end + close) + 1, PICTURE)
            }
            b'[' if rest.starts_with("[!") && before.is_empty() => {
                (rest.find(']').map_or(0, |end| end + 1), &[])
            }
            b'h' if rest.starts_with("http")
                && before.ends_with('(')
                && let Some(end) = rest.find(')') =>
            {
                start -= 1;
                (end + 1, &[])
            }
            _ => (0, &[]),
        };
        if length > 0 {
            marks.push(Mark { range: line.start + start..line.start + at + length, signs });
        }
        at += length.max(1);
    }
    marks
}

/// The width of the run of `*` or `_` that opens emphasis here, and where its closing run ends.
/// Stars that belong to mathematics, as in `3*len(φ*)`, open none.
fn emphasis(before: &str, rest: &str) -> Option<(usize, usize)> {
    if !before.is_empty() && !before.ends_with([' ', '\t', '(', '|', '>', '\u{a0}']) {
        return None;
    }
    let bytes = rest.as_bytes();
    let mark = bytes[0];
    let width = bytes.iter().take_while(|byte| **byte == mark).count();
    let after_operand =
        || before.trim_end().ends_with(|last: char| last == ')' || last.is_ascii_digit());
    let opens = rest[width..]
        .starts_with(|first: char| !first.is_whitespace() && !")]},.:".contains(first))
        && (width > 1 || !after_operand());
    if !opens || width > 3 {
        return None;
    }
    let mut depth = 0;
    (width + 1..=bytes.len()).find_map(|end| {
        depth += i32::from(bytes[end - 1] == b'(') - i32::from(bytes[end - 1] == b')');
        let closes = bytes[end - 1] == mark
            && end > 2 * width
            && bytes[end - width..end].iter().all(|byte| *byte == mark)
            && bytes
                .get(end)
                .is_none_or(|next| *next != mark && *next != b'(' && !next.is_ascii_alphanumeric())
            && (width > 1 || depth <= 0 && bytes[end - 2] != b' ');
        closes.then_some((width, end))
    })
}

/// The length and meaning of the HTML tag at the start of `rest`. A bare `<` is a relation.
fn tag(rest: &str) -> Option<(usize, &'static [Sign])> {
    let inside = &rest[1..rest.find('>')?];
    let (closes, inside) = inside.strip_prefix('/').map_or((false, inside), |name| (true, name));
    let (name, attributes) = inside.split_once([' ', '/']).unwrap_or((inside, ""));
    if !attributes.contains(['"', '\'']) && !matches!(attributes.trim(), "" | "/" | "open") {
        return None;
    }
    let signs: &[Sign] = match name.to_ascii_lowercase().as_str() {
        "br" | "tr" => &[Sign::Layout(Layout::Line)],
        "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "summary" if !closes => {
            &[Sign::Layout(Layout::Heading)]
        }
        "li" | "dt" if !closes => &[Sign::Layout(Layout::Item)],
        "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "summary" | "li" | "dt" | "dd" | "dl" | "p"
        | "div" | "hr" | "ul" | "ol" | "pre" | "details" | "blockquote" | "table" | "section"
        | "center" => &[Sign::Layout(Layout::Paragraph)],
        "td" | "th" => &[Sign::Layout(Layout::Column)],
        "b" | "u" | "strong" => EMPHASIS,
        "sup" if closes => &[Sign::CloseBrace],
        "sup" => &[Sign::Caret, Sign::OpenBrace],
        "sub" if closes => &[Sign::CloseBrace],
        "sub" => &[Sign::Underscore, Sign::OpenBrace],
        "img" => PICTURE,
        "i" | "em" | "span" | "code" | "tt" | "var" | "font" | "small" | "mark" | "ins" | "a"
        | "tbody" | "thead" | "html" | "body" => &[],
        _ => return None,
    };
    Some((rest.find('>')? + 1, signs))
}
