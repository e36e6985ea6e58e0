// Node can read a module at once, on first use, and so needs no call to `init`.

import { isAscii, transcode } from "node:buffer";
import { existsSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { Host } from "./binary.js";
import { decodeUtf8 } from "./engine.js";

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
    try {
      return (
        this.readBeside(name) ?? readFileSync(createRequire(here()).resolve(`spanmark/${name}`))
      );
    } catch (cause) {
      const advice = `copy spanmark/${name} there, or first call \`await init(source)\``;
      throw new Error(`spanmark cannot find ${name} beside ${here()}: ${advice}`, { cause });
    }
  },

  read(address) {
    if (/^(https?|data|blob):/i.test(`${address}`)) return fetch(address);
    return readFile(/^file:/i.test(`${address}`) ? new URL(address) : address);
  },

  /** `TextDecoder` takes three times as long as `transcode` on text that is not all ASCII. */
  decode(bytes) {
    if (bytes.length < WORTH_TRANSCODING || isAscii(bytes)) return decodeUtf8(bytes);
    return transcode(bytes, "utf8", "utf16le").toString("utf16le");
  },
};
