import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { compile } from '../support/shell.js'

const files = readdirSync('test/types')
  .filter((name) => name.endsWith('.ts'))
  .map((name) => `test/types/${name}`)

const STRICTEST = ['--noUncheckedIndexedAccess', '--exactOptionalPropertyTypes']

test.each([
  ['the DOM lib', ['--lib', 'es2022,dom', '--types', '', ...STRICTEST]],
  ['@types/node', ['--lib', 'es2022', '--types', 'node', ...STRICTEST]],
  ['bun-types', ['--lib', 'es2022', '--types', 'bun-types']],
])('the type tests compile with %s alone', async (_, flags) => {
  expect(await compile(files, flags)).toBe('')
})

test('they compile without strict, which is how Next.js sets a project up', async () => {
  const report = await compile(files, ['--types', '', '--strict', 'false']).catch(
    ({ message }) => message,
  )
  // Some slips can be caught only with `strict`, and say so.
  const lineOf = (file, line) => readFileSync(file, 'utf8').split('\n')[line - 1]
  const errors = [...report.matchAll(/^(.*)\((\d+),\d+\): error .*/gm)]
  expect(errors.length).toBeGreaterThan(0)
  expect(
    errors
      .filter(([, file, line]) => !lineOf(file, line).includes('(strict)'))
      .map(([text]) => text),
  ).toEqual([])
})

/** The compiler's report on a program that must not compile. */
const reportOn = (program) => {
  const file = `${mkdtempSync('test/types/.scratch-')}/program.ts`
  onTestFinished(() => rmSync(dirname(file), { recursive: true }))
  writeFileSync(file, program)
  return compile([file], ['--types', '']).then(
    () => 'It compiled',
    (error) => error.message,
  )
}

test.each([
  'post({ email: 1 })',
  "put('/1', { email: 1 })",
  'post({ email: 1 }, { array: true })',
  "delete(1, { email: 1 }, { parse: 'text' })",
])("the error for %s points at the payload's field", async (call) => {
  const line = `fetcher<{ email: string }>().${call}`
  const report = await reportOn(`import { fetcher } from 'fetchlet'\n${line}`)
  expect(report).toContain(`(2,${line.lastIndexOf('email') + 1})`)
  expect(report).toContain("Type 'number' is not assignable to type 'string'")
})

const SHOP = `
  import { fetcher } from 'fetchlet'
  import { params } from 'fetchlet/helpers'
  import { typed } from 'fetchlet/typed'
  import type { paths } from '../shop.js'
  const headers = { 'x-request-id': 'a' }
  typed<paths>(fetcher()).`

test.each([
  ["get('/boks')", `'"/boks"' is not assignable`],
  ["get('/boks', {})", `'"/boks"' is not assignable`],
  [
    "delete('/books', undefined, {})",
    `'"/books"' is not assignable to parameter of type '"/books/{id}"'`,
  ],
  ["delete('/books')", `'"/books"' is not assignable to parameter of type '"/books/{id}"'`],
  ["get('/books/{id}', {})", "Property 'params' is missing"],
  ["get('/books/{id}')", 'Needs<"params">'],
  ["get('/books/{id}', { params: {} })", "Property 'id' is missing"],
  ["get('/books/{id}', { params: { idd: 1 } })", "'idd' does not exist"],
  ["get('/books', { query: { tags: [] } })", "'tags' does not exist"],
  ["get('/books', { query: { sort: 'up' } })", `'"up"' is not assignable to type '"new" | "old"`],
  ["post('/books', { title: 'a' }, { headers: {} })", 'x-request-id'],
  ["post('/books', { title: 'a' })", 'Needs<"headers">'],
  ["put('/members', 'Ada')", 'AsJson<'],
  ["post('/orders', params({ email: 'a', nmae: 'b' }))", '"nmae"'],
  ["post('/orders', params({ email: 'a', items: [{ sku: 'b', cuont: 1 }] }))", '"cuont"'],
  ["post('/books', { titel: 'a' }, { headers })", "'titel' does not exist"],
])('typed: %s is refused in a few lines that say %s', async (call, words) => {
  const report = (await reportOn(SHOP + call)).split('\n').slice(1).filter(Boolean)
  expect(report.join('\n')).toContain(words)
  expect(report.length).toBeLessThanOrEqual(4)
})
