import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

test("the declarations compile without the types of Node or of a browser", () => {
  const declarations = fileURLToPath(new URL("index.d.ts", import.meta.resolve("spanmark")));
  const tsc = fileURLToPath(new URL("bin/tsc", import.meta.resolve("typescript/package.json")));
  const flags = "--ignoreConfig --noEmit --strict --lib es2022 --module nodenext".split(" ");
  const { status, stdout } = spawnSync(process.execPath, [tsc, ...flags, declarations], {
    encoding: "utf8",
  });
  assert.deepEqual([status, stdout], [0, ""]);
});
