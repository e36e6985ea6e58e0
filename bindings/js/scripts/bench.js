// Times the package against its peers on the Markdown files of a folder, as GFM, in one run.
//
//     node scripts/bench.js FOLDER

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import MarkdownIt from "markdown-it";
import * as md4x from "md4x/napi";
import { markdownToHtml, markdownToMdast } from "satteri";
import { parse, toHtml } from "spanmark";

/** @import { Nodes } from "mdast" */
/** @import { Hooks, Options } from "spanmark" */
/** @typedef {Record<string, (text: string) => unknown>} Rivals spanmark first, and then its peers */

const ROUNDS = 40;

const folder = process.argv[2];
if (!folder) {
  console.error("usage: node scripts/bench.js FOLDER");
  process.exit(2);
}
const texts = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((name) => /\.(md|markdown)$/.test(name))
  .sort()
  .map((name) => readFileSync(join(folder, name), "utf8"));

/** @type {Options} */
const options = { dialect: "gfm", allowHtml: true };
const markdownIt = new MarkdownIt({ html: true });
await md4x.init();

/** @type {Rivals} */
const HTML = {
  spanmark: (text) => toHtml(text, options),
  md4x: (text) => md4x.renderToHtml(text),
  Sätteri: (text) => markdownToHtml(text),
  "markdown-it": (text) => markdownIt.render(text),
};

/**
 * Reads every node and position, since Sätteri makes them only on demand.
 * @type {(node: Nodes) => number}
 */
function visit(node) {
  let sum = node.type.length + ("value" in node ? node.value.length : 0);
  if (node.position) sum += node.position.start.line + node.position.end.column;
  if ("children" in node) for (const child of node.children) sum += visit(child);
  return sum;
}

/** @type {Rivals} */
const TREE = {
  spanmark: (text) => visit(parse(text, options)),
  Sätteri: (text) => visit(/** @type {Nodes} */ (markdownToMdast(text))),
};

const EXTERNAL = /^https?:/;

/** @type {Hooks} */
const hooks = {
  link: (node, _, html) =>
    EXTERNAL.test(node.url) ? html.replace("<a", '<a target="_blank"') : html,
};
const markdownItWithRule = new MarkdownIt({ html: true });
markdownItWithRule.renderer.rules.link_open = (tokens, index, settings, _, renderer) => {
  const token = tokens[index];
  if (EXTERNAL.test(`${token?.attrGet("href")}`)) token?.attrSet("target", "_blank");
  return renderer.renderToken(tokens, index, settings);
};

/** @type {Rivals} */
const LINK_HOOK = {
  spanmark: (text) => toHtml(text, { ...options, hooks }),
  "markdown-it": (text) => markdownItWithRule.render(text),
};

/** @type {(work: (text: string) => unknown, inputs: string[]) => number} */
function milliseconds(work, inputs) {
  const start = performance.now();
  for (const input of inputs) work(input);
  return performance.now() - start;
}

/** @type {(label: string, rivals: Rivals, inputs: string[]) => void} */
function report(label, rivals, inputs) {
  const works = Object.values(rivals);
  // The rivals take turns, so that a busy moment slows them all.
  const rounds = Array.from({ length: ROUNDS }, () => works.map((it) => milliseconds(it, inputs)));
  const [ours = 0, ...theirs] = works.map((_, at) => Math.min(...rounds.map((it) => it[at] ?? 0)));
  const names = Object.keys(rivals).slice(1);
  const ratios = theirs.map((time, at) => `${(time / ours).toFixed(2)} times ${names[at]}`);
  console.log(`${label}: ${ours.toFixed(1)} ms, as fast as ${ratios.join(", ")}`);
}

const pieces = texts.flatMap((text) => text.split("\n\n"));
report(`HTML, ${texts.length} files`, HTML, texts);
report("HTML, as one text", HTML, [texts.join("\n")]);
report(`HTML, ${pieces.length} pieces`, HTML, pieces);
report("The tree, all visited", TREE, texts);
report("HTML with a link hook", LINK_HOOK, texts);
