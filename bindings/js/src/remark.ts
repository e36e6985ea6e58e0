// `spanmark/remark`: a parser for unified, in place of remark-parse and its plugins for syntax.

import type { Root } from "mdast";
import { type Options, parse } from "spanmark";
import type { Plugin } from "unified";

/**
 * Makes a processor read Markdown with spanmark. As in remark-parse, the default dialect is
 * `commonmark`, and raw HTML is in the tree for later plugins to drop or keep.
 */
const remarkSpanmark: Plugin<[(Options | null)?], string, Root> = function (given) {
  const options: Options = {
    ...given,
    dialect: given?.dialect ?? "commonmark",
    allowHtml: given?.allowHtml ?? true,
  };
  this.parser = (text) => parse(text, options);
};

export default remarkSpanmark;
export { remarkSpanmark };
