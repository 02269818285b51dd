import { fetcher } from 'fetchlet'
import { AutoRouter, error, Router } from 'fetchlet/router'
import { afterEach, expect, test, vi } from 'vitest'
import { api, replyJson } from '../support/portable.js'

afterEach(() => vi.restoreAllMocks())

test.each([
  ['an error', async () => new Error('hush')],
  ['a string', async () => 'hush'],
  ['a number', async () => 404],
  [
    "an upstream's failure",
    () => api.get(replyJson({ name: 'StatusError', error: 'hush' }, 403)).catch((error) => error),
  ],
])('throwing %s is logged, and reveals nothing', async (_, make) => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {})
  const thrown = await make()
  for (const app of [AutoRouter(), Router({ catch: error })]) {
    const [failure] = await fetcher('http://app', {
      fetch: app.get('/', () => Promise.reject(thrown)).fetch,
    }).get({ array: true })
    expect([failure.status, failure.body]).toEqual([
      500,
      { status: 500, error: 'Internal Server Error' },
    ])
  }
  expect(log.mock.calls).toEqual([[thrown], [thrown]])
})
