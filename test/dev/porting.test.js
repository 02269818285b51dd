// The habits that people bring from axios, ky and ofetch.
import { extend } from 'fetchlet/helpers'
import { retry, timeout } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { PEER_OPTIONS } from '../../src/dev/peer-options.ts'
import { home, reply } from '../support/portable.js'
import { sendJson, serve } from '../support/serve.js'
import { HUSH, tinyWarningsOf, warningsOf } from './listen.js'

const NAMES = PEER_OPTIONS.flatMap(([names]) => names.split(' '))
const PAGE = { type: 'text/html', body: '<!doctype html><title>App</title>' }

test.each([
  ['a client', warningsOf, (_, fetcher, options) => fetcher(home, options)],
  ['a call', warningsOf, (api, _, options) => api.get('/', { ...options, use: [retry()] })],
  ["tiny's call", tinyWarningsOf, (api, _, options) => api.get('/', { ...options, query: {} })],
])("each peer's option warns on %s, by its name", async (_, listen, use) => {
  const options = Object.fromEntries(NAMES.map((name) => [name, HUSH]))
  const warnings = await listen((api, fetcher) => use(api, fetcher, options))
  expect(warnings.map((text) => /no (\w+) option/.exec(text)?.[1])).toEqual(NAMES)
  expect(warnings.join()).not.toMatch(/hush|`/)
})

test.each([
  [(api) => api.request({ method: 'PUT', url: HUSH }), 'request(api, method'],
  [(api) => api.defaults.baseURL, 'no defaults'],
  [(api) => api.interceptors.request?.use(), 'use: [middleware]'],
  [(api) => api.raw('/a'), 'parse: false'],
  [(api) => api.post('/a', {}, { method: 'PUT' }), 'method option is ignored'],
  [(api) => api.get('/a', { method: 'post', body: undefined }), 'method option is ignored'],
  [(api) => api.delete('/a', { data: { id: 1 }, headers: { a: HUSH } }), 'undefined, options'],
  [(api) => api.delete('/a', { data: { id: 1 } }), 'undefined, options'],
  [(api) => api.delete('/a', { withCredentials: true, timeout: 5 }), 'undefined, options'],
  [(api) => api.post('/token', `grant_type=password&password=${HUSH}`), 'new URLSearchParams'],
  [(api) => api.post('/token', 'grant_type=client_credentials'), 'new URLSearchParams'],
  [(api) => api.get({ headers: { authorization: 'A', Authorization: HUSH } }), 'two letter cases'],
  [(api) => api.get({ use: [timeout(0)] }), 'timeout(Infinity)'],
  [(api) => api.get({ use: [retry({ statuses: [429, '503'] })] }), 'with no quotes'],
  [(api) => api.get({ use: [0] }), 'a falsy value'],
  [(api) => extend(api, { use: [undefined, retry()] }).get(), 'a falsy value'],
  [(api) => api.delete(`/folder/#${HUSH}.txt`), 'has a #'],
  [(api) => api.put(new URL(`${home}/a#b`), 'a'), 'has a #'],
  [(api) => api.get({ base: home.replace('//', `//ada:${HUSH}@`) }), 'basic(user, password)'],
  [(api) => api.post(reply(PAGE), { a: HUSH }), 'answered with an HTML page'],
  [(api) => api.get(reply({ type: 'text/plain; charset=ISO-8859-1', hex: 'e9' })), 'charset()'],
])('%s warns once, with no values', async (use, advice) => {
  const warnings = await warningsOf(use)
  expect(warnings).toEqual([expect.stringContaining(advice)])
  expect(warnings[0]).not.toContain(HUSH)
})

const readsAuth = (url, init, next) => next(init.auth ? url : 'nowhere', init)

test.each([
  (api) => api.get({ dispatcher: undefined, priority: 'low', next: { revalidate: 1 }, cf: {} }),
  (api) => api.get({ tls: {} }),
  (api) => api.get({ client: {} }),
  (api) => api.get({ auth: true, use: [readsAuth] }),
  (api) => api.get({ agent: {}, fetch: (url, init) => init.agent && fetch(url) }),
  (api) => api.put('/a', {}, { method: 'put' }),
  (api) => api.delete('/a/relationships/tags', { data: [{ type: 'tags', id: '1' }] }),
  (api) => api.delete('/hooks', { url: 'https://a.test' }),
  (api) => api.post('/hooks', { url: 'https://a.test', headers: { a: 'b' } }),
  (api) => api.post('/a', 'YWJjZA=='),
  (api) => api.post('/a', 'x = 1 & y = 2'),
  (api) => api.put('/.env', 'DEBUG=1'),
  (api) => api.get({ headers: { accept: undefined, Accept: 'a/b' } }),
  (api) => api.get('/page#top'),
  (api) => api.post(reply(PAGE), new URLSearchParams('a=1')),
  (api) => api.post(reply(PAGE), {}, { parse: 'text' }),
  (api) => api.get(reply({ type: 'text/plain; charset=ISO-8859-1', body: 'a' })),
  (api) => api.get(reply({ type: 'text/plain; charset=utf-8', body: '\ufffd' })),
])('%s is right, and warns of nothing', async (use) => {
  const succeed = async (...args) => expect((await use(...args))[0]).toBeUndefined()
  expect(await warningsOf(succeed)).toEqual([])
})

test.each([
  ['post', '/projects/a/issues', 302, '/issues/7', 200, 0],
  ['post', '/comments', 303, '/posts/how-to-login', 200, 0],
  ['post', '/logout', 302, '/login', 200, 0],
  ['post', '/items', 307, '/items/', 201, 0],
  ['put', '/items/1', 301, '/items/1/', 200, 0],
  ['post', '/items', 301, '/items/', 200, 1],
  ['delete', '/items/1', 302, '/users/sign_in', 200, 1],
  ['post', '/items', 302, '/wp-login.php', 200, 1],
])('%s %s, sent by a %i to %s for a %i, warns %i times', async (method, from, ...rest) => {
  const [redirect, location, status, count] = rest
  const { url } = await serve(({ url }, response) =>
    url === from ? response.writeHead(redirect, { location }).end() : sendJson(response, 1, status),
  )
  expect(await warningsOf((api) => api[method](url + from, {}))).toHaveLength(count)
})

test.each([
  ['numbered', (index) => `/pages/${index}`, 1],
  ['named', (index) => `/pages/${'a'.repeat(index)}`, 3],
])('many %s pages give no flood', async (_, pathOf, count) => {
  const crawl = (api) => Promise.all(Array.from({ length: 30 }, (_, at) => api.get(pathOf(at))))
  expect(await warningsOf(crawl)).toHaveLength(count)
})
