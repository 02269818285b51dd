import { deepStrictEqual } from 'node:assert'
import { brotliCompressSync } from 'node:zlib'
import { bundle } from '../size/bundle.js'
import { gzipSize } from '../size/gzip.js'
import {
  liveMegabytes,
  mapValues,
  median,
  number,
  pairedRatio,
  repeat,
  runRounds,
  table,
  withVersion,
} from './measure.js'

const BASELINE = 'hand-written fetch'
const BATCH = 50
const CONNECTIONS = 16
// With fewer, a ratio moves by a tenth from run to run.
const ROUNDS = { rounds: 99, time: 80 }

const realFetch = fetch
let lastRequest
const memoryFetch = async (input, init) => {
  lastRequest = new Request(input, init)
  return new Response('{"id":1,"name":"Ada"}', { headers: { 'content-type': 'application/json' } })
}

// Some clients take hold of the global as they load, so it is a switch before they do.
let currentFetch
globalThis.fetch = (input, init) => currentFetch(input, init)
const { CLIENTS } = await import('./clients.js')

const expectSameWork = async (call, name) => {
  const data = await call()
  const { method, url, headers } = lastRequest
  deepStrictEqual(
    [
      name,
      data,
      method,
      url,
      headers.get('x-api-key'),
      headers.get('content-type'),
      await lastRequest.text(),
    ],
    [
      name,
      { id: 1, name: 'Ada' },
      'POST',
      'http://api.test/v1/users?page=2',
      'key',
      'application/json',
      '{"name":"Ada"}',
    ],
  )
}

const sizesOf = async (imports) => {
  const code = await bundle(imports, 'scripts/bench')
  return { gzip: gzipSize(code), brotli: brotliCompressSync(code).length }
}

/** Each batch ends with a turn of the event loop, which timers and finalizers need to do their share. */
const timeInMemory = (calls, rounds) =>
  runRounds(
    mapValues(calls, (call) => () => repeat(BATCH, call)().then(() => new Promise(setImmediate))),
    rounds,
  )

export const measureCallsWithAddOns = async () => {
  currentFetch = memoryFetch
  const { measureStacks } = await import('./stacks.js')
  return measureStacks(timeInMemory).finally(() => {
    currentFetch = realFetch
  })
}

export const measureCalls = async (server) => {
  currentFetch = memoryFetch
  const inMemory = mapValues(CLIENTS, ({ make }) => make('http://api.test/v1'))
  for (const [name, call] of Object.entries(inMemory)) await expectSameWork(call, name)

  await repeat(10_000, inMemory.fetchlet)()
  const early = await liveMegabytes()
  await repeat(90_000, inMemory.fetchlet)()
  const late = await liveMegabytes()

  const times = await timeInMemory(inMemory, ROUNDS)

  currentFetch = realFetch
  const loads = mapValues(CLIENTS, ({ make }) => {
    const connection = repeat(10, make(`${server}/v1`))
    return () => Promise.all(Array.from({ length: CONNECTIONS }, connection))
  })
  const loadTimes = await runRounds(loads, ROUNDS)

  const results = []
  for (const [name, { imports }] of Object.entries(CLIENTS)) {
    results.push({
      name,
      ...(imports && (await sizesOf(imports))),
      micros: (median(times[name]) / BATCH) * 1000,
      ratio: pairedRatio(times[name], times[BASELINE]),
      rate: (CONNECTIONS * 10_000) / median(loadTimes[name]),
      share: pairedRatio(loadTimes[BASELINE], loadTimes[name]),
    })
  }

  const rows = results.map(({ name, gzip, brotli, micros, ratio, rate, share }) => [
    withVersion(name),
    ...[gzip, brotli].map((size) => (size ? `${number(size)} B` : '')),
    number(micros, 1),
    number(ratio, 2),
    number(rate),
    `${number(share * 100)}%`,
  ])
  const head = ['client', 'gzip -9', 'brotli 11', 'µs a call', '× fetch', 'requests/s', 'of fetch']
  const heap = `Live memory is ${number(early, 1)} MB after 10,000 fetchlet calls, and ${number(late, 1)} MB after 100,000.`
  return { results, text: `${table(head, rows)}\n\n${heap}` }
}
