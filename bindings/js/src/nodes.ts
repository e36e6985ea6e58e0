// The nodes that mdast's own types lack. They are not added to mdast's registry, where they would
// clash with the declarations of remark's plugins for the same syntax.

import type { Literal, Nodes, Parent } from "mdast";

/** One node type for each of `Type`, all with the same fields. */
type Each<Type extends string, Fields> = Type extends string ? Fields & { type: Type } : never;

type Styled = Each<"spoiler" | "superscript" | "subscript" | "mark", Parent>;

type DefinitionListPart = Each<"defList" | "defListTerm" | "defListDescription", Parent>;

type Valued = Each<"toml" | "math" | "inlineMath", Literal>;

type Directive = Each<
  "containerDirective",
  Parent & { name: string; attributes: Record<string, string> }
>;

/** Any node of a tree, whatever its dialect and extensions. */
export type AnyNode = Nodes | Styled | DefinitionListPart | Valued | Directive;
