//! The rules for what two dialects read differently, and for what a migration loses. Those about
//! an extension come from [`Need`](super::Need).

use crate::finding::rules;

rules! {
    SETEXT_HEADING = "setext-heading", "A line of `=` or `-` below text makes a heading in \
        only one of the dialects. `#` works in all.";
    CLOSING_HASHES = "closing-hashes", "One dialect drops the `#`s that end a heading, and the \
        other shows them.";
    HEADING_SPACE = "heading-space", "Only one of the dialects reads a heading whose `#` no \
        space follows.";
    THEMATIC_BREAK = "thematic-break", "Only one of the dialects reads a rule that holds \
        spaces or is made of `_`. `---` works in all.";
    TWO_SPACE_BREAK = "two-space-break", "Two spaces at a line's end break the line in only \
        one of the dialects. A backslash does in all.";
    INDENTED_MARKER = "indented-marker", "Only one of the dialects reads a block whose marker \
        is indented so far.";
    LAZY_CONTINUATION = "lazy-continuation", "A line lacks its container's `>` or indentation. \
        One dialect adds it to the paragraph above, and the other ends the container.";
    LIST_START = "list-start", "Only one of the dialects lets this list start right below a \
        paragraph.";
    PLUS_BULLET = "plus-bullet", "`+` starts a list item in only one of the dialects. `-` does \
        in all.";
    INDENTED_CODE = "indented-code", "Indented lines are code in one dialect, and text in the \
        other. A fence works in all.";
    TILDE_FENCE = "tilde-fence", "`~~~` starts code in only one of the dialects. Backticks do \
        in all.";
    CLOSING_FENCE = "closing-fence", "The dialects end this code at different lines, because \
        its closing fence is longer than the opening one, or indented.";
    INFO_STRING = "info-string", "Only one of the dialects decodes the escapes and entities in \
        the name of a fence's language.";
    CODE_SPAN = "code-span", "The dialects differ on runs of backticks, and on the padding and \
        backslashes between them.";
    UNDERSCORE_EMPHASIS = "underscore-emphasis", "`_` makes emphasis in only one of the \
        dialects. `*` does in all.";
    EMPHASIS = "emphasis", "The dialects pair these asterisks differently, because of how they \
        nest or what stands beside them.";
    REFERENCE_LINK = "reference-link", "Only one of the dialects reads `[text][label]`. A \
        destination in place works in all.";
    LINK_DEFINITION = "link-definition", "`[label]: url` is a definition in one dialect, and \
        text in the other.";
    LINK_TITLE = "link-title", "Only one of the dialects reads a title after a link's \
        destination.";
    LINK_DESTINATION = "link-destination", "The dialects differ on a destination that is \
        empty, or holds `<>`, a space or an entity.";
    EMPTY_LINK = "empty-link", "A link with no text shows its destination in one dialect, and \
        nothing in the other.";
    AUTOLINK = "autolink", "`<url>` is a link in only one of the dialects.";
    BARE_URL = "bare-url", "A URL or an email address in plain text is a link in only one of \
        the dialects, or ends elsewhere.";
    HTML_BLOCK = "html-block", "The dialects differ on where this block of raw HTML starts or \
        ends.";
    INLINE_HTML = "inline-html", "Only one of the dialects takes this for raw HTML.";
    ENTITY = "entity", "Only one of the dialects decodes an entity such as `&copy;`.";
    TAG_FILTER = "tag-filter", "Only one of the dialects shows this tag, such as `<script>` or \
        `<iframe>`, as text.";
    MDX = "mdx", "Only MDX reads JSX, `{expressions}`, `import` and `export`. Another dialect \
        shows them as text, or takes a tag for raw HTML.";
    CUSTOM_SYNTAX = "custom-syntax", "Only one of the readings has this syntax of one's own.";
    RENDERING = "rendering", "The dialects read the same nodes here, but write pages that \
        differ.";
    LINE_BREAK = "line-break", "A migration's target cannot break a line in this place, such \
        as a heading or a cell.";
    STRUCTURE = "structure", "A migration's target has this construct, but cannot spell it \
        with this content or in this place.";
}
