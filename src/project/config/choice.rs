//! The values that both a flag and `spanmark.toml` can give.

use crate::{
    Bullet, Dialect, EmphasisMarker, Extension, Numbering, TableStyle, Unit, UnknownName, Wrap,
};

/// Something that a flag or `spanmark.toml` picks by name.
pub(crate) trait Choice: Copy + PartialEq + Send + Sync + 'static {
    const NOUN: &str;
    const ALL: &[Self];
    const ALIASES: &[(Self, &str)];

    fn name(self) -> &'static str;

    fn aliases(self) -> impl Iterator<Item = &'static str> {
        Self::ALIASES.iter().filter(move |(value, _)| *value == self).map(|(_, alias)| *alias)
    }

    /// Letter case does not matter.
    fn named(given: &str) -> Option<Self> {
        let is_given = |name: &str| name.eq_ignore_ascii_case(given);
        Self::ALL.iter().copied().find(|it| is_given(it.name()) || it.aliases().any(is_given))
    }
}

/// Each row has a type, what a message calls it, and the aliases of its values.
macro_rules! choices {
    ($($type:ty: $noun:literal $(, $value:ident = $alias:literal)*;)*) => {$(
        impl Choice for $type {
            const NOUN: &str = $noun;
            const ALL: &[Self] = Self::ALL;
            const ALIASES: &[(Self, &str)] = &[$((Self::$value, $alias)),*];

            fn name(self) -> &'static str {
                self.name()
            }
        }
    )*};
}

choices! {
    Dialect: "dialect";
    // The aliases are cmark-gfm's names.
    Extension: "extension", Tables = "table", Autolinks = "autolink", TaskLists = "tasklist";
    Unit: "unit";
    // A word needs no quotes in a shell.
    Bullet: "bullet", Dash = "dash", Asterisk = "asterisk", Plus = "plus";
    EmphasisMarker: "emphasis marker", Asterisk = "asterisk", Underscore = "underscore";
    Numbering: "numbering";
    TableStyle: "table style";
}

pub(crate) fn wrap(text: &str) -> Result<Wrap, UnknownName> {
    text.to_ascii_lowercase().parse()
}

/// With more than four spaces after a bullet, the item's text would be code.
pub(crate) fn list_indent(text: &str) -> Result<usize, &'static str> {
    let columns = text.parse().ok().filter(|columns| (2..=5).contains(columns));
    columns.ok_or("expected a number of columns from 2 to 5")
}
