import { Readable } from 'node:stream'
import fc from 'fast-check'
import { uploadProgress } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { api } from '../support/portable.js'

test.each([
  ['web', () => new Blob(['abc']).stream()],
  ['Node', () => Readable.from(['a', Buffer.from('bc')])],
])('a %s stream is counted, with no total', async (_, make) => {
  const reports = []
  expect(
    (await api.put(make(), { use: [uploadProgress((each) => reports.push(each))] })).body,
  ).toBe('abc')
  expect(reports.at(-1)).toEqual({ loaded: 3, total: undefined })
})

test('any form is encoded as the platform does it, but for the boundary', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a-é"\r\n\\;%') })
  const fetch = async (url, init) => {
    const request = new Request(url, init)
    const [, boundary] = request.headers.get('content-type').split('=')
    return Response.json((await request.text()).replaceAll(boundary, '').trimEnd())
  }
  return fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(text, text, fc.option(text.map((name) => `f${name}`)))),
      async (fields) => {
        const form = new FormData()
        for (const [name, value, file] of fields)
          form.append(name, file ? new File([value], file) : value)
        expect(await api.put(form, { fetch, use: [uploadProgress(() => {})] })).toBe(
          await api.put(form, { fetch }),
        )
      },
    ),
  )
})
