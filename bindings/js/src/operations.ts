// The functions that take a whole text.

import type { Root } from "mdast";
import {
  CHECK_OPTIONS,
  checkedString,
  FORMAT_OPTIONS,
  MIGRATE_OPTIONS,
  OPTIONS,
  settings,
} from "./arguments.js";
import { EngineKeeper } from "./keeper.js";
import type { CheckOptions, FormatOptions, MigrateOptions, Options } from "./options.js";
import type { Finding, Migrated } from "./results.js";

type Operation = "to_html" | "parse" | "format" | "migrate" | "check";

const keeper = new EngineKeeper();

function run(operation: Operation, text: string, spelled: string[]): string {
  const strings = [checkedString(text, "text"), ...spelled];
  return keeper.use((engine) => engine.request((wasm) => wasm[operation](), strings));
}

/** Converts Markdown to HTML. */
export function toHtml(text: string, options?: Options): string {
  return run("to_html", text, settings(options, OPTIONS));
}

/** Parses Markdown to an mdast tree, in which every node has its position. */
export function parse(text: string, options?: Options): Root {
  return JSON.parse(run("parse", text, settings(options, OPTIONS)));
}

/** The tidy form of `text`, which means the same. */
export function format(text: string, options?: FormatOptions): string {
  return run("format", text, settings(options, FORMAT_OPTIONS));
}

/** Rewrites `text` so that the dialect `into` shows the page that `dialect` does. */
export function migrate(text: string, options: MigrateOptions): Migrated {
  const spelled = settings(options, MIGRATE_OPTIONS);
  checkedString(options?.into, "into");
  return JSON.parse(run("migrate", text, spelled));
}

/** Every place where `dialect` and `against` read `text` differently, in order. */
export function check(text: string, options?: CheckOptions): Finding[] {
  return JSON.parse(run("check", text, settings(options, CHECK_OPTIONS)));
}
