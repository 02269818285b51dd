// Two layers of one role, of which the later is not obeyed.
import { extend } from 'fetchlet/helpers'
import { basic, bearer, cache, retry, timeout, toFetch } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import * as tiny from '../../dist/tiny-dev.js'
import { away } from '../support/portable.js'
import { HUSH, warningsOf } from './listen.js'

const [SHORT, LONG] = [600_000, 900_000]
const IDLE = { idle: true }
const NEVER = { limit: 0 }

const WAYS = {
  extend: (api, first, later) => extend(extend(api, { use: first }), { use: later }).get(),
  'a call': (api, first, later) => extend(api, { use: first }).get({ use: later }),
  'a chain': (api, first, later) => extend(api, { fetch: tiny.chain(first) }).get({ use: later }),
  toFetch: (api, use, later) => extend(api, { fetch: toFetch({ use }) }).get({ use: later }),
  'another origin': (api, first, later) =>
    extend(extend(api, { use: first }), away, { use: later }).get(),
}

test.each([
  ['extend', [retry()], [retry()], 'multiply'],
  ['extend', [retry()], [retry(NEVER)], 'multiply'],
  ['extend', [tiny.retry()], [retry({ limit: 5 })], 'multiply'],
  ['a call', [tiny.retry()], [retry(NEVER)], 'multiply'],
  ['a call', [retry()], [tiny.retry(NEVER)], 'multiply'],
  ['a call', [tiny.retry()], [tiny.retry(NEVER)], 'multiply'],
  ['a chain', [tiny.retry()], [retry(NEVER)], 'multiply'],
  ['toFetch', [retry()], [retry(NEVER)], 'multiply'],
  ['extend', [bearer(HUSH)], [bearer('child')], 'a later bearer'],
  ['extend', [bearer(() => HUSH), cache()], [basic('a', HUSH)], 'a later bearer'],
  ['extend', [basic('a', HUSH)], [bearer(null)], 'a later bearer'],
  ['extend', [timeout(SHORT)], [timeout(LONG)], 'cut short'],
  ['extend', [timeout(SHORT)], [timeout(LONG, IDLE)], 'cut short'],
  ['extend', [timeout(SHORT, IDLE)], [timeout(LONG, IDLE)], 'cut short'],
  ['a call', [tiny.timeout(SHORT)], [timeout(LONG)], 'cut short'],
  ['a call', [tiny.retry(), tiny.timeout(SHORT)], [tiny.timeout(LONG)], 'cut short'],
  ['a call', [timeout(SHORT)], [tiny.timeout(Infinity)], 'cut short'],
  ['a chain', [tiny.timeout(SHORT)], [timeout(LONG)], 'cut short'],
])('override %# through %s warns', async (way, first, later, advice) => {
  const warnings = await warningsOf((api) => WAYS[way](api, first, later))
  expect(warnings).toEqual([expect.stringContaining(advice)])
  expect(warnings[0]).not.toContain(HUSH)
})

const same = bearer('a')

test.each([
  ['a call', [retry()], [retry(NEVER)]],
  ['a call', [retry()], [retry({ limit: 5 })]],
  ['extend', [retry(NEVER)], [retry()]],
  ['extend', [retry()], [retry({ methods: ['POST'] })]],
  ['extend', [retry({ statuses: [429] })], [retry({ statuses: [503] })]],
  ['a call', [bearer('a')], [bearer('b')]],
  ['extend', [bearer(() => undefined)], [bearer('b')]],
  ['extend', [same], [same]],
  ['another origin', [bearer('a')], [bearer('b')]],
  ['a call', [timeout(SHORT)], [timeout(LONG)]],
  ['a call', [tiny.timeout(LONG)], [tiny.timeout(SHORT)]],
  ['extend', [timeout(LONG), retry()], [timeout(SHORT)]],
  ['extend', [tiny.timeout(LONG), tiny.retry()], [tiny.timeout(SHORT)]],
  ['extend', [timeout(SHORT, IDLE)], [timeout(LONG)]],
  ['extend', [timeout(LONG)], [timeout(SHORT, IDLE)]],
  ['a chain', [tiny.retry(), tiny.timeout(SHORT)], [timeout(LONG)]],
])('override %# through %s is obeyed, and draws no warning', async (way, first, later) => {
  const succeed = async (api) => expect((await WAYS[way](api, first, later))[0]).toBeUndefined()
  expect(await warningsOf(succeed)).toEqual([])
})
