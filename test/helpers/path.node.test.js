import fc from 'fast-check'
import { path } from 'fetchlet/helpers'
import { describe, expect, test } from 'vitest'

describe('path', () => {
  test('encodes values, and leaves the template alone', () => {
    expect(path`/a/${'b/c?d#é'}/${0}?e=${false}`).toBe('/a/b%2Fc%3Fd%23%C3%A9/0?e=false')
  })

  test.each(['', '.', '..', null, undefined, {}])('refuses %j', (value) => {
    expect(() => path`/${1}/${value}`).toThrow(
      /^path: value 2 is .+, which can't be a path segment/,
    )
  })

  test('any other text stays one segment', () => {
    const text = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.string({ unit: fc.constantFrom(...'./\\%2e?#') }),
    )
    fc.assert(
      fc.property(text, (value) => {
        fc.pre(!['', '.', '..'].includes(value))
        const { pathname } = new URL(path`/a/${value}/b`, 'https://api.test')
        expect(pathname.split('/').map(decodeURIComponent)).toEqual(['', 'a', value, 'b'])
      }),
    )
  })
})
