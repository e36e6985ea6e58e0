// `spanmark/dom`: keeps an element up to date with Markdown that is arriving or being edited.

import { checkedString } from "./arguments.js";
import { BlockNodes } from "./dom-block.js";
import { type Guard, guardOf, type HostLimits } from "./dom-hosts.js";
import { init, LiveDocument } from "./index.js";
import type { FullOptions, LiveOptions } from "./options.js";
import type { Changes } from "./results.js";

export type { HostLimits, Hosts } from "./dom-hosts.js";

/** `spanmark` or `spanmark/full`, as `import * as` gives it. */
export interface Entry {
  LiveDocument: typeof LiveDocument;
  init(): Promise<void>;
}

export interface ViewOptions extends LiveOptions<FullOptions>, HostLimits {
  /** Whether the unfinished end is shown as it will most likely turn out. The default is `true`. */
  streaming?: boolean | undefined;
  /** The default is `spanmark`. `sanitize` and `mathml` need `spanmark/full`. */
  entry?: Entry | undefined;
}

/** Pieces of text, or of UTF-8. */
export type Source =
  Response | ReadableStream<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

const MAIN_ENTRY: Entry = { LiveDocument, init };

/**
 * Shows Markdown as the children of an element. A change keeps every node that is still right, so a
 * selection and a scroll position survive it.
 */
export class MarkdownView {
  readonly #element: Element;
  readonly #live: LiveDocument;
  readonly #guard: Guard;
  readonly #blocks = new Map<number, BlockNodes>();
  #text = "";
  #stopReading: (() => void) | undefined;
  #isFreed = false;

  /** Empties `element`. In a browser the module must be loaded, which `create` sees to. */
  constructor(element: Element, options: ViewOptions = {}) {
    const { imageHosts, linkHosts, entry = MAIN_ENTRY, dialect, streaming, ...others } = options;
    this.#guard = guardOf({ imageHosts, linkHosts }, element.ownerDocument);
    const defaults = { dialect: dialect ?? "chat", streaming: streaming ?? true };
    this.#live = new entry.LiveDocument({ ...others, ...defaults });
    this.#element = element;
    element.replaceChildren();
  }

  /** Loads the module if need be, and makes a view. The default dialect is `chat`. */
  static async create(element: Element, options: ViewOptions = {}): Promise<MarkdownView> {
    await (options.entry ?? MAIN_ENTRY).init();
    return new MarkdownView(element, options);
  }

  /** The whole text. */
  get text(): string {
    return this.#text;
  }

  /** Adds `text` at the end. */
  push(text: string): void {
    this.#show(this.#live.push(text));
    this.#text += text;
  }

  /** Makes `text` the whole text. Only the stretch in which it differs is read again. */
  set(text: string): void {
    const old = this.#text;
    const [start, end] = sharedEnds(old, checkedString(text, "text"));
    this.#show(this.#live.edit(start, old.length - end, text.slice(start, text.length - end)));
    this.#text = text;
  }

  /** Ends the stream, so that the element shows exactly what `toHtml` gives. */
  finish(): void {
    this.#show(this.#live.finish());
  }

  /**
   * Pushes each piece of `source`, and then finishes. If the source fails, the view stays as it is,
   * and can go on. `free` cancels the source.
   */
  async read(source: Source): Promise<void> {
    const pieces = piecesOf(source);
    const decoder = new TextDecoder();
    // A source that has failed says so again when it is cancelled.
    const stop = (): void => void Promise.resolve(pieces.return?.()).catch(() => {});
    this.#stopReading = stop;
    try {
      for (let next = await pieces.next(); !next.done; next = await pieces.next()) {
        if (this.#isFreed) return;
        const piece = next.value;
        this.push(typeof piece === "string" ? piece : decoder.decode(piece, { stream: true }));
      }
    } catch (error) {
      stop();
      throw error;
    }
    if (this.#isFreed) return;
    this.push(decoder.decode());
    this.finish();
  }

  /** Frees the document's memory now. The element keeps what it shows. */
  free(): void {
    this.#isFreed = true;
    this.#stopReading?.();
    this.#live.free();
  }

  #show({ removed, updated, patches }: Changes): void {
    for (const id of removed) {
      this.#blocks.get(id)?.remove();
      this.#blocks.delete(id);
    }
    for (const [index, patch] of patches.entries()) {
      const { html = "", previous = null } = updated[index] ?? {};
      const before = previous === null ? undefined : this.#blocks.get(previous);
      const nodes =
        this.#blocks.get(patch.id) ?? new BlockNodes(this.#element, before, this.#guard);
      this.#blocks.set(patch.id, nodes);
      nodes.update(patch, html);
    }
  }
}

/** Loads the module if need be, and shows `source` in `element` as it arrives. */
export async function streamInto(
  element: Element,
  source: Source,
  options?: ViewOptions,
): Promise<void> {
  const view = await MarkdownView.create(element, options);
  try {
    await view.read(source);
  } finally {
    view.free();
  }
}

/** Not every browser can iterate over a stream. */
function piecesOf(source: Source): AsyncIterator<string | Uint8Array> {
  if (source instanceof Response) {
    if (!source.ok) throw new Error(`cannot show ${source.url}: status ${source.status}`);
    return piecesOf(source.body ?? new Blob().stream());
  }
  if (!(source instanceof ReadableStream)) return source[Symbol.asyncIterator]();
  const reader = source.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<string | Uint8Array>>,
    return: async () => ({ done: true, value: await reader.cancel() }),
  };
}

/** How many units two texts share at their start, and then at their end, in whole characters. */
function sharedEnds(old: string, text: string): [number, number] {
  if (text.startsWith(old)) return [old.length, 0];
  const splitsCharacter = (offset: number): boolean => (old.codePointAt(offset - 1) ?? 0) > 0xffff;
  const most = Math.min(old.length, text.length);
  let [start, end] = [0, 0];
  while (start < most && old[start] === text[start]) start++;
  if (splitsCharacter(start)) start--;
  while (start + end < most && old.at(-1 - end) === text.at(-1 - end)) end++;
  if (splitsCharacter(old.length - end)) end--;
  return [start, end];
}
