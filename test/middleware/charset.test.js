import { fetcher } from 'fetchlet'
import { charset } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { home, rejection, reply } from '../support/portable.js'

const using = (...use) => fetcher(home, { use })

test('charset reads a <meta>, and names fallback for bytes that it cannot read', async () => {
  const page = reply({ type: 'text/html', hex: '3c6d65746120636861727365743d67626b3ed6d0' })
  expect(await using(charset()).get(page)).toBe('<meta charset=gbk>中')
  const error = await rejection(using(charset()).get(reply({ type: 'text/plain', hex: '61e9' })))
  expect(error.message).toContain('fallback')
})

for (const [type, hex, text] of [
  ['text/plain; charset=shift_jis', '93fa967b', '日本'],
  ['text/plain; charset=gbk', 'd6d0', '中'],
  ['text/plain; charset=windows-1252', '80', '€'],
  ['text/plain', 'fffee900', 'é'],
]) {
  test(`charset reads ${hex} as ${type}`, async () => {
    expect(await using(charset()).get(reply({ type, hex }))).toBe(text)
  })
}
