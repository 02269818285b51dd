import fc from 'fast-check'
import { isHttpError, path, validate, withData } from 'fetchlet/helpers'
import { fetcher as tiny } from 'fetchlet/tiny'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { api, home, JSON_TYPE, rejection, reply, replyJson } from '../support/portable.js'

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

test("isHttpError knows the client's errors alone", async () => {
  expect(isHttpError(await rejection(api.get(reply({ status: 404 }))))).toBe(true)
  expect(isHttpError(await rejection(api.get(replyJson({ name: 'X', status: 1 }, 400))))).toBe(true)
  expect(isHttpError(await rejection(tiny(home).get(reply({ status: 404 }))))).toBe(true)
  class FetchError extends Error {}
  expect(
    isHttpError(Object.assign(new FetchError(), { status: 200, response: new Response() })),
  ).toBe(false)
  const lookalike = { status: 200, response: new Response(), body: '' }
  const others = [null, 'a', lookalike, Object.assign(new Error(), { ...lookalike, response: {} })]
  for (const other of [...others, await rejection(api.get(reply('drop')))])
    expect(isHttpError(other)).toBe(false)
})

describe('withData', () => {
  test.each([
    [{ type: JSON_TYPE, body: '[1]' }, [1]],
    [{ type: 'text/plain', body: '12' }, '12'],
    [{ type: 'image/png', body: 'ab' }, expect.objectContaining({ size: 2 })],
    [{ status: 204 }, undefined],
  ])('decodes %j, and leaves the response readable', async (step, data) => {
    const response = await withData(await api.get(reply(step), { parse: false }))
    expect([response.status, response.data, await response.text()]).toEqual([
      step.status ?? 200,
      data,
      step.body ?? '',
    ])
  })

  test("decodes an error's response", async () => {
    const { response } = await rejection(api.get(replyJson({ a: 1 }, 400)))
    expect((await withData(response)).data).toEqual({ a: 1 })
  })

  test('rejects broken JSON, and what is not a response', async () => {
    const response = await api.get(reply({ type: JSON_TYPE, body: '{' }), { parse: false })
    await expect(withData(response)).rejects.toThrow(SyntaxError)
    await expect(withData(await api.get())).rejects.toThrow('parse: false')
  })
})

describe.each([
  ['zod', z.object({ users: z.array(z.object({ id: z.number() })) })],
  [
    'async zod',
    z.object({ users: z.array(z.object({ id: z.number() })) }).refine(async () => true),
  ],
  ['valibot', v.object({ users: v.array(v.object({ id: v.number() })) })],
])('validate with %s', (_, schema) => {
  test("gives the schema's output, in then and in after", async () => {
    const path = replyJson({ users: [{ id: 1, extra: 2 }] })
    expect(await api.get(path).then(validate(schema))).toEqual({ users: [{ id: 1 }] })
    expect(await api.get(path, { after: [validate(schema)] })).toEqual({ users: [{ id: 1 }] })
  })

  test('names the first bad path, and carries the issues and the data', async () => {
    const data = { users: [{ id: 1 }, { id: 'x' }, {}] }
    const error = await rejection(api.get(replyJson(data)).then(validate(schema)))
    expect(error.message).toMatch(/^Invalid data at users\.1\.id: ./)
    expect([error.name, error.issues.length, error.data]).toEqual(['ValidationError', 2, data])
    await expect(validate(schema)(null)).rejects.toThrow(/^Invalid data: ./)
  })
})

test('validate refuses what is not a schema', () =>
  expect(() => validate({})).toThrow('Standard Schema'))
