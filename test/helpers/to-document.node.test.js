import { toDocument } from 'fetchlet/helpers'
import { JSDOM } from 'jsdom'
import { afterEach, expect, test, vi } from 'vitest'
import { api, home, reply } from '../support/portable.js'

afterEach(() => vi.unstubAllGlobals())

test('off a page, it says that it needs one', async () => {
  await expect(toDocument(new Response(''))).rejects.toThrow('needs a page')
})

const PADDING = `<meta name=a content=${'a'.repeat(1100)}>`

// The browser tests run it on real pages.
test.each([
  ['text/html; charset=gbk', '<a href=b>\xd6\xd0', '中', '/b'],
  ['text/html', '<meta charset=gbk><base href=/x/><a href=b>\xd6\xd0', '中', '/x/b'],
  ['text/html; charset=gbk', '\xef\xbb\xbf<a href=b>\xc3\xa9', 'é', '/b'],
  ['text/html', '<a href=b>\xc3\xa9', 'é', '/b'],
  ['text/html; charset=latin1', '<a href=b>\x80', '€', '/b'],
  ['text/html', '<a href=b>\x80', '€', '/b'],
  ['text/html', `${PADDING}<meta charset=gbk><a href=b>\xd6\xd0`, '中', '/b'],
  ['text/html', `${PADDING}<script>'<meta charset=gbk>'</script><a href=b>\xc3\xa9`, 'é', '/b'],
  ['text/html', `${PADDING}<body><meta charset=gbk><a href=b>\xc3\xa9`, 'é', '/b'],
])('toDocument reads case %#, of %s', async (type, binary, text, path) => {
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
