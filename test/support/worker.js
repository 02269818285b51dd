// A server whose clients live in the module, as most do, and so are shared by all its visitors.
import { fetcher } from 'fetchlet'
import { bearer, dedupe, retry, throttle, toFetch } from 'fetchlet/middleware'

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

const CLIENTS = {
  concurrency: fetcher({ use: [throttle({ concurrency: 1 })] }),
  perSecond: fetcher({ use: [throttle({ perSecond: 2 })] }),
  dedupe: fetcher({ use: [dedupe()] }),
  bearer: fetcher({ use: [bearer('old', { refresh: () => pause(100).then(() => 'new') })] }),
}

/** Uploads a stream that never ends by itself, and gives the server's answer to its start. */
const upload = (url, isFast) => {
  const more = (stream) => stream.enqueue(new Uint8Array(65_536))
  const body = new ReadableStream(isFast ? { pull: more } : { start: more })
  const peek = async (_, { body }) => Response.json((await body.getReader().read()).value.length)
  const request = new Request(url, { method: 'PUT', body, duplex: 'half' })
  return toFetch({ use: [retry()], fetch: peek })(request)
}

export default {
  hostname: '127.0.0.1',
  async fetch(request) {
    const { client, url, forget, fast } = Object.fromEntries(new URL(request.url).searchParams)
    if (!client) return upload(url, fast)
    const call = CLIENTS[client].get(url)
    // The visitor's request ends while this call is still under way.
    return Response.json(await (forget ? pause(20).then(() => 'forgotten') : call))
  },
}
