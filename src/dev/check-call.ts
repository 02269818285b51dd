import { is } from '../client/kinds.js'
import type { Arguments } from '../client/read-arguments.js'
import type { Options } from '../client/types.js'
import { isRead, isSafe } from '../core/http/methods.js'
import { checkOptions } from './check-options.js'
import { checkPayload } from './check-payload.js'
import { looksLikeOptions, looksWrapped } from './misplaced.js'
import { isElement, isVueRef } from './values.js'
import { type Slip, warn } from './warn.js'

/** Other clients' members. Here each is an HTTP method, as any name is. */
const NO_METHODS = new Map<string, Slip>([
  ['CREATE', 'extend'],
  ['EXTEND', 'extend'],
  ['USE', 'use'],
  ['DEL', 'del'],
  ['REQUEST', 'request'],
  ['RAW', 'raw'],
  ['NATIVE', 'raw'],
])

/** axios's members that a program reads or writes, and never calls. */
export const checkMember = (name: string | symbol): void => {
  if (name === 'defaults' || name === 'interceptors') warn('member')
}

/** The slip, for a first argument that was meant as the url and is none. */
const slipInUrl = (method: string, args: unknown[], payload: unknown): Slip | undefined => {
  const [first, second] = args
  if (isVueRef(first)) return 'vueRef'
  if (isElement(first) || isElement(payload)) return 'element'
  if (is(/Request]/, first) || (globalThis.Request && first instanceof globalThis.Request))
    return 'requestAsUrl'
  // Elsewhere an array in first place is a payload, unless another payload follows it.
  if (Array.isArray(first) && (isRead(method) || args.length > 2)) return 'arrayAsUrl'
  // `delete(undefined, options)` is the way to give options and no url.
  const lacksId = args.length > 0 && first == null && (args.length > 2 || second == null)
  return method === 'DELETE' && lacksId ? 'missingId' : undefined
}

/**
 * Checks a call's arguments, as given and as its tier has read them, and leaves them as they are.
 * It tells whether they make enough sense to be worth further checks.
 */
export const checkCall = (
  method: string,
  defaults: Options,
  args: unknown[],
  [target, payload, options]: Arguments,
): boolean => {
  const slip = NO_METHODS.get(method) ?? slipInUrl(method, args, payload)
  if (slip) {
    warn(slip)
    return false
  }

  const hasOptions = args.length > (args[0] === target ? 2 : 1)
  if (!hasOptions && looksLikeOptions(payload, method)) warn('misplacedOptions')
  else if (!hasOptions && looksWrapped(payload)) warn('wrappedPayload')
  if (!isSafe(method) && `${target}`.includes('#')) warn('fragment')
  const stated = ({ ...defaults, ...options } as RequestInit).method
  if (stated !== undefined && `${stated}`.toUpperCase() !== method) warn('methodOption')
  checkPayload(method, payload, defaults, options)
  checkOptions(options)
  return true
}
