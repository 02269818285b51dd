import { fetcher } from 'fetchlet'
import { form } from 'fetchlet/helpers'
import { AutoRouter, withContent } from 'fetchlet/router'
import { expect, test, vi } from 'vitest'
import { z } from 'zod'

const post = (text, schema = z.any()) => {
  const app = AutoRouter().post('/', schema ? withContent(schema) : withContent, ({ content }) =>
    schema ? content : [...content],
  )
  return fetcher('http://app', { fetch: app.fetch })
    .post(typeof text === 'string' ? new URLSearchParams(text) : text)
    .catch(({ status }) => status)
}

test.each([
  ['a[]=1', { a: ['1'] }],
  ['a=1&a=2&b[c]=3', { a: ['1', '2'], b: { c: '3' } }],
  ['a[1]=y&a[0]=x', { a: ['x', 'y'] }],
  ['a[4294967294]=1', { a: { 4294967294: '1' } }],
  ['a[=1&[b]=2', { 'a[': '1', '[b]': '2' }],
  ['constructor[prototype][x]=1', { constructor: { prototype: { x: '1' } } }],
  ['__proto__[x]=1', 400],
  ['a[__proto__]=1', 400],
  ['a=1&a[b]=2', 400],
  ['a[b]=2&a=1', 400],
  ['a[]=1&a[b]=2', 400],
  [`a${'[a]'.repeat(32)}=1`, 400],
])('under a schema, %s gives %j', async (text, expected) => {
  expect([JSON.stringify(await post(text)), {}.x]).toEqual([JSON.stringify(expected), undefined])
})

test('a schema may ask for a name as it was sent, and with no schema the form stays one', async () => {
  expect(await post('a[]=1&a[]=2', z.object({ 'a[]': z.array(z.string()) }))).toEqual({
    'a[]': ['1', '2'],
  })
  expect(await post('a[]=1', null)).toEqual([['a[]', '1']])
})

test("an upstream body's digest does not pass for a throw of Next.js", async () => {
  vi.spyOn(console, 'error').mockImplementationOnce(() => {})
  const upstream = fetcher({
    fetch: () => Response.json({ digest: 'NEXT_REDIRECT;' }, { status: 400 }),
  })
  expect(
    (
      await AutoRouter()
        .get('/', () => upstream.get())
        .fetch('http://app')
    ).status,
  ).toBe(500)
})

test('rows that leave no field do not turn their list into a record', async () => {
  const rows = [
    { note: undefined },
    { note: 'x' },
    {},
    { tags: [] },
    [],
    { tags: [{}, { a: 'y' }] },
  ]
  expect(await post(form({ rows }))).toEqual({ rows: [{ note: 'x' }, { tags: [{ a: 'y' }] }] })
})

test('a form may have 100,000 fields, and its names as many parts', async () => {
  const fields = (count, toName) =>
    Array.from({ length: count }, (_, n) => `${toName(n)}=`).join('&')
  const counted = z.any().transform((record) => [record.a.length])
  expect(
    await post(
      fields(100_000, () => 'a'),
      counted,
    ),
  ).toEqual([100_000])
  expect(
    await post(
      fields(100_001, () => 'a'),
      null,
    ),
  ).toBe(413)
  expect(await post(fields(4000, (n) => n + '[a]'.repeat(30)))).toBe(413)
  const part = '--b\r\nContent-Disposition: form-data; name="a"\r\n\r\n\r\n'
  const multipart = new Blob([part.repeat(100_001), '--b--'], {
    type: 'multipart/form-data; boundary=b',
  })
  expect(await post(multipart)).toBe(413)
})
