import { validate } from 'fetchlet/helpers'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { api, rejection, replyJson } from '../support/portable.js'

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
