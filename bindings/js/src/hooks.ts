// Calls the caller's hooks with the nodes that `wasm/hooks.rs` hands over.

import type { Node } from "mdast";
import { checkedAnswer } from "./arguments.js";
import type { Callback } from "./engine.js";
import type { Hook, HtmlOptions } from "./options.js";
import { readRecords } from "./records.js";

/** The callback for requests that write HTML, if `options`, which have been checked, have hooks. */
export function hooksOf(options: HtmlOptions | undefined): Callback | undefined {
  if (!options?.hooks) return undefined;
  const hooks = { ...options.hooks } as Record<string, Hook<Node>>;
  return (question, engine) => {
    const values: string[] = JSON.parse(question);
    const node = readRecords(engine.records, values, "") as Node;
    const next = () => values.pop() as string;
    const [name, inner, html, url] = [next(), next(), next(), next()];
    // A reference has the URL and the title of its definition.
    if (url !== null) Object.assign(node, { url, title: next() });
    return checkedAnswer(hooks[name]?.(node, inner, html), `the hook ${name}`);
  };
}
