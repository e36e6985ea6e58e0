//! Compares a node with what was typed for it, and gives the edits of the source that make them agree.

use super::{attributes, values};
use crate::finding::Edit;
use crate::inline::ReferenceForm;
use crate::markdown::blocks::{Surroundings, delimiter, is_empty_paragraph, typed_number};
use crate::markdown::inlines::{Setting, destination, info_string, link_target, title_within};
use crate::markdown::target::Target;
use crate::text::order;
use crate::tree::LinkForm;
use crate::{Kind, Node, Notation, Part, Span};

const LINE_ENDINGS: [char; 2] = ['\n', '\r'];

/// The edits that turn the source of `typed` into that of `node`, in order. They leave its children
/// alone. `None` if the node must be written anew.
pub(super) fn edits<'d>(
    node: Node<'d>,
    typed: Node<'d>,
    setting: Setting,
    surroundings: Surroundings,
    target: &mut Target<'d>,
) -> Option<Vec<Edit>> {
    let is_touched = node.typed_span().is_none();
    if is_touched && !keeps_its_frame(node, typed) {
        return None;
    }
    let mut edits = match node.kind() {
        Kind::ListItem => item(node, typed, surroundings)?,
        Kind::Link | Kind::Image | Kind::Definition => link(node, typed, setting, target)?,
        Kind::TableRow if typed.previous_sibling().is_none() => delimiter_row(node, typed)?,
        _ if !is_touched => return Some(Vec::new()),
        Kind::Heading if node.level() != typed.level() => vec![level(node, typed)?],
        Kind::CodeBlock if node.info() != typed.info() => vec![info(node, typed, target)?],
        _ => Vec::new(),
    };
    if is_touched {
        if node.label() != typed.label() && !matches!(node.kind(), Kind::Link | Kind::Image) {
            edits.push(Edit::new(typed.part(Part::Label)?, node.label()?));
        }
        if node.name() != typed.name() {
            edits.extend(names(node, typed)?);
        }
        if node.value() != typed.value() {
            edits.extend(values::edits(node, typed, setting, target)?);
        }
        let escaped = |edit: Edit| Edit::new(edit.span(), setting.escaped(edit.text().into()));
        edits.extend(attributes::edits(node, typed, target)?.into_iter().map(escaped));
        order::sort_by_key(&mut edits, Edit::span);
    }
    Some(edits)
}

/// Whether the source around the children of `typed` also fits the children of `node`.
fn keeps_its_frame(node: Node<'_>, typed: Node<'_>) -> bool {
    let ids = |node: Node<'_>| node.children().map(|child| child.id()).collect::<Vec<_>>();
    let first = |node: Node<'_>, kind: Kind| {
        node.first_child().filter(|it| it.kind() == kind).map(|it| it.id())
    };
    match node.kind() {
        // Each cell holds a pipe or two, by its place in the row.
        Kind::TableRow => ids(node) == ids(typed),
        Kind::Table => first(node, Kind::TableRow) == first(typed, Kind::TableRow),
        _ => {
            first(node, Kind::ContainerTitle) == first(typed, Kind::ContainerTitle)
                && node.children().all(is_empty_paragraph) == typed.first_child().is_none()
        }
    }
}

/// The source that is copied with `typed`. Beyond its span, that is the blanks that end a block's
/// line, the rest of an opening after its title, the delimiter row after a header, and the prefix after an inline
/// that ends a line.
pub(super) fn extent(typed: Node<'_>) -> Span {
    let (source, span) = (typed.document().source(), typed.span().unwrap_or_default());
    let line_end =
        |from: usize| source[from..].find(LINE_ENDINGS).map_or(source.len(), |at| from + at);
    let skipping =
        |from: usize, set: &[char]| source.len() - source[from..].trim_start_matches(set).len();
    span.with_end(match typed.kind() {
        Kind::ContainerTitle => {
            line_end(typed.parent().and_then(|it| it.part(Part::Opening)).unwrap_or(span).end())
        }
        Kind::TableRow if typed.previous_sibling().is_none() => {
            line_end(skipping(line_end(span.end()), &LINE_ENDINGS))
        }
        kind if kind.is_inline() && source[span].ends_with(LINE_ENDINGS) => {
            let next = typed.next_sibling().and_then(|next| next.span());
            let parent_end = typed.parent().and_then(|it| it.span()).unwrap_or(span).end();
            next.map_or_else(
                || skipping(span.end(), &[' ', '\t', '>']).min(parent_end),
                Span::start,
            )
        }
        kind if kind.is_inline() || kind == Kind::TableCell => span.end(),
        _ => skipping(span.end(), &[' ', '\t']),
    })
}

