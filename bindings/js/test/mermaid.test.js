import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { escapeHtml, toHtml } from "spanmark";
import { CHROMIUM, withoutBrowser } from "./support.js";

test("Mermaid draws what its recipe writes", { skip: withoutBrowser }, async (t) => {
  const browser = await chromium.launch({ executablePath: CHROMIUM });
  t.after(() => browser.close());
  const page = await browser.newPage();
  const code = ({ value }) => `<pre class="mermaid">${escapeHtml(value)}</pre>`;
  const path = fileURLToPath(import.meta.resolve("mermaid/dist/mermaid.min.js"));
  await page.setContent(toHtml('```mermaid\ngraph LR; A["a & b"]-->B\n```', { hooks: { code } }));
  await page.addScriptTag({ path });
  await page.evaluate("mermaid.run()");
  assert.deepEqual(await page.locator("svg .node").allTextContents(), ["a & b", "B"]);
});
