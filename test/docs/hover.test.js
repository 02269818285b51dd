// The examples that an editor shows. That they show on a call is tested in test/runtimes/editor.test.js.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { ADD_ONS } from '../../scripts/build/entries.js'
import { compile } from '../support/shell.js'

const FOLDER = 'test/docs/examples/hover'

const TYPES = `
  import type { paths } from '@example/shop'
  import type { Middleware, Options } from 'fetchlet'
  import type { IRequest } from 'fetchlet/router'`

/** What those examples take for granted, beside context.d.ts. An example may reuse a name. */
const GIVEN = `
  declare const base: string, method: string, payload: object, signal: AbortSignal, file: File
  declare const users: User[], session: { token: string; renew(): Promise<string> }
  declare const shop: import('fetchlet/typed').Typed<import('@example/shop').paths>
  declare const addRequestId: import('fetchlet').Middleware
  declare const userSchema: import('zod').ZodType<User, User>`

const importsFor = async (file) => {
  if (/\btiny\b/.test(file)) return "import { chain, fetcher, retry, timeout } from 'fetchlet/tiny'"
  const lines = ["import { fetcher } from 'fetchlet'"]
  for (const entry of ADD_ONS) {
    // The router's `error` and `status` are also what the other examples call their variables.
    if ((entry === 'router') !== /\brouter\b/.test(file)) continue
    const names = Object.keys(await import(`../../dist/${entry}.js`))
    lines.push(`import { ${names} } from 'fetchlet/${entry}'`)
  }
  return lines.join('\n')
}

test('every example in a doc comment compiles', async () => {
  mkdirSync(FOLDER, { recursive: true })
  writeFileSync(`${FOLDER}/given.d.ts`, GIVEN)
  const programs = []
  for (const file of readdirSync('dist/types', { recursive: true })) {
    if (!file.endsWith('.d.ts')) continue
    const text = readFileSync(`dist/types/${file}`, 'utf8')
    for (const [, code] of text.matchAll(/@example\n(.*?)\*\//gs)) {
      const program = `${FOLDER}/${file.replace(/\W/g, '-')}.${programs.length}.ts`
      writeFileSync(
        program,
        [await importsFor(file), TYPES, code.replace(/^ *\*/gm, '')].join('\n'),
      )
      programs.push(program)
    }
  }
  expect(programs.length).toBeGreaterThan(60)
  const flags = ['--lib', 'es2022,dom,dom.iterable', '--types', 'node']
  expect(
    await compile([...programs, `${FOLDER}/given.d.ts`, 'test/docs/context.d.ts'], flags),
  ).toBe('')
})
