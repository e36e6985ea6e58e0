//! Reads the examples of a specification.

/// Between a fence of backticks with the word `example` and the same fence again: Markdown, a line
/// with one `.`, and HTML. `→` stands for a tab, and `␣` for a space that ends a line.
pub(crate) struct Example {
    pub(crate) line: usize,
    /// The words after `example`.
    pub(crate) labels: Vec<String>,
    pub(crate) markdown: String,
    pub(crate) html: String,
}

pub(crate) fn examples(text: &str) -> Vec<Example> {
    let mut lines = (1..).zip(text.lines());
    let mut examples = Vec::new();
    while let Some((line, opening)) = lines.next() {
        let rest = opening.trim_start_matches('`');
        let fence = &opening[..opening.len() - rest.len()];
        let mut words = rest.split_whitespace();
        if fence.len() < 3 || words.next() != Some("example") {
            continue;
        }
        let mut until = |end: &str| -> String {
            let part = lines.by_ref().map(|(_, line)| line).take_while(|&line| line != end);
            part.map(|line| line.replace('→', "\t").replace('␣', " ") + "\n").collect()
        };
        let (markdown, html) = (until("."), until(fence));
        examples.push(Example { line, labels: words.map(str::to_owned).collect(), markdown, html });
    }
    examples
}
