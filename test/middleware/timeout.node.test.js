import { fetcher } from 'fetchlet'
import { retry, timeout } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { stopClock } from '../support/clock.js'
import { api, home, onHeaders, rejection, reply } from '../support/portable.js'
import { run } from '../support/shell.js'

test.each([
  ['no answer', 'hang'],
  ['a stalled body', { body: 'a', end: 'stall' }],
])('%s gives a TimeoutError', async (_, step) => {
  expect((await rejection(api.get(reply(step), { use: [timeout(100)] }))).name).toBe('TimeoutError')
})

test('a stalled error body ends too, as the HTTP error', async () => {
  const { expire } = stopClock()
  const path = reply({ status: 500, body: 'a', end: 'stall' })
  expect((await rejection(api.get(path, { use: [onHeaders(expire), timeout(1)] }))).status).toBe(
    500,
  )
})

test.each([
  [[timeout(Infinity)], [], []],
  [[timeout(2 ** 31)], [], []],
  [[timeout(0.5)], [], [1]],
  [[timeout(10)], [timeout(500)], [500, 500]],
  [[timeout(10)], [timeout(Infinity)], []],
  [[timeout(500)], [timeout(10)], [500, 10]],
  [[timeout(500), retry(), timeout(10)], undefined, [500, 10]],
  [[timeout(10), retry(), timeout(500)], undefined, [10, 500]],
])('limits of a client and of a call, case %#', async (ofClient, use, expected) => {
  const { limits } = stopClock()
  await fetcher(home, { use: ofClient }).get(use && { use })
  expect(limits()).toEqual(expected)
})

test('it ends a fetch that ignores the signal, and takes one that answers without a promise', async () => {
  const use = [timeout(20)]
  expect((await rejection(api.get({ use, fetch: () => new Promise(() => {}) }))).name).toBe(
    'TimeoutError',
  )
  expect(await api.get({ use, fetch: () => new Response('sync') })).toBe('sync')
})

test('outside retry it is a deadline', async () => {
  const use = [timeout(100), retry({ delay: () => 50_000 })]
  expect((await rejection(api.get(reply({ status: 503 }, 'echo'), { use }))).name).toBe(
    'TimeoutError',
  )
})

test('it fires after garbage collections', async () => {
  const script = `
    import { fetcher } from 'fetchlet'
    import { timeout } from 'fetchlet/middleware'
    const collector = setInterval(gc, 10)
    const { signal } = new AbortController()
    const api = fetcher('${home}', { use: [timeout(400)], signal, array: true })
    const [error] = await api.get('${reply({ body: 'a', end: 'stall' })}')
    clearInterval(collector)
    console.log(error.name)`
  const output = await run('node', ['--expose-gc', '--input-type=module', '-e', script])
  expect(output).toBe('TimeoutError\n')
})
