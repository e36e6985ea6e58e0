// Reads and writes strings in a module's memory, as UTF-8.

/** A view of the memory, which is empty once that has grown. */
export interface Strings {
  readonly bytes: Uint8Array;
  /** A byte-order mark is kept. */
  read(start: number, end: number): string;
  /** Gives the count of bytes written. A lone surrogate becomes U+FFFD, which is one unit too. */
  write(text: string, start: number, capacity: number): number;
}

export type StringsIn = (memory: ArrayBuffer) => Strings;

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export const webStrings: StringsIn = (memory) => {
  const bytes = new Uint8Array(memory);
  return {
    bytes,
    read: (start, end) => decoder.decode(bytes.subarray(start, end)),
    write: (text, start, capacity) =>
      encoder.encodeInto(text, bytes.subarray(start, start + capacity)).written,
  };
};
