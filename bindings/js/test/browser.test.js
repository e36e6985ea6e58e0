import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { toHtml } from "spanmark";
import { servePackage } from "./pages.js";
import { withoutBrowser } from "./support.js";

/** @import { Page } from "playwright-core" */

describe("in a browser", { skip: withoutBrowser }, () => {
  const open = servePackage();

  /** @type {(text: string) => Promise<Page>} */
  async function playgroundWith(text) {
    const page = await open("playground/");
    await page.locator("#preview h1").waitFor();
    await page.fill("#source", text);
    return page;
  }

  /** @type {(page: Page) => Promise<string>} */
  const shown = (page) => page.innerHTML("#preview");

  /** @type {(page: Page) => Promise<string>} */
  const selected = (page) =>
    page.$eval("#source", (area) => area.value.slice(area.selectionStart, area.selectionEnd));

  for (const kind of ["nothing", "url", "response", "bytes", "module"]) {
    test(`the package works after init with ${kind}, and says so before`, async () => {
      const page = await open("package.json");
      const [early, missing, html] = await page.evaluate(async (kind) => {
        const { init, toHtml } = await import("/dist/index.js");
        const url = "/dist/spanmark.wasm";
        const bytes = await (await fetch(url)).arrayBuffer();
        const sources = {
          url,
          bytes,
          response: new Response(bytes),
          module: WebAssembly.compile(bytes),
        };
        const early = await Promise.resolve("a").then(toHtml).catch(String);
        const missing = await init("/missing.wasm").catch(String);
        await Promise.all([init(sources[kind]), init(sources[kind])]);
        return [early, missing, toHtml("*é😀*")];
      }, kind);
      assert.match(early, /await init\(\)/);
      assert.match(missing, /missing\.wasm: status 404/);
      assert.equal(html, "<p><em>é😀</em></p>\n");
    });
  }

  test("typing in the playground patches only the block that changes", async () => {
    const page = await playgroundWith("# Title\n\n😀");
    const heading = await page.$("#preview h1");
    await page.locator("#source").pressSequentially(" *b*\n\n- c");
    assert.equal(await shown(page), toHtml("# Title\n\n😀 *b*\n\n- c"));
    await page.fill("#source", "# Title\n\n😁 *b*\n\n- c");
    assert.equal(await shown(page), toHtml("# Title\n\n😁 *b*\n\n- c"));
    assert.equal(await heading.evaluate((element) => element.isConnected), true);
  });

  test("a replay shows no syntax on its way to the same page", async () => {
    const text = "Some **bold words** and `a piece of code`.";
    const page = await playgroundWith(text);
    await page.$eval("#preview", (preview) => {
      window.seen = [];
      const record = () => window.seen.push(preview.textContent.trim());
      new MutationObserver(record).observe(preview, { subtree: true, characterData: true });
    });
    await page.click("#replay");
    await page.waitForFunction(() => window.seen.length > 4);
    await page.waitForFunction(() => document.querySelector("#preview").textContent.includes("."));
    for (const frame of await page.evaluate(() => window.seen)) {
      assert.ok("Some bold words and a piece of code.".startsWith(frame), frame);
    }
    assert.equal(await shown(page), toHtml(text));
  });

  test("the page follows the dialect", async () => {
    const page = await playgroundWith("_a_");
    assert.equal(await shown(page), "<p>_a_</p>\n");
    await page.selectOption("#dialect", "gfm");
    assert.equal(await shown(page), "<p><em>a</em></p>\n");
  });

  test("a click on the page, a finding or a node selects its source", async () => {
    const page = await playgroundWith("# 😀 [link](/away)\n\n- one\n- 😀 two\n\n😀 _three_ `four`");
    for (const [target, source] of [
      ["#preview a", "# 😀 [link](/away)"],
      ["#preview li:last-child", "- 😀 two"],
      ["#findings button:has-text('6:4 underscore-emphasis')", "_three_"],
      ["#tree button:has-text('inlineCode'):has-text('four')", "`four`"],
    ]) {
      await page.click(target);
      assert.equal(await selected(page), source);
    }
  });

  test("raw HTML stays text, and a limit is a message from which the page recovers", async () => {
    const page = await playgroundWith("<b>a</b>");
    await page.fill("#source", ">".repeat(2000));
    assert.match(await page.textContent("#problem"), /nesting is deeper/);
    assert.equal(await shown(page), "<p>&lt;b&gt;a&lt;/b&gt;</p>\n");
    await page.fill("#source", "b");
    assert.deepEqual([await shown(page), await page.textContent("#problem")], ["<p>b</p>\n", ""]);
  });
});
