// What both tiers' `retry` promise, in every runtime.
import { expect, inject, test } from 'vitest'
import { PAIRS } from '../support/pairs.js'
import { inTurn, rejection, reply } from '../support/portable.js'

const delay = () => 0

/** A fetch that answers with these statuses in turn, and lists the `init` of each call. */
const answering = (...steps) => {
  const fetch = async (_, init) => {
    const step = steps[Math.min(fetch.calls.push(init), steps.length) - 1]
    return step.call ? step() : new Response('1', { status: step })
  }
  return Object.assign(fetch, { calls: [] })
}

for (const { name, retry, using } of PAIRS) {
  test(`retry ${name} repeats a status and a dropped connection, with the body`, async () => {
    const steps = inTurn({ status: 503 }, 'drop', 'echo')
    const { body } = await using([retry({ delay }), steps]).put([1])
    expect([body, steps.played.length]).toEqual(['[1]', 3])
  })

  test(`retry ${name} knows this runtime's error for a refused connection`, async () => {
    let attempts = 0
    const count = (url, init, next) => ++attempts && next(url, init)
    await rejection(using([retry({ delay }), count]).get(inject('closed')))
    expect(attempts).toBe(3)
  })

  test(`retry ${name} keeps to its limit, methods and statuses`, async () => {
    const attemptsOf = async (method, status, options) => {
      const fetch = answering(status)
      const error = await rejection(using([retry({ delay, ...options })], fetch)[method]())
      return error.status === status && fetch.calls.length
    }
    expect([
      await attemptsOf('get', 500),
      await attemptsOf('get', 404),
      await attemptsOf('post', 500),
      await attemptsOf('get', 500, { limit: 0 }),
      await attemptsOf('post', 409, { limit: 4, methods: ['post'], statuses: [409] }),
    ]).toEqual([3, 1, 1, 1, 5])
  })

  test(`retry ${name} waits as Retry-After says, up to a minute`, async () => {
    const busy = (after) => reply({ status: 429, headers: { 'retry-after': after } }, 'echo')
    const api = using([retry({ delay: () => 600_000 })])
    expect((await api.get(busy('1'))).attempt).toBe(2)
    for (const after of ['61', new Date(Date.now() + 3_600_000).toUTCString()])
      expect((await rejection(api.get(busy(after)))).status).toBe(429)
    expect((await using([retry({ delay })]).get(busy('soon'))).attempt).toBe(2)
  })

  test(`retry ${name} sends a stream once, and a redirected POST too`, async () => {
    const fetch = answering(503)
    const api = using([retry({ delay, methods: ['PUT', 'POST'] })], fetch)
    await rejection(api.put('/', new Blob(['a']).stream(), { encode: false }))
    const moved = { status: 303, headers: { location: reply({ status: 503 }) } }
    const post = using([retry({ delay, methods: ['POST'] })]).post(reply(moved, 'echo'), [1])
    expect([fetch.calls.length, (await rejection(post)).status]).toEqual([1, 503])
  })

  test(`retry ${name} frees the response that it drops, and gives a repeat a signal`, async () => {
    let cancels = 0
    const dropped = { status: 503, headers: new Headers(), body: { cancel: async () => cancels++ } }
    const fetch = answering(() => dropped, 200)
    await using([retry({ delay })], fetch).get()
    expect([cancels, ...fetch.calls.map(({ signal }) => !!signal)]).toEqual([1, false, true])
  })

  test(`retry ${name} stops its wait at an abort, with the reason`, async () => {
    const controller = new AbortController()
    const reason = new TypeError('left')
    const abortSoon = () => setTimeout(() => controller.abort(reason)) && 50_000
    const fetch = answering(503)
    const call = using([retry({ delay: abortSoon })], fetch).get({ signal: controller.signal })
    expect([(await rejection(call)) === reason, fetch.calls.length]).toEqual([true, 1])
  })

  for (const code of ['ECONNRESET', 'ECONNREFUSED', 'EPIPE', 'ETIMEDOUT', 'ENOTFOUND', 'ENOENT']) {
    test(`retry ${name} tells by the code ${code} whether a plain Error is the network's`, async () => {
      const fetch = answering(() => Promise.reject(Object.assign(new Error('Mocked'), { code })))
      await rejection(using([retry({ delay })], fetch).get())
      expect(fetch.calls).toHaveLength(code === 'ENOENT' ? 1 : 3)
    })
  }
}
