export { type Limit, LimitError } from "./errors.js";
export { init } from "./init.js";
export { LiveDocument } from "./live.js";
export { check, format, migrate, parse, toHtml } from "./operations.js";
export type * from "./options.js";
export type * from "./results.js";
