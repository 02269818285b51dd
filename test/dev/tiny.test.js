import { extend } from 'fetchlet/helpers'
import { bearer } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import * as production from '../../dist/tiny.js'
import * as development from '../../dist/tiny-dev.js'
import { away, dryRun, home, reply, replyJson } from '../support/portable.js'
import { HUSH, tinyWarningsOf } from './listen.js'

const JSON_HEADERS = { 'Content-Type': 'application/json' }
const text = (body, status) => reply({ status, type: 'text/plain', body })
const ignore = () => {}
const firefox = async (url) => Promise.reject(TypeError(`Window.fetch: ${url} is not a valid URL.`))
const opaque = async () =>
  Object.defineProperties(new Response(), { type: { value: 'opaque' }, ok: { value: false } })

const LACKS = [
  [(api) => api.put(text('Created', 201), {}), 'not JSON'],
  [(api) => api.get(text('1.10')), 'not JSON'],
  [(api) => api.get(reply({ type: 'image/png', hex: '89' }), { array: false }), 'not JSON'],
  [(api) => api.get(reply({ status: 404, type: 'application/xml', body: '<a/>' })), 'body is lost'],
  [(api) => api.put(text(HUSH, 409), {}), 'body is lost'],
  [(api) => api.get(replyJson([HUSH], 400)), 'body is lost'],
  [(api) => api.get(replyJson({ stack: HUSH }, 500)), 'body is lost'],
  [(api) => api.put('/a', new Blob([HUSH]).stream()), 'a stream as {}'],
  [(api) => api.put('/a', undefined, { body: HUSH }), 'drops the body'],
  [(api) => api.put('/a', { a: HUSH, slice() {} }), 'slice, append or replace'],
  [(api) => api.get('/a', { query: new URLSearchParams({ a: HUSH }) }), 'plain values'],
  [(api) => api.get('/a', { query: { a: [1, 2] } }), 'plain values'],
  [(api) => api.get('/a', { query: { a: { b: HUSH } } }), 'plain values'],
  [(_, fetcher) => fetcher(home, { query: { a: new Date(0) } }).get(), 'plain values'],
  [(_, fetcher) => fetcher(home, { headers: { key: HUSH } }).get(`${away}?${HUSH}`), 'origin too'],
  [(_, fetcher) => fetcher(home, { query: { key: HUSH } }).get('/', { base: away }), 'origin too'],
  [(_, fetcher) => fetcher(home, { headers: JSON_HEADERS }).post(new FormData()), 'content type'],
  [
    (_, fetcher) => fetcher(home, { headers: JSON_HEADERS }).post(new URLSearchParams('a=1')),
    'content type',
  ],
  [
    (_, fetcher) => fetcher(home, { headers: { 'content-type': 'a/b+json' } }).post({}),
    'content type',
  ],
  [(api) => api.delete(42), 'no number for a url'],
  [(api) => api.get(42n), 'no number for a url'],
  [(_, fetcher) => fetcher(home, { use: [bearer(HUSH)] }).get(), 'chain([middleware])'],
  [(api) => api.get('/', { use: [bearer(HUSH)] }), 'chain([middleware])'],
  [(api) => api.GET('/a'), 'lower case'],
  [(api) => api.toJSON(), 'every name'],
  [(api) => api.get('/', { headers: { a: undefined } }), 'undefined or null'],
  [(api) => api.post('/', 'a', { headers: { 'content-length': '1' } }), 'content-length'],
  [(_, fetcher) => fetcher(home, { headers: { 'a b': HUSH }, array: true }).get(), 'not valid'],
  [(api) => Object.assign(api, { get: ignore }).get(), 'assigned method'],
  [(api) => (async () => extend(api))(), "can't see"],
  [(api) => api.get('?page=2'), 'joins this url'],
  [(api) => api.get('/a#b', { query: { a: 1 } }), 'joins this url'],
  [(api) => api.get('data:,1'), 'joins this url'],
  [(_, fetcher) => fetcher(`${home}?key=${HUSH}`).get('/a'), 'joins this url'],
  [(_, fetcher) => fetcher(`${home}/v1 `).get('/a'), 'joins this url'],
  [(_, fetcher) => fetcher({ fetch: firefox }).get('/a'), 'location.origin'],
  [(api) => api.get('/', { fetch: opaque }), 'no-cors'],
]

test.each(LACKS)('%s warns once that fetchlet handles it', async (use, advice) => {
  const warnings = await tinyWarningsOf((...args) => use(...args).catch(ignore))
  expect(warnings).toEqual([expect.stringContaining(advice)])
  expect(warnings[0]).toContain("'fetchlet' handles this")
  expect(warnings[0]).not.toContain(HUSH)
})

