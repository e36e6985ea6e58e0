// The lists of findings and of nodes. Each row selects its source.

/** @import { Nodes } from "mdast" */
/** @import { Finding } from "spanmark" */
/** @typedef {(start: number, end: number) => void} Select */

/** More rows would make typing in a long document slow. */
const MOST_ROWS = 1000;
const LONGEST_VALUE = 60;

/** @type {(name: string, detail: string, onClick: () => void) => HTMLElement} */
function row(name, detail, onClick) {
  const title = document.createElement("b");
  title.append(name);
  const button = document.createElement("button");
  button.append(title, " ", detail);
  button.addEventListener("click", onClick);
  const item = document.createElement("li");
  item.append(button);
  return item;
}

/** @type {(text: string) => HTMLElement} */
function note(text) {
  const item = document.createElement("li");
  item.append(text);
  return item;
}

/** @type {(findings: Finding[], select: Select) => HTMLElement[]} */
export function findingRows(findings, select) {
  if (findings.length === 0) return [note("Both dialects show the same page.")];
  const rows = findings.slice(0, MOST_ROWS).map(({ rule, message, suggestion, position }) => {
    const { start, end } = position;
    const detail = suggestion ? `${message}; ${suggestion}` : message;
    return row(`${start.line}:${start.column} ${rule}`, detail, () =>
      select(start.offset, end.offset),
    );
  });
  const left = findings.length - rows.length;
  return left > 0 ? [...rows, note(`And ${left} more.`)] : rows;
}

/** @type {(root: Nodes, select: Select) => HTMLElement[]} */
export function treeRows(root, select) {
  const rows = [];
  const waiting = [{ node: root, depth: 0 }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (rows.length === MOST_ROWS) return [...rows, note("The other nodes are not shown.")];
    const { node, depth } = next;
    const [start = 0, end = 0] = [node.position?.start.offset, node.position?.end.offset];
    const item = row(node.type, `${start}–${end} ${summary(node)}`, () => select(start, end));
    item.style.paddingLeft = `${2 * depth}ch`;
    rows.push(item);
    const children = "children" in node ? [...node.children].reverse() : [];
    for (const child of children) waiting.push({ node: child, depth: depth + 1 });
  }
  return rows;
}

/** @type {(node: Nodes) => string} */
function summary(node) {
  if ("depth" in node) return `level ${node.depth}`;
  const value = "value" in node ? node.value : "url" in node ? node.url : undefined;
  if (value === undefined) return "";
  return JSON.stringify(value.slice(0, LONGEST_VALUE)) + (value.length > LONGEST_VALUE ? "…" : "");
}
