//! Front matter. It is a leaf only if it is closed, so its closing line is looked for first.

use super::driver::Driver;
use super::leaves::LeafKind;
use super::line::lines_from;
use super::outline::ReadAhead;
use super::production::front_matter::{front_matter_fence, yaml_end, yaml_line};
use crate::Span;
use crate::text::grammar::{found, input_at, trim};

impl Driver<'_> {
    /// Opens front matter if the line at `opening` does, and returns where the next line starts.
    #[cold]
    pub(super) fn open_front_matter(&mut self, opening: usize) -> Option<usize> {
        let input = |line: Span| input_at(&self.source.as_bytes()[..line.end()], line.start());
        let mut lines = lines_from(self.source, opening);
        let language = found(front_matter_fence(input(lines.next()?)))?.value;
        let (toml, mut body, mut read) =
            (language == "toml", YamlBody::default(), self.source.len());
        for line in lines {
            let closes = found(front_matter_fence(input(line)))
                .is_some_and(|it| it.value == language)
                || !toml && yaml_end(input(line)).is_ok();
            if closes && !body.lacks_key {
                self.open_leaf(
                    0,
                    LeafKind::FrontMatter { closing: line.start(), toml },
                    Span::empty_at(opening),
                );
                return Some(self.line_end(opening).1);
            }
            if closes || !toml && !body.admits(&self.source[line]) {
                read = line.end();
                break;
            }
        }
        self.outline.read_ahead.push(ReadAhead { span: Span::new(opening, read), closers: &[] });
        None
    }
}

/// Tells YAML from Markdown between two thematic breaks. Only a blank line raises the doubt.
#[derive(Default)]
struct YamlBody {
    has_text: bool,
    has_blank_line: bool,
    /// It starts with a blank line, and nothing since has shown it to be YAML.
    lacks_key: bool,
}

impl YamlBody {
    fn admits(&mut self, line: &str) -> bool {
        if trim(line.as_bytes()).is_empty() {
            self.has_blank_line = true;
            return true;
        }
        self.lacks_key |= self.has_blank_line && !self.has_text;
        self.has_text = true;
        match found(yaml_line(input_at(line.as_bytes(), 0))).map(|it| it.value) {
            Some(Some(key)) => self.lacks_key &= is_sentence(&line[key], line),
            Some(None) => {}
            None => return !self.has_blank_line,
        }
        true
    }
}

/// Whether a line such as `Note: this is prose.` only looks as if it had a key.
fn is_sentence(key: &str, line: &str) -> bool {
    key.contains(' ')
        || key.starts_with(char::is_uppercase) && line.trim_end().ends_with(['.', '!', '?'])
}
