import fc from 'fast-check'
import { save, toDocument, toFile } from 'fetchlet/helpers'
import { JSDOM } from 'jsdom'
import { afterEach, expect, test, vi } from 'vitest'
import { api, home, reply } from '../support/portable.js'

afterEach(() => vi.unstubAllGlobals())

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

test('off a page, toDocument and save say that they need one', async () => {
  await expect(toDocument(new Response(''))).rejects.toThrow('needs a page')
  expect(() => save('a')).toThrow('needs a page')
})

// The browser tests run it on real pages.
test.each([
  ['text/html; charset=gbk', '<a href=b>\xd6\xd0', '中', '/b'],
  ['text/html', '<meta charset=gbk><base href=/x/><a href=b>\xd6\xd0', '中', '/x/b'],
  ['text/html; charset=gbk', '\xef\xbb\xbf<a href=b>\xc3\xa9', 'é', '/b'],
  ['text/html', '<a href=b>\xc3\xa9', 'é', '/b'],
  ['text/html; charset=latin1', '<a href=b>\x80', '€', '/b'],
  ['text/html', '<a href=b>\x80', '€', '/b'],
])('toDocument reads %s %j', async (type, binary, text, path) => {
  vi.stubGlobal('DOMParser', new JSDOM().window.DOMParser)
  const hex = Buffer.from(binary, 'latin1').toString('hex')
  const [link] = (await toDocument(await api.get(reply({ type, hex }), { parse: false }))).links
  expect([link.textContent, link.href]).toEqual([text, home + path])
})

test('toDocument reads XML, and refuses what is broken or no response', async () => {
  vi.stubGlobal('DOMParser', new JSDOM().window.DOMParser)
  const read = (body) =>
    toDocument(new Response(body, { headers: { 'content-type': 'application/rss+xml' } }))
  expect((await read('<rss><link>a</link></rss>')).querySelector('link').textContent).toBe('a')
  await expect(read('<rss>')).rejects.toThrow('well-formed')
  await expect(toDocument('<p>')).rejects.toThrow('parse: false')
})
