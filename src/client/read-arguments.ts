import { is, URL_KINDS } from './kinds.js'
import type { Options } from './types.js'

export type Arguments = [target: string | URL, payload: unknown, options: Options]

/** Sorts out `(url?, payload?, options?)`, and uses up `args`. GET and HEAD have no payload. */
export const readArguments = (args: unknown[], method: string): Arguments => [
  // Where a payload is rare, a number or a bigint is an id: `users.delete(42)`.
  is(URL_KINDS, args[0]) || (is(/Big|Num/, args[0]) && /^(get|head|delete)$/i.test(method))
    ? (args.shift() as string)
    : '',
  /^(get|head)$/i.test(method) ? null : args.shift(),
  args.pop() ?? {},
]
