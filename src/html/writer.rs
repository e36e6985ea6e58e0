//! How the constructs of CommonMark and of tables are spelled in HTML.

use std::fmt::Write;

use super::safety::{is_dangerous, push_filtered};
use crate::inline::language_of;
use crate::options::dialects::Markup;
use crate::simd::{find_near, output_buffer};
use crate::text::encode::{push_escaped, push_escaped_from, push_escaped_lines, push_url};
use crate::{Alignment, Extension, Kind, Options, Span};

pub(crate) struct Writer<'a> {
    pub(super) out: String,
    pub(super) options: &'a Options,
    markup: Markup,
    /// The `data-sourcepos` for the next block tag.
    pub(super) sourcepos: Option<String>,
}

impl<'a> Writer<'a> {
    /// `size` is that of the Markdown to be written.
    #[inline]
    pub(super) fn new(options: &'a Options, size: usize) -> Self {
        Self::reusing(String::new(), options, size)
    }

    /// The same in the room of `out`, if that has enough.
    #[inline]
    pub(super) fn reusing(mut out: String, options: &'a Options, size: usize) -> Self {
        let room = size + size / 4 + 64;
        out.clear();
        let out = if out.capacity() < room { output_buffer(room) } else { out };
        Self { out, options, markup: options.rules.markup, sourcepos: None }
    }

    #[inline]
    pub(super) fn raw(&mut self, html: &str) {
        self.out.push_str(html);
    }

    #[inline]
    pub(super) fn text(&mut self, text: &str) {
        push_escaped(&mut self.out, text);
    }

    /// Writes `text[start..]`: see [`push_escaped_from`].
    #[inline]
    pub(super) fn text_from(&mut self, text: &str, start: usize) {
        push_escaped_from(&mut self.out, text, start);
    }

    pub(super) fn url(&mut self, url: &str) {
        push_url(&mut self.out, url, self.markup.urls);
    }

    #[inline]
    pub(super) fn start_line(&mut self) {
        if self.out.as_bytes().last().is_some_and(|&last| last != b'\n') {
            self.out.push('\n');
        }
    }

    /// Writes `start`, such as `<p`, on a new line, and then the position and `end`.
    #[inline]
    pub(super) fn block_tag(&mut self, start: &str, end: &str) {
        self.start_line();
        self.raw(start);
        self.end_tag(end);
    }

    #[inline]
    pub(super) fn end_tag(&mut self, end: &str) {
        if self.sourcepos.is_some() {
            self.write_sourcepos();
        }
        self.raw(end);
    }

    #[cold]
    fn write_sourcepos(&mut self) {
        let position = self.sourcepos.take().unwrap_or_default();
        self.attribute(" data-sourcepos", &position);
    }

    pub(super) fn attribute(&mut self, name: &str, value: &str) {
        self.raw(name);
        self.raw("=\"");
        self.text(value);
        self.raw("\"");
    }

