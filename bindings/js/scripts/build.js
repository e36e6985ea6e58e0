// Builds dist/: the WebAssembly module, and the JavaScript and types that go with it.

import { execFileSync, execSync } from "node:child_process";
import { copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { findToolchain, TARGET } from "./toolchain.js";

const RUSTFLAGS = [
  "-Ctarget-feature=+simd128",
  // The other two keep the package under 400 kB gzipped, with `opt-level` in Cargo.toml.
  "-Clink-arg=--compress-relocations",
  "-Cllvm-args=-inlinehint-threshold=80",
].join(" ");

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const targetFolder = process.env.CARGO_TARGET_DIR ?? "target";
const { cargo, flags, env } = findToolchain();
execFileSync(
  cargo,
  ["build", "--locked", "--release", "--target", TARGET, "--target-dir", targetFolder, ...flags],
  { stdio: "inherit", env: { ...process.env, ...env, RUSTFLAGS } },
);

rmSync("dist", { recursive: true, force: true });
execSync("npx --no tsc", { stdio: "inherit" });
copyFileSync(join(targetFolder, TARGET, "release", "spanmark_wasm.wasm"), "dist/spanmark.wasm");
for (const licence of ["LICENSE-APACHE", "LICENSE-MIT"]) {
  copyFileSync(join("..", "..", licence), licence);
}
