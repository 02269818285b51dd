import type { Internals } from '../client/defaults.js'
import type { Options } from '../client/types.js'
import { fetcher } from '../index.js'
import { fill } from './fill.js'
import type { CreateTyped } from './signatures.js'

export type * from './openapi.js'
export type * from './operation.js'
export type * from './router.js'
export type * from './signatures.js'

type Method = (...args: unknown[]) => Promise<unknown>
type Client = Internals & Record<string, Method | undefined>

/**
 * Gives a client the routes of an OpenAPI description or of a router.
 *
 * @example
 * const github = typed<paths>(fetcher('https://api.github.com'))
 * const repo = await github.get('/repos/{owner}/{repo}', { params: { owner, repo: name } })
 */
export const typed = ((api: Client): object => {
  const get = (members: Record<string, unknown>, name: string): unknown => {
    if (api[name]) {
      members[name] ??= async (pattern: string, ...args: unknown[]): Promise<unknown> => {
        const payload = /^(get|head)$/i.test(name) ? null : args.shift()
        const { params, ...options } = (args.pop() ?? {}) as Options & {
          params?: Record<string, unknown>
        }
        try {
          // The call is not awaited, so only `fill` can fail here.
          return (api[name] as Method)(fill(pattern, params), payload, options)
        } catch (error) {
          if (!{ ...api.$, ...options }.array) throw error
          return [error, undefined]
        }
      }
    }
    return members[name]
  }
  const members = {
    __proto__: null,
    $: api.$,
    _: (defaults: Options) => typed((api._ ?? fetcher)(defaults) as never),
  }
  return { __proto__: new Proxy(members, { get, has: get } as ProxyHandler<object>) }
}) as object as CreateTyped
