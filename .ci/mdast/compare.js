// Compares `spanmark --to json` with mdast-util-from-markdown, on every CommonMark and GFM example
// and on a corpus: node compare.js SPANMARK SPECS_FOLDER CORPUS_FOLDER
import {execFileSync} from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import {isDeepStrictEqual} from 'node:util'
import {fromMarkdown} from 'mdast-util-from-markdown'
import {gfmFromMarkdown} from 'mdast-util-gfm'
import {gfm} from 'micromark-extension-gfm'

const [spanmark, specs, corpus] = process.argv.slice(2)
const read = (...parts) => fs.readFileSync(path.join(...parts), 'utf8')

function examples(file, labelled) {
  const all = [...read(specs, file).matchAll(/^`{32} example(.*)\n([^]*?)^\.\n/gm)]
  return all
    .map(([, label, markdown], index) => ({name: `${file} ${index + 1}`, label, text: markdown.replaceAll('→', '\t')}))
    .filter(({label}) => Boolean(label) === labelled)
}

function documents() {
  const files = fs.readdirSync(corpus, {recursive: true}).filter((name) => /\.(md|markdown)$/.test(name))
  return files.sort().map((name) => ({name, text: read(corpus, name)}))
}

function ourTrees(inputs, dialect) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'mdast-'))
  try {
    inputs.forEach(({text}, index) => fs.writeFileSync(path.join(folder, `${index}.md`), text))
    execFileSync(spanmark, ['-d', dialect, '-t', 'json', folder, '-o', folder])
    return inputs.map((_, index) => JSON.parse(read(folder, `${index}.json`)))
  } finally {
    fs.rmSync(folder, {recursive: true})
  }
}

const nodes = (node) => [node, ...(node.children ?? []).flatMap(nodes)]
const shape = ({position, children, ...fields}) => ({...fields, children: children?.length})
const slice = (text, {position}) => position && text.replace(/^\ufeff/, '').slice(position.start.offset, position.end.offset)

// The spec makes a link of this example's ftp:// URL, and mdast-util-gfm does not.
const WHERE_MDAST_LEAVES_THE_SPEC = ['gfm-0.29.txt 628']

function compare(title, inputs, dialect, leastShare) {
  const options = dialect === 'gfm' ? {extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()]} : {}
  let [total, same, unequal, surprises] = [0, 0, 0, 0]
  ourTrees(inputs, dialect).forEach((tree, index) => {
    const {name, text} = inputs[index]
    const [ours, theirs] = [nodes(tree), nodes(fromMarkdown(text, options))]
    const at = theirs.findIndex((node, at) => !isDeepStrictEqual(shape(node), shape(ours[at] ?? {})))
    if (at >= 0 !== WHERE_MDAST_LEAVES_THE_SPEC.includes(name)) surprises += 1
    if (at >= 0) {
      unequal += 1
      console.log(`${name}: the trees differ\n  ours   ${JSON.stringify(shape(ours[at]))}\n  theirs ${JSON.stringify(shape(theirs[at]))}`)
      return
    }
    theirs.forEach((node, at) => {
      total += 1
      if (isDeepStrictEqual(node.position, ours[at].position)) same += 1
      else if (process.env.VERBOSE) console.log(name, node.type, ...[ours[at], node].map((it) => JSON.stringify(slice(text, it))))
    })
  })
  console.log(`${title}, ${dialect}: ${inputs.length - unequal} of ${inputs.length} trees are equal; ${same} of ${total} positions are`)
  if (surprises > 0 || inputs.length === 0 || same < total * leastShare) process.exitCode = 1
}

compare('examples', examples('commonmark-0.31.2.txt', false), 'commonmark', 0.98)
compare('examples', examples('gfm-0.29.txt', true), 'gfm', 0.98)
compare('corpus', documents(), 'commonmark', 0.999)
compare('corpus', documents(), 'gfm', 0.999)
