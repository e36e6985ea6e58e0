//! Applies the table of foreign syntax to a source, from left to right.

use std::collections::HashMap;

use super::columns::width;
use super::layout::Layout;
use super::memo::Memo;
use super::pandoc_tables::{self, PandocTables};
use super::production::{identifier, template_end, template_name, wiki_link, word};
use super::syntax::{CONTROL_TAGS, PAIRED_TAGS, Reach, Shape, Syntax, TABLE};
use super::{Owner, Region};
use crate::simd::{ByteSet, Scanner};
use crate::text::position::mark_length;
use crate::{Kind, Part, Span};

/// The bytes that start an opener, and for each of them the bytes that may come next: `None`
/// if any may.
const STOPS: (ByteSet, [Option<ByteSet>; 128]) = {
    let (mut first, mut second, mut rows) =
        (ByteSet::of(b""), [Some(ByteSet::of(b"")); 128], TABLE);
    while let [row, rest @ ..] = rows {
        let opener = row.opener.as_bytes();
        first = first.with(&[opener[0]]);
        let seconds = &mut second[opener[0] as usize];
        *seconds = match (*seconds, opener) {
            (Some(set), [_, next, ..]) => Some(set.with(&[*next])),
            _ => None,
        };
        rows = rest;
    }
    (first, second)
};

/// What the table matches, in order. A match is pinned if its syntax would be on lines of its own.
pub(super) fn matches(layout: &Layout<'_>) -> Vec<Region> {
    let bytes = layout.source.as_bytes();
    let mut search = Search {
        layout,
        bytes,
        closers: [Memo::default(); TABLE.len()],
        end_tags: None,
        indented_line: Memo::default(),
        blank_line: Memo::default(),
        line_end: Memo::default(),
        tables: PandocTables::default(),
    };
    let (mut scanner, mut found) = (Scanner::new(bytes, STOPS.0), Vec::<Region>::new());
    let front_matter = layout.leaves.first().filter(|leaf| leaf.is_front_matter());
    let mut from = front_matter.map_or(0, |leaf| leaf.span.end());
    while let Some(at) = scanner.find(from) {
        let Some(region) = search.region_at(at) else {
            from = at + 1;
            continue;
        };
        from = region.span.end();
        // A line of several tags is as foreign as a line of one.
        match found.last_mut() {
            Some(last)
                if last.is_pinned
                    && region.is_pinned
                    && bytes[last.span.end()..at].iter().all(|&byte| byte == b' ') =>
            {
                last.span = last.span.with_end(from);
            }
            _ => found.push(region),
        }
    }
    found
}

struct Search<'s, 'd> {
    layout: &'s Layout<'d>,
    bytes: &'d [u8],
    /// For each row of the table.
    closers: [Memo; TABLE.len()],
    /// Where the end tags of each name are, once a template tag has asked.
    end_tags: Option<HashMap<&'d [u8], Vec<usize>>>,
    indented_line: Memo,
    blank_line: Memo,
    line_end: Memo,
    tables: PandocTables,
}

impl Search<'_, '_> {
    fn region_at(&mut self, at: usize) -> Option<Region> {
        let rest = &self.bytes[at..];
        let (next, seconds) = (*rest.get(1)?, &STOPS.1[usize::from(rest[0])]);
        if seconds.is_some_and(|set| !set.contains(next)) {
            return None;
        }
        let starts = |row: &Syntax| {
            row.opener.as_bytes()[0] == rest[0] && rest.starts_with(row.opener.as_bytes())
        };
        let mut rows = (0..TABLE.len()).filter(|&index| starts(&TABLE[index]));
        rows.find_map(|index| self.apply(index, at))
    }

