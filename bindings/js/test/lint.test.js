import assert from "node:assert/strict";
import { test } from "node:test";
import { applyFixes, lint, syntaxErrors, toHtml } from "spanmark";
import { sourceOf } from "./support.js";

const dialect = "gfm";
const rulesOf = (...given) => lint(...given).map((it) => it.rule);

test("a mistake has its place, and its fix changes nothing else", () => {
  const text = "😀 \ud800  (the docs)[https://example.org]\r\n\r\n\r\n+   [a](#none)";
  const findings = lint(text, { dialect });
  assert.deepEqual(
    findings.map((it) => [it.rule, sourceOf(text, it)]),
    [
      ["reversed-link", "(the docs)[https://example.org]"],
      ["missing-anchor", "#none"],
    ],
  );
  const fixed = text.replace("(the docs)[https://example.org]", "[the docs](https://example.org)");
  assert.equal(applyFixes(text, JSON.parse(JSON.stringify(findings))), fixed);
});

test("rules are chosen by our names or by markdownlint's", () => {
  const text = "# A\n\n### A\n\n_b_\n";
  assert.deepEqual(rulesOf(text), ["heading-increment"]);
  assert.deepEqual(rulesOf(text, { enable: ["MD024"], disable: ["heading-increment"] }), [
    "repeated-heading",
  ]);
  assert.deepEqual(rulesOf(text, { against: "gfm", disable: ["MD001"] }), ["underscore-emphasis"]);
  assert.throws(() => lint("", { enable: ["none"] }), { name: "RangeError", message: /"none"/ });
});

test("broken MDX is read on, and its errors are there to ask for", () => {
  const [text, options] = ["😀 <B>c", { dialect: "mdx" }];
  const errors = syntaxErrors(text, options);
  assert.deepEqual(
    errors.map((it) => [it.rule, it.severity, sourceOf(text, it)]),
    [["mdx-syntax", "error", "<B>"]],
  );
  assert.deepEqual(lint(text, options), errors);
  assert.match(toHtml(text, options), /c<\/p>/);
  assert.deepEqual(syntaxErrors(text, { dialect }), []);
});

const finding = (...edits) => ({
  fixes: [
    { isSafe: false, edits: [{ start: 0, end: 0, text: "?" }] },
    { isSafe: true, edits: edits.map(([start, end, text]) => ({ start, end, text })) },
  ],
});

test("a fix is applied whole, unless it overlaps an earlier one or does not fit", () => {
  for (const [findings, fixed] of [
    [[finding([3, 4, "D"]), finding([0, 1, "A"])], "AbcD"],
    [[finding([0, 2, "-"]), finding([2, 3, "+"])], "-+d"],
    [[finding([1, 3, "-"]), finding([0, 1, "*"], [2, 4, "+"])], "a-d"],
    [[finding([1, 1, "-"]), finding([1, 1, "+"])], "a-bcd"],
    [[finding([4, 4, "-"]), finding([3, 5, "+"]), { fixes: [] }], "abcd-"],
  ]) {
    assert.equal(applyFixes("abcd", findings), fixed);
  }
  assert.throws(() => applyFixes("", [{}]), /fixes must be an array, not undefined/);
});
