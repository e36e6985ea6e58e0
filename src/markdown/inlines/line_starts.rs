//! Keeps the lines of a paragraph from being read as the start of another block.

use super::Setting;
use super::sketch::{Form, Rendered, Sketch};
use crate::block::production::alert::alert_marker;
use crate::block::production::callout::callout;
use crate::block::{BlockKind, trailing_attributes};
use crate::inline::production::javascript::starts_statements;
use crate::markdown::target::Target;
use crate::text::grammar::input_at;
use crate::{Extension, Kind, Node, Notation};

impl Target<'_> {
    /// Escapes the plain text in `sketch` that would be read as block syntax: the first punctuation
    /// of a line that would start a block, a `{` that would give a heading attributes, the brackets in
    /// a directive's label, and MDX's `import`. Returns whether it escaped anything.
    pub(super) fn escape_block_syntax(
        &self,
        leaf: Node<'_>,
        sketch: &mut Sketch<'_>,
        rendered: &Rendered,
        setting: Setting,
    ) -> bool {
        let text = rendered.text.as_str();
        let mut starts = Vec::from_iter(
            trailing_attributes(text, &self.rules).filter(|_| leaf.kind() == Kind::Heading),
        );
        if is_label(leaf) {
            starts.extend(text.match_indices(['[', ']']).map(|(at, _)| at));
        }
        if leaf.kind() == Kind::Paragraph
            && self.rules.mdx
            && starts_statements(text.as_bytes())
            && let Some(letter) = rendered.origin(0)
        {
            sketch.characters[letter].form = Form::Entity;
            return true;
        }
        if !setting.is_one_line() {
            starts.extend(self.misread_lines(text, setting));
            let lines = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1));
            starts.extend(lines.filter(|&start| self.depends_on_other_blocks(&text[start..])));
            starts.extend(self.would_name_quote(leaf, text).then_some(0));
        }
        let marker =
            |start: usize| start + text[start..].bytes().take_while(u8::is_ascii_digit).count();
        let is_punctuation =
            |&at: &usize| text.as_bytes().get(at).is_some_and(u8::is_ascii_punctuation);
        sketch.escape(
            starts
                .into_iter()
                .map(marker)
                .filter(is_punctuation)
                .filter_map(|at| rendered.origin(at)),
        )
    }

    /// Whether `text` starts with a marker, such as a closing `:::`, that is syntax only beside
    /// certain other blocks. Parsing the paragraph alone would not show that.
    fn depends_on_other_blocks(&self, text: &str) -> bool {
        let openers = [
            (Extension::Math, "$$"),
            (Extension::Containers, ":::"),
            (Extension::Directives, ":::"),
            (Extension::Admonitions, "///"),
            (Extension::DefinitionLists, ": "),
            (Extension::DefinitionLists, ":\t"),
        ];
        openers
            .iter()
            .any(|&(extension, opener)| self.rules.has(extension) && text.starts_with(opener))
    }

    /// Whether `text` would make an alert or a callout of the quote that it starts.
    fn would_name_quote(&self, leaf: Node<'_>, text: &str) -> bool {
        let first_line = input_at(text.lines().next().unwrap_or_default().as_bytes(), 0);
        leaf.parent()
            .is_some_and(|it| it.kind() == Kind::BlockQuote && it.first_child() == Some(leaf))
            && (self.rules.has(Extension::Alerts) && alert_marker(first_line).is_ok()
                || self.rules.has(Extension::Callouts) && callout(first_line).is_ok())
    }

    /// Indents each line of a paragraph that would start another block. Unlike an escape, that also
    /// works within a code span.
    pub(super) fn indent_misread_paragraph(&self, text: String, setting: Setting) -> String {
        let starts = self.misread_lines(&text, setting);
        if starts.is_empty() { text } else { self.indent(&text, &starts) }
    }

    /// Indents each line after the first of a definition that would start another block.
    pub(crate) fn indent_misread_lines(&self, text: &str) -> String {
        self.indent(text, &self.misread_later_lines(text).collect::<Vec<_>>())
    }

    fn indent(&self, text: &str, starts: &[usize]) -> String {
        let (mut indented, mut copied) = (String::with_capacity(text.len()), 0);
        for &start in starts {
            let indent = match start {
                0 if self.rules.marker_indent > 0 => "",
                1.. if self.rules.indented_code => "    ",
                _ => " ",
            };
            indented.extend([&text[copied..start], indent]);
            copied = start;
        }
        indented + &text[copied..]
    }

    /// Where each line starts that would not be read as a line of the paragraph.
    fn misread_lines(&self, text: &str, setting: Setting) -> Vec<usize> {
        let is_first_misread = match setting {
            _ if text.is_empty() || starts_as_prose(text) => false,
            Setting::Paragraph { after_bullet } => {
                let first_line = text.split('\n').next().unwrap_or_default();
                let is_definition = text.starts_with('[') && self.starts_with_definition(text);
                is_definition
                    || !self.is_paragraph(first_line)
                    || after_bullet.is_some_and(|symbol| !self.is_plain_item(symbol, first_line))
            }
            _ => self.starts_with_definition(text),
        };
        is_first_misread.then_some(0).into_iter().chain(self.misread_later_lines(text)).collect()
    }

    fn misread_later_lines(&self, text: &str) -> impl Iterator<Item = usize> {
        let starts = memchr::memchr_iter(b'\n', text.as_bytes()).map(|at| at + 1);
        let mut starts = starts.filter(|&start| !starts_as_prose(&text[start..])).peekable();
        let is_one_paragraph = starts.peek().is_none() || self.is_paragraph(text);
        let starts = starts.take_while(move |_| !is_one_paragraph);
        starts.filter(|&start| {
            let line = text[start..].split('\n').next().unwrap_or_default();
            !self.is_paragraph(&format!("a\n{line}")) || self.is_delimiter_row(line)
        })
    }

    fn is_paragraph(&self, text: &str) -> bool {
        matches!(&self.read(text).blocks[..], [only] if matches!(only.kind, BlockKind::Paragraph(_)))
    }

    /// Whether `line` could be a table's delimiter row. That needs a header with as many cells, so
    /// the line is parsed below a copy of itself.
    fn is_delimiter_row(&self, line: &str) -> bool {
        self.rules.has(Extension::Tables)
            && line.starts_with(['|', ':', '-'])
            && !self.read(&format!("{line}\n{line}")).alignments.is_empty()
    }

    fn starts_with_definition(&self, text: &str) -> bool {
        self.read(text)
            .blocks
            .first()
            .is_some_and(|first| matches!(first.kind, BlockKind::Definition { .. }))
    }

    /// Whether `line` after a list marker is neither a task nor more of a thematic break.
    fn is_plain_item(&self, symbol: u8, line: &str) -> bool {
        let number = if matches!(symbol, b'.' | b')') { "1" } else { "" };
        let blocks = self.read(&format!("{number}{} {line}", char::from(symbol))).blocks;
        blocks.get(1).is_some_and(
            |item| matches!(item.kind, BlockKind::Item(item) if item.checked.is_none()),
        )
    }
}

/// Whether `leaf` is between the brackets of a directive that has a line to itself.
fn is_label(leaf: Node<'_>) -> bool {
    let element = if leaf.kind() == Kind::ContainerTitle { leaf.parent() } else { Some(leaf) };
    element.is_some_and(|it| !it.kind().is_inline() && it.notation() == Some(Notation::Directive))
}

/// Whether the first bytes of `line` show that it starts no block, which saves asking the parser.
fn starts_as_prose(line: &str) -> bool {
    let is_letter = |byte: u8| byte.is_ascii_alphabetic() || byte > 0x7F;
    match *line.as_bytes() {
        _ if line.starts_with('\u{feff}') => false,
        [b'`' | b'*' | b'_', next, ..] | [b'*', b'*', next, ..] if is_letter(next) => true,
        [first, ..] => is_letter(first) || matches!(first, b'(' | b'"'),
        [] => false,
    }
}
