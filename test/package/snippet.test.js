import { readFileSync } from 'node:fs'
import { createContext, runInContext } from 'node:vm'
import { expect, test } from 'vitest'
import { buildClient } from '../../scripts/build/client.js'
import { LETTERS } from '../../scripts/build/rename.js'
import { home } from '../support/portable.js'

const snippet = readFileSync('snippet.min.js', 'utf8')
const platform = { fetch, Headers, URLSearchParams }

test('snippet.min.js is fresh (if not: npm run snippet)', async () => {
  expect(snippet).toBe((await buildClient()).snippet)
})

test('it runs twice, and defines fetcher and no other global', () => {
  const context = createContext({ ...platform })
  runInContext(snippet, context)
  runInContext(snippet, context)
  expect(Object.keys(context).sort()).toEqual([...Object.keys(platform), 'fetcher'].sort())
  // `let` makes globals that are no properties, so ask for each one-letter name too.
  for (const letter of LETTERS) {
    expect(runInContext(`typeof ${letter}`, context)).toBe('undefined')
  }
})

test("it works inside a userscript manager's strict function wrapper", async () => {
  const script = `(function () { 'use strict'\n${snippet}\nreturn fetcher('${home}').put([1]) })()`
  expect((await runInContext(script, createContext({ ...platform }))).body).toBe('[1]')
})