    /// The match of the table's row `index`, whose opener is at `at`.
    fn apply(&mut self, index: usize, at: usize) -> Option<Region> {
        let rest = &self.bytes[at..];
        let Syntax { shape, owner, .. } = TABLE[index];
        // In MDX, braces and angle brackets are JavaScript's, so no template engine reads it.
        let is_ours = match owner {
            Owner::Template => self.layout.document.options().rules.mdx,
            _ => self.layout.literal_at(at).is_some(),
        };
        if is_ours || self.is_escaped(at) {
            return None;
        }
        let region = |end, is_pinned| Region { span: Span::new(at, end), owner, is_pinned };
        match shape {
            Shape::Inline(closer) => {
                let end =
                    self.closer(index, closer, at + TABLE[index].opener.len())? + closer.len();
                (end <= self.paragraph_end(at)).then(|| region(end, false))
            }
            Shape::Enclosed(closer, reach) => {
                Some(region(self.enclosed(index, closer, reach, at)?, true))
            }
            Shape::OnlyInUrls => None,
            Shape::Command(closer, reach) => {
                let end = self.enclosed(index, closer, reach, at)?;
                Some(region(self.paired_tag(index, closer, at, end).unwrap_or(end), true))
            }
            Shape::AtFileStart(closer) => {
                (at == mark_length(self.layout.source)).then_some(())?;
                Some(region(self.closer(index, closer, at)? + closer.len(), true))
            }
            Shape::Dollars => self.dollars(index, at).map(|end| region(end, false)),
            Shape::WikiLink => {
                let (after, link) = wiki_link(rest).ok()?;
                let whole = region(at + link.len(), false);
                // In `[[1]](url)`, the outer brackets are a link's.
                let is_link_text = matches!(after, [b'(' | b'[', ..]);
                Some(Region { span: whole.span.inset(is_link_text.into()), ..whole })
            }
            Shape::Identifier => {
                let before = &self.bytes[at.saturating_sub(1)..at];
                word(before).err()?;
                let (_, name) = identifier(rest, matches!(before, b"." | b"/")).ok()?;
                Some(region(at + name.len(), false))
            }
            Shape::Anywhere(production) => Some(region(at + production(rest).ok()?.1.len(), true)),
            Shape::Line(line) => {
                self.layout.margin_before(at)?;
                Some(region(at + line(rest).ok()?.1.len(), true))
            }
            Shape::RuledTable => {
                Some(Region { span: self.tables.ruled(self.layout, at)?, owner, is_pinned: true })
            }
            Shape::GridTable => {
                self.opener_column(at)?;
                Some(region(pandoc_tables::grid(self.layout, at)?.end(), true))
            }
            Shape::Description => {
                let column =
                    self.layout.leaf_at(at).and(self.layout.margin_before(at)).map(width)?;
                Some(region(self.body_end(self.layout.line_end(at), column), true))
            }
            Shape::LineWithBody(line) => {
                let column = self.opener_column(at).or_else(|| self.heading_column(at))?;
                Some(region(self.body_end(at + line(rest).ok()?.1.len(), column), true))
            }
        }
    }

    /// Whether the byte at `at` is an escaped dollar sign. Other openers work even after a backslash.
    fn is_escaped(&self, at: usize) -> bool {
        let backslashes = || self.bytes[..at].iter().rev().take_while(|&&it| it == b'\\').count();
        self.bytes[at] == b'$' && backslashes() % 2 == 1
    }

    /// Where the next closer of the table's row `index` starts.
    fn closer(&mut self, index: usize, closer: &str, from: usize) -> Option<usize> {
        let counts = |at: &usize| {
            TABLE[index].owner != Owner::Math
                || !self.is_escaped(*at) && self.layout.literal_at(*at).is_none()
        };
        let mut memo = self.closers[index];
        let found = memo.next(from, || {
            let starts = memchr::memchr_iter(closer.as_bytes()[0], &self.bytes[from..]);
            let closes = |&at: &usize| self.bytes[at..].starts_with(closer.as_bytes());
            starts.map(|at| from + at).filter(closes).find(counts)
        });
        self.closers[index] = memo;
        found
    }

    /// Where the next blank line starts, or the source ends.
    fn paragraph_end(&mut self, at: usize) -> usize {
        let layout = self.layout;
        let blank = || layout.lines_after(layout.line_end(at)).find(|line| line.text.is_empty());
        self.blank_line.next(at, || Some(blank()?.text.start())).unwrap_or(self.bytes.len())
    }

    fn end_of_line(&mut self, at: usize) -> usize {
        self.line_end.next(at, || Some(self.layout.line_end(at))).unwrap_or(at)
    }

    fn enclosed(&mut self, index: usize, closer: &str, reach: Reach, at: usize) -> Option<usize> {
        let end = self.closer(index, closer, at + TABLE[index].opener.len())? + closer.len();
        // What is opened within code is closed there, or is only an example of an opener.
        if self.layout.literal_at(at).is_some_and(|literal| literal.end() < end) {
            return None;
        }
        let limit = match reach {
            Reach::Line => self.end_of_line(at),
            Reach::Paragraph => self.paragraph_end(at),
            Reach::File => self.bytes.len(),
        };
        let may_be_block = matches!(reach, Reach::Paragraph)
            && (self.opener_column(at).is_some()
                || self.layout.ends_line(at + TABLE[index].opener.len()));
        if end > limit && !may_be_block {
            return None;
        }
        // The closer `\end{` is followed by the environment's name.
        if closer.ends_with('{') {
            return Some(self.environment_end(index, closer, at, end));
        }
        (end <= limit || self.ends_block(end)).then_some(end)
    }

    /// A label or attributes may follow a block's closer.
    fn ends_block(&self, end: usize) -> bool {
        matches!(
            self.bytes[end..],
            [] | [b'\n' | b'\r', ..] | [b' ', b'\n' | b'\r' | b' ' | b'{' | b'(', ..]
        )
    }

    /// The end of the `\end{name}` that closes the `\begin{name}` at `at`, or of the last `\end` of
    /// its paragraph. `first` is where the name in the first `\end` starts.
    fn environment_end(&mut self, index: usize, closer: &str, at: usize, first: usize) -> usize {
        let name_at = |start: usize| {
            let rest = &self.bytes[start..];
            &rest[..rest.iter().take(40).position(|&byte| byte == b'}').map_or(0, |at| at + 1)]
        };
        let (name, mut start) = (name_at(at + TABLE[index].opener.len()), first);
        let limit = self.paragraph_end(first);
        while name_at(start) != name
            && let Some(next) = self.closer(index, closer, start).filter(|&next| next < limit)
        {
            start = next + closer.len();
        }
        start + name_at(start).len()
    }

