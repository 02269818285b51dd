import { ndjson } from 'fetchlet/helpers'
import { expect, test } from 'vitest'
import { api, collect, reply } from '../support/portable.js'

test('ndjson', async () => {
  expect(
    await collect(ndjson(await api.get(reply({ body: '1\r\n\n"é"' }), { parse: false }))),
  ).toEqual([1, 'é'])
})
