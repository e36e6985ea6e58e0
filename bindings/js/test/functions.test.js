import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  check,
  FrontMatterError,
  format,
  frontMatter,
  headings,
  LimitError,
  migrate,
  toHtml,
  toText,
} from "spanmark";
import { sourceOf } from "./support.js";

const dialect = "commonmark";

test("the defaults are Sanemark, safe for strangers' input", () => {
  assert.equal(toHtml("_a_ *b* <i>"), "<p>_a_ <em>b</em> &lt;i&gt;</p>\n");
  assert.equal(toHtml(""), "");
});

test("each option reaches the library", () => {
  assert.equal(toHtml("_a_ <i>", { dialect, allowHtml: true }), "<p><em>a</em> <i></p>\n");
  assert.equal(toHtml("<i>a", { allowHtml: false }), "<p>&lt;i&gt;a</p>\n");
  assert.equal(toHtml("==:tada:==", { extensions: ["mark", "emoji"] }), "<p><mark>🎉</mark></p>\n");
  assert.equal(toHtml("# A", { headingIds: true, idPrefix: "é-" }), '<h1 id="é-a">A</h1>\n');
  assert.equal(toHtml("a\nb", { hardbreaks: true }), "<p>a<br>b</p>\n");
  assert.equal(toHtml("😀a", { sourcepos: true }), '<p data-sourcepos="1:1-1:3">😀a</p>\n');
  assert.equal(toHtml("a", { dialect: undefined, maxDepth: Infinity }), "<p>a</p>\n");
});

test("a wrong option or type is an error that names it", () => {
  for (const [call, name, message] of [
    [() => toHtml(1), "TypeError", /text must be a string, not number/],
    [() => toHtml("", "gfm"), "TypeError", /options must be an object/],
    [() => toHtml("", { allow_html: true }), "TypeError", /"allow_html"; choose from .*allowHtml/],
    [() => toHtml("", { toString: true }), "TypeError", /unknown option "toString"/],
    [() => toHtml("", { wrap: 80 }), "TypeError", /unknown option "wrap"/],
    [() => toHtml("", { allowHtml: "false" }), "TypeError", /allowHtml must be a boolean/],
    [() => toHtml("", { extensions: "math" }), "TypeError", /extensions must be an array/],
    [() => toHtml("", { dialect: "rst" }), "RangeError", /unknown dialect "rst"; choose from/],
    [() => toHtml("", { maxDepth: -1 }), "RangeError", /maxDepth must be a whole number/],
    [() => toHtml("", { maxSize: Number.NaN }), "RangeError", /maxSize must be a whole number/],
    [() => format("", { wrap: 0 }), "RangeError", /unknown wrap "0"/],
    [() => migrate(""), "TypeError", /into must be a string/],
  ]) {
    assert.throws(call, { name, message });
  }
});

test("the types name every dialect and extension of the library", () => {
  const types = readFileSync(new URL("options.d.ts", import.meta.resolve("spanmark")), "utf8");
  for (const [type, options] of [
    ["Dialect", { dialect: "" }],
    ["Extension", { extensions: [""] }],
  ]) {
    const names = types.match(`type ${type} = "(.*)";`)[1].replaceAll('" | "', ", ");
    assert.throws(() => toHtml("", options), { message: new RegExp(`choose from ${names}$`) });
  }
});

test("the types name every node that can be hooked", () => {
  const read = (name) => readFileSync(new URL(name, import.meta.resolve("spanmark")), "utf8");
  const ofMdast = readFileSync(
    new URL("index.d.ts", import.meta.resolve("@types/mdast/package.json")),
  );
  const types = read("nodes.d.ts") + ofMdast;
  assert.throws(
    () => toHtml("", { hooks: { none() {} } }),
    ({ message }) =>
      message
        .split(" from ")[1]
        .split(", ")
        .every((it) => types.includes(`"${it}"`)),
  );
});

