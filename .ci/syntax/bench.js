// Times reading MDX against remark-mdx, on the pages that it accepts.
// Usage: node bench.js SPANMARK MDX_FOLDER, with a release build.
import {execFileSync} from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import {pagesIn, readers, treeOf} from './remark.js'

const [spanmark, folder] = process.argv.slice(2)
const pages = pagesIn(folder).filter(({text}) => treeOf(readers.mdx, text))

/** The least of several times, in milliseconds. @type {(rounds: number, work: () => void) => number} */
function best(rounds, work) {
  const times = Array.from({length: rounds}, () => {
    const start = performance.now()
    work()
    return performance.now() - start
  })
  return Math.min(...times)
}

// Our time includes starting the command, reading the files, and writing the trees as HTML.
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'mdx-'))
try {
  const files = pages.map((_, index) => path.join(scratch, `${index}.mdx`))
  files.forEach((file, index) => fs.writeFileSync(file, pages[index].text))
  const options = {stdio: /** @type {const} */ ('ignore'), env: {...process.env, RAYON_NUM_THREADS: '1'}}
  const ours = best(20, () => execFileSync(spanmark, ['--no-config', '-d', 'mdx', ...files], options))
  const theirs = best(3, () => pages.forEach(({text}) => readers.mdx.parse(text)))
  console.log(`${pages.length} pages: spanmark ${ours.toFixed(1)} ms, remark-mdx ${theirs.toFixed(0)} ms, ${(theirs / ours).toFixed(0)} times as fast`)
} finally {
  fs.rmSync(scratch, {recursive: true})
}
