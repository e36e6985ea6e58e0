//! Hooks that get their node's HTML.

use spanmark::{Document, Hooks, Kind, Node, Options};

struct Links(usize);

impl Hooks for Links {
    fn begin(&mut self, document: &Document<'_>) {
        self.0 = document.source().len();
    }

    fn wants(&self, node: Node<'_>) -> bool {
        node.kind() == Kind::Link
    }

    fn html(&mut self, _: Node<'_>, inner: &str, default: &str) -> Option<String> {
        Some(format!("{} {inner} {default}", self.0))
    }

    fn has_failed(&self) -> bool {
        false
    }
}

#[test]
fn a_hook_gets_its_children_s_html_and_its_own() {
    let document = spanmark::parse("[a](b)", &Options::default()).unwrap();
    let hooks: &mut dyn Hooks = &mut Links(0);
    assert_eq!(document.to_html_with_hooks(hooks), "<p>6 a <a href=\"b\">a</a></p>\n");
}
