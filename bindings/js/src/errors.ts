import type { Finding, Point } from "./results.js";

/** Which of the options `maxSize`, `maxDepth` and `maxExpansion` a document went past. */
export type Limit = "size" | "depth" | "expansion";

/** A document went past a limit. Any other text is valid Markdown. */
export class LimitError extends RangeError {
  override readonly name = "LimitError";
  readonly limit: Limit;
  /** The line at which the limit was passed, from 1. */
  readonly line: number;
  /** The column in that line, from 1. */
  readonly column: number;
  /** The same place as an index into the text. */
  readonly offset: number;

  constructor(message: string, limit: Limit, point: Point) {
    super(message);
    this.limit = limit;
    this.line = point.line;
    this.column = point.column;
    this.offset = point.offset;
  }
}

/** Front matter is not valid YAML or TOML, or nests or expands too far. */
export class FrontMatterError extends SyntaxError {
  override readonly name = "FrontMatterError";
  /** What is wrong, and where. */
  readonly finding: Finding;

  constructor(finding: Finding) {
    const { line, column } = finding.position.start;
    super(`${line}:${column}: ${finding.message}`);
    this.finding = finding;
  }
}

/** What `wasm/failure.rs` replies. */
type Failure = { message: string } | { message: string; limit: Limit; point: Point };

export function errorFrom(reply: string): RangeError {
  const failure: Failure = JSON.parse(reply);
  return "limit" in failure
    ? new LimitError(failure.message, failure.limit, failure.point)
    : new RangeError(failure.message);
}
