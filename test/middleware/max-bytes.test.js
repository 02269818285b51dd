import { maxBytes } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { api, rejection, reply } from '../support/portable.js'

const get = (step, limit, method = 'get') =>
  api[method](reply({ type: 'text/plain', ...step }), { use: [maxBytes(limit)] })
// 1,000 times "a", in 29 bytes.
const GZIPPED = {
  hex: '1f8b08000000000002034b4c1c05a360140c77000003da389ae8030000',
  headers: { 'content-encoding': 'gzip' },
}

test('maxBytes lets a body of the limit through, and any HEAD', async () => {
  expect([await get({ body: 'éé' }, 4), await get({ body: 'éé' }, 0, 'head')]).toEqual([
    'éé',
    undefined,
  ])
  expect(await get(GZIPPED, 1000)).toHaveLength(1000)
})

for (const [name, step] of [
  ['its length', { body: 'a'.repeat(1000), end: 'stall' }],
  ['its count after decompression', GZIPPED],
]) {
  test(`maxBytes refuses a body by ${name}, and an HTTP error stays that error`, async () => {
    expect(`${await rejection(get(step, 999))}`).toBe(
      'RangeError: maxBytes: the body is over the limit of 999 bytes',
    )
    const error = await rejection(get({ ...step, status: 500 }, 999))
    expect([error.status, error.body]).toEqual([500, undefined])
  })
}
