import { readFileSync } from 'node:fs'
import { fetcher } from 'fetchlet'
import { expect, test } from 'vitest'
import { freshPage, PAGE } from '../../scripts/build/peer-table.js'
import { LIMITS } from '../runtimes/limits.js'
import { dryRun } from '../support/portable.js'
import { compile } from '../support/shell.js'
import { brokenLinks, writeExamples } from './pages.js'

test('every example compiles', async () => {
  const files = writeExamples('test/docs/examples/compiled')
  expect(files.length).toBeGreaterThan(5)
  const flags = ['--lib', 'es2022,dom,dom.iterable', '--types', 'node']
  expect(await compile([...files, 'test/docs/context.d.ts'], flags)).toBe('')
})

test('the table of urls is true', async () => {
  const text = readFileSync('docs/client.md', 'utf8')
  const rows = [...text.matchAll(/^\| `(https:.*)` \| `(.*)` \| `(.*)` \|$/gm)]
  expect(rows).toHaveLength(5)
  for (const [, base, path, expected] of rows) {
    expect((await fetcher(base, { fetch: dryRun }).get(path)).url).toBe(expected)
  }
})

test('every link leads to a file, and to a heading in it', () => {
  expect(brokenLinks('.')).toEqual([])
})

test("the docs name each of the runtimes' limits", () => {
  const text = readFileSync('docs/frameworks.md', 'utf8')
  for (const { limit } of LIMITS) expect(text).toContain(`| ${limit} |`)
})

test("the table of other clients' options is the warnings' (if not: npm run snippet)", () => {
  expect(readFileSync(PAGE, 'utf8')).toBe(freshPage())
})
