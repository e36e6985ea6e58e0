//! Text with styles and links. All of an author's text passes through here, and loses its control
//! characters on the way.

use std::borrow::Cow;
use std::fmt::Write;
use std::ops::Range;
use std::rc::Rc;

use anstyle::Style;
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

/// `text` with a visible stand-in for each character that could drive a terminal. Tabs stay.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    let stand_in = |c: char| match c {
        '\t' => None,
        '\0'..='\x1f' => char::from_u32('␀' as u32 + c as u32),
        '\x7f'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            Some(char::REPLACEMENT_CHARACTER)
        }
        _ => None,
    };
    if text.chars().any(|c| stand_in(c).is_some()) {
        text.chars().map(|c| stand_in(c).unwrap_or(c)).collect()
    } else {
        text.into()
    }
}

/// Where a click leads. It holds only printable ASCII.
#[derive(Clone, PartialEq)]
pub(super) struct Target(Rc<str>);

impl Target {
    /// A click hands the address to whichever program has its scheme, so only these are offered.
    const SCHEMES: [&str; 4] = ["https://", "http://", "ftp://", "mailto:"];
    /// Terminals ignore longer addresses.
    const LONGEST: usize = 2000;

    /// `None` if `address` is not to be clicked.
    pub(super) fn new(address: &str) -> Option<Self> {
        const ESCAPED: &AsciiSet = &CONTROLS.add(b' ');
        let encoded = utf8_percent_encode(address, ESCAPED).to_string();
        let is_offered = Self::SCHEMES.iter().any(|scheme| has_scheme(address, scheme));
        (is_offered && encoded.len() <= Self::LONGEST).then(|| Self(encoded.into()))
    }
}

pub(super) fn has_scheme(address: &str, scheme: &str) -> bool {
    address.get(..scheme.len()).is_some_and(|start| start.eq_ignore_ascii_case(scheme))
}

/// How a stretch of text appears.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Pen {
    pub(super) style: Style,
    pub(super) target: Option<Target>,
}

impl From<Style> for Pen {
    fn from(style: Style) -> Self {
        Self { style, target: None }
    }
}

/// Its only control character is `\n`, for a line break.
#[derive(Clone, Default)]
pub(super) struct Text {
    string: String,
    /// Where each pen takes over.
    pens: Vec<(usize, Pen)>,
}

impl Text {
    pub(super) fn of(text: &str, style: Style) -> Self {
        let mut new = Self::default();
        new.push(text, &style.into());
        new
    }

    pub(super) fn as_str(&self) -> &str {
        &self.string
    }

    /// Keeps the spaces of `text`. A tab counts as one.
    pub(super) fn push(&mut self, text: &str, pen: &Pen) {
        if !text.is_empty() && self.pens.last().is_none_or(|(_, last)| last != pen) {
            self.pens.push((self.string.len(), pen.clone()));
        }
        self.string.extend(printable(text).chars().map(|c| if c == '\t' { ' ' } else { c }));
    }

    /// Makes one space of each run of white space, and none at the start of a line.
    pub(super) fn push_prose(&mut self, prose: &str, pen: &Pen) {
        for (index, word) in prose.split([' ', '\t', '\n']).enumerate() {
            if index > 0 && !self.is_at_line_start() && !self.string.ends_with(' ') {
                self.push(" ", pen);
            }
            self.push(word, pen);
        }
    }

    /// Keeps the spaces of `lines`, and their line breaks after any text.
    pub(super) fn push_lines(&mut self, lines: &str, pen: &Pen) {
        for (index, line) in lines.split('\n').enumerate() {
            if index > 0 && !self.string.is_empty() {
                self.break_line();
            }
            self.push(line, pen);
        }
    }

    pub(super) fn break_line(&mut self) {
        self.string.push('\n');
    }

    /// Breaks the line, unless nothing is on it yet.
    pub(super) fn start_line(&mut self) {
        if !self.is_at_line_start() {
            self.break_line();
        }
    }

    fn is_at_line_start(&self) -> bool {
        self.string.is_empty() || self.string.ends_with('\n')
    }

    pub(super) fn append(&mut self, other: &Self) {
        let offset = self.string.len();
        self.pens.extend(other.pens.iter().map(|(start, pen)| (offset + start, pen.clone())));
        self.string += &other.string;
    }

    /// Appends a `range` that holds no line break to `row`. No style or link stays open.
    pub(super) fn write(&self, range: Range<usize>, is_styled: bool, row: &mut String) {
        if !is_styled || range.is_empty() {
            return row.push_str(&self.string[range]);
        }
        let first = self.pens.partition_point(|(start, _)| *start <= range.start) - 1;
        let mut pens = self.pens[first..].iter().take_while(|it| it.0 < range.end).peekable();
        let mut open = None;
        while let Some((start, Pen { style, target })) = pens.next() {
            let end = pens.peek().map_or(range.end, |next| next.0);
            switch_link(&mut open, target.as_ref(), row);
            _ = write!(row, "{style}{}{style:#}", &self.string[range.start.max(*start)..end]);
        }
        switch_link(&mut open, None, row);
    }
}

/// Writes the sequence OSC 8, which starts a link, or with an empty address ends it.
fn switch_link<'t>(open: &mut Option<&'t Target>, next: Option<&'t Target>, row: &mut String) {
    if std::mem::replace(open, next) != next {
        row.extend(["\x1b]8;;", next.map_or("", |target| &target.0), "\x1b\\"]);
    }
}
