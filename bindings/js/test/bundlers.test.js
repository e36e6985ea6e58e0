import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import * as esbuild from "esbuild";
import { chromium } from "playwright-core";
import sirv from "sirv";
import * as vite from "vite";
import { CHROMIUM, withoutBrowser } from "./support.js";

const PACKAGE = fileURLToPath(new URL(".", import.meta.resolve("spanmark/package.json")));
const WASM = join(PACKAGE, "dist", "spanmark.wasm");
const HTML = "<p><em>é</em></p>\n";

const scratch = mkdtempSync(join(tmpdir(), "spanmark-"));
after(() => rmSync(scratch, { recursive: true }));

const emptyFolder = () => mkdtempSync(join(scratch, "folder-"));

/** A folder in which the package is installed, and whose main.js is `code`. */
function project(code) {
  const folder = emptyFolder();
  for (const name of ["package.json", "dist"]) {
    cpSync(join(PACKAGE, name), join(folder, "node_modules", "spanmark", name), {
      recursive: true,
    });
  }
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(join(folder, "main.js"), code);
  return folder;
}

function run(...args) {
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  return stdout + stderr;
}

const FOR_NODE = `
  import { readFileSync } from "node:fs";
  import { init, toHtml } from "spanmark";
  const [how, source] = process.argv.slice(2);
  const sources = { text: () => source, url: () => new URL(source), bytes: () => readFileSync(source) };
  Promise.resolve(how && init(sources[how]?.()))
    .then(() => toHtml("*é*"))
    .catch((error) => error.message)
    .then((text) => process.stdout.write(text));`;

test("in Node, init prefers the package's own file to a URL that is for a browser", () => {
  assert.equal(run(join(project(FOR_NODE), "main.js"), "text", "/assets/none.wasm"), HTML);
});

for (const [format, name] of Object.entries({ esm: "bundle.mjs", cjs: "bundle.cjs" })) {
  test(`an esbuild bundle for Node, as ${format}, finds its module or takes it`, async () => {
    const folder = project(FOR_NODE);
    const outfile = join(folder, "out", name);
    const entryPoints = [join(folder, "main.js")];
    const built = await esbuild.build({
      entryPoints,
      outfile,
      format,
      bundle: true,
      platform: "node",
    });
    assert.deepEqual(built.warnings, []);
    assert.equal(run(outfile), HTML);
    assert.equal(run(outfile, "nothing"), HTML);

    const elsewhere = emptyFolder();
    const deployed = join(elsewhere, name);
    copyFileSync(outfile, deployed);
    assert.match(
      run(deployed),
      /^spanmark cannot find .*spanmark\.wasm beside the bundle, .*await init\(source\)/,
    );
    assert.match(run(deployed, "text", "none.wasm"), /^ENOENT.*none\.wasm/);
    assert.equal(run(deployed, "text", WASM), HTML);
    assert.equal(run(deployed, "url", pathToFileURL(WASM).href), HTML);
    assert.equal(run(deployed, "bytes", WASM), HTML);
    copyFileSync(WASM, join(elsewhere, "spanmark.wasm"));
    assert.equal(run(deployed), HTML);
  });
}

test("a Vite build for a server works with the package bundled in", async () => {
  const root = project(FOR_NODE);
  await vite.build({
    root,
    logLevel: "silent",
    build: { ssr: "main.js" },
    ssr: { noExternal: true },
  });
  assert.equal(run(join(root, "dist", "main.js")), HTML);
});

describe("in a browser", { skip: withoutBrowser }, () => {
  let browser;
  before(async () => {
    browser = await chromium.launch({ executablePath: CHROMIUM });
  });
  after(() => browser?.close());

  function site(code, script = "main.js") {
    const root = project(code);
    const page = `<meta charset="utf-8"><script type="module" src="/${script}"></script>`;
    writeFileSync(join(root, "index.html"), page);
    return root;
  }

  async function shownAt(server) {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.locator("p").waitFor();
    return page.innerHTML("body");
  }

  async function shownFrom(folder, t) {
    const server = createServer(sirv(folder));
    t.after(() => server.close());
    await once(server.listen(0, "127.0.0.1"), "listening");
    return shownAt(server);
  }

  for (const entry of ["spanmark", "spanmark/full"]) {
    test(`a Vite build of ${entry} brings its module along`, async (t) => {
      const root = site(`import { init, toHtml } from "${entry}";
        await init();
        document.body.innerHTML = toHtml("*é*", { sanitize: ${entry !== "spanmark"} });`);
      await vite.build({ root, logLevel: "silent" });
      const assets = readdirSync(join(root, "dist", "assets"));
      assert.equal(assets.filter((name) => name.endsWith(".wasm")).length, 1);
      assert.equal(await shownFrom(join(root, "dist"), t), HTML);
    });
  }

  test("a function of the full module says that it needs that entry's init", async (t) => {
    const root = site(`import { init, links, toHtml } from "spanmark";
      import * as full from "spanmark/full";
      const tryLinks = () => { try { return links("[a](b)").destinations[0].url; } catch (error) { return error.message; } };
      await init();
      const before = tryLinks();
      await full.init();
      document.body.innerHTML = toHtml(before + " " + tryLinks());`);
    await vite.build({ root, logLevel: "silent" });
    assert.match(
      await shownFrom(join(root, "dist"), t),
      /^<p>spanmark\/full is not loaded.* b<\/p>/,
    );
  });

  test("Vite's development server finds the module", async (t) => {
    const root = site(`import { init, toHtml } from "spanmark";
      await init();
      document.body.innerHTML = toHtml("*é*");`);
    const options = { root, logLevel: "silent", server: { host: "127.0.0.1" } };
    const server = await (await vite.createServer(options)).listen();
    t.after(() => server.close());
    assert.equal(await shownAt(server.httpServer), HTML);
  });

  test("an esbuild bundle takes the module as a file", async (t) => {
    const code = `import { init, toHtml } from "spanmark";
      import url from "spanmark/spanmark.wasm";
      await init(url);
      document.body.innerHTML = toHtml("*é*");`;
    const root = site(code, "bundle.js");
    await esbuild.build({
      entryPoints: [join(root, "main.js")],
      outfile: join(root, "bundle.js"),
      format: "esm",
      bundle: true,
      loader: { ".wasm": "file" },
    });
    assert.equal(await shownFrom(root, t), HTML);
  });
});
