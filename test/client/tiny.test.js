import { fetcher } from 'fetchlet/tiny'
import { expect, test } from 'vitest'
import { away, home, JSON_TYPE, rejection, reply, replyJson } from '../support/portable.js'

const api = fetcher(home)
const query = { q: 1, gone: undefined }
const bytes = new Uint8Array([104, 105])

for (const [name, send, expected] of [
  ['get()', () => api.get(), { method: 'GET', url: '/' }],
  ['get(options)', () => api.get({ query }), { url: '/?q=1' }],
  ['a query in the url', () => api.get('a?b=2', { query }), { url: '/a?b=2&q=1' }],
  ['one slash', () => fetcher(new URL('/v1/', home)).get('/a/'), { url: '/v1/a/' }],
  ['an absolute url', () => fetcher(`${home}/v1`).get(new URL('/a', away)), { url: '/a' }],
  [
    'fetcher(options)',
    () => fetcher({ base: home, query }).get({ query: { r: '&' } }),
    { url: '/?q=1&r=%26' },
  ],
  ['no base', () => fetcher().propfind(home), { method: 'PROPFIND' }],
  [
    'JSON',
    () => api.patch([1]),
    { method: 'PATCH', body: '[1]', headers: { 'content-type': JSON_TYPE } },
  ],
  ['zero', () => api.put('/', 0, { query }), { url: '/?q=1', body: '0' }],
  ['text', () => api.post('/', 'hi'), { body: 'hi' }],
  ['a form', () => api.post(new URLSearchParams('a=1')), { body: 'a=1' }],
  ['a file', () => api.post(new File(['hi'], 'a')), { body: 'hi' }],
  ['a typed array', () => api.post(bytes), { body: 'hi' }],
  ['an ArrayBuffer', () => api.post(bytes.buffer), { body: 'hi' }],
  ['a DataView', () => api.post(new DataView(bytes.buffer)), { body: 'hi' }],
  [
    'encode: false',
    () => api.post(1, { encode: false, fetch: (_, { body }) => Response.json({ body }) }),
    { body: 1 },
  ],
  [
    'headers',
    () =>
      fetcher(home, { headers: { A: '1', b: '1' } }).put(
        {},
        {
          headers: [
            ['a', '2'],
            ['Content-Type', 'a/b'],
          ],
        },
      ),
    { headers: { a: '2', b: '1', 'content-type': 'a/b' } },
  ],
]) {
  test(`tiny: ${name}`, async () => expect(await send()).toMatchObject(expected))
}

test('tiny: FormData goes as multipart', async () => {
  const form = new FormData()
  form.set('a', 'b')
  expect((await api.post(form)).headers['content-type']).toMatch(/^multipart/)
})

test('tiny: it is not thenable', async () => expect((await api) === api).toBe(true))

test('tiny: results', async () => {
  expect(await api.delete(reply({ status: 204 }))).toBeUndefined()
  expect(await api.head('/', { parse: 'json' })).toBeUndefined()
  expect(await api.get(replyJson([1]), { parse: 'text' })).toBe('[1]')
  expect((await api.get({ parse: false })).status).toBe(200)
  expect(
    await api.get(replyJson(1), { after: [async (n) => n + 1, () => {}], array: true }),
  ).toEqual([undefined, 2])
})

test('tiny: errors', async () => {
  const error = await rejection(api.get(replyJson({ message: 'No', field: 'a', status: 'x' }, 409)))
  expect([
    {}.toString.call(error),
    error.message,
    error.field,
    error.status,
    error.response.status,
  ]).toEqual(['[object Error]', 'No', 'a', 409, 409])
  expect((await rejection(api.get(reply({ status: 502, body: '<p>' })))).message).toBe(
    'Bad Gateway',
  )
  expect(await api.get(reply('drop'), { array: true })).toEqual([expect.anything(), undefined])
})

test('tiny: with no status text, the message is the status code', async () => {
  const fetch = async () => new Response(null, { status: 599, statusText: '' })
  expect((await rejection(api.get({ fetch }))).message).toBe('599')
})
