// Several users call a few urls at once, through shared layers, while the server fails and callers give up.
import { AsyncLocalStorage } from 'node:async_hooks'
import fc from 'fast-check'
import { fetcher } from 'fetchlet'
import {
  bearer,
  cache,
  dedupe,
  progress,
  retry,
  throttle,
  timeout,
  toFetch,
} from 'fetchlet/middleware'
import * as tiny from 'fetchlet/tiny'
import { expect, test } from 'vitest'
import { serve } from '../support/serve.js'

const visitor = new AsyncLocalStorage()
const delay = () => 0
const LAYERS = {
  cache: () => cache(),
  dedupe: () => dedupe(),
  progress: () => progress(() => {}),
  retry: () => retry({ delay }),
  throttle: () => throttle({ concurrency: 2 }),
  timeout: () => timeout(600_000),
  tinyRetry: () => tiny.retry({ delay }),
}
const OWN_LAYERS = {
  none: () => [],
  retry: () => [retry({ limit: 1, statuses: [200, 503], delay })],
  timeout: () => [timeout(900_000)],
  idle: () => [timeout(600_000, { idle: true })],
}
const FETCHES = {
  use: (outer, inner) => ({ use: [...outer, ...inner] }),
  toFetch: (outer, inner) => ({ use: outer, fetch: toFetch({ use: inner }) }),
  chain: (outer, inner) => ({ use: outer, fetch: tiny.chain(inner) }),
}

const oneOf = (record) => fc.constantFrom(...Object.keys(record))
const call = fc.record({
  user: fc.constantFrom('ada', 'bob'),
  path: fc.constantFrom('/a', '/b'),
  own: oneOf(OWN_LAYERS),
  way: fc.constantFrom(
    'reads',
    'reads with a signal',
    'cancels its body',
    'aborts',
    'aborts its body',
  ),
})

/** What a caller ends up with. One that gives up ends with 'left'. */
const outcomeOf = async (api, { path, own, way }) => {
  const controller = new AbortController()
  const options = {
    use: OWN_LAYERS[own](),
    signal: way === 'reads' ? undefined : controller.signal,
  }
  if (way === 'aborts') setImmediate(() => controller.abort('left'))
  if (!/body/.test(way)) return api.get(path, options)
  const response = await api.get(path, { ...options, parse: false })
  if (way === 'aborts its body') controller.abort('left')
  else await response.body.cancel()
  return 'left'
}

test("each caller gets its own user's whole answer, the server's error, or what it asked for by leaving", async () => {
  let faults = []
  const { url } = await serve(({ url, headers }, response) => {
    response.writeHead(faults.shift() ? 503 : 200, { 'content-type': 'application/json' })
    response.write(`["${headers.authorization}",`, () => response.end(`"${url}"]`))
  })
  const counts = { answers: 0, errors: 0, left: 0 }

  await fc.assert(
    fc.asyncProperty(
      fc.shuffledSubarray(Object.keys(LAYERS), { minLength: 2 }),
      fc.tuple(fc.nat(7), fc.nat(8)),
      oneOf(FETCHES),
      fc.array(call, { minLength: 3, maxLength: 8 }),
      fc.array(fc.boolean()),
      async (names, [tokenAt, cut], kind, calls, failing) => {
        faults = [...failing]
        const layers = names.map((name) => LAYERS[name]())
        layers.splice(
          tokenAt,
          0,
          bearer(() => visitor.getStore()),
        )
        const api = fetcher(url, FETCHES[kind](layers.slice(0, cut), layers.slice(cut)))
        const settle = (each) =>
          visitor.run(each.user, outcomeOf, api, each).catch((error) => error.status ?? error)

        const outcomes = await Promise.all(calls.map(settle))
        for (const [index, { user, path, way }] of calls.entries()) {
          const outcome = outcomes[index]
          const allowed = [
            [`Bearer ${user}`, path],
            503,
            ...(way.startsWith('reads') ? [] : ['left']),
          ]
          expect(allowed).toContainEqual(outcome)
          counts[outcome === 503 ? 'errors' : outcome === 'left' ? 'left' : 'answers']++
        }
      },
    ),
  )
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(50)
})
