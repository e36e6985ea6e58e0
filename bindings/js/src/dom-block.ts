// The nodes of one block. Of a long block, only the end is parsed and compared again.

import type { Guard } from "./dom-hosts.js";
import { firstOf, morph, type Stretch } from "./dom-morph.js";
import type { Patch } from "./results.js";

/** So many units at the end of a block's HTML are left open to change. */
const OPEN_LENGTH = 512;
/** The text of the comment that finds a place of the HTML among its nodes. */
const MARK = "spanmark";

export class BlockNodes {
  /** An empty text node that follows the block's nodes. */
  readonly end: Text;
  readonly #start: Text;
  readonly #guard: Guard;
  /** How much of the HTML is settled, and the rest of it. */
  #settled = 0;
  #rest = "";
  /** Where the rest is: in the container, and then in each element that is open at its start. */
  #open: [Stretch, ...Stretch[]];

  /** An empty block after `previous`, or else at the start of `container`. */
  constructor(container: Element, previous: BlockNodes | undefined, guard: Guard) {
    const page = container.ownerDocument;
    [this.#start, this.end] = [page.createTextNode(""), page.createTextNode("")];
    if (previous) previous.end.after(this.#start, this.end);
    else container.prepend(this.#start, this.end);
    this.#guard = guard;
    this.#open = [{ parent: container, after: this.#start, before: this.end }];
  }

  remove(): void {
    this.#unsettle();
    morph(this.#open[0], null);
    this.#start.remove();
    this.end.remove();
  }

  /** `html` is all of the block's HTML after `patch`. It is read only if settled nodes change. */
  update({ kept, added }: Patch, html: string): void {
    if (kept >= this.#settled) {
      this.#rest = this.#rest.slice(0, kept - this.#settled) + added;
    } else {
      this.#unsettle();
      this.#rest = html;
    }
    let parent: Node | null = this.#parse(this.#rest);
    for (const [depth, stretch] of this.#open.entries()) {
      const inner = this.#open[depth + 1]?.parent;
      const first: ChildNode | null = parent?.firstChild ?? null;
      if (inner) morph({ ...stretch, after: inner }, first?.nextSibling ?? null);
      else morph(stretch, first);
      parent = first;
    }
    if (this.#rest.length > 2 * OPEN_LENGTH) this.#settle();
  }

  /** The nodes of `html` within copies of the open elements. A template loads and runs nothing. */
  #parse(html: string): DocumentFragment {
    const template = this.end.ownerDocument.createElement("template");
    const startTags = this.#open.slice(1).map(({ parent }) => `<${parent.nodeName}>`);
    template.innerHTML = startTags.join("") + html;
    this.#guard(template.content);
    return template.content;
  }

  /** Settles all but the last lines of the rest. */
  #settle(): void {
    const before = this.#rest.slice(0, -OPEN_LENGTH);
    const length = before.lastIndexOf("\n") + 1 || before.lastIndexOf(" ") + 1;
    const parsed = this.#parse(`${before.slice(0, length)}<!--${MARK}-->`);
    const path: Node[] = [];
    for (let node: Node | null = parsed.lastChild; node; node = node.lastChild) path.push(node);
    // The place is within a tag, or the author's HTML does not nest.
    if (path.at(-1)?.nodeName !== "#comment" || path.at(-1)?.nodeValue !== MARK) return;

    const open: Stretch[] = [];
    let stretch = this.#open[0];
    for (const [depth, model] of path.entries()) {
      const found = counterpart(stretch, model);
      open.push({ ...stretch, after: found.previous });
      if (depth === path.length - 1) break;
      if (found.node?.nodeName !== model.nodeName) return;
      const known = this.#open[depth + 1];
      stretch =
        known?.parent === found.node ? known : { parent: found.node, after: null, before: null };
    }
    this.#open = open as [Stretch, ...Stretch[]];
    this.#settled += length;
    this.#rest = this.#rest.slice(length);
  }

  #unsettle(): void {
    const whole = { ...this.#open[0], after: this.#start };
    // Settling has split texts, which would no longer match those that are parsed.
    for (let node = firstOf(whole); node && node !== this.end; node = node.nextSibling) {
      node.normalize();
    }
    [this.#open, this.#settled] = [[whole], 0];
  }
}

/**
 * The node of `stretch` that has as many siblings before it as `model` has, and the one before it.
 * A text that goes on beyond the text before `model` is split there.
 */
function counterpart(stretch: Stretch, model: Node): { previous: Node | null; node: Node | null } {
  let [previous, node] = [stretch.after, firstOf(stretch)];
  for (let it = model.parentNode?.firstChild; it && it !== model && node; it = it.nextSibling) {
    const length = it.nodeValue?.length ?? 0;
    if (node.nodeName === "#text" && length < (node as Text).length)
      (node as Text).splitText(length);
    [previous, node] = [node, node.nextSibling];
  }
  return { previous, node };
}
