import type { MiddlewareInit, Options } from '../client/types.js'
import { isUrl, type Probe } from './probe.js'
import type { CreateTinyFetcher } from './signatures.js'
import type { TinyOptions } from './types.js'

/**
 * Makes the smallest client, which is for JSON from one API. `fetchlet` takes the same calls, and
 * has what this one lacks.
 *
 * @example
 * const api = fetcher('https://api.example.com/v1', { headers: { 'x-api-key': key } })
 * const user = await api.get<User>('/users/1')
 */
export const fetcher = ((base: string | URL | TinyOptions, defaults: TinyOptions): object => {
  defaults = { ...defaults, ...((isUrl(base) ? { base } : base) as TinyOptions) }
  return new Proxy(
    {},
    {
      get: (_, method: string) =>
        method === 'then'
          ? undefined
          : async (...args: unknown[]): Promise<unknown> => {
              let url = (isUrl(args[0]) ? args.shift() : '') as string
              let payload = (
                method === 'head' || method === 'get' ? undefined : args.shift()
              ) as Probe
              const options = args.pop() as TinyOptions | undefined
              const init = {
                ...defaults,
                ...options,
                method: method.toUpperCase(),
                headers: new Headers(defaults.headers as HeadersInit),
              } as Options as MiddlewareInit
              try {
                // The `#` marks the seam, where one slash takes the place of all.
                if (!/^\w+:\//.test(url) && init.base) {
                  url = (init.base + (url && '#') + url).replace(/\/*#\/*/, '/')
                }
                for (const pair of Object.entries({ ...defaults.query, ...options?.query })) {
                  if (pair[1] != null) {
                    url += (/\?/.test(url) ? '&' : '?') + new URLSearchParams([pair as string[]])
                  }
                }

                // Text, files and bytes can be sliced, as can arrays. Forms have `append`, and a
                // DataView `setUint8`.
                if (
                  payload != null &&
                  init.encode !== false &&
                  (payload.pop || !(payload.slice ?? payload.append ?? payload.setUint8)?.call)
                ) {
                  payload = JSON.stringify(payload) as Probe
                  init.headers.set('content-type', 'application/json')
                }
                for (const pair of new Headers(options?.headers as HeadersInit))
                  init.headers.set(...pair)
                init.body = payload as BodyInit

                const response = await (init.fetch ?? fetch)(url, init)
                let data: unknown = response
                if (!response.ok) {
                  // HTTP/2 has no status text.
                  throw Object.assign(
                    Error((response.statusText || response.status) as string),
                    await response.json().catch(() => {}),
                    { status: response.status, response },
                  )
                }

                if (init.parse && init.parse !== 'json') {
                  data = await response[init.parse]()
                } else if (init.parse !== false) {
                  data = (await response.text()) || undefined
                  data &&= JSON.parse(data as string)
                }
                for (const handler of init.after ?? []) data = (await handler(data)) ?? data
                return init.array ? [undefined, data] : data
              } catch (error) {
                if (!init.array) throw error
                return [error, undefined]
              }
            },
    },
  )
}) as CreateTinyFetcher
