// Opens the files of the installed package in Chromium.

import { once } from "node:events";
import { createServer } from "node:http";
import { after, before } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import sirv from "sirv";
import { CHROMIUM } from "./support.js";

/** Serves the package during the suite that calls it, and returns what opens a path in a new page. */
export function servePackage() {
  const folder = fileURLToPath(new URL(".", import.meta.resolve("spanmark/package.json")));
  const server = createServer(sirv(folder, { dev: true }));
  let browser;

  before(async () => {
    await once(server.listen(0, "127.0.0.1"), "listening");
    browser = await chromium.launch({ executablePath: CHROMIUM });
  });

  after(async () => {
    await browser?.close();
    server.close();
  });

  return async (path) => {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/${path}`);
    return page;
  };
}
