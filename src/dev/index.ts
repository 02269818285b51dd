import type { CreateFetcher } from '../client/create-signatures.js'
import { defaultsOf } from '../client/defaults.js'
import { fetcher as plainFetcher } from '../index.js'
import { checkCall, checkOptions } from './check-call.js'
import { checkRequest } from './check-request.js'

export type * from '../index.js'

type Method = (...args: unknown[]) => unknown

/** The client, with a warning for each kind of slip. */
export const fetcher = ((...args: Parameters<typeof plainFetcher>): object => {
  const defaults = defaultsOf(plainFetcher(...args))
  checkOptions(defaults)
  // A `use` that is no list is left for the client to reject.
  const use =
    Symbol.iterator in Object(defaults.use ?? [])
      ? [checkRequest, ...(defaults.use ?? [])]
      : defaults.use
  const plain = plainFetcher({ ...defaults, use }) as object as Record<string, Method | undefined>

  const get = (members: Record<string, unknown>, name: string): unknown => {
    const method = plain[name]
    if (typeof method === 'function') {
      members[name] ??= (...args: unknown[]): unknown => {
        checkCall(name, defaults, args)
        return method(...args)
      }
    }
    return members[name]
  }
  const members = { __proto__: null, $: defaults, _: fetcher }
  return { __proto__: new Proxy(members, { get, has: get } as ProxyHandler<object>) }
}) as CreateFetcher
