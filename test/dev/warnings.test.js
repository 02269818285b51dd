import { extend, paginate, params } from 'fetchlet/helpers'
import { cache, charset, retry, timeout } from 'fetchlet/middleware'
import { typed } from 'fetchlet/typed'
import FormDataPackage from 'form-data'
import { JSDOM } from 'jsdom'
import { expect, test } from 'vitest'
import { away, collect, dryRun, home, reply, replyJson } from '../support/portable.js'
import { HUSH, warningsOf } from './listen.js'

const FORM = { 'Content-Type': 'application/x-www-form-urlencoded' }
const MULTIPART = { 'content-type': 'multipart/form-data' }
const element = (name) => new JSDOM().window.document.createElement(name)
const PAGE = reply({ type: 'text/html', body: '<!doctype html><title>App</title>' })
const movedTo = (location) => reply({ status: 302, headers: { location } })
const ref = (value) => ({ __v_isRef: true, _value: value })
const GBK = reply({ type: 'text/html; charset="GBK"', body: 'a' })

test.each([
  [(api) => api.delete('/logs', { query: { key: HUSH } }), 'undefined, options'],
  [(api) => api.delete({ signal: new AbortController().signal }), 'undefined, options'],
  [(api) => api.delete(1, { params: { key: HUSH } }), 'undefined, options'],
  [(api) => api.post('/a', { headers: { key: HUSH }, body: HUSH }), 'undefined, options'],
  [(api) => api.delete(undefined), 'Check the id'],
  [(api) => api.DELETE(null), 'Check the id'],
  [(api) => api.get(new Request(`${home}/${HUSH}`)), 'request.url'],
  [(api) => api.post(new Request(`${home}/${HUSH}`)), 'request.url'],
  [(api) => api.get(['users', HUSH]), 'an array is no url'],
  [(api) => api.put(['users', HUSH], {}, {}), 'an array is no url'],
  [(api) => api.post('/', new Map([[HUSH, 1]])), 'Object.fromEntries'],
  [(api) => api.post(new Set([HUSH])), '[...set]'],
  [(api) => api.post('/', Promise.resolve(HUSH)), 'Await it'],
  [(api) => api.post('/', new FormDataPackage()), "platform's FormData"],
  [(api) => api.post('/', { a: HUSH }, { headers: FORM }), 'params() or form()'],
  [(_, fetcher) => fetcher(home, { headers: new Headers(FORM) }).post({}), 'params() or form()'],
  [(api) => api.get({ headers: () => ({ key: HUSH }) }), 'bearer()'],
  [(_, fetcher) => fetcher({ headers: { authorization: () => HUSH } }), 'bearer()'],
  [(api) => api.get({ params: { key: HUSH } }), 'Write query'],
  [(api) => api.post('/', undefined, { json: HUSH }), 'no json option'],
  [(api) => api.delete('/', undefined, { data: HUSH }), 'no data option'],
  [(_, fetcher) => fetcher({ baseURL: HUSH }), 'named base'],
  [(api) => api.get({ retry: 3 }), '[retry()]'],
  [(api) => api.get({ timeout: 5, use: [retry(), timeout(600_000)] }), '[timeout(ms)]'],
  [(api) => api.extend({ headers: { key: HUSH } }), 'extend(api, options)'],
  [(api) => api.create({}), 'extend(api, options)'],
  [(api) => api.get(GBK), '[charset()]'],
  [(api) => typed(api).post('/', params({ [HUSH]: [1] })), "arrays: 'repeat'"],
  [(api) => extend(typed(api)).get('/', { query: { a: { b: [1] } } }), "arrays: 'repeat'"],
  [(api) => api.use(retry()), 'use: [middleware]'],
  [(api) => api.post(new FormData(), { headers: MULTIPART }), 'lacks the boundary'],
  [(api) => api.get('/x', { page: HUSH }), '{ query: { … } }'],
  [(_, fetcher) => fetcher(home, { use: [retry(), cache()] }).get({ page: 2 }), '{ query: { … } }'],
  [(api) => api.get(element('a')), 'a DOM element'],
  [(api) => api.post('/', element('form')), 'form(element)'],
  [(api) => api.get({ parse: 'yaml' }), 'parse is one of'],
  [
    (api) => api.put(reply({ type: 'application/json', body: HUSH })),
    `PUT ${home}/reply: the answer`,
  ],
  [(api) => api.get(reply({ type: 'text/plain', hex: '61e9' })), 'U+FFFD'],
  [(api) => api.get(reply({ type: 'application/json', hex: '5b22e9225d' })), 'U+FFFD'],
  [(api) => api.get(PAGE), `GET ${home}/reply: the answer is an HTML page`],
  [
    (api) => api.post(movedTo(`/login?next=${HUSH}`), {}),
    `/reply was redirected to ${home}/login:`,
  ],
  [(api) => api.post(movedTo('/reply/'), {}), 'last slash'],
  [(api) => api.post('/', { photo: new File([HUSH], 'a') }), 'form({ photo })'],
  [(api) => api.post('/', [{ bytes: new Uint8Array(1) }]), 'form({ photo })'],
  [(api) => api.post('/', { a: { tags: new Set([HUSH]) } }), '[...set]'],
  [(api) => api.post('/', { a: Promise.resolve() }), 'Await it'],
  [(api) => api.post('/', { name: ref(HUSH) }), '.value'],
  [(api) => api.post('/', ref({})), '.value'],
  [(api) => api.delete(ref(7)), '.value'],
  [(api) => api.get(ref('/a')), '.value'],
  [(api) => api.post('/', JSON.stringify({ a: HUSH })), 'without JSON.stringify'],
  [(api) => api.put('/', undefined, { body: '[]', use: [retry()] }), 'without JSON.stringify'],
  [(api) => api.post('/', { json: { a: HUSH } }), 'the value itself'],
  [(api) => api.post('/', { body: JSON.stringify({ a: HUSH }) }), 'the value itself'],
  [(api) => api.post('/', { json: {}, headers: {} }), 'undefined, options'],
  [(api) => collect(paginate(api, replyJson({ items: [HUSH], total: 2 }))), 'hints at more'],
  [(api) => api.del('/a'), 'api.delete()'],
  [(api) => api.get(replyJson({ data: null }), { after: [(r) => r.data] }), '.then(handler)'],
  [(api) => api.post('/', {}, { use: [retry()] }), "methods: ['POST']"],
  [(api) => api.patch('/', {}, { use: [retry({ methods: ['post'] })] }), "methods: ['POST']"],
  [(api) => api.get({ fetch: async () => ({ id: HUSH }) }), '$fetch.native'],
  [(api) => api.get({ use: [async () => {}] }), 'what next() gives'],
  [
    (_, fetcher) =>
      fetcher('https://api.test:443', { headers: { a: HUSH }, fetch: dryRun }).get(
        'https://api.test/a',
      ),
    'Spell both alike',
  ],
  [(_, fetcher) => fetcher(home, { query: { lang: HUSH } }).get('/x?lang=de'), 'both values'],
  [(_, fetcher) => fetcher({ query: { a: HUSH } }).get('data:,hi'), 'data: or blob:'],
])('%s warns once, with no values', async (use, advice) => {
  const warnings = await warningsOf(use)
  expect(warnings).toEqual([expect.stringContaining(advice)])
  expect(warnings[0]).not.toContain(HUSH)
})

