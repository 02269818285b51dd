import { fetcher } from 'fetchlet'
import jest from 'jest-mock'
import sinon from 'sinon'
import { expect, test, vi } from 'vitest'
import { sendJson, serve } from '../support/serve.js'

/** Each replaces `api.delete` with a function that gives 'mock', and returns how to undo that. */
test.each([
  [
    'assignment',
    (api) => {
      api.delete = vi.fn(async () => 'mock')
      return () => delete api.delete
    },
  ],
  [
    'vi.spyOn',
    (api) => {
      const spy = vi.spyOn(api, 'delete').mockResolvedValue('mock')
      return () => spy.mockRestore()
    },
  ],
  [
    'jest.spyOn',
    (api) => {
      const spy = jest.spyOn(api, 'delete').mockResolvedValue('mock')
      return () => spy.mockRestore()
    },
  ],
  [
    'sinon.stub',
    (api) => {
      const stub = sinon.stub(api, 'delete').resolves('mock')
      return () => stub.restore()
    },
  ],
])('%s mocks a method of one client, sends nothing, and restores', async (_, mock) => {
  const server = await serve((_, response) => sendJson(response, 'real'))
  const [api, other] = [fetcher(server.url), fetcher(server.url)]
  const restore = mock(api)
  expect([await api.delete('/a'), server.requests.length]).toEqual(['mock', 0])
  expect([await api.get(), await other.delete()]).toEqual(['real', 'real'])
  restore()
  expect(await api.delete('/a')).toBe('real')
})

test('a spy sees the call, and lets it through', async () => {
  const api = fetcher((await serve((_, response) => sendJson(response, 'real'))).url)
  const spy = vi.spyOn(api, 'get')
  expect([await api.get('/a'), spy.mock.calls]).toEqual(['real', [['/a']]])
})
