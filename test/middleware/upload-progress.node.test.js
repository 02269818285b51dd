import { truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import fc from 'fast-check'
import { fetcher } from 'fetchlet'
import { uploadProgress } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { api } from '../support/portable.js'
import { run, scratch } from '../support/shell.js'
import { expectUpload, SIZE, serveSlowly, uploadPattern } from '../support/slow-upload.js'

test('50 MB reach a slow server intact, with reports on the way', async () => {
  expectUpload(await uploadPattern(await serveSlowly(), SIZE, { fetcher, uploadProgress }))
})

test.each(['file', 'form({ file })'])(
  'a file of 300 MB, sent as %s, never has 30 MB in memory',
  async (payload) => {
    const path = join(scratch(), 'large')
    writeFileSync(path, '')
    truncateSync(path, 300e6)
    const script = `
    import { openAsBlob } from 'node:fs'
    import { fetcher } from 'fetchlet'
    import { form } from 'fetchlet/helpers'
    import { uploadProgress } from 'fetchlet/middleware'
    const file = await openAsBlob(${JSON.stringify(path)})
    let [reports, most] = [0, 0]
    const look = () => {
      if (++reports % 200) return
      gc()
      gc()
      most = Math.max(most, process.memoryUsage().arrayBuffers)
    }
    const { length } = await fetcher('${await serveSlowly()}', { use: [uploadProgress(look)] }).put(${payload})
    console.log(length, most)`
    const [length, most] = (await run('node', ['--expose-gc', '--input-type=module', '-e', script]))
      .split(' ')
      .map(Number)
    expect(length).toBeGreaterThanOrEqual(300e6)
    expect(most).toSatisfy((bytes) => bytes > 0 && bytes < 30e6)
  },
)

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
