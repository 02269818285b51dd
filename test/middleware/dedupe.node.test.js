import { fetcher } from 'fetchlet'
import { cache, dedupe, timeout } from 'fetchlet/middleware'
import { expect, test, vi } from 'vitest'
import { home, rejection, reply } from '../support/portable.js'
import { hangUp, sendJson, serve } from '../support/serve.js'

/** A server whose responses the test writes by hand. */
const manual = async () => {
  const responses = []
  const server = await serve((_, response) => responses.push(response))
  const first = () => vi.waitUntil(() => responses[0])
  return { ...server, first, api: fetcher(server.url, { use: [dedupe()] }) }
}

test('identical calls in flight share a request, and each gets its own data', async () => {
  const server = await serve((_, response, count) => sendJson(response, { count }))
  const api = fetcher(server.url, { use: [dedupe()] })
  const results = await Promise.all(Array.from({ length: 500 }, () => api.get()))
  expect([results, new Set(results).size]).toEqual([Array(500).fill({ count: 1 }), 500])
  await Promise.all([api.head(), api.head()])
  expect(await api.get()).toEqual({ count: 3 })
})

test('other urls, headers and methods are not shared', async () => {
  const server = await serve((_, response) => response.end())
  const api = fetcher(server.url, { use: [dedupe()] })
  const calls = [
    api.get(),
    api.get('a'),
    api.get({ headers: { x: '1' } }),
    api.head(),
    api.post(),
    api.post(),
  ]
  await Promise.all(calls)
  expect(server.requests).toHaveLength(calls.length)
})

test('a failure reaches all the callers, and is not kept', async () => {
  const api = fetcher(home + reply('drop', { status: 500, body: 'a' }, 'echo'), { use: [dedupe()] })
  const both = () => Promise.all([api.get(), api.get()].map(rejection))
  expect((await both()).map(({ name }) => name)).toEqual(['TypeError', 'TypeError'])
  expect((await both()).map(({ body }) => body)).toEqual(['a', 'a'])
  expect((await api.get()).attempt).toBe(3)
})

test.each(['before the headers', 'during the body'])(
  "the first caller's abort %s leaves the other alone",
  async (when) => {
    const { api, first, requests } = await manual()
    const controller = new AbortController()
    const leaving = rejection(api.get({ signal: controller.signal }))
    const staying = api.get({ parse: false })
    const response = await first()
    if (when === 'during the body') {
      response.flushHeaders()
      await staying
    }
    controller.abort('gone')
    expect(await leaving).toBe('gone')
    response.end('whole')
    expect([await (await staying).text(), requests.length]).toEqual(['whole', 1])
  },
)

test.each([false, true])(
  'when all have gone, the request ends (headers sent: %s)',
  async (isStarted) => {
    const { url, first, requests } = await manual()
    const api = fetcher(url, { use: [timeout(300), dedupe()] })
    const errors = Promise.all([api.get(), api.get()].map(rejection))
    if (isStarted) (await first()).write('a')
    expect((await errors).map(({ name }) => name)).toEqual(['TimeoutError', 'TimeoutError'])
    await hangUp(requests[0])
  },
)

test('a read after a write joins no earlier request, so a cache outside keeps nothing stale', async () => {
  const { url, first, requests } = await manual()
  const fetch = (url, init) => (requests.length ? new Response('new') : globalThis.fetch(url, init))
  const api = fetcher(url, { use: [cache(), dedupe()], fetch })
  const early = api.get()
  const held = await first()
  await api.put([1])
  const late = api.get()
  held.end('old')
  expect([await early, await late, await api.get()]).toEqual(['old', 'new', 'new'])
})
