import { readArguments } from '../client/read-arguments.js'
import type { Middleware, Options } from '../client/types.js'
import { checkCall } from './check-call.js'
import { checkResponse, watchResult } from './check-response.js'
import { checkUrl } from './check-url.js'
import { warn } from './warn.js'
import { sendAndWatch } from './watch-options.js'

/** Options of other clients that a middleware of the user's may well read. */
const READABLE = ['retry', 'timeout'] as const

/**
 * Checks a call's arguments, and gives its outermost middleware, which checks what only a request
 * can show.
 */
export const checkRequest = (method: string, defaults: Options, args: unknown[]): Middleware => {
  const strange = checkCall(method, defaults, args)
  const [target, , options] = readArguments([...args], method)

  return async (url, init, next) => {
    checkUrl(url, target, defaults, options)
    watchResult(url, init)
    const foreign = READABLE.filter((name) => Reflect.get(init, name) !== undefined)
    const unread = new Set([...foreign, ...strange])
    try {
      const response = await (unread.size ? sendAndWatch(url, init, next, unread) : next(url, init))
      checkResponse(url, init, response)
      return response
    } finally {
      for (const name of foreign) if (unread.has(name)) warn(name)
      if (strange.length && strange.every((name) => unread.has(name))) warn('unknownOptions')
    }
  }
}
