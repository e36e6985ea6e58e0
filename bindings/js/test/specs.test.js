import assert from "node:assert/strict";
import { test } from "node:test";
import { gfmToMarkdown } from "mdast-util-gfm";
import { toHast } from "mdast-util-to-hast";
import { toMarkdown } from "mdast-util-to-markdown";
import { LiveDocument, parse, toHtml } from "spanmark";
import { examplesOf, SPECS, SUITES } from "./support.js";

const skip = SPECS ? false : "SPANMARK_SPECS does not name the folder of the spec suites";

for (const { file, count, options, labelled } of SUITES) {
  test(`${file}, whole and streamed`, { skip }, () => {
    const examples = examplesOf(file, labelled);
    assert.equal(examples.length, count);
    for (const { markdown, html } of examples) {
      assert.equal(toHtml(markdown, options), html, markdown);
      const live = new LiveDocument(options);
      for (const unit of markdown.split("")) live.push(unit);
      assert.equal(
        live
          .blocks()
          .map((block) => block.html)
          .join(""),
        html,
        markdown,
      );
    }
  });

  // remark has no syntax for spoilers.
  if (options.extensions?.includes("spoilers")) continue;
  test(`${file}, through remark's writers`, { skip }, () => {
    for (const { markdown } of examplesOf(file, labelled)) {
      const tree = parse(markdown, options);
      assert.equal(toHast(tree).type, "root", markdown);
      const written = toMarkdown(tree, { extensions: [gfmToMarkdown()] });
      assert.equal(written === "", tree.children.length === 0, markdown);
    }
  });
}
