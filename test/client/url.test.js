import { fetcher } from 'fetchlet'
import { expect, test } from 'vitest'
import { away, dryRun, home } from '../support/portable.js'

const HOST = 'https://api.test'
const V1 = `${HOST}/v1`

for (const [base, path, expected] of [
  [V1, 'a', `${V1}/a`],
  [V1, '/a', `${V1}/a`],
  [`${V1}/`, 'a', `${V1}/a`],
  [`${V1}//`, '//a', `${V1}/a`],
  [V1, '', V1],
  [`${V1}/`, '', `${V1}/`],
  [V1, '/', `${V1}/`],
  [V1, '?p=2', `${V1}?p=2`],
  [`${V1}//x`, '/a//b/', `${V1}//x/a//b/`],
  [V1, 'users:search', `${V1}/users:search`],
  [V1, '/$&/$1', `${V1}/$&/$1`],
  [V1, 'go?to=https://x.test/y?z=1', `${V1}/go?to=https://x.test/y?z=1`],
  [`${V1}?key=1`, '/a?b=2', `${V1}/a?key=1&b=2`],
  [`${V1}?key=1#top`, '/a#end?x', `${V1}/a?key=1`],
  [`${V1}?key=1`, `${HOST}/b?p=2`, `${HOST}/b?p=2`],
  [V1, 'web+app.v1://x/y', 'web+app.v1://x/y'],
  [HOST, '//x.test/a', `${HOST}/x.test/a`],
  [HOST, '@x.test', `${HOST}/@x.test`],
  [HOST, '.x.test', `${HOST}/.x.test`],
  [HOST, ':8080', `${HOST}/:8080`],
  [HOST, '\\\t/x.test', `${HOST}/x.test`],
]) {
  test(`${base} + ${JSON.stringify(path)}`, async () => {
    expect((await fetcher(base, { fetch: dryRun }).get(path)).url).toBe(expected)
  })
}

for (const [path, query, expected] of [
  ['', { q: 'a&b=c é#' }, '?k=1&q=a%26b%3Dc+%C3%A9%23'],
  ['', { id: [1, null, 2], none: [] }, '?k=1&id=1&id=2'],
  ['', { a: undefined, b: null, c: 0, d: false, e: '' }, '?k=1&c=0&d=false&e='],
  ['', { k: 2 }, '?k=2'],
  ['', { k: null }, ''],
  ['', new URLSearchParams('k=2&k=3'), '?k=2&k=3'],
  ['', '?k=2&b=3', '?k=2&b=3'],
  ['', { forEach: 1, entries: 2, constructor: 3 }, '?k=1&forEach=1&entries=2&constructor=3'],
  ['', JSON.parse('{"__proto__":1}'), '?k=1&__proto__=1'],
  ['?flag&q=a%20b', { p: 2 }, '?flag&q=a%20b&k=1&p=2'],
  ['?', { p: 2 }, '?k=1&p=2'],
  ['#top', { p: 2 }, '?k=1&p=2'],
]) {
  test(`query gives /a${expected} from /a${path}, as ${typeof query}`, async () => {
    const { url } = await fetcher(home, { query: { k: 1 } }).get(`/a${path}`, { query })
    expect(url).toBe(`/a${expected}`)
  })
}

const secrets = { headers: { authorization: 'secret' }, query: { key: 'secret' } }

test("the client's headers and query stay on its origin, and the call's own are sent", async () => {
  const client = fetcher(`${home}/v1`, secrets)
  const own = { headers: { x: '1' }, query: { p: 1 } }
  const near = await client.get(`${home}/a`, own)
  const far = await client.get(`${away}/a`, own)
  expect([near.url, near.headers.authorization]).toEqual(['/a?key=secret&p=1', 'secret'])
  expect([far.url, far.headers.authorization, far.headers.x]).toEqual(['/a?p=1', undefined, '1'])
})

