// Node can read a module at once, on first use, and so needs no call to `init`.

import { Buffer, isAscii, transcode } from "node:buffer";
import { existsSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { Host } from "./binary.js";

/** Below this many bytes, the buffer that `transcode` makes costs more than it saves. */
const WORTH_TRANSCODING = 1024;

/** This file, or the bundle that holds it, which has no `import.meta` if it is CommonJS. */
function here(): string | URL {
  return import.meta.url ?? pathToFileURL(__filename);
}

export const NODE: Host = {
  readBeside(name) {
    const file = new URL(name, here());
    return existsSync(file) ? readFileSync(file) : undefined;
  },

  find(name) {
    return this.readBeside(name) ?? readFileSync(createRequire(here()).resolve(`spanmark/${name}`));
  },

  read(address) {
    if (/^(https?|data|blob):/i.test(`${address}`)) return fetch(address);
    return readFile(/^file:/i.test(`${address}`) ? new URL(address) : address);
  },

  /** A `Buffer` costs less for each call than `TextEncoder` and `TextDecoder` do. */
  stringsIn(memory) {
    const bytes = Buffer.from(memory);
    return {
      bytes,
      write: (text, start, capacity) => bytes.write(text, start, capacity),
      read(start, end) {
        if (end - start < WORTH_TRANSCODING) return bytes.toString("utf8", start, end);
        const text = bytes.subarray(start, end);
        // Decoding takes three times as long as `transcode` on text that is not all ASCII.
        if (isAscii(text)) return text.toString("latin1");
        return transcode(text, "utf8", "utf16le").toString("utf16le");
      },
    };
  },
};
