import { cpSync, existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { ENTRIES } from '../../scripts/build/entries.js'
import { brokenLinks } from '../docs/pages.js'
import { packInto } from '../support/pack.js'
import { home } from '../support/portable.js'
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
  for (const entry of [...ENTRIES, 'tiny', 'tiny/dev']) {
    const list = `console.log(Object.keys(require('fetchlet/${entry}')).sort().join())`
    const names = Object.keys(await import(`../../dist/${entry.replace('/', '-')}.js`)).sort()
    expect(await run('node', ['-e', list], { cwd })).toBe(`${names}\n`)
  }
  const installed = join(cwd, 'node_modules/fetchlet')
  expect(existsSync(join(installed, 'dist/types/index.d.ts'))).toBe(true)
  expect(brokenLinks(installed)).toEqual([])
}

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
