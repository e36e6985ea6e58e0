// What `spanmark` and `spanmark/full` share, since it needs no WebAssembly module.

export { type Limit, LimitError } from "./errors.js";
export type * from "./nodes.js";
export type * from "./options.js";
export type * from "./results.js";
