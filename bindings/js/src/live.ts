import { checkedCount, checkedString, flag, HTML_OPTIONS, settings } from "./arguments.js";
import { MAIN } from "./binary.js";
import type { Callback, Engine, Exports } from "./engine.js";
import { GrowingText } from "./growing-text.js";
import { hooksOf } from "./hooks.js";
import { EngineKeeper } from "./keeper.js";
import type { LiveOptions } from "./options.js";
import type { Block, Changes, Patch } from "./results.js";
import { LoneSurrogates } from "./surrogates.js";

/** Where a document is in WebAssembly. */
interface Handle {
  engine: Engine;
  address: number;
}

/** What `wasm/live.rs` replies to a change. A block's HTML has `lost` units at its end. */
type Reply = [
  removed: number[],
  patched: (Omit<Block, "html"> & { lost: number; added: string })[],
];

const LIVE_OPTIONS = { ...HTML_OPTIONS, streaming: flag };

function release({ engine, address }: Handle): void {
  engine.freeLiveDocument(address);
}

// Some edge hosts have no FinalizationRegistry.
const collector =
  typeof FinalizationRegistry === "function" ? new FinalizationRegistry(release) : undefined;

/**
 * Markdown that is still arriving or being edited. After every change, the HTML of its blocks,
 * joined, is what `toHtml` gives for the whole text, unless it is `streaming`. A change that throws
 * changes nothing.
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
  /** The HTML of each block, so that only patches need to leave WebAssembly. */
  readonly #html = new Map<number, GrowingText>();
  readonly #hooks: Callback | undefined;
  #isBusy = false;

  /** An empty document. */
  constructor(options?: LiveOptions) {
    const spelled = settings(options, LIVE_OPTIONS);
    this.#hooks = hooksOf(options);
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
    return this.#follow(JSON.parse(reply));
  }

  /** Ends a stream, so that the HTML is exactly that of `toHtml`, now and after any later change. */
  finish(): Changes {
    return this.#follow(JSON.parse(this.#request((wasm, address) => wasm.live_finish(address))));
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
    this.#checkIdle();
    this.#html.clear();
    collector?.unregister(this);
    release(this.#handle);
    this.#handle = undefined;
  }

  #follow([removed, patched]: Reply): Changes {
    for (const id of removed) this.#html.delete(id);
    const patches: Patch[] = [];
    const updated = patched.map(({ id, start, end, previous, lost, added }) => {
      const html = this.#html.get(id) ?? new GrowingText();
      const kept = html.length - lost;
      html.replaceEnd(kept, added);
      this.#html.set(id, html);
      patches.push({ id, kept, added });
      return { id, html: html.toString(), start, end, previous };
    });
    // Programs compare and store changes as the two lists alone.
    return Object.defineProperty({ removed, updated }, "patches", { value: patches }) as Changes;
  }

  #checkIdle(): void {
    if (this.#isBusy) throw new Error("a hook cannot use the LiveDocument that called it");
  }

  #request(operation: (wasm: Exports, address: number) => number, strings?: string[]): string {
    if (!this.#handle) throw new Error("the LiveDocument has been freed");
    const { engine, address } = this.#handle;
    this.#checkIdle();
    this.#isBusy = true;
    try {
      return engine.request((wasm) => operation(wasm, address), strings, this.#hooks);
    } finally {
      this.#isBusy = false;
      this.#keeper.review(engine);
    }
  }
}
