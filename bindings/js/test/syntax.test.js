import assert from "node:assert/strict";
import { test } from "node:test";
import { format, LiveDocument, parse, toHtml } from "spanmark";
import { nodesOf, sourceOf } from "./support.js";

const customSyntax = [
  { name: "keys", open: "++", close: "++", tag: "kbd" },
  { name: "mention", sigil: "@", url: "/users/{}" },
  { name: "issue", sigil: "#", digits: true },
];
const options = { dialect: "gfm", customSyntax };

test("syntax of one's own is written, but not in code or a destination", () => {
  assert.equal(
    toHtml("++*a*++ @b #1 #c `@d` [e](/@f)", options),
    '<p><kbd class="keys"><em>a</em></kbd> <a class="mention" href="/users/b">@b</a> ' +
      '<span class="issue">#1</span> #c <code>@d</code> <a href="/@f">e</a></p>\n',
  );
});

test("it is a node with a name and its place, which can be hooked", () => {
  const text = "😀 ++a++ @b";
  const nodes = nodesOf(parse(text, options)).filter((it) => it.type === "textDirective");
  assert.deepEqual(
    nodes.map((it) => [it.name, sourceOf(text, it)]),
    [
      ["keys", "++a++"],
      ["mention", "@b"],
    ],
  );
  const hooks = { textDirective: ({ attributes }) => attributes.value?.toUpperCase() };
  assert.equal(toHtml(text, { ...options, hooks }), '<p>😀 <kbd class="keys">a</kbd> B</p>\n');
});

test("it survives formatting, and works in a live document", () => {
  const text = "++a++ \\@b @c\n";
  assert.equal(format(text, options), text);
  assert.equal(new LiveDocument(options).push(text).updated[0].html, toHtml(text, options));
});

test("a change to the same options is seen by the next call", () => {
  const own = { customSyntax: [{ name: "a", sigil: "@" }] };
  assert.match(toHtml("@b", own), /class="a"/);
  own.customSyntax[0].name = "c";
  assert.match(toHtml("@b", own), /class="c"/);
});

test("a clash names both sides, and a wrong syntax its fault", () => {
  for (const [syntax, name, message] of [
    [{ name: "a", open: "==", close: "==" }, "RangeError", /"a".*mark/],
    [{ name: "a", sigil: "b" }, "RangeError", /ASCII punctuation/],
    [{ name: "a", sigil: "@", url: "" }, "RangeError", /needs `{}`/],
    [{ name: "a", open: "++" }, "TypeError", /close must be a string, not undefined/],
    [{ name: "a", sigil: "@", open: "+" }, "TypeError", /unknown option "open"; choose from name/],
    ["@", "TypeError", /each of customSyntax must be an object, not string/],
  ]) {
    const wrong = { customSyntax: [syntax], extensions: ["mark"] };
    assert.throws(() => toHtml("", wrong), { name, message });
  }
});

test("a directive with a hook is a block of one's own", () => {
  const hooks = {
    containerDirective: ({ name }, inner) => `<aside class="${name}">\n${inner}</aside>`,
    leafDirective: ({ attributes }) => `<video data-id="${Number(attributes.id)}"></video>`,
  };
  assert.equal(
    toHtml(":::tip\n::video{#7}\n:::", { extensions: ["directives"], hooks }),
    '<aside class="tip">\n<video data-id="7"></video>\n</aside>\n',
  );
});

test("MDX is read and never run, and a hook can stand in for a component", () => {
  const text = 'import A from "a"\n\n<A b="c">\n  *d* {e}\n</A>';
  assert.equal(toHtml(text, { dialect: "mdx" }), "<p><em>d</em> </p>\n");
  const mdxJsxFlowElement = ({ name, attributes: [{ value }] }, inner) => name + value + inner;
  const hooks = { mdxJsxFlowElement, mdxTextExpression: ({ value }) => value };
  assert.equal(toHtml(text, { dialect: "mdx", hooks }), "Ac<p><em>d</em> e</p>\n");
});
