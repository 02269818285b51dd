import { is } from './is.js'
import type { Options } from './types.js'

export type Arguments = [target: string | URL, payload: unknown, options: Options]

/** Sorts out `(url?, payload?, options?)`, and uses up `args`. GET and HEAD have no payload. */
export const readArguments = (method: string, args: unknown[]): Arguments => [
  // Where a payload is rare, a number or a bigint is an id: `users.delete(42)`.
  is(args[0], /URL\b|String/) || (is(args[0], /Num|Big/) && /^(get|head|delete)$/i.test(method))
    ? (args.shift() as string)
    : '',
  /^(get|head)$/i.test(method) ? undefined : args.shift(),
  args.pop() || {},
]
