import { fetcher } from 'fetchlet'
import { basic } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { home } from '../support/portable.js'

const sentBy = async (middleware, ...args) =>
  (await fetcher(home, { use: [middleware] }).get(...args)).headers.authorization

test('basic is UTF-8 safe, and refuses what it cannot encode', async () => {
  expect(await sentBy(basic('zoë', 'p:🔑'))).toBe(
    `Basic ${Buffer.from('zoë:p:🔑').toString('base64')}`,
  )
  expect(() => basic('a:b', 'c')).toThrow('":"')
  expect(() => basic('a', undefined)).toThrow('strings')
})
