// Applies findings' fixes. They are plain data here, which a caller may have filtered or stored.

import { checkedCount, checkedString, wrongType } from "./arguments.js";
import type { Edit, Finding } from "./results.js";

/**
 * `text` with the first safe fix of each finding applied, and nothing else changed. A fix is left
 * out if it overlaps that of an earlier finding, or reaches past the end of `text`.
 */
export function applyFixes(text: string, findings: readonly Pick<Finding, "fixes">[]): string {
  const { length } = checkedString(text, "text");
  if (!Array.isArray(findings)) throw wrongType("findings", "an array", findings);
  // An insertion takes the place of the unit after it, so that no two edits start together.
  const isTaken = new Uint8Array(length + 1);
  const placesOf = ({ start, end }: Edit) => isTaken.subarray(start, Math.max(end, start + 1));
  const fits = (edit: Edit) =>
    checkedCount(edit.start, "start") <= checkedCount(edit.end, "end") &&
    edit.end <= length &&
    !placesOf(edit).includes(1);
  const taken: Edit[] = [];
  for (const finding of findings as readonly Finding[]) {
    if (!Array.isArray(finding?.fixes)) throw wrongType("fixes", "an array", finding?.fixes);
    const edits = finding.fixes.find((fix) => fix.isSafe)?.edits ?? [];
    if (!edits.every(fits)) continue;
    for (const edit of edits) {
      placesOf(edit).fill(1);
      taken.push(edit);
    }
  }
  let [fixed, copied] = ["", 0];
  for (const edit of taken.sort((one, other) => one.start - other.start)) {
    fixed += text.slice(copied, edit.start) + checkedString(edit.text, "an edit's text");
    copied = edit.end;
  }
  return fixed + text.slice(copied);
}
