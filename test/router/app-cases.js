import { expect, test } from 'vitest'
import { rejection } from '../support/portable.js'

/** What app.js must answer, through a client that `connect` gives. `method` is one it has a route for. */
export const testApp = (connect, method) => {
  test('a param, and a 404', async () => {
    expect(await connect().get('/todos/a%2Fb')).toEqual({ id: 'a/b' })
    expect(await rejection(connect().get('/none'))).toMatchObject({
      status: 404,
      error: 'Not Found',
    })
  })

  test(`the method ${method}`, async () => {
    expect(await connect()[method]('/todos')).toBe(method.toUpperCase())
  })

  test('a file upload', async () => {
    const form = new FormData()
    form.set('file', new Blob([new Uint8Array([0, 255])]), 'é.bin')
    expect(await connect().post('/files', form)).toEqual(['é.bin', 0, 255])
  })

  test("a StatusError's fields arrive on the client's error", async () => {
    expect(await rejection(connect().post('/todos', { a: 1 }))).toMatchObject({
      status: 422,
      field: 'title',
      got: { a: 1 },
    })
  })

  test('bad requests get a clear answer, and the server goes on', async () => {
    const api = connect()
    const failure = async (call) => (await rejection(call)).body
    const headers = { 'content-type': 'application/json', cookie: '__proto__=c' }
    expect(await api.get('/todos/%E0%A4%A')).toEqual({ id: '%E0%A4%A' })
    expect(await failure(api.post('/todos', '{', { headers }))).toEqual({
      status: 400,
      error: 'The body is not valid JSON',
    })
    for (const body of ['a'.repeat(1001), new Blob(['a'.repeat(1001)]).stream()]) {
      expect((await failure(api.post('/todos', body))).status).toBe(413)
    }
    expect(await api.get('/echo?__proto__=q&%zz', { headers })).toEqual([
      [
        ['__proto__', 'q'],
        ['%zz', ''],
      ],
      [['__proto__', 'c']],
    ])
    for (const filler of ['a.', '//', '/b']) {
      expect((await failure(api.get(`/long/${filler.repeat(7900)}/x/y`))).status).toBe(404)
    }
    expect(await api.get('/todos/1')).toEqual({ id: '1' })
  })
}
