import { readFileSync } from 'node:fs'
import { afterAll, beforeAll, expect, inject, test } from 'vitest'
import { launch } from './launch.js'

const snippet = readFileSync('snippet.min.js', 'utf8')
const STRICT = "default-src 'none'; connect-src 'self'; require-trusted-types-for 'script'"

let browser
beforeAll(async () => {
  browser = await launch('Chromium')
})
afterAll(() => browser?.close())

/** Opens a page at a nested path. `type` evaluates the way the DevTools console does. */
const open = async (query) => {
  const page = await browser.newPage()
  await page.goto(`${inject('home')}/pages/shop/cart?${new URLSearchParams(query)}`)
  const session = await page.createCDPSession()
  const type = async (expression) => {
    const { result, exceptionDetails } = await session.send('Runtime.evaluate', {
      expression,
      replMode: true,
      includeCommandLineAPI: true,
      returnByValue: true,
      allowUnsafeEvalBlockedByCSP: false,
    })
    if (exceptionDetails) throw new Error(exceptionDetails.exception.description)
    return result.value
  }
  const globals = async () => [
    ...(await type('Object.getOwnPropertyNames(window)')),
    ...(await session.send('Runtime.globalLexicalScopeNames')).names,
  ]
  return { page, type, globals }
}

test('pasted twice under a strict CSP, it defines fetcher alone and calls /api/…', async () => {
  const { type, globals } = await open({ csp: STRICT })
  await expect(type('eval("1")')).rejects.toThrow(/EvalError/)
  const before = await globals()
  await type(snippet)
  await type(snippet)
  expect((await globals()).filter((name) => !before.includes(name))).toEqual(['fetcher'])
  expect(await type("await fetcher().get('/api/users', { query: { page: 2 } })")).toMatchObject({
    url: '/api/users?page=2',
  })
  expect(await type("await fetcher('/api').post('users', { name: 'Ada' })")).toMatchObject({
    url: '/api/users',
    body: '{"name":"Ada"}',
  })
})

test('as a <script>, it follows <base href>', async () => {
  const { page, type } = await open()
  await page.addScriptTag({ path: 'snippet.min.js' })
  await type("document.head.innerHTML = '<base href=/api/v2/>'")
  expect((await type("await fetcher().get('users')")).url).toBe('/api/v2/users')
})

test("an iframe's URL, FormData, Blob and Headers are recognised", async () => {
  const { type } = await open()
  await type(snippet)
  await type(
    "var other = document.body.appendChild(document.createElement('iframe')).contentWindow",
  )
  const form = await type("await fetcher().post(new other.URL('/a', origin), new other.FormData())")
  expect([form.url, form.headers['content-type']]).toEqual([
    '/a',
    expect.stringMatching(/^multipart/),
  ])
  const blob = await type(
    "await fetcher('/a').post(new other.Blob(['hi']), { headers: new other.Headers({ x: 1 }) })",
  )
  expect([blob.body, blob.headers.x]).toEqual(['hi', '1'])
})
