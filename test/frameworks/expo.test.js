import { readFileSync } from 'node:fs'
import { expect, inject, test, vi } from 'vitest'
import { boot } from './device.js'
import { expectCases, NEED_A_PAGE, runIn } from './host.js'

await runIn('react-native', 'metro build expo.js --platform ios --minify true --out expo.built.js')
const bundle = readFileSync('test/frameworks/react-native/expo.built.js', 'utf8')
const origin = inject('away')
const reply = (...steps) =>
  `/reply?${new URLSearchParams({ script: JSON.stringify({ id: Math.random(), steps }) })}`
const json = (data, more) => ({ type: 'application/json', body: JSON.stringify(data), ...more })

const app = boot(bundle)
const using = (...use) => app.fetcher(origin, { use })
const live = () => new AbortController().signal

const READERS = {
  timeout: () => app.timeout(600_000),
  progress: () => app.progress(() => {}),
  maxBytes: () => app.maxBytes(99),
  charset: () => app.charset(),
  cache: () => app.cache(),
  dedupe: () => app.dedupe(),
}

test('the cases', async () => {
  const results = await app.runAll(origin)
  // These two differ only where Expo's fetch gives a plain Error for an abort.
  for (const [name, ours] of [
    ['throttle', 'AbortError'],
    ['timeout', 'TimeoutError'],
  ]) {
    const [got, expected] = results[name].replace('"Error"', `"${ours}"`).split(', not ')
    if (got === (expected ?? 'ok')) results[name] = 'ok'
  }
  expectCases(results, ['charset', 'webStore', ...NEED_A_PAGE])
})

test("the global fetch is Expo's, whose bodies are streams", async () => {
  expect(`${await using().get('/', { parse: false })}`).toMatch(/^FetchResponse/)
})

test.each([...Object.keys(READERS), 'all'])(
  'every kind of body is whole under %s',
  async (name) => {
    const api = using(
      ...(name === 'all' ? Object.values(READERS) : [READERS[name]]).map((make) => make()),
    )
    const twice = async (step, options, read = (result) => result) => {
      const path = reply(step)
      const get = () => api.get(path, { signal: live(), ...options }).then(read, ({ body }) => body)
      const [first, ...others] = [...(await Promise.all([get(), get()])), await get()]
      expect(others).toEqual([first, first])
      return first
    }
    const image = { type: 'image/png', hex: '89ff00' }
    const hex = (buffer) => Buffer.from(buffer).toString('hex')

    expect(await twice(json('Zoë 😀'))).toBe('Zoë 😀')
    expect(await twice(json('Zoë', { status: 404 }))).toBe('Zoë')
    expect(await twice(json('Zoë'), { parse: false }, (response) => response.json())).toBe('Zoë')
    expect(await twice(image, {}, ({ size }) => size)).toBe(3)
    expect(await twice(image, { parse: 'arrayBuffer' }, hex)).toBe('89ff00')
    expect(
      await twice(image, { parse: false }, (response) => response.arrayBuffer().then(hex)),
    ).toBe('89ff00')

    const response = await api.get(
      reply({ body: 'data: é\n\n', type: 'text/event-stream', end: 'stall' }),
      { parse: false },
    )
    const stream = app.sse(response)
    expect((await stream.next()).value.data).toBe('é')
    await stream.return()
  },
)

test('maxBytes ends a body as it comes', async () => {
  const endless = reply({ type: 'text/plain', pieces: ['a'], times: 200, end: 'stall' })
  await expect(using(app.maxBytes(99)).get(endless)).rejects.toThrow('over the limit')
})

test('either retry repeats a network error', async () => {
  for (const { retry } of [app, app.tiny])
    expect((await using(retry({ delay: () => 0 })).get(reply('drop', 'echo'))).attempt).toBe(2)
})

test('events connects again when its stream breaks', async () => {
  const path = reply({ body: 'data: a\n\n', end: 'cut' }, { body: 'data: b\n\n' }, { status: 204 })
  const got = []
  for await (const { data } of app.events(using(), path, { delay: 0 })) got.push(data)
  expect(got).toEqual(['a', 'b'])
})

test("expo-file-system's File warns as a payload, and goes as the manual says", async () => {
  const warn = vi.fn()
  const { devFetcher, form, File } = boot(bundle, warn)
  const [api, file] = [devFetcher(origin), new File('file:///a.png')]
  expect((await api.put('/', file, { encode: false })).body).toBe('the file at file:///a.png')
  expect((await api.post('/', form({ file }))).body).toMatch(/filename="a.png".*the file at/s)
  expect(warn).not.toHaveBeenCalled()
  await api.put('/', file)
  await api.put('/', { file })
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringContaining('encode: false'),
    expect.stringContaining('form({ photo })'),
  ])
})

test('the limits that the manual states for forms', async () => {
  const photo = { uri: 'file:///a.png', name: 'a.png', type: 'image/png' }
  await expect(using().post('/', app.form({ photo }))).rejects.toThrow('Unsupported FormDataPart')
  const typeOf = async (options) =>
    (await using().post('/', app.params({ a: 1 }), options)).headers['content-type']
  const headers = { 'content-type': 'application/x-www-form-urlencoded' }
  expect([await typeOf(), await typeOf({ headers })]).toEqual([undefined, headers['content-type']])
})
