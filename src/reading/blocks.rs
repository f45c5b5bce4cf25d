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
    pub fn of(masked: &str) -> Blocks {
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

fn is_underlined_title(source: &str) -> bool {
    matches!(source.trim_end().split_once('\n'), Some((title, rule)) if rule.len() >= 3 && !rule.contains('\n') && !title.contains('='))
}

/// The length of the front matter. Only `key: value` lines count, so that work between two rules is read.
fn front_matter(text: &str) -> usize {
    let body = text.strip_prefix("---\n").and_then(|rest| Some(&rest[..rest.find("\n---")?]));
    let is_metadata = |body: &&str| {
        body.lines().next().is_some_and(|line| line.contains(':')) && !body.contains(['=', '≤'])
    };
    body.filter(is_metadata).map_or(0, |body| body.len() + "---\n\n---".len())
}
