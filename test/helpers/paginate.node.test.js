import { once } from 'node:events'
import fc from 'fast-check'
import { fetcher } from 'fetchlet'
import { paginate } from 'fetchlet/helpers'
import { bearer, cache } from 'fetchlet/middleware'
import jsonServer from 'json-server'
import { expect, onTestFinished, test } from 'vitest'
import { away, collect, rejection } from '../support/portable.js'
import { sendJson, serve } from '../support/serve.js'

/** Answers each request with its url, and the nth with the nth `Link` header. */
const linking = (...links) =>
  serve(({ url }, response, count) =>
    sendJson(response, url, 200, links[count - 1] && { link: links[count - 1] }),
  )

test("it walks json-server's Link headers, also through a cache and a tuple client", async () => {
  const items = Array.from({ length: 25 }, (_, index) => ({ id: index + 1 }))
  const server = jsonServer.create().use(jsonServer.router({ items })).listen(0, '127.0.0.1')
  onTestFinished(() => server.close())
  await once(server, 'listening')
  const api = fetcher(`http://127.0.0.1:${server.address().port}`, {
    query: { _limit: 10 },
    use: [cache()],
    array: true,
  })
  for (const _ of ['misses', 'hits']) {
    const pages = await collect(paginate(api, '/items', { query: { _page: 1 } }))
    expect([pages.length, pages.flat()]).toEqual([3, items])
  }
})

test.each([
  ['</b>; rel=next', '/b'],
  ['<b?ids=1,2;3>; rel="next"', '/v1/b?ids=1,2;3'],
  ['<?p=2> ; REL = "last Next"', '/v1/a?p=2'],
  ['</x>; rel=prev; title="a, </y>; rel=next \\"", </b>;title=";rel=x";rel=next', '/b'],
  ['</x>; rel="next-archive", </y>; rel=prev; rel=next', undefined],
  [
    '</x>; rel=next; anchor="/other", </y>; anchor="#part"; rel=next, </b>; rel=next; anchor="a"',
    '/b',
  ],
  ['</x>; rel; rel=next, </b>; crossorigin; rel="n\\ext"', '/b'],
])('Link: %s', async (link, second) => {
  const { url } = await linking(link)
  const [, page] = await collect(paginate(fetcher(`${url}/v1`), 'a'))
  expect(page).toBe(second)
})

test('the next link is found among any others', () => {
  const text = fc.string({ unit: fc.constantFrom('rel=next', ...'<>,;"\\ a') })
  const link = (rel) =>
    fc.tuple(fc.stringMatching(/^[a-z,;=]{1,6}$/), text).map(([path, title]) => ({
      path,
      text: `</x${path}>; title=${JSON.stringify(title)}; rel=${rel}`,
    }))
  const others = fc.array(link('prev'))
  return fc.assert(
    fc.asyncProperty(others, link('"next"'), others, async (before, next, after) => {
      const link = [...before, next, ...after].map(({ text }) => text).join(', ')
      const fetch = async (url) => Response.json(url, { headers: url === '/api/a' ? { link } : {} })
      expect(await collect(paginate(fetcher('/api', { fetch }), 'a'))).toEqual([
        '/api/a',
        `/x${next.path}`,
      ])
    }),
  )
})

test('parameters that the link has are not repeated, and the others are kept', async () => {
  const { url } = await linking('</?page=2&size=5>; rel=next')
  const api = fetcher(url, { query: { size: 5, key: 'k' } })
  const pages = await collect(
    paginate(api, '/', { query: new URLSearchParams('page=1&tag=a&tag=b') }),
  )
  expect(pages[1]).toBe('/?page=2&size=5&key=k&tag=a&tag=b')
})

test('it is lazy', async () => {
  const { url, requests } = await linking('</b>; rel=next')
  const pages = paginate(fetcher(url), '/a')
  expect(requests).toHaveLength(0)
  for await (const _ of pages) break
  expect(requests).toHaveLength(1)
})

