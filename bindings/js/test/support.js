// What several tests need.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";

/** @import { Nodes } from "mdast" */
/** @import { Options } from "spanmark" */

/** @type {(node: Nodes) => Nodes[]} */
export function nodesOf(node) {
  return [node, ...("children" in node ? node.children.flatMap(nodesOf) : [])];
}

/** @type {(text: string, located: { position?: Nodes["position"] }) => string} */
export function sourceOf(text, { position }) {
  return text.slice(position?.start.offset, position?.end.offset);
}

/** @type {(seed: number) => (below: number) => number} */
export function randomNumbers(seed) {
  let state = seed;
  return (below) => {
    state = (state * 48271) % 2147483647;
    return state % below;
  };
}

export const CHROMIUM =
  process.env.CHROMIUM ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);

/** The `skip` of a test that needs a browser. */
export const withoutBrowser = !CHROMIUM && "chromium is not on PATH, and CHROMIUM is not set";

/** The `skip` of a test that needs these environment variables. */
export function without(...variables) {
  const missing = variables.find((name) => !process.env[name]);
  return missing ? `${missing} is not set` : false;
}

/** The Markdown and MDX files below a folder. */
export function documentsIn(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => /\.(md|markdown|mdx)$/.test(name))
    .sort()
    .map((name) => ({ name, text: readFileSync(join(folder, name), "utf8") }));
}

export const SPECS = process.env.SPANMARK_SPECS;

/** @type {{ file: string, count: number, options: Options, labelled?: boolean }[]} */
export const SUITES = [
  { file: "sanemark.txt", count: 254, options: { allowHtml: true } },
  {
    file: "sanemark-draft.txt",
    count: 383,
    options: { dialect: "sanemark-draft", allowHtml: true },
  },
  { file: "sanemark-0.3.txt", count: 236, options: { dialect: "sanemark-0.3", allowHtml: true } },
  {
    file: "sanemark-0.3-spoilers.txt",
    count: 5,
    options: { dialect: "sanemark-0.3", extensions: ["spoilers"] },
  },
  {
    file: "commonmark-0.31.2.txt",
    count: 652,
    options: { dialect: "commonmark", allowHtml: true },
  },
  {
    file: "smart-punctuation.txt",
    count: 16,
    options: { dialect: "commonmark", extensions: ["smart"], allowHtml: true },
  },
  { file: "gfm-0.29.txt", count: 24, options: { dialect: "gfm", allowHtml: true }, labelled: true },
];

/** @type {(file: string, labelled?: boolean) => { markdown: string, html: string }[]} */
export function examplesOf(file, labelled) {
  const text = readFileSync(join(SPECS ?? "", file), "utf8").replaceAll("→", "\t");
  return [...text.matchAll(/^`{32} example([^\n]*)\n(.*?)^\.\n(.*?)^`{32}$/gms)]
    .filter(([, label]) => !labelled || label)
    .map(([, , markdown, html]) => ({ markdown, html }));
}
