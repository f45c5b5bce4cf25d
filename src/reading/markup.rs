//! Walks a file line by line, turning its markup into layout and feeding the rest to the lexer.
//! Mathematics always comes from the source bytes, because Markdown would change it.

use std::ops::Range;

use super::blocks::{self, Block, Blocks};
use super::inline::{self, Mark, Marks};
use super::regions::{self, Kind, Region};
use crate::syntax::{Layout, Lexer, Sign};

/// In bytes. Masked mathematics looks like a roman numeral of any length.
const LONGEST_COUNTER: usize = 10;

fn is_bullet(sign: char) -> bool {
    matches!(sign, '-' | '*' | '+' | '•' | '–' | '◦' | '▪')
}

/// Reads the file that takes up `range` of the lexer's text.
pub fn read(lexer: &mut Lexer, whole: &str, range: Range<usize>, is_latex: bool) {
    let text = &whole[range.clone()];
    let mut regions = regions::find(text, is_latex);
    let mut masked = regions::masked(text, &regions);
    // Line ends inside a region are masked, so a display is one long line here.
    let mut lines = blocks::lines(&masked);
    let blocks = if is_latex { Blocks::default() } else { Blocks::of(&masked, &lines) };
    for struck in &blocks.struck_out {
        let first = regions.partition_point(|region| region.outer.start < struck.start);
        let last = regions.partition_point(|region| region.outer.start < struck.end);
        regions.splice(
            first..last,
            [Region { kind: Kind::Hidden, outer: struck.clone(), inner: struck.clone() }],
        );
    }
    if !blocks.struck_out.is_empty() {
        masked = regions::masked(text, &regions);
        lines = blocks::lines(&masked);
    }
    let mut page = Page {
        lexer,
        text,
        masked: &masked,
        base: range.start,
        regions: &regions,
        quotes: 0,
        previous: "",
        row: None,
    };
    page.mark(Sign::Layout(Layout::Paragraph), 0..0);
    for line in lines {
        page.line(line.clone(), blocks.at(&line));
    }
}

struct Page<'p, 'a> {
    lexer: &'p mut Lexer<'a>,
    text: &'p str,
    masked: &'p str,
    base: usize,
    regions: &'p [Region],
    /// How deep the current line is in block quotes.
    quotes: usize,
    previous: &'p str,
    /// The number of the latest numbered line of a calculation.
    row: Option<u8>,
}

impl Page<'_, '_> {
    fn mark(&mut self, sign: Sign, range: Range<usize>) {
        self.lexer.mark(sign, self.base + range.start..self.base + range.end);
    }

    fn feed(&mut self, range: Range<usize>, in_maths: bool) {
        if !range.is_empty() {
            self.lexer.read(self.base + range.start..self.base + range.end, in_maths);
        }
    }

    fn line(&mut self, line: Range<usize>, block: Option<(Block, usize)>) {
        let whole = &self.masked[line.clone()];
        let in_fence = matches!(block, Some((Block::Fence, start)) if start < line.start);
        let (mut quotes, mut content) = unquoted(whole, usize::MAX);
        if quotes > self.quotes && (in_fence || self.continues_calculation(whole)) {
            (quotes, content) = unquoted(whole, self.quotes);
        }
        self.quotes = quotes;
        let start = line.end - content.len();
        let content = content.trim_end();
        let previous = std::mem::replace(&mut self.previous, content);
        let block = block.map(|(block, _)| block);
        let is_mark = |mark| {
            matches!(mark, '-' | '=' | '_' | '*' | '~' | '^' | '|' | ':' | ' ' | '+' | '─' | '‾')
        };
        let is_rule = content.len() >= 3 && content.chars().all(is_mark);
        if block == Some(Block::FrontMatter)
            || content.starts_with("```")
            || content.starts_with("~~~")
            || content.is_empty()
        {
            return self.mark(Sign::Layout(Layout::Paragraph), start..start);
        }
        let is_column_titles = block == Some(Block::Table)
            && !previous.contains('|')
            && self.text[start..line.end]
                .chars()
                .all(|c| c.is_alphabetic() || "|#/. *".contains(c));
        if is_rule || is_column_titles {
            return;
        }
        let hashes = content.bytes().take_while(|byte| *byte == b'#').count();
        let mut marker = 0;
        if block == Some(Block::Heading) || hashes > 0 && !in_fence {
            self.mark(Sign::Layout(Layout::Heading), start..start);
            marker = hashes;
        } else if let Some(length) =
            list_marker(content, previous).or_else(|| comment_marker(content))
        {
            self.mark(Sign::Layout(Layout::Item), start..start + length);
            marker = length;
        } else if let Some(length) = self.row_label(start..line.end, block == Some(Block::Table)) {
            marker = length;
        }
        self.inline(start + marker..start + content.len(), block == Some(Block::Table), in_fence);
        let layout = if block == Some(Block::Heading) || hashes > 0 {
            Layout::Paragraph
        } else {
            Layout::Line
        };
        self.mark(Sign::Layout(layout), line.end..line.end);
    }

