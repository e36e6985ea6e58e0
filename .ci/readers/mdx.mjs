// remark-mdx reads the same trees, and no byte of JavaScript or of a tag has changed.
// Usage: node mdx.mjs BEFORE AFTER [--wrapped] [--directives]

import remarkDirective from "remark-directive";
import remarkFrontmatter from "remark-frontmatter";
import remarkGfm from "remark-gfm";
import remarkMdx from "remark-mdx";
import remarkParse from "remark-parse";
import { unified } from "unified";

import { compare } from "./folders.js";

const isWrapped = process.argv.includes("--wrapped");
const reader = unified()
  .use([remarkParse, remarkFrontmatter, remarkGfm, remarkMdx])
  .use(process.argv.includes("--directives") ? [remarkDirective] : []);

/** The nodes whose source must stay as it is. */
const JAVASCRIPT = /^mdx(jsEsm|FlowExpression|TextExpression|JsxAttribute|JsxExpressionAttribute)$/;

/**
 * The tree, as lines of JSON. A page that remark-mdx refuses must still be refused.
 * @param {string} source
 * @returns {string[]}
 */
function tree(source) {
  /** @type {(this: { type?: string }, key: string, value: any) => unknown} */
  function meaning(key, value) {
    if (key === "position" && JAVASCRIPT.test(this.type ?? "")) {
      return source.slice(value.start.offset, value.end.offset);
    }
    // The tidy form puts a blank line between all the blocks of a loose list.
    if (key === "position" || key === "estree" || key === "spread") {
      return undefined;
    }
    if (value?.type === "list") {
      const isLoose = [value, ...value.children].some((node) => node.spread);
      return { ...value, isLoose };
    }
    const isProse = key === "value" && (this.type === "text" || this.type === "inlineCode");
    return isWrapped && isProse ? value.replace(/[ \t\n]+/g, " ") : value;
  }
  try {
    return JSON.stringify(reader.parse(source), meaning, "\t").split("\n");
  } catch (error) {
    if (error instanceof Error && "ruleId" in error) {
      return ["refused"];
    }
    throw error;
  }
}

compare("remark-mdx", ".mdx", tree);
