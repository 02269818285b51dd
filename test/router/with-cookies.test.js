import { withCookies } from 'fetchlet/router'
import { expect, test } from 'vitest'

test('withCookies', () => {
  const cookiesOf = (headers) => {
    const request = { headers: new Headers(headers) }
    withCookies(request)
    expect(Object.getPrototypeOf(request.cookies)).toBe(null)
    return JSON.stringify(request.cookies)
  }
  expect(cookiesOf({ cookie: 'a=b==; e=;flag; =x; a=2; __proto__=p' })).toBe(
    '{"a":"b==","e":"","__proto__":"p"}',
  )
  expect(cookiesOf()).toBe('{}')
})

test('withCookies drops spaces and tabs alone, and keeps quotes', () => {
  const request = { headers: { get: () => '\xa0__Host-id=forged;\t__Host-id = real ; q="a b"' } }
  withCookies(request)
  expect({ ...request.cookies }).toEqual({
    '\xa0__Host-id': 'forged',
    '__Host-id': 'real',
    q: '"a b"',
  })
})
