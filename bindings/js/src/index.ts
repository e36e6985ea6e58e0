import type { Api } from "./api.js";
import { FULL, MAIN } from "./binary.js";
import { operationsOn } from "./operations.js";
import type { HtmlOptions } from "./options.js";

export * from "./common.js";
export { LiveDocument } from "./live.js";

type Main = Api<HtmlOptions>;
const main = operationsOn(MAIN);

// Bundlers find a file by this form of `new URL`, so only an entry names its own.
export const init: Main["init"] = (source) =>
  MAIN.init(source, () => new URL("./spanmark.wasm", import.meta.url));
export const toHtml: Main["toHtml"] = main.toHtml;
export const escapeHtml: Main["escapeHtml"] = main.escapeHtml;
export const toText: Main["toText"] = main.toText;
export const parse: Main["parse"] = main.parse;
export const headings: Main["headings"] = main.headings;
export const format: Main["format"] = main.format;
export const migrate: Main["migrate"] = main.migrate;
export const syntaxErrors: Main["syntaxErrors"] = main.syntaxErrors;
export const check: Main["check"] = main.check;

// These would make the main module half as large again. Node loads the full one when they are first
// used, and a browser needs the `init` of `spanmark/full`.
const full = operationsOn(FULL);

export const frontMatter: Main["frontMatter"] = full.frontMatter;
export const links: Main["links"] = full.links;
export const replaceDestinations: Main["replaceDestinations"] = full.replaceDestinations;
export const lint: Main["lint"] = full.lint;
