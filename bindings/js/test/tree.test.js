import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { toHtml as hastToHtml } from "hast-util-to-html";
import { gfmToMarkdown } from "mdast-util-gfm";
import { toHast } from "mdast-util-to-hast";
import { toMarkdown } from "mdast-util-to-markdown";
import { check, format, migrate, parse, syntaxErrors, toHtml } from "spanmark";
import { documentsIn, examplesOf, nodesOf, SUITES, sourceOf, without } from "./support.js";

test("remark's writers accept the tree", () => {
  const text = "# *A* [b][c]\n\n* ~~d~~ `e`\n\n[c]: /f\n";
  const tree = parse(text, { dialect: "gfm" });
  assert.equal(`${hastToHtml(toHast(tree))}\n`, toHtml(text, { dialect: "gfm" }));
  assert.equal(toMarkdown(tree, { extensions: [gfmToMarkdown()] }), text);
});

test("offsets index the string, with emoji and lone surrogates too", () => {
  const text = "😀\ud800 *é\udc00*\r\n\r\n> `😀`";
  const sources = nodesOf(parse(text)).map((node) => sourceOf(text, node));
  const first = ["😀\ud800 *é\udc00*", "😀\ud800 ", "*é\udc00*", "é\udc00"];
  assert.deepEqual(sources, [text, ...first, "> `😀`", "`😀`", "`😀`"]);
});

test("values are right beside a lone surrogate and a byte-order mark", () => {
  assert.equal(parse("a\ud800b").children[0].children[0].value, "a\ufffdb");
  const [, code] = parse("\ufeff😀 `é`").children[0].children;
  assert.deepEqual([code.value, code.position.start], ["é", { line: 1, column: 4, offset: 3 }]);
});

test("nodes are plain objects", () => {
  const tree = parse("# a\n\n- [b](c)");
  assert.deepEqual(tree, JSON.parse(JSON.stringify(tree)));
});

const skip = without("SPANMARK_COMMAND", "SPANMARK_SPECS", "SPANMARK_SITES");

for (const [dialect, extensions] of [
  ["github", ["admonitions", "attributes", "containers", "wikilinks"]],
  ["mdx", ["directives"]],
]) {
  test(`as ${dialect}, the tree is the command's JSON, in the same order`, { skip }, (t) => {
    const examples = SUITES.flatMap(({ file }) => examplesOf(file)).map((it) => it.markdown);
    const pages = documentsIn(process.env.SPANMARK_SITES).map((it) => it.text);
    const awkward = pages.slice(0, 20).map((text) => `\ufeff😀${text}`.replaceAll("\n", "\r\n"));
    const all = new Set([...examples, ...pages, ...awkward, "", "\ufeff", "a\0\rb\ufffd"]);
    // The command converts no broken MDX.
    const texts = [...all].filter((text) => !syntaxErrors(text, { dialect, extensions }).length);
    const folder = mkdtempSync(join(tmpdir(), "spanmark-"));
    t.after(() => rmSync(folder, { recursive: true }));
    for (const [index, text] of texts.entries()) writeFileSync(join(folder, `${index}.md`), text);
    const flags = ["-d", dialect, ...extensions.flatMap((name) => ["-e", name]), "-t", "json"];
    execFileSync(process.env.SPANMARK_COMMAND, [...flags, folder, "-o", folder]);
    for (const [index, text] of texts.entries()) {
      const json = readFileSync(join(folder, `${index}.json`), "utf8");
      assert.equal(`${JSON.stringify(parse(text, { dialect, extensions }))}\n`, json);
    }
  });
}

test("a deep document overflows no stack", () => {
  const depth = 50_000;
  const text = `${"> ".repeat(depth)}a\n`;
  const options = { dialect: "commonmark", maxDepth: depth };
  let levels = 0;
  for (let node = parse(text, options); node.children; node = node.children[0]) levels++;
  assert.equal(levels, depth + 2);
  assert.equal(toHtml(text, options).split("<blockquote>").length, depth + 1);
  assert.equal(format(text, options), text);
  assert.equal(migrate(text, { ...options, into: "sanemark" }).text, text);
  assert.deepEqual(check(text, options), []);
});
