//! HTML straight from the outline: each leaf's tokens are written as soon as they are read.

use std::slice;

use super::writer::Writer;
use crate::block::production::html::without_nomd;
use crate::block::{Block, BlockKind, Container, Content, Outline};
use crate::inline::{Inlines, Token, TokenKind, Tokens, code_value, info_string};
use crate::options::error::Exceeded;
use crate::text::content::{Joiner, View};
use crate::text::encode::push_reserved;
use crate::{Alignment, Options};

/// Writes `blocks`, which are whole top-level blocks of `outline`.
pub(super) fn write(
    source: &str,
    outline: &Outline,
    blocks: &[Block],
    options: &Options,
    budget: usize,
) -> Result<String, Exceeded> {
    let (Some(first), Some(last)) = (blocks.first(), blocks.last()) else {
        return Ok(String::new());
    };
    let mut direct = Direct {
        source,
        outline,
        inlines: Inlines::new(&outline.definitions, options, budget),
        joiner: Joiner::default(),
        tokens: TokenWriter {
            writer: Writer::new(options, last.span.end() - first.span.start()),
            outline,
            buffers: Default::default(),
        },
        tight: Vec::new(),
        depth: 0,
        columns: &[],
        row: 0,
        column: 0,
    };
    for block in blocks {
        direct.block(block)?;
    }
    Ok(direct.tokens.writer.out)
}

struct Direct<'a> {
    source: &'a str,
    outline: &'a Outline,
    inlines: Inlines<'a>,
    joiner: Joiner,
    tokens: TokenWriter<'a>,
    /// For each open quote and list, whether its paragraphs go without tags.
    tight: Vec<bool>,
    depth: usize,
    columns: &'a [Option<Alignment>],
    row: usize,
    column: usize,
}

impl Direct<'_> {
    #[inline(always)]
    fn block(&mut self, block: &Block) -> Result<(), Exceeded> {
        let writer = &mut self.tokens.writer;
        match block.kind {
            BlockKind::Paragraph(content) if self.tight.last() == Some(&true) => {
                self.content(content)?
            }
            BlockKind::Paragraph(content) => {
                writer.open_paragraph();
                self.content(content)?;
                self.tokens.writer.close_paragraph();
            }
            BlockKind::Heading { level, content } => {
                writer.open_heading(level, None);
                self.content(content)?;
                self.tokens.writer.close_heading(level);
            }
            BlockKind::Code { info, lines } => {
                let typed = &self.source[info.unwrap_or_default()];
                let info = info_string(typed, &writer.options.rules, &mut self.tokens.buffers[0]);
                writer.open_code_block(info);
                self.outline.for_each_line(lines, self.source, &mut self.joiner, |view| {
                    writer.text_from(view.text, view.start);
                    writer.raw("\n");
                });
                writer.close_code_block();
            }
            BlockKind::Html { lines, nomd } => {
                let html = self.outline.lines(lines, self.source, &mut self.joiner).as_str();
                writer.html_block(if nomd {
                    without_nomd(html, &mut self.tokens.buffers[0])
                } else {
                    html
                });
            }
            BlockKind::ThematicBreak => writer.thematic_break(),
            BlockKind::Quote => {
                writer.open_quote();
                self.tight.push(false);
                self.depth += 1;
            }
            BlockKind::List(list) => {
                writer.open_list(list.start());
                self.tight.push(list.tight);
            }
            BlockKind::Item(item) => {
                writer.open_item(item.checked);
                self.depth += 1;
            }
            BlockKind::Table { columns } => {
                writer.open_table();
                (self.columns, self.row) = (&self.outline.alignments[columns.range()], 0);
            }
            BlockKind::Row => {
                writer.open_row(self.row);
                self.column = 0;
            }
            BlockKind::Cell(content) => self.cell(content)?,
            BlockKind::End(container) => self.close(container),
            // A document that has footnotes is written from its tree.
            BlockKind::Definition { .. }
            | BlockKind::FrontMatter { .. }
            | BlockKind::Footnote { .. } => {}
        }
        Ok(())
    }

    fn close(&mut self, container: Container) {
        let writer = &mut self.tokens.writer;
        match container {
            Container::Quote => {
                writer.close_quote();
                self.tight.pop();
                self.depth -= 1;
            }
            Container::List { ordered } => {
                writer.close_list(ordered);
                self.tight.pop();
            }
            Container::Item => {
                writer.close_item();
                self.depth -= 1;
            }
            Container::Table => writer.close_table(self.row),
            Container::Row => {
                writer.close_row(self.row, self.columns[self.column..].iter().copied());
                self.row += 1;
            }
            Container::Footnote => {}
        }
    }

    fn cell(&mut self, content: Content) -> Result<(), Exceeded> {
        let Some(&alignment) = self.columns.get(self.column) else {
            // A cell beyond the header's is not shown, but the limits hold for it as in the tree.
            let view = self.outline.view(content, self.source, &mut self.joiner);
            return self.inlines.read(&view, false, self.depth).map(drop);
        };
        self.column += 1;
        self.tokens.writer.open_cell(self.row, alignment);
        self.content(content)?;
        self.tokens.writer.close_cell(self.row);
        Ok(())
    }

    fn content(&mut self, content: Content) -> Result<(), Exceeded> {
        let view = self.outline.view(content, self.source, &mut self.joiner);
        self.tokens.write(self.inlines.read(&view, content.ragged, self.depth)?, &view);
        Ok(())
    }
}

