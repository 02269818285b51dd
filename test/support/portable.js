// Helpers that need nothing of Node, for the tests that run in every runtime.
import { fetcher } from 'fetchlet'
import { inject } from 'vitest'

export const home = inject('home')
export const away = inject('away')
export const api = fetcher(home)
export const JSON_TYPE = 'application/json'

/**
 * A path that answers with one step per request, and then repeats the last. A step is `'echo'`,
 * `'drop'`, `'hang'` or `{ status, type, headers, body or hex, end: 'cut' or 'stall' }`. A step with
 * `pieces` sends them one by one, each `times` over, and compressed if `isGzipped`.
 */
export const reply = (...steps) =>
  `/reply?${new URLSearchParams({ script: JSON.stringify({ id: Math.random(), steps }) })}`

/**
 * A middleware that gives each attempt a step of its own, and lists in `played` those it has used.
 * A browser may resend a dropped request unasked, which would move one `reply` on by a step.
 */
export const inTurn = (...steps) => {
  const played = []
  const middleware = (url, init, next) => {
    played.push(steps[played.length])
    return next(new URL(reply(played.at(-1)), url).href, init)
  }
  return Object.assign(middleware, { played })
}

export const replyJson = (data, status) =>
  reply({ status, type: JSON_TYPE, body: JSON.stringify(data) })

export const rejection = (promise) =>
  promise.then(
    (value) => Promise.reject(new Error(`Expected a rejection, but got ${JSON.stringify(value)}`)),
    (error) => error,
  )

/** A fetch that sends nothing, for urls off this machine. The call's result is `{ url, headers }`. */
export const dryRun = async (url, init) =>
  Response.json({ url, headers: Object.fromEntries(init.headers) })

export const collect = async (iterable) => {
  const items = []
  for await (const item of iterable) items.push(item)
  return items
}

export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

/** A middleware that runs `action` once the response's headers are in. */
export const onHeaders = (action) => async (url, init, next) => {
  const response = await next(url, init)
  action()
  return response
}

/** Times the nth attempt out for real, before it is sent. The others have no limit to race against. */
export const timeOutAttempt = (timeout, nth) => {
  let attempt = 0
  return (url, init, next) =>
    ++attempt === nth ? timeout(10)(url, init, () => new Promise(() => {})) : next(url, init)
}
