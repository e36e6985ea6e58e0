//! Renders `diff` code blocks through a hook, and everything else as usual.
//!
//! ```sh
//! cargo run --example code_hook < README.md
//! ```

use std::error::Error;

use spanmark::{CustomHtml, Dialect, Node, Options, escape_html};

fn diff_block(node: Node<'_>) -> Option<CustomHtml> {
    let code = node.value().filter(|_| node.language() == Some("diff"))?;
    let marked = code.lines().map(|line| match line.chars().next() {
        Some('+') => format!("<ins>{}</ins>\n", escape_html(line)),
        Some('-') => format!("<del>{}</del>\n", escape_html(line)),
        _ => escape_html(line) + "\n",
    });
    Some(CustomHtml::whole(format!("<pre class=\"diff\">{}</pre>\n", marked.collect::<String>())))
}

fn render(source: &str) -> Result<String, spanmark::Error> {
    Ok(spanmark::parse(source, &Options::new(Dialect::Gfm))?.to_html_with(diff_block))
}

fn main() -> Result<(), Box<dyn Error>> {
    print!("{}", render(&std::io::read_to_string(std::io::stdin())?)?);
    Ok(())
}

#[test]
fn takes_over_only_diffs() {
    assert_eq!(
        render("```diff\n-a\n+<b>\n```\n```sh\n+c\n```").unwrap(),
        "<pre class=\"diff\"><del>-a</del>\n<ins>+&lt;b&gt;</ins>\n</pre>\n\
         <pre><code class=\"language-sh\">+c\n</code></pre>\n"
    );
}
