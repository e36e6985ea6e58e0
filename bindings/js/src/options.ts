import type { Resource } from "mdast";
import type { AnyNode } from "./nodes.js";

export type Dialect =
  "sanemark" | "sanemark-draft" | "sanemark-0.3" | "commonmark" | "gfm" | "github" | "mdx" | "chat";

export type Extension =
  | "tables"
  | "strikethrough"
  | "tasklists"
  | "autolinks"
  | "tagfilter"
  | "footnotes"
  | "front-matter"
  | "spoilers"
  | "math"
  | "alerts"
  | "emoji"
  | "smart"
  | "cjk"
  | "heading-attributes"
  | "containers"
  | "wikilinks"
  | "definition-lists"
  | "superscript"
  | "subscript"
  | "mark"
  | "admonitions"
  | "directives"
  | "attributes"
  | "callouts"
  | "inline-footnotes"
  | "math-brackets"
  | "html-comments";

interface Named {
  /** The `name` of its nodes, which are `textDirective`s, and their class in HTML. */
  name: string;
  /** The HTML element to write in place of `span`. */
  tag?: string | undefined;
}

/** Inlines between two markers of ASCII punctuation, which open and close where `*` would. */
export interface CustomStyle extends Named {
  open: string;
  close: string;
}

/** A word after a sigil of ASCII punctuation, such as `@name`. It is the node's attribute `value`. */
export interface CustomWord extends Named {
  sigil: string;
  /** Takes only digits, as in `#123`. */
  digits?: boolean | undefined;
  /** Links the word to this template, in which it takes the place of `{}`. */
  url?: string | undefined;
}

/** How a text is read and written. The defaults are safe for strangers' input. */
export interface Options {
  /** The default is `sanemark`. */
  dialect?: Dialect | undefined;
  /** Syntax to add to the dialect. */
  extensions?: readonly Extension[] | undefined;
  /** Inline syntax of your own. It never matches in code or in a destination. */
  customSyntax?: readonly (CustomStyle | CustomWord)[] | undefined;
  /** Passes raw HTML and every destination through. For trusted input only. */
  allowHtml?: boolean | undefined;
  /** Gives each heading an `id`. */
  headingIds?: boolean | undefined;
  /** Starts the ids of headings and footnotes. */
  idPrefix?: string | undefined;
  /** Writes each line ending within a paragraph as `<br>`. */
  hardbreaks?: boolean | undefined;
  /** Gives blocks a `data-sourcepos` of `line:column-line:column`, with an inclusive end. */
  sourcepos?: boolean | undefined;
  /** The largest input, in bytes of UTF-8. The default is 256 MiB. */
  maxSize?: number | undefined;
  /** The deepest nesting. The default is 1,000. */
  maxDepth?: number | undefined;
  /** The most bytes that reused definitions and padded table cells may add to the output. */
  maxExpansion?: number | undefined;
}

/**
 * Gives a node's HTML, or nothing to keep the default. Unless the page is sanitised, what it gives is
 * not checked: pass the author's text through `escapeHtml`, and trust no `url`.
 *
 * @param inner The HTML of the node's children, whose own hooks have run.
 * @param html The default HTML of the whole node, which is as safe as the options make it.
 */
export type Hook<Node> = (node: Node, inner: string, html: string) => string | null | undefined;

type NodeType = Exclude<AnyNode["type"], "root">;

/** A reference goes to the hook of a link or an image unless it has its own, and has its `url`. */
type Hooked<Type extends NodeType> = Type extends "link" | "image" | `${"link" | "image"}Reference`
  ? Extract<AnyNode, { type: Type | `${Type}Reference` }> & Resource
  : Extract<AnyNode, { type: Type }>;

/** Hooks, by the `type` of the nodes that they are for. */
export type Hooks = { [Type in NodeType]?: Hook<Hooked<Type>> | undefined };

/** The options for writing HTML. */
export interface HtmlOptions extends Options {
  hooks?: Hooks | undefined;
}

/** The options for writing HTML with `spanmark/full`. */
export interface FullOptions extends HtmlOptions {
  /** Keeps the raw HTML that GitHub keeps. It is safe for strangers' input, and checks hooks' HTML. */
  sanitize?: boolean | undefined;
  /** Writes formulas as MathML. One that does not convert stays TeX. */
  mathml?: boolean | undefined;
}

/** The options of a live document. With `spanmark/full`, a stream can have `sanitize`. */
export type LiveOptions<Html extends HtmlOptions = HtmlOptions> = Omit<Html, "sourcepos"> & {
  /** Shows the unfinished end as it will most likely turn out, until `finish` is called. */
  streaming?: boolean | undefined;
};

/** Each default is the first of its choices. */
export interface FormatOptions extends Options {
  /** Where the lines of a paragraph end. A number is a width. */
  wrap?: "keep" | "none" | "sentence" | number | undefined;
  bullet?: "-" | "*" | "+" | undefined;
  emphasis?: "*" | "_" | undefined;
  /** The numbers after the first of an ordered list. */
  numbering?: "ascending" | "same" | "keep" | undefined;
  /** The columns from a list item's marker to its content. By default one space follows a marker. */
  listIndent?: number | undefined;
  tables?: "aligned" | "compact" | undefined;
}

export interface MigrateOptions extends FormatOptions {
  /** The dialect to write. */
  into: Dialect;
}

export interface CheckOptions extends Options {
  /** The dialect to compare with. The default is `gfm` for a Sanemark, and otherwise `sanemark`. */
  against?: Dialect | undefined;
}

export interface LintOptions extends Options {
  /** Rules to turn on, by their names or by markdownlint's. */
  enable?: readonly string[] | undefined;
  /** Rules to turn off, even if they are in `enable`. */
  disable?: readonly string[] | undefined;
  /** Also reports what this dialect reads differently, as `check` does. */
  against?: Dialect | undefined;
}
