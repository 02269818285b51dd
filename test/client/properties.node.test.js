import fc from 'fast-check'
import { fetcher } from 'fetchlet'
import { expect, test } from 'vitest'
import { dryRun } from '../support/portable.js'

const urlOf = async (base, path, defaults, query) =>
  (await fetcher(base, { fetch: dryRun, query: defaults }).get(path, { query })).url

const slashes = fc.nat(3).map((count) => '/'.repeat(count))
const segments = fc.stringMatching(/^[\w.@$-]{1,5}((\/{1,2}|:)[\w.@$-]{1,5}){0,3}$/)
const awkward = fc.string({ unit: fc.constantFrom(...'/\\@.:?#\t\n x%') })
const text = fc.string({
  unit: fc.oneof(fc.constantFrom(...'&=+#?% '), fc.string({ unit: 'grapheme', maxLength: 1 })),
})
const value = fc.oneof(text, fc.integer(), fc.boolean(), fc.constantFrom(null, undefined))
const query = fc.dictionary(
  fc.oneof(fc.constantFrom('a', 'b'), text),
  fc.oneof(value, fc.array(value)),
)

test('exactly one slash joins base and path, and nothing else changes', () =>
  fc.assert(
    fc.asyncProperty(
      segments,
      slashes,
      slashes,
      segments,
      slashes,
      async (root, end, start, path, tail) => {
        const base = `https://api.test/${root}`
        expect(await urlOf(base + end, start + path + tail)).toBe(`${base}/${path}${tail}`)
      },
    ),
  ))

test('no relative path changes the host', () =>
  fc.assert(
    fc.asyncProperty(fc.constantFrom('https://api.test', '/'), awkward, async (base, path) => {
      fc.pre(!/^[\w.]+:\/\//.test(path))
      expect(new URL(await urlOf(base, path), 'https://api.test').host).toBe('api.test')
    }),
    { numRuns: 2000 },
  ))

test('a server reads back the merged query, after the text already in the url', () =>
  fc.assert(
    fc.asyncProperty(query, query, fc.constantFrom('', '#a?b'), async (defaults, own, fragment) => {
      const url = await urlOf('https://api.test?k=%20', `/a?flag${fragment}`, defaults, own)
      const [head, added] = url.split('flag')
      expect(head).toBe('https://api.test/a?k=%20&')
      const params = new URLSearchParams(added)
      let count = 0
      for (const [name, given] of Object.entries({ ...defaults, ...own })) {
        const expected = (Array.isArray(given) ? given : [given]).filter((item) => item != null)
        expect(params.getAll(name)).toEqual(expected.map(String))
        count += expected.length
      }
      expect(params.size).toBe(count)
    }),
  ))
