import { readFileSync } from 'node:fs'
import { createContext, runInContext } from 'node:vm'
import { describe, expect, test } from 'vitest'
import { buildSnippet, SNIPPETS } from '../../scripts/build/snippets.js'
import { home } from '../support/portable.js'

const platform = { fetch, Headers, URL, URLSearchParams, self: globalThis }

describe.each(Object.entries(SNIPPETS))('the snippet of %s', (tier, file) => {
  const snippet = readFileSync(file, 'utf8')

  test('is fresh (if not: npm run snippet)', async () => {
    expect(snippet).toBe(await buildSnippet(tier))
  })

  test('runs twice, and defines fetcher and no other global', () => {
    const context = createContext({ ...platform })
    runInContext(snippet, context)
    runInContext(snippet, context)
    expect(Object.keys(context).sort()).toEqual([...Object.keys(platform), 'fetcher'].sort())
  })

  test("works inside a userscript manager's strict function wrapper", async () => {
    const script = `(function () { 'use strict'\n${snippet}\nreturn fetcher('${home}').put([1]) })()`
    expect((await runInContext(script, createContext({ ...platform }))).body).toBe('[1]')
  })
})
