// What both tiers' `timeout` promise, in every runtime.
import { expect, test } from 'vitest'
import { PAIRS } from '../support/pairs.js'
import { home, JSON_TYPE, rejection, reply, replyJson } from '../support/portable.js'

const LONG = 600_000
// Where fetch's own body is aborted, Firefox and WebKit hide the reason. docs/tiny.md says so.
const hidesReason = /Firefox|Version.*Safari/.test(globalThis.navigator?.userAgent)

for (const { name, retry, timeout, using } of PAIRS) {
  test(`timeout ${name} names the request, and no secret`, async () => {
    const error = await rejection(using([timeout(20)]).get(new URL(reply('hang'), home)))
    expect(`${error}`).toBe(`TimeoutError: GET ${home}/reply timed out after 20 ms`)
  })

  test(`timeout ${name} covers the body`, async () => {
    const path = reply({ type: JSON_TYPE, body: '[', end: 'stall' })
    // On a slow machine the time runs out before the headers, which is a TimeoutError everywhere.
    const { name: kind } = await rejection(using([timeout(300)]).get(path))
    expect(kind).toMatch(hidesReason ? /^(Timeout|Abort)Error$/ : /^TimeoutError$/)
  })

  test(`timeout ${name} lets a call through, and Infinity is no limit`, async () => {
    for (const ms of [LONG, Infinity]) expect(await using([timeout(ms)]).get(replyJson(1))).toBe(1)
  })

  test(`timeout ${name} limits an attempt inside retry, and the call outside it`, async () => {
    const attemptsUnder = async (...layers) => {
      let attempts = 0
      const count = (url, init, next) => ++attempts && next(url, init)
      const { name } = await rejection(using([...layers, count]).get(reply('hang')))
      return [name, attempts]
    }
    const again = retry({ delay: () => 0 })
    expect(await attemptsUnder(again, timeout(20))).toEqual(['TimeoutError', 3])
    expect(await attemptsUnder(timeout(20), again)).toEqual(['TimeoutError', 1])
  })

  test(`timeout ${name} passes on the caller's abort, before and during the request`, async () => {
    for (const abort of [(act) => act(), (act) => setTimeout(act, 10)]) {
      const controller = new AbortController()
      abort(() => controller.abort(new RangeError('mine')))
      const call = using([timeout(LONG)]).get(reply('hang'), { signal: controller.signal })
      expect(`${await rejection(call)}`).toBe('RangeError: mine')
    }
  })
}
