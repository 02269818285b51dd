import { is, URL_KINDS } from '../../client/kinds.js'
import { merge } from '../../client/merge.js'
import type { Middleware, MiddlewareInit, Options } from '../../client/types.js'
import { buildUrl } from '../../client/url.js'
import { defaultsOf } from '../../core/context.js'
import { sharesHome } from '../../core/http/origins.js'
import { inherit } from '../../core/precedence.js'
import { shareable } from '../../core/shareable.js'
import { fetcher } from '../../index.js'
import type { ExtendFetcher } from './signatures.js'

type Base = Options['base']

/**
 * A layer that changes `init.base` from one origin to another. `bearer` and `basic` send
 * credentials only to the base that they see.
 */
const rebase = (from: Base, to: Base): Middleware =>
  shareable<Middleware>((url, init, next) =>
    next(url, sharesHome(init.base, from) ? { ...init, base: to } : init),
  )

/**
 * Makes a client from another. The path is joined to the base, and the options add to the parent's.
 *
 * @example
 * const admin = extend(api, '/admin', { headers: { 'x-role': 'admin' } })
 */
export const extend = ((api: object, path?: string | URL | Options, options?: Options): object => {
  const parent = api && defaultsOf(api)
  if (typeof parent !== 'object' || !parent)
    throw TypeError("extend: expected a client from 'fetchlet'")
  const hasPath = is(URL_KINDS, path) || is(/Big|Num/, path)
  const own = { ...options, ...(!hasPath && (path as Options)) }

  const { base: start } = { ...parent, ...own }
  const base = hasPath ? buildUrl({}, { base: start } as MiddlewareInit, `${path}`, {}) : start
  const isNear = !parent.base || (!!base && sharesHome(base, parent.base))
  const inherited = isNear ? parent : {}

  // `bearer` and `basic` keep to the base that they see, so the parent's go on seeing the parent's.
  const use = inherit(
    parent.use ?? [],
    own.use ?? [],
    isNear ? undefined : [rebase(base, parent.base), rebase(parent.base, base)],
  )
  const create = parent.$?.create ?? fetcher
  return create({
    ...parent,
    ...own,
    base,
    headers: merge(merge(new Headers(), inherited.headers), own.headers),
    query: merge(merge(new URLSearchParams(), inherited.query), own.query),
    use,
  })
}) as ExtendFetcher
