// The page on the right, patched block by block so that the rest keeps its selection and scroll.

import { LiveDocument } from "spanmark";

/** @import { Changes, Dialect } from "spanmark" */

export class Preview {
  /** @type {Map<number, HTMLElement>} */
  #elements = new Map();
  #text = "";
  #container;
  #live;

  /**
   * @param {HTMLElement} container
   * @param {Dialect} dialect
   */
  constructor(container, dialect) {
    this.#container = container;
    this.#live = new LiveDocument({ dialect });
    container.replaceChildren();
  }

  /** @param {string} text */
  show(text) {
    const [same, sameAtEnd] = sharedEnds(this.#text, text);
    const typed = text.slice(same, text.length - sameAtEnd);
    this.#patch(this.#live.edit(same, this.#text.length - sameAtEnd, typed));
    this.#text = text;
  }

  /** @returns {void} */
  free() {
    this.#live.free();
  }

  /** @param {Changes} changes */
  #patch({ removed, updated }) {
    for (const id of removed) {
      this.#elements.get(id)?.remove();
      this.#elements.delete(id);
    }
    for (const { id, html, previous } of updated) {
      const element = this.#elements.get(id) ?? document.createElement("div");
      element.innerHTML = html;
      if (this.#elements.has(id)) continue;
      this.#elements.set(id, element);
      if (previous === null) this.#container.prepend(element);
      else this.#elements.get(previous)?.after(element);
    }
  }
}

/**
 * How many units two texts share at their start, and then at their end, in whole characters.
 * @type {(old: string, text: string) => [number, number]}
 */
function sharedEnds(old, text) {
  const most = Math.min(old.length, text.length);
  let [start, end] = [0, 0];
  while (start < most && old[start] === text[start]) start++;
  if (splitsCharacter(old, start)) start--;
  while (start + end < most && old.at(-1 - end) === text.at(-1 - end)) end++;
  if (splitsCharacter(old, old.length - end)) end--;
  return [start, end];
}

/** @type {(text: string, offset: number) => boolean} */
function splitsCharacter(text, offset) {
  return (text.codePointAt(offset - 1) ?? 0) > 0xffff;
}
