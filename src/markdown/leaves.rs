//! Spells headings, code blocks and HTML blocks.

use super::sketch::Setting;
use super::spelling::info_string;
use super::target::Target;
use crate::block::BlockKind;
use crate::block::production::html::{NOMD_CLOSE, NOMD_OPEN, is_unclosed};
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
            return self.inlines(node, Setting::Paragraph { after_bullet: None }) + underline;
        }
        let (hashes, content) = ("#".repeat(level.into()), self.inlines(node, Setting::Heading));
        let before_hashes = content.trim_end_matches('#');
        let seems_closed = before_hashes.len() < content.len()
            && (before_hashes.is_empty() || before_hashes.ends_with([' ', '\t']));
        match content.as_str() {
            "" if rules.trimmed_headings => hashes,
            _ if seems_closed && rules.trimmed_headings => format!("{hashes} {content} {hashes}"),
            _ => format!("{hashes} {content}"),
        }
    }

    pub(super) fn code_block(&self, node: Node<'d>, code: &str) -> String {
        let mut info = info_string(node, self);
        let rules = self.rules;
        let marker = if info.contains('`') && rules.rich_info_strings { '~' } else { '`' };
        if marker == '`' && info.contains('`') {
            info = info.split(['`', ' ']).next().unwrap_or_default().to_owned();
        }
        let runs = code
            .lines()
            .map(|line| line.trim_ascii_start().chars().take_while(|&c| c == marker).count());
        let fence = marker.to_string().repeat(runs.max().unwrap_or(0).max(2) + 1);
        format!("{fence}{}{info}\n{code}{fence}", if info.starts_with(marker) { " " } else { "" })
    }

    /// A spelling of `html` that the dialect passes through.
    pub(super) fn html_block(&self, html: &str) -> String {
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
