import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { LiveDocument, parse, toHtml } from "spanmark";

setFlagsFromString("--expose-gc");
/** @type {() => void} */
const collectGarbage = runInNewContext("gc");

/** @type {WebAssembly.Memory[]} The memory of each instance that the package has made. */
const memories = [];
WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
  construct(Instance, given) {
    const instance = new Instance(...given);
    memories.push(instance.exports.memory);
    return instance;
  },
});

const TEXT = "Some *text*.\n\n".repeat(2000);

/** @type {(work: () => unknown) => Promise<void>} */
async function assertNoGrowth(work) {
  const size = () => memories.reduce((sum, memory) => sum + memory.buffer.byteLength, 0);
  for (let round = 0; round < 5; round++) await work();
  const settled = size();
  for (let round = 0; round < 100; round++) await work();
  assert.ok(settled > 0 && size() < settled + 50 * TEXT.length, `${settled} grew to ${size()}`);
}

test("calls leave nothing behind, even those that fail", () =>
  assertNoGrowth(() => {
    toHtml(TEXT);
    parse(TEXT);
    assert.throws(() => toHtml(TEXT, { hooks: { emphasis: () => assert.fail() } }));
    assert.throws(() => toHtml(TEXT, { dialect: "none" }));
    assert.throws(() => toHtml(TEXT, { maxSize: 1 }));
  }));

test("free gives a live document's memory back", () =>
  assertNoGrowth(() => {
    const live = new LiveDocument();
    live.push(TEXT);
    live.free();
  }));

test("so does the garbage collector", () =>
  assertNoGrowth(async () => {
    new LiveDocument().push(TEXT);
    collectGarbage();
    await setTimeout();
  }));

test("the instance that a very large text made grow is dropped", () => {
  const live = new LiveDocument();
  toHtml("a".repeat(30_000_000));
  const instances = memories.length;
  assert.equal(toHtml("a"), "<p>a</p>\n");
  assert.equal(memories.length, instances + 1);
  assert.equal(live.push("b").updated[0].html, "<p>b</p>\n");
});

test("running out of memory is an error, and later calls work", () => {
  toHtml("a");
  const memory = memories.at(-1);
  memory.grow(65_536 - memory.buffer.byteLength / 65_536);
  assert.throws(() => toHtml("a".repeat(5_000_000)), /lack of memory/);
  assert.equal(toHtml("a"), "<p>a</p>\n");
});
