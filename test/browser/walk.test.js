// console.min.js, as a person uses it.
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe, expect, test } from 'vitest'
import { sendJson, serve, until } from '../support/serve.js'
import { serveDjango } from './django.js'
import { launch } from './launch.js'
import { serveShop } from './shop.js'

const script = readFileSync('console.min.js', 'utf8')
const [, walk] = readFileSync('README.md', 'utf8').match(/^```js\n(.*?)\n```/ms)
const examples = readFileSync('docs/console.md', 'utf8').match(/(?<=^```js\n).*?(?=^```)/gms)
const STRICT = "default-src 'none'; connect-src 'self'; require-trusted-types-for 'script'"

/** Stands in for an issue tracker on Rails, with two pages of issues. */
const serveTracker = () =>
  serve(({ method, url }, response) => {
    const html = (text) =>
      response.writeHead(200, { 'content-type': 'text/html' }).end(`<!doctype html>${text}`)
    const offset = Number(url.includes('?'))
    if (url.startsWith('/issues.json'))
      sendJson(response, { issues: [{ id: offset }], offset, limit: 1, total_count: 2 })
    else if (method !== 'GET' && url === '/issues/4')
      response.writeHead(302, { location: url }).end()
    else if (url === '/hostile') response.writeHead(500).end('<!--'.repeat(50_000))
    else html(`<p class=subject>${offset}</p>${offset ? '' : '<a rel=next href=?page=2>Next</a>'}`)
  })

