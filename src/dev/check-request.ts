import { readArguments } from '../client/read-arguments.js'
import type { Middleware, Options } from '../client/types.js'
import { checkCall } from './check-call.js'
import { checkLayers, watchCredentials } from './check-layers.js'
import { checkResponse, watchResult } from './check-response.js'
import { checkUrl } from './check-url.js'
import { sendAndWatch } from './watch-options.js'

/**
 * Checks a call's arguments, and gives its outermost middleware, which checks what only a request
 * can show.
 */
export const checkRequest = (name: string, defaults: Options, args: unknown[]): Middleware => {
  const method = name.toUpperCase()
  const read = readArguments([...args], name)
  const [target, , options] = read
  if (!checkCall(method, defaults, args, read)) return (url, init, next) => next(url, init)
  checkLayers(method, defaults, options)

  return async (url, init, next) => {
    checkUrl(url, target, defaults, options)
    watchResult(url, init)
    const inner = watchCredentials(defaults, options, init, next)
    const response = await sendAndWatch(url, init, inner, { ...defaults, ...options }, options)
    checkResponse(url, init, response)
    return response
  }
}
