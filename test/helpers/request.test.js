import { fetcher } from 'fetchlet'
import { request } from 'fetchlet/helpers'
import { fetcher as tiny } from 'fetchlet/tiny'
import { expect, test } from 'vitest'
import { home, rejection, reply } from '../support/portable.js'

const never = () => Promise.reject(new Error('A request was sent'))

for (const [tier, create] of Object.entries({ 'the client': fetcher, tiny })) {
  test(`request on ${tier} takes a method in any letter case`, async () => {
    const api = create(home)
    for (const method of ['PUT', 'put', 'Patch', 'DELETE']) {
      expect(await request(api, method, '/a', [1], { query: { b: 2 } })).toMatchObject({
        method: method.toUpperCase(),
        url: '/a?b=2',
        body: '[1]',
      })
    }
    expect((await request(api, 'Get', '/a', null, { query: { b: 2 } })).url).toBe('/a?b=2')
    expect(await request(api, 'HEAD', new URL(home))).toBe(undefined)
    expect(await request(api, 'POST', 7)).toMatchObject({ url: '/7', body: '' })
  })

  test(`request on ${tier} gives tuples under array: true`, async () => {
    const [error] = await request(create(home, { array: true }), 'GET', reply({ status: 404 }))
    const [, echo] = await request(create(home), 'POST', '', 'a', { array: true })
    expect([error.status, echo.body]).toEqual([404, 'a'])
  })

  test(`request on ${tier} refuses a slip, and sends nothing`, async () => {
    const slips = [
      ...[undefined, '', '/users', 'GET /a', 'then', 'toJSON', 'toString', '$', {}].map(
        (method) => [[method, '/a', undefined], 'expected a method'],
      ),
      [['delete', undefined, undefined], 'expected a url'],
      [['get', { query: {} }, undefined], 'expected a url'],
      [['get', '/a', { query: {} }], 'a GET has no payload'],
      [['HEAD', '/a', ''], 'a HEAD has no payload'],
    ]
    const api = create(home, { fetch: never, encode: false })
    const tupled = create(home, { fetch: never, array: true })
    for (const [args, words] of slips) {
      const errors = [
        await rejection(request(api, ...args)),
        (await request(api, ...args, { array: true }))[0],
        (await request(tupled, ...args))[0],
        await rejection(request(tupled, ...args, { array: false })),
      ]
      for (const error of errors) expect(`${error}`).toContain(`TypeError: request: ${words}`)
    }
    expect((await rejection(request('GET', '/a'))).message).toContain('expected a client')
  })
}
