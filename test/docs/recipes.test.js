// Runs the examples as they stand in the docs.
import { createHmac } from 'node:crypto'
import { resolve } from 'node:path'
import { fetcher } from 'fetchlet'
import { expect, test } from 'vitest'
import { api, away, collect, home, rejection, reply } from '../support/portable.js'
import { sendJson, serve } from '../support/serve.js'
import { writeExamples } from './pages.js'
import { stubExampleHosts } from './site.js'

const FOLDER = 'test/docs/examples/run'
writeExamples(FOLDER)
const example = async (name) => {
  // An example of these pages also makes a call as it loads.
  if (/^(middleware|helpers)/.test(name)) await stubExampleHosts()
  return import(resolve(FOLDER, `${name}.0.ts`))
}

test('OAuth refresh', async () => {
  const { url, requests } = await serve(({ url, headers }, response) =>
    url === '/oauth/token'
      ? sendJson(response, { access_token: 'new' })
      : sendJson(response, 'data', headers.authorization === 'Bearer new' ? 200 : 401),
  )
  const { connect } = await example('recipes.oauth-refresh')
  expect(await connect(url, { access_token: 'old', refresh_token: 'r' }).get()).toBe('data')
  expect(`${requests[1].body}`).toBe('grant_type=refresh_token&refresh_token=r')
})

test('signing a request', async () => {
  const { sign } = await example('recipes.signing-a-request')
  const key = await crypto.subtle.importKey(
    'raw',
    Buffer.from('k'),
    { name: 'HMAC', hash: 'SHA-256' },
    false,
    ['sign'],
  )
  const { headers } = await api.post('/a', [1], { use: [sign(key)] })
  const signed = `${headers['x-time']}\nPOST\n${home}/a\n[1]`
  expect(headers['x-signature']).toBe(createHmac('sha256', 'k').update(signed).digest('base64'))
})

test('streaming a chat completion', async () => {
  const events = ['Hel', 'lo'].map((content) =>
    JSON.stringify({ choices: [{ delta: { content } }] }),
  )
  const { url } = await serve((_, response) =>
    response.write(
      [...events, '{"choices":[{}]}', '{}', '[DONE]'].map((data) => `data: ${data}\n\n`).join(''),
    ),
  )
  const { chat } = await example('recipes.streaming-a-chat-completion')
  expect(await collect(chat(fetcher(url), 'a-model', 'Hi'))).toEqual(['Hel', 'lo'])
})

test('draining a paged API politely', async () => {
  const second = reply({ status: 429, headers: { 'retry-after': '0' } }, { body: '[3]' })
  const first = reply({ body: '[1,2]', headers: { link: `<${second}>; rel=next` } })
  const { drain } = await example('recipes.draining-a-paged-api-politely')
  expect(await drain(home + first)).toEqual([1, 2, 3])
})

test('a middleware of your own', async () => {
  const { mirror } = await example('middleware.writing-your-own')
  expect(
    (await api.get(reply({ status: 500 }, 'echo'), { use: [mirror(home, away)] })).headers.host,
  ).toBe(new URL(away).host)
})

test('testing code that calls an API', async () => {
  const { todo, error } = await example('router.testing-code-that-calls-an-api')
  expect([todo, error.status, error.field]).toEqual([{ id: 1, title: 'Write' }, 422, 'title'])
})

test('uploading a file with progress', async () => {
  const file = new File(['hi'], 'a.txt')
  const reports = []
  await (await example('middleware.uploadprogress')).upload(api, file, (each) => reports.push(each))
  expect(reports.at(-1)).toEqual({ loaded: 2, total: 2 })
})

test('cancelling', async () => {
  const search = (await example('recipes.cancelling')).searcher(api)
  const [first, second] = await Promise.all([rejection(search('a')), search('ab')])
  expect([first.name, second.url]).toEqual(['AbortError', '/search?q=ab'])
})

