import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import * as ours from 'fetchlet/router'
import * as peer from 'itty-router'
import { expect, test } from 'vitest'

const paramsIn = ({ Router }, pattern, path) =>
  Router()
    .get(pattern, ({ params }) => ({ ...params }))
    .fetch({ method: 'GET', url: `http://app${path}` })

const decode = (value) => {
  try {
    return value && decodeURIComponent(value)
  } catch {
    return value
  }
}

const piece = fc.constantFrom(
  '/a',
  '/b',
  '/a.b',
  '/:@',
  '/:@?',
  '/:@+',
  '/*',
  '/:@.:@',
  '/:@.:@?',
  '(/a)?',
  '/(a|b)',
  '/a-:@',
  '/a*',
)
const slash = fc.constantFrom('', '/')
const pattern = fc.tuple(fc.array(piece, { maxLength: 3 }), slash).map((parts) => {
  let count = 0
  return parts
    .flat()
    .join('')
    .replaceAll('@', () => `p${count++}`)
})
const segment = fc.constantFrom('/a', '/a', '/b', '/a.b', '/a.b.c', '/a-b', '/ab', '/x%20y', '/%zz')
const path = fc.array(segment, { maxLength: 4 }).map((segments) => segments.join(''))

test('matching agrees with itty-router, but for decoding and the trailing slash', async () => {
  let matches = 0
  await fc.assert(
    fc.asyncProperty(pattern, path, slash, async (pattern, path, slash) => {
      // The peer gets the path without its trailing slash, which it would put in a `:rest+`.
      const theirs = await paramsIn(peer, pattern, path)
      const expected =
        theirs &&
        Object.fromEntries(Object.entries(theirs).map(([name, value]) => [name, decode(value)]))
      expect(await paramsIn(ours, pattern, path + slash)).toEqual(expected)
      if (theirs) matches++
    }),
    { numRuns: 10_000 },
  )
  expect(matches).toBeGreaterThan(1500)
})

test("the docs name each of itty-router's exports that we lack", () => {
  const lacking = Object.keys(peer).filter((name) => !(name in ours))
  expect(lacking).toEqual(['IttyRouter'])
  expect(readFileSync('docs/router.md', 'utf8')).toContain('`IttyRouter`')
})
