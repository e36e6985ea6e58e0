//! The ways in which an element can be typed.

use crate::text::choices::named_choices;

named_choices! {
    /// The syntax in which an element was typed: see [`Node::notation`](crate::Node::notation).
    Notation, "notation", {
        /// `::: name title`, of the extension `containers`.
        Colons = "colons",
        /// `> [!NOTE]`.
        Alert = "alert",
        /// `:name[label]{key=value}`, `::name` or `:::name`.
        Directive = "directive",
        /// `!!! name class "title"`.
        Admonition = "admonition",
        /// `??? name class "title"`. After `???+` it has the attribute `open`.
        Details = "details",
        /// It holds tabs that follow each other, and has no syntax of its own.
        TabSet = "tab-set",
        /// `=== "title"`. After `===+` it has the attribute `select`, and after `===!`, `new`.
        /// Each tab has an `id`, and one of each set is `checked`.
        Tab = "tab",
        /// `/// name | title`. Its options are its attributes.
        Slashes = "slashes",
        /// `> [!name]- title`. A `+` or `-` is the value of its attribute `fold`.
        Callout = "callout",
        /// `<Name key="value">`, in MDX.
        Jsx = "jsx",
        /// `[text]{.class}`.
        Span = "span",
        /// `^[text]`. It has the attribute `label`, as in `inline-1`.
        Footnote = "footnote",
        /// Inlines between markers of one's own, such as `++keys++`.
        Style = "style",
        /// A word after a sigil of one's own, such as `@name`. It has the attribute `value`, and
        /// `href` if it is linked.
        Word = "word",
    }
}
