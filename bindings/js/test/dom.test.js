import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { servePackage } from "./pages.js";
import { withoutBrowser } from "./support.js";

const ANSWER = `# Title

1. **One** and more
   - within

2. Two \\(x\\)

| a | b |
|--:|---|
| [c] | 😀 |

\`\`\`js
${"a very long line of code, ".repeat(20)}
more
\`\`\`

> Said[^1]

[c]: /c
[^1]: Note
`;

describe("in a page", { skip: withoutBrowser }, () => {
  const open = servePackage();

  /** A page with the globals `spanmark`, `dom` and `element`. */
  async function emptyPage() {
    const page = await open("package.json");
    await page.evaluate(async () => {
      [window.spanmark, window.dom] = [
        await import("/dist/index.js"),
        await import("/dist/dom.js"),
      ];
      window.element = document.createElement("div");
      document.body.replaceChildren(element);
    });
    return page;
  }

  for (const [name, text] of Object.entries({
    "an answer": ANSWER,
    "a long list that turns loose": `${"- an *item* of it\n  - within\n".repeat(80)}\n- a\n- b`,
    "a long fence": `\`\`\`\n${"a < line\n".repeat(300)}\`\`\`\nafter`,
    "a long table": `|a|b|\n|-|-|\n${"|[c]|*d*|\n".repeat(90)}\n[c]: /c\n`,
    "a long quote": `${"> a line of *it*\n".repeat(120)}>\n> ${"word ".repeat(400)}\n> ===\n`,
  })) {
    test(`each frame of ${name} is that of the live document`, async () => {
      const page = await emptyPage();
      const difference = await page.evaluate(async (text) => {
        const view = await dom.MarkdownView.create(element);
        const live = new spanmark.LiveDocument({ dialect: "chat", streaming: true });
        const expected = document.createElement("div");
        for (const piece of [...text.match(/.{1,7}/gs), undefined]) {
          for (const it of [view, live]) piece ? it.push(piece) : it.finish();
          expected.innerHTML = live.blocks().reduce((html, block) => html + block.html, "");
          if (element.innerHTML !== expected.innerHTML)
            return [element.innerHTML, expected.innerHTML];
        }
        return ["", ""];
      }, text);
      assert.equal(...difference);
    });
  }

  test("a selection and a scroll position survive, though a list turns loose", async () => {
    const page = await emptyPage();
    const seen = await page.evaluate(async (text) => {
      const view = await dom.MarkdownView.create(element);
      const pushUpTo = (end) => {
        while (view.text.length < end) view.push(text[view.text.length]);
      };
      pushUpTo(text.indexOf("- within"));
      const strong = element.querySelector("strong");
      getSelection().setBaseAndExtent(strong.firstChild, 1, strong.nextSibling, 4);
      pushUpTo(text.indexOf("more\n```"));
      const code = element.querySelector("pre");
      code.parentNode.before(
        Object.assign(document.createElement("style"), { innerHTML: "pre { overflow: auto }" }),
      );
      code.scrollLeft = 50;
      pushUpTo(text.length);
      view.finish();
      return [`${getSelection()}`, strong.parentNode.nodeName, strong.isConnected, code.scrollLeft];
    }, ANSWER);
    assert.deepEqual(seen, ["ne and", "P", true, 50]);
  });

  test("a push into a long block parses only its end", async () => {
    const page = await emptyPage();
    const longest = await page.evaluate(async () => {
      const { set } = Object.getOwnPropertyDescriptor(Element.prototype, "innerHTML");
      let longest = 0;
      Object.defineProperty(HTMLTemplateElement.prototype, "innerHTML", {
        set(html) {
          longest = Math.max(longest, html.length);
          set.call(this, html);
        },
      });
      for (const [start, line] of [
        ["```\n", "code\n"],
        ["", "- a\n"],
        ["a|b\n-|-\n", "c|d\n"],
        ["", "> a b\n"],
      ]) {
        const view = await dom.MarkdownView.create(element);
        for (const piece of [start, ...Array(1000).fill(line)]) view.push(piece);
      }
      return longest;
    });
    assert.ok(longest > 0 && longest < 1200, `${longest}`);
  });

  test("only whole pictures from allowed hosts are fetched, and other links lead nowhere", async () => {
    const [page, fetched] = [await emptyPage(), []];
    await page.route(/\.test\//, (route) => {
      fetched.push(route.request().url());
      return route.fulfill({ body: "" });
    });
    const links = await page.evaluate(async () => {
      const pictures = [
        "https://a.good.test/whole.png",
        "https://bad.test/?secret",
        "//notgood.test/",
      ];
      const links = [
        "https://good.test/",
        "https://good.test@bad.test/",
        "mailto:a@b.test",
        "#a",
        "/own",
      ];
      const text = `${pictures.map((url) => `![a](${url})`)} ${links.map((url) => `[a](${url})`)}`;
      const limits = { imageHosts: ["*.good.test"], linkHosts: ["GOOD.test"] };
      await dom.streamInto(
        element,
        (async function* () {
          yield* text;
        })(),
        limits,
      );
      await Promise.allSettled([...element.querySelectorAll("img")].map((it) => it.decode()));
      return [...element.querySelectorAll("a")].map((link) => link.getAttribute("href"));
    });
    assert.deepEqual(fetched, ["https://a.good.test/whole.png"]);
    assert.deepEqual(links, ["https://good.test/", null, null, "#a", "/own"]);
    const withUrl = () => new dom.MarkdownView(element, { linkHosts: ["https://good.test"] });
    await assert.rejects(page.evaluate(withUrl), /linkHosts takes names such as/);
  });

  test("a response is read, sanitised and finished, whichever byte a piece ends with", async () => {
    const page = await emptyPage();
    const html = await page.evaluate(async () => {
      const bytes = new TextEncoder().encode(
        "é <b onclick=a>😀</b> <img srcset='/a 1x,//bad.test/ 2x'> *a",
      );
      const body = new ReadableStream({
        start(controller) {
          for (const byte of bytes) controller.enqueue(Uint8Array.of(byte));
          controller.close();
        },
      });
      const options = { entry: await import("/dist/full.js"), sanitize: true, imageHosts: [] };
      await dom.streamInto(element, new Response(body), options);
      return element.innerHTML;
    });
    assert.match(html, /^<p>é <b>😀<\/b> <img( data-blocked="")?> \*a<\/p>\n$/);
  });

  test("freeing a view cancels its source", async () => {
    const page = await emptyPage();
    const wasCancelled = await page.evaluate(async () => {
      let wasCancelled = false;
      const view = await dom.MarkdownView.create(element);
      const reading = view.read(
        new ReadableStream({
          cancel: () => {
            wasCancelled = true;
          },
        }),
      );
      view.free();
      await reading;
      return wasCancelled;
    });
    assert.ok(wasCancelled);
  });

  test("the React component follows its props, and keeps its nodes", async () => {
    const contents = `
      import { createElement, StrictMode } from "react";
      import { createRoot } from "react-dom/client";
      import { Markdown } from "spanmark/react";
      const root = createRoot(element);
      window.render = (props) => {
        const all = { ...props, id: "answer", options: { linkHosts: [] } };
        root.render(createElement(StrictMode, null, createElement(Markdown, all)));
      };`;
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
      define: { "import.meta.url": "wasmFolder" },
      bundle: true,
      write: false,
    });
    const page = await emptyPage();
    await page.addScriptTag({
      content: `var wasmFolder = origin + "/dist/"; ${outputFiles[0].text}`,
    });
    const shows = async (props, html) => {
      await page.evaluate((props) => render(props), props);
      await page.waitForFunction((html) => window.answer?.innerHTML === html, html);
    };
    await shows({ text: "# a\n**b", streaming: true }, "<h1>a</h1>\n<p><strong>b</strong></p>\n");
    const heading = await page.$("h1");
    await shows({ text: "# a\n**b c", streaming: false }, "<h1>a</h1>\n<p>**b c</p>\n");
    assert.ok(await heading.evaluate((it) => it.isConnected));
    await shows({ text: "*d", streaming: true }, "<p><em>d</em></p>\n");
  });
});
