// The entry for Node, which can read the module at once and so needs no call to `init`.

import { readFileSync } from "node:fs";
import { useModule } from "./keeper.js";

useModule(new WebAssembly.Module(readFileSync(new URL("./spanmark.wasm", import.meta.url))));

export * from "./index.js";
