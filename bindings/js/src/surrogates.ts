// A stream that is cut by index can deliver the two halves of an emoji apart. UTF-8 cannot hold a
// half, so the engine sees U+FFFD, and the half is remembered here until its partner arrives.

import type { Edit } from "./results.js";

interface Half {
  offset: number;
  unit: string;
}

const LONE_SURROGATE = /\p{Surrogate}/gu;

/** The lone surrogates of a text that changes. */
export class LoneSurrogates {
  /** In the order of their offsets. */
  readonly #halves: Half[] = [];

  /** The same edit, widened to take in a half on either side, so that new pairs are whole. */
  widen({ start, end, text }: Edit): Edit {
    const before = this.#at(start - 1);
    const after = this.#at(end);
    return { start: start - before.length, end: end + after.length, text: before + text + after };
  }

  /** Follows an edit that has been widened and made. */
  record({ start, end, text }: Edit): void {
    const later = this.#halves.splice(this.#firstFrom(start)).filter((half) => half.offset >= end);
    for (const match of text.matchAll(LONE_SURROGATE)) {
      this.#halves.push({ offset: start + match.index, unit: match[0] });
    }
    const shift = text.length - (end - start);
    for (const { offset, unit } of later) this.#halves.push({ offset: offset + shift, unit });
  }

  /** Puts the halves back into the engine's copy of the text. */
  restore(text: string): string {
    return text.replaceAll("\ufffd", (unit, offset: number) => this.#at(offset) || unit);
  }

  #at(offset: number): string {
    const half = this.#halves[this.#firstFrom(offset)];
    return half?.offset === offset ? half.unit : "";
  }

  #firstFrom(offset: number): number {
    let [low, high] = [0, this.#halves.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.#halves[middle]?.offset ?? offset) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
