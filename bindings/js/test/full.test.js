import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import * as main from "spanmark";
import * as full from "spanmark/full";

const dialect = "github";

test("both entries have the same names, and the same errors", () => {
  assert.deepEqual(Object.keys(full), Object.keys(main));
  assert.throws(() => full.toHtml("ab", { maxSize: 1 }), main.LimitError);
});

test("the full entry sanitises, and writes MathML", () => {
  const text = '<kbd onclick="a()">Esc</kbd><script>b()</script>';
  assert.equal(full.toHtml(text, { dialect, sanitize: true }), "<p><kbd>Esc</kbd></p>\n");
  assert.match(full.toHtml("$x^2$", { dialect, mathml: true }), /<msup><mi>x<\/mi><mn>2<\/mn>/);
});

test("the main entry says where those options are", () => {
  assert.throws(() => main.toHtml("", { sanitize: true }), /sanitize, import from spanmark\/full/);
  assert.throws(() => main.toHtml("", { mathml: true }), /mathml, import from spanmark\/full/);
  assert.equal(main.toHtml("a", { sanitize: false }), "<p>a</p>\n");
});

test("a hook's HTML is sanitised, and may have classes where the author's may not", () => {
  const hooks = {
    strong: (_, inner) => `<b class="mine" onclick="a()">${inner}${inner}</b>`,
    emphasis: () => "-",
  };
  const text = '*<s>a</s>* **<kbd class="theirs">b</kbd>** <sup>c</sup>';
  const html = '<p>- <b class="mine"><kbd>b</kbd><kbd>b</kbd></b> <sup>c</sup></p>\n';
  assert.equal(full.toHtml(text, { dialect, sanitize: true, hooks }), html);
});

test("the modules stay small", () => {
  for (const [name, most] of [
    ["spanmark.wasm", 560_000],
    ["spanmark-full.wasm", 1_200_000],
  ]) {
    const { length } = gzipSync(readFileSync(new URL(import.meta.resolve(`spanmark/${name}`))));
    assert.ok(length <= most, `${name} is ${length} bytes gzipped`);
  }
});
