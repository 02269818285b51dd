// `npm run tune [rounds]`: searches for the variable names under which the client compresses best,
// by simulated annealing, and saves them. The build only reads the result, so it stays repeatable.
import { readFileSync, writeFileSync } from 'node:fs'
import { gzipSize } from '../size/gzip.js'
import { formats, minifyClient, NAMES } from './client.js'
import { assign, LETTERS } from './rename.js'

const rounds = Number(process.argv[2] ?? 500_000)
const { variables, print } = await minifyClient()

const sizes = (letters) => {
  const { esm, snippet } = formats(print(letters))
  return [esm, snippet].map((code) => gzipSize(code))
}
const score = (letters) => {
  const [esm, snippet] = sizes(letters)
  return { letters, cost: (esm + snippet) / 2 }
}

/** Gives one variable another letter, and swaps the two letters among all the rivals that touches. */
const mutate = (letters) => {
  const variable = variables[Math.floor(Math.random() * variables.length)]
  const from = letters.get(variable)
  const to = LETTERS[Math.floor(Math.random() ** 2 * LETTERS.length)]
  const swapped = new Set([variable])
  const result = new Map(letters)
  for (const each of swapped) {
    result.set(each, letters.get(each) === to ? from : to)
    for (const rival of each.rivals) {
      if ([from, to].includes(letters.get(rival))) swapped.add(rival)
    }
  }
  return result
}

let current = score(assign(variables, JSON.parse(readFileSync(NAMES, 'utf8'))))
let best = current
for (let round = 0; round < rounds; round++) {
  const temperature = 0.08 + 0.35 * (1 - round / rounds)
  const candidate = score(mutate(current.letters))
  if (Math.random() < Math.exp((current.cost - candidate.cost) / temperature)) current = candidate
  if (current.cost < best.cost) best = current
}

const table = Object.fromEntries(variables.map((each) => [each.key, best.letters.get(each)]))
writeFileSync(NAMES, `${JSON.stringify(table, null, 2)}\n`)
console.log('ESM entry and snippet under gzip -9: %d B and %d B', ...sizes(best.letters))
