import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { ENTRIES, manifest } from '../../scripts/build/entries.js'
import { home, rejection, reply } from '../support/portable.js'
import { compile, run } from '../support/shell.js'

test('it has no dependencies and no side effects', () => {
  expect([manifest.dependencies, manifest.sideEffects]).toEqual([undefined, false])
})

test.each(['unpkg', 'jsdelivr'])(
  'the bare url of %s gives a script that works in a page',
  async (cdn) => {
    const page = { fetch, Headers, URL, URLSearchParams }
    runInNewContext(readFileSync(manifest[cdn], 'utf8'), page)
    expect((await page.fetchlet.fetcher(home).put([1])).body).toBe('[1]')
  },
)

test('the declarations are those that the entries reach, and no others', async () => {
  const entries = Object.values(manifest.exports).flatMap((entry) =>
    entry.import ? [entry.import.types, entry.require.types] : [],
  )
  const listed = await compile(entries, ['--listFilesOnly', '--types', ''])
  const reached = listed.match(/(?<=\/dist\/types\/).*/g)
  const built = readdirSync('dist/types', { recursive: true }).filter((name) => /ts$/.test(name))
  expect(built.sort()).toEqual(reached.sort())
})

test('the tour runs to its end', async () => {
  const output = await run('node', ['scripts/demo.js'])
  expect(output).toContain('{"title":"Dune","year":1965,"id":2}')
  expect(output).toContain('[Error: Not Found (status 404), undefined]')
})

test('each module is readable, and starts with its name, version and licence', () => {
  for (const name of ['index', 'tiny', 'tiny-dev', ...ENTRIES].flatMap((name) => [
    `${name}.js`,
    `${name}.cjs`,
  ])) {
    const lines = readFileSync(`dist/${name}`, 'utf8').split('\n')
    expect(lines[0]).toBe(`// fetchlet ${manifest.version} | MIT licence`)
    expect(Math.max(...lines.map(({ length }) => length)), name).toBeLessThan(400)
  }
})

test("an uncaught HTTP error's log names the request, the client's frames and the caller", async () => {
  const script = `import { fetcher } from 'fetchlet'
    async function loadUser() { await fetcher('${home}').put('${reply({ status: 404 })}') }
    await loadUser()`
  const { message } = await rejection(run('node', ['--input-type=module', '-e', script]))
  expect(message).toMatch(/Error: Not Found\s+at httpError .*async call .*async loadUser /s)
  expect(message).toContain(`method: 'PUT',\n  url: '${home}/reply',`)
})

test('the global script is readable under a banner, and its @require line ends in its hash', async () => {
  const script = readFileSync('dist/fetchlet.js', 'utf8')
  expect(script).toMatch(/^\/\/ fetchlet \d.*\nvar fetchlet = \(\(\) => \{\n/)
  const end = `/fetchlet.js#sha256=${createHash('sha256').update(script).digest('hex')}\n`
  expect(readFileSync('dist/require.txt', 'utf8')).toContain(end)
  const line = await run('node', ['scripts/build/require-line.js', 'https://a.test/lib/'])
  expect(line).toBe(`// @require https://a.test/lib${end}`)
})
