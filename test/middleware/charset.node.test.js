import fc from 'fast-check'
import { charset } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { api, rejection, reply } from '../support/portable.js'
import { chunked, cut, serve } from '../support/serve.js'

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

const GBK = Buffer.from('d6d0', 'hex')

test.each([
  ['text/html', '<!doctype html><META CHARSET="GBK">'],
  ['text/html', "<meta content='text/html; charset=gb2312' http-equiv=Content-Type>"],
  ['text/html', '<!-- <meta charset=big5> --><meta content="charset=big5"><meta charset=gbk />'],
  ['text/html; charset=gbk', '<meta charset=big5>'],
  [undefined, '\n<meta charset=gbk>'],
  ['application/rss+xml', "<?xml version='1.0' encoding='GBK'?>"],
])('%s finds its charset in %s, however it is cut', (type, head) =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.nat()), async (offsets) => {
      const { body } = chunked(cut(Buffer.concat([Buffer.from(head), GBK]), offsets))
      const fetch = () => new Response(body, { headers: type && { 'content-type': type } })
      expect(await api.get({ fetch, use: [charset('shift_jis')] })).toBe(`${head}中`)
    }),
    { numRuns: 30 },
  ),
)

test('undeclared bytes that are not UTF-8 reject, unless a fallback or the page says otherwise', async () => {
  const read = (fallback, type = 'text/plain', options = {}) =>
    api.get(reply({ type, hex: '61e9' }), { use: [charset(fallback)], ...options })
  await expect(read()).rejects.toThrow('fallback')
  expect([await read('utf-8'), await read(undefined, 'text/plain; charset=utf-8')]).toEqual([
    'a\ufffd',
    'a\ufffd',
  ])
  expect((await read(undefined, 'text/plain', { parse: 'blob' })).size).toBe(2)
})

test('a stream whose start comes late is still re-encoded', async () => {
  let held
  const { url } = await serve((_, response) => {
    held = response.writeHead(200, { 'content-type': 'text/html' })
    held.flushHeaders()
  })
  const response = await api.get(url, { use: [charset()], parse: false })
  held.end(Buffer.concat([Buffer.from('<meta charset=gbk>'), GBK]))
  expect([response.headers.get('content-type'), await response.text()]).toEqual([
    'text/html; charset=utf-8',
    '<meta charset=gbk>中',
  ])
})

const textOf = (chunks, type, fallback) => {
  const fetch = async () =>
    new Response(chunked(chunks).body, { headers: { 'content-type': type } })
  return api.get({ fetch, parse: 'text', use: [charset(fallback)] })
}

test('with no charset, UTF-8 may be cut inside a character, but may not end there', async () => {
  expect(await textOf([[0x61, 0xc3], [0xa9]], 'text/plain')).toBe('aé')
  expect((await rejection(textOf([[0x61, 0xc3]], 'text/plain'))).message).toContain('is not UTF-8')
})

test.each([
  ['text that looks like UTF-8', 'text/plain', [0xc3, 0xa9], 'Ã©'],
  ['half a UTF-16 mark', 'text/plain', [0xff, 0x61, 0x61], 'ÿaa'],
  ['half of the other UTF-16 mark', 'text/plain', [0xfe, 0x61, 0x61], 'þaa'],
  ['two thirds of a UTF-8 mark', 'text/plain', [0xef, 0xbb, 0x61], 'ï»a'],
  ['JSON that declares its charset', 'application/json; charset=latin1', [0xc3, 0xa9], 'Ã©'],
])('%s is read as windows-1252', async (_, type, bytes, text) => {
  expect(await textOf([bytes], type, 'windows-1252')).toBe(text)
})
