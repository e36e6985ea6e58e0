//! Spells headings, code, formulas and HTML blocks.

use crate::block::BlockKind;
use crate::block::production::html::{NOMD_CLOSE, NOMD_OPEN, is_unclosed};
use crate::markdown::inlines::Setting;
use crate::markdown::target::Target;
use crate::options::dialects::HtmlBlocks;
use crate::{Kind, Node, Part};

impl<'d> Target<'d> {
    pub(super) fn heading(&mut self, node: Node<'d>) -> String {
        let (level, rules) = (node.level().unwrap_or(1), self.rules);
        let breaks_line = |inner: Node<'_>| {
            inner.kind() == Kind::HardBreak || inner.value().is_some_and(|it| it.contains('\n'))
        };
        let is_multiline = match node.part(Part::Content).filter(|_| node.is_untouched()) {
            Some(content) => node.document().source()[content].contains(['\n', '\r']),
            None => node.descendants().any(breaks_line),
        };
        if is_multiline && rules.setext_headings && level <= 2 {
            let underline = if level == 1 { "\n===" } else { "\n---" };
            return self.inlines(node, Setting::Paragraph { after_bullet: None })
                + &self.attributes(node)
                + underline;
        }
        let (hashes, content) = ("#".repeat(level.into()), self.inlines(node, Setting::Heading));
        let before_hashes = content.trim_end_matches('#');
        let seems_closed = before_hashes.len() < content.len()
            && (before_hashes.is_empty() || before_hashes.ends_with([' ', '\t']));
        let attributes = self.attributes(node);
        let line = match content.as_str() {
            "" if rules.trimmed_headings => hashes,
            _ if seems_closed && rules.trimmed_headings => format!("{hashes} {content} {hashes}"),
            _ => format!("{hashes} {content}"),
        };
        line + &attributes
    }

    /// The ` {#id .class}` that ends a heading, if it has attributes.
    fn attributes(&mut self, node: Node<'d>) -> String {
        self.lose_unless_read(node);
        let braces = if self.reads(node) { self.braces(node) } else { String::new() };
        if braces.is_empty() { braces } else { format!(" {braces}") }
    }

    /// Between `$$` or brackets, unless the author chose a fence, or only a fence can hold the formula.
    pub(super) fn math_block(&mut self, node: Node<'d>, tex: &str) -> String {
        self.lose_unless_read(node);
        let typed = node.span().map_or("$$\n$$", |span| &self.document.source()[span]);
        let (open, close) = if typed.starts_with('\\') { ("\\[", "\\]") } else { ("$$", "$$") };
        // Text that was typed on the line of a marker stays there.
        let is_untouched = node.typed_span().is_some();
        let ending = |line: Option<&str>| match line.map(|line| line.trim_matches([' ', '\t', '>']))
        {
            Some(line) if line == open || line == close => "\n",
            _ if is_untouched => "",
            _ => "\n",
        };
        let lines = || typed.split(['\n', '\r']);
        let body = format!("{}{tex}{}", ending(lines().next()), ending(lines().next_back()));
        let enclosed = format!("{open}{}{close}", if tex.is_empty() { "\n" } else { &body });
        let is_math = |text: &str| matches!(&self.read(text).blocks[..], [only] if matches!(only.kind, BlockKind::Math { .. }));
        if typed.starts_with(open) && !tex.contains(":::") && is_math(&enclosed) {
            return enclosed;
        }
        self.fenced(
            "math".to_owned(),
            &if tex.is_empty() { String::new() } else { format!("{tex}\n") },
        )
    }

    pub(crate) fn as_html(&mut self, node: Node<'d>) -> String {
        let html = self.html.of(node);
        self.html_block(&html)
    }

    pub(super) fn fenced(&self, mut info: String, code: &str) -> String {
        let rules = self.rules;
        let marker = if info.contains('`') && rules.rich_info_strings { '~' } else { '`' };
        if marker == '`' && info.contains('`') {
            info = info.split(['`', ' ']).next().unwrap_or_default().to_owned();
        }
        let lines = code.lines().take(if code.contains(marker) { usize::MAX } else { 0 });
        let runs =
            lines.map(|line| line.trim_ascii_start().chars().take_while(|&c| c == marker).count());
        let fence = marker.to_string().repeat(runs.max().unwrap_or(0).max(2) + 1);
        format!("{fence}{}{info}\n{code}{fence}", if info.starts_with(marker) { " " } else { "" })
    }

    /// A spelling of `html` that the dialect passes through.
    pub(crate) fn html_block(&self, html: &str) -> String {
        let html = html.trim_end_matches('\n');
        let blocks = self.read(html).blocks;
        let is_raw =
            blocks.iter().all(|block| matches!(block.kind, BlockKind::Html { nomd: false, .. }));
        if is_raw && !is_unclosed(html, self.rules.html_blocks) {
            html.to_owned()
        } else if self.rules.html_blocks == HtmlBlocks::ByLine {
            format!("{NOMD_OPEN}\n{html}\n{NOMD_CLOSE}")
        } else {
            // Indentation would make code, and a blank line would end the block.
            html.trim_ascii_start().replace("\n\n", "\n&#10;")
        }
    }
}
