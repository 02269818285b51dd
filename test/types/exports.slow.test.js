import { cpSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { ENTRIES } from '../../scripts/build/entries.js'
import { compile, scratch } from '../support/shell.js'

const RESULTS = `
  declare const schema: { '~standard': { validate(value: unknown): { value: number } } }
  export const api = fetcher(), small = tiny(), { get, post, delete: remove } = api, { put, head } = small
  export const outcomes = [await get({ array: true }), await put([1], { array: true })] as const
  export const both = cors(), { preflight } = both, csv = createResponse('text/csv'), thrown = new StatusError()
  export const checked = withContent(schema), limited = withContent({ limit: 1 })
  export const router = Router(), app = AutoRouter().post('/:id', checked, (request) => ({ at: new Date() }))
  export const { fetch: answer, get: route } = app
  export const client = typed<typeof app>(api), child = extend(client), plain = extend(api), { post: send } = client
  export const sent = await client.post('/:id', 1, { params: { id: 1 }, array: true })
  export const use = [cache(), bearer('a'), shareable(retry())], store = webStore(localStorage)
  export const fields = [params({ a: 1 }), form({ a: 1 })] as const, check = validate(schema)
  export const streams = [events(api, '/'), sse(new Response()), paginate(api, '/'), withData(new Response())] as const`

test('every export, and what it gives, can be exported by a project that emits declarations', async () => {
  const root = scratch()
  for (const name of ['package.json', 'dist']) {
    cpSync(name, join(root, 'node_modules/fetchlet', name), { recursive: true })
  }
  const lines = [
    "import { fetcher } from 'fetchlet'",
    "import { fetcher as tiny, chain, retry as again, timeout as limit } from 'fetchlet/tiny'",
    'export const tiers = [fetcher, tiny, chain, again, limit, chain([again(), limit(1)])] as const',
  ]
  for (const entry of ENTRIES.filter((name) => name !== 'dev')) {
    const names = Object.keys(await import(`../../dist/${entry}.js`))
    lines.push(
      `import { ${names} } from 'fetchlet/${entry}'`,
      `export const ${entry}Entry = { ${names} }`,
    )
  }
  writeFileSync(join(root, 'program.mts'), [...lines, RESULTS].join('\n'))
  expect(
    await compile(
      [join(root, 'program.mts')],
      ['--declaration', '--noEmit', 'false', '--types', ''],
    ),
  ).toBe('')
})
