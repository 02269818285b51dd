// Inputs that gave a wrong result in silence, or a false failure.
import fc from 'fast-check'
import { fetcher } from 'fetchlet'
import { events, extend, form, paginate, params, toDocument, toFile } from 'fetchlet/helpers'
import * as middleware from 'fetchlet/middleware'
import * as tiny from 'fetchlet/tiny'
import { typed } from 'fetchlet/typed'
import { JSDOM } from 'jsdom'
import { afterEach, expect, test, vi } from 'vitest'
import { warningsOf } from '../dev/listen.js'
import { stopClock } from '../support/clock.js'
import { PAIRS } from '../support/pairs.js'
import { api, collect, home, rejection, reply } from '../support/portable.js'
import { chunked, cut } from '../support/serve.js'
import { runScript } from '../support/shell.js'

const { bearer, cache, charset, dedupe, maxBytes, progress, throttle, timeout, toFetch } =
  middleware
afterEach(() => vi.unstubAllGlobals())

test.each([
  ['cache', cache, (use) => toFetch({ use })],
  ['dedupe', dedupe, (use) => toFetch({ use })],
  ['cache, over another chain,', cache, tiny.chain],
])('%s in a chain keeps apart the users of a fetch that adds a token', async (_, share, wrap) => {
  const users = ['ada', 'bob', 'ada']
  const client = tiny.fetcher(home, {
    fetch: tiny.chain([share()], wrap([bearer(() => users.shift())])),
  })
  const path = reply('echo')
  const echoes = share === dedupe ? await Promise.all([1, 2, 3].map(() => client.get(path))) : []
  while (users.length) echoes.push(await client.get(path))
  expect(echoes.map(({ headers }) => headers.authorization)).toEqual([
    'Bearer ada',
    'Bearer bob',
    'Bearer ada',
  ])
  expect(echoes[2]).toEqual(echoes[0])
})

test.each([
  ['windows-1252', Buffer.from('["Zoë €"]'), ['Zoë €']],
  ['windows-1252', Buffer.from('["Zo\xeb \x80"]', 'latin1'), ['Zoë €']],
  ['shift_jis', Buffer.from('["日本"]'), ['日本']],
  ['shift_jis', Buffer.from('5b2293fa967b225d', 'hex'), ['日本']],
  ['utf-16le', Buffer.from('["a"]', 'utf16le'), ['a']],
])('under charset(%j), JSON is UTF-8 if it can be, however it is cut: %#', (label, bytes, data) =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.nat()), async (offsets) => {
      const headers = { 'content-type': 'application/json' }
      const fetch = async () => new Response(chunked(cut(bytes, offsets)).body, { headers })
      expect(await fetcher({ fetch, use: [charset(label)] }).get()).toEqual(data)
    }),
  ),
)

test('JSON that starts as UTF-8 and goes on as something else is refused', async () => {
  const body = () => chunked(['"é"\n', Buffer.from([0x22, 0xe9, 0x22])]).body
  const fetch = async () =>
    new Response(body(), { headers: { 'content-type': 'application/x-ndjson' } })
  await expect(fetcher({ fetch, use: [charset('latin1')] }).get({ parse: 'text' })).rejects.toThrow(
    'began as UTF-8',
  )
})

test.each([
  ['progress', progress(() => {})],
  ['maxBytes', maxBytes(99)],
  ['timeout', timeout(600_000)],
])("a body under %s that is first read after tiny's timeout fails", async (_, layer) => {
  const clock = stopClock()
  const use = [layer, tiny.timeout(50)]
  const response = await api.get(reply({ body: 'abc', end: 'stall' }), { parse: false, use })
  clock.expire(50)
  await expect(response.text()).rejects.toThrow()
})

class User {
  name = 'Ada'
  hash = 'hush'
  toJSON() {
    return { name: this.name }
  }
}
class Dumping extends User {
  toString() {
    return JSON.stringify({ ...this })
  }
}
const giving = (value) => ({ hash: 'hush', toJSON: () => value })

test.each([
  [{ user: new User() }, 'user[name]=Ada'],
  [{ user: new Dumping() }, 'user[name]=Ada'],
  [{ users: [new User()] }, 'users[0][name]=Ada'],
  [new User(), 'name=Ada'],
  [{ id: giving(7), ids: [giving('a'), giving(null)], none: giving() }, 'id=7&ids[]=a'],
  [{ toJSON: 'a', big: { toString: () => '100', toJSON: () => '0x64' } }, 'toJSON=a&big=100'],
])('form and params send what toJSON gives: %#', (record, fields) => {
  for (const make of [form, params])
    expect([...make(record)].map((pair) => pair.join('=')).join('&')).toBe(fields)
})