test("a limit is an error with its place in UTF-16 units", () => {
  const tooDeep = () => toHtml("😀\n\n😀 **a *b* c**", { maxDepth: 1 });
  assert.throws(tooDeep, LimitError);
  assert.throws(tooDeep, { name: "LimitError", limit: "depth", line: 3, column: 8, offset: 11 });
  assert.throws(() => check("😀ab", { maxSize: 5 }), { limit: "size", offset: 3 });
  const references = "[a]: /long-destination\n\n[a] [a] [a]";
  assert.throws(() => toHtml(references, { dialect, maxExpansion: 9 }), { limit: "expansion" });
});

test("format follows the style, and keeps a byte-order mark", () => {
  assert.equal(format("\ufeffTitle\n===\n+   _a_", { dialect }), "\ufeff# Title\n\n- *a*\n");
  const long = `\ufeff${"é".repeat(1000)}\n`;
  assert.equal(format(long), long);
  const style = { dialect: "gfm", bullet: "*", emphasis: "_", listIndent: 4, wrap: 9 };
  assert.equal(format("- *a* bb cc", style), "*   _a_\n    bb cc\n");
  assert.equal(format("1. a\n2. b", { numbering: "same", wrap: "none" }), "1. a\n1. b\n");
  assert.match(format("a|b\n-|-\nlong|c", { dialect: "gfm", tables: "compact" }), /^\| a \| b \|/);
});

test("migrate gives the new text and what it loses", () => {
  assert.deepEqual(migrate("_a_", { dialect, into: "sanemark" }), { text: "*a*\n", losses: [] });
  const text = "😀 ~~a~~";
  const { losses } = migrate(text, { dialect: "gfm", into: "sanemark" });
  assert.deepEqual(
    losses.map((loss) => sourceOf(text, loss)),
    ["~~a~~"],
  );
});

test("check gives places in UTF-16 units", () => {
  const text = "😀\n\ud800😀 _hi_";
  const [finding, ...others] = check(text);
  assert.deepEqual(
    [finding.rule, sourceOf(text, finding), others],
    ["underscore-emphasis", "_hi_", []],
  );
  assert.deepEqual(finding.position.start, { line: 2, column: 5, offset: 7 });
  assert.deepEqual(check(text, { dialect: "gfm", against: dialect }), []);
});

test("texts of every script and size cross whole", () => {
  for (const piece of ["a", "é", "中", "😀", "a’é😀"]) {
    for (const count of [1, 15, 16, 17, 100_000]) {
      assert.equal(toHtml(piece.repeat(count)), `<p>${piece.repeat(count)}</p>\n`);
    }
  }
  assert.equal(toHtml("a\udc00\0b\ud800"), "<p>a\ufffd\ufffdb\ufffd</p>\n");
});

test("toText and headings give what a reader sees", () => {
  const text = "# 😀 A *b*\n\n- `c`\n- [d](/e)\n\n## 😀 A b";
  assert.equal(toText(text), "😀 A b\n\nc\nd\n\n😀 A b\n");
  assert.deepEqual(
    headings(text, { idPrefix: "x" }).map((it) => [it.level, it.text, it.id, sourceOf(text, it)]),
    [
      [1, "😀 A b", "x-a-b", "# 😀 A *b*"],
      [2, "😀 A b", "x-a-b-1", "## 😀 A b"],
    ],
  );
});

test("front matter is data, in any dialect", () => {
  assert.deepEqual(frontMatter("---\nb: [1, é]\na: ~\n---\n"), { b: [1, "é"], a: null });
  assert.deepEqual(frontMatter("+++\n[a]\nb = true\n+++\n", { dialect }), { a: { b: true } });
  assert.deepEqual(Object.keys(frontMatter("---\n__proto__: {a: 1}\n---\n")), ["__proto__"]);
  assert.equal(frontMatter("# None"), undefined);
});

test("broken front matter is an error with its place", () => {
  const broken = () => frontMatter("---\na: 1\n😀: b: c\n---\n");
  assert.throws(broken, FrontMatterError);
  assert.throws(broken, { name: "FrontMatterError", message: /^3:6: .* not valid YAML/ });
  assert.throws(broken, ({ finding }) => finding.position.start.offset === 14);
});
