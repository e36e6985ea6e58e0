import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

/** A module in a `data:` URL can import only by full addresses. */
const withAddresses = (code) =>
  code.replaceAll(/(?<=^import .* from ")[^"]*/gm, (name) => import.meta.resolve(name));

for (const page of ["../README.md", "../../../docs/recipes.md"]) {
  test(`each example of ${page} gives the result in the comment below it`, async () => {
    const text = readFileSync(new URL(page, import.meta.url), "utf8");
    const examples = [...text.matchAll(/^```js\n(.*?)^```$/gms)];
    assert.notEqual(examples.length, 0);
    for (const [, example] of examples) {
      const checked = example.replaceAll(/^(.*);\n\/\/ (.*)$/gm, "assert.deepEqual($1, $2);");
      assert.notEqual(checked, example, "an example states no result");
      const module = withAddresses(`import assert from "node:assert/strict";\n${checked}`);
      await import(`data:text/javascript,${encodeURIComponent(module)}`);
    }
  });
}