    /// The length of the number before a line of a calculation, if the lines around it count along.
    fn row_label(&mut self, line: Range<usize>, in_table: bool) -> Option<usize> {
        let (number, length) = row_number(&self.masked[line.clone()], in_table)?;
        let next = self.masked[line.end..].lines().nth(1).unwrap_or_default();
        let next = row_number(unquoted(next, self.quotes).1, in_table).map(|(next, _)| next);
        // A table of values has numbers that count too, but no calculation.
        let calculates =
            || self.text[line.clone()].contains(['=', '<', '>', '≤', '≥', '≡', '(', '\\']);
        let is_counted = self.row == Some(number - 1) || next == Some(number + 1) && calculates();
        self.row = is_counted.then_some(number);
        self.row.map(|_| length)
    }

    /// Whether a `>` at the start of this line is the next relation of a calculation, and no quote.
    fn continues_calculation(&self, line: &str) -> bool {
        let Some(next) = unquoted(line, self.quotes).1.strip_prefix('>').map(str::trim_start)
        else {
            return false;
        };
        let is_mathematics = |text: &str| {
            text.contains(['(', '=', '^', '+'])
                || text.ends_with(|last: char| last.is_ascii_digit())
        };
        // "Exercise 1" ends in a digit too.
        let is_label = self.previous.starts_with('#')
            || self.previous.starts_with(char::is_uppercase)
                && !self.previous.contains(['(', '=', '^', '+']);
        (next.is_empty() || is_mathematics(next))
            && !next.starts_with(['*', '-', '[', '='])
            && !next.starts_with(char::is_uppercase)
            && is_mathematics(self.previous)
            && !is_label
            && !self.previous.ends_with([':', '.'])
    }

    fn inline(&mut self, line: Range<usize>, in_table: bool, in_fence: bool) {
        let is_one_region = self.regions.iter().take(2).any(|region| region.outer == line);
        let marks = if in_fence || is_one_region {
            Marks::new()
        } else {
            inline::marks(self.masked, line.clone(), in_table)
        };
        let mut marks = marks.iter().peekable();
        let mut at = line.start;
        loop {
            let skipped = self.regions.iter().take_while(|region| region.outer.start < at).count();
            self.regions = &self.regions[skipped..];
            while marks.next_if(|mark| mark.range.start < at).is_some() {}
            let region = self.regions.first().filter(|region| region.outer.start < line.end);
            if let Some(Mark { range, signs }) = marks
                .next_if(|mark| region.is_none_or(|region| mark.range.start < region.outer.start))
            {
                self.feed(at..range.start, false);
                signs.iter().for_each(|sign| self.mark(*sign, range.clone()));
                at = range.end;
            } else if let Some(region) = region {
                self.feed(at..region.outer.start, false);
                self.region(region);
                at = region.outer.end;
            } else {
                return self.feed(at..line.end, false);
            }
        }
    }

    fn region(&mut self, region: &Region) {
        if region.kind == Kind::Hidden {
            return;
        }
        let Region { outer, inner, kind } = region;
        self.mark(Sign::Layout(Layout::Delimiter), outer.start..inner.start);
        let mut at = inner.start;
        while self.quotes > 0
            && let Some(end) = self.text[at..inner.end].find('\n')
        {
            self.feed(at..at + end + 1, true);
            at = inner.end - unquoted(&self.text[at + end + 1..inner.end], self.quotes).1.len();
        }
        self.feed(at..inner.end, *kind == Kind::Maths);
        self.mark(Sign::Layout(Layout::Delimiter), inner.end..outer.end);
    }
}

