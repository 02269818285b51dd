import fc from 'fast-check'
import { charset } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { api, rejection, reply } from '../support/portable.js'
import { chunked, cut } from '../support/serve.js'

test.each([
  ['text/plain; charset=Shift_JIS', undefined, '93fa967b', '日本'],
  ['text/html;CHARSET="gbk"', 'shift_jis', 'd6d0cec4', '中文'],
  ['text/csv; charset=iso-8859-1', undefined, '80e993', '€é“'],
  ['application/json', 'windows-1252', '5b22e9225d', ['é']],
  ['text/plain; charset=unheard-of', 'windows-1252', 'e9', 'é'],
  [undefined, 'windows-1252', 'e9', 'é'],
  ['application/json; charset=gbk', undefined, 'fffe5b0031005d00', [1]],
  ['application/xml', undefined, 'feff00e9', 'é'],
  ['text/plain; charset=gbk', undefined, 'efbbbfc3a9', 'é'],
  ['text/plain', undefined, 'c3a9', 'é'],
  ['text/plain; charset=gbk', undefined, '61d6', 'a\ufffd'],
  ['text/plain; charset=gbk', undefined, '', undefined],
])('%s with fallback %s reads %s', async (type, fallback, hex, expected) => {
  expect(await api.get(reply({ type, hex }), { use: [charset(fallback)] })).toEqual(expected)
})

test('binary is left alone', async () => {
  for (const type of ['image/png', undefined]) {
    const bytes = await api.get(reply({ type, hex: 'fffee9' }), {
      use: [charset('gbk')],
      parse: 'arrayBuffer',
    })
    expect(Buffer.from(bytes).toString('hex')).toBe('fffee9')
  }
})

test('the headers describe the new body, so a second pass changes nothing', async () => {
  const path = reply({ type: 'text/plain; charset=gbk; a=1', hex: 'd6d0' })
  const response = await api.get(path, { use: [charset('gbk'), charset()], parse: false })
  expect(['content-type', 'content-length'].map((name) => response.headers.get(name))).toEqual([
    'text/plain; a=1; charset=utf-8',
    null,
  ])
  expect(await response.text()).toBe('中')
})

test('an error body is re-encoded, and a cut one still gives the HTTP error', async () => {
  const failure = (step) =>
    rejection(api.get(reply({ status: 400, ...step }), { use: [charset('gbk')] }))
  expect((await failure({ hex: 'd6d0' })).body).toBe('中')
  expect((await failure({ hex: 'ff', end: 'cut' })).status).toBe(400)
})

test('a misspelt fallback throws at once', () =>
  expect(() => charset('latin-one')).toThrow('latin-one'))

test('UTF-16 survives any cuts, even inside its mark', () =>
  fc.assert(
    fc.asyncProperty(fc.string({ unit: 'grapheme' }), fc.array(fc.nat()), async (text, offsets) => {
      const fetch = () => chunked(cut(Buffer.from(`\ufeffa${text}`, 'utf16le'), offsets))
      expect(await api.get({ fetch, use: [charset()], parse: 'text' })).toBe(`a${text}`)
    }),
  ))