test.each([['</a>; rel=next'], ['</b>; rel=next', '</a#top>; rel=next']])(
  'a link it has seen is an error',
  async (...links) => {
    const { url, requests } = await linking(...links)
    await expect(collect(paginate(fetcher(url), '/a'))).rejects.toThrow(
      `page ${links.length} links to a page it has seen`,
    )
    expect(requests).toHaveLength(links.length)
  },
)

test("neither the client's nor the caller's secrets follow a link to another origin", async () => {
  const { url } = await linking(`<${away}/b>; rel=next`)
  const secrets = (name) => ({ headers: { [name]: 'hush' }, query: { [name]: 'hush' } })
  const [, echo] = await collect(paginate(fetcher(url, secrets('a')), '/', secrets('b')))
  expect([echo.url, JSON.stringify(echo).includes('hush')]).toEqual(['/b', false])
})

test.each([
  ['a query', (cursor) => ({ cursor }), '/v1/a?size=2&cursor=c'],
  ['a query string', (cursor) => `?cursor=${cursor}`, '/v1/a?cursor=c&size=2'],
  ['a path', async (cursor) => `/b/${cursor}`, '/v1/b/c?size=2'],
])('next may return %s, and sees the page before after', async (_, step, second) => {
  const server = await serve(({ url }, response, count) =>
    sendJson(response, { url, cursor: count === 1 && 'c' }),
  )
  const pages = paginate(fetcher(`${server.url}/v1`), 'a', {
    query: { size: 2 },
    after: [(page) => page.url],
    next: (page, response) => response.ok && page.cursor && step(page.cursor),
  })
  expect(await collect(pages)).toEqual(['/v1/a?size=2', second])
})

test('a cursor that repeats is an error, and so is an HTTP error', async () => {
  const { url } = await serve(({ url }, response) =>
    sendJson(response, {}, url === '/gone' ? 410 : 200),
  )
  await expect(collect(paginate(fetcher(url), '/', { next: () => ({ at: 1 }) }))).rejects.toThrow(
    'has seen',
  )
  expect((await rejection(collect(paginate(fetcher(url, { array: true }), '/gone')))).status).toBe(
    410,
  )
})

test('no credential follows a link to another origin, whoever adds it', async () => {
  const hush = (url, init, next) =>
    next(url, { ...init, headers: new Headers([...init.headers, ['x-key', 'hush']]) })
  const secrets = { headers: { a: 'hush' }, query: { a: 'hush' }, use: [bearer('hush'), hush] }
  for (const [defaults, options] of [[secrets], [{}, secrets]]) {
    const { url, requests } = await linking(`<${away}/b>; rel=next`)
    const [, echo] = await collect(paginate(fetcher(defaults), url, options))
    expect([requests[0].headers.authorization, echo.url]).toEqual(['Bearer hush', '/b'])
    expect(JSON.stringify(echo)).not.toContain('hush')
  }
})

// No server here has port 443, and Node is no worker, so fetch and `location` are mocked.
test.each([
  ['https://a.test:443', '/b', 'https://a.test:443/b'],
  ['https://A.test/v1', 'https://a.test/b', 'https://A.test/b'],
  ['/api', '/api/b', '/api/b'],
  ['/api', 'https://a.test//b.test/x', '/.//b.test/x'],
])("under the base %s, the link %s gets the client's headers", async (base, link, second) => {
  const fetch = async (url, { headers }) => {
    const response = Response.json([url, headers.get('authorization'), headers.get('x-key')], {
      headers: url.endsWith('/a') ? { link: `<${link}>; rel=next` } : {},
    })
    return Object.defineProperty(response, 'url', { value: new URL(url, 'https://a.test').href })
  }
  const api = fetcher(base, { fetch, headers: { 'x-key': 'k' }, use: [bearer('t')] })
  expect((await collect(paginate(api, 'a')))[1]).toEqual([second, 'Bearer t', 'k'])
})

test.each([
  ['', '/items?page=1&tag=a%20b'],
  ['?page=1', '/items?tag=a%20b'],
])('a cursor replaces the parameter in the base %j or the url %s', async (query, path) => {
  const { url } = await linking()
  const next = (page) => page.includes('page=1') && { page: 2 }
  expect((await collect(paginate(fetcher(url + query), path, { next })))[1]).toBe(
    '/items?tag=a%20b&page=2',
  )
})

