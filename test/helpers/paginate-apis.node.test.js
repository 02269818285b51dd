// The envelopes are written after each API's documentation. None is a recording.
import fc from 'fast-check'
import { fetcher } from 'fetchlet'
import { paginate } from 'fetchlet/helpers'
import * as tiny from 'fetchlet/tiny'
import { typed } from 'fetchlet/typed'
import { expect, test } from 'vitest'
import { warningsOf } from '../dev/listen.js'
import { stopClock } from '../support/clock.js'
import { api, collect, rejection, reply, replyJson } from '../support/portable.js'
import { sendJson, serve } from '../support/serve.js'

const items = [{ id: 1 }]

/** A server whose first answer is `page`, with its own origin in place of each `ORIGIN`. */
const listing = async (page, headers) => {
  const server = await serve((_, response, count) => {
    const own = (value) => JSON.parse(JSON.stringify(value ?? {}).replaceAll('ORIGIN', server.url))
    sendJson(response, count > 1 ? {} : own(page), 200, count > 1 ? {} : own(headers))
  })
  return { ...server, later: () => server.requests.slice(1).map(({ url }) => url) }
}

const NEXT = 'ORIGIN/b?p=2'

test.each(
  Object.entries({
    Azure: { value: items, nextLink: NEXT },
    Jira: { values: items, isLast: false, nextPage: NEXT },
    Zendesk: { tickets: items, next_page: NEXT, end_of_stream: false },
    "Zendesk's cursors": { tickets: items, after_cursor: 'c', after_url: NEXT },
    Facebook: { data: items, paging: { cursors: { after: 'c' }, next: NEXT } },
    HubSpot: { results: items, paging: { next: { after: 'c', link: NEXT } } },
    Tastypie: { objects: items, meta: { next: '/b?p=2' } },
    'Rick and Morty': { results: items, info: { next: NEXT } },
    PayPal: {
      items,
      links: [
        { rel: 'self', href: '/a' },
        { rel: 'next', href: NEXT },
      ],
    },
    FHIR: { entry: items, link: [{ relation: 'next', url: NEXT }] },
    Asana: { data: items, next_page: { offset: 'c', path: '/a?p=2', uri: NEXT } },
    Twilio: { calls: items, next_page_uri: '/b?p=2' },
    Salesforce: { records: items, done: false, nextRecordsUrl: '/b?p=2' },
    DigitalOcean: { droplets: items, links: { pages: { next: NEXT } } },
    Discogs: { releases: items, pagination: { urls: { next: NEXT } } },
    Spotify: { tracks: { items, next: NEXT } },
    'OData 2': { d: { results: items, __next: NEXT } },
    Hydra: { 'hydra:member': items, 'hydra:view': { 'hydra:next': '/b?p=2' } },
    Harvest: { clients: items, next_page: 2, links: { next: NEXT } },
    Spring: { _embedded: { items }, _links: { next: { href: `${NEXT}{&sort}`, templated: true } } },
  }),
)('it follows the url of %s', async (_, page) => {
  const { url, later } = await listing(page)
  await collect(paginate(fetcher(url), '/a'))
  expect(later()).toEqual(['/b?p=2'])
})

test.each([
  ['Stripe', { data: items, has_more: true }, 'page.has_more && {'],
  ['Notion', { results: items, has_more: true, next_cursor: 'hush' }, '"cursor": page.next_cursor'],
  ['Slack', { members: items, response_metadata: { next_cursor: 'hush' } }, 'metadata.next_cursor'],
  ['Google', { files: items, nextPageToken: 'hush' }, '"pageToken": page.nextPageToken'],
  ['Airtable', { records: items, offset: 'hush/1' }, '"offset": page.offset'],
  ['Jira', { values: items, isLast: false }, '!page.isLast'],
  ['a number', { items, next_page: 2 }, '"page": page.next_page'],
  ['MediaWiki', { continue: { apcontinue: 'hush' }, query: { items } }, '=> page.continue }'],
  ['Kubernetes', { items, metadata: { continue: 'hush' } }, 'page.metadata.continue'],
  ['Reddit', { data: { children: items, after: 'hush' } }, 'page.data.after'],
  ['Bluesky', { feed: items, cursor: 'hush' }, 'page.cursor'],
  ['AWS', { Items: items, NextToken: 'hush' }, 'page.NextToken'],
  ['Crossref', { message: { items, 'next-cursor': 'hush' } }, 'page.message["next-cursor"]'],
  ['GraphQL', { data: { all: { nodes: items, pageInfo: { hasNextPage: true } } } }, 'hasNextPage'],
  ['PagerDuty', { users: items, offset: 0, more: true }, 'page.more'],
])('it yields the page of %s, and then throws with the next to write', async (_, page, words) => {
  const pages = paginate(api, replyJson(page))
  expect((await pages.next()).value).toEqual(page)
  const { message } = await rejection(pages.next())
  expect(message).toContain(words)
  expect(message).not.toContain('hush')
  expect(await collect(paginate(api, replyJson(page), { next: () => false }))).toEqual([page])
})

