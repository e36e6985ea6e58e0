// What `spanmark` and `spanmark/full` share, since it needs no WebAssembly module.

export { FrontMatterError, type Limit, LimitError } from "./errors.js";
export { applyFixes } from "./fixes.js";
export type * from "./nodes.js";
export type * from "./options.js";
export type * from "./results.js";