test('a cycle through toJSON is refused, and so is a model in a typed query', async () => {
  const cycle = { toJSON: () => ({ cycle }) }
  expect(() => params({ cycle })).toThrow('holds itself')
  await expect(typed(api).get('/', { query: { user: new User() } })).rejects.toThrow('use params()')
})

test("toFetch hears a Request's abort after a garbage collection", async () => {
  const outcome = await runScript(`
    const { toFetch } = await import('fetchlet/middleware')
    const controller = new AbortController()
    const busy = async () => new Response('', { status: 503 })
    const patient = toFetch({ use: [retry({ limit: 1, delay: () => 50_000 })], fetch: busy })
    const call = patient(new Request('${home}', { signal: controller.signal }))
    for (const _ of [1, 2, 3]) await new Promise((resolve) => setTimeout(resolve, 5)).then(gc)
    controller.abort('gone')
    console.log(await call.catch(String))`)
  expect(outcome).toBe('gone\n')
})

test('a throttle that is named twice counts once', async () => {
  const use = [throttle({ concurrency: 1 })]
  const parent = fetcher(home, { use })
  const calls = [
    extend(parent, { use }).get('/a'),
    parent.get('/a', { use }),
    parent.get('/a', { fetch: toFetch({ use }) }),
  ]
  expect((await Promise.all(calls)).map(({ url }) => url)).toEqual(['/a', '/a', '/a'])
})

test.each([
  [['attachment; filename=a.txt', 'attachment; filename=b.txt'], 'a.txt'],
  [['attachment; filename="a.txt"', "attachment; filename*=utf-8''b.txt"], 'a.txt'],
  [['inline', 'attachment; filename=b.txt'], 'b.txt'],
  [['filename=a.txt', 'filename=a.txt'], 'a.txt'],
  [['attachment; filename=a, b.txt'], 'a, b.txt'],
  [['attachment; filename="a, inline; b.txt"'], 'a, inline; b.txt'],
])('toFile takes one name from %j', async (lines, name) => {
  const headers = lines.map((line) => ['content-disposition', line])
  expect((await toFile(new Response('', { headers }))).name).toBe(name)
})

test('toDocument reads XHTML as XML, with its links resolved', async () => {
  vi.stubGlobal('DOMParser', new JSDOM().window.DOMParser)
  const read = async (body) =>
    toDocument(await api.get(reply({ type: 'application/xhtml+xml', body }), { parse: false }))
  const page = await read(
    '<html xmlns="http://www.w3.org/1999/xhtml"><head><script src="a"/></head><body><a href="b"/></body></html>',
  )
  expect(page.querySelector('a').href).toBe(`${home}/b`)
  await expect(read('<html><br></html>')).rejects.toThrow('not well-formed')
})

test('paginate sends 5,000 values of one name on each page', async () => {
  const ids = Array.from({ length: 5000 }, (_, id) => `${id}`)
  const fetch = async (url) => Response.json({ url, next: !url.includes('p=2') && '?p=2' })
  const pages = await collect(paginate(fetcher(home, { fetch }), '/', { query: { ids } }))
  expect(pages.map(({ url }) => new URL(url).searchParams.getAll('ids'))).toEqual([ids, ids])
})

const FORGED = '/a\nERROR\r\x1b\u2028'
const never = (_, { signal }) =>
  new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)))

test.each(PAIRS)("a timeout's message is one line: $name", async ({ timeout, using }) => {
  expect((await rejection(using([timeout(1)], never).get(FORGED))).message).toBe(
    `GET ${home}/a%0AERROR%0D%1B%E2%80%A8 timed out after 1 ms`,
  )
})

test('a warning is one line', async () => {
  const [warning] = await warningsOf((api) => api.get('/pages/a\nERROR'))
  expect(warning).toContain('/pages/a%0AERROR: ')
})

test.each(PAIRS)("retry $name knows Expo's error, and any reason of an abort", async (pair) => {
  const { retry, using } = pair
  const offline = vi.fn(() => Promise.reject(new Error('fetch failed: Keine Verbindung')))
  await rejection(using([retry({ delay: () => 0 })], offline).get())
  expect(offline).toHaveBeenCalledTimes(3)

  for (const reason of [Symbol(), Object.create(null), 0, 'Timeout', new TypeError()]) {
    const controller = new AbortController()
    const call = using([retry()], never).get({ signal: controller.signal })
    controller.abort(reason)
    expect(await rejection(call)).toBe(reason)
  }
})

test.each([new Error('Verbindung verloren'), 'lost'])(
  'events connects again after %s',
  async (error) => {
    const answers = [
      new Response(new ReadableStream({ pull: (controller) => controller.error(error) })),
      new Response('data: a\n\n'),
    ]
    const stream = events(fetcher({ fetch: async () => answers.shift() }), { delay: 0 })
    expect((await stream.next()).value.data).toBe('a')
    await expect(stream.throw(new TypeError('mine'))).rejects.toThrow('mine')
  },
)