test.each([
  [{ items, has_more: false, next_cursor: 'c' }, { link: `<${NEXT}>; rel=next` }],
  [{ items, end_of_stream: true, next_page: NEXT }],
  [{ items, meta: { has_more: false }, links: { next: NEXT }, total: 9 }],
  [items, { link: `<${NEXT}>; rel="next"; results="false"; cursor="0:1:0"` }],
  [{ items, next_cursor: '', nextPageToken: null, meta: { next: {} }, cursor: 'c' }],
  [{ items, next_cursor: 0, next_page: false }],
  [{ items, nextPayment: NEXT, next_billing_date: '2027-01-01', nextSyncToken: 'c' }],
  [{ items, offset: 25, total: 1 }],
  [{ items, after: 'asked' }],
  [{ data: items, paging: { cursors: { before: 'a', after: 'b' } } }],
  [{ items: [{ next: NEXT, has_more: true, links: [{ rel: 'next', href: NEXT }] }] }],
  [[{ next: NEXT, total: 9 }]],
  [{ items, author: { next: NEXT, tags: [] } }],
  [{ users: { ada: { tags: [], next: NEXT }, bob: { tags: [], next: NEXT } } }],
  [{ id: 1, total: 99 }],
  [null],
])('it ends in silence at %j', async (page, headers) => {
  const walk = async (_, fetcher) => {
    const { url, later } = await listing(page ?? 0, headers)
    await collect(paginate(fetcher(url), '/a?after=asked'))
    expect(later()).toEqual([])
  }
  expect(await warningsOf(walk)).toEqual([])
})

test.each([
  replyJson({ issues: items, total_count: 35, offset: 0, limit: 25 }),
  replyJson({ hits: { total: { value: 9 }, hits: items } }),
  replyJson({ items, meta: { last_page: 3 } }),
  reply({ type: 'application/json', body: '[1]', headers: { 'x-total-count': '2' } }),
  reply({ type: 'text/html', body: '<a href="?p=2" rel="nofollow next">More</a>' }),
])('it ends with a warning at a page that hints at more: %#', async (path) => {
  const walk = async (api) => expect(await collect(paginate(typed(api), path))).toHaveLength(1)
  expect(await warningsOf(walk)).toEqual([expect.stringContaining('hints at more')])
})

test('a total counts the items of all the pages', async () => {
  const path = replyJson({ items, total: 2, next: replyJson({ items, total: 2 }) })
  expect(await warningsOf((api) => collect(paginate(api, path)))).toEqual([])
})

test('whatever its items hold, a page with no envelope is the last', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.object({ key: fc.constantFrom('next', 'has_more', 'meta', 'links', 'cursor') })),
      async (rows) => {
        const fetch = async () => Response.json({ rows })
        expect(await collect(paginate(fetcher({ fetch }), '/a'))).toHaveLength(1)
      },
    ),
  ))

test('the envelope is read under any parse, and before the loop changes it', async () => {
  const path = replyJson({ next: replyJson({}) })
  expect(await collect(paginate(api, path, { parse: 'text' }))).toHaveLength(2)
  const after = [(page) => void delete page.next]
  expect(await collect(paginate(api, path, { after }))).toEqual([{}, {}])
})

test("Shopify's page_info gets none of the call's filters", async () => {
  const { url, later } = await listing(items, { link: '</a?limit=5&page_info=c>; rel=next' })
  await collect(paginate(fetcher(url), '/a', { query: { status: 'any', limit: 5 } }))
  expect(later()).toEqual(['/a?limit=5&page_info=c'])
})

test.each(['/rest/api/content?start=25', '/wiki/rest/api/content?start=25'])(
  "Confluence's %s goes after its base",
  async (next) => {
    const { url, later } = await listing({ results: items, _links: { base: 'ORIGIN/wiki', next } })
    await collect(paginate(fetcher(`${url}/wiki/rest/api`), '/content'))
    expect(later()).toEqual(['/wiki/rest/api/content?start=25'])
  },
)

test.each([{}, { querySerializer: ({ tag }) => `tag=${tag}` }])(
  'a typed client follows a link as it is',
  async (settings) => {
    const { url, later } = await listing({ items, next: 'ORIGIN/a/:b?after={"id":1}' })
    const options = { params: { id: 1 }, query: { tag: 'a' } }
    await collect(paginate(typed(fetcher(url), settings), '/a/{id}', options))
    expect(later()).toEqual(['/a/:b?after={%22id%22:1}&tag=a'])
  },
)

test.each([{ method: 'POST' }, { payload: {} }, { body: 'a' }])(
  '%j is refused',
  async (options) => {
    const { url, requests } = await listing(items)
    await expect(collect(paginate(fetcher(url), '/a', options))).rejects.toThrow(
      'paginate sends GETs',
    )
    expect(requests).toEqual([])
  },
)

test('next reads its response however long the loop has taken', async () => {
  const clock = stopClock()
  const client = fetcher((await listing(items)).url, { use: [tiny.timeout(50)] })
  const read = []
  const next = async (_, response) => void read.push(await response.json())
  for await (const _ of paginate(client, '/a', { next })) clock.expire()
  expect(read).toEqual([items])
})