const readsTimeout = (url, init, next) => timeout(init.timeout)(url, init, next)

test.each([
  (api) => api.delete(),
  (api) => typed(api, { arrays: 'brackets' }).post('/', params({ a: [1] })),
  (api) => typed(api).post('/', params({ a: [1] }, { arrays: 'brackets' }), { query: { b: [1] } }),
  (api) => api.delete(undefined, { query: { a: 1 } }),
  (api) => api.delete('/a', undefined, { query: { a: 1 } }),
  (api) => api.delete('/a', { ids: [1], query: { a: 1 } }),
  (api) => api.post('/a', { query: { a: 1 } }, {}),
  (api) => api.post('/graphql', { query: '{ a }' }),
  (api) => api.post('/_search', { query: { match: { a: 1 } } }),
  (api) => api.post('/comments', { body: 'Hi' }),
  (api) => api.post('/', { data: 1, params: [], json: true, timeout: 1 }),
  (api) => api.post([1, 2], { query: { a: 1 } }),
  (api) => api.post('/', Object.assign(new Map(), { toJSON: () => ({}) })),
  (api) => api.post('/', new URLSearchParams('a=1'), { headers: FORM }),
  (api) => api.post('/', 'a=1', { headers: FORM }),
  (api) => api.get({ headers: [['a', 'b']].values(), params: undefined }),
  (api) => api.get({ timeout: 600_000, use: [timeout(600_000), readsTimeout] }),
  (api) => api.get({ credentials: 'omit', page: 2 }),
  (_, fetcher) =>
    fetcher(home, { array: true, use: [(url, init, next) => next(url + init.page, init)] }).get(
      '/',
      { page: 2 },
    ),
  (api) =>
    api.post('/', '--a--', { headers: { 'content-type': 'multipart/form-data; boundary=a' } }),
  (api) => api.get(GBK, { use: [charset()] }),
  (api) => api.get(GBK, { parse: 'arrayBuffer' }),
  (api) => api.get(reply({ type: 'text/plain; charset="UTF-8"', body: 'a' })),
  (api) => api.get(reply({ type: 'image/png; charset=binary', body: 'a' })),
  (api) => api.get({ timeout: 600_000, use: [cache(), readsTimeout] }),
  (api) => api.get(PAGE, { parse: 'text' }),
  (api) => api.get(PAGE, { headers: { accept: 'text/html' } }),
  (api) => api.get(reply({ type: 'text/html', body: '{"a":1}' })),
  (api) => api.get(reply({ type: 'text/html', body: '<li>a fragment</li>' })),
  (api) => api.get(movedTo('/b')),
  (api) => api.post(movedTo('/reply/7'), {}),
  (api) => api.post(movedTo('/b'), {}, { redirect: 'follow' }),
  (api) => api.post('/', { at: new Date(), url: new URL(home), bytes: Buffer.from('a'), value: 1 }),
  (api) => api.post('/', new File(['a'], 'a')),
  (api) => api.post('/', '{"a":1}', { headers: { 'content-type': 'application/json' } }),
  (api) => api.post('/', '[not JSON]'),
  (api) => api.post('/', { json: {} }, {}),
  (api) => api.post('/', { body: {}, title: 'a' }),
  (api) => api.get(replyJson({ data: 0 }), { after: [(r) => r.data, () => {}] }),
  (api) => api.get(replyJson(null), { after: [(data) => data] }),
  (api) => api.post('/', {}, { use: [retry({ methods: ['post'] })] }),
  (api) => api.post('/', {}, { use: [retry({ limit: 0 })] }),
  (api) => extend(api, { use: [retry()] }).post('/', {}),
  (api) => extend(api, { query: { lang: 'en' } }).get('/x?a=1', { query: { lang: 'de' } }),
  (api) => extend(api, { query: { lang: 'en' } }).get('/x?lang=de', { query: { lang: null } }),
  (api) => extend(api, { headers: { a: '1' }, query: { a: 1 } }).get(away),
  (api) => extend(api, { query: { a: 1 } }).get('data:,hi?b'),
])('%s is right, and warns of nothing', async (use) => {
  const succeed = async (...args) => expect((await use(...args))[0]).toBeUndefined()
  expect(await warningsOf(succeed)).toEqual([])
})
