// How the request for a later page is made.
import { split } from '../../client/address.js'
import { merge } from '../../client/merge.js'
import type { Middleware, Options, Query } from '../../client/types.js'
import { NOWHERE } from '../../core/http/urls.js'

export type Cursor = Exclude<Query, URLSearchParams>

/** Where the first page was asked for. */
export interface Home {
  /**
   * The origin as the client spelt it, which is the spelling that gets its headers. Empty if
   * relative.
   */
  typed: string
  /** The same, as links spell it. */
  origin: string
  /** Where a middleware or a server-side fetch took the request. */
  actual: string | undefined
}

// Unlike `origin`, this tells apart the urls of schemes that the standard does not know.
const originOf = (url: string): string => {
  const { protocol, host } = new URL(url, globalThis.location?.href ?? NOWHERE)
  return `${protocol}//${host}`
}

export const homeOf = (sent: string, { url, redirected }: Response): Home => ({
  typed: split(sent)[2] ?? '',
  origin: originOf(sent),
  actual: url && !redirected ? originOf(url) : undefined,
})

/**
 * Behind a proxy, servers often write `http:` in links to themselves. Such a link stays on https.
 */
export const secured = (url: string, home: Home): string => {
  if (!/^http:\/\//i.test(url)) return url
  const origin = originOf(originOf(url).replace('http', 'https'))
  return [home.origin, home.actual].includes(origin)
    ? origin + url.slice(split(url)[2]?.length)
    : url
}

/** The url without the query parameters of these names. The others stay as typed. */
export const without = (url: string | URL, names: string[]): string => {
  const [, path, , query] = split(url)
  const dropped = new Set(names)
  const kept = query
    .split('&')
    .filter((pair) => [...new URLSearchParams(pair)].some(([name]) => !dropped.has(name)))
  return kept.length ? `${path}?${kept.join('&')}` : path
}

const toRecord = (query: Options['query']): Cursor => {
  const lists = new Map<string, string[]>()
  for (const [name, value] of merge(new URLSearchParams(), query))
    lists.get(name)?.push(value) ?? lists.set(name, [value])
  // `merge` drops a nullish value, but it has to stay in the record, since it removes the client's
  // value of that name.
  const own = query && !(Symbol.iterator in Object(query)) ? query : {}
  return {
    ...own,
    ...Object.fromEntries(lists),
  } as Cursor
}

/**
 * The innermost layer for another origin. Any other header may be a credential, whoever added it.
 */
const anonymously: Middleware = (url, init, next) => {
  const harmless = [...init.headers].filter(([name]) => /^(accept(-\w+)?|user-agent)$/i.test(name))
  return next(url, { ...init, headers: new Headers(harmless) })
}

/** The url and the options that fetch `target`. */
export const follow = (
  target: string,
  cursor: Cursor,
  home: Home,
  options: Options,
  defaults: Options,
): [string, Options] => {
  const [, , origin, search] = split(target)
  const remove = (names: Iterable<string>): Cursor =>
    Object.fromEntries([...names].map((name) => [name, undefined]))
  // Parameters that the url has already are not added again, by the call or by the client.
  const present = remove([...new URLSearchParams(search)].map(([name]) => name))

  // The server chose this url, so no secret of the caller's or the client's follows it elsewhere.
  if (origin && ![home.origin, home.actual].includes(originOf(target))) {
    const query = remove(Object.keys(toRecord(defaults.query)))
    return [
      target,
      {
        ...options,
        base: home.typed || '/',
        query,
        headers: {},
        use: [...(options.use ?? []), anonymously],
      },
    ]
  }

  // Most servers' links drop the call's filters, so those are added again. Shopify's `page_info`
  // holds them, and it refuses them beside it.
  const filters = toRecord(options.query)
  const kept = 'page_info' in present ? remove(Object.keys(filters)) : filters
  const query = { ...kept, ...present, ...cursor }
  if (!origin) {
    const base = options.base ?? defaults.base
    return [
      target,
      {
        ...options,
        query,
        ...(base && { base: without(base, Object.keys({ ...present, ...cursor })) }),
      },
    ]
  }
  if (home.typed && originOf(target) !== home.origin) return [target, { ...options, query }]
  // A path that starts with two slashes would name a host, were it left relative.
  const rest = target.slice(origin.length).replace(/^(?=[/\\]{2})/, home.typed ? '' : '/.')
  return [home.typed + rest, { ...options, query, ...(!home.typed && { base: '' }) }]
}
