//! Finds delimited mathematics and hidden text in the source bytes, before Markdown can eat them.

use std::borrow::Cow;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Maths,
    Code,
    /// Commented out or struck out: not part of the answer.
    Hidden,
}

#[derive(Clone, Debug)]
pub struct Region {
    pub kind: Kind,
    /// With its delimiters.
    pub outer: Range<usize>,
    pub inner: Range<usize>,
}

/// Opening and closing text, and whether the region can hold a blank line.
const DELIMITERS: [(&str, &str, Kind, bool); 12] = [
    ("<!--", "-->", Kind::Hidden, true),
    ("<del>", "</del>", Kind::Hidden, true),
    ("<s>", "</s>", Kind::Hidden, true),
    ("<strike>", "</strike>", Kind::Hidden, true),
    ("\\begin{comment}", "\\end{comment}", Kind::Hidden, true),
    ("\\iffalse", "\\fi", Kind::Hidden, true),
    ("```math", "```", Kind::Maths, true),
    ("$$", "$$", Kind::Maths, true),
    ("\\[", "\\]", Kind::Maths, true),
    ("\\(", "\\)", Kind::Maths, false),
    ("$", "$", Kind::Maths, false),
    ("`", "`", Kind::Code, false),
];

const ENVIRONMENTS: [&str; 9] =
    ["align", "flalign", "equation", "eqnarray", "gather", "multline", "array", "cases", "split"];

/// The regions of `text`, in order and apart. In a LaTeX file `%` starts a comment anywhere.
pub fn find(text: &str, is_latex: bool) -> Vec<Region> {
    let bytes = text.as_bytes();
    let mut regions = Vec::new();
    // A closer that is not there, or too far off, is looked for only once.
    let (mut fails_before, mut lacks_end) = ([0; DELIMITERS.len()], false);
    let mut at = 0;
    let opener = |at| memchr::memchr3(b'$', b'\\', b'`', &bytes[at..]).map(|found| at + found);
    let hider = |at| memchr::memchr2(b'<', b'%', &bytes[at..]).map(|found| at + found);
    let mut next = [opener(0), hider(0)];
    loop {
        let is_passed = |next: Option<usize>| next.is_some_and(|next| next < at);
        next[0] = if is_passed(next[0]) { opener(at) } else { next[0] };
        next[1] = if is_passed(next[1]) { hider(at) } else { next[1] };
        let Some(found) = next.into_iter().flatten().min() else { break };
        at = found;
        let rest = &text[at..];
        let region = match rest.as_bytes() {
            [b'\\', b'$' | b'%' | b'\\' | b'`', ..] => {
                at += 2;
                continue;
            }
            [b'`', b'`', ..] if !rest.starts_with("```math") => {
                at += rest.bytes().take_while(|byte| *byte == b'`').count();
                continue;
            }
            [b'%', ..] if is_latex || at == 0 || bytes[at - 1] == b'\n' => {
                let end = rest.find('\n').map_or(text.len(), |end| at + end);
                Some(Region { kind: Kind::Hidden, outer: at..end, inner: at..end })
            }
            _ => delimited(text, at, &mut fails_before)
                .or_else(|| environment(text, at, &mut lacks_end)),
        };
        at = region.as_ref().map_or(at + 1, |region| region.outer.end);
        regions.extend(region);
    }
    regions
}

fn delimited(text: &str, at: usize, fails_before: &mut [usize]) -> Option<Region> {
    let rest = &text[at..];
    let index = DELIMITERS
        .iter()
        .position(|(open, ..)| rest.starts_with(open))
        .filter(|index| fails_before[*index] <= at)?;
    let (open, close, kind, spans_paragraphs) = DELIMITERS[index];
    let start = at + open.len();
    let Some(mut length) = find_closer(&text[start..], close) else {
        fails_before[index] = text.len();
        // As in a browser, a comment that is never closed hides the rest.
        return (open == "<!--").then_some(Region {
            kind,
            outer: at..text.len(),
            inner: start..text.len(),
        });
    };
    // In `$a \text{ if $b$ }$` the inner dollars close nothing.
    while open == "$" && is_inside_braces(&text[start..start + length]) {
        let mut later = text[start + length + 1..].match_indices('$').map(|(offset, _)| offset + 1);
        match later.nth(1).filter(|more| !text[start..start + length + more].contains('\n')) {
            Some(more) => length += more,
            None => break,
        }
    }
    let inner = &text[start..start + length];
    let barrier = match (kind, spans_paragraphs) {
        (Kind::Hidden, _) => None,
        (Kind::Code, _) => Some("\n"),
        (Kind::Maths, true) => Some("\n##"),
        (Kind::Maths, false) => Some("\n\n"),
    };
    if let Some(barrier) = barrier.filter(|barrier| inner.contains(barrier)) {
        fails_before[index] = start + inner.rfind(barrier)?;
        return None;
    }
    Some(Region { kind, outer: at..start + length + close.len(), inner: start..start + length })
}

/// Setting up a search for a string costs more than this takes.
fn find_closer(text: &str, close: &str) -> Option<usize> {
    let mut starts = memchr::memchr_iter(close.as_bytes()[0], text.as_bytes());
    starts.find(|start| text[*start..].starts_with(close))
}

fn is_inside_braces(maths: &str) -> bool {
    maths.len() < 2_000 && maths.rfind("\\text{").is_some_and(|text| !maths[text..].contains('}'))
}

fn environment(text: &str, at: usize, is_absent: &mut bool) -> Option<Region> {
    let name = text[at..].strip_prefix("\\begin{").filter(|_| !*is_absent)?;
    let name = ENVIRONMENTS.iter().find(|known| name.starts_with(*known))?;
    let closer = format!("\\end{{{name}");
    let end = text[at..]
        .find(&closer)
        .and_then(|close| Some(at + close + text[at + close..].find('}')? + 1));
    *is_absent = end.is_none();
    end.map(|end| Region { kind: Kind::Maths, outer: at..end, inner: at..end })
}

/// `text` with every region blanked out, byte for byte, so that Markdown sees only plain words
/// there.
pub fn masked<'t>(text: &'t str, regions: &[Region]) -> Cow<'t, str> {
    if regions.is_empty() {
        return Cow::Borrowed(text);
    }
    let mut masked = text.as_bytes().to_vec();
    regions.iter().for_each(|region| masked[region.outer.clone()].fill(b'x'));
    Cow::Owned(String::from_utf8(masked).expect("a region holds whole characters"))
}
