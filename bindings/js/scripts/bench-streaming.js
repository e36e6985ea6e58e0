// Shows how much of streamed answers is taken back, beside remend, and what long blocks cost.
//
//     node scripts/bench-streaming.js ANSWERS.json

import { readFileSync } from "node:fs";
import remend from "remend";
import { LiveDocument } from "spanmark";
import { CHAT, convertedPages, measure, piecesOf, streamedPages } from "../test/frames.js";

const ROUNDS = 3;

/** @type {Record<string, [start: string, line: string]>} */
const LONG_BLOCKS = {
  fence: ["```js\n", "const sum = add(one, other); // a line\n"],
  list: ["", "- An item with *some* words in it.\n"],
  table: ["| a | b |\n|---|---|\n", "| a *cell* | and another |\n"],
  quote: ["", "> A line with *some* words in it.\n"],
};

const file = process.argv[2];
if (!file) {
  console.error("usage: node scripts/bench-streaming.js ANSWERS.json");
  process.exit(2);
}
const answers = JSON.parse(readFileSync(file, "utf8"));

const rivals = {
  "spanmark, streaming": streamedPages,
  "remend, then toHtml": convertedPages((text) => remend(text)),
  "toHtml alone": convertedPages((text) => text),
};
for (const [name, pagesOf] of Object.entries(rivals)) {
  const { frames, takenBack, cleanAnswers, heldBack } = measure(answers, pagesOf);
  console.log(
    `${name}: ${(100 * takenBack).toFixed(3)}% of ${frames} frames taken back,`,
    `none in ${(100 * cleanAnswers).toFixed(1)}% of answers,`,
    `${heldBack.toFixed(2)} characters held back`,
  );
}

/**
 * The least processor time, in milliseconds, in which `text` streams.
 * @type {(text: string) => number}
 */
function streamingTime(text) {
  const pieces = piecesOf(text);
  const times = Array.from({ length: ROUNDS }, () => {
    const [live, start] = [new LiveDocument({ ...CHAT, streaming: true }), process.cpuUsage()];
    for (const piece of pieces) live.push(piece);
    live.free();
    return process.cpuUsage(start).user / 1000;
  });
  return Math.min(...times);
}

for (const [name, [start, line]] of Object.entries(LONG_BLOCKS)) {
  const [short = 0, long = 0] = [500, 5000].map((it) => streamingTime(start + line.repeat(it)));
  console.log(
    `A ${name} of ten times the lines: ${(long / short).toFixed(1)} x, ${long.toFixed(0)} ms`,
  );
}
