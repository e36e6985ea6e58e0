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
  readonly #name: string;
  /** A function, since a bundle for Node may have no `import.meta.url`, and must not throw for it. */
  readonly #locate: () => URL;
  #module: WebAssembly.Module | undefined;
  #compiling: Promise<void> | undefined;

  constructor(name: string, locate: () => URL) {
    this.#name = name;
    this.#locate = locate;
  }

  async init(source?: string | object): Promise<void> {
    if (this.#module) return;
    this.#compiling ??= compile(this.#choose(source))
      .then((module) => {
        this.#module = module;
      })
      .finally(() => {
        this.#compiling = undefined;
      });
    return this.#compiling;
  }

  newEngine(): Engine {
    if (host) this.#module ??= new WebAssembly.Module(host.find(this.#name));
    if (!this.#module) throw new Error("spanmark is not loaded: call `await init()` first");
    return new Engine(this.#module, host?.stringsIn ?? webStrings);
  }

  /** In Node the package's own file comes first, so code may pass a URL that is for its browser. */
  #choose(source: string | object | undefined): string | object {
    return host?.readBeside(this.#name) ?? source ?? host?.find(this.#name) ?? this.#locate();
  }
}

/** Bundlers find a file by this form of `new URL`. */
export const MAIN = new Binary("spanmark.wasm", () => new URL("./spanmark.wasm", import.meta.url));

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