struct TokenWriter<'a> {
    writer: Writer<'a>,
    outline: &'a Outline,
    buffers: [String; 2],
}

impl TokenWriter<'_> {
    #[inline(always)]
    fn write(&mut self, inlines: &Tokens, view: &View<'_>) {
        let (text, rules) = (view.text, &self.writer.options.rules);
        let mut written = view.start;
        let mut tokens = inlines.list.iter();
        while let Some(token) = tokens.next() {
            if token.kind == TokenKind::Unused {
                continue;
            }
            let writer = &mut self.writer;
            if written < token.span.start() {
                writer.raw(&text[written..token.span.start()]);
            }
            written = token.span.end();
            match token.kind {
                TokenKind::Code { inset } => {
                    let (code, start) = code_value(
                        text,
                        token.span.inset(inset as usize),
                        rules,
                        &mut self.buffers[0],
                    );
                    writer.code(code, start);
                }
                TokenKind::Open(style) => writer.open_style(style),
                TokenKind::Close(style) => writer.close_style(style),
                TokenKind::Reserved => {
                    push_reserved(&mut writer.out, text.as_bytes()[token.span.start()]);
                }
                TokenKind::Html => writer.inline_html(&text[token.span]),
                TokenKind::HardBreak => writer.hard_break(),
                TokenKind::OpenLink(index) if inlines.links[index as usize].image => {
                    written = self.image(index, token.span.end(), &mut tokens, inlines, text);
                }
                TokenKind::OpenLink(index) | TokenKind::Destination(index) => {
                    let (destination, title) = inlines.links[index as usize].target(
                        text,
                        &self.outline.definitions,
                        rules,
                        &mut self.buffers,
                    );
                    match token.kind {
                        TokenKind::Destination(_) => writer.text(destination),
                        _ => writer.open_link(destination, title),
                    }
                }
                TokenKind::CloseLink(_) => writer.close_link(),
                _ => writer.text(token.text(text, &mut [0; 4]).unwrap_or_default()),
            }
        }
        self.writer.raw(&text[written..]);
    }

    /// Writes an image whose description starts at `written`, and returns where the image ends.
    fn image(
        &mut self,
        index: u32,
        mut written: usize,
        tokens: &mut slice::Iter<'_, Token>,
        inlines: &Tokens,
        text: &str,
    ) -> usize {
        let (writer, outline, buffers) =
            (&mut self.writer, &self.outline.definitions, &mut self.buffers);
        let (link, rules) = (|index: u32| inlines.links[index as usize], &writer.options.rules);
        writer.open_image(link(index).target(text, outline, rules, buffers).0);
        for token in tokens {
            writer.alt_text(&text[written..token.span.start()]);
            written = token.span.end();
            match token.kind {
                TokenKind::CloseLink(closed) if closed == index => break,
                TokenKind::Code { inset } => {
                    let (code, start) =
                        code_value(text, token.span.inset(inset as usize), rules, &mut buffers[0]);
                    writer.code_text(&code[start..]);
                }
                TokenKind::Html => writer.alt_text(&text[token.span]),
                TokenKind::HardBreak => writer.alt_text("\n"),
                TokenKind::Destination(inner) => {
                    writer.alt_text(link(inner).target(text, outline, rules, buffers).0)
                }
                _ => writer.alt_text(token.text(text, &mut [0; 4]).unwrap_or_default()),
            }
        }
        writer.close_image(link(index).target(text, outline, rules, buffers).1);
        written
    }
}
