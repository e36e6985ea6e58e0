// The nodes that mdast's own types lack. They are not added to mdast's registry, where they would
// clash with the declarations of remark's plugins for the same syntax.

import type { Literal, Node, Nodes, Parent } from "mdast";

/** One node type for each of `Type`, all with the same fields. */
type Each<Type extends string, Fields> = Type extends string ? Fields & { type: Type } : never;

type Styled = Each<"spoiler" | "superscript" | "subscript" | "mark", Parent>;

type DefinitionListPart = Each<"defList" | "defListTerm" | "defListDescription", Parent>;

type InlineFootnote = Each<"footnote", Parent>;

type Valued = Each<"toml" | "math" | "inlineMath", Literal>;

/** A directive, and any other syntax that has a name, attributes and children. */
type Directive = Each<
  "containerDirective" | "leafDirective" | "textDirective",
  Parent & { name: string; attributes: Record<string, string> }
>;

/** Its `value` is JavaScript, as it was typed. There is no estree. */
type Script = Each<"mdxjsEsm" | "mdxFlowExpression" | "mdxTextExpression", Literal>;

interface JsxAttribute extends Node {
  type: "mdxJsxAttribute";
  name: string;
  value: string | { type: "mdxJsxAttributeValueExpression"; value: string } | null;
}

/** `{...props}`. */
interface JsxSpread extends Literal {
  type: "mdxJsxExpressionAttribute";
}

/** A fragment has no name. */
type JsxElement = Each<
  "mdxJsxFlowElement" | "mdxJsxTextElement",
  Parent & { name: string | null; attributes: (JsxAttribute | JsxSpread)[] }
>;

/** Any node of a tree, whatever its dialect and extensions. */
export type AnyNode =
  Nodes | Styled | DefinitionListPart | InlineFootnote | Valued | Directive | Script | JsxElement;
