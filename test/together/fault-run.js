// Sends 2,000 calls to a server that fails about a third of the attempts, and prints what became of
// them. It runs as a process of its own, which must end by itself.
import { createHash } from 'node:crypto'
import { fetcher } from 'fetchlet'
import { bearer, retry, throttle, timeout } from 'fetchlet/middleware'
import { listen, sendJson } from '../support/server.js'

const SEED = process.env.SEED ?? 1
const CALLS = 2000

const FAULTS = [
  (response) => response.destroy(),
  (_, expire) => expire(),
  (response) => sendJson(response, {}, 500),
  (response) => sendJson(response, {}, 503),
  (response) => sendJson(response, {}, 429, { 'retry-after': 0 }),
  (response) => response.writeHead(200).write('[', () => response.destroy()),
  (response) => response.writeHead(200, { 'x-stalls': 1 }).write('['),
]

const report = { faults: 0, refreshes: 0, rotations: 0, unhandled: 0, wrong: 0, outcomes: {} }
const attempts = Array(CALLS).fill(0)
const carriedOut = Array(CALLS).fill(0)
process.on('unhandledRejection', () => report.unhandled++)

// The clock is not the machine's: an attempt's time runs out when, and only when, the server stalls it.
const LIMIT = 777_777
const expiries = []
let starting
const realSetTimeout = setTimeout
globalThis.setTimeout = (act, ms, ...rest) => {
  if (ms === LIMIT) expiries[starting] = act
  return realSetTimeout(act, ms, ...rest)
}
const clock = async (url, init, next) => {
  const id = url.split('/').pop()
  starting = id
  const answer = next(url, init)
  starting = undefined
  const response = await answer
  if (response.headers.has('x-stalls')) expiries[id]()
  return response
}

const server = await listen(({ method, url, headers }, response, count) => {
  if (count % 400 === 0) report.rotations++
  if (headers.authorization !== `Bearer ${report.rotations}`) return sendJson(response, {}, 401)
  const id = Number(url.slice(1))
  // The dice depend on the call and its attempt, not on the order of arrival.
  const [chance, kind] = createHash('sha256')
    .update(`${SEED} ${id} ${attempts[id]++}`)
    .digest()
  // A POST is carried out before the fault, which is when repeating it would do harm.
  if (method === 'POST') carriedOut[id]++
  if (chance >= 256 / 3) return sendJson(response, { id })
  report.faults++
  FAULTS[kind % FAULTS.length](response, expiries[id])
})

const refresh = async () => {
  report.refreshes++
  return `${report.rotations}`
}
const api = fetcher(server.url, {
  array: true,
  use: [
    throttle({ concurrency: 50 }),
    retry({ delay: () => 2 }),
    clock,
    timeout(LIMIT),
    bearer('0', { refresh }),
  ],
})

await Promise.all(
  attempts.map(async (_, id) => {
    const [error, data] = await api[['get', 'put', 'post'][id % 3]](`/${id}`)
    if (error ? !(error instanceof Error) : data.id !== id) report.wrong++
    const outcome = error ? (error.status ?? error.name) : 'ok'
    report.outcomes[outcome] = (report.outcomes[outcome] ?? 0) + 1
  }),
)
server.close()

process.on('exit', () => {
  const tried = attempts.reduce((sum, count) => sum + count)
  console.log(JSON.stringify({ ...report, tried, mostCarriedOut: Math.max(...carriedOut) }))
})
