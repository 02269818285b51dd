import { is } from '../../client/kinds.js'
import type { MiddlewareInit } from '../../client/types.js'
import { marksOf } from '../../core/context.js'
import type { Route } from './share.js'

/** Options that the key has elsewhere, or that change neither the request nor its checks. */
const ACCOUNTED_FOR =
  /^(\$|after|array|base|body|cache|credentials|duplex|encode|fetch|headers|keepalive|method|parse|priority|query|redirect|signal|use)$/

type Pairs = Iterable<[name: string, value: string]>

const ids = /* @__PURE__ */ new WeakMap<object, number>()

/** Random, so that an id in a lasting store means nothing to another process. */
export const idOf = (value: object): number => {
  if (!ids.has(value)) ids.set(value, Math.random())
  return ids.get(value) as number
}

/**
 * Plain data goes by its content, to a depth that ends any cycle. All else, such as an agent, by
 * identity.
 */
const describe = (value: unknown, depth = 4): unknown => {
  if (value !== Object(value)) return [typeof value, String(value)]
  const isPlain =
    is(/Object|Array/, value) &&
    !is(/Blob|Data|URL/, value) &&
    /^(Object|Array)$/.test((value as object).constructor?.name)
  return isPlain && depth
    ? Object.entries(value as object).map(([name, item]) => [name, describe(item, depth - 1)])
    : idOf(value as object)
}

/** The key of format 1, which every key starts with. `Headers` lists its names sorted. */
export const bareKey = (url: string, init: MiddlewareInit, headers: Pairs = init.headers): string =>
  JSON.stringify([url, init.method, init.credentials, init.redirect, ...headers])

/**
 * Equal when the same request would leave the machine, by the same transport, under the same
 * checks.
 */
export const requestKey = (
  url: string,
  init: MiddlewareInit,
  { layers, transport }: Route,
  headers?: Pairs,
): string => {
  const names = layers.map((layer) => marksOf(layer)?.name).filter(Boolean)
  // Not `init[name]`, which the development client would take for a use of that option.
  const rest = Object.entries(init).filter(
    ([name, value]) => value !== undefined && !ACCOUNTED_FOR.test(name),
  )
  const more = [
    ...rest.sort(([a], [b]) => (a < b ? -1 : 1)).map(([name, value]) => [name, describe(value)]),
    ...(transport && transport !== globalThis.fetch
      ? [['fetch', marksOf(transport)?.name || idOf(transport)]]
      : []),
    // What a named layer makes of a body may depend on how it is to be read.
    ...(names.length ? [['use', names, init.parse]] : []),
  ]
  return bareKey(url, init, headers) + (more.length ? JSON.stringify(more) : '')
}
