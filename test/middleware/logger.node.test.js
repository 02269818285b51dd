import fc from 'fast-check'
import { fetcher } from 'fetchlet'
import { logger } from 'fetchlet/middleware'
import { expect, onTestFinished, test, vi } from 'vitest'
import { api, dryRun, home, onHeaders, reply } from '../support/portable.js'

const logOf = async (url, options) => {
  const lines = []
  await fetcher({ use: [logger((line) => lines.push(line))], array: true }).get(url, options)
  expect(lines).toHaveLength(1)
  return lines[0].replace(/ \d+ms$/, '')
}

test('one line to console.log, with no headers or bodies', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  await api.post('/a?page=2', 'hush', { use: [logger()], headers: { authorization: 'hush' } })
  expect(log.mock.calls).toEqual([
    [expect.stringMatching(/^POST http:[\d./:]+\/a\?page=2 200 \d+ms$/)],
  ])
  log.mockRestore()
})

test("a failure shows the error's name and code, never its message", async () => {
  expect(await logOf(home + reply('drop'))).toMatch(/ TypeError UND_ERR_SOCKET$/)
  expect(await logOf(home.replace('//', '//ada:hush@'))).toBe(
    `GET ${home.replace('//', '//***@')} TypeError`,
  )
})

test.each([
  [
    '?api_key=s&Access-Token=s&X-Amz-Signature=s',
    '?api_key=***&Access-Token=***&X-Amz-Signature=***',
  ],
  ['?password=a?b&client_secret=s&code=s', '?password=***&client_secret=***&code=***'],
  ['?%74oken=s&t=eyJhbGciOi.a.b', '?%74oken=***&t=***'],
  ['?to=%2Fcb%3Ftoken%3Ds&via=https://a:s@b.test', '?to=***&via=***'],
  ['?author=Ada&keyword=token&bad=%&flag', '?author=Ada&keyword=token&bad=%&flag'],
])('%s', async (query, shown) => {
  expect(await logOf(`/a${query}`, { fetch: dryRun })).toBe(`GET /a${shown} 200`)
})

test('no url breaks the line or its fields', () =>
  fc.assert(
    fc.asyncProperty(
      fc.string({ unit: fc.constantFrom(...'a=&?% \n\r\x1b\x85\u2028') }),
      async (text) => {
        expect(await logOf(`/${text}`, { fetch: dryRun })).toMatch(/^GET [!-~]+ 200$/)
      },
    ),
  ))

test('a failing writer does not fail the call', async () => {
  expect((await api.get({ use: [logger(() => Promise.reject(new Error('disk full')))] })).url).toBe(
    '/',
  )
})

test("a line ends in the request's own time", async () => {
  let now = 1000
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now)
  onTestFinished(() => clock.mockRestore())
  const write = vi.fn()
  await api.get({ use: [logger(write), onHeaders(() => (now += 41))] })
  expect(write.mock.calls[0][0]).toMatch(/ 200 41ms$/)
})
