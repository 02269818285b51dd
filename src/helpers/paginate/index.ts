import { resolve, split } from '../../client/address.js'
import { decode } from '../../client/decode.js'
import { is, URL_KINDS } from '../../client/kinds.js'
import { readArguments } from '../../client/read-arguments.js'
import type { Decoded, MiddlewareInit, Options } from '../../client/types.js'
import { buildUrl } from '../../client/url.js'
import { headOf } from '../../core/body/rebuild.js'
import { check } from '../../core/check.js'
import { defaultsOf } from '../../core/context.js'
import { NOWHERE } from '../../core/http/urls.js'
import { type Cursor, follow, type Home, homeOf, secured, without } from './follow.js'
import { type Client, getWhole } from './get-whole.js'
import { hintsAtMore, sequelOf, sizeOf } from './sequel.js'
import { expectEnd } from './unfollowed.js'

type Step = string | URL | Cursor | false | null | undefined

export interface PaginateOptions extends Omit<Options, 'next' | 'array' | 'parse'> {
  /** How to read each page. By default the content type decides. */
  parse?: Exclude<Options['parse'], false>
  /**
   * Finds the next page in place of the `Link` header and the page's own fields. It gets the page
   * before `after`, and a response that is still unread. It returns query parameters for the first
   * url, a url as `api.get` takes it, or nothing to stop.
   */
  next?: ((data: Decoded, response: Response) => Step | Promise<Step>) | undefined
}

/** The url and the parameters that a step leads to. */
const readStep = (step: string | URL | Cursor, first: string): [string, Cursor] => {
  if (!is(URL_KINDS, step)) return [without(first, Object.keys(step)), step as Cursor]
  // A query alone replaces the first url's.
  return [`${step}`.startsWith('?') ? split(first)[1] + step : `${step}`, {}]
}

const checkIsGet = (options: Record<string, unknown>): void =>
  check(
    /^get$/i.test(`${options.method ?? 'get'}`) &&
      ['payload', 'body', 'data', 'json'].every((name) => options[name] == null),
    'paginate sends GETs, so it takes no method and no payload. To page by POST, call api.post in a loop',
  )

/**
 * The pages of a listing, each fetched when the loop asks for it. It follows the server's links. For
 * a cursor or an offset, give it `next`.
 *
 * @example
 * for await (const page of paginate<{ results: User[] }>(api, '/users')) users.push(...page.results)
 */
export function paginate<Page = unknown>(
  api: Client,
  options?: PaginateOptions,
): AsyncGenerator<Page, void>
/**
 * The pages of a listing, each fetched when the loop asks for it. It follows the server's links. For
 * a cursor or an offset, give it `next`.
 *
 * @example
 * for await (const page of paginate<{ results: User[] }>(api, '/users')) users.push(...page.results)
 */
export function paginate<Page = unknown>(
  api: Client,
  url: string | URL | undefined,
  options?: PaginateOptions,
): AsyncGenerator<Page, void>
export async function* paginate<Page>(api: Client, ...args: unknown[]): AsyncGenerator<Page, void> {
  const [url, , given] = readArguments(args, 'get')
  const { next, parse, after = [], ...options } = given as PaginateOptions
  checkIsGet(options)
  const first = `${url}`
  const seen = new Set<string>()
  let home: Home | undefined
  let request: [string, Options] = [first, options]
  let isLink = false
  let items = 0

  const shown = defaultsOf(api)
  const defaults = shown ?? {}
  // Only a development client warns of a short listing, and never under the caller's own `next`.
  const warn = next ? undefined : defaults.$?.warn

  for (let count = 1; ; count++) {
    const [target, own] = request
    const response = await getWhole(api, target, own, isLink, !!next)
    // The url of this request. It is worked out from the client's options, unless `api` is a
    // wrapper that hides them. An in-process fetch gives a response no url.
    const sent =
      (!shown && response.url) ||
      resolve(buildUrl(defaults, { ...defaults, ...own } as MiddlewareInit, target, own))
    const here = new URL(response.url || sent, NOWHERE).href
    home ??= homeOf(sent, response)

    const data = await decode(next || parse ? response.clone() : response, parse)
    // This is read before `after` and the loop can change the page, and whatever `parse` says.
    const envelope =
      next || !parse || parse === 'json' ? data : await decode(response).catch(() => {})
    const { headers } = headOf(response)
    const sequel = next ? {} : sequelOf(envelope, headers, here)
    if (warn) items += sizeOf(envelope)
    const mayBeShort = warn && hintsAtMore(envelope, headers, count, items)

    let page = data
    for (const handler of after) page = (await handler(page)) ?? page
    yield page as Page

    const step = next ? await next(data, response) : sequel.url
    if (!step) {
      expectEnd(count, sequel)
      if (mayBeShort) warn('shortListing')
      return
    }
    const [named, cursor] = readStep(step, first)
    const following = secured(named, home)

    const key =
      following +
      JSON.stringify(cursor, (_, value) => (typeof value === 'bigint' ? `${value}` : value))
    seen.add(`${here}{}`)
    if (seen.has(key)) throw new Error(`paginate: page ${count} links to a page it has seen`)
    seen.add(key)
    isLink = !next || (is(URL_KINDS, step) && !!split(`${step}`)[2])
    request = follow(following, cursor, home, options, defaults)
  }
}
