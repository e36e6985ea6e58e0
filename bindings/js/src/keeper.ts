// Keeps the compiled WebAssembly module, and the engines that run it.

import { type Decode, decodeUtf8, Engine } from "./engine.js";

/** An instance's memory never shrinks, so one that has grown past this is left to the collector. */
const MOST_MEMORY_KEPT = 64 * 2 ** 20;

let newEngine: (() => Engine) | undefined;

export function isLoaded(): boolean {
  return newEngine !== undefined;
}

export function useModule(module: WebAssembly.Module, decode: Decode = decodeUtf8): void {
  newEngine = () => new Engine(module, decode);
}

/** Holds an engine from one call to the next, for as long as it is worth keeping. */
export class EngineKeeper {
  #engine: Engine | undefined;

  use<T>(work: (engine: Engine) => T): T {
    if (!newEngine) throw new Error("spanmark is not loaded: call `await init()` first");
    if (!this.#engine || this.#engine.isBroken) this.#engine = newEngine();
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