/// The source from the start of the first child of `typed` to the end of its last.
pub(super) fn inside(typed: Node<'_>) -> Option<Span> {
    Some(extent(typed.first_child()?).with_end(extent(typed.last_child()?).end()))
}

/// The source of a cell or a title that is before its inlines and after them.
pub(super) fn around_content(typed: Node<'_>) -> Option<[Span; 2]> {
    let whole = extent(typed);
    let content = match typed.kind() {
        Kind::ContainerTitle => typed.span()?,
        Kind::TableCell => inside(typed).unwrap_or_else(|| {
            let text = &typed.document().source()[whole];
            let after_pipe = text.strip_prefix("| ").or(text.strip_prefix('|')).unwrap_or(text);
            Span::empty_at(whole.end() - after_pipe.len())
        }),
        _ => return None,
    };
    Some([whole.with_end(content.start()), Span::new(content.end(), whole.end())])
}

/// The columns by which a new line within the value of `typed` is indented, if the node itself is
/// by `indent`.
pub(super) fn line_indent(typed: Node<'_>, indent: usize) -> usize {
    match typed.kind() {
        Kind::CodeBlock if fence(typed).is_none() => 4,
        Kind::CodeBlock | Kind::MathBlock => indent,
        Kind::Expression | Kind::ExpressionBlock => 2,
        _ => 0,
    }
}

fn fence(code: Node<'_>) -> Option<Span> {
    let span = code.span()?;
    let text = &code.document().source()[span];
    let marker = text.chars().next().filter(|it| matches!(it, '`' | '~'))?;
    Some(span.with_end(span.end() - text.trim_start_matches(marker).len()))
}

/// By how many columns `edits` widen the marker of an item.
pub(super) fn marker_growth(typed: Node<'_>, edits: &[Edit]) -> isize {
    let edit = edits.first().filter(|edit| typed.part(Part::Marker) == Some(edit.span()));
    edit.map_or(0, |edit| edit.text().len() as isize - edit.span().len() as isize)
}

fn item(node: Node<'_>, typed: Node<'_>, surroundings: Surroundings) -> Option<Vec<Edit>> {
    let (source, marker) = (typed.document().source(), typed.part(Part::Marker)?);
    let symbol = char::from(surroundings.symbol);
    let mut edits = Vec::new();
    if typed_number(typed) != surroundings.number || !source[marker].ends_with(symbol) {
        let number = surroundings.number.map(|it| it.to_string()).unwrap_or_default();
        edits.push(Edit::new(marker, format!("{number}{symbol}")));
    }
    let checkbox = |checked: bool| if checked { "[x]" } else { "[ ]" };
    let content = || Some(typed.first_child()?.span()?.start());
    edits.extend(match (typed.part(Part::Checkbox), node.checked()) {
        _ if node.checked() == typed.checked() => None,
        (Some(old), Some(checked)) => Some(Edit::new(old, checkbox(checked))),
        (Some(old), None) => Some(Edit::new(old.with_end(content()?), "")),
        (None, checked) => {
            Some(Edit::new(Span::empty_at(content()?), format!("{} ", checkbox(checked?))))
        }
    });
    Some(edits)
}