describe.each(['Chromium', 'Firefox'])('at the console of %s', async (name) => {
  const downloads = mkdtempSync(join(tmpdir(), 'fetchlet-'))
  const browser = await launch(name, downloads)
  afterAll(async () => {
    await browser.close()
    rmSync(downloads, { recursive: true })
  })

  /** Opens the shop, and pastes the script twice. */
  const open = async (policy = STRICT, before = '') => {
    const page = await browser.newPage()
    await page.goto(await serveShop(policy))
    await page.evaluate(before)
    const globals = await page.evaluate('Object.getOwnPropertyNames(window)')
    for (const _ of [1, 2]) await page.evaluate(script)
    const added = await page.evaluate('Object.keys(window)')
    expect(added.filter((each) => !globals.includes(each))).toEqual(['fetcher'])
    return { page, type: (code) => page.evaluate(`(async () => {${code}})()`) }
  }

  const takeDownload = async (file) => {
    const path = join(downloads, file)
    await until(() => existsSync(path) && readFileSync(path).length)
    const text = readFileSync(path, 'utf8')
    rmSync(path)
    return text
  }

  test.each([
    ['Trusted Types', STRICT],
    ['no policies and no <base>', `${STRICT}; trusted-types 'none'; base-uri 'none'`],
    [
      'no policies, but blob: urls',
      `${STRICT.replace("'self'", "'self' blob:")}; trusted-types 'none'`,
    ],
    ['a var URL of its own', "img-src 'self'", "var URL = '/api/'"],
  ])("the README's walk, on a page with %s", async (_, policy, before) => {
    expect(walk.split('\n').length).toBeLessThan(10)
    const { page, type } = await open(policy, before)
    expect(await type(`${walk}\nreturn links`)).toEqual([`${page.url()}help/next`])
    expect(await takeDownload('items.csv')).toBe('\ufeffname\r\na\r\nb\r\nLamp\r\n')
  })

  test("the README's walk, signed in to Django", async () => {
    const url = await serveDjango()
    const page = await browser.newPage()
    const type = (code) => page.evaluate(`(async () => {${code}})()`)
    await page.goto(`${url}/auth/login/?next=/`)
    await page.type('[name=username]', 'ada')
    await page.type('[name=password]', 'lovelace')
    await Promise.all([page.waitForNavigation(), page.click('[type=submit]')])
    expect(await page.evaluate(script)).toContain("await fetcher('/api').get('/items')")

    expect(await type(`${walk}\nreturn links`)).toEqual([`${url}/help/next`])
    const rows = Array.from({ length: 24 }, (_, index) => `${index + 1},Item ${index + 1}`)
    expect((await takeDownload('items.csv')).split('\r\n')).toEqual([
      '\ufeffid,name',
      ...rows,
      '25,Lamp',
      '',
    ])
    // The token is what let the write through.
    expect(await type("return (await fetch('/api/items/', { method: 'POST' })).status")).toBe(403)

    const lines = []
    page.on('console', (message) => lines.push(message.text()))
    await type("await fetcher('/api').post('/items', { name: 'Lost' })")
    await until(() => lines.some((line) => line.includes(`was redirected to ${url}/api/items/`)))
  })

  test("console.md's examples, on a site that pages by offset and redirects its writes", async () => {
    const { url, requests } = await serveTracker()
    const page = await browser.newPage()
    const type = (code) => page.evaluate(`(async () => {${code}})()`)
    const lines = []
    page.on(
      'console',
      (message) => message.text().startsWith('fetchlet:') && lines.push(message.text()),
    )
    await page.goto(url)
    await page.evaluate(script)
    await type(examples[0])
    expect(await takeDownload('issues.csv')).toBe('\ufeffid\r\n0\r\n1\r\n')
    await type(examples[1])
    expect(await takeDownload('titles.csv')).toBe('\ufeff0\r\n1\r\n')
    await type(examples[2])
    expect(requests.filter(({ method }) => method !== 'GET').map(({ body }) => `${body}`)).toEqual([
      '_method=patch&issue%5Bnotes%5D=Done',
    ])

    await type("for await (const _ of fetcher.paginate(fetcher(), '/issues.json'));")
    await type("await fetcher().post('/wp-json/posts', { title: 'Lost' })")
    await until(() => lines.length >= 2)
    expect(lines).toEqual([
      expect.stringContaining('hints at more'),
      expect.stringContaining('an HTML page'),
    ])

    const messageOf = (call) => type(`return fetcher().${call}.catch(({ message }) => message)`)
    expect(await messageOf("put('/issues/4', {}, { redirect: 'manual' })")).toContain(
      '/issues/4 was redirected',
    )
    expect(await messageOf("get('/hostile')")).toBe(`GET ${url}/hostile 500: Internal Server Error`)
  })

  test("an error's entities are decoded, and the warnings name what a console has", async () => {
    const { page, type } = await open()
    const lines = []
    page.on(
      'console',
      (message) => message.text().startsWith('fetchlet:') && lines.push(message.text()),
    )
    const [refusal, unknown] = await type(`
      const api = fetcher({ use: [fetcher.timeout(600000), fetcher.xsrf()], array: true })
      const calls = [api.get('/closed'), api.get('/', { parse: 'document' })]
      await api.post('/api/items', { photo: new Blob([]) }, { timeout: 1, retry: 1, params: {} })
      await api.extend()
      return (await Promise.all(calls)).map(([error]) => error.message)`)
    expect(refusal).toBe(`GET ${page.url()}closed 503: Shop › Café <closed> & gone`)
    expect(unknown).toContain('fetcher.toDocument(')
    await until(() => lines.length >= 6)
    for (const name of ['timeout', 'retry', 'params', 'form', 'toDocument'])
      expect(lines.join()).toContain(`fetcher.${name}(`)
    expect(lines.join()).not.toContain('fetchlet/')
  })

  test('a failure is one line, also uncaught and in a tuple, and the warnings are on', async () => {
    const { page, type } = await open()
    const lines = []
    page.on('pageerror', ({ message }) => lines.push(message))
    page.on('console', (message) => lines.push(message.text()))
    const line = `POST ${page.url()}api/items 422: {"errors":{"name":"is\\nmissing"}}`
    expect(
      await type(`
        const [error] = await fetcher().post('/api/items?key=1', {}, { array: true })
        const refusal = await fetcher().post('/api/items', {}, { headers: { 'x-csrf-token': 'no' } }).catch(String)
        fetcher().post('/api/items', new Map())
        return [error.message, refusal]`),
    ).toEqual([line, `Error: POST ${page.url()}api/items 403: invalid csrf token`])
    await until(() =>
      [line, 'Object.fromEntries'].every((text) => lines.some((each) => each.includes(text))),
    )
  })

  test('save takes text, a file and other data, and form takes a <form>', async () => {
    const { type } = await open("img-src 'self'")
    const sent = await type(`
      fetcher.save('é', 'a.csv')
      document.body.innerHTML = '<form><input name=a value=1><input name=b disabled><input type=file></form>'
      const picked = new DataTransfer()
      picked.items.add(new File(['x'], 'x.png'))
      return [fetcher.form(document.forms[0]), fetcher.form({ photos: picked.files })]
        .flatMap((form) => [...form].map(([name, value]) => name + '=' + (value.name ?? value)))`)
    expect([sent, await takeDownload('a.csv')]).toEqual([['a=1', 'photos[]=x.png'], 'é'])
    await type(
      "fetcher.save(await fetcher.toFile(await fetcher().get('/help/start', { parse: false })), 'b.txt')",
    )
    expect(await takeDownload('b.txt')).toContain('<a href=next>')
    await type("fetcher.save(new Map([['a', new Set([1])]]))")
    expect(JSON.parse(await takeDownload('download.json'))).toEqual({ a: [1] })
    await expect(type("fetcher.save({ a: fetcher().get('/') })")).rejects.toThrow('"a" is no data')
  })
})
