// Compares our trees of MDX and of directives with remark's. Usage: node trees.js SPANMARK MDX_FOLDER
import {spawnSync} from 'node:child_process'
import fs from 'node:fs'
import {isDeepStrictEqual} from 'node:util'
import {pagesIn, readers, treeOf} from './remark.js'

/** @typedef {{children?: Node[], position?: object, type: string}} Node */

const [spanmark, folder] = process.argv.slice(2)

/** @type {(node: Node) => Node[]} */
const nodes = (node) => [node, ...(node.children ?? []).flatMap(nodes)]

/** What a node says, without its place and without JavaScript's own tree. @param {Node} [node] */
function fields(node) {
  const own = {...node, children: node?.children?.length}
  return JSON.parse(JSON.stringify(own, (key, value) => (['position', 'data'].includes(key) ? undefined : value)))
}

/**
 * Fails unless we refuse the pages that remark refuses, and give its tree for all others.
 * @type {(title: string, pages: import('./remark.js').Page[], reader: keyof typeof readers, flags: string[]) => void}
 */
function compare(title, pages, reader, flags) {
  let [equal, refused, positions, samePositions] = [0, 0, 0, 0]
  for (const {name, text} of pages) {
    const run = spawnSync(spanmark, ['--no-config', '-t', 'json', ...flags], {input: text, encoding: 'utf8', maxBuffer: 1 << 28})
    const tree = /** @type {Node | undefined} */ (treeOf(readers[reader], text))
    if (!tree || run.status !== 0) {
      if (!tree && run.status === 2) refused += 1
      else console.log(`${name}: only ${tree ? `we refuse it: ${run.stderr}` : 'remark refuses it'}`)
      continue
    }
    const [ours, theirs] = [nodes(JSON.parse(run.stdout)), nodes(tree)]
    const at = theirs.findIndex((node, index) => !isDeepStrictEqual(fields(node), fields(ours[index])))
    if (at >= 0) {
      console.log(`${name}: the trees differ`, JSON.stringify([fields(ours[at]), fields(theirs[at]), theirs[at].position]))
      continue
    }
    equal += 1
    positions += theirs.length
    samePositions += theirs.filter((node, index) => isDeepStrictEqual(node.position, ours[index].position)).length
  }
  console.log(`${title}: of ${pages.length}, ${equal} trees are equal and both refuse ${refused}; ${samePositions} of ${positions} positions are equal`)
  if (equal === 0 || equal + refused < pages.length || samePositions < 0.95 * positions) process.exitCode = 1
}

/** @type {Record<string, string[]>} */
const cases = JSON.parse(fs.readFileSync(new URL('cases.json', import.meta.url), 'utf8'))
const asPages = (/** @type {string[]} */ texts) => texts.map((text) => ({name: JSON.stringify(text), text}))

compare('MDX cases', asPages(cases.mdx), 'mdx', ['-d', 'mdx'])
compare('directive cases', asPages(cases.directives), 'directives', ['-d', 'gfm', '-e', 'directives'])
compare('MDX pages', pagesIn(folder), 'mdx', ['-d', 'mdx'])
const withColons = pagesIn(folder).filter(({text}) => text.includes(':::'))
compare('MDX pages with directives', withColons, 'both', ['-d', 'mdx', '-e', 'directives'])
