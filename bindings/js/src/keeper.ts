// Compiles the WebAssembly module once, and keeps the engines that run it.

import { Engine } from "./engine.js";

/** Where `spanmark.wasm` is, or what it holds. */
export type WasmSource = string | URL | Response | BufferSource | WebAssembly.Module;

/** An instance's memory never shrinks, so one that has grown past this is left to the collector. */
const MOST_MEMORY_KEPT = 64 * 2 ** 20;

let compiled: WebAssembly.Module | undefined;
let compiling: Promise<void> | undefined;

/**
 * Loads the WebAssembly module, which by default is fetched from beside this file. Node needs no
 * such call. Once the module is loaded, further calls do nothing.
 */
export async function init(source?: WasmSource | PromiseLike<WasmSource>): Promise<void> {
  if (compiled) return;
  compiling ??= compile(source ?? new URL("./spanmark.wasm", import.meta.url))
    .then(useModule)
    .finally(() => {
      compiling = undefined;
    });
  return compiling;
}

async function compile(given: WasmSource | PromiseLike<WasmSource>): Promise<WebAssembly.Module> {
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

export function useModule(module: WebAssembly.Module): void {
  compiled = module;
}

/** Holds an engine from one call to the next, for as long as it is worth keeping. */
export class EngineKeeper {
  #engine: Engine | undefined;

  use<T>(work: (engine: Engine) => T): T {
    if (!compiled) throw new Error("spanmark is not loaded: call `await init()` first");
    if (!this.#engine || this.#engine.isBroken) this.#engine = new Engine(compiled);
    const engine = this.#engine;
    try {
      return work(engine);
    } finally {
      this.review(engine);
    }
  }

  /** Lets go of `engine` if it has grown large. */
  review(engine: Engine): void {
    if (engine === this.#engine && engine.memorySize > MOST_MEMORY_KEPT) this.#engine = undefined;
  }
}
