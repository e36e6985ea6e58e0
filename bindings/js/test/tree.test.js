import assert from "node:assert/strict";
import { test } from "node:test";
import { toHtml as hastToHtml } from "hast-util-to-html";
import { gfmToMarkdown } from "mdast-util-gfm";
import { toHast } from "mdast-util-to-hast";
import { toMarkdown } from "mdast-util-to-markdown";
import { check, format, migrate, parse, toHtml } from "spanmark";
import { nodesOf, sourceOf } from "./support.js";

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
