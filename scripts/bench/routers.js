import { equal } from 'node:assert'
import { Hono } from 'hono'
import { Router as IttyRouter } from 'itty-router'
import { Router } from '../../dist/router.js'
import { bundle } from '../size/bundle.js'
import { gzipSize } from '../size/gzip.js'
import { interleave, mapValues, number, repeat, table, withVersion } from './measure.js'

const BATCH = 100
const PATTERNS = [
  '/a/:id',
  '/a/:id?',
  '/a/:rest+',
  '/a/*',
  '*',
  '/a/*/b',
  '/:name.:ext',
  '/:name.:ext?',
  '/api(/v1)?/a',
  '/a(b|c)',
]

// Each handler reads a param and a query value. They share a response: building one would drown the rest.
const response = new Response()
let seen
const handler = ({ params, query }) => {
  seen = params.id + query.page
  return response
}
const honoHandler = ({ req }) => handler({ params: req.param(), query: req.query() })

const ROUTERS = {
  fetchlet: [Router, handler, "export { Router } from '../../dist/router.js'"],
  'itty-router': [IttyRouter, handler, "export { Router } from 'itty-router/Router'"],
  hono: [() => new Hono(), honoHandler, "export { Hono } from 'hono'"],
}

/** The µs for a request, with requests spread evenly over the routes. */
const dispatch = async (count) => {
  const requests = Array.from(
    { length: count },
    (_, n) => new Request(`http://app/thing${n}/7?page=2`),
  )
  const tasks = {}
  for (const [name, [make, handle]] of Object.entries(ROUTERS)) {
    const router = make()
    for (let n = 0; n < count; n++) router.get(`/thing${n}/:id`, handle)
    seen = undefined
    await router.fetch(requests.at(-1))
    equal(seen, '72')
    let turn = 0
    tasks[name] = repeat(BATCH, () => router.fetch(requests[turn++ % count]))
  }
  return mapValues(await interleave(tasks), (ms) => (ms / BATCH) * 1000)
}

const slowestLongPath = async () => {
  const tasks = {}
  for (const pattern of PATTERNS) {
    const { fetch } = Router().get(pattern, () => response)
    for (const start of ['/', '/a/']) {
      for (const filler of ['aa', 'a.', '//', '/b', '%2']) {
        const url = `http://app${start}${filler.repeat(8000)}/x/y`
        tasks[pattern + start + filler] = () => fetch({ method: 'GET', url })
      }
    }
  }
  return Math.max(...Object.values(await interleave(tasks, { rounds: 3, time: 5 })))
}

export const measureRouters = async () => {
  const times = [await dispatch(10), await dispatch(100)]
  const rows = []
  for (const [name, [, , imports]] of Object.entries(ROUTERS)) {
    const size = gzipSize(await bundle(imports, 'scripts/bench'))
    rows.push([
      withVersion(name),
      `${number(size)} B`,
      ...times.map((each) => number(each[name], 2)),
    ])
  }
  const slowest = `The slowest answer to a 16 kB path, over every kind of pattern, takes ${number(await slowestLongPath(), 2)} ms.`
  return `${table(['router', 'gzip -9', 'µs at 10 routes', 'µs at 100 routes'], rows)}\n\n${slowest}`
}
