// The time of a call with the add-ons that applications ship, beside peers that are set up alike.
import { deepStrictEqual } from 'node:assert'
import ky from 'ky'
import { ofetch } from 'ofetch'
import { up } from 'up-fetch'
import wretch from 'wretch'
import abortAddon from 'wretch/addons/abort'
import * as wretchs from 'wretch/middlewares'
import { fetcher } from '../../dist/index.js'
import { bearer, cache, dedupe, retry, timeout } from '../../dist/middleware.js'
import * as tiny from '../../dist/tiny.js'
import { mapValues, number, pairedRatio, table } from './measure.js'

const BASE = 'http://api.test/v1'
const LIMIT = 5000
const headers = { authorization: 'Bearer t' }

const byHand = async (path, signal) => {
  const response = await fetch(BASE + path, { headers, signal })
  if (!response.ok) throw new Error(response.statusText)
  return response.json()
}

const withLimits = () => {
  const ours = fetcher(BASE, { use: [bearer('t'), retry(), timeout(LIMIT)] })
  const ofTiny = tiny.fetcher(BASE, {
    headers,
    fetch: tiny.chain([tiny.retry(), tiny.timeout(LIMIT)]),
  })
  const ofOfetch = ofetch.create({ baseURL: BASE, headers, retry: 2, timeout: LIMIT })
  const ofWretch = wretch(BASE).addon(abortAddon()).headers(headers).middlewares([wretchs.retry()])
  const ofUp = up(fetch, () => ({ baseUrl: BASE, headers, retry: { attempts: 2 }, timeout: LIMIT }))
  const ofKy = ky.create({ prefix: BASE, headers, retry: 2, timeout: LIMIT })
  return {
    hand: () => byHand('/users', AbortSignal.timeout(LIMIT)),
    fetchlet: () => ours.get('/users'),
    'fetchlet/tiny': () => ofTiny.get('/users'),
    ofetch: () => ofOfetch('/users'),
    wretch: () => ofWretch.get('/users').setTimeout(LIMIT).json(),
    'up-fetch': () => ofUp('/users'),
    ky: () => ofKy.get('users').json(),
  }
}

const withCache = (nextPath) => {
  const ours = fetcher(BASE, { headers, use: [cache(), dedupe()] })
  const layers = [wretchs.throttlingCache({ throttle: 60_000 }), wretchs.dedupe()]
  const ofWretch = wretch(BASE).headers(headers).middlewares(layers)
  return {
    hand: () => byHand(nextPath()),
    fetchlet: () => ours.get(nextPath()),
    wretch: () => ofWretch.get(nextPath()).json(),
  }
}

/** `time(calls, rounds)` gives each call's time in each round, against the fetch in memory. */
export const measureStacks = async (time) => {
  let id = 0
  const names = ['fetchlet', 'fetchlet/tiny', 'ofetch', 'wretch', 'up-fetch', 'ky']
  const rows = []
  for (const [work, calls] of [
    ['a token, retry and a timeout', withLimits()],
    ['cache and dedupe, a miss', withCache(() => `/users/${id++}`)],
    ['cache and dedupe, a hit', withCache(() => '/users/me')],
  ]) {
    for (const call of Object.values(calls)) deepStrictEqual((await call()).id, 1)
    const times = await time(calls, { rounds: 41, time: 40 })
    const ratios = mapValues(times, (each) => number(pairedRatio(each, times.hand), 2))
    rows.push([work, ...names.map((name) => ratios[name] ?? '')])
  }
  return table(['× hand-written fetch', ...names], rows)
}
