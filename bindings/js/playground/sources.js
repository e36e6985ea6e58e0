// Finds the source of an element of the preview.

import { toHtml } from "spanmark";

/** @import { Dialect } from "spanmark" */

/**
 * The range of `text` that made the innermost block around `element`.
 *
 * Positions in the preview would change every block below an edit. So the page is written again with
 * them, off screen, where each element has the same place as in the preview.
 * @param {Element} element
 * @param {Element} preview
 * @param {string} text
 * @param {Dialect} dialect
 * @returns {[number, number] | undefined}
 */
export function sourceOf(element, preview, text, dialect) {
  const twins = document.createElement("template");
  twins.innerHTML = toHtml(text, { dialect, sourcepos: true });
  const place = [...preview.querySelectorAll("*")].indexOf(element);
  const twin = twins.content.querySelectorAll("*")[place];
  const sourcepos = twin?.closest("[data-sourcepos]")?.getAttribute("data-sourcepos");
  if (!sourcepos) return undefined;
  const [start = "", end = ""] = sourcepos.split("-");
  return [offsetOf(start, text), offsetOf(end, text) + 1];
}

/**
 * A text area's lines all end in LF. A byte-order mark takes no column.
 * @type {(lineAndColumn: string, text: string) => number}
 */
function offsetOf(lineAndColumn, text) {
  const [line = 1, column = 1] = lineAndColumn.split(":").map(Number);
  let lineStart = text.startsWith("\ufeff") ? 1 : 0;
  for (let passed = 1; passed < line; passed++) lineStart = text.indexOf("\n", lineStart) + 1;
  return lineStart + column - 1;
}
