import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { run } from '../support/shell.js'

test('the type tests compile with the oldest TypeScript that the docs name', async () => {
  const files = readdirSync('test/types').filter((name) => name.endsWith('.ts'))
  const flags =
    '--noEmit --strict --module nodenext --target es2022 --lib es2022,dom --typeRoots none'
  const args = [...flags.split(' '), ...files.map((name) => `test/types/${name}`)]
  expect(await run('test/runtimes/node_modules/.bin/tsc', args)).toBe('')
})
