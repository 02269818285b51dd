import { fetcher } from 'fetchlet'
import { expect, test } from 'vitest'
import { api, collect, rejection, reply } from './portable.js'
import { chunked, hangUp, serve } from './serve.js'

/** What `sse` and `ndjson` have in common. `item` is the text of one item, whose line has 7 characters at most. */
export const testLineReader = (read, item) => {
  const endless = async (text) => {
    const server = await serve((_, response) => response.write(text))
    return [await fetcher(server.url).get({ parse: false }), server.requests[0]]
  }

  test('yields an item at once, and break cancels the body', async () => {
    const [response, request] = await endless(item)
    for await (const _ of read(response)) break
    await hangUp(request)
    expect(request.socket.destroyed).toBe(true)
  })

  test('refuses an endless line at 16 MiB, and cancels the body', async () => {
    const [response, request] = await endless('a'.repeat(2 ** 24 + 1))
    await expect(collect(read(response))).rejects.toThrow('over the limit of 16777216 characters')
    await hangUp(request)
  })

  test('the limit is per line, and can be set', async () => {
    expect(await collect(read(chunked([item.repeat(9)]), { limit: 7 }))).toHaveLength(9)
    await expect(collect(read(chunked([item]), { limit: 5 }))).rejects.toThrow(RangeError)
  })

  test('a cut body rejects, no body is empty, and decoded data is refused', async () => {
    const response = await api.get(reply({ body: item, end: 'cut' }), { parse: false })
    expect((await rejection(collect(read(response)))).message).toBe('terminated')
    expect(await collect(read(new Response(null)))).toEqual([])
    await expect(collect(read(item))).rejects.toThrow('parse: false')
    await expect(collect(read(response))).rejects.toThrow('read already')
  })
}
