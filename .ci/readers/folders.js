// Compares what a reader finds in the files of two folders.

const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");

/**
 * Fails unless `read` finds the same in the two folders that the arguments name.
 * @param {string} reader
 * @param {string} extension
 * @param {(source: string) => string[]} read
 */
function compare(reader, extension, read) {
  const folders = process.argv.slice(2, 4);
  const names = readdirSync(folders[0], { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(extension),
  );
  let [rewritten, faults] = [0, 0];
  for (const name of names) {
    const [source, result] = folders.map((folder) => readFileSync(join(folder, name), "utf8"));
    if (source === result) {
      continue;
    }
    rewritten += 1;
    const [expected, found] = [read(source), read(result)];
    if (expected.join("") !== found.join("")) {
      const at = expected.findIndex((piece, index) => piece !== found[index]);
      console.log(`${name}\n-${expected[at]}\n+${found.at(at)}`);
      faults += 1;
    }
  }
  console.log(`${reader} on ${names.length} files; ${rewritten} rewritten, ${faults} harmed`);
  process.exitCode = faults > 0 || rewritten === 0 ? 1 : 0;
}

module.exports = { compare };
