import { resolve, split } from '../../client/address.js'
import { type Defaults, defaultsOf } from '../../client/context.js'
import { decode } from '../../client/decode.js'
import { is, URL_KINDS } from '../../client/kinds.js'
import { readArguments } from '../../client/read-arguments.js'
import type { Decoded, MiddlewareInit, Options } from '../../client/types.js'
import { buildUrl } from '../../client/url.js'
import { headOf } from '../../core/body/rebuild.js'
import { NOWHERE } from '../../core/http/urls.js'
import { type Cursor, follow, type Home, homeOf, secured, without } from './follow.js'
import { nextFields, nextInBody, nextLink } from './next-link.js'

type Step = string | URL | Cursor | false | null | undefined

export interface PaginateOptions extends Omit<Options, 'next' | 'array' | 'parse'> {
  /** How to read each page. By default the content type decides. */
  parse?: Exclude<Options['parse'], false>
  /**
   * Finds the next page in place of the `Link` header and the body's usual fields. It gets the page
   * before `after`, and a response that is still unread. It returns query parameters for the first
   * url, a url as `api.get` takes it, or nothing to stop.
   */
  next?: ((data: Decoded, response: Response) => Step | Promise<Step>) | undefined
}

/** Any client will do, whatever its generics. */
interface Client {
  get(url: string, options: Options): Promise<unknown>
}

/** The url and the parameters that a step leads to. */
const readStep = (step: string | URL | Cursor, first: string): [string, Cursor] => {
  if (!is(URL_KINDS, step)) return [without(first, Object.keys(step)), step as Cursor]
  // A query alone replaces the first url's.
  return [`${step}`.startsWith('?') ? split(first)[1] + step : `${step}`, {}]
}

/** The next page by the `Link` header, or else by the body. */
const findNext = (data: unknown, response: Response, page: string, defaults: Defaults): Step => {
  const fields = nextFields(data)
  const url = nextLink(headOf(response).headers.get('link') ?? '', page) ?? nextInBody(fields, page)
  if (!url && fields.length) defaults.$?.warn?.('unknownCursor')
  return url
}

/** The pages of a listing, each fetched when the loop asks for it. */
export function paginate<Page = unknown>(
  api: Client,
  options?: PaginateOptions,
): AsyncGenerator<Page, void>
/** The pages of a listing, each fetched when the loop asks for it. */
export function paginate<Page = unknown>(
  api: Client,
  url: string | URL | undefined,
  options?: PaginateOptions,
): AsyncGenerator<Page, void>
export async function* paginate<Page>(api: Client, ...args: unknown[]): AsyncGenerator<Page, void> {
  const [url, , given] = readArguments(args, 'get')
  const { next, parse, after = [], ...options } = given as PaginateOptions
  const first = `${url}`
  const seen = new Set<string>()
  let home: Home | undefined
  let request: [string, Options] = [first, options]

  const shown = defaultsOf(api)
  const defaults = shown ?? {}

  for (let count = 1; ; count++) {
    const [target, own] = request
    const response = (await api.get(target, {
      ...own,
      parse: false,
      after: [],
      array: false,
    })) as Response
    // The url of this request. It is worked out from the client's options, unless `api` is a
    // wrapper that hides them. An in-process fetch gives a response no url.
    const sent =
      (!shown && response.url) ||
      resolve(buildUrl(defaults, { ...defaults, ...own } as MiddlewareInit, target, own))
    const here = new URL(response.url || sent, NOWHERE).href
    home ??= homeOf(sent, response)

    const data = await decode(next ? response.clone() : response, parse)
    let page = data
    for (const handler of after) page = (await handler(page)) ?? page
    yield page as Page

    const step = next ? await next(data, response) : findNext(data, response, here, defaults)
    if (!step) return
    const [named, cursor] = readStep(step, first)
    const following = secured(named, home)

    const key =
      following +
      JSON.stringify(cursor, (_, value) => (typeof value === 'bigint' ? `${value}` : value))
    seen.add(`${here}{}`)
    if (seen.has(key)) throw new Error(`paginate: page ${count} links to a page it has seen`)
    seen.add(key)
    request = follow(following, cursor, home, options, defaults)
  }
}
