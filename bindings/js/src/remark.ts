// `spanmark/remark`: a parser for unified, in place of remark-parse and its plugins for syntax.

import type { Parent, Root } from "mdast";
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
    const tree = parse(text, options);
    if (text.includes("$$")) keepFormulasInLine(tree);
    return tree;
  };
};

/** remark-math shows `$$a$$` within its line, where spanmark and GitHub set it apart. */
function keepFormulasInLine(tree: Root): void {
  const unvisited: Partial<Parent>[] = [tree];
  for (let node = unvisited.pop(); node; node = unvisited.pop()) {
    if (node.type === "inlineMath" && node.data) {
      Object.assign(node.data, { hProperties: { className: ["language-math", "math-inline"] } });
    }
    for (const child of node.children ?? []) unvisited.push(child);
  }
}

export default remarkSpanmark;
export { remarkSpanmark };
