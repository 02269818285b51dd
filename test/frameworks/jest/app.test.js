const { writeFileSync } = require('node:fs')
const { fetcher } = require('fetchlet')
const helpers = require('fetchlet/helpers')
const middleware = require('fetchlet/middleware')
const tiny = require('fetchlet/tiny')
const { runCases } = require('./cases.built.js')

afterEach(() => jest.useRealTimers())

test('the cases run', async () => {
  const results = await runCases({ fetcher, tiny, ...middleware, ...helpers }, process.env.API)
  expect(results.fetcher).toBe('ok')
  writeFileSync('results.built.json', JSON.stringify(results))
}, 300_000)

test('fake timers run a timeout out, and a retry on', async () => {
  jest.useFakeTimers()
  const fetch = jest.fn(() => new Promise(() => {}))
  const use = [middleware.retry(), middleware.timeout(5000)]
  const call = fetcher('/api', { fetch, use, array: true }).get()
  await jest.advanceTimersByTimeAsync(20_000)
  expect([(await call)[0].name, fetch.mock.calls.length]).toEqual(['TimeoutError', 3])
})

test('a method can be mocked', async () => {
  const api = fetcher('/api')
  jest.spyOn(api, 'get').mockResolvedValue('mock')
  expect(await api.get('/users')).toBe('mock')
})
