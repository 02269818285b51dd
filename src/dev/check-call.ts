import { marksOf } from '../client/context.js'
import { is } from '../client/kinds.js'
import { readArguments } from '../client/read-arguments.js'
import type { Options } from '../client/types.js'
import { IDEMPOTENT, isListed } from '../core/http/passing.js'
import { checkPayload } from './check-payload.js'
import { looksLikeOptions, looksWrapped } from './misplaced.js'
import { hasMethod, isVueRef, listHeaders } from './values.js'
import { type Slip, warn } from './warn.js'

/** Other clients' options. */
const FOREIGN: Record<string, Slip> = {
  params: 'params',
  searchParams: 'params',
  json: 'json',
  data: 'data',
  baseURL: 'baseURL',
  baseUrl: 'baseURL',
  prefixUrl: 'baseURL',
}

/** The client's options, fetch's, and those of the runtimes that read them unseen. */
const KNOWN =
  /^(after|array|base|encode|fetch|parse|query|use|retry|timeout|body|cache|credentials|duplex|headers|integrity|keepalive|mode|priority|redirect|referrer|referrerPolicy|signal|window|agent|cf|dispatcher|next)$/

const PARSES: unknown[] = ['json', 'text', 'blob', 'arrayBuffer', 'formData', 'bytes', false]

const isElement = (value: unknown): boolean =>
  hasMethod(value, 'getAttribute') && hasMethod(value, 'cloneNode')

/** Checks a client's or a call's options. */
export const checkOptions = (options: Options): void => {
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && Object.hasOwn(FOREIGN, name)) warn(FOREIGN[name] as Slip)
  }
  if (options.parse != null && !PARSES.includes(options.parse)) warn('unknownParse')
  const values = [options.headers, ...listHeaders(options.headers).map(([, value]) => value)]
  if (values.some((value) => typeof value === 'function')) warn('functionAsHeaders')
}

/** A client's `retry` serves many methods. One on a call is there for that call. */
const checkOwnRetry = (method: string, { use }: Options): void => {
  for (const layer of Array.isArray(use) ? use : []) {
    const given = marksOf(layer ?? {})?.retryOptions
    const { limit = 1, methods = IDEMPOTENT } = given ?? {}
    if (given && limit > 0 && !isListed(methods, method.toUpperCase())) warn('methodNotRepeated')
  }
}

/**
 * Checks a call's arguments, and leaves them as they are. It names their options if it knows none.
 */
export const checkCall = (name: string, defaults: Options, args: unknown[]): string[] => {
  const method = name.toLowerCase()
  if (/^(extend|create|use)$/.test(method)) {
    warn(method === 'use' ? 'use' : 'extend')
    return []
  }
  if (method === 'del') warn('del')
  const [first, second] = args
  const [target, payload, options] = readArguments([...args], name)

  if (isVueRef(first)) {
    warn('vueRef')
    return []
  }
  if (isElement(first) || isElement(payload)) warn('element')
  else if (is(/Request]/, first) || (globalThis.Request && first instanceof globalThis.Request))
    warn('requestAsUrl')
  // Elsewhere an array in first place is a payload, unless another payload follows it.
  else if (Array.isArray(first) && (/^(get|head)$/.test(method) || args.length > 2))
    warn('arrayAsUrl')
  // `delete(undefined, options)` is the way to give options and no url.
  else if (
    method === 'delete' &&
    args.length > 0 &&
    first == null &&
    (args.length > 2 || second == null)
  )
    warn('missingId')

  const hasOptions = args.length > (first === target ? 2 : 1)
  if (!hasOptions && looksLikeOptions(payload)) warn('misplacedOptions')
  else if (!hasOptions && looksWrapped(payload)) warn('wrappedPayload')
  // The habit of axios and ky.
  if (
    !hasOptions &&
    method === 'delete' &&
    /^(params|searchParams)$/.test(`${Object.keys(Object(payload))}`)
  )
    warn('misplacedOptions')
  checkPayload(payload, defaults, options)
  checkOptions(options)
  checkOwnRetry(method, options)

  const names = is(/Object/, options) && !isElement(options) ? Object.keys(options) : []
  return names.some((name) => KNOWN.test(name) || Object.hasOwn(FOREIGN, name)) ? [] : names
}
