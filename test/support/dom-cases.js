// The platform's objects, as a test environment has them.
import { fetcher } from 'fetchlet'
import { isHttpError } from 'fetchlet/helpers'
import { fetcher as tiny } from 'fetchlet/tiny'
import { describe, expect, test } from 'vitest'
import { away, rejection, replyJson } from './portable.js'
import { expectRouterToAnswer } from './router-cases.js'

export const testPlatformObjects = () => {
  describe.each([
    ['fetchlet', fetcher],
    ['fetchlet/tiny', tiny],
  ])('%s', (_, create) => {
    test('forms and files reach fetch as they are', async () => {
      for (const payload of [
        new FormData(),
        new File(['a'], 'a'),
        new Blob(['a']),
        new URLSearchParams('a=1'),
      ]) {
        const fetch = (_, { body, headers }) => Response.json([body === payload, [...headers]])
        expect(await create(away, { fetch }).post(payload)).toEqual([true, []])
      }
    })

    test('Headers and a URL count', async () => {
      const api = create(new URL(away), { headers: new Headers({ A: '1' }) })
      expect(
        await api.get(new URL('/b', away), { headers: new Headers({ b: '2' }) }),
      ).toMatchObject({
        url: '/b',
        headers: { a: '1', b: '2' },
      })
    })
  })

  test('a router is a fetch', expectRouterToAnswer)

  test('URLSearchParams is a query, and isHttpError knows an error', async () => {
    const api = fetcher(away)
    expect((await api.get({ query: new URLSearchParams('a=1&a=2') })).url).toBe('/?a=1&a=2')
    expect(isHttpError(await rejection(api.get(replyJson({}, 404))))).toBe(true)
  })
}