fn link<'d>(
    node: Node<'d>,
    typed: Node<'d>,
    setting: Setting,
    target: &Target<'d>,
) -> Option<Vec<Edit>> {
    let (url, title, rules) = (node.destination()?, node.title(), &target.rules);
    let edit = |span: Span, text: String| Edit::new(span, setting.escaped(text));
    if let Some(LinkForm::Reference { form, .. }) = typed.link_form() {
        let tail = match target.resolves(node) {
            true if form == ReferenceForm::Full || has_typed_text(node, typed) => {
                return Some(Vec::new());
            }
            true => format!("][{}]", node.label()?),
            false => format!("]({})", link_target(url, title, rules)),
        };
        return Some(vec![edit(
            Span::new(inside(typed)?.end(), typed.span_without_attributes()?.end()),
            tail,
        )]);
    }
    let place = typed.part(Part::Destination)?;
    // In `<url>` or `[[url]]`, the same bytes are the text and the destination.
    let shares_text = inside(typed) == Some(place);
    if node.link_form() != typed.link_form() || shares_text && !has_typed_text(node, typed) {
        return None;
    }
    let source = typed.document().source();
    let is_angled = source[..place.start()].ends_with('<');
    let mut edits = Vec::new();
    if Some(url) != typed.destination() || url.is_empty() && title != typed.title() {
        let may_be_empty = title.is_none() && node.kind() != Kind::Definition;
        edits.push(match node.is_wiki_link() {
            true => edit(place, url.to_owned()),
            false => edit(place, destination(url, is_angled, may_be_empty, rules)),
        });
    }
    let end = place.end() + usize::from(is_angled);
    edits.extend(match (typed.part(Part::Title), title) {
        _ if title == typed.title() => None,
        (Some(old), Some(title)) => {
            Some(edit(old, title_within(title, source[old.end()..].chars().next()?, rules)))
        }
        (Some(old), None) => Some(edit(Span::new(end, old.end() + 1), String::new())),
        (None, title) => {
            Some(edit(Span::empty_at(end), format!(" \"{}\"", title_within(title?, '"', rules))))
        }
    });
    Some(edits)
}

/// Whether the inlines in a link are still those that were typed.
fn has_typed_text<'d>(link: Node<'d>, typed: Node<'d>) -> bool {
    let said = |node: Node<'d>| (node.id(), node.value(), node.destination(), node.title());
    link.descendants().map(said).eq(typed.descendants().map(said))
}

/// The edits of the line below the `header` of a table, which holds the alignments.
fn delimiter_row(header: Node<'_>, typed: Node<'_>) -> Option<Vec<Edit>> {
    let (new, old) = (header.parent()?.alignments(), typed.parent()?.alignments());
    let (start, end) = (typed.span()?.end(), extent(typed).end());
    let (source, mut edits) = (typed.document().source(), Vec::new());
    let is_delimiter = |character: char| matches!(character, '-' | ':');
    let mut cell = Span::empty_at(start);
    for (&new, &old) in new.iter().zip(old) {
        let start = cell.end() + source[cell.end()..end].find(is_delimiter)?;
        cell = Span::new(start, end - source[start..end].trim_start_matches(is_delimiter).len());
        if new != old {
            edits.push(Edit::new(cell, delimiter(cell.len(), new)));
        }
    }
    Some(edits)
}

fn level(heading: Node<'_>, typed: Node<'_>) -> Option<Edit> {
    let (span, level) = (typed.span()?, usize::from(heading.level()?));
    if typed.part(Part::Content)?.start() > span.start() {
        let hashes = span.with_end(span.start() + usize::from(typed.level()?));
        return Some(Edit::new(hashes, "#".repeat(level)));
    }
    let above = typed.document().source()[span].trim_end_matches(['=', '-']);
    let underline = Span::new(span.start() + above.len(), span.end());
    Some(Edit::new(underline, ["=", "-"].get(level - 1)?.repeat(underline.len())))
}

fn info(node: Node<'_>, typed: Node<'_>, target: &Target<'_>) -> Option<Edit> {
    let place = typed.part(Part::Info).or_else(|| Some(Span::empty_at(fence(typed)?.end())))?;
    Some(Edit::new(place, info_string(node, target)))
}

/// A name that was typed in capitals, as in `[!NOTE]`, stays in capitals. JSX has its name twice.
fn names(node: Node<'_>, typed: Node<'_>) -> Option<Vec<Edit>> {
    let (source, place, name) = (typed.document().source(), typed.part(Part::Name)?, node.name()?);
    let old = &source[place];
    let is_in_capitals = Some(old) != typed.name() && !old.contains(char::is_lowercase);
    let first =
        Edit::new(place, if is_in_capitals { name.to_uppercase() } else { name.to_owned() });
    let end_tag = typed.part(Part::Closing).filter(|_| node.notation() == Some(Notation::Jsx));
    Some(
        [first]
            .into_iter()
            .chain(end_tag.map(|tag| Edit::new(tag, format!("</{name}>"))))
            .collect(),
    )
}
