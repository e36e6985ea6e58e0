// Calls the caller's hooks with the nodes that `wasm/hooks.rs` hands over.

import type { Node } from "mdast";
import { checkedAnswer } from "./arguments.js";
import type { Callback } from "./engine.js";
import type { Hook, HtmlOptions } from "./options.js";
import { readRecords } from "./records.js";

type Question = [Node, name: string, inner: string, html: string, url: unknown, title: unknown];

/** The callback for requests that write HTML, if `options`, which have been checked, have hooks. */
export function hooksOf(options: HtmlOptions | undefined): Callback | undefined {
  if (!options?.hooks) return undefined;
  const hooks = { ...options.hooks } as Record<string, Hook<Node>>;
  return (question, engine) => {
    const [node, name, inner, html, url, title] = readRecords(
      engine.records,
      question,
      "",
    ) as Question;
    if (url !== null) Object.assign(node, { url, title });
    return checkedAnswer(hooks[name]?.(node, inner, html), `the hook ${name}`);
  };
}
