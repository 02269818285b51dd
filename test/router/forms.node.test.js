import { fetcher } from 'fetchlet'
import { AutoRouter, withContent } from 'fetchlet/router'
import { expect, test, vi } from 'vitest'
import { z } from 'zod'

const post = (text, schema = z.any()) => {
  const app = AutoRouter().post('/', schema ? withContent(schema) : withContent, ({ content }) =>
    schema ? content : [...content],
  )
  return fetcher('http://app', { fetch: app.fetch })
    .post(new URLSearchParams(text))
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
