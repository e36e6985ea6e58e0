// Builds mdast's objects from the flat records of `wasm/records.rs`, which explains each step.

const START_NODE = 0;
const SLICE = 1;
const VALUE = 2;
const START_LIST = 3;
const END_LIST = 4;

export interface Records {
  words: Int32Array;
  /** The types and keys, by their numbers. */
  names: readonly string[];
}

interface Fields {
  [key: string]: unknown;
}

/**
 * @param values Those that the records refer to. Any more are left alone.
 * @param source The string that they refer to slices of.
 */
export function readRecords({ words, names }: Records, values: unknown[], source: string): unknown {
  const listStarts: number[] = [];
  const listKeys: string[] = [];
  // Nodes wait here for the end of their list, so that each array is made once, at its size.
  const waiting: Fields[] = [];
  let count = 0;
  let node: Fields = {};
  let used = 0;
  for (let at = 0; at < words.length; ) {
    const word = words[at++] as number;
    const step = word & 0xff;
    const name = names[word >> 8] as string;
    if (step === START_NODE) {
      // An empty literal has room for four fields, where `{ type }` would have it for one.
      node = {};
      node.type = name;
      waiting[count++] = node;
    } else if (step === SLICE || step === VALUE) {
      const value = step === SLICE ? source.slice(words[at++], words[at++]) : values[used++];
      // A store by a constant name is several times as fast, so the commonest two have their own.
      if (name === "value") node.value = value;
      else node[name] = value;
    } else if (step === START_LIST) {
      listStarts.push(count);
      listKeys.push(name);
    } else if (step === END_LIST) {
      const start = listStarts.pop() as number;
      const key = listKeys.pop() as string;
      const list = waiting.slice(start, count);
      count = start;
      node = waiting[start - 1] as Fields;
      if (key === "children") node.children = list;
      else node[key] = list;
    } else {
      node.position = {
        start: { line: words[at++], column: words[at++], offset: words[at++] },
        end: { line: words[at++], column: words[at++], offset: words[at++] },
      };
    }
  }
  return waiting[0];
}
