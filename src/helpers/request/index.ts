import { is, URL_KINDS } from '../../client/kinds.js'
import type { Options } from '../../client/types.js'
import { check } from '../../core/check.js'
import { isRead } from '../../core/http/methods.js'
import type { Method } from '../../core/wrap-methods.js'
import type { SendRequest } from './signatures.js'

type Client = Record<string, Method> & { post: Method }

/** `then`, `toJSON` and what every object has are no methods of a client. */
const isMethod = (method: unknown): boolean =>
  typeof method === 'string' &&
  /^(?!(then|toJSON)$)[a-z][a-z-]*$/i.test(method) &&
  !(method in Object.prototype)

const slipIn = (method: string, url: unknown, payload: unknown): string | false => {
  if (!isMethod(method)) return "expected a method, such as 'GET', after the client"
  if (!is(URL_KINDS, url) && !is(/Big|Num/, url)) return "expected a url, or '' for the base"
  const name = method.toUpperCase()
  return isRead(name) && payload != null && `a ${name} has no payload. Options come fifth`
}

/**
 * Only the client knows whether it gives tuples, so it must report the slip. It meets this payload
 * before it sends anything.
 */
const refuse = (api: Client, slip: string, options: Options | undefined): Promise<unknown> => {
  const payload = { toJSON: () => check(false, `request: ${slip}`) }
  return api.post('', payload, {
    ...('array' in Object(options) && { array: options?.array }),
    encode: true,
  })
}

/**
 * Makes a call whose method is held in a variable, in any letter case.
 *
 * @example
 * const user = await request<User>(api, method, '/users/1', payload, { signal })
 */
export const request = (async (
  api: Client,
  method: string,
  url: string | URL,
  ...rest: [payload?: unknown, options?: Options]
): Promise<unknown> => {
  check(api?.post, 'request: expected a client, a method and a url')
  const slip = slipIn(method, url, rest[0])
  if (slip) return refuse(api, slip, rest[1])
  const args = isRead(method.toUpperCase()) ? rest.slice(1) : rest
  return (api[method.toLowerCase()] as Method)(`${url}`, ...args)
}) as object as SendRequest
