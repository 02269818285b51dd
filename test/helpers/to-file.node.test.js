import fc from 'fast-check'
import { toFile } from 'fetchlet/helpers'
import { expect, test } from 'vitest'
import { api, reply } from '../support/portable.js'

const nameOf = async (disposition, url = 'https://a.test/files/by%20url.pdf?b=c/d') => {
  const response = new Response('a', {
    headers: disposition && { 'content-disposition': disposition },
  })
  return (await toFile(Object.defineProperty(response, 'url', { value: url }))).name
}

test.each([
  ['attachment; filename="a; \\"b\\".txt"', 'a; "b".txt'],
  ['ATTACHMENT;FILENAME = a.txt ; size=1', 'a.txt'],
  ['filename=a.txt', 'a.txt'],
  [`attachment; filename=plain; filename*=UTF-8'en'%E2%82%AC.txt`, '€.txt'],
  [`attachment; filename*=iso-8859-1''%A3.txt`, '£.txt'],
  [`attachment; filename*=UTF-8''%E2%82; filename=plain`, 'plain'],
  ['attachment; filename="Zo\xc3\xab 100%.txt"', 'Zoë 100%.txt'],
  ['attachment; filename="Zo\xeb.txt"', 'Zoë.txt'],
  ['attachment; filename="../../etc/passwd"', 'passwd'],
  [`attachment; filename*=UTF-8''C:%5Cdir%5Ca%0A%E2%80%AE.exe`, 'a.exe'],
  ['attachment; filename=".."', 'by url.pdf'],
  ['inline; name="filename=a"', 'by url.pdf'],
  ['attachment; filename="%E6%8A%A5.xlsx"', '报.xlsx'],
  ['attachment; filename=a%20b%2F..%2Fc.txt', 'c.txt'],
  ['attachment; filename="50%ab.txt"', '50%ab.txt'],
  ['attachment; filename="=?UTF-8?B?5oql?= =?utf-8?Q?=C3=A9_a?=.txt"', '报é a.txt'],
  ['attachment; filename="=?UTF-8?B?a?=.txt"', '=?UTF-8?B?a?=.txt'],
  [undefined, 'by url.pdf'],
])('toFile names %s as %s', async (disposition, name) =>
  expect(await nameOf(disposition)).toBe(name),
)

test('no name holds a path', () =>
  fc.assert(
    fc.asyncProperty(fc.string({ unit: fc.constantFrom(...'a./\\:" é\n%') }), async (text) => {
      const encoded = encodeURIComponent(text)
      for (const name of [
        await nameOf(`a; filename*=UTF-8''${encoded}`),
        await nameOf(`a; filename=${text.replace(/\n/g, '')}`),
        await nameOf(undefined, `https://a.test/${encoded}`),
      ])
        expect(name).not.toMatch(/[/\\\n]|^\.*$|^a:/)
    }),
  ))

test('toFile keeps the bytes, the type and the date', async () => {
  const headers = { 'last-modified': new Date(1e12).toUTCString() }
  const file = await toFile(
    await api.get(reply({ type: 'image/png', hex: '00ff', headers }), { parse: false }),
  )
  expect([file.name, file.type, file.lastModified, file.size]).toEqual([
    'reply',
    'image/png',
    1e12,
    2,
  ])
})
