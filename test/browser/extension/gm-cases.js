// Runs in a content script, once for each manager. `foreign` sends no CORS headers.
import { fetcher } from 'fetchlet'
import { charset, dedupe, progress, retry, timeout, uploadProgress } from 'fetchlet/middleware'
import { gmFetch } from 'fetchlet/userscript'
import { expect, inject, test } from 'vitest'
import { inTurn, rejection, reply, timeOutAttempt } from '../../support/portable.js'

const foreign = inject('foreign')
const api = fetcher(foreign, { fetch: gmFetch })

test('JSON both ways', async () => {
  expect(await api.put('/a', { name: 'Zoë' }, { query: { b: 1 } })).toMatchObject({
    method: 'PUT',
    url: '/a?b=1',
    body: '{"name":"Zoë"}',
    headers: { 'content-type': 'application/json' },
  })
})

test('FormData both ways', async () => {
  const form = new FormData()
  form.set('file', new Blob([new Uint8Array([0, 255])]), 'a.bin')
  const { headers, hex } = await api.post('/', form)
  const back = await api.get(reply({ type: headers['content-type'], hex }), { parse: 'formData' })
  expect([...new Uint8Array(await back.get('file').arrayBuffer())]).toEqual([0, 255])
})

test('binary both ways', async () => {
  const { hex } = await api.post('/', new Uint8Array([0, 128, 255]))
  const blob = await api.get(reply({ type: 'image/png', hex }))
  expect([hex, ...new Uint8Array(await blob.arrayBuffer())]).toEqual(['0080ff', 0, 128, 255])
})

test('Cookie, Referer and User-Agent reach the manager', async () => {
  const { headers } = await api.get({
    headers: { cookie: 'a=1', referer: foreign, 'user-agent': 'me' },
  })
  expect(headers).toMatchObject({
    'x-gm-cookie': 'a=1',
    'x-gm-referer': foreign,
    'x-gm-user-agent': 'me',
  })
})

test('a redirect, a 204 and an HTTP error', async () => {
  const moved = await api.get(reply({ status: 302, headers: { location: '/b' } }), { parse: false })
  expect([moved.url, moved.redirected]).toEqual([`${foreign}/b`, true])
  expect(await api.delete(reply({ status: 204 }))).toBeUndefined()
  expect(await rejection(api.get(reply({ status: 404, body: '{"a":1}' })))).toMatchObject({
    status: 404,
    a: 1,
  })
})

test('a network error, and retry with a timeout', async () => {
  expect((await rejection(api.get(reply('drop')))).name).toBe('TypeError')
  const steps = inTurn('drop', 'echo')
  const use = [retry({ delay: () => 0 }), timeOutAttempt(timeout, 1), steps]
  expect([(await api.put([1], { use })).body, steps.played]).toEqual(['[1]', ['drop', 'echo']])
})

test("credentials: 'omit' sends no cookies", async () => {
  const withCookies = async (credentials) =>
    (await api.get({ credentials })).headers['x-gm-with-cookies']
  expect([await withCookies('omit'), await withCookies()]).toEqual(['false', 'true'])
})

test("cache: 'no-store' gets past the browser's cache", async () => {
  const kept = { body: 'old', type: 'text/plain', headers: { 'cache-control': 'max-age=600' } }
  const path = reply(kept, { body: 'new', type: 'text/plain' })
  expect([await api.get(path), await api.get(path, { cache: 'no-store' })]).toEqual(['old', 'new'])
})

test("redirect: 'error' rejects", async () => {
  const moved = reply({ status: 302, headers: { location: '/b' } })
  expect((await rejection(api.get(moved, { redirect: 'error' }))).name).toBe('TypeError')
})

test('calls that time out do not use up the connections to their host', async () => {
  const hang = () => rejection(api.get(reply('hang'), { use: [timeout(200)] }))
  const errors = await Promise.all(Array.from({ length: 8 }, hang))
  expect(new Set(errors.map(({ name }) => name))).toEqual(new Set(['TimeoutError']))
  expect((await api.get('/a')).url).toBe('/a')
})

test('its responses pass through the middleware that reads bodies', async () => {
  const use = [timeout(600_000), dedupe(), charset(), progress(() => {})]
  expect(await api.get(reply({ type: 'text/plain; charset=gbk', hex: 'd6d0' }), { use })).toBe('中')
})

test("uploadProgress reports the manager's events", async () => {
  const reports = []
  await api.put('/', 'abcd', { use: [uploadProgress(({ loaded }) => reports.push(loaded))] })
  expect(reports).toEqual([0, 2, 4])
})
