import { fetcher } from 'fetchlet'
import { extend } from 'fetchlet/helpers'
import { basic, bearer } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { away, home } from '../support/portable.js'

const sign = (letter) => (url, init, next) => {
  init.headers.append('x-layers', letter)
  return next(url, init)
}

test('extend: over three levels paths join, lists add up, and other options replace', async () => {
  const root = fetcher(`${home}/v1?key=1`, {
    headers: { a: '1', b: '1' },
    query: { p: 1, q: 1 },
    use: [sign('a')],
    array: true,
  })
  const users = extend(root, '/users/', {
    headers: { B: '2', c: '2' },
    query: { q: [2, 3] },
    use: [sign('b')],
  })
  const one = extend(users, 7, {
    headers: { c: undefined },
    query: { p: null },
    use: [sign('c')],
    array: false,
  })
  const echo = await one.get('posts', { use: [sign('d')] })
  expect(echo).toMatchObject({
    url: '/v1/users/7/posts?key=1&q=2&q=3',
    headers: { a: '1', b: '2', 'x-layers': 'a, b, c, d' },
  })
  expect(echo.headers.c).toBeUndefined()
  expect((await root.get())[1]).toMatchObject({
    url: '/v1?key=1&p=1&q=1',
    headers: { b: '1', 'x-layers': 'a' },
  })
  expect((await extend(users, { query: { r: 1 } }).get())[1].url).toBe(
    '/v1/users/?key=1&p=1&q=2&q=3&r=1',
  )
})

const secrets = (name) => ({ headers: { [name]: 'hush' }, query: { [name]: 'hush' } })

for (const [name, args] of [
  ['a path', [away, secrets('b')]],
  ['an option', [{ ...secrets('b'), base: new URL(away) }]],
]) {
  test(`extend: to another origin by ${name}, each keeps its secrets to its own`, async () => {
    const child = extend(fetcher(home, { ...secrets('a'), use: [bearer('hush')] }), ...args)
    const [far, near] = [await child.get(), await child.get(home)]
    expect([far.url, far.headers.a, far.headers.authorization, far.headers.b]).toEqual([
      '/?b=hush',
      undefined,
      undefined,
      'hush',
    ])
    expect([near.url, near.headers.b]).toEqual(['/', undefined])
  })
}

test("extend: on another origin the child's own credential goes, also from its child", async () => {
  const child = extend(fetcher(home, { use: [bearer('hush')] }), away, { use: [basic('a', 'b')] })
  expect((await extend(child, 'a').get()).headers.authorization).toBe('Basic YTpi')
  expect((await extend(child, home).get()).headers.authorization).toBe('Bearer hush')
})

test('extend: a parent with no base gives its headers to any', async () => {
  expect((await extend(fetcher(secrets('a')), away).get()).headers.a).toBe('hush')
})

test('extend: what is no client is refused', () => {
  for (const other of [undefined, home, {}, fetch])
    expect(() => extend(other)).toThrow('expected a client')
})
