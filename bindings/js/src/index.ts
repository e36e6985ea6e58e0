import type { Api } from "./api.js";
import { MAIN } from "./binary.js";
import { operationsOn } from "./operations.js";
import type { HtmlOptions } from "./options.js";

export * from "./common.js";
export { LiveDocument } from "./live.js";

type Main = Api<HtmlOptions>;
const main = operationsOn(MAIN);

export const init: Main["init"] = main.init;
export const toHtml: Main["toHtml"] = main.toHtml;
export const escapeHtml: Main["escapeHtml"] = main.escapeHtml;
export const toText: Main["toText"] = main.toText;
export const parse: Main["parse"] = main.parse;
export const headings: Main["headings"] = main.headings;
export const frontMatter: Main["frontMatter"] = main.frontMatter;
export const links: Main["links"] = main.links;
export const replaceDestinations: Main["replaceDestinations"] = main.replaceDestinations;
export const format: Main["format"] = main.format;
export const migrate: Main["migrate"] = main.migrate;
export const lint: Main["lint"] = main.lint;
export const syntaxErrors: Main["syntaxErrors"] = main.syntaxErrors;
export const check: Main["check"] = main.check;
