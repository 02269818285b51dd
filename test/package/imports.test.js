// The direction of imports, as ARCHITECTURE.md gives it.
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'

/** What each part of src/ may import besides itself. */
const MAY_IMPORT = {
  client: [],
  'index.ts': ['client'],
  core: ['client'],
  tiny: ['client', 'core'],
  middleware: ['client', 'core'],
  helpers: ['client', 'index.ts', 'core'],
  typed: ['client', 'index.ts', 'core', 'helpers'],
  userscript: ['client', 'core', 'middleware'],
  dev: ['client', 'index.ts', 'core', 'tiny'],
  console: ['client', 'core', 'middleware', 'helpers', 'dev'],
  router: [],
}

const importsOf = (file) =>
  [...readFileSync(join('src', file), 'utf8').matchAll(/from '(.*)\.js'$/gm)].map(([, path]) =>
    join(dirname(file), `${path}.ts`),
  )
const graph = new Map(
  readdirSync('src', { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => [file, importsOf(file)]),
)
const partOf = (file) => file.split(/[/\\]/)[0]

test('imports point one way', () => {
  const pairs = [...graph].flatMap(([file, imports]) => imports.map((other) => [file, other]))
  expect(pairs.length).toBeGreaterThan(200)
  const isAllowed = ([from, to]) => from === to || MAY_IMPORT[from].includes(to)
  expect(pairs.filter((pair) => !isAllowed(pair.map(partOf)))).toEqual([])
})

test('no file imports itself through others', () => {
  const left = new Map(graph)
  for (let size; size !== left.size; ) {
    size = left.size
    for (const [file, imports] of left)
      if (!imports.some((other) => left.has(other))) left.delete(file)
  }
  expect([...left.keys()]).toEqual([])
})
