import type { Options } from '../client/types.js'
import { check } from '../core/check.js'
import { type Defaults, defaultsOf } from '../core/context.js'
import { type Method, wrapMethods } from '../core/wrap-methods.js'
import { type ArrayStyle, checkStyle, isNested } from '../helpers/fields/flatten.js'
import { fetcher } from '../index.js'
import { asDescribed } from './as-described.js'
import { fill, type Params } from './fill.js'
import { restyle, toQuery } from './lists.js'
import type { AsJson } from './openapi.js'
import type { CreateTyped, TypedOptions } from './signatures.js'

export type * from './extra-fields.js'
export type * from './markers.js'
export type * from './openapi.js'
export type * from './operation.js'
export type * from './router.js'
export type * from './signatures.js'

type Client = Record<string, Method>

/**
 * Sends a string or `null` as JSON. Without it a string goes as text, and `null` as no body.
 *
 * @example
 * await api.put('/users/1/name', asJson('Ada')) // sends "Ada", with the quotes
 */
export const asJson = <const Value>(value: Value): AsJson<Value> => ({ toJSON: () => value })

/**
 * Gives a client the routes of an OpenAPI description or of a router.
 *
 * @example
 * const shop = typed<paths>(fetcher(base), { arrays: 'repeat' })
 * const book = await shop.get('/books/{id}', { params: { id: 7 } })
 */
export const typed = ((api: Client, settings: TypedOptions = {}): object => {
  // On the tiny tier every name is a method, `$` too.
  check(api?.get && !api.$?.call, 'typed: expected a client')
  const { arrays, querySerializer } = settings
  checkStyle(arrays)
  const defaults = defaultsOf(api)
  const { create = fetcher, warn } = defaults?.$ ?? {}
  const ask = (): ArrayStyle => {
    if (arrays) return arrays
    warn?.('arrays')
    return 'brackets'
  }
  const exact = create({ ...defaults, use: [asDescribed, ...(defaults?.use ?? [])] }) as Client
  const shown: Defaults = {
    ...defaults,
    $: { create: (child) => typed(create({ ...child, $: {} }) as never, settings), warn },
  }

  return wrapMethods(api, shown, async (name, [pattern, ...args]) => {
    const payload = /^(get|head)$/i.test(name) ? null : args.shift()
    const { params, query, ...options } = (args.pop() ?? {}) as Options & {
      params?: Params | false
    }
    try {
      let url = params === false ? (pattern as string) : fill(pattern as string, params)
      if (querySerializer && isNested(query))
        url +=
          (/\?/.test(url) ? '&' : '?') + `${querySerializer(query as never)}`.replace(/#/g, '%23')
      else (options as Options).query = toQuery(query, arrays, ask) as Options['query']
      // A mock or a wrapper has methods of its own, which must be the ones called. The promise is
      // returned without `await`, so the `catch` below sees only errors in the params.
      const method = (defaults && !Object.hasOwn(api, name) ? exact : api)[name] as Method
      return method(url, restyle(payload, ask), options)
    } catch (error) {
      if (!{ ...defaults, ...options }.array) throw error
      return [error, undefined]
    }
  })
}) as object as CreateTyped
