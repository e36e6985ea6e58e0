// A long string whose end keeps changing.

/** Patches seldom reach further back than this many units. */
const END_LENGTH = 4096;

/**
 * Joining two strings copies neither, but slicing the result copies both. So the start of the text is
 * only ever joined to, and a change slices just the short end.
 */
export class GrowingText {
  #start = "";
  #end = "";

  get length(): number {
    return this.#start.length + this.#end.length;
  }

  /** Keeps the first `kept` units, and adds `added`. */
  replaceEnd(kept: number, added: string): void {
    if (kept < this.#start.length) [this.#start, this.#end] = ["", this.toString()];
    this.#end = this.#end.slice(0, kept - this.#start.length) + added;
    if (this.#end.length > 2 * END_LENGTH) {
      this.#start += this.#end.slice(0, -END_LENGTH);
      this.#end = this.#end.slice(-END_LENGTH);
    }
  }

  toString(): string {
    return this.#start + this.#end;
  }
}
