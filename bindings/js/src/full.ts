// `spanmark/full`: the same functions on a larger module, which has the sanitiser and MathML too.

import type { Api } from "./api.js";
import { FULL } from "./binary.js";
import { EngineKeeper } from "./keeper.js";
import { LiveDocument as MainLiveDocument } from "./live.js";
import { operationsOn } from "./operations.js";
import type { FullOptions, LiveOptions } from "./options.js";

export * from "./common.js";

type Full = Api<FullOptions>;
const full = operationsOn(FULL);

export const init: Full["init"] = (source) =>
  FULL.init(source, () => new URL("./spanmark-full.wasm", import.meta.url));
export const toHtml: Full["toHtml"] = full.toHtml;
export const escapeHtml: Full["escapeHtml"] = full.escapeHtml;
export const toText: Full["toText"] = full.toText;
export const parse: Full["parse"] = full.parse;
export const headings: Full["headings"] = full.headings;
export const frontMatter: Full["frontMatter"] = full.frontMatter;
export const links: Full["links"] = full.links;
export const replaceDestinations: Full["replaceDestinations"] = full.replaceDestinations;
export const format: Full["format"] = full.format;
export const migrate: Full["migrate"] = full.migrate;
export const lint: Full["lint"] = full.lint;
export const syntaxErrors: Full["syntaxErrors"] = full.syntaxErrors;
export const check: Full["check"] = full.check;

/** The `LiveDocument` of `spanmark`, on this entry's module, so that a page loads only one. */
export class LiveDocument extends MainLiveDocument {
  /** @internal */
  static override keeper = new EngineKeeper(FULL);

  /** An empty document. It may have `mathml`, and a stream may have `sanitize`. */
  constructor(options?: LiveOptions<FullOptions>) {
    super(options);
  }
}
