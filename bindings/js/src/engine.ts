// One instance of the WebAssembly module, and the exchange of strings with it.

import { errorFrom } from "./errors.js";
import type { Records } from "./records.js";
import type { Strings, StringsIn } from "./strings.js";

/** The operations whose argument is a whole text. */
export type Operation =
  | "to_html"
  | "escape_html"
  | "to_text"
  | "parse"
  | "headings"
  | "front_matter"
  | "links"
  | "replace_destinations"
  | "format"
  | "migrate"
  | "lint"
  | "syntax_errors"
  | "check";

/** The functions of `wasm/`. An operation gives 0 if it failed. */
export interface Exports extends Record<Operation, () => number> {
  memory: WebAssembly.Memory;
  reserve_argument(capacity: number): number;
  add_argument(length: number): void;
  reply_address(): number;
  reply_length(): number;
  free_reply(): void;
  configure(): number;
  name_count(): number;
  names(): number;
  records_address(): number;
  records_length(): number;
  live_new(): number;
  live_free(address: number): void;
  live_edit(address: number, start: number, end: number): number;
  live_finish(address: number): number;
  live_block(address: number, id: number): number;
  live_blocks(address: number): number;
  live_text(address: number): number;
}

/** Answers a question that an operation asks on its way. It may make requests of its own. */
export type Callback = (question: string, engine: Engine) => string | undefined;

/** A request that has not yet returned. */
interface Pending {
  callback: Callback | undefined;
  /** What the callback threw, which may be any value. */
  thrown: { value: unknown } | undefined;
}

const MOST_BYTES_PER_UNIT = 3;

export class Engine {
  readonly #exports: Exports;
  readonly #stringsIn: StringsIn;
  #strings: Strings;
  #names: readonly string[] = [];
  #settings: readonly string[] = [];
  #isBroken = false;
  #pending: Pending = { callback: undefined, thrown: undefined };

  constructor(module: WebAssembly.Module, stringsIn: StringsIn) {
    const imports = { spanmark: { call_back: () => this.#callBack() } };
    this.#exports = new WebAssembly.Instance(module, imports).exports as unknown as Exports;
    this.#stringsIn = stringsIn;
    this.#strings = stringsIn(this.#exports.memory.buffer);
  }

  /** Whether a call stopped halfway, which leaves the memory in an unknown state. */
  get isBroken(): boolean {
    return this.#isBroken;
  }

  get memorySize(): number {
    return this.#memory().bytes.length;
  }

  /** The records of the tree in the last reply or question. The next request overwrites them. */
  get records(): Records {
    const { name_count, records_address, records_length } = this.#exports;
    if (this.#names.length < name_count()) {
      this.#names = JSON.parse(this.request((wasm) => wasm.names()));
    }
    const memory = this.#memory().bytes.buffer;
    const words = new Int32Array(memory, records_address() >>> 0, records_length());
    return { words, names: this.#names };
  }

  /** Sets the names and values that operations on a whole text follow. Few calls change them. */
  configure(settings: readonly string[]): void {
    const old = this.#settings;
    if (settings.length === old.length && settings.every((it, at) => it === old[at])) return;
    this.request((wasm) => wasm.configure(), settings);
    this.#settings = settings;
  }

  /** Runs an operation on `strings`, and gives its reply, or throws what it or `callback` threw. */
  request(
    operation: (exports: Exports) => number,
    strings: readonly string[] = [],
    callback?: Callback,
  ): string {
    if (this.#isBroken) throw new Error("spanmark lost this document when an earlier call stopped");
    const outer = this.#pending;
    const pending: Pending = { callback, thrown: undefined };
    this.#pending = pending;
    let succeeded: number;
    let reply: string;
    try {
      for (const text of strings) this.#addArgument(text);
      succeeded = operation(this.#exports);
      reply = this.#takeReply();
    } catch (cause) {
      this.#isBroken = true;
      throw new Error("spanmark stopped, most likely for lack of memory", { cause });
    } finally {
      this.#pending = outer;
    }
    if (pending.thrown) throw pending.thrown.value;
    if (!succeeded) throw errorFrom(reply);
    return reply;
  }

  freeLiveDocument(address: number): void {
    if (!this.#isBroken) this.#exports.live_free(address);
  }

  /** An exception that unwound the module's frames would leak their memory, so it waits here. */
  #callBack(): boolean {
    const pending = this.#pending;
    const question = this.#takeReply();
    let answer: string | undefined;
    try {
      answer = pending.callback?.(question, this);
    } catch (value) {
      pending.thrown = { value };
    }
    if (this.#isBroken) throw pending.thrown?.value;
    if (answer !== undefined) this.#addArgument(answer);
    return !pending.thrown;
  }

  // WebAssembly hands over an address past 2 GiB as a negative number, which `>>> 0` mends.

  #addArgument(text: string): void {
    const capacity = text.length * MOST_BYTES_PER_UNIT;
    const start = this.#exports.reserve_argument(capacity) >>> 0;
    this.#exports.add_argument(this.#memory().write(text, start, capacity));
  }

  #takeReply(): string {
    const start = this.#exports.reply_address() >>> 0;
    const reply = this.#memory().read(start, start + this.#exports.reply_length());
    this.#exports.free_reply();
    return reply;
  }

  #memory(): Strings {
    if (this.#strings.bytes.length === 0)
      this.#strings = this.#stringsIn(this.#exports.memory.buffer);
    return this.#strings;
  }
}
