import { type Defaults, defaultsOf } from '../client/context.js'
import type { Options } from '../client/types.js'
import { type Method, wrapMethods } from '../core/wrap-methods.js'
import { fetcher } from '../index.js'
import { fill } from './fill.js'
import type { CreateTyped } from './signatures.js'

export type * from './openapi.js'
export type * from './operation.js'
export type * from './router.js'
export type * from './signatures.js'

/**
 * Gives a client the routes of an OpenAPI description or of a router.
 *
 * @example
 * const github = typed<paths>(fetcher('https://api.github.com'))
 * const repo = await github.get('/repos/{owner}/{repo}', { params: { owner, repo: name } })
 */
export const typed = ((api: Record<string, Method>): object => {
  const defaults = defaultsOf(api) as Defaults
  const create = (child: Defaults): object => typed((defaults.$?.create ?? fetcher)(child) as never)
  return wrapMethods(
    api,
    { ...defaults, $: { ...defaults.$, create } },
    async (name, [pattern, ...args]) => {
      const payload = /^(get|head)$/i.test(name) ? null : args.shift()
      const { params, ...options } = (args.pop() ?? {}) as Options & {
        params?: Record<string, unknown>
      }
      try {
        // The call is not awaited, so only `fill` can fail here.
        return (api[name] as Method)(fill(pattern as string, params), payload, options)
      } catch (error) {
        if (!{ ...defaults, ...options }.array) throw error
        return [error, undefined]
      }
    },
  )
}) as object as CreateTyped
