import { AutoRouter, cors } from 'fetchlet/router'
import { expect, test } from 'vitest'
import { home } from '../support/portable.js'

const A = 'https://a.test'

const appWith = (options, handler = () => 1) => {
  const { preflight, corsify } = cors(options)
  const { fetch } = AutoRouter({ before: [preflight], finally: [corsify] }).all('/', handler)
  return async (headers, method) => {
    const response = await fetch('http://app', { headers, method })
    const entries = [...response.headers].filter(([name]) => /^(access|vary)/.test(name))
    return {
      status: response.status,
      ...Object.fromEntries(
        entries.map(([name, value]) => [name.replace('access-control-', ''), value]),
      ),
    }
  }
}

test('by default any origin may call, and nothing varies', async () => {
  expect(await appWith()({ origin: A })).toEqual({ status: 200, 'allow-origin': '*' })
})

test.each([
  [A],
  [[A, 'https://b.test']],
  [/^https:\/\/a\.test$/g],
  [(origin) => origin === A],
  [(origin) => (origin === A ? A : undefined)],
])('origin %s allows and refuses, with no state between requests', async (origin) => {
  const send = appWith({ origin, credentials: true, exposeHeaders: ['x', 'y'] })
  const allowed = {
    status: 200,
    vary: 'Origin',
    'allow-origin': A,
    'allow-credentials': 'true',
    'expose-headers': 'x,y',
  }
  const refused = { status: 200, vary: 'Origin' }
  const callers = [{ origin: A }, { origin: A }, { origin: `${A}.evil.test` }, {}]
  expect(await Promise.all(callers.map((headers) => send(headers)))).toEqual([
    allowed,
    allowed,
    refused,
    refused,
  ])
})

test('origin: true reflects the caller', async () => {
  expect((await appWith({ origin: true })({ origin: A }))['allow-origin']).toBe(A)
})

test('a preflight gets what it asks for, or what is set; another OPTIONS reaches its route', async () => {
  const ask = {
    origin: A,
    'access-control-request-method': 'PUPPY',
    'access-control-request-headers': 'x',
  }
  expect(await appWith({ origin: A })(ask, 'OPTIONS')).toEqual({
    status: 204,
    vary: 'Access-Control-Request-Method, Access-Control-Request-Headers, Origin',
    'allow-origin': A,
    'allow-methods': 'PUPPY',
    'allow-headers': 'x',
  })
  const fixed = appWith({ allowMethods: ['GET', 'PUT'], allowHeaders: 'y', maxAge: 0 })
  expect(await fixed(ask, 'OPTIONS')).toMatchObject({
    'allow-methods': 'GET,PUT',
    'allow-headers': 'y',
    'max-age': '0',
  })
  expect(Object.keys(await appWith({ origin: 'https://b.test' })(ask, 'OPTIONS'))).toEqual([
    'status',
    'vary',
  ])
  expect((await fixed({ origin: A }, 'OPTIONS')).status).toBe(200)
})

test('it works on immutable responses, and changes no shared one', async () => {
  for (const handler of [() => fetch(home), () => Response.redirect(home)]) {
    expect((await appWith({}, handler)({ origin: A }))['allow-origin']).toBe('*')
  }
  const shared = new Response(null, { headers: { vary: 'Accept' } })
  expect((await appWith({ origin: A }, () => shared)({ origin: A })).vary).toBe('Accept, Origin')
  expect([...shared.headers]).toEqual([['vary', 'Accept']])
})

test('credentials needs an explicit origin', () => {
  for (const origin of [undefined, '*', ['*']])
    expect(() => cors({ origin, credentials: true })).toThrow('explicit origin')
})
