import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { LiveDocument, toHtml } from "spanmark";
import * as full from "spanmark/full";
import { measure, streamedPages } from "./frames.js";
import { randomNumbers, without } from "./support.js";

test("a change reports only the blocks that it touches", () => {
  const live = new LiveDocument();
  const [heading, paragraph] = live.push("# 😀\n\nSome *te").updated;
  assert.deepEqual(heading, {
    id: heading.id,
    html: "<h1>😀</h1>\n",
    start: 0,
    end: 4,
    previous: null,
  });
  const html = "<p>Some <em>text</em></p>\n";
  const grown = { id: paragraph.id, html, start: 6, end: 17, previous: heading.id };
  assert.deepEqual(live.push("xt*"), { removed: [], updated: [grown] });
  assert.deepEqual(live.block(paragraph.id), grown);
  assert.deepEqual(live.edit(4, 17, ""), { removed: [paragraph.id], updated: [] });
  assert.equal(live.block(paragraph.id), undefined);
  assert.deepEqual([live.text, live.length, live.blocks()], ["# 😀", 4, [heading]]);
});

test("an emoji that is split between two pushes is whole", () => {
  const live = new LiveDocument();
  assert.equal(live.push("a\ud83d").updated[0].html, "<p>a\ufffd</p>\n");
  assert.equal(live.push("\ude00b").updated[0].html, "<p>a😀b</p>\n");
});

test("a page that is told only of changes stays exact", () => {
  const pieces = [
    "\n",
    "\n\n",
    "\r",
    "a",
    "😀",
    "\ud83d",
    "\ude00",
    "\ufffd",
    "*",
    "- ",
    "```",
    "[a]",
    ": b",
  ];
  const options = { dialect: "gfm" };
  const random = randomNumbers(1);
  for (let round = 0; round < 200; round++) {
    const live = new LiveDocument(options);
    let [text, page] = ["", []];
    for (let step = 0; step < 40; step++) {
      const start = random(text.length + 1);
      const end = Math.min(start + random(3), text.length);
      const typed = random(5) ? pieces[random(pieces.length)] : "";
      if ([start, end].some((offset) => text.codePointAt(offset - 1) > 0xffff)) {
        assert.throws(() => live.edit(start, end, typed), /inside a character/);
        continue;
      }
      const { removed, updated } = live.edit(start, end, typed);
      text = text.slice(0, start) + typed + text.slice(end);
      page = page.filter(({ id }) => !removed.includes(id) && !updated.some((it) => it.id === id));
      for (const block of updated) {
        page.splice(page.findIndex(({ id }) => id === block.previous) + 1, 0, block);
      }
      assert.equal(live.text, text);
      assert.equal(page.map((block) => block.html).join(""), toHtml(text, options));
    }
  }
});

test("a refused change leaves the document as it was", () => {
  const live = new LiveDocument({ maxDepth: 2 });
  const { updated } = live.push("😀\n\n");
  assert.throws(() => live.push(">>> a"), { name: "LimitError", line: 3, column: 3, offset: 6 });
  for (const [start, end] of [
    [1, 2],
    [3, 2],
    [0, 5],
    [-1, 0],
    [0.5, 2],
    [0, 2 ** 32],
  ]) {
    assert.throws(() => live.edit(start, end, "a"), RangeError);
  }
  assert.throws(() => live.push(null), TypeError);
  assert.deepEqual([live.text, live.length, live.blocks()], ["😀\n\n", 4, updated]);
});

test("an option that needs the whole page is refused by name", () => {
  assert.throws(() => new LiveDocument({ sourcepos: true }), /sourcepos/);
});

test("a freed document cannot be used, but can be freed again", () => {
  const live = new LiveDocument();
  live.free();
  live.free();
  assert.throws(() => live.push("a"), /has been freed/);
});

const pageOf = (live) => live.blocks().reduce((page, block) => page + block.html, "");

test("a stream shows its end as it will turn out, and is exact once it is finished", () => {
  const live = new LiveDocument({ streaming: true });
  assert.equal(live.push("a **b\ud83d").updated[0].html, "<p>a <strong>b</strong></p>\n");
  assert.equal(live.push("\ude00").updated[0].html, "<p>a <strong>b😀</strong></p>\n");
  assert.equal(live.finish().updated[0].html, "<p>a **b😀</p>\n");
});

test("a long block grows by short patches, and each change keeps the HTML of its time", () => {
  const [live, text] = [new LiveDocument({ streaming: true }), "- an 😀 *item*\n".repeat(1500)];
  let [html, halfway] = ["", undefined];
  for (const piece of text.match(/.{1,4}/gs)) {
    const { updated, patches } = live.push(piece);
    for (const { kept, added } of patches) {
      assert.ok(added.length < 100);
      html = html.slice(0, kept) + added;
      if (live.length < text.length / 2) halfway = [updated[0], html];
    }
  }
  assert.deepEqual([html, halfway[0].html], [toHtml(text), halfway[1]]);
  assert.equal(live.push("\n- loose").updated[0].html, toHtml(live.text));
});

test("hooks write a live document, and one that throws changes nothing", () => {
  const link = ({ url }, inner) => (url === "self" ? live.text : `${inner}=${url}`);
  const live = new LiveDocument({ dialect: "gfm", hooks: { link } });
  live.push("[a]\n\n[a]: b\n\n");
  assert.throws(() => live.push("[c](self)"), /a hook cannot use the LiveDocument/);
  assert.equal(live.push("[c](d)").updated.length, 1);
  assert.equal(pageOf(live), "<p>a=b</p>\n<p>c=d</p>\n");
});

test("a stream of spanmark/full is sanitised, and has MathML", () => {
  const options = { dialect: "chat", sanitize: true, mathml: true };
  const live = new full.LiveDocument({ ...options, streaming: true });
  live.push("a <b onclick=c>$x$</b> <img src=");
  assert.equal(pageOf(live), full.toHtml("a <b>$x$</b>", options).replace("</p>", " </p>"));
});

test("real answers are hardly ever taken back", { skip: without("SPANMARK_CHAT") }, () => {
  const answers = JSON.parse(readFileSync(`${process.env.SPANMARK_CHAT}/answers.json`, "utf8"));
  const { takenBack, cleanAnswers, heldBack } = measure(answers, streamedPages);
  assert.ok(takenBack <= 0.001, `${takenBack} of the frames`);
  assert.ok(cleanAnswers >= 0.95, `${cleanAnswers} of the answers`);
  assert.ok(heldBack <= 3, `${heldBack} characters`);
});
