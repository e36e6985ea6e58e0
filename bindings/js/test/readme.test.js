import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

const readme = readFileSync(new URL("../README.md", import.meta.url), "utf8");

test("each example of the README gives the result in the comment below it", async () => {
  const examples = [...readme.matchAll(/^```js\n(.*?)^```$/gms)];
  assert.notEqual(examples.length, 0);
  for (const [, example] of examples) {
    const checked = example
      .replace('"spanmark"', JSON.stringify(import.meta.resolve("spanmark")))
      .replaceAll(/^(.*);\n\/\/ (.*)$/gm, "assert.deepEqual($1, $2);");
    const module = `import assert from "node:assert/strict";\n${checked}`;
    await import(`data:text/javascript,${encodeURIComponent(module)}`);
  }
});
