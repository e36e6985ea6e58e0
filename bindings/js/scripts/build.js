// Builds dist/: the two WebAssembly modules, and the JavaScript and types that go with them.
//
//     node scripts/build.js [--dev]
//
// With --dev, one unoptimised module is built, which has everything and serves both entries.

import { execFileSync, execSync } from "node:child_process";
import { copyFileSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { findToolchain, TARGET } from "./toolchain.js";

const RUSTFLAGS = [
  "-Ctarget-feature=+simd128",
  // The others keep the modules small, with `opt-level` in Cargo.toml.
  "-Clink-arg=--compress-relocations",
  "-Clink-arg=--strip-debug",
  "-Cllvm-args=-inlinehint-threshold=80",
].join(" ");

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const { dev } = parseArgs({ options: { dev: { type: "boolean" } } }).values;
const targetFolder = process.env.CARGO_TARGET_DIR ?? "target";
const { cargo, flags, env } = findToolchain();

/** @type {(name: string, features: string) => void} */
function buildModule(name, features) {
  const profile = dev ? [] : ["--locked", "--release"];
  const target = ["--target", TARGET, "--target-dir", targetFolder];
  execFileSync(cargo, ["build", `--features=${features}`, ...profile, ...target, ...flags], {
    stdio: "inherit",
    env: { ...process.env, ...env, RUSTFLAGS },
  });
  const built = join(targetFolder, TARGET, dev ? "debug" : "release", "spanmark_wasm.wasm");
  copyFileSync(built, join("dist", name));
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
buildModule("spanmark.wasm", dev ? "full" : "");
buildModule("spanmark-full.wasm", "full");
execSync("npx --no tsc", { stdio: "inherit" });
for (const licence of ["LICENSE-APACHE", "LICENSE-MIT"]) {
  copyFileSync(join("..", "..", licence), licence);
}
