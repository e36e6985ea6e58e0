import assert from "node:assert/strict";
import { test } from "node:test";
import { escapeHtml, parse, toHtml } from "spanmark";
import { examplesOf, nodesOf, SUITES, sourceOf, without } from "./support.js";

const dialect = "gfm";

/** What the hook of one type is given, call by call. */
function callsOf(type, text, options) {
  const calls = [];
  toHtml(text, { dialect, ...options, hooks: { [type]: (...given) => void calls.push(given) } });
  return calls;
}

const htmlOf = (...given) => callsOf(...given).map(([, inner, html]) => [inner, html]);

test("a hook gets the node that parse gives, its children's HTML and its own", () => {
  const text = '😀\n\n> [*a* & b](/c "d")';
  const link = nodesOf(parse(text, { dialect })).find((node) => node.type === "link");
  const inner = "<em>a</em> &amp; b";
  assert.deepEqual(callsOf("link", text), [[link, inner, `<a href="/c" title="d">${inner}</a>`]]);
  assert.equal(sourceOf(text, link), '[*a* & b](/c "d")');
});

test("children's hooks run first, and nothing keeps the default", () => {
  const hooks = {
    strong: (_, inner) => `<b>${inner}</b>`,
    emphasis: (_, inner) => (inner === "c" ? null : `[${inner}]`),
    inlineCode: () => "",
    link: undefined,
  };
  const html = "<p><b>a [<b>b</b>]</b> <em>c</em></p>\n";
  assert.equal(toHtml("**a _**b**_** *c*`d`", { dialect, hooks }), html);
});

test("a reference goes to the hook for links or images, unless it has its own", () => {
  const text = '[a] ![b][a]\n\n[a]: /c "d"';
  const told = (mark) => (node) => `${mark} ${node.type} ${node.url} ${node.title}`;
  const hooks = { link: told(1), image: told(2) };
  const both = "<p>1 linkReference /c d 2 imageReference /c d</p>\n";
  assert.equal(toHtml(text, { dialect, hooks }), both);
  assert.match(toHtml(text, { dialect, hooks: { ...hooks, linkReference: told(3) } }), /^<p>3 /);
});

test("a block's HTML has a line of its own", () => {
  assert.deepEqual(htmlOf("code", "- ```\n  a\n  ```"), [["", "<pre><code>a\n</code></pre>\n"]]);
  assert.equal(toHtml("# a\n# b", { hooks: { heading: (_, inner) => inner } }), "a\nb\n");
  const hooks = { paragraph: (_, inner) => `(${inner})` };
  assert.equal(toHtml("- a", { hooks }), "<ul>\n<li>(a)</li>\n</ul>\n");
});

test("the tags in a table's parts are balanced", () => {
  const text = "a|b\n-|-\nc";
  const [head, body] = ["<th>a</th>\n<th>b</th>\n", "<td>c</td>\n<td></td>\n"];
  const rows = [head, body].map((cells) => [cells, `<tr>\n${cells}</tr>\n`]);
  assert.deepEqual(htmlOf("tableRow", text), rows);
  const inner = `<thead>\n${rows[0][1]}</thead>\n<tbody>\n${rows[1][1]}</tbody>\n`;
  assert.deepEqual(htmlOf("table", text), [[inner, `<table>\n${inner}</table>\n`]]);
});

test("a footnote keeps its link back", () => {
  const hooks = { paragraph: (_, inner) => `<div>${inner}</div>` };
  const html = toHtml("a[^1]\n\n[^1]: b", { dialect: "github", hooks });
  assert.match(html, /<div>b <a href="#fnref-1".*<\/a><\/div>/);
});

test("the default HTML is safe, and neither the node nor the hook's HTML is checked", () => {
  const [[node, , html]] = callsOf("link", "[a](javascript:b)");
  assert.deepEqual([node.url, html], ["javascript:b", "<a>a</a>"]);
  assert.equal(toHtml("a", { hooks: { text: () => "<script>" } }), "<p><script></p>\n");
  assert.equal(escapeHtml('<a b="é">&'), "&lt;a b=&quot;é&quot;&gt;&amp;");
});

test("whatever a hook throws reaches the caller as it is, and no other hook is called", () => {
  for (const thrown of [new Error("mine"), undefined, "text"]) {
    let calls = 0;
    const fail = () => {
      calls++;
      throw thrown;
    };
    const hooks = { emphasis: fail, paragraph: fail };
    assert.throws(
      () => toHtml("*a* *b*", { hooks }),
      (caught) => caught === thrown,
    );
    assert.equal(calls, 1);
    assert.equal(toHtml("*a*", { hooks: { emphasis: () => "b" } }), "<p>b</p>\n");
  }
});

test("a hook may use the package, with other hooks, and catch what those throw", () => {
  const code = ({ value }) => {
    assert.throws(() => toHtml(value, { hooks: { text: () => assert.fail() } }));
    parse("a ".repeat(1_000_000));
    return toHtml(value, { hooks: { emphasis: (_, inner) => `[${inner}]` } });
  };
  const html = "<p>[a]</p>\n<p><em>b</em></p>\n<p>[c]</p>\n";
  assert.equal(toHtml("```\n*a*\n```\n*b*\n```\n*c*\n```", { hooks: { code } }), html);
});

test("a wrong hook is an error that names it", () => {
  for (const [hooks, name, message] of [
    [{ picture() {} }, "RangeError", /unknown hook "picture"; choose from .*image/],
    [{ root() {} }, "RangeError", /unknown hook "root"/],
    [{ link: "a" }, "TypeError", /the hook link must be a function, not string/],
    [new Map(), "TypeError", /hooks must be a plain object, not a Map/],
    [() => {}, "TypeError", /hooks must be an object, not function/],
    [{ text: async () => "a" }, "TypeError", /hook text must be a string or nothing, not promise/],
  ]) {
    assert.throws(() => toHtml("a", { hooks }), { name, message });
  }
});

test("hooks that give the default change no example", { skip: without("SPANMARK_SPECS") }, () => {
  for (const { file, options, labelled } of SUITES) {
    for (const { markdown, html } of examplesOf(file, labelled)) {
      const nodes = nodesOf(parse(markdown, options)).slice(1);
      const hooks = Object.fromEntries(nodes.map(({ type }) => [type, (_, __, own) => own]));
      assert.equal(toHtml(markdown, { ...options, hooks }), html, markdown);
    }
  }
});
