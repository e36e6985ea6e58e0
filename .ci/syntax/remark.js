// remark as sites set it up, and the pages to give it.
import fs from 'node:fs'
import path from 'node:path'
import remarkDirective from 'remark-directive'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkMdx from 'remark-mdx'
import remarkParse from 'remark-parse'
import {unified} from 'unified'

/** @typedef {{name: string, text: string}} Page */

const gfm = unified().use(remarkParse).use(remarkGfm).use(remarkFrontmatter, ['yaml', 'toml'])

export const readers = {
  mdx: gfm().use(remarkMdx),
  directives: gfm().use(remarkDirective),
  both: gfm().use(remarkMdx).use(remarkDirective),
}

/** @type {(folder: string) => Page[]} */
export function pagesIn(folder) {
  const names = fs.readdirSync(folder, {recursive: true, encoding: 'utf8'})
  const page = (/** @type {string} */ name) => ({name, text: fs.readFileSync(path.join(folder, name), 'utf8')})
  return names.filter((name) => /\.mdx?$/.test(name)).toSorted().map(page)
}

/**
 * The tree of a text, unless remark refuses it.
 * @type {(reader: {parse: (text: string) => object}, text: string) => object | undefined}
 */
export function treeOf(reader, text) {
  try {
    return reader.parse(text)
  } catch {
    return undefined
  }
}
