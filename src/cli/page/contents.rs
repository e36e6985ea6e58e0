//! A table of contents.

use crate::{Heading, escape_html};

use super::title::on_one_line;

pub(super) fn table_of_contents(headings: &[Heading]) -> String {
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
            escape_html(&on_one_line(heading.text()))
        );
    }
    html + &"</li>\n</ul>\n".repeat(open.len()) + "</nav>\n"
}
