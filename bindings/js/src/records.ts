// Builds mdast's objects from the flat records of `wasm/records.rs`, which explains each step.

const NAME = 0;
const START_NODE = 1;
const SLICE = 2;
const VALUE = 3;
const START_LIST = 4;
const END_LIST = 5;
const END_PLACED_NODE = 7;

interface Fields {
  [key: string]: unknown;
}

/**
 * @param reply The values that the records refer to, as JSON.
 * @param source The string that they refer to slices of.
 * @returns The tree, and then the values that it did not use.
 */
export function readRecords(words: Int32Array, reply: string, source: string): unknown[] {
  const values: unknown[] = JSON.parse(reply);
  const names: string[] = [];
  const outerNodes: Fields[] = [];
  const outerLists: unknown[][] = [];
  let node: Fields = {};
  let list: unknown[] = [];
  let used = 0;
  for (let at = 0; at < words.length; ) {
    const word = words[at++] as number;
    const step = word & 0xff;
    if (step === START_NODE) {
      outerNodes.push(node);
      // An empty literal has room for four fields, where `{ type }` would have it for one.
      node = {};
      node.type = names[word >> 8];
      list.push(node);
    } else if (step === SLICE || step === VALUE) {
      const key = names[word >> 8] as string;
      const value = step === SLICE ? source.slice(words[at++], words[at++]) : values[used++];
      // A store by a constant name is several times as fast, so the commonest two have their own.
      if (key === "value") node.value = value;
      else node[key] = value;
    } else if (step === START_LIST) {
      const key = names[word >> 8] as string;
      outerLists.push(list);
      list = [];
      if (key === "children") node.children = list;
      else node[key] = list;
    } else if (step === END_LIST) {
      list = outerLists.pop() as unknown[];
    } else if (step === NAME) {
      names.push(values[used++] as string);
    } else {
      if (step === END_PLACED_NODE) {
        node.position = {
          start: { line: words[at++], column: words[at++], offset: words[at++] },
          end: { line: words[at++], column: words[at++], offset: words[at++] },
        };
      }
      node = outerNodes.pop() as Fields;
    }
  }
  return list.concat(values.slice(used));
}
