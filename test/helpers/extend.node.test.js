import { createRequire } from 'node:module'
import { fetcher as dev } from 'fetchlet/dev'
import { extend } from 'fetchlet/helpers'
import { fetcher as tiny } from 'fetchlet/tiny'
import { expect, test, vi } from 'vitest'
import { home } from '../support/portable.js'

test('a CommonJS client can be extended from a module', async () => {
  const { fetcher } = createRequire(import.meta.url)('../../dist/index.cjs')
  const child = extend(fetcher(home, { headers: { a: '1' } }), 'v1')
  expect(await child.get()).toMatchObject({ url: '/v1', headers: { a: '1' } })
})

test("a development client's child warns too, and a tiny client is refused", async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  await extend(dev(home), 'users').delete(undefined)
  expect(warn).toHaveBeenCalledOnce()
  expect(() => extend(tiny(home))).toThrow('expected a client')
})
