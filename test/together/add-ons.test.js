import { fetcher } from 'fetchlet'
import { isHttpError, path, sse, validate, withData } from 'fetchlet/helpers'
import {
  basic,
  bearer,
  cache,
  charset,
  dedupe,
  logger,
  progress,
  throttle,
} from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { api, home, rejection, reply, replyJson } from '../support/portable.js'

const using = (...use) => fetcher(home, { use })

for (const [name, middleware] of Object.entries({
  cache,
  charset,
  dedupe,
  progress: () => progress(() => {}),
})) {
  test(`through ${name}, a body ends with the abort's reason`, async () => {
    const controller = new AbortController()
    const path = reply({ type: 'text/plain', body: 'a', end: 'stall' })
    const response = await using(middleware()).get(path, {
      parse: false,
      signal: controller.signal,
    })
    const text = rejection(response.text())
    controller.abort(new RangeError('mine'))
    expect(`${await text}`).toBe('RangeError: mine')
  })

  test(`through ${name}, a response and its clone keep where they came from`, async () => {
    const response = await using(middleware()).get(
      reply({ status: 302, headers: { location: '/b' } }),
      { parse: false },
    )
    const clone = response.clone()
    expect([response.redirected, clone.url, (await clone.json()).url]).toEqual([
      true,
      `${home}/b`,
      '/b',
    ])
  })
}

test('bearer refreshes, and basic encodes', async () => {
  const echo = await using(bearer('old', { refresh: () => 'new' })).put(
    reply({ status: 401 }, 'echo'),
    [1],
  )
  expect([echo.headers.authorization, echo.body]).toEqual(['Bearer new', '[1]'])
  expect((await using(basic('é', 'b')).get()).headers.authorization).toBe('Basic w6k6Yg==')
})

test('throttle keeps the order, and logger hides secrets', async () => {
  const lines = []
  const client = using(
    throttle({ concurrency: 1, perSecond: 100 }),
    logger((line) => lines.push(line)),
  )
  await Promise.all(['a', 'b'].map((url) => client.get(url, { query: { token: 's' } })))
  expect(lines.map((line) => line.replace(/ \d+ms$/, ''))).toEqual(
    ['a', 'b'].map((url) => `GET ${home}/${url}?token=*** 200`),
  )
})

test('sse yields from an endless stream, through all the middleware that reads bodies', async () => {
  const client = using(
    cache(),
    dedupe(),
    progress(() => {}),
    charset(),
  )
  const url = reply({ type: 'text/event-stream', body: 'data: é\r\n\r\n', end: 'stall' })
  const events = sse(await client.get(url, { parse: false }))
  expect((await events.next()).value.data).toBe('é')
  await events.return()
})

test('path, withData, validate and isHttpError', async () => {
  const { status, data } = await withData(await api.get(path`/${'a/b'}`, { parse: false }))
  expect([status, data.url]).toEqual([200, '/a%2Fb'])
  const schema = { '~standard': { validate: (value) => ({ value: value + 1 }) } }
  expect(await api.get(replyJson(1)).then(validate(schema))).toBe(2)
  expect(isHttpError(await rejection(api.get(replyJson({}, 404))))).toBe(true)
})
