//! The block structure that Markdown sees, once the mathematics is masked.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Block {
    Fence,
    Heading,
    Table,
    FrontMatter,
}

#[derive(Default)]
pub struct Blocks {
    /// In order and apart.
    blocks: Vec<(Range<usize>, Block)>,
    pub struck_out: Vec<Range<usize>>,
}

impl Blocks {
    pub fn of(masked: &str, lines: &[Range<usize>]) -> Blocks {
        Blocks::of_plain(masked, lines).unwrap_or_else(|| Blocks::of_any(masked))
    }

    /// Most files have no blocks but headings and fences at the start of a line, and need no
    /// Markdown parser. `None` at the first sign of anything else.
    fn of_plain(masked: &str, lines: &[Range<usize>]) -> Option<Blocks> {
        let bytes = masked.as_bytes();
        if memchr::memmem::find(bytes, b"~~").is_some() {
            return None;
        }
        let (mut blocks, mut fence) = (Vec::new(), None);
        for &Range { start, end } in lines {
            let line = &bytes[start..end];
            match (fence, line) {
                (None, [b'`', b'`', b'`', language @ ..])
                    if language.iter().all(u8::is_ascii_alphanumeric) =>
                {
                    fence = Some(start)
                }
                (Some(opened), b"```") => {
                    blocks.push((opened..end, Block::Fence));
                    fence = None;
                }
                _ if may_start_block(line) => return None,
                _ => {}
            }
        }
        fence.is_none().then_some(Blocks { blocks, struck_out: Vec::new() })
    }

    fn of_any(masked: &str) -> Blocks {
        let mut found = Blocks::default();
        let front_matter = front_matter(masked);
        if front_matter > 0 {
            found.blocks.push((0..front_matter, Block::FrontMatter));
        }
        let options = Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH;
        for (event, range) in Parser::new_ext(&masked[front_matter..], options).into_offset_iter() {
            let range = range.start + front_matter..range.end + front_matter;
            let source = &masked[range.clone()];
            let block = match event {
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))) => Block::Fence,
                Event::Start(Tag::Table(_)) => Block::Table,
                // A lone `=` or a row of dashes under a calculation makes no heading of it.
                Event::Start(Tag::Heading { .. })
                    if source.starts_with('#') || is_underlined_title(source) =>
                {
                    Block::Heading
                }
                // One tilde is a negation, and so are two inside a formula.
                Event::Start(Tag::Strikethrough)
                    if source.starts_with("~~") && !masked[..range.start].ends_with('(') =>
                {
                    found.struck_out.push(range);
                    continue;
                }
                _ => continue,
            };
            found.blocks.push((range, block));
        }
        found
    }

    /// The block that overlaps `line`, with where it starts.
    pub fn at(&self, line: &Range<usize>) -> Option<(Block, usize)> {
        let (range, block) =
            self.blocks.get(self.blocks.partition_point(|(range, _)| range.end <= line.start))?;
        (range.start <= line.end).then_some((*block, range.start))
    }
}

/// Where each line is, without its end.
pub fn lines(text: &str) -> Vec<Range<usize>> {
    let (ends, mut start) = (memchr::memchr_iter(b'\n', text.as_bytes()), 0);
    let mut lines = Vec::with_capacity(ends.clone().count() + 1);
    lines.extend(ends.chain([text.len()]).map(|end| std::mem::replace(&mut start, end + 1)..end));
    lines
}

/// Whether `line` could be a fence, HTML, an underline, the rule of a table, or a heading in a
/// list. The caller tells a heading at the start of a line by itself.
fn may_start_block(line: &[u8]) -> bool {
    let is_margin = |byte: &&u8| {
        matches!(
            byte,
            b' ' | b'\t' | b'>' | b'-' | b'=' | b'|' | b':' | b'*' | b'+' | b'.' | b')' | b'0'
                ..=b'9'
        )
    };
    let (margin, rest) = line.split_at(line.iter().take_while(is_margin).count());
    match rest {
        [] => {
            margin.iter().any(|byte| matches!(byte, b'-' | b'='))
                && !margin.last().is_some_and(u8::is_ascii_digit)
        }
        [b'`', ..] => true,
        [b'<', next, ..] => next.is_ascii_alphabetic() || matches!(next, b'/' | b'!' | b'?'),
        [b'#', ..] => !margin.is_empty(),
        _ => false,
    }
}

fn is_underlined_title(source: &str) -> bool {
    let lines = source.trim_end().split_once('\n');
    lines.is_some_and(|(title, rule)| {
        rule.len() >= 3 && !rule.contains('\n') && !title.contains('=')
    })
}

/// The length of the front matter. Only `key: value` lines count, so that work between two rules is
/// read.
fn front_matter(text: &str) -> usize {
    let body = text.strip_prefix("---\n").and_then(|rest| Some(&rest[..rest.find("\n---")?]));
    let is_metadata = |body: &&str| {
        body.lines().next().is_some_and(|line| line.contains(':')) && !body.contains(['=', '≤'])
    };
    body.filter(is_metadata).map_or(0, |body| body.len() + "---\n\n---".len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plain_file_has_the_blocks_that_markdown_gives_it() {
        let starts = ["", "", "", "", "", "", "", " ", "    ", "- ", "> ", "1. ", "\t"];
        let plain = ["", "", "```", "```", "```text", "a | b", "words", "= 1", "<= 2", "## Title"];
        let rare = ["````", "``` x", "~~~", "~~a~~", "---", "===", "-|-", "<div>", "<!--", "a: b"];
        let mut random = fastrand::Rng::with_seed(1);
        let mut fenced = 0;
        for _ in 0..20_000 {
            let mut line = |_| {
                let rest = if random.u8(..8) == 0 { rare } else { plain };
                [starts[random.usize(..starts.len())], rest[random.usize(..rest.len())]].concat()
            };
            let text = (0..6).map(&mut line).collect::<Vec<_>>().join("\n");
            let Some(quick) = Blocks::of_plain(&text, &lines(&text)) else { continue };
            let mut full = Blocks::of_any(&text);
            let is_obvious = |start: usize| start == 0 || text[..start].ends_with('\n');
            full.blocks.retain(|(range, _)| {
                !(text[range.clone()].starts_with('#') && is_obvious(range.start))
            });
            assert_eq!(
                (&quick.blocks, quick.struck_out),
                (&full.blocks, full.struck_out),
                "{text:?}"
            );
            fenced += usize::from(!quick.blocks.is_empty());
        }
        assert!(fenced > 200, "only {fenced} plain files had a fence");
    }
}
