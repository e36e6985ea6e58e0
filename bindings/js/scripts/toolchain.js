// Finds a Rust toolchain that builds for WebAssembly. It installs nothing.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

export const TARGET = "wasm32-unknown-unknown";

/** @typedef {{ cargo: string, flags: string[], env: Record<string, string> }} Toolchain */

/** @type {Toolchain} */
const ON_PATH = { cargo: "cargo", flags: [], env: {} };

/**
 * Debian's compiler has no standard library for the target, but can build one. It is named by its
 * full path, so the `cargo` that comes first on PATH stays the one for everything else.
 * @type {Toolchain}
 */
const DEBIAN = {
  cargo: "/usr/bin/cargo",
  flags: ["-Zbuild-std=std,panic_abort"],
  env: {
    RUSTC: "/usr/bin/rustc",
    RUSTC_BOOTSTRAP: "1",
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: "wasm-ld-22",
  },
};
const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "lld-22"];

/** @type {(command: string, args: string[]) => string} */
function outputOf(command, args) {
  return spawnSync(command, args, { encoding: "utf8" }).stdout?.trim() ?? "";
}

/** @returns {boolean} */
function hasTarget() {
  return existsSync(outputOf("rustc", ["--print", "target-libdir", "--target", TARGET]));
}

/** @returns {boolean} */
function hasDebianPackages() {
  const listed = outputOf("dpkg-query", ["--status", ...DEBIAN_PACKAGES]);
  return listed.match(/^Status: .* installed$/gm)?.length === DEBIAN_PACKAGES.length;
}

/** @returns {Toolchain} */
export function findToolchain() {
  if (hasTarget()) return ON_PATH;
  if (hasDebianPackages()) return DEBIAN;
  throw new Error(
    `No Rust toolchain here builds for ${TARGET}. Run one of these:\n` +
      `  rustup target add ${TARGET}\n` +
      `  sudo apt-get install ${DEBIAN_PACKAGES.join(" ")}`,
  );
}
