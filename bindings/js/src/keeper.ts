// Keeps an engine from one call to the next, for as long as it is worth keeping.

import type { Binary } from "./binary.js";
import type { Engine } from "./engine.js";

/** An instance's memory never shrinks, so one that has grown past this is left to the collector. */
const MOST_MEMORY_KEPT = 64 * 2 ** 20;

export class EngineKeeper {
  readonly #binary: Binary;
  #engine: Engine | undefined;

  constructor(binary: Binary) {
    this.#binary = binary;
  }

  use<T>(work: (engine: Engine) => T): T {
    if (!this.#engine || this.#engine.isBroken) this.#engine = this.#binary.newEngine();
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
