//! What a page takes from its front matter.

use super::title::on_one_line;
use crate::Data;

#[derive(Default)]
pub(super) struct Metadata {
    pub(super) title: Option<String>,
    pub(super) description: Option<String>,
    pub(super) lang: Option<String>,
}

impl Metadata {
    pub(super) fn of(front_matter: &Data) -> Self {
        let field = |key| {
            let text = front_matter.get(key).as_text()?.replace(char::is_control, " ");
            Some(on_one_line(&text)).filter(|text| !text.is_empty())
        };
        Self { title: field("title"), description: field("description"), lang: field("lang") }
    }
}
