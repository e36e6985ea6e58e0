import assert from "node:assert/strict";
import { test } from "node:test";
import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import Markdown from "react-markdown";
import rehypeKatex from "rehype-katex";
import rehypeSlug from "rehype-slug";
import rehypeStringify from "rehype-stringify";
import remarkFrontmatter from "remark-frontmatter";
import remarkGfm from "remark-gfm";
import remarkMath from "remark-math";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import remarkToc from "remark-toc";
import remarkSpanmark from "spanmark/remark";
import { unified } from "unified";
import { documentsIn, without } from "./support.js";

const OURS = [
  [remarkSpanmark, { dialect: "gfm", extensions: ["footnotes", "front-matter", "math"] }],
];
const THEIRS = [remarkParse, remarkGfm, [remarkFrontmatter, ["yaml", "toml"]], remarkMath];

function pageWith(parsers) {
  const processor = unified()
    .use(parsers)
    .use(remarkToc)
    .use(remarkRehype, { allowDangerousHtml: true })
    .use(rehypeSlug)
    .use(rehypeKatex, { strict: false })
    .use(rehypeStringify, { allowDangerousHtml: true });
  return (text) => String(processor.processSync(text));
}

const reactWith = (remarkPlugins) => (text) =>
  renderToStaticMarkup(createElement(Markdown, { remarkPlugins }, text));

function assertMostlyEqual(t, documents, ours, theirs) {
  const unequal = documents.filter(({ text }) => ours(text) !== theirs(text)).map((it) => it.name);
  t.diagnostic(`${documents.length - unequal.length} of ${documents.length} are equal ${unequal}`);
  assert.ok(documents.length > 0 && unequal.length <= documents.length * 0.02);
}

const SAMPLE = `---
title: A
---

# A

## Contents

## B ~~c~~

- [x] $x^2$ www.example.org g[^1] <b>d</b>

$$
y
$$

| e |
| -: |

[^1]: f
`;

test("remark's and rehype's plugins give the page that they give with remark-parse", () => {
  const page = pageWith(OURS)(SAMPLE);
  assert.equal(page, pageWith(THEIRS)(SAMPLE));
  for (const part of ['<a href="#b-c">', '<h2 id="b-c">', "katex-display", "data-footnotes"]) {
    assert.ok(page.includes(part), part);
  }
});

test("so does react-markdown, whose own parser it replaces", () => {
  assert.equal(reactWith(OURS)(SAMPLE), reactWith(THEIRS)(SAMPLE));
  assert.equal(reactWith([[remarkSpanmark, { dialect: "sanemark" }]])("_a_"), "<p>_a_</p>");
});

test("without options it reads what remark-parse does", () => {
  const text = "_a_ <b>~~c~~</b>\n\n    d\n";
  assert.deepEqual(
    unified().use(remarkSpanmark).parse(text),
    unified().use(remarkParse).parse(text),
  );
});

test("a wrong option is an error that names it", () => {
  assert.throws(() => unified().use(remarkSpanmark, { gfm: true }).parse(""), /option "gfm"/);
});

test("pages of the corpus are equal", { skip: without("SPANMARK_CORPUS") }, (t) => {
  assertMostlyEqual(t, documentsIn(process.env.SPANMARK_CORPUS), pageWith(OURS), pageWith(THEIRS));
});

test("so are react-markdown's", { skip: without("SPANMARK_CORPUS") }, (t) => {
  assertMostlyEqual(
    t,
    documentsIn(process.env.SPANMARK_CORPUS),
    reactWith(OURS),
    reactWith(THEIRS),
  );
});

test("pages of sites are equal", { skip: without("SPANMARK_SITES") }, (t) => {
  assertMostlyEqual(t, documentsIn(process.env.SPANMARK_SITES), pageWith(OURS), pageWith(THEIRS));
});
