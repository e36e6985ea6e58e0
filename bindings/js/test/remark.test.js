import assert from "node:assert/strict";
import { test } from "node:test";
import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import Markdown from "react-markdown";
import rehypeKatex from "rehype-katex";
import rehypeSlug from "rehype-slug";
import rehypeStringify from "rehype-stringify";
import remarkDirective from "remark-directive";
import remarkFrontmatter from "remark-frontmatter";
import remarkGfm from "remark-gfm";
import remarkMath from "remark-math";
import remarkMdx from "remark-mdx";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import remarkStringify from "remark-stringify";
import remarkToc from "remark-toc";
import remarkSpanmark from "spanmark/remark";
import { unified } from "unified";
import { documentsIn, without } from "./support.js";

const OURS = [[remarkSpanmark, { dialect: "gfm", extensions: ["front-matter", "math"] }]];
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

- [x] $x^2$ $$z$$ www.example.org g[^1] <b>d</b>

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

const treeWith = (plugins, text) =>
  JSON.parse(JSON.stringify(unified().use(plugins).parse(text), withoutEstree));

/** Of MDX's nodes, only `data` holds estree and remark-mdx's own marks. */
function withoutEstree(key, value) {
  return key === "data" && this.type?.startsWith("mdx") ? undefined : value;
}

test("directives are remark-directive's", () => {
  const text = ':a[*b*]{#c .d e="f"}\n\n::g[h]\n\n:::i[j]{k}\n- l\n:::\n';
  assert.deepEqual(
    treeWith([[remarkSpanmark, { extensions: ["directives"] }]], text),
    treeWith([remarkParse, remarkDirective], text),
  );
});

const MDX = [[remarkSpanmark, { dialect: "mdx" }]];

test("MDX is remark-mdx's, without estree", () => {
  const text = 'import A from "a"\n\n<A b="c" d={e} {...f}>\n  *g* {h} <>i</>\n</A>\n\n{j}\n';
  assert.deepEqual(treeWith(MDX, text), treeWith([remarkParse, remarkMdx], text));
});

test("broken MDX is a fatal message with its place", () => {
  const place = { fatal: true, line: 3, column: 4, ruleId: "mdx-syntax", source: "spanmark" };
  assert.throws(() => treeWith(MDX, "a\n\n😀 <B>c"), place);
});

test("remark-gfm may stay, for remark-stringify to write its nodes", () => {
  const processor = unified().use(OURS).use(remarkGfm).use(remarkStringify);
  assert.equal(String(processor.processSync("~~a~~")), "~~a~~\n");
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

test("pages of MDX that remark-mdx accepts are equal", { skip: without("SPANMARK_MDX") }, (t) => {
  const theirs = pageWith([remarkParse, remarkGfm, remarkFrontmatter, remarkMdx]);
  const pages = new Map();
  for (const { text } of documentsIn(process.env.SPANMARK_MDX)) {
    try {
      pages.set(text, theirs(text));
    } catch (error) {
      assert.ok(error.place ?? error.ruleId, error);
    }
  }
  const accepted = documentsIn(process.env.SPANMARK_MDX).filter(({ text }) => pages.has(text));
  assertMostlyEqual(t, accepted, pageWith(MDX), (text) => pages.get(text));
});
