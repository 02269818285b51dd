// Runs each example of the add-ons' pages.
import { readFileSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { pages, writeExamples } from './pages.js'
import { stubExampleHosts } from './site.js'

const PAGES = /^(middleware|cache|helpers|typed|userscripts|tiny)\./
const files = writeExamples('test/docs/examples/all').filter(
  (file) => PAGES.test(basename(file)) || /README|moving-over/.test(file),
)

/** The requests of the examples whose comments say what is sent. */
const SENT = {
  'README.fetchlet.0': [
    'GET /users?role=admin&role=owner',
    'POST /users',
    'PUT /users/1/photo',
    'PROPFIND /files',
    'GET /people',
    'GET /users/99',
  ],
  'middleware.retry.0': ['GET /busy', 'GET /busy'],
  'middleware.bearer-and-basic.0': ['GET /me', 'POST /token', 'GET /me'],
  'middleware.writing-your-own.0': [],
  'cache.cache.0': ['GET /users', 'POST /users', 'GET /users'],
  'cache.dedupe.0': ['GET /users'],
  'helpers.extend.0': ['GET /admin/users?audit=true'],
  'helpers.params-and-form.0': ['GET /?filter[owner]=7&filter[tags][]=a'],
  'helpers.paginate.0': ['GET /people', 'GET /people?page=2'],
  'helpers.paginate.1': [
    'GET /by-cursor',
    'GET /by-cursor?after=abc',
    'GET /by-offset',
    'GET /by-offset?offset=1',
  ],
  'typed.lists-and-queries.0': ['GET /books?tag=new,used'],
  'typed.from-the-router.0': [],
}

test('each section of those pages opens with an example', () => {
  const WITHOUT = /^(Order|Reading an error|Corner cases|How managers|What it lacks)/
  const sections = pages
    .filter(({ path }) => PAGES.test(basename(path)))
    .flatMap(({ text }) => text.split(/^## /m).slice(1))
  expect(sections.length).toBeGreaterThan(35)
  expect(
    sections.filter(
      (text) =>
        !WITHOUT.test(text) && !/^.*\n\n(?!```|\||-|#)(?:(?!\n[|#]).|\n(?![|#]))*?```/.test(text),
    ),
  ).toEqual([])
})

test.each(files.map((file) => [basename(file, '.ts'), file]))('%s runs', async (name, file) => {
  const requests = await stubExampleHosts()
  await import(resolve(file))
  const sent = requests.map(({ method, url }) => `${method} ${decodeURIComponent(url)}`)
  expect(sent).toEqual(SENT[name] ?? expect.arrayContaining([expect.any(String)]))
})

test.each(['README.fetchlet.0', 'README.errors-and-tuples.0'])(
  '%s logs what its comment says',
  async (name) => {
    await stubExampleHosts()
    const log = vi.spyOn(console, 'log').mockImplementation(() => {})
    onTestFinished(() => log.mockRestore())
    vi.resetModules()
    const file = resolve(files.find((each) => each.includes(name)))
    await import(file)
    expect(readFileSync(file, 'utf8')).toContain(`) // ${log.mock.calls[0].join(' ')}\n`)
  },
)
