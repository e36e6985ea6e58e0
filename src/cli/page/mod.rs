//! What surrounds converted documents: a table of contents, and a whole HTML page.

mod contents;
mod metadata;
mod title;

use std::path::Path;

use crate::{CustomHtml, Document, Error, Finding, Heading, Kind, escape_html};

use crate::cli::args::{Convert, Format};
use crate::cli::input::is_standard;
use contents::table_of_contents;
use metadata::Metadata;
use title::{Title, on_one_line};

const STYLE_SHEET: &str = concat!(
    include_str!("text.css"),
    include_str!("elements.css"),
    include_str!("code.css"),
    include_str!("math.css")
);

#[derive(Default)]
pub(crate) struct Page {
    body: String,
    headings: Vec<Heading>,
    /// Both are the first document's.
    metadata: Option<Metadata>,
    title: Option<Title>,
}

impl Page {
    /// Returns the warnings about the document.
    pub(crate) fn add(
        &mut self,
        document: &Document<'_>,
        args: &Convert,
    ) -> Result<Vec<Finding>, Error> {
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
        let mut headings =
            if args.standalone || args.toc { document.headings() } else { Vec::new() };
        headings.retain(|heading| !heading.text().trim().is_empty());
        let mut warnings = Vec::new();
        if args.standalone {
            let front_matter = document.front_matter();
            warnings.extend(front_matter.as_ref().and_then(|it| it.mistake()).cloned());
            let metadata = front_matter.map(|it| Metadata::of(it.data())).unwrap_or_default();
            if self.metadata.is_none() {
                (self.metadata, self.title) =
                    (Some(metadata), Title::of(document, &headings, &body));
            }
        }
        if args.to == Format::Html {
            warnings.extend(document.warnings());
        }
        self.headings.append(&mut headings);
        if self.body.is_empty() {
            self.body = body;
        } else {
            self.body += &body;
        }
        Ok(warnings)
    }

    /// `path` is that of the first document, and `css` the style sheet as this page must link it.
    pub(crate) fn finish(mut self, path: &Path, css: Option<&str>, args: &Convert) -> String {
        if !args.standalone {
            if args.toc {
                self.body.insert_str(0, &table_of_contents(&self.headings));
            }
            return self.body;
        }
        let Metadata { title, description, lang } = self.metadata.take().unwrap_or_default();
        self.show_title(title.as_deref());
        if args.toc && self.headings.len() > 1 {
            let below_title = self.title.as_ref().map_or(0, |title| title.end);
            self.body.insert_str(below_title, &table_of_contents(&self.headings));
        }
        let file_name = path.file_stem().filter(|_| !is_standard(path));
        let title = (args.title.clone().or(title).or(self.title.map(|title| title.text)))
            .or(self.headings.first().map(|heading| on_one_line(heading.text())))
            .or(file_name.map(|name| name.to_string_lossy().into()));
        let title = escape_html(title.as_deref().unwrap_or("Untitled"));
        let lang = lang.map_or(String::new(), |lang| format!(" lang=\"{}\"", escape_html(&lang)));
        let description = description.map_or(String::new(), |text| {
            format!("<meta name=\"description\" content=\"{}\">\n", escape_html(&text))
        });
        let style = match css {
            Some(url) => format!("<link rel=\"stylesheet\" href=\"{}\">", escape_html(url)),
            None => format!("<style>\n{STYLE_SHEET}</style>"),
        };
        let body = self.body;
        format!(
            "<!DOCTYPE html>\n<html{lang}>\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>{title}</title>\n{description}{style}\n</head>\n<body>\n\
             <main dir=\"auto\">\n{body}</main>\n</body>\n</html>\n"
        )
    }

    /// Site generators show the title of the front matter, so their pages have none of their own.
    fn show_title(&mut self, from_front_matter: Option<&str>) {
        let has_own = |text: &&str| {
            self.body.contains("<h1")
                || self.headings.first().is_some_and(|first| on_one_line(first.text()) == *text)
        };
        if let Some(text) = from_front_matter.filter(|text| !has_own(text)) {
            let heading = format!("<h1>{}</h1>\n", escape_html(text));
            self.body.insert_str(0, &heading);
            self.title = Some(Title { text: text.into(), end: heading.len() });
        }
    }
}

/// A spoiler opens when it has the focus, which a keyboard or a finger can then give it.
fn with_focusable_spoilers(document: &Document<'_>) -> String {
    let spoiler = || CustomHtml::around("<span class=\"spoiler\" tabindex=\"0\">", "</span>");
    document.to_html_with(|node| (node.kind() == Kind::Spoiler).then(spoiler))
}
