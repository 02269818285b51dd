import { fetcher } from 'fetchlet'
import { expect, test } from 'vitest'
import { api, home, JSON_TYPE, rejection, reply, replyJson } from '../support/portable.js'

const REQUEST = { method: 'GET', url: `${home}/reply` }
const failure = (...args) => rejection(api.get(...args))

test("an HTTP error is a real Error with the body's fields, whatever parse says", async () => {
  const body = { message: 'Taken', field: 'email' }
  for (const parse of [undefined, 'blob', 'json', false]) {
    const error = await failure(replyJson(body, 409), { parse })
    expect({}.toString.call(error)).toBe('[object Error]')
    expect([error.message, { ...error }]).toEqual([
      'Taken',
      { ...REQUEST, status: 409, field: 'email', body, response: error.response },
    ])
    expect(await error.response.json()).toEqual(body)
  }
})

for (const message of [undefined, null, '', ['a'], { toString: 1 }]) {
  test(`a message of ${JSON.stringify(message)} gives way to the status text`, async () => {
    const error = await failure(replyJson({ message }, 404))
    expect([error.message, error.body.message]).toEqual(['Not Found', message])
  })
}

test('with no status text, the message is the status code', async () => {
  const fetch = async () => new Response(null, { status: 599, statusText: '' })
  expect((await failure({ fetch })).message).toBe('599')
})

test('fields cannot replace status, response, body or the prototype', async () => {
  for (const prototype of ['{"polluted":1}', 'null']) {
    const body = `{"status":"x","response":1,"body":2,"constructor":3,"__proto__":${prototype}}`
    const error = await failure(reply({ status: 400, type: JSON_TYPE, body }))
    expect(Object.getPrototypeOf(error)).toBe(Error.prototype)
    expect([error.status, error.response.status, error.constructor]).toEqual([400, 400, 3])
    expect(JSON.stringify(error.body)).toBe(body)
  }
})

for (const [name, step, body] of [
  ['text', { type: 'text/html', body: '<p>down' }, '<p>down'],
  ['an array', { type: JSON_TYPE, body: '["no"]' }, ['no']],
  ['null', { type: JSON_TYPE, body: 'null' }, null],
  ['broken JSON', { type: JSON_TYPE, body: '{"cut' }, '{"cut'],
  ['binary', { type: 'image/png', body: 'abc' }, expect.objectContaining({ size: 3 })],
  ['nothing', {}, undefined],
]) {
  test(`an error body of ${name} is not spread, and does not hide the error`, async () => {
    const error = await failure(reply({ status: 502, ...step }))
    expect({ ...error }).toEqual({ ...REQUEST, status: 502, body, response: error.response })
  })
}

test('an error body that is cut off does not hide the error', async () => {
  const error = await failure(reply({ status: 502, type: JSON_TYPE, body: '{', end: 'cut' }))
  expect([error.status, error.message]).toEqual([502, 'Bad Gateway'])
})

test('abort, fetch and handler errors come through unwrapped', async () => {
  const reason = new RangeError('mine')
  const fail = () => Promise.reject(reason)
  expect(await failure({ signal: AbortSignal.abort(reason) })).toBe(reason)
  expect(await failure({ fetch: fail })).toBe(reason)
  expect(await failure({ after: [fail] })).toBe(reason)
})

const tuples = fetcher(home, { array: true })

test('tuple: success', async () => {
  expect(await tuples.get(replyJson(0))).toStrictEqual([undefined, 0])
})

for (const [name, send] of [
  ['HTTP', () => tuples.get(reply({ status: 500 }))],
  ['network', () => tuples.get(reply('drop'))],
  ['abort', () => tuples.get({ signal: AbortSignal.abort() })],
  ['encoding', () => tuples.post({ big: 1n })],
  ['header', () => tuples.get({ headers: { 'bad name': '1' } })],
  ['parsing', () => tuples.get(reply({ type: JSON_TYPE, body: '{' }))],
  ['handler', () => tuples.get({ after: [(data) => data.no.field] })],
]) {
  test(`tuple: ${name} failure`, async () => {
    const [error, ...rest] = await send()
    expect([error.name, rest]).toStrictEqual([expect.stringMatching(/Error$/), [undefined]])
  })
}

test('an error in a versioned JSON type is merged', async () => {
  const step = { status: 400, type: 'application/x-amz-json-1.1', body: '{"__type":"Throttled"}' }
  expect((await failure(reply(step))).__type).toBe('Throttled')
})

test('a body that a middleware has used up does not hide the error', async () => {
  const greedy = async (url, init, next) => {
    const response = await next(url, init)
    await response.text()
    return response
  }
  expect((await failure(replyJson({}, 500), { use: [greedy] })).status).toBe(500)
})

test("an error names its request, without the query or credentials, unless the body's fields do", async () => {
  const fetch = async () => Response.json({}, { status: 404 })
  const error = await rejection(fetcher('https://me:pw@api.test/@a?key=1', { fetch }).put('b?c=2'))
  expect([error.method, error.url]).toEqual(['PUT', 'https://api.test/@a/b'])
  const own = { method: 'card', url: '/help' }
  expect(await failure(replyJson(own, 402))).toMatchObject(own)
})

test("a body's stack stays in the body", async () => {
  const error = await failure(replyJson({ stack: 'at theServer' }, 500))
  expect([`${error.stack}`.includes('theServer'), error.body.stack]).toEqual([
    false,
    'at theServer',
  ])
})
