//! Changes where a document's links lead.

use super::destination::{self, Destination, Syntax};
use super::in_html::InHtml;
use super::labels::Labels;
use crate::{Document, EditError};

impl Document<'_> {
    /// Offers `rewrite` each destination that is [on the page](Destination::is_on_page), in the
    /// order of the source, and replaces those for which it returns a URL.
    /// [`to_source`](Self::to_source) then gives the file with only those bytes changed.
    ///
    /// ```
    /// use spanmark::{Dialect, Options};
    ///
    /// let options = Options::new(Dialect::Gfm).allow_html(true);
    /// let mut document = spanmark::parse("[a](a.png) <img srcset='b.png 2x'>", &options)?;
    /// document.rewrite_destinations(|old| Some(format!("/media/{}", old.url())))?;
    /// let html = "<p><a href=\"/media/a.png\">a</a> <img srcset='/media/b.png 2x'></p>\n";
    /// assert_eq!(document.to_html(), html);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the document has no room for the new URLs.
    pub fn rewrite_destinations(
        &mut self,
        mut rewrite: impl FnMut(&Destination) -> Option<String>,
    ) -> Result<(), EditError> {
        let mut destinations = destination::in_markdown(self, &Labels::of(self));
        if self.options().allow_html {
            destinations.extend(InHtml::of(self, self.options()).destinations);
        }
        destinations.retain(Destination::is_on_page);
        destinations.sort_by_key(|destination| destination.span().start());
        let changes: Vec<_> =
            destinations.iter().filter_map(|old| Some((old, rewrite(old)?))).collect();
        for in_node in changes.chunk_by(|(one, _), (other, _)| one.node == other.node) {
            let (first, _) = in_node[0];
            if let Syntax::Html(_) = first.syntax {
                let html = self.node(first.node).and_then(|node| node.value()).unwrap_or_default();
                self.set_value(first.node, &with_urls(html, in_node))?;
                continue;
            }
            for (old, url) in in_node {
                match old.syntax {
                    Syntax::Jsx { key, .. } => self.set_attribute(old.node, key, Some(url))?,
                    _ => self.set_destination(old.node, url)?,
                }
            }
        }
        Ok(())
    }
}

fn with_urls(html: &str, changes: &[(&Destination, String)]) -> String {
    let (mut changed, mut copied) = (String::new(), 0);
    for (old, url) in changes {
        let Syntax::Html(typed) = &old.syntax else { continue };
        changed += &html[copied..typed.start];
        // The URL must stay one word of one value, whichever quotes that has.
        for c in url.chars() {
            match c {
                '&' => changed += "&amp;",
                '\0'..=' ' | '"' | '\'' | '<' | '>' | '`' => {
                    changed += &format!("%{:02X}", c as u32)
                }
                _ => changed.push(c),
            }
        }
        copied = typed.end;
    }
    changed + &html[copied..]
}
