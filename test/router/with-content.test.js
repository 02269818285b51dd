import { Router, withContent } from 'fetchlet/router'
import { expect, test } from 'vitest'

const post = (body, type, handler = withContent) =>
  Router()
    .post('/', handler, async (request) => ({
      content: request.content,
      text: await request.text(),
    }))
    .fetch('http://app', { method: 'POST', body, headers: type ? { 'content-type': type } : {} })

const titled = {
  '~standard': {
    validate: async ({ title, tag } = {}) =>
      title
        ? { value: [title, tag] }
        : { issues: [{ message: 'Required', path: [{ key: 'title' }], input: 1n }] },
  },
}

for (const [body, type, content] of [
  ['{"a":"é"}', 'application/json', { a: 'é' }],
  ['\ufeff0', 'Application/LD+JSON; charset=utf-8', 0],
  ['', 'application/json', undefined],
  [undefined, undefined, undefined],
  ['[1]', 'text/plain', [1]],
  ['[a]', 'text/plain', '[a]'],
  ['12', undefined, '12'],
]) {
  test(`withContent reads ${JSON.stringify(body)} as ${type}`, async () => {
    expect((await post(body, type)).content).toEqual(content)
  })
}

test('withContent reads forms, and leaves the request readable', async () => {
  const form = new FormData()
  form.set('a', '1')
  expect((await post(form)).content.get('a')).toBe('1')
  const { content, text } = await post(new URLSearchParams('a=2'))
  expect([content.get('a'), text]).toEqual(['2', 'a=2'])
})

test('withContent answers 400 for a broken body', async () => {
  expect(await (await post('{', 'application/json')).json()).toEqual({
    status: 400,
    error: 'The body is not valid JSON',
  })
  expect((await post('junk', 'multipart/form-data')).status).toBe(400)
})

test('withContent answers 413 above its limit, counted in bytes', async () => {
  const limited = withContent({ limit: 4 })
  expect((await post('éé', undefined, limited)).content).toBe('éé')
  expect(await (await post('ééa', undefined, limited)).json()).toEqual({
    status: 413,
    error: 'The body is over the limit of 4 bytes',
  })
  expect(() => withContent({})).toThrow('limit')
})

test("withContent gives a schema's output, from JSON or a form", async () => {
  expect((await post('{"title":"a","tag":1}', undefined, withContent(titled))).content).toEqual([
    'a',
    1,
  ])
  const form = new URLSearchParams('title=a&tag=b&tag=c')
  expect((await post(form, undefined, withContent(titled))).content).toEqual(['a', ['b', 'c']])
})

test("withContent answers 422 with a schema's issues, and still has a limit", async () => {
  for (const body of ['{}', undefined]) {
    expect(await (await post(body, undefined, withContent(titled))).json()).toEqual({
      status: 422,
      error: 'Unprocessable Content',
      issues: [{ message: 'Required', path: ['title'] }],
    })
  }
  expect((await post('{}', undefined, withContent(titled, { limit: 1 }))).status).toBe(413)
})
