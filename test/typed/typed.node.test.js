import fc from 'fast-check'
import { fetcher } from 'fetchlet'
import { path } from 'fetchlet/helpers'
import { typed } from 'fetchlet/typed'
import { expect, test } from 'vitest'
import { bundle } from '../../scripts/size/bundle.js'
import { dryRun } from '../support/portable.js'

test('a param is encoded as path does it, in either kind of pattern', () => {
  const api = typed(fetcher({ fetch: dryRun }))
  const text = fc.string({ unit: fc.constantFrom(...'ab{}:/\\$&%?#.é'), minLength: 3 })
  return fc.assert(
    fc.asyncProperty(
      text,
      text,
      fc.constantFrom('/{a}/x/{b}', '/:a/x/:b'),
      async (a, b, pattern) => {
        expect((await api.get(pattern, { params: { a, b } })).url).toBe(path`/${a}/x/${b}`)
      },
    ),
  )
})

test("a typed client's bundle holds nothing of the router", async () => {
  const marker = 'searchParams:'
  expect(await bundle("export { Router } from 'fetchlet/router'")).toContain(marker)
  expect(await bundle("export * from 'fetchlet/typed'")).not.toContain(marker)
})
