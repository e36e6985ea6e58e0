// Checks the types of what callers pass, and spells options as `wasm/settings.rs` reads them.

import type {
  CheckOptions,
  CustomStyle,
  CustomWord,
  FormatOptions,
  FullOptions,
  LintOptions,
  MigrateOptions,
  Options,
} from "./options.js";

/** Checks an option's value, and gives the strings that stand for it. */
export type Spelling = (value: unknown, name: string) => string[];
type Spellings<T> = Readonly<Record<keyof T, Spelling>>;

/** The largest count that 32-bit WebAssembly can hold. */
const LARGEST_COUNT = 2 ** 32 - 1;

function typeName(value: unknown): string {
  if (value instanceof Promise) return "promise";
  return value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
}

export function wrongType(name: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${name} must be ${expected}, not ${typeName(value)}`);
}

export function checkedString(value: unknown, name: string): string {
  if (typeof value !== "string") throw wrongType(name, "a string", value);
  return value;
}

export function checkedCount(value: unknown, name: string): number {
  if (typeof value !== "number") throw wrongType(name, "a number", value);
  if (!(value >= 0 && Math.floor(value) === value)) {
    throw new RangeError(`${name} must be a whole number that is not negative, not ${value}`);
  }
  return value;
}

export function checkedObject(value: unknown, name: string): object {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw wrongType(name, "an object", value);
  }
  return value;
}

export function checkedFunction<T>(value: T, name: string): T {
  if (typeof value !== "function") throw wrongType(name, "a function", value);
  return value;
}

/** What a caller's function returned, where a string or nothing is expected. */
export function checkedAnswer(value: unknown, name: string): string | undefined {
  if (typeof value === "string") return value;
  if (value === undefined || value === null) return undefined;
  throw wrongType(`the result of ${name}`, "a string or nothing", value);
}

const string: Spelling = (value, name) => [checkedString(value, name)];

const count: Spelling = (value, name) => [`${Math.min(checkedCount(value, name), LARGEST_COUNT)}`];

export const flag: Spelling = (value, name) => {
  if (typeof value !== "boolean") throw wrongType(name, "a boolean", value);
  return [`${value}`];
};

const arrayOf =
  (spelling: Spelling): Spelling =>
  (value, name) => {
    if (!Array.isArray(value)) throw wrongType(name, "an array", value);
    return Array.from(value, (item) => spelling(item, `each of ${name}`)[0] as string);
  };

export const strings = arrayOf(string);

const STYLE: Spellings<CustomStyle> = { name: string, open: string, close: string, tag: string };
const WORD: Spellings<CustomWord> = {
  name: string,
  sigil: string,
  digits: flag,
  url: string,
  tag: string,
};

/** Its own names and values, with a NUL between them. */
const customSyntax: Spelling = (value, name) => {
  const syntax: Partial<CustomStyle & CustomWord> = checkedObject(value, name);
  const isWord = syntax.sigil !== undefined;
  const spelled = settings(syntax, isWord ? WORD : STYLE);
  for (const key of isWord ? (["name"] as const) : (["name", "open", "close"] as const)) {
    checkedString(syntax[key], key);
  }
  return [spelled.map((text) => text.replaceAll("\0", "\ufffd")).join("\0")];
};

const hookNames: Spelling = (value, name) => {
  // The methods of a class and the entries of a `Map` are not properties, and would go unseen.
  const prototype = Object.getPrototypeOf(checkedObject(value, name));
  if (prototype && Object.getPrototypeOf(prototype)) {
    throw new TypeError(`${name} must be a plain object, not a ${prototype.constructor.name}`);
  }
  return Object.entries(value as object)
    .filter(([type, hook]) => hook !== undefined && checkedFunction(hook, `the hook ${type}`))
    .map(([type]) => type);
};

export const OPTIONS: Spellings<Options> = {
  dialect: string,
  extensions: strings,
  customSyntax: arrayOf(customSyntax),
  allowHtml: flag,
  headingIds: flag,
  idPrefix: string,
  hardbreaks: flag,
  sourcepos: flag,
  maxSize: count,
  maxDepth: count,
  maxExpansion: count,
};

export const HTML_OPTIONS: Spellings<FullOptions> = {
  ...OPTIONS,
  hooks: hookNames,
  sanitize: flag,
  mathml: flag,
};

export const FORMAT_OPTIONS: Spellings<FormatOptions> = {
  ...OPTIONS,
  wrap: (value, name) => (typeof value === "number" ? count : string)(value, name),
  bullet: string,
  emphasis: string,
  numbering: string,
  listIndent: count,
  tables: string,
};

export const MIGRATE_OPTIONS: Spellings<MigrateOptions> = { ...FORMAT_OPTIONS, into: string };

export const CHECK_OPTIONS: Spellings<CheckOptions> = { ...OPTIONS, against: string };

export const LINT_OPTIONS: Spellings<LintOptions> = {
  ...CHECK_OPTIONS,
  enable: strings,
  disable: strings,
};

/** The names and values of `options`, in turn. */
export function settings(options: unknown, known: Readonly<Record<string, Spelling>>): string[] {
  if (options === undefined) return [];
  const spelled: string[] = [];
  for (const name of Object.keys(checkedObject(options, "options"))) {
    const value = (options as Record<string, unknown>)[name];
    const spelling = Object.hasOwn(known, name) ? known[name] : undefined;
    if (spelling === undefined) {
      throw new TypeError(`unknown option "${name}"; choose from ${Object.keys(known).join(", ")}`);
    }
    if (value === undefined) continue;
    for (const text of spelling(value, name)) spelled.push(name, text);
  }
  return spelled;
}
