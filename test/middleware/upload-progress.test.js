import { fetcher } from 'fetchlet'
import { retry, uploadProgress } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { api, home, rejection, reply } from '../support/portable.js'

const LONG = 'é'.repeat(40_000)

const upload = async (url, payload, outer = [], inner = []) => {
  const reports = []
  const use = [...outer, uploadProgress((each) => reports.push(each)), ...inner]
  return [await fetcher(home, { use }).put(url, payload), reports]
}

for (const [name, payload] of [
  ['text', 'é'],
  ['long text', LONG],
  ['JSON', [LONG]],
  ['URLSearchParams', new URLSearchParams({ a: LONG })],
  ['a Blob', new Blob([LONG], { type: 'image/png' })],
  ['bytes', new Uint8Array(100_000).fill(97).subarray(1)],
]) {
  test(`uploadProgress sends ${name} as fetch does, and reports from 0 to its length`, async () => {
    const [plain, [echo, reports]] = [await api.put('/', payload), await upload('/', payload)]
    const facts = ({ body, headers }) => [
      body,
      headers['content-length'],
      headers['content-type']?.toLowerCase().replace(' ', ''),
    ]
    // Bun gives text no type, where the standard does.
    plain.headers['content-type'] ??=
      typeof payload === 'string' ? echo.headers['content-type'] : undefined
    expect(facts(echo)).toEqual(facts(plain))
    const total = Number(plain.headers['content-length'])
    expect([reports[0], reports.at(-1)]).toEqual([
      { loaded: 0, total },
      { loaded: total, total },
    ])
  })
}

test('uploadProgress sends a form that reads back, with its length', async () => {
  const form = new FormData()
  form.append('a"b', 'x\ny')
  form.append('file', new File([LONG], 'é.txt', { type: 'text/csv' }))
  const [{ headers, hex }, reports] = await upload('/', form)
  expect([reports.at(-1).loaded, Number(headers['content-length'])]).toEqual([
    hex.length / 2,
    hex.length / 2,
  ])
  const bytes = new Uint8Array(hex.match(/../g).map((byte) => Number.parseInt(byte, 16)))
  const back = await new Response(bytes, {
    headers: { 'content-type': headers['content-type'] },
  }).formData()
  const [[, text], [, file]] = [...back]
  expect([text, file.name, await file.text()]).toEqual(['x\r\ny', 'é.txt', LONG])
})

test('uploadProgress starts each attempt from 0, on either side of retry', async () => {
  for (const sides of [[[retry({ delay: () => 0 })]], [[], [retry({ delay: () => 0 })]]]) {
    const [echo, reports] = await upload(reply({ status: 503 }, 'echo'), LONG, ...sides)
    expect([echo.body, reports.filter(({ loaded }) => !loaded).length]).toEqual([LONG, 2])
  }
})

test('uploadProgress follows a 307 with the body, and passes errors on', async () => {
  const [echo] = await upload(reply({ status: 307, headers: { location: '/b' } }), LONG)
  expect([echo.url, echo.body]).toEqual(['/b', LONG])
  expect(await rejection(upload(reply({ status: 409, body: '{"a":1}' }), LONG))).toMatchObject({
    status: 409,
    a: 1,
  })
  const broken = uploadProgress((each) => each.no.field)
  expect((await rejection(api.put('/', LONG, { use: [broken] }))).name).toBe('TypeError')
})
