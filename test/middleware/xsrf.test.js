// The browser tests have a page for each convention. This one runs in content scripts too.
import { fetcher } from 'fetchlet'
import { xsrf } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { away, home } from '../support/portable.js'

test("xsrf sends a page's token with its own writes, and with no page does nothing", async () => {
  const meta = globalThis.document?.createElement('meta')
  meta?.setAttribute('name', 'csrf-token')
  meta?.setAttribute('content', 'token')
  globalThis.document?.head.append(meta)
  const api = fetcher({ use: [xsrf()] })
  const echoes = [await api.post(home), await api.get(home), await api.post(away)]
  meta?.remove()
  expect(echoes.map(({ headers }) => headers['x-csrf-token'])).toEqual([
    meta && 'token',
    undefined,
    undefined,
  ])
})
