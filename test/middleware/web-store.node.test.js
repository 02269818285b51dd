// Node 20 has no Web Storage, so these use a stand-in. The browser tests use the real localStorage.
import { readFileSync } from 'node:fs'
import { fetcher } from 'fetchlet'
import { cache, shareable, webStore } from 'fetchlet/middleware'
import { expect, test, vi } from 'vitest'
import { sleep } from '../support/portable.js'
import { sendJson, serve, until } from '../support/serve.js'
import { fakeStorage } from '../support/storage.js'

/** Each call goes through a new cache, as after a page load. */
const reloading = async (storage, options) => {
  const server = await serve(({ url, headers }, response, count) =>
    sendJson(response, { count, headers }, 200, { link: `<${url}>` }),
  )
  return async (path, headers) => {
    const use = [cache({ store: webStore(storage, options) })]
    await sleep(2)
    return (await fetcher(server.url, { use, headers }).get(path)).count
  }
}

test('entries outlive the page, per user, and no credential is written in clear', async () => {
  const storage = fakeStorage()
  const get = await reloading(storage)
  const as = (authorization) => get('/?key=hush-query', { authorization })
  expect([await as('hush-a'), await as('hush-b'), await as('hush-a')]).toEqual([1, 2, 1])
  const written = [...storage.items].flat().flatMap((text) => text.split(/[ :]/))
  expect(written).toHaveLength(6)
  expect(written.join() + written.map((part) => Buffer.from(part, 'base64'))).not.toContain('hush')
})

test('a damaged item is a miss, and is replaced', async () => {
  const storage = fakeStorage()
  const get = await reloading(storage)
  await get('a')
  for (const name of storage.items.keys()) storage.items.set(name, '1 junk junk!')
  expect([await get('a'), await get('a')]).toEqual([2, 2])
})

test("it keeps the newest max urls, and leaves others' items alone", async () => {
  const storage = fakeStorage(new Map([['theirs', '0']]))
  const get = await reloading(storage, { max: 2 })
  for (const path of 'abc') await get(path)
  expect([await get('c'), await get('b'), await get('a')]).toEqual([3, 2, 4])
  expect([storage.length, storage.getItem('theirs')]).toEqual([3, '0'])
})

test('in a full storage the oldest item makes way', async () => {
  const get = await reloading(fakeStorage(new Map(), 1))
  expect([await get('a'), await get('b'), await get('b'), await get('b')]).toEqual([1, 2, 2, 2])
})

test('an answer that is too large for the storage leaves the other entries in it', async () => {
  const storage = fakeStorage()
  const { setItem } = storage
  storage.setItem = (name, value) => {
    if (value.length > 10_000) throw new DOMException('Full', 'QuotaExceededError')
    setItem(name, value)
  }
  const fetch = async (url) => new Response('a'.repeat(url === '/large' ? 20_000 : 10))
  const api = fetcher({ fetch, use: [cache({ store: webStore(storage, { max: 3 }) })] })
  for (const path of 'abc') await api.get(path)
  const before = new Map(storage.items)
  expect(await api.get('/large')).toHaveLength(20_000)
  expect([before.size, storage.items]).toEqual([3, before])
})

// A fixture is what a release wrote. Never regenerate one: add another for a new format.
test.each(
  [1, 2].flatMap((format) => {
    const { webStorage, store } = JSON.parse(
      readFileSync(new URL(`format-${format}.json`, import.meta.url)),
    )
    return [
      [format, 'Web Storage', webStore(fakeStorage(new Map(Object.entries(webStorage))))],
      [format, "a caller's store", new Map(Object.entries(store))],
    ]
  }),
)('format %i opens whole from %s', async (_, __, store) => {
  const fetch = shareable(() => Promise.reject(new Error('A miss')), 'fixture')
  const options = {
    use: [cache({ store })],
    fetch,
    headers: { authorization: 'Bearer a' },
    parse: false,
  }
  const response = await fetcher('https://api.test/logo?v=1', options).get()
  expect(response).toMatchObject({ status: 203, statusText: 'Fine', url: 'https://cdn.test/logo' })
  expect([...response.headers].filter(([name]) => name !== 'age')).toEqual([
    ['content-type', 'image/png'],
    ['etag', '"1"'],
  ])
  expect([...new Uint8Array(await response.arrayBuffer())]).toEqual([0, 128, 255])
})

test('it keeps to maxBytes, also when writes come at once, and an item too large evicts nothing', async () => {
  const storage = fakeStorage()
  const fetch = async (url) => new Response('a'.repeat(url === '/large' ? 20_000 : 1000))
  const api = fetcher({ fetch, use: [cache({ store: webStore(storage, { maxBytes: 20_000 }) })] })
  await Promise.all(Array.from({ length: 20 }, (_, n) => api.get(`/${n}`)))
  await until(() => storage.length && [...storage.items].flat().join('').length <= 10_000)
  const before = [...storage.items]
  await api.get('/large')
  expect([...storage.items]).toEqual(before)
})

test('it works where a page has replaced Array.from', async () => {
  const storage = fakeStorage()
  const store = webStore(storage, { max: 1 })
  // For the package alone: the test runner needs the real one meanwhile.
  const real = Array.from
  const from = vi
    .spyOn(Array, 'from')
    .mockImplementation((list, ...rest) =>
      new Error().stack.includes('dist/middleware.js') ? Array(list.length) : real(list, ...rest),
    )
  for (const url of 'ab') await store.set(url, {})
  from.mockRestore()
  expect([storage.length, await store.get('b')]).toEqual([1, {}])
})

test('delete removes an entry from the storage', async () => {
  const storage = fakeStorage()
  const store = webStore(storage)
  await store.set('https://api.test/a', {})
  expect(storage.length).toBe(1)
  await store.delete('https://api.test/a')
  expect(storage.length).toBe(0)
})