test('a wrapper around a client will do', async () => {
  const api = fetcher((await linking('</b>; rel=next')).url)
  expect(await collect(paginate({ get: (...args) => api.get(...args) }, '/a'))).toEqual([
    '/a',
    '/b',
  ])
})

// TLS needs a certificate that fetch trusts, so this one's fetch is a mock.
test.each(['http://api.test', 'HTTP://API.test:80', 'http://api.test:443'])(
  'a link to %s from https stays on https, with the token',
  async (origin) => {
    const fetch = async (url, { headers }) =>
      Response.json([url, headers.get('authorization')], {
        headers: url.includes('?') ? {} : { link: `<${origin}/a?page=2>; rel=next` },
      })
    const api = fetcher('https://api.test', { fetch, headers: { authorization: 't' } })
    expect((await collect(paginate(api, '/a')))[1]).toEqual(['https://api.test/a?page=2', 't'])
  },
)

/** The urls that are asked for when the first page's body is `makeBody(origin)`. */
const askedAfter = async (makeBody, headers) => {
  const server = await serve((_, response, count) =>
    sendJson(response, count > 1 ? {} : makeBody(server.url), 200, count > 1 ? {} : headers),
  )
  await collect(paginate(fetcher(`${server.url}/v1`), '/items'))
  return server.requests.slice(1).map(({ url }) => url)
}

test.each([
  (next) => ({ next }),
  (next) => ({ links: { next } }),
  (href) => ({ links: { next: { href } } }),
  (href) => ({ _links: { next: { href } } }),
  (next) => ({ '@odata.nextLink': next }),
  (next) => ({ next: 2, links: [], next_page_url: next }),
])('with no Link, it follows %s', async (wrap) => {
  expect(await askedAfter((origin) => wrap(`${origin}/b?p=2#top`))).toEqual(['/b?p=2'])
})

test.each([
  ['/v1/items?p=2', '/v1/items?p=2'],
  ['?p=2', '/v1/items?p=2'],
  ['items?$skip=10', '/v1/items?$skip=10'],
  ['/page/2', '/page/2'],
  ['/v1/after/AbC=', '/v1/after/AbC='],
  [null],
  [{}],
])('a next field of %j leads to %s', async (next, ...expected) => {
  expect(await askedAfter(() => ({ next }))).toEqual(expected)
})

test.each([
  2,
  '2',
  true,
  'abc',
  'a/b',
  'eyJhIjoxfQ==',
  '/9j/4AAQ',
  '/ab+c',
  'Why? a=b',
  'urn:a?b=c',
])('a next field of %j is no url, and throws', (next) =>
  expect(askedAfter(() => ({ next }))).rejects.toThrow('page 1 has page.next, so there is more'),
)

test('a Link beats the body, unless it names no next page', async () => {
  const body = () => ({ next: '/body' })
  expect(await askedAfter(body, { link: '</link>; rel=next' })).toEqual(['/link'])
  expect(await askedAfter(body, { link: '</link>; rel=help' })).toEqual(['/body'])
})

test("a body's url takes no secret to another origin, and can't make a loop", async () => {
  const { url } = await serve(({ url }, response) =>
    sendJson(response, { next: url.startsWith('/loop') ? url : `${away}/b` }),
  )
  const api = fetcher(url, { query: { key: 'hush' }, use: [bearer('hush')] })
  const [, { url: asked, headers }] = await collect(paginate(api, '/'))
  expect([asked, headers.authorization]).toEqual(['/b', undefined])
  await expect(collect(paginate(api, '/loop'))).rejects.toThrow('a page it has seen')
})

test('the url may be left out, and next gets an unread response', async () => {
  const { url } = await serve(({ url }, response) => response.end(url))
  const next = async (_, response) => (await response.text()).endsWith('p=1') && { p: 2 }
  for (const args of [[], [undefined]])
    expect(
      await collect(paginate(fetcher(`${url}/a`), ...args, { query: { p: 1 }, next })),
    ).toEqual(['/a?p=1', '/a?p=2'])
  expect(await collect(paginate(fetcher(`${url}/a`)))).toEqual(['/a'])
})