for (const url of [
  'https://api.test.evil.test/',
  'https://api.test@evil.test/',
  'https://api.test:8443/',
  'https://api.tes/',
  'http://api.test/',
  'https://evil.test/https://api.test',
]) {
  test(`secrets are kept from ${url}`, async () => {
    const client = fetcher(HOST, { ...secrets, fetch: dryRun })
    expect(await client.get(url)).toEqual({ url, headers: {} })
  })
}

test("a call's base does not take the client's secrets to another origin", async () => {
  const client = fetcher(V1, { ...secrets, fetch: dryRun })
  const other = 'https://other.test/a'
  expect((await client.get('a', { base: `${HOST}/v2` })).url).toBe(`${HOST}/v2/a?key=secret`)
  expect(await client.get('a', { base: 'https://other.test' })).toEqual({ url: other, headers: {} })
  expect(await client.get(other, { base: '' })).toEqual({ url: other, headers: {} })
})

test('with no base, the defaults go anywhere', async () => {
  const { url, headers } = await fetcher(secrets).get(away)
  expect([url, headers.authorization]).toEqual(['/?key=secret', 'secret'])
})

class Id {
  toString() {
    return 'Object-7'
  }
}

for (const [name, value, text] of [
  ['a date', new Date(0), '1970-01-01T00%3A00%3A00.000Z'],
  ['dates', [new Date(0), 1], '1970-01-01T00%3A00%3A00.000Z&v=1'],
  ['a class with its own text', new Id(), 'Object-7'],
  ['a URL', new URL(HOST), 'https%3A%2F%2Fapi.test%2F'],
  ['text that looks like an object', '[object Object]', '%5Bobject+Object%5D'],
]) {
  test(`query value: ${name}`, async () => {
    expect((await fetcher(home).get({ query: { v: value } })).url).toBe(`/?v=${text}`)
  })
}

for (const [name, query] of [
  ['a record', { filter: { owner: 7 } }],
  ['a record with array fields', { filter: { map: 1, length: 1 } }],
  ['records in an array', { filter: [1, { owner: 7 }] }],
  ['a record deep in arrays', { filter: [[{}]] }],
  ['a class with no text', { filter: new (class {})() }],
  ['a Set', { filter: new Set([1]) }],
  ['a promise', { filter: Promise.resolve(1) }],
  ['a record in a Map', new Map([['filter', {}]])],
]) {
  test(`query value: ${name} is refused by its key, and nothing is sent`, async () => {
    let calls = 0
    const [error] = await fetcher(home, { fetch: () => calls++ }).get({ query, array: true })
    expect([`${error}`, calls]).toEqual(['TypeError: filter is nested: use params()', 0])
  })
}

test('an invalid date, and an object with no prototype, are refused too', async () => {
  const nameOf = async (v) => (await fetcher(home).get({ query: { v }, array: true }))[0].name
  expect([await nameOf(new Date(Number.NaN)), await nameOf(Object.create(null))]).toEqual([
    'RangeError',
    'TypeError',
  ])
})

for (const end of [' ', '\n', '\r\n', '/\t']) {
  test(`a base may end in ${JSON.stringify(end)}, and keeps its secrets at home`, async () => {
    const urlOf = async (base, path) =>
      (await fetcher(base + end, { ...secrets, fetch: dryRun }).get(path)).url
    expect(await urlOf(V1, '/users')).toBe(`${V1}/users?key=secret`)
    expect(await urlOf(HOST, `${HOST}/a`)).toBe(`${HOST}/a?key=secret`)
  })
}

test('data: and blob: urls go to fetch as they are, and what only starts so is a path', async () => {
  const client = fetcher(V1, { ...secrets, fetch: dryRun })
  for (const url of ['data:text/plain,hi?a', 'data:,', 'blob:https://a.test/1', 'blob:null/1'])
    expect(await client.get(url)).toEqual({ url, headers: {} })
  for (const path of ['data:export', 'data:get?ids=1,2', 'blob:list'])
    expect((await client.get(path)).url).toContain(`${V1}/${path}`)
})
