//! An answer typed into an LMS's editor, turned back into the Markdown that it stands for.

use html5gum::{DefaultEmitter, Token, Tokenizer};

#[derive(Default)]
pub struct Page {
    pub markdown: String,
    pub has_picture: bool,
    /// Inside `<pre>`, where line ends count.
    preformatted: bool,
    /// Inside an element that a reader does not see.
    hidden: bool,
    /// Inside a table's row, which stays on one line.
    in_row: bool,
}

impl Page {
    pub fn read(html: &str) -> Page {
        let mut emitter = DefaultEmitter::default();
        emitter.naively_switch_states(true);
        let mut page = Page::default();
        for Ok(token) in Tokenizer::new_with_emitter(html, emitter) {
            match token {
                Token::StartTag(tag) if tag.name.as_slice() == b"img" => {
                    // Canvas's equation editor leaves a picture that carries its LaTeX.
                    match tag.attributes.get(b"data-equation-content".as_slice()) {
                        Some(latex) => page.text(&format!("${}$", String::from_utf8_lossy(latex))),
                        None => page.has_picture = true,
                    }
                }
                Token::StartTag(tag) => page.tag(&tag.name, true),
                Token::EndTag(tag) => page.tag(&tag.name, false),
                Token::String(text) => page.text(&String::from_utf8_lossy(&text)),
                _ => {}
            }
        }
        page
    }

    fn tag(&mut self, name: &[u8], opens: bool) {
        match (name, opens) {
            (b"script" | b"style" | b"title", _) => self.hidden = opens,
            (b"pre", _) => {
                self.preformatted = opens;
                self.end_line();
            }
            (b"tr", _) => {
                self.in_row = opens;
                self.end_line();
            }
            (b"td" | b"th", false) => self.markdown.push_str("    "),
            (b"br", _) => self.markdown.push('\n'),
            ([b'h', b'1'..=b'6'], true) => self.start_line("## "),
            (b"li", true) => self.start_line("- "),
            (b"p" | b"div" | b"ul" | b"ol" | b"table" | b"blockquote" | [b'h', b'1'..=b'6'], _) => {
                self.end_line();
            }
            (b"sup", true) => self.markdown.push_str("^{"),
            (b"sub", true) => self.markdown.push_str("_{"),
            (b"sup" | b"sub", false) => self.markdown.push('}'),
            (b"s" | b"del" | b"strike", _) => self.markdown.push_str("~~"),
            _ => {}
        }
    }

    fn text(&mut self, text: &str) {
        for letter in text.chars().filter(|_| !self.hidden) {
            if self.preformatted || !letter.is_ascii_whitespace() {
                self.markdown.push(letter);
            } else if !self.markdown.is_empty() && !self.markdown.ends_with([' ', '\n']) {
                self.markdown.push(' ');
            }
        }
    }

    fn start_line(&mut self, marker: &str) {
        self.end_line();
        self.markdown.push_str(marker);
    }

    /// Editors make a paragraph of each line, so a paragraph's end is only a line's end.
    fn end_line(&mut self) {
        let line = self.markdown.rsplit('\n').next().unwrap_or_default();
        if !self.in_row && !matches!(line, "" | "- ") {
            self.markdown.push('\n');
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Page;

    #[test]
    fn keeps_lines_signs_and_struck_out_text() {
        let page = Page::read(
            "<title>Mara</title><h3>Exercise\n 3</h3>\
             <p>&phi;<sup>*</sup> &lt; 2<br>x<sub>1</sub></p>\
             <script>if (a<b) {}</script><ul><li><p><del>no</del></p></li></ul>\
             <table><tr><td><p>= 1</p></td><td>IH</td></tr></table>",
        );
        assert_eq!(page.markdown, "## Exercise 3\nφ^{*} < 2\nx_{1}\n- ~~no~~\n= 1    IH    \n");
        assert!(!page.has_picture);
        assert!(Page::read("<p><img src=proof.png></p>").has_picture);
    }
}
