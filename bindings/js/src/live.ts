import { checkedCount, checkedString, OPTIONS, settings } from "./arguments.js";
import { MAIN } from "./binary.js";
import type { Engine, Exports } from "./engine.js";
import { EngineKeeper } from "./keeper.js";
import type { Options } from "./options.js";
import type { Block, Changes } from "./results.js";
import { LoneSurrogates } from "./surrogates.js";

/** Where a document is in WebAssembly. */
interface Handle {
  engine: Engine;
  address: number;
}

function release({ engine, address }: Handle): void {
  engine.freeLiveDocument(address);
}

// Some edge hosts have no FinalizationRegistry.
const collector =
  typeof FinalizationRegistry === "function" ? new FinalizationRegistry(release) : undefined;

/**
 * Markdown that is still arriving or being edited. After every change, the HTML of its blocks,
 * joined, is what `toHtml` gives for the whole text. A change that throws changes nothing.
 */
export class LiveDocument {
  /**
   * Live documents have an engine apart, so that a conversion that runs out of memory loses none.
   * @internal
   */
  static keeper = new EngineKeeper(MAIN);

  readonly #keeper: EngineKeeper;
  #handle: Handle | undefined;
  #length = 0;
  readonly #surrogates = new LoneSurrogates();

  /** An empty document. */
  constructor(options?: Omit<Options, "sourcepos">) {
    const spelled = settings(options, OPTIONS);
    this.#keeper = new.target.keeper;
    this.#handle = this.#keeper.use((engine) => {
      return { engine, address: Number(engine.request((wasm) => wasm.live_new(), spelled)) };
    });
    collector?.register(this, this.#handle, this);
  }

  /** A copy of the whole text. */
  get text(): string {
    return this.#surrogates.restore(this.#request((wasm, address) => wasm.live_text(address)));
  }

  /** The length of the text. */
  get length(): number {
    return this.#length;
  }

  /** Adds `text` at the end. */
  push(text: string): Changes {
    return this.edit(this.#length, this.#length, text);
  }

  /** Puts `text` in place of what `slice(start, end)` gives of the whole text. */
  edit(start: number, end: number, text: string): Changes {
    if (checkedCount(start, "start") > checkedCount(end, "end") || end > this.#length) {
      throw new RangeError(`${start} to ${end} is not a range of a text of length ${this.#length}`);
    }
    const edit = this.#surrogates.widen({ start, end, text: checkedString(text, "text") });
    const reply = this.#request(
      (wasm, address) => wasm.live_edit(address, edit.start, edit.end),
      [edit.text],
    );
    this.#surrogates.record(edit);
    this.#length += text.length - (end - start);
    return JSON.parse(reply);
  }

  /** The block with this id, unless it has been removed. */
  block(id: number): Block | undefined {
    checkedCount(id, "id");
    return JSON.parse(this.#request((wasm, address) => wasm.live_block(address, id))) ?? undefined;
  }

  /** The top-level blocks that have any HTML, in order. The section of footnotes is the last. */
  blocks(): Block[] {
    return JSON.parse(this.#request((wasm, address) => wasm.live_blocks(address)));
  }

  /** Frees the document's memory now, and not when it is collected. It cannot be used again. */
  free(): void {
    if (!this.#handle) return;
    collector?.unregister(this);
    release(this.#handle);
    this.#handle = undefined;
  }

  #request(operation: (wasm: Exports, address: number) => number, strings?: string[]): string {
    if (!this.#handle) throw new Error("the LiveDocument has been freed");
    const { engine, address } = this.#handle;
    try {
      return engine.request((wasm) => operation(wasm, address), strings);
    } finally {
      this.#keeper.review(engine);
    }
  }
}
