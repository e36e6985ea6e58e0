// A WebAssembly module of the package, and the ways to load it.

import { Engine } from "./engine.js";
import { type StringsIn, webStrings } from "./strings.js";

/** What Node can do and a browser cannot. */
export interface Host {
  /** The bytes of the file of this name beside the running code, if it is there. */
  readBeside(name: string): BufferSource | undefined;
  /** The same, or else the installed package's file. It throws if there is neither. */
  find(name: string): BufferSource;
  read(address: string | URL): Promise<Response | BufferSource>;
  stringsIn: StringsIn;
}

let host: Host | undefined;

export function setHost(node: Host): void {
  host = node;
}

export class Binary {
  /** The entry of the package whose `init` loads it. */
  readonly #entry: string;
  readonly #name: string;
  #module: WebAssembly.Module | undefined;
  #compiling: Promise<void> | undefined;

  constructor(entry: string, name: string) {
    this.#entry = entry;
    this.#name = name;
  }

  /** @param locate Gives the default source. A bundle for Node may throw in it, and never calls it. */
  async init(source: string | object | undefined, locate: () => URL): Promise<void> {
    if (this.#module) return;
    // In Node the package's own file comes first, so code may pass a URL that is for its browser.
    const choose = () => host?.readBeside(this.#name) ?? source ?? this.#find() ?? locate();
    this.#compiling ??= compile(choose())
      .then((module) => {
        this.#module = module;
      })
      .finally(() => {
        this.#compiling = undefined;
      });
    return this.#compiling;
  }

  newEngine(): Engine {
    const bytes = this.#module ? undefined : this.#find();
    if (bytes) this.#module = new WebAssembly.Module(bytes);
    if (!this.#module) throw new Error(`${this.#entry} is not loaded: call \`await init()\` first`);
    return new Engine(this.#module, host?.stringsIn ?? webStrings);
  }

  #find(): BufferSource | undefined {
    try {
      return host?.find(this.#name);
    } catch (cause) {
      const advice = `copy spanmark/${this.#name} beside the bundle, or first call \`await init(source)\``;
      throw new Error(`${this.#entry} cannot find its module: ${advice}`, { cause });
    }
  }
}

export const MAIN = new Binary("spanmark", "spanmark.wasm");
export const FULL = new Binary("spanmark/full", "spanmark-full.wasm");

async function compile(given: string | object): Promise<WebAssembly.Module> {
  let source = await given;
  if (source instanceof WebAssembly.Module) return source;
  if (typeof source === "string" || source instanceof URL) {
    source = await (host ? host.read(source) : fetch(source));
  }
  if (!(source instanceof Response)) return WebAssembly.compile(source as BufferSource);
  if (!source.ok) throw new Error(`cannot load ${source.url}: status ${source.status}`);
  // Streaming lets a browser cache the compiled code, but it accepts only this media type.
  return source.headers.get("content-type") === "application/wasm"
    ? WebAssembly.compileStreaming(source)
    : WebAssembly.compile(await source.arrayBuffer());
}
