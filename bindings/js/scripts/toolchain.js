// Finds or installs a Rust toolchain that builds for WebAssembly.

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

/**
 * Shows the command's output on standard error, since `npm pack` prints its result on the other.
 * @type {(command: string, args: string[], timeout?: number) => boolean}
 */
function succeeds(command, args, timeout) {
  return spawnSync(command, args, { stdio: ["ignore", 2, 2], timeout }).status === 0;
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

/** @returns {boolean} */
function installDebianPackages() {
  const apt = ["-qq", "-o", "DPkg::Lock::Timeout=300"];
  const install = ["install", "-y", "--no-install-recommends", "--no-remove", ...DEBIAN_PACKAGES];
  if (process.getuid?.() !== 0) return false;
  // The lists that are already there may do, so a failure to update them is not the end.
  succeeds("apt-get", [...apt, "update"]);
  return succeeds("apt-get", [...apt, ...install]);
}

/** @returns {Toolchain} */
export function findToolchain() {
  if (hasTarget()) return ON_PATH;
  if (succeeds("rustup", ["target", "add", TARGET], 90_000) && hasTarget()) return ON_PATH;
  if (hasDebianPackages() || installDebianPackages()) return DEBIAN;
  throw new Error(
    `No Rust toolchain here builds for ${TARGET}. Install rustup, or on Debian run:\n` +
      `  sudo apt-get install ${DEBIAN_PACKAGES.join(" ")}`,
  );
}