    /// The end of the end tag, if the template tag from `at` to `end` owns all up to one.
    fn paired_tag(&mut self, index: usize, closer: &str, at: usize, end: usize) -> Option<usize> {
        let (bytes, name) = (self.bytes, template_name(&self.bytes[at..]).ok()?.1);
        let is_among = |names: &[&str]| names.iter().any(|it| it.as_bytes() == name);
        let end_tags = self.end_tags.get_or_insert_with(|| end_tags(bytes)).get(name)?;
        let end_tag = *end_tags.get(end_tags.partition_point(|&tag| tag < end))?;
        if !is_among(PAIRED_TAGS) {
            let is_indented = |&at: &usize| matches!(bytes.get(at + 1), Some(b' ' | b'\t'));
            let line_ends = || memchr::memchr2_iter(b'\n', b'\r', &bytes[end..]).map(|at| end + at);
            let indented = self.indented_line.next(end, || line_ends().find(is_indented))?;
            let is_own_line = self.layout.margin_before(at).is_some();
            (is_own_line && indented < end_tag && !is_among(CONTROL_TAGS)).then_some(())?;
        }
        Some(self.closer(index, closer, end_tag)? + closer.len())
    }

    /// The end of the formula that the `$` at `at` opens.
    fn dollars(&mut self, index: usize, at: usize) -> Option<usize> {
        let leaf = self.layout.leaf_at(at)?;
        // A `+` or `-` that starts a line of a formula ends our paragraph, so the search goes on to
        // the next blank line.
        let limit = match leaf.node.kind() {
            Kind::Paragraph => self.paragraph_end(at),
            Kind::Table => self.end_of_line(at),
            _ => leaf.span.end(),
        };
        let close =
            self.closer(index, "$", at + 1).filter(|&close| at + 1 < close && close < limit)?;
        let inside = &self.bytes[at + 1..close];
        let holds_any = |set: &[u8]| inside.iter().any(|byte| set.contains(byte));
        // A second `$` outside our paragraph counts only if the text between looks like TeX.
        if close >= leaf.span.end() {
            let is_in_parent = close < leaf.node.parent()?.span()?.end();
            holds_any(if is_in_parent { b"\\^{=_+" } else { b"\\^" }).then_some(())?;
        }
        if self.is_tight(at, close) {
            return Some(close + 1);
        }
        // MathJax also allows spaces inside the signs. But the second `$` may instead open a formula
        // that has none.
        let is_padded = inside.starts_with(b" ") && inside.ends_with(b" ");
        let next = self.closer(index, "$", close + 1).filter(|&next| next < limit);
        let is_opener = next.is_some_and(|next| self.is_tight(close, next));
        let crosses_cells = leaf.node.kind() == Kind::Table && inside.contains(&b'|');
        let is_formula = is_padded || holds_any(b"\\^{=") && !is_opener;
        let is_prompt =
            self.bytes.get(close + 1) == Some(&b' ') && self.layout.margin_before(close).is_some();
        (is_formula && !is_prompt && !crosses_cells && close < leaf.span.end()).then_some(close + 1)
    }

    /// Whether two dollar signs enclose a formula by the rule that tells it from prices.
    fn is_tight(&self, open: usize, close: usize) -> bool {
        !self.bytes[open + 1].is_ascii_whitespace()
            && !self.bytes[close - 1].is_ascii_whitespace()
            && !self.bytes.get(close + 1).is_some_and(u8::is_ascii_digit)
    }

    /// The column of `at`, if it starts its line or, after a list marker, a paragraph.
    fn opener_column(&self, at: usize) -> Option<usize> {
        let after_marker = || self.layout.leaf_at(at).filter(|leaf| leaf.span.start() == at);
        self.layout.margin_before(at).map(width).or_else(|| Some(after_marker()?.tidy_column))
    }

    /// The column of the heading whose text starts at `at`, as in mkdocstrings' `# ::: module`.
    fn heading_column(&self, at: usize) -> Option<usize> {
        let leaf = self.layout.leaf_at(at).filter(|leaf| leaf.node.kind() == Kind::Heading)?;
        (leaf.node.part(Part::Content)?.start() == at).then_some(leaf.tidy_column)
    }

    /// The end of the last line below `end` that is indented past `column`.
    fn body_end(&self, end: usize, column: usize) -> usize {
        let lines = self.layout.lines_after(end).filter(|line| !line.text.is_empty());
        let body = lines
            .take_while(|line| line.margin.ends_with([' ', '\t']) && width(line.margin) > column);
        body.last().map_or(end, |line| line.text.end())
    }
}

fn end_tags(bytes: &[u8]) -> HashMap<&[u8], Vec<usize>> {
    let mut tags: HashMap<_, Vec<_>> = HashMap::new();
    for at in memchr::memchr_iter(b'{', bytes) {
        if let Ok((_, name)) = template_end(&bytes[at..]) {
            tags.entry(name).or_default().push(at);
        }
    }
    tags
}
