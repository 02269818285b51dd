import { fetcher } from 'fetchlet'
import { cache, webStore } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { home, reply } from '../support/portable.js'
import { fakeStorage } from '../support/storage.js'

const using = (...use) => fetcher(home, { use })

for (const [name, makeStore] of Object.entries({
  memory: () => undefined,
  'Web Storage': () => webStore(globalThis.document ? localStorage : fakeStorage()),
})) {
  test(`cache in ${name} keeps binary intact, and a write drops it`, async () => {
    const client = using(cache({ store: makeStore() }))
    const url = reply({ type: 'image/png', hex: '00ff' }, 'echo')
    await client.get(url)
    const hit = await client.get(url, { parse: false })
    expect([hit.url, ...new Uint8Array(await hit.arrayBuffer())]).toEqual([home + url, 0, 255])
    await client.put(url)
    expect((await client.get(url)).attempt).toBe(3)
  })
}

test('cache revalidates', async () => {
  const client = using(cache({ ttl: 0 }))
  const url = reply({ type: 'text/plain', body: 'a', headers: { etag: '"1"' } }, { status: 304 })
  expect([await client.get(url), await client.get(url)]).toEqual(['a', 'a'])
})
