import { status } from 'fetchlet/router'
import { expect, test } from 'vitest'

test('status has no body', () => {
  const response = status(302, { headers: { location: '/a' } })
  expect([response.status, response.body, response.headers.get('location')]).toEqual([
    302,
    null,
    '/a',
  ])
})