test('big integers', async () => {
  const { connect } = await example('recipes.big-integers')
  const body = '[12345678901234567890,"a 12345678901234567890",0.12345678901234567,1]'
  expect(await connect(home).get(reply({ body }))).toEqual([
    '12345678901234567890',
    'a 12345678901234567890',
    0.12345678901234566,
    1,
  ])
  const get = (answer, options) => connect(home).get(reply(answer), options)
  const id = '12345678901234567890'
  expect(await get({ status: 204, body: '' })).toBe(undefined)
  expect(await get({ body: 'null' })).toBe(null)
  expect(await get({ body: id }, { parse: 'text' })).toBe(id)
  const failure = (type, body) => get({ status: 409, type, body }).catch((error) => error.body)
  expect(await failure('application/json', `{"id":${id}}`)).toEqual({ id })
  expect(await failure('text/plain', `No ${id}`)).toBe(`No ${id}`)
})

test('copying a file unchanged', async () => {
  const { copy } = await example('recipes.copying-a-file-unchanged')
  for (const hex of ['7b2261223a20312e31307d', 'efbbbfe9'])
    expect((await copy(api, reply({ type: 'application/json', hex }), '/b')).hex).toBe(hex)
})

test('mocking', async () =>
  expect(await example('client.mocking')).toHaveProperty('outcome', undefined))

test('xsrf and maxBytes', async () => {
  expect((await (await example('middleware.xsrf')).site.post(home)).method).toBe('POST')
  const { wary } = await example('middleware.maxbytes')
  await expect(wary.get(home + reply({ body: 'a'.repeat(1001) }))).rejects.toThrow(RangeError)
})

test('extend, params and form', async () => {
  const { adminOf } = await example('helpers.extend')
  expect(await adminOf(home).get('a')).toMatchObject({
    url: '/admin/a?audit=true',
    headers: { 'x-api-key': 'k' },
  })
  const { search, signUp } = await example('helpers.params-and-form')
  expect(decodeURIComponent((await search(api)).url)).toBe('/?filter[owner]=7&filter[tags][]=a')
  expect((await signUp(api, new File([], 'a.png'))).body).toContain(
    'name="user[photo]"; filename="a.png"',
  )
})

test('events', async () => {
  const url = reply(
    { type: 'text/event-stream', body: 'retry: 0\n\n' },
    { body: 'event: price\ndata: 5\n\n' },
  )
  expect(await (await example('helpers.events')).firstPrice(api, url)).toBe(5)
})

test('typed routes from the router', async () => {
  const { due, error } = await example('typed.from-the-router')
  expect([due, error.body.issues[0].path]).toEqual(['1970-01-01T00:00:00.000Z', ['title']])
})

test('a session in a cookie', async () => {
  let isValid = false
  const { url, requests } = await serve(({ url }, response) => {
    isValid ||= url === '/session/refresh'
    sendJson(response, 'data', isValid ? 200 : 401)
  })
  const client = (await example('recipes.a-session-in-a-cookie')).connect(url)
  expect(await Promise.all([client.get(), client.put([1]), client.delete()])).toEqual(
    Array(3).fill('data'),
  )
  expect(requests.filter(({ method }) => method === 'POST')).toHaveLength(1)
  expect(requests.some(({ headers }) => headers.authorization)).toBe(false)
})

test('a search that pages by POST', async () => {
  const { url, requests } = await serve((_, response, count) =>
    sendJson(response, { results: [count], next_cursor: count === 1 ? 'c' : null }),
  )
  const { search } = await example('recipes.a-search-that-pages-by-post')
  expect(await collect(search(fetcher(url), { a: 1 }))).toEqual([1, 2])
  expect(`${requests[1].body}`).toBe('{"filter":{"a":1},"start_cursor":"c"}')
})

test('nested fields as columns', async () => {
  const { flatten } = await example('recipes.nested-fields-as-columns')
  expect([{ a: { b: { c: 1 }, d: null }, e: [1] }].map(flatten)).toEqual([
    { 'a.b.c': 1, 'a.d': null, e: [1] },
  ])
})
