// markdown-it, with VitePress's containers, gives the same pages.
// Usage: node vitepress.js BEFORE AFTER

const MarkdownIt = require("markdown-it");
const container = require("markdown-it-container");

const { compare } = require("./folders.js");

const reader = new MarkdownIt({ html: true });
for (const name of ["code-group", "danger", "details", "info", "raw", "tip", "warning"]) {
  reader.use(container, name);
}

/**
 * The page, cut before each tag. White space counts only in preformatted text.
 * @param {string} source
 * @returns {string[]}
 */
function page(source) {
  const pieces = reader.render(source).match(/<pre\b.*?<\/pre>|<?[^<]+/gs) ?? [];
  return pieces.map((piece) => (piece.startsWith("<pre") ? piece : piece.replace(/\s+/g, " ")));
}

compare("markdown-it", ".md", page);