/// Takes up to `most` quote marks off a line. `>=` is never one.
fn unquoted(line: &str, most: usize) -> (usize, &str) {
    const SPACES: [char; 3] = [' ', '\t', '\u{a0}'];
    let mut rest = line.trim_start_matches(SPACES);
    let mut depth = 0;
    while depth < most
        && let Some(inner) = rest.strip_prefix('>').filter(|inner| !inner.starts_with('='))
    {
        rest = inner.trim_start_matches(SPACES);
        depth += 1;
    }
    (depth, rest)
}

/// The length of `-`, `2.`, `(ii)` or `b)` at the start of a line.
fn list_marker(line: &str, previous: &str) -> Option<usize> {
    // "(IV)" is the German for "(IH)", and "(A) ∧ B" is a formula.
    if let Some((counter, rest)) = line.strip_prefix('(').and_then(|inner| inner.split_once(") "))
        && matches!(counter, "I" | "II" | "III" | "A" | "B" | "C")
        && rest.starts_with(|first: char| first.is_alphanumeric() || "$(\\".contains(first))
        && !rest.starts_with("v ")
    {
        return Some(counter.len() + 2);
    }
    let is_in_counter = |sign: &u8| matches!(sign, b'(' | b')' | b'.' | b'\\' | b'0'..=b'9' | b'a'..=b'f' | b'i' | b'v' | b'x');

    let counted = line.bytes().take(LONGEST_COUNTER).take_while(is_in_counter).count();
    let after = line.strip_prefix(is_bullet).unwrap_or(&line[counted..]);
    let marker = Some(&line[..line.len() - after.len()]).filter(|marker| !marker.is_empty())?;
    let rest = after.strip_prefix([' ', '\t', '\u{a0}']).or(after.is_empty().then_some(""))?;
    let counter = marker
        .strip_suffix([')', '.'])
        .map(|counter| counter.trim_start_matches('(').trim_end_matches('\\'));
    let is_counter = counter.is_some_and(|counter| {
        let is_number =
            (1..=2).contains(&counter.len()) && counter.bytes().all(|byte| byte.is_ascii_digit());
        let is_roman =
            (1..=4).contains(&counter.len()) && counter.bytes().all(|byte| b"ivx".contains(&byte));
        is_number && !(rest.is_empty() && previous.ends_with(['=', '≤', '+']))
            || is_roman
            || matches!(counter, "a" | "b" | "c" | "d" | "e" | "f")
    });
    // `+ 2` under a calculation goes on with it.
    let goes_on = previous.ends_with(|last: char| last == ')' || last.is_ascii_digit())
        && !previous.starts_with(marker)
        && (marker == "+"
            || rest.starts_with(|first: char| first.is_ascii_digit())
                && !rest.contains(['=', '≤', '<']));
    (is_counter || marker.strip_prefix(is_bullet) == Some("") && !goes_on && !rest.is_empty())
        .then_some(marker.len())
}

/// A number from 1 that has the first column to itself, and where it ends.
fn row_number(line: &str, in_table: bool) -> Option<(u8, usize)> {
    let cell = if in_table { line.trim_start_matches(['|', ' ', '(']) } else { line };
    let digits = cell.bytes().take_while(u8::is_ascii_digit).count();
    let number = cell[..digits].parse().ok().filter(|number| (1..100).contains(number))?;
    let rest =
        if in_table { cell[digits..].trim_start_matches([')', '.', ' ']) } else { &cell[digits..] };
    let is_apart = if in_table {
        rest.starts_with('|')
    } else {
        rest.starts_with("  ") || rest.starts_with('\t')
    };
    is_apart.then_some((number, line.len() - rest.len()))
}

/// A comment on a line of its own, in code, is a remark like any other.
fn comment_marker(line: &str) -> Option<usize> {
    ["-- ", "// ", "# "]
        .iter()
        .find(|marker| line.starts_with(*marker))
        .map(|marker| marker.len() - 1)
}
