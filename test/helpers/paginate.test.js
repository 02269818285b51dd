import { paginate } from 'fetchlet/helpers'
import { expect, test } from 'vitest'
import { api, collect, JSON_TYPE, reply, replyJson } from '../support/portable.js'

test('paginate', async () => {
  const first = reply({
    type: JSON_TYPE,
    body: '1',
    headers: { link: `<${replyJson(2)}>; rel="next"` },
  })
  expect(await collect(paginate(api, first))).toEqual([1, 2])
})
