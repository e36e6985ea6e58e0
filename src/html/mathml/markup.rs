//! Makes well-formed markup of what pulldown-latex writes.
//!
//! It leaves a `<`, `>` or `&` that is a symbol unescaped, runs two attributes together, and after a
//! misplaced `&` or `\\` goes on with half a tag.

/// The elements that hold text and nothing else.
const TOKENS: [&str; 4] = ["mi", "mo", "mn", "mtext"];

/// Each accent as pulldown-latex gives it, and as fonts have it at an accent's size.
const ACCENTS: [(&str, &str); 10] = [
    ("^", "ˆ"),
    ("~", "˜"),
    ("‾", "ˉ"),
    ("˙", "˙"),
    ("¨", "¨"),
    ("ˇ", "ˇ"),
    ("˘", "˘"),
    ("´", "´"),
    ("`", "`"),
    ("˚", "˚"),
];

/// What pulldown-latex puts around a function's name, even where that makes a child too many.
const FUNCTION_SPACE: &str = "<mspace width=\"0.1667em\" />";
const FUNCTION_APPLICATION: &str = "<mo>\u{2061}</mo>";

struct Element<'a> {
    name: &'a str,
    /// Where its start tag is in the output.
    start: usize,
    children: usize,
}

impl Element<'_> {
    /// How many children it must have, if that is fixed.
    fn arity(&self) -> Option<usize> {
        match self.name {
            "msub" | "msup" | "munder" | "mover" | "mfrac" | "mroot" => Some(2),
            "msubsup" | "munderover" => Some(3),
            _ => None,
        }
    }
}

/// What the outermost element holds. `None` if the tags do not pair up, or a child is missing.
pub(super) fn well_formed(written: &str) -> Option<String> {
    let (mut out, mut open) = (String::with_capacity(written.len()), Vec::<Element<'_>>::new());
    let mut rest = written.split_once('>')?.1.strip_suffix("</math>")?;
    while !rest.is_empty() {
        let extra =
            [FUNCTION_SPACE, FUNCTION_APPLICATION].into_iter().find(|it| rest.starts_with(it));
        if let (Some(extra), [.., parent]) = (extra, &open[..])
            && parent.arity().is_some()
        {
            rest = &rest[extra.len()..];
            move_space_out(&mut out, &mut open);
            continue;
        }
        let tag;
        (tag, rest) =
            rest.strip_prefix('<')?.split_once('>').filter(|(tag, _)| !tag.contains('<'))?;
        let name = tag.split(' ').next()?;
        if let Some(name) = name.strip_prefix('/') {
            let element =
                open.pop_if(|it| it.name == name && it.arity().is_none_or(|n| n == it.children))?;
            if name == "mover" {
                mark_accent(&mut out, element.start);
            }
            out.extend(["</", name, ">"]);
            continue;
        }
        if let Some(parent) = open.last_mut() {
            parent.children += 1;
        }
        if let Some(tag) = tag.strip_suffix(" /") {
            out.extend(["<", tag, "></", name, ">"]);
            continue;
        }
        let style = if name == "mtable" && holds_equations(tag, &open) {
            " displaystyle=\"true\""
        } else {
            ""
        };
        open.push(Element { name, start: out.len(), children: 0 });
        out.extend(["<", &tag.replace("\"minsize", "\" minsize"), style, ">"]);
        if TOKENS.contains(&name) {
            let text;
            (text, rest) = rest.split_at(rest.find("</")?);
            push_text(&mut out, text);
        }
    }
    open.is_empty().then_some(out)
}

/// Whether a table's cells have the large sums and fractions of a displayed formula. Those of a
/// matrix, of cases and of `\substack` do not.
fn holds_equations(tag: &str, open: &[Element<'_>]) -> bool {
    !tag.contains("menv-arraylike")
        && !tag.contains("menv-cases")
        && open.iter().all(|it| it.arity().is_none())
}

/// In `x \log_2 y`, the space before the name belongs before the `<msub>` that has just opened.
fn move_space_out(out: &mut String, open: &mut [Element<'_>]) {
    let [outer @ .., script] = open else { return };
    if script.children == 0 && outer.last().is_none_or(|it| it.arity().is_none()) {
        let space = FUNCTION_SPACE.replace(" />", "></mspace>");
        out.insert_str(script.start, &space);
        script.start += space.len();
    }
}

/// Without this, a hat is set as a small letter far above its base. `out` ends with the children of
/// the `<mover>` at `start`.
fn mark_accent(out: &mut String, start: usize) {
    let last = out.strip_suffix("</mi>").and_then(|rest| rest.rsplit_once('<'));
    let Some((before, typed)) =
        last.and_then(|(before, mi)| Some((before, mi.strip_prefix("mi>")?)))
    else {
        return;
    };
    let Some(&(_, accent)) = ACCENTS.iter().find(|(given, _)| *given == typed) else { return };
    // A coloured element has a `style` already.
    let is_bare = out[start..].starts_with("<mover>");
    // `\overline` comes as `\bar` does, and few fonts can stretch either.
    let is_line = typed == "‾"
        && is_bare
        && before[start..].matches("</m").count() > before[start..].matches("</mrow").count() + 1;
    out.truncate(before.len());
    if is_line {
        *out += "<mspace height=\"0.1em\"></mspace>";
    } else {
        out.extend(["<mo stretchy=\"false\">", accent, "</mo>"]);
    }
    let attribute =
        if is_line { " style=\"border-top: 0.06em solid\"" } else { " accent=\"true\"" };
    out.insert_str(start + "<mover".len(), attribute);
}

/// A symbol is one character, which no entity is.
fn push_text(out: &mut String, text: &str) {
    match text.trim_end_matches('\u{338}') {
        "&" => out.extend(["&amp;", &text[1..]]),
        _ => *out += &text.replace('<', "&lt;").replace('>', "&gt;").replace("&nbsp;", "\u{a0}"),
    }
}
