import { once } from 'node:events'
import { readFileSync, rmSync } from 'node:fs'
import jsonServer from 'json-server'
import { afterAll, describe, expect, inject, test } from 'vitest'
import { bundleSuite, PORTABLE, report } from '../runtimes/suite.js'
import { listen } from '../support/server.js'
import { buildExtension } from './extension/build.js'
import { launch } from './launch.js'

const MANAGERS = ['Tampermonkey', 'Violentmonkey', 'ScriptCat', 'Greasemonkey']

/** Has the tests use what the two `@require`d scripts define, in place of the package's modules. */
const required = {
  name: 'required',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^fetchlet(\/(middleware|helpers|userscript))?$/ }, ({ path }) => ({
      path,
      namespace: 'required',
    }))
    onLoad({ filter: /./, namespace: 'required' }, ({ path }) => ({
      contents: `module.exports = ${path === 'fetchlet' ? '{ fetcher }' : 'fetchlet'}`,
    }))
  },
}

const asContentScript = async (files) =>
  `${await bundleSuite(files, [required])}
  runSuite().catch(String).then((json) => { document.body.dataset.results = json })`

// The global script has neither the router nor typed.
const suite = await asContentScript(PORTABLE.filter((file) => !/\/(router|typed)\//.test(file)))
const gmCases = await asContentScript(['./test/browser/extension/gm-cases.js'])

test.each(['bookmarks', 'watch'])('the @require of %s is absolute, as ScriptCat needs', (name) =>
  expect(readFileSync(`examples/${name}.user.js`, 'utf8')).toMatch(
    /@require +https?:.*fetchlet.js/,
  ),
)

describe.each([
  ['Chromium', 3],
  ['Firefox', 2],
  ['Firefox', 3],
])('content scripts in %s, manifest %i', async (name, version) => {
  const database = jsonServer.router({ bookmarks: [] })
  const server = jsonServer.create().use(database).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const example = readFileSync('examples/bookmarks.user.js', 'utf8').replace(
    'http://localhost:3000',
    `http://127.0.0.1:${server.address().port}`,
  )

  const news = await listen(({ url }, response) =>
    url === '/news'
      ? response.writeHead(200, { 'content-type': 'text/event-stream' }).write('data: /a/1\n\n')
      : response
          .writeHead(200, { 'content-type': 'text/html' })
          .end('<title>Café</title><link rel=canonical href=one>'),
  )
  const watcher = readFileSync('examples/watch.user.js', 'utf8').replace(
    'http://localhost:3000',
    news.url,
  )

  const folder = buildExtension(name, version, {
    suite: { manager: MANAGERS[0], code: suite },
    ...Object.fromEntries(
      MANAGERS.flatMap((manager) => [
        [manager, { manager, code: gmCases }],
        [`example-${manager}`, { manager, code: example }],
        [`watch-${manager}`, { manager, code: watcher }],
      ]),
    ),
  })
  const browser = await launch(name)
  afterAll(async () => {
    await browser.close()
    server.close()
    news.close()
    rmSync(folder, { recursive: true })
  })
  await browser.installExtension(folder)

  const page = await browser.newPage()
  const open = (script) => page.goto(`${inject('home')}/pages/${script}`)
  const resultsOf = async (script) => {
    await open(script)
    await page.waitForSelector('[data-results]', { timeout: 120_000 })
    return page.evaluate('document.body.dataset.results')
  }

  for (const [script, atLeast] of [['suite', 170], ...MANAGERS.map((manager) => [manager, 34])]) {
    const results = await resultsOf(script)
    describe(script, () => report(`${name} MV${version} content script`, results, atLeast))
  }

  test("the page's own fetch can't reach the origin that gmFetch reaches", async () => {
    await open('plain')
    const outcomeOf = (origin) =>
      page.evaluate(
        (url) =>
          fetch(url).then(
            ({ status }) => status,
            ({ name }) => name,
          ),
        inject(origin),
      )
    expect([await outcomeOf('foreign'), await outcomeOf('away')]).toEqual(['TypeError', 200])
  })

  test.each(MANAGERS)(
    "the example reads another site's stream and page under %s",
    async (manager) => {
      await open(`watch-${manager}`)
      const item = await page.waitForSelector('li', { timeout: 120_000 })
      expect(await item.evaluate(({ innerHTML }) => innerHTML)).toBe(
        `<a href="${news.url}/a/one">Café</a>`,
      )
    },
  )

  test.each(MANAGERS)('the example saves a page under %s, and remembers it', async (manager) => {
    const buttonSays = (text) =>
      page.waitForFunction(
        (text) => document.querySelector('button')?.textContent === text,
        {},
        text,
      )
    await open(`example-${manager}`)
    await buttonSays('Save this page')
    await page.click('button')
    await buttonSays('Saved')
    await page.reload()
    await buttonSays('Saved')
    expect(database.db.getState().bookmarks.at(-1)).toMatchObject({
      url: page.url(),
      title: 'fetchlet',
    })
  })
})
