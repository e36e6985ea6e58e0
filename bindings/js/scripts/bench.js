// Times toHtml against markdown-it on the Markdown files of a folder, in one run.
//
//     node scripts/bench.js FOLDER

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import MarkdownIt from "markdown-it";
import { toHtml } from "spanmark";

const ROUNDS = 60;

const folder = process.argv[2];
if (!folder) {
  console.error("usage: node scripts/bench.js FOLDER");
  process.exit(2);
}
const texts = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".md"))
  .sort()
  .map((name) => readFileSync(join(folder, name), "utf8"));
const megabytes = Buffer.byteLength(texts.join("")) / 1e6;

const markdownIt = new MarkdownIt("commonmark");
/** @type {((text: string) => string)[]} */
const converters = [
  (text) => toHtml(text, { dialect: "commonmark", allowHtml: true }),
  (text) => markdownIt.render(text),
];

/** @type {(convert: (text: string) => string, inputs: string[]) => number} */
function seconds(convert, inputs) {
  const start = performance.now();
  for (const input of inputs) convert(input);
  return (performance.now() - start) / 1000;
}

/** @type {(label: string, inputs: string[]) => void} */
function report(label, inputs) {
  // The converters take turns, so that a busy moment slows both.
  const rounds = Array.from({ length: ROUNDS }, () => converters.map((it) => seconds(it, inputs)));
  const [ours = 0, theirs = 0] = converters.map(
    (_, index) => megabytes / Math.min(...rounds.map((round) => round[index] ?? Infinity)),
  );
  console.log(
    `${label}: spanmark ${ours.toFixed(0)} MB/s, markdown-it ${theirs.toFixed(1)} MB/s,`,
    `${(ours / theirs).toFixed(1)} times as fast`,
  );
}

report(`${texts.length} files`, texts);
report("as one text", [texts.join("\n")]);