    #[inline]
    pub(super) fn void_end(&self) -> &'static str {
        if self.markup.self_closing { " />" } else { ">" }
    }

    #[inline]
    pub(super) fn open_paragraph(&mut self) {
        self.block_tag("<p", ">");
    }

    #[inline]
    pub(super) fn close_paragraph(&mut self) {
        self.raw("</p>\n");
    }

    /// The `id` gets the id prefix.
    pub(super) fn open_heading<'c>(
        &mut self,
        level: u8,
        id: Option<&str>,
        classes: impl Iterator<Item = &'c str>,
    ) {
        self.start_line();
        self.raw("<h");
        self.out.push(char::from(b'0' + level));
        if let Some(id) = id {
            let options = self.options;
            self.raw(" id=\"");
            self.text(&options.id_prefix);
            self.text(id);
            self.raw("\"");
        }
        let mut has_class = false;
        for class in classes {
            self.raw(if has_class { " " } else { " class=\"" });
            self.text(class);
            has_class = true;
        }
        if has_class {
            self.raw("\"");
        }
        self.end_tag(">");
    }

    pub(super) fn close_heading(&mut self, level: u8) {
        self.raw("</h");
        self.out.push(char::from(b'0' + level));
        self.raw(">\n");
    }

    pub(super) fn thematic_break(&mut self) {
        self.block_tag("<hr", self.void_end());
        self.raw("\n");
    }

    pub(super) fn open_quote(&mut self) {
        self.block_tag("<blockquote", ">\n");
    }

    pub(super) fn close_quote(&mut self) {
        self.start_line();
        self.raw("</blockquote>\n");
    }

    pub(super) fn open_list(&mut self, start: Option<u32>) {
        match start {
            None => self.block_tag("<ul", ">\n"),
            Some(1) => self.block_tag("<ol", ">\n"),
            Some(start) => {
                self.start_line();
                // Writing to a string cannot fail.
                let _ = write!(self.out, "<ol start=\"{start}\"");
                self.end_tag(">\n");
            }
        }
    }

    pub(super) fn close_list(&mut self, ordered: bool) {
        self.raw(if ordered { "</ol>\n" } else { "</ul>\n" });
    }

    pub(super) fn open_item(&mut self, checked: Option<bool>) {
        self.block_tag("<li", ">");
        if let Some(checked) = checked {
            self.checkbox(checked);
        }
    }

    pub(super) fn checkbox(&mut self, checked: bool) {
        self.raw(if checked { "<input checked=\"\" " } else { "<input " });
        self.raw("disabled=\"\" type=\"checkbox\"> ");
    }

    pub(super) fn close_item(&mut self) {
        self.raw("</li>\n");
    }

    pub(super) fn open_code_block(&mut self, info: &str) {
        self.block_tag("<pre", "><code");
        let language = language_of(info);
        if !language.is_empty() {
            let has_prefix =
                self.markup.single_language_prefix && language.starts_with("language-");
            self.raw(if has_prefix { " class=\"" } else { " class=\"language-" });
            self.text(language);
            self.raw("\"");
        }
        self.raw(">");
    }

    pub(super) fn code_lines(&mut self, source: &str, lines: impl Iterator<Item = Span>) {
        push_escaped_lines(&mut self.out, source, lines);
    }

    pub(super) fn close_code_block(&mut self) {
        self.raw("</code></pre>\n");
    }

    pub(super) fn html_block(&mut self, html: &str) {
        if !self.options.allow_html {
            self.open_paragraph();
            self.text(html);
            self.close_paragraph();
        } else if !html.is_empty() {
            self.start_line();
            self.inline_html(html);
            self.raw("\n");
        }
    }

    pub(super) fn open_table(&mut self) {
        self.block_tag("<table", ">\n");
    }

    pub(super) fn close_table(&mut self, rows: usize) {
        self.raw(if rows > 1 { "</tbody>\n</table>\n" } else { "</table>\n" });
    }

    /// `row` counts from 0, which is the header.
    pub(super) fn open_row(&mut self, row: usize) {
        self.raw(["<thead>\n", "<tbody>\n", ""][row.min(2)]);
        self.block_tag("<tr", ">\n");
    }

    /// `missing` has the alignments of the columns that the row has no cell for.
    pub(super) fn close_row(
        &mut self,
        row: usize,
        missing: impl Iterator<Item = Option<Alignment>>,
    ) {
        for alignment in missing {
            self.open_cell(row, alignment);
            self.close_cell(row);
        }
        self.raw(if row == 0 { "</tr>\n</thead>\n" } else { "</tr>\n" });
    }

    pub(super) fn open_cell(&mut self, row: usize, alignment: Option<Alignment>) {
        self.raw(if row == 0 { "<th" } else { "<td" });
        self.raw(align_attribute(alignment));
        self.end_tag(">");
    }

    pub(super) fn close_cell(&mut self, row: usize) {
        self.raw(if row == 0 { "</th>\n" } else { "</td>\n" });
    }

    #[inline]
    pub(super) fn open_style(&mut self, style: Kind) {
        self.raw(style.construct().tags.0);
    }

    #[inline]
    pub(super) fn close_style(&mut self, style: Kind) {
        self.raw(style.construct().tags.1);
    }

    pub(super) fn hard_break(&mut self) {
        self.raw(if self.markup.self_closing { "<br />\n" } else { "<br>" });
    }

    /// Writes a paragraph's text that is known to need no escaping.
    #[inline]
    pub(super) fn prose(&mut self, text: &str) {
        if self.options.hardbreaks { self.with_hard_breaks(text) } else { self.raw(text) }
    }

    /// Writes a paragraph's text that may need it.
    pub(super) fn decoded(&mut self, text: &str) {
        if self.options.hardbreaks { self.with_hard_breaks(text) } else { self.text(text) }
    }

    /// Writes text with a hard break for each line ending.
    pub(super) fn with_hard_breaks(&mut self, text: &str) {
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                self.hard_break();
            }
            self.text(line);
        }
    }

    /// The code is `text[start..]`: see [`push_escaped_from`].
    #[inline(always)]
    pub(super) fn code(&mut self, text: &str, start: usize) {
        self.raw("<code>");
        if find_near(text.as_bytes(), start, *b"&<>\"\n").is_none() {
            self.raw(&text[start..]);
        } else {
            self.code_text(&text[start..]);
        }
        self.raw("</code>");
    }

    pub(super) fn code_text(&mut self, code: &str) {
        self.lines(code, self.markup.code_keeps_line_endings);
    }

    pub(super) fn alt_text(&mut self, text: &str) {
        self.lines(text, self.markup.alt_keeps_line_endings);
    }

    fn lines(&mut self, text: &str, keep_line_endings: bool) {
        let mut start = 0;
        while !keep_line_endings && let Some(end) = find_near(text.as_bytes(), start, *b"\n") {
            self.text_from(&text[..end], start);
            self.raw(" ");
            start = end + 1;
        }
        self.text_from(text, start);
    }

    #[inline]
    pub(super) fn inline_html(&mut self, html: &str) {
        if !self.options.allow_html {
            self.text(html);
        } else if self.options.rules.has(Extension::TagFilter) {
            push_filtered(&mut self.out, html);
        } else {
            self.raw(html);
        }
    }

    fn may_lead_to(&self, destination: &str) -> bool {
        self.options.allow_html || !is_dangerous(destination)
    }

    /// With `prefixed`, the destination is a fragment that gets the id prefix.
    pub(super) fn open_link(&mut self, destination: &str, title: Option<&str>, prefixed: bool) {
        self.raw("<a");
        if prefixed {
            self.href(&format!("#{}{}", self.options.id_prefix, &destination[1..]));
        } else {
            self.href(destination);
        }
        self.title(title);
        self.raw(">");
    }

    /// Writes nothing if the destination is withheld.
    #[inline]
    pub(super) fn href(&mut self, destination: &str) {
        if self.may_lead_to(destination) {
            self.raw(" href=\"");
            self.url(destination);
            self.raw("\"");
        }
    }

    pub(super) fn close_link(&mut self) {
        self.raw("</a>");
    }

    /// Only [`alt_text`](Self::alt_text) and [`code_text`](Self::code_text) may come before the
    /// image is closed.
    pub(super) fn open_image(&mut self, destination: &str) {
        self.raw("<img src=\"");
        if self.may_lead_to(destination) {
            self.url(destination);
        }
        self.raw("\" alt=\"");
    }

    pub(super) fn close_image(&mut self, title: Option<&str>) {
        self.raw("\"");
        self.title(title);
        self.raw(self.void_end());
    }

    #[inline]
    fn title(&mut self, title: Option<&str>) {
        if let Some(title) = title.filter(|title| !title.is_empty()) {
            self.attribute(" title", title);
        }
    }
}

fn align_attribute(alignment: Option<Alignment>) -> &'static str {
    match alignment {
        None => "",
        Some(Alignment::Left) => " align=\"left\"",
        Some(Alignment::Center) => " align=\"center\"",
        Some(Alignment::Right) => " align=\"right\"",
    }
}
