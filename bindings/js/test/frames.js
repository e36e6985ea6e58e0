// Measures what a reader sees of answers that arrive four characters at a time.

import { LiveDocument, toHtml } from "spanmark";

/** @typedef {(pieces: string[]) => string[]} Pages The HTML after each piece. */

/** @type {import("spanmark").Options} */
export const CHAT = { dialect: "chat" };

/** @type {Record<string, string>} */
const ESCAPED = { "&lt;": "<", "&gt;": ">", "&quot;": '"', "&amp;": "&" };

/** @type {(html: string) => string} */
function visibleText(html) {
  const text = html.replace(/<[^>]*>/g, "").replace(/&\w+;/g, (it) => ESCAPED[it] ?? it);
  return text.replace(/\s+/g, " ").trim();
}

/** @type {(text: string) => string[]} */
export function piecesOf(text) {
  return text.match(/.{1,4}/gsu) ?? [];
}

/** @type {(mend: (text: string) => string) => Pages} */
export const convertedPages = (mend) => (pieces) => {
  return pieces.map((_, at) => toHtml(mend(pieces.slice(0, at + 1).join("")), CHAT));
};

/** @type {Pages} */
export function streamedPages(pieces) {
  const live = new LiveDocument({ ...CHAT, streaming: true });
  const pages = pieces.map((piece) => {
    live.push(piece);
    return live.blocks().reduce((page, block) => page + block.html, "");
  });
  live.free();
  return pages;
}

/**
 * A frame is taken back if its visible text is no prefix of the final text. What it holds back is
 * counted against the plain conversion of the text so far, so that hidden markers count too.
 * @param {string[]} answers
 * @param {Pages} pagesOf
 * @returns {{ frames: number, takenBack: number, cleanAnswers: number, heldBack: number }}
 */
export function measure(answers, pagesOf) {
  let [frames, takenBack, cleanAnswers, heldBack] = [0, 0, 0, 0];
  for (const answer of answers) {
    const [pieces, final] = [piecesOf(answer), visibleText(toHtml(answer, CHAT))];
    const plain = convertedPages((text) => text)(pieces).map(visibleText);
    const shown = pagesOf(pieces).map(visibleText);
    const wrong = shown.filter((text) => !final.startsWith(text)).length;
    for (const [at, text] of shown.entries()) {
      heldBack += Math.max(0, (plain[at]?.length ?? 0) - text.length);
    }
    frames += shown.length;
    takenBack += wrong;
    cleanAnswers += wrong === 0 ? 1 : 0;
  }
  return {
    frames,
    takenBack: takenBack / frames,
    cleanAnswers: cleanAnswers / answers.length,
    heldBack: heldBack / frames,
  };
}
