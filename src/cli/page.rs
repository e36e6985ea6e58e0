//! What surrounds converted documents: a table of contents, and a whole HTML page.

use std::path::Path;

use spanmark::{CustomHtml, Document, Error, Heading, Kind, escape_html};

use crate::args::{Convert, Format};

use crate::input::is_standard;

const STYLE_SHEET: &str = include_str!("page.css");

#[derive(Default)]
pub(crate) struct Page {
    body: String,
    headings: Vec<Heading>,
}

impl Page {
    pub(crate) fn add(&mut self, document: &Document<'_>, args: &Convert) -> Result<(), Error> {
        if args.standalone || args.toc {
            self.headings.extend(
                document.headings().into_iter().filter(|heading| !heading.text().trim().is_empty()),
            );
        }
        if matches!(args.to, Format::Markdown | Format::Text) && !self.body.is_empty() {
            self.body.push('\n');
        }
        let body = match args.to {
            Format::Html if args.standalone => with_focusable_spoilers(document),
            Format::Html => document.to_html(),
            Format::Json => document.to_json(),
            Format::Xml => document.to_xml(),
            Format::Tree => document.to_tree_view(),
            Format::Text => document.to_text(),
            Format::Markdown => document.to_markdown()?,
        };
        if self.body.is_empty() {
            self.body = body;
        } else {
            self.body += &body;
        }
        Ok(())
    }

    /// `path` is that of the first document, and `css` the style sheet as this page must link it.
    pub(crate) fn finish(mut self, path: &Path, css: Option<&str>, args: &Convert) -> String {
        if args.toc {
            self.body.insert_str(0, &table_of_contents(&self.headings));
        }
        if !args.standalone {
            return self.body;
        }
        let file_name =
            path.file_stem().filter(|_| !is_standard(path)).map(|name| name.to_string_lossy());
        let heading = self.headings.first().map(|heading| heading.text().trim());
        let title = escape_html(
            args.title.as_deref().or(heading).or(file_name.as_deref()).unwrap_or("Untitled"),
        );
        let style = match css {
            Some(url) => format!("<link rel=\"stylesheet\" href=\"{}\">", escape_html(url)),
            None => format!("<style>\n{STYLE_SHEET}</style>"),
        };
        format!(
            "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>{title}</title>\n{style}\n</head>\n<body>\n<main dir=\"auto\">\n{}</main>\n</body>\n</html>\n",
            self.body
        )
    }
}

/// A spoiler opens when it has the focus, which a keyboard or a finger can then give it.
fn with_focusable_spoilers(document: &Document<'_>) -> String {
    let spoiler = || CustomHtml::around("<span class=\"spoiler\" tabindex=\"0\">", "</span>");
    document.to_html_with(|node| (node.kind() == Kind::Spoiler).then(spoiler))
}

fn table_of_contents(headings: &[Heading]) -> String {
    if headings.is_empty() {
        return String::new();
    }
    let mut html = String::from("<nav class=\"toc\" aria-label=\"Contents\">");
    // The level of the last item of each open list.
    let mut open: Vec<u8> = Vec::new();
    for heading in headings {
        while matches!(open[..], [.., parent, _] if parent >= heading.level()) {
            open.pop();
            html += "</li>\n</ul>\n";
        }
        html += if open.pop_if(|last| *last >= heading.level()).is_some() {
            "</li>\n"
        } else {
            "\n<ul>\n"
        };
        open.push(heading.level());
        html += &format!(
            "<li><a href=\"#{}\">{}</a>",
            escape_html(heading.id()),
            escape_html(heading.text())
        );
    }
    html + &"</li>\n</ul>\n".repeat(open.len()) + "</nav>\n"
}
