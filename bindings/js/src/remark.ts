// `spanmark/remark`: a parser for unified, in place of remark-parse and its plugins for syntax.

import type { Root } from "mdast";
import { type Options, parse, syntaxErrors } from "spanmark";
import type { Plugin } from "unified";

/**
 * Makes a processor read Markdown with spanmark. As in remark, the default dialect is `commonmark`,
 * `gfm` has footnotes, raw HTML is in the tree for later plugins to drop or keep, and broken MDX is
 * a fatal message.
 */
const remarkSpanmark: Plugin<[(Options | null)?], string, Root> = function (given) {
  const dialect = given?.dialect ?? "commonmark";
  const options: Options = { ...given, dialect, allowHtml: given?.allowHtml ?? true };
  if (dialect === "gfm") options.extensions = [...(given?.extensions ?? []), "footnotes"];
  this.parser = (text, file) => {
    const [error] = dialect === "mdx" ? syntaxErrors(text, options) : [];
    if (error) {
      file.fail(error.message, { place: error.position, ruleId: error.rule, source: "spanmark" });
    }
    return parse(text, options);
  };
};

export default remarkSpanmark;
export { remarkSpanmark };
