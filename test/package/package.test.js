import { createHash } from 'node:crypto'
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { ENTRIES, manifest } from '../../scripts/build/entries.js'
import { packInto } from '../support/pack.js'
import { home, rejection, reply } from '../support/portable.js'
import { run, scratch } from '../support/shell.js'

const pack = () => packInto(scratch())

const expectInstallToWork = async (source) => {
  const cwd = scratch()
  writeFileSync(join(cwd, 'package.json'), '{}')
  await run('npm', ['install', '--no-audit', '--prefer-offline', source], { cwd })
  const call = `fetcher('${home}').post('/a', [1]).then((echo) => console.log(echo.url, echo.body))`
  for (const [type, load] of [
    ['module', "import { fetcher } from 'fetchlet'"],
    ['commonjs', "const { fetcher } = require('fetchlet')"],
  ]) {
    const output = await run('node', [`--input-type=${type}`, '-e', `${load}; ${call}`], { cwd })
    expect(output).toBe('/a [1]\n')
  }
  for (const entry of [...ENTRIES, 'tiny']) {
    const list = `console.log(Object.keys(require('fetchlet/${entry}')).sort().join())`
    const names = Object.keys(await import(`fetchlet/${entry}`)).sort()
    expect(await run('node', ['-e', list], { cwd })).toBe(`${names}\n`)
  }
  expect(existsSync(join(cwd, 'node_modules/fetchlet/dist/types/index.d.ts'))).toBe(true)
}

test('it has no dependencies and no side effects', () => {
  expect([manifest.dependencies, manifest.sideEffects]).toEqual([undefined, false])
})

test('the tarball is clean under publint and attw', async () => {
  const tarball = await pack()
  expect(await run('npx', ['publint', '--strict', tarball])).toContain('All good')
  const report = await run('npx', [
    'attw',
    tarball,
    '--exclude-entrypoints',
    'snippet.min.js',
    'tiny.min.js',
    'console.min.js',
    'fetchlet.js',
    'fetchlet.min.js',
  ])
  expect(report).toContain('No problems found')
})

test('the tarball installs outside the checkout and makes a request', async () => {
  await expectInstallToWork(await pack())
})

test('a git url installs and makes a request', { timeout: 300_000 }, async () => {
  // A repository of the working tree, so that uncommitted changes are tested too.
  const cwd = scratch()
  const names = await run('git', 'ls-files --cached --others --exclude-standard'.split(' '))
  for (const name of names.split('\n').filter(existsSync)) cpSync(name, join(cwd, name))
  await run('git', ['init'], { cwd })
  await run('git', ['add', '.'], { cwd })
  const identity = ['-c', 'user.name=test', '-c', 'user.email=', '-c', 'commit.gpgsign=false']
  await run('git', [...identity, 'commit', '-m', 'Snapshot'], { cwd })
  await expectInstallToWork(`git+file://${cwd}`)
})

test('the tour runs to its end', async () => {
  const output = await run('node', ['scripts/demo.js'])
  expect(output).toContain('{"title":"Dune","year":1965,"id":2}')
  expect(output).toContain('[Error: Not Found (status 404), undefined]')
})

test('each module is readable, and starts with its name, version and licence', () => {
  for (const name of ['index', 'tiny', ...ENTRIES].flatMap((name) => [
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
