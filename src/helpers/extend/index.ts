import { resolve, split } from '../../client/address.js'
import { defaultsOf, type Internals } from '../../client/defaults.js'
import { hasTag, isUrl } from '../../client/kinds.js'
import { merge } from '../../client/merge.js'
import type { Middleware, MiddlewareInit, Options } from '../../client/types.js'
import { buildUrl } from '../../client/url.js'
import { fetcher } from '../../index.js'
import { check } from '../../shared/check.js'
import { shareable } from '../../shared/shareable.js'
import type { ExtendFetcher } from './signatures.js'

type Base = Options['base']

const originOf = (url: Base): string | undefined => split(resolve(url || ''))[2]

/** Shows the inner layers another base in place of any on this origin. */
const rebase = (from: Base, to: Base): Middleware =>
  shareable<Middleware>((url, init, next) =>
    next(url, originOf(init.base) === originOf(from) ? { ...init, base: to } : init),
  )

/** A new client from another: the path is joined to the base, and the options add to the parent's. */
export const extend = ((api: object, path?: string | URL | Options, options?: Options): object => {
  const parent = api && defaultsOf(api)
  check(typeof parent === 'object' && parent, "extend: expected a client from 'fetchlet'")
  const hasPath = isUrl(path) || hasTag(/Big|Num/, path)
  const own = { ...options, ...(!hasPath && (path as Options)) }

  const { base: start } = { ...parent, ...own }
  const base = hasPath ? buildUrl({}, { base: start } as MiddlewareInit, `${path}`, {}) : start
  const isHome = !parent.base || (!!base && originOf(base) === originOf(parent.base))
  const inherited = isHome ? parent : {}

  // `bearer` and `basic` keep to the base that they see, so the parent's go on seeing the parent's.
  const outer = isHome
    ? (parent.use ?? [])
    : [rebase(base, parent.base), ...(parent.use ?? []), rebase(parent.base, base)]
  const create = (api as Internals)._ ?? fetcher
  return create({
    ...parent,
    ...own,
    base,
    headers: merge(merge(new Headers(), inherited.headers), own.headers),
    query: merge(merge(new URLSearchParams(), inherited.query), own.query),
    use: [...outer, ...(own.use ?? [])],
  })
}) as ExtendFetcher
