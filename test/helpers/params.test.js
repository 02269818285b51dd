import { params } from 'fetchlet/helpers'
import { expect, test } from 'vitest'
import { api } from '../support/portable.js'

const twice = { a: 1 }
for (const [record, text] of [
  [
    { filter: { owner: 7, tags: ['a', null, 'b'] } },
    'filter[owner]=7&filter[tags][]=a&filter[tags][]=b',
  ],
  [{ rows: [{ id: 1 }, undefined, [2]] }, 'rows[0][id]=1&rows[1][]=2'],
  [
    { at: new Date(0), no: null, off: false, blank: '' },
    'at=1970-01-01T00:00:00.000Z&off=false&blank=',
  ],
  [
    { to: new URL('https://a.test'), ids: new Set([1]), by: new Map([['k', 'v']]) },
    'to=https://a.test/&ids[]=1&by[k]=v',
  ],
  [{ a: [[1, 2].values()] }, 'a[0][]=1&a[0][]=2'],
  [{ x: twice, y: twice, 'page[size]': 5 }, 'x[a]=1&y[a]=1&page[size]=5'],
  [{ a: Object.assign(Object.create(null), { toString: 1 }) }, 'a[toString]=1'],
]) {
  test(`params gives ${text}`, () => expect(decodeURIComponent(params(record))).toBe(text))
}

const cycle = { a: { b: [] } }
cycle.a.b.push(cycle.a)
for (const [record, message] of [
  [cycle, 'a[b][0] holds itself'],
  [{ a: { 'b]': 1 } }, 'a has a key that is empty or holds a bracket'],
  [{ a: Promise.resolve() }, "a can't be sent"],
  [{ a: { b() {} } }, "a[b] can't be sent"],
  [{ a: new Date(Number.NaN) }, 'a is an invalid date'],
  [{ a: [new Blob([])] }, 'a[] is a file: use form()'],
  ['a=1', 'Expected a record'],
]) {
  test(`params refuses with: ${message}`, () => expect(() => params(record)).toThrow(message))
}

test('params is a query or a body', async () => {
  const nested = params({ a: { b: '&' } })
  expect(await api.post('/', nested, { query: nested })).toMatchObject({
    url: '/?a%5Bb%5D=%26',
    body: 'a%5Bb%5D=%26',
  })
})

for (const [arrays, text] of [
  ['brackets', 'a[]=1&a[]=x&b[c][]=1970-01-01T00:00:00.000Z&d[0][e]=1'],
  ['repeat', 'a=1&a=x&b[c]=1970-01-01T00:00:00.000Z&d[0][e]=1'],
  ['comma', 'a=1,x&b[c]=1970-01-01T00:00:00.000Z&d[0][e]=1'],
]) {
  test(`lists as ${arrays}`, () => {
    const record = { a: [1, null, 'x'], none: [], b: { c: [new Date(0)] }, d: [{ e: 1 }] }
    expect(decodeURIComponent(params(record, { arrays }))).toBe(text)
  })
}

test('commas join no text that has one', () => {
  expect(() => params({ a: ['b,c'] }, { arrays: 'comma' })).toThrow('a has an item with a comma')
})
