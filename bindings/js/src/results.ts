/** A place in a text. Columns and offsets count UTF-16 units, as a string's indices do. */
export interface Point {
  /** From 1. */
  line: number;
  /** From 1. */
  column: number;
  /** From 0. */
  offset: number;
}

/** `text.slice(start.offset, end.offset)` is what stands there. */
export interface Position {
  start: Point;
  end: Point;
}

/** Puts `text` in place of what `slice(start, end)` gives. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** One way to mend a finding. */
export interface Fix {
  title: string;
  /** Whether it can be applied without asking. Otherwise it is a guess at what the author meant. */
  isSafe: boolean;
  /** In the order of the text. They do not overlap, and belong together. */
  edits: Edit[];
}

/** Something to tell an author about one place in a text. */
export interface Finding {
  /** The name of the cause, such as `underscore-emphasis`. Names are stable; messages are not. */
  rule: string;
  severity: "error" | "warning";
  message: string;
  /** What to write instead, for people, where there is a way. */
  suggestion: string | null;
  /** The ways to mend it, for programs, the likeliest first. */
  fixes: Fix[];
  position: Position;
}

/** A heading, as a table of contents needs it. */
export interface Heading {
  /** From 1 to 6. */
  level: number;
  /** Its plain text. */
  text: string;
  /** The `id` that `headingIds` gives it, with the `idPrefix`. It is unique and never empty. */
  id: string;
  position: Position;
}

/** A URL that the author typed: in a link, an image, a definition or an attribute. */
export interface Destination {
  /** With Markdown's escapes and HTML's entities decoded, but not its `%20`s. */
  url: string;
  isPicture: boolean;
  /** Whether it is the target of a wiki link, which names a page and not a path. */
  isWikiLink: boolean;
  isInHtml: boolean;
  /** Where the URL is, without brackets or quotes. */
  position: Position;
}

/** The result of `links`. */
export interface Links {
  /** In the order of the text. A reference has none: its definition has. */
  destinations: Destination[];
  /** What is broken within the text, such as a `#fragment` that names nothing. */
  findings: Finding[];
}

/** The result of `migrate`. */
export interface Migrated {
  text: string;
  /** What the new dialect cannot say, with positions in the old text. */
  losses: Finding[];
}

/** A top-level block of a live document, as it was when it was asked for. */
export interface Block {
  /** It stays the same while the block grows or is edited. */
  id: number;
  html: string;
  /** `text.slice(start, end)` is the block's source. */
  start: number;
  end: number;
  /** The id of the block before it, or `null` for the first. */
  previous: number | null;
}

/** Makes a block's new HTML: `old.slice(0, kept) + added`. The old HTML of a new block is empty. */
export interface Patch {
  id: number;
  kept: number;
  added: string;
}

/** What a page must do after a change to a live document. */
export interface Changes {
  /** The ids of the blocks that are gone. */
  removed: number[];
  /** The blocks that are new or have other HTML, in document order. */
  updated: Block[];
  /**
   * One for each of `updated`. When a long block grows, its patch is about as short as what was added.
   * The property is not enumerable.
   */
  readonly patches: Patch[];
}
