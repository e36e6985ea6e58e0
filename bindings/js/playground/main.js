// Connects the controls of the page.

import { check, init, parse } from "spanmark";
import { MarkdownView } from "spanmark/dom";
import { findingRows, treeRows } from "./lists.js";
import { sourceOf } from "./sources.js";

/** @import { Dialect } from "spanmark" */

/** The lists need the whole text parsed again, so they wait for a pause in the typing. */
const PAUSE_MS = 150;
/** A replay goes about as fast as a language model writes. */
const PIECE_LENGTH = 4;
const PIECE_MS = 20;

/** @type {<T extends HTMLElement>(id: string, type: new () => T) => T} */
function element(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no #${id}`);
  return found;
}

const source = element("source", HTMLTextAreaElement);
const dialectMenu = element("dialect", HTMLSelectElement);
const againstMenu = element("against", HTMLSelectElement);
const page = element("preview", HTMLElement);
const problem = element("problem", HTMLElement);

/** @type {MarkdownView | undefined} */
let preview;
let listsTimer = 0;
let replayTimer = 0;

/** @type {(menu: HTMLSelectElement) => Dialect} */
const chosen = (menu) => /** @type {Dialect} */ (menu.value);

/** @type {(error: unknown) => void} */
function report(error) {
  problem.textContent = error instanceof Error ? error.message : `${error}`;
}

/**
 * A text that goes past a limit throws. The last good page then stays, below the message.
 * @type {(work: () => void) => void}
 */
function attempt(work) {
  try {
    work();
  } catch (error) {
    report(error);
  }
}

/** @type {(start: number, end: number) => void} */
function select(start, end) {
  // A text area scrolls to its caret when it gets the focus, but not to a selection.
  source.blur();
  source.setSelectionRange(start, start);
  source.focus();
  source.setSelectionRange(start, end);
}

/** @returns {void} */
function showLists() {
  const [dialect, against] = [chosen(dialectMenu), chosen(againstMenu)];
  const findings = check(source.value, { dialect, against });
  element("findings", HTMLElement).replaceChildren(...findingRows(findings, select));
  element("tree", HTMLElement).replaceChildren(
    ...treeRows(parse(source.value, { dialect }), select),
  );
}

/** @returns {void} */
function showText() {
  problem.textContent = "";
  clearTimeout(listsTimer);
  clearTimeout(replayTimer);
  preview?.set(source.value);
  preview?.finish();
  listsTimer = window.setTimeout(() => attempt(showLists), PAUSE_MS);
}

/** @returns {void} */
function showDialect() {
  if (againstMenu.value === dialectMenu.value) {
    againstMenu.value = dialectMenu.value === "sanemark" ? "gfm" : "sanemark";
  }
  emptyPage();
  showText();
}

/** @returns {MarkdownView} */
function emptyPage() {
  clearTimeout(replayTimer);
  preview?.free();
  preview = new MarkdownView(page, { dialect: chosen(dialectMenu) });
  return preview;
}

/** @type {(view: MarkdownView, start: number) => void} */
function replayFrom(view, start) {
  const end = start + PIECE_LENGTH;
  view.push(source.value.slice(start, end));
  if (end >= source.value.length) view.finish();
  else replayTimer = window.setTimeout(() => attempt(() => replayFrom(view, end)), PIECE_MS);
}

/** @param {MouseEvent} event */
function selectClicked(event) {
  event.preventDefault();
  // A click that ends a drag is for copying from the page.
  const isDrag =
    getSelection()?.type === "Range" && page.contains(getSelection()?.anchorNode ?? null);
  if (isDrag || !(event.target instanceof Element)) return;
  const range = sourceOf(event.target, page, source.value, chosen(dialectMenu));
  if (range) select(...range);
}

source.addEventListener("input", () => attempt(showText));
dialectMenu.addEventListener("change", () => attempt(showDialect));
againstMenu.addEventListener("change", () => attempt(showText));
element("replay", HTMLElement).addEventListener("click", () =>
  attempt(() => replayFrom(emptyPage(), 0)),
);
page.addEventListener("click", (event) => attempt(() => selectClicked(event)));

againstMenu.append(...Array.from(dialectMenu.options, (option) => new Option(option.text)));
init().then(() => attempt(showDialect), report);
