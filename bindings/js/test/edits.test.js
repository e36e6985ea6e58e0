import assert from "node:assert/strict";
import { test } from "node:test";
import { links, replaceDestinations } from "spanmark";
import { documentsIn, sourceOf, without } from "./support.js";

const dialect = "gfm";

test("links lists each destination in its place, and what is broken", () => {
  const text = '# 😀 Set up\n\n[a](#setup) ![b](<c d.png>) <a href="e&amp;f">';
  const { destinations, findings } = links(text, { dialect });
  assert.deepEqual(
    destinations.map((it) => [it.url, sourceOf(text, it), it.isPicture, it.isInHtml]),
    [
      ["#setup", "#setup", false, false],
      ["c d.png", "c d.png", true, false],
      ["e&f", "e&amp;f", false, true],
    ],
  );
  assert.deepEqual(
    findings.map((it) => [it.rule, sourceOf(text, it)]),
    [["missing-anchor", "#setup"]],
  );
});

test("a new destination changes its own characters and no others", () => {
  const page = (url) =>
    `\ufeff😀  _[a]( ${url} 't' )_\r\n\r\n\r\n+   [b] \`[c](old.md)\` [d](other.md)\r\n\r\n` +
    `<img src='${url}'>\r\n\r\n> [B]:   ${url}`;
  const replace = ({ url }) => (url === "old.md" ? "new.md" : undefined);
  assert.equal(replaceDestinations(page("old.md"), replace, { dialect }), page("new.md"));
  assert.equal(replaceDestinations('<a href="old.md">', replace), '<a href="new.md">');
});

test("any URL is written so that it reads back", () => {
  for (const url of ["a b", "a)b", "<a>", "a&amp;\\", "é😀", ""]) {
    const text = replaceDestinations("[a](b) [c]\n\n[c]: d", () => url, { dialect });
    const urls = links(text, { dialect }).destinations.map((it) => it.url);
    assert.deepEqual(urls, [url, url], text);
  }
});

test("what replace throws reaches the caller, and a wrong result is an error", () => {
  const thrown = new Error("mine");
  const fail = () => assert.fail(thrown);
  assert.throws(() => replaceDestinations("[a](b)", fail), thrown);
  assert.throws(() => replaceDestinations("[a](b)", () => 1), /replace must be a string or/);
  assert.throws(() => replaceDestinations("", {}), /replace must be a function, not object/);
});

test("on real pages, replacing can be undone", { skip: without("SPANMARK_SITES") }, () => {
  const isPlain = (text, it) => /^[\w./-]+$/.test(it.url) && sourceOf(text, it) === it.url;
  let changed = 0;
  for (const { name, text } of documentsIn(process.env.SPANMARK_SITES)) {
    const replace = (it) => (isPlain(text, it) ? `⌘/${it.url}` : undefined);
    const replaced = replaceDestinations(text, replace, { dialect: "commonmark" });
    assert.equal(replaced.replaceAll("⌘/", ""), text, name);
    changed += replaced !== text;
  }
  assert.ok(changed > 0);
});
