import type { CreateFetcher } from '../client/create-signatures.js'
import { type Defaults, defaultsOf } from '../core/context.js'
import { wrapMethods } from '../core/wrap-methods.js'
import { fetcher as plainFetcher } from '../index.js'
import { checkMember } from './check-call.js'
import { checkClient } from './check-options.js'
import { checkRequest } from './check-request.js'
import { warn } from './warn.js'

export type * from '../index.js'

/**
 * Makes a client that warns of common mistakes, and says what to write.
 *
 * @example
 * const api = fetcher('https://api.example.com/v1', { headers: { 'x-api-key': key } })
 * const user = await api.get<User>('/users/1')
 */
export const fetcher = ((...args: Parameters<typeof plainFetcher>): object => {
  const plain = plainFetcher(...args)
  const defaults = defaultsOf(plain) as Defaults
  checkClient(defaults)
  const shown = { ...defaults, $: { create: fetcher as (defaults: Defaults) => object, warn } }

  const watched = new Proxy(plain, {
    get(target, name) {
      checkMember(name)
      return Reflect.get(target, name)
    },
  })

  return wrapMethods(watched, shown, (name, args) => {
    const check = checkRequest(name, defaults, args)
    // A `use` that is no list is left for the client to reject.
    const use =
      Symbol.iterator in Object(defaults.use ?? [])
        ? [check, ...(defaults.use ?? [])]
        : defaults.use
    return Reflect.get(plainFetcher({ ...defaults, use }), name)(...args)
  })
}) as CreateFetcher
