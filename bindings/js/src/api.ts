// The functions that `spanmark` and `spanmark/full` both have.

import type { Root } from "mdast";
import type {
  CheckOptions,
  FormatOptions,
  LintOptions,
  MigrateOptions,
  Options,
} from "./options.js";
import type { Destination, Finding, Heading, Links, Migrated } from "./results.js";

export interface Api<HtmlOptions> {
  /**
   * Loads the WebAssembly module, which by default is fetched from beside this file. Node needs no
   * such call unless the package is bundled and its file is not to be found. Once the module is
   * loaded, further calls do nothing. `frontMatter`, `links`, `replaceDestinations` and `lint` run on
   * the module of `spanmark/full`.
   *
   * @param source A URL, a path, a `Response`, bytes or a `WebAssembly.Module`, or a promise of one.
   */
  init(source?: string | object): Promise<void>;

  /** Converts Markdown to HTML. */
  toHtml(text: string, options?: HtmlOptions): string;

  /** Escapes `text` for HTML, where it may be content or an attribute's value in double quotes. */
  escapeHtml(text: string): string;

  /** What a reader sees of the text, without markup, for search indexes and previews. */
  toText(text: string, options?: Options): string;

  /** Parses Markdown to an mdast tree, in which every node has its position. */
  parse(text: string, options?: Options): Root;

  /** Every heading, in order. */
  headings(text: string, options?: Options): Heading[];

  /**
   * The data of the YAML or TOML that starts the text, in any dialect, or `undefined` if it has none.
   *
   * @throws {FrontMatterError} If that does not parse.
   */
  frontMatter(text: string, options?: Options): Record<string, unknown> | undefined;

  /** The text's destinations, and what is broken among them. It touches no file and no network. */
  links(text: string, options?: Options): Links;

  /**
   * `text` with each destination for which `replace` gives a URL changed, and nothing else. It is
   * offered those that the page leads to, which an unused definition's is not. Here `allowHtml` is
   * on by default, so those in raw HTML are among them.
   */
  replaceDestinations(
    text: string,
    replace: (destination: Destination) => string | null | undefined,
    options?: Options,
  ): string;

  /** The tidy form of `text`, which means the same. */
  format(text: string, options?: FormatOptions): string;

  /** Rewrites `text` so that the dialect `into` shows the page that `dialect` does. */
  migrate(text: string, options: MigrateOptions): Migrated;

  /** What will not look as the author meant, in order. `applyFixes` mends what it safely can. */
  lint(text: string, options?: LintOptions): Finding[];

  /** Where MDX is broken, in order. The other functions read on, and no other dialect has any. */
  syntaxErrors(text: string, options?: Options): Finding[];

  /** Every place where `dialect` and `against` read `text` differently, in order. */
  check(text: string, options?: CheckOptions): Finding[];
}
