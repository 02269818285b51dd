import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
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
