import { split } from '../client/address.js'
import { decode } from '../client/decode.js'
import { is } from '../client/is.js'
import type { Decoded, Middleware, Options, Query } from '../client/types.js'
import { nextLink } from './next-link.js'

type Step = string | URL | Exclude<Query, URLSearchParams> | false | null | undefined

export interface PaginateOptions extends Omit<Options, 'next' | 'array' | 'parse'> {
  /** How to read each page. By default the content type decides. */
  parse?: Exclude<Options['parse'], false>
  /**
   * Finds the next page in place of the `Link` header. It gets the page before `after`, and returns
   * query parameters for the first url, a url as `api.get` takes it, or nothing to stop.
   */
  next?: (data: Decoded, response: Response) => Step | Promise<Step>
}

/** Any client will do, whatever its generics. */
interface Client {
  get(url: string, options: Options): Promise<unknown>
}

// Stands in for an origin while a link is resolved against a relative url, which is never fetched.
const NOWHERE = 'nowhere://nowhere'

const toRecord = (query: Query = {}): Exclude<Query, URLSearchParams> => {
  if (is(query, /Object/)) return query as Exclude<Query, URLSearchParams>
  const params = new URLSearchParams(`${query}`)
  return Object.fromEntries([...params].map(([name]) => [name, params.getAll(name)]))
}

/** The pages of a listing, each fetched when the loop asks for it. */
export async function* paginate<Page = unknown>(
  api: Client,
  url: string | URL,
  { next, parse, after = [], ...options }: PaginateOptions = {},
): AsyncGenerator<Page, void> {
  const first = `${url}`
  const seen = new Set<string>()
  let home: string | undefined
  let target = first
  let extra: Options = {}

  // An in-process fetch gives a response no url.
  let sent = first
  const note: Middleware = (url, init, next) => {
    sent = url
    return next(url, init)
  }

  for (let count = 1; ; count++) {
    const request = { ...options, ...extra, use: [note, ...(options.use ?? [])] }
    const response = (await api.get(target, {
      ...request,
      parse: false,
      after: [],
      array: false,
    })) as Response
    const here = new URL(response.url || sent, NOWHERE).href
    if (count === 1) home = split(sent)[2] ?? split(here)[2]

    const data = await decode(response, parse)
    let page = data
    for (const handler of after) page = (await handler(page)) ?? page
    yield page as Page

    const link = next ? undefined : nextLink(response.headers.get('link') ?? '')
    const step = next
      ? await next(data, response)
      : link !== undefined && new URL(link, here).href.split('#')[0]
    if (!step) return

    let cursor: Query = {}
    if (is(step, /Object/)) {
      target = first
      cursor = step as Query
    } else {
      // A query alone replaces the first url's.
      target = `${step}`.startsWith('?') ? split(first)[1] + step : `${step}`
    }

    const key =
      target +
      JSON.stringify(cursor, (_, value) => (typeof value === 'bigint' ? `${value}` : value))
    seen.add(`${here}{}`)
    if (seen.has(key)) throw new Error(`paginate: page ${count} links to a page it has seen`)
    seen.add(key)

    // Parameters that the url has already are not added again, by the call or by the client.
    const [, , origin, search] = split(target)
    const present = [...new URLSearchParams(search)].map(([name]) => [name, undefined])
    const query = { ...toRecord(options.query as Query), ...Object.fromEntries(present), ...cursor }
    // The server chose this url, so the caller's headers and query don't follow it to another origin.
    extra =
      origin && origin !== home ? { headers: {}, query: Object.fromEntries(present) } : { query }
    if (origin === NOWHERE) {
      target = target.slice(NOWHERE.length)
      extra.base = ''
    }
  }
}
