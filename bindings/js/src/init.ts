// Loads the WebAssembly module where it cannot be read at once, as in a browser.

import { isLoaded, useModule } from "./keeper.js";

let compiling: Promise<void> | undefined;

/**
 * Loads the WebAssembly module, which by default is fetched from beside this file. Node needs no
 * such call. Once the module is loaded, further calls do nothing.
 *
 * @param source A URL, a `Response`, bytes or a `WebAssembly.Module`, or a promise of one.
 */
export async function init(source?: string | object): Promise<void> {
  if (isLoaded()) return;
  compiling ??= compile(source ?? new URL("./spanmark.wasm", import.meta.url))
    .then(useModule)
    .finally(() => {
      compiling = undefined;
    });
  return compiling;
}

async function compile(given: string | object): Promise<WebAssembly.Module> {
  let source = await given;
  if (source instanceof WebAssembly.Module) return source;
  if (typeof source === "string" || source instanceof URL) source = await fetch(source);
  if (!(source instanceof Response)) return WebAssembly.compile(source as BufferSource);
  if (!source.ok) throw new Error(`cannot load ${source.url}: status ${source.status}`);
  // Streaming lets a browser cache the compiled code, but it accepts only this media type.
  return source.headers.get("content-type") === "application/wasm"
    ? WebAssembly.compileStreaming(source)
    : WebAssembly.compile(await source.arrayBuffer());
}