test.each(LACKS)('%s gives what it gives in production', async (use) => {
  const outcomeIn = async ({ fetcher }) => {
    const outcome = await use(fetcher(home, { array: true }), fetcher).catch((error) => [error])
    const show = (_, value) => (value instanceof Error ? [`${value}`, { ...value }] : value)
    return JSON.stringify(outcome, show).replace(/undici-\d+|"hex":"\w*"|0\.\d{9,}/g, '')
  }
  expect(await outcomeIn(development)).toBe(await outcomeIn(production))
})

test.each([
  [(api) => api.delete('/a', { headers: { a: HUSH } }), 'undefined, options'],
  [(api) => api.get('/a', { params: { a: HUSH } }), 'Write query.'],
  [(api) => api.get('/a', { timeout: 5 }), 'fetch: chain([timeout(ms)])'],
  [(api) => api.get('/a', { page: HUSH }), '{ query: { … } }'],
  [(api) => api.post('/a', new Map()), 'Object.fromEntries'],
  [(api) => api.extend({}), 'fetcher(base, options)'],
  [(api) => api.get(reply({ type: 'application/json', body: HUSH })), 'not valid JSON'],
  [(api, _, { chain, timeout }) => api.get({ fetch: chain([timeout(0)]) }), 'timeout(Infinity)'],
  [(api, _, { chain }) => api.get({ fetch: chain([0]) }), 'a falsy value'],
  [(api, _, { chain, retry }) => api.get({ fetch: chain([retry(), retry()]) }), 'multiply'],
  [(api, _, { chain, retry }) => api.post({}, { fetch: chain([retry()]) }), "methods: ['POST']"],
  [(_, __, { timeout }) => timeout(), 'only a number'],
  [(_, __, { timeout }) => timeout(1, { idle: true }), 'only a number'],
  [(_, __, { retry }) => retry(0), '{ limit, methods'],
  [(_, __, { retry }) => retry({ maxDelay: 1 }), '{ limit, methods'],
])("%s draws the client's warning, in words that tiny can follow", async (use, advice) => {
  expect(await tinyWarningsOf(use)).toEqual([expect.stringContaining(advice)])
})

test.each([
  (api) => api.delete(reply({ status: 204 })),
  (api) => api.put(reply({ status: 201, type: 'text/plain' }), { a: 1 }),
  (api) => api.head(text('a')),
  (api) => api.get(replyJson(1.1)),
  (api) => api.get(text('{"a":1}')),
  (api) => api.get(text('1.10'), { parse: 'text' }),
  (api) => api.get(text('1.10'), { parse: 'json' }),
  (api) => api.get(replyJson({ message: 'No' }, 404)).then(([error]) => [error.status - 404]),
  (api) => api.get(reply({ status: 404 })).then(([error]) => [error.status - 404]),
  (api) => api.get(new URL(home), { query: { a: 0, b: undefined, c: new URL(home) } }),
  (api) => api.post('/a', new FormData()),
  (api) => api.post('/a', new Uint8Array(1)),
  (api) => api.post([1, 2]),
  (api) => api.post(42),
  (api) => api.propfind('/a'),
  (api) => api.get(away, { headers: { key: 'a' } }),
  (_, fetcher) => fetcher(home, { array: true, headers: { accept: 'a/b' } }).get(away),
  (_, fetcher) => fetcher({ array: true, headers: { key: 'a' } }).get(away),
  (_, fetcher) => fetcher(home, { array: true, headers: JSON_HEADERS }).post('/a', {}),
  (_, fetcher) =>
    fetcher('https://a.test:443', { array: true, headers: { key: 'a' }, fetch: dryRun }).get(
      'https://a.test/a',
    ),
  (_, fetcher, { chain, retry, timeout }) =>
    fetcher(home, { array: true, fetch: chain([timeout(9e5), retry(), timeout(6e5)]) }).get({
      fetch: chain([retry({ limit: 0 }), timeout(9e5)]),
    }),
])('%s is right, and warns of nothing', async (use) => {
  const succeed = async (...args) => expect((await use(...args))[0]).toBeFalsy()
  expect(await tinyWarningsOf(succeed)).toEqual([])
})

test('a fetch gets the same init as in production', async () => {
  const initIn = ({ fetcher }) =>
    new Promise((resolve) => {
      const fetch = async (_, init) =>
        resolve({ ...init, fetch: init.fetch === fetch }) ?? new Response()
      fetcher(home, { fetch, cache: 'reload' }).post('/a', [1], { query: { a: 1 } })
    })
  expect(await initIn(development)).toStrictEqual(await initIn(production))
})
