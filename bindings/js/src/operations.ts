// Carries out the functions of `api.ts` on one module.

import type { Root } from "mdast";
import type { Api } from "./api.js";
import {
  CHECK_OPTIONS,
  checkedAnswer,
  checkedFunction,
  checkedString,
  FORMAT_OPTIONS,
  HTML_OPTIONS,
  LINT_OPTIONS,
  MIGRATE_OPTIONS,
  OPTIONS,
  settings,
} from "./arguments.js";
import type { Binary } from "./binary.js";
import type { Callback, Engine, Operation } from "./engine.js";
import { FrontMatterError } from "./errors.js";
import { hooksOf } from "./hooks.js";
import { EngineKeeper } from "./keeper.js";
import type { FullOptions } from "./options.js";
import { readRecords } from "./records.js";

function request(
  engine: Engine,
  operation: Operation,
  text: string,
  spelled: string[],
  callback?: Callback,
): string {
  engine.configure(spelled);
  return engine.request((wasm) => wasm[operation](), [checkedString(text, "text")], callback);
}

export function operationsOn(binary: Binary): Omit<Api<FullOptions>, "init"> {
  const keeper = new EngineKeeper(binary);

  function run(operation: Operation, text: string, spelled: string[], callback?: Callback): string {
    return keeper.use((engine) => request(engine, operation, text, spelled, callback));
  }

  return {
    toHtml: (text, options) =>
      run("to_html", text, settings(options, HTML_OPTIONS), hooksOf(options)),
    escapeHtml: (text) => run("escape_html", text, []),
    toText: (text, options) => run("to_text", text, settings(options, OPTIONS)),
    headings: (text, options) => JSON.parse(run("headings", text, settings(options, OPTIONS))),
    links: (text, options) => JSON.parse(run("links", text, settings(options, OPTIONS))),
    format: (text, options) => run("format", text, settings(options, FORMAT_OPTIONS)),
    lint: (text, options) => JSON.parse(run("lint", text, settings(options, LINT_OPTIONS))),
    syntaxErrors: (text, options) =>
      JSON.parse(run("syntax_errors", text, settings(options, OPTIONS))),
    check: (text, options) => JSON.parse(run("check", text, settings(options, CHECK_OPTIONS))),

    parse(text, options) {
      const spelled = settings(options, OPTIONS);
      return keeper.use((engine) => {
        const reply = request(engine, "parse", text, spelled);
        return readRecords(engine.records, JSON.parse(reply), text) as Root;
      });
    },

    frontMatter(text, options) {
      const { data, finding } = JSON.parse(run("front_matter", text, settings(options, OPTIONS)));
      if (finding) throw new FrontMatterError(finding);
      return data;
    },

    replaceDestinations(text, replace, options) {
      checkedFunction(replace, "replace");
      const spelled = ["allowHtml", "true", ...settings(options, OPTIONS)];
      return run("replace_destinations", text, spelled, (destination) =>
        checkedAnswer(replace(JSON.parse(destination)), "replace"),
      );
    },

    migrate(text, options) {
      const spelled = settings(options, MIGRATE_OPTIONS);
      checkedString(options?.into, "into");
      return JSON.parse(run("migrate", text, spelled));
    },
  };
}
