//! What the writer holds back: destinations that run scripts, attributes that could do harm, and
//! the tags that GitHub filters.

/// Whether a browser could run script from `url`, or read a local file.
#[inline]
pub(super) fn is_dangerous(url: &str) -> bool {
    // Browsers ignore leading controls and spaces, and tabs and line endings anywhere.
    let mut seen =
        url.bytes().skip_while(|&byte| byte <= b' ').filter(|byte| !byte.is_ascii_control());
    let first = seen.next().map(|byte| byte.to_ascii_lowercase());
    let continues = |rest: &str| {
        let mut seen = seen.clone();
        rest.bytes()
            .all(|wanted| seen.next().is_some_and(|byte| byte.eq_ignore_ascii_case(&wanted)))
    };
    match first {
        Some(b'j') => continues("avascript:"),
        Some(b'v') => continues("bscript:"),
        Some(b'f') => continues("ile:"),
        Some(b'd') => {
            let pictures = ["ata:image/png", "ata:image/gif", "ata:image/jpeg", "ata:image/webp"];
            let is_whole =
                |picture: &str| matches!(seen.clone().nth(picture.len()), Some(b';' | b','));
            continues("ata:") && !pictures.into_iter().any(|it| continues(it) && is_whole(it))
        }
        _ => false,
    }
}

/// Whether an author may set this attribute where HTML is not allowed. None of them holds a URL,
/// a style or a script.
pub(super) fn is_harmless(key: &str, value: &str) -> bool {
    matches!(key, "align" | "dir" | "height" | "lang" | "loading" | "title" | "width")
        || (key, value) == ("target", "_blank")
}

/// Elements that change how a browser reads the HTML after them.
const FILTERED: [&str; 9] =
    ["iframe", "noembed", "noframes", "plaintext", "script", "style", "textarea", "title", "xmp"];

/// Appends raw HTML, with the `<` of each filtered tag escaped.
pub(super) fn push_filtered(out: &mut String, html: &str) {
    let mut start = 0;
    for at in memchr::memchr_iter(b'<', html.as_bytes()) {
        if is_filtered(&html[at..]) {
            out.push_str(&html[start..at]);
            out.push_str("&lt;");
            start = at + 1;
        }
    }
    out.push_str(&html[start..]);
}

pub(super) fn is_filtered(tag: &str) -> bool {
    let Some(rest) = tag.as_bytes().strip_prefix(b"<") else { return false };
    let rest = rest.strip_prefix(b"/").unwrap_or(rest);
    let (name, after) =
        rest.split_at(rest.iter().take_while(|byte| byte.is_ascii_alphabetic()).count());
    FILTERED.iter().any(|filtered| name.eq_ignore_ascii_case(filtered.as_bytes()))
        && matches!(after, [] | [b' ' | b'\t'..=b'\r' | b'>', ..] | [b'/', b'>', ..])
}
