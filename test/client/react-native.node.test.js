import { URL as WholeUrl } from 'node:url'
import { fetcher } from 'fetchlet'
import { isHttpError, ndjson, sse, withData } from 'fetchlet/helpers'
import { fetcher as tiny } from 'fetchlet/tiny'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { collect, rejection } from '../support/portable.js'
import { becomeReactNative, network } from '../support/react-native.js'
import { expectRouterToAnswer } from '../support/router-cases.js'

const BASE = 'https://api.test/v1'
beforeEach(async () => vi.stubGlobal('URL', await becomeReactNative(vi.stubGlobal)))
afterEach(() => vi.unstubAllGlobals())

const sentBy = (call) => call.then(() => network.sent.at(-1))

describe.each([
  ['fetchlet', fetcher],
  ['fetchlet/tiny', tiny],
])('%s', (_, create) => {
  test('forms and files reach the network as they are', async () => {
    for (const payload of [new FormData(), new File(['a']), new Blob(['a'])]) {
      const { body, headers } = await sentBy(create(BASE).post('/', payload))
      expect([body === payload, headers]).toEqual([true, {}])
    }
    const { body, headers } = await sentBy(create(BASE).post(new URLSearchParams('a=1')))
    expect([`${body}`, headers['content-type']]).toEqual([
      'a=1',
      expect.stringMatching(/urlencoded/),
    ])
  })

  test('Headers and a URL count', async () => {
    const api = create(new URL(BASE), { headers: new Headers({ a: '1' }) })
    expect(
      await sentBy(api.get(new URL(`${BASE}/b`), { headers: new Headers({ b: '2' }) })),
    ).toMatchObject({
      url: `${BASE}/b`,
      headers: { a: '1', b: '2' },
    })
    expect((await sentBy(api.get('c'))).url).toBe(`${BASE}/c`)
  })

  test('data with their fields is still JSON', async () => {
    const data = {
      _parts: [],
      _data: {},
      _url: '',
      map: {},
      append: 1,
      slice: 1,
      replace: 1,
      searchParams: {},
    }
    expect((await sentBy(create(BASE).post(data))).body).toBe(JSON.stringify(data))
  })
})

test('URLSearchParams is a query', async () => {
  const api = fetcher(BASE, { query: new URLSearchParams('k=1&a=0') })
  expect((await sentBy(api.get({ query: new URLSearchParams('a=1&a=2') }))).url).toBe(
    `${BASE}?k=1&a=1&a=2`,
  )
})

test('the helpers know its errors and responses', async () => {
  network.answers.push({ status: 404, response: '{"a":1}' })
  const error = await rejection(fetcher(BASE).get())
  expect([isHttpError(error), (await withData(error.response)).data]).toEqual([true, { a: 1 }])
})

test('sse and ndjson read a response that has no stream', async () => {
  expect(await collect(ndjson(new Response('1\n2')))).toEqual([1, 2])
  expect(await collect(sse(new Response('data: a\n\n')))).toMatchObject([{ data: 'a' }])
})

test('a router is a fetch', async () => {
  // The router needs a whole URL class, which React Native apps add as a polyfill.
  vi.stubGlobal('URL', WholeUrl)
  await expectRouterToAnswer()
})
