import fc from 'fast-check'
import { Router } from 'fetchlet/router'
import { expect, test } from 'vitest'

const answerTo = (guard, route, path) =>
  Router()
    .get(guard, () => 'guard')
    .get(route, ({ params }) => params.path)
    .fetch({ method: 'GET', url: `http://app${path}` })

const escapeOf = (character) =>
  [...Buffer.from(character)].map((byte) => `%${byte.toString(16).padStart(2, '0')}`).join('')

/** Each character as it is, escaped in either case, escaped twice, or with its escape escaped in part. */
const spellings = (text) =>
  fc
    .tuple(
      ...[...text].map((character) => {
        const escaped = escapeOf(character)
        const plain = character === '\n' ? escaped : character
        const odd = [
          escaped.replace('%', '%25'),
          `%${escapeOf(escaped[1])}${escaped.slice(2)}`,
          `/${plain}`,
        ]
        return fc.oneof(
          { weight: 9, arbitrary: fc.constantFrom(plain, escaped, escaped.toUpperCase()) },
          fc.constantFrom(...odd),
        )
      }),
    )
    .map((parts) => parts.join(''))

test.each([
  ['/files/private/*', '/files/:path+', 'private/a'],
  ['/files/private/*', '/files/:path+', 'private/a\nb'],
  ['/files/private/*', '/files/:path', 'private/a'],
  ['/files/private/:name', '/files/:path+', 'private/a'],
  ['/files/private/:name', '/files/:path', 'private/a'],
  ['/files/p/:owner/:name', '/files/:path+', 'p/a/b'],
  ['/files/:owner/:name', '/files/:path+', 'a/b'],
  ['/files/privé/:rest+', '/files/:path+', 'privé/a'],
  ['/files/priv%C3%A9/key', '/files/:path+', 'privé/key'],
  ['/files/$key', '/files/:path', '$key'],
])('past the guard %s, %s never gets %j', async (guard, route, secret) => {
  let guarded = 0
  await fc.assert(
    fc.asyncProperty(spellings(secret), async (spelling) => {
      const answer = await answerTo(guard, route, `/files/${spelling}`)
      expect(answer?.replace(/\/+/g, '/').replace(/^\//, '')).not.toBe(secret)
      if (answer === 'guard') guarded++
    }),
    { numRuns: 2000 },
  )
  expect(guarded).toBeGreaterThan(100)
})

test('a broken escape elsewhere in the path does not help', async () => {
  expect(
    await answerTo('/files/private/*', '/files/:path/:name', '/files/private%2Fa/%zz'),
  ).toBeUndefined()
  expect(await answerTo('/files/private/*', '/files/:path/:name', '/files/%70rivate/%zz')).toBe(
    'guard',
  )
})

test('an encoded slash elsewhere still reaches its param', async () => {
  expect(await answerTo('/files/private/*', '/files/:path+', '/files/public%2Fa')).toBe('public/a')
  expect(await answerTo('/pkg/:name/:version', '/pkg/:path', '/pkg/@scope%2Fname')).toBe(
    '@scope/name',
  )
})
