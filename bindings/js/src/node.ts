// The entry for Node, which can read the module at once and so needs no call to `init`.

import { isAscii, transcode } from "node:buffer";
import { readFileSync } from "node:fs";
import { decodeUtf8 } from "./engine.js";
import { useModule } from "./keeper.js";

/** Below this many bytes, the buffer that `transcode` makes costs more than it saves. */
const WORTH_TRANSCODING = 1024;

/** In Node, `TextDecoder` takes three times as long as `transcode` on text that is not all ASCII. */
function decode(bytes: Uint8Array): string {
  if (bytes.length < WORTH_TRANSCODING || isAscii(bytes)) return decodeUtf8(bytes);
  return transcode(bytes, "utf8", "utf16le").toString("utf16le");
}

const wasm = readFileSync(new URL("./spanmark.wasm", import.meta.url));
useModule(new WebAssembly.Module(wasm), decode);

export * from "./index.js";
