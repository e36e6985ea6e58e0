// markdown-it, with VitePress's containers, gives the same pages.
// Usage: node vitepress.js BEFORE AFTER

const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");

const MarkdownIt = require("markdown-it");
const container = require("markdown-it-container");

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

const [before, after] = process.argv.slice(2);
const names = readdirSync(before, { recursive: true, encoding: "utf8" }).filter((name) =>
  name.endsWith(".md"),
);
let [rewritten, faults] = [0, 0];
for (const name of names) {
  const [source, result] = [before, after].map((folder) => readFileSync(join(folder, name), "utf8"));
  const [expected, found] = [page(source), page(result)];
  rewritten += Number(source !== result);
  if (expected.join("") !== found.join("")) {
    const at = expected.findIndex((piece, index) => piece !== found[index]);
    console.log(`${name}\n-${expected[at]}\n+${found.at(at)}`);
    faults += 1;
  }
}
console.log(`markdown-it on ${names.length} files; ${rewritten} rewritten, ${faults} harmed`);
process.exitCode = faults > 0 || rewritten === 0 ? 1 : 0;
