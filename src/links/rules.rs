//! The rules for broken links.

use crate::finding::rules;

rules! {
    MISSING_FILE = "missing-file", "A link leads to a file, a folder or a page that does not exist. \
        For pages that a build step makes, list their destinations under `[links] ignore`.";
    MISSING_PICTURE = "missing-picture", "A picture's file does not exist, so readers see its \
        description or a gap.";
    MISSING_ANCHOR = "missing-anchor", "A link's `#fragment` names nothing in its page, so readers \
        land at the top. A heading's id changes with its text, and each site generator makes ids \
        in its own way.";
    LETTER_CASE = "letter-case", "A file or an anchor exists only in another letter case. The link \
        may work on the author's computer, and fails on most servers.";
    UNDEFINED_REFERENCE = "undefined-reference", "`[text][label]` or `[label][]` has no definition, \
        so it is shown as typed, brackets and all.";
    UNDEFINED_FOOTNOTE = "undefined-footnote", "`[^label]` has no footnote, so it is shown as typed.";
    UNUSED_DEFINITION = "unused-definition", "Nothing refers to this definition or footnote, so \
        readers never see it. Its reference may be misspelt, or gone.";
    REPEATED_DEFINITION = "repeated-definition", "An earlier definition has the same label. The \
        first one counts, and this one is never used.";
}
