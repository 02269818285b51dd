import { withData } from 'fetchlet/helpers'
import { describe, expect, test } from 'vitest'
import { api, JSON_TYPE, rejection, reply, replyJson } from '../support/portable.js'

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
